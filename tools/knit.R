# Knits vignettes/NAME.Rmd.orig to vignettes/NAME.Rmd, which then builds without running anything.
source_file <- commandArgs(trailingOnly = TRUE)[1]
if (!file.exists(source_file)) stop("There is no ", source_file, ".", call. = FALSE)
data_folder <- Sys.getenv("FTSDENOISE_DATA")
if (nzchar(data_folder)) Sys.setenv(FTSDENOISE_DATA = normalizePath(data_folder))
setwd(dirname(source_file))
name <- sub("\\.Rmd\\.orig$", "", basename(source_file))

# By default knitr would write an error into the vignette and carry on.
knitr::opts_chunk$set(error = FALSE, fig.path = paste0("figures/", name, "-"))
# A run that fails must not leave half a page.
page <- tempfile(fileext = ".Rmd")
invisible(knitr::knit(basename(source_file), page, quiet = TRUE, envir = new.env()))
invisible(file.copy(page, paste0(name, ".Rmd"), overwrite = TRUE))
