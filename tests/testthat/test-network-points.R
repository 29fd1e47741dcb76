skip_if_not_installed("RcppHNSW")

weight_matrix <- function(network) {
  graph <- igraph::as.igraph(network, full = TRUE)
  unname(igraph::as_adjacency_matrix(graph, attr = "weight", sparse = FALSE))
}

test_that("a table, or its neighbours in any form, gives the graph of shared neighbours", {
  withr::local_seed(1)
  # A fringe would have strangers for neighbours, which a table's graph leaves out.
  points <- matrix(stats::runif(120 * 8, 0:1, 1:2), 120)
  expected <- weight_matrix(neighbour_graph(points, rep(1, 120), neighbours = 19, kind = "shared"))
  expect_equal(weight_matrix(points_network(I(points))), expected)

  nearest <- t(apply(as.matrix(stats::dist(points)), 1, order))[, 1:20]
  for (form in list(nearest, nearest[, -1], as.data.frame(nearest))) {
    network <- ddsbm_network(form, format = "nearest")
    expect_equal(weight_matrix(network), expected)
    expect_true(network$is_neighbours)
    expect_refusal(ddsbm_network(form), "ambiguous", "format = \"nearest\"")
  }
  expect_refusal(ddsbm_network(nearest - 1, format = "nearest"), "argument", "add 1")
  eight <- ddsbm_network(nearest[, 1:8], format = "nearest")
  expect_identical(points_network(I(points), neighbours = 8)$edges, eight$edges)

  skip_if_not_installed("SeuratObject")
  cells <- paste0("cell", 1:120)
  class <- methods::getClass("Neighbor", where = asNamespace("SeuratObject"))
  network <- ddsbm_network(methods::new(class, nn.idx = nearest, cell.names = cells))
  expect_identical(network$nodes, cells)
  expect_equal(weight_matrix(network), expected)
})

test_that("iris is one call, and its species are no measurement", {
  found <- cluster_ddsbm(ddsbm_network(iris[1:4], format = "points"), seed = 1, draws = 100)
  expect_gt(ari(found$membership, iris$Species), 0.55)
  expect_message(network <- ddsbm_network(iris, format = "points"), "Species")
  expect_identical(network$edges, found$fit$network$edges)
  expect_identical(network$attributes, iris[5])

  path <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(iris, path)
  expect_identical(suppressMessages(ddsbm_read(path, format = "points"))$edges, network$edges)
  expect_identical(points_network(utils::read.csv(path))$edges, network$edges)
  expect_refusal(ddsbm_network(iris[1:4]), "network", "format = \"points\"")
})

test_that("copies of a row stay with its group, or are one if it lies apart", {
  withr::local_seed(1)
  rows <- c(1:400, rep(5, 600), rep(300, 25))
  points <- rbind(cloud_points(c(200, 200), 10, apart = 10)[rows, ], matrix(20, 100, 10))
  expect_equal(ari(groups_of(points), c((rows > 200) + 1, rep(3, 100))), 1)
})

test_that("yes-or-no answers keep their classes, and empty texts tie no topics together", {
  withr::local_seed(1)
  class <- rep(1:2, each = 300)
  # A class may be left in parts, as any lattice may, but the two must not be mixed.
  shared <- table(groups_of(matrix(stats::rbinom(3600, 1, c(0.1, 0.9)[class]), 600)), class)
  expect_gt(sum(apply(shared, 1, max)) / 600, 0.95)

  ratings <- pmin(pmax(round(2 * class + matrix(stats::rnorm(3000, sd = 0.6), 600)), 1), 5)
  filled <- replace(ratings, 1:5, 3.01)
  expect_equal(rating_steps(filled), rep(1, 5))
  expect_identical(
    points_network(Matrix::Matrix(filled, sparse = TRUE))$edges, points_network(filled)$edges
  )

  words <- matrix(stats::rpois(600 * 100, 0.05 + 0.3 * outer(class, rep(1:2, 50), "==")), 600)
  words[1:40, ] <- 0
  expect_gt(ari(groups_of(words), replace(class, 1:40, 3)), 0.85)
})

test_that("the graph does not depend on order, units, magnitude, rank or rounding", {
  withr::local_seed(1)
  for (columns in c(4, 60)) {
    points <- cloud_points(c(100, 80), columns)
    expected <- weight_matrix(points_network(points))
    rows <- sample(180)
    expect_equal(weight_matrix(points_network(points[rows, ])), expected[rows, rows])

    in_other_units <- sweep(points, 2, 10^stats::runif(columns, -4, 4), "*")
    blurred <- points + stats::rnorm(length(points), sd = 1e-12)
    padded <- cbind(points, matrix(0, 180, 35))
    for (same in list(in_other_units, blurred, padded, points * 1e100, points * 1e-9)) {
      expect_equal(weight_matrix(points_network(same)), expected)
    }
  }
})

test_that("components equal those of a full decomposition, whatever the rank", {
  withr::local_seed(1)
  for (columns in c(50, 200)) {
    values <- matrix(stats::rnorm(300 * 5), 300) %*% matrix(stats::rnorm(5 * columns), 5)
    expected <- unname(stats::prcomp(values, rank. = 5)$x)
    expect_equal(abs(principal_components(values)$components), abs(expected))
  }
})

test_that("a request that cannot fit in memory is refused before the search", {
  withr::local_options(ddsbm.max_memory = 1e9)
  expect_refusal(points_network(cloud_points(20000, 2), neighbours = 500), "memory", "20,000 rows")
})

test_that("an outlier keeps its neighbours, and bad tables are refused", {
  # The last row shares no two neighbours with any other.
  nearest <- rbind(outer(0:299, 1:15, "+") %% 300 + 1, seq(20, 300, 20))
  network <- ddsbm_network(nearest, format = "nearest")
  expect_equal(sort(network$edges[network$edges[, 2] == 301, 1]), seq(20, 300, 20))

  expect_refusal(points_network(cbind(1:10, NA, c(1, rep(NA, 9)))), "argument", "only 1 row")
  expect_refusal(points_network(iris[5]), "argument", "no column of numbers")
  expect_refusal(points_network(iris[1:10, ], neighbours = 10), "argument", "Lower `neighbours`")
  expect_refusal(points_network(karate), "argument", "a row for each point")
  expect_refusal(ddsbm_network(karate, neighbours = 10), "argument", "only with")
})
