graphml <- function(..., keys = NULL) {
  c("<graphml>", keys, "<graph edgedefault='undirected' id='one'>", ..., "</graph>", "</graphml>")
}
abc <- sprintf("<node id='%s'/>", c("a", "b", "c"))

test_that("GraphML keeps nested edges, entities, defaults and mixed directions", {
  network <- read_text(graphml(
    keys = c(
      "<key id='w' for='edge' attr.name='weight'><default>2</default></key>",
      "<key id='s' attr.name='size' attr.type='int'><default>7</default></key>"
    ),
    "<node id='A&amp;B'><data key='s'>3</data></node>",
    "<node id='box'><graph><node id='c'/><node id='d'/>",
    "<edge source='c' target='d'/></graph></node>",
    "<edge source='A&amp;B' target='c' directed='true'><data key='w'>5</data></edge>"
  ))
  expect_identical(network$nodes, c("A&B", "c", "d"))
  expect_identical(network$attributes$size, c(3, 7, 7))
  expect_ties(network, "A&B>c 5", "c>d 2", "d>c 2")
})

test_that("a fault in a graph file is named, on its true line", {
  skip_if_not_installed("jsonlite")
  refused <- function(lines, text, cause = "file") expect_refusal(read_text(lines), cause, text)
  refused(graphml(abc, "<hyperedge><endpoint node='a'/></hyperedge>"), "Line 6 has a hyperedge")
  refused(graphml(abc, "<!-- <node> -->", abc[1]), "line 7 has \"a\"")
  refused(graphml(abc, "<edge source='a' target=b/>", abc, abc), "line 6")
  weighted <- graphml(
    keys = "<key id='w' attr.name='weight'/>", abc, "<edge source='a' target='b'/>",
    "<edge source='a' target='c'><data key='w'>Inf</data></edge>"
  )
  refused(weighted, "line 8", "network")
  refused(c("<!DOCTYPE graphml [<!ENTITY a 'b'>]>", graphml(abc)), "entities")
  refused(c("graph [", "# note", "", "node [ id 1 ]", "edge [ source 1 target 2 ]", "]"), "line 5")
  refused(c("graph [", "node [ id 1 label ]", "]"), "line 2")
  refused(c("% note", "", "*Vertices 2", "*Edges", "1 2", "1 3"), "line 6")
  refused(c("*Vertices 2", "*Matrix", "0 1", "1"), "line 2 has 3 cells")
  refused(c("dl n=2 format=edgelist1", "data:", "1 2", "1 9"), "line 4")
  refused(c("dl n=3", "labels:", "a b", "data:", "0 1 0 1 0 1 0 1 0"), "2 labels")
  refused(c("%%MatrixMarket matrix coordinate real general", "%", "2 2 1", "1 3 1"), "line 4")
  refused(
    c("{\"nodes\": [{\"id\": \"a\"}],", "\"links\": [", "{\"source\": \"a\", \"target\": \"z\"}]}"),
    "line 3"
  )
  refused(c("{\"nodes\": [],", "\"links\": [,]", "}"), "line 2")
  refused(strrep("[", 1e5), "nested")
})

test_that("a file with several networks asks which", {
  second <- c(
    "</graph><graph edgedefault='undirected' id='two'>", abc, "<edge source='b' target='c'/>"
  )
  pajek <- function(name, edge) {
    c(paste("*Network", name), "*Vertices 3", "1 a", "2 b", "3 c", "*Edges", edge)
  }
  gml <- function(edge) {
    c(
      "graph [", sprintf("node [ id %d label \"%s\" ]", 1:3, letters[1:3]),
      sprintf("edge [ %s ] ]", edge)
    )
  }
  files <- list(
    graphml(abc, "<edge source='a' target='b'/>", second),
    c(pajek("one", "1 2"), pajek("two", "2 3")),
    c(gml("source 1 target 2"), gml("source 2 target 3")),
    c("dl n=3 nm=2", "labels:", "a,b,c", "data:", "0 1 0 1 0 0 0 0 0", "0 0 0 0 0 1 0 1 0")
  )
  for (lines in files) {
    expect_refusal(read_text(lines), "ambiguous", "2 networks")
    expect_ties(read_text(lines, part = 1), "a-b 1")
    expect_ties(read_text(lines, part = 2), "b-c 1")
    expect_refusal(read_text(lines, part = 3), "argument", "`part`")
  }
  expect_ties(read_text(files[[2]], part = "two"), "b-c 1")
})

test_that("GML's entities are decoded once", {
  labels <- c("M&uuml;ller", "&#x4e2d;&#25991;", "A&amp;amp;B", "R&D; &#0;")
  network <- read_text(c("graph [", sprintf("node [ id %d label \"%s\" ]", 1:4, labels), "]"))
  expect_identical(network$nodes, c("M\u00fcller", "\u4e2d\u6587", "A&amp;B", "R&D; &#0;"))
})

test_that("keys that few nodes have do not fill memory", {
  nodes <- sprintf("node [ id %1$d key%1$d 1 age 3 ]", 1:5000)
  expect_message(network <- ddsbm_read(file_with(c("graph [", nodes, "]"))), "rare attributes")
  expect_lt(length(network$attributes), 500)
  expect_identical(network$attributes$age, rep(3, 5000))
})

test_that("two modes come from every form that has them, and may share a name", {
  table <- matrix(c(2, 0, 1, 3, 0, 1), 2, dimnames = list(c("a", "b"), c("a", "y", "z")))
  pajek <- c("*Vertices 5 2", paste(1:5, c("a", "b", "a", "y", "z")))
  rows <- c("a a 2", "a y 1", "b y 3", "b z 1")
  expected <- ddsbm_network(table, format = "incidence")
  expect_identical(expected$nodes, c("a", "b", "a", "y", "z"))
  expect_identical(expected$modes, c(1L, 1L, 2L, 2L, 2L))
  expect_identical(expected$weights, c(2, 1, 3, 1))
  found <- list(
    ddsbm_network(Matrix::Matrix(table, sparse = TRUE), format = "incidence"),
    ddsbm_network(as.data.frame(table), format = "incidence"),
    ddsbm_network(igraph::as.igraph(expected, full = TRUE)),
    read_text(c(",a,y,z", "a,2,1,0", "b,0,3,1"), format = "incidence"),
    read_text(c("from to weight", rows), format = "incidence"),
    read_text(c("% bip posweighted", rows)),
    read_text(c(pajek, "*Edges", "1 3 2", "1 4", "2 4 3", "2 5")),
    read_text(c(pajek, "*Matrix", "2 1 0", "0 3 1")),
    read_text(
      c("dl nr=2, nc=3", "row labels:", "a b", "column labels:", "a y z", "data:", "2 1 0 0 3 1")
    ),
    read_text(c("dl nr=2 nc=3 labels embedded data:", "a y z", "a 2 1 0", "b 0 3 1")),
    read_text(c("dl nr=2 nc=3 format=edgelist2", "labels embedded", "data:", rows))
  )
  for (network in found) {
    expect_identical(
      network[c("nodes", "edges", "weights", "modes")],
      expected[c("nodes", "edges", "weights", "modes")]
    )
  }
  skip_if_not_installed("network")
  statnet <- network::network(1 * (table > 0), bipartite = 2, directed = FALSE)
  expect_identical(ddsbm_network(statnet)[c("edges", "modes")], expected[c("edges", "modes")])
})

test_that("half a matrix in DL, and a project's partition in Pajek, are read", {
  expect_ties(
    read_text(c("dl n=3 format=lowerhalf diagonal=absent", "data:", "2", "0 1")), "1-2 2", "2-3 1"
  )
  expect_ties(
    read_text(c("dl n=3 format=upperhalf", "data:", "0 2 0", "0 1", "0")), "1-2 2", "2-3 1"
  )
  project <- ddsbm_read(test_path("fixtures", "inputs", "partition-before.paj"))
  expect_identical(project$attributes$sides, c(1L, 2L, 2L, 1L))
})

test_that("Pajek may have a title, quotes in its labels, times, and its keys in any order", {
  labels <- c("The \"Daily\" News", "c:\\", "a\"b")
  network <- read_text(c(
    "Who quotes whom", "*Vertices 3",
    paste(1:3, quoted(labels), c("ic Red 0.1 0.2 circle", "0.3 0.4 box ic Blue", "[1-5, 8]")),
    "*Arcs", "1 2 [1, 3, 5-*]", "2: 2 3 4 [2]"
  ))
  expect_identical(network$nodes, labels)
  expect_identical(network$weights, c(1, 4))
  expect_mapequal(as.list(network$attributes), list(
    x = c(0.1, 0.3, NaN), y = c(0.2, 0.4, NaN), color = c("Red", "Blue", NA),
    shape = c("circle", "box", NA)
  ))
})

test_that("DL's labels may have a line each, and its columns another order or letter case", {
  expect_ties(
    read_text(c("dl n=2", "labels:", "Al Ng", "Bo Li", "data:", "0 1", "1 0")), "Al Ng-Bo Li 1"
  )
  embedded <- c("dl n=3 labels embedded", "data:", "c a b", "A 0 0 2", "B 3 0 0", "C 0 0 0")
  expect_ties(read_text(embedded), "A>B 2", "B>C 3")
  expect_refusal(read_text(sub("c a b", "c a z", embedded)), "file", "line 3 has \"z\"")
})

test_that("MatrixMarket gives what its matrix gives, whichever part of it is stored", {
  whole <- rbind(c(0, 2, 0), c(2, 5, 3), c(0, 3, 0))
  files <- list(
    "coordinate real general" = c("3 3 5", "1 2 2", "2 1 2", "2 2 5", "2 3 3", "3 2 3"),
    "coordinate real symmetric" = c("3 3 4", "2 1 2", "2 2 5", "3 2 3", "3 1 0"),
    "array real general" = c("3 3", whole),
    "array real symmetric" = c("3 3", whole[lower.tri(whole, diag = TRUE)])
  )
  for (kind in names(files)) {
    for (format in c("adjacency", "incidence")) {
      expect_identical(
        read_text(c(paste("%%MatrixMarket matrix", kind), files[[kind]]), format = format),
        suppressMessages(ddsbm_network(whole, format = format))
      )
    }
  }
})

test_that("JSON may list several graphs, or give its direction as an option", {
  skip_if_not_installed("jsonlite")
  graph <- function(...) {
    list(..., nodes = data.frame(id = c("a", "b")), edges = data.frame(source = "b", target = "a"))
  }
  read <- function(x, ...) read_text(jsonlite::toJSON(x, auto_unbox = TRUE), ...)
  expect_ties(read(graph(options = list(type = "directed"))), "b>a 1")
  two <- list(graphs = list(graph(id = "one"), graph(id = "two", directed = TRUE)))
  expect_refusal(read(two), "ambiguous", "\"one\", \"two\"")
  expect_ties(read(two, part = "two"), "b>a 1")
})

test_that("JSON from Cytoscape.js is unwrapped, and keeps its direction", {
  skip_if_not_installed("jsonlite")
  records <- function(...) lapply(list(...), function(data) list(data = data))
  text <- jsonlite::toJSON(auto_unbox = TRUE, list(directed = TRUE, elements = list(
    nodes = records(list(id = "a"), list(id = "b")),
    edges = records(list(source = "b", target = "a", weight = 2))
  )))
  expect_ties(read_text(text), "b>a 2")
})

test_that("formats that are not read are named", {
  files <- list(
    DOT = c("/* a note */", "digraph g", "{ a -> b }"), GDF = c("nodedef>name", "a"),
    DIMACS = c("c a note", "p edge 2 1", "e 1 2"), METIS = c("3 2", "2", "1 3", "2")
  )
  for (format in names(files)) {
    expect_refusal(read_text(files[[format]]), "file", format)
  }
})
