test_that("90% intervals of the connectivity cover the truth", {
  skip_on_cran()
  withr::local_seed(1)
  truth <- rbind(c(0.5, 0.05, 0.1), c(0.05, 0.6, 0.08), c(0.1, 0.08, 0.7))
  covered <- replicate(150, {
    graph <- sample_blocks(c(45, 35, 25), truth)
    entries <- connectivity(short_fit(graph, chains = 2, seed = NULL), level = 0.9)
    entries <- entries[entries$to <= 3, ]
    true_entries <- truth[cbind(entries$from, entries$to)]
    entries$lower <= true_entries & true_entries <= entries$upper
  })
  expect_gt(mean(covered), 0.85)
  expect_lt(mean(covered), 0.95)
})

test_that("connectivity follows communities of equal size whose labels switch", {
  withr::local_seed(1)
  graph <- igraph::add_vertices(sample_blocks(c(30, 30), diag(c(0.9, 0.5))), 1)
  graph <- igraph::add_edges(graph, c(rbind(61, c(1:14, 31:34))))
  fit <- short_fit(graph, degree_correction = TRUE)
  draws <- Map(
    function(p, labels) p[labels[c(1, 31)], labels[c(1, 31)]],
    connectivity_draws(fit), asplit(partition_draws(fit), 1)
  )
  order <- fit$membership[c(1, 31)]
  expect_equal(
    unname(coef(fit)[order, order]), Reduce(`+`, draws) / length(draws), tolerance = 1e-3
  )
  expect_output(print(connectivity(fit)), "rates")
  expect_refusal(connectivity(fit, level = 95), "argument", "`level`")
})

test_that("pairs and subsets of nodes agree with the whole matrices", {
  fit <- short_fit(degree_correction = TRUE)
  pairs <- data.frame(from = c(1, 34, 5), to = factor(c("2", "1", "5")))
  expect_equal(predict(fit, pairs), predict(fit)[cbind(c(1, 34, 5), c(2, 1, 5))])
  expect_identical(predict(fit, pairs[0, ]), numeric())
  expect_identical(coclustering(fit, c("9", "2")), coclustering(fit)[c(9, 2), c(9, 2)])
  expect_refusal(coclustering(fit, "{x}"), "argument", "{x}")
  expect_refusal(predict(fit, 1:2), "argument", "`pairs`")
  expect_refusal(predict(fit, newdata = pairs), "argument", "newdata")
})

test_that("simulated networks have the predicted edges", {
  for (degree_correction in c(FALSE, TRUE)) {
    fit <- short_fit(degree_correction = degree_correction)
    graphs <- simulate(fit, 1000, seed = 1)
    shares <- Reduce(`+`, lapply(graphs, igraph::as_adjacency_matrix, sparse = FALSE)) / 1000
    expected <- predict(fit)
    errors <- ((shares - expected) / sqrt(expected * (1 - expected) / 1000))[upper.tri(shares)]
    expect_lt(abs(stats::sd(errors) - 1), 0.15)
    expect_lt(abs(sum(shares) / sum(expected) - 1), 0.02)
    expect_true(igraph::is_simple(graphs[[1]]))
  }
})

test_that("the check of degrees passes on the model's own graphs, and fails on hubs", {
  skip_on_cran()
  withr::local_seed(1)
  for (shape in list(c(40, 2, 6), c(60, 1, 4), c(300, 3, 10), c(1000, 10, 20), c(500, 1, 3))) {
    expect_true(summary(short_fit(planted(shape[1], shape[2], shape[3])))$degree_check$passed)
  }
  hubs <- planted_with_hubs(600, 3)
  expect_false(summary(short_fit(hubs))$degree_check$passed)
  expect_true(summary(short_fit(hubs, degree_correction = TRUE))$degree_check$passed)
  expect_output(print(summary(short_fit(real_network("polblogs")))), "The model does not suit")
})

test_that("print and summary answer on one screen, with names as they are", {
  awkward <- c("100%s", "{1 + 1}", "<b>")
  cliques <- sample_blocks(rep(c(3, 12), c(1, 2)), diag(3))
  fit <- short_fit(igraph::set_vertex_attr(cliques, "name", value = c(awkward, 4:27)))
  expect_output(print(fit), "100%s, {1 + 1}, <b>", fixed = TRUE)
  many <- format(summary(short_fit(sample_blocks(rep(15, 40), diag(40)))))
  expect_lte(match("Plan:", many), 25)
  expect_lte(max(nchar(many)), 80)
  expect_match(many, "and 28 more", all = FALSE)
  expect_output(print(summary(short_fit())), "degree_correction = TRUE")
})

test_that("tidy, glance and augment give the fit's own figures", {
  fit <- short_fit(ddsbm_network(karate, nodes = data.frame(id = 1:34, community = "old")))
  expect_identical(tidy(fit)$size, tabulate(fit$membership))
  expect_equal(tidy(fit)$estimate, unname(diag(coef(fit))))
  expect_named(augment(fit), c(
    "node", "community", "probability", "runner_up", "runner_up_probability", "community.1",
    "shared_with", "shared_probability", "participation", "within_degree", "caution"
  ))
  expect_identical(augment(fit)$community, unname(fit$membership))
  expect_equal(glance(fit)$k_probability, max(k_posterior(fit)$probability))
})

test_that("igraph reads a fit", {
  fit <- short_fit()
  communities <- as_communities(fit)
  expect_equal(igraph::modularity(communities), igraph::modularity(karate, fit$membership))
  expect_equal(igraph::compare(communities, fit$membership, "nmi"), 1)
  withr::local_pdf(NULL)
  expect_silent(plot(communities, karate))

  named <- igraph::set_vertex_attr(karate, "name", value = paste0("m", 1:34))
  communities <- as_communities(short_fit(named))
  expect_named(igraph::membership(communities), paste0("m", 1:34))
  expect_silent(plot(communities, named))
})

test_that("a large matrix of pairs is announced at once, with the way to a smaller one", {
  fit <- planted_fit(igraph::make_ring(3000), chains = 1, warmup = 0, draws = 2)
  expect_match(advice_of(predict(fit)), "72 MB.*`pairs`")
})
