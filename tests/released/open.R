# Uses a release's fit, from its RDS file and from its JSON, and saves each for test_released.py.
library(render)
library(testthat)

release <- commandArgs(trailingOnly = TRUE)
fits <- list(
  rds = readRDS(file.path(release, "fit.rds")),
  json = render_load(file.path(release, "posterior.json"))
)
for (name in c("edges", "pairs", "parameters", "diagnostics", "trace", "notes", "summary")) {
  expect_identical(fits$rds[[name]], fits$json[[name]])
}
expect_s3_class(fits$rds$nodes$district, "factor")

grDevices::pdf(NULL)
for (form in names(fits)) {
  fit <- fits[[form]]
  expect_output(print(summary(fit)), "30 respondents")
  expect_identical(rownames(confint(fit)), names(coef(fit)))
  expect_equal(igraph::ecount(igraph::as.igraph(fit)), nrow(fit$edges))
  has_checks <- nrow(as.data.frame(fit, what = "checks")) > 0L
  expect_identical(has_checks, basename(release) != "a32a297")
  expect_length(render_draws(fit), 4L)
  expect_false(anyNA(render_augment(fit, read.csv(file.path(release, "study.csv")))$wave))
  expect_gt(nrow(render_evaluate(fit, render_example_edges())$scores), 0L)
  for (kind in c("network", "waiting_times", "traces")) plot(fit, kind)
  render_save(fit, paste0("from-", form, ".json"))
}
