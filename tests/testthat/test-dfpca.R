test_that("eigenvalues, basis and scores are the paper's, for any grid, lags and lag weights", {
  withr::local_seed(1)
  for (values in list(two_factor_values(), two_factor_values(15, 40))) {
    x <- as_curves(values, grid = seq_len(ncol(values))^2)
    root <- sqrt(x$domain$weights)
    scaled <- values * rep(root, each = nrow(values))
    expected <- eigen(literal$plain_operator(scaled, c(2, 0, 0.5)), symmetric = TRUE)
    found <- dfpca(x, 3, lag_weights = c(2, 0, 0.5))
    expect_equal(found$eigenvalues[1:9], expected$values[1:9], tolerance = 1e-10)
    expect_equal(found$basis, with_fixed_signs(expected$vectors[, 1:3] / root), tolerance = 1e-8)
    scores <- literal$plain_centred(values) %*% (found$basis * root^2)
    expect_equal(predict(found), scores, tolerance = 1e-10)
    expect_equal(predict(found, x), scores, tolerance = 1e-10)
    expect_equal(predict(found, values[4, ]), scores[4, , drop = FALSE])
    expect_equal(found$variances, apply(scores, 2, var))
  }
})

test_that("the basis follows a shuffle of the grid, a shift and a rescaling", {
  withr::local_seed(2)
  values <- two_factor_values()
  order <- sample(9)
  plain <- dfpca(values, 2)
  for (scale in c(1e-8, 1e8)) {
    moved <- dfpca((values[, order] + 100) * scale, 2)
    expect_equal(moved$basis, plain$basis[order, ])
    expect_equal(moved$eigenvalues / scale^4, plain$eigenvalues)
  }
})

test_that("a curve with gaps gets the scores that fit its points, or NA", {
  withr::local_seed(3)
  values <- two_factor_values(noise = 0)
  found <- dfpca(values)
  expect_identical(found$d, 2L)
  gappy <- values[1:3, ]
  gappy[1, 2:5] <- gappy[2, -1] <- gappy[3, ] <- NA
  expect_equal(predict(found, gappy), rbind(found$scores[1, ], NA, NA))
  values[7, ] <- values[, 3] <- NA
  found <- suppressMessages(dfpca(values, 2))
  expect_identical(which(is.na(found$basis[, 1])), 3L)
  expect_identical(which(is.na(found$scores[, 1])), 7L)
  expect_equal(predict(found, values), found$scores)
})

test_that("components print, summarise and plot, whatever their number", {
  withr::local_seed(4)
  withr::local_pdf(NULL)
  found <- dfpca(two_factor_values(), 8)
  expect_output(print(found), "8 dynamic principal components of 120 curves.*2 more")
  expect_equal(sum(summary(dfpca(nottem, 12))$components$variance_share), 1)
  expect_output(print(summary(dfpca(two_factor_values()))), "share of variance.*bootstrap")
  expect_identical(plot(found, main = "Basis"), found)
  expect_drawn(plot(found, col = "red"), "Pattern 1")
  expect_drawn(screeplot(found), c("Signal", "Left out"))
  surfaces <- dfpca(array(two_factor_values(), c(120, 3, 3)), 2)
  expect_identical(plot(surfaces), surfaces)
  none <- dfpca(nottem, 0)
  expect_identical(dim(predict(none, nottem)), c(20L, 0L))
  expect_identical(plot(none), none)
  expect_refusal(plot(dfpca(matrix(1, 9, 3))), "do not vary")
})

test_that("bad arguments are refused", {
  expect_refusal(dfpca(nottem, 13), "only 12 directions")
  expect_refusal(dfpca(nottem, 1, lags = 19), "needs at least 21")
  expect_refusal(dfpca(nottem, 1, lags = 3, lag_weights = 1:2), "3 finite numbers")
  expect_refusal(dfpca(nottem, 1, lag_weights = c(1, -1)), "None may be negative")
  expect_refusal(predict(dfpca(nottem, 1), 1:5), "another grid")
})
