path_ties <- data.frame(from = c("a", "b"), to = c("b", "c"))
quietly <- function(...) suppressMessages(ddsbm_network(...))

test_that("a name that plainly means a weight is taken, with a word", {
  for (name in c("score", "combined_score", "count", "similarity", "edgeWeight")) {
    ties <- path_ties
    ties[[name]] <- c(2, 5)
    graph <- igraph::graph_from_data_frame(ties, directed = FALSE)
    for (x in list(ties, graph)) {
      expect_message(network <- ddsbm_network(x), paste0("Took \"", name))
      expect_ties(network, "a-b 2", "b-c 5")
      expect_ties(ddsbm_network(x, weights = NA), "a-b 1", "b-c 1")
    }
  }
})

test_that("other numbers are named with the argument that uses them, in every format", {
  ties <- cbind(path_ties, Nbr = c(2, 5))
  graph <- igraph::graph_from_data_frame(ties, directed = FALSE)
  saved <- function(format) {
    path <- withr::local_tempfile(.local_envir = parent.frame(2))
    if (format == "gml") {
      # Some releases of igraph fail to number the vertices themselves.
      igraph::write_graph(graph, path, format, id = c(1, 2, 3))
    } else {
      igraph::write_graph(graph, path, format)
    }
    readLines(path)
  }
  json <- '{"directed": false, "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": [
    {"source": "a", "target": "b", "Nbr": 2}, {"source": "b", "target": "c", "Nbr": 5}]}'
  texts <- list(c("from,to,Nbr", "a,b,2", "b,c,5"), saved("gml"), saved("graphml"), json)
  readers <- c(
    lapply(list(ties, graph), function(x) function(...) ddsbm_network(x, ...)),
    lapply(texts, function(text) function(...) ddsbm_read(file_with(text), ...))
  )
  for (read in readers) {
    expect_message(network <- read(), "weights = \"Nbr\"", fixed = TRUE)
    expect_ties(network, "a-b 1", "b-c 1")
    expect_ties(expect_silent(read(weights = "Nbr")), "a-b 2", "b-c 5")
    expect_refusal(read(weights = "nbr"), "argument", "\"Nbr\"")
  }
  expect_refusal(ddsbm_network(ties, weights = 1:2), "argument", "the name of a column")
})

test_that("a distance and one of two scores are not taken", {
  others <- list(list(distance_score = 1:2), list(score_a = 1:2, score_b = 2:1))
  for (columns in others) {
    expect_message(network <- ddsbm_network(cbind(path_ties, columns)), "Did not use")
    expect_ties(network, "a-b 1", "b-c 1")
  }
})

test_that("weights on only some lines are refused, and the advice runs", {
  for (lines in list(c("a b", "b c 2", "c d 3"), c("a b 2", "b c", "c d 3"))) {
    expect_refusal(read_text(lines), "network", "is missing")
    expect_refusal(read_text(lines), "network", "`weights = NA`")
    expect_ties(read_text(lines, weights = NA), "a-b 1", "b-c 1", "c-d 1")
  }
})

test_that("a ragged edge list is read once it is called one", {
  path <- test_path("fixtures", "inputs", "ragged-tags.tsv")
  network <- suppressMessages(ddsbm_read(path, format = "edges"))
  expect_identical(edge_names(network), c("11-12", "11-13", "12-13", "13-14"))
})

test_that("the diagonal of a matrix may hold anything", {
  for (value in c(NA, NaN, Inf)) {
    x <- matrix(c(value, 2, 0, 2, value, 1, 0, 1, value), 3)
    for (form in list(x, as.data.frame(x), Matrix::Matrix(x, sparse = TRUE))) {
      expect_ties(quietly(form), "1-2 2", "2-3 1")
    }
  }
})

test_that("totals are no node, unless they do not add up", {
  counts <- matrix(c(0, 3, 1, 3, 0, 2, 1, 2, 0), 3, dimnames = rep(list(c("a", "b", "c")), 2))
  expect_ties(quietly(stats::addmargins(counts)), "a-b 3", "a-c 1", "b-c 2")
  expect_ties(quietly(cbind(counts, Total = rowSums(counts))), "a-b 3", "a-c 1", "b-c 2")
  expect_length(quietly(stats::addmargins(counts), format = "incidence")$nodes, 6)
  dimnames(counts) <- rep(list(c("Shell", "BP", "Total")), 2)
  expect_length(quietly(counts)$nodes, 3)
})
