#' Graphs drawn from the posterior, and their statistics
#'
#' No single graph is the network. `render_draws()` gives many that fit the data, and
#' `render_statistic()` measures each of them, so that a network statistic comes with an interval.
#' Both need the package igraph.
#'
#' The interval holds only if the model does. Without hashes, the draws' triangles follow other
#' social networks more than this study.
#'
#' @param fit A [render_fit] from the posterior method.
#' @param f A function that takes an igraph graph and gives a number, or a named vector of numbers.
#' @param ... More arguments for `f`.
#' @returns `render_draws()` gives a list of undirected igraph graphs. Each has the vertices of
#'   [as.igraph.render_fit()], and edges whose `type` is `"recruitment"` or `"hidden"`.
#'   `network::as.network()` converts one for statnet.
#'
#'   `render_statistic()` gives a data frame with a row for each number: `statistic`, `estimate`
#'   (the mean), `lower` and `upper` (a 95% interval), and `draws` (how many gave a finite value).
#' @examplesIf requireNamespace("igraph", quietly = TRUE)
#' fit <- render_reconstruct(render_simulate(n = 60, seed = 1)$table, seed = 1, threads = 2)
#' length(render_draws(fit))
#' render_statistic(fit, function(graph) c(mean_degree = mean(igraph::degree(graph))))
#' @export
render_draws <- function(fit) {
  map_draws(fit, identity)
}

#' @rdname render_draws
#' @export
render_statistic <- function(fit, f, ...) {
  if (!is.function(f)) abort_input("f must be a function of an igraph graph.")
  values <- map_draws(fit, function(graph) check_statistic(f(graph, ...)))
  first <- values[[1L]]
  alike <- function(value) length(value) == length(first) && identical(names(value), names(first))
  if (!all(vapply(values, alike, NA))) {
    abort_input("f must give the same count of numbers, with the same names, for every graph.")
  }
  table <- as.data.frame(matrix(as.double(unlist(values)), length(values), byrow = TRUE))
  names(table) <- statistic_names(first)
  call_engine("summarise", list(values = table))$table
}

#' The structure of the network among respondents
#'
#' Nine statistics of the drawn graphs: ties per respondent, density, transitivity, mean clustering,
#' mean path length, the largest component, the largest core, degree assortativity, and the share of
#' ties between recruitment trees. They describe the respondents, not the population.
#'
#' @param fit A [render_fit] from the posterior method, or the result of
#'   [render_reconstruct_each()], whose tables are stacked.
#' @param threads The most threads to use. By default, as many as the fit was given.
#' @returns A data frame with a row for each `statistic`: its mean over the draws (`estimate`), a
#'   95% interval (`lower`, `upper`), and its value for the recruitments alone (`tree`).
#' @examples
#' fit <- render_reconstruct(render_simulate(n = 60, seed = 1)$table, seed = 1, threads = 2)
#' render_structure(fit)
#' @export
render_structure <- function(fit, threads = NULL) {
  call_on_fit("structure", fit, list(threads = threads_for(fit, threads)))$table
}

check_statistic <- function(value) {
  if (length(value) == 0L || !(is.numeric(value) || is.logical(value))) {
    abort_input("f must give one or more numbers. It gave the class ", class(value)[1L], ".")
  }
  value
}

statistic_names <- function(value) {
  labels <- if (length(value) == 1L) "statistic" else paste0("statistic_", seq_along(value))
  named <- which(nzchar(names(value)) & !is.na(names(value)))
  make.unique(replace(labels, named, names(value)[named]))
}

# Applies `f` to each drawn graph, building one at a time.
map_draws <- function(fit, f) {
  state <- decode_value(fit_state(fit))
  sizes <- state$draw_sizes$ties
  if (length(sizes) == 0L) {
    abort_input("This fit has no draws. Use method = \"posterior\", with draws above 0.")
  }
  need_package("igraph", "Drawing graphs")
  rows <- node_rows(fit, state)
  ends <- function(table) rbind(rows[unclass(table$from)], rows[unclass(table$to)])
  recruitments <- ends(state$edges)[, state$edges$type == "recruitment"]
  tree <- igraph::add_edges(vertex_graph(fit), recruitments, type = "recruitment")
  hidden <- ends(state$draws)
  Map(
    function(size, last) {
      graph <- igraph::add_edges(tree, hidden[, last - size + seq_len(size)], type = "hidden")
      f(structure(graph, class = c(class(graph), "render_draw")))
    },
    sizes, cumsum(sizes)
  )
}
