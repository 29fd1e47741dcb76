# The posterior of docs/features.md, by enumeration. It shares no code with the package.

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

# The chance of each labelling given the scaled `positions`, over draws of the coefficients.
chances_of_labels <- function(positions, labellings, draws = 1e5) {
  k <- max(labellings)
  rows <- cbind(5, 10 * positions)
  weights <- replicate(k, exp(matrix(stats::rnorm(draws * ncol(rows)), draws) %*% t(rows)))
  shares <- weights / c(rowSums(weights, dims = 2))
  chances <- apply(labellings, 1, function(labels) {
    mean(Reduce(`*`, lapply(seq_along(labels), function(node) shares[, node, labels[node]])))
  })
  # The groups' names do not matter, so the labellings of one partition share their draws.
  stats::ave(chances, apply(labellings, 1, function(labels) toString(match(labels, labels))))
}

together <- function(labellings, chances) {
  nodes <- seq_len(ncol(labellings))
  outer(nodes, nodes, Vectorize(function(i, j) {
    stats::weighted.mean(labellings[, i] == labellings[, j], chances)
  }))
}

for (case in exact_cases("constraints.json")[1:2]) {
  test_that(paste("the draws with features are exact:", case$name), {
    withr::local_seed(1)
    labellings <- all_labellings(case$n, case$k)
    of_ties <- chances_of_ties(case, labellings)
    of_sizes <- apply(labellings, 1, function(labels) prod(factorial(tabulate(labels))))
    expect_lt(max(abs(together(labellings, of_ties * of_sizes) - case$coclustering)), 0.002)

    # No axis is significant on six nodes, so all are kept. They go against the ties. The positions
    # are held near the centre, as steep logits would need far more draws on both sides.
    withr::local_options(ddsbm.tuning = list(axis_beyond_noise = -1e9, farthest_position = 0.4))
    features <- cbind(c(1, 0.8, -1, -0.7, -1.2, 1.1), c(-1, 1, 0.2, 1.5, -1, -0.5))
    network <- ddsbm_network(case$edges, nodes = seq_len(case$n), features = features)
    fit <- planted_fit(network, k = case$k, draws = 10)
    of_labels <- chances_of_labels(fit$axes$positions %*% diag(fit$axes$correlations), labellings)
    exact <- together(labellings, of_ties * of_labels)

    fit$settings[c("draws", "keep")] <- list(600000L, 100000L)
    draws <- t(run_core(rust_draw, network, fit$settings)$drawn$stored$partitions)
    expect_lt(max(abs(together(draws, rep(1, nrow(draws))) - exact)), 0.01)
    expect_gt(max(abs(exact - case$coclustering)), 0.1)
  })
}
