method_names <- c(
  ml = "penalised likelihood", mise = "the optimal projection of Diks and Wouters",
  orthogonal = "orthogonal projection", pca = "principal components"
)

#' Read a fit
#'
#' `print()` says in a few lines what was found, and splits the variance about the mean curve in
#' three: the **baseline** is what the calendar and the inputs explain, the **signal** carries over
#' from one curve to the next, and the **noise** does not. The shares are on the transformed scale,
#' and leave outliers out. `summary()` adds the size and persistence of each signal pattern, and
#' ends with a verdict; see [fit_diagnostics]. The percentages after "Forecasts" are the largest
#' weights in the blend that [forecast.ftsdenoise_fit()] describes.
#'
#' @param x,object `ftsdenoise_fit`: from [denoise()].
#' @param ... `any`: not used.
#' @return `print()` returns `x`, invisibly. `summary()` returns a list with the `dimensions`, the
#'   `noise_level`, a data frame of the signal's `patterns` (with each one's `share` of the whole
#'   variance and its `persistence`, the correlation with the next curve), the `p_value` of
#'   [white_noise_test()] on the residuals, the `problems` found, as named sentences, their
#'   `remedies`, as lists of arguments under the same names, and further `remarks`.
#' @examples
#' fit <- denoise(sunspot.month)
#' fit
#' summary(fit)
#' @export
print.ftsdenoise_fit <- function(x, ...) {
  check_fit(x)
  writeLines(describe_fit(x))
  writeLines("See summary() for checks, plot() for pictures, fitted() for curves.")
  invisible(x)
}

#' @param fit `ftsdenoise_fit`.
#' @noRd
describe_fit <- function(fit) {
  span <- if (holds_series(fit)) describe_span(fit$data) else count_of(fit$n, "curve")
  steps <- as.list(describe_preparation(fit))
  found <- fit$preparation$outliers$found
  lines <- c(
    Data = paste0(span, if (!holds_series(fit)) ", known by their moments"),
    Grid = describe_grid(fit$data$domain),
    Transform = steps$Transform,
    Outliers = if (any(found$set_aside)) {
      paste(count_outliers(found), "set aside; see find_outliers()")
    },
    Baseline = if (baseline_share(fit) > 0) {
      paste0(as_percent(baseline_share(fit)), " of the variance: ", steps$Baseline)
    } else {
      steps$Baseline %||% "the mean curve alone"
    },
    Signal = describe_signal(fit),
    Noise = describe_noise(fit),
    Forecasts = describe_forecasts(fit),
    Status = describe_status(fit)
  )
  labels <- format(paste0("  ", names(lines), ": "))
  wrapped <- Map(function(label, line) {
    parts <- strwrap(line, 81 - nchar(label))
    paste0(format(c(label, character(length(parts) - 1))), parts)
  }, labels, lines)
  c(
    paste0("Curves denoised by ", method_names[[fit$method]], " (\"", fit$method, "\")"),
    unlist(wrapped, use.names = FALSE)
  )
}

#' The share of the variance about the mean curve that the calendar and the inputs explain
#' @inheritParams describe_fit
#' @noRd
baseline_share <- function(fit) fit$preparation$baseline$share %||% 0

#' @inheritParams describe_fit
#' @noRd
describe_noise <- function(fit) {
  noise <- as.list(suppressWarnings(noise_level(fit)))
  if (noise$level < 5e-4) {
    return(if (noise$level < 1e-12) "none found" else "under 0.1% of the variance")
  }
  left <- paste("about", as_percent(noise$remaining))
  if (noise$remaining < 5e-4) left <- "next to none"
  paste0(
    as_percent(noise$level), " of the variance: ", as_percent(noise$removed), " was removed",
    if (fit$method != "pca") paste0(", ", left, " is left")
  )
}

#' @inheritParams describe_fit
#' @noRd
describe_signal <- function(fit) {
  d <- ncol(fit$model$basis)
  if (d == 0) {
    return(paste("none found; every denoised curve is", name_baseline(fit)))
  }
  share <- max(1 - baseline_share(fit) - suppressWarnings(noise_level(fit))[["level"]], 0)
  origin <- if (is.null(fit$selection)) {
    " (as given)"
  } else if (isTRUE(fit$selection$at_limit)) {
    " (the most tried; see ?select_dimension)"
  }
  what <- if (fit$method == "pca") "" else if (d == 1) " that persists" else " that persist"
  paste0(as_percent(share), " of the variance: ", count_of(d, "pattern"), what, origin)
}

#' @inheritParams describe_fit
#' @noRd
name_baseline <- function(fit) if (baseline_share(fit) > 0) "the baseline" else "the mean curve"

#' Whether forecasts owe nothing to the latest curves
#' @inheritParams describe_fit
#' @noRd
ignores_past <- function(fit) {
  fit$forecaster$dynamics$kind == "mean" && is.null(fit$forecaster$trend)
}

#' @inheritParams describe_fit
#' @noRd
describe_forecasts <- function(fit) {
  paste0(
    if (ignores_past(fit)) name_baseline(fit) else describe_dynamics(fit),
    if (!is.null(fit$preparation$year)) "; plus the time of year"
  )
}

#' Say so if the search found no signal, and what the fit does all the same
#' @inheritParams describe_fit
#' @return The fit.
#' @noRd
report_no_signal <- function(fit) {
  if (is.null(fit$selection) || ncol(fit$model$basis) > 0) {
    return(fit)
  }
  forecasts_vary <- !ignores_past(fit) || !is.null(fit$preparation$year)
  cycle <- judge_cycles(fit, fit_evidence(fit))
  if (!forecasts_vary && is.null(cycle)) {
    subject <- if (baseline_share(fit) > 0) "apart from the baseline, the curves" else "the curves"
    inform_user(c(
      "Nothing carries over from one curve to the next: {subject} look like white noise.",
      i = "The signal has dimension 0, so every denoised curve is {name_baseline(fit)}."
    ))
  } else {
    inform_user(c(
      "No pattern persists clearly enough, so every denoised curve is {name_baseline(fit)}.",
      i = if (forecasts_vary) "Forecasts use weaker evidence too: {describe_forecasts(fit)}.",
      i = if (is.null(cycle)) "To keep a pattern all the same, set {.arg d}.",
      i = if (!is.null(cycle)) "{cycle$what} See {.fn summary}."
    ))
  }
  fit
}

#' @inheritParams describe_fit
#' @noRd
describe_status <- function(fit) {
  if (!fit$diagnostics$converged) {
    "did NOT converge; see ?fit_diagnostics"
  } else if (fit$diagnostics$unstable) {
    "the noise estimate is unreliable; see ?fit_diagnostics"
  } else if (fit$method == "ml") {
    "converged"
  }
}

#' @rdname print.ftsdenoise_fit
#' @export
summary.ftsdenoise_fit <- function(object, ...) {
  check_no_dots(...)
  check_fit(object)
  evidence <- fit_evidence(object)
  structure(
    c(list(
      description = describe_fit(object), dimensions = dimensions(object),
      noise_level = suppressWarnings(noise_level(object)),
      patterns = pattern_table(object, evidence$scores), p_value = evidence$p_value %||% NA_real_
    ), find_problems(object, evidence)),
    class = "summary.ftsdenoise_fit"
  )
}

#' The share of the variance and the lag-one autocorrelation of each signal pattern
#' @param scores `matrix` or `NULL`: from `basis_scores()`.
#' @inheritParams describe_fit
#' @noRd
pattern_table <- function(fit, scores) {
  scores <- scores %||% matrix(0, 2, 0)
  squares <- colSums(scores^2)
  products <- colSums(scores[-1, , drop = FALSE] * scores[-nrow(scores), , drop = FALSE])
  data.frame(
    pattern = seq_len(ncol(scores)),
    share = squares / (nrow(scores) - 1) / fit$total_variance * (1 - baseline_share(fit)),
    persistence = products / squares,
    row.names = NULL
  )
}

#' @param x `summary.ftsdenoise_fit`.
#' @param ... `any`: not used.
#' @noRd
#' @export
print.summary.ftsdenoise_fit <- function(x, ...) {
  writeLines(x$description)
  shown <- utils::head(x$patterns, 6)
  if (nrow(shown) > 0) {
    writeLines("")
    print(data.frame(
      Pattern = shown$pattern,
      `Share of the signal` = as_percent(shown$share / sum(x$patterns$share)),
      `Correlation with the next curve` = formatC(shown$persistence, 2, format = "f"),
      check.names = FALSE
    ), row.names = FALSE)
    if (nrow(x$patterns) > 6) writeLines(paste(" and", nrow(x$patterns) - 6, "more in $patterns"))
  }
  writeLines(c("", describe_verdict(x)))
  invisible(x)
}
