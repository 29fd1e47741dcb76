#' Make a network from what you have
#'
#' Use `ddsbm_read()` for a file. Use `ddsbm_network()` for an R object, to check how it is read or
#' to give one of the arguments below. An object that needs neither can go straight to
#' [ddsbm_fit()].
#'
#' Both keep weights and directions. They also keep *two modes*: two kinds of node, such as people
#' and committees, where every edge joins one of each. A message says what was changed or guessed.
#' Input that can be read in two ways gets an error that asks which.
#'
#' @section Formats:
#' | form | node names | directed |
#' |---|---|---|
#' | igraph, tidygraph, statnet, and statnet's edge list | `name`, `vertex.names` | as it says |
#' | edge list: data frame, matrix, text, Excel | its ids | if marked |
#' | matrix: base, Matrix, data frame, text, Excel | its row names | if asymmetric |
#' | `dist`, where nearer is heavier | its labels | no |
#' | Seurat object, or the list of `FindNeighbors()`: its shared neighbours | the cells | no |
#' | SingleCellExperiment: its `"PCA"`, as points | the cells | no |
#' | list of neighbours from `hnsw_knn()` or `findKNN()` | row numbers | no |
#' | GraphML, GEXF, GML, node-link JSON (needs jsonlite) | name, label or id | as it says |
#' | Pajek (.net, .paj) and Infomap, UCINET's DL | labels | arcs; if asymmetric |
#' | MatrixMarket | row numbers | if asymmetric |
#' | adjacency list, SIF, LGL | its ids | no |
#'
#' A file is known by its content. It may be packed with gzip, bzip2 or xz, or be in a zip archive.
#' Excel needs the readxl package. Two modes come from `format = "incidence"`, from igraph's `type`,
#' and from the marks that statnet, Pajek, DL and KONECT have for them.
#'
#' @section Weights:
#' A matrix's entries are its weights. So is the third column of an edge list without a header.
#' Otherwise a column or an edge attribute is taken if its name plainly means a weight, as `weight`,
#' `count`, `score` and `similarity` do. A message names any other numbers that were left unused. To
#' use them, give their name as `weights`. Such a column with a cell that is no number is an error,
#' and so is a third column without a header. With an empty cell it is left unused, with a warning.
#' Numbers as SIF's relations are weights, and so is `weight` in the braces of NetworkX's edge list.
#'
#' Loops are dropped, and repeated edges add up to a weight. A weight of 0 is no edge, and one that
#' a graph file leaves out is 1. In a list of edges, a missing or infinite weight is an error.
#'
#' @section Negative ties:
#' A weight below 0 is a negative tie, such as a dislike. So is an edge whose column or attribute
#' `sign` is below 0, `"-"` or `"negative"`. The planted prior takes them as evidence that two nodes
#' are apart. A pair may have a tie of each sign, so dislikes in a matrix of their own can be a
#' layer: `list(likes, -dislikes)`. As input is read, `weights = NA` drops the signs of its
#' weights too, but not `sign`.
#'
#' A negative correlation means "apart" for votes or prices. For the reverse-keyed items of a
#' questionnaire it means "together", so there give `abs(x)`. Correlations are no independent ties:
#' those of pure noise get a few weak groups, so set to 0 any that are too small to trust.
#'
#' @section Unobserved pairs:
#' A pair that nobody has looked at is no evidence under the planted prior, and
#' [predict()][predict.ddsbm_fit] gives its chance of an edge. Such pairs come as `NA` in a matrix
#' or a `dist`, as statnet's missing edges, or through `unobserved`.
#'
#' * Someone who did not answer is a row of `NA`, or an id in `unobserved`. All their arcs are
#'   unobserved, and the ties that others name still place them. An edge list whose rows are
#'   sometimes returned is then read as arcs.
#' * Without directions, a pair is observed if either end has reported on it. So one triangle of a
#'   matrix will do.
#' * With layers, a pair is unobserved only if it is so in all of them.
#'
#' @section Layers:
#' A list of networks, or an array of matrices, is read as layers over one set of nodes. An example
#' is `split(edges, edges$layer)`. Nodes are matched by name, and may be absent from a layer. Each
#' layer's weights of one sign are divided by their total, and the layers are added up.
#'
#' This assumes that the layers share their groups and deserve an equal say. Where each layer shows
#' other groups, fit them one by one.
#'
#' @section Features:
#' Features are what you know about each node, such as words, measurements or answers. The planted
#' prior uses them as evidence beside the ties; see [ddsbm_fit()].
#'
#' * Rows are matched to the nodes by their row names, or by a column of ids, as in
#'   [augment()][tidy.ddsbm_fit]. Without either, they go by position.
#' * Numbers are standardised, and a few extreme cells are brought in first. Text and factors are
#'   categories, of which the 30 commonest levels count. So give a code, such as the number of a
#'   school, as a factor.
#' * Take the logarithm of a skewed number, such as an income, first.
#' * Over 30 columns that are mostly 0, and never negative, are taken for counts of words.
#'   Rare words then weigh more, and a long text weighs no more than a short one.
#' * A missing value says nothing, and a node without any values is placed by its ties.
#' * The network keeps up to 30 principal components of those, 30 of the rest, and not the table.
#'
#' Do not give features that were computed from the ties, which would then count twice.
#'
#' @section A table without ties:
#' `format = "points"` takes a table with a row for each node, and links the rows that share their
#' nearest neighbours. It needs the RcppHNSW package. [predict()][predict.ddsbm_fit] places new
#' rows.
#'
#' * Numbers, dates and logical values place the rows, and a message names those columns. Leave out
#'   any that are no measurement, such as a year or a class. Text, and a column that only numbers
#'   the rows, become the nodes' names or attributes.
#' * Each column is divided by its spread inside rough groups, so its units do not matter. Counts of
#'   words are weighted as above. `I(x)` keeps the columns as they are.
#' * A row with a missing value has no community. Equal rows have the same one.
#'
#' `format = "nearest"` makes the graph from neighbours that you have found: a matrix with a row of
#' positions for each node, in which -1 is no neighbour. Seurat's `Neighbor` needs no `format`.
#'
#' @section Ids:
#' * Ids are names, not positions. In an edge list they are ordered by value if all are whole
#'   numbers, else by first appearance, row by row. A name may occur once in each mode.
#' * In files they stay text: `007` is not `7`, and `NA` is a name. A message points out ids that
#'   may be missing values or rounded numbers, and those that differ only in how they were typed.
#' * Numeric ids keep every digit, so they must be whole and, unless they are `integer64`, below
#'   2^53. Labelled columns from Stata or SPSS count by their values, and SPSS's codes for a missing
#'   value are missing. Text that R has already written as `"1e+05"`, as `factor()` does, stays so.
#'
#' @section Tables:
#' * The ends of an edge are found by their usual names, such as `from` and `to` or `source` and
#'   `target`. Otherwise they are the first two columns that are not plainly a time or a relation.
#'   Three columns without a header are refused if the second may be a relation.
#' * The edges are arcs if a column `Type` says `Directed` throughout, as Gephi's does, or if
#'   KONECT's first line says so.
#' * A matrix may have its ids in a first column, and named columns are matched to its rows. A last
#'   row or column of totals is left out. The diagonal is ignored, and may be missing.
#' * In a file of nothing but numbers, the first row and column can be ids or weights. A message
#'   says which they were taken for, and `header` overrules that.
#' * Text may have a title, a header, a line of counts, empty rows, padding, `#` or `%` comments and
#'   decimal commas. It may be separated by commas, semicolons, tabs, bars or spaces. It may be in
#'   UTF-8, UTF-16 or a code page.
#'
#' @section Graph files:
#' Among arcs, an undirected edge is an arc each way. Pajek's relations, Infomap's layers and GEXF's
#' periods are added up. Group boxes without edges are left out. Hyperedges are refused. Pajek's
#' edges may come without `*Vertices`. NetworkX's names with spaces need tabs between the columns.
#'
#' @section Limits:
#' A network has at most 50 million nodes and 500 million edges, a table 100,000 columns, and a file
#' 2 GB once unpacked. Input that is larger, or would not fit in memory, is refused.
#'
#' @param x A network in one of the forms below, or a list of them as layers.
#' @param ... Must be empty.
#' @param nodes `NULL`, a vector of ids, or a table whose ids are in a column named as an id, or
#'   else in its first; for `ddsbm_read()` also the path of such a table. It sets the order of
#'   the nodes and adds isolates, and a table's other columns are kept as attributes. If `x` has no
#'   names of its own, as many ids as it has nodes name them.
#' @param format A string that says what a table holds. `"auto"` decides where only one reading
#'   makes sense.
#'   * `"edges"` is a row for each edge, and `"adjacency"` a square matrix.
#'   * `"incidence"` is two modes: either a row for each edge, with one mode in each of two columns,
#'     or a matrix whose rows are the first mode. `"incidence_list"` and `"incidence_matrix"` say
#'     which.
#'   * `"points"` is a row of measurements for each node, and `"nearest"` a row of its neighbours.
#'   * A file may also be an `"adjlist"`, `"sif"` or `"lgl"`.
#' @param directed `TRUE` or `FALSE`: whether the ties are arcs. `NULL` follows the table below.
#' @param weights A string: the name of the column or edge attribute that holds the weights. `NA`
#'   reads the edges without them. `NULL` decides by the names; see below.
#' @param neighbours `TRUE` or `FALSE`: whether the network links points to their nearest
#'   neighbours, which decides the scale of a fit; see [ddsbm_fit()]. `NULL` is `TRUE` for Seurat's
#'   objects, `"points"` and `"nearest"`, and otherwise leaves the fit to judge from the degrees and
#'   the triangles. It does not recognise a graph of mutual neighbours. With `format = "points"` it
#'   may be their number, which is otherwise 20, or a quarter of the rows if that is less.
#' @param distance A string: how near two rows are, for `format = "points"`. `"cosine"` compares
#'   their directions alone, as suits embeddings of texts or images, and scales no column.
#' @param features A matrix, dense or sparse, or a data frame, with a row for each node; or a
#'   character vector of names of node attributes. For `ddsbm_read()` also the path of such a table.
#'   `NULL` adds none, and `NA` drops those that `x` has.
#' @param unobserved `NULL`; a two-column table of the pairs, or arcs, that nobody has looked at; or
#'   a vector with the ids of the nodes whose own reports are missing. None of them may have a tie.
#' @returns A `ddsbm_network`, which [igraph::as.igraph()] converts. Its public fields are
#'   * `nodes`: a character vector of names;
#'   * `edges`: a two-column integer matrix of positions in `nodes`, each linked pair once. It has
#'     the positive ties, and `negative$edges` has any others;
#'   * `attributes`: a data frame with a row for each node.
#' @examples
#' ties <- data.frame(from = c("Ann", "Bo", "Bo"), to = c("Bo", "Cy", "Ann"))
#' people <- data.frame(id = c("Ann", "Bo", "Cy", "Di"), age = c(31, 45, 27, 52))
#' ddsbm_network(ties, nodes = people)
#'
#' path <- tempfile(fileext = ".csv")
#' writeLines(c("Source;Target;Weight", "007;12;0,5", "12;30;2"), path)
#' ddsbm_read(path)$nodes
#' @examplesIf requireNamespace("RcppHNSW", quietly = TRUE)
#' cluster_ddsbm(ddsbm_network(iris[1:4], format = "points"), seed = 1)$fit
#' @export
ddsbm_network <- function(x, ..., nodes = NULL,
                          format = c(
                            "auto", "edges", "adjacency", "incidence", "incidence_list",
                            "incidence_matrix", "points", "nearest"
                          ),
                          directed = NULL, weights = NULL, neighbours = NULL,
                          distance = c("euclidean", "cosine"), features = NULL,
                          unobserved = NULL) {
  check_dots_empty(...)
  with_rlang_check("argument", rlang::check_required(x))
  format <- check_choice(format, c(table_formats, point_formats))
  weights <- check_weights_argument(weights)
  format <- own_format(x) %||% format
  nearness <- check_nearness(neighbours, distance, format)

  network <- if (are_layers(x) && !is_neighbours_list(x)) {
    read_layer <- function(layer) single_network(layer, NULL, format, directed, weights, nearness)
    added <- added_layers(read_layers(x, read_layer))
    added <- with_nodes(added, nodes, is_unnamed = !added$is_named)
    with_more_unobserved(added, unobserved, directed)
  } else {
    single_network(x, nodes, format, directed, weights, nearness, unobserved)
  }
  with_features(with_neighbours(network, nearness), features)
}

# Gives whether the network `is_graph_of` neighbours, TRUE, FALSE or NULL; their `count` or NULL;
# and the `distance`.
check_nearness <- function(neighbours, distance, format) {
  distance <- check_choice(distance, c("euclidean", "cosine"))
  if (distance == "cosine" && format != "points") {
    refuse("argument", "{.arg distance} is for a table of points.", points_hint)
  }
  if (format == "points" && is.numeric(neighbours)) {
    count <- check_whole(neighbours, min = 2, max = 1000)
    return(list(is_graph_of = TRUE, count = count, distance = distance))
  }
  if (!is.null(neighbours) && !rlang::is_bool(neighbours)) {
    hint <- "It may be their number only with `format = \"points\"`."
    abort_argument("neighbours", "TRUE or FALSE", neighbours, hint)
  }
  is_graph_of <- unname(neighbours) %||% if (format %in% point_formats) TRUE
  list(is_graph_of = is_graph_of, distance = distance)
}

with_neighbours <- function(network, nearness) {
  network$is_neighbours <- nearness$is_graph_of %||% network$is_neighbours
  network
}

single_network <- function(x, nodes, format, directed, weights, nearness, unobserved = NULL) {
  if (inherits(x, "ddsbm_network")) {
    network <- with_stored_weights(open_network(x), weights)
    network <- with_direction(with_nodes(network, nodes), directed)
    return(with_more_unobserved(network, unobserved, directed))
  }
  assemble_network(object_ties(x, format, nearness), nodes, directed, weights, unobserved)
}

# A network keeps one set of weights, which can only be dropped.
with_stored_weights <- function(network, weights) {
  if (is_single_na(weights)) {
    network <- with_changed_ties(network, without_weights)
  } else if (!is.null(weights) && weights != "weight") {
    refuse(
      "argument", "This network was read already, and has kept only its weights.",
      "Give {.arg weights} when you read it from its source."
    )
  }
  network
}

#' @rdname ddsbm_network
#' @param path A string: the path of a file.
#' @param header `TRUE` or `FALSE`: whether the first row of a table names its columns. `NULL`
#'   decides where the rows show it. With `TRUE`, a comment above the table is the header if the
#'   first row looks like the others.
#' @param sheet The name or number of a workbook's sheet. `NULL` is the first with two columns.
#' @param part The name or number of a file in a zip archive, or of a network in a file that has
#'   several.
#' @param encoding A string, the encoding of text that is neither UTF-8 nor UTF-16, as [iconv()]
#'   names it. `NULL` takes such text as Windows-1252, with a message.
#' @export
ddsbm_read <- function(path, ..., nodes = NULL, format = "auto", directed = NULL, weights = NULL,
                       neighbours = NULL, distance = c("euclidean", "cosine"), features = NULL,
                       unobserved = NULL, header = NULL, sheet = NULL, part = NULL,
                       encoding = NULL) {
  check_dots_empty(...)
  path <- check_string(if (!missing(path)) path, "the path of a file", "path")
  weights <- check_weights_argument(weights)
  options <- list(
    format = check_choice(format, c(table_formats, point_formats, list_formats)),
    header = if (!is.null(header)) check_flag(header),
    encoding = if (!is.null(encoding)) check_encoding_name(encoding),
    sheet = sheet,
    part = part
  )
  nearness <- check_nearness(neighbours, distance, options$format)

  ties <- naming_file(path, if (options$format %in% point_formats) {
    object_ties(read_data_table(open_file(path, options)), options$format, nearness)
  } else {
    file_ties(open_file(path, options))
  })

  is_node_file <- rlang::is_string(nodes) && !nodes %in% ties$names
  if (is_node_file) {
    table <- naming_file(nodes, read_node_table(open_file(nodes, options["encoding"]), ties$names))
    nodes <- list2DF(table$columns)
    ties$notes <- unique(c(ties$notes, table$notes))
  }
  network <- naming_file(path, assemble_network(ties, nodes, directed, weights, unobserved))

  is_feature_file <- rlang::is_string(features) && !features %in% names(network$attributes) &&
    (file.exists(features) || grepl("[/.]", features))
  if (is_feature_file) {
    features <- naming_file(features, read_data_table(open_file(features, options["encoding"])))
  }
  with_features(with_neighbours(network, nearness), features)
}
