# Twelve respondents in two trees. The table needs no repair.
small_table <- function() {
  data.frame(
    id = 101:112,
    recruiter = c(NA, 101L, 101L, NA, 102L, 104L, 102L, 105L, 103L, 106L, 108L, 106L),
    date = as.Date("2024-03-14") + c(0, 2, 3, 3, 7, 8, 12, 13, 15, 20, 22, 27),
    degree = c(4L, 6L, 5L, 3L, 5L, 6L, 3L, 4L, 5L, 2L, 3L, 4L),
    coupons = 2L,
    group = rep(c("a", "b", "b"), 4L)
  )
}

# A short run, for tests of what crosses the bridge. It need not converge.
quick_fit <- function(data, ..., seed = 1) {
  suppressWarnings(
    render_reconstruct(data, ..., seed = seed, sweeps = 20, draws = 20, threads = 2),
    classes = "render_warning"
  )
}

small_fit <- local({
  fit <- NULL
  function() {
    if (is.null(fit)) fit <<- quick_fit(small_table())
    fit
  }
})

expect_same_fit <- function(fit, reference = small_fit()) {
  testthat::expect_identical(fit$parameters, reference$parameters)
  testthat::expect_identical(fit$pairs$probability, reference$pairs$probability)
  testthat::expect_identical(plain_text(fit$pairs$from), plain_text(reference$pairs$from))
}

expect_input_error <- function(code, pattern) {
  testthat::expect_error(code, pattern, class = "render_input_error")
}

as_rds_data_frame <- function(table) {
  frame <- data.frame(
    a = as.character(table$id), b = replace(as.character(table$recruiter), c(1L, 4L), "seed"),
    c = table$date, d = table$degree, wave = "mine"
  )
  structure(
    frame,
    id = "a", recruiter.id = "b", time = "c", network.size.variable = "d", max.coupons = 2,
    population.size.mid = 1e5, weights = seq_len(nrow(table)),
    class = c("rds.data.frame", "data.frame")
  )
}

# The text of an uncompressed PDF of the plot.
drawing <- function(...) {
  path <- withr::local_tempfile(fileext = ".pdf")
  withr::with_pdf(path, compress = FALSE, useKerning = FALSE, {
    before <- graphics::par(c("mar", "mfrow", "oma", "xpd", "cex"))
    testthat::expect_silent(plot(...))
    testthat::expect_identical(graphics::par(names(before)), before)
  })
  paste(iconv(readLines(path, warn = FALSE), "latin1", "UTF-8"), collapse = "\n")
}
