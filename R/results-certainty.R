#' How sure each node's community is
#'
#' Use this to see where a doubtful node may belong. A node's probability for its own community is
#' its *certainty*.
#'
#' Each draw numbers its communities anew, and their number varies. So each community of a draw
#' is matched to the community of `fit$membership` with which it shares the most nodes, and a node
#' counts towards that match. If a draw splits a community, both parts count towards it. If a draw
#' joins two, all their nodes count towards the larger. A community with a `known` label is
#' matched by that label.
#'
#' @section Graphs of nearest neighbours:
#' A point's neighbours are each other's neighbours, so they are not the independent witnesses that
#' the model takes them for, and the draws are sure of nearly every point. On such a graph a node's
#' probabilities are therefore its neighbours' *vote*: the share of its edges, counted by weight,
#' that go to each community. Every table and plot of nodes uses the vote, and the draws still place
#' the nodes. So on a border, a node's runner-up can have more votes than its own community. A node
#' with a `known` label is certain. A single group has no vote, and its certainties are `NA`.
#' The vote is a rule of thumb. It is too doubtful in many
#' dimensions, and too sure with fewer than ten neighbours. At `resolution = "finest"` the
#' probabilities are the draws' own.
#'
#' @inheritParams k_posterior
#' @param partition `NULL` for `fit$membership`, or another partition. That is the name of a node
#'   attribute, or a vector with a group for each node, or for each community of the fit, as
#'   [stats::cutree()] gives of [community_tree()]. A vector that is named by node may be of an
#'   earlier wave. Nodes that it lacks, or that lack the attribute, form the group `"(none)"`.
#' @returns A matrix, nodes by communities, whose rows sum to 1. The row of an isolate without a
#'   community is `NA`.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), seed = 1)
#' round(membership_probabilities(fit)[c("1", "9", "34"), ], 2)
#' @export
membership_probabilities <- function(fit, partition = NULL) {
  fit <- open_fit(fit)
  partition <- resolve_partition(fit, partition)
  check_memory(
    24 * length(fit$membership) * length(partition$names), "The matrix of nodes by communities",
    "`augment(fit)` gives each node's probability for its own community. Or give a `partition`
     with fewer communities, such as a cut of `community_tree(fit)`."
  )
  report_if_one_draw(fit)

  shares <- node_shares(fit, partition$labels)
  result <- matrix(0, length(partition$labels), length(partition$names))
  result[cbind(shares$node, shares$community)] <- shares$probability
  result[fit$decided$is_voted && ncol(result) == 1] <- NA
  result <- for_all_nodes(result, !is.na(fit$membership))
  dimnames(result) <- list(fit$network$nodes, partition$names)
  result
}

report_if_one_draw <- function(fit) {
  if (length(fit$stored$k) == 1 && !fit$decided$is_voted) {
    inform_ddsbm("draws", c(
      "The fit has stored one partition, so every probability is 0 or 1.",
      i = "To see the doubt, use `update(fit, draws = NULL, keep = NULL)`."
    ))
  }
}
