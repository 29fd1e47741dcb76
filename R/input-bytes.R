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

  unpacked_name <- sub("[.](gz|bz2|xz)$", "", tolower(basename(file$name)))
  file$extension <- sub(".*[.]", "", unpacked_name)

  is_workbook <- starts_with(file$bytes, zip_mark) || starts_with(file$bytes, old_excel_mark)
  if (is_workbook) file else decode(file)
}

# The first bytes of each kind of file, in hexadecimal.
zip_mark <- "504b0304"
old_excel_mark <- "d0cf11e0"
gzip_or_bzip2_mark <- "1f8b|425a68..(31|17)"
xz_mark <- "fd377a585a|5d00008000"
zstd_mark <- "28b52ffd"

with_temporary_file <- function(bytes, read, ...) {
  path <- tempfile()
  on.exit(unlink(path))
  writeBin(bytes, path)
  read(path, ...)
}

unpacked_bytes <- function(path) {
  check_file_size(file.size(path))
  bytes <- with_reader("as a file", readBin(path, "raw", file.size(path)))

  # R ends a cut gzip, bzip2 or zstd in silence, but reports what xz's library finds.
  if (starts_with(bytes, gzip_or_bzip2_mark)) {
    unpack_in_rust(bytes)
  } else if (starts_with(bytes, xz_mark)) {
    read_connection(gzfile(path, "rb"), "compressed data")
  } else if (starts_with(bytes, zstd_mark)) {
    refuse("file", "It is packed with zstd.", "Unpack it, or pack it with gzip, bzip2 or xz.")
  } else {
    bytes
  }
}

unpack_in_rust <- function(packed) {
  most <- min(max_file_bytes(), memory_limit() / text_cost)
  bytes <- await(rust_unpack(packed, most))
  if (is.null(bytes)) {
    abort_invalid("compressed data", "Get the file again.")
  }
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

  candidates <- zip_candidates(names, is_part_given = !is.null(file$part))
  if (length(candidates) == 0) {
    refuse("file", "It is a zip archive without a network in it.")
  }
  if (length(candidates) == 1) {
    file$name <- candidates
  } else {
    file$name <- candidates[choose_part(file$part, candidates, "file")]
    file$part <- NULL
  }

  unpack <- zip_unpacker(path, file$bytes)
  file$bytes <- with_temporary_file(unpack(file$name), unpacked_bytes)
  file$notes <- sprintf("Read %s from the archive.", quoted(file$name))
  file
}

# The files that can be a network. A lone graph file wins over what usually lies beside one.
zip_candidates <- function(names, is_part_given) {
  has <- function(pattern) grepl(pattern, sub("^[.]/", "", names), ignore.case = TRUE)

  is_folder_or_notice <- has("(^|/)([.]|__MACOSX|read.?me|licen[cs]e|copying|citation)|/$")
  is_other <- is_folder_or_notice | has("[.](md|pdf|html?|png)$")
  is_graph <- has("[.](gml|graphml|gexf|net|paj|dl|mtx)$") & !is_other
  is_beside <- is_other | has("[.](txt|docx?|bib|jpe?g|gif|svg|eps|clu|vec|per|nam|mcr|ini|log)$")

  has_lone_graph <- sum(!is_beside) == 1 && any(is_graph)
  if (has_lone_graph && !is_part_given) names[is_graph] else names[!is_other]
}
