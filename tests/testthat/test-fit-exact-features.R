# The posterior of docs/features.md, by enumeration. It shares no code with the package.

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
