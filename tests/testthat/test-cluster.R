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
  trace <- function(...) {
    allow_unsettled(cluster_ddsbm(..., seed = 1, draws = 20, threads = 2))$fit$trace
  }
  weighted <- igraph::set_edge_attr(karate, "weight", value = 1:78)
  expect_identical(trace(weighted), trace(karate, weights = 1:78))
  expect_identical(trace(weighted, weights = NA), trace(karate))
  expect_false(identical(trace(weighted), trace(karate)))
  expect_refusal(trace(karate, weights = 1:3), "argument", "78 edges")
})

test_that("a fit becomes a graph with its communities", {
  fit <- short_fit(igraph::set_edge_attr(karate, "weight", value = 1:78), prior = "planted")
  graph <- igraph::as.igraph(fit)
  expect_identical(igraph::V(graph)$community, unname(fit$membership))
  expect_identical(igraph::V(graph)$certainty, augment(fit)$probability)
  weights <- igraph::E(graph)$weight
  expect_equal(igraph::modularity(fit), igraph::modularity(graph, fit$membership, weights))
})

quick <- function(...) cluster_ddsbm(..., draws = 50, seed = 1, threads = 2)

test_that("the calls of Leiden and Louvain run with the word swapped", {
  resolution_of <- function(...) suppressMessages(quick(karate, ...))$fit$settings$resolution
  weights <- rep(1:2, 39)
  expect_identical(resolution_of(), "finest")
  expect_identical(resolution_of("modularity"), 1)
  expect_identical(resolution_of(objective_function = "modularity", resolution_parameter = 2), 2)
  expect_identical(resolution_of("modularity", NULL, 0.5), 0.5)
  expect_identical(resolution_of(weights, 0.5), 0.5)
  expect_identical(resolution_of(NULL, 0.5), 0.5)
  expect_identical(quick(karate, weights)$fit, quick(karate, weights = weights)$fit)
  expect_length(quick(karate, "modularity", k = 3), 3)
  expect_length(quick(karate, initial_membership = rep(1:2, 17))$fit$settings$init, 34)

  said <- capture_messages(quick(karate, "modularity", n_iterations = 10, beta = 0.1))
  expect_match(said, "n_iterations.*beta.*unused")
  expect_message(quick(karate, resolution_parameter = 1), "CPM")
  expect_message(quick(karate, resolution = 0.1), "CPM")
  expect_silent(quick(karate, "modularity", resolution = 0.1))
  expect_refusal(quick(karate, "CPM"), "argument", "cluster_ddsbm(graph, \"modularity\"")
  expect_refusal(quick(karate, vertex_weights = rep(1, 34)), "argument", "nearest call")
})

test_that("the result and its fit have one partition, with the same numbers", {
  withr::local_seed(1)
  sparse <- planted(600, 4, degree = 3, inside = 0.9)
  calls <- list(
    list(), list(resolution = 1), list(resolution = "distinct"), list(k = 3),
    list(resolution = 1, degree_correction = FALSE), list(degree_correction = FALSE),
    list(prior = "diagonal", warmup = 20)
  )
  for (arguments in calls) {
    groups <- suppressMessages(allow_unsettled(rlang::exec(quick, sparse, !!!arguments)))
    has_label <- unname(!is.na(groups$fit$membership))
    expect_equal(groups$membership[has_label], unname(groups$fit$membership[has_label]))
    expect_equal(groups$membership[!has_label], groups$fit$k + seq_len(sum(!has_label)))
    expect_identical(groups$certainty, augment(groups$fit)$probability)
  }
  alone <- quick(igraph::make_empty_graph(4, directed = FALSE))
  expect_equal(alone$membership, 1:4)
  expect_match(printed(summary(alone$fit)), "scale: joined. The network has no edges")
})

test_that("a small separate component stands alone, and every reader of the fit knows why", {
  withr::local_seed(1)
  graph <- planted(600, 2, degree = 8, inside = 0.9)
  fit <- planted_fit(Reduce(`+`, rep(list(igraph::make_full_graph(2)), 5), graph), resolution = 1)
  expect_match(printed(fit), "2 communities at resolution 1. Beside them are 5 small separate")
  pairs <- tidy(fit)[3:7, ]
  expect_identical(pairs$certainty, rep(1, 5))
  expect_identical(pairs$caution, rep("a separate component", 5))
  expect_identical(names(split_community(fit, 7)$membership), c("609", "610"))
  placed <- place_nodes(fit, data.frame(from = "new", to = "603"))
  expect_identical(c(placed$community, placed$certainty), c(fit$membership[["603"]], 1))

  rates <- coef(fit)
  expect_true(all(rates[3:7, 1:2] < rates[1, 1] / 5 & diag(rates)[3:7] > rates[1, 1]))
  # No edge was seen between them, which does not rule out one.
  expect_equal(sum(predict(fit)[601:610, 1:600]), 5, tolerance = 0.02)

  skip_if_not_installed("ggplot2")
  leaves <- ggplot2::layer_scales(plot(fit, type = "tree"))$y$labels
  expect_setequal(sub(" .*", "", leaves), c("1", "2", "small"))
})

test_that("the result keeps Leiden's promises", {
  withr::local_seed(1)
  sparse <- planted(600, 2, degree = 3, inside = 0.95)
  groups <- quick(sparse, "modularity")
  parts <- igraph::components(igraph::delete_edges(sparse, which(igraph::crossing(groups, sparse))))
  expect_identical(length(groups), as.integer(parts$no))
  is_linked <- igraph::degree(sparse) > 0
  chances <- membership_probabilities(groups$fit, partition = groups$membership)
  own <- cbind(which(is_linked), groups$membership[is_linked])
  expect_equal(unname(groups$certainty[is_linked]), chances[own])

  multiple <- igraph::add_edges(karate, c(1, 1, 1, 2, 5, 5))
  multiple <- igraph::set_vertex_attr(multiple, "type", value = 1:34 > 17)
  multiple <- igraph::set_edge_attr(multiple, "score", value = 81:1)
  for (weights in list(NULL, 1:81)) {
    groups <- suppressMessages(quick(multiple, weights = weights))
    expected <- igraph::modularity(multiple, groups$membership, weights = weights)
    expect_equal(igraph::modularity(groups), expected)
  }
})

test_that("group_ddsbm() follows group_louvain(), and works only in a verb", {
  skip_if_not_installed("tidygraph")
  # One graph is four cliques. The other is complete, and only its weights show two groups.
  clique <- rep(1:4, c(12, 10, 8, 6))
  pair <- c(1, 2, 1, 2)[clique]
  graph <- tidygraph::as_tbl_graph(igraph::make_full_graph(36))
  ends <- igraph::as_edgelist(graph)
  is_within <- function(group) group[ends[, 1]] == group[ends[, 2]]
  weighted <- igraph::set_edge_attr(graph, "ties", value = ifelse(is_within(pair), 10, 1))
  separate <- igraph::delete_edges(graph, which(!is_within(clique)))
  grouped <- function(graph, ...) {
    graph <- tidygraph::as_tbl_graph(graph)
    tidygraph::pull(tidygraph::mutate(graph, g = group_ddsbm(..., seed = 1, threads = 2)), "g")
  }
  expect_equal(grouped(separate), clique)
  expect_equal(grouped(weighted, weights = 2 * .data$ties), pair)
  expect_setequal(grouped(weighted, weights = .data$ties, n_groups = 3), 1:3)
  expect_equal(grouped(weighted, weights = .data$ties, resolution = 0.01), rep(1, 36))

  edges <- tidygraph::activate(tidygraph::as_tbl_graph(separate), "edges")
  edges <- tidygraph::mutate(edges, g = group_ddsbm(resolution = 1, seed = 1)[.data$from])
  expect_equal(tidygraph::pull(edges, "g"), clique[igraph::as_edgelist(separate)[, 1]])
  expect_refusal(group_ddsbm(), "argument", "inside a tidygraph verb")
})

test_that("a Seurat object is taken as it is", {
  skip_if_not_installed("SeuratObject")
  cells <- SeuratObject::pbmc_small
  groups <- expect_silent(quick(cells, resolution = 1))
  expect_identical(names(groups$certainty), colnames(cells))
  added <- SeuratObject::AddMetaData(cells, data.frame(augment(groups$fit), row.names = "node"))
  expect_identical(added$community, groups$fit$membership)
  expect_true(ddsbm_network(cells)$is_neighbours)
  graphs <- methods::slot(cells, "graphs")
  methods::slot(cells, "graphs") <- c(graphs, other_snn = graphs$RNA_snn)
  expect_message(ddsbm_network(cells), "RNA_snn")
  methods::slot(cells, "graphs") <- list()
  expect_refusal(ddsbm_fit(cells), "network", "FindNeighbors()")
})

test_that("bluster takes it as its function", {
  skip_if_not_installed("bluster")
  withr::local_seed(1)
  cloud <- rep(1:3, each = 60)
  points <- matrix(stats::rnorm(900), 180) + 8 * diag(5)[cloud, ]
  for (arguments in list(list(), list(resolution = 0.5))) {
    param <- bluster::NNGraphParam(cluster.fun = cluster_ddsbm, cluster.args = arguments)
    found <- bluster::clusterRows(points, param)
    expect_true(all(rowSums(table(found, cloud) > 0) == 1))
  }
  expect_identical(nlevels(found), 3L)
})
