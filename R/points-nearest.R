# Each point's nearest neighbours, as the graph of those that they share.

nearest_ties <- function(x) {
  x <- listed_positions(x) %||% x
  names <- if (is.data.frame(x)) unlist(own_row_names(x)) else rownames(x)
  if (inherits(x, "Neighbor")) {
    names <- methods::slot(x, "cell.names")
    x <- methods::slot(x, "nn.idx")
  }
  nearest <- check_nearest(if (is.data.frame(x)) as.matrix(x) else x)
  neighbour_ties(shared_edges(nearest), nrow(nearest), if (length(names) > 0) names)
}

# The matrix of neighbours in the list that a search gives, or NULL. RcppHNSW and uwot name it
# `idx`, BiocNeighbors `index`, RANN `nn.idx`, and FNN `nn.index`.
listed_positions <- function(x) {
  if (is.list(x) && !is.data.frame(x) && !is.object(x)) {
    Find(is.matrix, x[intersect(c("idx", "index", "nn.idx", "nn.index"), names(x))])
  }
}

# Such a list holds one network, and no layers.
is_neighbours_list <- function(x) {
  is_seurat_graphs(x) || !is.null(listed_positions(x))
}

check_nearest <- function(x) {
  if (!is.matrix(x) || !is.numeric(x) || length(x) == 0) {
    abort_argument("x", "a matrix with the positions of each row's neighbours", x)
  }
  # A search that finds too few says -1. Each row is in its own list anyway.
  is_none <- x %in% c(-1, NA)
  x[is_none] <- row(x)[is_none]
  bad <- which(!x %in% seq_len(nrow(x)))[1]
  if (!is.na(bad)) {
    refuse(
      "argument",
      "Row {row(x)[bad]} of {.arg x} has {x[bad]}, which is no position from 1 to {nrow(x)}.",
      if (are_whole(x[!is_none], 0, nrow(x) - 1)) {
        "If the positions count from 0, as in Python, add 1 to all but any -1."
      } else {
        "Give the neighbours' positions, and not their distances."
      }
    )
  }
  x
}

# The `ends` and the `weights`, from a matrix with a row of positions for each point.
shared_edges <- function(nearest) {
  storage.mode(nearest) <- "integer"
  most <- min(memory_limit() / 100, network_limits[["edges"]])
  edges <- await(rust_shared_neighbours(t(nearest), most))
  if (is.null(edges)) {
    abort_memory(
      "The graph of shared neighbours would have too many edges",
      "Use fewer neighbours, and keep one of each set of equal points."
    )
  }
  list(ends = matrix(edges$ends, ncol = 2, byrow = TRUE), weights = edges$weights)
}

neighbour_ties <- function(edges, size, names, attributes = NULL, notes = NULL) {
  new_ties(
    from = edges$ends[, 1], to = edges$ends[, 2], size = size, weights = edges$weights,
    names = if (!is.null(names)) check_names(names, "the rows"), attributes = attributes,
    notes = notes, is_neighbours = TRUE
  )
}
