# A table of numbers and categories, as a matrix of numbers.

is_data_table <- function(x) {
  is.data.frame(x) || is.matrix(x) || inherits(x, "Matrix")
}

# The named `values`, the user's `columns` that they come from, and whether each `is_level`.
as_number_matrix <- function(table, arg) {
  names <- column_names(table)
  encoded <- if (inherits(table, "Matrix") || is.numeric(table) || is.logical(table)) {
    values <- if (inherits(table, "sparseMatrix")) as_general_sparse(table) else as.matrix(table)
    dimnames(values) <- list(NULL, names)
    list(values = values * 1, columns = names, is_level = logical(length(names)))
  } else {
    bound_columns(stats::setNames(as.data.frame(table), names), arg)
  }
  check_finite(encoded$values, encoded$columns, arg)
  encoded
}

column_names <- function(table) {
  names <- rlang::names2(stats::setNames(seq_len(ncol(table)), colnames(table)))
  ifelse(names == "", paste("column", seq_along(names)), names)
}

bound_columns <- function(table, arg) {
  table[] <- lapply(table, plain_column)
  blocks <- Map(column_block, table, names(table), MoreArgs = list(arg = arg))
  widths <- vapply(blocks, ncol, 0L)
  list(
    values = do.call(cbind, c(list(matrix(0, nrow(table), 0)), unname(blocks))),
    columns = rep(names(table), widths), is_level = rep(vapply(table, is_text, TRUE), widths)
  )
}

# `scale()` gives a matrix of one column, and `cbind()` turns measurements beside names into text.
plain_column <- function(column) {
  if (inherits(column, "POSIXlt")) {
    return(as.POSIXct(column))
  }
  if (is.matrix(column) && ncol(column) == 1) {
    return(column[, 1])
  }
  numbers <- if (is.character(column)) as_numbers(column[!is_blank(column)])
  is_measured <- length(numbers) > 0 && !anyNA(numbers) && !are_whole(numbers)
  if (is_measured) as_numbers(column) else column
}

column_block <- function(column, name, arg) {
  if (!is.atomic(column) || !is.null(dim(column)) || is.complex(column)) {
    refuse(
      "argument", "Column {quoted(name)} of {.arg {arg}} holds neither numbers nor categories.",
      "Unpack it into plain columns, or leave it out."
    )
  }
  if (is_text(column)) {
    indicators(as.character(blanks_as_missing(column)), name, arg)
  } else {
    matrix(plain_numbers(column), dimnames = list(NULL, name))
  }
}

# A column for each of the commonest levels. No more than these could reach the components.
indicators <- function(text, name, arg) {
  check_not_numbers(text, name, arg)
  sizes <- table(factor(text, unique(text)))
  levels <- utils::head(names(sizes)[order(-sizes)][sort(-sizes) < -1], most_components)
  outer(text, levels, "==") + 0
}

# One cell such as "n/a" turns a file's column of measurements into text.
check_not_numbers <- function(text, name, arg) {
  values <- unique(text[!is.na(text)])
  numbers <- as_numbers(values)
  is_number <- !is.na(numbers)
  has_fractions <- sum(numbers != round(numbers), na.rm = TRUE) >= 5
  has_many <- sum(is_number) > most_components && mean(is_number) > 0.9
  if ((has_fractions || has_many) && !all(is_number)) {
    refuse(
      "argument", "Column {quoted(name)} of {.arg {arg}} holds numbers, but also
       {quoted(values[!is_number][1])}.",
      "Make it numeric, with {.code NA} for what is missing."
    )
  }
}

check_finite <- function(values, columns, arg) {
  cell <- Matrix::which(abs(values) > 1e150, arr.ind = TRUE)
  if (length(cell) > 0) {
    refuse(
      "argument",
      "{.arg {arg}} has an infinite or enormous value in {quoted(columns[cell[1, 2]])}.",
      "Replace it by a number, or by {.code NA}."
    )
  }
}
