# Matrices with an entry for each pair of nodes.

large_matrix_nodes <- 3000

# `start()` works out the matrix of the modelled nodes. The others get `rest`.
pair_matrix <- function(names, is_modelled, rest, way_out, start) {
  size <- length(names)
  check_memory(16 * size^2, paste("A matrix of", counted(size, "node"), "squared"), way_out)
  is_large <- size >= large_matrix_nodes
  if (is_large) {
    inform_ddsbm("memory", c(
      paste0(
        "A matrix of ", counted(size, "node"), " squared takes ", format_bytes(8 * size^2),
        ", and can take minutes."
      ),
      i = way_out
    ))
  }

  task <- if (interactive() || is_large) "Averaging over draws"
  result <- if (any(is_modelled)) await(start(), task, sum(is_modelled))
  if (!all(is_modelled)) {
    whole <- matrix(as.double(rest), size, size)
    whole[is_modelled, is_modelled] <- result %||% rest
    result <- whole
  }
  dimnames(result) <- list(names, names)
  result
}

#' How often two nodes share a community
#'
#' Use this to ask whether nodes belong together without choosing any partition.
#'
#' @inheritParams k_posterior
#' @param nodes A vector of node names, or `NULL` for all. Numbers are read as names.
#' @returns A symmetric matrix, nodes by nodes: the share of stored draws in which two nodes are in
#'   the same community. It is `NA` for an isolate without a community.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' round(coclustering(fit, nodes = c(1, 2, 9, 33, 34)), 2)
#' @export
coclustering <- function(fit, nodes = NULL) {
  fit <- open_fit(fit)
  report_if_one_draw(fit)
  names <- fit$network$nodes
  positions <- if (is.null(nodes)) seq_along(names) else all_positions(nodes, fit$network)
  if (length(positions) == 0) {
    abort_argument("nodes", "at least one node name", nodes)
  }
  rows <- stored_rows(fit)[positions]
  pair_matrix(names[positions], !is.na(rows), NA, "Choose some nodes with `nodes`.", function() {
    rust_coclustering(fit$stored$partitions[rows[!is.na(rows)], , drop = FALSE])
  })
}
