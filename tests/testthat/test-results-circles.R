shared_of <- function(survey) {
  cbind(augment(planted_fit(survey$ties, draws = 100)), is_shared = !is.na(survey$second))
}

test_that("nodes in two circles are found, as often as their probability says", {
  withr::local_seed(1)
  surveys <- replicate(5, overlapping_survey(rep(1:4, 60), 16, 0.9, 0.1), FALSE)
  nodes <- do.call(rbind, lapply(surveys, shared_of))
  expect_equal(mean(nodes$shared_probability), mean(nodes$is_shared), tolerance = 0.15)
  expect_gt(mean(nodes$is_shared[nodes$shared_probability > 0.9]), 0.9)
  expect_lt(mean(nodes$is_shared[nodes$shared_probability < 0.1]), 0.02)
})

test_that("nobody is shared where nobody is, even if some communities are closer than others", {
  withr::local_seed(1)
  surveys <- replicate(3, overlapping_survey(rep(1:4, 60), 16, 0.9, 0), FALSE)
  expect_lt(mean(do.call(rbind, lapply(surveys, shared_of))$shared_probability), 0.005)
  groups <- rep(1:6, each = 50)
  are_near <- outer((groups + 1) %/% 2, (groups + 1) %/% 2, `==`)
  chances <- ifelse(outer(groups, groups, `==`), 0.3, ifelse(are_near, 0.06, 0.003))
  fit <- planted_fit(withr::with_seed(1, drawn_pairs(chances)), draws = 100)
  expect_lt(mean(augment(fit, partition = groups)$shared_probability), 0.03)
})

test_that("the summary tells a node in two circles from one that has few ties", {
  groups <- rep(1:3, each = 20)
  x <- matrix(0, 62, 62)
  x[1:60, 1:60] <- withr::with_seed(1, drawn_pairs(group_chances(groups, 12, 0.9)))
  x[61, c(1:10, 41:47)] <- 1
  x[62, c(1, 21)] <- 1
  fit <- planted_fit(pmax(x, t(x)))
  found <- summary(fit)
  expect_identical(found$shared$node, "61")
  circles <- c(found$shared$community, found$shared$shared_with)
  expect_identical(circles, unname(fit$membership[c(1, 41)]))
  expect_identical(found$uncertain$node[1], "62")
  expect_match(printed(found), "likely in two communities.* 61 .*Merely doubtful nodes: 62")
})

test_that("`within_degree` is the z of a node's degree inside", {
  fit <- planted_fit(draws = 200)
  is_inside <- outer(fit$membership, fit$membership, `==`)
  inside <- rowSums(igraph::as_adjacency_matrix(karate, sparse = FALSE) * is_inside)
  z <- function(values) (values - mean(values)) / sqrt(mean((values - mean(values))^2))
  expect_equal(augment(fit)$within_degree, unname(stats::ave(inside, fit$membership, FUN = z)))
  clique <- augment(planted_fit(igraph::make_full_graph(5), draws = 50))
  expect_identical(c(clique$within_degree, clique$shared_probability), rep(0, 10))
})
