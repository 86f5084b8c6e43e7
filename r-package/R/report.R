#' Write a report on a fit
#'
#' One page of HTML: the findings, how the table was read, the checks of the model, the network to
#' explore, and a paragraph of methods. It opens offline, and holds no id, coupon, hash or
#' individual date. A recruitment tree can still identify people.
#'
#' @param fit A [render_fit].
#' @param path The file to write.
#' @param ids `TRUE` puts the respondents' ids in.
#' @param color_by Columns of `fit$nodes` to colour the network by, beside the covariates.
#' @param threads The most threads to use. By default, as many as the fit was given.
#' @returns `path`, invisibly.
#' @examples
#' fit <- render_reconstruct(render_simulate(n = 60, seed = 1)$table, seed = 1, threads = 2)
#' path <- render_report(fit, tempfile(fileext = ".html"))
#' unlink(path)
#' @export
render_report <- function(fit, path = "report.html", ids = FALSE, color_by = NULL, threads = NULL) {
  options <- list(path = absolute_path(path), ids = ids, color_by = color_by)
  call_engine("report", c(fit_request(fit, threads), options))
  invisible(path)
}
