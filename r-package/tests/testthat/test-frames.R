test_that("ids come back with the user's own values and type", {
  conversions <- list(as.character, as.double, function(ids) factor(ids, 120:101))
  for (convert in conversions) {
    table <- small_table()
    table[c("id", "recruiter")] <- lapply(table[c("id", "recruiter")], convert)
    fit <- quick_fit(table)
    expect_same_fit(fit)
    expect_identical(fit$nodes$name, table$id)
    expect_identical(fit$nodes$recruiter, table$recruiter)
    expect_identical(fit$edges$from, convert(small_fit()$edges$from))
  }
})

test_that("a date reads the same as text, a factor, or a time in any zone", {
  table <- small_table()
  text <- format(table$date)
  for (date in list(text, factor(text), as.POSIXct(text, "Pacific/Auckland"), as.POSIXlt(text))) {
    table$date <- date
    expect_same_fit(quick_fit(table))
  }
})

test_that("clock times come back in their own zone", {
  table <- small_table()
  table$date <- as.POSIXct(format(table$date), "Pacific/Auckland") + 601 * (1:12)
  expect_identical(quick_fit(table)$nodes$time, table$date)
})

test_that("row order changes nothing but the order of nodes", {
  fit <- quick_fit(small_table()[12:1, ])
  expect_same_fit(fit)
  expect_identical(fit$nodes$name, 112:101)
})

test_that("a tibble and a data.table are read, and left as they were", {
  skip_if_not_installed("tibble")
  skip_if_not_installed("data.table")
  expect_same_fit(quick_fit(tibble::as_tibble(small_table())))
  table <- data.table::as.data.table(small_table())
  table$date <- data.table::as.IDate(table$date)
  before <- data.table::copy(table)
  fit <- quick_fit(table)
  expect_same_fit(fit)
  expect_identical(table, before)
  expect_identical(class(fit$nodes), "data.frame")
  data.table::set(table, 1L, "group", "changed")
  expect_identical(fit$nodes$group[1L], "a")
})

test_that("other columns of any kind come back in nodes", {
  extras <- list2DF(list(
    flag = rep(c(TRUE, NA), 6L), level = ordered(rep(c("low", NA, "high"), 4L), c("low", "high")),
    items = rep(list(1:2, NULL, list("a")), 4L), z = complex(real = 1:12), empty = rep(NA, 12L)
  ))
  table <- cbind(small_table(), extras)
  table$block <- matrix(1:24, 12L)
  fit <- quick_fit(table)
  expect_same_fit(fit)
  expect_identical(fit$nodes[names(extras)], extras)
  expect_identical(fit$nodes$block[1L], "1, 13")
})

test_that("labelled columns are categories only where every value has a label", {
  skip_if_not_installed("haven")
  table <- small_table()
  table$degree <- haven::labelled(table$degree, c(`does not know` = 999L))
  table$group <- haven::labelled(match(table$group, c("a", "b")), c(a = 1L, b = 2L))
  fit <- quick_fit(table, covariates = "group")
  expect_same_fit(fit, quick_fit(small_table(), covariates = "group"))
  expect_identical(fit$nodes$group, table$group)
  declared <- haven::labelled_spss(c(5, 98, 999), na_values = 98, na_range = c(900, Inf))
  expect_identical(column_cells(declared), list(type = "n", values = c(5, NA, NA)))
})

test_that("integer64 ids keep every digit", {
  skip_if_not_installed("bit64")
  table <- small_table()
  table$id <- bit64::as.integer64("9007199254740992000") + table$id
  table$recruiter <- bit64::as.integer64("9007199254740992000") + table$recruiter
  table$degree <- bit64::as.integer64(table$degree)
  fit <- quick_fit(table)
  expect_identical(fit$parameters, small_fit()$parameters)
  expect_identical(as.character(fit$nodes$recruiter), as.character(table$recruiter))
})

test_that("an rds.data.frame needs no arguments", {
  expect_same_fit(
    quick_fit(as_rds_data_frame(small_table())),
    quick_fit(small_table(), population_size = 1e5)
  )
})

test_that("the output of RDSTools needs no arguments", {
  table <- small_table()
  brought <- paste0(table$recruiter, ifelse(duplicated(table$recruiter), "B", "A"))
  made <- data.frame(
    ID = as.character(table$id), R_CP = replace(brought, is.na(table$recruiter), NA),
    T_CP1 = paste0(table$id, "A"), T_CP2 = paste0(table$id, "B"),
    DEGREE = as.character(table$degree), R_ID = as.character(table$recruiter),
    SEED = as.integer(is.na(table$recruiter)), WAVE = small_fit()$nodes$wave,
    S_ID = as.character(small_fit()$nodes$seed), CP_ISSUED = 2L,
    CP_USED = tabulate(match(table$recruiter, table$id), 12L), DEGREE_IMP = table$degree,
    WEIGHT = 1 / table$degree, date = table$date
  )
  expect_same_fit(quick_fit(made))
})

test_that("an RDStreeboot sample needs no arguments", {
  table <- small_table()
  recruits <- which(!is.na(table$recruiter))
  by_id <- data.frame(node1 = table$recruiter[recruits], node2 = table$id[recruits])
  by_position <- rbind(by_id - 100L, NA)
  sample <- list(nodes = table$id, degree = table$degree, traits = table["group"])
  reference <- quick_fit(table[c("id", "recruiter", "degree")])
  for (edges in list(by_id, by_position)) {
    fit <- quick_fit(c(sample, list(edges = edges)))
    expect_same_fit(fit, reference)
    expect_identical(fit$nodes$group, table$group)
  }
  expect_input_error(quick_fit(c(sample, list(edges = by_id + 5L))), "not in nodes: 113")
  expect_input_error(quick_fit(c(sample, list(edges = by_id[c(1, 1), ]))), "recruiter for: 102")
  sample$nodes[2L] <- 101L
  expect_input_error(quick_fit(c(sample, list(edges = by_position))), "replace = FALSE")
})
