survey <- withr::with_seed(1, drawn_pairs(group_chances(rep(1:3, each = 30), 9, 0.85), TRUE))
answered <- replace(survey, row(survey) %% 5 == 0, NA)

gaps_of <- function(network) {
  cells <- expand.grid(from = seq_along(network$nodes), to = seq_along(network$nodes))
  is_gap <- are_unobserved(network, cells$from, cells$to) & cells$from != cells$to
  sort(paste(network$nodes[cells$from], network$nodes[cells$to])[is_gap])
}

test_that("a matrix, ids, pairs and statnet give the same gaps, and a message counts them", {
  expect_message(by_matrix <- ddsbm_network(answered), "18 nodes are missing. 1,602 arcs")
  expect_null(by_matrix$unobserved)
  nominations <- as.data.frame(which(answered == 1, arr.ind = TRUE))
  listed <- function(unobserved, ...) {
    quiet_network(nominations, nodes = 90:1, unobserved = unobserved, ...)
  }
  expect_identical(gaps_of(listed(5 * 1:18)), gaps_of(by_matrix))
  pairs <- which(is.na(answered), arr.ind = TRUE)
  expect_identical(gaps_of(listed(pairs, directed = TRUE)), gaps_of(by_matrix))
  layers <- list(answered, -t(survey) * answered)
  expect_identical(gaps_of(quiet_network(layers)), gaps_of(by_matrix))

  skip_if_not_installed("network")
  expect_identical(gaps_of(quiet_network(network::network(answered))), gaps_of(by_matrix))
})

test_that("one cell of a symmetric matrix stands for its pair", {
  friends <- igraph::as_adjacency_matrix(karate, sparse = FALSE)
  triangle <- quiet_network(replace(friends, upper.tri(friends), NA))
  expect_identical(triangle[c("edges", "directed")], ddsbm_network(friends)[c("edges", "directed")])
  expect_false(has_unobserved(triangle))
  friends[1:3, ] <- NA
  expect_identical(gaps_of(quiet_network(friends)), c("1 2", "1 3", "2 1", "2 3", "3 1", "3 2"))
})

test_that("gaps that contradict the ties, or may be zeros, are refused", {
  expect_refusal(ddsbm_network(karate, unobserved = cbind(1, 2)), "network", "has a tie")
  expect_refusal(ddsbm_network(karate, unobserved = 1:2), "network", "has a tie")
  expect_refusal(ddsbm_network(karate, unobserved = 99), "argument", "not in the network")
  expect_refusal(ddsbm_network(replace(survey, survey == 0, NA)), "ambiguous", "no 0")
  expect_refusal(suppressMessages(fit_quietly(answered)), "argument", "prior = \"planted\"")
  ratings <- replace(survey * row(survey), survey == 0 & row(survey) %% 3 == 0, NA)
  expect_refusal(ddsbm_network(replace(ratings, ratings == 0, 1)), "ambiguous", "no 0")
  expect_refusal(ddsbm_network(survey, unobserved = 1), "network", "arcs start there")
  gappy <- data.frame(from = 1:2, to = 2:3, weight = c(1, NA))
  expect_refusal(ddsbm_network(gappy), "network", "row 2")
})

test_that("halves that were mostly not asked about each other are one group", {
  groups <- rep(1:3, each = 60)
  is_across <- outer(groups, groups, `==`) & outer(1:180, 1:180, `+`) %% 2 == 1
  for (seed in 1:3) {
    withr::local_seed(seed)
    x <- drawn_pairs(group_chances(groups, 20, 0.9))
    is_hidden <- drawn_pairs(0.95 * is_across) == 1
    network <- quiet_network(replace(x, is_hidden, NA))
    for (arguments in list(NULL, list(k = 3), list(resolution = 1))) {
      fit <- do.call(planted_fit, c(list(network, draws = 100), arguments))
      expect_gt(ari(fit$membership, groups), 0.95)
    }
    expect_gt(planted_fit(replace(x, is_hidden, 0), draws = 100)$k, 3)
    expect_identical(split_community(fit, 1)$k, 1L)
    expect_equal(connectivity(fit)$observed, connectivity(fit)$estimate, tolerance = 0.1)
  }
})

test_that("those who did not answer are predicted to have friends, even if nobody names them", {
  answered[, 5] <- ifelse(is.na(answered[, 5]), NA, 0)
  fit <- planted_fit(quiet_network(answered), draws = 200)
  chances <- predict(fit)
  expect_identical(fit$membership[[5]], NA_integer_)
  expect_equal(unname(rowSums(chances)[5 * 1:18]), rep(9, 18), tolerance = 0.1)
  is_inside <- outer(rep(1:3, each = 30), rep(1:3, each = 30), `==`)
  means <- tapply(chances[is.na(answered)], is_inside[is.na(answered)], mean)
  expect_gt(means[["TRUE"]], 4 * means[["FALSE"]])
  expect_gt(igraph::degree(simulate(fit, seed = 1)[[1]], 10, mode = "out"), 0)

  from_silent <- list(named = function(graph) sum(igraph::degree(graph, 5 * 1:18, mode = "out")))
  expect_true(all(attr(predictive_check(fit, from_silent, nsim = 5, seed = 1), "replicated") == 0))
  expect_lt(holdout_score(fit, seed = 1)$log_loss, 0.6)
})

test_that("the rewired networks of a check leave unobserved pairs alone", {
  friends <- igraph::as_adjacency_matrix(karate, sparse = FALSE)
  is_hidden <- friends == 0 & outer(1:34, 1:34, `+`) %% 2 == 1
  fit <- planted_fit(quiet_network(replace(friends, is_hidden, NA)), draws = 100)
  for (ties in rewired_ties(fit, 5, 1)) {
    expect_false(any(is_hidden[ties$edges]))
    expect_identical(tabulate(ties$edges), network_degrees(fit$network))
  }
})

test_that("classes that were not asked about each other keep their groups, and the fit says so", {
  groups <- rep(1:6, each = 12)
  classes <- (groups + 1) %/% 2
  x <- withr::with_seed(1, signed_survey(groups, c(9, 0.55), c(9, 0.01), directed = TRUE))
  fit <- planted_fit(quiet_network(replace(x, outer(classes, classes, `!=`), NA)), draws = 200)
  expect_gt(ari(fit$membership, groups), 0.9)
  expect_match(printed(fit), "nothing says whether communities of different parts")
})

test_that("two modes have gaps, whichever way their edges point", {
  table <- survey[1:40, ]
  table[1, ] <- table[2, 1:3] <- NA
  network <- quiet_network(table, format = "incidence")
  expect_identical(unobserved_count(network), 93)
  expect_true(all(predict(planted_fit(network, draws = 50))[1, 41:130] > 0))

  arcs <- igraph::make_bipartite_graph(1:4 > 2, c(1, 3, 2, 4, 4, 1), directed = TRUE)
  expect_identical(unobserved_count(quiet_network(arcs, unobserved = cbind(3, 2))), 1)
})

test_that("hiding a pair tells a fit nothing of it", {
  noise <- withr::with_seed(1, drawn_pairs(matrix(0.05, 300, 300)))
  scores <- holdout_score(planted_fit(noise, draws = 50), seed = 1)
  expect_equal(c(scores$auc, scores$log_loss), c(0.5, log(2)), tolerance = 0.04)
})
