# R's side of test_parity.py, run in the folder that holds its files.
library(render)

study <- read.csv("study.csv", colClasses = c(participant_id = "character"), encoding = "UTF-8")
study$interview_date <- as.Date(study$interview_date)
cases <- jsonlite::read_json("cases.json")
for (case in names(cases)) {
  fit <- do.call(render_reconstruct, c(list(study, threads = 2), cases[[case]]))
  render_save(fit, paste0("r-", case, ".json"))
}

for (front_end in c("python", "r", "shell")) {
  fit <- render_load(paste0(front_end, "-posterior.json"))
  transitivity <- render_statistic(fit, igraph::transitivity)
  seen <- list(
    from = fit$pairs$from,
    probability = fit$pairs$probability,
    district = fit$nodes$district,
    transitivity = c(transitivity$estimate, transitivity$lower, transitivity$upper)
  )
  jsonlite::write_json(seen, paste0("seen-", front_end, ".json"), digits = NA)
}
render_save(render_load("python-posterior.json"), "resaved.json")

write.csv(render_simulate(n = 50, seed = 3)$table, "r-simulated.csv", row.names = FALSE)

functions <- c(
  "reconstruct", "check", "log_likelihood", "estimate_parameters", "compare_distributions",
  "simulate", "evaluate"
)
arguments_of <- function(name) names(formals(getExportedValue("render", paste0("render_", name))))
jsonlite::write_json(sapply(functions, arguments_of, simplify = FALSE), "arguments.json")
