# What a fit says of its scale.

# The first sentence of a fit whose number of communities was not drawn.
describe_scaled_k <- function(fit) {
  scale <- fit$settings$resolution
  communities <- counted(proper_k(fit), "community", "communities")
  paste0(
    if (is.numeric(scale)) {
      paste(communities, "at resolution", format(scale, digits = 3))
    } else if (scale == "finest") {
      communities
    } else {
      counted(proper_k(fit), paste(scale, "community"), paste(scale, "communities"))
    },
    if (!is.null(fit$settings[["k"]])) ", as asked",
    describe_chains_counts(fit),
    "."
  )
}

# The answer sums up the chains, so its number of communities need not be that of any one.
describe_chains_counts <- function(fit) {
  k <- proper_k(fit)
  counts <- unique(range(fit$trace$k)) - if (has_parts(fit)) fit$k - k else 0
  if (any(counts != k) && length(fit$separate) < fit$k) {
    paste0(
      ". They sum up chains that each found ", paste(format_count(counts), collapse = " to "),
      if (k < max(counts)) ", without the groups that few chains share"
    )
  }
}

# What the scale rests on, and how to get another.
describe_scale <- function(fit, is_full) {
  scale <- fit$settings$resolution
  if (is_finest(fit$settings)) {
    c(describe_finest(fit), if (is_full) suggest_fewer_groups(fit))
  } else if (is.numeric(scale)) {
    describe_resolution(fit)
  } else {
    # One distinct group may be several that overlap, so even the short form says so.
    c(describe_joining(fit, is_full), if (is_full || fit$k == 1) scale_limits[[scale]])
  }
}

is_scale_chosen <- function(fit) {
  "resolution" %in% fit$defaults
}

describe_finest <- function(fit) {
  if (!family_traits(fit$settings)$has_scales || !is.null(fit$settings[["k"]])) {
    NULL
  } else if (fit$decided$is_neighbours) {
    paste(
      "In a graph of nearest neighbours, the finest communities may be patches of larger groups,",
      "and the certainties are too high. Try `update(fit, resolution = \"distinct\")`."
    )
  } else {
    c(
      if (is_scale_chosen(fit)) "Scale: the finest. For others, see `community_levels(fit)`.",
      if (fit$decided$uses_features) {
        "The certainties take each chain's number of communities as given."
      }
    )
  }
}

suggest_fewer_groups <- function(fit) {
  if (fit$k > 2 && has_tree(fit)) {
    sprintf(
      "Fewer groups: `summary(fit, partition = cutree(community_tree(fit), %d))`",
      fewer_communities(fit)
    )
  }
}

describe_resolution <- function(fit) {
  paste(collapse = " ", c(
    "The certainties take this resolution as given.",
    if (fit$decided$is_fully_divided) {
      "A higher one can divide no further, as the edges support no smaller groups."
    },
    "For others, see `plot(community_levels(fit))`."
  ))
}

# A summary has the reason in its plan.
describe_joining <- function(fit, is_full) {
  scale <- fit$settings$resolution
  reason <- switch(fit$decided$reasons$resolution[1],
    gathering = ", as those gather into larger groups",
    neighbours = ", as this is a graph of nearest neighbours"
  )
  opening <- paste0("Scale: ", scale, " groups")
  # The fine communities of such a graph are only patches.
  if (fit$decided$is_neighbours) {
    more <- if (fit$k > 1) " For other numbers, see `plot(community_levels(fit))`."
    return(paste0(opening, if (!is_full) reason, ".", more))
  }

  # `k_max` caps the count.
  count <- fit$decided$fine_communities
  has_more <- isTRUE(count > fit$k) && count < fit$settings$k_max
  fine <- count - length(fit$separate)
  source <- if (has_more) paste(", from about", format_count(fine), "fine communities")
  paste0(
    opening, source, if (!is_full) reason, ". For the fine ones, use `update(fit, ",
    if (!is.null(fit$settings[["k"]])) "k = NULL, ", "resolution = \"finest\")`."
  )
}

# The rule of thumb can take groups that overlap for one cloud, and its certainties cannot show
# that.
report_if_one_distinct_group <- function(fit) {
  is_joined <- identical(fit$settings$resolution, "distinct") && is_scale_chosen(fit) &&
    is.null(fit$settings[["k"]]) && fit$k == 1 && fit$decided$fine_communities > 1
  if (is_joined) {
    inform_ddsbm("resolution", c(
      "This graph of nearest neighbours has no narrow border, so it is one distinct group.",
      i = "Groups that overlap widely look the same. If you expect some, use `resolution = 1`.",
      i = if (is.null(fit$network$is_neighbours)) {
        "If it is no such graph, say so with `ddsbm_network(x, neighbours = FALSE)`."
      }
    ))
  }
}

# The draws wear away the groups that no border supports.
report_if_k_is_padded <- function(fit) {
  if (is.null(fit$settings[["k"]]) || !family_traits(fit$settings)$has_scales) {
    return(invisible())
  }
  is_lone <- tabulate(fit$membership) == 1 & !seq_len(fit$k) %in% fit$known
  real <- if (isTRUE(fit$decided$supported < fit$k)) fit$decided$supported else sum(!is_lone)
  if (real < fit$k) {
    inform_ddsbm(c("k", "resolution"), c(
      sprintf("The edges support only %d of the %d communities.", max(real, 1), fit$k),
      i = "The others are a few nodes each, which make up the number. Try a lower `k`."
    ))
  }
}

scale_limits <- c(
  joined = "The certainties take each chain's groups as given, and do not say that they are right.",
  distinct = paste(
    "Distinct groups are a rule of thumb for graphs of nearest neighbours. If groups overlap",
    "widely, or if this is a social network, a number is the better choice:",
    "`update(fit, k = NULL, resolution = 1)`."
  )
)

# Up to 1, a resolution that joins nothing is what a network with clear groups should give.
report_if_fully_divided <- function(fit) {
  if (fit$decided$is_fully_divided && fit$settings$resolution > 1) {
    inform_ddsbm("resolution", c(
      paste0(
        "The edges support no more than ", counted(fit$k, "community", "communities"),
        ", so a higher resolution can divide no further."
      ),
      i = "To force more, give `k` in place of `resolution`."
    ))
  }
}
