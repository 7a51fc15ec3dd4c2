#' @inheritParams build_curves
#' @noRd
#' @export
unpack.data.frame <- function(x, spec) { # nolint: object_name_linter.
  x <- without_derived_columns(x, spec)
  if (any(vapply(x, inherits, logical(1), "tf"))) {
    return(unpack_tf_table(x, spec))
  }
  table <- plain_columns(x, spec)
  if (inherits(x, "tbl_ts")) {
    spec$time <- spec$time %||% as.vector(attr(x, "index"))
  }
  value <- if (!is.null(spec$value)) pick_columns(table, "value", spec)
  grid <- if (is.character(spec$grid)) pick_columns(table, "grid", spec)
  free <- setdiff(names(table), c(value, grid))
  when <- table_times(table, free, spec)
  if (is.null(when) && is.null(spec$grid) && !is.null(time_headers(names(table)))) {
    return(unpack_turned(table, spec))
  }
  when <- when %||% unnamed_times(x, table, free, spec)
  free <- setdiff(free, c(when$columns, row_number_columns(table)))
  unpack_columns(table, when, list(value = value, grid = grid, free = free), spec)
}

#' A table's columns as plain vectors with distinct names; matrix columns are spread out
#' @param x `data.frame`.
#' @param spec `list`: the user's arguments.
#' @noRd
plain_columns <- function(x, spec) {
  if (nrow(x) == 0 || ncol(x) == 0) {
    abort_user("{.arg {spec$arg}} is empty: it has {nrow(x)} row{?s} of data.", call = spec$call)
  }
  columns <- lapply(as.list(x), function(column) {
    if (length(dim(column)) == 2) as.list(as.data.frame(column)) else list(plain_times(column))
  })
  names <- unlist(Map(function(parts, name) {
    if (length(parts) > 1) names(parts) else name
  }, columns, names(x)), use.names = FALSE)
  names[is.na(names) | names == ""] <- "(unnamed)"
  table <- stats::setNames(unlist(columns, recursive = FALSE), make.unique(names, " #"))
  nested <- vapply(table, is.list, logical(1))
  table[nested] <- lapply(table[nested], as.character)
  table
}

#' The columns that an argument names, by name in any case or by position
#' @param table `list`: named columns.
#' @param arg `character(1)`: the argument.
#' @inheritParams plain_columns
#' @noRd
pick_columns <- function(table, arg, spec) {
  given <- spec[[arg]]
  found <- if (is.character(given)) {
    loose <- match(tolower(clean_text(given)), tolower(clean_text(names(table))))
    ifelse(given %in% names(table), match(given, names(table)), loose)
  } else if (is.numeric(given)) {
    match(given, seq_along(table))
  }
  if (length(found) == 0 || anyNA(found)) {
    lacking <- if (length(found) > 0) given[is.na(found)][1] else given
    abort_user(c(
      "{.arg {arg}} must name a column, but there is none called {describe_value(lacking)}.",
      i = "The columns are {list_columns(names(table))}."
    ), call = spec$call)
  }
  columns <- unique(names(table)[found])
  check_distinct_names(c(columns, intersect(paste(columns, "#1"), names(table))), spec)
  columns
}

#' Refuse columns that had the same name, which `plain_columns()` has numbered
#' @param columns `character`.
#' @inheritParams plain_columns
#' @noRd
check_distinct_names <- function(columns, spec) {
  repeated <- setdiff(columns[paste(columns, "#1") %in% columns], "(unnamed)")
  if (length(repeated) > 0) {
    abort_user(c(
      "Several columns are called {.val {repeated[1]}}.",
      i = "Give each a name of its own."
    ), call = spec$call)
  }
}

#' The columns that only number the rows, as R and pandas write them
#' @inheritParams pick_columns
#' @noRd
row_number_columns <- function(table) {
  named <- grep("^(\\(unnamed\\)|X|[.]{3}1|Unnamed: 0|index|id|nr|no)$", names(table), value = TRUE)
  Filter(function(name) {
    numbers <- suppressWarnings(as.numeric(table[[name]]))
    isTRUE(all(numbers %% 1 == 0)) && !anyDuplicated(numbers)
  }, named)
}

#' Times for a table without a column of dates: row names, a leading column, or row numbers
#' @inheritParams plain_columns
#' @inheritParams table_times
#' @noRd
unnamed_times <- function(x, table, free, spec) {
  first <- intersect(names(table)[1], free)
  numbers_rows <- any(first %in% row_number_columns(table))
  if (length(first) == 1 && !numbers_rows && leads_with_time(table, spec)) {
    add_note("Took the time from the first column.")
    return(list(stamps = list(number = as.numeric(table[[1]])), columns = first))
  }
  names <- if (numbers_rows) as.character(table[[1]]) else if (.row_names_info(x) > 0) rownames(x)
  check_row_names(list(names, names(table)), spec)
  list(stamps = read_times(name_times(names, nrow(x), spec), spec))
}

#' Whether the numbers in the first column are times, though its name does not say so
#' @inheritParams table_times
#' @noRd
leads_with_time <- function(table, spec) {
  numbers <- suppressWarnings(as.numeric(table[[1]]))
  if (length(table) < 2 || anyNA(numbers) || anyDuplicated(numbers)) {
    return(FALSE)
  }
  name <- names(table)[1]
  on_grid <- grid_columns(names(table))
  apart <- length(on_grid) > 0 & !name %in% on_grid
  steps <- unique(diff(numbers))
  counts <- all(length(numbers) > 2, length(steps) == 1, abs(steps) == 1)
  # A file without a header may start with a counter, but R's own V1 is a column of a matrix.
  counter <- tolower(name) == "t" | (name == "V1" & !is.null(spec$separator))
  sum(counts, apart, are_years(numbers)) >= 2 | (counts & counter)
}

#' The columns that are named by times, if the columns are the curves
#' @param names `character`: the column names.
#' @noRd
time_headers <- function(names) {
  text <- sub("^X", "", sub(" #[0-9]+$", "", clean_text(names)))
  numbers <- suppressWarnings(as.numeric(text))
  labels <- utils::head(text, 6)
  labels <- seq_len(sum(cumprod(is.na(numbers[seq_along(labels)]) & !is_date_text(labels))))
  years <- numbers[-labels]
  turned <- length(labels) > 0 && length(years) >= 3 &&
    (looks_like_dates(text[-labels]) || (are_years(years) && all(abs(diff(years)) == 1)))
  if (turned) stats::setNames(text, names)[-labels]
}

#' Curves from a table with the times in its header and the grid in a column before them
#' @inheritParams unnamed_times
#' @noRd
unpack_turned <- function(table, spec) {
  refuse_arguments(spec, c("value", "period"), "a table whose columns are curves")
  add_note("The header holds the times, so each column was taken as a curve.")
  headers <- time_headers(names(table))
  labels <- table[setdiff(names(table), names(headers))]
  labels <- labels[which.min(vapply(labels, anyDuplicated, integer(1)) > 0)]
  domain <- header_domain(as.character(labels[[1]]))
  domain$axis <- domain$axis %||% if (names(labels) != "(unnamed)") names(labels)
  time <- curve_times(read_times(unname(headers), spec))
  loose_curves(t(table_numbers(table, names(headers), spec)), time, domain)
}
