# A table with a row for each edge.

# Pairs of names that can only be a header, and pairs that could also be two nodes.
certain_endpoints <- list(
  c("from", "to"), c("source", "target"), c("src", "dst"), c("src", "dest"), c("ego", "alter"),
  c("sender", "receiver"), c("sender", "recipient"), c("origin", "destination"),
  c("source", "destination")
)
likely_endpoints <- list(
  c("node1", "node2"), c("nodea", "nodeb"), c("vertex1", "vertex2"), c("id1", "id2"),
  c("name1", "name2"), c("actor1", "actor2"), c("var1", "var2"), c("v1", "v2"), c("x1", "x2"),
  c("tail", "head"), c("row", "col"), c("u", "v"), c("i", "j")
)
weight_names <- c("weight", "weights", "w", "value", "count", "freq", "frequency", "strength", "n")

plain_names <- function(names) {
  gsub("[^a-z0-9]", "", tolower(enc2utf8(as.character(names))))
}

# The positions of the endpoint columns among `names`, or NULL.
endpoint_columns <- function(names, is_certain = FALSE) {
  plain <- plain_names(names)
  # "FromNodeId", "source_id" and "node_from" are all plain names with a prefix or a suffix.
  bare <- sub("^(node|id)(?=[a-z]{2})", "", plain, perl = TRUE)
  bare <- sub("(node|vertex)?(id|name)?$", "", bare)
  for (pair in c(certain_endpoints, if (!is_certain) likely_endpoints)) {
    for (spelling in list(plain, bare)) {
      if (all(pair %in% spelling)) {
        return(single_columns(pair, spelling, names))
      }
    }
  }
  NULL
}

single_columns <- function(wanted, spelling, names) {
  twins <- names[spelling %in% intersect(wanted, spelling[duplicated(spelling)])]
  if (length(twins) > 0) {
    abort_ddsbm("ambiguous", c(
      "The columns {toString(quoted(twins))} have the same meaning.",
      i = "Keep one of them, or rename the others."
    ))
  }
  match(wanted, spelling)
}

edge_list_ties <- function(table) {
  check_edge_count(table$rows)
  roles <- edge_list_roles(table)
  # Each row is looked at in R only if its ids need cleaning, or an error must locate one.
  ends <- index_endpoints(table$columns[roles$ends])
  if (is.null(ends)) {
    table <- without_empty_rows(table, roles$ends[1])
    ends <- index_endpoints(checked_endpoints(table, roles$ends))
  }
  new_ties(
    ends$pairs, length(ends$names), ends$names, direction = "listed",
    weights = if (!is.na(roles$weight)) table$columns[[roles$weight]],
    locate = table$locate, notes = c(table$dropped, roles$note, ends$note),
    doubt = if (table$is_file) c(missing_value_note(ends$names), rounded_id_note(ends$names))
  )
}

# Both columns as numbers, or both as text.
checked_endpoints <- function(table, positions) {
  ends <- lapply(positions, function(column) {
    check_ids(
      table$columns[[column]], function(i) paste0(table$locate(i), ", column ", column),
      hint = "Each row needs both ends of an edge. To give isolates, list all nodes in `nodes`."
    )
  })
  if (all(vapply(ends, is.numeric, TRUE))) {
    return(ends)
  }
  lapply(ends, function(ids) if (is.character(ids)) ids else id_text(ids))
}

edge_list_roles <- function(table) {
  columns <- table$columns
  if (length(columns) < 2) {
    abort_ddsbm("network", c(
      "The table has {length(columns)} column{?s}.",
      i = "An edge list needs two, one for each end of an edge."
    ))
  }
  plain <- plain_names(names(columns))
  is_unnamed <- are_default_names(names(columns))
  candidates <- which(!plain %in% weight_names[1:2] & !is_row_number(table, is_unnamed))
  first_two <- if (length(candidates) >= 2) candidates[1:2] else 1:2
  ends <- endpoint_columns(names(columns)) %||% first_two
  others <- setdiff(seq_along(columns), ends)
  weight <- others[stats::na.omit(match(weight_names, plain[others]))][1]
  if (is_unnamed && length(others) > 0 && holds_numbers(columns[[others[1]]])) {
    weight <- others[1]
  }
  unused <- setdiff(others, weight)
  list(ends = ends, weight = weight, note = unused_note(columns, ends, unused, is.na(weight)))
}

# The first column that `write.csv()` and pandas add.
is_row_number <- function(table, is_unnamed) {
  first <- plain_names(names(table$columns)[1]) %in% c("", "x", "1", "unnamed0")
  is_counter <- function(numbers) isTRUE(all(diff(numbers) > 0))
  found <- !is_unnamed && first && is_counter(as_numbers(table$columns[[1]]))
  c(found, logical(length(table$columns) - 1))
}

# Other columns are worth a word if the choice of endpoints was not plain, or they could be weights.
unused_note <- function(columns, ends, unused, is_unweighted) {
  could_remove_edges <- function(column) {
    holds_numbers(column) && any(as_numbers(column) <= 0, na.rm = TRUE)
  }
  is_plain <- !is.null(endpoint_columns(names(columns)))
  if (is_plain) {
    unused <- unused[is_unweighted & vapply(columns[unused], could_remove_edges, TRUE)]
  }
  label <- function(at) ifelse(names(columns)[at] == "", at, quoted(names(columns)[at]))
  if (length(unused) > 0) {
    sprintf(
      "Took the edges from columns %s and %s, and did not use %s.",
      label(ends[1]), label(ends[2]), list_within(label(unused), 60)
    )
  }
}

without_empty_rows <- function(table, first_end) {
  empty <- which(is_blank(table$columns[[first_end]]))
  for (column in table$columns) {
    empty <- empty[is_blank(column[empty])]
  }
  if (length(empty) == 0) {
    return(table)
  }
  kept <- seq_len(table$rows)[-empty]
  locate <- table$locate
  table$columns <- lapply(table$columns, `[`, kept)
  table$rows <- length(kept)
  table$locate <- function(i) locate(kept[i])
  table$dropped <- sprintf("Skipped %s.", counted(length(empty), "empty row"))
  table
}
