# Denoises a series of curves, prints the fit and writes a plot under build/.
#
#   Rscript tools/demo.R                             R's monthly sunspot numbers, as yearly curves
#   Rscript tools/demo.R my.csv                      a file that read_curves() takes
#   Rscript tools/demo.R my.csv value=T na=-200      with arguments for read_curves()
#
# The arguments may also come from the environment, as with `make demo FILE=my.csv VALUE=T NA=-200`.

library(ftsdenoise)

#' The arguments for `read_curves()`, from the command line and the environment
#' @param words `character`: each as name=value.
reader_arguments <- function(words) {
  known <- c("value", "time", "grid", "period", "na", "date_order", "decimal")
  given <- stats::setNames(Sys.getenv(toupper(known)), known)
  # TIME is also the format of the shell's time command.
  given <- given[nzchar(given) & !startsWith(given, "%")]
  given[sub("=.*", "", words)] <- sub("^[^=]*=", "", words)
  # Digits give a column by its position, or a period as a count.
  lapply(given, function(word) if (grepl("^[0-9]{1,4}$", word)) as.integer(word) else word)
}

#' The curves of a file, or else the sunspots
#' @param words `character`: the file and its arguments, or none.
demo_curves <- function(words) {
  if (length(words) == 0) {
    cat("Monthly sunspot numbers, one curve a year\n\n")
    return(as_curves(datasets::sunspot.month, units = "Sunspot number"))
  }
  do.call("read_curves", c(list(words[1]), reader_arguments(words[-1])))
}

#' Print the curves and their fit, and write the plot
#' @inheritParams demo_curves
run_demo <- function(words) {
  x <- demo_curves(words)
  print(x)
  cat("\n")
  fit <- denoise(x)
  print(fit)

  dir.create("build", showWarnings = FALSE)
  as_png <- capabilities("png")
  picture <- file.path("build", if (as_png) "demo.png" else "demo.pdf")
  if (as_png) grDevices::png(picture, 1500, 825, res = 150) else grDevices::pdf(picture, 10, 5.5)
  on.exit(grDevices::dev.off())
  plot(fit)
  cat("\nThe plot is in ", picture, "\n", sep = "")
}

words <- commandArgs(trailingOnly = TRUE)
tryCatch(run_demo(words[nzchar(words)]), ftsdenoise_error = function(failure) {
  message("Error: ", conditionMessage(failure))
  if (grepl("`(value|time|grid|period|na|date_order|decimal)`", conditionMessage(failure))) {
    message("With make, give such an argument in capitals: make demo FILE=my.csv VALUE=Load")
  }
  quit(status = 1)
})
