draws_of <- function(x, ...) {
  suppressMessages(planted_fit(x, ..., warmup = 20, draws = 20))[c("trace", "stored")]
}

test_that("equal weights, and a rising change of scale, change nothing", {
  withr::local_seed(1)
  weights <- 1 + stats::rexp(78)
  expect_identical(draws_of(with_weights(karate, 3)), draws_of(karate))
  expect_identical(draws_of(with_weights(karate, weights), weight_scale = "none"), draws_of(karate))
  expect_identical(
    draws_of(with_weights(karate, sample(c(0.3, 0.1 + 0.2), 78, TRUE))), draws_of(karate)
  )
  weighted <- draws_of(with_weights(karate, weights), weight_scale = "rank")
  expect_identical(draws_of(with_weights(karate, log(weights)), weight_scale = "rank"), weighted)
  expect_false(identical(weighted, draws_of(karate)))
})

test_that("a raw list of contacts is a weighted network", {
  withr::local_seed(1)
  times <- sample(5, 78, TRUE)
  contacts <- t(apply(igraph::as_edgelist(karate)[sample(rep(1:78, times)), ], 1, sample))
  expect_identical(draws_of(contacts), draws_of(with_weights(karate, times)))
})

test_that("long-tailed weights make no communities, and draw a warning if taken as they are", {
  withr::local_seed(1)
  for (case in list(c(degree = 4, sd = 2), c(degree = 30, sd = 1), c(degree = 10, sd = 3))) {
    graph <- planted(2000, 1, case[["degree"]])
    graph <- with_weights(graph, stats::rlnorm(igraph::ecount(graph), sdlog = case[["sd"]]))
    expect_identical(planted_fit(graph)$k, 1L)
    expect_warning(draws_of(graph, weight_scale = "value"), class = "ddsbm_warning_weights")
  }
  noise <- matrix(stats::rnorm(6000), 100)
  expect_identical(suppressMessages(planted_fit(abs(stats::cor(noise))))$k, 1L)
})

test_that("blocks of variables are found from correlations and from distances", {
  withr::local_seed(1)
  block <- rep(1:3, each = 20)
  x <- 0.8 * matrix(stats::rnorm(300), 100)[, block] + stats::rnorm(6000)
  expect_equal(ari(suppressMessages(planted_fit(abs(stats::cor(x))))$membership, block), 1)
  expect_equal(ari(planted_fit(stats::dist(t(x)))$membership, block), 1)
  expect_message(signed <- ddsbm_network(stats::cor(x)), "abs(x)", fixed = TRUE)
  expect_equal(ari(planted_fit(signed)$membership, block), 1)
  expect_warning(short_fit(stats::dist(t(x))), "planted", class = "ddsbm_warning_weights")
})

test_that("groups in a two-mode network are found in both modes", {
  withr::local_seed(1)
  groups <- list(rep(1:4, each = 50), rep(1:4, each = 20))
  chance <- ifelse(outer(groups[[1]], groups[[2]], "=="), 0.4, 0.03)
  fit <- planted_fit(ddsbm_network(chance > stats::runif(16000), format = "incidence"))
  nodes <- augment(fit)
  expect_identical(nodes$mode, rep(1:2, c(200, 80)))
  expect_gt(ari(nodes$community, unlist(groups)), 0.95)
  expect_identical(sum(tidy(fit)$size_2), 80L)
  expect_identical(sum(predict(fit)[1:200, 1:200]), 0)
  simulated <- simulate(fit, seed = 1)[[1]]
  ends <- igraph::as_edgelist(simulated, names = FALSE)
  expect_true(all(nodes$mode[ends[, 1]] != nodes$mode[ends[, 2]]))
  table <- predict(fit)[1:200, 201:280]
  expect_equal(sum(table), nrow(ends), tolerance = 0.1)
  expect_warning(short_fit(fit$network), "planted", class = "ddsbm_warning_bipartite")
})

test_that("real two-mode networks fit from their edge files", {
  sizes <- list(southern_women = c(18L, 14L), house_committees = c(1290L, 341L))
  for (name in names(sizes)) {
    expect_identical(tabulate(augment(planted_fit(real_network(name)))$mode), sizes[[name]])
  }
})

test_that("predictions, simulations and modularity respect directions", {
  withr::local_seed(1)
  arcs <- igraph::as_edgelist(karate)
  graph <- igraph::graph_from_edgelist(rbind(arcs, arcs[1:20, 2:1]))
  fit <- planted_fit(graph, draws = 200)
  # Node 34 sends no arc.
  expect_identical(sum(predict(fit)["34", ]), 0)
  expect_identical(predict(fit, cbind(c(33, 34), c(34, 33))) > 0, c(TRUE, FALSE))
  simulated <- simulate(fit, 200, seed = 1)
  expect_true(igraph::is_directed(simulated[[1]]))
  expect_equal(mean(vapply(simulated, igraph::ecount, 0)), sum(predict(fit)), tolerance = 0.03)
  expect_equal(igraph::modularity(fit), igraph::modularity(graph, fit$membership))
  expect_output(print(fit), "98 arcs")
  expect_identical(draws_of(igraph::as_edgelist(graph), directed = TRUE), draws_of(graph))
  merged <- with_weights(karate, rep(2:1, c(20, 58)))
  expect_identical(draws_of(graph, directed = FALSE), draws_of(merged))
})

test_that("the other priors say once what they drop, and refuse to use it", {
  graph <- with_weights(igraph::graph_from_edgelist(igraph::as_edgelist(karate)), 1:78)
  expect_silent(ddsbm_network(graph))
  said <- capture_messages(fit <- short_fit(graph))
  expect_length(said, 1)
  expect_match(said, "weights and directions.*planted")
  expect_identical(fit$trace, short_fit()$trace)
  expect_silent(short_fit(graph, weight_scale = "none", directed = FALSE))
  expect_refusal(short_fit(graph, weight_scale = "rank"), "argument", "planted")
  expect_refusal(short_fit(graph, prior = "conjugate", directed = TRUE), "argument", "planted")
})

test_that("an edge within one mode is refused", {
  graph <- igraph::add_edges(igraph::make_full_bipartite_graph(2, 3), c(1, 2))
  expect_refusal(planted_fit(graph), "network", "\"1\", \"2\" are linked within one mode")
})

test_that("counts are the largest power of the capped weights that the bound allows", {
  withr::local_seed(1)
  graph <- planted(300, 1, 10)
  weights <- stats::rlnorm(igraph::ecount(graph), sdlog = 2)
  fit <- planted_fit(with_weights(graph, weights), warmup = 0, draws = 2)
  weights <- igraph::E(igraph::as.igraph(fit))$weight
  shares <- pmin(weights / sort(weights)[1 + floor(0.99 * (length(weights) - 1))], 1)
  power <- stats::uniroot(function(p) sum(shares^p - 2 * shares^(2 * p)), 0:1, tol = 1e-9)$root
  expect_equal(fitted_counts(fit)$counts, shares^power / mean(shares^power), tolerance = 1e-5)
})

test_that("distances get ranks", {
  scale_of <- function(x, ...) planted_fit(x, ..., warmup = 0, draws = 2)$settings$weight_scale
  expect_identical(scale_of(with_weights(karate, 1:78)), "power")
  expect_identical(scale_of(stats::dist(1:9)), "rank")
})
