#' Denoise many series
#'
#' Fits each of several series on its own, such as one for each station. If the package
#' future.apply is installed, the work goes to whatever `future::plan()` names: the cores of this
#' machine, other machines, or a scheduler such as Slurm. [set.seed()] then gives the same fits
#' under every plan. With the package progressr, an interactive session shows a progress bar.
#'
#' Workers read relative paths from your working directory, if their machine has it. They are sent
#' the functions and objects that `read` names, and attach the packages whose functions it calls.
#'
#' @param x `list`: the series, each anything that [denoise()] takes. With `read`, a vector or list
#'   that names them, such as file names.
#' @param ... `any`: arguments of [denoise()], by name.
#' @param read `function` or `NULL`: turns one element of `x` into curves, on the worker that fits
#'   them. For file names the default is [read_curves()].
#' @return A list of fits, named like `x`. A series that fails does not stop the others: its
#'   element is `NULL`, and a warning gives the reason.
#' @seealso [curve_moments()] for one series in many files.
#' @examples
#' # future::plan("multisession") would spread these over the cores
#' fits <- denoise_each(list(sunspots = sunspot.month, nottingham = nottem), d = 1)
#' sapply(fits, noise_level)
#' @export
denoise_each <- function(x, ..., read = NULL) {
  call <- environment()
  arguments <- list(...)
  # A bad argument would otherwise fail once for every series.
  changed_settings(arguments, call)
  if (is.null(read) && is.character(x)) read <- read_curves
  if (is.null(read) && !is.list(x)) check_pieces(NULL, call)
  fits <- map_pieces(x, read %||% identity, list(), denoise_with, arguments, call)
  labels <- piece_labels(x)
  for (i in which(vapply(fits, is_failure, logical(1)))) {
    cli::cli_warn("Could not fit {labels[i]}.", class = "ftsdenoise_warning", parent = fits[[i]])
    fits[i] <- list(NULL)
  }
  stats::setNames(fits, names(x) %||% if (is.character(x)) x)
}
