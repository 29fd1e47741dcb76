ring <- cliques(30, 5, is_ring = TRUE)

# A ring can be joined in many ways that are equally good, so its chains rightly disagree.
rejoin <- function(...) allow_unsettled(update(...))

test_that("a resolution joins cliques as modularity does", {
  fit <- planted_fit(ring, draws = 100)
  graph <- igraph::as.igraph(ring)
  # Of m cliques in a row, the best m is near sqrt(30 / (11 * resolution)).
  for (case in list(c(resolution = 0.25, best = 3), c(resolution = 4, best = 1))) {
    quality <- function(groups) igraph::modularity(graph, groups, resolution = case[["resolution"]])
    found <- suppressMessages(rejoin(fit, resolution = case[["resolution"]]))$membership
    expect_gt(quality(found), quality(ceiling(1:150 / (5 * case[["best"]]))) - 0.01)
  }
})

test_that("the draws at a scale are the enumerated posterior with that number of communities", {
  # Two triangles and a bridge, given two communities.
  case <- exact_cases("constraints.json")[[1]]
  network <- ddsbm_network(case$edges, nodes = seq_len(case$n))
  scaled <- fit_plainly(network, resolution = 1, draws = 50000, keep = 2e5)
  expect_identical(unique(c(scaled$trace$k)), case[["k"]])
  expect_lt(max(abs(coclustering(scaled) - case$coclustering)), 0.01)
  expect_identical(update(scaled, k = 2, draws = 20)$settings$resolution, "finest")
})

test_that("update() gives what a new fit would, on any number of threads", {
  for (resolution in list(0.5, "distinct", "joined", "finest")) {
    new <- planted_fit(ring, resolution = resolution, draws = 60)
    expect_identical(rejoin(planted_fit(ring, draws = 60), resolution = resolution), new)
    expect_identical(rejoin(rejoin(new, resolution = 0.7), resolution = resolution), new)
    expect_identical(rejoin(new, threads = 1)$stored, new$stored)
    repeated <- allow_unsettled(do.call(ddsbm_fit, c(list(ring), new$settings)))
    expect_identical(repeated$stored, new$stored)
    expect_identical(rejoin(new, resolution = NULL), planted_fit(ring, draws = 60))
  }
})

test_that("a random graph is one community at every resolution", {
  withr::local_seed(1)
  for (graph in list(planted(1000, 1, 5), planted_with_hubs(1000, 1, 12))) {
    expect_message(levels <- community_levels(planted_fit(graph, draws = 100)), "no further")
    expect_identical(levels$k, rep(1L, 5))
  }
})

test_that("a resolution does not even out unequal groups", {
  withr::local_seed(1)
  graph <- sample_blocks(c(2400, 600), matrix(c(0.002, 0.0006, 0.0006, 0.008), 2))
  fit <- planted_fit(graph, resolution = 1, draws = 100)
  expect_gt(ari(fit$membership, igraph::V(graph)$community), 0.85)
})

test_that("large hubs cost no modularity", {
  withr::local_seed(1)
  graph <- igraph::as.igraph(planted_with_hubs(5000, 10, degree = 5, sd = 2))
  leiden <- igraph::modularity(graph, igraph::cluster_leiden(graph, "modularity")$membership)
  expect_gt(cluster_ddsbm(graph, "modularity", seed = 1)$modularity, leiden - 0.03)
})

test_that("three weighted triangles are three groups", {
  withr::local_seed(1)
  triangle <- rep(1:3, each = 3)
  found <- replicate(20, {
    weights <- ifelse(outer(triangle, triangle, "=="), 0.25, 0.03) * stats::runif(81, 0.8, 1.2)
    diag(weights) <- 0
    ddsbm_fit(weights + t(weights), resolution = 1, draws = 50)$k
  })
  expect_identical(found, rep(3L, 20))
})

test_that("a resolution finds the weak groups that the finest fit finds", {
  withr::local_seed(1)
  # The two fits agree on 86% of such graphs, many of which leave their number in doubt.
  agrees <- replicate(40, {
    graph <- igraph::sample_sbm(150, matrix(0.025, 3, 3) + diag(0.075, 3), rep(50, 3))
    planted_fit(graph, resolution = 1, draws = 20)$k == planted_fit(graph, draws = 1000)$k
  })
  expect_gte(mean(agrees), 0.7)
})

test_that("it works with weights, directions, two modes and known", {
  withr::local_seed(1)
  graph <- planted(200, 4, 16, 0.9)
  arcs <- igraph::make_graph(t(igraph::as_edgelist(graph, FALSE)))
  table <- diag(4) %x% matrix(0.5, 30, 20) + 0.02 > stats::runif(9600)
  networks <- list(
    with_weights(graph, stats::rexp(igraph::ecount(graph))),
    igraph::reverse_edges(arcs, which(stats::runif(igraph::ecount(arcs)) < 0.5)),
    ddsbm_network(table, format = "incidence")
  )
  for (network in networks) {
    expect_identical(planted_fit(network, resolution = 1, draws = 50)$k, 4L)
  }
  known <- c("1" = "a", "6" = "b", "80" = "a")
  for (resolution in list(0.05, "distinct", "joined")) {
    draws <- partition_draws(planted_fit(ring, resolution = resolution, known = known, draws = 50))
    expect_true(all(draws[, "1"] == draws[, "80"] & draws[, "1"] != draws[, "6"]))
  }
})

test_that("k_max holds at every scale, and k_prior is reported as unused", {
  for (resolution in list(1, "distinct", "joined")) {
    fit <- planted_fit(ring, resolution = resolution, k_max = 4, draws = 50)
    expect_lte(max(fit$trace$k), 4)
  }
  expect_warning(
    fit <- planted_fit(ring, resolution = 1, k_prior = c(1, 1), draws = 50),
    class = "ddsbm_warning_k_prior"
  )
  expect_identical(fit$stored, planted_fit(ring, resolution = 1, draws = 50)$stored)
})

test_that("a chosen number of communities is given no probability", {
  fit <- planted_fit(ring, resolution = 0.5, draws = 100)
  figures <- glance(fit)
  expect_identical(c(figures$k_probability, figures$rhat), c(NA_real_, NA_real_))
  expect_true(all(is.na(chain_diagnostics(fit)$quantities$rhat)))
  expect_message(shares <- k_posterior(fit), "only the chains")
  expect_named(shares, c("k", "probability", "mcse"))
  expect_equal(shares$probability, as.vector(table(fit$trace$k[1, ])) / 4)
  expect_no_match(printed(summary(fit)), "posterior probability|R-hat")
  expect_no_match(advice_of(best_partition(fit, k = 2)), "probability")
  for (seed in 1:10) {
    expect_silent(ddsbm_fit(cbind(1, 2), resolution = 1, seed = seed))
  }
})

test_that("a resolution that can divide no further says so", {
  expect_message(fit <- planted_fit(resolution = 100), "no more than 2 communities")
  expect_match(printed(fit), "can divide no further")
  expect_no_match(printed(expect_silent(planted_fit(ring, resolution = 0.5))), "no further")
})

test_that("a scale that cannot be is refused, with the way out", {
  for (bad in list(0, -1, NA, NA_real_, Inf, "distnct")) {
    expect_refusal(planted_fit(resolution = bad), "argument", "a number above 0, \"finest\"")
  }
  expect_refusal(planted_fit(resolution = 1:2), "argument", "community_levels(")
  expect_refusal(planted_fit(resolution = 1, k = 2), "argument", "`k = NULL`")
  expect_refusal(planted_fit(resolution = "joined", k = 2), "argument", "`k = NULL`")
  expect_refusal(short_fit(prior = "diagonal", resolution = 1), "argument", "prior = \"planted\"")
  fit <- short_fit()
  levels <- allow_unsettled(follow(advice_of(community_levels(fit)), fit, "community_levels"))
  expect_length(levels$k, 5)
})

test_that("the finest scale suits every prior, and any other means the planted one", {
  fit <- short_fit(resolution = "finest", k = 2)
  expect_identical(fit$settings$prior, "diagonal")
  expect_identical(fit$stored, short_fit(k = 2)$stored)
  expect_identical(short_fit(resolution = 1)$settings$prior, "planted")
  expect_identical(update(short_fit(), resolution = "distinct")$settings$prior, "planted")
  diagonal <- rejoin(short_fit(resolution = 1), prior = "diagonal")
  expect_identical(diagonal$settings$resolution, "finest")
})

test_that("fits are pooled only at one scale", {
  fit <- planted_fit(ring, resolution = 0.5, draws = 60)
  pooled <- allow_unsettled(combine_fits(fit, rejoin(fit, seed = 2)))
  expect_identical(pooled$settings$chains, 8L)

  other <- planted_fit(ring, draws = 60, seed = 2)
  expect_refusal(combine_fits(fit, other), "combine", "the `resolution` \"finest\", and fit 1 has")
  mended <- allow_unsettled(follow(advice_of(combine_fits(fit, other)), other))
  expect_identical(allow_unsettled(combine_fits(fit, mended))$stored, pooled$stored)
})
