shapes <- c(1, 2, 5, 12, 13, 40, 1e3, 1e5, 1e7, 1e9, 1e12)
deviations <- c(-300, -30, -8, -1, -0.01, 0, 0.01, 1, 4, 8, 30)

expect_close_logs <- function(found, expected) {
  expect_gt(length(expected), 100)
  expect_lt(max(abs(found - expected) / pmax(abs(expected), 1)), 1e-8)
}

# With a small second shape pbeta() underflows near e^-650, but the tail then has few terms.
ln_beta_reference <- function(x, a, b) {
  terms <- if (b <= 40) stats::dbinom(a + seq_len(b) - 1, a + b - 1, x, log = TRUE) else 0
  if (max(terms) > -600) {
    return(stats::pbeta(x, a, b, log.p = TRUE))
  }
  max(terms) + log(sum(exp(terms - max(terms))))
}

test_that("ln I agrees with pbeta()", {
  grid <- expand.grid(a = shapes, b = shapes, deviation = deviations)
  centre <- grid$a / (grid$a + grid$b)
  grid$x <- centre + grid$deviation * sqrt(centre * (1 - centre) / (grid$a + grid$b + 1))
  # Past either end, go deep into that tail instead.
  grid$x <- ifelse(grid$x <= 0, centre * exp(grid$deviation / 3), pmin(grid$x, 1))
  grid$expected <- mapply(ln_beta_reference, grid$x, grid$a, grid$b)
  expect_close_logs(mapply(rust_ln_incomplete_beta, grid$x, grid$a, grid$b), grid$expected)
  expect_equal(exp(rust_ln_incomplete_beta(0.5, 1e7, 1e7)), 0.5, tolerance = 1e-10)
})

test_that("both tails of the incomplete gamma function agree with pgamma()", {
  grid <- expand.grid(a = c(shapes, 0.5, 0.9, 1.5, 7.3, 64.25, 1234.5), deviation = deviations)
  x <- grid$a * exp(grid$deviation / sqrt(grid$a))
  for (is_lower in c(TRUE, FALSE)) {
    found <- mapply(rust_ln_incomplete_gamma, x, grid$a, is_lower)
    expect_close_logs(found, stats::pgamma(x, grid$a, lower.tail = is_lower, log.p = TRUE))
  }
})
