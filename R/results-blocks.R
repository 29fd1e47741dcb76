# What the data hold inside and between the groups of a partition.

# For the `labels` of the modelled nodes: the `edges`, `weight` and `count` of each linked pair of
# groups, `from` and `to`; each group's `sending`, `receiving` and exposure `to_self`; and the
# totals of the `gaps` and of the `negative` ties, for the pairs that have any.
block_totals <- function(fit, labels) {
  ties <- fitted_network(fit)
  model <- fitted_counts(fit)
  k <- max(labels)

  sum_up <- function(values, ends = ties$edges) {
    first <- labels[ends[, 1]]
    second <- labels[ends[, 2]]
    pair_totals(pmin(first, second), pmax(first, second), values)
  }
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
    to_self = group_totals(model$sending * model$receiving, labels, k),
    gaps = sum_up(model$gaps, ties$unobserved),
    negative = if (!is.null(ties$negative)) sum_up(1, ties$negative$edges)
  )
}

# The `edges`, `weight`, `count`, `exposure` and any `negative_edges` of these pairs of groups. The
# exposure is the count that a rate of 1 would give.
block_table <- function(totals, from, to) {
  k <- length(totals$sending)
  of_pairs <- function(values, first = totals$from, second = totals$to) {
    at <- match(pair_key(from, to, k), pair_key(first, second, k))
    ifelse(is.na(at), 0, values[at])
  }
  listed <- function(sums) of_pairs(sums$total, sums$first, sums$second)
  found <- lapply(totals[c("edges", "weight", "count")], of_pairs)
  found$negative_edges <- if (!is.null(totals$negative)) listed(totals$negative)

  forward <- totals$sending[from] * totals$receiving[to]
  backward <- totals$sending[to] * totals$receiving[from]
  exposure <- ifelse(from == to, forward - totals$to_self[from], forward + backward) -
    listed(totals$gaps)
  # A group without a pair may be left with rounding error.
  exposure[exposure <= 1e-9 * (forward + backward)] <- 0

  c(list(from = from, to = to, exposure = exposure), found)
}

# The `count` and the `exposure` between all groups.
between_totals <- function(totals) {
  everything <- sum(totals$sending) * sum(totals$receiving)
  list(
    count = sum(totals$count[!totals$is_inside]),
    exposure = everything - sum(totals$sending * totals$receiving) - unobserved_between(totals)
  )
}

# The exposure of the unobserved pairs between all groups.
unobserved_between <- function(totals) {
  sum(totals$gaps$total[totals$gaps$first != totals$gaps$second])
}
