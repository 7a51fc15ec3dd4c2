# The vignettes show readers how to load these data from their packages. They can be knitted from
# the copies in FTSDENOISE_DATA, so that building them needs neither package.

#' A file of the data folder, as a data frame
#' @param ... `character(1)`: its path there.
data_file <- function(...) {
  utils::read.csv(file.path(Sys.getenv("FTSDENOISE_DATA"), ...), check.names = FALSE)
}

#' `tsibbledata::vic_elec`, or its copy with the demand rounded to a tenth
stored_vic_elec <- function() {
  if (requireNamespace("tsibbledata", quietly = TRUE)) {
    return(tsibbledata::vic_elec)
  }
  table <- data_file("benchmarks", "vic_elec.csv")
  time <- as.POSIXct(table$time, "Australia/Melbourne", format = "%Y-%m-%d %H:%M%z")
  data.frame(
    Time = time, Demand = table$demand, Temperature = table$temperature,
    Date = as.Date(format(time, "%F")), Holiday = table$holiday == 1
  )
}

#' The death rates of `demography::fr.mort` for men aged 0 to 100, from 1950, by year and age
stored_death_rates <- function() {
  table <- data_file("series", "logmort_france_male_1950.csv")
  `rownames<-`(exp(as.matrix(table[-1])), table$year)
}

# What all precomputed pages on real data share.
knitr::knit_hooks$set(margins = function(before) if (before) graphics::par(mar = c(3.6, 4.1, 2, 1)))
knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 7.5, fig.height = 3.6, dpi = 96, margins = TRUE
)
options(width = 100, cli.unicode = FALSE)
