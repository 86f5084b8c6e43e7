test_that("each study is fitted as if alone, and the tables stack", {
  north <- cbind(small_table(), city = "North", year = 2019L)
  north$group <- rep(c("a", "b"), 6L) # The page shows no value that under five people have.
  south <- cbind(utils::head(small_table(), 10L), city = "South", year = 2023L)
  broken <- transform(north, city = "West", id = 1L)
  both <- rbind(broken, south, north)
  warnings <- capture_warnings(
    fits <- render_reconstruct_each(
      both, c("city", "year"),
      population_size = c(South.2023 = 300), seed = 1, sweeps = 20, draws = 20, threads = 2
    )
  )
  expect_match(warnings[1L], "West, 2019.*duplicate ids")
  expect_named(fits, c("North, 2019", "South, 2023"))
  expect_identical(fits$failures$city, "West")
  expect_same_fit(fits[[1L]])
  alone <- quick_fit(south, population_size = 300)
  expect_same_fit(fits[[2L]], alone)
  expect_identical(fits[[2L]]$nodes, alone$nodes)
  expect_output(print(fits), "Not fitted: West, 2019")

  expect_south <- function(stacked, own) {
    expect_equal(stacked[stacked$year == 2023L, -(1:2)], own, ignore_attr = TRUE)
  }
  expect_south(fits$parameters, alone$parameters)
  suppressWarnings(classes = "render_warning", {
    expect_south(render_structure(fits), render_structure(alone))
    expect_south(render_estimate(fits, "group"), render_estimate(alone, "group"))
    page <- render_report(fits, withr::local_tempfile(fileext = ".html"), outcomes = "group")
  })
  expect_match(readLines(page), "Share with group = a", all = FALSE)
  expect_input_error(render_reconstruct_each(both), "needs by")
})
