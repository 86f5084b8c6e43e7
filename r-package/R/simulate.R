#' Simulate a study
#'
#' Runs respondent-driven sampling on a network whose ties are known, to see how the method does on
#' a study like yours. If recruitment dies out early, the table is shorter and a warning says so.
#' An option left `NULL` takes the engine's default.
#'
#' @inheritParams render_reconstruct
#' @param network The population: a data frame or matrix with a row for each tie, an igraph or
#'   statnet graph, or the path of a file. `NULL` makes a clustered network.
#' @param n The number of respondents.
#' @param population_size,mean_degree,clustering Of the network that is made when none is given.
#' @param seeds The number of respondents who enter without a recruiter.
#' @param seed_times When each of them enters.
#' @param coupons Coupons for each person.
#' @param parameters A named list of the distribution's parameters.
#' @param idle The share of respondents who never try to recruit.
#' @param together The chance that a recruiter hands over all their coupons at once.
#' @param degree_exponent How far degree sets a recruiter's speed, from 0 to 1.
#' @param open_days The days of the week on which the site opens, from 1 for Monday.
#' @param daily_capacity The most interviews in a day.
#' @param closures The first and the last day of each closure, such as `c(42, 55)`. Day 0 is a
#'   Monday.
#' @param late_seeds `TRUE` adds a seed whenever recruitment dies out.
#' @param degree_noise The standard deviation of the error in the log of a reported degree.
#' @param degree_heaping `TRUE` moves reported degrees to round numbers.
#' @param coarse_heaping `TRUE` rounds them more coarsely.
#' @param round_to_days `TRUE` keeps only the day of each interview.
#' @param ask The questions on ties to add to the table: `"hashes"`, `"enrolled"`, or both.
#' @param hash_contacts,hash_codes,hash_recall The most contacts whose hashes each respondent gives,
#'   the number of different hashes, and the chance that a contact's is given rightly.
#' @param enrolled_share The share of their contacts enrolled that people know of.
#' @returns A list of class `render_simulation`: `table`, which [render_reconstruct()] takes as it
#'   is; `edges`, the true ties among the respondents; `notes`; `seed`; and `summary`, the text
#'   that is printed.
#' @seealso [render_evaluate()]
#' @examples
#' study <- render_simulate(n = 100, idle = 0.2, seed = 1)
#' study
#' head(study$table)
#' @export
render_simulate <- function(network = NULL, n = NULL, ..., population_size = NULL,
                            mean_degree = NULL, clustering = NULL, seeds = NULL,
                            seed_times = NULL, coupons = NULL, distribution = NULL,
                            parameters = NULL, idle = NULL, together = NULL,
                            degree_exponent = NULL, open_days = NULL, daily_capacity = NULL,
                            closures = NULL, late_seeds = NULL, degree_noise = NULL,
                            degree_heaping = NULL, coarse_heaping = NULL,
                            round_to_days = NULL, ask = NULL, hash_contacts = NULL,
                            hash_codes = NULL, hash_recall = NULL, enrolled_share = NULL,
                            seed = NULL, progress = NULL) {
  reply <- call_engine("simulate", with_seed(given_arguments(...)), progress)
  structure(reply[c("table", "edges", "notes", "seed", "summary")], class = "render_simulation")
}

#' Score a fit against the true ties
#'
#' Precision, recall, F1 and average precision count hidden ties only, and stand beside those of a
#' rule of thumb. The true and false positive rates count all ties, as the paper does, and stand
#' beside those of the recruitment tree alone.
#'
#' @param fit A [render_fit].
#' @param true_edges The true ties: a data frame with the columns `from` and `to`, a matrix with two
#'   columns, a graph, or the path of a file.
#' @returns A list of class `render_evaluation`: the data frames `scores`, `calibration` (the share
#'   of true ties in each band of probability), `curve` (the scores at each threshold) and `notes`;
#'   and `summary`, the text that is printed.
#' @examples
#' study <- render_simulate(n = 60, seed = 1)
#' fit <- render_reconstruct(study$table, seed = 1, threads = 2)
#' render_evaluate(fit, study$edges)
#' @export
render_evaluate <- function(fit, true_edges) {
  reply <- call_engine("evaluate", given_arguments())
  fields <- c("scores", "calibration", "curve", "notes", "summary")
  structure(reply[fields], class = "render_evaluation")
}

#' An example study
#'
#' A simulated recruitment table, with dates and coupon codes like a real one, and its true ties.
#' It describes no real person.
#'
#' @inheritParams render_simulate
#' @returns `render_example()` gives the table. `render_example_edges()` gives the true ties among
#'   its respondents, for [render_evaluate()]. Both are data frames.
#' @examples
#' head(render_example())
#' head(render_example_edges())
#' @export
render_example <- function(ask = NULL) {
  call_engine("example", given_arguments())$table
}

#' @rdname render_example
#' @export
render_example_edges <- function() {
  call_engine("example")$edges
}

#' @export
print.render_simulation <- function(x, ...) {
  print_summary(x)
}

#' @export
print.render_evaluation <- function(x, ...) {
  print_summary(x)
}
