matrix_file <- function(cells, envir = parent.frame()) {
  file_with(apply(cells, 1, paste, collapse = ","), envir = envir)
}
with_sides <- function(cells, ids, corner) rbind(c(corner, ids), cbind(ids, cells))
with_diagonal <- function(cells, value) replace(cells, row(cells) == col(cells), value)
read_quietly <- function(...) suppressMessages(ddsbm_read(...))

friends <- unname(igraph::as_adjacency_matrix(karate, sparse = FALSE))
counts <- rbind(c(0, 5, 3, 0), c(5, 0, 1, 4), c(3, 1, 0, 2), c(0, 4, 2, 0))
counted_edges <- c("1-2", "1-3", "2-3", "2-4", "3-4")

test_that("numeric ids along the sides are ids, whatever is in the corner", {
  for (ids in list(1:34, 0:33, 500 - 7 * 1:34)) {
    expected <- list(nodes = as.character(ids), edges = ddsbm_network(karate)$edges)
    for (corner in c(0, 1, 34)) {
      path <- matrix_file(with_sides(friends, ids, corner))
      expect_message(network <- ddsbm_read(path), "first row and column for ids")
      expect_same_network(network, expected)
      expect_same_network(expect_silent(ddsbm_read(path, header = TRUE)), expected)
    }
    path <- matrix_file(with_sides(with_diagonal(friends, ""), ids, ""))
    expect_false(grepl("first row", capture_messages(network <- ddsbm_read(path))))
    expect_same_network(network, expected)
  }
  weighted <- read_quietly(matrix_file(with_sides(2.5 * friends, 1:34, 0)))
  expect_same_network(weighted, ddsbm_network(karate))
})

test_that("a bare matrix of fractions keeps its first node, whatever is on its diagonal", {
  for (diagonal in c("0", "1", "")) {
    path <- matrix_file(with_diagonal(counts / 10, diagonal))
    expect_message(network <- ddsbm_read(path), "first row and column for weights")
    expect_network(network, as.character(1:4), counted_edges)
    expect_same_network(read_quietly(file_with(c("Overlap", readLines(path)))), network)
  }
})

test_that("sides that can be ids or weights are never guessed in silence", {
  for (diagonal in c("0", "9", "")) {
    path <- matrix_file(with_diagonal(counts, diagonal))
    expect_message(ddsbm_read(path), if (diagonal == "0") "header = TRUE" else "header = FALSE")
    expect_network(read_quietly(path, header = FALSE), as.character(1:4), counted_edges)
    expect_network(read_quietly(path, header = TRUE), c("5", "3", "0"), c("3-5", "0-5", "0-3"))
  }
  expect_silent(ddsbm_read(matrix_file(friends)))
  expect_silent(ddsbm_read(matrix_file(with_sides(friends, 1:34, ""))))
})

test_that("a bare matrix with text in a few cells is no edge list", {
  for (text in c("NA", "-", "?")) {
    gap <- matrix_file(replace(friends, cbind(20, 7), text))
    expect_message(expect_length(ddsbm_read(gap)$nodes, 34), "missing cells")
    diagonal <- matrix_file(with_diagonal(counts, text))
    expect_length(read_quietly(diagonal, header = FALSE)$nodes, nrow(counts))
    plain <- read_quietly(matrix_file(friends))
    expect_same_network(read_quietly(matrix_file(with_diagonal(friends, text))), plain)
  }
})

test_that("a short, wide edge list of numbers that is read as a matrix says so", {
  path <- file_with(c("5,3,1,2001", "2,3,2,2004", "7,5,1,2004"))
  expect_message(ddsbm_read(path), "format = \"edges\"")
  expect_network(
    read_quietly(path, format = "edges"), c("2", "3", "5", "7"), c("3-5", "2-3", "5-7")
  )
})

test_that("a matrix under numeric names is never read as something else", {
  square <- with_sides(friends, 1:34, "id")
  expect_refusal(ddsbm_read(matrix_file(square[-35, ])), "network", "No row matches the column")
  for (diagonal in c("-", "NA")) {
    headed <- matrix_file(rbind(500 - 7 * 1:34, with_diagonal(friends, diagonal)))
    expect_identical(read_quietly(headed)$nodes, id_text(500 - 7 * 1:34))
    beside <- data.frame(paste0("n", 1:34), with_diagonal(friends, diagonal))
    expect_identical(nrow(suppressMessages(ddsbm_network(unname(beside)))$edges), 78L)
  }
  expect_length(read_quietly(matrix_file(rbind(9:6, with_diagonal(counts, ""))))$nodes, 4)
})

test_that("a table is not taken for lists of neighbours", {
  expect_ties(read_text(c("0 1 0", "1 0 1", "0 1 0"), extension = ".adj"), "1-2 1", "2-3 1")
  expect_ties(read_text(c("1 2 3", "2 4"), extension = ".adj"), "1-2 1", "1-3 1", "2-4 1")
  blanks <- with_sides(replace(friends, friends == 0, ""), 1:34, "")
  expect_same_network(read_quietly(matrix_file(blanks)), ddsbm_network(karate))
})

test_that("a table gives one network, whether it comes as a file or from `read.table()`", {
  for (name in c("contacts-tij.dat", "contacts-classes.csv", "interactions.sif")) {
    path <- test_path("fixtures", "inputs", name)
    expect_message(network <- ddsbm_network(utils::read.table(path)), "did not use")
    expect_identical(network, read_quietly(path))
  }
})
