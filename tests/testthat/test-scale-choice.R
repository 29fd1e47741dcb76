quick_fit <- function(x, ...) planted_fit(x, ..., draws = 50)

expect_scale <- function(network, scale, least_ari = NULL, ...) {
  fit <- suppressMessages(quick_fit(network, ...), classes = "ddsbm_message_resolution")
  expect_identical(fit$settings$resolution, scale)
  if (!is.null(least_ari)) {
    expect_gt(ari(fit$membership, fit$network$attributes[[1]]), least_ari)
  }
  invisible(fit)
}

test_that("one cloud is one community, in few dimensions or many", {
  withr::local_seed(1)
  for (dimensions in c(4, 10, 30)) {
    for (kind in c("plain", "shared", "fuzzy")) {
      cloud <- clouds(1500, dimensions, neighbours = 15, kind = kind)
      fit <- expect_scale(cloud, "distinct", chains = 2)
      expect_identical(fit$k, 1L)
    }
  }
})

test_that("citations with a venue for each paper are no graph of neighbours", {
  withr::local_seed(1)
  papers <- real_network("pubmed")
  count <- length(papers$nodes)
  venues <- cbind(seq_len(count), count + sample(40, count, TRUE))
  expect_scale(ddsbm_network(rbind(papers$edges, venues)), "joined", chains = 2)
})

test_that("a chosen scale that leaves one distinct group says so, and what else to try", {
  withr::local_seed(1)
  cloud <- clouds(400, 4)
  said <- expect_message(fit <- quick_fit(cloud), class = "ddsbm_message_resolution")
  expect_identical(fit$k, 1L)
  expect_match(conditionMessage(said), "one distinct group.*resolution = 1.*neighbours = FALSE")
  expect_gt(quick_fit(cloud, resolution = 1)$k, 1)

  # The user who has called it a graph of neighbours is not asked whether it is one.
  declared <- advice_of(quick_fit(ddsbm_network(cloud, neighbours = TRUE)))
  expect_match(declared, "one distinct group")
  expect_no_match(declared, "neighbours = FALSE")

  expect_identical(expect_silent(quick_fit(cloud, resolution = "distinct"))$k, 1L)
  expect_silent(quick_fit(cloud, k = 1))
  expect_silent(quick_fit(clouds(c(300, 200), 4)))
  expect_silent(quick_fit(ddsbm_network(cliques(1, 10), neighbours = TRUE)))
})

test_that("clouds are found in many dimensions, by any kind of neighbours", {
  withr::local_seed(1)
  for (dimensions in c(20, 50)) {
    points <- cloud_points(c(600, 400, 200), dimensions)
    cloud <- rep(1:3, c(600, 400, 200))
    for (kind in c("plain", "directed", "shared", "fuzzy")) {
      expect_gt(ari(quick_fit(neighbour_graph(points, cloud, 15, kind))$membership, cloud), 0.95)
    }
  }
})

test_that("one sparse cloud is joined, but not many clouds that all overlap", {
  withr::local_seed(1)
  expect_identical(expect_scale(clouds(2000, 4, neighbours = 6), "distinct")$k, 1L)
  overlapping <- clouds(rep(150, 8), 20, apart = 4.25, neighbours = 15)
  expect_identical(expect_scale(overlapping, "distinct", 0.7)$k, 8L)
  expect_scale(overlapping, "distinct", 0.7, k = 8)
})

test_that("the choice minds neither the unit of the weights nor one stray node", {
  scaled <- function(name, change) {
    graph <- igraph::as.igraph(real_network(name), full = TRUE)
    with_weights(graph, change(igraph::E(graph)$weight))
  }
  expect_scale(scaled("thiers2011", function(w) log1p(w) / max(log1p(w))), "finest", 0.8)
  expect_scale(scaled("sc_baron_mouse1", function(w) 100 * w), "distinct", 0.7)

  withr::local_seed(1)
  cloud <- igraph::as.igraph(clouds(400, 4))
  expect_scale(igraph::add_edges(igraph::add_vertices(cloud, 1, name = "x"), c(1, 401)), "distinct")
})

test_that("many small clouds stay apart", {
  withr::local_seed(1)
  expect_gt(expect_scale(clouds(rep(40, 100), 10, neighbours = 15), "distinct")$k, 85)
})

test_that("k on a graph of neighbours does not cut the largest cloud", {
  withr::local_seed(1)
  network <- clouds(c(1500, 200, 50, 25, 25), 10, neighbours = 15)
  fit <- expect_scale(network, "distinct", 0.98, k = 5)
  expect_match(printed(fit), "5 distinct communities, as asked")
  expect_identical(do.call(ddsbm_fit, c(list(network), fit$settings))$stored, fit$stored)
  for (k in c(1L, 3L, 8L)) {
    expect_identical(unique(c(allow_unsettled(update(fit, k = k))$trace$k)), k)
  }
})

test_that("a k above the number of clouds divides a cloud", {
  withr::local_seed(1)
  for (run in 1:3) {
    network <- clouds(rep(300, 4), 8, apart = 4.25, neighbours = 15)
    for (k in 5:6) {
      sizes <- tabulate(quick_fit(network, k = k)$membership)
      expect_length(sizes, k)
      expect_gt(min(sizes), 15)
    }
  }

  # The known points of a cloud lie in both its halves.
  known <- replace(rep(1:4, each = 300), seq_len(1200) %% 30 != 0, NA)
  fit <- expect_scale(network, "distinct", k = 6, known = known)
  expect_identical(fit$k, 6L)
  expect_identical(ari(fit$membership, known), 1)
})

test_that("classes whose pupils each have a second class are no graph of neighbours", {
  withr::local_seed(1)
  for (count in c(12, 20, 30)) {
    class <- rep(seq_len(count), each = 30)
    visits <- outer(sample(count, length(class), TRUE), class, "==")
    chances <- ifelse(outer(class, class, "=="), 0.7, ifelse(visits | t(visits), 0.2, 0.02))
    linked <- upper.tri(chances) & stats::runif(length(chances)) < chances
    school <- ddsbm_network(linked | t(linked), nodes = data.frame(id = seq_along(class), class))
    expect_scale(school, "finest", 0.99)
  }
})

test_that("many blocks that all link alike are distinct", {
  withr::local_seed(1)
  blocks <- planted(1200, 40, degree = 40, inside = 0.4)
  fit <- quick_fit(blocks, resolution = "distinct")
  expect_gt(ari(fit$membership, rep(1:40, each = 30)), 0.99)
})

test_that("nested and chained blocks keep their finest groups", {
  withr::local_seed(1)
  expect_scale(sample_blocks(rep(30, 16), nested_rates(4, 30, c(24, 4, 1))), "finest", 0.95)
  chain <- diag(0.5, 40) + 0.02 * (abs(outer(1:40, 1:40, "-")) == 1)
  expect_scale(sample_blocks(rep(60, 40), chain), "finest", 0.95)
  expect_scale(cliques(200, 12, is_ring = TRUE), "finest", 0.999)

  for (size in c(30, 70)) {
    rates <- nested_rates(8, size)
    class <- rep(1:32, each = size)
    arcs <- igraph::sample_sbm(32 * size, rates / 2, rep(size, 32), directed = TRUE)
    is_member <- rates[class, class] > stats::runif(length(class)^2)
    table <- ddsbm_network(is_member, format = "incidence")
    for (network in list(sample_blocks(rep(size, 32), rates), arcs, table)) {
      fit <- expect_scale(network, "finest")
      expect_gt(ari(fit$membership, rep_len(class, length(fit$membership))), 0.95)
    }
  }
})

test_that("real networks get the scale that suits them", {
  for (name in c("digits_knn", "sc_baron_mouse1", "sc_rnamix")) {
    expect_scale(real_network(name), "distinct", 0.7)
  }
  expect_scale(real_network("lastfm_asia"), "joined", 0.5)
  for (name in c("macaque", "thiers2011", "football", "highschool2013")) {
    expect_scale(real_network(name), "finest", 0.45)
  }
  expect_scale(ddsbm_network(real_network("thiers2011"), weights = NA), "finest", 0.8)
  for (name in c("thiers2011", "highschool2013")) {
    school <- igraph::as.igraph(real_network(name), full = TRUE)
    expect_scale(with_weights(school, log1p(igraph::E(school)$weight)), "finest", 0.8)
  }
})

test_that("a small network's overlapping groups are not joined", {
  withr::local_seed(1)
  for (run in 1:3) {
    expect_scale(overlapping(40, 25), "finest", 0.9)
  }
})

test_that("separate pairs add communities, but none that call for joining", {
  amherst <- igraph::delete_vertex_attr(igraph::as.igraph(real_network("fb100_amherst")), "name")
  withr::local_options(ddsbm.tuning = list(least_pattern = 0))
  pairs <- igraph::make_graph(1:80, directed = FALSE)
  fit <- planted_fit(amherst + pairs, chains = 2, warmup = 0, draws = 1)
  expect_match(fit$plan$reason[fit$plan$decision == "scale"], "few enough")
})

test_that("the user may say whether it is a graph of neighbours", {
  withr::local_seed(1)
  cloud <- clouds(400, 4)
  expect_gt(expect_scale(ddsbm_network(cloud, neighbours = FALSE), "finest")$k, 3)
  expect_scale(ddsbm_network(karate, neighbours = TRUE), "distinct")
  expect_true(read_text(c("a,b", "b,c"), neighbours = TRUE)$is_neighbours)
  expect_refusal(ddsbm_network(karate, neighbours = "yes"), "argument", "neighbours")
})

test_that("a prior or a limit on the number of communities asks for the finest", {
  withr::local_seed(1)
  cloud <- clouds(400, 4)
  fit <- expect_scale(cloud, "finest", k_max = 50)
  expect_identical(follow(printed(fit), fit)$k, 1L)
  expect_scale(cloud, "finest", k_prior = rep(1, 50))
})

test_that("a fit says what it chose, and keeps that until asked to choose again", {
  withr::local_seed(1)
  fit <- expect_scale(clouds(c(300, 200), 4), "distinct", 0.99)
  expect_match(printed(fit), "distinct groups, as this is a graph of nearest neighbours")
  expect_no_match(printed(fit), "finest")
  finest <- allow_unsettled(update(fit, resolution = "finest"))
  expect_equal(finest$k, fit$decided$fine_communities, tolerance = 0.25)

  scale_after <- function(fit, ...) {
    allow_unsettled(update(fit, ..., warmup = 0, draws = 2))$settings$resolution
  }
  expect_identical(scale_after(fit, k_max = 50), "distinct")
  expect_identical(scale_after(fit, prior = "conjugate"), "finest")
  expect_identical(scale_after(finest, seed = 2), "finest")
  expect_identical(scale_after(finest, k = 2), "finest")
  expect_identical(scale_after(finest, resolution = NULL), "distinct")
  expect_identical(scale_after(update(fit, resolution = 0.01), k = 2), "distinct")
  expect_match(printed(update(fit, seed = 2)), "as this is a graph of nearest")

  # With edges hidden, a new choice could differ.
  fit$network$is_neighbours <- FALSE
  expect_identical(refit(fit, fit$network, list(seed = 2))$settings$resolution, "distinct")
})

test_that("the paper's model points to the planted prior before a long wait", {
  withr::local_seed(1)
  advice <- function(...) advice_of(ddsbm_fit(..., chains = 1, warmup = 0, draws = 1))
  expect_match(advice(planted(5000, 4)), "is large.*prior = \"planted\"")
  hubs <- planted_with_hubs(300, 2, sd = 1)
  expect_match(advice(hubs), "has hubs")
  expect_s3_class(advice(hubs, prior = "diagonal"), "ddsbm_fit")
  expect_s3_class(advice(hubs, degree_correction = TRUE), "ddsbm_fit")
  expect_s3_class(advice(planted(300, 2)), "ddsbm_fit")
})
