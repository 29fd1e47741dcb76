choice_of <- function(fit, decision) fit$plan$choice[fit$plan$decision == decision]
reason_of <- function(fit, decision) fit$plan$reason[fit$plan$decision == decision]

test_that("the plan gives each decision with its choice and its reason, and summary() prints it", {
  withr::local_seed(1)
  fit <- planted_fit(clouds(c(300, 200), 4, kind = "shared"), draws = 50)
  expect_named(fit$plan, c("decision", "choice", "reason"))
  expect_identical(fit$plan$decision, c(
    "weights", "search", "scale", "number of communities", "stray nodes", "certainties", "warm-up",
    "draws"
  ))
  expect_identical(choice_of(fit, "scale"), "distinct")
  expect_match(reason_of(fit, "scale"), "nearest neighbours")
  expect_identical(choice_of(fit, "certainties"), "neighbours' vote")
  expect_identical(reason_of(fit, "draws"), "You asked for it.")

  for (row in do.call(sprintf, c("%s: %s. %s", unname(fit$plan)))) {
    expect_match(printed(summary(fit)), row, fixed = TRUE)
  }
  expect_no_match(printed(fit), "Plan:")
  expect_identical(
    short_fit()$plan$decision, c("number of communities", "certainties", "warm-up", "draws")
  )
})

test_that("the plan tells what was asked from what was chosen", {
  withr::local_seed(1)
  graph <- planted(600, 3, 20, 0.6)
  heavy <- with_weights(graph, ifelse(stats::runif(igraph::ecount(graph)) < 0.2, 100, 1))
  chosen <- planted_fit(heavy, draws = 20)
  expect_identical(choice_of(chosen, "weights"), "by rank")
  expect_match(reason_of(chosen, "weights"), "heavy edges")
  asked <- planted_fit(heavy, weight_scale = "rank", resolution = "finest", draws = 20)
  expect_identical(asked$stored, chosen$stored)
  expect_identical(reason_of(asked, "weights"), "You asked for it.")
  expect_identical(reason_of(asked, "scale"), "You asked for it.")

  # A choice that is kept keeps its reason.
  expect_identical(allow_unsettled(update(chosen)), chosen)
  expect_identical(choice_of(update(chosen, k = 3), "number of communities"), "given")
  expect_match(reason_of(planted_fit(stats::dist(1:9), draws = 20), "weights"), "distances")
})

test_that("the plan says what is left out, and why", {
  arcs <- igraph::add_vertices(igraph::make_graph(t(igraph::as_edgelist(karate))), 1)
  weighted <- with_weights(arcs, 1:78)
  paper <- suppressMessages(short_fit(weighted))
  expect_identical(choice_of(paper, "weights"), "ignored")
  expect_identical(choice_of(paper, "directions"), "ignored")
  expect_match(reason_of(paper, "weights"), "planted prior")

  capped <- planted_fit(weighted, resolution = 1, k_max = 5, draws = 20)
  expect_identical(choice_of(capped, "isolates"), "1 set aside")
  expect_match(reason_of(capped, "stray nodes"), "`k_max`")
})

test_that("a reason that no longer holds is not kept", {
  capped <- planted_fit(k_max = 5, draws = 200)
  expect_match(reason_of(capped, "scale"), "`k_max`")
  expect_identical(allow_unsettled(update(capped, k_max = NULL)), planted_fit(draws = 200))
  longer <- allow_unsettled(combine_fits(capped, update(capped, seed = 2, warmup = 600)))
  expect_identical(reason_of(longer, "warm-up"), "You asked for it.")
})

test_that("the plan says when the scale was a close call", {
  cornell <- real_network("fb100_cornell")
  for (seed in 1:2) {
    fit <- planted_fit(cornell, chains = 2, warmup = 0, draws = 1, seed = seed)
    expect_match(reason_of(fit, "scale"), "close call")
  }
  expect_no_match(reason_of(planted_fit(draws = 20), "scale"), "close call")
})

test_that("a fit calls the core once", {
  calls <- 0
  counting <- function(...) {
    calls <<- calls + 1
    await(...)
  }
  # Copies of all functions, which find each other and not the package's own.
  copies <- list2env(as.list(asNamespace("ddsbm")), parent = asNamespace("ddsbm"))
  for (name in Filter(function(name) is.function(copies[[name]]), names(copies))) {
    environment(copies[[name]]) <- copies
  }
  copies$await <- counting

  network <- ddsbm_network(with_weights(karate, 1:78), features = cbind(rep(0:1, each = 17)))
  copies$cluster_ddsbm(network, resolution = 1, draws = 50, seed = 1, threads = 2)
  expect_identical(calls, 1)
})

test_that("the number of a single chain is explained where it is not the answer's", {
  fit <- planted_fit(cliques(4, 6, is_ring = TRUE), resolution = 1, draws = 50)
  expect_match(printed(fit), "4 communities at resolution 1. community", fixed = TRUE)
  fit$trace$k[] <- rep(5:6, each = 100)
  expect_match(printed(fit), "chains that each found 5 to 6, without the groups that few chains")
})

test_that("a benchmark can vary the tuning, but not by a wrong name", {
  withr::local_options(ddsbm.tuning = list(planted_draws = c(1e4, 10, 30)))
  expect_identical(planted_fit()$settings$draws, 30L)
  withr::local_options(ddsbm.tuning = list(planted_drows = 1))
  expect_refusal(planted_fit(), "internal", "no `planted_drows`")
})
