# Input that was once read wrongly in silence, or refused wrongly.

test_that("a bad cell among likely weights is an error, and an empty one a warning", {
  scores <- function(cell) c("from,to,score", "a,b,2", paste0("b,c,", cell), "c,d,3")
  for (cell in c("#DIV/0!", "#N/A", "Inf", "two")) {
    expect_refusal(read_text(scores(cell)), "network", "line 3")
  }
  for (cell in c("", "NA")) {
    expect_warning(network <- read_text(scores(cell)), "missing at\\s+line 3")
    expect_null(network$weights)
  }
  expect_refusal(read_text(c(scores("#REF!"), "d,e,-1")), "network", "#REF!")
  expect_identical(nrow(suppressMessages(read_text(scores(-1)))$negative$edges), 1L)
  expect_null(expect_silent(read_text(scores(""), weights = NA))$weights)
})

test_that("a second column that may be a relation is refused, with the ways to read it", {
  doubtful <- list(
    c("1 pp 2", "2 pp 3", "3 pd 1"), c("a pp b", "b pp c"), c("a 0.9 b", "b 0.1 c"),
    c("tf1 pd g1", "tf1 pd g2", "tf2 pd g3", "tf2 pd g4"), c("ann at x", "bo in y", "cy at x")
  )
  for (lines in doubtful) {
    expect_refusal(read_text(lines, header = FALSE), "ambiguous", "format = \"sif\"")
    expect_identical(nrow(read_text(lines, format = "sif")$edges), length(lines))
  }
  expect_ties(read_text(doubtful[[2]], format = "edges", header = FALSE), "a-pp 1", "b-pp 1")
  expect_ties(read_text(c("a x 2", "b x 3", "b y 4")), "a-x 2", "b-x 3", "b-y 4")
})

test_that("SIF's numbers are weights for all targets of their line, unless they are signs", {
  expect_ties(read_text(c("a 2 b c", "d", "c 3 d"), format = "sif"), "a-b 2", "a-c 2", "c-d 3")
  expect_ties(read_text(c("a -1 b", "b 1 c"), format = "sif"), "a-b 1", "b-c 1")
})

test_that("a header may start with #", {
  for (mark in c("#", "# ")) {
    lines <- c(paste0(mark, "gene,partner,score"), "a,b,2", "b,c,3", "c,d,4", "d,e,5", "e,a,6")
    expect_identical(tie_names(read_text(lines, header = TRUE))[1], "a-b 2")
    words <- c(paste0(mark, "gene,partner"), "a,b", "b,c")
    expect_ties(read_text(words, header = TRUE), "a-b 1", "b-c 1")
  }
  expect_ties(read_text(c("# my graph", "from to", "a b"), header = TRUE), "a-b 1")
  expect_ties(read_text(c("# my graph", "3 2", "1 2", "2 3"), header = TRUE), "1-2 1", "2-3 1")
  unclear <- c("#my network", "Alpha Beta", "a b", "b c")
  expect_refusal(read_text(unclear, header = TRUE), "ambiguous", "the comment above it")
  expect_refusal(read_text(c("#time stamped calls", "1 2 11", "2 3 12")), "ambiguous", "comment")
  expect_length(tie_names(read_text(c("#a,#b", "2020,#a", "#b,#c", "#c,#a"))), 4)
  tags <- c("#tag,other", "#r,#go", "#go,#c")
  expect_ties(read_text(tags, header = TRUE), "#go-#r 1", "#c-#go 1")
})

test_that("NetworkX's dictionaries give their weights", {
  lines <- c("a b {'colour': 'red', 'weight': 2.5}", "b c {}", "c d {'weight': np.float64(3.0)}")
  expect_message(network <- ddsbm_read(file_with(lines)), "Did not use \"colour\"")
  expect_ties(network, "a-b 2.5", "b-c 1", "c-d 3")
  expect_ties(read_text(c("0,1,{}", "0,2,{}", "1,2,{}")), "0-1 1", "0-2 1", "1-2 1")
})

test_that("the ends are found among Neo4j's names, and after the times of a spell", {
  expect_ties(read_text(c("who:START_ID(P),role,:END_ID(P)", "a,x,b")), "a-b 1")
  for (ends in c("caller,callee", "who,whom")) {
    lines <- c(paste0("onset,terminus,", ends), "1,2,a,b", "2,3,b,c")
    expect_ties(read_text(lines), "a-b 1", "b-c 1")
  }
})

test_that("a two-mode table of counts is no edge list, however it was saved", {
  counts <- matrix(c(0, 1, 0, 5, 2, 3, 0, 0, 1, 0, 7, 0, 2, 0, 4), 5)
  path <- withr::local_tempfile()
  for (names in list(NULL, list(letters[1:5], LETTERS[1:3]))) {
    utils::write.csv(`dimnames<-`(counts, names), path)
    expect_refusal(ddsbm_read(path), "network", "incidence")
    expect_identical(nrow(ddsbm_read(path, format = "incidence")$edges), sum(counts > 0))
  }
  withr::local_seed(1)
  utils::write.csv(matrix(stats::rpois(320, 3), 40), path)
  expect_refusal(ddsbm_read(path), "network", "incidence")
  expect_length(read_text(c("child,parent,size,age", "a,1,5,2", "b,1,2,3"))$nodes, 3)
})

test_that("weights = \"weight\" takes the weights that a format has of its own", {
  pajek <- c("*Vertices 2", "*Edges", "1 2 5")
  expect_ties(read_text(pajek, weights = "weight"), "1-2 5")
  expect_ties(ddsbm_network(5 - diag(5, 2), format = "adjacency", weights = "weight"), "1-2 5")
  expect_length(ddsbm_network(stats::dist(c(1, 2, 4)), weights = "weight")$weights, 3)
  expect_refusal(read_text(pajek, weights = "size"), "argument", "not there")
  expect_refusal(read_text("a pp b", format = "sif", weights = "weight"), "argument", "not there")
})

test_that("what stands before or beside the XML does not mislead", {
  graph <- function(label = "b") {
    paste0(
      "<graphml><key id='v' for='node' attr.name='size' attr.type='double'/><graph>",
      "<node id='a'><data key='v'>nan</data><data key='note'><![CDATA[<!ENTITY]]></data></node>",
      "<node id='", label, "'><data key='v'>-INF</data></node><node id='c'><data key='v'>2</data>",
      "</node><edge source='a' target='c'/></graph></graphml>"
    )
  }
  for (start in c("<!-- not <gexf> and no <!ENTITY -->", "<?tool from='<gexf '?>")) {
    network <- read_text(c(start, graph()))
    expect_identical(network$attributes$size, c(NaN, -Inf, 2))
    expect_identical(network$attributes$note[1], "<!ENTITY")
  }
  greek <- paste0("<?xml version = '1.0' encoding = 'ISO-8859-7'?>", graph("\u03b1"))
  bytes <- iconv(greek, "UTF-8", "ISO-8859-7", toRaw = TRUE)[[1]]
  expect_identical(read_text(bytes)$nodes[2], "\u03b1")
})

test_that("GEXF keeps a default weight, and attributes called label or id", {
  network <- read_text(c(
    "<gexf><graph><attributes class='edge'>",
    "<attribute id='0' title='Weight' type='double'><default>4</default></attribute></attributes>",
    "<attributes class='node'><attribute id='0' title='label' type='string'/>",
    "<attribute id='1' title='id' type='integer'/></attributes><nodes>",
    "<node id='1' label='a'><attvalues><attvalue for='0' value='x'/><attvalue for='1' value='7'/>",
    "</attvalues></node><node id='2' label='b'/><node id='3' label='c'/></nodes><edges>",
    "<edge source='1' target='2'/><edge source='2' target='3' weight='2'/></edges></graph></gexf>"
  ))
  expect_ties(network, "a-b 4", "b-c 2")
  expect_identical(network$attributes$label_attribute, c("x", NA, NA))
  expect_identical(network$attributes$id_attribute[1], 7)
})

test_that("JSON's edges may be arrays", {
  skip_if_not_installed("jsonlite")
  json <- function(edges) paste0('{"nodes": ["a", "b", "c"], "edges": [', edges, "]}")
  expect_ties(read_text(json('["b", "c", {"weight": 3}], ["a", "c"]')), "b-c 3", "a-c 1")
  triples <- json('["a", "b", 2], ["b", "c", 5]')
  expect_message(ddsbm_read(file_with(triples)), "weights = \"third\"")
  expect_ties(read_text(triples, weights = "third"), "a-b 2", "b-c 5")
})

test_that("heavy loops are said to part the result from Leiden's", {
  loops <- igraph::add_edges(karate, rep(1:34, each = 2))
  said <- function(...) capture_messages(cluster_ddsbm(loops, ..., draws = 5, seed = 1))
  expect_match(allow_unsettled(said("modularity")), "Loops hold 30%", all = FALSE)
  expect_no_match(allow_unsettled(said()), "Leiden")
})

test_that("an error about a workbook names its sheet", {
  skip_if_not_installed("openxlsx")
  skip_if_not_installed("readxl")
  path <- withr::local_tempfile(fileext = ".xlsx")
  sheets <- list(
    Ties = data.frame(from = "a", to = "b", weight = "x"), Half = data.frame(from = "a", age = 3)
  )
  openxlsx::write.xlsx(sheets, path)
  expect_refusal(ddsbm_read(path), "network", "row 2 of the sheet \"Ties\"")
  expect_refusal(ddsbm_read(path, sheet = 2), "ambiguous", "the sheet \"Half\"")
})

test_that("relations are not taken for nodes where targets start with a digit", {
  rows <- function(second, third) paste(paste0("drug", 1:20), second, third, sep = "\t")
  relations <- c("inhibits", "binds")
  genes <- paste0("gene", 1:99)
  for (targets in list(1001:1100, c("14-3-3", genes), paste0(1:100, "abc"))) {
    lines <- rows(relations, targets)
    expect_refusal(read_text(lines, header = FALSE), "ambiguous", "format = \"sif\"")
    expect_length(read_text(lines, format = "sif")$nodes, 120)
  }
  for (third in list(1:100 / 8, as.Date("2020-01-01") + 1:100)) {
    expect_length(read_text(rows(relations, third), header = FALSE)$nodes, 22)
  }
  expect_equal(sum(read_text(rows(genes[1:25], 1:100))$weights), sum(1:100))
})

test_that("a two-mode table of counts may have a name in its corner", {
  withr::local_seed(1)
  path <- withr::local_tempfile()
  plants <- paste0("p", 1:30)
  for (case in list(list(plants, 1.5), list(plants, 40), list(101:130, 1.5))) {
    counts <- matrix(stats::rpois(240, case[[2]]), 30, dimnames = list(NULL, month.abb[1:8]))
    visits <- data.frame(id = case[[1]], counts)
    utils::write.csv(visits, path, row.names = FALSE)
    expect_identical(nrow(ddsbm_read(path, format = "incidence")$edges), sum(counts > 0))

    names(visits)[1] <- "plant"
    utils::write.csv(visits, path, row.names = FALSE)
    expect_refusal(ddsbm_read(path), "network", "incidence")
    expect_refusal(ddsbm_network(visits), "network", "incidence")
  }
  few <- cbind(ant = c(1, 1, 2, 4, 1, 4), bee = c(2, 0, 1, 1, 1, 3), fly = 2, moth = 3)
  utils::write.csv(few, path)
  expect_refusal(ddsbm_read(path), "network", "incidence")

  ratings <- data.frame(user = plants, item = 1:3, rating = 1:5, time = 1:30)
  expect_length(suppressMessages(ddsbm_network(ratings))$nodes, 33)
})

test_that("loops or a node 0 do not make a saved edge list a table of counts", {
  path <- withr::local_tempfile()
  for (loops in list(1:5, 1:34)) {
    ends <- rbind(igraph::as_edgelist(karate), cbind(loops, loops))
    utils::write.csv(data.frame(V1 = ends[, 1], V2 = ends[, 2], V3 = 2), path)
    network <- suppressMessages(ddsbm_read(path))
    expect_identical(edge_names(network), edge_names(ddsbm_network(karate)))
  }
  small <- list(
    data.frame(a = c(1:5, 5), b = c(2:5, 1, 5), w = 1:6),
    data.frame(a = c(0, 0:3), b = c(1, 2, 0, 0, 4), w = 1:5)
  )
  for (ties in small) {
    utils::write.csv(ties, path)
    expect_length(suppressMessages(ddsbm_read(path))$nodes, 5)
  }
})

test_that("a header in a comment costs a small file no edge", {
  headed <- function(...) read_text(c(...), header = TRUE)
  expect_ties(headed("#person,friend,times", "a,b,1", "b,c,2", "c,d,3"), "a-b 1", "b-c 1", "c-d 1")
  ring <- paste(1:5, c(2:5, 1))
  expect_ties(headed("# alpha beta", ring), "1-2 1", "2-3 1", "3-4 1", "4-5 1", "1-5 1")
  expect_ties(headed("# u v (undirected edges)", ring[1:3]), "1-2 1", "2-3 1", "3-4 1")
  expect_refusal(headed("# alpha beta (undirected)", ring), "ambiguous", "header = FALSE")
  expect_ties(headed("# made by me", "1 2 3", "0 1 0", "1 0 1", "0 1 0"), "1-2 1", "2-3 1")
})

test_that("`header` settles whether the row below a remark is a header", {
  path <- file_with(c("# exported 2020, by me", "person,friend", "ann,bo", "bo,cy", "cy,di"))
  expect_refusal(ddsbm_read(path), "ambiguous", "header = TRUE")
  expect_message(network <- ddsbm_read(path, header = TRUE), "not the comment")
  expect_ties(network, "ann-bo 1", "bo-cy 1", "cy-di 1")
  expect_length(ddsbm_read(path, header = FALSE)$nodes, 6)
})

test_that("a bad cell among weights without a header is an error, in any row", {
  for (ids in list(letters[1:6], 11:16)) {
    lines <- function(row, cell) paste(ids[-6], ids[-1], replace(2:6, row, cell), sep = ",")
    for (row in 1:2) {
      expect_refusal(read_text(lines(row, "#DIV/0!")), "network", paste("line", row))
      expect_identical(nrow(read_text(lines(row, "#DIV/0!"), weights = NA)$edges), 5L)
    }
    expect_refusal(read_text(lines(3, "two")), "network", "line 3")
    expect_refusal(read_text(lines(1, "two")), "ambiguous", "header = FALSE")
    expect_refusal(read_text(lines(1, "two"), header = FALSE), "network", "line 1")
  }
  expect_ties(read_text(c("a,b,weight", "a,c,2", "c,d,3")), "a-c 2", "c-d 3")
})

test_that("SIF's numbers are its \"weight\"", {
  sif <- function(second, ...) read_text(c("a 2 b", second, "c 4 d"), format = "sif", ...)
  for (name in c("weight", "relation")) {
    expect_ties(sif("b 3 c", weights = name), "a-b 2", "b-c 3", "c-d 4")
  }
  expect_ties(sif("b 0 c", weights = "weight"), "a-b 2", "c-d 4")
  expect_refusal(sif("b #DIV/0! c"), "network", "line 2")
})

test_that("Pajek's links are read without *Vertices", {
  expect_ties(read_text(c("*Arcslist", "1 2 3", "2 3")), "1>2 1", "1>3 1", "2>3 1")
  expect_identical(read_text(c("*Edgeslist", "7 2", "30"))$nodes, c("2", "7", "30"))
  expect_ties(read_text(c("*Arcs :1 \"likes\"", "1 2 5", "2 3 2")), "1>2 5", "2>3 2")
  expect_ties(read_text(c("*Arcs", "1 2", "*Edges", "2 3")), "1>2 1", "2>3 1", "3>2 1")
  expect_ties(read_text(c("*Network friends", "*arcs", "ann bo")), "ann>bo 1")
  expect_refusal(read_text(c("*Edges", "New York\tLos Angeles")), "file", "line 2")
  expect_refusal(read_text(c("*Arcs", "1 2", "3")), "file", "line 3")
})

test_that("NetworkX's lines are two nodes and the outer dictionary's weight, or are refused", {
  tuples <- c("(0, 0)\t(1, 0)\t{}", "(0, 0)\t(0, 1)\t{}")
  expect_identical(read_text(tuples)$nodes, c("(0, 0)", "(1, 0)", "(0, 1)"))
  cities <- c("New York Boston {'weight': 2}", "Boston Chicago {}", "Chicago Denver {}")
  for (lines in list(chartr("\t", " ", tuples), chartr("\t", ",", tuples), cities)) {
    expect_refusal(read_text(lines), "file", "Line 1 does not split")
  }
  nested <- c(
    "a b {'meta': {'x': 1, 'weight': 9}, 'weight': 2}", "b c {'meta': {'weight': 9}}",
    "c d {'note': \"{'weight': 9\", 'weight': 3, 'meta': {'weight': 9}}"
  )
  expect_ties(read_text(nested), "a-b 2", "b-c 1", "c-d 3")
  expect_ties(read_text(c("0 1 {'weight': 2000}", "2 3 {'weight': 1900}")), "0-1 2000", "2-3 1900")
  expect_identical(read_text("Zo\u00eb Bo {'weight': 2}")$nodes, c("Zo\u00eb", "Bo"))
  expect_null(read_text(c("a b {}", "c d {}"))$weights)
})
