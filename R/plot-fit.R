fit_views <- c(
  "curves", "parts", "basis", "dimension", "series", "scores", "filled", "outliers", "effects"
)

#' Pictures of a fit
#'
#' Curves are drawn in their own units, with any transform undone and the baseline included. Only
#' the patterns and their scores are on the transformed scale.
#'
#' @inheritSection plot.curves Layout
#' @param x `ftsdenoise_fit`: from [denoise()].
#' @param type `character(1)`: which picture.
#' * `"curves"`: a few curves, observed and denoised, with a band for method `"ml"`. Crosses mark
#'   the outliers that the fit set aside.
#' * `"series"`: the same for a few grid points over all of time.
#' * `"parts"`: the observed curves, the denoised ones and the noise, as heat maps.
#' * `"filled"`: the values that [impute()] puts in the gaps, with their band; by default around the
#'   widest gap.
#' * `"outliers"`: the whole series, with the outliers that the fit set aside.
#' * `"effects"`: what the year, the week, holidays and each input add to the mean curve, with a
#'   line for each grid point; in percent under `transform = "log"`. See
#'   [`coef(fit, "effects")`][coef.ftsdenoise_fit].
#' * `"basis"`: the leading patterns of the signal and of the noise.
#' * `"scores"`: how much of each leading pattern the curves have, over time.
#' * `"dimension"`: how the dimension was chosen; the eigenvalues if it was given. `screeplot()`
#'   always draws the eigenvalues.
#'
#' Surfaces are drawn as images, up to six side by side.
#' @param curves `vector` or `NULL`: the curves to draw, as row numbers or as times. For dated
#'   curves a month such as `"2020-06"` stands for all of it. Where curves run end to end, two times
#'   stand for the stretch from one to the other.
#' @param level `numeric(1)` or `NULL`: the band's confidence level, as 0.95 or 95; `NULL` for none.
#' @param estimate `character(1)`: what `"curves"`, `"series"` and `"parts"` draw: the `"signal"`,
#'   or the `"smooth"` curves of [fitted()][fitted.ftsdenoise_fit], which keep one-off events.
#' @inheritParams plot.curves
#' @return `x`, invisibly.
#' @seealso [autoplot()][autoplot.curves] draws the same with ggplot2.
#' @examples
#' fit <- denoise(sunspot.month)
#' plot(fit)
#' plot(fit, curves = 1957:1960)
#' plot(fit, at = "Jun")
#' plot(fit, "parts")
#' plot(fit, "basis")
#' plot(fit, "scores")
#' screeplot(fit)
#' @export
plot.ftsdenoise_fit <- function(x,
                                type = c(
                                  "curves", "parts", "basis", "dimension", "series", "scores",
                                  "filled", "outliers", "effects"
                                ), ...,
                                curves = NULL, level = 0.95, at = NULL, overlay = NULL,
                                variables = NULL, estimate = c("signal", "smooth")) {
  draw_figure(fit_figure(
    x, type, ...,
    curves = curves, level = level, at = at, overlay = overlay, variables = variables,
    estimate = estimate
  ))
  invisible(x)
}

#' @inheritParams plot.ftsdenoise_fit
#' @inheritParams check_fit
#' @noRd
fit_figure <- function(x, type = fit_views, ..., curves = NULL, level = 0.95, at = NULL,
                       overlay = NULL, variables = NULL, estimate = c("signal", "smooth"),
                       call = caller_env()) {
  check_fit(x, call = call)
  estimate <- check_choice(estimate, c("signal", "smooth"), call = call)
  type <- check_view(type, fit_views, at, call)
  if (!is.null(level)) level <- check_band_level(level, call)
  if (type %in% c("basis", "effects")) {
    return((if (type == "basis") bases_figure else effects_figure)(x, variables, call, ...))
  }
  if (type == "dimension") {
    return(if (is.null(x$selection)) scree_figure(x, ...) else selection_figure(x$selection, ...))
  }
  data <- fitted_series(x, call = call)
  shown <- c(
    fit_layout(data, type, curves, overlay, call),
    list(type = type, level = level, at = at, variables = variables, estimate = estimate)
  )
  make <- if (type == "scores") {
    scores_figure
  } else if (is_surface(data)) {
    surface_fit_figure
  } else if (type == "parts") {
    parts_figure
  } else {
    estimates_figure
  }
  make(x, shown, call, ...)
}

#' The `rows` that the user chose, if any, and whether they are to `overlay` one another
#' @param data `curves`: those that were fitted.
#' @inheritParams fit_figure
#' @noRd
fit_layout <- function(data, type, curves, overlay, call) {
  apart <- type %in% c("curves", "filled", "outliers")
  layout <- list(overlay = if (is_surface(data)) type != "scores" else FALSE)
  if (apart && !layout$overlay) layout$overlay <- overlays(data, overlay, call)
  if (is.null(curves)) {
    return(layout)
  }
  rows <- chosen_rows(data, curves, call)
  if (!identical(rows, curves) && !layout$overlay) {
    # Two times are the ends of a stretch; more, with curves between them, are to be compared.
    if (length(curves) == 2) rows <- seq(min(rows), max(rows))
    layout$overlay <- apart && is.null(overlay) && any(diff(rows) != 1)
  }
  layout$rows <- if (layout$overlay) sort(unique(rows)) else check_chained(rows, data, call)
  layout
}

#' Which values a fit sets aside as outliers, as a logical matrix
#' @inheritParams prepare
#' @noRd
outlier_cells <- function(fit, newdata = NULL, xreg = NULL, call = caller_env()) {
  prepared <- suppressMessages(prepare(fit, newdata, xreg, call = call))
  is.na(prepared$values) & !is.na(prepared$given)
}
