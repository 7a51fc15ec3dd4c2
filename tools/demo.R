# Denoises a series of curves, prints the fit and writes a plot under build/.
#
#   Rscript tools/demo.R                             R's monthly sunspot numbers, as yearly curves
#   Rscript tools/demo.R my.csv                      a file that read_curves() takes
#   Rscript tools/demo.R my.csv value=T na=-200      with arguments for read_curves()
#   Rscript tools/demo.R my.csv transform=log        and with a transform for denoise()
#
# The arguments may also come from the environment, as with `make demo FILE=my.csv VALUE=T NA=-200`.

library(ftsdenoise)

known <- c(
  "value", "time", "grid", "period", "step", "sheet", "na", "date_order", "decimal", "transform"
)

#' The arguments, from the command line and the environment
#' @param words `character`: each as name=value.
demo_arguments <- function(words) {
  given <- stats::setNames(Sys.getenv(toupper(known)), known)
  # TIME is also the format of the shell's time command.
  given <- given[nzchar(given) & !startsWith(given, "%")]
  given[sub("=.*", "", words)] <- sub("^[^=]*=", "", words)
  # Digits give a column by its position, or a period as a count.
  lapply(given, function(word) if (grepl("^[0-9]{1,4}$", word)) as.integer(word) else word)
}

#' Print the curves and their fit, and write the plot
#' @param words `character`: the file and its arguments, or none for the sunspots.
run_demo <- function(words) {
  given <- demo_arguments(words[-1])
  transform <- given$transform
  if (length(words) == 0) {
    cat("Monthly sunspot numbers, one curve a year\n\n")
    x <- as_curves(datasets::sunspot.month, units = "Sunspot number")
    # They are counts, so their square roots vary evenly and nothing comes back negative.
    transform <- if (is.null(transform)) "sqrt" else transform
  } else {
    x <- do.call("read_curves", c(list(words[1]), given[names(given) != "transform"]))
  }
  print(x)
  cat("\n")
  fit <- denoise(x, transform = transform)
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
  if (grepl(paste0("`", known, "`", collapse = "|"), conditionMessage(failure))) {
    message("With make, give such an argument in capitals: make demo FILE=my.csv VALUE=Load")
  }
  quit(status = 1)
})
