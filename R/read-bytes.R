# From a path to lines of UTF-8 text, or to the bytes of a workbook.

file_bytes <- function(path) {
  if (!file.exists(path) || dir.exists(path)) {
    abort_file("There is no such file.", paste0("The working directory is ", getwd(), "."))
  }
  unpacked_bytes(normalizePath(path))
}

decode_file <- function(bytes, encoding) {
  if (is_workbook(bytes)) list(bytes = bytes) else decode_text(bytes, encoding)
}

starts_with_bytes <- function(bytes, start) {
  length(bytes) >= length(start) && all(bytes[seq_along(start)] == as.raw(start))
}

# xlsx is a zip archive, and xls an OLE one.
is_workbook <- function(bytes) {
  starts_with_bytes(bytes, c(0x50, 0x4b, 3, 4)) || starts_with_bytes(
    bytes, c(0xd0, 0xcf, 0x11, 0xe0)
  )
}

max_file_bytes <- function() {
  min(getOption("ddsbm.max_file_bytes"), 2e9)
}

check_file_size <- function(bytes) {
  if (bytes > max_file_bytes()) {
    problem <- paste("Unpacked, it is larger than the limit of", format_bytes(max_file_bytes()))
    abort_file(paste0(problem, "."), "Read it yourself, and use `ddsbm_network()`.", "limit")
  }
}

unpacked_bytes <- function(path) {
  check_file_size(file.size(path))
  start <- with_reader("as a file", readBin(path, "raw", 2), is_strict = TRUE)
  declared <- if (starts_with_bytes(start, c(0x1f, 0x8b))) gzip_declared_size(path)
  size <- count_unpacked(path, declared)
  # R unpacks a gzip file that was cut short without complaint; only its last bytes show it.
  if (!is.null(declared) && declared != size && !is_last_gzip_member(path, declared, size)) {
    abort_file("Its compressed data end early, so it was cut short.", "Get the file again.")
  }
  check_memory(12 * size, "Reading this file", "Read it yourself, and use `ddsbm_network()`.")
  connection <- gzfile(path, "rb")
  on.exit(close(connection))
  readBin(connection, "raw", size)
}

# A gzip member ends with its unpacked size, modulo 2^32.
gzip_declared_size <- function(path) {
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  seek(connection, max(file.size(path) - 4, 0))
  sum(as.double(readBin(connection, "raw", 4))[1:4] * 256^(0:3), na.rm = TRUE)
}

# Joined gzip files declare only the size of the last, which then starts with its own header.
is_last_gzip_member <- function(path, declared, size) {
  if (declared > size) {
    return(FALSE)
  }
  packed <- readBin(path, "raw", file.size(path))
  length(grepRaw(as.raw(c(0x1f, 0x8b, 8)), packed, offset = 2, fixed = TRUE)) > 0
}

# Counts without keeping, so that a small file that unpacks to too much costs no memory.
count_unpacked <- function(path, declared) {
  connection <- gzfile(path, "rb")
  on.exit(close(connection))
  size <- 0
  repeat {
    chunk <- with_reader("compressed data", readBin(connection, "raw", 2^20), is_strict = TRUE)
    if (length(chunk) == 0) {
      return(size)
    }
    if (size == 0 && !is_workbook(chunk) && is.null(wide_encoding(chunk))) {
      check_not_binary(chunk)
    }
    size <- size + length(chunk)
    check_file_size(size)
    # The last bytes of a file that was cut short are noise, so believe only a huge, tight one.
    if (size > max(max_file_bytes() / 10, 20 * file.size(path))) {
      check_file_size(max(declared, 0))
    }
  }
}

# UTF-16 or UTF-32, by its byte-order mark or by the zero bytes of its ASCII characters.
wide_encoding <- function(bytes) {
  marks <- list(
    "UTF-32LE" = c(0xff, 0xfe, 0, 0), "UTF-32BE" = c(0, 0, 0xfe, 0xff),
    "UTF-16LE" = c(0xff, 0xfe), "UTF-16BE" = c(0xfe, 0xff)
  )
  marked <- names(Filter(function(mark) starts_with_bytes(bytes, mark), marks))
  if (length(marked) > 0) {
    return(marked[1])
  }
  zeros <- rowMeans(matrix(bytes[seq_len(2 * min(length(bytes) %/% 2, 500))] == 0, 2))
  if (isTRUE(max(zeros) > 0.3 && min(zeros) < 0.02)) c("UTF-16BE", "UTF-16LE")[which.max(zeros)]
}

check_not_binary <- function(bytes) {
  start <- as.integer(bytes[seq_len(min(length(bytes), 4096))])
  at <- c(which(start < 9 | (start > 13 & start < 26)), grepRaw(as.raw(0), bytes, fixed = TRUE))
  if (length(at) > 0) {
    line <- 1 + sum(bytes[seq_len(min(at))] == as.raw(10))
    abort_file(
      sprintf("It is a binary file: line %.0f is not text.", line),
      "Save the network as CSV, xlsx, GML, GraphML, Pajek or MatrixMarket."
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

decode_text <- function(bytes, encoding) {
  wide <- wide_encoding(bytes)
  if (!is.null(wide)) {
    # `sub` marks a broken character with a control code, which is refused below.
    bytes <- iconv(list(bytes), wide, "UTF-8", sub = "\u0001", toRaw = TRUE)[[1]]
    if (length(grepRaw(as.raw(1), bytes, fixed = TRUE)) > 0) {
      abort_file(paste0("It is not valid ", wide, ", or it was cut short."))
    }
  }
  check_not_binary(bytes)
  connection <- rawConnection(bytes)
  on.exit(close(connection))
  lines <- readLines(connection, warn = FALSE, encoding = "UTF-8")
  is_marked <- starts_with_bytes(bytes, c(0xef, 0xbb, 0xbf))
  text <- as_utf8(lines, if (is_marked) "UTF-8" else encoding %||% declared_encoding(lines))
  # Joined files have a byte-order mark at each start, and old DOS files end with Ctrl-Z.
  odd <- which(startsWith(text$lines, "\ufeff") | endsWith(text$lines, "\u001a"))
  text$lines[odd] <- gsub("\ufeff|\u001a", "", text$lines[odd])
  text
}

declared_encoding <- function(lines) {
  pattern <- "^<\\?xml[^>]*encoding=[\"']([A-Za-z0-9_-]+)[\"'].*"
  if (length(lines) > 0 && grepl(pattern, lines[1], useBytes = TRUE)) {
    name <- sub(pattern, "\\1", lines[1], useBytes = TRUE)
    if (!startsWith(toupper(name), "UTF")) check_encoding_name(name)
  }
}

as_utf8 <- function(lines, encoding) {
  broken <- match(FALSE, validUTF8(lines))
  if (is.na(broken)) {
    return(list(lines = lines))
  }
  is_guess <- is.null(encoding)
  converted <- iconv(lines, encoding %||% "windows-1252", "UTF-8")
  # Text that is UTF-8 in part would give one name two spellings.
  is_mixed <- is_guess && any(validUTF8(lines) & converted != lines, na.rm = TRUE)
  if (anyNA(converted) || is_mixed) {
    line <- if (is_mixed) broken else which(is.na(converted))[1]
    abort_file(
      sprintf("Line %d is not valid %s text.", line, encoding %||% "UTF-8"),
      "Save the whole file as UTF-8, or name its `encoding`."
    )
  }
  note <- sprintf(
    "Line %d is not UTF-8, so the text was read as Windows-1252; see `encoding`.", broken
  )
  list(lines = converted, notes = if (is_guess) note)
}
