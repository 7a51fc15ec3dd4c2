dimension_methods <- c("bootstrap", "ascending", "ratio", "likelihood", "forecast")

#' Choose the dimension of the signal
#'
#' Finds how many patterns carry over from one curve to the next. Zero is a valid answer:
#' the curves are white noise.
#'
#' @details
#' The first three methods read the eigenvalues of K, the matrix of lagged covariances of [dfpca()].
#' It has one eigenvalue above zero for each pattern.
#'
#' * `"bootstrap"` is the method of Diks and Wouters (2023). It tests whether eigenvalue `max_d` is
#'   zero, then the one before, and so on, and stops at the first that is not. Each test is that of
#'   Bathia, Yao and Ziegelmann (2010): it keeps the curves' part in the earlier patterns and
#'   resamples the rest. As several tests are run, it errs towards too many patterns, which harms
#'   denoising less than too few.
#' * `"ascending"` runs the same tests from the first eigenvalue on, and stops at the first that
#'   may be zero.
#' * `"ratio"` takes the steepest drop from one eigenvalue to the next (Lam and Yao 2012), or zero
#'   if their sum is no larger than white noise would give. It needs no resampling, but finds only
#'   the strongest patterns when these differ much in size.
#' * `"likelihood"` is the choice that [denoise()] makes by default, by penalised likelihood.
#' * `"forecast"` takes the dimension with the smallest forecast error on later curves.
#'
#' By default the tests start at 10, or lower if fewer patterns hold 0.001% of the variance each.
#' If the start is itself the answer it is doubled, as long as further patterns hold 0.1% each.
#' The start can matter: a long series may show significant dependence in a pattern too small to
#' be of use. The tests and the ratio never go beyond the rank of the curves or a third of their
#' number. If a few patterns describe the curves exactly and all clearly carry over, there is no
#' noise, and the answer is their number.
#'
#' [set.seed()] fixes the result, which is the same for any number of threads.
#'
#' @param x `curves`, or anything that [as_curves()] takes. `"ratio"` and `"likelihood"` also take
#'   the result of [curve_moments()].
#' @param method `character(1)`: see the details.
#' @param max_d `integer(1)` or `NULL`: the largest dimension to consider.
#' @param replicates `integer(1)`: bootstrap samples for each test, at most a million.
#' @param alpha `numeric(1)`: the level of each test.
#' @param threads `integer(1)` or `NULL`: threads for the bootstrap. `NULL` reads the option
#'   `ftsdenoise.threads`, then `OMP_NUM_THREADS`, and is otherwise 2. No more are used than there
#'   are processors, and only one in a forked process such as those of [parallel::mclapply()].
#' @param ... `any`: must be empty.
#' @inheritParams dfpca
#' @param early_stop `logical(1)`: end each test once the remaining replicates cannot change its
#'   decision? The dimension is the same either way; `FALSE` gives more precise p-values.
#' @return A list with `print()`, `summary()` and `plot()` methods:
#' * `d`: the dimension.
#' * `tests`: a data frame with a row for each dimension `d` tried. For the bootstrap, it holds the
#'   `eigenvalue` of that number, the `p_value` of the hypothesis that it is zero, the `replicates`
#'   used and whether the hypothesis was `rejected`. Otherwise it holds a `criterion`, of which
#'   lower is better.
#' * `max_d`, and `at_limit`: whether a wider search might have found more.
#' @references
#' Bathia, N., Yao, Q. and Ziegelmann, F. (2010). Identifying the finite dimensionality of curve
#' time series. *The Annals of Statistics*, 38, 3352-3386. \doi{10.1214/10-AOS819}.
#'
#' Diks, C. and Wouters, B. (2023). Noise reduction for functional time series.
#' \doi{10.48550/arXiv.2307.02154}.
#'
#' Lam, C. and Yao, Q. (2012). Factor modeling for high-dimensional time series: inference for the
#' number of factors. *The Annals of Statistics*, 40, 694-726.
#' @examples
#' set.seed(1)
#' x <- simulate_curves(400, d = 2, points = 50)$observed
#' chosen <- select_dimension(x)
#' chosen
#' plot(chosen)
#' select_dimension(x, "likelihood")$d
#' @export
select_dimension <- function(x,
                             method = c(
                               "bootstrap", "ascending", "ratio", "likelihood", "forecast"
                             ),
                             max_d = NULL, replicates = 200, alpha = 0.05, threads = NULL, ...,
                             lags = 2, lag_weights = NULL, early_stop = TRUE) {
  check_no_dots(...)
  call <- environment()
  method <- check_choice(method, dimension_methods)
  if (!is.null(max_d)) max_d <- check_count(max_d)
  settings <- bootstrap_settings(replicates, alpha, threads, early_stop)
  local_spinner("Choosing the dimension")
  if (method %in% c("likelihood", "forecast")) {
    if (!missing(lags) || !is.null(lag_weights)) {
      abort_user(c(
        "Method {.val {method}} chooses its own lags.",
        i = "Leave {.arg lags} and {.arg lag_weights} out."
      ))
    }
    selection <- criterion_selection(x, method, max_d, call)
  } else {
    lag_weights <- check_lag_weights(lags, lag_weights, !missing(lags))
    reduced <- reduce_input(x, length(lag_weights))
    selection <- spectrum_selection(reduced, lag_weights, method, max_d, settings, call)
  }
  if (selection$at_limit) {
    inform_user(c(
      "The dimension found, {selection$d}, is the largest that was tried.",
      i = "More directions may persist. Raise {.arg max_d}, if there are curves enough."
    ))
  }
  selection
}

#' Select by the eigenvalues of K
#' @param reduced `list`: from `reduce_input()`.
#' @inheritParams bootstrap_selection
#' @inheritParams dynamic_spectrum
#' @noRd
spectrum_selection <- function(reduced, lag_weights, method, max_d, settings, call) {
  coordinates <- reduced$coordinates
  if (method != "ratio") check_has_scores(coordinates, call)
  spectrum <- dynamic_spectrum(coordinates, lag_weights, reduced$moments, call, max_d)
  if (method == "ratio") {
    ratio_selection(coordinates, spectrum, max_d, settings$alpha)
  } else {
    bootstrap_selection(coordinates, spectrum, method, max_d, settings, call)
  }
}

#' Select by the likelihood or by forecast errors
#' @inheritParams select_dimension
#' @inheritParams fit_coordinates
#' @noRd
criterion_selection <- function(x, method, max_d, call) {
  if (!is_moments(x)) x <- input_curves(x, call = call)
  found <- if (method == "forecast") {
    if (is_moments(x)) abort_needs_curves("Forecast errors need the curves", call)
    forecast_dimension(x, max_d, call)
  } else {
    settings <- changed_settings(list(smooth = FALSE), call)
    check_enough_curves(x, settings, call)
    reduced <- reduce_input(x, settings$lags, call)
    run_likelihood(reduced$coordinates, NULL, settings, reduced$moments, max_d, call)$selection
  }
  new_selection(found$d, found$tests, method, at_limit = identical(as.integer(found$d), max_d))
}

#' Assemble the result of a search for the dimension
#' @param d `integer(1)`: the dimension chosen.
#' @param tests `data.frame`: a row for each candidate `d`, with a `criterion` (lower is better) or
#'   the outcome of a test.
#' @param method `character(1)`: one of those of [select_dimension()].
#' @param max_d `integer(1)`: the largest candidate.
#' @param at_limit `logical(1)`: whether a wider search might have chosen more.
#' @param eigenvalues `numeric` or `NULL`: those of K, if the method reads them.
#' @param alpha `numeric(1)` or `NULL`: the level of the tests.
#' @noRd
new_selection <- function(d, tests, method, max_d = max(tests$d, d), at_limit = FALSE,
                          eigenvalues = NULL, alpha = NULL) {
  structure(
    list(
      d = as.integer(d), tests = tests, method = method, max_d = as.integer(max_d),
      at_limit = at_limit, eigenvalues = eigenvalues, alpha = alpha
    ),
    class = "ftsdenoise_dimension"
  )
}
