work <- data.frame(from = c("a", "b"), to = c("b", "c"), weight = c(30, 10))
lunch <- data.frame(from = "d", to = "a")

test_that("layers are matched by name, and each weighs the same", {
  network <- expect_silent(ddsbm_network(list(work, lunch)))
  expect_ties(network, "a-b 0.75", "b-c 0.25", "a-d 1")
  expect_ties(ddsbm_network(list(work, lunch), directed = TRUE), "a>b 0.75", "b>c 0.25", "d>a 1")
  mixed <- list(ddsbm_network(work, directed = TRUE), lunch)
  expect_ties(ddsbm_network(mixed), "a>b 0.75", "b>c 0.25", "d>a 0.5", "a>d 0.5")

  path <- matrix(c(0, 1, 0, 1, 0, 1, 0, 1, 0), 3)
  expect_ties(ddsbm_network(array(c(path, 9 * path), c(3, 3, 2))), "1-2 1", "2-3 1")
})

test_that("a column called layer changes nothing", {
  expect_ties(ddsbm_network(cbind(work, layer = c("x", "y"))), "a-b 30", "b-c 10")
})

test_that("a clear layer is not drowned by a large one of noise", {
  withr::local_seed(1)
  fit <- planted_fit(list(planted(400, 4, 8, 0.9), planted(400, 1, 96)), draws = 50)
  expect_gt(ari(fit$membership, rep(1:4, each = 100)), 0.9)
})

test_that("layers that cannot be matched are named", {
  stranger <- data.frame(from = "x", to = "y")
  expect_refusal(ddsbm_network(list(work, lunch, z = stranger)), "network", "of layer \"z\"")
  expect_refusal(ddsbm_network(list(work, karate)), "network", "layer 2 have no names")
  expect_refusal(ddsbm_network(list(work, 3)), "argument", "Can't read layer 2")
  two_modes <- ddsbm_network(lunch, format = "incidence")
  expect_refusal(ddsbm_network(list(work, two_modes)), "network", "two modes in layer 2")
})
