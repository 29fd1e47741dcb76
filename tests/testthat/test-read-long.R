rows <- top_lines + 60
ids <- c(paste0("n", 1:40), "Zo\u00eb", "007", "NA", "it's", "a\\b", "\u4e2d")
cells <- withr::with_seed(1, cbind(replicate(2, sample(ids, rows, TRUE)), sample(0:2, rows, TRUE)))
header <- c("from", "to", "weight")
joined <- function(cells, separator) apply(rbind(cells), 1, paste, collapse = separator)

# The network or the error, with all that was said.
outcome <- function(lines, path) {
  writeLines(enc2utf8(lines), path, useBytes = TRUE)
  said <- capture_messages(found <- tryCatch(ddsbm_read(path), ddsbm_error = conditionMessage))
  list(found, said)
}

# A comment at the end keeps a file from the short cut.
expect_usual_outcome <- function(lines) {
  path <- withr::local_tempfile()
  testthat::expect_identical(outcome(lines, path), outcome(c(lines, "# The end"), path))
}

test_that("long files in ordinary layouts take the short cut, to the same network", {
  headed <- rbind(header, cells)
  layouts <- c(
    lapply(c(",", ";", "\t", "|", " ", " \t", " , "), joined, cells = headed),
    list(
      joined(cells[, 1:2], ","), paste0(joined(headed, ";"), "\r"),
      joined(matrix(quoted(sub("n1", "Lee, Jr", headed)), ncol = 3), ","),
      c("\ufeffA title", "", joined(headed, ",")), c("# to from w", joined(cells, " ")),
      joined(cbind(c("", seq_len(rows)), headed), ","),
      joined(cbind(headed, c("note", rep(c("", "x"), rows / 2))), ",")
    )
  )
  for (lines in layouts) {
    bytes <- charToRaw(enc2utf8(paste0(c(lines, ""), "\n", collapse = "")))
    expect_equal(long_table(bytes, "auto", NULL)$rows, rows)
    expect_usual_outcome(lines)
  }
})

test_that("an odd line deep in a long file is read as it would be at the top", {
  odd_rows <- list(
    "", "x", c("", "", ""), c("x", "", "1"), c("x", "y", "much"), c("x", "y", "1", "2"), header,
    c("#x", "y", "1"), c("x", "#", "1"), c("\"x", "y", "1"), c("\"x\"\"y\"", "y", "1"),
    c("5\" disk", "y", "1"), c("\"x\ny\"", "y", "1"), c("\u00a0n1", "x\u00a0y", "1"),
    c("\ufeffx", "y", "1"), c("x\ry", "y", "1"), c("\" n2 \"", "N2", "\"1,5\"")
  )
  for (separator in c(",", "\t", " ")) {
    lines <- joined(rbind(header, cells), separator)
    for (row in odd_rows) {
      expect_usual_outcome(append(lines, joined(row, separator), top_lines + 30))
    }
  }
})

test_that("a first row that is no header, by a later row, stays an edge", {
  expect_usual_outcome(c("u,v", joined(cells[, 1:2], ","), "u,n1"))
  expect_usual_outcome(c("lone", joined(cells[, 1:2], ","), "lone,n1"))
})
