# Draws the README's picture from KNMI's files in the folder knmi/ of FTSDENOISE_DATA.
library(ftsdenoise)

files <- Sys.glob(file.path(Sys.getenv("FTSDENOISE_DATA"), "knmi", "uurgeg_260_*.zip"))
fit <- denoise(deseasonalize(read_knmi(files, from = "2012-05-17", to = "2023-05-14")))
grDevices::png("man/figures/README-debilt.png", 1350, 480, res = 130)
graphics::par(mar = c(2.5, 4.2, 2, 0.5))
plot(fit, curves = nobs(fit) - 6:0, level = NULL)
invisible(grDevices::dev.off())
