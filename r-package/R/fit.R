#' A reconstructed network
#'
#' The result of [render_reconstruct()]: a list of plain data, which [saveRDS()] keeps whole. Ids
#' have the values and the type that they had in your table.
#'
#' @section Fields:
#' * `edges`: one best graph. `from`, `to`, `probability`, and `type`, which is `"recruitment"`
#'   (recruiter first), `"inferred"` or `"known"`.
#' * `pairs`: possible hidden ties, likeliest first. `from`, `to`, `probability`.
#' * `nodes`: the respondents, in your table's order. `name`, `recruiter`, `time`, `degree` (as
#'   used), `wave`, `seed` (whose tree they are in), `ties_in_sample`, and your other columns.
#' * `parameters`: `parameter`, `estimate` (the posterior median), and the ends `lower` and
#'   `upper` of a 95% interval. Dates count in days.
#' * `diagnostics`: R-hat and the effective sample size of each monitored quantity. For annealing,
#'   the objective at each iteration.
#' * `trace`: the monitored quantities, by `chain` and `iteration`.
#' * `notes`: each repair and each doubt. `code`, `id`, `message`.
#' * `checks`: the study beside what the fitted model would give. `check`, `item`, `observed`,
#'   `expected`, the interval from `lower` to `upper`, and `passed`.
#' * `settings`: a list of the options as they were used, the seed among them.
#' * `summary`: the text that is printed.
#'
#' @param x,object A `render_fit`.
#' @param parm Names or positions of parameters. All of them if missing.
#' @param level Only 0.95 is available.
#' @param what The table to give: `"edges"`, `"pairs"`, `"nodes"`, `"parameters"`, `"diagnostics"`,
#'   `"trace"`, `"notes"` or `"checks"`.
#' @param row.names,optional,... Not used.
#' @returns `print()` shows one screen. `summary()` gives a list that prints the same, then every
#'   parameter, the diagnostics and a count of the notes. `coef()` gives a named vector, `confint()`
#'   a matrix with two columns, and `as.data.frame()` one of the tables.
#' @examples
#' fit <- render_reconstruct(render_simulate(n = 60, seed = 1)$table, seed = 1, threads = 2)
#' summary(fit)
#' coef(fit)
#' confint(fit, "hidden_ties")
#' head(as.data.frame(fit, what = "pairs"))
#' @name render_fit
NULL

fit_tables <- c("edges", "pairs", "nodes", "parameters", "diagnostics", "trace", "notes", "checks")

# `data` is what the engine was given. Where that is a frame, its own columns come back.
new_fit <- function(reply, data = NULL, threads = NULL) {
  if (is.data.frame(data)) reply$nodes <- restore_columns(reply, data)
  reply[fit_tables] <- lapply(reply[fit_tables], name_respondents, reply$nodes$name)
  reply$settings <- lapply(reply$settings, unlist)
  structure(
    # Later fields go last, so that each keeps its place in the list.
    reply[c(setdiff(fit_tables, "checks"), "settings", "summary", "checks")],
    state = attr(reply, "state"),
    threads = threads,
    class = "render_fit"
  )
}

restore_columns <- function(reply, data) {
  rows <- reply$origin$row + 1L
  restore <- function(column, source) {
    own <- if (!is.null(source)) .subset2(data, source + 1L)
    # A matrix or a frame in a column stays text, as graph packages cannot take one.
    if (is.null(own) || length(dim(own)) > 1L) column else unname(own[rows])
  }
  nodes <- list2DF(Map(restore, reply$nodes, reply$sources))
  # Of the columns that nodes does not copy, only the interview's time can be a time.
  consumed <- as.list(data)[setdiff(seq_along(data), unlist(reply$sources) + 1L)]
  times <- Find(function(column) inherits(column, "POSIXt"), consumed)
  if (inherits(reply$nodes$time, "POSIXct") && !is.null(times)) {
    nodes$time <- in_zone_of(reply$nodes$time, times)
  }
  nodes
}

# The engine knows only wall clocks. This gives them back the zone of the user's column.
in_zone_of <- function(clock, column) {
  whole <- .POSIXct(floor(unclass(clock)), "UTC")
  zone <- c(attr(column, "tzone"), "")[1L]
  as.POSIXct(iso_text(whole), zone, format = "%Y-%m-%d %H:%M:%S") + as.double(clock) %% 1
}

name_respondents <- function(table, ids) {
  name <- function(column) if (inherits(column, "render_rows")) ids[unclass(column)] else column
  list2DF(lapply(table, name), nrow(table))
}

# The fit as the engine made it, with the parts that are no public field.
fit_state <- function(fit) {
  check_fit(fit)
  attr(fit, "state")
}

# What render_reconstruct() was given for `threads` also bounds later work on the fit.
threads_for <- function(fit, threads) {
  first <- if (inherits(fit, "render_fits") && length(fit) > 0L) fit[[1L]] else fit
  if (is.null(threads)) attr(first, "threads") else threads
}

fit_request <- function(fit, threads = NULL) {
  list(fit = fit_state(fit), threads = threads_for(fit, threads))
}

# Where each of the engine's respondents is in fit$nodes, which the user may have sorted since.
node_rows <- function(fit, state) {
  rows <- match(id_keys(state$nodes$name), id_keys(fit$nodes$name))
  if (anyNA(rows)) abort_input("Some rows of fit$nodes were removed or renamed. Put them back.")
  rows
}

print_summary <- function(x) {
  cat(trimws(x$summary, "right"), "\n", sep = "")
  invisible(x)
}

#' @rdname render_fit
#' @export
print.render_fit <- function(x, ...) {
  print_summary(x)
}

#' @rdname render_fit
#' @export
summary.render_fit <- function(object, ...) {
  codes <- unique(object$notes$code)
  count <- tabulate(match(object$notes$code, codes), length(codes))
  parts <- object[c("summary", "parameters", "diagnostics")]
  parts$notes <- data.frame(code = codes, count)
  structure(parts, class = "summary.render_fit")
}

#' @export
print.summary.render_fit <- function(x, digits = 3L, ...) {
  print_summary(x)
  sections <- list(Parameters = x$parameters, Diagnostics = x$diagnostics, Notes = x$notes)
  for (title in names(Filter(nrow, sections))) {
    cat("\n", title, "\n", sep = "")
    print(format_figures(sections[[title]], digits), row.names = FALSE)
  }
  invisible(x)
}

# Each number gets its own digits, as a column may hold both a rate of 0.002 and a count of 2000.
format_figures <- function(table, digits) {
  if ("rhat" %in% names(table)) table$rhat <- sprintf("%.3f", table$rhat)
  figures <- vapply(table, is.double, NA)
  table[figures] <- lapply(table[figures], vapply, format, "", digits = digits)
  table
}

#' @rdname render_fit
#' @importFrom stats coef
#' @export
coef.render_fit <- function(object, ...) {
  stats::setNames(object$parameters$estimate, object$parameters$parameter)
}

#' @rdname render_fit
#' @importFrom stats confint
#' @export
confint.render_fit <- function(object, parm, level = 0.95, ...) {
  if (!isTRUE(all.equal(level, 0.95))) {
    abort_input("level must be 0.95: a fit holds only its 95% intervals.")
  }
  known <- object$parameters$parameter
  if (missing(parm)) parm <- known
  if (is.numeric(parm)) parm <- known[parm]
  for (name in parm) check_choice(name, "parm", known)
  ends <- cbind(`2.5 %` = object$parameters$lower, `97.5 %` = object$parameters$upper)
  rownames(ends) <- known
  ends[parm, , drop = FALSE]
}

#' @rdname render_fit
#' @export
as.data.frame.render_fit <- function(x, row.names = NULL, # nolint: object_name_linter.
                                     optional = FALSE, ..., what = "edges") {
  check_choice(what, "what", fit_tables)
  if (is.null(x[[what]])) data.frame() else x[[what]] # An older fit has no checks.
}
