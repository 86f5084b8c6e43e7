test_that("the network has a key to its ties and its colours", {
  expect_match(drawing(small_fit(), main = "Title"), "Title.*recruitment.*inferred tie.*seed")
  expect_match(drawing(small_fit(), color = "group"), "group:.*\\(a\\).*\\(b\\)")
  expect_match(drawing(small_fit(), color = "time"), "time:.*2024-0")
  expect_lt(nchar(drawing(small_fit(), largest_community = TRUE)), nchar(drawing(small_fit())))
  expect_input_error(plot(small_fit(), color = "absent"), "group")
  expect_input_error(plot(small_fit(), colour = "group"), "color")
})

test_that("missing values and rare categories have colours of their own", {
  nodes <- data.frame(kind = c(letters[1:10], "j", NA), score = c(1:10, Inf, NA))
  fills <- node_fills(nodes, "kind", 1:12)
  expect_named(fills$key, c(letters[1:6], "j", "other", "missing"))
  expect_identical(fills$colors[c(7L, 10L, 12L)], unname(fills$key[c("other", "j", "missing")]))
  fills <- node_fills(nodes, "score", 1:12)
  expect_identical(fills$colors[10:12], unname(fills$key[c("10", "missing", "missing")]))
})

test_that("waiting times and traces are labelled", {
  expect_match(drawing(small_fit(), "waiting_times"), "days.*fitted gamma")
  expect_match(drawing(small_fit(), "traces"), "hidden_ties: R.hat")
  expect_input_error(plot(quick_fit(small_table(), time = FALSE), "waiting_times"), "no times")
  expect_input_error(plot(small_fit(), "map"), "traces")
})

test_that("annealing, and a study of one, can be drawn", {
  fit <- render_reconstruct(small_table(), method = "anneal", seed = 1)
  expect_match(drawing(fit), "(inferred tie)", fixed = TRUE)
  expect_match(drawing(fit, "traces"), "objective")
  expect_match(drawing(quick_fit(small_table()[1L, ], time = FALSE)), "seed")
})

test_that("an outcome's plots name what they show", {
  expect_match(drawing(small_fit(), "convergence", outcome = "group"), "Share with group = b")
  expect_match(drawing(small_fit(), "bottleneck", outcome = "degree"), "Mean degree.*seed's tree")
  expect_match(drawing(small_fit(), "homophily", outcome = "group", value = "a"), "= a.*n = 3")
  expect_input_error(plot(small_fit(), "convergence"), "needs outcome")
  expect_input_error(plot(small_fit(), outcome = "group"), "belong to")
})

test_that("the sample is counted by week, wave and seed", {
  expect_match(drawing(small_fit(), "weeks"), "from the first")
  expect_match(drawing(small_fit(), "waves"), "seeds are")
  expect_match(drawing(small_fit(), "seeds", main = "Title"), "Title.*largest first")
  expect_input_error(plot(quick_fit(small_table(), time = FALSE), "weeks"), "no times")
})
