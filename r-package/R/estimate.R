#' Estimate the population's shares and means
#'
#' Gives a share for each value of a category, and a mean for a number, with 95% intervals that
#' allow for the recruitment. The weights use the population's size where the fit has one. No times
#' are needed, and the inferred ties are not used: they add little to a prevalence.
#'
#' It warns where an estimate still depends on the seeds, or rests on too few people. Respondents
#' with no value are counted and left out. No interval covers a biased design.
#'
#' @param fit A [render_fit], or the result of [render_reconstruct_each()], whose tables are
#'   stacked.
#' @param outcomes Columns of the table that was fitted. Text, factors, logicals and 0/1 get a row
#'   for each value, and a number gets one for its mean.
#' @param by A column, or several, whose values make groups. Each group gets a row, as does the
#'   difference between each two.
#' @returns A data frame of class `render_estimates`:
#' * `outcome`, `value` (as text) and `group`, which is `"all"`, a group, or two as `"b - a"`.
#' * `estimate`, `lower`, `upper`, `n` and `design_effect`.
#' * `rds_ii` and `sample_mean`, to compare.
#' * `missing`: the respondents left out. `kind`: `"overall"`, `"group"` or `"difference"`.
#' * `homophily`: the correlation of recruits with their recruiters.
#' * `drift`: how far the running estimate strayed in the last third of the sample.
#' * `bottleneck`: the share of the outcome's variance that lies between seeds' trees.
#' * `seed_influence`: the standard errors by which the seeds may pull the estimate.
#' * `caution`: any of `few_people`, `short_chains`, `bottleneck` and `drift`.
#' @seealso [plot.render_fit()] for the diagnostics, [render_augment()] for the weights, and
#'   [render_tidy].
#' @examples
#' fit <- render_reconstruct(render_example(), population_size = 2000, seed = 1, threads = 2)
#' render_estimate(fit, "hiv")
#' plot(fit, "bottleneck", outcome = "hiv")
#' @export
render_estimate <- function(fit, outcomes, by = NULL) {
  reply <- call_on_fit("estimate", fit, list(outcomes = outcomes, by = by))
  structure(reply$table, class = c("render_estimates", "data.frame"))
}

#' Choose the peers who reach most respondents
#'
#' Picks respondents one at a time, each to reach most of those not yet reached: for peer-delivered
#' tests or naloxone, say. Someone is reached who is a peer, or is tied to one. It needs a fit by
#' the posterior method.
#'
#' The result names people, though no tie. Approach only those who agreed to be contacted again for
#' this purpose, and tell no peer whom they are thought to know.
#'
#' @param fit A [render_fit].
#' @param k The number of peers.
#' @param eligible Who may be chosen: their ids, or the name of a column of yes and no, logicals or
#'   0/1 in the table that was fitted.
#' @returns A data frame of class `render_peers`, in order of choice: `name`; the respondents
#'   reached so far, peers included, as `reach` with its 95% interval `lower`, `upper`; the reach of
#'   as many people of highest degree, `by_degree`; and the `gain` over that, from `gain_lower` to
#'   `gain_upper`.
#' @examples
#' fit <- render_reconstruct(render_simulate(n = 60, seed = 1)$table, seed = 1, threads = 2)
#' render_choose_peers(fit, 5)
#' @export
render_choose_peers <- function(fit, k, eligible = NULL) {
  reply <- call_engine("choose_peers", list(fit = fit_state(fit), k = k, eligible = eligible))
  structure(name_respondents(reply$table, engine_ids(fit)), class = c("render_peers", "data.frame"))
}

#' @export
print.render_estimates <- function(x, digits = 3L, ...) {
  shown <- as.data.frame(x)
  figures <- vapply(shown, is.double, NA)
  shown[figures] <- lapply(shown[figures], function(column) {
    replace(vapply(column, format, "", digits = digits, scientific = FALSE), is.na(column), "")
  })
  print(shown, ...)
  invisible(x)
}

# The user's own ids, in the order of the engine's respondents.
engine_ids <- function(fit) {
  fit$nodes$name[node_rows(fit, decode_value(fit_state(fit)))]
}
