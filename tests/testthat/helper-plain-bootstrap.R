literal <- new.env()
sys.source(system.file("bench", "plain.R", package = "ftsdenoise"), literal)

# Two autoregressive directions under white noise, on a mean that is not zero.
two_factor_values <- function(n = 120, points = 9, noise = 0.5) {
  factors <- cbind(stats::arima.sim(list(ar = 0.8), n), stats::arima.sim(list(ar = -0.7), n))
  loadings <- rbind(sin(seq_len(points)), cos(2 * seq_len(points)))
  factors %*% loadings + matrix(stats::rnorm(n * points, 3, noise), n)
}

# Runs `code` on each of the kernel's paths that this processor has.
on_each_path <- function(code) {
  best <- cpp_use_instruction_set(0L)
  on.exit(cpp_use_instruction_set(best))
  for (path in 0:best) {
    cpp_use_instruction_set(path)
    code()
  }
}
