skip_on_cran()

expect_recovered <- function(graph, k, least_ari, ..., prior = "diagonal") {
  network <- ddsbm_network(graph)
  fit <- expect_silent(ddsbm_fit(network, prior = prior, seed = 1, ...))
  expect_identical(fit$k, as.integer(k))
  if (k > 1) {
    expect_gt(ari(fit$membership, network$attributes$community), least_ari)
  }
}

test_that("clear groups are found, without a warning", {
  withr::local_seed(1)
  expect_recovered(planted(1000, 10), 10, 0.99)
})

test_that("weak groups are found", {
  withr::local_seed(1)
  expect_recovered(planted(10000, 10, degree = 12, inside = 0.5), 10, 0.75)
})

test_that("sparse groups are not merged into a few that raise no doubt", {
  withr::local_seed(1)
  for (again in 1:4) {
    network <- ddsbm_network(planted(8000, 8, degree = 6, inside = 0.74))
    fit <- planted_fit(network)
    expect_identical(proper_k(fit), 8L)
    expect_gt(ari(fit$membership, network$attributes$community), 0.8)
  }
})

test_that("groups of very different sizes are all found", {
  withr::local_seed(1)
  sizes <- c(5000, 2000, 500, 100, 50, 20, 20)
  connectivity <- matrix(4 / sum(sizes), 7, 7)
  diag(connectivity) <- pmin(16 / (sizes - 1), 0.6)
  expect_recovered(sample_blocks(sizes, connectivity), 7, 0.98)
})

test_that("graphs without groups have one community", {
  withr::local_seed(1)
  k <- mapply(
    function(nodes, degree) short_fit(planted(nodes, 1, degree), chains = 2)$k,
    rep(c(100, 200, 400, 700, 1000), each = 4), c(3, 5, 7, 10)
  )
  expect_gte(sum(k == 1), 19)
})

test_that("degree correction finds groups among hubs, and none where there are none", {
  withr::local_seed(1)
  expect_recovered(planted_with_hubs(2000, 5), 5, 0.9, degree_correction = TRUE)
  expect_recovered(planted_with_hubs(2000, 1), 1, degree_correction = TRUE)
})

test_that("the conjugate prior finds groups that link outwards", {
  withr::local_seed(1)
  expect_recovered(planted(600, 2, inside = 0.05), 2, 0.99, prior = "conjugate")
})

test_that("football's conferences are found", {
  network <- real_network("football")
  fit <- fit_quietly(network)
  expect_true(fit$k %in% 11:13)
  expect_gt(ari(fit$membership, network$attributes$label), 0.85)
})

test_that("degree correction recovers the recorded groups of real networks", {
  score_of <- function(name, ...) mean_score(real_network(name), degree_correction = TRUE, ...)
  expect_gte(score_of("dolphins", draws = 1000), 0.75)
  expect_gte(score_of("polbooks", draws = 1000), 0.6)
  expect_gte(score_of("email_eu_core", chains = 2, warmup = 200, draws = 200), 0.4)
})

test_that("every real network fits", {
  names <- sub("[.].*", "", list.files(networks_folder(), "edges[.]csv$"))
  expect_gte(length(names), 7)
  for (name in names) {
    network <- real_network(name)
    fit <- fit_quietly(network, warmup = 50, draws = 20)
    expect_named(fit$membership, network$nodes)
    expect_identical(max(fit$membership), fit$k)
  }
})
