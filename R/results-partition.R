#' One partition to stand for the posterior
#'
#' Use this for another loss than that of `fit$membership`, or to let the loss choose the number of
#' communities. For a chosen number, `ddsbm_fit(k = )` and [community_tree()] do better: with a `k`
#' far from the posterior the least loss may have communities that no draw has, and a message says
#' so. With `"vi"` and `k = fit$k` the result is `fit$membership`.
#'
#' For `"vi"` and `"binder"` a local search moves nodes and merges communities from several
#' starts, so its answer need not be one of the draws. It then compares the draws with that answer
#' and searches on from any that is better. On large problems a draw is set aside once a sample of
#' the others shows it worse by five standard errors. No matrix of nodes by nodes is formed, and the
#' same fit always gives the same answer.
#'
#' @inheritParams k_posterior
#' @param loss A string.
#'   * `"vi"`: the variation of information.
#'   * `"binder"`: the number of pairs of nodes put together or apart wrongly. It tends to give
#'     uncertain nodes communities of their own.
#'   * `"zero_one"`: the paper's estimate, the most frequent partition, with ties broken by
#'     posterior density. It suits only networks so small or clear that partitions recur.
#' @param k A whole number of communities that the partition must have, or `NULL` for any.
#' @returns A named integer vector, with the communities numbered by falling size.
#' @references Wade, S. and Ghahramani, Z. (2018). Bayesian cluster analysis: point estimation and
#'   credible balls. *Bayesian Analysis* 13, 559-626.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' best_partition(fit, loss = "binder")
#' best_partition(fit, k = 2)
#' @export
best_partition <- function(fit, loss = c("vi", "binder", "zero_one"), k = NULL) {
  check_fit(fit)
  loss <- check_choice(loss, c("vi", "binder", "zero_one"))
  stored <- fit$stored
  if (!is.null(k)) {
    k <- check_whole(k, max = nrow(stored$partitions))
  }
  is_estimate <- loss == "vi" && identical(k, fit$k)
  labels <- if (is_estimate) {
    point_estimate(stored, k, core_settings(fit$network, fit$settings)$known_groups)
  } else if (loss == "zero_one") {
    most_frequent_partition(stored, k)
  } else {
    # From a draw, single moves seldom reach the best of the far coarser partitions.
    starts <- if (isTRUE(k < fit$k) && has_tree(fit)) {
      list(unname(stats::cutree(community_tree(fit), k))[modelled_membership(fit)])
    }
    await(rust_least_expected_loss(stored$partitions, loss, k, as.list(starts)))
  }
  if (!is.null(k) && !is_estimate) {
    report_if_unsupported(fit, labels, k)
  }
  stats::setNames(for_all_nodes(labels, !is.na(fit$membership)), fit$network$nodes)
}

report_if_unsupported <- function(fit, labels, k) {
  beyond <- min(mean(fit$trace$k <= k), mean(fit$trace$k >= k))
  rare <- sum(await(rust_support(fit$stored$partitions, labels)) < 0.1)
  if (beyond < 0.05 || rare > 0) {
    inform_ddsbm("partition", envir = environment(), c(
      "This partition is far from the posterior.",
      x = if (beyond < 0.05) {
        "{counted(k, 'community', 'communities')} ha{if (k == 1) 's' else 've'} probability
         {format_probability(mean(fit$trace$k == k))}; the likeliest number is {fit$k}."
      } else {
        "{rare} of its communities {?is/are} in under a tenth of the draws."
      },
      i = "To fit exactly that many, use {.code update(fit, k = {k})}.",
      i = if (has_tree(fit)) "For coarser partitions, cut {.code community_tree(fit)}."
    ))
  }
}

most_frequent_partition <- function(stored, k) {
  draw <- await(rust_most_frequent(stored$partitions, stored$log_posterior, k))
  if (is.na(draw)) {
    abort_ddsbm("argument", c(
      "No stored draw has {.arg k} = {k} communities; they have
       {toString(sort(unique(stored$k)))}.",
      i = "Use {.code loss = \"vi\"}, which searches beyond the draws."
    ))
  }
  stored$partitions[, draw]
}

#' How sure each node's community is
#'
#' Use this to see where a doubtful node may belong. A node's probability for its own community is
#' its *certainty*.
#'
#' Labels switch between draws, and the number of communities varies. So each community of a draw
#' is matched to the community of `fit$membership` with which it shares the most nodes, and a node
#' counts towards that match. If a draw splits a community, both parts count towards it. If a draw
#' joins two, all their nodes count towards the larger.
#'
#' @inheritParams k_posterior
#' @param partition `NULL` for `fit$membership`, or another partition: a vector with a group for
#'   each node, or for each community of the fit, as [stats::cutree()] gives of [community_tree()].
#' @returns A matrix, nodes by communities, whose rows sum to 1. The row of an isolate without a
#'   community is `NA`.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' round(membership_probabilities(fit)[c("1", "9", "34"), ], 2)
#' @export
membership_probabilities <- function(fit, partition = NULL) {
  check_fit(fit)
  partition <- resolve_partition(fit, partition)
  check_memory(
    24 * length(fit$membership) * length(partition$names), "The matrix of nodes by communities",
    "`augment(fit)` gives each node's probability for its own community. Or give a `partition`
     with fewer communities, such as a cut of `community_tree(fit)`."
  )
  result <- await(rust_membership_probabilities(fit$stored$partitions, partition$labels))
  result <- for_all_nodes(result, !is.na(fit$membership))
  dimnames(result) <- list(fit$network$nodes, partition$names)
  result
}

# Each node's probability for its own community among the `labels` of the modelled nodes.
certainty <- function(fit, labels = modelled_membership(fit)) {
  for_all_nodes(await(rust_certainty(fit$stored$partitions, labels)), !is.na(fit$membership))
}

# A partition of the modelled nodes into `k` communities that the draws have. Chains in different
# modes would blur it, so only those of one mode count: that of the most central chain with a
# draw of about `k` communities.
point_estimate <- function(stored, k, known, distances = chain_distances(stored)) {
  miss <- abs(stored$k - k) + 0.5 * (stored$k < k)
  eligible <- intersect(distances$chains, stored$chain[miss == min(miss)])
  draws <- seq_along(stored$k)
  if (length(eligible) > 0 && differ_in_partitions(partition_agreement(distances))) {
    vi <- distances$vi
    rows <- match(eligible, distances$chains)
    home <- rows[which.min(rowMeans(vi, na.rm = TRUE)[rows])]
    is_near <- !is_far(vi[home, ], mean(diag(vi), na.rm = TRUE))
    draws <- which(stored$chain %in% distances$chains[c(home, which(is_near))])
  }
  # A few dozen draws settle a large network's estimate, and some must have about `k` communities.
  most <- max(30, 2e5 %/% nrow(stored$partitions))
  nearest <- draws[which.min(miss[draws])]
  draws <- union(draws[evenly_spaced(length(draws), most)], nearest)
  await(rust_supported_estimate(stored$partitions[, draws, drop = FALSE], k, known %||% integer()))
}

modelled_membership <- function(fit) {
  unname(fit$membership[!is.na(fit$membership)])
}

# From values for the modelled nodes, or rows of them, to all nodes.
for_all_nodes <- function(values, is_modelled) {
  if (all(is_modelled)) {
    return(values)
  }
  at <- replace(cumsum(is_modelled), !is_modelled, NA)
  if (is.matrix(values)) values[at, , drop = FALSE] else values[at]
}

# The partition that a result is about: `labels` for the modelled nodes, from 1 and with none
# skipped, and the communities' `names`.
resolve_partition <- function(fit, partition = NULL) {
  if (is.null(partition)) {
    return(list(labels = modelled_membership(fit), names = community_names(fit)))
  }
  is_cut <- is.atomic(partition) && length(partition) == fit$k && fit$k < length(fit$membership)
  if (is_cut) {
    partition <- unname(partition)[fit$membership]
  }
  is_modelled <- !is.na(fit$membership)
  groups <- factor(check_partition(partition, fit$network, is_modelled, "partition")[is_modelled])
  list(labels = as.integer(groups), names = levels(groups))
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
  check_fit(fit)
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

# A name in both modes stands for both nodes.
all_positions <- function(nodes, network, arg = "nodes") {
  first <- node_positions(nodes, network, arg, mode = 1)
  second <- node_positions(nodes, network, arg, mode = 2)
  rbind(first, second)[rbind(TRUE, first != second)[, seq_along(first)]]
}

# Each node's row among the stored partitions, or NA.
stored_rows <- function(fit) {
  for_all_nodes(seq_len(nrow(fit$stored$partitions)), !is.na(fit$membership))
}
