# Turns what users pass as a table into a data frame, or a path that the engine reads.

as_recruitment_table <- function(data) {
  if (is.data.frame(data)) {
    data
  } else if (is_string(data)) {
    read_or_locate(data)
  } else if (inherits(data, "render_simulation")) {
    data$table
  } else if (is.list(data) && all(c("nodes", "edges", "degree") %in% names(data))) {
    treeboot_table(data)
  } else {
    abort_input(
      "data must be a data frame, the path of a file, or an RDStreeboot sample, not a ",
      class(data)[1L], "."
    )
  }
}

as_pair_table <- function(pairs, name) {
  if (is_string(pairs)) {
    first_sheet(read_or_locate(pairs), pairs)
  } else if (inherits(pairs, c("render_fit", "render_simulation"))) {
    pairs$edges
  } else if (inherits(pairs, "igraph")) {
    need_package("igraph", "Reading an igraph graph")
    if (name != "network" && !igraph::is_named(pairs)) {
      warn(
        "The graph's vertices have no names, so their positions were taken as the respondents' ",
        "ids. If they are not, put the ids in the vertex attribute \"name\"."
      )
    }
    as_pair_table(igraph::as_edgelist(pairs), name)
  } else if (inherits(pairs, "network")) {
    need_package("network", "Reading a network object")
    ends <- network::as.matrix.network.edgelist(pairs)
    labels <- network::network.vertex.names(pairs)
    data.frame(from = labels[ends[, 1L]], to = labels[ends[, 2L]])
  } else if (!is.data.frame(pairs) && !is.null(dim(pairs))) {
    matrix_pairs(pairs, name)
  } else {
    pairs
  }
}

matrix_pairs <- function(pairs, name) {
  if (!is.matrix(pairs) || ncol(pairs) != 2L) {
    abort_input(
      name, " must have one row for each pair, and two columns. For an adjacency matrix, pass ",
      "igraph::graph_from_adjacency_matrix() of it."
    )
  }
  data.frame(from = pairs[, 1L], to = pairs[, 2L])
}

# Java keeps the folder that it started in, whatever setwd() has done since.
absolute_path <- function(path) {
  if (!is_string(path) || !nzchar(path)) abort_input("path must be the name of one file.")
  folder <- normalizePath(dirname(path), winslash = "/", mustWork = FALSE)
  if (!grepl("^(/|\\\\|[A-Za-z]:)", folder)) folder <- file.path(getwd(), folder)
  file.path(folder, basename(path))
}

# RDStreeboot's edges hold positions in `nodes`. Where they cannot be positions, they are ids.
treeboot_table <- function(sample) {
  ids <- sample[["nodes"]]
  if (anyDuplicated(ids)) {
    abort_input(
      "The sample holds some people more than once: ", first_few(unique(ids[duplicated(ids)])),
      ". Each respondent can take part only once; in sample.RDS(), set replace = FALSE."
    )
  }
  traits <- sample[["traits"]]
  if (length(sample[["degree"]]) != length(ids) || !NROW(traits) %in% c(0L, length(ids))) {
    abort_input("In an RDStreeboot sample, degree and traits need one entry for each of nodes.")
  }
  table <- data.frame(id = unname(ids), degree = as.vector(sample[["degree"]]))
  table$recruiter <- table$id[treeboot_recruiters(as.data.frame(sample[["edges"]]), ids)]
  if (NROW(traits) > 0L) {
    table <- cbind(table, as.data.frame(traits), row.names = NULL)
    names(table) <- make.unique(names(table))
  }
  structure(table, id = "id", recruiter.id = "recruiter", network.size.variable = "degree")
}

treeboot_recruiters <- function(edges, ids) {
  if (!all(c("node1", "node2") %in% names(edges))) {
    abort_input("In an RDStreeboot sample, edges needs the columns node1 and node2.")
  }
  # A sample that died out keeps empty rows.
  edges <- edges[!is.na(edges$node1) | !is.na(edges$node2), ]
  ends <- c(edges$node1, edges$node2)
  key <- if (is.numeric(ends) && all(ends %in% seq_along(ids))) seq_along(ids) else ids
  if (!all(ends %in% key)) {
    abort_input("edges names people who are not in nodes: ", first_few(setdiff(ends, key)), ".")
  }
  if (!identical(key, ids) && all(ends %in% ids) && any(match(ends, ids) != ends)) {
    warn(
      "The sample's edges were read as positions in nodes, as RDStreeboot writes them. ",
      "If they are ids, pass a data frame with a recruiter column."
    )
  }
  recruits <- match(edges$node2, key)
  if (anyDuplicated(recruits)) {
    twice <- ids[recruits[duplicated(recruits)]]
    abort_input("edges gives more than one recruiter for: ", first_few(twice), ". Keep one each.")
  }
  replace(rep(NA_integer_, length(ids)), recruits, match(edges$node1, key))
}
