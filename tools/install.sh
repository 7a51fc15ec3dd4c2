#!/bin/sh
# Installs the package into DIRECTORY/lib, unless it is there and nothing has changed since.
# Usage: sh tools/install.sh [DIRECTORY [COMPILER-FLAGS [OPTION-OF-R-CMD-INSTALL]]]
set -eu
. tools/compiler.sh

directory=${1:-build}
sources=$directory/sources
use_compiler "$directory" "${2:-}"
copy_sources "$sources"
rm -r "$sources/tests"

fingerprint=$({
  find "$sources" -type f -exec cksum {} + | sort
  cat "$R_MAKEVARS_USER"
  Rscript -e 'cat(R.version.string, format(packageVersion("Rcpp")))' \
    -e 'cat(format(packageVersion("RcppArmadillo")))'
} | cksum)
# It lives inside the installed package, so any other installation there erases it.
stamp=$directory/lib/ftsdenoise/fingerprint
[ "$fingerprint" = "$(cat "$stamp" 2>/dev/null)" ] && exit 0

echo "Compiling ftsdenoise into $directory/lib (a few minutes the first time)"
mkdir -p "$directory/lib"
# shellcheck disable=SC2086
if ! R CMD INSTALL --no-lock ${3:-} -l "$directory/lib" "$sources" >"$directory/install.log" 2>&1
then
  grep -v -e ' -c .* -o ' "$directory/install.log" | tail -n 100 >&2
  echo "The installation failed; the whole log is in $directory/install.log." >&2
  exit 1
fi
echo "$fingerprint" >"$stamp"
