named_rows <- function(rows, columns = paste0("boy", 1:4)) {
  `dimnames<-`(numbered_matrix(length(rows), 4), list(rows, columns))
}

test_that("rows that are named like a grid are not taken as curves in silence", {
  grids <- list(1:9 / 10 - 0.05, month.abb, sprintf("%02d:00", 0:23), c("3 Mo", "1 Yr", "5 Yr"))
  for (rows in grids) {
    expect_warning(as_curves(named_rows(rows)), "named like grid points")
    expect_warning(as_curves(as.data.frame(named_rows(rows))), "named like grid points")
    expect_silent(as_curves(named_rows(rows), time = seq_along(rows)))
  }
  expect_warning(as_curves(datasets::VADeaths), "such as 55-59")
  walks <- array(1:72, c(9, 4, 2), list(grids[[1]], paste0("boy", 1:4), c("hip", "knee")))
  expect_warning(as_curves(walks), "aperm")
})

test_that("times, numbers and labels as row names are no cause for a warning", {
  for (rows in list(1990 + 0:8 / 4, 3:11, paste0("day", 1:9), format(days_from("2020-01-01", 9)))) {
    expect_silent(as_curves(named_rows(rows)))
  }
  expect_silent(as_curves(named_rows(1:9 / 2, c(10, 20, 30, 40))))
})
