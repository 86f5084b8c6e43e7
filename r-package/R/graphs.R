#' Convert a fit to a graph
#'
#' Gives the fit's best graph to igraph, statnet or tidygraph, through each package's own function.
#' The graph is undirected. Its vertices are the rows of `fit$nodes`, with the columns as
#' attributes, and its edges have the attributes `type` and `probability`.
#'
#' The best graph holds only the likeliest ties. To measure the network, use [render_statistic()].
#'
#' @param x A [render_fit]. `as.network()` also takes a graph from [render_draws()].
#' @param ... Not used.
#' @returns An object of class `igraph`, `network` or `tbl_graph`.
#' @examples
#' fit <- render_reconstruct(render_simulate(n = 60, seed = 1)$table, seed = 1, threads = 2)
#' if (requireNamespace("igraph", quietly = TRUE)) igraph::as.igraph(fit)
#' if (requireNamespace("network", quietly = TRUE)) network::as.network(fit)
#' @name render_graphs
NULL

# nolint start: object_name_linter. The generics are in packages that lintr does not see.

#' @rdname render_graphs
#' @exportS3Method igraph::as.igraph
as.igraph.render_fit <- function(x, ...) {
  igraph::add_edges(vertex_graph(x), t(edge_ends(x)), attr = edge_attributes(x))
}

#' @rdname render_graphs
#' @exportS3Method network::as.network
as.network.render_fit <- function(x, ...) {
  new_network(edge_ends(x), edge_attributes(x), vertex_attributes(x))
}

#' @rdname render_graphs
#' @exportS3Method network::as.network
as.network.render_draw <- function(x, ...) {
  new_network(igraph::as_edgelist(x, names = FALSE), igraph::edge_attr(x), igraph::vertex_attr(x))
}

#' @rdname render_graphs
#' @exportS3Method tidygraph::as_tbl_graph
as_tbl_graph.render_fit <- function(x, ...) {
  tidygraph::as_tbl_graph(as.igraph.render_fit(x))
}

# nolint end

# `edges` and `vertices` are lists of attributes, and the first of `vertices` is their names.
new_network <- function(ends, edges, vertices) {
  graph <- network::network.initialize(length(vertices[[1L]]), directed = FALSE)
  # These functions change their argument in place, so each must be given a variable.
  if (nrow(ends) > 0L) {
    network::add.edges(graph, ends[, 1L], ends[, 2L])
    for (name in names(edges)) network::set.edge.attribute(graph, name, edges[[name]])
  }
  vertices <- lapply(vertices, network_values)
  names(vertices) <- make.unique(c("na", "vertex.names", names(vertices)[-1L]))[-1L]
  for (name in names(vertices)) network::set.vertex.attribute(graph, name, vertices[[name]])
  graph
}

# The respondents, with no edge yet.
vertex_graph <- function(fit) {
  graph <- igraph::make_empty_graph(nrow(fit$nodes), directed = FALSE)
  igraph::vertex_attr(graph) <- vertex_attributes(fit)
  graph
}

# Graph packages want names as text, and each attribute under a name of its own.
vertex_attributes <- function(fit) {
  columns <- as.list(fit$nodes)
  ids <- c("name", "recruiter", "seed")
  columns[ids] <- lapply(columns[ids], plain_text)
  names(columns) <- make.unique(sub("^$", "unnamed", names(columns)))
  columns
}

edge_attributes <- function(fit) {
  as.list(fit$edges[setdiff(names(fit$edges), c("from", "to"))])
}

# The two ends of each edge, as rows of `nodes`.
edge_ends <- function(fit) {
  ids <- plain_text(fit$nodes$name)
  cbind(match(plain_text(fit$edges$from), ids), match(plain_text(fit$edges$to), ids))
}

# statnet keeps no class on an attribute: a factor or a date would become a bare number.
network_values <- function(column) {
  cells <- column_cells(column)
  switch(cells$type,
    i = ,
    n = cells$values,
    b = cells$values == 1,
    plain_text(column)
  )
}
