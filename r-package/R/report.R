#' Write a report on a fit
#'
#' One page of HTML: the answers, the network to explore, how the table was read, the checks of the
#' model, and a paragraph of methods. It opens offline, and holds no id, coupon, hash or
#' individual date. A recruitment tree can still identify people.
#'
#' @param fit A [render_fit]. For the result of [render_reconstruct_each()], the page compares the
#'   studies.
#' @param path The file to write.
#' @param ids `TRUE` puts the respondents' ids in.
#' @param color_by Columns of `fit$nodes` to colour the network by, beside the covariates.
#' @param threads The most threads to use. By default, as many as the fit was given.
#' @param outcomes Columns whose shares or means to show, as in [render_estimate()].
#' @param target For one study, a sample size, to show the forecast of reaching it.
#' @returns `path`, invisibly.
#' @examples
#' fit <- render_reconstruct(render_simulate(n = 60, seed = 1)$table, seed = 1, threads = 2)
#' path <- render_report(fit, tempfile(fileext = ".html"))
#' unlink(path)
#' @export
render_report <- function(fit, path = "report.html", ids = FALSE, color_by = NULL, threads = NULL,
                          outcomes = NULL, target = NULL) {
  options <- list(
    path = absolute_path(path), ids = if (!isFALSE(ids)) ids, color_by = color_by,
    threads = threads_for(fit, threads), outcomes = outcomes, target = target
  )
  call_on_fit("report", fit, Filter(Negate(is.null), options))
  invisible(path)
}
