#' Make a network from what you have
#'
#' Use `ddsbm_read()` for a file. Use `ddsbm_network()` for an R object that needs `nodes`, `format`
#' or `directed`; any other can go straight to [ddsbm_fit()]. Both keep weights, directions and two
#' modes. They read what is ordinary, say once what they changed, and refuse what is ambiguous.
#'
#' @section Formats:
#' | form | node names | weights | directed |
#' |---|---|---|---|
#' | igraph, tidygraph, statnet | `name`, `vertex.names` | `weight` | as it says |
#' | edge list: data frame, matrix, text, Excel | its ids | `weight` or a third column | if marked |
#' | matrix: base, Matrix, data frame, text, Excel | its row names | its entries | if asymmetric |
#' | `dist` | its labels | nearer is heavier | no |
#' | GraphML, GEXF (need xml2), GML | name, label or id | `weight`; GML's `value` | as it says |
#' | node-link JSON (needs jsonlite) | name, label or id | `weight`, `value` | as it says |
#' | Pajek (.net, .paj), UCINET's DL | labels | its values | arcs; if asymmetric |
#' | MatrixMarket | row numbers | its entries | if asymmetric |
#' | adjacency list, SIF, LGL | its ids | LGL's | no |
#'
#' A file is known by its content. It may be packed with gzip, bzip2 or xz, or be in a zip archive.
#' Excel needs the readxl package. Two modes come from `format = "incidence"`, from igraph's `type`,
#' and from the marks that statnet, Pajek, DL and KONECT have for them.
#'
#' Loops are dropped, and repeated edges add up to a weight. A weight of 0 is no edge, and one that
#' a graph file leaves out is 1. Missing, negative and infinite weights are errors.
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
#' * The ends of an edge are found by their usual names in any case, such as `from` and `to` or
#'   `source` and `target`. Else they are the first two columns, unless one of those is plainly a
#'   time or a relation. Weights may be called `value`, `count` or the like. The edges are arcs if a
#'   column `Type` says `Directed` throughout, as Gephi's does, or if KONECT's first line says so.
#' * A matrix may have its ids in a first column, and named columns are matched to its rows. In a
#'   file of nothing but numbers, a message says whether the sides were taken for ids or for
#'   weights.
#' * Text may have a title, a header, a line of counts, empty rows, padding, `#` or `%` comments and
#'   decimal commas; be separated by commas, semicolons, tabs, bars or spaces; and be in UTF-8,
#'   UTF-16 or a code page.
#'
#' @section Graph files:
#' Among arcs, an undirected edge is an arc each way. Pajek's relations and GEXF's periods are read
#' together, and group boxes without edges are left out. Hyperedges are refused.
#'
#' @section Limits:
#' A network has at most 50 million nodes and 500 million edges, a table 100,000 columns, and a file
#' 2 GB once unpacked. Input that is larger, or would not fit in memory, is refused.
#'
#' @param x A network in one of the forms below.
#' @param ... Must be empty.
#' @param nodes `NULL`, a vector of ids, or a table with the ids in its first column; for
#'   `ddsbm_read()` also the path of such a table. It sets the order of the nodes and adds
#'   isolates, and a table's other columns are kept as attributes. If `x` has no names of its own,
#'   as many ids as it has nodes name them.
#' @param format A string: whether a table holds `"edges"`, an `"adjacency"` matrix, or two modes as
#'   an `"incidence"` table, whose rows are the first mode. That may also be an edge list with one
#'   mode in each column. A file may be an `"adjlist"`, `"sif"` or `"lgl"` too. `"auto"` decides
#'   where only one reading makes sense.
#' @param directed `TRUE` or `FALSE`: whether the ties are arcs. `NULL` follows the table below.
#' @returns A `ddsbm_network`, which [igraph::as.igraph()] converts. Its public fields are
#'   * `nodes`: a character vector of names;
#'   * `edges`: a two-column integer matrix of positions in `nodes`, each linked pair once;
#'   * `attributes`: a data frame with a row for each node.
#' @examples
#' ties <- data.frame(from = c("Ann", "Bo", "Bo"), to = c("Bo", "Cy", "Ann"))
#' people <- data.frame(id = c("Ann", "Bo", "Cy", "Di"), age = c(31, 45, 27, 52))
#' ddsbm_network(ties, nodes = people)
#'
#' path <- tempfile(fileext = ".csv")
#' writeLines(c("Source;Target;Weight", "007;12;0,5", "12;30;2"), path)
#' ddsbm_read(path)$nodes
#' @export
ddsbm_network <- function(x, ..., nodes = NULL,
                          format = c(
                            "auto", "edges", "adjacency", "incidence", "incidence_list",
                            "incidence_matrix"
                          ),
                          directed = NULL, weights = NULL) {
  check_dots_empty(...)
  with_rlang_check("argument", rlang::check_required(x))
  format <- check_choice(format, table_formats)
  weights <- check_weights_argument(weights)

  if (are_layers(x)) {
    read_layer <- function(layer) single_network(layer, NULL, format, directed, weights)
    network <- added_layers(read_layers(x, read_layer))
    return(with_nodes(network, nodes, is_unnamed = !network$is_named))
  }
  single_network(x, nodes, format, directed, weights)
}

single_network <- function(x, nodes, format, directed, weights) {
  if (inherits(x, "ddsbm_network")) {
    network <- with_stored_weights(check_network(x), weights)
    return(with_direction(with_nodes(network, nodes), directed))
  }
  assemble_network(object_ties(x, format), nodes, directed, weights)
}

# A network keeps one set of weights, which can only be dropped.
with_stored_weights <- function(network, weights) {
  if (is_single_na(weights)) {
    network["weights"] <- list(NULL)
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
#'   decides where the rows show it.
#' @param sheet The name or number of a workbook's sheet. `NULL` is the first with two columns.
#' @param part The name or number of a file in a zip archive, or of a network in a file that has
#'   several.
#' @param encoding A string, the encoding of text that is neither UTF-8 nor UTF-16, as [iconv()]
#'   names it. `NULL` takes such text as Windows-1252, with a message.
#' @export
ddsbm_read <- function(path, ..., nodes = NULL, format = "auto", directed = NULL, weights = NULL,
                       header = NULL, sheet = NULL, part = NULL, encoding = NULL) {
  check_dots_empty(...)
  path <- check_string(if (!missing(path)) path, "the path of a file", "path")
  weights <- check_weights_argument(weights)
  options <- list(
    format = check_choice(format, c(table_formats, list_formats)),
    header = if (!is.null(header)) check_flag(header),
    encoding = if (!is.null(encoding)) check_encoding_name(encoding),
    sheet = sheet,
    part = part
  )

  ties <- naming_file(path, file_ties(open_file(path, options)))

  is_node_file <- rlang::is_string(nodes) && !nodes %in% ties$names
  if (is_node_file) {
    table <- naming_file(nodes, read_node_table(open_file(nodes, options["encoding"]), ties$names))
    nodes <- list2DF(table$columns)
    ties$notes <- unique(c(ties$notes, table$notes))
  }
  naming_file(path, assemble_network(ties, nodes, directed, weights))
}
