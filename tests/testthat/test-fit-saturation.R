modules_of <- function(kind, contrast, tables = 20) {
  vapply(seq_len(tables), FUN.VALUE = 0L, function(seed) {
    withr::local_seed(seed)
    planted_fit(count_table(kind, contrast), seed = seed, chains = 2, draws = 100)$k
  })
}

for (kind in c("plain", "overdispersed", "zeros and ones")) {
  test_that(paste("a table of independent counts has one module, and real ones stay:", kind), {
    expect_gte(sum(modules_of(kind, contrast = 1) == 1), 19)
    expect_gte(sum(modules_of(kind, contrast = 3, tables = 10) == 2), 9)
  })
}

test_that("a graph of one mode with very large hubs and no groups is one community", {
  found <- vapply(1:10, FUN.VALUE = 0L, function(seed) {
    withr::local_seed(seed)
    reach <- stats::rlnorm(100, sdlog = 1.5)
    is_linked <- stats::runif(100^2) < 1 - exp(-outer(reach, reach) / 8) & upper.tri(diag(100))
    proper_k(planted_fit(is_linked | t(is_linked), seed = seed, chains = 2, draws = 100))
  })
  expect_gte(sum(found == 1), 9)
})
