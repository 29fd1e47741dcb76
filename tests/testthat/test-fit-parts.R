two_clubs <- side_by_side(karate, karate)
factions <- planted_fit(karate)$membership

test_that("two copies of a network have the groups of each, also across a bridge", {
  for (graph in list(two_clubs, igraph::add_edges(two_clubs, c(1, 35)))) {
    for (scale in list(NULL, 1)) {
      fits <- lapply(1:4, function(seed) planted_fit(graph, resolution = scale, seed = seed))
      scores <- vapply(fits, function(fit) ari(fit$membership, c(factions, 2 + factions)), 0)
      expect_gt(mean(scores), 0.85)
    }
  }
})

test_that("the number of communities is a sum, of parts that do not draw alike", {
  alone <- k_posterior(planted_fit(karate))
  both <- planted_fit(two_clubs)
  expect_lt(abs(mean(both$trace$k) - 2 * sum(alone$k * alone$probability)), 0.05)
  expect_true(any(both$trace$k %% 2 == 1))
  expect_identical(both$stored$k, apply(both$stored$partitions, 2, max))
  expect_identical(both$stored$k, both$trace$k[cbind(both$stored$iteration, both$stored$chain)])
})

test_that("an unrelated part changes neither the groups nor their certainty", {
  withr::local_seed(1)
  graph <- four_blocks(6.2, 3.8)
  fit_of_first <- function(x, ...) {
    nodes <- augment(planted_fit(x, draws = 150, ...))[1:600, ]
    c(ari(nodes$community, four_groups), mean(nodes$probability, na.rm = TRUE))
  }
  alone <- fit_of_first(graph)
  for (other in unrelated_parts) {
    expect_lt(max(abs(fit_of_first(side_by_side(graph, other(graph))) - alone)), 0.03)
  }
  with_pairs <- side_by_side(graph, unrelated_parts[["400 pairs"]]())
  expect_lt(abs(fit_of_first(with_pairs, k = 4)[1] - alone[1]), 0.03)
})

test_that("a node between two parts is in doubt", {
  cliques <- side_by_side(igraph::make_full_graph(20), igraph::make_full_graph(20))
  fit <- planted_fit(igraph::add_edges(igraph::add_vertices(cliques, 1), c(41, 1, 41, 21)))
  expect_identical(fit$plan$choice[fit$plan$decision == "parts"], "2 fitted alone")
  expect_lt(abs(augment(fit)$probability[41] - 0.5), 0.1)
  expect_gt(min(augment(fit)$probability[1:40]), 0.95)
})

test_that("each part chooses its own scale, and small clouds are not cut into patches", {
  withr::local_seed(2)
  cloud <- igraph::as.igraph(clouds(600, 4))
  fit <- planted_fit(side_by_side(four_blocks(7, 3), cloud), draws = 50)
  expect_gt(ari(fit$membership, c(four_groups, rep(5, 600))), 0.95)
  expect_match(printed(summary(fit)), "Each part of the network chose for itself")
  expect_identical(allow_unsettled(update(fit))$stored, fit$stored)

  apart <- clouds(rep(30, 6), 6, apart = 30)
  expect_equal(ari(planted_fit(apart, draws = 50)$membership, apart$attributes[[1]]), 1)
})

test_that("known labels, features and a limit let communities span parts", {
  linked <- planted_fit(two_clubs, known = c("1" = "a", "35" = "a"), draws = 100)
  expect_identical(linked$membership[["1"]], linked$membership[["35"]])
  apart <- planted_fit(two_clubs, known = c("1" = "a", "34" = "b"), draws = 200)
  expect_identical(apart$k, 4L)
  three <- planted_fit(two_clubs, known = c("1" = "a", "2" = "b", "35" = "c"), k = 3, draws = 50)
  expect_setequal(three$known, 1:3)
  expect_identical(planted_fit(two_clubs, k = 1, draws = 50)$k, 1L)
  expect_identical(planted_fit(two_clubs, k_max = 1, draws = 50)$k, 1L)
})

with_small <- side_by_side(two_clubs, igraph::make_ring(3), igraph::make_graph(~ a - b, c - d))

test_that("small separate components are counted apart", {
  fit <- planted_fit(with_small)
  expect_identical(fit$k, 7L)
  expect_match(printed(fit), "4 communities, with posterior probability")
  expect_match(printed(fit), "Beside them are 3 small separate components, of up to 3 nodes.")
  expect_identical(tidy(fit)$caution, rep(c(NA, "a separate component"), 4:3))
  expect_identical(augment(fit)$probability[69:75], rep(1, 7))
})

test_that("each part has its own rates, and predictions keep to the parts", {
  fit <- planted_fit(two_clubs, draws = 500)
  rates <- connectivity(fit)
  club <- (match(1:4, fit$membership) > 34) + 1
  is_across <- club[rates$from] != club[rates$to]
  expect_lt(max(rates$estimate[is_across]), 0.003)
  expect_equal(rates$estimate[!is_across], rates$observed[!is_across], tolerance = 0.15)
  expect_length(unique(c(connectivity_draws(fit)[[1]])), fit$stored$k[1] + 3)

  chances <- predict(fit)
  expect_lt(sum(chances[1:34, 35:68]), 0.6)
  expect_equal(chances[1:34, 1:34], predict(planted_fit(karate)), tolerance = 0.05)
  edges <- vapply(simulate(fit, 200, seed = 1), igraph::ecount, 0)
  expect_equal(mean(edges), sum(chances) / 2, tolerance = 0.02)
})

test_that("a fit of parts repeats itself, and can be pooled and read", {
  fit <- planted_fit(with_small, draws = 100)
  again <- function(...) allow_unsettled(update(fit, ...))
  expect_identical(again(threads = 1)$stored, fit$stored)
  expect_identical(again(warmup = fit$settings$warmup)$stored, fit$stored)
  expect_identical(allow_unsettled(combine_fits(fit, again(seed = 2)))$k, 7L)

  expect_identical(max(best_partition(fit)), 7L)
  expect_identical(max(stats::cutree(community_tree(fit), 5)), 5L)
  placed <- place_nodes(fit, data.frame(from = c("x", "x", "y"), to = c("35", "36", "72")))
  expect_identical(placed$community, unname(fit$membership[c("35", "72")]))
})

test_that("a given `k` gets the real groups that the whole network hides", {
  expect_gt(ari(planted_fit(two_clubs, k = 4)$membership, c(factions, 2 + factions)), 0.85)

  withr::local_seed(3)
  nested <- sample_blocks(rep(20, 12), nested_rates(3, 20, c(9, 8, 0.5)))
  expect_identical(planted_fit(nested, draws = 100)$k, 3L)
  at_resolution <- suppressMessages(planted_fit(nested, resolution = 8))
  for (fit in list(planted_fit(nested, k = 12, draws = 100), at_resolution)) {
    expect_gt(ari(fit$membership, igraph::V(nested)$community), 0.6)
    expect_gt(min(tabulate(fit$membership)), 5)
  }

  items <- real_network("bfi_items")
  expect_gt(mean_score(items, prior = "planted", k = 5, draws = 200), 0.99)
})

test_that("a `k` that nothing supports is made up, and the fit says how many are real", {
  expect_message(
    fit <- ddsbm_fit(cliques(3, 8, is_ring = TRUE), prior = "planted", k = 5, seed = 1, chains = 1),
    "support only 3 of the 5 communities"
  )
  expect_identical(fit$k, 5L)
})

test_that("a node in the background does not make up a given `k`", {
  smallest <- function(seed) min(tabulate(planted_fit(k = 3, seed = seed, draws = 500)$membership))
  sizes <- vapply(1:24, smallest, 0L)
  expect_gte(sum(sizes > 1), 21)
  expect_gte(sum(sizes == 5), 18)
})
