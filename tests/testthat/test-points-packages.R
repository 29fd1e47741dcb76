# Graphs, lists and objects of other packages.

cells <- withr::with_seed(1, cloud_points(c(150, 100, 80), 10))
rownames(cells) <- paste0("cell", 1:330)
type <- rep(1:3, c(150, 100, 80))

expect_types <- function(x, ...) {
  found <- suppressMessages(cluster_ddsbm(x, ..., seed = 1, draws = 50))
  testthat::expect_gt(ari(found$membership, type), 0.97)
  testthat::expect_identical(found$fit$settings$resolution, "distinct")
  invisible(found$fit)
}

test_that("a directed graph of neighbours is still one without five of its nodes", {
  withr::local_seed(1)
  counts <- replicate(4, {
    graph <- igraph::as.igraph(clouds(rep(200, 3), 5, kind = "directed"), full = TRUE)
    length(cluster_ddsbm(igraph::delete_vertices(graph, sample(600, 5)), draws = 50))
  })
  expect_identical(counts, rep(3L, 4))
})

test_that("bluster's graphs of real tables are recognised", {
  skip_if_not_installed("bluster")
  for (table in list(iris[1:4], faithful, quakes)) {
    # It warns of equal rows.
    graph <- suppressWarnings(bluster::makeSNNGraph(scale(table)))
    fit <- suppressMessages(planted_fit(graph, draws = 5))
    expect_identical(fit$settings$resolution, "distinct")
  }
  expect_types(bluster::makeSNNGraph(cells))
})

test_that("tables and the lists of searches go straight to `cluster_ddsbm()`", {
  skip_if_not_installed("RcppHNSW")
  expect_types(cells, format = "points", neighbours = 10)
  found <- RcppHNSW::hnsw_knn(cells, 15)
  expect_types(found)
  found$idx[1:20, 14:15] <- -1
  expect_types(found)

  skip_if_not_installed("BiocNeighbors")
  expect_types(BiocNeighbors::findKNN(cells, 15))
})

test_that("the list of Seurat's two graphs is one network", {
  skip_if_not_installed("SeuratObject")
  as_graph <- function(kind) {
    graph <- igraph::as.igraph(neighbour_graph(cells, type, 19, kind), full = TRUE)
    weights <- igraph::as_adjacency_matrix(graph, attr = if (kind == "shared") "weight")
    dimnames(weights) <- rep(list(rownames(cells)), 2)
    SeuratObject::as.Graph(weights)
  }
  fit <- expect_types(list(nn = as_graph("directed"), snn = as_graph("shared")))
  expect_identical(fit$network$edges, neighbour_graph(cells, type, 19, "shared")$edges)
})

test_that("a SingleCellExperiment is fitted by its components, and meets its `colData()`", {
  skip_if_not_installed("RcppHNSW")
  skip_if_not_installed("SingleCellExperiment")
  counts <- matrix(0, 2, 330, dimnames = list(NULL, rownames(cells)))
  sce <- SingleCellExperiment::SingleCellExperiment(list(counts = counts))
  sce$type <- letters[type]
  expect_refusal(cluster_ddsbm(sce), "network", "runPCA")

  sce <- SingleCellExperiment::`reducedDim<-`(sce, "PCA", value = cells)
  fit <- expect_types(sce)
  expect_identical(names(fit$membership), rownames(cells))
  expect_identical(fit$network$attributes$type, sce$type)
  expect_identical(augment(fit, SummarizedExperiment::colData(sce))$type, sce$type)
  expect_identical(predict(fit, newdata = sce[, 1:5]), predict(fit, newdata = cells[1:5, ]))
})
