ring <- cliques(30, 5, is_ring = TRUE)

# A ring can be joined in many ways that are equally good, so its chains rightly disagree.
update <- function(...) suppressWarnings(stats::update(...), classes = "ddsbm_warning_convergence")

test_that("a resolution joins cliques as modularity does", {
  fit <- planted_fit(ring, draws = 100)
  graph <- igraph::as.igraph(ring)
  # Of m cliques in a row, the best m is near sqrt(30 / (11 * resolution)).
  for (case in list(c(resolution = 0.25, best = 3), c(resolution = 4, best = 1))) {
    quality <- function(groups) igraph::modularity(graph, groups, resolution = case[["resolution"]])
    found <- update(fit, resolution = case[["resolution"]])$membership
    expect_gt(quality(found), quality(ceiling(1:150 / (5 * case[["best"]]))) - 0.01)
  }
})

test_that("update() gives what a new fit would, on any number of threads", {
  for (resolution in list(0.5, "distinct")) {
    new <- planted_fit(ring, resolution = resolution, draws = 60)
    expect_identical(update(planted_fit(ring, draws = 60), resolution = resolution), new)
    expect_identical(update(update(new, resolution = 3), resolution = resolution), new)
    expect_identical(update(new, threads = 1)$stored, new$stored)
    repeated <- suppressWarnings(do.call(ddsbm_fit, c(list(ring), new$settings)))
    expect_identical(repeated$stored, new$stored)
  }
  expect_identical(update(new, resolution = NULL), planted_fit(ring, draws = 60))
  pooled <- suppressWarnings(combine_fits(new, update(new, seed = 2)))
  expect_identical(ncol(pooled$pieces), 8L)
})

test_that("a random graph is one community at every resolution", {
  withr::local_seed(1)
  for (graph in list(planted(1000, 1, 5), planted_with_hubs(1000, 1, 12))) {
    expect_identical(community_levels(planted_fit(graph, draws = 100))$k, rep(1L, 5))
  }
})

test_that("a high resolution does not even out groups that have no parts", {
  withr::local_seed(1)
  graph <- sample_blocks(c(600, 60), matrix(c(0.03, 0.002, 0.002, 0.3), 2))
  fit <- planted_fit(graph, resolution = 4, draws = 100)
  expect_gt(ari(fit$membership, igraph::V(graph)$community), 0.98)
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
  for (resolution in list(0.05, "distinct")) {
    draws <- partition_draws(planted_fit(ring, resolution = resolution, known = known, draws = 50))
    expect_true(all(draws[, "1"] == draws[, "80"] & draws[, "1"] != draws[, "6"]))
  }
})

test_that("one cloud is one distinct group, and four are four", {
  withr::local_seed(1)
  for (dimensions in c(4, 15)) {
    fit <- planted_fit(clouds(2000, dimensions), draws = 100)
    expect_match(printed(fit), "patches of larger groups")
    distinct <- follow(printed(fit), fit)
    expect_identical(distinct$k, 1L)
  }
  expect_match(printed(distinct), "rule of thumb.*as given.*a number is the better choice")
  four <- clouds(c(1300, 400, 200, 100), 8)
  fit <- planted_fit(four, resolution = "distinct", draws = 100)
  expect_gt(ari(fit$membership, four$attributes$community), 0.9)
})

test_that("the note on neighbours stays off block models and social networks", {
  withr::local_seed(1)
  for (graph in list(ring, planted(2000, 20), planted(300, 6, 30, 0.95), karate)) {
    expect_false(looks_like_neighbours(planted_fit(graph, draws = 50)))
  }
  for (name in c("football", "highschool2013")) {
    expect_false(looks_like_neighbours(planted_fit(real_network(name), draws = 50)))
  }
})

test_that("a resolution that cannot be is refused, with the way out", {
  for (bad in list(0, -1, NA, NA_real_, Inf, 1:2, "distnct")) {
    expect_refusal(planted_fit(resolution = bad), "argument", "a number above 0, or \"distinct\"")
  }
  expect_refusal(planted_fit(resolution = 1, k = 2), "argument", "`k = NULL`")
  expect_refusal(short_fit(resolution = 1), "argument", "prior = \"planted\"")
  fit <- short_fit()
  expect_refusal(update(fit, resolution = 1), "argument", "prior = \"planted\"")
  levels <- allow_unsettled(follow(advice_of(community_levels(fit)), fit, "community_levels"))
  expect_length(levels$k, 5)
})
