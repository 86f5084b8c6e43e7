quietly <- function(code) suppressWarnings(code, classes = "render_warning")

test_that("estimates are a data frame, with RDS-II beside them", {
  expect_warning(estimates <- render_estimate(small_fit(), "group"), "too few people")
  table <- small_table()
  expect_identical(estimates$value, c("a", "b"))
  expect_equal(estimates$rds_ii[1L], stats::weighted.mean(table$group == "a", 1 / table$degree))
  expect_output(print(estimates[c("value", "sample_mean")]), "a +0.333\n")
  grouped <- quietly(render_estimate(small_fit(), "degree", by = "group"))
  expect_identical(grouped$group, c("all", "a", "b", "b - a"))
  expect_input_error(render_estimate(small_fit(), "absent"), "\"group\"")
})

test_that("augment has the weights, and the recruiters that the package RDS needs", {
  fit <- small_fit()
  fit$nodes <- fit$nodes[12:1, ]
  added <- render_augment(fit, small_table())
  expect_equal(
    stats::weighted.mean(added$group == "a", added$weight),
    quietly(render_estimate(fit, "group"))$estimate[1L]
  )
  expect_identical(added$recruiter_used, replace(added$recruiter, c(1L, 4L), 0L))
  table <- as_rds_data_frame(small_table())
  expect_identical(render_augment(quick_fit(table), table)$recruiter_used, table$b)
})

test_that("peers have the user's own ids, whatever the order of nodes", {
  peers <- quietly(render_choose_peers(small_fit(), 2, eligible = c(105L, 112L)))
  expect_identical(peers$name, c(105L, 112L))
  fit <- small_fit()
  fit$nodes <- fit$nodes[12:1, ]
  expect_identical(quietly(render_choose_peers(fit, 2, eligible = c(105L, 112L))), peers)
  expect_input_error(render_choose_peers(fit, 1, eligible = integer()), "nobody")
})

test_that("results have tidy()", {
  skip_if_not_installed("generics")
  fit <- small_fit()
  results <- quietly(list(fit, render_estimate(fit, "group"), render_choose_peers(fit, 2)))
  lower <- list(fit$parameters$lower, results[[2L]]$lower, results[[3L]]$lower)
  for (index in seq_along(results)) {
    tidied <- generics::tidy(results[[index]])
    expect_identical(class(tidied), "data.frame")
    expect_true(all(c("term", "estimate", "conf.high") %in% names(tidied)))
    expect_identical(tidied$conf.low, lower[[index]])
  }
  scores <- render_evaluate(fit, data.frame(from = 102L, to = 103L))
  expect_identical(generics::tidy(scores)$term, scores$scores$measure)
})

test_that("a drawn graph converts for statnet", {
  skip_if_not_installed("igraph")
  skip_if_not_installed("network")
  graph <- render_draws(small_fit())[[1L]]
  converted <- network::as.network(graph)
  expect_equal(as.matrix(converted), igraph::as_adjacency_matrix(graph, sparse = FALSE))
  expect_identical(network::get.edge.attribute(converted, "type"), igraph::E(graph)$type)
  expect_identical(network::get.vertex.attribute(converted, "group"), small_table()$group)
})
