test_that("many small groups are all found", {
  for (network in list(cliques(200, 10), cliques(2000, 5, is_ring = TRUE))) {
    fit <- expect_silent(ddsbm_fit(network, prior = "planted", seed = 1, threads = 2))
    expect_identical(fit$k, max(network$attributes$community))
    expect_equal(ari(fit$membership, network$attributes$community), 1)
    expect_lte(match("Plan:", format(summary(fit))), 27)
  }
})

test_that("a thousand groups with hubs are found", {
  skip_on_cran()
  withr::local_seed(1)
  network <- planted_with_hubs(50000, 1000, degree = 12, inside = 0.6)
  expect_gt(ari(planted_fit(network, chains = 2)$membership, network$attributes$community), 0.85)
})

test_that("graphs without groups have one community", {
  withr::local_seed(1)
  with_hub <- function(graph) igraph::add_edges(igraph::add_vertices(graph, 1), rbind(1001, 1:1000))
  nodes <- c(100, 1000, 3000, 3000, 5000)
  degrees <- c(6, 6, 3, 16, 5)
  graphs <- c(
    list(igraph::make_star(30, "undirected"), igraph::make_empty_graph(5, directed = FALSE)),
    list(with_hub(planted(1000, 1, 3))),
    Map(planted, nodes, 1, degrees),
    Map(planted_with_hubs, nodes, 1, degrees)
  )
  k <- vapply(graphs, function(graph) proper_k(planted_fit(graph, draws = 100)), 0L)
  expect_identical(k, rep(1L, 13))
})

test_that("weak groups are found, without a spare one, and certainties are calibrated", {
  skip_on_cran()
  withr::local_seed(1)
  # The least sure bin has some 700 nodes of a graph, and chance alone moves its share by 0.016.
  graphs <- replicate(3, planted(12000, 8, degree = 12, inside = 0.52), simplify = FALSE)
  truth <- rep(1:8, each = 1500)
  commonest <- function(groups) as.integer(names(which.max(table(groups))))
  judge <- function(graph) {
    fit <- planted_fit(graph)
    expect_identical(fit$k, 8L)
    expect_gt(ari(fit$membership, truth), 0.75)
    is_right <- truth == stats::ave(truth, fit$membership, FUN = commonest)
    data.frame(is_right, certainty = certainty(fit))
  }
  nodes <- do.call(rbind, lapply(graphs, judge))
  bins <- cut(nodes$certainty, c(0.7, 0.85, 0.95, 1))
  expect_lt(max(abs(tapply(nodes$is_right - nodes$certainty, bins, mean))), 0.05)
})

test_that("the recorded groups of real networks are found", {
  least <- c(
    karate = 0.91, dolphins = 0.9, polbooks = 0.63, football = 0.87, polblogs = 0.77,
    workplace2013 = 0.86, highschool2013 = 0.95, macaque = 0.48, eurosis = 0.84
  )
  for (name in names(least)) {
    score <- mean_score(real_network(name), prior = "planted", draws = 200)
    expect_gt(score, least[[name]], label = name)
  }
})

test_that("an isolate has no community, in every result", {
  fit <- planted_fit(ddsbm_network(karate, nodes = c("lone", 1:34)), draws = 200)
  linked <- planted_fit(draws = 200)
  expect_identical(fit$membership, c(lone = NA, linked$membership))
  expect_identical(tidy(fit), tidy(linked))
  expect_identical(partition_draws(fit), cbind(lone = NA, partition_draws(linked)))
  expect_identical(
    membership_probabilities(fit), rbind(lone = NA, membership_probabilities(linked))
  )
  expect_identical(coclustering(fit)[-1, -1], coclustering(linked))
  expect_identical(predict(fit), cbind(lone = 0, rbind(lone = 0, predict(linked))))
  expect_identical(igraph::degree(simulate(fit)[[1]])[["lone"]], 0)
  expect_output(print(fit), "1 isolate\\s+has\\s+no\\s+community")
  expect_false(anyNA(planted_fit(fit$network, degree_correction = FALSE)$membership))
})

test_that("labels go past 65,535, and a matrix that would not fit is refused", {
  network <- cliques(70000, 4)
  fit <- planted_fit(
    network, init = network$attributes$community, chains = 1, warmup = 2, draws = 4
  )
  expect_gt(fit$k, 69000)
  expect_identical(sort(unique(unname(fit$membership))), seq_len(fit$k))
  expect_identical(sum(tidy(fit)$size), 280000L)
  withr::local_options(ddsbm.max_memory = 4e9)
  expect_refusal(membership_probabilities(fit), "memory", "augment(fit)")
  for (table in c(connectivity, coef, connectivity_draws)) {
    expect_refusal(table(fit), "memory", "tidy(fit)")
  }
})

test_that("the allocation sampler is refused, with the way out", {
  expect_refusal(planted_fit(sampler = "allocation"), "argument", "sampler = \"partition\"")
})
