test_that("on a graph of neighbours every table has the vote, except at the finest scale", {
  withr::local_seed(1)
  network <- overlapping_clouds(4, "shared", sizes = rep(120, 4))
  fit <- planted_fit(network, weight_scale = "value", draws = 50)
  weights <- igraph::as_adjacency_matrix(
    igraph::as.igraph(network, full = TRUE), attr = "weight", sparse = FALSE
  )
  votes <- weights %*% outer(fit$membership, seq_len(fit$k), "==") / rowSums(weights)
  own <- votes[cbind(seq_len(480), fit$membership)]

  expect_equal(membership_probabilities(fit), votes, ignore_attr = TRUE, tolerance = 1e-6)
  expect_equal(augment(fit)$probability, own, tolerance = 1e-6)
  expect_equal(tidy(fit)$certainty, c(tapply(own, fit$membership, mean)), ignore_attr = TRUE,
               tolerance = 1e-6)
  expect_match(printed(fit), "neighbours' vote")
  finest <- allow_unsettled(update(fit, resolution = "finest", k = fit$k, muted = NA))
  expect_gt(mean(augment(finest)$probability), mean(own) + 0.03)
})

test_that("parts of one cloud have wide borders, and a caution that names a partner", {
  withr::local_seed(1)
  for (dimensions in c(4, 10)) {
    parts <- planted_fit(clouds(1000, dimensions, neighbours = 15), resolution = 0.8, draws = 20)
    expect_gt(parts$k, 2)
    expect_match(tidy(parts)$caution, "^runs together with [0-9]+$")
    expect_gt(max(connectivity(parts)$width, na.rm = TRUE), 0.5)
  }

  apart <- planted_fit(clouds(rep(200, 3), 4, apart = 6), draws = 20)
  expect_identical(tidy(apart)$caution, rep(NA_character_, 3))
  expect_lt(max(connectivity(apart)$width, na.rm = TRUE), 0.2)
  expect_null(connectivity(planted_fit(draws = 5))$width)
})

test_that("support is the share of the draws with a like community", {
  fit <- short_fit()
  has_like <- function(members, draw) {
    jaccard <- function(group) sum(members & draw == group) / sum(members | draw == group)
    max(vapply(unique(draw), jaccard, 0)) >= 0.5
  }
  partition <- rep(1:3, c(14, 12, 8))
  for (groups in list(fit$membership, partition)) {
    draws <- partition_draws(fit)
    support <- function(group) mean(apply(draws, 1, has_like, members = groups == group))
    expect_equal(tidy(fit, partition = groups)$support, vapply(1:max(groups), support, 0))
  }
})

test_that("Leiden's groups on a random graph have no support, and all get a caution", {
  withr::local_seed(1)
  graph <- igraph::sample_gnm(300, 1500)
  leiden <- igraph::cluster_leiden(graph, "modularity")
  groups <- summary(planted_fit(graph, draws = 200), partition = leiden)$communities
  expect_lt(max(groups$support), 0.05)
  expect_false(anyNA(groups$caution))
})

test_that("a doubtful single community is not called sure", {
  fit <- planted_fit(draws = 100)
  fit$membership[] <- fit$k <- 1L
  expect_match(printed(fit), "of the draws divide this community further")
  expect_no_match(printed(fit), "Every node")
  expect_identical(tidy(fit)$caution, "most draws divide it")
  expect_match(plot(fit, type = "torn")$labels$caption, "draws divide")
})

# At the finest scale a community that all would leave keeps one node, so that there are `k`. A
# muted node is where it would be as a member.
expect_likeliest <- function(fit) {
  nodes <- augment(fit)[!is.na(fit$membership), ]
  sizes <- tabulate(nodes$community)
  expect_length(sizes, fit$k)
  is_kept <- fit$settings$resolution == "finest" & sizes[nodes$community] == 1
  is_muted <- nodes$background_probability > 0.5
  expect_true(all(nodes$probability >= nodes$runner_up_probability | is_kept | is_muted))
}

test_that("under the planted prior each node is in its likeliest community", {
  withr::local_seed(1)
  faint_groups <- planted_with_hubs(1200, 12, degree = 6, inside = 0.55)
  for (scale in list("finest", 1)) {
    # With a limit on the number, no stray part is joined.
    fit <- planted_fit(faint_groups, resolution = scale, k_max = 1000, draws = 100)
    nodes <- augment(fit)[!is.na(fit$membership), ]
    chances <- membership_probabilities(fit)[!is.na(fit$membership), ]
    others <- replace(chances, cbind(seq_len(nrow(nodes)), nodes$community), 0)
    expect_equal(nodes$runner_up_probability, unname(apply(others, 1, max)))
    has_other <- which(!is.na(nodes$runner_up))
    expect_equal(
      others[cbind(has_other, nodes$runner_up[has_other])], nodes$runner_up_probability[has_other]
    )
    expect_likeliest(fit)
  }

  joined <- planted_fit(real_network("cora_full"), seed = 2)
  with_strays <- update(joined, k_max = length(joined$membership) - 1)
  expect_likeliest(with_strays)
  parts <- connected_parts(with_strays, with_strays$membership)
  is_stray <- tabulate(parts)[parts] < tabulate(with_strays$membership)[with_strays$membership] / 2
  expect_equal(ari(joined$membership[!is_stray], with_strays$membership[!is_stray]), 1)
  expect_likeliest(planted_fit(real_network("cora_full"), resolution = "finest"))
})

test_that("the estimate keeps faint groups apart beside a few hubs", {
  withr::local_seed(1)
  groups <- planted(3000, 2, degree = 6, inside = 0.8)
  for (hubs in c(1, 3, 12)) {
    fit <- planted_fit(with_hubs(groups, hubs, 400 / sqrt(hubs)), muted = NA, draws = 100)
    expect_identical(fit$k, 2L)
    expect_gt(ari(fit$membership[1:3000], rep(1:2, each = 1500)), 0.35)
  }
})
