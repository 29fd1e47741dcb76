# The work of a fit follows from what its first search shows, and never from the threads.

search_of <- function(fit) fit$plan$choice[fit$plan$decision == "search"]

test_that("clear groups with many edges between them get a quick search, and faint ones do not", {
  withr::local_seed(1)
  mixed <- planted(4000, 20, inside = 0.5)
  fit <- planted_fit(mixed)
  expect_identical(search_of(fit), "quick")
  expect_gt(ari(fit$membership, igraph::V(mixed)$community), 0.98)
  expect_identical(search_of(planted_fit(faint(4, 8, 1.7, nodes = 2000), draws = 50)), "thorough")
  expect_identical(search_of(planted_fit(planted(2000, 1, 5), draws = 50)), "thorough")
})

test_that("weak groups are found beside clear ones, whether those are few, many or small", {
  skip_on_cran()
  withr::local_seed(1)
  score <- function(sizes, mixing) {
    rates <- 16 * outer(mixing, mixing) / sum(mixing * sizes) + diag(16 * (1 - mixing) / sizes)
    graph <- sample_blocks(sizes, rates)
    ari(planted_fit(graph, draws = 50)$membership, igraph::V(graph)$community)
  }
  few <- replicate(4, score(rep(c(500, 300), each = 4), rep(c(0.62, 0.3), each = 4)))
  many <- replicate(4, score(rep(150, 24), seq(0.4, 0.75, length.out = 24)))
  small <- replicate(4, score(rep(c(400, 40), c(6, 10)), rep(c(0.62, 0.3), c(6, 10))))
  expect_gte(sum(c(few, many, small) > 0.75), 11)
})

test_that("of many faint groups, none are left together in one large community", {
  skip_on_cran()
  withr::local_seed(1)
  scores <- replicate(4, {
    network <- faint(100, 40, 1.2, nodes = 6000)
    ari(planted_fit(network, chains = 2)$membership, network$attributes$community)
  })
  expect_gte(sum(scores > 0.9), 3)
})

test_that("one short chain of the diagonal prior parts the groups that Louvain has joined", {
  skip_on_cran()
  withr::local_seed(1)
  graph <- planted(30000, 50, degree = 10, inside = 0.7)
  found <- function(seed) fit_quietly(graph, chains = 1, warmup = 30, draws = 10, seed = seed)$k
  expect_gte(sum(vapply(1:6, found, 0L) == 50), 5)
})

test_that("a large network has few draws at another scale, unless more are asked for", {
  withr::local_seed(1)
  graph <- side_by_side(planted(8000, 20), planted(300, 3))
  joined <- function(...) planted_fit(graph, resolution = "joined", ...)
  fit <- joined()
  expect_identical(fit$settings$draws, 16L)
  expect_identical(dim(partition_draws(fit)), c(64L, 8300L))
  expect_identical(chain_diagnostics(fit)$status, "agree")
  expect_identical(
    partition_draws(joined(warmup = fit$settings$warmup, draws = 16)), partition_draws(fit)
  )

  expect_identical(joined(chains = 1)$settings$draws, 20L)
  expect_identical(joined(draws = 40)$settings$draws, 40L)
  expect_identical(nrow(partition_draws(joined(keep = 120))), 120L)
})

test_that("scouts, parts, cuts and the estimate give one result for any number of threads", {
  withr::local_seed(1)
  graph <- side_by_side(with_hubs(planted(3000, 10), 10, 500), planted(600, 3), planted(200, 2))
  for (resolution in list("finest", 1.5)) {
    fits <- lapply(c(1, 2, 3, 16), function(threads) {
      fit <- suppressMessages(ddsbm_fit(
        graph,
        prior = "planted", resolution = resolution, seed = 1, threads = threads
      ))
      fit[c("membership", "certainty", "muted", "trace", "stored")]
    })
    expect_gte(length(fits[[1]]$muted), 10)
    expect_length(unique(fits), 1)
  }
})
