# What a fit's preparation did, in numbers and in words.

#' The table of `coef(fit, "effects")`
#' @inheritParams check_fit
#' @noRd
baseline_effects <- function(fit, call = caller_env()) {
  baseline <- fit$preparation$baseline
  if (is.null(baseline)) {
    abort_user(c(
      "The fit has no effects: its baseline is the mean curve alone.",
      i = "Give {.fn denoise} {.code season = TRUE}, {.arg holidays} or {.arg xreg}."
    ), call = call)
  }
  domain <- fit$data$domain
  tables <- lapply(seq_along(baseline$effects), function(number) {
    found <- effect_curves(baseline, number, fit$data)
    along <- function(values) rep(values, each = length(domain$grid))
    data.frame(
      effect = baseline$effects[[number]]$name, level = along(found$level),
      value = along(found$value %||% NA_real_), grid = domain$grid,
      estimate = c(t(mask_unobserved(found$curves, fit$model)))
    )
  })
  table <- do.call(rbind, tables)
  points <- point_table(domain)
  for (name in setdiff(names(points), "grid")) table[[name]] <- points[[name]]
  table
}

#' One effect at some of its levels
#' @param baseline `list`: from `fit_baseline()`.
#' @param number `integer(1)`: which of its effects.
#' @param x `curves`: those that were fitted.
#' @return The name of each `level`, its `value` if it is that of an input, and the `curves`.
#' @noRd
effect_curves <- function(baseline, number, x) {
  effect <- baseline$effects[[number]]
  owners <- baseline$owners
  is_shared <- seq_along(owners) <= nrow(baseline$shared)
  evaluate <- function(part) {
    cpp_baseline_values(
      join_terms(list(part)), baseline$shared[owners[is_shared] == number, , drop = FALSE],
      baseline$local[owners[!is_shared] == number, , drop = FALSE]
    )
  }
  if (is_input(effect)) {
    return(input_response(effect, evaluate, x$domain))
  }
  level <- calendar_levels(effect, x$time)
  known <- !is.na(level)
  curves <- evaluate(list(groups = calendar_groups(effect, x$time)))
  if (effect$kind != "holidays") curves <- sweep(curves, 2, colMeans(curves))
  if (!any(known)) {
    return(list(level = "holiday", curves = 0 * curves[1, , drop = FALSE]))
  }
  level <- droplevels(level[known])
  totals <- rowsum(curves[known, , drop = FALSE], level)
  list(level = levels(level), curves = totals / tabulate(level))
}

#' The level of a calendar effect at each time, as a factor; NA for an ordinary day
#' @inheritParams calendar_groups
#' @noRd
calendar_levels <- function(effect, time) {
  switch(effect$kind,
    year = {
      month <- if (is.numeric(time)) floor(12 * (time %% 1) + 0.02) %% 12 else as.POSIXlt(time)$mon
      factor(month, 0:11, month.abb)
    },
    week = {
      factor(weekday_of(day_of(time)), 0:6, c("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"))
    },
    day = factor(format(time, "%H:00")),
    cycle = {
      width <- ceiling(effect$period / 24)
      factor(cycle_steps(effect, time) %% effect$period %/% width * width + 1)
    },
    holidays = {
      day <- as.double(day_of(time))
      is_holiday <- function(shift) (day + shift) %in% effect$dates & effect$days <= 1
      on <- holiday_groups(effect, day)[[1]][, 1] > 0
      side <- ifelse(is_holiday(0), NA, ifelse(is_holiday(1), 1, ifelse(is_holiday(-1), 3, NA)))
      factor(ifelse(on, 2, side), 1:3, c("day before", "holiday", "day after"))
    }
  )
}

#' The effect of an input that stays at one level, with its usual shape
#' @param evaluate `function(terms)`: gives the effect's curves.
#' @inheritParams input_terms
#' @noRd
input_response <- function(effect, evaluate, domain) {
  held_at <- function(values) {
    do.call(rbind, lapply(values, function(value) {
      history <- matrix(value, input_memory, length(value), byrow = TRUE)
      evaluate(input_terms(effect, history, input_memory, domain))
    }))
  }
  if (effect$kind == "factor") {
    curves <- held_at(effect$levels)
    return(list(level = effect$levels, curves = sweep(curves, 2, colMeans(curves))))
  }
  in_units <- function(level) effect$centre + effect$spread * level
  value <- in_units(effect$usual)
  value <- if (length(effect$knots) > 0) seq(value[1], value[2], length.out = 9) else unique(value)
  curves <- held_at(lapply(c(effect$centre, value), `+`, effect$spread * effect$shape %||% 0))
  list(
    level = format_numbers(value, 3), value = value,
    curves = sweep(curves[-1, , drop = FALSE], 2, curves[1, ])
  )
}

#' The transform and the baseline of a fit, as lines named for what they tell
#' @inheritParams check_fit
#' @noRd
describe_preparation <- function(fit) {
  steps <- fit$preparation
  transforms <- vapply(steps$transform, function(step) {
    if (step$name == "power") paste("power", format_numbers(step$power)) else step$name
  }, character(1))
  variables <- unlist(lapply(steps$transform, `[[`, "variable"))
  is_common <- all(transforms == transforms[1]) && setequal(variables, fit$data$domain$variable)
  transforms <- if (is_common) unique(transforms) else sprintf("%s of %s", transforms, variables)
  effects <- steps$baseline$effects
  names <- vapply(effects, `[[`, character(1), "name")
  kept <- vapply(effects, `[[`, logical(1), "kept")
  c(
    Transform = if (length(transforms) > 0) toString(transforms),
    Baseline = if (length(effects) > 0) {
      paste0(
        toString(c("mean curve", names[kept])),
        if (!all(kept)) paste0(" (no effect found of ", toString(names[!kept]), ")")
      )
    }
  )
}
