# Draws the README's picture from tsibbledata::vic_elec, or from its copy in FTSDENOISE_DATA.
library(ftsdenoise)
source("tools/vignette-data.R")
vic_elec <- stored_vic_elec()
demand <- as_curves(vic_elec, value = "Demand", units = "Demand (MWh)")
weather <- as_curves(vic_elec, value = "Temperature", units = "Temperature (\u00b0C)")

sensor <- weather
sensor["2014-12-11", 14] <- 38
sensor["2014-12-13", 31:32] <- 4
sensor["2014-12-14", 13:36] <- NA
sensor["2014-12-16", 40] <- 2
repair <- denoise(sensor, season = TRUE)

fit <- denoise(
  window(demand, end = "2014-12-15"),
  holidays = vic_elec$Date[vic_elec$Holiday], xreg = list(temperature = weather)
)

grDevices::png("man/figures/README-victoria.png", 1350, 760, res = 125)
graphics::par(mfrow = c(2, 1), mar = c(2.2, 4.4, 2, 0.5))
heading <- function(text) graphics::mtext(text, line = 0.4, adj = 0, font = 2)
plot(repair, curves = c("2014-12-11", "2014-12-18"), estimate = "smooth")
heading("A record with added faults, repaired")
plot(forecast(fit, h = 3), history = 5, observed = demand)
heading("Three days ahead, given the temperature")
invisible(grDevices::dev.off())
