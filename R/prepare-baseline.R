# A baseline is a regression of the curves on its `effects`: cycles and holidays
# (prepare-calendar.R) and inputs (prepare-terms.R). An effect is a list with a `kind`, a `name`,
# whether it was `kept`, and what its terms need. The `shared` and `local` coefficients are those of
# src/core/prepare/baseline.h, and `owners` numbers the effect of each of their rows. The `offset`
# makes the baseline average zero over the fitted curves, so that it leaves the mean curve alone.

#' Estimate a baseline; NULL if the settings ask for none
#' @param x `curves`: transformed.
#' @param inputs `ftsdenoise_inputs` or `NULL`.
#' @inheritParams fit_preparation
#' @return The `baseline`, with its `share` of the variance, and its `values` at `x`.
#' @noRd
fit_baseline <- function(x, inputs, settings, call) {
  effects <- calendar_effects(x, settings, call)
  if (length(effects) + length(inputs) == 0) {
    return(NULL)
  }
  present <- seq_len(nrow(x)) %in% observed_rows(x)
  seen <- inputs_at(inputs, x$time, x$calendar, present, FALSE, call)
  effects <- c(effects, unname(Map(input_effect, seen, inputs, names(inputs), MoreArgs = list(x))))
  usable <- Reduce(function(usable, input) usable & !input$filled, seen, present)
  if (sum(usable) < max(6, sum(present) / 4)) {
    abort_user(c(
      "Only {sum(usable)} of the {sum(present)} curves have values of every input in {.arg xreg}.",
      i = "Leave out the input with most gaps, or the curves that it does not cover."
    ), call = call)
  }
  completed <- suppressMessages(completed_values(curves_like(x, cpp_clip_columns(x$values)), call))
  layout <- if (uses(settings, "smooth")) grid_layout(x$domain, completed$unobserved)
  terms <- baseline_terms(effects, x$time, seen, x$domain)
  found <- regress_on_terms(effects, terms, completed$values, usable, x$domain, layout, call)
  variance <- function(values) mean_variance(values, x$domain$weights)
  left <- variance(x$values - found$values) / variance(x$values)
  found$baseline$share <- max(1 - left, 0, na.rm = TRUE)
  found
}

#' @param effects `list`.
#' @param terms `list`: from `baseline_terms()`.
#' @param values `matrix`: a row for each curve, without gaps in those that are `usable`.
#' @param usable `logical`: for each curve.
#' @param domain `list`: that of the columns.
#' @param layout `list` or `NULL`: from `grid_layout()`.
#' @inheritParams fit_preparation
#' @noRd
regress_on_terms <- function(effects, terms, values, usable, domain, layout, call) {
  lags <- c(1, 7, 2, 3)[seq_len(min(4, sum(usable) %/% 15))]
  baseline <- run_core(cpp_fit_baseline(
    terms, values, as.double(usable), lags, domain$weights, unname(variable_columns(domain)),
    as.list(layout)
  ), call)
  baseline$owners <- terms$owners
  acting <- terms$owners[rowSums(rbind(baseline$shared, baseline$local) != 0) > 0]
  baseline$effects <- Map(c, effects, kept = seq_along(effects) %in% acting)
  values <- cpp_baseline_values(terms, baseline$shared, baseline$local)
  baseline$offset <- colMeans(values[usable, , drop = FALSE])
  list(baseline = baseline, values = values - rep(baseline$offset, each = nrow(values)))
}

#' Every input at some times; see `input_at()`
#' @param inputs `ftsdenoise_inputs` or `NULL`.
#' @inheritParams input_at
#' @noRd
inputs_at <- function(inputs, time, calendar, needed, ahead, call) {
  Map(function(input, name) {
    input_at(input, name, time, calendar, needed, ahead, call)
  }, unclass(inputs), names(inputs))
}

#' Whether an effect is that of an input
#' @param effect `list`.
#' @noRd
is_input <- function(effect) effect$kind %in% c("input", "factor")

#' The terms of all effects at some times, as the core takes them
#' @param time `vector`.
#' @param seen `list`: from `inputs_at()`.
#' @inheritParams regress_on_terms
#' @noRd
baseline_terms <- function(effects, time, seen, domain) {
  join_terms(lapply(effects, function(effect) {
    if (!is_input(effect)) {
      return(list(groups = calendar_groups(effect, time)))
    }
    input_terms(effect, seen[[effect$name]]$values, seen[[effect$name]]$rows, domain)
  }))
}

#' @param parts `list`: the `groups` and `local` terms of each effect.
#' @return With the number of the effect behind each term, shared and then local, in `owners`.
#' @noRd
join_terms <- function(parts) {
  gather <- function(part) do.call(c, lapply(parts, function(own) as.list(own[[part]])))
  owner <- function(part) rep(seq_along(parts), lengths(lapply(parts, `[[`, part)))
  groups <- gather("groups")
  sizes <- vapply(groups, ncol, integer(1))
  local <- gather("local")
  list(
    shared = do.call(cbind, groups),
    groups = Map(function(group, end, effect) {
      columns <- end - ncol(group) + seq_len(ncol(group))
      list(columns = columns, effect = effect, has_contrast = isTRUE(attr(group, "has_contrast")))
    }, groups, cumsum(sizes), owner("groups")),
    local = local,
    owners = c(
      rep(owner("groups"), sizes),
      rep(owner("local"), vapply(local, function(input) length(input$knots) + 1L, integer(1)))
    )
  )
}

#' A baseline at curves and at the times after them
#' @param baseline `list`: from `fit_baseline()`.
#' @param x `curves`: with the times that the baseline goes by.
#' @param ahead `integer(1)`: how many curves after them.
#' @inheritParams fit_baseline
#' @noRd
baseline_values <- function(baseline, x, ahead, inputs, call) {
  time <- c(x$time, next_times(x, ahead))
  rows <- seq_along(time)
  seen <- inputs_at(inputs, time, x$calendar, rows %in% observed_rows(x), rows > nrow(x), call)
  for (effect in baseline$effects) report_unknown(effect, time, seen)
  terms <- baseline_terms(baseline$effects, time, seen, x$domain)
  cpp_baseline_values(terms, baseline$shared, baseline$local) -
    rep(baseline$offset, each = length(time))
}

#' Say where a baseline is asked for what it has not been told
#' @inheritParams is_input
#' @inheritParams baseline_terms
#' @noRd
report_unknown <- function(effect, time, seen) {
  if (effect$kind == "factor") {
    input <- seen[[effect$name]]
    unknown <- setdiff(input$values[input$rows], effect$levels)
    if (length(unknown) > 0) {
      inform_user(c(
        "The fit has not seen {.val {unknown}} in the input {.val {effect$name}}.",
        i = "Such curves get the effect of an average level."
      ))
    }
  }
  if (effect$kind == "input" && effect$kept) report_far_input(effect, seen[[effect$name]], time)
  if (effect$kind == "holidays" && effect$kept && length(effect$dates) > 1) {
    last <- max(effect$dates)
    if (max(day_of(time)) - last > max(diff(effect$dates))) {
      inform_user(c(
        "The fit knows of no holiday after {format_times(last)}.",
        i = "Give {.fn denoise} the coming {.arg holidays} as well as the past ones."
      ))
    }
  }
}

#' The variance about the mean curve
#' @param values `matrix`: a row for each curve.
#' @param weights `numeric`: of the grid points.
#' @noRd
mean_variance <- function(values, weights) {
  variances <- vapply(seq_along(weights), function(j) stats::var(values[, j], na.rm = TRUE), 1)
  sum(weights * variances, na.rm = TRUE)
}

#' The rows of the curves that have values
#' @param x `curves`.
#' @noRd
observed_rows <- function(x) {
  if (anyNA(x$values)) which(rowSums(!is.na(x$values)) > 0) else seq_len(nrow(x))
}
