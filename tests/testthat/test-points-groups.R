skip_if_not_installed("RcppHNSW")

test_that("a flat cloud is one group, without a certainty", {
  withr::local_seed(1)
  for (size in list(c(600, 1), c(600, 2), c(60, 2))) {
    counts <- replicate(10, max(groups_of(matrix(stats::rnorm(prod(size)), size[1]))))
    expect_gte(sum(counts == 1), 7)
  }
  fit <- suppressMessages(planted_fit(points_network(cloud_points(300, 5)), draws = 20))
  expect_identical(augment(fit)$probability, rep(NA_real_, 300))
  expect_true(all(is.na(membership_probabilities(fit))))
})

test_that("small clouds that lie apart are each left whole", {
  withr::local_seed(1)
  for (rows in c(50, 150)) {
    centres <- cbind(c(0, 8, 0), c(0, 0, 8))[rep(1:3, rows), ]
    counts <- replicate(12, max(groups_of(centres + stats::rnorm(6 * rows))))
    expect_gte(sum(counts == 3), 9)
  }
})

test_that("curves and modes are found whole", {
  withr::local_seed(1)
  modes <- function(rows) {
    list(points = matrix(stats::rnorm(rows, c(0, 6))), truth = rep_len(1:2, rows))
  }
  for (make in list(moons, rings, modes)) {
    scores <- replicate(5, with(make(1000), ari(groups_of(points), truth)))
    expect_gt(mean(scores), 0.84)
  }
  skip_if_not_installed("cluster")
  expect_identical(max(groups_of(cluster::xclara)), 3L)
})

test_that("ten points that lie far from a thousand are a group", {
  withr::local_seed(1)
  for (columns in c(2, 5, 20)) {
    found <- groups_of(matrix(stats::rnorm(1010 * columns, rep(c(0, 15), c(1000, 10))), 1010))
    expect_identical(unname(which(found == found[1010])), 1001:1010)
  }
})

test_that("groups with fewer rows than each has neighbours are found, even if all are", {
  withr::local_seed(1)
  scores <- replicate(3, ari(groups_of(cloud_points(rep(10, 10), 10, 30)), rep(1:10, each = 10)))
  expect_gt(mean(scores), 0.95)
})

test_that("copies of a row between two clouds do not join them, and have one community", {
  withr::local_seed(1)
  scores <- replicate(4, {
    points <- cloud_points(c(300, 300), 3, apart = 7)
    found <- groups_of(rbind(points, matrix(colMeans(points), 60, 3, byrow = TRUE)))
    expect_length(unique(found[601:660]), 1)
    ari(found[1:600], rep(1:2, each = 300))
  })
  expect_gt(mean(scores), 0.95)
})

test_that("on a grid the features find the domains", {
  withr::local_seed(1)
  for (apart in c(6, 3)) {
    scores <- replicate(3, {
      network <- spatial_domains(40, apart)
      ari(planted_fit(network, chains = 2, draws = 50)$membership, network$attributes$community)
    })
    expect_gt(mean(scores), 0.9)
  }
})
