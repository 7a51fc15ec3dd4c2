#!/bin/sh
# Line coverage of R/ and src/ by the tests. The lines never run go to build/coverage/missed.csv.
set -eu
. tools/compiler.sh

copy_sources build/coverage/ftsdenoise
MAKEFLAGS=-j${JOBS:-$(getconf _NPROCESSORS_ONLN)} NOT_CRAN=true Rscript tools/coverage.R
