# What smoothing along the grid gains for method "ml". The rival is the fit without it, projected on
# 24 cubic B-splines. These seeds played no part in choosing the smoother's constants.
for (name in c("runner.R", "likelihood-designs.R")) {
  source(system.file("study", name, package = "ftsdenoise", mustWork = TRUE))
}

#' Patterns with AR(1) scores, under white noise
#' @param patterns `matrix`: one in each row.
#' @param centre `numeric`: the mean curve.
#' @param grid `numeric`: the points.
#' @param n `integer(1)`: the number of curves.
pattern_design <- function(patterns, centre = 0, grid = seq_len(ncol(patterns)), n = 50) {
  function() {
    signal <- replicate(nrow(patterns), unit_series(list(ar = 0.8), n)) %*% patterns
    drawn <- mixed(signal, noise_of("white", n, grid), nrow(patterns))
    drawn[1:2] <- lapply(drawn[1:2], function(values) t(t(values) + centre))
    c(drawn, list(grid = grid))
  }
}

ages <- c(0:40, seq(42, 100, by = 2))
designs <- list(
  "white noise, n = 40, N = 100" = paper_design(40, points = 100, white_share = 1),
  "white noise, n = 100, N = 200" = paper_design(100, white_share = 1),
  "half white, n = 100, N = 200" = paper_design(100, white_share = 0.5),
  "uneven grid, a sharp mean curve" = pattern_design(
    rbind(exp(-ages / 50), ages / 200) / 3, replace(ages / 14 - 8, 1, -4), ages
  ),
  "a pattern with a jump" = pattern_design(rbind(1:100 > 40, sin(1:100 / 16))),
  "columns in no order" = function() pattern_design(matrix(stats::rnorm(200), 2))()
)

found <- run_study(data.frame(design = names(designs)), function(design) {
  drawn <- designs[[design$design]]()
  grid <- if (is.null(drawn$grid)) seq_len(ncol(drawn$signal)) else drawn$grid
  curves <- as_curves(drawn$observed, grid = grid)
  rough <- as.matrix(fitted(silent_fit(curves, smooth = FALSE)))
  splines <- qr(splines::bs(grid, df = 24, intercept = TRUE))
  as_rows(c(
    default = noise_left(fitted(silent_fit(curves)), drawn), rough = noise_left(rough, drawn),
    splines = noise_left(t(qr.fitted(splines, t(rough))), drawn)
  ))
}, samples = 50, seed = 144, label = "Smoothness")
save_results(summarise_study(found, c("design", "measure")), "likelihood-smoothness", 3)
