# Step 3: which columns are the time, the grid, the key and the values?

#' @inheritParams build_curves
#' @noRd
#' @export
unpack.data.frame <- function(x, spec) { # nolint: object_name_linter.
  x <- without_derived_columns(x, spec)
  if (any(vapply(x, inherits, logical(1), "tf"))) {
    return(unpack_tf_table(x, spec))
  }
  report_progress(spec, "roles")
  table <- plain_columns(x, spec)
  spec <- tsibble_roles(x, spec)
  roles <- list(
    value = pick_columns(table, "value", spec), key = pick_columns(table, "key", spec),
    grid = if (is.character(spec$grid)) pick_columns(table, "grid", spec)
  )
  free <- setdiff(names(table), unlist(roles))
  when <- table_times(table, free, spec)
  if (is.null(when) && is.null(spec$grid) && !is.null(time_headers(free))) {
    return(for_each_key(table[roles$key], spec, function(rows) {
      unpack_turned(take_rows(table[free], rows), spec)
    }))
  }
  when <- when %||% unnamed_times(x, table, free, spec)
  spec$lines <- without(spec$lines %||% seq_len(nrow(x)), when$untimed)
  table <- lapply(table, without, when$untimed)
  roles$free <- setdiff(free, c(when$columns, row_number_columns(table)))
  unpack_columns(table, when, roles, spec)
}

#' The arguments with a tsibble's index as the time, and its key as the key
#'
#' Between whole days, a lone key or one that spells a grid is the grid, unless `period` is given.
#' @inheritParams plain_columns
#' @noRd
tsibble_roles <- function(x, spec) {
  if (!inherits(x, "tbl_ts")) {
    return(spec)
  }
  spec$time <- spec$time %||% as.vector(attr(x, "index"))
  keys <- lapply(as.list(attr(x, "key")), function(key) if (is.atomic(key)) unique(key))
  keys <- keys[lengths(keys) > 1 & !names(keys) %in% c(spec$grid, spec$value, spec$key)]
  long <- is.null(spec$period %||% spec$grid) && length(grid_columns(names(x))) < 3
  if (long && !inherits(x[[attr(x, "index")]], "POSIXct")) {
    spelt <- vapply(keys, function(key) !is.null(header_grid(as.character(key))), logical(1))
    keys <- keys[!spelt & length(c(keys, spec$key)) > 1 | spelt & sum(spelt) > 1]
  }
  spec$key <- c(spec$key, if (length(keys) > 0) names(keys))
  spec
}

#' Curves from all rows of a table, or finished curves from those of each key, as a named list
#' @param keys `list`: the columns that tell series apart, if any.
#' @param make `function(rows)`: gives curves from some rows, or from all if `rows` is NULL.
#' @param long `logical(1)`: is a row only one value, and so no series?
#' @inheritParams plain_columns
#' @noRd
for_each_key <- function(keys, spec, make, long = FALSE) {
  if (length(keys) == 0) {
    return(make(NULL))
  }
  groups <- key_rows(keys)
  lone <- long & lengths(groups) == 1 & max(lengths(groups)) > 1
  note_left_out(names(groups)[lone], "key", "with a single row")
  groups <- groups[!lone]
  said <- NULL
  series <- Map(names(groups), groups, seq_along(groups), f = function(name, rows, i) {
    report_progress(spec, "step", 2 * (i - 1) / length(groups))
    rlang::try_fetch(
      with_notes(finish_curves(make(rows), spec), function(notes) {
        said <<- c(said, paste0("\"", name, "\": ", paste(notes, collapse = " ")))
      }),
      ftsdenoise_error = function(failure) {
        problem <- "Cannot read series {.val {name}}."
        cli::cli_abort(problem, class = "ftsdenoise_error", parent = failure, call = spec$call)
      }
    )
  })
  more <- if (length(said) > 3) paste("There are such notes on", length(said) - 3, "more series.")
  for (note in c(utils::head(said, 3), more)) add_note(note)
  series
}

#' The rows of each key, named by it, in the order in which the keys appear
#' @inheritParams for_each_key
#' @noRd
key_rows <- function(keys) {
  groups <- split(seq_along(keys[[1]]), row_groups(keys))
  first <- take_rows(keys, vapply(groups, `[`, integer(1), 1))
  names <- do.call(paste, c(lapply(unname(first), function(key) {
    if (is.numeric(key)) format_numbers(key, 15) else key
  }), sep = "/"))
  stats::setNames(groups, make.unique(names))[order(vapply(groups, `[`, integer(1), 1))]
}

#' A number from 1 for each row, the same for rows that are equal
#' @param columns `list`.
#' @noRd
row_groups <- function(columns) {
  data.table::frankv(lapply(unname(columns), function(x) match(x, x)), ties.method = "dense")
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

#' The columns that an argument names, or NULL if it is not given
#' @param table `list`: named columns.
#' @param arg `character(1)`: the argument.
#' @inheritParams plain_columns
#' @noRd
pick_columns <- function(table, arg, spec) {
  given <- spec[[arg]]
  if (is.null(given)) {
    return(NULL)
  }
  found <- as.list(match(given, if (is.character(given)) names(table) else seq_along(table)))
  for (i in which(is.na(found))) {
    found[i] <- list(if (is.character(given)) loose_matches(given[i], names(table), spec))
  }
  if (any(lengths(found) == 0)) {
    lacking <- given[lengths(found) == 0][1]
    abort_user(c(
      "{.arg {arg}} must name a column, but there is none called {describe_value(lacking)}.",
      i = "The columns are {list_columns(names(table))}."
    ), call = spec$call)
  }
  columns <- unique(names(table)[unlist(found)])
  check_distinct_names(c(columns, intersect(paste(columns, "#1"), names(table))), spec)
  columns
}

#' The columns that a word stands for: in another case, as their family, or as a name's beginning
#' @param word `character(1)`.
#' @param names `character`: of all columns.
#' @inheritParams plain_columns
#' @noRd
loose_matches <- function(word, names, spec) {
  plain <- tolower(clean_text(names))
  start <- tolower(clean_text(word))
  family <- which(family_names(names, 2) == start)
  begun <- which(startsWith(plain, start) & nzchar(start))
  found <- Find(length, list(which(plain == start)[1][start %in% plain], family, begun))
  one_grid <- length(found) > 2 && !grepl("[0-9]$", start) && !is.null(header_grid(names[found]))
  if (length(found) > 1 && !identical(found, family) && !one_grid) {
    abort_user("{.val {word}} begins several names: {list_columns(names[found])}.", spec$call)
  }
  as.integer(found)
}

#' Ask the user to choose, and show the call that does
#' @param problem,remedy `character(1)`: plain text.
#' @param answer `list`: the arguments to add.
#' @inheritParams plain_columns
#' @noRd
abort_choice <- function(problem, remedy, answer, spec) {
  given <- Filter(function(x) length(x) %in% 1:6 && is.vector(x), spec$given)
  call <- if (is.null(spec$file)) quote(as_curves(x)) else call("read_curves", spec$file)
  call <- deparse1(as.call(c(as.list(call), utils::modifyList(as.list(given), answer))))
  abort_user(c("{problem}", i = "{remedy}", ">" = "{call}"), call = spec$call)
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
    numbers <- as_number(table[[name]])
    isTRUE(all(numbers %% 1 == 0)) && !anyDuplicated(numbers)
  }, named)
}
