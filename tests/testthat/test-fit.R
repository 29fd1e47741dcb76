result_of <- function(fit) fit[c("k", "membership", "acceptance", "trace", "stored")]

test_that("a default fit of karate is silent and complete", {
  fit <- expect_silent(ddsbm_fit(karate, seed = 1, threads = 2))
  expect_identical(fit$k, 3L)
  expect_named(fit$membership, as.character(1:34))
  expect_identical(as.vector(igraph::sizes(fit)), sort(tabulate(fit$membership), TRUE))
  of_reading <- c("x", "...", "weights", "features")
  expect_named(fit$settings, setdiff(names(formals(ddsbm_fit)), of_reading))
  expect_equal(fit$settings$delta, 78 / choose(34, 2) / 10)
  expect_identical(fit$settings$k_max, 18L)
  expect_named(fit$acceptance, c("chain", "move", "proposed", "accepted"))
  expect_true(all(fit$acceptance$accepted > 0 & fit$acceptance$accepted < fit$acceptance$proposed))
})

test_that("a seed gives one result for any number of threads, and its settings repeat it", {
  for (sampler in c("partition", "allocation")) {
    fit <- short_fit(sampler = sampler)
    settings <- utils::modifyList(fit$settings, list(threads = 1))
    again <- allow_unsettled(do.call(ddsbm_fit, c(list(karate), settings)))
    expect_identical(result_of(again), result_of(fit))
    expect_false(identical(short_fit(sampler = sampler, seed = 2)$trace, fit$trace))
  }
})

test_that("set.seed() works, and a given seed leaves R's generator alone", {
  unseeded <- function() result_of(withr::with_seed(5, short_fit(seed = NULL)))
  expect_identical(unseeded(), unseeded())
  withr::local_seed(1)
  before <- .Random.seed
  fit <- short_fit()
  summary(fit)
  simulate(fit, seed = 1)
  expect_identical(.Random.seed, before)
})

test_that("a fit works in a forked process after one in the parent", {
  skip_on_os("windows")
  expected <- short_fit()$trace
  forked <- parallel::mclapply(1:2, function(i) short_fit()$trace, mc.cores = 2)
  expect_identical(forked, list(expected, expected))
})

test_that("stored draws are evenly spaced, match the trace, and obey the prior", {
  for (sampler in c("partition", "allocation")) {
    fit <- short_fit(sampler = sampler, keep = 102, delta = 0.05)
    partitions <- partition_draws(fit)
    expect_identical(dim(partitions), c(102L, 34L))
    expect_identical(fit$stored$iteration[fit$stored$chain == 4], 1:25 * 10L)
    at <- cbind(fit$stored$iteration, fit$stored$chain)
    expect_identical(apply(partitions, 1, max), fit$trace$k[at])
    adjacency <- as.matrix(igraph::as_adjacency_matrix(karate))
    draws <- connectivity_draws(fit)
    log_lik <- vapply(seq_along(draws), FUN.VALUE = 0, function(draw) {
      theta <- draws[[draw]][partitions[draw, ], partitions[draw, ]]
      sum(stats::dbinom(adjacency, 1, theta, log = TRUE)[upper.tri(theta)])
    })
    expect_equal(log_lik, fit$trace$log_lik[at])
    obeys <- function(p) {
      all(diag(p) > 0.05, p <= 1, (p <= outer(diag(p), diag(p), pmin) - 0.05)[upper.tri(p)])
    }
    expect_true(all(vapply(draws, obeys, TRUE)))
  }
})

test_that("the smallest networks have one community", {
  for (nodes in c(1, 2, 30)) {
    for (degree_correction in c(FALSE, TRUE)) {
      empty <- igraph::make_empty_graph(nodes, directed = FALSE)
      fit <- short_fit(empty, degree_correction = degree_correction)
      expect_identical(fit$k, 1L)
      expect_output(print(summary(fit)), "1 community")
    }
  }
  expect_identical(short_fit(igraph::make_full_graph(8))$k, 1L)
  expect_identical(fit_quietly(karate, chains = 1, warmup = 0, draws = 1, k_max = 1)$k, 1L)
})

test_that("init is where the chains start, matched by name", {
  sides <- stats::setNames(rep(c("a", "b"), 17), 1:34)
  start <- function(init) {
    fit_quietly(karate, sampler = "allocation", init = init, warmup = 0, draws = 1)
  }
  expect_identical(start(rev(sides))$settings$init, rep(1:2, 17))
  expect_gt(max(apply(partition_draws(start(sides)), 1, ari, sides)), 0.85)
})

test_that("k_max costs nothing, and a default one that binds gets a warning", {
  expect_identical(short_fit(k_max = 2e9)$trace, short_fit(k_max = 1000)$trace)
  # With so wide a gap, nodes without edges cannot share a community.
  apart <- function(...) {
    suppressWarnings(classes = "ddsbm_warning_delta", short_fit(diag(0, 20), delta = 0.999, ...))
  }
  expect_warning(apart(), "k_max", class = "ddsbm_warning_k_max")
  expect_gt(expect_silent(apart(k_max = 20))$k, ceiling(3 * sqrt(20)))
})

test_that("a delta that distorts or does nothing gets a warning", {
  expect_warning(short_fit(delta = 0.5), "density", class = "ddsbm_warning_delta")
  expect_warning(short_fit(delta = 0.01, prior = "conjugate"), class = "ddsbm_warning_delta")
})

test_that("a two-mode network gets its warning only under the diagonal prior", {
  two_mode <- igraph::make_full_bipartite_graph(8, 8)
  expect_warning(short_fit(two_mode), class = "ddsbm_warning_bipartite")
  expect_message(fit <- short_fit(two_mode, prior = "conjugate"), class = "ddsbm_message_dropped")
  expect_identical(fit$k, 2L)
})

test_that("a bad argument is named", {
  bad <- list(
    prior = list("flat", NA, 1), degree_correction = list(NA, 1),
    delta = list(-1, 1, NA, "a", c(0.1, 0.2)), k_max = list(0, 1.5, Inf, NA),
    k_prior = list(numeric(), c(1, 0), c(1, NA), "a"), sampler = list("gibbs", NULL),
    chains = list(0, 1e9, NULL, TRUE), warmup = list(-1, 1e12), draws = list(0, NaN),
    keep = list(0, "all"), init = list(1:3, 1:34, c(NA, 1:33), as.list(1:34)),
    seed = list(1.5, "a", NA, 1e300), threads = list(0, 1:2), progress = list("yes"),
    chain = list(2)
  )
  for (arg in names(bad)) {
    for (value in bad[[arg]]) {
      call <- c(list(karate), stats::setNames(list(value), arg))
      expect_refusal(do.call(ddsbm_fit, call), "argument", arg)
    }
  }
  expect_refusal(ddsbm_fit(karate, k_max = 3, k_prior = 1:2), "argument", "k_prior")
  expect_refusal(ddsbm_fit(karate, "conjugate"), "argument", "must be empty")
  expect_refusal(ddsbm_fit(karate, prior = "%s {1 + 1}"), "argument", "%s {1 + 1}")
  expect_identical(
    tryCatch(ddsbm_fit(karate, chains = 0), error = conditionCall)[[1]], quote(ddsbm_fit)
  )
})

test_that("a request that cannot fit in memory is refused, with the way out", {
  expect_refusal(ddsbm_fit(karate, draws = 1e12), "memory", "Lower `draws`")
  fit <- fit_quietly(igraph::make_empty_graph(1e6, FALSE), chains = 1, warmup = 0, draws = 1)
  expect_refusal(coclustering(fit), "memory", "`nodes`")
  expect_refusal(predict(fit), "memory", "`pairs`")
  expect_identical(dim(coclustering(fit, nodes = c(1, 1e6))), c(2L, 2L))
})

test_that("a network that is simulated in the call is the one that it would be before it", {
  fit_after_seed <- function(x) allow_unsettled(ddsbm_fit(x, warmup = 0, draws = 2, threads = 1))
  inline <- withr::with_seed(1, fit_after_seed(planted(40, 2, degree = 8)))
  apart <- withr::with_seed(1, {
    graph <- planted(40, 2, degree = 8)
    fit_after_seed(graph)
  })
  expect_identical(inline, apart)
})
