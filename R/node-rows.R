# The one rule by which the rows of a user's table meet the nodes.

id_names <- c(
  "id", "ids", "name", "names", "node", "nodes", "nodeid", "vertex", "vertexid", "label"
)

# The node of each row of `data`, or NA. Rows go by their ids if they have any, or else by position.
row_nodes <- function(data, network, arg) {
  ids <- named_ids(data, network) %||% unnamed_ids(data, network)
  if (is.null(ids)) {
    check_goes_by_position(data, network, arg)
  }
  if (is.null(ids) || identical(ids, network$nodes)) {
    return(seq_len(nrow(data)))
  }
  abort_if_in_both_modes(ids, network, arg)
  match(ids, network$nodes)
}

# The columns that are named as ids, as text. A label is an attribute if it repeats, or if the first
# column lists all `nodes`.
id_columns <- function(columns, nodes) {
  plain <- plain_names(rlang::names2(columns))
  is_typed <- vapply(columns, is_id_type, TRUE)
  is_first_complete <- isTRUE(is_typed[1]) && all(nodes %in% id_text(columns[[1]]))
  is_outranked <- plain == "label" & is_first_complete & seq_along(columns) > 1

  is_id <- plain %in% id_names & is_typed & !is_outranked
  ids <- lapply(stats::setNames(columns, seq_along(columns))[is_id], id_text)
  ids[plain[is_id] != "label" | vapply(ids, anyDuplicated, 0) == 0]
}

# Of the columns that are named as ids, the one that names the most nodes.
named_ids <- function(data, network) {
  nodes <- network$nodes
  names_nodes <- function(ids) {
    is_subset <- all(ids %in% c(nodes, NA)) && !all(is.na(ids))
    # Numbers that only overlap the nodes' may count from elsewhere, and so may any beside 1 to n.
    is_loose <- if (holds_numbers(ids)) all(nodes %in% ids) else is_mostly_among(ids, nodes)
    is_subset || (network$is_named && is_loose)
  }
  found <- Filter(names_nodes, id_columns(as.list(data), nodes))
  if (length(found) > 0) found[[which.max(vapply(found, function(ids) sum(nodes %in% ids), 0))]]
}

is_mostly_among <- function(ids, nodes) {
  mean(ids %in% nodes) > 0.5 || mean(nodes %in% ids) > 0.5
}

# The row names or a column, where their values alone show that they name the nodes.
unnamed_ids <- function(data, network) {
  if (!network$is_named) {
    return(NULL)
  }
  columns <- as.list(data)
  # Any ranking holds the numbers 1 to n, so these count only where ids usually stand.
  could_be_ranks <- setequal(network$nodes, id_text(seq_along(network$nodes)))
  later <- if (could_be_ranks) Filter(is_text, columns[-1]) else columns[-1]
  candidates <- distinct_ids(c(utils::head(columns, 1), own_row_names(data), later))

  Find(function(ids) setequal(ids, network$nodes), candidates) %||%
    Find(function(ids) !holds_numbers(ids) && is_mostly_among(ids, network$nodes), candidates)
}

# Those of the `columns` that tell all rows apart, as text.
distinct_ids <- function(columns) {
  lapply(Filter(Negate(anyDuplicated), Filter(is_id_type, columns)), id_text)
}

own_row_names <- function(data) {
  if (.row_names_info(data) > 0) list(rownames(data))
}

# The first column that seems meant to name the nodes, though it was not taken to; or NULL.
doubtful_ids <- function(data, network) {
  nodes <- network$nodes
  columns <- as.list(data)
  overlaps <- function(ids) any(ids %in% nodes)
  if (!network$is_named) {
    return(Find(overlaps, id_columns(columns, nodes)))
  }

  is_numbering <- function(ids) are_whole(as_numbers(ids)) && overlaps(ids)
  loosely <- function(ids) tolower(trimws(ids[is_readable(ids)], whitespace = "[\\h\\v]"))
  resembles_nodes <- function(ids) isTRUE(is_mostly_among(loosely(ids), loosely(nodes)))
  doubtful <- c(
    id_columns(columns, nodes),
    Filter(is_numbering, distinct_ids(utils::head(columns, 1))),
    Filter(resembles_nodes, distinct_ids(c(columns, own_row_names(data))))
  )
  Find(function(ids) !identical(ids, nodes), doubtful)
}

# Refuses rows that may have ids after all, and a table without a row for each node.
check_goes_by_position <- function(data, network, arg) {
  nodes <- network$nodes
  ids <- doubtful_ids(data, network)
  if (!is.null(ids)) {
    problem <- if (setequal(ids, nodes)) {
      "A column of {.arg {arg}} can hold ranks or the nodes' ids."
    } else if (any(ids %in% nodes)) {
      "The ids of {.arg {arg}} match the nodes only in part."
    } else {
      "The ids of {.arg {arg}} match no node."
    }
    refuse(
      "ambiguous", problem,
      "They start {list_within(quoted(utils::head(ids)), 30)}, and the nodes
       {list_within(quoted(utils::head(nodes)), 30)}.",
      "To match by name, give only the nodes' own names in a column {.code id}. To go by position,
       leave this column out."
    )
  }

  row_names <- unlist(own_row_names(data))
  if (setequal(row_names, nodes) && !identical(row_names, nodes)) {
    refuse(
      "ambiguous", "The rows of {.arg {arg}} were reordered, and the nodes have no names.",
      "To go by the row names, copy them to a column {.code id}. To go by position, remove them."
    )
  }
  if (nrow(data) != length(nodes)) {
    refuse(
      "argument", "{.arg {arg}} has {counted(nrow(data), 'row')} for
       {counted(length(nodes), 'node')}, and no column of their names.",
      "Give it a column {.code id} with the nodes' names."
    )
  }
}
