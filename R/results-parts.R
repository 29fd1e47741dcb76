# The parts of a network that were fitted alone, and its small separate components.

has_parts <- function(fit) {
  length(fit$parts) > 0
}

# The communities that are no small separate components, or all if there are only those.
proper_k <- function(fit) {
  if (length(fit$separate) < fit$k) fit$k - length(fit$separate) else fit$k
}

# Those of the fit's own `groups` that are set apart as small separate components.
small_components <- function(fit, groups) {
  if (groups$is_own && proper_k(fit) < fit$k) {
    unique(groups$labels[modelled_membership(fit) %in% fit$separate])
  }
}

describe_separate <- function(fit) {
  count <- fit$k - proper_k(fit)
  if (count > 0) {
    what <- counted(count, "small separate component")
    sizes <- tabulate(fit$membership)[fit$separate]
    sprintf(
      "Beside %s %s %s, of %s%s.", if (proper_k(fit) == 1) "it" else "them",
      if (count == 1) "is" else "are", what, if (any(sizes < max(sizes))) "up to " else "",
      counted(max(sizes), "node")
    )
  }
}

# A `partition` with those that have no known label in one group, so that they do not crowd a
# picture; or NULL.
with_separate_pooled <- function(fit) {
  pooled <- setdiff(fit$separate, fit$known)
  if (length(pooled) > 1 && length(pooled) < fit$k) {
    names <- make.unique(c(resolve_partition(fit)$names[-pooled], "small components"))
    group <- match(fit$membership, seq_len(fit$k)[-pooled], nomatch = length(names))
    factor(replace(names[group], is.na(fit$membership), NA), names)
  }
}
