path_abc <- function(x, ...) {
  expect_network(ddsbm_network(x, ...), c("a", "b", "c"), c("a-b", "b-c"))
}
path_matrix <- matrix(c(0, 1, 0, 1, 0, 1, 0, 1, 0), 3, dimnames = list(letters[1:3], letters[1:3]))

test_that("ids are names, with every digit", {
  quietly <- function(x) suppressMessages(ddsbm_network(x))$nodes
  expect_identical(
    quietly(data.frame(from = c(1e5, 1), to = c(2L, 100000L))), c("1", "2", "100000")
  )
  expect_identical(
    quietly(data.frame(from = c(1e5, 1), to = c("2", "100000"))), c("1", "2", "100000")
  )
  expect_identical(quietly(cbind(100:102, c(101, 102, 100))), c("100", "101", "102"))
  expect_identical(
    quietly(data.frame(from = c(3e9, 7), to = c(7, 3e9 + 1))), c("7", "3000000000", "3000000001")
  )
  expect_network(ddsbm_network(cbind(0:2, c(1, 2, 0))), c("0", "1", "2"), c("0-1", "1-2", "0-2"))
  expect_network(ddsbm_network(cbind(1, 2)), c("1", "2"), "1-2")
  expect_identical(quietly(cbind(c("z", "b", "z"), c("y", "a", "a"))), c("z", "y", "b", "a"))
  two_encodings <- c("Zo\u00eb", iconv("Zo\u00eb", "UTF-8", "latin1"))
  expect_identical(quietly(data.frame(from = two_encodings, to = 1:2)), c("Zo\u00eb", "1", "2"))
  expect_identical(quietly(data.frame(from = factor("b", c("a", "b")), to = "c")), c("b", "c"))
  expect_refusal(ddsbm_network(cbind(2^60, 1)), "network", "digits")
  expect_refusal(ddsbm_network(cbind(0.5, 1)), "network", "whole number")
})

test_that("text that is whole numbers is ordered by value, with every digit", {
  nodes <- function(ids) suppressMessages(ddsbm_network(data.frame(from = ids, to = ids[1])))$nodes
  falling <- c(paste0("12345678901234567", 90:89), "10", "007", "7", "-0", "0", "-2", "-10")
  expect_identical(nodes(falling), rev(falling))
  for (other in c("-", "+1", "1.0", "1e0", " 1", "a")) {
    expect_identical(nodes(c("2", "1", other)), c("2", "1", other))
  }
})

test_that("names of numbers do not depend on how R prints, now or after saving", {
  withr::local_options(scipen = -5, digits = 3, OutDec = ",")
  path <- withr::local_tempfile()
  for (most in c(9, 14, 15)) {
    ids <- sort(c(-0, outer(10^(1:most), -1:1, "+"), -10^(1:most)))
    saveRDS(ddsbm_network(data.frame(from = ids[-1], to = ids[1])), path)
    expect_identical(readRDS(path)$nodes, sprintf("%.0f", ids + 0))
  }
})

test_that("every type of id column, beside every other, gives the same network", {
  withr::local_seed(1)
  as_text <- function(ids) sprintf("%.0f", ids)
  types <- list(
    as.integer, as.double, as_text, I, function(ids) factor(as_text(ids)),
    function(ids) factor(as_text(ids), c("unused", rev(unique(as_text(ids)))))
  )
  for (ids in list(-3:26, 1e5 * -3:26, sample(2e9, 30) - 1e9)) {
    from <- sample(ids, 100, TRUE)
    to <- sample(ids, 100, TRUE)
    nodes <- sort(unique(c(from, to)))
    edges <- cbind(match(pmin(from, to), nodes), match(pmax(from, to), nodes))[from != to, ]
    expected <- list(nodes = as_text(nodes), edges = unique(edges[order(edges[, 1], edges[, 2]), ]))
    for (first in types) {
      for (second in types) {
        table <- data.frame(from = first(from), to = second(to))
        expect_same_network(suppressMessages(ddsbm_network(table)), expected)
        expect_same_network(suppressMessages(ddsbm_network(table[c(1:50, NA, 51:100), ])), expected)
      }
    }
  }
})

test_that("an unsound id never passes for a sound one", {
  # R stores a missing integer as -2^31.
  expect_refusal(ddsbm_network(data.frame(from = c(-2^31, 1), to = c(1L, NA))), "network", "row 2")
  for (id in c(1.5, NaN, Inf, 2^53, -2^53)) {
    table <- data.frame(from = c(0, 1, 2^53 - 1), to = c(1 - 2^53, 0, id))
    expect_refusal(ddsbm_network(table), "network", "row 3, column 2")
  }
  for (to in list(c("NA", NA), factor(c("NA", NA)), addNA(c("NA", NA)))) {
    expect_refusal(ddsbm_network(data.frame(from = c("a", "b"), to)), "network", "row 2")
  }
  for (mark in c("UTF-8", "bytes")) {
    broken <- `Encoding<-`("Zo\xeb", mark)
    expect_refusal(ddsbm_network(data.frame(from = 1, to = broken)), "network", "not valid text")
  }
})

test_that("two factors give the network of their labels, whatever their levels", {
  withr::local_seed(1)
  read <- function(from, to) suppressMessages(ddsbm_network(data.frame(from, to)))
  for (trial in 1:20) {
    from <- sample(letters[1:8], 12, TRUE)
    to <- sample(letters[5:12], 12, TRUE)
    shared <- sample(letters)
    expect_identical(read(factor(from), factor(to)), read(from, to))
    expect_identical(read(factor(from, shared), factor(to, shared)), read(from, to))
    expect_identical(read(factor(from, shared), factor(to, rev(shared))), read(from, to))
  }
  expect_refusal(read(factor(c("a", NA)), factor(c("b", "c"))), "network", "row 2, column 1")
  expect_refusal(read(factor(c("a", "b")), factor(c("b", NA))), "network", "row 2, column 2")
  expect_network(read(factor(c("a", NA)), factor(c("b", NA))), c("a", "b"), "a-b")
  expect_refusal(read(factor(character()), factor(character())), "network", "no nodes")
})

test_that("ids that look alike are kept apart, with a message", {
  table <- data.frame(from = c("Zo\u00eb", "Ann", "ann "), to = c("Zoe\u0308", "Bo", "Bo"))
  expect_message(network <- ddsbm_network(table), "2 such ids")
  expect_length(network$nodes, 5)
  expect_refusal(ddsbm_network(cbind("a", "b"), nodes = c("a", "B")), "network", "\"B\" looks like")
  padded <- `rownames<-`(path_matrix, c("a", "b ", "c"))
  expect_refusal(ddsbm_network(padded), "network", "\"b \" looks like \"b\"")
})

test_that("endpoint columns are found by name, else by position", {
  path_abc(data.frame(weight = 1, from = c("a", "b"), to = c("b", "c")))
  path_abc(data.frame(kind = "x", TARGET = c("b", "c"), Source = c("a", "b")))
  path_abc(data.frame(from = factor(c("a", "b")), to = factor(c("b", "c"))))
  expect_message(path_abc(data.frame(X = 1:2, p = c("a", "b"), q = c("b", "c"))), "not use \"X\"")
  expect_message(path_abc(data.frame(p = c("a", "b"), q = c("b", "c"), year = 2001)), "year")
  expect_refusal(ddsbm_network(data.frame(from = 1, From = 2, to = 3)), "ambiguous", "same meaning")
})

test_that("what can be read in two ways asks for the format", {
  expect_refusal(ddsbm_network(rbind(1:2, 2:3)), "ambiguous", "format")
  expect_network(
    ddsbm_network(rbind(1:2, 2:3), format = "edges"), c("1", "2", "3"), c("1-2", "2-3")
  )
  expect_network(ddsbm_network(1 - diag(2), format = "adjacency"), c("1", "2"), "1-2")
  expect_refusal(ddsbm_network(matrix(0, 3, 4)), "network", "3 rows and 4 columns")
  expect_refusal(ddsbm_network(as.data.frame(diag(6)[-1:-2, ])), "network", "neither")
})

test_that("nodes sets the order, adds isolates and keeps attributes", {
  edges <- data.frame(from = c("a", "b"), to = c("b", "c"))
  network <- ddsbm_network(edges, nodes = data.frame(id = c("d", "c", "b", "a"), age = 4:1))
  expect_network(network, c("d", "c", "b", "a"), c("a-b", "b-c"))
  expect_identical(igraph::V(igraph::as.igraph(network))$age, 4:1)
  expect_identical(ddsbm_network(network, nodes = letters[1:5])$attributes$age, c(1:4, NA))
  path_abc(unname(path_matrix), nodes = letters[1:3])
  expect_refusal(ddsbm_network(edges, nodes = c("a", "b", "x")), "network", "lacks \"c\"")
  expect_refusal(ddsbm_network(edges, nodes = c("a", "b", "c", "b")), "network", "\"b\"")
  for (name in c("100%s", "{1 + 1}", "<b>")) {
    expect_refusal(ddsbm_network(cbind("a", name), nodes = "a"), "network", name)
  }
})

test_that("a missing endpoint is located", {
  for (missing in c(NA, "")) {
    edges <- data.frame(from = c("a", "c"), to = c("b", missing))
    expect_refusal(ddsbm_network(edges), "network", "row 2")
    expect_refusal(ddsbm_network(edges), "network", "isolates")
  }
})

test_that("adjacency matrices are read by name, in silence", {
  named <- path_matrix
  names(dimnames(named)) <- c("from", "to")
  forms <- list(
    named, path_matrix > 0, as.table(path_matrix), path_matrix[, c(3, 1, 2)],
    as.data.frame(path_matrix), data.frame(id = letters[1:3], path_matrix[, 3:1], row.names = NULL)
  )
  for (form in forms) {
    expect_silent(path_abc(form))
  }
  table <- utils::read.csv(text = ",1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0")
  expect_network(ddsbm_network(table), c("1", "2", "3"), c("1-2", "2-3"))
  expect_refusal(ddsbm_network(`colnames<-`(path_matrix, c("a", "b", "z"))), "network", "\"z\"")
  for (bad in c(-Inf, Inf)) {
    expect_refusal(ddsbm_network(replace(path_matrix, 8, bad)), "network", "row 2, column 3")
    sparse <- Matrix::Matrix(replace(path_matrix, 8, bad), sparse = TRUE)
    expect_refusal(ddsbm_network(sparse), "network", "row 2, column 3")
  }
})

test_that("every Matrix class is read as its as.matrix()", {
  sparse <- Matrix::Matrix(path_matrix, sparse = TRUE)
  stored_zero <- Matrix::sparseMatrix(
    c(1, 1, 1, 2), c(3, 2, 2, 3), x = c(0, 2, -2, 1), dims = c(3, 3), repr = "T"
  )
  forms <- c(
    lapply(
      c("nMatrix", "lMatrix", "TsparseMatrix", "RsparseMatrix", "denseMatrix"), methods::as,
      object = sparse
    ),
    sparse, Matrix::triu(sparse), stored_zero, Matrix::Diagonal(3),
    methods::as(c(2L, 3L, 1L), "pMatrix")
  )
  for (form in forms) {
    expect_identical(
      suppressMessages(ddsbm_network(form)), suppressMessages(ddsbm_network(as.matrix(form)))
    )
  }
  huge <- Matrix::sparseMatrix(1, 5e5, dims = c(5e5, 5e5), symmetric = TRUE)
  expect_identical(ddsbm_network(huge)$edges, cbind(1L, 500000L))
})

test_that("changes are said once, with counts, and printed again", {
  edges <- data.frame(
    from = c("a", "b", "b", "b", "c", "a"), to = c("b", "a", "c", "c", "c", "c"),
    weight = c(1, 2, 1, 1, 1, 0)
  )
  said <- capture_messages(network <- ddsbm_network(igraph::graph_from_data_frame(edges)))
  expect_length(said, 1)
  expect_network(network, c("a", "b", "c"), c("a-b", "b-c"))
  changes <- c("3 weighted arcs", "1 edge of weight 0", "1 loop", "1 repeated")
  for (change in changes) {
    expect_match(said, change)
    expect_output(print(network), change)
  }
  expect_message(path_abc(edges), "2 repeated edges", class = "ddsbm_message")
  expect_silent(path_abc(path_matrix * upper.tri(path_matrix)))
  expect_silent(ddsbm_network(network))
})

test_that("what is not a network is refused", {
  expect_refusal(ddsbm_network(igraph::make_empty_graph(0)), "network", "no nodes")
  expect_refusal(ddsbm_network(data.frame(from = 1, to = 2)[0, ]), "network", "no nodes")
  expect_refusal(ddsbm_network(data.frame()), "network", "no nodes")
  expect_refusal(ddsbm_network("edges.csv"), "argument", "ddsbm_read()")
  future_graph <- igraph::make_ring(3)
  assign(".__igraph_version__.", 99L, unclass(future_graph)[[10]]) # nolint: object_name_linter.
  expect_refusal(ddsbm_network(future_graph), "network", "Update igraph")
  expect_refusal(ddsbm_fit(), "argument", "`x`")
  expect_refusal(ddsbm_network(structure(list(1), class = "igraph")), "network", "GraphML")
  expect_refusal(
    ddsbm_network(igraph::set_vertex_attr(karate, "name", value = "a")), "network", "twice"
  )
  expect_refusal(need_package("absent.pkg", "here"), "package", "install.packages(\"absent.pkg\")")
})
