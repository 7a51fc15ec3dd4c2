# Method "ml" beside the packages that people use for this job. Each of them is given the true
# dimension if it takes one, and is left out if it is not installed. The samples are smaller
# than in study-likelihood.R, since some take many seconds for a fit.
for (name in c("runner.R", "likelihood-designs.R")) {
  source(system.file("study", name, package = "ftsdenoise", mustWork = TRUE))
}

# Each takes centred curves as rows and the dimension, and returns the denoised curves.
peers <- list(
  ftsdenoise = function(values, d) fitted(denoise(values)),
  ftsa = function(values, d) {
    curves <- rainbow::fts(seq_len(ncol(values)), t(`rownames<-`(values, seq_len(nrow(values)))))
    t(ftsa::ftsm(curves, order = d)$fitted$y)
  },
  HDTSA = function(values, d) {
    # It chooses the dimension itself, so we can only cut a choice that is too large.
    loadings <- as.matrix(HDTSA::Factors(values, lag.k = 2)$loading.mat)
    values %*% tcrossprod(loadings[, seq_len(min(d, ncol(loadings)))])
  },
  dfms = function(values, d) fitted(dfms::DFM(values, r = d, p = 1)),
  refund = function(values, d) refund::fpca.face(values, npc = d, knots = 30)$Yhat
)
peers <- peers[vapply(names(peers), requireNamespace, logical(1), quietly = TRUE)]

peer_designs <- list(
  "d = 2" = paper_design(400, d = 2, points = 48),
  "d = 4" = paper_design(400, points = 48),
  "50% white" = paper_design(400, white_share = 0.5, points = 48),
  "all white" = paper_design(400, white_share = 1, points = 48),
  "polynomials, autoregressive" = polynomial_design(autoregressive, "brownian", 400),
  "polynomials, moving average" = polynomial_design(moving_average, "bumps", 400)
)

found <- run_study(data.frame(design = names(peer_designs)), function(design) {
  drawn <- peer_designs[[design$design]]()
  centre <- rep(colMeans(drawn$observed), each = nrow(drawn$observed))
  left <- vapply(peers, function(peer) {
    estimate <- suppressWarnings(suppressMessages(peer(drawn$observed - centre, drawn$d)))
    noise_left(as.matrix(estimate) + centre, drawn)
  }, numeric(1))
  versions <- vapply(names(peers), function(name) format(packageVersion(name)), character(1))
  data.frame(package = names(peers), version = versions, value = left)
}, samples = 20, seed = 44, label = "Peers")
save_results(summarise_study(found, c("design", "package", "version")), "peers", 3)
