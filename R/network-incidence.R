# Two-mode tables, whose rows are the first mode; and distances.

incidence_ties <- function(x) {
  check_limit(sum(dim(x)), "nodes")
  entries <- nonzero_entries(x)
  rows <- nrow(x)
  names <- if (!is.null(rownames(x)) || !are_default_names(colnames(x))) {
    c(
      check_names(rownames(x) %||% seq_len(rows), "the row names"),
      check_names(colnames(x) %||% (rows + seq_len(ncol(x))), "the column names")
    )
  }
  new_ties(
    new_pairs(entries$row, rows + entries$column), sum(dim(x)),
    names = names, weights = entries$value, modes = rep(1:2, dim(x)),
    locate = function(i) cell_place(paste("row", entries$row[i]), entries$column[i], colnames(x))
  )
}

incidence_table_ties <- function(table) {
  columns <- table$columns
  is_text <- !vapply(columns, holds_mostly_numbers, TRUE)
  if (!is.null(endpoint_columns(names(columns), is_certain = TRUE)) || isTRUE(is_text[2])) {
    return(two_mode_list_ties(table))
  }
  id_names <- c("", "x", "1", "id", "name", "unnamed0")
  has_ids <- is.null(table$row_names) && length(columns) > 1 && (is_text[1] || (
    !are_default_names(names(columns)) && plain_names(names(columns)[1]) %in% id_names[-3] &&
      !anyDuplicated(columns[[1]])
  ))
  kept <- setdiff(seq_along(columns), if (has_ids) 1)
  cells <- matrix(unlist(lapply(columns[kept], as_numbers)) %||% numeric(), table$rows)
  cells[unlist(lapply(columns[kept], `%in%`, ""))] <- 0
  check_cells(cells, table, kept)
  dimnames(cells) <- list(
    if (has_ids) id_text(check_ids(columns[[1]], table$locate)) else table$row_names,
    if (any(names(columns) != "")) names(columns)[kept]
  )
  incidence_ties(cells)
}

# A row for each edge: its node in the first mode, and then that in the second.
two_mode_list_ties <- function(table) {
  roles <- edge_list_roles(table)
  table <- without_empty_rows(table, roles$ends[1])
  ends <- lapply(checked_endpoints(table, roles$ends), id_text)
  names <- lapply(ends, function(ids) index_endpoints(list(ids, ids))$names)
  sizes <- lengths(names)
  new_ties(
    new_pairs(match(ends[[1]], names[[1]]), sizes[1] + match(ends[[2]], names[[2]])), sum(sizes),
    names = unlist(names), modes = rep(1:2, sizes),
    weights = if (!is.na(roles$weight)) table$columns[[roles$weight]],
    locate = table$locate, notes = c(table$dropped, roles$note)
  )
}

# The weights fall as the distances rise, and keep every pair at a finite distance.
distance_ties <- function(x) {
  size <- attr(x, "Size")
  if (!is.numeric(x) || !is_number(size) || length(x) != choose(size, 2)) {
    abort_ddsbm("network", c("This {.cls dist} is damaged.", i = "Make it with {.fn as.dist}."))
  }
  check_edge_count(length(x))
  later <- size - seq_len(size)
  from <- rep(seq_len(size), later)
  to <- sequence(later, from = seq_len(size) + 1)
  distances <- as.double(x)
  bad <- match(TRUE, is.na(distances) | distances < 0)
  if (!is.na(bad)) {
    abort_ddsbm("network", c(
      "The distance between nodes {from[bad]} and {to[bad]} is {distances[bad]}.",
      i = "A distance must be 0 or more, or {.code Inf} for no edge."
    ))
  }
  typical <- stats::median(distances[distances > 0 & distances < Inf])
  labels <- attr(x, "Labels")
  new_ties(
    new_pairs(from, to), size, names = if (!is.null(labels)) check_names(labels, "the labels"),
    weights = 1 / (1 + distances / max(typical, .Machine$double.xmin, na.rm = TRUE))
  )
}
