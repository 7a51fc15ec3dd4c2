# A user's script over every export and method of version 0.1.0. tools/release-fixture.R ran it
# under that version, and test-release.R compares. Nothing here may use a later interface.

# What a program can rely on in a result. The insides of curves, fits and moments are private.
outline <- function(x) {
  private <- c("curves", "ftsdenoise_fit", "ftsdenoise_moments")
  shape <- list(class = class(x), names = if (!inherits(x, private)) names(x))
  if (inherits(x, "curves")) {
    return(c(shape, list(dim = dim(x), labels = colnames(x), time = format(range(time(x))))))
  }
  if (is.array(x)) shape$dim <- dim(x)
  if (is.list(x) && !inherits(x, private)) shape$parts <- lapply(unclass(x), outline)
  shape
}

# A few numbers that change if any value does.
digest <- function(x) {
  values <- as.numeric(if (is.list(x)) as.matrix(x) else x)
  picks <- unique(round(seq(1, length(values), length.out = 12)))
  c(values[picks], mean(values * (2 + sin(seq_along(values))), na.rm = TRUE), sum(is.na(values)))
}

# A summary of each result, named by the code that gave it.
each_result <- function(summarise, ...) {
  stats::setNames(lapply(list(...), summarise), vapply(substitute(list(...))[-1], deparse1, ""))
}

# What the user saved under version 0.1.0: daily curves with a weekly cycle, and fits to them.
release_objects <- function() {
  drawn <- simulate_curves(210,
    points = 6, noise_dimension = 2, angles = c(pi / 4, 0), dynamics = list(diag(c(0.9, 0.7)))
  )
  noise <- matrix(stats::rnorm(210 * 6, sd = 0.5), 210)
  values <- round(10 * unname(as.matrix(drawn$observed)) + noise, 1)
  days <- as.Date("2020-01-01") + 0:209
  plain <- as_curves(values, grid = c(0, 1, 2, 4, 6, 8), time = days, units = "mm")
  weekly <- plain + outer(1:210 %% 7 < 2, c(20, 30, 40, 40, 30, 20))
  gappy <- plain
  gappy[20, ] <- NA
  gappy[c(30, 90, 210), 4:6] <- NA
  list(plain = plain, weekly = weekly, gappy = gappy, moments = curve_moments(plain), fits = list(
    ml = denoise(plain), gaps = denoise(gappy), cycle = denoise(weekly), cut = denoise(plain, 1),
    mise = denoise(gappy, 2, "mise"), orthogonal = denoise(plain, 2, "orthogonal"),
    pca = denoise(plain, 2, "pca"), moments = denoise(curve_moments(plain))
  ))
}

# The numbers that must not change.
release_numbers <- function(stored) {
  x <- stored$plain
  of_fit <- function(fit, x) {
    each_result(
      digest, predict(fit, x), predict(fit, x, type = "projected"), projector(fit), basis(fit),
      predict(fit, x, type = "filtered"), predict(fit, x, type = "one_step"), dimensions(fit),
      forecast(fit, h = 8)$mean, forecast(fit, h = 2, type = "signal")$mean, coef(fit),
      noise_level(fit)
    )
  }
  methods <- c(mise = "mise", orthogonal = "orthogonal", pca = "pca")
  anew <- function(x, d, ...) lapply(methods, function(m) of_fit(denoise(x, d, m, ...), x))
  with_curves <- stored$fits[names(stored$fits) != "moments"]
  list(
    stored = lapply(stored$fits, of_fit, x),
    fitted = lapply(with_curves, function(fit) digest(fitted(fit))),
    plain = anew(x, 2), lags = anew(x, 2, lags = 3), co2 = anew(as_curves(datasets::co2), 1),
    others = each_result(
      digest, lag_covariance(x, 2), dfpca(x, 2)$basis, autocorrelation(x)$autocorrelation,
      white_noise_test(x)$statistic, select_dimension(x, "ratio")$d,
      dimensions(denoise(x, method = "mise")), projector(denoise(stored$moments, 2, "mise")),
      mise_projector(1:3, diag(3) + 0.5), minimum_mise(1:3, diag(3) + 0.5)
    )
  )
}

shown <- function(object, ...) {
  utils::capture.output(printed <- print(object), print(summary(object)))
  list(print = printed, summary = summary(object), plot = plot(object, ...))
}

fit_outlines <- function(fit, x) {
  ahead <- forecast(fit, h = 2)
  each_result(
    outline, shown(fit), fitted(fit), residuals(fit), predict(fit, x[1:9, ]), impute(fit),
    confint(fit), coef(fit, "mean"), nobs(fit), dimensions(fit), noise_level(fit), projector(fit),
    tidy(fit), augment(fit), glance(fit), simulate(fit, 2, seed = 1), white_noise_test(fit),
    autocorrelation(fit), plot(fit, "parts", curves = 1:2), plot(fit, "basis"), screeplot(fit),
    plot(fit, "dimension"), plot(fit, curves = 3:5, level = 0.8), update(fit, method = "pca"),
    shown(ahead, history = 2, overlay = TRUE), as.data.frame(ahead), tidy(ahead), time(ahead),
    as.matrix(ahead), as.array(ahead), as.ts(ahead)
  )
}

curves_outlines <- function(x) {
  files <- file.path(withr::local_tempdir(), c("load.csv", "knmi.txt"))
  utils::write.csv(as.data.frame(x[1:9, ]), files[1], row.names = FALSE)
  knmi <- sprintf("260,%d,%d,%d", rep(20240101:20240103, each = 24), 1:24, 1:72)
  writeLines(c("# STN,YYYYMMDD,   HH,    T", knmi), files[2])
  hourly <- data.frame(stamp = as.POSIXct("2024-03-01", "UTC") + 3600 * 0:71, load = sin(0:71))
  both <- as_curves(list(a = x, b = x))
  surfaces <- as_curves(array(sin(1:60), c(5, 3, 4)))
  days <- as.Date("2020-01-01") + 0:799
  anomalies <- deseasonalize(as_curves(matrix(sin(1:2400), 800), time = days))
  refused <- function(code) tryCatch(code, ftsdenoise_error = function(error) "refused")
  each_result(
    outline, shown(x), plot(x, "heatmap"), plot(x, "series"), shown(both), shown(surfaces),
    x[2:5, 1:3], `[<-`(x, 1, 2, value = 0), x + 1, x > 0, abs(x), range(x), mean(x), median(x),
    quantile(x), anyNA(x), is.na(x), diff(x), t(x), head(x), tail(x), dimnames(x), time(x),
    grid_points(x), window(x, "2020-02-01"), rbind(x[1:3, ], x[4:6, ]), as.double(x), as.ts(x),
    as.matrix(x), as.array(both), as.array(surfaces), as.data.frame(x), as.data.frame(both),
    as.data.frame(x, format = "wide"), as.data.frame(surfaces), tidy(x), augment(x), glance(x),
    as_curves(datasets::nottem), as_curves(hourly), as.data.frame(as_curves(hourly)),
    read_curves(files[1]), read_knmi(files[2]), refused(forecast(x)), refused(cbind(x, x)),
    anomalies, reseasonalize(anomalies), reseasonalize(forecast(denoise(anomalies, 1, "pca")))
  )
}

# The outline of every kind of result.
release_outlines <- function(stored) {
  withr::local_pdf(NULL)
  x <- stored$plain
  covariance <- lag_covariance(x)
  patterns <- dfpca(x, 2)
  tested <- backtest(x, c("ml", "mise"), h = 2, d = 2, initial = 0.9, keep = TRUE)
  fits <- list(ml = denoise(x, 2), mise = denoise(x, 2, "mise"), stored = stored$fits$ml)
  c(lapply(fits, fit_outlines, x), list(curves = curves_outlines(x), others = each_result(
    outline, shown(tested), plot(tested, "coverage"), as.data.frame(tested), shown(stored$moments),
    c(curve_moments(x[1:99, ]), curve_moments(x[100:210, ])), shown(covariance), t(covariance),
    covariance * 2, abs(covariance), as.matrix(covariance), shown(patterns), screeplot(patterns),
    plot(patterns, "eigenvalues"), predict(patterns, x), plot(autocorrelation(x)),
    shown(select_dimension(x, replicates = 40)), select_dimension(x, "likelihood"),
    shown(simulate_curves(30, 2, points = 20)), logLik(denoise(x)),
    denoise_each(list(a = x, b = x), d = 1, method = "pca")
  )))
}
