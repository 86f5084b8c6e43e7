test_that("a fit has the documented tables, and its graph is compatible", {
  fit <- small_fit()
  table <- small_table()
  expect_named(fit$edges, c("from", "to", "type", "probability"))
  expect_named(fit$pairs, c("from", "to", "probability"))
  expect_named(fit$notes, c("code", "id", "message"))
  expect_identical(
    names(fit$nodes)[1:7],
    c("name", "recruiter", "time", "degree", "wave", "seed", "ties_in_sample")
  )
  expect_identical(fit$nodes$time, table$date)
  recruitments <- fit$edges[fit$edges$type == "recruitment", ]
  expect_identical(recruitments$from[match(table$id, recruitments$to)], table$recruiter)
  expect_true(all(tabulate(c(fit$edges$from, fit$edges$to) - 100L, 12L) <= table$degree))
})

test_that("set.seed() fixes a missing seed, and a given seed leaves R's generator alone", {
  first <- withr::with_seed(7, quick_fit(small_table(), seed = NULL))
  expect_same_fit(withr::with_seed(7, quick_fit(small_table(), seed = NULL)), first)
  other <- withr::with_seed(8, quick_fit(small_table(), seed = NULL))
  expect_false(other$settings$seed == first$settings$seed)
  withr::local_seed(1)
  before <- .Random.seed
  expect_same_fit(quick_fit(small_table(), seed = first$settings$seed), first)
  expect_identical(.Random.seed, before)
})

test_that("every option reaches the engine", {
  fit <- quick_fit(
    small_table(),
    id = "id", recruiter = "recruiter", time = "date", degree = "degree", coupons = 3,
    date_format = "%Y-%m-%d", na_values = c(998, 999), end_time = as.Date("2024-05-01"),
    coupon_expiry = 30, skip_closed_days = FALSE, strict = TRUE, method = "posterior",
    distribution = "weibull", parameters = c(shape = 2), prior = "erdos_renyi",
    tie_probability = 0.2, known_ties = cbind(102, 103), known_non_ties = list(c(105, 107)),
    min_probability = 0.01, chains = 2, progress = FALSE
  )
  expect_identical(coef(fit)[["shape"]], 2)
  expect_identical(sum(fit$edges$type == "known"), 1L)
  expect_false(any(fit$pairs$from %in% c(105, 107) & fit$pairs$to %in% c(105, 107)))
  expect_identical(unique(fit$trace$chain), 1:2)

  annealed <- render_reconstruct(
    small_table(),
    method = "anneal", initial_parameters = list(shape = 1, rate = 0.1), iterations = 3,
    anneal_steps = 200, cooling = "linear", likelihood = "recruiter", seed = 1
  )
  expect_identical(annealed$settings$cooling, "linear")
  expect_true(all(is.na(annealed$pairs$probability)))
})

test_that("bad input is an error that names its cause", {
  table <- small_table()
  expect_input_error(render_reconstruct(table[c(1:12, 5L), ]), "105")
  expect_input_error(render_reconstruct(table, degree = "absent"), "absent")
  expect_input_error(render_reconstruct(table, population = 10), "population")
  expect_input_error(render_reconstruct(table, seed = NA), "seed")
  expect_input_error(render_reconstruct(table, "id"), "by its name")
  expect_input_error(render_reconstruct(table, progress = "yes"), "progress")
  expect_input_error(render_reconstruct(table, known_ties = diag(12)), "adjacency")
  expect_input_error(render_reconstruct(1:3), "data must be")
  expect_input_error(render_reconstruct(table[0L, ]), "rows|respondents")
})

test_that("a frame past the limits is refused by its shape, before any cell is read", {
  hollow <- structure(list(id = 1), row.names = c(NA, -1000000L), class = "data.frame")
  expect_input_error(render_reconstruct(hollow), "limit")
})

test_that("repairs give one warning, and the same notes as a check", {
  table <- small_table()
  table$degree[c(3L, 7L)] <- NA
  notes <- render_check(table)
  expect_identical(notes$id, c("103", "107"))
  expect_warning(
    fit <- render_reconstruct(table, method = "anneal", seed = 1),
    class = "render_warning"
  )
  expect_identical(fit$notes$id[fit$notes$code %in% notes$code], c(103L, 107L))
  expect_input_error(render_reconstruct(table, strict = TRUE), "103")
  expect_identical(nrow(render_check(render_example())), 0L)
})

test_that("the bar is silent unless wanted, and wipes its line", {
  drawn <- function(progress, type = "message") {
    paste(collapse = "", utils::capture.output(type = type, {
      bar <- progress_bar(progress)
      bar$show(0.5, "sampling ties")
      bar$close()
    }))
  }
  expect_match(drawn(TRUE), "^\r\\[#{12}-{12}\\]  50% sampling ties\r {45}\r$")
  expect_identical(drawn(FALSE), "")
  withr::local_options(jupyter.in_kernel = TRUE)
  expect_match(drawn(NULL, "output"), "50%")
  before <- options(knitr.in.progress = TRUE)
  knitted <- drawn(NULL, "output")
  options(before)
  expect_identical(knitted, "")
})
