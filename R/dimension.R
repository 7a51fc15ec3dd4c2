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

#' The largest dimension to consider
#' @inheritParams bootstrap_selection
#' @noRd
largest_dimension <- function(coordinates, spectrum, max_d) {
  min(max_d %||% 10L, length(spectrum$values), coordinates$n %/% 4L)
}
