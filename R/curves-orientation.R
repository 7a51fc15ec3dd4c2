#' Catch data whose columns are the curves, unless the user gave the grid
#' @param headers `character` or `NULL`: the column names.
#' @inheritParams build_curves
#' @noRd
check_orientation <- function(headers, spec) {
  if (length(headers) < 2 || !is.null(spec$grid)) {
    return(invisible())
  }
  headers <- sub("^X", "", clean_text(headers))
  advice <- "Rows must be curves: turn the data around with {.code t()}, or give {.arg grid}."
  if (looks_like_dates(headers)) {
    abort_user(c("The columns are named by dates, such as {headers[2]}.", i = advice), spec$call)
  }
  years <- as_number(headers)
  if (are_years(years) && all(diff(years) %in% c(-1, 1, 5))) {
    warn_user(c("The columns are named like years, such as {headers[2]}.", i = advice))
  }
}

#' Warn of data whose rows are named like a grid, while their columns are not
#' @param names `list` or `NULL`: the names along each dimension.
#' @inheritParams build_curves
#' @noRd
check_row_names <- function(names, spec) {
  rows <- names[[1]]
  if (!is.null(spec$grid %||% spec$time) || !is_plain_grid(rows) || looks_like_dates(rows)) {
    return(invisible())
  }
  if (!any(vapply(names[-1], is_plain_grid, logical(1), whole = TRUE))) {
    turn <- if (length(names) > 2) "aperm" else "t"
    warn_user(c(
      "The rows are named like grid points, such as {rows[2]}, but were taken as the curves.",
      i = "Time must come first: turn the data around with {.fn {turn}}, or give {.arg time}."
    ))
  }
}

#' Whether names are beyond doubt a grid: hours, months, maturities, ages or fractions
#' @param names `character` or `NULL`.
#' @param whole `logical(1)`: do whole numbers count, which as row names may number the curves?
#' @noRd
is_plain_grid <- function(names, whole = FALSE) {
  # The first names settle it, however many rows there are.
  names <- utils::head(names, 50)
  found <- if (length(names) >= 3) header_grid(names)
  if (is.null(found) || !is.null(found$axis)) {
    return(!is.null(found))
  }
  numbers <- all(is_number_text(names)) && (whole || any(found$grid %% 1 != 0))
  (numbers || !is.null(age_grid(tolower(names)))) && !are_years(found$grid)
}
