#' @rdname select_k
#' @export
select_k_ncv <- function(x, ..., k_max = NULL, folds = 3, splits = 20) {
  check_dots_empty(...)
  network <- ddsbm_network(x)
  check_plain_edges(network, "Cross-validation")
  nodes <- length(network$nodes)
  folds <- min(check_whole(folds, min = 2), nodes)
  splits <- check_whole(splits)
  count <- candidate_count(k_max, max(nodes - ceiling(nodes / folds), 1), nodes)
  arcs <- network_arcs(network)
  adjacency <- arc_matrix(arcs, nodes)

  scores <- numeric(count)
  for (split in seq_len(splits)) {
    fold_of_node <- rep_len(seq_len(folds), nodes)[sample.int(nodes)]
    for (fold in seq_len(folds)) {
      scores <- scores + fold_losses(adjacency, arcs, fold_of_node == fold, count)
    }
  }
  labels_for <- function(k) cluster_rows(right_singular_vectors(adjacency, count), k, starts = 10)
  new_selection(scores, labels_for, network)
}

# The log loss on the pairs among the `held` nodes, for each k up to `count`.
fold_losses <- function(adjacency, arcs, held, count) {
  vectors <- right_singular_vectors(adjacency[!held, , drop = FALSE], count)
  # 0: both ends held out; 1: only the start is; 2: the start is not.
  kind <- ifelse(held[arcs$from], !held[arcs$to], 2L)
  vapply(seq_len(count), FUN.VALUE = 0, function(k) {
    labels <- cluster_rows(vectors, k, starts = 10)
    counts <- count_pairs(labels[arcs$from], labels[arcs$to] + k * kind, k, 3L * k)
    of_kind <- function(kind) counts[, kind * k + seq_len(k), drop = FALSE]
    sizes <- tabulate(labels, k)
    held_sizes <- tabulate(labels[held], k)
    held_pairs <- ordered_pairs(held_sizes)

    chance <- ratio_or_zero(of_kind(2), tcrossprod(as.double(sizes - held_sizes), sizes))
    diag(chance) <- ratio_or_zero(
      diag(of_kind(1) + of_kind(2)), sizes * (sizes - 1) - diag(held_pairs)
    )
    chance <- pmin.int(pmax.int(chance, 1e-6), 1 - 1e-6)
    -sum(of_kind(0) * log(chance) + (held_pairs - of_kind(0)) * log1p(-chance)) / 2
  })
}
