#!/bin/sh
# Installs what the named groups of work need and this machine lacks: Debian's built packages
# first, then CRAN's into build/deps. The R packages of each group are in tools/dependencies.R.
# Usage: sh tools/setup.sh build test lint docs vignettes figures manual coverage study
set -eu

as_root=
[ "$(id -u)" -eq 0 ] || as_root=sudo
lists_are_fresh=

has() { command -v "$1" >/dev/null 2>&1; }

has_apt() { has apt-get && { [ -z "$as_root" ] || has sudo; }; }

apt_get() { $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@"; }

refresh_lists() {
  # One unreachable source should not stop an installation from the others.
  [ -n "$lists_are_fresh" ] || apt_get update || true
  lists_are_fresh=yes
}

apt_install() {
  echo "Installing Debian packages: $*"
  refresh_lists
  apt_get install -y --no-install-recommends "$@" >build/setup.log 2>&1 || {
    tail -n 20 build/setup.log >&2
    return 1
  }
}

# require "what it is" "its Debian packages" command-that-succeeds-if-it-is-there...
require() {
  what=$1 packages=$2
  shift 2
  "$@" && return
  # shellcheck disable=SC2086
  has_apt && apt_install $packages && "$@" && return
  echo "Please install $what, then run this command again." >&2
  echo "On Debian or Ubuntu, as root: apt-get install $packages" >&2
  exit 1
}

is_debians_r() { [ "$(R RHOME)" = /usr/lib/R ] && has dpkg-query; }

can_compile() {
  # Debian's R finds the libraries to link against only through r-base-dev.
  if is_debians_r; then
    dpkg-query -W -f '${Status}' r-base-dev 2>/dev/null | grep -q 'ok installed'
  else
    has "$(R CMD config CXX17 | cut -d ' ' -f 1)"
  fi
}

has_latex() { has pdflatex && kpsewhich inconsolata.sty >/dev/null; }

install_programs() {
  case $1 in
    build)
      require "the C++17 and Fortran compilers for R (Xcode's tools on macOS, Rtools on Windows)" \
        r-base-dev can_compile
      # Without it everything works, but each change compiles every file again.
      if ! has ccache && has_apt; then apt_install ccache || true; fi
      ;;
    lint) require clang-format clang-format has clang-format ;;
    figures) require pngquant pngquant has pngquant ;;
    vignettes) require pandoc pandoc has pandoc ;;
    manual)
      require qpdf qpdf has qpdf
      require "HTML Tidy" tidy has tidy
      require "LaTeX with the inconsolata font" \
        "texlive-latex-recommended texlive-fonts-recommended texlive-fonts-extra" has_latex
      ;;
  esac
}

install_built_r_packages() {
  lacking=$(Rscript tools/dependencies.R list "$@")
  built=
  for name in $(echo "$lacking" | tr '[:upper:]' '[:lower:]'); do
    # An optional package that Debian did not have last time is not worth another look.
    grep -qxF "$name" build/not-in-debian 2>/dev/null && continue
    refresh_lists
    if apt-cache show "r-cran-$name" 2>/dev/null | grep -q '^Version'; then
      built="$built r-cran-$name"
    else
      echo "$name" >>build/not-in-debian
    fi
  done
  # shellcheck disable=SC2086
  [ -z "$built" ] || apt_install $built || echo "Trying CRAN instead."
}

mkdir -p build/deps
require "R 4.1 or later (https://www.r-project.org)" r-base-dev has Rscript
for group in "$@"; do install_programs "$group"; done
if has_apt && is_debians_r; then install_built_r_packages "$@"; fi
Rscript tools/dependencies.R install "$@"
