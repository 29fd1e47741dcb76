# Excel's workbooks.

workbook_grid <- function(file) {
  need_package("readxl", "to read Excel workbooks")
  with_temporary_file(file$bytes, function(path) {
    if (is_zip(file$bytes)) {
      check_workbook_size(path)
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
    padded <- unique(c("", cells))
    trimmed <- trimws(padded, whitespace = "[\\h\\v\u200b\ufeff]")
    codes <- array(match(trimmed, unique(trimmed))[match(cells, padded)], dim(cells))
    grid <- new_grid(codes, unique(trimmed), seq_len(nrow(cells)), "row")
    grid_rows(grid, !is_comment, if (is.null(chosen) && length(sheets) > 1) note)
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
check_workbook_size <- function(path) {
  parts <- with_reader("Excel", utils::unzip(path, list = TRUE))
  check_file_size(sum(parts$Length))
  for (part in grep("[.](png|jpe?g|bin|emf)$", parts$Name, invert = TRUE, value = TRUE)) {
    bytes <- read_connection(unz(path, part, "rb"), "Excel")
    xml <- rawToChar(bytes[bytes != 0])
    # Rows and cells with content. One that does not say where it is follows the one before.
    found <- gregexpr("<(\\w+:)?\\K(row|c)(\\s[^>]*)?(?<!/)>", xml, perl = TRUE, useBytes = TRUE)
    tags <- regmatches(xml, found)[[1]]
    is_row <- startsWith(tags, "row")
    place <- sub("(?s).*\\sr\\s*=\\s*[\"']([A-Za-z]*[0-9]+).*|.*", "\\1", tags, perl = TRUE)
    letters <- strsplit(unique(toupper(gsub("[0-9]", "", place))), "")
    named <- vapply(
      letters, function(name) sum(match(rev(name), LETTERS) * 26^(seq_along(name) - 1)), 0
    )
    columns <- max(named, 0) + max(tabulate(cumsum(is_row)[!is_row & place == ""]))
    rows <- max(as.double(gsub("[^0-9]", "", place)), 0, na.rm = TRUE) + sum(is_row & place == "")
    if (rows * columns > max(5e6, 2000 * sum(!is_row))) {
      problem <- sprintf(
        "A sheet has only %s, but they reach out to row %s and column %s.",
        counted(sum(!is_row), "cell"), format_count(rows), format_count(columns)
      )
      abort_file(problem, "Delete the far cells, or save the table as CSV.", "limit")
    }
    check_memory(60 * rows * columns, "Reading its sheet", "Save the table as CSV.")
  }
}
