#' Curves from an n x rows x columns array
#' @inheritParams build_curves
#' @noRd
unpack_surfaces <- function(x, spec) {
  refuse_arguments(spec, c("period", "value"), "an array of surfaces")
  size <- dim(x)
  if (!is.null(spec$grid) && !(is.list(spec$grid) && length(spec$grid) == 2)) {
    abort_user(
      "For surfaces, {.arg grid} must be a list of two: the points of the rows and of the columns.",
      call = spec$call
    )
  }
  check_row_names(dimnames(x), spec)
  sides <- lapply(1:2, function(side) {
    check_orientation(dimnames(x)[[side + 1]], spec)
    domain <- header_domain(dimnames(x)[[side + 1]], size[side + 1])
    if (is.null(spec$grid)) domain else set_grid(domain, spec$grid[[side]], spec$call)
  })
  domain <- surface_domain(sides[[1]]$grid, sides[[2]]$grid)
  domain$shape$names <- lapply(sides, function(side) if (has_labels(side)) side$labels)
  domain$shape$axes <- names(spec$grid) %||% names(dimnames(x))[2:3]
  time <- name_times(dimnames(x)[[1]], size[1], spec)
  values <- numeric_values(x, spec)
  dim(values) <- c(size[1], size[2] * size[3])
  spec$grid <- NULL
  as_given(loose_curves(values, time, domain), spec)
}

#' Values on the cells of a surface as an n x rows x columns array, NA where masked
#' @param values `matrix`: a row for each surface.
#' @param domain `list`: that of surfaces.
#' @noRd
surface_array <- function(values, domain) {
  size <- c(length(domain$shape$rows), length(domain$shape$columns))
  full <- matrix(NA_real_, nrow(values), prod(size))
  full[, domain$grid] <- values
  array(full, c(nrow(values), size))
}
