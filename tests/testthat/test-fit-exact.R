cases <- c(exact_cases("posteriors.json"), exact_cases("degree-corrected.json"))

expect_exact <- function(fit, case, tolerance) {
  shares <- k_shares(fit)
  p_k <- replace(0 * case$p_k, shares$k, shares$probability)
  expect_lt(max(abs(p_k - case$p_k)), tolerance)
  expect_lt(max(abs(coclustering(fit) - case$coclustering)), tolerance)
  expect_lt(max(abs(predict(fit) - case$edge_probability)), tolerance)
}

for (case in cases) {
  label <- paste0(case$name, if (case$degree_correction) ", degree-corrected")

  test_that(paste("the partition sampler is exact:", label), {
    fit <- fit_case(case, draws = 60000, keep = 120000)
    expect_exact(fit, case, 0.01)
    shares <- k_posterior(fit)
    expect_lt(max(abs(shares$probability - case$p_k[shares$k])), 0.01)

    # Up to ties: whatever is found must be as probable as the exact mode.
    found <- best_partition(fit, "zero_one")
    share <- mean(colSums(t(partition_draws(fit)) != found) == 0)
    expect_lt(abs(share - case$mode_probability), 0.01)
    expect_identical(match(found, unique(found)), case$mode)
  })

  test_that(paste("the allocation sampler is exact:", label), {
    skip_on_cran()
    # This sampler can stick for a million iterations. Among many chains, that counts little.
    fit <- fit_case(case, sampler = "allocation", draws = 10)
    # The chains run alone, as diagnosing so many would double the time.
    fit$settings[c("chains", "draws", "keep")] <- list(120L, 25000L, 100000L)
    drawn <- run_core(rust_draw, fit$network, fit$settings)$drawn
    fit[c("trace", "stored")] <- drawn[c("trace", "stored")]
    expect_exact(fit, case, 0.02)
  })
}
