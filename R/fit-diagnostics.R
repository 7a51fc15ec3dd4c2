#' Can I trust this fit?
#'
#' A fit's [summary()][print.ftsdenoise_fit] ends with a verdict. It names a problem only if that is
#' large enough to change a result, and gives the argument that cures it, to pass to [denoise()] or
#' [update()][update.ftsdenoise_fit]. It has tried that remedy by fitting again, so a summary can
#' take as long as several fits. Above two million values it tries none. A `season`, `trend` or
#' `outliers` that you set to `FALSE` is not questioned.
#'
#' @section Problems:
#' The names are those in `summary(fit)$problems`.
#' * `transform`: the values are never negative, but over 0.5% of the denoised ones are. Or they are
#'   skewed, and `"log"` or `"sqrt"` would narrow the typical forecast interval by a tenth.
#' * `season`: a cycle of up to 13 curves makes up over 5% of the residuals and 0.2% of the
#'   variance. Or a longer one holds over 40% of the largest pattern, and forecasts lose it.
#' * `dependence`: over 10% of the residuals, and 0.5% of the variance, can be predicted from
#'   earlier residuals, and so is signal. `plot(autocorrelation(fit))` shows at which lags.
#' * `trend`: a straight line holds over half of the largest pattern, and forecasts do not continue
#'   it. Those of the default method do so by themselves.
#' * `outliers`: they hold over 5% of the variance, and the fit does not set them aside.
#' * `short`: method `"mise"` or `"orthogonal"` has fewer than 50 curves, or fewer than 10 for each
#'   pattern. With little noise, `"mise"` can then add noise without any sign of it.
#' * `unconverged`: the optimiser of method `"ml"` ran out of steps, as it can when a pattern is
#'   almost perfectly predictable.
#' * `unstable`: methods `"mise"` and `"orthogonal"` find the signal's variance by dividing by its
#'   covariance at lag two. If a pattern barely persists that long, the result can be negative or
#'   exceed the observed variance. Method `"mise"` also divides by the covariance of the noise
#'   outside the signal space. If [denoise()] warns that this added noise, raise the perpendicular
#'   `threshold`.
#'
#' @section Remarks:
#' What no argument cures follows the verdict as a remark: a problem above whose remedies all
#' failed, or a series so short that a weak pattern cannot be told from noise. On a long series
#' [white_noise_test()] finds dependence that is too small to matter, and the verdict says so.
#'
#' @examples
#' fit <- denoise(sunspot.month)
#' summary(fit)
#' summary(update(fit, transform = "sqrt"))
#' @name fit_diagnostics
NULL

# Beyond these many values, a summary does not fit again.
most_tried_values <- 2e6

#' What speaks against a fit
#' @inheritParams judge_convergence
#' @return The `problems` as named sentences, the `remedies` for them, and further `remarks`.
#' @noRd
find_problems <- function(fit, evidence) {
  checks <- list(
    unconverged = judge_convergence, unstable = judge_stability, outliers = judge_outliers,
    transform = judge_scale, trend = judge_trend, season = judge_cycles, short = judge_length,
    dependence = judge_dependence
  )
  found <- list(problems = character(), remedies = list(), remarks = character())
  for (name in names(checks)) {
    fault <- checks[[name]](fit, evidence)
    if (is.null(fault)) next
    remedy <- Find(function(remedy) cures(remedy, fit, checks[[name]]), fault$remedies)
    if (!is.null(remedy)) {
      found$problems[name] <- paste0(fault$what, " Fit with `", as_typed(remedy), "`.")
      found$remedies[[name]] <- remedy
    } else if (name %in% c("unconverged", "unstable")) {
      found$problems[name] <- paste(fault$what, "No other setting that was tried helps.")
    } else if (name != "short") {
      found$remarks[name] <- paste(fault$what, "No other setting that was tried helps.")
    }
  }
  if (is_short(fit) && !"short" %in% names(found$problems)) {
    found$remarks["short"] <- paste0(
      "With only ", count_of(fit$n, "curve"), ", a weak pattern may have been taken for noise."
    )
  }
  found
}

#' Whether a fit with other arguments passes a check, and is sound
#' @param remedy `list`: arguments of `denoise()`.
#' @param check `function(fit, evidence)`: one of those in fit-checks.R.
#' @inheritParams judge_convergence
#' @noRd
cures <- function(remedy, fit, check) {
  if (length(fit$data$values) > most_tried_values) {
    return(TRUE)
  }
  # The bootstrap of the paper's methods is slow, and would draw on the user's random numbers.
  if ((remedy$method %||% fit$method) != "ml") remedy$d <- remedy$d %||% ncol(fit$model$basis)
  refit <- function(...) suppressWarnings(suppressMessages(stats::update(fit, ...)))
  trial <- tryCatch(do.call(refit, remedy), ftsdenoise_error = function(e) NULL)
  is_sound <- function(fit) fit$diagnostics$converged && !fit$diagnostics$unstable
  !is.null(trial) && is_sound(trial) >= is_sound(fit) && is.null(check(trial, fit_evidence(trial)))
}

#' Arguments as the user would type them
#' @inheritParams cures
#' @noRd
as_typed <- function(remedy) {
  values <- vapply(remedy, deparse1, character(1), control = "niceNames")
  toString(paste(names(remedy), "=", values))
}

#' @param summary `summary.ftsdenoise_fit`.
#' @noRd
describe_verdict <- function(summary) {
  wrap <- function(text, ...) strwrap(text, width = 80, ...)
  p_value <- summary$p_value
  verdict <- if (length(summary$problems) > 0) {
    # What is to be typed stays on one line.
    listed <- sub(" (Fit with `.*`\\.)$", "\n\\1", paste("-", summary$problems))
    listed <- lapply(strsplit(listed, "\n"), function(parts) {
      c(wrap(parts[1], exdent = 2), sprintf("  %s", parts[-1]))
    })
    c("Verdict: use with care (see ?fit_diagnostics).", unlist(listed))
  } else if (any(names(summary$remarks) != "short")) {
    "Verdict: nothing to change (see ?fit_diagnostics)."
  } else {
    wrap(paste0("Verdict: no problem found. ", if (is.na(p_value)) {
      "The residuals could not be tested"
    } else if (p_value < 0.01) {
      "The dependence left in the residuals is too small to matter"
    } else {
      paste0("The residuals look like noise (p = ", signif(p_value, 2), ")")
    }, "; see ?fit_diagnostics."))
  }
  c(verdict, wrap(sprintf("Remark: %s", summary$remarks), exdent = 2))
}
