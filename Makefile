# Each target installs the tools that it lacks (tools/setup.sh) and works under build/.
#
#   make demo [FILE=curves.csv]  denoise the sunspot numbers or your file, and draw the result
#   make test [FILTER=regex]     run the tests
#   make lint                    lintr, clang-format and the order of the folders in src/core/
#   make docs                    regenerate man/, NAMESPACE and the Rcpp bindings
#   make check                   R CMD check --as-cran on the tarball, PDF manual included
#   make check-quick             R CMD check without CRAN's extras, as .ci/run does
#   make coverage                line coverage of R/ and src/; fails below 95%
#   make sanitize [FILTER=regex] the tests under the address and undefined-behaviour sanitisers
#   make study [NAME=paper]      rerun inst/study/study-NAME.R, or all of them
#   make bench [NAME=...]        rerun inst/bench/bench-NAME.R, or all of them
#   make vignettes [NAME=...]    knit vignettes/NAME.Rmd.orig, or all and the README's picture
#   make clean                   remove build/
#
# STRICT=1 makes compiler warnings errors.

# These reach the recipes through the environment and unexpanded, so any character is safe.
override FILE := $(value FILE)
override FILTER := $(value FILTER)
override NAME := $(value NAME)
export FILE FILTER NAME STRICT
MAKEOVERRIDES =

export R_LIBS := $(CURDIR)/build/lib:$(CURDIR)/build/deps$(if $(R_LIBS),:$(R_LIBS))

SETUP = sh tools/setup.sh
CXX_FILES = $(filter-out src/RcppExports.cpp,$(shell find src -name '*.cpp' -o -name '*.h'))

# $(call each,prefix,suffix,command) runs the command on the file that NAME picks, or on all.
each = for file in $(1)$${NAME:-*}$(2); do echo "== $$file"; $(3) "$$file" || exit 1; done

.PHONY: help install demo test lint docs check check-quick coverage sanitize study bench \
	vignettes clean

help:
	@sed -n '/^$$/q; s/^# \{0,1\}//p' Makefile

install:
	@$(SETUP) build
	@sh tools/install.sh

demo: install
	@Rscript tools/demo.R "$$FILE"

test: install
	@$(SETUP) test
	@Rscript tools/test.R "$$FILTER"

lint: install
	@$(SETUP) lint
	@status=0; \
	clang-format --dry-run --Werror $(CXX_FILES) || status=1; \
	Rscript tools/layers.R || status=1; \
	Rscript tools/lint.R || status=1; \
	exit $$status

docs:
	@$(SETUP) build docs
	@Rscript tools/document.R

check:
	@$(SETUP) build test vignettes manual
	@sh tools/check.sh --as-cran

check-quick:
	@$(SETUP) build test vignettes
	@sh tools/check.sh --no-manual

coverage:
	@$(SETUP) build test coverage
	@sh tools/coverage.sh

sanitize:
	@$(SETUP) build test
	@sh tools/sanitize.sh "$$FILTER"

study: install
	@$(SETUP) study
	@$(call each,inst/study/study-,.R,Rscript)

bench: install
	@$(SETUP) test
	@$(call each,inst/bench/bench-,.R,Rscript)

vignettes: install
	@$(SETUP) test vignettes figures
	@$(call each,vignettes/,.Rmd.orig,Rscript tools/knit.R)
	@[ -n "$$NAME" ] || Rscript tools/readme-figure.R
	@# With a palette the pictures take a third of the room, which keeps the package under 5 MB.
	@pngquant --force --ext .png --nofs --speed 1 --skip-if-larger 48 \
		vignettes/figures/*.png man/figures/*.png || [ $$? -eq 98 ]

clean:
	rm -rf build
