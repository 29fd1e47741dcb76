packed <- function(lines, open = gzfile) {
  path <- withr::local_tempfile()
  connection <- open(path, "w")
  writeLines(lines, connection)
  close(connection)
  readBin(path, "raw", file.size(path))
}

test_that("compressed data are read whole or not at all", {
  for (open in c(gzfile, function(...) bzfile(..., compression = 1), xzfile)) {
    bytes <- packed(paste(1:30000, 2:30001), open)
    expect_length(read_text(bytes)$nodes, 30001)
    expect_length(read_text(c(bytes, packed("a b", open)))$nodes, 30003)
    expect_length(read_text(c(bytes, raw(512)))$nodes, 30001)
    for (cut in c(1, 5, 9, round(0.3 * length(bytes)))) {
      expect_refusal(read_text(utils::head(bytes, -cut)), "file", "cut short")
    }
  }
  expect_refusal(read_text(as.raw(c(0x28, 0xb5, 0x2f, 0xfd, 1:20))), "file", "zstd")
  # A member's signature, and a plausible size, at the end of what is left.
  bytes <- c(utils::head(packed(paste(1:3000, 2:3001)), 3000), as.raw(c(0x1f, 0x8b, 8, 9, 0, 0, 0)))
  expect_refusal(read_text(bytes), "file", "cut short")
})

test_that("input past the limits is refused before it is read", {
  expect_refusal(
    read_text(c("*Vertices 4000000000", "*Edges", "1 2")), "limit", "4,000,000,000 nodes"
  )
  banner <- "%%MatrixMarket matrix coordinate pattern general"
  expect_refusal(read_text(c(banner, "2000000000 2000000000 1", "1 2")), "limit", "nodes")
  expect_refusal(read_text(c(banner, "3 3 9000000000", "1 2")), "limit", "edges")
  withr::local_options(ddsbm.max_memory = 1e7)
  expect_refusal(read_text(c(banner, "5000000 5000000 1", "1 2")), "memory", "5,000,000 nodes")
  expect_refusal(read_text(packed(rep("1 2", 1e6))), "memory", "Unpacked")
  expect_refusal(read_text(rep("1 2", 1e5)), "memory", "cells")
  withr::local_options(ddsbm.max_file_bytes = 1e5)
  expect_refusal(read_text(packed(rep("1 2", 1e5))), "limit", "100 kB")
})

test_that("a workbook's far cell is refused, however it is written", {
  for (package in c("openxlsx", "readxl", "zip")) {
    skip_if_not_installed(package)
  }
  folder <- withr::local_tempdir()
  path <- withr::local_tempfile(fileext = ".xlsx")
  openxlsx::write.xlsx(data.frame(from = 1, to = 2), path)
  utils::unzip(path, exdir = folder)
  rows <- c(
    "<row><c t=\"n\" r=\"XFD1048576\"><v>1</v></c></row>",
    "<x:row r='1048576'><x:c\nr = 'XFD1048576'><x:v>1</x:v></x:c></x:row>",
    paste0("<row r=\"1048576\">", strrep("<c><v>1</v></c>", 50), "</row>")
  )
  for (row in rows) {
    sheet <- paste0("<worksheet><sheetData>", row, "</sheetData></worksheet>")
    writeLines(sheet, file.path(folder, "xl", "worksheets", "sheet1.xml"))
    zip::zip(path, list.files(folder), root = folder)
    expect_refusal(ddsbm_read(path), "limit", "reach out to row 1,048,57")
  }
})

test_that("a zip archive gives its one network, or asks which", {
  skip_if_not_installed("zip")
  zipped <- function(files, ...) {
    folder <- withr::local_tempdir()
    Map(writeLines, files, file.path(folder, names(files)))
    path <- withr::local_tempfile(fileext = ".zip")
    zip::zip(path, names(files), root = folder)
    suppressMessages(ddsbm_read(path, ...))
  }
  expect_ties(zipped(list(a.txt = "About it", a.net = c("*Vertices 2", "*Edges", "1 2"))), "1-2 1")
  beside <- list(a.clu = c("*Vertices 2", 1, 2), a.net = c("*Vertices 2", "*Edges", "1 2"))
  expect_ties(zipped(beside), "1-2 1")
  expect_ties(zipped(beside, part = 2), "1-2 1")
  two <- list(a.csv = "1,2", b.csv = c("from,to", "x,y"), LICENSE = "Free")
  expect_refusal(zipped(two), "ambiguous", "\"a.csv\", \"b.csv\"")
  expect_ties(zipped(two, part = "b.csv"), "x-y 1")
})

test_that("a zip archive with one wrong byte is refused", {
  skip_if_not_installed("zip")
  path <- withr::local_tempfile(fileext = ".zip")
  zip::zipr(path, file_with(c("1 2", "2 3", "3 7777")), compression_level = 0)
  bytes <- readBin(path, "raw", file.size(path))
  expect_length(read_text(bytes)$nodes, 4)
  expect_refusal(read_text(replace(bytes, grepRaw("7777", bytes), charToRaw("8"))), "file", "zip")
})
