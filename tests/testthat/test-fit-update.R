test_that("update() keeps what was given, and resolves the defaults again", {
  fit <- short_fit(chains = 2)
  expect_identical(update(fit), fit)
  changed <- allow_unsettled(update(fit, prior = "planted", k = 3))
  expect_identical(changed, short_fit(chains = 2, prior = "planted", k = 3))
  expect_identical(update(changed, k = NULL, prior = NULL), fit)
  expect_refusal(update(fit, iter = 10), "argument", "`draws`")
})

test_that("a fit's settings repeat it, also where the warm-up chose its length", {
  fit <- planted_fit(cliques(30, 4, is_ring = TRUE), draws = 60)
  repeated <- allow_unsettled(do.call(ddsbm_fit, c(list(fit$network), fit$settings)))
  expect_identical(repeated$stored, fit$stored)
})

test_that("combine_fits() pools chains, also from worker processes", {
  skip_if_not_installed("future")
  fit_one <- function(seed) {
    graph <- igraph::make_graph("Zachary")
    ddsbm::ddsbm_fit(graph, prior = "planted", chains = seed, seed = seed, threads = 1)
  }
  environment(fit_one) <- globalenv()
  old <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(old))
  fits <- future::value(lapply(1:2, function(seed) future::future(fit_one(seed), seed = TRUE)))
  pooled <- combine_fits(fits)
  expect_identical(pooled, combine_fits(fit_one(1), fit_one(2)))
  expect_identical(pooled$settings$chains, 3L)
  expect_identical(unique(pooled$acceptance$chain), 1:3)
  expect_identical(pooled$trace$k, cbind(fits[[1]]$trace$k, fits[[2]]$trace$k))
  expect_identical(tabulate(pooled$stored$chain), rep(2000L, 3))
  expect_identical(partition_draws(pooled)[-(1:2000), ], partition_draws(fits[[2]]))
  expect_identical(
    connectivity_draws(pooled)[1:2000], connectivity_draws(fits[[1]])[c(FALSE, TRUE)]
  )
  expect_true(chain_diagnostics(pooled)$agree)
  expect_refusal(combine_fits(pooled, fits[[2]]), "combine", "seed 2")
})

test_that("fits of another network or model are not pooled", {
  fit <- short_fit(prior = "planted")
  refused <- function(other, text) expect_refusal(combine_fits(fit, other), "combine", text)
  refused(fit, "seed 1")
  refused(update(fit, seed = 2, prior = "diagonal"), "`prior`")
  refused(update(fit, seed = 2, k = 2), "`k`")
  refused(short_fit(igraph::delete_edges(karate, 1), prior = "planted"), "another network")
  weighted <- igraph::set_edge_attr(karate, "weight", value = 1:78)
  refused(short_fit(weighted, prior = "planted"), "another network")
  expect_refusal(combine_fits(fit, 3), "argument", "ddsbm_fit()")
})
