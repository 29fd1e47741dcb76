three_groups <- function(degree = 20, inside = 0.6) planted(600, 3, degree, inside)
true_groups <- rep(1:3, each = 200)

score_of <- function(x, ..., truth = true_groups) {
  ari(suppressMessages(planted_fit(x, ..., draws = 50))$membership, truth)
}

with_heavy_edges <- function(graph, share, weight) {
  with_weights(graph, ifelse(stats::runif(igraph::ecount(graph)) < share, weight, 1))
}

test_that("a few heavy edges, at random, do not hide the groups", {
  withr::local_seed(1)
  for (heavy in list(c(0.02, 50), c(0.05, 20), c(0.1, 20), c(0.2, 100))) {
    graph <- with_heavy_edges(three_groups(), heavy[1], heavy[2])
    by_rank <- score_of(graph, weight_scale = "rank")
    expect_gt(by_rank, 0.6)
    expect_gt(score_of(graph), by_rank - 0.05)
  }
})

test_that("many heavy edges, at random, do not hide the groups", {
  withr::local_seed(3)
  graph <- igraph::sample_sbm(300, matrix(0.04, 3, 3) + diag(0.08, 3), rep(100, 3))
  truth <- rep(1:3, each = 100)
  by_rank <- vapply(rep(c(0.4, 0.5, 0.6), 3), FUN.VALUE = 0, function(share) {
    weighted <- with_heavy_edges(graph, share, 20)
    score <- score_of(weighted, weight_scale = "rank", truth = truth)
    expect_gt(score_of(weighted, truth = truth), score - 0.05)
    score
  })
  expect_gt(mean(by_rank), 0.6)
})

test_that("faint groups that only the heavy edges show keep the power", {
  withr::local_seed(1)
  for (run in 1:4) {
    graph <- igraph::sample_sbm(300, matrix(0.06, 3, 3) + diag(0.02, 3), rep(100, 3))
    ends <- (igraph::as_edgelist(graph) - 1) %/% 100
    graph <- with_heavy_edges(graph, ifelse(ends[, 1] == ends[, 2], 0.8, 0.15), 20)
    fit <- planted_fit(graph, draws = 20)
    expect_identical(fit$settings$weight_scale, "power")
    expect_gt(ari(fit$membership, rep(1:3, each = 100)), 0.7)
  }
})

test_that("heavy edges that foresee nothing count by their rank", {
  withr::local_seed(3)
  noise <- list(igraph::sample_gnm(300, 6000), igraph::sample_gnm(300, 400))
  for (seed in 1:5) {
    fit <- suppressMessages(planted_fit(noise, draws = 50, seed = seed))
    expect_identical(fit$settings$weight_scale, "rank")
    expect_identical(fit$k, 1L)
  }
})

test_that("layers of unlike density add up to their groups, and to none if they are noise", {
  withr::local_seed(1)
  thin_and_thick <- list(three_groups(20, 0.6), three_groups(1, 0.6))
  expect_gt(score_of(thin_and_thick), score_of(thin_and_thick, weight_scale = "rank") - 0.05)
  expect_gt(score_of(list(three_groups(10, 0.85), planted(600, 1, degree = 120))), 0.87)

  for (run in 1:5) {
    noise <- list(igraph::sample_gnm(300, 3000), igraph::sample_gnm(300, 150))
    expect_identical(suppressMessages(planted_fit(noise, draws = 50))$k, 1L)
  }
})

test_that("correlations keep their sizes", {
  withr::local_seed(1)
  factor <- rep(1:5, each = 4)
  items <- matrix(stats::rnorm(300 * 5), 300)[, factor] + stats::rnorm(300 * 20)
  expect_identical(score_of(abs(stats::cor(items)), truth = factor), 1)
})

test_that("a fit keeps the rule by which it counted its weights", {
  withr::local_seed(1)
  ranked <- planted_fit(with_heavy_edges(three_groups(), 0.2, 100), draws = 20)
  expect_identical(ranked$settings$weight_scale, "rank")
  expect_match(printed(ranked), "Weights count by their rank")

  fit <- planted_fit(with_heavy_edges(three_groups(), 0.05, 20), weight_scale = "power", draws = 20)
  expect_equal(max(fitted_counts(fit)$counts) / min(fitted_counts(fit)$counts), 20^fit$weight_power)
  expect_lt(fit$weight_power, 1)

  # Format 3 had no power, and counted the weights as they are here.
  fit$weight_power <- NULL
  fit$format_version <- 3L
  counts <- fitted_counts(open_fit(fit))$counts
  expect_equal(max(counts) / min(counts), 20)
})
