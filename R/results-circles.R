# The roles of nodes between the groups of a partition. Each function takes the `labels` of the
# modelled nodes, and gives a value for every node.

# The weight that each node, as `first`, has towards each group, as `second`.
weights_by_group <- function(fit, labels) {
  ties <- fitted_network(fit)
  pair_totals(c(ties$edges), labels[ties$edges[, 2:1]], relative_weights(ties$weights) %||% 1)
}

# Guimera and Amaral's coefficient: 1 less the sum of the squared shares of a node's weight that go
# to each group. It is NA for a node without edges.
participation <- function(fit, labels, by_group) {
  strength <- group_totals(by_group$total, by_group$first, length(labels))
  shares <- by_group$total / strength[by_group$first]
  coefficient <- 1 - group_totals(shares^2, by_group$first, length(labels))
  for_all_nodes(replace(coefficient, strength == 0, NA), !is.na(fit$membership))
}

# Their z: a node's weight inside its group, in standard deviations of the members in its mode. It
# is 0 where those are all alike.
within_degree <- function(fit, labels, by_group) {
  is_inside <- by_group$second == labels[by_group$first]
  inside <- group_totals(by_group$total * is_inside, by_group$first, length(labels))
  peers <- 2L * labels - (fitted_modes(fit)[!is.na(fit$membership)] %||% 1L) + 1L
  mean_of <- function(values) (group_totals(values, peers, max(peers)) / tabulate(peers))[peers]

  deviations <- inside - mean_of(inside)
  spreads <- sqrt(mean_of(deviations^2))
  z <- ifelse(spreads > 1e-9 * mean_of(inside), deviations / spreads, 0)
  for_all_nodes(z, !is.na(fit$membership))
}

# The columns `shared_with` and `shared_probability`. The edges between neighbouring points are no
# independent evidence, so there both are NA.
shared_circles <- function(fit, groups) {
  found <- if (fit$decided$is_neighbours) {
    list(second = NA_integer_, probability = NA_real_)
  } else {
    await(rust_circles(fitted_network(fit), fitted_model(fit), groups$labels))
  }
  found <- lapply(found, function(values) {
    for_all_nodes(rep_len(values, length(groups$labels)), !is.na(fit$membership))
  })
  list(shared_with = groups$ids[found$second], shared_probability = found$probability)
}

# The `nodes` that are more likely in two groups than not, the likeliest first, with their
# `position`.
shared_nodes <- function(fit, groups, nodes) {
  circles <- shared_circles(fit, groups)
  columns <- c(nodes[c("node", "community")], circles, list(position = seq_len(nrow(nodes))))
  likely <- which(circles$shared_probability > 0.5 & !is.na(circles$shared_with))
  list2DF(take(columns, likely[order(-circles$shared_probability[likely])]))
}
