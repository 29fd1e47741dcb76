# Each community's best Jaccard index with a community of a stored draw.
best_jaccard <- function(fit) {
  draws <- partition_draws(fit)
  by_draw <- apply(draws[evenly_spaced(nrow(draws), 4000), ], 1, simplify = FALSE, function(draw) {
    both <- table(fit$membership, draw)
    apply(both / (outer(rowSums(both), colSums(both), "+") - both), 1, max)
  })
  do.call(pmax, by_draw)
}

expect_supported <- function(fit) {
  testthat::expect_identical(sort(unique(unname(fit$membership))), seq_len(fit$k))
  testthat::expect_gte(min(best_jaccard(fit)), 0.5)
}

test_that("each community of the estimate is one that the draws have", {
  for (prior in c("diagonal", "conjugate", "planted")) {
    for (network in list(cliques(40, 4), cliques(10, 3), karate)) {
      expect_supported(fit_quietly(network, prior = prior, draws = 1000, keep = 400))
    }
  }
})

test_that("on polblogs the chains settle, in modes; the estimate is of one, below two camps", {
  network <- real_network("polblogs")
  fit <- fit_quietly(network, degree_correction = TRUE, chains = 3, draws = 200, keep = 200)
  expect_gt(fit$settings$warmup, fit$decided$least_warmup)
  expect_identical(chain_diagnostics(fit)$status, "modes")
  expect_supported(fit)
  camps <- replace(network$attributes$label, network_degrees(network) == 0, NA)
  expect_gt(ari(stats::cutree(community_tree(fit), 2)[fit$membership], camps), 0.75)
  expect_message(halves <- best_partition(fit, k = 2), class = "ddsbm_message_partition")
  expect_gt(ari(halves, camps), 0.7)
})

test_that("a partition far from the posterior says so, and where to go", {
  fit <- fit_quietly(karate, degree_correction = TRUE)
  expect_message(best_partition(fit, k = 4), "update\\(fit, k = 4\\)")
  expect_message(best_partition(short_fit(), k = 1), "cutree\\(community_tree")
  expect_identical(expect_silent(best_partition(fit, k = fit$k)), fit$membership)
})

test_that("the tree is an hclust whose cuts find groups of groups", {
  withr::local_seed(1)
  family <- rep(1:3, each = 4)
  connectivity <- ifelse(outer(family, family, "=="), 0.05, 0.005) + diag(0.7, 12)
  for (prior in c("diagonal", "planted")) {
    fit <- short_fit(sample_blocks(rep(20, 12), connectivity), prior = prior)
    tree <- community_tree(fit)
    expect_identical(stats::order.dendrogram(stats::as.dendrogram(tree)), tree$order)
    expect_false(is.unsorted(tree$height))
    cut <- stats::cutree(tree, 3)
    expect_equal(ari(cut[fit$membership], rep(family, each = 20)), 1)
    probabilities <- membership_probabilities(fit, partition = cut)
    expect_identical(probabilities, membership_probabilities(fit, unname(cut[fit$membership])))
    expect_identical(unname(max.col(probabilities)), unname(cut[fit$membership]))
  }
  expect_refusal(community_tree(short_fit(prior = "conjugate")), "argument", "conjugate")
  expect_refusal(community_tree(short_fit(cliques(1, 5))), "argument", "one community")
  expect_refusal(membership_probabilities(fit, 1:5), "argument", "`partition`")
})

test_that("the tree finds the digits among their styles", {
  network <- real_network("digits_knn")
  fit <- planted_fit(network)
  expect_gt(
    ari(stats::cutree(community_tree(fit), 10)[fit$membership], network$attributes$label), 0.78
  )
})

test_that("no unlinked communities are merged while linked ones are left", {
  withr::local_seed(1)
  # Two tiny separate cliques are the cheapest merge of all.
  graph <- igraph::disjoint_union(planted(300, 3), rep(igraph::make_full_graph(6), 2))
  for (neighbours in c(FALSE, TRUE)) {
    network <- ddsbm_network(graph, neighbours = neighbours)
    fit <- planted_fit(network, resolution = "finest", k = 5, draws = 50)
    cut <- stats::cutree(community_tree(fit), 3)[fit$membership]
    expect_identical(ari(cut, igraph::components(graph)$membership), 1)
  }
})
