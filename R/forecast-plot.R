fan_colours <- c(mean = "#00553E", observed = "grey25")

#' @rdname ftsdenoise_forecast
#' @export
plot.ftsdenoise_forecast <- function(x, history = NULL, observed = NULL, overlay = NULL, ...,
                                     type = c("curves", "series"), at = NULL, variables = NULL) {
  draw_figure(forecast_figure(
    x, history, observed, overlay, ...,
    type = type, at = at, variables = variables
  ))
  invisible(x)
}

#' @inheritParams ftsdenoise_forecast
#' @inheritParams check_fit
#' @noRd
forecast_figure <- function(x, history = NULL, observed = NULL, overlay = NULL, ...,
                            type = c("curves", "series"), at = NULL, variables = NULL,
                            call = caller_env()) {
  type <- check_view(type, c("curves", "series"), at, call)
  usual <- if (type == "series") nrow(x$history) else max(5, 2 * max(x$horizon))
  history <- check_count(history %||% usual, min = 0, arg = "history", call = call)
  # A completed curve is in both, and is drawn once.
  past <- utils::tail(seq_len(nrow(x$history) - (x$horizon[1] == 0)), history)
  truth <- observed_values(x, observed, call)
  if (is_surface(x$mean)) {
    return(new_figure(forecast_surfaces(x, past, truth), surface_shape(x$mean), ...))
  }
  overlay <- overlays(x$history, overlay, call) && type == "curves"
  parts <- variable_parts(x$mean, variables, call = call)
  if (type == "series") parts <- point_parts(x$history, parts, at, call)
  panels <- lapply(parts, function(part) {
    pick <- function(curves) curves$values[, part$columns, drop = FALSE]
    own <- part_curves(x$mean, part)
    view <- curve_view(own, overlay, c(x$history$time[past], own$time))
    values <- list(
      past = pick(x$history)[past, , drop = FALSE], truth = truth[, part$columns, drop = FALSE],
      mean = own$values, lower = lapply(x$lower, pick), upper = lapply(x$upper, pick)
    )
    layers <- if (overlay) overlaid_fan(view, values, x) else chained_fan(view, values, x)
    new_panel(view$axis, value_axis(part_curves(x$history, part)), layers, part$title)
  })
  new_figure(panels, parts_shape(x$mean, parts), ...)
}

#' The observed values at the times of a forecast, NA where there are none
#' @inheritParams forecast_figure
#' @noRd
observed_values <- function(x, observed, call = caller_env()) {
  truth <- x$mean$values * NA
  if (x$horizon[1] == 0) truth[1, ] <- x$history$values[nrow(x$history), ]
  if (is.null(observed)) {
    return(truth)
  }
  observed <- input_newdata(observed, x$mean, "observed", call)
  rows <- match(format_times(x$mean$time), format_times(observed$time))
  if (all(is.na(rows)) && !has_times(observed) && nrow(observed) <= nrow(truth)) {
    rows[seq_len(nrow(observed))] <- seq_len(nrow(observed))
  }
  if (all(is.na(rows))) {
    abort_user(c(
      "{.arg observed} has no curve at the times of the forecast.",
      i = "The forecast is of {describe_span(x$mean)}; it holds {describe_span(observed)}."
    ), call = call)
  }
  truth[!is.na(rows), ] <- observed$values[rows[!is.na(rows)], ]
  truth
}

#' The layers of nested intervals, the widest and lightest first
#' @param values `list`: one panel's `past`, `truth` and `mean`, and lists of `lower` and `upper`.
#' @param kept `integer`: the forecast curves that get them.
#' @inheritParams curves_layer
#' @noRd
interval_layers <- function(view, values, kept, rows = kept) {
  levels <- names(values$lower)[order(as.numeric(names(values$lower)))]
  n <- length(levels)
  lapply(rev(seq_len(n)), function(i) {
    curves_layer(
      view, "band", values$lower[[levels[i]]][kept, , drop = FALSE], paste0(levels[i], "%"),
      tint(plot_colours[["forecast"]], 0.6 - 0.42 * i / n + 0.02 * n),
      upper = values$upper[[levels[i]]][kept, , drop = FALSE], rows = rows
    )
  })
}

#' @inheritParams ftsdenoise_forecast
#' @noRd
forecast_name <- function(x) if (x$type == "signal") "Signal" else "Forecast"

#' The history and then the forecast, along time
#' @inheritParams interval_layers
#' @inheritParams ftsdenoise_forecast
#' @noRd
chained_fan <- function(view, values, x) {
  kept <- seq_len(nrow(values$mean))
  rows <- nrow(values$past) + kept
  c(interval_layers(view, values, kept, rows), list(
    curves_layer(
      view, "line", rbind(values$past, values$truth), "Observed", fan_colours[["observed"]]
    ),
    curves_layer(
      view, "line", values$mean, forecast_name(x), fan_colours[["mean"]],
      lwd = 2, main = TRUE, rows = rows
    )
  ))
}

#' The past curves and the furthest forecast, on one grid
#' @inheritParams chained_fan
#' @noRd
overlaid_fan <- function(view, values, x) {
  last <- function(curves) curves[nrow(curves), , drop = FALSE]
  h <- nrow(values$mean)
  furthest <- paste0(forecast_name(x), ", ", format_times(x$mean$time[h]))
  latest <- format_times(view$time[nrow(values$past)])
  c(interval_layers(view, values, h), list(
    curves_layer(view, "line", values$past, "Past", "grey55", alpha = 0.45),
    curves_layer(view, "line", last(values$past), latest, fan_colours[["observed"]]),
    curves_layer(
      view, "line", last(values$mean), furthest, fan_colours[["mean"]],
      lwd = 2.5, main = TRUE
    ),
    curves_layer(view, "points", last(values$truth), "Observed", "black", cex = 0.6)
  ))
}

#' Panels of the last surface, and of the first few forecast with what was observed
#' @param past `integer`: the rows of the history to draw.
#' @param truth `matrix`: from `observed_values()`.
#' @inheritParams ftsdenoise_forecast
#' @noRd
forecast_surfaces <- function(x, past, truth) {
  past <- utils::tail(past, 1)
  ahead <- evenly_spread(nrow(x$mean), 5)
  known <- ahead[rowSums(!is.na(truth[ahead, , drop = FALSE])) > 0]
  values <- rbind(x$history$values[past, ], x$mean$values[ahead, ], truth[known, ])
  times <- format_times(x$mean$time)
  surface_panels(x$mean, values, c(
    sprintf("Observed, %s", format_times(x$history$time[past])),
    sprintf("Forecast, %s", times[ahead]), sprintf("Observed, %s", times[known])
  ))
}

#' @rdname simulate.ftsdenoise_fit
#' @inheritParams ftsdenoise_forecast
#' @export
plot.ftsdenoise_paths <- function(x, ..., overlay = NULL, variables = NULL) {
  first <- x[[1]]
  if (is_surface(first)) {
    abort_user(c("Paths of surfaces cannot be overlaid.", i = "Draw one by {.code plot(x[[1]])}."))
  }
  overlay <- overlays(first, overlay)
  rows <- if (overlay) nrow(first) else seq_len(nrow(first))
  parts <- variable_parts(first, variables)
  panels <- lapply(parts, function(part) {
    own <- part_curves(first, part)
    view <- curve_view(own, overlay)
    layers <- lapply(unname(unclass(utils::head(x, 30))), function(path) {
      values <- path$values[rows, part$columns, drop = FALSE]
      curves_layer(view, "line", values, col = fan_colours[["mean"]], alpha = 0.35)
    })
    new_panel(view$axis, value_axis(own), layers, part$title)
  })
  draw_figure(new_figure(panels, parts_shape(first, parts), ...))
  invisible(x)
}
