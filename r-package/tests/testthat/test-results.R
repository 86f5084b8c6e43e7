test_that("a fit answers R's usual questions", {
  fit <- small_fit()
  expect_output(print(fit), "12 respondents")
  expect_output(print(summary(fit)), "Parameters.*hidden_ties.*Diagnostics.*rhat")
  row <- fit$parameters[fit$parameters$parameter == "rate", ]
  expect_identical(coef(fit)[["rate"]], row$estimate)
  expect_identical(confint(fit)["rate", ], c(`2.5 %` = row$lower, `97.5 %` = row$upper))
  expect_identical(confint(fit, 2L), confint(fit, "rate"))
  expect_input_error(confint(fit, level = 0.9), "0.95")
  expect_input_error(confint(fit, "absent"), "shape, rate")
  expect_identical(as.data.frame(fit), fit$edges)
  expect_identical(as.data.frame(fit, what = "nodes"), fit$nodes)
})

test_that("edges and nodes go into igraph unchanged, as as.igraph() has them", {
  skip_if_not_installed("igraph")
  fit <- small_fit()
  direct <- igraph::graph_from_data_frame(fit$edges, directed = FALSE, vertices = fit$nodes)
  graph <- igraph::as.igraph(fit)
  expect_identical(igraph::as_data_frame(graph), igraph::as_data_frame(direct))
  expect_identical(igraph::V(graph)$group, small_table()$group)
})

test_that("statnet and tidygraph get the same graph", {
  skip_if_not_installed("network")
  skip_if_not_installed("tidygraph")
  fit <- small_fit()
  graph <- network::as.network(fit)
  expect_equal(as.matrix(graph), as.matrix(igraph::as.igraph(fit)[]))
  expect_identical(network::get.edge.attribute(graph, "type"), fit$edges$type)
  expect_identical(network::get.vertex.attribute(graph, "time"), format(small_table()$date))
  tidy <- tidygraph::as_tbl_graph(fit)
  expect_s3_class(tidy, "tbl_graph")
  expect_identical(igraph::E(tidy)$probability, fit$edges$probability)
})

test_that("each draw is a simple graph, and a statistic is their mean", {
  skip_if_not_installed("igraph")
  draws <- render_draws(small_fit())
  expect_length(draws, 20L)
  for (graph in draws) {
    expect_true(igraph::is_simple(graph))
    expect_identical(sum(igraph::E(graph)$type == "recruitment"), 10L)
  }
  measure <- function(graph, extra) c(ties = igraph::ecount(graph), extra)
  table <- render_statistic(small_fit(), measure, extra = 7)
  expect_identical(table$statistic, c("ties", "statistic_2"))
  expect_equal(table$estimate, c(mean(vapply(draws, igraph::ecount, 0)), 7))
  expect_input_error(render_statistic(small_fit(), identity), "class igraph")
  expect_input_error(render_statistic(small_fit(), igraph::edge_betweenness), "same count")
})

test_that("draws follow the ids if nodes are sorted, and refuse if some are gone", {
  skip_if_not_installed("igraph")
  degrees <- function(fit) igraph::degree(render_draws(fit)[[20L]])
  fit <- small_fit()
  fit$nodes <- fit$nodes[12:1, ]
  expect_identical(degrees(fit), rev(degrees(small_fit())))
  fit$nodes <- fit$nodes[-1L, ]
  expect_input_error(render_draws(fit), "removed")
})

test_that("annealing has no draws", {
  fit <- render_reconstruct(small_table(), method = "anneal", seed = 1)
  expect_input_error(render_draws(fit), "posterior")
})

test_that("augment follows the ids, whatever the order of the rows", {
  table <- small_table()[c(12L, 1L, 5L), ]
  added <- render_augment(small_fit(), table)
  expect_identical(added[names(table)], table)
  expect_identical(added$wave, c(2L, 0L, 2L))
  expect_identical(added$seed, c(104L, 101L, 101L))
  expect_identical(added$ties_in_sample, small_fit()$nodes$ties_in_sample[c(12L, 1L, 5L)])
  table$id[1L] <- 999L
  expect_warning(added <- render_augment(small_fit(), table), "999", class = "render_warning")
  expect_identical(added$wave, c(NA, 0L, 2L))
  expect_input_error(render_augment(small_fit(), table[1L, ]), "No id in 'id'")
  expect_input_error(render_augment(small_fit(), table[-1L]), "no column 'id'")
})

test_that("an augmented rds.data.frame stays one, and keeps its own columns", {
  table <- as_rds_data_frame(small_table())
  added <- render_augment(quick_fit(table), table)
  kept <- setdiff(names(attributes(table)), "names")
  expect_identical(attributes(added)[kept], attributes(table)[kept])
  expect_identical(added$wave, table$wave)
  expect_identical(added$render_wave, small_fit()$nodes$wave)
})

test_that("an augmented data.table is a sound copy", {
  skip_if_not_installed("data.table")
  skip_if_not_installed("generics")
  table <- data.table::as.data.table(small_table())
  added <- generics::augment(small_fit(), table)
  expect_silent(data.table::set(added, j = "extra", value = 1))
  data.table::set(added, 1L, "degree", 50L)
  expect_identical(as.data.frame(table), small_table())
})
