# Whether the first row and column of square cells are the ids of a matrix. That they are equal
# does not show it: so are those of any symmetric matrix.

# `is_known` says that the cells are certainly a matrix.
has_corner <- function(cells, is_known) {
  if (are_sides_unclear(cells)) {
    kind <- kind_of_sides(cells)
    if (kind != "either") {
      return(kind == "ids")
    }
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
