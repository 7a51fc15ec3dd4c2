test_that("summaries and the transpose are those of the values", {
  values <- numbered_matrix(5, 3)
  x <- as_curves(values)
  expect_identical(median(x), median(values))
  expect_identical(quantile(x, 0.3), quantile(values, 0.3))
  expect_identical(t(x), t(values))
})

test_that("rbind() undoes a cut in time, and keeps the calendar", {
  x <- as_curves(numbered_matrix(9, 3), time = days_from("2020-01-01", 9))
  expect_equal(rbind(x[1:3, ], x[4:6, ], NULL, x[7:9, ]), x)
  expect_equal(rbind(x[1:8, ], bare_values(x)[9, ]), x)
  expect_match(only_message(rbind(x[1:3, ], x[6:9, ])), "Added 2 missing curves")
  expect_refusal(rbind(x, x), "must come after")
  expect_refusal(rbind(x[1:3, ], x[4:6, 1:2]), "another grid")
  expect_refusal(cbind(x, x), "as_curves\\(list")
})
