test_that("the help pages and NAMESPACE are those that roxygen2 makes from the source", {
  package <- file.path(places$root, "r-package")
  copy <- withr::local_tempdir()
  file.copy(file.path(package, c("DESCRIPTION", "R")), copy, recursive = TRUE)
  in_new_r(function(path) roxygen2::roxygenise(path, load_code = "source"), copy)
  generated <- function(path) {
    files <- c("NAMESPACE", file.path("man", list.files(file.path(path, "man"))))
    sapply(files, function(file) readLines(file.path(path, file)), simplify = FALSE)
  }
  expect_identical(generated(package), generated(copy))
})

test_that("the tarball is small, and holds the jar with its sources and licences", {
  expect_lt(file.size(places$tarball), 5e6)
  files <- utils::untar(places$tarball, list = TRUE)
  expected <- c(
    "inst/java/render.jar", "inst/java/THIRD-PARTY.txt",
    "java/src/java/org/renderrds/bridge/Bridge.java"
  )
  expect_true(all(file.path("render", expected) %in% files))
  # Windows could run these only with Rtools.
  expect_false(any(grepl("configure|cleanup", files)))
})

test_that("R CMD check --as-cran, with the package's own tests, has no error or warning", {
  env <- c(
    `_R_CHECK_CRAN_INCOMING_REMOTE_` = "false", `_R_CHECK_SYSTEM_CLOCK_` = "false",
    `_R_CHECK_TESTS_NLINES_` = "0"
  )
  # The PDF manual would need LaTeX.
  check <- r_command("check", c("--as-cran", "--no-manual", places$tarball), env)
  clean <- check$status == 0L && grepl("Status: (OK|[0-9]+ NOTEs?)\n", check$output)
  expect(clean, check$output)
  expect_no_match(check$output, "https?://")
})
