# Regenerates the Rcpp bindings, NAMESPACE and man/. None of that needs the compiled code, so the
# package is loaded without it, which pkgload would warn about.
invisible(Rcpp::compileAttributes())
roxygen2::roxygenise(load_code = function(path) {
  suppressWarnings(pkgload::load_all(path, compile = FALSE, helpers = FALSE, quiet = TRUE))$env
})
