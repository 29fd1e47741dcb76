# The objects in which Seurat and Bioconductor keep single cells.

# The graph of shared neighbours, of the default assay if there are several.
seurat_ties <- function(object) {
  need_package("SeuratObject", "to read Seurat's objects")
  graphs <- methods::slot(object, "graphs")
  shared <- grep("snn$", names(graphs), value = TRUE)
  own <- paste0(SeuratObject::DefaultAssay(object), "_snn")
  name <- if (own %in% shared) own else if (length(shared) > 0) shared else names(graphs)

  if (length(name) == 0) {
    refuse(
      "network", "This Seurat object has no graph of neighbours.",
      "Make one with {.code Seurat::FindNeighbors()}."
    )
  }
  if (length(name) > 1) {
    refuse(
      "ambiguous", "This Seurat object has the graphs {quoted(name)}.",
      "Give one of them, as in {.code object[[{quoted(name[1])}]]}."
    )
  }

  ties <- seurat_graph_ties(graphs[[name]])
  if (length(graphs) > 1 || name != own) {
    ties$notes <- sprintf("Took the object's graph %s.", quoted(name))
  }
  ties
}

# Each cell is its own nearest neighbour, which is worth no word.
seurat_graph_ties <- function(graph) {
  adjacency <- methods::as(graph, "dgCMatrix")
  Matrix::diag(adjacency) <- 0
  ties <- sparse_ties(adjacency, is_two_mode = FALSE)
  ties$is_neighbours <- TRUE
  ties
}

# What `FindNeighbors()` gives for a matrix.
is_seurat_graphs <- function(x) {
  is.list(x) && identical(names(x), c("nn", "snn")) && inherits(x$snn, "Graph")
}

is_cell_experiment <- function(x) {
  isS4(x) && methods::is(x, "SingleCellExperiment")
}

# By the cells' principal components, with their other data as attributes.
cell_ties <- function(x, nearness) {
  ties <- points_ties(cell_components(x, "x"), nearness)
  ties$attributes <- Filter(is.atomic, as.list(as_frame(SummarizedExperiment::colData(x))))
  ties
}

cell_components <- function(x, arg) {
  need_package("SingleCellExperiment", "to read a SingleCellExperiment")
  names <- SingleCellExperiment::reducedDimNames(x)
  found <- match("pca", tolower(names))
  if (is.na(found)) {
    refuse(
      "network", "{.arg {arg}} is a SingleCellExperiment without a reduction \"PCA\".",
      "Make one with {.code scater::runPCA()}.",
      if (length(names) > 0) {
        "Or give {.code reducedDim(x, {quoted(names[1])})} with {.code format = \"points\"}."
      }
    )
  }
  components <- SingleCellExperiment::reducedDim(x, found)
  # Samples that were bound together can repeat a barcode.
  rownames(components) <- if (!anyDuplicated(colnames(x))) colnames(x)
  components
}

# Bioconductor's DataFrame as R's own. Anything else stays as it is.
as_frame <- function(x) {
  if (!isS4(x) || !methods::is(x, "DataFrame")) {
    return(x)
  }
  # Only the generic of Bioconductor knows the class.
  BiocGenerics::as.data.frame(x, optional = TRUE)
}
