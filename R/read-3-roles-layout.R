#' Curves from a table whose times are known: wide, long with a grid, or one series to fold
#' @param table `list`: named columns.
#' @param when `list`: from `table_times()`.
#' @param roles `list`: the columns named as `value`, `grid` and `key`, and the `free` rest.
#' @param spec `list`: the user's arguments.
#' @noRd
unpack_columns <- function(table, when, roles, spec) {
  keys <- table[roles$key]
  # Of many series, the longest shows the layout.
  rows <- if (length(keys) > 0) (\(groups) groups[[which.max(lengths(groups))]])(key_rows(keys))
  layout <- find_layout(take_rows(table, rows), take_rows(when$stamps, rows), roles, spec)
  values <- table_numbers(table, layout$value, spec, apart = !layout$wide)
  headers <- if (layout$wide && !all(grepl("^V[0-9]+$", layout$value))) layout$value
  check_orientation(headers, spec)
  domain <- if (layout$wide) column_domain(headers, length(layout$value), spec)
  parts <- c(list(values = values, lines = spec$lines), table[c(layout$grid, layout$variable)])
  for_each_key(keys, spec, long = !layout$wide, function(rows) {
    part <- take_rows(parts, rows)
    stamps <- take_rows(when$stamps, rows)
    spec$lines <- part$lines
    spec$bar <- if (is.null(rows)) spec$bar
    if (isTRUE(when$counted)) stamps$number <- seq_along(part$lines)
    if (layout$wide) {
      x <- row_curves(part$values, curve_times(stamps), domain, spec)
      return(as_given(merge_extra_hour(x, spec), replace(spec, "time", list(NULL))))
    }
    x <- if (length(layout$grid) == 0) {
      fold_series(part$values, stamps, when$columns, spec)
    } else if (length(layout$variable) == 0) {
      spread_points(part$values, stamps, part[-(1:2)], spec)
    } else {
      spread_variables(part$values, stamps, part[3], part[[4]], spec)
    }
    # Later tables with the same columns are read in the same way, even if they hold half a curve.
    x$domain$reading <- c(x$domain$reading, list(
      value = layout$value, time = when$columns, grid = layout$grid, period = spec$period,
      na = spec$na, date_order = spec$date_order, tz = spec$tz
    ), spec[intersect(c("step", "aggregate"), names(spec))])
    x
  })
}

#' Whether a table is `wide`, and its columns of the `value`, the `grid` and the `variable`
#' @param stamps `list`: from `read_times()`.
#' @inheritParams unpack_columns
#' @noRd
find_layout <- function(table, stamps, roles, spec) {
  free <- roles$free
  time <- curve_times(stamps)
  on_grid <- grid_columns(roles$value %||% free)
  grid <- roles$grid %||%
    if (length(on_grid) < 3 && is.null(spec$grid)) find_grid(table[free], time)
  if (length(grid) == 0 && is_wide(table[roles$value %||% free], time, on_grid, spec)) {
    value <- roles$value %||% wide_columns(table[free], on_grid, spec)
    check_one_series(table[setdiff(free, value)], list(time), spec)
    return(list(wide = TRUE, value = value))
  }
  variable <- if (identical(grid, "grid")) intersect("variable", free)
  value <- roles$value %||% value_column(table[setdiff(free, grid)], spec)
  places <- c(list(time), table[c(grid, variable)])
  check_one_series(table[setdiff(free, c(grid, value, variable))], places, spec)
  list(wide = FALSE, value = value, grid = grid, variable = variable)
}

#' Whether each row of a table is a curve
#' @param table `list`: the columns that may be values.
#' @param time `vector`: that of each row.
#' @param on_grid `character`: the columns whose names form a grid.
#' @inheritParams unpack_columns
#' @noRd
is_wide <- function(table, time, on_grid, spec) {
  long <- !is.null(spec$period) | identical(spec$aggregate, "count")
  if (long || !is.null(spec$grid)) {
    return(!long)
  }
  if (time_kind(time) == "second") {
    # Within a day, names such as zone1, zone2 are more often series than points of a curve.
    return(length(on_grid) >= 3 && (length(on_grid) > 30 || !any(grepl("^[[:alpha:]]", on_grid))))
  }
  length(table) > 20 || sum(vapply(table, holds_numbers, logical(1), spec$na)) > 1 ||
    (length(table) > 1 && time_kind(time) == "number")
}

#' The names that together form a grid, if most do
#' @param names `character`.
#' @noRd
grid_columns <- function(names) {
  plain <- unmark_repeated_hour(clean_text(names))
  forms_grid <- function(part) {
    part <- unique(plain[part])
    !is.null(header_cells(part) %||% header_grid(part) %||% header_variables(part))
  }
  stems <- gsub("-?[0-9.]+", "0", tolower(plain))
  usual <- stems == stems[which.max(tabulate(match(stems, stems)))]
  related <- stems %in% stems[duplicated(stems)]
  parts <- list(nzchar(names), grepl("0", stems), related, usual, !is.na(month_number(stems)))
  most <- Filter(function(part) sum(part) > max(1, length(names) / 2), unique(parts))
  as.character(names[Find(forms_grid, most)])
}

#' The columns of a wide table that hold the curves
#' @param table `list`: all columns but the time and the key.
#' @inheritParams is_wide
#' @noRd
wide_columns <- function(table, on_grid, spec) {
  check_distinct_names(names(table), spec)
  measured <- function(names) names[vapply(table[names], holds_numbers, logical(1), spec$na)]
  columns <- if (length(spec$grid) != length(table)) on_grid
  nameless <- all(!is.null(spec$file), grepl("^V[0-9]+$", names(table)), is.null(spec$grid))
  if (nameless) {
    # Without a header, the curve is the longest run of numbers; codes and flags stand apart.
    numbers <- measured(names(table))
    runs <- split(numbers, as.integer(substring(numbers, 2)) - seq_along(numbers))
    columns <- unlist(runs[lengths(runs) > length(numbers) / 2], use.names = FALSE)
  } else if (length(columns) >= 6 && length(measured(columns[1:6])) == 3) {
    # Values may each have a column of flags beside them.
    columns <- measured(columns)
  }
  if (is.null(spec$grid)) check_one_family(table, columns, measured, spec)
  plain <- length(columns) < 3
  if (plain) {
    # With no grid to go by, only what is plainly not a measurement is left out.
    is_label <- vapply(table, function(column) {
      !holds_numbers(column, spec$na) && (is_constant(column) || holds_dates(column))
    }, logical(1))
    columns <- names(table)[!is_label | all(is_label)]
  }
  if (all(is.null(spec$grid), plain | nameless)) check_identifiers(table[columns], nameless, spec)
  others <- setdiff(names(table), columns)
  count <- count_of(length(others), "column")
  if (length(others) > 0) add_note("Left out ", count, " off the grid: ", list_columns(others), ".")
  columns
}

#' The family of each name: what stands around its last number, or else its first; or NA
#' @param names `character`.
#' @param least `integer(1)`: how many names make a family.
#' @noRd
family_names <- function(names, least) {
  names <- tolower(clean_text(names))
  around <- function(after) {
    stems <- sub(paste0("[ _.-]*[0-9]+([.:][0-9]+)*[+]?", after), "", names, perl = TRUE)
    replace(stems, stems == names | tabulate(match(stems, stems))[match(stems, stems)] < least, NA)
  }
  last <- around("(?=[^0-9]*$)")
  ifelse(is.na(last), around(""), last)
}

#' Ask which family of numbered columns is meant, unless the grid holds them all
#' @param measured `function(names)`: those of them that hold numbers.
#' @inheritParams wide_columns
#' @noRd
check_one_family <- function(table, on_grid, measured, spec) {
  # Without a grid, a pair such as PM10 and PM25 is two series like the others.
  families <- split(names(table), family_names(names(table), 2 + (length(on_grid) < 3)))
  families <- Filter(function(names) length(measured(utils::head(names, 3))) > 0, families)
  if (length(families) > 1 && !all(unlist(families) %in% on_grid)) {
    families <- families[order(-lengths(families))]
    stems <- substr(vapply(families, `[`, "", 1), 1, nchar(names(families)))
    stems <- ifelse(tolower(stems) == names(families), stems, names(families))
    abort_choice(
      paste0("There are several families of numbered columns: ", list_columns(stems), "."),
      "Name one family, or the columns themselves, as `value`:", list(value = stems[[1]]), spec
    )
  }
}

#' Ask for the values if a column that never changes, such as a station's number, is among them
#' @param nameless `logical(1)`: is this a file without a header?
#' @inheritParams wide_columns
#' @noRd
check_identifiers <- function(table, nameless, spec) {
  constant <- vapply(table, function(x) identical(x[1], x[2]) && is_constant(x), logical(1))
  telling <- "(^|[^a-z])(id|code|lat|lon|site|stn)|station|elevation"
  level <- vapply(table[constant], function(column) sample_numbers(column)[1], numeric(1))
  # A pegged rate, or no output in winter, is a series like the others.
  coded <- level %% 1 == 0 & level > 1
  if (nameless) coded <- level != 0 & any(coded | level == 1, na.rm = TRUE)
  fixed <- names(level)[which(coded | grepl(telling, tolower(clean_text(names(table))))[constant])]
  if (length(fixed) == 0 || all(constant) || length(table[[1]]) < 3) {
    return(invisible())
  }
  problem <- paste0("A column that never changes may be an identifier: ", list_columns(fixed), ".")
  # Nameless curves may all start from one value, as an index does from 100.
  cells <- chartr(",", ".", typical_cells(spread_sample(table[!constant]), all = FALSE))
  ends <- stats::quantile(as_number(cells), 0:1, na.rm = TRUE)
  if (nameless && isTRUE(all(abs(level[fixed] - mean(ends)) <= 0.6 * diff(ends)))) {
    return(warn_user(c("{problem}", i = "If so, name the other columns as {.arg value}.")))
  }
  abort_choice(
    problem, "Name the columns that make a curve as `value`, or one series and its `period`:",
    list(value = setdiff(names(table), fixed)), spec
  )
}

#' Whether all elements are the same
#' @param x `vector` or `NULL`.
#' @noRd
is_constant <- function(x) length(unique(spread_sample(x))) <= 1 && length(unique(x)) <= 1

#' Curves from a table with the times in its header and the grid in a column before them
#' @inheritParams unpack_columns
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
  with_step(loose_curves(t(table_numbers(table, names(headers), spec)), time, domain), spec)
}

#' The one column of a long table that can be the value; none if the rows are only counted
#' @param table `list`: all columns but the time, the key and the grid.
#' @inheritParams unpack_columns
#' @noRd
value_column <- function(table, spec) {
  table <- table[!grepl("timestamp|datetime", tolower(names(table)))]
  table <- Filter(function(column) holds_numbers(column, spec$na, empty = FALSE), table)
  if (length(table) != 1 && identical(spec$aggregate, "count")) {
    return(character())
  }
  if (length(table) == 0) {
    abort_user(c(
      "{.arg {spec$arg}} has no column of numeric values beside its times.",
      i = "If one was taken for the time or the grid, name it as {.arg value}.",
      i = "To count the rows, give a {.arg step} and {.code aggregate = \"count\"}."
    ), call = spec$call)
  }
  if (length(table) > 1) {
    counters <- vapply(table, function(x) !is.unsorted(sample_numbers(x)), logical(1))
    abort_choice(
      paste0("Several columns could be the value: ", list_columns(names(table)), "."),
      "Name one as `value`, or several to treat them as variables of one curve:",
      list(value = names(table)[which.min(counters)]), spec
    )
  }
  names(table)
}

#' Refuse a table that holds several series, naming the one or two columns that tell them apart
#' @param table `list`: all columns but the time, the grid and the value.
#' @param places `list`: the times, and the columns of the grid.
#' @inheritParams unpack_columns
#' @noRd
check_one_series <- function(table, places, spec) {
  if (length(table) == 0 || !is.null(spec$aggregate)) {
    return(invisible())
  }
  time <- as.double(places[[1]])
  rows <- order(time)[seq_len(min(length(time), 1e5))]
  gaps <- function(key) {
    group <- row_groups(c(take_rows(c(places[-1], table[key]), rows), list(0 * rows)))
    diff(time[rows][order(group)])[diff(sort(group)) == 0]
  }
  mixed <- gaps(NULL)
  if (length(mixed) == 0 || isTRUE(whole_steps(mixed, lower_median(mixed)) > 0.98)) {
    return(invisible())
  }
  few <- Filter(function(x) length(unique(x[rows])) %in% seq_len(length(rows) / 4)[-1], table)
  pairs <- if (length(few) > 1) utils::combn(utils::head(names(few), 6), 2, simplify = FALSE)
  key <- Find(x = c(as.list(names(few)), pairs), function(key) {
    own <- gaps(key)
    step <- lower_median(own)
    # Series share their times, or each keeps to a step between the readings of the others.
    shared <- mean(mixed == 0) >= 0.3 & mean(own == 0) < 0.02
    isTRUE(shared || mean(mixed < step / 2) > 0.05 + 3 * mean(abs(own / step - 1) > 0.15))
  })
  if (!is.null(key)) {
    series <- list_columns(names(key_rows(take_rows(table[key], rows))), 4)
    abort_choice(
      paste0("There are several series, told apart by ", list_columns(key), ": ", series, "."),
      "Make that the `grid`, or the `key` to get curves for each, as `denoise_each()` takes them:",
      list(key = c(spec$key, key)), spec
    )
  }
}

#' The column that tells apart the rows of each time, if exactly one does
#' @param table `list`: all columns but the time and the value.
#' @inheritParams is_wide
#' @noRd
find_grid <- function(table, time) {
  # Rows that share an instant are usually several series, which the user must choose from.
  if (time_kind(time) == "second") table <- table[names(table) %in% c("row", "column", "grid")]
  rows <- if (length(table) > 0) cpp_distinct(time)$index
  if (is.null(rows) || max(rows) > 0.6 * length(rows)) {
    return(NULL)
  }
  known <- Find(function(names) all(names %in% names(table)), list(c("row", "column"), "grid"))
  found <- Filter(function(column) {
    points <- match(column, unique(column))
    max(points) <= 1.2 * max(tabulate(rows)) &&
      mean(duplicated(rows + as.double(max(rows)) * points)) < 0.05
  }, if (is.null(known)) table)
  if (length(found) == 1) names(found) else known
}
