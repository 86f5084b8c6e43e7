# R's side of surface.py: prints one fact a line.
library(render)

say <- function(...) writeLines(paste("r", ..., recycle0 = TRUE))

describe_function <- function(name, f) {
  defaults <- vapply(formals(f), function(value) paste(deparse(value), collapse = ""), "")
  given <- as.character(names(defaults))
  say(name, "requires:", toString(setdiff(given[!nzchar(defaults)], "...")))
  say(name, "takes", trimws(paste(given, defaults)))
  by_place <- given[cumsum(given == "...") == 0L]
  say(name, "takes", by_place, "in place", seq_along(by_place))
}

describe_result <- function(name, result) {
  say(name, "is a", class(result))
  for (field in names(result)) {
    say(name, "has", field)
    if (is.data.frame(result[[field]])) say(name, field, "column", names(result[[field]]))
  }
}

for (name in getNamespaceExports("render")) describe_function(name, get(name))
methods <- getNamespaceInfo("render", "S3methods")
for (name in grep("render_", unlist(methods[, 3L]), value = TRUE)) {
  describe_function(name, get(name, asNamespace("render")))
}

study <- render_simulate(n = 30, round_to_days = TRUE, seed = 1)
fit <- suppressWarnings(render_reconstruct(study$table, sweeps = 20, seed = 1))
describe_result("simulation", study)
describe_result("fit", fit)
describe_result("summary", summary(fit))
describe_result("evaluation", render_evaluate(fit, study$edges))
say("an input error is a", class(tryCatch(render_check(1), error = identity)))
doubt <- tryCatch(render_reconstruct(study$table, sweeps = 20, seed = 1), warning = identity)
say("a warning is a", class(doubt))
