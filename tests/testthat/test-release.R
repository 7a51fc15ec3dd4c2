released <- readRDS(test_path("fixtures", "release-0.1.0.rds"))

# Where an outline has lost something that the released one had. More may follow at the ends.
losses <- function(now, then, path) {
  fixed <- c("dim", "labels", "time")
  kept <- c(
    class = identical(intersect(now$class, then$class), then$class),
    names = is.null(then$names) || identical(now$names[seq_along(then$names)], then$names),
    size = identical(now[fixed], then[fixed]),
    parts = length(now$parts) >= length(then$parts)
  )
  if (!all(kept)) {
    return(paste(path, "changed its", names(kept)[!kept]))
  }
  unlist(lapply(seq_along(then$parts), function(i) {
    # An element that was NULL promised nothing.
    if (!identical(then$parts[[i]]$class, "NULL")) {
      losses(now$parts[[i]], then$parts[[i]], paste0(path, "$", then$names[i]))
    }
  }))
}

# Arguments before the dots keep their places, and the others their names.
expect_arguments_kept <- function(fun, then, name) {
  now <- names(formals(fun))
  placed <- seq_len(match("...", then, nomatch = length(then)))
  expect_identical(now[placed], then[placed], label = name)
  expect_length(setdiff(then, now), 0)
}

test_that("the comparison notices what is lost, and allows what is added", {
  then <- outline(list(table = data.frame(a = 1, b = 2)))
  expect_null(losses(outline(list(table = data.frame(a = 1, b = 2, c = 3), more = 1)), then, "x"))
  expect_match(losses(outline(list(table = data.frame(b = 2, a = 1))), then, "x"), "table.*names")
  expect_match(losses(outline(list(table = data.frame(a = 1, b = "2"))), then, "x"), "b.*class")
})

test_that("every released function and method is there, with its arguments", {
  for (name in names(released$exports)) {
    expect_arguments_kept(getExportedValue("ftsdenoise", name), released$exports[[name]], name)
  }
  for (method in Filter(function(method) method$generic != "unpack", released$methods)) {
    fun <- getS3method(method$generic, method$class, envir = asNamespace("ftsdenoise"))
    expect_arguments_kept(fun, method$arguments, paste(method$generic, method$class))
  }
})

test_that("every class, name and column of the release is still there", {
  withr::local_seed(1)
  now <- unlist(unwarned(suppressMessages(release_outlines(released$stored))), recursive = FALSE)
  then <- unlist(released$outlines, recursive = FALSE)
  expect_named(now, names(then))
  expect_null(unlist(Map(losses, now, then, names(then)), use.names = FALSE))
})

test_that("the paper's methods and stored fits give the numbers of the release", {
  withr::local_seed(1)
  now <- unwarned(suppressMessages(release_numbers(released$stored)))
  expect_equal(now, released$numbers, tolerance = 1e-6)
})
