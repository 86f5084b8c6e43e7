#' The likelihood of a given graph
#'
#' `render_log_likelihood()` gives the log-likelihood of the recruitment times, for a graph and
#' parameters. `render_estimate_parameters()` finds the parameters that make it greatest.
#'
#' @inheritParams render_reconstruct
#' @inheritDotParams render_reconstruct id:strict
#' @param edges The ties among the respondents: a data frame with the columns `from` and `to`, a
#'   matrix with two columns, a graph, or the path of a file. Recruitments are implied, so `NULL`
#'   is the recruitment tree alone.
#' @param parameters A named list of the distribution's parameters: all of them for the
#'   log-likelihood, and those to hold fixed for an estimate.
#' @param likelihood `"paper"` sums over who might have recruited each respondent, as published.
#'   `"recruiter"` uses who did.
#' @returns `render_log_likelihood()` gives a number. `render_estimate_parameters()` gives a data
#'   frame: `parameter`, `estimate`, `lower` and `upper`.
#' @examples
#' study <- render_simulate(n = 100, seed = 1)
#' render_log_likelihood(study$table, study$edges,
#'   distribution = "exponential", parameters = list(rate = 0.05)
#' )
#' render_estimate_parameters(study$table, study$edges)
#' @export
render_log_likelihood <- function(data, edges = NULL, ..., distribution = NULL, parameters = NULL,
                                  likelihood = NULL) {
  call_engine("log_likelihood", given_arguments(...))$value
}

#' @rdname render_log_likelihood
#' @export
render_estimate_parameters <- function(data, edges = NULL, ..., distribution = NULL,
                                       parameters = NULL, likelihood = NULL) {
  call_engine("estimate_parameters", given_arguments(...))$table
}
