#' Results under broom's names
#'
#' Methods for `tidy()` from broom or generics.
#'
#' @param x A [render_fit], or the result of [render_reconstruct_each()], [render_estimate()],
#'   [render_choose_peers()] or [render_evaluate()].
#' @param ... Not used.
#' @returns A plain data frame: a fit's parameters, the estimates, the peers, or the scores. Its
#'   first column is `term`, and an `estimate` has its 95% interval from `conf.low` to `conf.high`.
#'   For peers, the `estimate` is the reach. Other columns keep their names.
#' @examplesIf requireNamespace("generics", quietly = TRUE)
#' fit <- render_reconstruct(render_simulate(n = 60, seed = 1)$table, seed = 1, threads = 2)
#' generics::tidy(fit)
#' generics::tidy(render_choose_peers(fit, 3))
#' @name render_tidy
NULL

# nolint start: object_name_linter. The generic is in a package that lintr does not see.

#' @rdname render_tidy
#' @exportS3Method generics::tidy
tidy.render_fit <- function(x, ...) {
  with_broom_names(x$parameters, parameter = "term")
}

#' @rdname render_tidy
#' @exportS3Method generics::tidy
tidy.render_fits <- function(x, ...) {
  tidy.render_fit(x)
}

#' @rdname render_tidy
#' @exportS3Method generics::tidy
tidy.render_estimates <- function(x, ...) {
  with_broom_names(x, outcome = "term")
}

#' @rdname render_tidy
#' @exportS3Method generics::tidy
tidy.render_peers <- function(x, ...) {
  with_broom_names(x, name = "term", reach = "estimate")
}

#' @rdname render_tidy
#' @exportS3Method generics::tidy
tidy.render_evaluation <- function(x, ...) {
  with_broom_names(x$scores, measure = "term")
}

# nolint end

with_broom_names <- function(table, ...) {
  renamed <- c(..., lower = "conf.low", upper = "conf.high")
  table <- as.data.frame(table)
  found <- names(table) %in% names(renamed)
  names(table)[found] <- renamed[names(table)[found]]
  table
}
