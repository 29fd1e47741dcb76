quick_fit <- function(x, ...) suppressMessages(planted_fit(x, ..., chains = 2, draws = 100))
score_of <- function(fit) ari(fit$membership, truth_of(fit))

test_that("features find groups that the ties alone do not, with calibrated certainties", {
  withr::local_seed(1)
  network <- measured_blocks(6, 0.55, 2)
  fit <- quick_fit(network)
  expect_identical(fit$k, 4L)
  expect_gt(score_of(fit), 0.71)
  expect_lt(score_of(quick_fit(network, features = NA)), 0.3)
  claims <- node_claims(fit)
  expect_lt(abs(mean(claims$certainty) - mean(claims$is_right)), 0.03)

  expect_setequal(summary(fit)$features$feature[1:4], paste("column", 1:4))
  expect_lt(summary(fit)$features$importance[5], 0.05)
  expect_identical(glance(fit)$k_probability, NA_real_)
  expect_no_match(printed(fit), "posterior probability")
})

test_that("features that are weak, coarse, categorical or missing do no harm", {
  withr::local_seed(1)
  for (make in feature_models[-(1:4)]) {
    network <- make(1200)
    fit <- quick_fit(network)
    expect_gt(score_of(fit), score_of(quick_fit(network, features = NA)) - 0.03)
    claims <- node_claims(fit)
    expect_lt(abs(mean(claims$certainty) - mean(claims$is_right)), 0.03)
  }
})

test_that("features do not merge small groups that the ties show", {
  withr::local_seed(1)
  network <- ddsbm_network(planted(300, 30, degree = 6, inside = 0.7))
  halves <- data.frame(half = network$attributes$community > 15)
  expect_gt(score_of(quick_fit(network, features = halves)), score_of(quick_fit(network)) - 0.03)
})

test_that("a measurement among many tick boxes still counts", {
  withr::local_seed(1)
  network <- described_blocks(8, 0.55, nodes = 1000, function(group) {
    boxes <- matrix(stats::rbinom(35 * 1000, 1, 0.2), 1000)
    data.frame(boxes, age = round(stats::rnorm(1000, 10 + 12 * group, 4)))
  })
  expect_identical(summary(quick_fit(network))$features$feature[1], "age")
})

test_that("features without a direction are not used, and other priors ignore them", {
  withr::local_seed(1)
  network <- feature_models$shuffled(400)
  expect_message(fit <- planted_fit(network, draws = 100), "not used")
  plain <- planted_fit(network, features = NA, draws = 100)
  is_compared <- !names(fit) %in% c("network", "plan")
  expect_identical(fit[is_compared], plain[is_compared])
  expect_match(printed(fit), "features are not used")

  described <- measured_blocks(12, 0.8, 3, nodes = 100)
  expect_message(paper <- short_fit(described), "ignores the nodes' features")
  expect_identical(paper$stored, short_fit(described, features = NA)$stored)
})

test_that("a node without ties is placed by its features, and one without features by its ties", {
  withr::local_seed(1)
  graph <- igraph::add_vertices(planted(400, 4, 12, 0.8), 5)
  group <- c(rep(1:4, each = 100), 1:4, 1)
  features <- measurements(group, 6)
  features[c(1, 405), ] <- NA

  found <- cluster_ddsbm(graph, features = features, seed = 1, draws = 100)
  expect_equal(ari(found$membership[-405], group[-405]), 1)
  expect_gt(min(found$certainty[c(1, 401:404)]), 0.9)
  expect_true(is.na(found$fit$membership[405]))
  expect_equal(sum(found$membership == found$membership[405]), 1)

  # What the fit says of edges is about the ties alone.
  expect_equal(sum(connectivity(found$fit)$edges), igraph::ecount(graph))
  expect_identical(predict(found$fit, cbind(401, 2)), 0)
})

test_that("a missing value is no value", {
  withr::local_seed(1)
  # A row at the centre belongs to the middle group, but an empty row does not.
  graph <- igraph::add_vertices(planted(600, 3, 12, 0.8), 3)
  graph <- igraph::add_edges(graph, c(602, 1, 603, 600))
  level <- c(rep(c(-6, 0, 6), each = 200) + stats::rnorm(600), 0, NA, NA)
  fit <- quick_fit(graph, features = data.frame(level))
  expect_identical(unname(fit$membership[601:603]), unname(fit$membership[c(300, 1, 600)]))

  # Here only the gaps follow the groups.
  answer <- replace(sample(c("yes", "no"), 603, TRUE), 1:200, NA)
  expect_message(planted_fit(graph, features = data.frame(answer), draws = 50), "not used")
})

test_that("features work with weights, directions, layers, constraints and a resolution", {
  withr::local_seed(1)
  features <- measurements(four_groups, 3)
  for (name in c("weights at random", "directions", "two layers")) {
    network <- block_models[[name]]()
    gain <- score_of(quick_fit(network, features = features)) - score_of(quick_fit(network))
    expect_gt(gain, 0.05)
  }

  network <- ddsbm_network(block_models$"equal blocks"(), features = features)
  expect_identical(quick_fit(network, k = 3)$k, 3L)
  expect_identical(quick_fit(network, k_max = 2)$k, 2L)
  expect_gt(score_of(quick_fit(network, resolution = 1)), 0.85)
  fit <- quick_fit(network, known = c("1" = "a", "2" = "b", "600" = "b"))
  draws <- partition_draws(fit)
  expect_true(all(draws[, 1] != draws[, 2] & draws[, 2] == draws[, 600]))

  two_modes <- block_models$"two modes"()
  expect_refusal(ddsbm_network(two_modes, features = features), "argument", "one mode")
  expect_refusal(ddsbm_network(list(network, network)), "argument", "for all layers at once")
})

test_that("a fit with features repeats, pools, splits and places", {
  withr::local_seed(1)
  network <- described_blocks(12, 0.7, nodes = 400, function(group) {
    data.frame(kind = noisy_category(group, 0.3))
  })
  fit <- quick_fit(network)
  again <- allow_unsettled(rlang::exec(ddsbm_fit, network, !!!replace(fit$settings, "threads", 1)))
  expect_identical(again$stored, fit$stored)
  expect_identical(combine_fits(fit, update(fit, seed = 2))$settings$chains, 4L)
  expect_refusal(combine_fits(fit, quick_fit(network, features = NA)), "combine", "other features")
  expect_refusal(update(fit, features = NA), "argument", "new fit")

  part <- suppressMessages(split_community(fit, 1))
  expect_identical(
    part$network$features$components, network$features$components[fit$membership == 1, ]
  )
  members <- names(which(fit$membership == 2))[1:6]
  expect_identical(place_nodes(fit, data.frame(from = "new", to = members))$community, 2L)

  named <- quick_fit(network, features = "community")
  expect_identical(explain_communities(named)$used_as, "feature")
})

test_that("held-out edges do not reach the axes", {
  withr::local_seed(1)
  fit <- quick_fit(measured_blocks(12, 0.7, 2, nodes = 400))
  ends <- matrix(truth_of(fit)[fit$network$edges], ncol = 2)
  # Only the edges inside groups link alike nodes.
  training <- without_edges(fit$network, which(ends[, 1] == ends[, 2]))
  expect_true(fit$decided$uses_features)
  expect_false(fit_without_fold(fit, "fit", training, seed = 1)$decided$uses_features)
})

test_that("the words of cora_words lead to its topics", {
  network <- network_with_words("cora_words")
  expect_gt(ari(quick_fit(network)$membership, network$attributes$label), 0.42)
})
