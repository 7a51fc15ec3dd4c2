# Inputs are kept as a named list of class "ftsdenoise_inputs". Each has the `time` of its rows,
# ascending, and their `values`: a matrix of numbers, or of one column of text for a factor. An
# input of curves also has their `domain`. Inputs that came without times get those of the curves.

#' Refuse an `xreg` that is not a list of named inputs
#' @inheritParams denoise
#' @inheritParams denoise_settings
#' @noRd
check_xreg <- function(xreg, call) {
  # A wider matrix is more likely the curves of one input.
  if (identical(class(xreg)[1], "matrix") && length(colnames(xreg)) %in% 1:11) {
    xreg <- as.data.frame(xreg)
  }
  if (length(xreg) == 0) {
    return(NULL)
  }
  plain <- rlang::is_bare_list(xreg) || inherits(xreg, c("data.frame", "ftsdenoise_inputs"))
  if (!(plain && rlang::is_dictionaryish(xreg))) {
    abort_user(c(
      "{.arg xreg} must be a list or data frame with a name of its own for each input.",
      i = "For example {.code xreg = list(temperature = temperature)}."
    ), call = call)
  }
  xreg
}

#' What the user gave as `xreg`, as inputs with times
#' @param xreg `list`, `data.frame` or `NULL`: from `check_xreg()`.
#' @param x `curves`: those given, with the times that the baseline goes by.
#' @param ahead `integer(1)`: how many curves will be forecast after them.
#' @param known `logical(1)`: does the fit have the inputs of `x` already?
#' @inheritParams denoise_settings
#' @noRd
timed_inputs <- function(xreg, x, call, ahead = 0, known = FALSE) {
  if (is.null(xreg) || inherits(xreg, "ftsdenoise_inputs")) {
    return(xreg)
  }
  parts <- if (is.data.frame(xreg)) table_inputs(xreg, x, call) else xreg
  inputs <- do.call(c, unname(Map(read_input, parts, names(parts), MoreArgs = list(x, call))))
  inputs <- Map(function(input, name) {
    input$time <- input$time %||% row_times(nrow(input$values), name, x, ahead, known, call)
    check_input_times(input, name, x, call)
  }, inputs, names(inputs))
  structure(inputs, class = "ftsdenoise_inputs")
}

#' The columns of a data frame, each with its column of dates or instants if there is one
#' @inheritParams timed_inputs
#' @noRd
table_inputs <- function(xreg, x, call) {
  xreg <- as.data.frame(xreg)
  stamps <- vapply(xreg, inherits, logical(1), c("Date", "POSIXt"))
  if (sum(stamps) > 1 || all(stamps)) {
    abort_user(c(
      "{.arg xreg} must have at most one column of times, and inputs in the others.",
      i = "Its columns of times are {.val {names(xreg)[stamps]}}."
    ), call = call)
  }
  if (!any(stamps)) {
    return(as.list(xreg))
  }
  lapply(which(!stamps), function(column) xreg[c(which(stamps), column)])
}

#' One element of `xreg` as a named list of inputs: one for each of its variables
#' @param given `any`: the element.
#' @param name `character(1)`: its name.
#' @inheritParams timed_inputs
#' @noRd
read_input <- function(given, name, x, call) {
  arg <- paste0("xreg$", name)
  series <- single_series(given, x)
  if (!is.null(series)) {
    return(stats::setNames(list(series_input(series$values, series$time, arg, call)), name))
  }
  curves <- restore_season(input_curves(given, arg, call), call)
  by_number <- inherits(given, "curves") && is.numeric(x$time) && all(x$time %in% curves$time)
  variables <- split_variables(curves)
  inputs <- lapply(variables, function(own) {
    list(
      time = if (has_times(own) || by_number) own$time, values = own$values,
      domain = if (ncol(own) > 1) own$domain
    )
  })
  stats::setNames(inputs, if (length(inputs) > 1) paste0(name, ".", names(variables)) else name)
}

#' The `values` and `time` of an input with one value for each curve; NULL for any other
#' @inheritParams read_input
#' @noRd
single_series <- function(given, x) {
  if (inherits(given, "zoo") && NCOL(given) == 1) {
    given <- data.frame(stats::time(given), as.vector(given))
  }
  if (is.data.frame(given)) {
    is_pair <- ncol(given) == 2 && time_kind(given[[1]]) == time_kind(x$time)
    if (is_pair && !anyDuplicated(given[[1]])) list(time = given[[1]], values = given[[2]])
  } else if (all(is.atomic(given), NCOL(given) == 1, length(dim(given)) <= 2)) {
    vector_series(given, x)
  }
}

#' The same for a vector or a `ts`; NULL if that has several values for each curve
#' @inheritParams read_input
#' @noRd
vector_series <- function(given, x) {
  if (!stats::is.ts(given) || !has_times(x)) {
    return(list(values = given))
  }
  if (stats::frequency(given) * x$calendar$step <= 1.5) {
    is_timed <- stats::start(given)[1] != 1 && is.numeric(x$time)
    list(values = given, time = if (is_timed) as.vector(stats::time(given)))
  }
}

#' @param values `vector`: numbers or levels.
#' @param time `vector` or `NULL`.
#' @param arg `character(1)`: the input, as the user would type it.
#' @inheritParams timed_inputs
#' @noRd
series_input <- function(values, time, arg, call) {
  is_level <- is.factor(values) || is.character(values)
  if (!(is_level || is.numeric(values) || is.logical(values)) || any(is.infinite(values))) {
    abort_user(c(
      "{.arg {arg}} must be curves, finite numbers or a factor, not {describe_value(values)}.",
      i = "Set unknown values to NA."
    ), call = call)
  }
  rows <- if (is.null(time)) seq_along(values) else order(time, na.last = NA)
  values <- if (is_level) as.character(values) else as.double(values)
  list(time = time[rows], values = cbind(values[rows], deparse.level = 0))
}

#' The times of an input that is matched by row
#' @param rows `integer(1)`: how many it has.
#' @inheritParams read_input
#' @inheritParams timed_inputs
#' @noRd
row_times <- function(rows, name, x, ahead, known, call) {
  n <- nrow(x)
  is_future <- if (known) rows < n | rows == ahead else rows < n & rows <= ahead
  if (ahead > 0 && is_future) {
    return(next_times(x, rows))
  }
  one_per_value <- all(ncol(x) > 2, rows >= (n - 1) * ncol(x), rows != n + ahead)
  if (rows >= n && !one_per_value) {
    return(c(x$time, next_times(x, rows - n)))
  }
  # The curves that the calendar filled in have no row in the user's data.
  if (rows == length(observed_rows(x))) {
    return(x$time[observed_rows(x)])
  }
  abort_user(c(
    "The input {.val {name}} has {rows} row{?s} for {n} curve{?s}.",
    i = "Without times, it needs a row for each curve given, then one for each to be forecast.",
    i = if (one_per_value) "If it has a value for each grid point, pass it through {.fn as_curves}."
  ), call = call)
}

#' Refuse times that cannot be matched with the curves'
#' @param input `list`: one input.
#' @inheritParams read_input
#' @noRd
check_input_times <- function(input, name, x, call) {
  kinds <- c(number = "numbers", day = "dates", second = "instants")
  if (time_kind(input$time) != time_kind(x$time)) {
    abort_user(c(
      "The times of the input {.val {name}} are {kinds[[time_kind(input$time)]]}, and those of the
       curves are {kinds[[time_kind(x$time)]]}.",
      i = "Give both the same kind of {.arg time} in {.fn as_curves}, or pass bare values."
    ), call = call)
  }
  usual <- function(time) stats::median(diff(as.double(time)))
  if (isTRUE(usual(input$time) < 0.6 * usual(x$time))) {
    abort_user(c(
      "The input {.val {name}} has several rows for each curve.",
      i = "Average it over each curve's period, or make curves of it with {.fn as_curves}."
    ), call = call)
  }
  input
}

#' Times as numbers that are equal when they name the same curve
#' @param time `vector`.
#' @param calendar `list`: that of the curves.
#' @noRd
time_keys <- function(time, calendar) {
  switch(calendar$unit,
    month = month_of(time),
    number = round(time / calendar$step, 1),
    as.double(time)
  )
}

#' Stored inputs with newer ones laid over them
#' @param stored,given `ftsdenoise_inputs` or `NULL`.
#' @inheritParams time_keys
#' @inheritParams timed_inputs
#' @noRd
merge_inputs <- function(stored, given, calendar, call) {
  for (name in intersect(names(given), names(stored))) {
    old <- stored[[name]]
    new <- given[[name]]
    if (is.character(old$values)) storage.mode(new$values) <- "character"
    values <- if (is.null(old$domain) || is.null(new$domain)) {
      if (is.null(old$domain) == is.null(new$domain)) new$values
    } else {
      on_other_grid(new$values, new$domain, old$domain)
    }
    if (is.null(values) || typeof(values) != typeof(old$values)) {
      abort_user(c(
        "The input {.val {name}} is not of the kind that was fitted.",
        i = if (is.null(old$domain)) "Give one value for each curve, as for the fit.",
        i = if (!is.null(old$domain)) "Give curves with {describe_grid(old$domain)}."
      ), call = call)
    }
    kept <- !time_keys(old$time, calendar) %in% time_keys(new$time, calendar)
    old$time <- c(old$time[kept], new$time)
    old$values <- rbind(old$values[kept, , drop = FALSE], values)[order(old$time), , drop = FALSE]
    old$time <- sort(old$time)
    given[[name]] <- old
  }
  if (is.null(stored)) given else replace(stored, names(given), unclass(given))
}

#' Curves at the points of another grid on the same axis; NULL if the axes differ
#' @param values `matrix`: a row for each curve.
#' @param from,to `list`: domains. `to` may have several variables.
#' @noRd
on_other_grid <- function(values, from, to) {
  if (!is.null(from$shape) || !is.null(to$shape)) {
    return(if (identical(from$grid, to$grid) && same_surface(from$shape, to$shape)) values)
  }
  points <- as.double(to$grid)
  ends <- range(from$grid)
  if (!has_labels(from) || !has_labels(to)) {
    # Column numbers say nothing of the axis, so the two grids are taken to cover one period.
    step <- diff(range(points)) / max(length(unique(points)) - 1, 1)
    share <- (points - min(points)) / max(diff(range(points)) + step, 1e-300)
    points <- ends[1] + share * diff(ends) * length(from$grid) / (length(from$grid) - 1)
  }
  margin <- diff(ends) / (length(from$grid) - 1)
  if (mean(points >= ends[1] - margin & points <= ends[2] + margin) < 0.8) {
    return(NULL)
  }
  sorted <- order(from$grid)
  place <- round(stats::approx(from$grid[sorted], seq_along(sorted), points, rule = 2)$y, 8)
  below <- values[, sorted[floor(place)], drop = FALSE]
  above <- values[, sorted[ceiling(place)], drop = FALSE]
  below + (above - below) * rep(place %% 1, each = nrow(values))
}

#' An input at some times and shortly before them, with its gaps filled from the past alone
#' @param needed `logical`: for each time, must the input reach that far?
#' @param ahead `logical`: for each time, is its curve being forecast, so that a gap is an error?
#' @inheritParams check_input_times
#' @inheritParams time_keys
#' @return The `values`, the `rows` of them that stand for `time`, and which of those are `filled`.
#' @noRd
input_at <- function(input, name, time, calendar, needed, ahead, call) {
  own <- time_keys(input$time, calendar)
  wanted <- time_keys(time, calendar)
  seen <- rowMeans(!is.na(input$values))
  share <- c(seen, 0)[match(wanted, own, length(own) + 1)]
  lacking <- ahead & share < 0.5 | needed & (wanted < own[1] | wanted > own[length(own)])
  usable <- which(seen > 0 & own <= max(wanted))
  if (length(usable) == 0) lacking[] <- TRUE
  if (any(lacking)) {
    first <- format_times(time[lacking][1])
    last <- format_times(time[lacking][sum(lacking)])
    abort_user(c(
      if (first == last) "The input {.val {name}} has no values for {first}.",
      if (first != last) {
        "The input {.val {name}} has no values for {sum(lacking)} curves, from {first} to {last}."
      },
      i = if (any(lacking & ahead)) {
        "Pass them, or a forecast of them, as {.arg xreg}; or forecast fewer curves."
      } else {
        "Pass them as {.arg xreg}, with NA where they are unknown; or leave those curves out."
      }
    ), call = call)
  }
  rows <- pmax(findInterval(wanted, own[usable]), 1)
  start <- max(rows[1] - input_memory, 1)
  values <- input$values[usable[start:length(usable)], , drop = FALSE]
  list(values = fill_input(values, input$domain), rows = rows - start + 1, filled = share == 0)
}

#' Fill each curve's gaps with the shape of the curve before, joined to the values on either side
#' @param values `matrix`: every row has some.
#' @param domain `list` or `NULL`.
#' @noRd
fill_input <- function(values, domain) {
  for (row in if (anyNA(values)) which(rowSums(is.na(values)) > 0)) {
    gaps <- is.na(values[row, ])
    before <- if (row > 1) values[row - 1, ] else numeric(ncol(values))
    change <- (values[row, ] - before)[!gaps]
    if (length(change) > 1) {
      change <- stats::approx(domain$grid[!gaps], change, domain$grid[gaps], rule = 2)$y
    }
    values[row, gaps] <- before[gaps] + change
  }
  values
}
