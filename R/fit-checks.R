# The checks behind the verdict; see fit-diagnostics.R. Each gets a fit and its `evidence`, and
# returns NULL or a `complaint()`.

# What is large enough to change a result. A cycle or dependence in the residuals must hold a share
# of their variance (`noise`) and of the variance about the baseline (`all`).
material <- list(
  cycle = c(noise = 0.05, all = 0.002), dependence = c(noise = 0.1, all = 0.005),
  outliers = 0.05, negative = 0.005, skewness = 0.5, narrowing = 0.1, season = 0.4, trend = 0.5
)

#' @param what `character(1)`: the matter, as a sentence.
#' @param ... `list`: remedies, the likeliest first; each holds arguments of `denoise()`.
#' @noRd
complaint <- function(what, ...) list(what = what, remedies = Filter(length, list(...)))

#' What several checks look at; NULL for a fit to moments
#' @param fit `ftsdenoise_fit`.
#' @return The `prepared` curves, the `scores` of the signal, the leading principal components of
#'   the `residuals` (NA for empty curves; in units of their deviation), and their `p_value`.
#' @noRd
fit_evidence <- function(fit) {
  if (!holds_series(fit)) {
    return(NULL)
  }
  sketch <- tryCatch(sketch_series(fit), ftsdenoise_error = function(e) NULL)
  residuals <- matrix(0, 0, 0)
  if (!is.null(sketch)) {
    axes <- eigen(crossprod(sketch$scores), symmetric = TRUE)
    leading <- utils::head(which(axes$values > 1e-3 * axes$values[1]), 20)
    residuals <- sketch$scores %*% axes$vectors[, leading] * sqrt(sketch$n / sum(axes$values))
    residuals[sketch$present == 0, ] <- NA
  }
  list(
    prepared = prepare(fit), scores = basis_scores(fit), residuals = residuals,
    p_value = tryCatch(white_noise_test(fit)$p.value, ftsdenoise_error = function(e) NA_real_)
  )
}

#' @inheritParams fit_evidence
#' @param evidence `list` or `NULL`: from `fit_evidence()`.
#' @noRd
judge_convergence <- function(fit, evidence) {
  d <- ncol(fit$model$basis)
  if (!fit$diagnostics$converged) {
    complaint(
      "The fit did not converge.",
      if (!isTRUE(fit$settings$var_order == 1)) list(var_order = 1),
      if (d > 1) list(d = d - 1), if (d > 3) list(d = d %/% 2), list(method = "orthogonal")
    )
  }
}

#' @inheritParams judge_convergence
#' @noRd
judge_stability <- function(fit, evidence) {
  d <- ncol(fit$model$basis)
  if (fit$diagnostics$unstable) {
    complaint("The noise estimate is unreliable.", list(method = "ml"), if (d > 1) list(d = d - 1))
  }
}

#' @inheritParams fit_evidence
#' @noRd
is_short <- function(fit) fit$n < max(50, 10 * ncol(fit$model$basis))

#' @inheritParams judge_convergence
#' @noRd
judge_length <- function(fit, evidence) {
  if (is_short(fit) && fit$method %in% c("mise", "orthogonal")) {
    complaint(
      paste0("The series is too short (", count_of(fit$n, "curve"), ") for this method."),
      list(method = "ml")
    )
  }
}

#' @inheritParams judge_convergence
#' @noRd
judge_outliers <- function(fit, evidence) {
  if (is.null(evidence) || isFALSE(fit$settings$outliers) || uses(fit$settings, "outliers")) {
    return(NULL)
  }
  values <- evidence$prepared$given
  found <- learn_outliers(values, fit$data$values, fit$data$domain, NULL)$found
  share <- outlier_share(values, found, fit$data$domain$weights)
  if (share > material$outliers) {
    complaint(
      paste0("Outliers hold ", as_percent(share), " of the variance; see find_outliers()."),
      list(outliers = TRUE)
    )
  }
}

#' @inheritParams judge_convergence
#' @noRd
judge_scale <- function(fit, evidence) {
  if (is.null(evidence) || !is.null(fit$data$season)) {
    return(NULL)
  }
  observed <- replace(fit$data$values, is.na(evidence$prepared$values), NA)
  done <- unlist(lapply(fit$preparation$transform, `[[`, "columns"))
  variables <- Filter(function(columns) {
    !columns[1] %in% done && !any(observed[, columns] < 0, na.rm = TRUE)
  }, variable_columns(fit$data$domain))
  if (length(variables) == 0) {
    return(NULL)
  }
  denoised <- stats::fitted(fit)$values
  expected <- stats::fitted(fit, "one_step")$values
  faults <- Filter(length, lapply(variables, function(columns) {
    scale_fault(observed[, columns], denoised[, columns], expected[, columns])
  }))
  if (length(faults) == 0) {
    return(NULL)
  }
  chosen <- vapply(faults, `[[`, "", "transform")
  subject <- "The values"
  if (length(variable_columns(fit$data$domain)) > 1) {
    subject <- paste(subject, "of", list_columns(names(faults), 3))
    given <- unlist(fit$settings$transform)
    chosen <- c(given[setdiff(names(given), names(chosen))], chosen)
  } else {
    chosen <- unname(chosen)
  }
  negative <- vapply(faults, `[[`, 1, "negative")
  complaint(paste(subject, if (all(negative > material$negative)) {
    paste("are never negative, but", as_percent(mean(negative)), "of the denoised ones are.")
  } else {
    "are positive and skewed: large ones sway the fit, and small ones get too wide intervals."
  }), list(transform = chosen))
}

#' The `transform` that a variable calls for, and its share of `negative` denoised values; or NULL
#' @param observed,denoised,expected `numeric`: its values, none negative; their estimates; and
#'   their forecasts from the curve before.
#' @noRd
scale_fault <- function(observed, denoised, expected) {
  usable <- which(!is.na(observed + expected))
  spread <- stats::sd(observed[usable])
  if (length(usable) < 20 || spread == 0) {
    return(NULL)
  }
  negative <- mean(denoised < -1e-3 * spread, na.rm = TRUE)
  y <- observed[usable] / spread
  lowest <- min(y[y > 0]) / 2
  expected <- pmax(expected[usable] / spread, stats::quantile(y, 0.01), lowest)
  y <- pmax(y, lowest)
  # By the Box-Cox likelihood of the errors: the typical width of an interval in the user's units.
  typical <- exp(mean(log(y)))
  widths <- c(
    sqrt = stats::sd(sqrt(y) - sqrt(expected)) * 2 * sqrt(typical),
    log = if (all(observed > 0, na.rm = TRUE)) stats::sd(log(y / expected)) * typical
  )
  skewed <- mean((y - mean(y))^3) > material$skewness &&
    min(widths) < (1 - material$narrowing) * stats::sd(y - expected)
  if (skewed || negative > material$negative) {
    list(transform = names(which.min(widths)), negative = negative)
  }
}

#' Whether a share of the residuals' variance is large enough to change a result
#' @param share `numeric(1)`.
#' @param least `numeric`: an element of `material`.
#' @inheritParams fit_evidence
#' @noRd
matters <- function(share, least, fit) {
  share > least[["noise"]] && share * fit$noise[["removed"]] > least[["all"]]
}

#' @inheritParams judge_convergence
#' @noRd
judge_cycles <- function(fit, evidence) {
  if (is.null(evidence) || isFALSE(fit$settings$season)) {
    return(NULL)
  }
  cycle <- short_cycle(evidence$residuals)
  if (matters(cycle$share, material$cycle, fit)) {
    what <- paste0(
      "A cycle of ", cycle$period, " curves was partly removed as noise: it makes up ",
      as_percent(cycle$share), " of the residuals."
    )
  } else {
    cycle <- if (ncol(evidence$scores) > 0) long_cycle(evidence$scores[, 1])
    if (is.null(cycle) || follows_cycle(fit, cycle$period)) {
      return(NULL)
    }
    what <- paste("The signal has a cycle of about", cycle$period, "curves, which forecasts lose.")
  }
  periods <- if (is.numeric(fit$settings$season)) fit$settings$season
  complaint(what, calendar_remedy(fit), list(season = sort(union(periods, cycle$period))))
}

#' `season = TRUE`, if it could add anything
#' @inheritParams fit_evidence
#' @noRd
calendar_remedy <- function(fit) {
  if (is_dated(fit$data) && is.null(fit$settings$season)) list(season = TRUE)
}

#' The `period`, up to 13 curves, whose steps differ most in their means, and its `share`
#' @param residuals `matrix`: from `fit_evidence()`.
#' @noRd
short_cycle <- function(residuals) {
  rows <- which(stats::complete.cases(residuals))
  residuals <- residuals[rows, , drop = FALSE]
  n <- length(rows)
  ranks <- replace(residuals, TRUE, apply(residuals, 2, rank))
  periods <- seq_len(min(13, n %/% 4))[-1]
  shares <- vapply(periods, function(period) {
    step <- rows %% period
    counts <- c(table(step))
    freedom <- max(length(counts) - 1, 1)
    squares <- function(values) {
      values <- scale(values, scale = FALSE)
      between <- colSums(rowsum(values, step)^2 / counts)
      chance <- pmax(colSums(values^2) - between, 1e-12) / (n - length(counts)) * freedom
      list(between = between, chance = chance)
    }
    # By ranks, since two wild curves always share a step of some cycle.
    ranked <- squares(ranks)
    clear <- ranked$between > ranked$chance * stats::qf(1 - 2e-4, freedom, n - length(counts))
    # Twice what chance gives is taken off, so that a multiple of the period does worse.
    sizes <- squares(residuals)
    sum((sizes$between - 2 * sizes$chance)[clear]) / n
  }, numeric(1))
  list(period = as.double(periods[which.max(shares)]), share = max(shares, 0))
}

#' The `period` of a wave that holds much of a series, in no more digits than it takes; or NULL
#' @param score `numeric`: the series.
#' @noRd
long_cycle <- function(score) {
  n <- length(score)
  if (n < 20 || stats::sd(score) == 0) {
    return(NULL)
  }
  time <- seq_len(n)
  level <- stats::.lm.fit(cbind(1, time), score)$residuals
  # Padding keeps the peak of a cycle that does not divide the length.
  padded <- stats::nextn(4 * n)
  peak <- which.max(Mod(stats::fft(c(level, numeric(padded - n))))[seq_len(padded %/% 2)]) - 1
  left <- function(frequency) {
    turns <- 2 * frequency * time
    sum(stats::.lm.fit(cbind(1, time, cospi(turns), sinpi(turns)), score)$residuals^2)
  }
  best <- stats::optimize(left, pmax(peak + c(-2, 2), 0.5) / padded, tol = 1e-3 / n)
  share <- (sum(level^2) - best$objective) / ((n - 1) * stats::var(score))
  periods <- c(365, round(1 / best$minimum, 0:4))
  # Over the whole series, the rounded cycle may slip by a twentieth of a round.
  period <- c(periods[abs(1 / periods - best$minimum) * n < 0.05], 1 / best$minimum)[1]
  if (share > material$season && period > 4 && period < n / 1.9) list(period = period)
}

#' Whether the forecasts of a fit keep up a cycle
#' @param period `numeric(1)`: in curves.
#' @inheritParams fit_evidence
#' @noRd
follows_cycle <- function(fit, period) {
  longest <- max(fit$model$dynamics$lags, fit$forecaster$dynamics$period)
  period < longest + 0.5 || !is.null(fit$preparation$year) &&
    abs(period * days_per_curve(fit$data) / days_in_year - 1) < 0.1
}

#' @inheritParams judge_convergence
#' @noRd
judge_trend <- function(fit, evidence) {
  settings <- fit$settings
  settled <- is.logical(settings$trend) || settings$method == "ml" && is.null(settings$var_order)
  if (!settled && length(evidence$scores) > 0 && has_trend(evidence$scores[, 1])) {
    complaint("The signal has a trend, which forecasts do not continue.", list(trend = TRUE))
  }
}

#' Whether a straight line holds much of a series, and more than wandering explains
#' @inheritParams long_cycle
#' @noRd
has_trend <- function(score) {
  n <- length(score)
  if (n < 20 || stats::sd(score) == 0) {
    return(FALSE)
  }
  left <- stats::.lm.fit(cbind(1, seq_len(n)), score)$residuals
  share <- 1 - stats::var(left) / stats::var(score)
  persistence <- max(sum(left[-1] * left[-n]) / sum(left^2), 0, na.rm = TRUE)
  # The square of the slope's t statistic, which one random walk in twenty takes beyond 36.
  share > material$trend && n * (1 - persistence) / (1 + persistence) * share > 36 * (1 - share)
}

#' The share of the residuals that each of their components predicts from its own past
#' @inheritParams short_cycle
#' @noRd
predictable_shares <- function(residuals) {
  n <- sum(stats::complete.cases(residuals))
  residuals[is.na(residuals)] <- 0
  vapply(seq_len(ncol(residuals)), function(k) {
    partial <- stats::pacf(residuals[, k], min(13, max(n %/% 8, 1)), plot = FALSE)$acf
    # Only the lags that stand well clear of chance.
    sum(residuals[, k]^2) / n * (1 - prod(1 - partial[partial^2 > 9 / n]^2))
  }, numeric(1))
}

#' @inheritParams judge_convergence
#' @noRd
judge_dependence <- function(fit, evidence) {
  shares <- if (isTRUE(evidence$p_value < 0.01)) predictable_shares(evidence$residuals)
  if (!matters(sum(shares), material$dependence, fit)) {
    return(NULL)
  }
  d <- ncol(fit$model$basis)
  needed <- match(TRUE, cumsum(sort(shares, decreasing = TRUE)) > 0.7 * sum(shares))
  larger <- unique(pmin(d + c(needed, 2 * needed, 4 * needed + 1), ncol(fit$data)))
  do.call(complaint, c(list(
    paste0(
      "Signal was removed as noise: ", as_percent(sum(shares)),
      " of the residuals can be predicted from earlier ones."
    ),
    calendar_remedy(fit)
  ), lapply(larger, function(d) list(d = d)), list(if (fit$method != "ml") list(method = "ml"))))
}
