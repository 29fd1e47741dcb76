#' @rdname ddsbm_network
#' @param path A string: the path of a file.
#' @param header `TRUE` or `FALSE`: whether the first row of a table names its columns. `NULL`
#'   decides where the rows show it.
#' @param sheet The name or number of a workbook's sheet. `NULL` is the first with two columns.
#' @param encoding A string, the encoding of text that is neither UTF-8 nor UTF-16, as [iconv()]
#'   names it. `NULL` takes such text as Windows-1252, with a message.
#' @export
ddsbm_read <- function(path, ..., nodes = NULL, format = "auto", header = NULL, sheet = NULL,
                       encoding = NULL, directed = NULL) {
  check_dots_empty(...)
  path <- check_string(if (!missing(path)) path, "the path of a file", "path")
  format <- check_choice(format, table_formats)
  if (!is.null(header)) {
    header <- check_flag(header)
  }
  if (!is.null(encoding)) {
    encoding <- check_encoding_name(encoding)
  }
  ties <- naming_file(path, file_ties(file_bytes(path), format, header, sheet, encoding))
  if (rlang::is_string(nodes) && !nodes %in% ties$names) {
    file <- naming_file(nodes, decode_file(file_bytes(nodes), encoding))
    found <- naming_file(nodes, read_node_table(file, ties$names))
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

file_ties <- function(bytes, format, header, sheet, encoding) {
  table <- long_table(bytes, format, header)
  if (!is.null(table)) {
    return(table_ties(table, format))
  }
  file <- decode_file(bytes, encoding)
  kind <- if (is.null(file$lines)) "workbook" else text_kind(file$lines)
  ties <- switch(kind,
    workbook = grid_ties(workbook_grid(file$bytes, sheet), format, header),
    delimited = grid_ties(delimited_grid(file$lines), format, header),
    matrix_market = matrix_market_ties(file$lines, format),
    graph_file_ties(file$lines, kind)
  )
  ties$notes <- c(file$notes, ties$notes)
  ties
}

grid_ties <- function(grid, format, header) {
  table_ties(grid_table(grid, format, header), format)
}

# By content, as names mislead: KONECT's files have no extension, and SNAP's end in .txt.
text_kind <- function(lines) {
  lines <- substr(utils::head(lines, 2000), 1, 2000)
  if (isTRUE(grepl("^%%?MatrixMarket", lines[1], ignore.case = TRUE))) {
    return("matrix_market")
  }
  content <- lines[grepl("^\\s*[^#%[:space:]]", lines)]
  start <- paste(utils::head(trimws(content), 20), collapse = "\n")
  starts_as <- function(pattern) grepl(pattern, start, ignore.case = TRUE, perl = TRUE)
  if (starts_as("^<(\\?xml|graphml|!--|!doctype|html)")) {
    if (!any(grepl("<graphml", lines, fixed = TRUE))) {
      abort_file("It is XML or HTML, but not GraphML.", "Export it as GraphML, GML or CSV.")
    }
    return("graphml")
  }
  if (starts_as("^(\\*network.*\\s+)?\\*vertices")) {
    return("pajek")
  }
  if (starts_as("^(\\w+\\s+(\"[^\"]*\"|[0-9.]+)\\s+)*graph\\s*\\[")) {
    return("gml")
  }
  if (starts_as("^([[{]\\s*([[{\"]|$)|(strict\\s+)?(di)?graph\\b.*\\{|dl\\s+n\\s*=|nodedef>)")) {
    abort_file("It looks like JSON, DOT, DL or GDF.", "Export it as GraphML, GML or CSV.")
  }
  "delimited"
}

# `problem` and `hint` are finished text.
abort_file <- function(problem, hint = NULL, cause = "file") {
  abort_ddsbm(cause, c("{problem}", i = if (!is.null(hint)) "{hint}"))
}

# Runs another package's reader, whose errors mean a damaged file.
with_reader <- function(format, code, is_strict = FALSE) {
  failed <- function(condition) {
    problem <- paste0("It is not valid ", format, ", or it was cut short.")
    abort_file(problem, conditionMessage(condition))
  }
  if (is_strict) {
    tryCatch(code, error = failed, warning = failed)
  } else {
    tryCatch(suppressWarnings(code), error = failed)
  }
}

with_temporary_file <- function(content, read) {
  path <- tempfile()
  on.exit(unlink(path))
  if (is.raw(content)) writeBin(content, path) else writeLines(content, path, useBytes = TRUE)
  read(path)
}
