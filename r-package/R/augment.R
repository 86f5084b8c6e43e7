#' Add each respondent's results to your table
#'
#' Rows are matched by id, so the table may be sorted or cut down since the fit. It keeps its order,
#' its class and its attributes: an `rds.data.frame` stays one. `augment()` from broom or generics
#' does the same. Rows whose id is not in the fit get missing values, with a warning.
#'
#' @param fit,x A [render_fit].
#' @param data The data frame that was fitted.
#' @param ... Not used.
#' @returns A copy of `data` with six more columns: `wave`, `seed` (whose tree the respondent is
#'   in), `degree_used`, `ties_in_sample`, `recruiter_used` and the `weight` of [render_estimate()].
#'   A seed's recruiter is `"seed"`, or 0 among numbers, as `as.rds.data.frame()` of the package RDS
#'   needs. No column is overwritten: where a name is taken, the new one gets the prefix `render_`.
#' @examples
#' table <- render_simulate(n = 60, seed = 1)$table
#' fit <- render_reconstruct(table, seed = 1, threads = 2)
#' head(render_augment(fit, table))
#' @export
render_augment <- function(fit, data) {
  check_fit(fit)
  if (!is.data.frame(data)) abort_input("data must be the data frame that was fitted.")
  rows <- match_respondents(fit, data)
  added <- fit$nodes[c("wave", "seed", "degree", "ties_in_sample")]
  names(added)[3L] <- "degree_used"
  weights <- call_engine("weights", list(fit = fit_state(fit)))$table
  places <- match(id_keys(fit$nodes$name), id_keys(decode_value(fit_state(fit))$nodes$name))
  added <- c(added, weights[places, c("recruiter_used", "weight")])
  # Without its class, no other package's method can drop an attribute or change `data` in place.
  result <- unclass(data)
  for (name in names(added)) {
    result[[free_name(name, names(result))]] <- added[[name]][rows]
  }
  class(result) <- class(data)
  if (inherits(data, "data.table") && isNamespaceLoaded("data.table")) {
    result <- data.table::copy(result)
  }
  result
}

#' @rdname render_augment
#' @exportS3Method generics::augment
augment.render_fit <- function(x, data, ...) { # nolint: object_name_linter.
  render_augment(x, data)
}

free_name <- function(name, taken) {
  if (name %in% taken) free_name(paste0("render_", name), taken) else name
}

# For each row of `data`, its row of `nodes`; NA for a row without an id of this fit.
match_respondents <- function(fit, data) {
  column <- fit$settings[["id"]]
  position <- match(id_keys(column), id_keys(names(data)))
  if (is.na(position)) {
    abort_input("The table has no column '", column, "', which held the ids of this fit.")
  }
  ids <- id_keys(.subset2(data, position))
  rows <- match(ids, id_keys(fit$nodes$name))
  strangers <- ids[is.na(rows) & !is.na(ids) & nzchar(ids)]
  if (length(strangers) > 0L) {
    first <- toString(utils::head(strangers, 5L))
    if (all(is.na(rows))) {
      abort_input(
        "No id in '", column, "' (", first, ") is in this fit. Give the table that was fitted, ",
        "and read ids with leading zeros as text."
      )
    }
    warn(
      "Rows whose id is not in this fit get missing values: ", length(strangers), " (", first, ")."
    )
  }
  rows
}
