# The series, faults and rivals of study-gaps.R. Curves are the rows of a matrix.

#' Seven real series: the first 730 curves of each
#' @param rows `integer`: other curves to take, from the series that have them.
seven_series <- function(rows = 1:730) {
  files <- c(
    `De Bilt` = "debilt_hourly", Adelaide = "elec_demand_adelaide", PM10 = "pm10_graz",
    ECB = "yield_ecb", Fed = "yield_fed", Mortality = "logmort_france_male_1950",
    `Sea temperature` = "sst_nino12"
  )
  folder <- Sys.getenv("FTSDENOISE_DATA")
  if (!dir.exists(folder)) stop("Set FTSDENOISE_DATA to the folder of real series.", call. = FALSE)
  series <- lapply(files, function(file) {
    x <- ftsdenoise::read_curves(file.path(folder, "series", paste0(file, ".csv")))
    if (nrow(x) >= max(rows)) x[rows, ] else x
  })
  series$PM10 <- sqrt(series$PM10)
  series
}

#' Which values to hide
#' @param size `integer(2)`: the numbers of curves and of grid points.
#' @param kind `character(1)`: a tenth of the `"values"`, `"runs"` of a quarter curve in a fifth of
#'   the curves, or a twentieth of the `"curves"`.
hidden_cells <- function(size, kind) {
  hidden <- matrix(FALSE, size[1], size[2])
  run <- round(size[2] / 4)
  if (kind == "values") hidden[sample(length(hidden), round(length(hidden) / 10))] <- TRUE
  if (kind == "curves") hidden[sample(size[1], round(size[1] / 20)), ] <- TRUE
  for (row in if (kind == "runs") sample(size[1], round(size[1] / 5))) {
    hidden[row, sample(size[2] - run + 1, 1) - 1 + seq_len(run)] <- TRUE
  }
  hidden
}

#' Linear interpolation down each column; one without two values gets each row's mean
#' @param values `matrix`: NA in the gaps.
#' @param at `numeric`: the position of each row.
interpolated <- function(values, at = seq_len(nrow(values))) {
  means <- rowMeans(values, na.rm = TRUE)
  apply(values, 2, function(column) {
    if (sum(!is.na(column)) < 2) means else stats::approx(at, column, at, rule = 2)$y
  })
}

#' The Gaussian conditional mean given the rest of the curve and the curves before and after it
#' @inheritParams interpolated
#' @param ridge `numeric(1)`: added to the sample covariance, as a share of its mean variance.
#' @param filled `matrix`: the values with a first guess in the gaps.
neighbours_mean <- function(values, ridge, filled) {
  n <- nrow(values)
  for (round in 1:3) {
    stacked <- cbind(filled, filled[c(2, seq_len(n - 1)), ], filled[c(2:n, n - 1), ])
    stacked <- scale(stacked, scale = FALSE)
    covariance <- crossprod(stacked) / n
    precision <- solve(covariance + diag(ridge * mean(diag(covariance)), ncol(stacked)))
    for (row in which(rowSums(is.na(values)) > 0)) {
      gaps <- which(is.na(values[row, ]))
      pull <- precision[gaps, , drop = FALSE] %*% stacked[row, ]
      filled[row, gaps] <- filled[row, gaps] - solve(precision[gaps, gaps], pull)
    }
  }
  filled
}

#' The mean squared errors of the rivals of impute()
#'
#' The conditional mean starts from the better interpolation and has the best of four ridges, both
#' in hindsight.
#' @inheritParams interpolated
#' @param truth `matrix`: the values before any was hidden.
#' @param grid `numeric`: the position of each column.
gap_rivals <- function(values, truth, grid) {
  error <- function(filled) mean((filled - truth)[is.na(values)]^2)
  lines <- list(along = t(interpolated(t(values), grid)), across = interpolated(values))
  errors <- vapply(lines, error, 1)
  start <- lines[[which.min(errors)]]
  ridged <- vapply(10^-(1:4), function(ridge) error(neighbours_mean(values, ridge, start)), 1)
  c(errors, gaussian = min(ridged))
}

#' Second-difference penalties along both axes, chosen by generalised cross-validation
#' @param values `matrix`: without gaps.
penalised_both_ways <- function(values) {
  # Decomposing is the slow part, and depends on the size alone.
  axes <- lapply(dim(values), function(size) {
    key <- as.character(size)
    if (is.null(penalty_axes[[key]])) {
      penalty_axes[[key]] <- eigen(crossprod(diff(diag(size), differences = 2)), symmetric = TRUE)
    }
    penalty_axes[[key]]
  })
  rotated <- crossprod(axes[[1]]$vectors, values %*% axes[[2]]$vectors)
  gain <- function(logs) {
    1 / outer(1 + 10^logs[1] * axes[[1]]$values, 1 + 10^logs[2] * axes[[2]]$values)
  }
  trials <- as.matrix(expand.grid(seq(-3, 5, by = 0.5), seq(-3, 5, by = 0.5)))
  scores <- apply(trials, 1, function(logs) {
    left <- 1 - gain(logs)
    sum((left * rotated)^2) / sum(left)^2
  })
  axes[[1]]$vectors %*% tcrossprod(gain(trials[which.min(scores), ]) * rotated, axes[[2]]$vectors)
}
penalty_axes <- new.env()

#' The mean squared errors of the rivals of the smooth curves
#' @inheritParams penalised_both_ways
#' @param truth `matrix`: the values before the error was added.
error_rivals <- function(values, truth) {
  mean_curve <- rep(colMeans(values), each = nrow(values))
  parts <- svd(values - mean_curve)
  along <- colSums(parts$u * ((truth - mean_curve) %*% parts$v))
  components <- sum((truth - mean_curve)^2) + cumsum(parts$d^2 - 2 * parts$d * along)
  c(
    components = min(components) / length(values),
    penalties = mean((penalised_both_ways(values) - truth)^2)
  )
}
