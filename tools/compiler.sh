# shellcheck shell=sh
# Sourced by the scripts that compile the package.

# use_compiler DIRECTORY [FLAGS]: sets the flags for every later R CMD, on top of the user's own.
# With the same flags, ccache lets the install, the tarball and the check share one compilation.
use_compiler() {
  mkdir -p "$1"
  {
    cat "${R_MAKEVARS_USER:-$HOME/.R/Makevars}" 2>/dev/null || true
    echo
    if command -v ccache >/dev/null 2>&1; then
      # shellcheck disable=SC2016
      echo 'CXX17 := ccache $(filter-out ccache,$(CXX17))'
    fi
    # Debugging information would double the time and tie each object to its directory.
    echo "CXX17FLAGS += -g0 ${2:-}"
    if [ -n "${STRICT:-}" ]; then
      # Naming the headers of Rcpp and Armadillo as the system's keeps their warnings out.
      # shellcheck disable=SC2016
      echo 'CXX17FLAGS += -Wall -Wextra -pedantic -Werror $(subst -I,-isystem ,$(CLINK_CPPFLAGS))'
      # R's way of registering routines needs this cast.
      echo 'RcppExports.o: CXX17FLAGS += -Wno-cast-function-type'
    fi
  } >"$1/Makevars"
  R_MAKEVARS_USER=$PWD/$1/Makevars
  CCACHE_DIR=${CCACHE_DIR:-$PWD/build/ccache}
  MAKEFLAGS=-j${JOBS:-$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)}
  export R_MAKEVARS_USER CCACHE_DIR MAKEFLAGS
}

# copy_sources DIRECTORY: a fresh copy without object files. R's rules do not follow headers, so
# an object left from an earlier build could be linked although it is out of date.
copy_sources() {
  rm -rf "$1"
  mkdir -p "$1"
  cp -R DESCRIPTION LICENSE NAMESPACE R inst man src tests "$1"
  find "$1/src" \( -name '*.o' -o -name '*.so' -o -name '*.dll' -o -name '*.gc??' \) -exec rm {} +
}
