# A transform is a list with an element for each transformed variable: its `name` in `transforms`,
# the `columns` that it acts on, the `variable` if there are several, and its parameters.

# `outside` marks the values that `forward` cannot take, and `needs` names the others. The bounds in
# `back` keep an absurdly wide interval finite.
transforms <- list(
  log = list(
    forward = function(y, step) log(replace(y, which(y == 0), NA)),
    back = function(z, step) exp(pmin(z, 700)),
    outside = function(y) y < 0, needs = "positive values"
  ),
  sqrt = list(
    forward = function(y, step) sqrt(y),
    back = function(z, step) pmax(z, 0)^2,
    outside = function(y) y < 0, needs = "values of at least 0"
  ),
  asinh = list(
    forward = function(y, step) asinh((y - step$centre) / step$spread),
    back = function(z, step) step$centre + step$spread * sinh(pmin(pmax(z, -300), 300)),
    outside = function(y) FALSE
  ),
  logit = list(
    forward = function(y, step) stats::qlogis(y),
    back = function(z, step) stats::plogis(z),
    outside = function(y) y <= 0 | y >= 1, needs = "values between 0 and 1"
  ),
  # In multiples of a typical value, since a negative power of large values has no digits left.
  power = list(
    forward = function(y, step) {
      if (step$power < 0) y[which(y == 0)] <- NA
      expm1(step$power * log(y / step$typical)) / step$power
    },
    back = function(z, step) {
      pmin(step$typical * exp(log1p(pmax(step$power * z, -1)) / step$power), step$most)
    },
    outside = function(y) y < 0, needs = "values of at least 0"
  )
)

# Zeros that become gaps are not missing at random: more than this share would bias every result.
most_zeros <- 0.25

# Method "ml" centres asinh on the latest curves of a long series. These were chosen on the training
# days of inst/study/study-inputs.R.
asinh_rows <- c(long = 500, latest = 180)

#' Check the `transform` of `denoise()`, and return it as a list with a word or a power in each
#' @param transform `any`: what the user passed.
#' @inheritParams fit_preparation
#' @noRd
check_transform <- function(transform, call) {
  plain <- (is.atomic(transform) || is.list(transform)) && !is.object(transform)
  chosen <- lapply(if (plain) transform else list(transform), check_one_transform, call)
  if (length(chosen) > 1 && (!rlang::is_named(chosen) || anyDuplicated(names(chosen)))) {
    abort_user(c(
      "{.arg transform} must be one transform, or have one name for each variable that it changes.",
      i = "For example {.code c(rain = \"sqrt\", load = \"log\")}."
    ), call = call)
  }
  if (length(chosen) > 0) chosen
}

#' @param one `any`: what the user passed for one variable.
#' @inheritParams fit_preparation
#' @noRd
check_one_transform <- function(one, call) {
  # In one vector with a word, R has made a power a string.
  power <- if (is.character(one)) as_number(one) else one
  if (is_number(power)) {
    return(if (power == 0) "log" else check_number(power, -5, 5, arg = "transform", call = call))
  }
  words <- c(setdiff(names(transforms), "power"), "none")
  if (!is.null(one) && !(rlang::is_string(one) && one %in% words)) {
    abort_user(c(
      "{.arg transform} cannot be {describe_value(one)}.",
      i = "Choose {.or {.val {words}}}, or give a Box-Cox power such as 0.25."
    ), call = call)
  }
  one %||% "none"
}

#' The columns of the variables that `transform` names, or of all if it names none
#' @param chosen `list`: from `check_transform()`.
#' @inheritParams fit_preparation
#' @noRd
transformed_variables <- function(x, chosen, call) {
  variables <- variable_columns(x$domain)
  if (length(chosen) == 1 && !(length(variables) > 1 && rlang::is_named(chosen))) {
    return(variables)
  }
  unknown <- setdiff(names(chosen), names(variables))
  if (length(unknown) > 0) {
    abort_user(c(
      "{.arg transform} names {.val {unknown}}, which {?is no variable/are no variables} here.",
      i = if (length(variables) > 1) "Its variables are {.val {names(variables)}}.",
      i = if (length(variables) == 1) "It has one variable, so give one transform."
    ), call = call)
  }
  variables[names(chosen)]
}

#' The transform of each variable, with its parameters; NULL if there is none
#' @inheritParams fit_preparation
#' @noRd
fit_transform <- function(x, settings, call) {
  chosen <- settings$transform
  if (is.null(chosen)) {
    return(NULL)
  }
  if (!is.null(x$season) && !all(unlist(chosen) %in% c("asinh", "none"))) {
    abort_user(c(
      "{.arg x} is deseasonalised, so its values are anomalies that {.arg transform} cannot take.",
      i = "Fit {.code reseasonalize(x)} with {.code season = TRUE} instead."
    ), call = call)
  }
  variables <- transformed_variables(x, chosen, call)
  steps <- Map(function(columns, choice, variable) {
    step <- list(name = if (is.numeric(choice)) "power" else choice, columns = columns)
    step$variable <- if (nzchar(variable)) variable
    c(step, transform_parameters(x$values[, columns, drop = FALSE], choice, settings$method))
  }, unname(variables), unname(chosen), rlang::names2(variables))
  steps <- Filter(function(step) step$name != "none", steps)
  if (length(steps) > 0) steps
}

#' What a transform takes from the values
#' @param values `matrix`: those of one variable.
#' @param choice `character(1)` or `numeric(1)`: its name or power.
#' @inheritParams denoise
#' @noRd
transform_parameters <- function(values, choice, method) {
  first_positive <- function(sizes) c(sizes[which(sizes > 0)], 1)[1]
  if (is.numeric(choice)) {
    list(
      power = choice, typical = first_positive(stats::median(values[which(values > 0)])),
      # A negative power takes finite numbers back to infinity.
      most = if (choice < 0) 100 * max(values, 0, na.rm = TRUE) else Inf
    )
  } else if (choice == "asinh") {
    # Away from its centre asinh is lopsided, so forecasts want it where the curves now are.
    rows <- which(rowSums(!is.na(values)) > 0)
    if (method == "ml" && length(rows) > asinh_rows[["long"]]) {
      rows <- utils::tail(rows, asinh_rows[["latest"]])
    }
    centre <- stats::median(values[rows, ], na.rm = TRUE)
    # Rain has a MAD of zero.
    sizes <- c(stats::mad(values, centre, na.rm = TRUE), stats::sd(values, na.rm = TRUE))
    list(centre = centre, spread = first_positive(sizes))
  }
}

#' The values of curves on the transformed scale
#' @param transform `list` or `NULL`: from `fit_transform()`.
#' @param arg `character(1)` or `NULL`: the argument that held them; NULL if they were checked.
#' @inheritParams fit_preparation
#' @noRd
transformed_values <- function(x, transform, arg, call) {
  values <- x$values
  for (step in transform) {
    own <- values[, step$columns, drop = FALSE]
    if (!is.null(arg)) check_transformable(x, own, step, arg, call)
    values[, step$columns] <- transforms[[step$name]]$forward(own, step)
  }
  values
}

#' Transformed values in their original units
#' @param values `matrix`: a row for each curve.
#' @inheritParams transformed_values
#' @noRd
untransformed_values <- function(values, transform) {
  for (step in transform) {
    values[, step$columns] <- transforms[[step$name]]$back(values[, step$columns], step)
  }
  values
}

#' A transform as the user would type it
#' @param step `list`: one element of a transform.
#' @noRd
transform_label <- function(step) {
  if (step$name == "power") format_numbers(step$power) else paste0("\"", step$name, "\"")
}

#' Refuse values outside a transform's domain, and report the zeros that become gaps
#' @param own `matrix`: the columns of `x` that `step` acts on.
#' @inheritParams transform_label
#' @inheritParams transformed_values
#' @noRd
check_transformable <- function(x, own, step, arg, call) {
  label <- transform_label(step)
  first_of <- function(marked) {
    cells <- which(marked, arr.ind = TRUE)
    cell <- cells[which.min(cells[, 1]), ]
    where <- describe_cell(x, c(cell[1], step$columns[cell[2]]))
    paste0(format_numbers(own[cell[1], cell[2]]), ", in ", where)
  }
  outside <- transforms[[step$name]]$outside(own)
  if (any(outside, na.rm = TRUE)) {
    abort_user(c(
      "{.arg {arg}} has {sum(outside, na.rm = TRUE)} value{?s} that {.code transform = {label}}
       cannot take: it needs {transforms[[step$name]]$needs}.",
      i = "The first is {first_of(outside)}.",
      i = if (step$name == "logit") {
        "Divide percentages by 100, and move 0 and 1 a little inward or set them to NA."
      } else {
        "Set {cli::qty(sum(outside, na.rm = TRUE))}{?it/them} to NA if wrong, or fit with
         {.code transform = \"asinh\"}, which takes any value."
      }
    ), call = call)
  }
  zeros <- if (step$name == "log" || isTRUE(step$power < 0)) sum(own == 0, na.rm = TRUE) else 0
  remedy <- c(i = "If zeros are real, fit with {.code transform = \"sqrt\"}, which takes them.")
  if (arg == "x" && zeros > most_zeros * sum(!is.na(own))) {
    abort_user(c(
      "{as_percent(zeros / sum(!is.na(own)))} of the values of {.arg x} are zero, which
       {.code transform = {label}} cannot take.",
      i = "The first is {first_of(own == 0)}.", remedy
    ), call = call)
  }
  if (zeros > 0) {
    inform_user(c(
      "Took {zeros} zero{?s} in {.arg {arg}} as {cli::qty(zeros)}{?a gap/gaps}, since
       {.code transform = {label}} cannot take {cli::qty(zeros)}{?it/them}.",
      i = "The first is {first_of(own == 0)}.", remedy
    ))
  }
}
