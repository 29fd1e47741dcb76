# Each node's probabilities for the communities of a partition.

# Each modelled `node`, with each `community` among the `labels` that it may be in, and the
# `probability` of that. The plan says whether they come from the draws or from the vote.
node_shares <- function(fit, labels) {
  await(rust_shares(fit$stored$partitions, labels, fitted_network(fit), fitted_model(fit)))
}

drawn_shares <- function(fit, labels) {
  await(rust_drawn_shares(fit$stored$partitions, labels, fitted_known(fit)))
}

# Each modelled node's probability of its own community.
own_shares <- function(fit, labels) {
  standings(fit, labels)$probability[!is.na(fit$membership)]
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

# A single stored draw agrees with itself, and so tells nothing. Nor does a vote with one candidate.
shows_doubt <- function(fit, groups = fit$k) {
  if (fit$decided$is_voted) groups > 1 else length(fit$stored$k) > 1
}

# The standings, or NA for each where they tell nothing.
telling_standings <- function(fit, labels) {
  found <- standings(fit, labels)
  if (shows_doubt(fit, max(labels))) found else lapply(found, replace, TRUE, NA)
}

# For all nodes, the probability of their community in `fit$membership`.
certainty <- function(fit) {
  for_all_nodes(replace(fit$certainty, !shows_doubt(fit), NA), !is.na(fit$membership))
}

# For all nodes, or NULL if the prior knows no background.
background_probabilities <- function(fit) {
  if (family_traits(fit$settings)$uses_ties) {
    for_all_nodes(fit$background, !is.na(fit$membership))
  }
}
