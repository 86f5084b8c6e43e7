#' Infer the hidden ties among respondents
#'
#' Gives a probability for every tie that the recruitments do not show, and one best graph. An
#' inferred tie is a statistical guess, never evidence about two people.
#'
#' An option left `NULL` takes the engine's default, which is the same in R, Python and the shell.
#' `fit$settings` shows the values that were used. Columns are detected by name. Each repair to the
#' table is listed in `fit$notes`, and one warning sums them up. Ctrl-C or Esc stops the work.
#'
#' @param data The recruitment table, one row for each respondent. A data frame of any kind, an
#'   `rds.data.frame` included; an RDStreeboot sample; or the path of a file. Text files (CSV, TSV,
#'   space-separated, RDSAT) need nothing more. Nor do R's own (`.rds`, `.rdsobj`, `.RData`).
#'   Excel files need the package readxl. Stata and SPSS files need haven.
#' @param ... Not used. Give every option by its full name.
#' @param id,recruiter,time,degree Names of the columns with the respondent's id, their recruiter's
#'   id, the time of their interview, and the number of people they know in the population.
#'   `time = FALSE` runs without times.
#' @param redeemed,issued In place of `recruiter`: the column with the coupon that a respondent
#'   brought, and the columns with those given to them.
#' @param coupons Coupons for each person: a number, or the name of a column.
#' @param date_format How to read ambiguous dates, such as `"%d/%m/%Y"`.
#' @param na_values Codes that mean "missing", such as 999.
#' @param end_time When recruitment stopped, if later than the last interview: a date or a number.
#' @param coupon_expiry Days for which a coupon is valid.
#' @param skip_closed_days `TRUE` leaves days without interviews off the clock.
#' @param sheet The sheet of an Excel file: its name, or its place from 1. By default, the first
#'   visible sheet that holds a study.
#' @param strict `TRUE` refuses a table that would need a repair.
#' @param method `"posterior"`, or `"anneal"` for the published algorithm, which gives one graph
#'   and no probabilities.
#' @param distribution Of the waiting times: `"gamma"` (shape, rate), `"exponential"` (rate),
#'   `"weibull"` (shape, scale), `"lognormal"` (meanlog, sdlog) or `"power_law"` (alpha, xmin).
#' @param parameters A named list of the distribution's parameters to hold fixed.
#' @param prior On the graph: `"local"`, `"configuration"`, `"erdos_renyi"` or `"uniform"`.
#' @param tie_probability The chance of each tie under the `"erdos_renyi"` prior.
#' @param population_size A rough size of the population, or its 95% range as `c(low, high)`.
#' @param covariates Names of columns on which tied people may be alike.
#' @param known_ties,known_non_ties Pairs of ids known from elsewhere: a data frame or matrix with
#'   two columns, a list of pairs, a graph, or the path of a file.
#' @param contacts_enrolled,own_hash,contact_hashes Answers that bear on the ties: the column of how
#'   many of each respondent's contacts had already taken part; that of their own hash, such as a
#'   phone number's last digits; and those of their contacts' hashes, or one column of lists. They
#'   are detected if not named, and `FALSE` turns each off.
#' @param min_probability The least probability listed in `pairs`.
#' @param sweeps The most sweeps for each chain. A chain stops earlier once it has converged.
#' @param draws How many posterior graphs to keep for [render_draws()].
#' @param initial_parameters,iterations,anneal_steps,cooling,likelihood For `method = "anneal"`:
#'   a named list of starting values; the rounds of graph and parameter steps; the annealing steps
#'   in each round; how the temperature falls (`"geometric"`, `"linear"` or `"logarithmic"`); and
#'   the form of the likelihood (`"paper"` or `"recruiter"`).
#' @param seed A whole number. If `NULL` it is drawn from R's generator, so [set.seed()] works.
#' @param chains The number of chains.
#' @param threads The most threads to use, here and in later work on the fit. The result does not
#'   depend on it.
#' @param progress Whether to show a progress bar. If `NULL`, only in an interactive session.
#' @returns A [render_fit].
#' @seealso [render_check()] to list a table's problems first; [plot.render_fit()],
#'   [render_graphs], [render_augment()], [render_statistic()] and [render_save()] for what to do
#'   with a fit.
#' @examples
#' fit <- render_reconstruct(render_example(), seed = 1, threads = 2)
#' fit
#' head(fit$pairs)
#' @export
render_reconstruct <- function(data, ..., id = NULL, recruiter = NULL, time = NULL, degree = NULL,
                               redeemed = NULL, issued = NULL, coupons = NULL, date_format = NULL,
                               na_values = NULL, end_time = NULL, coupon_expiry = NULL,
                               skip_closed_days = NULL, sheet = NULL, strict = NULL, method = NULL,
                               distribution = NULL, parameters = NULL, prior = NULL,
                               tie_probability = NULL, population_size = NULL, covariates = NULL,
                               known_ties = NULL, known_non_ties = NULL, contacts_enrolled = NULL,
                               own_hash = NULL, contact_hashes = NULL, min_probability = NULL,
                               sweeps = NULL, draws = NULL, initial_parameters = NULL,
                               iterations = NULL, anneal_steps = NULL, cooling = NULL,
                               likelihood = NULL, seed = NULL, chains = NULL, threads = NULL,
                               progress = NULL) {
  arguments <- with_seed(given_arguments(...))
  new_fit(call_engine("reconstruct", arguments, progress), arguments[["data"]], threads)
}

#' List a table's problems
#'
#' Finds everything that [render_reconstruct()] would repair, doubt or refuse, without fitting.
#'
#' @inheritParams render_reconstruct
#' @inheritDotParams render_reconstruct id:strict contacts_enrolled:contact_hashes
#' @returns A data frame with one row for each problem: `code`, the respondent's `id` if it
#'   concerns one, and `message`. A code that begins with `error_` would stop a fit. Printing it
#'   also shows how the table was read; that text is its attribute `reading`.
#' @examples
#' table <- render_example()
#' table$network_size[3] <- NA
#' render_check(table)
#' @export
render_check <- function(data, ...) {
  reply <- call_engine("check", given_arguments(...))
  structure(reply$notes, reading = reply$reading, class = c("render_check", "data.frame"))
}

#' @export
print.render_check <- function(x, ...) {
  reading <- attr(x, "reading")
  if (length(reading) > 0L && nzchar(reading)) writeLines(reading)
  if (nrow(x) > 0L) NextMethod() else if (!is.null(reading)) writeLines("No problems found.")
  # A frame prints a call to paste with its line ends and quotes escaped.
  writeLines(sprintf("\n%s", grep("\n", x$message, fixed = TRUE, value = TRUE)))
  invisible(x)
}

#' Compare the waiting-time distributions on a study
#'
#' Fits each of the five distributions and weighs them by their evidence.
#'
#' @inheritParams render_reconstruct
#' @inheritDotParams render_reconstruct id:strict prior:contact_hashes sweeps chains threads
#' @returns A data frame, best first: `distribution`, `log_evidence`, and `weight`, which sums to 1.
#'   Its attribute `seed` is the seed used.
#' @examples
#' study <- render_simulate(n = 40, seed = 1)
#' render_compare_distributions(study$table, seed = 1, threads = 2)
#' @export
render_compare_distributions <- function(data, ..., seed = NULL, progress = NULL) {
  reply <- call_engine("compare_distributions", with_seed(given_arguments(...)), progress)
  structure(reply$table, seed = reply$seed)
}
