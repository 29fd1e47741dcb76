skip_if_not_installed("RcppHNSW")

geysers <- planted_fit(points_network(faithful), draws = 50)

test_that("new rows go by the fit's own scale, and their columns by name", {
  placed <- predict(geysers, newdata = faithful)
  expect_named(placed, c("node", "community", "certainty", "caution"))
  expect_gt(mean(placed$community == geysers$membership, na.rm = TRUE), 0.98)

  one <- predict(geysers, newdata = cbind(note = "again", faithful[7, 2:1]))
  expect_identical(one[-1], placed[7, -1], ignore_attr = "row.names")
  expect_identical(predict(geysers, newdata = unname(as.matrix(faithful))), placed)
  expect_identical(place_nodes(geysers, faithful), placed)
})

test_that("a row that lies far from all, or lacks a value, gets no community", {
  rows <- data.frame(eruptions = c(1000, 2, NA, 5), waiting = c(1000, 55, 55, 40))
  placed <- predict(geysers, newdata = rows)
  expect_identical(is.na(placed$community), c(TRUE, FALSE, TRUE, TRUE))
  expect_identical(is.na(placed$certainty), is.na(placed$community))
  expect_identical(placed$caution[1:3], c("fits no community", NA, "a missing value"))
})

test_that("certainties hold, and a cloud that the fit has not seen is not taken for another", {
  withr::local_seed(1)
  fit_of <- function(network) planted_fit(network, chains = 2, draws = 50)
  for (design in list(c(4, 5), c(100, 9))) {
    rows <- do.call(rbind, replicate(3, row_claims(fit_of, design[1], design[2]), FALSE))
    known <- rows[!rows$is_unseen, ]
    expect_lt(abs(mean(known$claim - known$is_so, na.rm = TRUE)), 0.03)
    expect_lt(mean(!known$is_placed), 0.06)
    expect_lt(mean(rows$is_placed[rows$is_unseen]), 0.3)
  }
})

test_that("rows of one column are placed too", {
  withr::local_seed(1)
  draw <- function() matrix(stats::rnorm(600, c(0, 8)))
  placed <- predict(planted_fit(points_network(draw()), draws = 50), newdata = draw())
  expect_lt(mean(is.na(placed$community)), 0.04)
  expect_gt(ari(placed$community, rep(1:2, 300)), 0.9)
})

test_that("rows that cannot be placed are refused", {
  expect_refusal(predict(geysers, newdata = faithful[1]), "argument", "lacks \"waiting\"")
  twice <- planted_fit(points_network(cbind(a = faithful$eruptions, a = faithful$waiting)))
  expect_refusal(predict(twice, newdata = cbind(a = 2)), "argument", "lacks \"a.1\"")
  expect_refusal(predict(geysers, newdata = diag(3)), "argument", "3 columns")
  text <- data.frame(eruptions = 2, waiting = "long")
  expect_refusal(predict(geysers, newdata = text), "argument", "text")
  expect_refusal(predict(planted_fit(draws = 5), newdata = faithful), "argument", "place_nodes")
})
