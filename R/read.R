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
    nodes <- found$nodes
    ties$notes <- unique(c(ties$notes, found$notes))
  }
  naming_file(path, assemble_network(ties, nodes, directed))
}

# Adds the file's name to any error, and keeps the error's class.
naming_file <- function(path, code) {
  withCallingHandlers(code, ddsbm_error = function(error) {
    causes <- sub("^ddsbm_error_", "", grep("^ddsbm_error_", class(error), value = TRUE))
    error$call <- NULL
    abort_ddsbm(causes, "Can't read {.file {path}}.", parent = error)
  })
}

# Each format has a reader, in a file of its own, from `open_file()` to `new_ties()`. It is known by
# how its text starts, as names mislead: KONECT's files have no extension, and SNAP's end in .txt.
file_ties <- function(file) {
  lines <- grep("^\\s*[^#%\\s]", file$top, perl = TRUE, value = TRUE)
  start <- paste(substr(trimws(utils::head(lines, 20)), 1, 2000), collapse = "\n")
  starts_as <- function(pattern) grepl(paste0("(?i)^(", pattern, ")"), start, perl = TRUE)
  foreign <- c(Filter(starts_as, foreign_starts), TGF = if (file$extension == "tgf") "")
  read <- if (is.null(file$text)) {
    function(file) grid_ties(workbook_grid(file), file)
  } else if (file$format %in% list_formats) {
    read_delimited
  } else if (isTRUE(grepl("^%%?MatrixMarket", file$top[1], ignore.case = TRUE))) {
    read_matrix_market
  } else if (starts_as("<(\\?xml|!--|!doctype|(\\w+:)?(graphml|gexf|html)\\b)")) {
    read_xml_graph
  } else if (starts_as("\\*(network|vertices|partition|vector|permutation|cluster)(\\s|$)")) {
    read_pajek
  } else if (starts_as("(\\w+\\s+(\"[^\"]*\"|[0-9.]+)\\s+)*graph\\s*\\[")) {
    read_gml
  } else if (starts_as("dl[\\s,]+(n[rcm]?[\\s=]+[0-9]|format\\b)")) {
    read_dl
  } else if (starts_as("\\{\\s*(\"[^\"]*\"\\s*:|\\}?$)|\\[\\s*([[{\"]|$)")) {
    read_json
  } else if (length(foreign) > 0) {
    abort_foreign(names(foreign)[1])
  } else {
    read_delimited
  }
  ties <- read(file)
  ties$notes <- c(file$notes, ties$notes)
  ties
}

foreign_starts <- c(
  "Graphviz's DOT" = "(//.*\\s+|/\\*[\\s\\S]*?\\*/\\s*)*(strict\\s+)?(di)?graph\\b.*\\s*\\{",
  GDF = "nodedef>", DIMACS = "(c\\b.*\\s+)*p (edges?|col|sp|max|min|tw)\\s+[0-9]+\\s+[0-9]+",
  LEDA = "LEDA[.]GRAPH",
  VNA = "\\*(node|tie) data", Tulip = "\\(tlp\\b"
)

abort_foreign <- function(format) {
  abort_file(
    sprintf("It is in %s format, which ddsbm does not read.", format),
    "Export the network as GraphML, GML or CSV, or load it in R and use `ddsbm_network()`."
  )
}

# `problem` and `hint` are finished text.
abort_file <- function(problem, hint = NULL, cause = "file") {
  abort_ddsbm(cause, c("{problem}", i = if (!is.null(hint)) "{hint}"))
}

abort_cut <- function(format, lines, how) {
  abort_file(sprintf("Its %s ends at line %d %s, so it was cut short.", format, max(lines), how))
}

# Refuses the first of the `cells` that `is_bad`, if any, on its line.
check_lines <- function(is_bad, lines, cells, format, problem) {
  bad <- match(TRUE, is_bad)
  if (!is.na(bad)) {
    cell <- if (is.na(cells[bad])) "nothing" else quoted(substr(cells[bad], 1, 60))
    abort_file(sprintf("It is not valid %s: line %d has %s %s.", format, lines[bad], cell, problem))
  }
}

# Runs another package's reader, whose errors and warnings mean a damaged file.
with_reader <- function(format, code) {
  failed <- function(condition) {
    abort_file(
      paste0("It is not valid ", format, ", or it was cut short."), conditionMessage(condition)
    )
  }
  withCallingHandlers(code, error = failed, warning = failed)
}

# The position of the one wanted among the `names` of a file's networks, files or sheets.
choose_part <- function(part, names, what = "network", arg = "part") {
  listing <- list_within(ifelse(is_blank(names), seq_along(names), quoted(names)), 200)
  if (is.null(part) && length(names) > 1) {
    hint <- sprintf("Choose one by its name or number, as in `%s = 1`.", arg)
    abort_file(
      sprintf("It holds %s: %s.", counted(length(names), what), listing), hint, "ambiguous"
    )
  }
  at <- if (rlang::is_string(part)) match(part, names) else part %||% 1
  if (length(at) != 1 || !are_whole(at, 1, length(names))) {
    abort_argument(arg, paste("the name or number of one of", listing), part)
  }
  at
}
