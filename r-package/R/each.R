#' Fit each study in a table of several
#'
#' Surveillance often comes as one table of many cities, populations and years. One fit of it would
#' invent ties between them, so this fits each apart, and shares the processors among them.
#'
#' Ids and coupons may start again in each study. Each fit equals [render_reconstruct()] of its rows
#' alone, with the same seed. A study that cannot be read is named in a warning, and the others are
#' kept. Rows with no value in `by` are left out, also with a warning.
#'
#' @inheritParams render_reconstruct
#' @param by The names of the columns whose values tell the studies apart.
#' @param ... The other options of [render_reconstruct()]. Where ids start again, `known_ties` and
#'   `known_non_ties` need the columns of `by`.
#' @param population_size,end_time As in [render_reconstruct()], for every study; or the name of a
#'   column that gives each study's; or a list or vector that is named as the result is.
#' @returns A list of class `render_fits`, with a [render_fit] for each study. Their names are the
#'   values of `by`, joined as in `"Lagos, 2023"`. With `$` it also gives two tables that begin with
#'   the columns of `by`:
#' * `parameters`: those of the fits, stacked.
#' * `failures`: a `message` for each study that has no fit, and one for any rows of no study.
#'
#' [render_estimate()] and [render_structure()] stack their tables in the same way, and
#' [render_report()] writes one page that compares the studies.
#' @examples
#' city <- function(name, seed) cbind(render_simulate(n = 40, seed = seed)$table, city = name)
#' both <- rbind(city("North", 1), city("South", 2))
#' fits <- render_reconstruct_each(both, by = "city", seed = 1, threads = 2)
#' fits
#' subset(fits$parameters, parameter == "hidden_ties")
#' coef(fits[["North"]])
#' @export
render_reconstruct_each <- function(data, by, ..., population_size = NULL, end_time = NULL,
                                    seed = NULL, threads = NULL, progress = NULL) {
  if (missing(by)) by <- NULL # The engine asks for it.
  if (!is.null(names(population_size))) population_size <- as.list(population_size)
  if (!is.null(names(end_time))) end_time <- as.list(end_time)
  arguments <- with_seed(given_arguments(...))
  reply <- call_engine("reconstruct_each", arguments, progress)
  whole <- arguments[["data"]]
  one_fit <- function(state, rows) {
    own <- decode_value(state)
    own$origin$row <- rows$row[own$origin$row + 1L]
    new_fit(structure(own, state = state), whole, threads)
  }
  structure(
    stats::setNames(Map(one_fit, reply$fits, reply$rows), unlist(reply$labels)),
    tables = reply[c("parameters", "failures", "summary", "studies")],
    class = "render_fits"
  )
}

#' @export
`$.render_fits` <- function(x, name) {
  if (name %in% c("parameters", "failures", "summary")) attr(x, "tables")[[name]] else x[[name]]
}

#' @export
print.render_fits <- function(x, ...) {
  print_summary(x)
}

#' @export
as.data.frame.render_fits <- function(x, row.names = NULL, # nolint: object_name_linter.
                                      optional = FALSE, ...) {
  x$parameters
}

# Runs an operation on one fit, or its counterpart on the fits of several studies.
call_on_fit <- function(operation, fit, options = list()) {
  if (!inherits(fit, "render_fits")) {
    return(call_engine(operation, c(list(fit = fit_state(fit)), options)))
  }
  states <- list(fits = unname(lapply(fit, fit_state)))
  tables <- attr(fit, "tables")[c("studies", "failures")]
  call_engine(paste0(operation, "_each"), c(states, tables, options))
}
