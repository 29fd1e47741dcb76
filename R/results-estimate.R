# The point estimate: a partition of the modelled nodes into `k` communities that the draws have.

point_estimate <- function(stored, k, known, distances = chain_distances(stored)) {
  # A draw with too many communities can merge its way to `k`, and one with too few cannot.
  miss <- abs(stored$k - k) + 0.5 * (stored$k < k)
  draws <- which(stored$chain %in% blended_chains(stored, distances, miss))

  # A few dozen draws settle a large network's estimate, and some must have about `k` communities.
  most <- max(32, 2e5 %/% nrow(stored$partitions))
  draws <- union(draws[evenly_spaced(length(draws), most)], draws[which.min(miss[draws])])

  partitions <- stored$partitions[, draws, drop = FALSE]
  await(rust_supported_estimate(partitions, k, known %||% integer()))
}

# Chains that mostly agree correct each other. Chains with quite different answers would blur the
# estimate, so then it comes from the most central one that has about `k` communities, and its like.
blended_chains <- function(stored, distances, miss) {
  agreement <- partition_agreement(distances)
  are_apart <- differ_in_partitions(agreement) && isTRUE(agreement$ari[2] < 0.75 * agreement$ari[1])
  eligible <- which(distances$chains %in% stored$chain[miss == min(miss)])
  if (!are_apart || length(eligible) == 0) {
    return(unique(stored$chain))
  }

  vi <- distances$vi
  central <- eligible[which.min(rowMeans(vi, na.rm = TRUE)[eligible])]
  is_near <- !is_far(vi[central, ], mean(diag(vi), na.rm = TRUE))
  distances$chains[c(central, which(is_near))]
}

# At a resolution many weakly linked nodes are in doubt. Least variation of information would send
# them to the largest communities, which costs modularity. So each goes where it is most often,
# unless that would empty its community.
likeliest_communities <- function(stored, labels, known) {
  known <- known %||% integer()
  own <- await(rust_certainty(stored$partitions, labels, known))
  rivals <- await(rust_runners_up(stored$partitions, labels, known))

  stays <- own >= rivals[, 2]
  stays <- stays | tabulate(labels[stays], max(labels))[labels] == 0
  moved <- ifelse(stays, labels, as.integer(rivals[, 1]))
  match(moved, order(-tabulate(moved), match(seq_len(max(moved)), moved)))
}
