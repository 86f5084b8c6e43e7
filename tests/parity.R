# R's side of test_parity.py, run in the folder that holds its files.
library(render)

study <- read.csv("study.csv", colClasses = c(participant_id = "character"), encoding = "UTF-8")
study$interview_date <- as.Date(study$interview_date)
cases <- jsonlite::read_json("cases.json", simplifyVector = TRUE)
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
    passed = fit$checks$passed,
    district = fit$nodes$district,
    structure = unlist(render_structure(fit)[-1L], use.names = FALSE),
    transitivity = c(transitivity$estimate, transitivity$lower, transitivity$upper)
  )
  jsonlite::write_json(seen, paste0("seen-", front_end, ".json"), digits = NA)
}
render_save(render_load("python-posterior.json"), "resaved.json")

plans <- list("three days" = list(add_seeds = 5, open_days = 1:3), fewer = list(coupons = 1))
forecast <- render_forecast(
  render_load("python-posterior.json"), days = 10, target = 260, daily_capacity = 9,
  closed_days = as.Date("2024-02-16"), plans = plans
)
write.csv(forecast$table, "r-forecast.csv", row.names = FALSE, fileEncoding = "UTF-8")
write.csv(forecast$plans, "r-plans.csv", row.names = FALSE, fileEncoding = "UTF-8")

simulated <- render_simulate(
  n = 50, together = 0.7, degree_exponent = 0.3, open_days = c(1, 2, 4), daily_capacity = 3,
  closures = c(7, 13), late_seeds = TRUE, coarse_heaping = TRUE, seed = 3
)
write.csv(simulated$table, "r-simulated.csv", row.names = FALSE)

# What each call of test_parity.py's COMPLAINTS raises, as c(kind, message).
complaints_of <- function(code) {
  seen <- list()
  note <- function(kind, cause) seen[[length(seen) + 1L]] <<- c(kind, conditionMessage(cause))
  withCallingHandlers(
    tryCatch(code, render_input_error = function(condition) note("error", condition)),
    render_warning = function(condition) {
      note("warning", condition)
      invokeRestart("muffleWarning")
    }
  )
  seen
}
with_ids <- function(rows, ids) {
  study$participant_id[rows] <- ids
  study
}
brief <- function(data, ...) render_reconstruct(data, ..., seed = 1, sweeps = 10)
small <- study[1:30, ]
gap <- small
gap$network_size[3L] <- NA
sample <- list(nodes = c(3, 1, 2), degree = c(4, 4, 4), edges = list(node1 = c(1, 1), node2 = 2:3))
complaints <- list(
  repair_and_short_run = complaints_of(brief(gap)),
  unknown_column = complaints_of(brief(small, degree = "absent")),
  option_of_other_method = complaints_of(brief(small, cooling = "linear")),
  stranger_in_known_ties = complaints_of(brief(small, known_ties = list(c("R001", "nobody")))),
  comparison = complaints_of(render_compare_distributions(gap, seed = 1, sweeps = 10)),
  died_out = complaints_of(render_simulate(n = 50, idle = 1, seed = 1)),
  some_strangers = complaints_of(render_augment(fit, with_ids(1:7, letters[1:7]))),
  only_strangers = complaints_of(render_augment(fit, with_ids(TRUE, "x"))),
  no_id_column = complaints_of(render_augment(fit, study[-1L])),
  ambiguous_edges = complaints_of(brief(sample))
)
jsonlite::write_json(complaints, "complaints.json")

functions <- c(
  "reconstruct", "check", "log_likelihood", "estimate_parameters", "compare_distributions",
  "simulate", "evaluate", "reconstruct_each"
)
arguments_of <- function(name) names(formals(getExportedValue("render", paste0("render_", name))))
jsonlite::write_json(sapply(functions, arguments_of, simplify = FALSE), "arguments.json")
