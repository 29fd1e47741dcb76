# Which columns of a table place its points.

# The points' `names`; the matrix of `values`, with the name of each of its `columns` and their
# places `at` among the table's `width`; and the other columns as `attributes`, with a `note`.
point_columns <- function(x, is_as_given) {
  table <- if (is.data.frame(x)) frame_columns(x) else matrix_columns(x)
  columns <- table$columns

  is_numbering <- vapply(columns, numbers_the_rows, TRUE) & !is_as_given
  is_number <- !vapply(columns, is_text, TRUE) & !seq_along(columns) %in% table$id
  if (!all(is_numbering[is_number])) {
    is_number <- is_number & !is_numbering
  }
  others <- setdiff(which(!is_number), table$id)
  at <- setdiff(seq_len(ncol(x)), which(!is_number))

  numbers <- if (length(at) == ncol(x)) x else picked_columns(x, at)
  encoded <- as_number_matrix(numbers, "x")
  is_given <- Matrix::colSums(is.na(encoded$values)) < nrow(x)
  attributes <- lapply(columns[others], blanks_as_missing)
  list(
    names = table$names, attributes = attributes,
    note = describe_attributes(attributes),
    values = if (all(is_given)) encoded$values else encoded$values[, is_given, drop = FALSE],
    columns = column_names(x)[at[is_given]], at = at[is_given], width = ncol(x),
    has_names = !is.null(colnames(x))
  )
}

without_as_is <- function(x) {
  if (inherits(x, "AsIs")) structure(x, class = setdiff(oldClass(x), "AsIs")) else x
}

picked_columns <- function(x, at) {
  if (is.data.frame(x)) list2DF(as.list(x)[at], nrow(x)) else x[, at, drop = FALSE]
}

# The rows' `names`, the `columns` that may be no measurement, and which of them is the `id`.
frame_columns <- function(x) {
  columns <- as.list(x)
  id <- point_id_column(columns)
  for (at in c(id, which(vapply(columns, is_text, TRUE)))) {
    check_not_numbers(as.character(blanks_as_missing(columns[[at]])), names(columns)[at], "x")
  }
  list(columns = columns, id = id, names = if (is.null(id)) unlist(own_row_names(x)) else x[[id]])
}

# The same of a matrix. Of a sparse or a wide one, only the first column is looked at.
matrix_columns <- function(x) {
  count <- if (is.matrix(x) && ncol(x) <= 1000) ncol(x) else min(ncol(x), 1)
  columns <- lapply(seq_len(count), function(at) unname(x[, at]))
  list(
    columns = stats::setNames(columns, column_names(x)[seq_len(count)]),
    id = if (has_id_column(x)) 1L, names = matrix_ids(x)[["id"]]
  )
}

# The first column that tells all rows apart, and is named as an id, or is the table's first and
# holds text or the row numbers of `write.csv()`.
point_id_column <- function(columns) {
  is_first_text <- seq_along(columns) == 1 & vapply(columns, is_text, TRUE)
  may_be_id <- is_first_text | is_row_numbers(columns) | plain_names(names(columns)) %in% id_names
  Find(function(at) length(distinct_ids(columns[at])) == 1, which(may_be_id))
}

# Whole numbers that never repeat, and lie so close together that measurements would have.
numbers_the_rows <- function(column) {
  rows <- length(column)
  if (!is.numeric(column) || !is.null(dim(column)) || rows <= 5) {
    return(FALSE)
  }
  are_whole(column) && !anyDuplicated(column) &&
    diff(as.double(range(column))) < max(rows, rows^2 / 20)
}

describe_attributes <- function(attributes) {
  if (length(attributes) > 0) {
    c(
      sprintf(
        "Kept as attributes, since they are no measurements: %s.",
        list_within(quoted(names(attributes)), 60)
      ),
      if (any(vapply(attributes, is.numeric, TRUE))) {
        "Whole numbers that never repeat are taken to number the rows. `I(x)` uses all numbers."
      }
    )
  }
}
