# The planted posterior of a tiny network, by enumeration. It shares no code with the package.

# A row for each way to put the nodes in `k` groups, none of them empty.
all_labellings <- function(nodes, k) {
  labellings <- as.matrix(expand.grid(rep(list(seq_len(k)), nodes)))
  labellings[apply(labellings, 1, function(labels) length(unique(labels)) == k), ]
}

# The chance of the edges under each labelling, by the midpoint rule over the prior of the rates.
chances_of_ties <- function(case, labellings) {
  degree <- tabulate(case$edges)
  total <- nrow(case$edges) / case$dispersion
  exposure <- outer(degree, degree) * upper.tri(diag(case$n))
  exposure <- total * exposure / sum(exposure)

  middles <- (1:24 - 0.5) / 24
  grid <- expand.grid(between = middles, shape = 0.5 * 128^middles, mean = case$n^middles)
  integral <- function(shape, rate) {
    gamma(shape) / rate^shape * stats::pgamma(grid$between + 0.1, shape, rate, lower.tail = FALSE)
  }
  normaliser <- integral(grid$shape, grid$shape / grid$mean)
  factor_of <- function(members) {
    count <- sum(rowSums(matrix(case$edges %in% members, ncol = 2)) == 2) / case$dispersion
    exposed <- sum(exposure[members, members])
    integral(grid$shape + count, grid$shape / grid$mean + exposed) / normaliser *
      grid$between^-count * exp(grid$between * exposed)
  }

  keys <- apply(labellings, 1, function(labels) toString(match(labels, labels)))
  chances <- apply(labellings[!duplicated(keys), ], 1, function(labels) {
    factors <- lapply(split(seq_len(case$n), labels), factor_of)
    mean(grid$between^total * exp(-grid$between * total) * Reduce(`*`, factors))
  })
  chances[match(keys, unique(keys))]
}

together <- function(labellings, chances) {
  nodes <- seq_len(ncol(labellings))
  outer(nodes, nodes, Vectorize(function(i, j) {
    stats::weighted.mean(labellings[, i] == labellings[, j], chances)
  }))
}
