test_that("dates and plans cross the bridge, and are drawn", {
  first <- max(small_table()$date) + 1
  plans <- list(same = list(), shut = list(closed_days = first + 0:2))
  forecast <- suppressWarnings(
    render_forecast(small_fit(), days = 3, target = 13, plans = plans),
    classes = "render_warning"
  )
  expect_named(forecast$table, c("time", "estimate", "lower", "upper", "plan"))
  expect_identical(forecast$table$time, rep(first + 0:2, 3L))
  expect_identical(forecast$plans$upper[2:3], c(forecast$plans$upper[1L], 12L))
  expect_output(print(forecast), "mostly\\s+its\\s+prior")
  expect_match(drawing(forecast, main = "Title"), "Title.*so far.*as now.*shut.*target")
  expect_input_error(plot(forecast, "network"), "only main")
})

test_that("plans need names of their own", {
  expect_input_error(render_forecast(small_fit(), plans = list(list(coupons = 1))), "by name")
  expect_input_error(render_forecast(small_fit(), plans = list(a = list(), a = list())), "same")
})
