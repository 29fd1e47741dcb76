quick_fit <- function(x, ...) suppressMessages(planted_fit(x, ..., chains = 2, draws = 100))

# Cliques among the nodes of each label, with one edge from each to the next. The ends of that
# edge could pass for background, and these tests need every node sure.
clique_fit <- function(labels) {
  pairs <- which(outer(labels, labels, "==") & upper.tri(diag(length(labels))), arr.ind = TRUE)
  firsts <- which(!duplicated(labels))
  ends <- rbind(pairs, cbind(firsts[-1], firsts[-length(firsts)]))
  quick_fit(data.frame(from = names(labels)[ends[, 1]], to = names(labels)[ends[, 2]]), muted = NA)
}

test_that("attributes are ranked by what they say, and not by their number of values", {
  withr::local_seed(1)
  fit <- quick_fit(planted(400, 4))
  group <- fit$network$attributes$community
  people <- data.frame(
    id = 400:1, same = letters[rev(group)], level = rev(group) + stats::rnorm(400, sd = 0.4),
    code = factor(sample(200, 400, TRUE)), own = paste0("p", 1:400), flat = 1, none = NA
  )
  found <- explain_communities(fit, people)
  expect_identical(found$attribute[1:2], c("same", "level"))
  expect_equal(found$score[1], 1)
  expect_identical(found$p_value[1:2], c(0.001, 0.001))
  expect_lt(max(abs(found$score[-(1:2)])), 0.03)
  expect_identical(found$nodes[found$attribute == "none"], 0L)

  coded <- explain_communities(fit, transform(people, code = as.integer(code)))
  expect_output(print(coded), "Taken as measurements: code.", fixed = TRUE)

  cells <- plot(found)$data
  expect_setequal(cells$share[startsWith(as.character(cells$title), "same")], 0:1)
  expect_refusal(explain_communities(fit, "age"), "argument", "no attribute")
  expect_refusal(explain_communities(quick_fit(karate)), "argument", "no attribute")
})

test_that("a number that parts unequal communities scores as their labels do", {
  withr::local_seed(1)
  fit <- quick_fit(sample_blocks(c(80, 20), diag(0.4, 2) + 0.02))
  numbers <- data.frame(size = 10 * rep(2:1, c(80, 20)) + stats::runif(100))
  expect_equal(explain_communities(fit, numbers)$score, 1)
})

test_that("on Caltech the dorm comes first, the year shows, and the school is near 0", {
  found <- explain_communities(quick_fit(real_network("fb100_caltech_attrs")))
  expect_identical(found$attribute[1], "label")
  expect_lt(found$p_value[found$attribute == "year"], 0.01)
  expect_lt(abs(found$score[found$attribute == "high_school"]), 0.02)
})

test_that("an attribute's name serves as a partition and as known labels, and is then marked", {
  network <- cliques(3, 6)
  network$attributes$seen <- replace(rep(NA, 18), c(1, 7), c("a", "b"))
  fit <- quick_fit(network, known = "seen")
  expect_named(fit$known, c("a", "b"))
  found <- explain_communities(fit)
  expect_identical(found$used_as[match(c("seen", "community"), found$attribute)], c("known", NA))

  expect_identical(augment(fit, partition = "community")$community, rep(1:3, each = 6))
  expect_message(groups <- tidy(fit, partition = "seen"), "16 nodes")
  expect_identical(groups$size, c(1L, 1L, 16L))
  earlier <- c(fit$membership[-1], gone = 2L)
  expect_identical(suppressMessages(tidy(fit, partition = earlier))$size[4], 1L)
  expect_refusal(tidy(fit, partition = "sen"), "argument", "no attribute")
})

test_that("tracks last through a split and a merge, and only a mover has moved", {
  first <- stats::setNames(rep(1:4, c(30, 14, 12, 10)), paste0("n", 1:66))
  second <- c(replace(first, c(1:13, 31, 57:66), rep(c(5, 1, 3), c(13, 1, 10)))[-20], new = 2)
  tracks <- track_communities(list(may = clique_fit(first), june = clique_fit(second)))
  june <- tracks[tracks$wave == "june", ]
  at <- match(c("n1", "n14", "n31", "n32", "n45", "n57", "new"), june$node)

  expect_identical(june$track[at], c(5L, 1L, 1L, 2L, 3L, 3L, 2L))
  expect_identical(
    june$change[at], c("split", "split", "moved", "stayed", "merged", "merged", "arrived")
  )
  expect_identical(june$node[which(june$moved > 0.05)], "n31")
  expect_true(all(is.na(tracks$moved[tracks$wave == "may"])))
  expect_identical(plot(tracks)$data$size, c(30L, 14L, 12L, 10L, 17L, 14L, 22L, 13L))

  expect_refusal(track_communities(clique_fit(first)), "argument", "two or more")
  expect_refusal(track_communities(list(clique_fit(first), 1)), "argument", "fits[[2]]")
})

test_that("the larger part of a community has moved if it joins another", {
  first <- stats::setNames(rep(1:2, c(20, 18)), paste0("n", 1:38))
  tracks <- track_communities(list(clique_fit(first), clique_fit(replace(first, 1:11, 2))))
  later <- tracks[tracks$wave == 2, ]
  expect_setequal(later$node[later$change == "moved"], paste0("n", 1:11))
  expect_identical(later$track[later$node == "n20"], 1L)
})

test_that("one community beside small separate components shows no move", {
  withr::local_seed(1)
  wave <- function() quick_fit(side_by_side(planted(200, 1, 8), igraph::make_graph(1:6)))
  tracks <- suppressMessages(track_communities(list(wave(), wave())))
  expect_true(all(is.na(tracks$moved)))
})

test_that("doubt is not taken for movement, and most movers are found", {
  withr::local_seed(1)
  expect_lt(mean(move_claims(quick_fit, 0, c(6.2, 3.8))$claim > 0.5), 0.02)
  nodes <- move_claims(quick_fit, 0.1)
  expect_gt(mean(nodes$claim[nodes$is_so] > 0.5), 0.7)
  expect_lt(abs(mean(nodes$claim) - mean(nodes$is_so)), 0.03)
})

test_that("where the communities are barely detectable, no move is claimed", {
  withr::local_seed(1)
  claims <- unlist(replicate(5, move_claims(quick_fit, 0, c(2.5, 0.75))$claim, simplify = FALSE))
  expect_lt(mean(claims > 0.5 & !is.na(claims)), 0.01)

  fits <- replicate(2, quick_fit(four_blocks(2.5, 0.75), k = 4), simplify = FALSE)
  expect_message(tracks <- track_communities(fits), "fits 1 and 2", class = "ddsbm_message_tracks")
  expect_true(all(is.na(tracks$moved) & tracks$change %in% c(NA, "arrived")))
  expect_identical(is.na(tracks$track), is.na(tracks$community))

  whole <- quick_fit(cliques(1, 10))
  expect_identical(track_communities(list(whole, whole))$moved, rep(NA_real_, 20))
})

test_that("small separate components do not hide who has moved", {
  withr::local_seed(1)
  pairs <- igraph::make_graph(1:200, directed = FALSE)
  fits <- lapply(list(c(50, 50, 50, 50), c(45, 55, 50, 50)), function(sizes) {
    quick_fit(sample_blocks(sizes, diag(0.3, 4) + 0.01) + pairs, resolution = 1)
  })
  expect_identical(subset(track_communities(fits), change == "moved")$node, as.character(46:50))
})

test_that("groups that two fits have joined in different ways have not moved", {
  withr::local_seed(1)
  fits <- lapply(list(c(1, 1, 2, 2), c(1, 2, 1, 2)), function(joined) {
    quick_fit(four_blocks(9, 3.5), known = joined[four_groups], k = 2)
  })
  expect_false(any(track_communities(fits)$change == "moved", na.rm = TRUE))
})

test_that("a whole new community fits no old one, though it links to them", {
  withr::local_seed(1)
  edges <- igraph::as_data_frame(igraph::sample_sbm(250, diag(0.2, 5) + 0.03, rep(50, 5)))
  is_new <- edges$to > 200
  placed <- place_nodes(quick_fit(edges[!is_new, ]), edges[is_new, ])
  expect_gt(mean(placed$caution %in% "fits no community"), 0.9)
})

test_that("a placed node gets what a fit of the whole network says of it", {
  withr::local_seed(1)
  for (name in c("hubs", "weights that are higher inside", "directions", "two modes")) {
    graph <- igraph::as.igraph(block_models[[name]](), full = TRUE)
    new <- sample(igraph::V(graph)$name, 30)
    edges <- igraph::as_data_frame(graph)
    fit <- quick_fit(igraph::delete_vertices(graph, new))
    placed <- place_nodes(fit, edges[edges$from %in% new | edges$to %in% new, ])

    whole <- quick_fit(graph)
    same <- true_communities(whole$membership[names(fit$membership)], fit$membership)
    own <- same[match(placed$community, fit$membership)]
    said <- membership_probabilities(whole)[cbind(match(placed$node, whole$network$nodes), own)]
    expect_lt(mean(abs(placed$certainty - said), na.rm = TRUE), 0.06)
  }
})

test_that("new nodes reach the fit through each other, or say that they cannot", {
  fit <- quick_fit(cliques(4, 10, is_ring = TRUE))
  edges <- data.frame(
    from = c(rep("near", 4), "far", "lost", rep("even", 12)),
    to = c(11:14, "near", "too", c(1:3, 11:13, 21:23, 31:33))
  )
  for (model in list(fit, short_fit(fit$network, degree_correction = TRUE))) {
    placed <- place_nodes(model, edges)
    expect_identical(placed$node, c("near", "far", "lost", "too", "even"))
    expect_identical(placed$community[1:4], unname(model$membership[c(11, 11, NA, NA)]))
    expect_identical(
      placed$caution, c(NA, NA, rep("no path to the fit", 2), "fits no community")
    )
  }
  expect_refusal(place_nodes(fit, cbind(from = 1, to = 2)), "argument", "no new node")
})

test_that("new edges count by their weights, in any form, and strangers are told apart", {
  withr::local_seed(1)
  fit <- quick_fit(weighted_blocks(9, 4, lift = 8))
  edges <- data.frame(from = "a", to = c(1:5, 151:157, 301:307), calls = rep(c(10, 1), c(5, 14)))
  placed <- place_nodes(fit, edges, weights = "calls")
  expect_identical(placed$community, unname(fit$membership[1]))
  expect_identical(placed$caution, NA_character_)

  plain <- quick_fit(cliques(3, 10, is_ring = TRUE))
  star <- igraph::graph_from_data_frame(data.frame("a", 1:3), directed = FALSE)
  expect_identical(place_nodes(plain, igraph::as_adjacency_matrix(star, sparse = FALSE))$node, "a")
  strangers <- rbind(t(utils::combn(letters[1:8], 2)), c("a", "1"))
  expect_identical(place_nodes(plain, strangers)$caution, rep("fits no community", 8))
  expect_warning(place_nodes(short_fit(plain$network), cbind("a", "1")), "under half as many")
})

test_that("on a graph of neighbours a placed node has the vote", {
  withr::local_seed(1)
  fit <- quick_fit(clouds(c(200, 150), 4))
  placed <- place_nodes(fit, data.frame(from = "new", to = c(1:7, 201:203)))
  expect_identical(placed$community, 1L)
  expect_equal(placed$certainty, 0.7)
})

test_that("a community is fitted alone, with the model and without the constraints", {
  withr::local_seed(1)
  graph <- sample_blocks(rep(30, 8), nested_rates(2, 30, c(18, 4, 1)))
  graph <- with_weights(graph, stats::runif(igraph::ecount(graph), 1, 2))
  fit <- quick_fit(graph, k = 2, known = c("1" = "first"), weight_scale = "rank")
  inside <- split_community(fit, "first")
  expect_identical(inside$network$nodes, as.character(1:120))
  expect_identical(ari(inside$membership, inside$network$attributes$community), 1)
  expect_identical(inside$settings$weight_scale, "rank")
  expect_identical(tie_names(inside$network), tie_names(igraph::induced_subgraph(graph, 1:120)))
  expect_identical(split_community(inside, 4)$k, 1L)
  expect_refusal(split_community(fit, 3), "argument", "from 1 to 2")
})

test_that("weights apply on reading, and are no setting", {
  edges <- data.frame(igraph::as_edgelist(karate), a = 1:78, b = 78:1)
  fit <- quick_fit(stats::setNames(edges, c("from", "to", "a", "b")), weights = "b")
  expect_identical(fit$network$weights[1], 78)
  expect_identical(allow_unsettled(update(fit, seed = 2))$network, fit$network)
  expect_refusal(update(fit, weights = NA), "argument", "as a network is read")
  capital <- igraph::set_edge_attr(karate, "Weight", value = 1:78)
  expect_message(cluster_ddsbm(capital, seed = 1), "igraph does not")
  skip_if_not_installed("tidygraph")
  signed <- tidygraph::as_tbl_graph(with_weights(karate, rep(c(-1, 1), 39)))
  expect_error(tidygraph::mutate(signed, group = group_ddsbm(seed = 1)), "negative ties")
  gappy <- tidygraph::as_tbl_graph(with_weights(karate, rep(c(NA, 1), 39)))
  expect_s3_class(tidygraph::mutate(gappy, group = group_ddsbm(seed = 1)), "tbl_graph")
})

test_that("balls and diagnostics print in words", {
  fit <- quick_fit(karate)
  expect_match(printed(credible_ball(fit, 0.9)), "^A 90% credible ball, with a radius of 0[.]")
  expect_match(printed(chain_diagnostics(fit)), "^Status \"[a-z]+\": the chains")
})

test_that("long names stay apart in plots, and a matrix names the nodes that it is given", {
  bees <- c("Bombus terrestris terrestris", "Bombus terrestris audax", "Apis mellifera mel", "fly")
  expect_identical(
    shortened(bees, 16), c("Bombus ...estris", "Bombus ... audax", "Apis mellifer...", "fly")
  )
  fit <- quick_fit(cliques(5, 10))
  axis <- plot(fit, type = "adjacency", labels = c(3, 44))$scales$get_scales("x")
  expect_setequal(axis$labels, c("3", "44"))
})
