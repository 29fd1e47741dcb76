halves <- rep(1:2, each = 1500)
faint_halves <- function(...) {
  igraph::sample_sbm(3000, matrix(c(10, 2, 2, 10), 2) / 3000, c(1500, 1500), ...)
}
short_planted <- function(x, ...) planted_fit(x, ..., chains = 2, draws = 60)
names_after <- function(nodes, count) as.character(nodes + seq_len(count))
muted_among <- function(fit, nodes) intersect(fit$muted, as.character(nodes))

test_that("any number of hubs that link at random leaves faint groups as they were", {
  withr::local_seed(1)
  graph <- faint_halves()
  alone <- ari(short_planted(graph)$membership, halves)
  for (size in list(c(1, 2500), c(10, 300), c(200, 40), c(360, 20))) {
    fit <- short_planted(with_hubs(graph, size[1], size[2]))
    expect_identical(proper_k(fit), 2L)
    # Among many small hubs, a few favour one group by chance.
    expect_lt(length(muted_among(fit, 1:3000)), 0.2 * size[1] + 3)
    expect_gt(length(muted_among(fit, 3000 + 1:size[1])), 0.9 * size[1])
    expect_gt(ari(fit$membership[1:3000], halves), alone - 0.05)
    expect_lt(mean(augment(fit)$probability[-(1:3000)]), 0.6)
  }
})

test_that("small hubs seldom make two faint groups pass for one", {
  found <- vapply(1:12, FUN.VALUE = 0L, function(seed) {
    graph <- withr::with_seed(seed, with_hubs(four_blocks(6.2, 3.8), 60, 25))
    proper_k(planted_fit(graph, draws = 60))
  })
  expect_gte(sum(found == 4), 9)
})

test_that("nodes of any degree that link by chance are in the background", {
  withr::local_seed(14)
  graph <- with_hubs(four_blocks(18, 2), 30, 20)
  nodes <- augment(short_planted(graph))
  expect_gt(mean(nodes$background_probability[601:630]), 0.9)
  expect_lt(mean(nodes$background_probability[1:600]), 0.01)
  expect_lt(abs(mean(nodes$probability[601:630]) - 0.25), 0.1)
  expect_identical(unique(augment(short_planted(graph, muted = NA))$background_probability), 0)
  expect_null(augment(short_fit())$background_probability)
})

test_that("predictions and simulations give a hub's edges to no community", {
  withr::local_seed(15)
  fit <- short_planted(with_hubs(four_blocks(8, 2), 10, 300))
  chances <- predict(fit)
  is_inside <- outer(four_groups, four_groups, "==")
  expect_equal(mean(chances[1:600, 1:600][is_inside]), 8 / 150, tolerance = 0.1)
  expect_equal(mean(chances[1:600, 1:600][!is_inside]), 2 / 450, tolerance = 0.2)
  by_group <- tapply(chances[601, 1:600], four_groups, mean)
  expect_lt(max(by_group) / min(by_group), 1.15)

  simulated <- Reduce(`+`, lapply(simulate(fit, 20, seed = 1), igraph::as_adjacency_matrix)) / 20
  for (nodes in list(1:150, 601:610)) {
    expect_equal(sum(simulated[nodes, 151:600]), sum(chances[nodes, 151:600]), tolerance = 0.05)
  }
})

test_that("hubs that keep to a group are heard, also beside those that do not", {
  withr::local_seed(2)
  members <- with_hubs(faint_halves(), 5, 300, chances = c(5, 1)[halves])
  expect_identical(muted_among(short_planted(members), 3001:3005), character())

  fit <- short_planted(with_hubs(members, 10, 300))
  expect_identical(muted_among(fit, 3001:3015), names_after(3005, 10))
  expect_gt(min(augment(fit)$probability[3001:3005]), 0.95)
})

test_that("muting finds no groups in noise, and loses none that only its hubs show", {
  withr::local_seed(3)
  expect_identical(proper_k(short_planted(with_hubs(planted(2000, 1, 6), 10, 300))), 1L)

  heavy_tailed <- function(...) planted_with_hubs(..., sd = 1)
  gains <- replicate(24, {
    network <- faint(4, 8, 0.8, 4000, heavy_tailed)
    score <- function(...) ari(short_planted(network, ...)$membership, network$attributes$community)
    score() - score(muted = NA)
  })
  expect_gt(mean(gains), -0.03)
})

test_that("small hubs that are a seventh of a network are mostly muted", {
  withr::local_seed(1)
  chances <- matrix(c(10, 2.5, 2.5, 10), 2) / 300
  shares <- replicate(4, {
    fit <- short_planted(with_hubs(igraph::sample_sbm(600, chances, c(300, 300)), 100, 20))
    mean(augment(fit)$background_probability[-(1:600)])
  })
  expect_gt(mean(shares), 0.6)
})

test_that("noise that falls apart without its hubs is one community", {
  withr::local_seed(16)
  reach <- (1:3000)^-0.9
  k <- replicate(6, {
    graph <- igraph::sample_fitness(6000, reach)
    vapply(list(NULL, 1), function(scale) proper_k(short_planted(graph, resolution = scale)), 0L)
  })
  expect_gte(sum(k == 1), 11)
})

test_that("hubs that hold a community together are heard", {
  withr::local_seed(7)
  fans <- 1001:1200
  club <- c(rbind(rep(1201:1204, each = 200), fans), rbind(fans, sample(1000, 200, TRUE)))
  fit <- short_planted(igraph::add_edges(igraph::add_vertices(planted(1000, 4, 9, 0.9), 204), club))
  expect_identical(muted_among(fit, 1001:1204), character())
  expect_gt(ari(fit$membership, rep(1:5, c(250, 250, 250, 250, 204))), 0.95)

  hubs <- with_hubs(faint_halves(), 10, 300)
  with_leaves <- function(each) {
    spokes <- rbind(rep(3001:3010, each), 3010 + seq_len(10 * each))
    igraph::add_edges(igraph::add_vertices(hubs, 10 * each), spokes)
  }
  expect_length(muted_among(short_planted(with_leaves(400)), 3001:3010), 0)
  expect_length(muted_among(short_planted(with_leaves(150)), 3001:3010), 10)
})

test_that("hubs that keep to a camp are heard, whether its circles are nested in it or not", {
  withr::local_seed(10)
  finds_camps <- function(camp, follows) {
    fans <- rep(1:2000, follows)
    chosen <- ifelse(stats::runif(length(fans)) < 0.85, camp[fans], 3 - camp[fans])
    spokes <- rbind(fans, 2000 + 10 * (chosen - 1) + sample(10, length(fans), TRUE))
    circles <- planted(2000, 40, degree = 5)
    graph <- igraph::simplify(igraph::add_edges(igraph::add_vertices(circles, 20), spokes))
    fit <- planted_fit(graph, k = 2, draws = 50)
    length(muted_among(fit, 2001:2020)) == 0 && ari(fit$membership[1:2000], camp) > 0.6
  }
  expect_gte(sum(replicate(8, finds_camps(rep(1:2, each = 1000), follows = 2))), 7)
  expect_gte(sum(replicate(8, finds_camps(rep(1:2, 1000), follows = 12))), 7)
  # With one hub for each node, the camps are hardly likelier than hubs that link by chance.
  expect_gte(sum(replicate(12, finds_camps(rep(1:2, each = 1000), follows = 1))), 3)
})

test_that("hubs that link to all, but put their weight on one group, are heard", {
  withr::local_seed(11)
  of_rows <- rep_len(1:4, 800)
  of_columns <- rep_len(1:4, 820)
  is_inside <- outer(of_rows, of_columns, "==")
  means <- cbind(ifelse(is_inside[, 1:20], 20, 2), ifelse(is_inside[, -(1:20)], 0.02, 0.004))
  counts <- matrix(stats::rpois(length(means), means), 800)
  fit <- planted_fit(ddsbm_network(counts, format = "incidence"), draws = 50)
  expect_identical(intersect(muted_positions(fit), 801:820), integer())
  expect_gt(ari(fit$membership[1:800], of_rows), 0.95)
})

test_that("sparse groups are not merged beside muted hubs", {
  withr::local_seed(12)
  graph <- with_hubs(planted(1500, 4, degree = 6, inside = 0.78), 40, 400)
  k <- vapply(1:8, function(seed) planted_fit(graph, draws = 50, seed = seed)$k, 0L)
  expect_identical(k, rep(4L, 8))
})

test_that("a muted hub has no vote, so its leaves go by the sizes of the communities", {
  withr::local_seed(13)
  edges <- rbind(clouds(c(300, 100), 4)$edges, cbind(c(sample(400, 100), 402), 401))
  fit <- short_planted(ddsbm_network(edges, nodes = 1:402, neighbours = TRUE), muted = 401)
  sizes <- tabulate(fit$membership) / 402
  expect_length(sizes, 2)
  expect_equal(unname(membership_probabilities(fit)["402", ]), sizes)
})

test_that("a heavy hub does not hide the groups", {
  withr::local_seed(8)
  groups <- faint_halves()
  for (weight in c(5, 1000)) {
    weights <- rep(c(1, weight), c(igraph::ecount(groups), 150))
    graph <- with_weights(with_hubs(groups, 1, 150), weights)
    by_value <- suppressWarnings(
      short_planted(graph, weight_scale = "value", muted = 3001), classes = "ddsbm_warning_weights"
    )
    for (fit in list(short_planted(graph), by_value)) {
      expect_gt(ari(fit$membership[1:3000], halves), 0.6)
    }
  }
})

test_that("random hubs are found with directions, weights, features and two modes", {
  withr::local_seed(4)
  arcs <- igraph::as.directed(with_hubs(faint_halves(), 10, 300), "arbitrary")
  weighted <- with_weights(arcs, stats::runif(igraph::ecount(arcs), 1, 3))
  expect_length(muted_among(short_planted(weighted), 3001:3010), 10)

  features <- matrix(stats::rnorm(3010 * 3, c(halves, rep(1:2, 5))), ncol = 3)
  fit <- short_planted(with_hubs(faint_halves(), 10, 300), features = features)
  expect_true(fit$decided$uses_features)
  expect_length(muted_among(fit, 3001:3010), 10)
  expect_gt(ari(fit$membership[1:3000], halves), 0.7)

  # Both modes number their nodes from 1, so a hub's name is also that of a row.
  group <- rep(1:2, each = 300)
  chances <- cbind(ifelse(outer(group, group, "=="), 10, 2) / 600, matrix(0.3, 600, 6))
  is_member <- chances > stats::runif(length(chances))
  dimnames(is_member) <- list(7:606, 1:606)
  fit <- short_planted(ddsbm_network(is_member, format = "incidence"))
  expect_true(all(1201:1206 %in% muted_positions(fit)))
  expect_gt(ari(fit$membership[1:1200], c(group, group)), 0.6)
})

test_that("random hubs change neither the scale nor the groups of a real network", {
  withr::local_seed(5)
  for (name in c("lastfm_asia", "digits_knn", "polblogs")) {
    network <- real_network(name)
    nodes <- length(network$nodes)
    graph <- igraph::make_graph(t(network$edges), nodes, directed = FALSE)
    alone <- planted_fit(graph)
    fit <- planted_fit(with_hubs(graph, 15, 700))
    truth <- replace(network$attributes$label, is.na(alone$membership), NA)
    score <- function(fit) ari(fit$membership[1:nodes], truth)

    expect_true(all(names_after(nodes, 15) %in% fit$muted))
    expect_identical(fit$settings$resolution, alone$settings$resolution)
    expect_gt(score(fit), score(alone) - 0.05)
  }
})

test_that("a cloud whose central points are muted is still a graph of neighbours", {
  withr::local_seed(9)
  for (kind in c("plain", "directed", "fuzzy")) {
    cloud <- clouds(1000, 40, neighbours = 8, kind = kind)
    is_central <- rank(-tabulate(cloud$edges), ties.method = "first") <= 30
    fit <- suppressMessages(short_planted(cloud, muted = is_central))
    expect_identical(fit$settings$resolution, "distinct")
    expect_identical(fit$k, 1L)
  }
  k <- replicate(10, {
    suppressMessages(short_planted(clouds(1000, 40, neighbours = 8, kind = "fuzzy")))$k
  })
  expect_gte(sum(k == 1), 9)
})

test_that("a given node is held in the background, where its edges say nothing", {
  fit <- planted_fit(muted = c(34, 1))
  expect_identical(augment(fit)$background_probability[c(1, 34)], c(1, 1))
  # Without them, node 3 is in the background in half of the draws.
  expect_match(printed(fit), "nodes are muted: 1, (3, )?34\\.")

  # Their labels follow the sizes, so they are with any node as often as another node is.
  together <- coclustering(fit)
  expect_lt(max(abs(together[1, 2:33] - together[34, 2:33])), 0.05)
})

test_that("muted hubs are named, and fits with them can be repeated and pooled", {
  withr::local_seed(6)
  graph <- with_hubs(planted(300, 3, degree = 8), 6, 150)
  fit <- short_planted(graph, resolution = 1)
  hubs <- names_after(300, 6)
  expect_identical(fit$muted, hubs)
  expect_match(printed(fit), "6 nodes link as if by chance, and are muted", fixed = TRUE)
  expect_identical(intersect(summary(fit)$uncertain$node, hubs), character())

  again <- function(...) allow_unsettled(update(fit, ...))
  expect_identical(allow_unsettled(combine_fits(fit, again(seed = 2)))$muted, hubs)
  expect_identical(again(threads = 1)$stored, fit$stored)
  expect_identical(do.call(ddsbm_fit, c(list(graph), fit$settings))$stored, fit$stored)
  parts <- c("muted", "stored")
  expect_identical(again(resolution = 0.8)[parts], short_planted(graph, resolution = 0.8)[parts])

  unmuted <- again(muted = NA, seed = 3)
  expect_identical(unmuted$muted, character())
  expect_refusal(combine_fits(fit, unmuted), "combine", "differs from fit 1 in `muted`")

  # Three edges to hubs say less than one to a member.
  placed <- place_nodes(fit, data.frame(from = "new", to = c(hubs[1:3], "1")))
  expect_identical(placed$community, fit$membership[["1"]])
})

test_that("given nodes stay muted wherever the model can mute them", {
  fit <- planted_fit(muted = igraph::degree(karate) > 15, draws = 50)
  muted_in <- function(code) allow_unsettled(code)$muted
  expect_identical(muted_in(update(fit, k = 2)), c("1", "34"))
  expect_identical(intersect(muted_in(update(fit, muted = NULL)), c("1", "34")), character())
  expect_identical(muted_in(update(fit, prior = "diagonal")), character())
  expect_identical(muted_in(update(fit, degree_correction = FALSE)), character())

  home <- fit$membership[["1"]]
  members <- names(which(fit$membership == home))
  expect_identical(muted_in(split_community(fit, home)), intersect(c("1", "34"), members))
})

test_that("`muted` is checked, and goes by name wherever it has names", {
  muted_by <- function(muted) {
    as.character(which(planted_fit(muted = muted, draws = 10)$settings$muted))
  }
  expect_identical(muted_by(stats::setNames(1:34 == 1, 34:1)), "34")
  expect_identical(muted_by(igraph::V(karate)[2:3]), c("2", "3"))
  expect_identical(muted_by(FALSE), character())

  expect_refusal(planted_fit(muted = "Ann"), "argument", "names nodes that are not in the network")
  expect_refusal(planted_fit(muted = TRUE), "argument", "TRUE or FALSE for each of the 34 nodes")
  expect_refusal(short_fit(muted = 1), "argument", "Only the planted prior with degree correction")
  expect_refusal(planted_fit(muted = 1, degree_correction = FALSE), "argument", "Only the planted")
})
