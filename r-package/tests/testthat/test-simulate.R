test_that("the likelihood of a pair, and its best rate, have closed forms", {
  # The seed has three ties at risk until time 2, when one of them recruits.
  table <- data.frame(id = 1:2, recruiter = c(NA, 1L), time = c(0, 2.0001), degree = c(3, 1))
  exposure <- 3 * 2.0001
  value <- render_log_likelihood(
    table, NULL,
    distribution = "exponential", parameters = list(rate = 0.5), coupons = 1
  )
  expect_equal(value, log(3 * 0.5) - 0.5 * exposure)
  best <- render_estimate_parameters(table, NULL, distribution = "exponential", coupons = 1)
  expect_equal(best$estimate[1L], 1 / exposure, tolerance = 1e-4)
})

test_that("a simulated study can be fitted and scored", {
  study <- render_simulate(n = 40, seeds = 2, seed_times = c(0, 5), seed = 3)
  expect_identical(nrow(study$table), 40L)
  expect_output(print(study), "40")
  fit <- quick_fit(study$table)
  score <- render_evaluate(fit, study$edges)
  expect_output(print(score), "recision")

  pair <- function(edges) paste(pmin(edges$from, edges$to), pmax(edges$from, edges$to))
  right <- pair(fit$edges[fit$edges$type == "inferred", ]) %in% pair(study$edges)
  expect_equal(score$scores$fit[score$scores$measure == "precision"], mean(right))
})

test_that("a network may be a table, a matrix, or a graph of either package", {
  skip_if_not_installed("igraph")
  skip_if_not_installed("network")
  ring <- cbind(1:30, c(2:30, 1L))
  networks <- list(
    ring, igraph::graph_from_edgelist(ring), network::network(ring, directed = FALSE)
  )
  expected <- render_simulate(as.data.frame(ring), 10, seed = 1)$table
  for (network in networks) {
    expect_identical(render_simulate(network, 10, seed = 1)$table, expected)
  }
})

test_that("a study that dies out says so", {
  expect_warning(render_simulate(n = 200, idle = 0.95, seed = 1), class = "render_warning")
})

test_that("the example's true ties are among its respondents", {
  table <- render_example()
  expect_s3_class(table$interview_date, "Date")
  expect_true(all(render_example_edges()$from %in% table$participant_id))
})

test_that("the five distributions are weighed", {
  comparison <- suppressWarnings(
    render_compare_distributions(small_table(), sweeps = 20, seed = 1, threads = 2)
  )
  expect_identical(nrow(comparison), 5L)
  expect_equal(sum(comparison$weight), 1)
  expect_identical(attr(comparison, "seed"), 1)
})
