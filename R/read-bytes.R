# From a path to UTF-8 text, or to the bytes of a workbook.

# Gives the `options` with the file's `extension`, `notes`, and either `bytes`, or `text` and its
# `top` lines.
open_file <- function(path, options) {
  if (!file.exists(path) || dir.exists(path)) {
    abort_file("There is no such file.", paste0("The working directory is ", getwd(), "."))
  }
  file <- c(list(name = path, bytes = unpacked_bytes(normalizePath(path))), options)
  if (is_zip(file$bytes)) {
    file <- with_temporary_file(file$bytes, function(path) open_zip(path, file))
  }
  file$extension <- sub(".*[.]", "", sub("[.](gz|bz2|xz)$", "", tolower(basename(file$name))))
  if (is_zip(file$bytes) || has_bytes(file$bytes, c(0xd0, 0xcf, 0x11, 0xe0))) file else decode(file)
}

has_bytes <- function(bytes, wanted, offset = 0) {
  length(bytes) >= offset + length(wanted) &&
    all(bytes[offset + seq_along(wanted)] == as.raw(wanted))
}

is_zip <- function(bytes) {
  has_bytes(bytes, c(0x50, 0x4b, 3, 4))
}

with_temporary_file <- function(bytes, read) {
  path <- tempfile()
  on.exit(unlink(path))
  writeBin(bytes, path)
  read(path)
}

file_way_out <- "Read a part of it yourself, and use `ddsbm_network()`."
max_file_bytes <- function() min(getOption("ddsbm.max_file_bytes"), 2e9)

# A byte of text takes about this many while it is read.
text_cost <- 12

check_file_size <- function(size) {
  if (size > max_file_bytes()) {
    problem <- paste0(
      "Unpacked, it is larger than the limit of ", format_bytes(max_file_bytes()), "."
    )
    abort_file(problem, file_way_out, "limit")
  }
  check_memory(text_cost * size, paste("Unpacked, its first", format_bytes(size)), file_way_out)
}

unpacked_bytes <- function(path) {
  check_file_size(file.size(path))
  start <- with_reader("as a file", readBin(path, "raw", 10))
  # Later versions of R unpack zstd, and end a cut one in silence.
  if (has_bytes(start, c(0x28, 0xb5, 0x2f, 0xfd))) {
    abort_file("It is packed with zstd.", "Unpack it, or pack it with gzip, bzip2 or xz.")
  }
  is_bzip2 <- has_bytes(start, charToRaw("BZh")) && start[5] %in% as.raw(c(0x31, 0x17))
  if (!is_bzip2 && !has_bytes(start, c(0x1f, 0x8b))) {
    # R reports what xz's library finds, but ends a cut gzip or bzip2 in silence.
    return(read_connection(gzfile(path, "rb"), "compressed data"))
  }
  most <- min(max_file_bytes(), memory_limit() / text_cost)
  bytes <- await(rust_unpack(readBin(path, "raw", file.size(path)), most)) %||%
    abort_file("Its compressed data are damaged, or it was cut short.", "Get the file again.")
  check_file_size(length(bytes))
  bytes
}

read_connection <- function(connection, format) {
  force(connection)
  on.exit(close(connection))
  chunks <- list(raw())
  while (length(chunk <- with_reader(format, readBin(connection, "raw", 2^22))) > 0) {
    chunks[[length(chunks) + 1]] <- chunk
    check_file_size(sum(lengths(chunks)))
  }
  unlist(chunks)
}

# A workbook stays as it is. Of any other archive, the file that is no documentation is taken.
open_zip <- function(path, file) {
  names <- with_reader("zip", utils::unzip(path, list = TRUE))$Name
  if (any(grepl("workbook[.]xml$", names))) {
    return(file)
  }
  other <- "(^|/)([.]|__MACOSX|read.?me|licen[cs]e|copying|citation)|(/|[.](md|pdf|html?|png))$"
  names <- names[!grepl(other, sub("^[.]/", "", names), ignore.case = TRUE)]
  is_graph <- grepl("[.](gml|graphml|gexf|net|paj|dl|mtx)$", names, ignore.case = TRUE)
  if (is.null(file$part) && any(is_graph) && all(is_graph | endsWith(names, ".txt"))) {
    names <- names[is_graph]
  }
  if (length(names) == 0) {
    abort_file("It is a zip archive without a network in it.")
  }
  file$name <- names[if (length(names) > 1) choose_part(file$part, names, "file") else 1]
  file$part <- if (length(names) == 1) file$part
  file$bytes <- read_connection(with_reader("zip", unz(path, file$name, "rb")), "zip") |>
    with_temporary_file(unpacked_bytes)
  file$notes <- sprintf("Read %s from the archive.", quoted(file$name))
  file
}

# UTF-16 or UTF-32, by its byte-order mark or by the zero bytes of its ASCII characters.
wide_encoding <- function(bytes) {
  marks <- list(
    "UTF-32LE" = c(0xff, 0xfe, 0, 0), "UTF-32BE" = c(0, 0, 0xfe, 0xff),
    "UTF-16LE" = c(0xff, 0xfe), "UTF-16BE" = c(0xfe, 0xff)
  )
  zeros <- rowMeans(matrix(bytes[seq_len(2 * min(length(bytes) %/% 2, 500))] == 0, 2))
  c(
    names(Filter(function(mark) has_bytes(bytes, mark), marks)),
    if (isTRUE(max(zeros) > 0.3 && min(zeros) < 0.02)) c("UTF-16BE", "UTF-16LE")[which.max(zeros)]
  )[1]
}

check_not_binary <- function(bytes) {
  start <- as.integer(bytes[seq_len(min(length(bytes), 4096))])
  at <- c(which(start < 9 | (start > 13 & start < 26)), grepRaw(as.raw(0), bytes, fixed = TRUE))
  if (length(at) > 0 && has_bytes(bytes, charToRaw("ustar"), 257)) {
    abort_file("It is a tar archive.", "Unpack it with `untar()`, and read the network's file.")
  }
  if (length(at) > 0) {
    abort_file(
      sprintf(
        "It is a binary file: line %.0f is not text.", 1 + sum(bytes[seq_len(min(at))] == 10)
      ),
      "Save the network as CSV, xlsx, GraphML or another format in `?ddsbm_read`."
    )
  }
}

check_encoding_name <- function(encoding) {
  encoding <- check_string(encoding, "the name of an encoding")
  if (is.null(tryCatch(iconv("", encoding, "UTF-8"), error = function(error) NULL))) {
    abort_argument("encoding", "one of `iconvlist()`", encoding)
  }
  encoding
}

text_lines <- function(bytes, most = -1) {
  connection <- rawConnection(bytes)
  on.exit(close(connection))
  readLines(connection, most, warn = FALSE, encoding = "UTF-8")
}

# The line that holds the byte at `offset`.
line_at <- function(text, offset) {
  max(length(text_lines(charToRaw(text)[seq_len(max(offset, 0, na.rm = TRUE))])), 1L)
}

decode <- function(file) {
  bytes <- file$bytes
  wide <- wide_encoding(bytes)
  if (isTRUE(!is.na(wide))) {
    # `sub` marks a broken character with a control code.
    bytes <- iconv(list(bytes), wide, "UTF-8", sub = "\u0001", toRaw = TRUE)[[1]]
    if (length(grepRaw(as.raw(1), bytes, fixed = TRUE)) > 0) {
      abort_file(paste0("It is not valid ", wide, ", or it was cut short."))
    }
  }
  check_not_binary(bytes)
  if (has_bytes(bytes, c(0xef, 0xbb, 0xbf))) {
    file$encoding <- "UTF-8"
    bytes <- bytes[-(1:3)]
  }
  file[c("bytes", "text")] <- list(NULL, `Encoding<-`(rawToChar(bytes), "UTF-8"))
  if (!validUTF8(file$text)) {
    file <- convert_code_page(file, text_lines(bytes))
  }
  # A file pasted with its Markdown fences.
  if (startsWith(file$text, "```")) {
    file$text <- gsub("(*ANYCRLF)(?m)^```.*", "", file$text, perl = TRUE)
  }
  file$top <- text_lines(charToRaw(substr(file$text, 1, 2e6)), 2000)
  file
}

convert_code_page <- function(file, lines) {
  declaration <- "^<\\?xml[^>]*encoding=[\"']((?!(?i)utf)[A-Za-z0-9_-]+)[\"'].*"
  if (is.null(file$encoding) && grepl(declaration, lines[1], perl = TRUE, useBytes = TRUE)) {
    file$encoding <- check_encoding_name(
      sub(declaration, "\\1", lines[1], perl = TRUE, useBytes = TRUE)
    )
  }
  broken <- match(FALSE, validUTF8(lines))
  converted <- iconv(lines, file$encoding %||% "windows-1252", "UTF-8")
  # Text that is UTF-8 in part would give one name two spellings.
  is_mixed <- is.null(file$encoding) && any(validUTF8(lines) & converted != lines, na.rm = TRUE)
  if (anyNA(converted) || is_mixed || !all(validUTF8(converted))) {
    line <- c(if (!is_mixed) which(is.na(converted)), broken)[1]
    abort_file(
      sprintf("Line %d is not valid %s text.", line, file$encoding %||% "UTF-8"),
      "Save the whole file as UTF-8, or name its `encoding`."
    )
  }
  note <- sprintf(
    "Line %d is not UTF-8, so the text was read as Windows-1252; see `encoding`.", broken
  )
  file$notes <- c(file$notes, if (is.null(file$encoding)) note)
  file$text <- paste(converted, collapse = "\n")
  file
}

# The one tokenizer. Gives each cell's code among the distinct `texts`, each row's `width` and
# `line`, and the `comments` with their `comment_lines`. " " separates at any white space.
split_cells <- function(text, separator = " ", marks = "#%", rows = integer(), nested = FALSE) {
  cells <- await(rust_split(text, separator, marks, rows, nested, memory_limit())) %||%
    abort_memory("Its cells would not fit in memory", file_way_out)
  if (!is.null(cells$open_quote)) {
    abort_file(
      sprintf("Line %d has a quote that does not close its cell.", cells$open_quote),
      "The file may be cut short. A quote inside a quoted cell must be doubled."
    )
  }
  cells
}

# The cells one after another, each with its `text`, `row`, `place` in that row and `line`.
as_words <- function(cells) {
  row <- rep(seq_along(cells$width), cells$width)
  list(
    text = cells$texts[cells$codes], row = row, place = sequence(cells$width),
    line = cells$line[row]
  )
}

take <- function(columns, at) {
  lapply(columns, `[`, at)
}
