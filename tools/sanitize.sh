#!/bin/sh
# Runs the tests under GCC's address and undefined-behaviour sanitisers; any report ends the run.
# Usage: sh tools/sanitize.sh [FILTER]
set -eu

compiler=$(R CMD config CXX17)
runtime=$($compiler -print-file-name=libasan.so)
if [ ! -f "$runtime" ]; then
  echo "This needs Linux, and GCC with its libasan and libubsan." >&2
  exit 1
fi

flags="-O1 -g1 -fsanitize=address,undefined -fno-omit-frame-pointer"
sh tools/install.sh build/sanitize "$flags -D_GLIBCXX_ASSERTIONS" --no-test-load

# Armadillo before 15 forms addresses in an empty matrix by way of null references, which it never
# reads. A real read would still end the run.
excused=$PWD/build/sanitize/excused
Rscript -e 'if (packageVersion("RcppArmadillo") < "15.0") cat("null:armadillo_bits\n")' >"$excused"

# R itself is not instrumented, so the runtimes are loaded ahead of it; libstdc++ too, or the
# first C++ exception aborts. R frees little before it exits, which would read as leaks.
preload="$runtime $($compiler -print-file-name=libstdc++.so) $($compiler -print-file-name=libubsan.so)"
LD_PRELOAD=$preload R_LIBS=$PWD/build/sanitize/lib:${R_LIBS:-} \
  ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
  UBSAN_OPTIONS="print_stacktrace=1:halt_on_error=1:suppressions='$excused'" \
  Rscript tools/test.R "${1:-}"
