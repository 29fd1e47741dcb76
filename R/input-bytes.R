# From a path to UTF-8 text, or to the bytes of a workbook.

# Gives the `options` with the file's `extension`, `notes`, and either `bytes`, or `text` and its
# `top` lines.
open_file <- function(path, options) {
  if (!file.exists(path) || dir.exists(path)) {
    refuse("file", "There is no such file.", "The working directory is {getwd()}.")
  }
  file <- c(list(name = path, bytes = unpacked_bytes(normalizePath(path))), options)
  if (starts_with(file$bytes, zip_mark)) {
    file <- with_temporary_file(file$bytes, open_zip, file)
  }
  file$extension <- sub(".*[.]", "", sub("[.](gz|bz2|xz)$", "", tolower(basename(file$name))))
  is_workbook <- starts_with(file$bytes, zip_mark) || starts_with(file$bytes, "d0cf11e0")
  if (is_workbook) file else decode(file)
}

zip_mark <- "504b0304"

# `pattern` is a regular expression for hexadecimal digits.
starts_with <- function(bytes, pattern) {
  grepl(paste0("^(", pattern, ")"), paste(utils::head(bytes, 8), collapse = ""))
}

with_temporary_file <- function(bytes, read, ...) {
  path <- tempfile()
  on.exit(unlink(path))
  writeBin(bytes, path)
  read(path, ...)
}

file_way_out <- "Read a part of it yourself, and use `ddsbm_network()`."
max_file_bytes <- function() min(getOption("ddsbm.max_file_bytes"), 2e9)

# A byte of text takes about this many while it is read.
text_cost <- 12

check_file_size <- function(size) {
  if (size > max_file_bytes()) {
    problem <- "Unpacked, it is larger than the limit of {format_bytes(max_file_bytes())}."
    refuse("limit", problem, file_way_out)
  }
  check_memory(text_cost * size, paste("Unpacked, its first", format_bytes(size)), file_way_out)
}

unpacked_bytes <- function(path) {
  check_file_size(file.size(path))
  bytes <- with_reader("as a file", readBin(path, "raw", file.size(path)))
  # R ends a cut gzip, bzip2 or zstd in silence, but reports what xz's library finds.
  if (starts_with(bytes, "1f8b|425a68..(31|17)")) {
    bytes <- await(rust_unpack(bytes, min(max_file_bytes(), memory_limit() / text_cost))) %||%
      abort_invalid("compressed data", "Get the file again.")
    check_file_size(length(bytes))
  } else if (starts_with(bytes, "fd377a585a|5d00008000")) {
    bytes <- read_connection(gzfile(path, "rb"), "compressed data")
  } else if (starts_with(bytes, "28b52ffd")) {
    refuse("file", "It is packed with zstd.", "Unpack it, or pack it with gzip, bzip2 or xz.")
  }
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

# Gives a function that unpacks one file of the archive. R never looks at their checksums.
zip_unpacker <- function(path, archive) {
  entries <- grepRaw("PK\001\002", archive, fixed = TRUE, all = TRUE)
  checksums <- matrix(archive[outer(16:19, entries, "+")], 4)
  function(name) {
    bytes <- read_connection(with_reader("zip", unz(path, name, "rb")), "zip")
    if (any(colSums(checksums == rust_checksum(bytes)) == 4)) bytes else abort_invalid("zip")
  }
}

# A workbook stays as it is. Of any other archive, the file that can be a network is taken.
open_zip <- function(path, file) {
  names <- with_reader("zip", utils::unzip(path, list = TRUE))$Name
  if (any(grepl("workbook[.]xml$", names))) {
    return(file)
  }
  has <- function(pattern) grepl(pattern, sub("^[.]/", "", names), ignore.case = TRUE)
  is_other <- has("(^|/)([.]|__MACOSX|read.?me|licen[cs]e|copying|citation)|/$") |
    has("[.](md|pdf|html?|png)$")
  is_graph <- has("[.](gml|graphml|gexf|net|paj|dl|mtx)$") & !is_other
  is_beside <- is_other | has("[.](txt|docx?|bib|jpe?g|gif|svg|eps|clu|vec|per|nam|mcr|ini|log)$")
  is_plain <- is.null(file$part) && sum(!is_beside) == 1 && any(is_graph)
  names <- names[if (is_plain) is_graph else !is_other]
  if (length(names) == 0) {
    refuse("file", "It is a zip archive without a network in it.")
  }
  file$name <- names[if (length(names) > 1) choose_part(file$part, names, "file") else 1]
  file$part <- if (length(names) == 1) file$part
  file$bytes <- with_temporary_file(zip_unpacker(path, file$bytes)(file$name), unpacked_bytes)
  file$notes <- sprintf("Read %s from the archive.", quoted(file$name))
  file
}

# UTF-16 or UTF-32, by its byte-order mark or by the zero bytes of its ASCII characters.
wide_encoding <- function(bytes) {
  marks <- c("32LE" = "fffe0000", "32BE" = "0000feff", "16LE" = "fffe", "16BE" = "feff")
  zeros <- rowMeans(matrix(bytes[seq_len(2 * min(length(bytes) %/% 2, 500))] == 0, 2))
  is_wide <- isTRUE(max(zeros) > 0.3 && min(zeros) < 0.02)
  marked <- names(Filter(function(mark) starts_with(bytes, mark), marks))
  found <- c(marked, if (is_wide) c("16BE", "16LE")[which.max(zeros)])
  if (length(found) > 0) paste0("UTF-", found[1])
}

check_not_binary <- function(bytes) {
  start <- as.integer(bytes[seq_len(min(length(bytes), 4096))])
  at <- c(which(start < 9 | (start > 13 & start < 26)), grepRaw(as.raw(0), bytes, fixed = TRUE))
  if (length(at) > 0 && identical(bytes[258:262], charToRaw("ustar"))) {
    refuse("file", "It is a tar archive.", "Unpack it with `untar()`, and read the network's file.")
  } else if (length(at) > 0) {
    refuse(
      "file", "It is a binary file: line {1L + sum(bytes[1:min(at)] == 10)} is not text.",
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
  if (!is.null(wide)) {
    # `sub` marks a broken character with a control code.
    bytes <- iconv(list(bytes), wide, "UTF-8", sub = "\u0001", toRaw = TRUE)[[1]]
    if (length(grepRaw(as.raw(1), bytes, fixed = TRUE)) > 0) {
      abort_invalid(wide)
    }
  }
  check_not_binary(bytes)
  if (starts_with(bytes, "efbbbf")) {
    file$encoding <- "UTF-8"
    bytes <- bytes[-(1:3)]
  }
  file[c("bytes", "text")] <- list(NULL, rust_text(bytes))
  if (is.null(file$text)) {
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
    declared <- sub(declaration, "\\1", lines[1], perl = TRUE, useBytes = TRUE)
    file$encoding <- check_encoding_name(declared)
  }
  broken <- match(FALSE, validUTF8(lines))
  converted <- iconv(lines, file$encoding %||% "windows-1252", "UTF-8")
  # Text that is UTF-8 in part would give one name two spellings.
  is_mixed <- is.null(file$encoding) && any(validUTF8(lines) & converted != lines, na.rm = TRUE)
  if (anyNA(converted) || is_mixed || !all(validUTF8(converted))) {
    problem <- "Line {c(which(is.na(converted) & !is_mixed), broken)[1]} is not valid
      {file$encoding %||% 'UTF-8'} text."
    refuse("file", problem, "Save the whole file as UTF-8, or name its `encoding`.")
  }
  note <- "Line %d is not UTF-8, so the text was read as Windows-1252; see `encoding`."
  file$notes <- c(file$notes, if (is.null(file$encoding)) sprintf(note, broken))
  file$text <- paste(converted, collapse = "\n")
  file
}
