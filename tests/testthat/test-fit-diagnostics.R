test_that("chains that disagree get a warning that says what to try", {
  withr::local_seed(1)
  graph <- planted(300, 6)
  expect_warning(
    fit <- ddsbm_fit(graph, sampler = "allocation", warmup = 0, draws = 200, seed = 1, threads = 2),
    "sampler = \"partition\"",
    class = "ddsbm_warning_convergence"
  )
  expect_false(chain_diagnostics(fit)$agree)
  expect_output(print(fit), "Treat with care")
})

test_that("chains that differ only in their partitions disagree", {
  trace <- list(k = matrix(2L, 100, 2), log_lik = matrix(sin(1:200), 100))
  agree <- function(second) {
    partitions <- matrix(c(rep(rep(1:2, 10), 5), rep(second, 5)), 20)
    stored <- list(chain = rep(1:2, each = 5), log_posterior = numeric(10), partitions = partitions)
    stored$background <- rep(list(integer()), 10)
    settling <- await(rust_settling(list(trace = trace, stored = stored, parts = integer())))
    diagnose(trace, settling, is_plain = TRUE)$agree
  }
  expect_false(agree(rep(1:2, each = 10)))
  expect_true(agree(rep(1:2, 10)))
  trace$k[, 2] <- 3L
  expect_false(agree(rep(1:2, 10)))
})

test_that("drift, modes and slow mixing are told apart, each with its own advice", {
  withr::local_seed(1)
  fit <- short_fit(cliques(2, 10))
  noise <- matrix(stats::rnorm(1000), 250)
  with_log_lik <- function(values) {
    fit$trace$log_lik <- values
    fit$settling <- await(rust_settling(fit))
    fit$diagnostics <- diagnose(fit$trace, fit$settling, is_plain = TRUE)
    fit
  }
  expect_match(printed(with_log_lik(noise)), "chains of 250 draws agree")

  drifting <- with_log_lik(noise + row(noise) / 10)
  expect_warning(warn_if_unsettled(drifting), "warmup = ", class = "ddsbm_warning_convergence")
  expect_match(printed(drifting), "still climbs")

  apart <- with_log_lik(noise * 1e-9 + col(noise))
  expect_silent(warn_if_unsettled(apart))
  expect_match(printed(apart), "different answers.*combine_fits")

  slow <- with_log_lik(apply(noise, 2, stats::filter, 0.93, "recursive"))
  expect_identical(chain_diagnostics(slow)$status, "slow")
  expect_match(printed(slow), "mix slowly.*draws = ")
  for (unsure in list(drifting, apart, slow)) {
    expect_false(grepl("agree|[0-9]{7}", printed(unsure)))
  }
})

test_that("a given warm-up is obeyed, however far the chains are from settled", {
  withr::local_seed(1)
  graph <- planted_with_hubs(1000, 4)
  for (warmup in c(0L, 7L, 1100L)) {
    expect_identical(
      fit_quietly(graph, chains = 2, warmup = warmup, draws = 5)$settings$warmup, warmup
    )
  }
})

test_that("the figures are the posterior package's, and a constant K is no fault", {
  fit <- short_fit()
  expected <- posterior::summarise_draws(fit, "rhat", "ess_bulk")
  quantities <- chain_diagnostics(fit)$quantities
  expect_identical(quantities$variable, expected$variable)
  expect_equal(quantities$rhat, as.vector(expected$rhat))
  expect_equal(quantities$ess, as.vector(expected$ess_bulk))
  expect_identical(dim(posterior::as_draws_array(fit)), c(250L, 4L, 4L))

  steady <- short_fit(sample_blocks(c(30, 30), diag(2)))
  expect_true(chain_diagnostics(steady)$agree)
  expect_identical(k_posterior(steady), data.frame(k = 2L, probability = 1, mcse = 0))
})

test_that("distances between partitions are igraph's", {
  withr::local_seed(1)
  partitions <- replicate(2, by_falling_size(sample.int(5, 40, replace = TRUE)))
  found <- partition_distances(partitions, cbind(1, 2))
  expect_equal(found$vi, igraph::compare(partitions[, 1], partitions[, 2], "vi"))
  expect_equal(found$ari, ari(partitions[, 1], partitions[, 2]))
})
