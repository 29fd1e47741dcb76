test_that("an adjacency list may have a header", {
  lines <- c("a b c", "b c", "c")
  for (arguments in list(list(header = TRUE), list())) {
    network <- rlang::exec(read_text, c("node neighbours", lines), format = "adjlist", !!!arguments)
    expect_network(network, c("a", "b", "c"), c("a-b", "a-c", "b-c"))
  }
  expect_length(read_text(c("who whom", lines), header = TRUE, extension = ".adjlist")$nodes, 3)
})

test_that("a table that lacks one end says so", {
  lone <- data.frame(Source = c("a", "b"), Label = c("x", "y"), Note = c("p", "q"))
  expect_refusal(ddsbm_network(lone), "network", "no target")
  genes <- data.frame(gene = c("a", "b"), partner = c("b", "c"), source = "db")
  expect_ties(suppressMessages(ddsbm_network(genes)), "a-b 1", "b-c 1")
})

test_that("a sheet gives what its CSV gives, with errors and dates", {
  skip_if_not_installed("openxlsx")
  skip_if_not_installed("readxl")
  read_sheet_of <- function(table, ...) {
    path <- withr::local_tempfile(fileext = ".xlsx")
    openxlsx::write.xlsx(table, path, keepNA = TRUE, ...)
    suppressMessages(ddsbm_read(path))
  }
  dated <- data.frame(from = c("a", "b"), to = c("b", "c"), day = as.Date("2020-03-01") + 0:1)
  expect_ties(read_sheet_of(dated[c(1, 2, 1), ], colNames = FALSE), "a-b 2", "b-c 1")
  days <- data.frame(from = dated$day, to = dated$day + 1)
  expect_identical(read_sheet_of(days)$nodes, c("2020-03-01", "2020-03-02", "2020-03-03"))
  square <- data.frame(id = c("a", "b", "c"), a = c(0, NA, 1), b = c(1, 0, 1), c = c(1, 1, 0))
  expect_ties(suppressMessages(read_sheet_of(square)), "a-b 1", "a-c 1", "b-c 1")
})

test_that("statnet's edge list keeps its names, isolates and direction", {
  skip_if_not_installed("network")
  graph <- network::network.initialize(4, directed = TRUE)
  graph <- network::set.vertex.attribute(graph, "vertex.names", c("w", "x", "y", "z"))
  graph <- network::add.edges(graph, c(2, 2), c(1, 3))
  graph <- network::set.edge.attribute(graph, "visits", c(2, 5))
  network <- ddsbm_network(network::as.edgelist(graph))
  expect_identical(network$nodes, c("w", "x", "y", "z"))
  expect_ties(network, "x>w 1", "x>y 1")
  expect_ties(ddsbm_network(network::as.edgelist(graph, attrname = "visits")), "x>w 2", "x>y 5")
})

test_that("an empty cell of a node table is missing", {
  lines <- c("id,party", "a,red", "b,")
  for (nodes in list(file_with(lines), utils::read.csv(text = lines))) {
    expect_identical(read_text(c("from,to", "a,b"), nodes = nodes)$attributes$party, c("red", NA))
  }
})

test_that("an empty row does not hide Gephi's direction", {
  ties <- data.frame(Source = c("a", NA, "b"), Target = c("b", NA, "c"))
  ties$Type <- c("Directed", NA, "Directed")
  expect_ties(suppressMessages(ddsbm_network(ties)), "a>b 1", "b>c 1")
})

test_that("a nested GraphML graph has its own edgedefault", {
  network <- read_text(c(
    '<graphml><graph edgedefault="undirected"><node id="a"/><node id="box">',
    '<graph edgedefault="directed"><node id="b"/><node id="c"/><edge source="b" target="c"/>',
    '</graph></node><edge source="a" target="b"/></graph></graphml>'
  ))
  expect_ties(network, "a>b 1", "b>a 1", "b>c 1")
})
