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
                          format = c("auto", "edges", "adjacency", "incidence"), directed = NULL) {
  check_dots_empty(...)
  format <- check_choice(format, table_formats)
  with_rlang_check("argument", rlang::check_required(x))
  if (inherits(x, "ddsbm_network")) {
    return(with_direction(with_nodes(check_network(x), nodes), directed))
  }
  assemble_network(object_ties(x, format), nodes, directed)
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
ddsbm_read <- function(path, ..., nodes = NULL, format = "auto", directed = NULL, header = NULL,
                       sheet = NULL, part = NULL, encoding = NULL) {
  check_dots_empty(...)
  path <- check_string(if (!missing(path)) path, "the path of a file", "path")
  options <- list(
    format = check_choice(format, c(table_formats, list_formats)),
    header = if (!is.null(header)) check_flag(header), sheet = sheet, part = part,
    encoding = if (!is.null(encoding)) check_encoding_name(encoding)
  )
  ties <- naming_file(path, file_ties(open_file(path, options)))
  if (rlang::is_string(nodes) && !nodes %in% ties$names) {
    found <- naming_file(nodes, read_node_table(open_file(nodes, options["encoding"]), ties$names))
    nodes <- list2DF(found$columns)
    ties$notes <- unique(c(ties$notes, found$notes))
  }
  naming_file(path, assemble_network(ties, nodes, directed))
}

table_formats <- c("auto", "edges", "adjacency", "incidence")

object_ties <- function(x, format) {
  if (inherits(x, "igraph")) {
    igraph_ties(x)
  } else if (inherits(x, "network")) {
    statnet_ties(x)
  } else if (inherits(x, "dist")) {
    distance_ties(x)
  } else if (is.data.frame(x) || is.matrix(x) || inherits(x, "Matrix")) {
    object_table_ties(x, format)
  } else {
    hint <- if (rlang::is_string(x)) "To read a file, use `ddsbm_read()`."
    abort_argument("x", "an igraph or statnet graph, an edge list, a matrix or a dist", x, hint)
  }
}

# Adds the file's name to any error, and keeps the error's class.
naming_file <- function(path, code) {
  withCallingHandlers(code, ddsbm_error = function(error) {
    causes <- sub("^ddsbm_error_", "", grep("^ddsbm_error_", class(error), value = TRUE))
    error$call <- NULL
    abort_ddsbm(causes, "Can't read {.file {path}}.", parent = error)
  })
}

# A format is known by how its text starts, as names mislead: KONECT's files have no extension, and
# SNAP's end in .txt.
format_starts <- c(
  MatrixMarket = "%%?MatrixMarket", XML = "<(\\?xml|!--|!doctype|(\\w+:)?(graphml|gexf|html)\\b)",
  GML = "(\\w+\\s+(\"[^\"]*\"|[0-9.]+)\\s+)*graph\\s*\\[",
  DL = "dl[\\s,]+(n[rcm]?[\\s=]+[0-9]|format\\b)",
  JSON = "\\{\\s*(\"[^\"]*\"\\s*:|\\}?$)|\\[\\s*([[{\"]|$)",
  Pajek = "\\*(network|partition|vector|permutation|cluster)(\\s|$)|(.*\n)*\\*vertices(\\s|$)",
  "Graphviz's DOT" = "(//.*\\s+|/\\*[\\s\\S]*?\\*/\\s*)*(strict\\s+)?(di)?graph\\b.*\\s*\\{",
  DIMACS = "(c\\b.*\\s+)*p (edges?|col|sp|max|min|tw)\\s+[0-9]+\\s+[0-9]+", GDF = "nodedef>",
  LEDA = "LEDA[.]GRAPH", VNA = "\\*(node|tie) data", Tulip = "\\(tlp\\b"
)

# Each reader has a `format-*.R`, takes what `open_file()` gives, and gives `new_ties()`.
file_ties <- function(file) {
  lines <- grep("(?i)^\\s*([^#%\\s]|%%?MatrixMarket)", file$top, perl = TRUE, value = TRUE)
  start <- paste(trimws(substr(utils::head(lines, 20), 1, 2000)), collapse = "\n")
  fits <- function(pattern) grepl(paste0("(?i)^(", pattern, ")"), start, perl = TRUE)
  format <- c(
    if (is.null(file$text)) "Excel", if (file$format %in% list_formats) "text",
    names(Filter(fits, format_starts)), if (file$extension == "tgf") "TGF", "text"
  )[1]
  read <- switch(format,
    text = read_delimited, Excel = read_workbook, MatrixMarket = read_matrix_market,
    XML = read_xml_graph, GML = read_gml, DL = read_dl, JSON = read_json, Pajek = read_pajek,
    abort_foreign(format)
  )
  ties <- read(file)
  replace(ties, "notes", list(c(file$notes, ties$notes)))
}

abort_foreign <- function(format) {
  refuse(
    "file", "It is in {format} format, which ddsbm does not read.",
    "Export the network as GraphML, GML or CSV, or load it in R and use `ddsbm_network()`."
  )
}

abort_invalid <- function(format, hint = NULL, line = NULL) {
  problem <- c("It is not valid {format}", if (!is.null(line)) " at {line_place(line, 1)}")
  refuse("file", paste(c(problem, ", or it was cut short."), collapse = ""), hint = hint)
}

# Refuses the first of the `cells` that `is_bad`, if any. `lines` may be a function of its position,
# where finding them is costly.
check_lines <- function(is_bad, lines, cells, format, problem) {
  bad <- match(TRUE, is_bad)
  if (!is.na(bad)) {
    cells <- if (is.na(cells[bad])) "nothing" else quoted(substr(cells[bad], 1, 60))
    refuse("file", "It is not valid {format}: {line_place(lines, bad)} has {cells} {problem}.")
  }
}

line_place <- function(lines, i) {
  sprintf("line %.0f", if (is.function(lines)) lines(i) else lines[i])
}

# Runs another package's reader, whose errors and warnings mean a damaged file.
with_reader <- function(format, code) {
  failed <- function(condition) abort_invalid(format, conditionMessage(condition))
  withCallingHandlers(code, error = failed, warning = failed)
}

# The position of the one wanted among the `names` of a file's networks, files or sheets.
choose_part <- function(part, names, what = "network", arg = "part") {
  listing <- list_within(ifelse(is_blank(names), seq_along(names), quoted(names)), 200)
  if (is.null(part) && length(names) > 1) {
    hint <- "Choose one by its name or number, as in `{arg} = 1`."
    refuse("ambiguous", "It holds {counted(length(names), what)}: {listing}.", hint)
  }
  at <- if (rlang::is_string(part)) match(part, names) else part %||% 1
  if (length(at) != 1 || !are_whole(at, 1, length(names))) {
    abort_argument(arg, paste("the name or number of one of", listing), part)
  }
  at
}
