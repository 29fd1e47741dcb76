format_count <- function(x) {
  format(x, big.mark = ",", decimal.mark = ".", scientific = FALSE, trim = TRUE)
}

# "1 edge", "2,000 edges".
counted <- function(count, one, many = paste0(one, "s")) {
  paste(format_count(count), if (count == 1) one else many)
}

quoted <- function(text) {
  paste0("\"", text, "\"")
}

format_probability <- function(p) {
  sprintf("%.2f", p)
}

format_bytes <- function(bytes) {
  units <- c("bytes", "kB", "MB", "GB", "TB", "PB")
  power <- min(max(floor(log10(bytes) / 3), 0), length(units) - 1)
  paste(format_count(signif(bytes / 1000^power, 3)), units[power + 1])
}

# As many of `items` as fit in `width`, but at least one.
list_within <- function(items, width) {
  shown <- utils::head(items, width)
  fitting <- max(1, sum(cumsum(nchar(shown, "width") + 2) <= width - 3))
  toString(c(utils::head(shown, fitting), if (fitting < length(items)) "..."))
}

print_lines <- function(x, ...) {
  writeLines(format(x, ...))
  invisible(x)
}
