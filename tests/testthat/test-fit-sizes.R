groups <- rep(1:4, c(60, 36, 18, 6))
uneven <- withr::with_seed(1, drawn_pairs(
  ifelse(outer(groups, groups, `==`), c(0.3, 0.4, 0.6, 0.9)[groups], 0.01)
))
scattered <- igraph::disjoint_union(
  karate, igraph::make_ring(3), igraph::make_full_graph(12), igraph::make_empty_graph(2, FALSE)
)

expect_within_sizes <- function(fit, least = fit$settings$min_size, most = fit$settings$max_size) {
  partitions <- cbind(t(partition_draws(fit)), fit$membership, best_partition(fit))
  sizes <- unlist(apply(partitions, 2, tabulate, simplify = FALSE))
  testthat::expect_gte(min(sizes[sizes > 0]), least %||% 1)
  testthat::expect_lte(max(sizes, fit$trace$largest_size), most %||% Inf)
}

test_that("limits hold in every draw and in the answer, at every scale", {
  limits <- list(
    list(max_size = 25), list(min_size = 10), list(min_size = 4, max_size = 5), list(max_size = 1)
  )
  others <- list(
    NULL, list(resolution = "joined"), list(resolution = 3), list(resolution = "distinct"),
    list(known = c("1" = "a", "40" = "b"))
  )
  for (network in list(uneven, scattered)) {
    for (limit in limits) {
      for (other in others) {
        expect_within_sizes(do.call(planted_fit, c(list(network, draws = 30), limit, other)))
      }
    }
    expect_within_sizes(planted_fit(network, k = 5, min_size = 8, max_size = 30, draws = 30))
    expect_within_sizes(planted_fit(network, k = 9, max_size = 70, draws = 30))
  }
  traits <- withr::with_seed(1, cbind(stats::rnorm(120, groups)))
  expect_within_sizes(planted_fit(uneven, features = traits, max_size = 40, draws = 30))
})

test_that("they change no more than they must", {
  expect_equal(ari(fit_quietly(uneven, max_size = 60)$membership, groups), 1)
  for (seed in 1:3) {
    pieces <- planted_fit(uneven, max_size = 40, draws = 200, seed = seed)$membership
    expect_gt(sum(apply(table(pieces, groups), 1, max)), 0.97 * 120)
    filled <- planted_fit(uneven, min_size = 7, draws = 200, seed = seed)$membership
    expect_gt(ari(filled, groups), 0.95)
  }
  expect_false(anyNA(planted_fit(scattered, min_size = 3, draws = 30)$membership))
  expect_gte(min(igraph::sizes(cluster_ddsbm(scattered, min_size = 3, seed = 1, draws = 30))), 3)
})

test_that("teams of one size are found", {
  teams <- rep(1:20, each = 5)
  x <- withr::with_seed(1, drawn_pairs(ifelse(outer(teams, teams, `==`), 0.85, 0.04)))
  expect_gt(ari(planted_fit(x, min_size = 5, max_size = 5, draws = 300)$membership, teams), 0.9)
})

test_that("limits that cannot be met are refused, with the reason", {
  refused <- function(text, ...) expect_refusal(fit_quietly(karate, ...), "argument", text)
  refused("No community can have", min_size = 5, max_size = 4)
  refused("34 nodes cannot be divided", min_size = 12, max_size = 16)
  refused("34 nodes cannot be divided", min_size = 35)
  refused("make 4 to 34", max_size = 10, k = 2)
  refused("at least 4 communities", max_size = 10, k_max = 3)
  refused("puts 3 nodes together", max_size = 2, known = c("1" = "a", "2" = "a", "3" = "a"))
  refused("each of the 3 labels", min_size = 12, known = c("1" = "a", "2" = "b", "3" = "c"))
  refused("a community of 17 nodes", max_size = 10, init = rep(1:2, 17))
  refused("prior = \"planted\"", max_size = 10, prior = "diagonal")
  refused("min_size", min_size = 0.5)
  expect_refusal(best_partition(fit_quietly(karate, max_size = 10), k = 2), "argument", "make 4 to")
})

test_that("the number of teams does not hang on the start", {
  x <- withr::with_seed(3, drawn_pairs(group_chances(rep(1:5, each = 24), 15, 0.75)))
  counts <- vapply(4:5, FUN.VALUE = 0, function(size) {
    init <- rep(seq_len(120 / size), each = size)
    mean(planted_fit(x, min_size = 4, max_size = 5, init = init, draws = 2000)$trace$k)
  })
  expect_lt(abs(diff(counts)), 0.3)
})
