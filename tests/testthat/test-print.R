# A saved fit has the same draws on every platform and in every version.
saved_fit <- function(format, name = "fit.rds") readRDS(test_path("fixtures", format, name))$fit

test_that("fits, summaries and networks print as they should", {
  expect_snapshot(saved_fit("format-1"))
  fit <- saved_fit("format-2")
  expect_snapshot(fit)
  expect_snapshot(summary(fit, level = 0.5))
  expect_snapshot(fit$network)
  expect_snapshot(connectivity(fit))
})

test_that("the commonest errors name the cause and the way out", {
  # The frame around a message differs between versions of rlang and testthat.
  message_of <- function(code) writeLines(tryCatch(code, ddsbm_error = conditionMessage))
  expect_snapshot({
    message_of(ddsbm_fit(karate, cores = 2))
    message_of(ddsbm_fit(karate, iter = 100))
    message_of(ddsbm_fit(karate, prior = "plantd"))
    message_of(ddsbm_fit(karate, k = 40))
    message_of(ddsbm_fit(karate, directed = TRUE))
    message_of(ddsbm_fit("edges.csv"))
    message_of(suppressMessages(ddsbm_fit(stats::cor(datasets::mtcars))))
    message_of(ddsbm_fit(data.frame(from = c("a", "b"), to = c("b", NA))))
    message_of(ddsbm_fit(matrix(1, 3, 4)))
  })
})

test_that("print() says when the model does not suit, and what to try", {
  expect_match(
    paste(format(fit_quietly(karate)), collapse = " "), "does not suit.*degree_correction"
  )
})

test_that("probabilities print without exponents", {
  withr::local_seed(1)
  fit <- fit_quietly(karate)
  sparse <- planted_fit(planted_with_hubs(5000, 5, degree = 6, inside = 0.97))
  for (result in list(k_posterior(fit), connectivity(fit), connectivity(sparse), summary(sparse))) {
    expect_false(any(grepl("e-0", capture.output(print(result)))))
  }
})

test_that("no method ignores an argument", {
  fit <- short_fit()
  expect_identical(tidy(fit, conf.level = 0.5), tidy(fit, level = 0.5))
  expect_identical(summary(fit, level = 0.5)$communities, tidy(fit, level = 0.5))
  expect_true(all(tidy(fit, level = 0.5)$lower > tidy(fit)$lower))
  methods <- c(
    print, format, summary, tidy, glance, augment, coef, predict, simulate, update, plot,
    igraph::as.igraph, igraph::modularity, posterior::as_draws_array
  )
  for (method in methods) {
    expect_refusal(method(fit, nonsense = 1), "argument", "`nonsense`")
  }
})

test_that("only the whole vector of choices stands for the default", {
  expect_identical(short_fit(prior = priors)$settings$prior, "diagonal")
  expect_refusal(short_fit(prior = c("diagonal", "conjugate")), "argument", "one of")
  expect_refusal(planted_fit(weight_scale = c("rank", "value", "none")), "argument", "one of")
})
