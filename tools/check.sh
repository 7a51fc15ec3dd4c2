#!/bin/sh
# Builds the tarball in build/check, runs R CMD check on it with the given options, and fails on
# any error, warning or note.
set -eu
. tools/compiler.sh

root=$PWD
rm -rf build/check
use_compiler build/check
# R CMD build would first copy all of build/, only to drop it again.
mkdir build/check/ftsdenoise
tar -cf - --exclude=./build --exclude=./.git . | tar -xf - -C build/check/ftsdenoise
cd build/check
R CMD build --no-manual ftsdenoise

# As on CRAN: no outside data. Tests skip if a suggested package is absent.
unset FTSDENOISE_DATA NOT_CRAN
export _R_CHECK_FORCE_SUGGESTS_=false
# Offline unless asked otherwise: the checks of links and of the clock visit other sites.
export _R_CHECK_CRAN_INCOMING_REMOTE_="${_R_CHECK_CRAN_INCOMING_REMOTE_:-false}"
export _R_CHECK_SYSTEM_CLOCK_="${_R_CHECK_SYSTEM_CLOCK_:-false}"
# For a suggested package that is absent, R would look up in CRAN's list whether it is orphaned.
if [ "$_R_CHECK_CRAN_INCOMING_REMOTE_" = false ]; then
  mkdir -p offline/web/packages
  Rscript -e 'saveRDS(cbind(Package = "", Maintainer = ""), "offline/web/packages/packages.rds")'
  export R_CRAN_WEB="file://$PWD/offline"
fi
# The installed size is judged without the library's local symbols. The check reads the others.
export _R_SHLIB_STRIP_=true R_STRIP_SHARED_LIB="strip -x"
# These flags come from how R itself was built, not from the package.
_R_CHECK_COMPILATION_FLAGS_KNOWN_=$(R CMD config CXX17FLAGS)
export _R_CHECK_COMPILATION_FLAGS_KNOWN_

status=0
R CMD check "$@" ftsdenoise_*.tar.gz || status=$?
Rscript "$root/tools/check-findings.R" ftsdenoise.Rcheck/00check.log
exit $status
