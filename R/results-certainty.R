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
#' the nodes. A node with a `known` label is certain. So on a border, a node's runner-up can have
#' more votes than its own community. The vote is a rule of thumb. It is too doubtful in many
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
  check_fit(fit)
  partition <- resolve_partition(fit, partition)
  check_memory(
    24 * length(fit$membership) * length(partition$names), "The matrix of nodes by communities",
    "`augment(fit)` gives each node's probability for its own community. Or give a `partition`
     with fewer communities, such as a cut of `community_tree(fit)`."
  )
  if (!shows_doubt(fit)) {
    report_if_one_draw(fit)
  }

  shares <- node_shares(fit, partition$labels)
  result <- matrix(0, length(partition$labels), length(partition$names))
  result[cbind(shares$node, shares$community)] <- shares$probability
  result <- for_all_nodes(result, !is.na(fit$membership))
  dimnames(result) <- list(fit$network$nodes, partition$names)
  result
}

# Each modelled `node`, with each `community` among the `labels` that it may be in, and the
# `probability` of that.
node_shares <- function(fit, labels) {
  if (is_voted(fit)) neighbour_votes(fit, labels) else drawn_shares(fit, labels)
}

is_voted <- function(fit) {
  is_neighbour_graph(fit) && !is_finest(fit$settings)
}

drawn_shares <- function(fit, labels) {
  await(rust_memberships(fit$stored$partitions, labels, fitted_known(fit)))
}

neighbour_votes <- function(fit, labels) {
  network <- fitted_network(fit)
  voters <- c(network$edges[, 2:1])
  # A muted node's own community is a guess, so it has no vote.
  is_heard <- !voters %in% network$muted
  counts <- rep(fitted_counts(fit)$counts, 2)
  votes <- pair_totals(network$edges[is_heard], labels[voters[is_heard]], counts[is_heard])
  cast <- group_totals(votes$total, votes$first, length(labels))
  is_known <- seq_along(labels) %in% which(!is.na(fitted_known(fit)))

  known <- which(is_known)
  lone <- lone_shares(fit, labels, which(cast == 0 & !is_known))
  voted <- take(votes, !is_known[votes$first])
  list(
    node = c(voted$first, known, lone$node),
    community = c(voted$second, labels[known], lone$community),
    probability = c(voted$total / cast[voted$first], rep(1, length(known)), lone$probability)
  )
}

# Nothing but its features, or else the sizes, speaks for a node that gets no vote.
lone_shares <- function(fit, labels, nodes) {
  if (uses_features(fit)) {
    drawn <- drawn_shares(fit, labels)
    return(take(drawn, drawn$node %in% nodes))
  }
  sizes <- tabulate(labels) / length(labels)
  list(
    node = rep(nodes, each = length(sizes)), community = rep(seq_along(sizes), length(nodes)),
    probability = rep(sizes, length(nodes))
  )
}

# For all nodes: the `probability` of their own community among the `labels` of the modelled nodes;
# the likeliest other one, `runner_up`, which is NA if there is none; and its probability.
standings <- function(fit, labels) {
  shares <- node_shares(fit, labels)
  is_own <- shares$community == labels[shares$node]
  own <- take(shares, is_own)
  others <- take(shares, which(!is_own)[order(shares$probability[!is_own])])

  # Of several values for one node, the last stays.
  by_node <- function(found, column, rest) {
    values <- replace(rep(rest, length(labels)), found$node, found[[column]])
    for_all_nodes(values, !is.na(fit$membership))
  }
  list(
    probability = by_node(own, "probability", 0),
    runner_up = by_node(others, "community", NA_integer_),
    runner_up_probability = by_node(others, "probability", 0)
  )
}

# A single stored draw agrees with itself, and so tells nothing.
shows_doubt <- function(fit) {
  length(fit$stored$k) > 1 || is_voted(fit)
}

# The standings, or NA for each where they tell nothing.
telling_standings <- function(fit, labels) {
  found <- standings(fit, labels)
  if (shows_doubt(fit)) found else lapply(found, replace, TRUE, NA)
}

certainty <- function(fit, labels = modelled_membership(fit)) {
  telling_standings(fit, labels)$probability
}

report_if_one_draw <- function(fit) {
  if (length(fit$stored$k) == 1) {
    inform_ddsbm("draws", c(
      "The fit has stored one partition, so every probability is 0 or 1.",
      i = "To see the doubt, use `update(fit, draws = NULL, keep = NULL)`."
    ))
  }
}
