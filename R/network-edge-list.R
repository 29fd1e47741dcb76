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

other_names <- c(
  "t", "time", "timestamp", "date", "datetime", "year", "type", "relation", "predicate",
  "interaction"
)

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
  ends <- endpoint_columns(names(columns)) %||% guess_endpoints(table, plain, is_unnamed)
  others <- setdiff(seq_along(columns), ends)
  weight <- others[stats::na.omit(match(weight_names, plain[others]))][1]
  if (is_unnamed && length(others) > 0 && all(ends == 1:2) && could_be_weights(columns[[3]])) {
    weight <- 3
  }
  unused <- setdiff(others, weight)
  list(ends = ends, weight = weight, note = unused_note(columns, ends, unused, is.na(weight)))
}

# Among the first columns whose names do not rule them out.
guess_endpoints <- function(table, plain, is_unnamed) {
  candidates <- which(!plain %in% weight_names[1:2] & !is_row_number(table, is_unnamed))
  likely <- candidates[!plain[candidates] %in% c(weight_names, other_names)]
  pair <- Find(function(pair) sum(pair %in% plain) == 1, certain_endpoints)
  if (length(likely) < 2 && !is.null(pair) && !all(plain %in% c(pair, "t", "n", "w"))) {
    abort_ddsbm("network", c(
      "The table has a {.field {intersect(pair, plain)}} column, but no
       {.field {setdiff(pair, plain)}} column.",
      i = "An edge list needs a column for each end of an edge."
    ))
  }
  candidates <- Find(function(found) length(found) >= 2, list(likely, candidates, 1:2))
  columns <- lapply(table$columns[utils::head(candidates, 3)], utils::head, 1e5)
  if (length(columns) < 3 || table$rows < 4 || !all(vapply(columns, is_id_type, TRUE))) {
    return(candidates[1:2])
  }
  candidates[sharing_pair(lapply(columns, id_text))]
}

# The first two of three columns of `ids`, unless another pair shares its ids far more, as in
# "time i j" and "source relation target".
sharing_pair <- function(ids) {
  pairs <- list(1:2, c(1, 3), 2:3)
  shared <- vapply(pairs, FUN.VALUE = 0, function(pair) {
    length(do.call(intersect, unname(ids[pair]))) / length(do.call(union, unname(ids[pair])))
  })
  best <- pairs[[which.max(shared)]]
  has_loops <- mean(ids[[best[1]]] == ids[[best[2]]], na.rm = TRUE) > 0.05
  # Small whole weights can equal a few ids by chance.
  is_time <- all(grepl("^[0-9]", ids[[1]])) && length(unique(ids[[1]])) > 2
  is_chance <- holds_numbers(ids[[3]]) &&
    (has_loops || length(ids[[1]]) < 6 || (best[1] == 2 && !is_time))
  if (max(shared) >= max(0.2, 4 * shared[1]) && !is_chance) best else 1:2
}

# Numbers, but not years or the seconds of a clock.
could_be_weights <- function(column) {
  numbers <- as_numbers(utils::head(column, 200))
  holds_numbers(column) && !are_whole(numbers, 1800, 2100) && !are_whole(numbers, 5e8, 2e12)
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
  table$columns <- take(table$columns, kept)
  table$rows <- length(kept)
  table$locate <- function(i) locate(kept[i])
  table$dropped <- sprintf("Skipped %s.", counted(length(empty), "empty row"))
  table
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

# Gives the `names` of the nodes, the `pairs` and perhaps a `note`; or NULL unless the ids are sound
# and of one kind. Rust passes over the rows, and R works once on each distinct id.
index_endpoints <- function(ends) {
  ends <- lapply(ends, plain_ids)
  kinds <- vapply(ends, id_kind, "")
  if (all(kinds == "numbers")) {
    name_numbers(rust_index_numbers(ends[[1]], ends[[2]]))
  } else if (all(kinds == "text")) {
    name_text(rust_index_text(ends[[1]], ends[[2]]))
  }
}

id_kind <- function(ids) {
  if (is.factor(ids) && is.character(levels(ids))) {
    return("text")
  }
  if (is.object(ids)) {
    return("other")
  }
  switch(typeof(ids), character = "text", integer = , double = "numbers", "other")
}

name_numbers <- function(index) {
  if (anyNA(index$ids)) {
    return(NULL)
  }
  list(names = id_text(index$ids), pairs = index$pairs)
}

name_text <- function(index) {
  ids <- index$ids
  all_are <- rust_describe_text(ids)
  if (!all_are$filled) {
    return(NULL)
  }
  if (!all_are$ascii) {
    ids <- merge_encodings(check_encoding(ids, !is_readable(ids)), index$pairs)
  }
  # Names of nothing but digits cannot look alike.
  list(names = ids, pairs = index$pairs, note = if (!index$are_numbers) lookalike_note(ids))
}

# One name in two encodings has been two ids so far. Changes `pairs` to match.
merge_encodings <- function(ids, pairs) {
  text <- enc2utf8(ids)
  if (rlang::is_reference(text, ids)) {
    return(ids)
  }
  names <- unique(text)
  rust_renumber(pairs, match(text, names))
  names
}
