#' The paper's dimension test with its defaults, for `d = NULL`
#' @inheritParams bootstrap_selection
#' @return What [select_dimension()] returns.
#' @noRd
bootstrap_dimension <- function(coordinates, spectrum, call) {
  check_has_scores(coordinates, call)
  settings <- bootstrap_settings(call = call)
  selection <- bootstrap_selection(coordinates, spectrum, "bootstrap", NULL, settings, call)
  if (selection$at_limit) inform_search_limit(selection$d)
  selection
}

#' @inheritParams fit_coordinates
#' @noRd
check_has_scores <- function(coordinates, call) {
  if (is.null(coordinates$scores)) abort_needs_curves("The bootstrap resamples the curves", call)
}

#' @param reason `character(1)`: why moments will not do.
#' @inheritParams fit_coordinates
#' @noRd
abort_needs_curves <- function(reason, call) {
  abort_user(c(
    "{reason}, and {.arg x} holds only their moments.",
    i = "Find {.arg d} with {.fn select_dimension}, by method {.val likelihood} or {.val ratio}."
  ), call = call)
}

#' @inheritParams select_dimension
#' @inheritParams fit_coordinates
#' @noRd
bootstrap_settings <- function(replicates = 200, alpha = 0.05, threads = NULL, early_stop = TRUE,
                               call = caller_env()) {
  replicates <- check_count(replicates, max = limits$replicates, call = call)
  alpha <- check_number(alpha, 0, 1, open = TRUE, call = call)
  list(
    replicates = replicates, alpha = alpha, threads = resolve_threads(threads, call),
    early_stop = check_flag(early_stop, call = call),
    # The paper rejects when fewer than alpha * replicates exceed the observed eigenvalue.
    enough = ceiling(alpha * replicates * (1 - 1e-12))
  )
}

#' Run the sequence of bootstrap tests
#' @param spectrum `list`: from `dynamic_spectrum()`.
#' @param settings `list`: from `bootstrap_settings()`.
#' @inheritParams select_dimension
#' @inheritParams fit_coordinates
#' @noRd
bootstrap_selection <- function(coordinates, spectrum, method, max_d, settings, call) {
  if (1 / (settings$replicates + 1) > settings$alpha) {
    warn_user(c(
      "{settings$replicates} replicate{?s} cannot give a test at level {settings$alpha}.",
      i = "Raise {.arg replicates} to {ceiling(1 / settings$alpha)} or more."
    ))
  }
  settings$seed <- sum(floor(stats::runif(2) * 2^26) * c(1, 2^26))
  starts <- search_starts(coordinates, spectrum, max_d)
  counts <- matrix(NA_integer_, 2, max(starts))
  for (start in starts) {
    found <- test_sequence(coordinates, spectrum, method, start, counts, settings, call)
    counts <- found$counts
    if (found$d < start) break
  }
  tested <- which(!is.na(counts[1, ]))
  if (method != "ascending") tested <- rev(tested)
  eigenvalues <- spectrum$values * coordinates$unit^4
  tests <- list2DF(list(
    d = tested, eigenvalue = eigenvalues[tested], p_value = counts[1, tested] / counts[2, tested],
    replicates = counts[2, tested], rejected = counts[1, tested] < settings$enough
  ))
  rank <- length(eigenvalues)
  # The tests overlook a small direction beside a large one, even where there is no noise at all.
  overlooked <- found$d < rank && rank <= max(starts) && is_noise_free(coordinates, spectrum)
  selection <- new_selection(
    if (overlooked) rank else found$d, tests, method,
    max_d = start, at_limit = found$d == start && start < rank,
    eigenvalues = eigenvalues, alpha = settings$alpha
  )
  selection$noise_free <- overlooked
  selection
}

#' Test down from `start`, or up to it, until the dimension is found
#' @param start `integer(1)`: the largest dimension.
#' @param counts `matrix`: a column for each dimension, from `bootstrap_test()` or NA if untested.
#' @inheritParams bootstrap_selection
#' @return `d` and the new `counts`.
#' @noRd
test_sequence <- function(coordinates, spectrum, method, start, counts, settings, call) {
  if (start == 0) {
    return(list(d = 0L, counts = counts))
  }
  session <- run_core(cpp_bootstrap_open(
    coordinates$scores, coordinates$absent, spectrum$vectors[, seq_len(start), drop = FALSE],
    spectrum$lag_weights
  ), call)
  on.exit(cpp_bootstrap_close(session))
  rejects <- function(d) {
    if (is.na(counts[1, d])) {
      counts[, d] <<- bootstrap_test(session, d, spectrum$values[d], settings, call)
    }
    counts[1, d] < settings$enough
  }
  d <- if (method == "ascending") {
    Position(Negate(rejects), seq_len(start), nomatch = start + 1L) - 1L
  } else {
    Position(rejects, seq_len(start), right = TRUE, nomatch = 0L)
  }
  list(d = d, counts = counts)
}

#' The largest dimension to consider and, should that be the answer, the next ones to try
#'
#' A long series shows significant dependence even in directions too small to matter, and the
#' descent stops at the first that it meets. So it starts low, and rises only while every direction
#' so far persists and more of some size are left.
#' @inheritParams bootstrap_selection
#' @noRd
search_starts <- function(coordinates, spectrum, max_d) {
  rank <- length(spectrum$values)
  # As the dimension nears the number of curves, any series can be fitted.
  most <- min(rank, coordinates$n %/% 3L)
  if (!is.null(max_d) || rank == 0) {
    return(min(max_d, most))
  }
  shares <- colSums(spectrum$vectors^2 * coordinates$variances)
  reaching <- function(share) max(which(shares >= share), 1L)
  exactly_low_rank <- rank <= 10 && rank < nrow(coordinates$axes)
  first <- min(10L, most, if (!exactly_low_rank) reaching(1e-5))
  unique(pmax(first, pmin(c(10L, 20L, 40L, 80L), most, reaching(1e-3))))
}

#' Test that eigenvalue `d` is zero
#' @param session `externalptr`: from `cpp_bootstrap_open()`.
#' @param d `integer(1)`: which eigenvalue.
#' @param eigenvalue `numeric(1)`: its observed value.
#' @inheritParams bootstrap_selection
#' @return The number of replicates that reached it, and the number run.
#' @noRd
bootstrap_test <- function(session, d, eigenvalue, settings, call) {
  progress <- NULL
  if (rlang::is_interactive()) {
    local_tick(NULL)
    bar <- cli::cli_progress_bar(paste("Testing dimension", d), total = settings$replicates)
    progress <- function(done) cli::cli_progress_update(set = done, id = bar)
  }
  run_core(cpp_bootstrap_test(session, d - 1L, eigenvalue, settings, progress), call)
}

#' Say that the dimension is the largest that the tests considered
#' @param d `integer(1)`: the dimension selected.
#' @noRd
inform_search_limit <- function(d) {
  inform_user(c(
    "The signal has dimension {d}, the largest that was tried; more directions may persist.",
    i = "To search further, get {.arg d} from {.code select_dimension(x, max_d = )}."
  ))
}
