# Stores what a user might have saved, with the results that it gave, for test-stored.R.
# Usage: Rscript tools/fixtures.R NAME. A fixture is never replaced.
library(ftsdenoise)

file <- file.path("tests/testthat/fixtures", paste0(commandArgs(trailingOnly = TRUE)[1], ".rds"))
if (file.exists(file)) stop(file, " exists. Choose a new name.", call. = FALSE)

set.seed(1)
drawn <- simulate_curves(400, 2, points = 5, noise_dimension = 2, angles = c(pi / 4, 0))
values <- round(10 * unname(as.matrix(drawn$observed)) + 8 * cos(2 * pi * 1:400 / 365), 1)
moments <- curve_moments(values[301:400, ])
values[20, ] <- values[30, 2] <- NA
days <- as.Date("2020-01-01") + 0:399
curves <- deseasonalize(as_curves(values, grid = c(0, 1, 2, 4, 8), time = days, units = "mm"))
fits <- list(ml = denoise(curves), mise = denoise(curves, 2, "mise"), moments = denoise(moments))
newdata <- values[11:35, ]

# Every step that prepares curves, with an effect for each to find.
heat <- round(matrix(rnorm(402 * 5), 402), 1)
holidays <- days[seq(45, 400, by = 20)]
driven <- values + 20 * abs(heat[1:400, ]) - 30 * days %in% holidays + 20 * (1:400 %% 7 == 0)
driven[200, 3] <- 9999
fits$prepared <- denoise(
  as_curves(driven, grid = c(0, 1, 2, 4, 8), time = days),
  transform = "asinh", holidays = holidays, xreg = list(heat = heat, shift = gl(3, 2, 402))
)

#' The signal of the new curves, or of its own if a fit needs their inputs
#' @param fit `ftsdenoise_fit`.
signal_of <- function(fit) as.matrix(predict(fit, if (is.null(fit$settings$xreg)) newdata))

saveRDS(compress = "xz", file = file, list(
  curves = curves, values = values, days = days, moments = moments, fits = fits, newdata = newdata,
  results = lapply(fits, function(fit) {
    ahead <- forecast(fit, h = 2)
    list(
      signal = signal_of(fit), noise_level = noise_level(fit),
      ahead = as.matrix(ahead$mean), upper = as.matrix(ahead$upper[["95"]])
    )
  })
))
