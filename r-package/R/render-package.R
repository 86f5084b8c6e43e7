#' render: infer hidden ties in respondent-driven samples
#'
#' Start with [render_reconstruct()], then see [render_estimate()], [render_choose_peers()] and
#' [render_forecast()]. An inferred tie is a statistical guess, never evidence about two people.
#'
#' @section Java:
#' The work is done by an engine that needs Java 17 or later. Java starts inside R on first use,
#' and may grow to half of the machine's memory. For another limit, set
#' `options(java.parameters = "-Xmx4g")` before anything in the session uses Java. If another
#' package has started Java already, the engine runs there, within that package's limit.
#'
#' @section Many studies at once:
#' Use a socket cluster, such as [parallel::makeCluster()] makes, and pass `threads = 1`. Java
#' does not survive a fork, so `parallel::mclapply()` works only while the parent has not used Java.
#'
#' @section Conditions:
#' Every error has the class `render_error`, and may have one more:
#' * `render_input_error`: something is wrong with the table or an argument.
#' * `render_memory_error`: Java needs more memory.
#' * `render_java_error`: Java is missing, too old, or was started before a fork.
#'
#' Warnings have the class `render_warning`.
#'
#' @references Chen, Crawford and Karbasi (2016). Seeing the Unseen Network: Inferring Hidden
#'   Social Ties from Respondent-Driven Sampling. AAAI.
#' @keywords internal
"_PACKAGE"

engine_jar <- function() {
  system.file("java", "render.jar", package = "render")
}

# R CMD build carries on when the engine fails to build. This fails the installation that follows.
.onLoad <- function(libname, pkgname) {
  if (!nzchar(engine_jar())) {
    abort(
      "This copy of render was built without its engine. With Maven and a JDK (17 or later) ",
      "installed, run `R CMD INSTALL r-package` in a checkout of the repository."
    )
  }
}
