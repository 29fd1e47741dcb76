# A released format's fixtures must never be regenerated.
fixture <- function(name, format = 1) test_path("fixtures", paste0("format-", format), name)

use_every_method <- function(fit) {
  results <- list(
    format(fit), format(summary(fit)), ddsbm::partition_draws(fit),
    suppressMessages(ddsbm::k_posterior(fit)),
    ddsbm::connectivity_draws(fit), ddsbm::coclustering(fit), ddsbm::best_partition(fit, "binder"),
    ddsbm::best_partition(fit, "zero_one"), ddsbm::membership_probabilities(fit),
    ddsbm::connectivity(fit), stats::coef(fit), stats::predict(fit), ddsbm::chain_diagnostics(fit),
    ddsbm::as_communities(fit), posterior::as_draws_array(fit), ddsbm::tidy(fit),
    ddsbm::glance(fit), ddsbm::augment(fit), igraph::ecount(stats::simulate(fit, seed = 1)[[1]])
  )
  plots <- c("network", "k", "coclustering", "adjacency", "connectivity", "trace", "check")
  c(results, lapply(plots, function(type) plot(fit, type = type)$data))
}

test_that("every method works on a saved fit in a new process", {
  skip_on_cran()
  fit <- short_fit()
  path <- withr::local_tempfile()
  saveRDS(fit, path)
  environment(use_every_method) <- globalenv()
  found <- callr::r(args = list(path, use_every_method), function(path, use) {
    loadNamespace("ddsbm")
    use(readRDS(path))
  })
  expect_equal(found, use_every_method(fit))
})

test_that("a fit of format 1 opens whole", {
  skip_if_not_installed("ggplot2")
  saved <- readRDS(fixture("fit.rds"))
  expect_length(use_every_method(saved$fit), 26)
  expect_equal(k_posterior(saved$fit)[1:2], saved$k_posterior)
  expect_equal(predict(saved$fit), saved$predicted)
  expect_identical(partition_draws(saved$fit), saved$partitions)
})

test_that("a fit of format 1 takes the newer methods", {
  fit <- readRDS(fixture("fit.rds"))$fit
  expect_identical(igraph::V(igraph::as.igraph(fit))$community, unname(fit$membership))
  expect_length(community_tree(fit)$order, fit$k)
  again <- allow_unsettled(update(fit, seed = 2))
  pooled <- allow_unsettled(combine_fits(fit, again))
  expect_identical(partition_draws(pooled), rbind(partition_draws(fit), partition_draws(again)))
  expect_true(update(fit, prior = "planted")$settings$degree_correction)
})

test_that("a fit and a network of format 2 open whole", {
  skip_if_not_installed("ggplot2")
  saved <- readRDS(fixture("fit.rds", 2))
  expect_length(use_every_method(saved$fit), 26)
  # Its own predictions lost edges, so the right ones are those that add up to the network's.
  expect_equal(sum(predict(saved$fit)), length(saved$ties), tolerance = 0.03)
  expect_identical(partition_draws(saved$fit), saved$partitions)
  expect_equal(tidy(saved$fit)[names(saved$tidy)], saved$tidy)
  expect_ties(saved$fit$network, saved$ties)
  network <- readRDS(fixture("network.rds", 2))
  expect_ties(network, "a-x 2", "b-x 1", "b-y 3")
  expect_identical(
    igraph::V(igraph::as.igraph(network, full = TRUE))$type, c(FALSE, FALSE, TRUE, TRUE)
  )
})

test_that("a fit of format 2 keeps its scale of weights, and updates to other models", {
  fit <- readRDS(fixture("fit.rds", 2))$fit
  quietly <- function(...) suppressMessages(allow_unsettled(update(...)))
  again <- quietly(fit, seed = 2)
  expect_identical(again$settings$weight_scale, "rank")
  expect_identical(quietly(again, prior = "diagonal")$settings$weight_scale, "none")
  expect_identical(quietly(fit, k = NULL, resolution = 1)$settings$resolution, 1)
  expect_identical(fitted_model(open_fit(fit))$dispersion, fit$dispersion)
})

test_that("fits of both earlier formats can be checked and compared", {
  for (format in 1:2) {
    fit <- readRDS(fixture("fit.rds", format))$fit
    expect_identical(predictive_check(fit, nsim = 5, seed = 1)$statistic[1], "edges")
    expect_gt(holdout_score(fit, folds = 2, seed = 1)$auc, 0.5)
    expect_identical(suppressMessages(compare_partitions(fit, fit))$ari, 1)
    expect_named(credible_ball(fit)$finest, names(fit$membership))
    expect_identical(sum(connectivity(fit)$edges), as.double(glance(fit)$edges))
  }
})

test_that("a fit of format 3 opens whole", {
  skip_if_not_installed("ggplot2")
  saved <- readRDS(fixture("fit.rds", 3))
  expect_length(use_every_method(saved$fit), 26)
  expect_identical(partition_draws(saved$fit), saved$partitions)
  expect_equal(tidy(saved$fit)[names(saved$tidy)], saved$tidy)
  expect_identical(as_communities(saved$fit)$names, as.character(1:34))
})

test_that("fits of format 3 give the draws that they had, at each scale", {
  skip_if_not_installed("ggplot2")
  for (saved in readRDS(fixture("scales.rds", 3))) {
    fit <- saved$fit
    expect_length(use_every_method(fit), 26)
    expect_identical(partition_draws(fit), saved$partitions)
    expect_identical(connectivity_draws(fit), saved$rates)
    expect_identical(suppressMessages(k_posterior(fit))[1:2], saved$k_posterior[1:2])
    expect_equal(membership_probabilities(fit), saved$probabilities)
    expect_equal(tidy(fit)[names(saved$tidy)], saved$tidy)
    expect_identical(is.na(glance(fit)$rhat), !is.null(fit$settings$resolution))
  }
  saved <- readRDS(fixture("network.rds", 3))
  expect_ties(saved$network, saved$ties)
  expect_identical(planted_fit(saved$network)$settings$weight_scale, "rank")
})

test_that("a saved NULL is the finest scale, and the old sampler is not pooled with the new", {
  fits <- lapply(readRDS(fixture("scales.rds", 3)), `[[`, "fit")
  again <- lapply(fits, function(fit) allow_unsettled(update(fit, seed = 2)))
  expect_identical(again$finest$settings$resolution, "finest")
  expect_refusal(combine_fits(fits$finest, again$finest), "combine", "0.4.0 or earlier")
  expect_identical(update(fits$finest, resolution = NULL)$settings$resolution, "distinct")

  expect_refusal(combine_fits(again$number, fits$number), "combine", "2 was made by ddsbm 0.3.0")
  remade <- allow_unsettled(update(fits$number))
  expect_identical(allow_unsettled(combine_fits(again$number, remade))$settings$chains, 8L)
  distinct <- function(fit) update(fit, resolution = "distinct")
  expect_identical(distinct(fits$number), distinct(remade))
})

test_that("a network of format 1 opens whole", {
  network <- readRDS(fixture("network.rds"))
  expect_network(ddsbm_network(network), c("a", "b", "c", "d"), c("a-b", "b-c"))
  expect_identical(igraph::V(igraph::as.igraph(network))$age, 1:4)
  expect_output(print(network), "Dropped 1 loop")
  expect_named(short_fit(network)$membership, network$nodes)
})

test_that("a study folder of format 1 opens whole, and extends", {
  skip_if_not_installed("future.apply")
  dir <- withr::local_tempdir()
  file.copy(
    list.files(fixture("study"), full.names = TRUE), dir, recursive = TRUE, copy.mode = FALSE
  )
  run <- function(replicates) {
    study_run(study_design(3, 50, 1, 1), replicates = replicates, dir = dir)
  }
  stored <- readRDS(fixture("study-results.rds"))
  expect_identical(expect_silent(run(1)), stored)
  expect_identical(run(2)$seconds[1:5], stored$seconds)
})

test_that("every stored fit opens with its draws, its membership and a plan", {
  of_saved <- function(name, format) lapply(readRDS(fixture(name, format)), `[[`, "fit")
  fits <- c(
    lapply(1:3, function(format) readRDS(fixture("fit.rds", format))$fit),
    of_saved("scales.rds", 3), of_saved("scales.rds", 4), of_saved("kinds.rds", 4)
  )
  for (fit in fits) {
    opened <- open_fit(fit)
    kept <- c("k", "membership", "trace", "acceptance")
    expect_identical(opened[kept], fit[kept])
    expect_identical(opened$stored[names(fit$stored)], fit$stored)
    expect_identical(open_fit(opened), opened)
    expect_named(summary(fit)$plan, c("decision", "choice", "reason"))
    expect_identical(certainty(opened), augment(fit)$probability)

    again <- suppressMessages(allow_unsettled(update(fit, seed = 2)))
    expect_identical(again$settings$resolution, opened$settings$resolution)
    if (is.null(opened$retired_sampler)) {
      expect_s3_class(allow_unsettled(combine_fits(fit, again)), "ddsbm_fit")
    }
  }
})

test_that("newer and damaged objects are refused", {
  fit <- short_fit()
  changed <- function(x, ...) utils::modifyList(x, list(...))
  expect_refusal(summary(changed(fit, format_version = 99L)), "format", "newer version")
  expect_refusal(ddsbm_fit(changed(fit$network, format_version = 99L)), "format", "newer version")
  expect_refusal(predict(changed(fit, stored = list(connectivity = 1))), "format", "damaged")
  expect_refusal(ddsbm_fit(changed(fit$network, edges = cbind(1L, 99L))), "format", "damaged")
  expect_refusal(ddsbm_fit(changed(fit$network, edges = cbind(1L, 1L))), "format", "damaged")
})

test_that("networks and fits of format 4 open whole", {
  skip_if_not_installed("ggplot2")
  with_features <- readRDS(fixture("features.rds", 4))
  expect_equal(summary(with_features$fit)$features, with_features$features)
  expect_true(allow_unsettled(update(with_features$fit))$decided$uses_features)

  kinds <- readRDS(fixture("kinds.rds", 4))
  for (saved in kinds) {
    # Cautions are not stored, and follow today's rules.
    stored <- setdiff(names(saved$tidy), "caution")
    expect_equal(tidy(saved$fit)[stored], saved$tidy[stored])
    expect_identical(chain_diagnostics(saved$fit)$status, saved$status)
  }
  for (saved in c(readRDS(fixture("scales.rds", 4)), kinds, list(with_features))) {
    fit <- saved$fit
    expect_length(use_every_method(fit), 26)
    expect_identical(partition_draws(fit), saved$partitions)
    expect_equal(membership_probabilities(fit), saved$probabilities)
    # `observed` no longer counts the one edge that was left to each muted hub.
    kept <- setdiff(names(saved$connectivity), if (length(fit$muted) > 0) "observed")
    expect_equal(connectivity(fit)[kept], saved$connectivity[kept])
    expect_equal(connectivity(fit)$observed, saved$connectivity$observed, tolerance = 0.03)
    expect_identical(open_fit(fit)$muted, fit$muted %||% character())
    expect_ties(fit$network, saved$ties)
  }
})
