#' What a picture of estimates shows, as matrices: `observed`, `outliers`, `estimate` and its band
#' @param fit `ftsdenoise_fit`.
#' @param shown `list`: the checked arguments of `fit_figure()`.
#' @inheritParams check_fit
#' @noRd
fit_estimates <- function(fit, shown, call) {
  observed <- fit$data$values
  values <- list(observed = observed, outliers = replace(observed, !outlier_cells(fit), NA))
  if (shown$type == "outliers") {
    if (all(is.na(values$outliers))) {
      abort_user(c(
        "The fit set no outliers aside, so there are none to draw.",
        i = "{.fn find_outliers} lists what is unusual under any fit."
      ), call = call)
    }
    return(values)
  }
  kind <- if (shown$type == "filled") "observed" else shown$estimate
  # A band for the signal of the paper's methods would take a second fit.
  banded <- !is.null(shown$level) && !is_surface(fit$data) &&
    (kind != "signal" || !is.null(fit$model$uncertainty))
  if (banded) {
    band <- stats::confint(fit, level = shown$level, type = kind)
    values <- c(values, lapply(band, `[[`, "values"))
  }
  if (kind != "observed") {
    return(c(values, list(estimate = stats::fitted(fit, kind)$values)))
  }
  values$estimate <- replace(impute(fit)$values, !is.na(observed), NA)
  if (all(is.na(values$estimate))) {
    abort_user("The curves have no gaps to fill.", call = call)
  }
  values
}

#' What a picture calls the estimate and the rest of the curves
#' @inheritParams fit_estimates
#' @noRd
estimate_names <- function(shown) {
  if (shown$estimate == "smooth") c("Smooth", "Remainder") else c("Denoised", "Noise")
}

#' The rows to draw when the user chose none
#' @param values `list`: from `fit_estimates()`.
#' @param count `integer(1)`: how many, if they are side by side.
#' @inheritParams fit_estimates
#' @noRd
usual_rows <- function(values, shown, count = 3) {
  n <- nrow(values$observed)
  seen <- rowSums(!is.na(values$observed))
  if (shown$type == "curves") {
    full <- which(seen >= max(seen) / 2)
    spread <- full[evenly_spread(length(full), count)]
    return(if (shown$overlay) spread else utils::tail(seq_len(max(which(seen > 0))), 6))
  }
  marked <- rowSums(!is.na(values[[if (shown$type == "filled") "estimate" else "outliers"]]))
  if (shown$overlay) {
    most <- which(marked >= max(1, sort(marked, decreasing = TRUE)[min(count, n)]))
    return(most[evenly_spread(length(most), count)])
  }
  # The stretch with the most filled values, between curves that were observed.
  runs <- split(which(marked > 0), cumsum(marked == 0)[marked > 0])
  run <- runs[[which.max(vapply(runs, function(rows) sum(marked[rows]), numeric(1)))]]
  if (length(run) > 20) run <- run[which.max(marked[run])] + 0:9
  intersect(seq(min(run) - 2, max(run) + 2), seq_len(n))
}

#' Observed values against what the fit makes of them
#' @param ... `any`: the user's graphical parameters.
#' @inheritParams fit_estimates
#' @noRd
estimates_figure <- function(fit, shown, call, ...) {
  parts <- variable_parts(fit$data, shown$variables, call = call)
  if (shown$type == "series") parts <- point_parts(fit$data, parts, shown$at, call)
  values <- fit_estimates(fit, shown, call)
  everything <- if (shown$type %in% c("series", "outliers")) seq_len(nrow(fit$data))
  rows <- shown$rows %||% everything %||% usual_rows(values, shown)
  data <- take_curves(fit$data, rows)
  panels <- lapply(parts, function(part) {
    x <- part_curves(data, part)
    own <- lapply(values, function(all) all[rows, part$columns, drop = FALSE])
    view <- curve_view(x, shown$overlay)
    coloured <- shown$overlay && shown$type != "outliers"
    layers <- if (coloured) overlaid_estimates(view, own, shown, x) else estimates(view, own, shown)
    marks <- curves_layer(
      view, "points", own$outliers, "Outlier", plot_colours[["noise"]],
      pch = 4, lwd = 1.5, cex = if (sum(!is.na(own$outliers)) > 100) 0.5 else 0.9
    )
    scale <- if (coloured && nrow(x) > 7) time_scale(x)
    new_panel(view$axis, value_axis(x), c(layers, list(marks)), part$title, scale)
  })
  new_figure(panels, parts_shape(data, parts), ...)
}

#' The layers of observed values, their estimate and its band
#' @param colour `character(1)` or `NULL`: that of all three, where each curve has its own.
#' @inheritParams curves_layer
#' @inheritParams usual_rows
#' @noRd
estimates <- function(view, values, shown, colour = NULL) {
  filled <- shown$type == "filled"
  own <- colour %||% plot_colours[[if (filled) "purple" else "signal"]]
  dense <- length(values$observed) > 1500
  grey <- if (dense) "grey65" else "grey35"
  list(
    curves_layer(
      view, "band", values$lower, paste0(100 * shown$level, "% band"), own,
      upper = values$upper, alpha = 0.25
    ),
    if (filled) {
      whole <- ifelse(is.na(values$observed), values$estimate, values$observed)
      curves_layer(view, "line", whole, NULL, own, main = TRUE)
    },
    if (is.null(colour)) curves_layer(view, "line", values$observed, "Observed", grey),
    if (!dense || !is.null(colour)) {
      size <- if (is.null(colour)) 0.35 else 0.6
      curves_layer(view, "points", values$observed, "Observed", colour %||% grey, cex = size)
    },
    if (filled) {
      size <- if (is.null(colour)) 0.7 else 1.2
      curves_layer(view, "points", values$estimate, "Filled", own, pch = 1, cex = size)
    } else {
      name <- estimate_names(shown)[1]
      curves_layer(view, "line", values$estimate, name, own, lwd = 2 - dense, main = TRUE)
    }
  )
}

#' The same for curves that are overlaid, each in a colour of its own
#' @inheritParams estimates
#' @inheritParams timed_layer
#' @noRd
overlaid_estimates <- function(view, values, shown, x) {
  keys <- Filter(function(layer) !is.null(layer$name), estimates(view, values, shown, "grey35"))
  keys <- lapply(keys, replace, c("table", "main"), list(NULL, FALSE))
  if (nrow(x) > 7) {
    keys <- Filter(function(layer) layer$kind != "band", keys)
    return(c(keys, lapply(keys, function(key) {
      x$values <- if (key$name == "Observed") values$observed else values$estimate
      timed_layer(view, key$kind, x, pch = key$pch, cex = 0.7 * key$cex)
    })))
  }
  colours <- series_colours(nrow(x))
  names <- paste0(if (!has_times(x) || time_label(x) == "Curve") "Curve ", format_times(x$time))
  layers <- unlist(recursive = FALSE, lapply(seq_len(nrow(x)), function(i) {
    one <- lapply(values, function(all) all[i, , drop = FALSE])
    lapply(Filter(length, estimates(view, one, shown, colours[i])), function(layer) {
      replace(layer, "name", list(if (layer$kind == "line") names[i]))
    })
  }))
  bands_first <- order(vapply(layers, `[[`, "", "kind") != "band")
  c(layers[bands_first], keys)
}

#' Observed, signal and noise as heat maps, in a column for each variable
#' @inheritParams estimates_figure
#' @noRd
parts_figure <- function(fit, shown, call, ...) {
  rows <- shown$rows %||% seq_len(nrow(fit$data))
  parts <- variable_parts(fit$data, shown$variables, 3, call)
  denoised <- stats::fitted(fit, shown$estimate)
  names <- estimate_names(shown)
  panels <- lapply(parts, function(part) {
    observed <- part_curves(take_curves(fit$data, rows), part)
    signal <- part_curves(take_curves(denoised, rows), part)
    logged <- spans_magnitudes(observed$values)
    noise <- if (logged) observed$values / signal$values else observed$values - signal$values
    label <- if (length(parts) == 1) value_label(observed) else ""
    title <- function(name) toString(c(part$title, name))
    first <- heatmap_panel(
      observed, function(shown) colour_scale(shown, label, log = logged), title("Observed")
    )
    list(
      first, heatmap_panel(signal, first$scale, title(names[1])),
      # The noise gets its own scale, or it would not be seen.
      heatmap_panel(
        curves_like(observed, noise), function(shown) colour_scale(shown, "", TRUE, logged),
        title(paste0(names[2], if (logged) " (as a ratio)"))
      )
    )
  })
  new_figure(c(do.call(rbind, panels)), list(columns = length(parts)), ...)
}

#' A few surfaces in columns, and under each what the fit makes of it
#' @inheritParams estimates_figure
#' @noRd
surface_fit_figure <- function(fit, shown, call, ...) {
  if (shown$type == "series") {
    abort_user(c(
      "Surfaces have no picture of type {.val series}.",
      i = "{.code type = \"scores\"} follows them over time."
    ), call = call)
  }
  x <- fit$data
  values <- fit_estimates(fit, shown, call)
  latest <- if (shown$type %in% c("curves", "parts")) utils::tail(seq_len(nrow(x)), 4)
  rows <- shown$rows %||% latest %||% usual_rows(values, shown, 4)
  rows <- rows[evenly_spread(length(rows), 6)]
  values <- lapply(values, function(all) all[rows, , drop = FALSE])
  observed <- values$observed
  scale <- colour_scale(c(observed, values$estimate), surface_label(x))
  row <- function(name, values, colours = scale) {
    surface_panels(x, values, paste0(name, ", ", format_times(x$time[rows])), colours)
  }
  noise <- observed - values$estimate
  names <- estimate_names(shown)
  below <- switch(shown$type,
    filled = row("Filled", ifelse(is.na(observed), values$estimate, observed)),
    outliers = row("Outliers", values$outliers),
    c(row(names[1], values$estimate), row(names[2], noise, colour_scale(noise, diverging = TRUE)))
  )
  new_figure(c(row("Observed", observed), below), surface_shape(x, length(rows)), ...)
}
