#' @rdname select_k
#' @export
select_k_clbic <- function(x, ..., k_max = NULL) {
  check_dots_empty(...)
  network <- ddsbm_network(x)
  check_plain_edges(network, "CL-BIC")
  nodes <- length(network$nodes)
  count <- candidate_count(k_max, nodes, nodes)
  arcs <- network_arcs(network)
  degrees <- as.double(network_degrees(network))
  normalised <- arc_matrix(arcs, nodes, 1 / sqrt(degrees[arcs$from] * degrees[arcs$to]))
  vectors <- leading_eigenvectors(normalised, count)
  labels <- lapply(seq_len(count), cluster_rows, vectors = vectors, starts = 50)
  new_selection(vapply(labels, clbic_score, 0, arcs), function(k) labels[[k]], network)
}

# -2 cl + d log(pairs), where d sums each block's information times its jackknife variance.
clbic_score <- function(labels, arcs) {
  nodes <- length(labels)
  labels <- match(labels, unique(labels))
  k <- max(labels)
  sizes <- tabulate(labels)
  halve_diagonal <- function(counts) counts / (1 + diag(k))
  node_edges <- count_pairs(arcs$from, labels[arcs$to], nodes, k)
  edges <- halve_diagonal(rowsum(node_edges, labels))
  pairs <- halve_diagonal(ordered_pairs(sizes))
  rate <- ratio_or_zero(edges, pairs)

  log_term <- function(count, chance) ifelse(count > 0, count * log(chance), 0)
  log_likelihood <- log_term(edges, rate) + log_term(pairs - edges, 1 - rate)
  information <- ratio_or_zero(edges, rate^2) + ratio_or_zero(pairs - edges, (1 - rate)^2)

  # Deleting a node changes only the row of its own community.
  own_row <- function(blocks) blocks[labels, , drop = FALSE]
  pairs_lost <- matrix(sizes, k, k, byrow = TRUE) - diag(k)
  without_node <- ratio_or_zero(own_row(edges) - node_edges, own_row(pairs - pairs_lost))
  shifts <- rowsum((without_node - own_row(rate))^2, labels)
  variance <- (nodes - 1) / nodes * halve_diagonal(shifts + t(shifts))

  once <- upper.tri(rate, diag = TRUE)
  sum((-2 * log_likelihood + information * variance * log(max(choose(nodes, 2), 1)))[once])
}
