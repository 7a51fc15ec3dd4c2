method_names <- c(
  ml = "penalised likelihood", mise = "the optimal projection of Diks and Wouters",
  orthogonal = "orthogonal projection", pca = "principal components"
)

#' Read a fit
#'
#' `print()` says in a few lines what was found. `summary()` adds the size and persistence of each
#' signal pattern, checks the method's assumptions and ends with a verdict; see [fit_diagnostics].
#' The percentages after "Forecasts" are the largest weights in the blend that
#' [forecast.ftsdenoise_fit()] describes.
#'
#' @param x,object `ftsdenoise_fit`: from [denoise()].
#' @param ... `any`: not used.
#' @return `print()` returns `x`, invisibly. `summary()` returns a list with the `dimensions`, the
#'   `noise_level`, a data frame of the signal's `patterns`, the `p_value` of
#'   [white_noise_test()] on the residuals, and the `problems` found, as named sentences.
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
  sizes <- dimensions(fit)
  span <- if (holds_series(fit)) describe_span(fit$data) else count_of(fit$n, "curve")
  lines <- c(
    Data = paste0(span, if (!holds_series(fit)) ", known by their moments"),
    Grid = describe_grid(fit$data$domain),
    Signal = describe_signal(fit),
    Noise = describe_noise(fit),
    if (sizes[["noise"]] > 0) {
      paste0(
        count_of(sizes[["noise"]], "pattern"), ", reaching ",
        count_of(sizes[["parallel"]], "direction"), " of the signal and ",
        count_of(sizes[["perpendicular"]], "other")
      )
    },
    Forecasts = describe_dynamics(fit),
    Status = describe_status(fit)
  )
  labels <- format(ifelse(nzchar(names(lines)), paste0(names(lines), ":"), ""))
  c(
    paste0("Curves denoised by ", method_names[[fit$method]], " (\"", fit$method, "\")"),
    paste0("  ", labels, " ", lines)
  )
}

#' @inheritParams describe_fit
#' @noRd
describe_noise <- function(fit) {
  noise <- as.list(fit$noise)
  level <- noise$removed + noise$remaining
  if (level < 5e-4) {
    return(if (level < 1e-12) "none found" else "under 0.1% of the variance")
  }
  left <- paste("about", as_percent(noise$remaining))
  if (noise$remaining < 5e-4) left <- "next to none"
  paste0(
    as_percent(level), " of the variance: ", as_percent(noise$removed), " was removed",
    if (fit$method != "pca") paste0(", ", left, " is left")
  )
}

#' @inheritParams describe_fit
#' @noRd
describe_signal <- function(fit) {
  d <- ncol(fit$model$basis)
  if (d == 0) {
    return("none; every denoised curve is the mean curve")
  }
  origin <- if (is.null(fit$selection)) {
    "as given"
  } else if (isTRUE(fit$selection$at_limit)) {
    "the most tried; see ?select_dimension"
  } else {
    paste("chosen by", fit$selection$method)
  }
  what <- if (fit$method == "pca") "" else if (d == 1) " that persists" else " that persist"
  paste0(count_of(d, "pattern"), what, " (", origin, ")")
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
  scores <- if (holds_series(object)) basis_scores(object)
  p_value <- tryCatch(white_noise_test(object)$p.value, ftsdenoise_error = function(e) NA_real_)
  structure(
    list(
      description = describe_fit(object), dimensions = dimensions(object),
      noise_level = suppressWarnings(noise_level(object)),
      patterns = pattern_table(object, scores), p_value = p_value,
      problems = find_problems(object, scores, p_value)
    ),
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
    share = squares / (nrow(scores) - 1) / fit$total_variance,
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
      Pattern = shown$pattern, `Share of variance` = as_percent(shown$share),
      `Correlation with the next curve` = formatC(shown$persistence, 2, format = "f"),
      check.names = FALSE
    ), row.names = FALSE)
    if (nrow(x$patterns) > 6) writeLines(paste(" and", nrow(x$patterns) - 6, "more in $patterns"))
  }
  writeLines(c("", describe_verdict(x$problems, x$p_value)))
  invisible(x)
}
