skip_if_not_installed("bit64")
skip_if_not_installed("haven")

number_classes <- list(
  I, stats::ts, noquote, bit64::as.integer64, tibble::num,
  function(x) haven::labelled(x, c(chair = 1)),
  function(x) haven::labelled_spss(x, na_values = 99),
  function(x) structure(x, class = "unknown_class")
)
ids <- c(1, 1e5, 3e9, 1e15 + 1, 1e15 + 2)
id_names <- c("1", "100000", "3000000000", "1000000000000001", "1000000000000002")
path_of <- function(names) list(nodes = names, edges = cbind(1:4, 2:5))
edge_table <- function(from, to, ...) list2DF(list(from = from, to = to, ...))

test_that("numbers with a class are ids as plain numbers are, wherever ids go", {
  expected <- path_of(id_names)
  fit <- ddsbm_fit(edge_table(ids[-5], ids[-1]), seed = 1)
  adjacency <- as.data.frame(1 * (abs(outer(1:5, 1:5, "-")) == 1))
  for (classed in number_classes) {
    for (to in list(ids[-1], classed(ids[-1]), id_names[-1])) {
      expect_same_network(expect_silent(ddsbm_network(edge_table(classed(ids[-5]), to))), expected)
    }
    expect_same_network(ddsbm_network(fit$network, nodes = classed(ids)), expected)
    expect_same_network(ddsbm_network(list2DF(c(list(id = classed(ids)), adjacency))), expected)
    expect_identical(coclustering(fit, classed(ids[2:4])), coclustering(fit, id_names[2:4]))
  }
  graph <- igraph::make_ring(5, circular = FALSE)
  igraph::vertex_attr(graph) <- list(name = haven::labelled(ids, c(chair = 1)))
  expect_same_network(ddsbm_network(graph), expected)
})

test_that("numbers with a class are checked as plain numbers are", {
  for (classed in number_classes) {
    expect_refusal(ddsbm_network(edge_table(1:2, classed(c(3, NA)))), "network", "row 2, column 2")
    weighted <- function(...) ddsbm_network(edge_table(1:2, 2:3, weight = classed(c(...))))
    expect_message(expect_network(weighted(0, 1), c("1", "2", "3"), "2-3"), "weight 0")
    expect_identical(weighted(1, -2)$negative$weights, 2)
    expect_refusal(weighted(1, NA), "network", "row 2 is")
  }
  expect_refusal(ddsbm_network(edge_table(1, I(0.5))), "network", "whole number")
  expect_refusal(ddsbm_network(edge_table(1, I(2^53))), "network", "digits")
})

test_that("a class that spells its own values keeps its spelling", {
  long <- paste0("900719925474099", 0:4)
  forms <- list(bit64::as.integer64(long), utils::as.roman(1:5), as.hexmode(10:14))
  spellings <- list(long, c("I", "II", "III", "IV", "V"), letters[1:5])
  for (i in seq_along(forms)) {
    table <- edge_table(forms[[i]][-5], forms[[i]][-1])
    expect_same_network(ddsbm_network(table), path_of(spellings[[i]]))
  }
})

test_that("SPSS's codes for a missing value are missing", {
  for (values in list(c(3, 99), c("3", "99"))) {
    coded <- haven::labelled_spss(values, na_values = values[2])
    expect_refusal(ddsbm_network(edge_table(1:2, coded)), "network", "row 2, column 2 is missing")
    expect_refusal(ddsbm_network(edge_table(1:2, 2:3, weight = coded)), "network", "row 2 is NA")
  }
})

test_that("a duration is a weight, and a date is neither a weight nor an id", {
  minutes <- as.difftime(c(0, 5), units = "mins")
  network <- suppressMessages(ddsbm_network(edge_table(1:2, 2:3, weight = minutes)))
  expect_network(network, c("1", "2", "3"), "2-3")
  day <- as.Date("2020-02-03")
  expect_refusal(ddsbm_network(edge_table(1, 2, weight = day)), "network", "is \"2020-02-03\"")
  expect_refusal(ddsbm_network(edge_table(1, day)), "network", "class Date")
})

test_that("a saved table reads rightly before its columns' packages are loaded", {
  skip_if_not_installed("callr")
  read_anew <- function(table) {
    callr::r(args = list(table), function(table) {
      tryCatch(ddsbm::ddsbm_network(table), ddsbm_error = conditionMessage)
    })
  }
  wide <- bit64::as.integer64(ids)
  expect_same_network(read_anew(edge_table(wide[-5], wide[-1])), path_of(id_names))
  coded <- haven::labelled_spss(c(3, 99), na_values = 99)
  expect_match(read_anew(edge_table(1:2, coded)), "is missing")
})
