# How an input may act on curves. See prepare-baseline.R for what an effect is.

# The shares of an input's values below each bend of its effect.
bend_levels <- c(0.08, 0.25, 0.5, 0.75, 0.92)

# An input's whole curve acts through its average and this many principal components.
input_shapes <- 6

# The running means of an input of curves remember this many curves.
recent_spans <- c(1 / 8, 1)

# An input's terms look back this many curves at most.
input_memory <- 30

#' What an input's terms take from its values at the fitted curves
#' @param seen `list`: from `input_at()`.
#' @param input `list`: one input.
#' @param name `character(1)`: its name.
#' @inheritParams fit_preparation
#' @noRd
input_effect <- function(seen, input, name, x) {
  values <- seen$values[unique(seen$rows), , drop = FALSE]
  if (is.character(values)) {
    levels <- sort(unique(drop(values)), method = "radix")
    return(list(kind = "factor", name = name, levels = levels))
  }
  effect <- c(list(kind = "input", name = name, domain = input$domain), input_scale(values, name))
  values <- standardised_input(effect, values)
  weights <- input$domain$weights %||% 1
  level <- drop(values %*% weights)
  effect$knots <- input_knots(level)
  effect$usual <- stats::quantile(level, c(0.01, 0.99), names = FALSE)
  if (ncol(values) > 1) {
    shapes <- principal_coordinates(values - level, weights)
    kept <- which(shapes$variances * shapes$unit^2 > 1e-4)
    kept <- kept[kept <= input_shapes]
    effect$shape <- shapes$mean
    effect$to_shapes <- shapes$axes[, kept, drop = FALSE] * weights /
      rep(shapes$unit * sqrt(shapes$variances[kept]), each = ncol(values))
    if (is.null(on_other_grid(values[1, , drop = FALSE], input$domain, x$domain))) {
      inform_user(c(
        "The input {.val {name}} is on another axis, so it acts as a whole curve only.",
        i = "It has {describe_grid(input$domain)}, and the curves have {describe_grid(x$domain)}."
      ))
    } else {
      effect$local_knots <- input_knots(values)
    }
  }
  effect
}

#' An input's `centre` and `spread`, and the `limits` beyond which its effect grows no further
#' @param values `matrix`.
#' @inheritParams input_effect
#' @noRd
input_scale <- function(values, name) {
  usual <- stats::quantile(values, c(0.01, 0.5, 0.99), names = FALSE, type = 1)
  width <- usual[3] - usual[1]
  limits <- if (width > 0) usual[-2] + c(-1, 1) * width else range(values)
  wild <- if (width > 0) values[abs(values - usual[2]) > 20 * width]
  if (length(wild) > 0) {
    inform_user(c(
      "The input {.val {name}} has {length(wild)} value{?s} far from the rest, such as {wild[1]}.",
      i = "If that is a code for a missing value, set it to NA."
    ))
  }
  spread <- stats::sd(pmin(pmax(values, limits[1]), limits[2]))
  list(centre = usual[2], spread = if (isTRUE(spread > 0)) spread else 1, limits = limits)
}

#' Say if an input ends far from all that was fitted, as one in other units does
#' @param time `vector`: the times that `seen` stands for.
#' @inheritParams input_effect
#' @inheritParams standardised_input
#' @noRd
report_far_input <- function(effect, seen, time) {
  usual <- effect$centre + effect$spread * effect$usual
  last <- sum(seen$values[seen$rows[length(time)], ] * (effect$domain$weights %||% 1))
  if (diff(usual) > 0 && abs(last - mean(usual)) > 1.5 * diff(usual)) {
    inform_user(c(
      "The input {.val {effect$name}} is about {format_numbers(last, 3)} on
       {format_times(time[length(time)])}, far from the fitted {format_numbers(usual[1], 3)} to
       {format_numbers(usual[2], 3)}.",
      i = "Check its units. Its effect out there is a guess."
    ))
  }
}

#' @param effect `list`: from `input_effect()`.
#' @inheritParams input_scale
#' @noRd
standardised_input <- function(effect, values) {
  (pmin(pmax(values, effect$limits[1]), effect$limits[2]) - effect$centre) / effect$spread
}

#' Where an effect may bend: nowhere for a flag, or with too few values beyond
#' @param values `numeric`: standardised.
#' @noRd
input_knots <- function(values) {
  levels <- bend_levels[pmin(bend_levels, 1 - bend_levels) * NROW(values) >= 8]
  knots <- unique(stats::quantile(values, levels, names = FALSE, type = 1))
  knots[knots > min(values) & knots < max(values)]
}

#' The terms of an input
#' @param values `matrix`: the input at consecutive times, without gaps.
#' @param rows `integer`: those to give the terms of.
#' @param domain `list`: that of the curves.
#' @inheritParams standardised_input
#' @return Its `groups` of shared terms and its `local` ones; see src/core/prepare/terms.h.
#' @noRd
input_terms <- function(effect, values, rows, domain) {
  back <- function(series, lag) as.matrix(series)[pmax(rows - lag, 1), , drop = FALSE]
  if (effect$kind == "factor") {
    return(list(groups = lapply(0:1, function(lag) {
      level_group(drop(back(values, lag)), effect$levels)
    })))
  }
  values <- standardised_input(effect, values)
  level <- drop(values %*% (effect$domain$weights %||% 1))
  knots <- effect$knots
  bends <- pmax(outer(level, knots, "-") * rep(ifelse(knots < 0, -1, 1), each = length(level)), 0)
  week <- function(series) Reduce(`+`, lapply(1:7, back, series = series)) / 7
  groups <- list(
    back(level, 0), back(bends, 0), cbind(back(level, 1), back(bends, 1)),
    cbind(back(level, 2), back(level, 7), week(level))
  )
  local <- NULL
  if (!is.null(effect$domain)) {
    shapes <- (values - level - rep(effect$shape, each = nrow(values))) %*% effect$to_shapes
    weekly <- cbind(back(shapes, 7), week(shapes))
    groups <- c(groups, list(back(shapes, 0), back(shapes, 1), weekly))
  }
  if (!is.null(effect$local_knots)) {
    recent <- if (is.null(domain$shape)) lapply(recent_spans, recent_past, values = values)
    local <- lapply(c(list(values), recent), function(source) {
      at_points <- on_other_grid(back(source, 0), effect$domain, domain)
      list(values = at_points, knots = effect$local_knots)
    })
  }
  list(groups = Filter(ncol, groups), local = local)
}

#' The running mean of curves laid end to end
#' @param span `numeric(1)`: how long it remembers, in curves.
#' @inheritParams input_scale
#' @noRd
recent_past <- function(span, values) {
  keep <- exp(-1 / (span * ncol(values)))
  running <- stats::filter((1 - keep) * c(t(values)), keep, "recursive", init = values[1])
  matrix(running, nrow(values), byrow = TRUE)
}
