people <- data.frame(
  id = c("a", "b", "c", "d"), age = c(20, 30, 40, 70), town = c("x", "x", "y", "y")
)
chain <- data.frame(from = c("a", "b", "c"), to = c("b", "c", "d"))
components_of <- function(features, ...) {
  unname(ddsbm_network(chain, features = features, ...)$features$components)
}

test_that("features meet their nodes by name, in every form", {
  age <- c(-20, -10, 0, 30) / sqrt(350)
  expected <- unname(cbind(age, c(1, 1, -1, -1), c(-1, -1, 1, 1)))
  expect_equal(components_of(people), expected)
  expect_equal(components_of(people[-1]), expected)
  expect_equal(components_of(people[4:1, ]), expected)
  expect_equal(components_of(c("age", "town"), nodes = people), expected)

  ages <- matrix(rev(people$age), dimnames = list(rev(people$id), "age"))
  expect_equal(components_of(ages)[, 1], age)
  expect_equal(components_of(Matrix::Matrix(ages, sparse = TRUE))[, 1], age)
  expect_equal(components_of(data.frame(age = I(scale(people$age))))[, 1], age)
  expect_equal(components_of(cbind(name = people$id, age = people$age / 7))[, 1], age)
  expect_equal(components_of(data.frame(X = 1:4, people)), expected)

  path <- file_with(c("id;age;town", "d;70;y", "c;40;y", "b;30;x", "a;20;x"))
  read <- read_text(c("from,to", "a,b", "b,c", "c,d"), features = path)
  expect_equal(read$features$components, expected)
  expect_output(print(read), "Features: age, town")

  path <- file_with(c("id;age;notes", "a;0,5;", "b;1,5;", "c;n/a;", "d;2,5;"))
  read <- read_text(c("from,to", "a,b", "b,c", "c,d"), features = path)
  expect_equal(read$features$components, cbind(c(-1, 0, 0, 1) * sqrt(2)))
  expect_equal(read$features$missing, cbind(c(0, 0, 1, 0)))
})

test_that("features follow their nodes, and a node without a row has none", {
  network <- ddsbm_network(chain, features = people)
  wider <- ddsbm_network(network, nodes = c("e", "d", "c", "b", "a"))
  expect_identical(wider$features$components[5:2, ], network$features$components)
  expect_identical(wider$features$missing[, 1], c(1, 0, 0, 0, 0))

  expect_message(fewer <- ddsbm_network(chain, features = people[-2, ]), "no row for 1 node")
  expect_identical(fewer$features$missing[, 1], c(0, 1, 0, 0))
  expect_message(ddsbm_network(chain[-3, ], features = people), "Left out 1 row")
})

test_that("counts give the components of their weighted table, dense or sparse", {
  withr::local_seed(1)
  counts <- matrix(stats::rpois(100 * 80, 0.3), 100)
  weighted <- sweep(counts, 2, log(100 / colSums(counts > 0)), "*")
  expected <- stats::prcomp(weighted / sqrt(rowSums(weighted^2)), rank. = 30)$x
  for (table in list(counts, as.data.frame(counts), Matrix::Matrix(counts, sparse = TRUE))) {
    found <- ddsbm_network(igraph::make_ring(100), features = table)$features$components
    expect_equal(tcrossprod(found), tcrossprod(expected), tolerance = 1e-4, ignore_attr = TRUE)
  }
})

test_that("bad features are refused with their cause", {
  expect_refusal(components_of(1:4), "argument", "data.frame(x)")
  expect_refusal(components_of("height", nodes = people), "argument", "no attribute")
  expect_refusal(components_of(people[1:3, -1]), "argument", "3 rows for 4 nodes")
  expect_refusal(components_of(matrix(1:8, 2)), "argument", "t(features)")
  expect_refusal(components_of(people[c(1:4, 1), ]), "argument", "two rows")
  expect_refusal(components_of(data.frame(size = c(1, Inf, 2, 3))), "argument", "\"size\"")
  expect_refusal(components_of(data.frame(same = rep(0.1, 4))), "argument", "No column")
  expect_refusal(components_of(data.frame(parts = I(list(1, 2, 3, 4)))), "argument", "\"parts\"")

  sizes <- data.frame(size = c(1:49, "n/a"))
  expect_refusal(ddsbm_network(igraph::make_ring(50), features = sizes), "argument", "\"n/a\"")
  damaged <- ddsbm_network(chain, features = people)
  damaged$features$components <- damaged$features$components[-1, ]
  expect_refusal(ddsbm_fit(damaged), "format", "damaged")
})
