#' Whether a value is one finite number
#' @param x `any`: what the user passed.
#' @noRd
is_number <- function(x) is.numeric(x) && length(x) == 1 && is.finite(x)

#' Check one scalar argument, and return it
#' @param x `any`: what the user passed.
#' @param min,max `numeric(1)`: the range.
#' @param arg `character(1)`: the argument's name.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
check_count <- function(x, min = 1, max = .Machine$integer.max, arg = caller_arg(x),
                        call = caller_env()) {
  if (!is_number(x) || any(x != round(x), x < min, x > max)) {
    bounded <- max < .Machine$integer.max || (is_number(x) && x > max)
    least <- in_full(min)
    range <- if (bounded) paste("from", least, "to", in_full(max)) else paste("of at least", least)
    abort_user("{.arg {arg}} must be a whole number {range}, not {describe_value(x)}.", call = call)
  }
  as.integer(x)
}

#' @param open `logical(1)`: whether the ends of the range are excluded.
#' @inheritParams check_count
#' @noRd
check_number <- function(x, min = -Inf, max = Inf, open = FALSE, arg = caller_arg(x),
                         call = caller_env()) {
  inside <- is_number(x) && (if (open) x > min && x < max else x >= min && x <= max)
  if (!inside) {
    words <- if (open) c("above", "below") else c("at least", "at most")
    range <- paste(paste(words, c(min, max))[is.finite(c(min, max))], collapse = " and ")
    wanted <- if (nzchar(range)) paste("one number,", range) else "one finite number"
    abort_user("{.arg {arg}} must be {wanted}, not {describe_value(x)}.", call = call)
  }
  as.double(x)
}

#' @inheritParams check_count
#' @noRd
check_flag <- function(x, arg = caller_arg(x), call = caller_env()) {
  if (!isTRUE(x) && !isFALSE(x)) {
    abort_user("{.arg {arg}} must be TRUE or FALSE, not {describe_value(x)}.", call = call)
  }
  x
}

#' Check that an argument is one of a set of words; the whole set stands for its first
#' @param choices `character`: the words allowed.
#' @inheritParams check_count
#' @noRd
check_choice <- function(x, choices, arg = caller_arg(x), call = caller_env()) {
  if (identical(x, choices)) {
    return(choices[1])
  }
  if (!is.character(x) || length(x) != 1 || !x %in% choices) {
    abort_user(
      "{.arg {arg}} must be {.or {.val {choices}}}, not {describe_value(x)}.",
      call = call
    )
  }
  x
}

#' Refuse whatever landed in `...`, and suggest the argument that was meant
#' @param ... `any`: the caller's dots, which are not evaluated.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
check_no_dots <- function(..., call = caller_env()) {
  if (...length() == 0) {
    return(invisible())
  }
  known <- setdiff(names(formals(rlang::frame_fn(call))), "...")
  abort_unknown_argument(c(...names(), "")[1], known, call)
}

#' Refuse a list of arguments unless all have known names
#' @param arguments `list`.
#' @inheritParams abort_unknown_argument
#' @noRd
check_argument_names <- function(arguments, known, call) {
  unknown <- setdiff(rlang::names2(arguments), known)
  if (length(unknown) > 0) abort_unknown_argument(unknown[1], known, call)
}

#' Refuse an argument, and suggest the one that was meant
#' @param name `character(1)`: its name, which may be empty.
#' @param known `character`: the names allowed.
#' @inheritParams check_no_dots
#' @noRd
abort_unknown_argument <- function(name, known, call) {
  if (is.na(name) || name == "") {
    abort_user(c(
      "There is an unnamed argument too many.",
      i = "The arguments are {.arg {known}}."
    ), call = call)
  }
  distance <- utils::adist(name, known, ignore.case = TRUE)[1, ]
  near <- known[distance == min(distance) & distance <= max(1, nchar(name) %/% 3)]
  abort_user(c(
    "There is no argument {.arg {name}}.",
    i = if (length(near)) "Did you mean {.arg {near[1]}}?" else "The arguments are {.arg {known}}."
  ), call = call)
}

#' Refuse an object that a later release stored in a format unknown to this one
#' @param x `list`: curves, moments or a fit.
#' @param known `integer(1)`: the newest format that this release reads.
#' @inheritParams check_count
#' @noRd
check_format_version <- function(x, known, arg = caller_arg(x), call = caller_env()) {
  stored <- .subset2(x, "format_version")
  if (!is_number(stored) || stored > known) {
    abort_user(c(
      "{.arg {arg}} is stored in format {describe_value(stored)}, which this version cannot read.",
      i = "It reads formats up to {known}. Update ftsdenoise to open objects from a later release."
    ), call = call)
  }
  invisible(x)
}

#' Whether a value is one or more finite numbers
#' @inheritParams is_number
#' @noRd
is_finite_numbers <- function(x) is.numeric(x) && length(x) > 0 && all(is.finite(x))

#' Whether a suggested package can be loaded
#' @param package `character(1)`.
#' @noRd
is_available <- function(package) requireNamespace(package, quietly = TRUE)
