# If the truth is drawn from the prior, its rank among posterior draws is uniform.

features <- function(membership, p, adjacency) {
  theta <- p[membership, membership]
  c(
    k = length(unique(membership)), own_size = sum(membership == membership[1]),
    largest = max(tabulate(membership)), theta_12 = theta[1, 2], own_density = theta[1, 1],
    log_lik = sum(stats::dbinom(adjacency, 1, theta, log = TRUE)[upper.tri(theta)])
  )
}

rank_of_truth <- function(k_prior, delta) {
  truth <- draw_truth(20, k_prior, delta)
  # The run is short, and the prior can draw a network that is sparser than `delta`.
  expected <- c("ddsbm_warning_convergence", "ddsbm_warning_delta")
  fit <- suppressWarnings(classes = expected, ddsbm_fit(
    truth$adjacency,
    prior = if (is.null(delta)) "conjugate" else "diagonal", delta = delta, k_prior = k_prior,
    chains = 1, warmup = 300, draws = 900, keep = 9
  ))
  draws <- mapply(
    features, asplit(unname(partition_draws(fit)), 1), connectivity_draws(fit),
    MoreArgs = list(truth$adjacency)
  )
  apply(cbind(do.call(features, truth), draws), 1, function(x) rank(x, ties.method = "random")[1])
}

# A flat prior on K draws many communities most often. The exact tests cover the paper's prior on K.
priors <- list(
  "the diagonal prior" = list(k_prior = rep(1, 5), delta = 0.1),
  "the conjugate prior" = list(k_prior = rep(1, 5), delta = NULL)
)
for (name in names(priors)) {
  test_that(paste("ranks are uniform under", name), {
    skip_on_cran()
    withr::local_seed(1)
    ranks <- replicate(1000, do.call(rank_of_truth, priors[[name]]))
    p_values <- apply(ranks, 1, function(rank) stats::chisq.test(tabulate(rank, 10))$p.value)
    expect_gt(min(p_values), 0.001)
  })
}
