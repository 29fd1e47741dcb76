# Derived figures against the data, and not against one another.

test_that("simulated and predicted edges add up to the network's", {
  withr::local_seed(1)
  arcs <- igraph::sample_sbm(120, matrix(c(0.4, 0.05, 0.1, 0.3), 2), c(60, 60), directed = TRUE)
  table <- diag(3) %x% matrix(0.7, 20, 10) + 0.05 > stats::runif(1800)
  networks <- list(
    karate, planted(100, 2, 40), planted_with_hubs(500, 4, sd = 1.3), arcs,
    with_weights(karate, stats::rlnorm(78)), ddsbm_network(table, format = "incidence"),
    cliques(30, 5, is_ring = TRUE), igraph::make_star(50, "undirected"),
    side_by_side(karate, karate, igraph::make_graph(1:100))
  )
  for (network in networks) {
    for (is_corrected in c(TRUE, FALSE)) {
      fit <- planted_fit(network, degree_correction = is_corrected, draws = 50)
      edges <- glance(fit)$edges
      simulated <- vapply(simulate(fit, 100, seed = 1), igraph::ecount, 0)
      expect_equal(mean(simulated), edges, tolerance = 0.03)
      expect_equal(sum(predict(fit)) / (2 - fit$settings$directed), edges, tolerance = 0.03)
    }
  }
  expect_gt(predict(planted_fit(cliques(4, 15, is_ring = TRUE), draws = 50), cbind(2, 3)), 0.95)
})

test_that("under the planted prior each pair is simulated as often as it is predicted", {
  fit <- planted_fit(draws = 50)
  graphs <- lapply(simulate(fit, 2500, seed = 1), igraph::as_adjacency_matrix, sparse = FALSE)
  expect_lt(max(abs(Reduce(`+`, graphs) / 2500 - predict(fit))), 0.05)
})

test_that("a complete two-mode graph has a rate of 1", {
  fit <- planted_fit(ddsbm_network(matrix(1, 20, 30), format = "incidence"))
  expect_equal(tidy(fit)$estimate, 1, tolerance = 0.05)
})

test_that("the tables of a merged partition have its own rates", {
  withr::local_seed(1)
  graph <- planted(240, 4, 20, 0.9)
  halves <- rep(c("x", "y"), each = 120)
  adjacency <- igraph::as_adjacency_matrix(graph, sparse = FALSE)
  edges <- c(sum(adjacency[1:120, 1:120]) / 2, sum(adjacency[1:120, 121:240]))
  densities <- edges / c(choose(120, 2), 120^2)
  for (prior in c("planted", "diagonal")) {
    fit <- short_fit(graph, prior = prior, degree_correction = FALSE)
    rates <- connectivity(fit, partition = halves)
    expect_identical(rates$to, c("x", "y", "y"))
    expect_identical(rates$edges[1:2], edges)
    expect_equal(rates$observed[1:2], densities)
    expect_equal(rates$estimate[1:2], densities, tolerance = 0.02)
    expect_identical(tidy(fit, partition = halves)$estimate, rates$estimate[c(1, 3)])
    expect_identical(augment(fit, partition = halves)$community, halves)
    expect_identical(as_communities(fit, partition = halves)$membership, rep(c(1, 2), each = 120))
    expect_match(printed(summary(fit, partition = halves)), "2 groups, as given")
    expect_identical(tidy(fit, partition = fit$membership), tidy(fit))
  }
})

test_that("the weight between groups and participation follow the edges", {
  graph <- igraph::make_graph(c(1, 2, 2, 3, 3, 1, 3, 4, 4, 5, 5, 6, 6, 4), n = 7, directed = FALSE)
  fit <- planted_fit(with_weights(graph, c(1, 1, 1, 2, 1, 1, 5)), draws = 20)
  groups <- c(1, 1, 1, 2, 2, 2, NA)
  expect_identical(connectivity(fit, partition = groups)$weight, c(3, 2, 7))
  expect_equal(augment(fit, partition = groups)$participation, c(0, 0, 0.5, 0.375, 0, 0, NA))
})

test_that("no result contradicts known", {
  for (prior in c("planted", "diagonal", "conjugate")) {
    fit <- short_fit(prior = prior, known = c("33" = "a", "34" = "b"))
    expect_identical(membership_probabilities(fit)[cbind(c("33", "34"), c("a", "b"))], c(1, 1))
    partitions <- lapply(c("vi", "binder", "zero_one"), best_partition, fit = fit)
    partitions <- c(partitions, list(suppressMessages(best_partition(fit, "binder", k = 2))))
    if (has_tree(fit)) {
      partitions <- c(partitions, list(stats::cutree(community_tree(fit), 2)[fit$membership]))
    }
    for (partition in partitions) {
      expect_true(partition[33] != partition[34])
    }
    expect_refusal(best_partition(fit, k = 1), "argument", "`k = 2`")
  }
})

test_that("communities that are none get a word", {
  withr::local_seed(1)
  pairs <- igraph::make_graph(1:40, directed = FALSE)
  fit <- planted_fit(
    igraph::disjoint_union(igraph::sample_islands(3, 20, 0.6, 2), pairs), draws = 50
  )
  groups <- c(rep(1:3, each = 20), rep(4, 39), 5)
  table <- tidy(fit, partition = groups)
  expect_identical(table$caution, c(NA, NA, NA, "20 separate parts", "a single node"))
  expect_identical(is.na(table$estimate), 1:5 == 5)
  expect_identical(augment(fit, partition = groups)$caution, table$caution[groups])
  expect_match(printed(summary(fit, partition = groups)), "Caution.*4 \\(20 separate parts")
})

test_that("verdicts on the model and on doubt are true", {
  withr::local_seed(1)
  hubs <- igraph::as.igraph(planted_with_hubs(500, 2, sd = 1))
  degrees <- matrix(igraph::degree(hubs)[igraph::as_edgelist(hubs, FALSE)], ncol = 2)
  damped <- with_weights(hubs, 1 / sqrt(degrees[, 1] * degrees[, 2]))
  expect_true(summary(planted_fit(damped, draws = 50))$degree_check$passed)

  star <- printed(summary(short_fit(igraph::make_star(100, "undirected"))))
  expect_false(grepl("misses no hubs|lattice", star))
  expect_match(star, "does not suit")

  single <- short_fit(prior = "planted", keep = 1)
  expect_true(all(is.na(augment(single)$probability)))
  expect_match(printed(single), "cannot say how sure")
  expect_message(membership_probabilities(single), class = "ddsbm_message_draws")
})

test_that("odd names and weights do no harm", {
  numbered <- igraph::set_vertex_attr(karate, "name", value = as.character(1:34))
  expect_identical(as_communities(short_fit(numbered))$names, as.character(1:34))
  expect_null(as_communities(short_fit())$names)

  heavy <- planted_fit(with_weights(karate, 1e306 * (1 + 1:78 %% 3)), draws = 50)
  expect_equal(
    igraph::modularity(heavy), igraph::modularity(karate, heavy$membership, 1 + 1:78 %% 3)
  )

  named <- igraph::set_vertex_attr(karate, "name", value = c("a\nb", "\033[31mc", 3:34))
  fit <- short_fit(named, known = c("3" = "x\ry"))
  expect_false(any(grepl("[[:cntrl:]]", c(format(fit), format(fit$network)))))
})

test_that("broom's conventions hold", {
  fit <- short_fit()
  table <- tidy(fit, conf.int = TRUE)
  expect_identical(unname(table[c("conf.low", "conf.high")]), unname(table[c("lower", "upper")]))
  by_name <- augment(fit, data = data.frame(id = 34:30, age = 1:5))
  expect_identical(by_name$community, unname(fit$membership[34:30]))
  expect_identical(augment(fit, data = data.frame(age = 34:1 + 0.5))$node, as.character(1:34))
  expect_refusal(augment(fit, data = data.frame(age = 0.5)), "argument", "1 row for 34 nodes")
})
