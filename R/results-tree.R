#' Every coarser partition of a fit
#'
#' Use this where the model has found groups inside the groups that you had in mind. Cut the tree
#' with [stats::cutree()] to get any smaller number of communities, without fitting again. Tables
#' and plots take such a cut as their `partition`.
#'
#' The communities are merged greedily: those first whose merge costs the planted posterior least,
#' with the rates estimated again as it goes. In a graph of nearest neighbours, those with the
#' highest rate between them come first. No two are merged without an edge between them while any
#' two with an edge are left. Communities with different `known` labels are merged last.
#'
#' A fit under the diagonal prior is judged by the planted posterior with degree correction. The
#' tree is a description of the fit, and has no uncertainty of its own. For a posterior with a
#' chosen number of communities, use `ddsbm_fit(k = )`.
#'
#' @inheritParams k_posterior
#' @returns An `hclust` whose leaves are the communities 1, 2, ... of `fit$membership`. A merge's
#'   height is what the merges up to it have cost the log posterior, with gains counted as 0.
#' @examples
#' ring <- igraph::connect(igraph::make_ring(60), 3)
#' fit <- ddsbm_fit(ring, prior = "planted", resolution = "finest", seed = 1)
#' tree <- community_tree(fit)
#' halves <- cutree(tree, k = 2)
#' table(halves[fit$membership])
#' head(membership_probabilities(fit, partition = halves))
#' @export
community_tree <- function(fit) {
  fit <- open_fit(fit)
  check_assortative(fit)
  if (fit$k == 1) {
    refuse(
      "argument",
      "The fit has one community, so there is nothing to merge.",
      "For more, use {.code {update_to_k(fit, 2)}}.",
      if (!is_finest(fit$settings) && !fit$decided$is_neighbours) {
        "Or use {.code update(fit, resolution = \"finest\")}."
      }
    )
  }
  partition <- resolve_partition(fit)
  grow_tree(fit, partition$labels, partition$names)
}

check_assortative <- function(fit) {
  if (!family_traits(fit$settings)$is_assortative) {
    refuse(
      "argument",
      "A fit under the conjugate prior has no tree, as its groups need not link inside.",
      "For fewer groups, use {.code {update_to_k(fit, fewer_communities(fit))}}."
    )
  }
}

# `labels` are those of the modelled nodes, from 1 and with none skipped.
grow_tree <- function(fit, labels, names = NULL) {
  network <- fitted_network(fit)
  merges <- await(rust_community_tree(network, fitted_model(fit), labels))

  # Each branch is kept at its first leaf, with its leaves in a chain from there to `last`.
  leaves <- seq_len(nrow(merges) + 1)
  first <- last <- leaves
  branch <- -leaves
  following <- integer(length(leaves))
  merge <- matrix(0L, nrow(merges), 2)
  for (step in seq_len(nrow(merges))) {
    pair <- merges[step, 1:2]
    while (any(first[pair] != pair)) {
      pair <- first[pair] <- first[first[pair]]
    }
    pair <- sort.int(pair, method = "quick")
    merge[step, ] <- branch[pair]
    following[last[pair[1]]] <- pair[2]
    last[pair[1]] <- last[pair[2]]
    first[pair[2]] <- pair[1]
    branch[pair[1]] <- step
  }
  order <- Reduce(function(leaf, step) following[leaf], leaves[-1], 1L, accumulate = TRUE)
  structure(class = "hclust", list(
    merge = merge, height = cumsum(pmax(merges[, 3], 0)), order = as.integer(order), labels = names,
    method = "greedy", call = quote(community_tree(fit)), dist.method = "planted posterior"
  ))
}

has_tree <- function(fit) {
  family_traits(fit$settings)$is_assortative && fit$k > 1
}

# About half as many communities, but one for each known label.
fewer_communities <- function(fit) {
  max(ceiling(fit$k / 2), length(fit$known))
}
