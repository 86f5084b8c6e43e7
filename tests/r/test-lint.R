test_that("all R code passes lintr", {
  withr::local_options(lintr.linter_file = file.path(places$root, "r-package", ".lintr"))
  for (folder in c("r-package", "tests", "benchmarks")) {
    lints <- lintr::lint_dir(file.path(places$root, folder))
    expect(length(lints) == 0L, paste(utils::capture.output(print(lints)), collapse = "\n"))
  }
})
