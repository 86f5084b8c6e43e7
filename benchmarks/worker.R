# One measured R process: a JSON line for each call, then it waits for stdin to close.

library(render)

now <- function() proc.time()[["elapsed"]]
clock <- new.env()

# Times each poll: the rest of a call is spent on this side of the bridge. The hook leaves it to
# the package to load rJava, as in a user's session.
setHook(packageEvent("rJava", "onLoad"), function(...) {
  untimed <- rJava::.jcall
  timed <- function(...) {
    is_poll <- ...length() == 5L && identical(..3, "poll")
    start <- now()
    on.exit(if (is_poll) clock$waited <- clock$waited + now() - start)
    untimed(...)
  }
  utils::assignInNamespace(".jcall", timed, "rJava")
})

job <- jsonlite::fromJSON(commandArgs(trailingOnly = TRUE), simplifyDataFrame = FALSE)
table <- utils::read.csv(job$path, sep = job$separator)
for (options in job$calls) {
  clock$waited <- 0
  start <- now()
  fit <- suppressWarnings(do.call(render_reconstruct, c(list(table, progress = FALSE), options)))
  seconds <- now() - start
  theta <- fit$diagnostics[fit$diagnostics$quantity %in% c("shape", "rate"), ]
  measured <- list(
    seconds = seconds, waited = clock$waited,
    rhat = max(fit$diagnostics$rhat, na.rm = TRUE), ess = min(theta$ess)
  )
  writeLines(jsonlite::toJSON(measured, auto_unbox = TRUE))
  flush(stdout())
}
invisible(readLines("stdin"))
