test_that("cluster_ddsbm() works wherever cluster_leiden() does", {
  withr::local_pdf(NULL)
  graph <- igraph::add_vertices(karate, 2)
  for (names in list(NULL, paste0("v", 1:36), rep(c("a", "b"), 18))) {
    igraph::vertex_attr(graph) <- if (is.null(names)) list() else list(name = names)
    ours <- cluster_ddsbm(graph, seed = 1, threads = 2)
    theirs <- igraph::cluster_leiden(graph, "modularity")
    expect_true(all(names(theirs) %in% names(ours)))
    expect_identical(names(igraph::membership(ours)), names(igraph::membership(theirs)))
    expect_identical(c(igraph::sizes(ours), use.names = FALSE), c(18L, 16L, 1L, 1L))
    expect_length(ours, 4)
    expect_equal(igraph::modularity(ours), igraph::modularity(graph, igraph::membership(ours)))
    expect_identical(sum(igraph::crossing(ours, graph)), 10L)
    expect_identical(is.na(unname(ours$certainty)), 1:36 > 34)
    expect_s3_class(ours$fit, "ddsbm_fit")
    expect_output(print(ours), "ddsbm, groups: 4")
  }
  expect_silent(plot(cluster_ddsbm(karate, seed = 1, threads = 2), karate))
})

test_that("cluster_ddsbm() takes weights as igraph does", {
  trace <- function(...) cluster_ddsbm(..., seed = 1, draws = 20, threads = 2)$fit$trace
  weighted <- igraph::set_edge_attr(karate, "weight", value = 1:78)
  expect_identical(trace(weighted), trace(karate, weights = 1:78))
  expect_identical(trace(weighted, weights = NA), trace(karate))
  expect_false(identical(trace(weighted), trace(karate)))
  expect_refusal(trace(karate, weights = 1:3), "argument", "78 edges")
  expect_refusal(trace(karate, resolution = 2), "argument", "`k`")
})

test_that("a fit becomes a graph with its communities", {
  fit <- short_fit(igraph::set_edge_attr(karate, "weight", value = 1:78), prior = "planted")
  graph <- igraph::as.igraph(fit)
  expect_identical(igraph::V(graph)$community, unname(fit$membership))
  expect_identical(igraph::V(graph)$certainty, augment(fit)$probability)
  weights <- igraph::E(graph)$weight
  expect_equal(igraph::modularity(fit), igraph::modularity(graph, fit$membership, weights))
})
