# The posterior of docs/features.md, by enumeration. It shares no code with the package.

# A row for each way to put the nodes in `k` groups, none of them empty.
all_labellings <- function(nodes, k) {
  labellings <- as.matrix(expand.grid(rep(list(seq_len(k)), nodes)))
  labellings[apply(labellings, 1, function(labels) length(unique(labels)) == k), ]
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

for (case in exact_cases("constraints.json")[1:2]) {
  test_that(paste("the draws with features are exact:", case$name), {
    withr::local_seed(1)
    labellings <- all_labellings(case$n, case$k)
    arcs <- as.matrix(Matrix::sparseMatrix(c(case$edges), c(case$edges[, 2:1]), x = 0.5))
    arcs <- arcs / case$dispersion
    # Each partition has as many labellings as another, so one stands for all.
    is_first <- !duplicated(t(apply(labellings, 1, function(labels) match(labels, labels))))
    exact_under <- function(priors, has_background) {
      partitions <- labellings[is_first, ]
      exact_posterior(2 * arcs, products_of(arcs), partitions, priors[is_first], has_background)
    }
    by_sizes <- exact_under(apply(labellings, 1, chance_of_partition), has_background = FALSE)
    expect_lt(max(abs(by_sizes$together - case$coclustering)), 0.002)

    # No axis is significant on six nodes, so all are kept. They go against the ties. The positions
    # are held near the centre, as steep logits would need far more draws on both sides.
    withr::local_options(ddsbm.tuning = list(axis_beyond_noise = -1e9, farthest_position = 0.4))
    features <- cbind(c(1, 0.8, -1, -0.7, -1.2, 1.1), c(-1, 1, 0.2, 1.5, -1, -0.5))
    network <- ddsbm_network(case$edges, nodes = seq_len(case$n), features = features)
    fit <- planted_fit(network, k = case$k, draws = 10)
    of_labels <- chances_of_labels(fit$axes$positions %*% diag(fit$axes$correlations), labellings)

    fit$settings[c("draws", "keep")] <- list(400000L, 100000L)
    for (muted in list(NA, NULL)) {
      exact <- exact_under(of_labels, has_background = is.null(muted))
      fit$settings["muted"] <- list(muted)
      stored <- run_core(rust_draw, network, fit$settings, list(mends_chance = FALSE))$drawn$stored
      together <- await(rust_coclustering(stored$partitions))
      background <- tabulate(unlist(stored$background), case$n) / length(stored$k)
      expect_lt(max(abs(c(together, background) - c(exact$together, exact$background))), 0.01)
      expect_gt(max(abs(exact$together - case$coclustering)), 0.1)
    }
  })
}
