quiet_fit <- function(...) suppressMessages(denoise(...))

# The mean squared error of an estimate over that of the raw curves.
share_of_noise_left <- function(estimate, simulated, rows = seq_len(nrow(simulated$signal))) {
  truth <- as.matrix(simulated$signal)
  mean((as.matrix(estimate) - truth)[rows, ]^2) /
    mean((as.matrix(simulated$observed) - truth)[rows, ]^2)
}

# The warning is about the sample, and has tests of its own; the formulas hold either way.
unwarned <- function(expr) suppressWarnings(expr, classes = "ftsdenoise_warning")
