sound <- local({
  withr::local_seed(1)
  bare_values(simulate_curves(730, d = 4, points = 20)$observed)
})
days <- as.Date("2020-01-01") + 0:729
problems_of <- function(...) summary(quiet_fit(...))$problems

# Types what the verdict says to type, and gives the new fit.
expect_cured <- function(fit, name, typed) {
  problem <- summary(fit)$problems[[name]]
  expect_match(problem, typed)
  code <- paste0("update(fit, ", sub(".*`(.*)`.*", "\\1", problem), ")")
  cured <- suppressMessages(eval(str2lang(code)))
  expect_false(name %in% names(summary(cured)$problems))
  invisible(cured)
}

test_that("sound curves get no complaint, nor does what the default fit handles", {
  expect_output(print(summary(denoise(sound))), "no problem found")
  year <- 4 * sin(2 * pi * 1:730 / 365)
  handled <- list(
    trend = sound + 1:730 / 50, year = as_curves(sound + year, time = days), co2 = co2,
    deseasonalised = deseasonalize(as_curves(sound + year, time = days)), positive = sound + 50,
    spike = replace(sound, 99, 999), short = sound[1:30, ]
  )
  for (name in names(handled)) {
    expect_identical(problems_of(handled[[name]]), character(), label = name)
  }
  expect_output(print(summary(denoise(sound[1:30, ]))), "Remark: With only 30 curves")
})

test_that("dependence is named only if it is large, and a larger dimension cures it", {
  cured <- expect_cured(quiet_fit(sound, 1), "dependence", "`d = [2-4]`")
  expect_lt(noise_level(cured)[["level"]], noise_level(quiet_fit(sound, 1))[["level"]])
  withr::local_seed(2)
  faint <- outer(cumsum(rnorm(730)), rep(1, 20)) + outer(sin(1:730 / 3), sin(1:20)) / 20
  found <- summary(quiet_fit(faint + rnorm(14600) / 50, 1))
  expect_lt(found$p_value, 0.001)
  expect_output(print(found), "no problem found.*too\\s+small\\s+to\\s+matter")
})

test_that("a season is named if it is removed as noise or lost in forecasts", {
  week <- outer(1:730 %% 7 == 0, sin(1:20 * 2))
  dated <- as_curves(sound + week, time = days)
  expect_cured(quiet_fit(dated, 4, "pca"), "season", "`season = TRUE`")
  expect_cured(quiet_fit(sound + week, 4, "pca"), "season", "`season = 7`")
  for (period in c(52, 365)) {
    fit <- quiet_fit(sound + 4 * sin(2 * pi * 1:730 / period))
    cured <- expect_cured(fit, "season", paste0("`season = ", period, "`"))
    far <- rowMeans(bare_values(forecast(cured, 100)$mean))
    expect_gt(cor(far, sin(2 * pi * 731:830 / period)), 0.95)
  }
  expect_length(problems_of(sound + 4 * sin(2 * pi * 1:730 / 52), season = FALSE), 0)
})

test_that("skewed positive curves are given a transform that does better", {
  withr::local_seed(3)
  drawn <- simulate_curves(400, d = 2, points = 12)
  truth <- exp(bare_values(drawn$signal))
  fit <- quiet_fit(exp(bare_values(drawn$observed)))
  cured <- expect_cured(fit, "transform", "`transform = \"log\"`")
  error <- function(fit) mean(abs(bare_values(fitted(fit)) - truth))
  expect_lt(error(cured), error(fit) / 2)

  rain <- pmax(sound, 0)^2
  cured <- expect_cured(quiet_fit(rain), "transform", "never negative.*`transform = \"sqrt\"`")
  expect_gte(min(bare_values(fitted(cured))), 0)
  both <- quiet_fit(list(`a {b}` = rain, load = exp(sound)), transform = c(load = "log"))
  expect_cured(both, "transform", "load = \"log\", .a \\{b\\}. = \"sqrt\"")
})

test_that("the paper's methods are told of trends, outliers and short series", {
  expect_cured(quiet_fit(sound + 1:730 / 50, 5, "pca"), "trend", "`trend = TRUE`")
  expect_cured(quiet_fit(replace(sound, 99, 999), 4, "pca"), "outliers", "`outliers = TRUE`")
  expect_false("outliers" %in% names(problems_of(replace(sound, 99, 999), outliers = FALSE)))
  expect_cured(quiet_fit(sound[1:30, ], 2, "mise"), "short", "30 curves.*`method = \"ml\"`")
})

test_that("a summary draws no random numbers, and works on moments", {
  withr::local_seed(4)
  fit <- quiet_fit(exp(sound), method = "mise")
  before <- .Random.seed
  expect_identical(summary(fit)$remedies$transform, list(transform = "log"))
  expect_identical(.Random.seed, before)
  expect_output(print(summary(denoise(curve_moments(sound)))), "could not be tested")
})

test_that("a fit that did not converge says so wherever it is shown", {
  fit <- denoise(nottem, d = 2)
  fit$diagnostics$converged <- FALSE
  expect_output(print(fit), "did NOT converge")
  expect_output(print(summary(fit)), "use with care.*did not converge")
  expect_cured(fit, "unconverged", "`var_order = 1`")
  expect_warning(warn_unconverged(), "had not converged", class = "ftsdenoise_warning")
})
