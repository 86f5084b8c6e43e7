#' Save and load a fit
#'
#' The file is JSON with a version number. Python, the shell and every later release can read it.
#' It is written whole or not at all. It holds your table, so guard it as you do the table.
#'
#' The fit is saved as the engine made it, without any change that you have made to its fields.
#' Columns come back as text, factors, numbers, logicals, dates or clock times. To keep R's finer
#' types as well, such as labels and time zones, use [saveRDS()].
#'
#' @param fit A [render_fit].
#' @param path The file.
#' @returns `render_save()` gives `fit`, invisibly. `render_load()` gives a [render_fit].
#' @examples
#' fit <- render_reconstruct(render_simulate(n = 60, seed = 1)$table, seed = 1, threads = 2)
#' path <- tempfile(fileext = ".json")
#' render_save(fit, path)
#' render_load(path)
#' unlink(path)
#' @export
render_save <- function(fit, path) {
  call_engine("save", list(fit = fit_state(fit), path = absolute_path(path)))
  invisible(fit)
}

#' @rdname render_save
#' @export
render_load <- function(path) {
  new_fit(call_engine("load", list(path = absolute_path(path))))
}
