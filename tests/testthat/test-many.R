test_that("two workers give the in-memory answer, for many files and for many series", {
  skip_if_not_installed("future.apply")
  # The workers load the installed package.
  skip_if(!dir.exists(system.file("Meta", package = "ftsdenoise")), "not installed")
  withr::local_seed(1)
  days <- as.Date("2020-01-01") + 0:239
  values <- round(two_factor_values(240), 6)
  colnames(values) <- 1:9
  files <- file.path(withr::local_tempdir(), paste0(c("c", "a", "d", "b"), ".csv"))
  for (i in 1:4) {
    table <- data.frame(day = days, values, check.names = FALSE)[(i - 1) * 60 + 1:60, ]
    write.csv(table, files[i], row.names = FALSE)
  }
  here <- withr::with_seed(2, denoise_each(files, method = "orthogonal"))
  before <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(before))

  log <- withr::local_tempdir()
  moments <- curve_moments(sort(files), read = function(file) {
    file.create(file.path(log, Sys.getpid()))
    read_curves(file)
  })
  expect_length(setdiff(list.files(log), Sys.getpid()), 2)
  x <- as_curves(values, time = days)
  expect_equal(predict(denoise(moments, 2, "mise"), x)$values, fitted(denoise(x, 2, "mise"))$values)
  expect_equal(lag_covariance(curve_moments(files)), lag_covariance(moments))
  expect_equal(withr::with_seed(2, denoise_each(files, method = "orthogonal")), here)
  expect_named(here, files)
})

test_that("workers see the session's directory, functions and attached packages", {
  skip_if_not_installed("future.apply")
  skip_if(!dir.exists(system.file("Meta", package = "ftsdenoise")), "not installed")
  start <- getwd()
  before <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(before))
  withr::local_dir(withr::local_tempdir())
  saveRDS(nottem * 2, "a.rds")
  withr::local_package("tools")
  # As typed at the prompt: functions of the global environment travel without it.
  typed <- list(
    users_shift = 5, users_name = function(file) paste0(file_path_sans_ext(file), ".rds"),
    users_load = function(file) readRDS(users_name(file)) + users_shift,
    users_read = function(file) users_load(file)
  )
  typed[-1] <- lapply(typed[-1], `environment<-`, globalenv())
  rlang::local_bindings(!!!typed, .env = globalenv())

  fits <- denoise_each(c("a.csv", "a.txt"), d = 1, method = "pca", read = typed$users_read)
  expect_equal(fits$a.txt, denoise(nottem * 2 + 5, 1, "pca"))
  moments <- curve_moments("a.csv", read = function(file, with) with(file), with = typed$users_load)
  expect_equal(summary(moments)$mean, unname(colMeans(as.matrix(as_curves(nottem * 2 + 5)))))
  expect_equal(normalizePath(future::value(future::future(getwd()))), normalizePath(start))
})

test_that("pieces are read with the arguments given, with or without the future framework", {
  values <- withr::with_seed(3, two_factor_values())
  read <- function(before, size) values[before + seq_len(size), ]
  expect_equal(
    lag_covariance(curve_moments(c(0, 60), read = read, size = 60)), lag_covariance(values)
  )
  without <- map_pieces
  environment(without) <- rlang::env(environment(map_pieces), is_available = function(...) FALSE)
  parts <- without(c(0, 60), read, list(size = 60), summarise_piece, 13, NULL)
  expect_equal(lag_covariance(do.call(c, parts)), lag_covariance(values))
})

test_that("a series that fails is named, and spares the others", {
  series <- list(good = nottem, `{bad}` = diag(3))
  expect_warning(fits <- denoise_each(series, d = 1, method = "pca"), "Could not fit \"[{]bad[}]\"")
  expect_equal(fits, list(good = denoise(nottem, 1, "pca"), `{bad}` = NULL))
  read <- function(i) if (i == 2) stop("no such station") else nottem
  expect_refusal(curve_moments(1:2, read = read), "element 2 of `x`")
})

test_that("anything but a set of pieces is refused", {
  expect_refusal(denoise_each(nottem), "must be a list")
  expect_refusal(denoise_each(as_curves(nottem)), "must be a list")
  expect_refusal(curve_moments(character()), "found any files")
  expect_refusal(curve_moments("a.csv", read = "read.csv"), "must be a function")
  expect_refusal(denoise_each(list(nottem), dimension = 1), "no argument")
  expect_refusal(denoise_each(list(nottem), method = "best"), "`method` must be")
  expect_refusal(denoise_each(list(nottem), d = quote(stop("evaluated"))), "`d` must be")
})

test_that("messages name their series, whose name stays text", {
  withr::local_seed(1)
  sound <- as.matrix(simulate_curves(100, d = 2, points = 12)$observed)
  series <- list(sound = sound, "{spiked}" = replace(sound, 50, 999))
  expect_message(
    denoise_each(series), 'In "{spiked}": Set aside 1 value',
    fixed = TRUE, class = "ftsdenoise_message"
  )
})

test_that("a fresh session keeps its kind of random numbers", {
  withr::local_preserve_seed()
  before <- RNGkind()
  suppressWarnings(rm(".Random.seed", envir = globalenv()))
  denoise_each(list(co2), d = 1)
  expect_identical(RNGkind(), before)
})
