# Excel's workbooks.

read_workbook <- function(file) {
  file_table_ties(workbook_table(file), file)
}

workbook_table <- function(file) {
  need_package("readxl", "to read Excel workbooks")
  with_temporary_file(file$bytes, function(path) {
    if (starts_with(file$bytes, zip_mark)) {
      check_workbook_size(path, zip_unpacker(path, file$bytes))
    }
    sheets <- with_reader("Excel", readxl::excel_sheets(path))
    chosen <- if (!is.null(file$sheet)) sheets[choose_part(file$sheet, sheets, arg = "sheet")]
    for (name in chosen %||% sheets) {
      cells <- sheet_cells(path, name)
      if (sum(colSums(cells != "") > 0) > 1) {
        break
      }
    }
    note <- sprintf("Read the sheet %s, one of %d; see `sheet`.", quoted(name), length(sheets))
    is_comment <- rowSums(cells != "") == 1 & grepl("^[#%]+( |$)", cells[seq_len(nrow(cells))])
    cells[] <- by_distinct(cells, function(text) trimws(text, whitespace = "[\\h\\v\u200b\ufeff]"))
    table <- replace(as_table(cells), "width", list(rep(ncol(cells), nrow(cells))))
    table_rows(table, !is_comment, if (is.null(chosen) && length(sheets) > 1) note)
  })
}

sheet_cells <- function(path, name) {
  read_as <- function(type) {
    with_reader("Excel", suppressWarnings(readxl::read_excel(
      path, name,
      range = readxl::cell_limits(c(1, 1), c(NA, NA)), col_names = FALSE, col_types = type,
      .name_repair = "minimal", progress = FALSE
    )))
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
check_workbook_size <- function(path, unpack) {
  parts <- with_reader("Excel", utils::unzip(path, list = TRUE))
  check_file_size(sum(parts$Length))
  for (part in grep("[.](png|jpe?g|bin|emf)$", parts$Name, invert = TRUE, value = TRUE)) {
    bytes <- unpack(part)
    xml <- rawToChar(bytes[bytes != 0])
    # Rows and cells with content. One that does not say where it is follows the one before.
    found <- gregexpr("<(\\w+:)?\\K(row|c)(\\s[^>]*)?(?<!/)>", xml, perl = TRUE, useBytes = TRUE)
    tags <- regmatches(xml, found)[[1]]
    is_row <- startsWith(tags, "row")
    place <- sub("(?s).*\\sr\\s*=\\s*[\"']([A-Za-z]*[0-9]+).*|.*", "\\1", tags, perl = TRUE)
    letters <- strsplit(unique(toupper(gsub("[0-9]", "", place))), "")
    named <- vapply(letters, function(x) sum(match(rev(x), LETTERS) * 26^(seq_along(x) - 1)), 0)
    columns <- max(named, 0) + max(tabulate(cumsum(is_row)[!is_row & place == ""]))
    rows <- max(as.double(gsub("[^0-9]", "", place)), 0, na.rm = TRUE) + sum(is_row & place == "")
    if (rows * columns > max(5e6, 2000 * sum(!is_row))) {
      problem <- "A sheet has only {counted(sum(!is_row), 'cell')}, but they reach out to row
        {format_count(rows)} and column {format_count(columns)}."
      refuse("limit", problem, "Delete the far cells, or save the table as CSV.")
    }
    check_memory(60 * rows * columns, "Reading its sheet", "Save the table as CSV.")
  }
}
