# From a workbook to a grid of cells.

workbook_grid <- function(bytes, sheet) {
  need_package("readxl", "to read Excel workbooks")
  with_temporary_file(bytes, function(path) {
    if (starts_with_bytes(bytes, c(0x50, 0x4b))) {
      check_workbook_size(path)
    }
    sheets <- with_reader("Excel", readxl::excel_sheets(path))
    for (name in choose_sheets(sheet, sheets)) {
      cells <- sheet_cells(path, name)
      if (sum(colSums(cells != "") > 0) > 1) {
        break
      }
    }
    note <- if (is.null(sheet) && length(sheets) > 1) {
      sprintf("Read the sheet %s, one of %d; see `sheet`.", quoted(name), length(sheets))
    }
    is_comment <- rowSums(cells != "") == 1 & grepl("^[#%]+( |$)", cells[seq_len(nrow(cells))])
    new_grid(cells[!is_comment, , drop = FALSE], which(!is_comment), "row", notes = note)
  })
}

choose_sheets <- function(sheet, sheets) {
  if (is.null(sheet)) {
    return(sheets)
  }
  if (rlang::is_string(sheet, sheets)) {
    return(sheet)
  }
  if (length(sheet) != 1 || !are_whole(sheet, 1, length(sheets))) {
    abort_argument("sheet", paste("one of", toString(quoted(sheets)), "or its number"), sheet)
  }
  sheets[sheet]
}

sheet_cells <- function(path, name) {
  read_as <- function(type) {
    with_reader("Excel", readxl::read_excel(
      path, name,
      range = readxl::cell_limits(c(1, 1), c(NA, NA)), col_names = FALSE, col_types = type,
      .name_repair = "minimal", progress = FALSE
    ))
  }
  table <- read_as("text")
  cells <- matrix(as.character(unlist(table, use.names = FALSE)), nrow(table), ncol(table))
  # A number this long has been rounded, and must not pass for an id with all its digits.
  long <- grep("^-?[0-9]{16,}$", cells, perl = TRUE)
  long <- long[abs(as.double(cells[long])) >= 2^53]
  if (length(long) > 0) {
    typed <- unlist(read_as("list"), recursive = FALSE, use.names = FALSE)
    rounded <- long[vapply(typed[long], is.numeric, TRUE)]
    cells[rounded] <- sprintf("%.16E", as.double(cells[rounded]))
  }
  replace(cells, is.na(cells), "")
}

# readxl fills the whole rectangle up to the furthest cell, however few cells there are.
check_workbook_size <- function(path) {
  parts <- with_reader("Excel", utils::unzip(path, list = TRUE))
  check_file_size(sum(parts$Length))
  if (!any(grepl("workbook[.]xml$", parts$Name))) {
    abort_file("It is a zip archive, but not an xlsx workbook.", "Unpack it, or save it as xlsx.")
  }
  for (part in grep("worksheets/[^/]*[.]xml$", parts$Name)) {
    connection <- unz(path, parts$Name[part], "rb")
    xml <- with_reader("Excel", rawToChar(readBin(connection, "raw", parts$Length[part])))
    close(connection)
    found <- gregexpr("c r=\"\\K[A-Z]+[0-9]+(?=\"[^>]*(?<!/)>)", xml, perl = TRUE, useBytes = TRUE)
    references <- regmatches(xml, found)[[1]]
    letters <- strsplit(unique(gsub("[0-9]", "", references)), "")
    column_number <- function(name) sum(match(rev(name), LETTERS) * 26^(seq_along(name) - 1))
    columns <- vapply(letters, column_number, 0)
    check_file_size(16 * max(columns, 0) * max(as.double(gsub("[A-Z]", "", references)), 0))
  }
}
