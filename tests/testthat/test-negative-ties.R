signed_list <- data.frame(
  from = c("a", "a", "b", "c"), to = c("b", "c", "c", "d"), weight = c(2, -1, 1, -3)
)

signed_names <- function(network) {
  ties <- signed_ties(network, directed = FALSE)
  ends <- matrix(network$nodes[ties$edges], ncol = 2)
  sort(paste(pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2]), ties$weights))
}

test_that("every form of input gives the same negative ties", {
  graph <- igraph::graph_from_data_frame(signed_list, directed = FALSE)
  square <- igraph::as_adjacency_matrix(graph, attr = "weight")
  sizes <- transform(signed_list, weight = abs(weight))
  path <- withr::local_tempfile(fileext = ".graphml")
  igraph::write_graph(graph, path, "graphml")
  forms <- list(
    signed_list, graph, square, as.matrix(square), suppressMessages(ddsbm_read(path)),
    cbind(sizes, sign = c(1, -1, 1, -1)), cbind(sizes, Sign = c("+", "-", "Positive", "neg")),
    cbind(signed_list, sign = c(1, -1, 1, -1)), as.igraph(ddsbm_network(graph), full = TRUE),
    ddsbm_network(signed_list, nodes = c("d", "c", "b", "a")),
    data.frame(one = sizes$from, sign = c(1, -1, 1, -1), other = sizes$to, weight = sizes$weight),
    read_text(c(
      "a b {'weight': 2, 'sign': 1}", "a c {'sign': -1}", "b c {}", "c d {'sign': '-', 'weight': 3}"
    ))
  )
  for (form in forms) {
    expect_identical(signed_names(quiet_network(form)), c("a b 2", "a c -1", "b c 1", "c d -3"))
  }
  expect_false(is_directed(quiet_network(square)))
  expect_match(printed(ddsbm_network(graph)), "2 positive and 2 negative weighted edges")
})

test_that("signs come from graph files, and from a bare third column", {
  graph <- igraph::graph_from_data_frame(cbind(signed_list[1:2], sign = c(1, -1, 1, -1)), FALSE)
  expected <- c("a b 1", "a c -1", "b c 1", "c d -1")
  for (format in c("graphml", "gml")) {
    path <- withr::local_tempfile()
    igraph::write_graph(graph, path, format)
    expect_identical(signed_names(suppressMessages(ddsbm_read(path))), expected)
  }
  expect_identical(signed_names(read_text(c("a,b,+", "a,c,-", "b,c,+", "c,d,-"))), expected)
  expect_identical(signed_names(read_text(c("a b 1", "a c -1", "b c 1", "c d -1"))), expected)
})

test_that("enemies in a tiny component are not taken for a community", {
  friends <- cbind(igraph::as_data_frame(karate), sign = 1)
  foes <- data.frame(from = c(1, 2, 4, 5, 50), to = c(34, 33, 30, 24, 51), sign = -1)
  for (k in list(NULL, 2)) {
    expect_lt(coclustering(planted_fit(rbind(friends, foes), k = k))["50", "51"], 0.5)
  }
})

test_that("a sign that cannot be read is refused, and a lost one is told", {
  signed <- function(sign) ddsbm_network(cbind(signed_list[1:2], sign = sign))
  expect_refusal(signed(c("+", "-", "leo", "+")), "network", "row 3 is \"leo\"")
  expect_refusal(signed(c(1, NA, 1, 1)), "network", "row 2 is missing")
  expect_refusal(ddsbm_network(cbind(signed_list, sign = 1)), "network", "its sign is positive")
  expect_message(ddsbm_network(signed_list, weights = NA), "count as positive")
})

test_that("what cannot use negative ties refuses them", {
  expect_refusal(fit_quietly(signed_list[-1, ]), "argument", "prior = \"planted\"")
  expect_refusal(planted_fit(ddsbm_network(signed_list, neighbours = TRUE)), "argument", "nearest")
  expect_refusal(planted_fit(signed_list, resolution = "distinct"), "argument", "distinct")
  expect_refusal(select_k_clbic(signed_list), "network", "negative ties")
  fit <- planted_fit(signed_list, draws = 50)
  expect_refusal(simulate(fit), "argument", "negative ties")
  expect_refusal(predictive_check(fit), "argument", "negative ties")
})

test_that("dislikes find the groups where likes are too faint, or are none", {
  groups <- rep(1:2, 100)
  for (likes in list(c(6, 0.55), c(1.5, 0.6), c(0, 0.5))) {
    scores <- vapply(1:4, FUN.VALUE = 0, function(seed) {
      x <- withr::with_seed(seed, signed_survey(groups, likes, c(6, 0.03)))
      ari(with_lone_isolates(planted_fit(x, draws = 100)$membership), groups)
    })
    expect_gt(mean(scores), 0.85)
  }
})

test_that("random signs make no groups, even where every pair has one", {
  counts <- vapply(1:6, FUN.VALUE = 0, function(seed) {
    likes <- withr::with_seed(seed, drawn_pairs(matrix(0.5, 60, 60)))
    planted_fit(2 * likes - 1 + diag(60), draws = 200)$k
  })
  expect_gte(sum(counts == 1), 5)
})

test_that("a node that all dislike is no community", {
  groups <- rep(1:2, each = 30)
  x <- withr::with_seed(1, signed_survey(groups, c(10, 0.9), c(2, 0.1)))
  x[1, x[1, ] == 0] <- -1
  x[, 1] <- x[1, ]
  expect_equal(ari(planted_fit(quiet_network(x), draws = 200)$membership, groups), 1)
})

test_that("they work with layers, directions, `k`, `known` and a resolution", {
  withr::local_seed(1)
  groups <- rep(1:3, each = 30)
  likes <- drawn_pairs(group_chances(groups, 8, 0.9), directed = TRUE)
  # The second and the third dislike each other, so only one of them can join the first.
  are_foes <- outer(groups, groups, function(a, b) a != b & a + b != 3)
  dislikes <- drawn_pairs(0.15 * are_foes, directed = TRUE)
  network <- quiet_network(list(likes, -dislikes))
  found <- function(...) planted_fit(network, draws = 100, ...)$membership

  expect_equal(ari(found(), groups), 1)
  expect_equal(ari(found(k = 2), groups == 3), 1)
  expect_equal(ari(found(resolution = 0.05), groups == 3), 1)
  expect_equal(ari(found(known = c("1" = "x", "31" = "y"), directed = FALSE), groups), 1)
})

test_that("results show and use them", {
  groups <- rep(1:2, each = 30)
  x <- withr::with_seed(1, signed_survey(groups, c(8, 0.85), c(5, 0.05)))
  graph <- igraph::graph_from_adjacency_matrix(x, "undirected", weighted = "sign")
  found <- cluster_ddsbm(graph, seed = 1, draws = 200)
  fit <- found$fit
  is_inside <- outer(fit$membership, fit$membership, `==`)

  expect_equal(glance(fit)$negative_edges, sum(x < 0) / 2)
  expect_equal(sum(tidy(fit)$negative_edges), sum(x[is_inside] < 0) / 2)
  expect_equal(sum(connectivity(fit)$negative_edges), sum(x < 0) / 2)
  expect_match(printed(fit), "of the negative ties lie between communities")
  expect_equal(sum(igraph::E(as.igraph(fit))$weight), sum(x) / 2)

  beyond_chance <- function(x) sum((x - outer(rowSums(x), rowSums(x)) / sum(x))[is_inside])
  expect_equal(found$modularity, (beyond_chance(x > 0) - beyond_chance(x < 0)) / sum(x != 0))
  expect_equal(sum(predict(fit)), sum(x > 0), tolerance = 0.01)
  expect_equal(sum(predict(fit, sign = "negative")), sum(x < 0), tolerance = 0.01)
  expect_gt(holdout_score(fit, seed = 1)$auc, 0.6)

  newcomer <- data.frame(from = "new", to = c(1, 31, 2, 3, 4), sign = c(1, 1, -1, -1, -1))
  expect_identical(place_nodes(fit, newcomer)$community, fit$membership[[31]])
  expect_equal(glance(split_community(fit, 1))$nodes, sum(fit$membership == 1))
  for (plot in list(plot(fit), plot(fit, view = "communities"), plot(fit, type = "adjacency"))) {
    expect_match(plot$labels$caption, "[Nn]egative")
    expect_s3_class(ggplot2::ggplot_build(plot), "ggplot_built")
  }
})
