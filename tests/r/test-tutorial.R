test_that("the tutorial's code runs from top to bottom", {
  lines <- readLines(file.path(places$root, "docs", "tutorial-r.md"))
  fences <- matrix(which(startsWith(lines, "```")), nrow = 2L)
  blocks <- fences[, lines[fences[1L, ]] == "```r"]
  code <- lines[unlist(Map(seq, blocks[1L, ] + 1L, blocks[2L, ] - 1L))]
  seen <- in_new_r(function(code) {
    source(exprs = parse(text = code), print.eval = TRUE)
    list(files = list.files(), statistic = get("reach", globalenv()))
  }, code)
  expect_true(all(c("network.png", "fit.json", "report.html") %in% seen$files))
  expect_true(seen$statistic$lower < seen$statistic$upper)
})
