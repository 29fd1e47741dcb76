# Whether the first row of a grid names its columns. `cells` are its `top_cells()`.

is_sure_header <- function(row, cells, may_be_matrix) {
  !is.null(endpoint_columns(row, is_certain = TRUE)) ||
    (may_be_matrix && names_matrix_rows(row, cells) && !are_sides_unclear(cells))
}

# For a row whose names alone do not settle it.
has_header <- function(grid, cells, format) {
  if (ncol(cells) == 1) {
    return(FALSE)
  }
  if (format == "adjacency" || (format == "auto" && are_sides_unclear(cells))) {
    return(heads_square(cells, is_known = format == "adjacency"))
  }
  may_be_square <- format == "auto" & ncol(cells) > 2
  is_header <- (may_be_square && heads_square(cells)) || heads_rows(grid, cells)
  if (is.na(is_header)) {
    where <- grid_locator(grid)(1)
    abort_file(
      sprintf(
        "The cells at %s can be a header or an edge: %s", where, toString(quoted(cells[1, 1:2]))
      ),
      "Say which with `header = TRUE` or `header = FALSE`.", "ambiguous"
    )
  }
  is_header
}

# Whether `row` names the rows of a matrix that, but for a few rows, makes up the `cells`.
names_matrix_rows <- function(row, cells) {
  names <- row[-1]
  if (length(names) < 3 || nrow(cells) > length(names) + 20 || !is.na(as_numbers(row[1]))) {
    return(FALSE)
  }
  named <- which(cells[, 1] %in% setdiff(names, c("", row[1])))
  length(named) == length(names) && !anyDuplicated(cells[named, 1]) &&
    holds_numbers(cells[named, 2])
}

# NA where the rows do not show it.
heads_rows <- function(grid, cells) {
  first <- cells[1, ]
  is_text <- is.na(as_numbers(first))
  if (nrow(cells) == 1) {
    return(if (isTRUE(is_text[3])) NA else FALSE)
  }
  below <- cells[2:min(nrow(cells), 200), , drop = FALSE]
  is_numeric <- apply(below, 2, function(column) any(column != "") & holds_numbers(column))
  # Text above a column of numbers; the blank above the row numbers of `write.csv()`; or the
  # numbers that pandas gives to columns of names.
  heads_numbers <- is_numeric & is_text & (first != "" | all(is_text))
  is_numbering <- all(first == seq_along(first) - 1) && all(is.na(as_numbers(below[, 1:2])))
  if (any(heads_numbers[-(1:2)], first[1] == "" & heads_numbers[1], is_numbering)) {
    return(TRUE)
  }
  if (any(!is_text[1:2], is_numeric & !is_text)) {
    return(FALSE)
  }
  heads_names(grid, first, below, all(heads_numbers[1:2]))
}

# For a `first` row that starts with two words. `is_unlike` says that numbers lie below them.
heads_names <- function(grid, first, below, is_unlike) {
  is_usual <- !is.null(endpoint_columns(first))
  if (any(grid_has(grid, first[1:2], -1, 1:2))) {
    # "v1 v2" above "v2 v3" is an edge, but "tail head" above "head neck" may not be.
    shape <- function(ids) sub("[0-9]+$|^.$", "", ids)
    return(if (is_usual && !all(shape(below[, 1:2]) %in% shape(first[1:2]))) NA else FALSE)
  }
  has_role <- length(first) > 2 & nchar(first) > 1 & plain_names(first) %in% other_names
  if (any(is_unlike, is_usual, has_role)) TRUE else NA
}

# Whether the first row is that of the names of a square of numbers, perhaps with ids at its side.
# That the sides are equal does not show it: so are those of any symmetric matrix. `is_known` says
# that the cells are certainly a matrix.
heads_square <- function(cells, is_known = FALSE) {
  if (nrow(cells) == ncol(cells) + 1) {
    body <- matrix(as_numbers(cells[-1, ]), ncol(cells))
    is_numbering <- all(ncol(cells) > 3, diff(as_numbers(cells[1, ])) %in% 1)
    is_matrix <- all(diag(body) %in% 0) | (!anyNA(body) & (is_numbering | has_matrix_pattern(body)))
    return(!anyDuplicated(cells[1, ]) & (is_known | is_matrix))
  }
  if (nrow(cells) != ncol(cells)) {
    return(FALSE)
  }
  if (are_sides_unclear(cells) && kind_of_sides(cells) != "either") {
    return(kind_of_sides(cells) == "ids")
  }
  if (is.na(as_numbers(cells[1, 1]))) {
    return(do_sides_match(cells) || is_known)
  }
  # A bare matrix usually starts with 0.
  all(do_sides_match(cells), cells[1, 1] != "0", cells != "", !all(cells %in% c("0", "1")))
}

do_sides_match <- function(cells) {
  ids <- cells[-1, 1]
  !anyDuplicated(ids) && !anyNA(match_columns(cells[1, -1], ids))
}

# Whether the cells make a matrix both with and without their sides.
are_sides_unclear <- function(cells) {
  if (nrow(cells) != ncol(cells) || nrow(cells) < 3 || anyNA(as_numbers(cells[-1, 1]))) {
    return(FALSE)
  }
  (!is.na(as_numbers(cells[1, 1])) || all(diag(cells) == "")) && do_sides_match(cells)
}

# "ids", "weights" or "either", from how the numbers on the sides differ from those inside.
kind_of_sides <- function(cells) {
  side <- as_numbers(cells[-1, 1])
  inside <- as_numbers(cells[-1, -1])
  has_fractions <- function(numbers) any(numbers != round(numbers), na.rm = TRUE)
  # Among four weights or fewer, these patterns come about by chance.
  if (length(side) > 4 && (all(diff(side) == 1) || all(inside %in% c(0, 1, NA)))) {
    "ids"
  } else if (has_fractions(side) && has_fractions(inside) && all(cells[-1, 1] == cells[1, -1])) {
    "weights"
  } else {
    "either"
  }
}

# What to say of a guess; NULL where there was none to make.
sides_note <- function(cells, is_headed) {
  if (!are_sides_unclear(cells) || all(cells %in% c("0", "1"))) {
    return(NULL)
  }
  if (!is_headed) {
    "Took the first row and column for weights. If they hold ids, use `header = TRUE`."
  } else if (cells[1, 1] != "" || kind_of_sides(cells) != "ids") {
    "Took the first row and column for ids. If they hold weights, use `header = FALSE`."
  }
}
