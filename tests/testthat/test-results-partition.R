all_partitions <- function(nodes) {
  partitions <- matrix(1L)
  for (node in seq_len(nodes - 1)) {
    choices <- apply(partitions, 1, max) + 1L
    partitions <- cbind(
      partitions[rep(seq_along(choices), choices), , drop = FALSE], sequence(choices)
    )
  }
  partitions
}

# The expected loss of each row of `candidates`. Both losses are sums over the nodes, of the sizes
# of a node's group in the candidate, in the draw, and in both.
expected_losses <- function(candidates, draws, loss) {
  term <- if (loss == "binder") identity else function(size) log(size) / ncol(draws)
  by_node <- lapply(seq_len(ncol(draws)), function(node) {
    in_candidate <- candidates == candidates[, node]
    in_draw <- draws == draws[, node]
    in_both <- tcrossprod(in_candidate, in_draw)
    term(rowSums(in_candidate)) + mean(term(rowSums(in_draw))) - 2 * rowMeans(term(in_both))
  })
  unname(Reduce(`+`, by_node))
}

test_that("on tiny graphs the searches reach the optimum of every size", {
  skip_on_cran()
  for (case in exact_cases("posteriors.json")) {
    fit <- fit_case(case, draws = 1000, keep = 400)
    draws <- partition_draws(fit)
    candidates <- all_partitions(case$n)
    for (loss in c("vi", "binder")) {
      losses <- expected_losses(candidates, draws, loss)
      found <- function(k) {
        expected_losses(rbind(suppressMessages(best_partition(fit, loss, k))), draws, loss)
      }
      expect_equal(found(NULL), min(losses))
      optimum_by_size <- as.vector(tapply(losses, apply(candidates, 1, max), min))
      expect_equal(vapply(seq_len(case$n), found, 0), optimum_by_size)
    }
  }
})

test_that("on larger graphs the searches are no worse than the best draw", {
  withr::local_seed(1)
  for (graph in list(karate, planted(120, 4, degree = 8, inside = 0.65))) {
    fit <- short_fit(graph, keep = 60)
    draws <- partition_draws(fit)
    for (loss in c("vi", "binder")) {
      found <- expected_losses(rbind(best_partition(fit, loss)), draws, loss)
      expect_lte(found, min(expected_losses(draws, draws, loss)) + 1e-9)
    }
    expect_identical(fit$membership, best_partition(fit, k = fit$k))
  }
})

test_that("the shortcut for many draws loses to none of them", {
  fit <- fit_quietly(karate)
  together <- coclustering(fit)
  binder <- function(labels) sum(abs(outer(labels, labels, "==") - together))
  best_draw <- min(apply(partition_draws(fit), 1, binder))
  expect_lte(binder(best_partition(fit, "binder")), best_draw + 1e-9)
})

test_that("k may be any size, but the most frequent partition must have been drawn", {
  fit <- short_fit()
  for (k in c(1L, 2L, 20L, 34L)) {
    expect_setequal(suppressMessages(best_partition(fit, k = k)), seq_len(k))
  }
  expect_identical(max(suppressMessages(best_partition(fit, "zero_one", k = 4))), 4L)
  expect_refusal(best_partition(fit, "zero_one", k = 30), "argument", "No stored draw")
  expect_refusal(best_partition(fit, k = 35), "argument", "`k`")
  expect_refusal(best_partition(karate), "argument", "`fit`")
})

test_that("ties for the most frequent partition go to the higher density", {
  stored <- list(partitions = cbind(c(1L, 1L, 2L), c(1L, 2L, 1L)), log_posterior = c(-2, -1))
  expect_identical(most_frequent_partition(stored, NULL), c(1L, 2L, 1L))
})

test_that("membership probabilities see through switched labels, splits and joins", {
  reference <- c(1L, 1L, 1L, 1L, 2L, 2L)
  draws <- cbind(3L - reference, c(1L, 1L, 3L, 3L, 2L, 2L), 1L, c(1L, 1L, 1L, 2L, 2L, 2L))
  in_first <- c(1, 1, 1, 0.75, 0.25, 0.25)
  shares <- await(rust_drawn_shares(draws, reference, integer()))
  found <- replace(matrix(0, 6, 2), cbind(shares$node, shares$community), shares$probability)
  expect_equal(found, unname(cbind(in_first, 1 - in_first)))

  fit <- short_fit()
  probabilities <- membership_probabilities(fit)
  expect_equal(rowSums(probabilities), stats::setNames(rep(1, 34), 1:34))
  expect_equal(augment(fit)$probability, probabilities[cbind(1:34, fit$membership)])
})

test_that("with degree correction an isolate's membership shows how little is known", {
  withr::local_seed(1)
  graph <- igraph::add_vertices(planted(120, 3, inside = 0.9), 1)
  fit <- fit_quietly(graph, degree_correction = TRUE)
  expect_lt(max(abs(membership_probabilities(fit)[121, ] - 1 / 3)), 0.05)
  expect_identical(summary(fit)$uncertain$node[1], "121")
  expect_true(all(predict(fit)[121, ] == 0))
})
