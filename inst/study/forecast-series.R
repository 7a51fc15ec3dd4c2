# The real series of study-forecast.R, as functions that read them from FTSDENOISE_DATA or from R.

#' A path among the real series
#' @param ... `character`: its parts.
data_file <- function(...) {
  folder <- Sys.getenv("FTSDENOISE_DATA")
  if (!dir.exists(folder)) stop("Set FTSDENOISE_DATA to the folder of real series.", call. = FALSE)
  file.path(folder, ...)
}

#' A clean wide file
#' @param name `character(1)`: without its extension.
stored <- function(name) read_curves(data_file("series", paste0(name, ".csv")))

#' A file as its source publishes it
#' @param file `character(1)`.
#' @param ... `any`: for `read_curves()`.
published <- function(file, ...) read_curves(data_file("raw", file), ...)

#' Hourly weather at De Bilt
#' @param variable,from,to `character`: for `read_knmi()`.
de_bilt <- function(variable, from, to) {
  read_knmi(list.files(data_file("knmi"), full.names = TRUE), variable, from, to)
}

#' Hourly air quality in an Italian town
#' @param value `character(1)`: the column.
air_quality <- function(value) published("uci_air_quality_2004.csv", value, na = -200)

#' Hourly load on the German grid
#' @param columns `integer`: which of its three quantities.
german_load <- function(columns) {
  quantities <- c("Gesamt (Netzlast)", "Residuallast", "Pumpspeicher")[columns]
  published("smard_load_hourly_2022.csv", paste(quantities, "[MWh] Berechnete Aufl\u00f6sungen"))
}

#' Log mortality in Spain, up to age 95
#' @param sex `character(1)`: the column.
spanish_mortality <- function(sex) {
  log(published("hmd_spain_Mx_1x1.txt", sex, "Year", "Age")[, 1:96])
}

#' Daily curves joined seven at a time
#' @param x `curves`.
by_week <- function(x) matrix(t(as.matrix(x)), ncol = 7 * ncol(x), byrow = TRUE)

#' Curves with some of their values taken out
#' @inheritParams by_week
with_gaps <- function(x) {
  values <- as.matrix(x)
  # A fixed pattern that takes a tenth of the values and every 23rd curve.
  values[(seq_along(values) * sqrt(2)) %% 1 < 0.1 | row(values) %% 23 == 0] <- NA
  values
}

forecast_series <- list(
  benchmark = list(
    "De Bilt temperature, deseasonalised" = function() {
      deseasonalize(de_bilt("T", "2012-05-17", "2023-05-14"))
    },
    "Graz PM10, square roots" = function() sqrt(stored("pm10_graz")),
    "Adelaide electricity demand" = function() stored("elec_demand_adelaide"),
    "Pacific sea surface temperature" = function() stored("sst_nino12"),
    "Federal Reserve yields" = function() stored("yield_fed"),
    "ECB yields" = function() stored("yield_ecb"),
    "French male log mortality from 1950" = function() stored("logmort_france_male_1950")
  ),
  development = list(
    "De Bilt temperature, three years" = function() stored("debilt_hourly")[1:1096, ],
    "De Bilt temperature, 60 days" = function() stored("debilt_hourly")[2001:2060, ],
    "De Bilt temperature with gaps" = function() with_gaps(stored("debilt_hourly")[3001:3700, ]),
    "De Bilt wind" = function() de_bilt("FH", "2015-01-01", "2017-12-31"),
    "De Bilt temperature and humidity" = function() {
      de_bilt(c("T", "U"), "2018-01-01", "2019-12-31")
    },
    "Graz PM10" = function() stored("pm10_graz"),
    "Adelaide, logs of 200 days" = function() log(stored("elec_demand_adelaide")[1001:1200, ]),
    "Adelaide by week" = function() by_week(stored("elec_demand_adelaide")),
    "PJM load" = function() published("pjm_aep_hourly_2016_2017.csv"),
    "England and Wales load" = function() matrix(forecast::taylor, ncol = 48, byrow = TRUE),
    "Italian carbon monoxide" = function() air_quality("CO(GT)"),
    "Italian temperature" = function() air_quality("T"),
    "Treasury yields" = function() published("us_treasury_par_yields_2015_2022.csv"),
    "ECB yields before the crisis" = function() stored("yield_ecb")[1:400, ],
    "Federal Reserve yields, changes" = function() diff(as.matrix(stored("yield_fed"))),
    "French log mortality from 1816" = function() stored("logmort_france_total_full"),
    "French log mortality to 1913" = function() stored("logmort_france_total_full")[1:98, 1:96],
    "Montana vegetation surfaces" = function() stored("ndvi_montana_surface"),
    "Mauna Loa carbon dioxide" = function() datasets::co2,
    "Nottingham temperature" = function() datasets::nottem,
    "Air passengers, logs" = function() log(datasets::AirPassengers),
    "Sunspots, square roots" = function() sqrt(window(datasets::sunspot.month, end = 2012.99)),
    "European stock indices, logs" = function() log(matrix(datasets::EuStockMarkets, ncol = 4))
  ),
  "held out" = list(
    "German load" = function() german_load(1),
    "German load, residual load and pumping" = function() german_load(1:3),
    "Italian nitrogen dioxide" = function() air_quality("NO2(GT)"),
    "Italian humidity" = function() air_quality("RH"),
    "Spanish male log mortality" = function() spanish_mortality("Male"),
    "Spanish female log mortality" = function() spanish_mortality("Female"),
    "De Bilt pressure" = function() de_bilt("P", "2011-01-01", "2014-12-31"),
    "De Bilt radiation" = function() de_bilt("Q", "2020-01-01", "2022-12-31"),
    "Adelaide on Mondays" = function() as.matrix(stored("elec_demand_adelaide"))[seq(2, 3556, 7), ],
    "Treasury yields by week" = function() {
      as.matrix(published("us_treasury_par_yields_2015_2022.csv"))[c(TRUE, logical(4)), ]
    },
    "British gas, logs" = function() log(datasets::UKgas),
    "British driver deaths" = function() datasets::UKDriverDeaths,
    "Australian gas, logs" = function() log(window(forecast::gas, end = 1994.99)),
    "Johnson & Johnson earnings, logs" = function() log(datasets::JohnsonJohnson),
    "Tree rings by decade" = function() matrix(datasets::treering, ncol = 10, byrow = TRUE)
  )
)
