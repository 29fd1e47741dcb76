read_gml <- function(nodes, edges) {
  lines <- c("graph [", sprintf("node [ %s ]", nodes), sprintf("edge [ %s ]", edges), "]")
  suppressMessages(ddsbm_read(file_with(lines)))
}
gml_path <- function(ids) sprintf("source %s target\n%s", ids[1:2], ids[2:3])
path_on <- function(names) list(nodes = names, edges = cbind(1:2, 2:3))

long_ids <- list(
  c("2", "4294967297", "1"), c("3000000000", "3000000001", "-2147483649"),
  c("1234567890123456789", "1234567890123456788", "5")
)

test_that("ids and labels in GML keep every digit", {
  for (ids in long_ids) {
    network <- read_gml(paste("id", ids), gml_path(ids))
    expect_same_network(network, path_on(ids))
    expect_length(network$attributes, 0)
    expect_same_network(read_gml(paste("id", 1:3, "label", ids), gml_path(1:3)), path_on(ids))
  }
  mixed <- read_gml(paste("id", 1:3, "label", c("007", "7", "\"Zo\u00eb\"")), gml_path(1:3))
  expect_same_network(mixed, path_on(c("007", "7", "Zo\u00eb")))
  expect_refusal(read_gml(paste("id", long_ids[[2]]), "source 3000000000 target 1"), "file", "GML")
})

test_that("large values in GML are kept, and strings and comments are left alone", {
  network <- read_gml(
    paste(
      "id", long_ids[[1]], "fans", c("3000000000", "2.5", "1e+15"), "account", long_ids[[3]],
      "source", 7:9, "\n# a \" comment\n", "bio \"id 3000000000\""
    ),
    paste(gml_path(long_ids[[1]]), "weight", c("5000000000", "0"))
  )
  expect_identical(network$edges, cbind(1L, 2L))
  expect_identical(
    as.list(network$attributes),
    list(
      fans = c(3e9, 2.5, 1e15), account = long_ids[[3]], source = c(7, 8, 9),
      bio = rep("id 3000000000", 3)
    )
  )
})

test_that("a number that GML leaves out is missing, not 0", {
  nodes <- paste("id", 0:2, c("label 5 age 0", "label 6 age 0.5", ""))
  for (key in c("weight", "value")) {
    network <- read_gml(nodes, paste(gml_path(0:2), c(paste(key, 2), "")))
    expect_same_network(network, path_on(c("0", "1", "2")))
    expect_identical(network$attributes$age, c(0, 0.5, NaN))
    for (zero in c("0", "0.00", "-0", "0.0e+00", "0e-3")) {
      edges <- paste(gml_path(0:2), c(paste(key, zero), ""))
      expect_identical(read_gml(nodes, edges)$edges, cbind(2L, 3L))
    }
  }
})

test_that("longs in GraphML keep every digit", {
  key <- "<key id='%s' for='%s' attr.type='long'\n attr.name=\"%s\"/>"
  lines <- c(
    "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>",
    sprintf(key, c("a", "b", "c"), c("node", "node", "edge"), c("name", "\u00e2ge", "weight")),
    "<graph edgedefault='undirected'>",
    sprintf(
      "<node id='n%d'><data key='a'> %s </data><data key='b'>%d</data></node>",
      1:3, long_ids[[3]], 31:33
    ),
    "<edge source='n1' target='n2'/><edge source='n2' target='n3'><data key='c'>4</data></edge>",
    "<edge source='n1' target='n3'><data key='c'>0</data></edge></graph></graphml>"
  )
  network <- suppressMessages(ddsbm_read(file_with(lines)))
  expect_same_network(network, path_on(long_ids[[3]]))
  expect_identical(network$attributes[[1]], c(31, 32, 33))
})

test_that("ids that a spreadsheet has rounded are pointed out", {
  for (id in c("1.23457E+15", "1,23457E+15", "1e+05")) {
    path <- file_with(c("from;to", paste0(id, ";", 1:2)))
    expect_message(network <- ddsbm_read(path), "nodes may have merged")
    expect_identical(network$nodes, c(id, "1", "2"))
  }
  skip_if_not_installed("openxlsx")
  skip_if_not_installed("readxl")
  path <- withr::local_tempfile(fileext = ".xlsx")
  ids <- long_ids[[3]][1:2]
  openxlsx::write.xlsx(data.frame(from = as.double(ids), to = 1:2), path)
  expect_message(ddsbm_read(path), "nodes may have merged")
  openxlsx::write.xlsx(data.frame(from = ids, to = 1e5, post = 2^60), path, overwrite = TRUE)
  expect_identical(expect_silent(ddsbm_read(path, weights = NA))$nodes, c("100000", rev(ids)))
})
