# What the data hold inside and between the groups of a partition.

# For the `labels` of the modelled nodes: the `edges`, `weight` and `count` of each linked pair of
# groups, `from` and `to`; and each group's `sending`, `receiving` and exposure `to_self`.
block_totals <- function(fit, labels) {
  ties <- fitted_network(fit)
  model <- fitted_counts(fit)
  k <- max(labels)

  first <- labels[ties$edges[, 1]]
  second <- labels[ties$edges[, 2]]
  sum_up <- function(values) pair_totals(pmin(first, second), pmax(first, second), values)
  edges <- sum_up(1)
  uses_weights <- fit$settings$weight_scale != "none"
  weights <- if (uses_weights) network_ties(fit$network, ties$directed)$weights

  list(
    from = edges$first,
    to = edges$second,
    is_inside = edges$first == edges$second,
    edges = edges$total,
    weight = if (is.null(weights)) edges$total else sum_up(weights)$total,
    count = sum_up(model$counts)$total,
    sending = group_totals(model$sending, labels, k),
    receiving = group_totals(model$receiving, labels, k),
    to_self = group_totals(model$sending * model$receiving, labels, k)
  )
}

block_key <- function(from, to, k) {
  pmin(from, to) + as.double(k) * pmax(from, to)
}

# The `edges`, `weight`, `count` and `exposure` of these pairs of groups. The exposure is the count
# that a rate of 1 would give.
block_table <- function(totals, from, to) {
  k <- length(totals$sending)
  at <- match(block_key(from, to, k), block_key(totals$from, totals$to, k))
  found <- lapply(
    totals[c("edges", "weight", "count")], function(sums) ifelse(is.na(at), 0, sums[at])
  )

  forward <- totals$sending[from] * totals$receiving[to]
  backward <- totals$sending[to] * totals$receiving[from]
  exposure <- ifelse(from == to, forward - totals$to_self[from], forward + backward)
  # A group without a pair may be left with rounding error.
  exposure[exposure <= 1e-12 * forward] <- 0

  c(list(from = from, to = to, exposure = exposure), found)
}

# The `count` and the `exposure` between all groups.
between_totals <- function(totals) {
  everything <- sum(totals$sending) * sum(totals$receiving)
  list(
    count = sum(totals$count[!totals$is_inside]),
    exposure = everything - sum(totals$sending * totals$receiving)
  )
}

# Guimera and Amaral's coefficient: 1 less the sum of the squared shares of a node's weight that go
# to each group. It is NA for a node without edges.
participation <- function(fit, labels) {
  ties <- fitted_network(fit)
  weights <- relative_weights(ties$weights) %||% 1

  by_group <- pair_totals(c(ties$edges), labels[ties$edges[, 2:1]], weights)
  strength <- group_totals(by_group$total, by_group$first, length(labels))
  shares <- by_group$total / strength[by_group$first]
  coefficient <- 1 - group_totals(shares^2, by_group$first, length(labels))
  for_all_nodes(replace(coefficient, strength == 0, NA), !is.na(fit$membership))
}
