# How far the draws bear out each group of a partition, and why one may be no community.

# The share of the stored draws in which each group has a counterpart: a community with a Jaccard
# index of a half or more to it.
community_support <- function(fit, labels) {
  if (length(fit$stored$k) == 1) {
    return(rep(NA_real_, max(labels)))
  }
  await(rust_support(fit$stored$partitions, labels))
}

# A reason or NA for each of the `groups`. Later reasons replace earlier ones.
community_cautions <- function(fit, groups, support = community_support(fit, groups$labels)) {
  labels <- groups$labels
  size <- tabulate(labels)
  cautions <- rep(NA_character_, length(size))
  cautions[which(is_unsupported(fit, groups, support))] <- "most draws lack it"
  cautions[small_components(fit, groups)] <- "a separate component"
  if (length(size) == 1 && mean(fit$trace$k > 1) > 0.5) {
    cautions <- "most draws divide it"
  }

  if (fit$decided$is_neighbours) {
    partners <- running_partners(fit, labels)
    cautions[!is.na(partners)] <- paste("runs together with", groups$ids[stats::na.omit(partners)])
  }
  # Features and negative ties can hold a community together where its edges do not.
  is_by_edges <- !fit$decided$uses_features && !is_signed(fit$network)
  if (family_traits(fit$settings)$is_assortative && is_by_edges) {
    parts <- connected_parts(fit, labels)
    part_size <- tabulate(parts)
    group_of_part <- labels[match(seq_along(part_size), parts)]
    largest <- as.vector(tapply(part_size, group_of_part, max))

    is_split <- largest < least_connected_share * size
    cautions[is_split] <- paste(format_count(tabulate(group_of_part)[is_split]), "separate parts")
    cautions[largest == 1] <- "no edge inside"
  }
  cautions[size == 1] <- "a single node"
  cautions
}

least_support <- 0.5

# A sparse community has a few stray nodes by chance, so its largest part need not hold them all.
least_connected_share <- 0.8

# A given group may join several communities on purpose, as a cut of the tree does. It stands if the
# communities that are matched to it make it up together.
is_unsupported <- function(fit, groups, support) {
  is_rare <- support < least_support
  if (groups$is_own || !isTRUE(any(is_rare))) {
    return(is_rare)
  }
  labels <- groups$labels
  shares <- drawn_shares(fit, labels)
  is_own <- shares$community == labels[shares$node]
  matched <- group_totals(shares$probability, shares$community, max(labels))
  common <- group_totals(shares$probability * is_own, shares$community, max(labels))
  is_rare & common / (tabulate(labels) + matched - common) < 0.5
}

# In a graph of nearest neighbours: for each group, the one that it links to most densely among
# those that it runs together with, or NA.
running_partners <- function(fit, labels) {
  k <- max(labels)
  joined <- await(rust_distinct_groups(fitted_network(fit), fitted_model(fit), labels))
  joined <- joined[match(seq_len(k), labels)]
  if (!anyDuplicated(joined)) {
    return(rep(NA_integer_, k))
  }

  totals <- block_totals(fit, labels)
  is_joined <- !totals$is_inside & joined[totals$from] == joined[totals$to]
  ends <- cbind(totals$from, totals$to)[is_joined, , drop = FALSE]
  ends <- rbind(ends, ends[, 2:1])
  blocks <- block_table(totals, ends[, 1], ends[, 2])
  densest_last <- order(blocks$count / blocks$exposure)
  replace(rep(NA_integer_, k), ends[densest_last, 1], ends[densest_last, 2])
}

# A node stays certain where a draw divides its community, so that doubt needs a word of its own.
describe_divided <- function(fit) {
  share <- mean(fit$trace$k > fit$k)
  if (share > 0.05) {
    sprintf(
      "%.0f%% of the draws divide %s further; see `coclustering(fit)`.", 100 * share,
      if (fit$k == 1) "this community" else "these communities"
    )
  }
}
