# The `nodes` argument: the order of the nodes, isolates and attributes.

with_nodes <- function(network, nodes, is_unnamed = FALSE) {
  if (is.null(nodes)) {
    return(network)
  }
  columns <- with_ids_first(node_columns(nodes), network, is_unnamed)
  check_limit(length(columns[[1]]), "nodes")
  ids <- check_names(columns[[1]], "`nodes`")
  position <- positions_in_list(network, ids, is_unnamed)

  old_rows <- match(seq_along(ids), position)
  own <- take(network$attributes, old_rows)
  given <- lapply(columns[-1], blanks_as_missing)
  attributes <- c(own[setdiff(names(own), names(given))], given)

  network <- with_moved_nodes(network, position, length(ids))
  network$nodes <- ids
  network$is_named <- TRUE
  network$features <- features_at(network$features, old_rows)
  network$points <- points_at(network$points, old_rows)
  network$attributes <- list2DF(attributes, length(ids))
  network
}

node_columns <- function(nodes) {
  is_table <- (is.data.frame(nodes) || is.matrix(nodes)) && ncol(nodes) > 0
  is_vector <- is.atomic(nodes) && is.null(dim(nodes))
  if (!is_table && !is_vector) {
    abort_argument("nodes", "a vector of ids, or a table with the ids first", nodes)
  }
  if (is_table) as_table(nodes)$columns else list(nodes)
}

# The ids are in the first column, unless one that is named as an id lists all nodes.
with_ids_first <- function(columns, network, is_unnamed) {
  lists_all <- function(ids) !is_unnamed && all(network$nodes %in% ids)
  named <- as.integer(names(Filter(lists_all, id_columns(columns, network$nodes))))
  columns[union(utils::head(named, 1), seq_along(columns))]
}

# Where each node is among the `ids`. As many ids as nodes name a network that has no names.
positions_in_list <- function(network, ids, is_unnamed) {
  abort_if_in_both_modes(network$nodes, network, "nodes")
  position <- match(network$nodes, ids)
  if (!anyNA(position)) {
    return(position)
  }
  if (is_unnamed && length(ids) == length(position)) {
    return(seq_along(ids))
  }

  lacking <- network$nodes[is.na(position)]
  refuse(
    "network", "`nodes` lacks {list_within(quoted(lacking), 60)}.",
    "It must list every node of the network, in its first column if it is a table.",
    hint = lookalike_hint(lacking[1], ids)
  )
}

# The ties and modes, with each node at its `position` among `size` nodes.
with_moved_nodes <- function(network, position, size) {
  network <- with_changed_ties(network, function(ties) {
    has_ways <- !is.null(ties$ways)
    arcs <- network_ties(ties, has_ways)
    simple <- simplified(position[arcs$edges[, 1]], position[arcs$edges[, 2]], arcs$weights)
    simple[c("edges", "weights", if (has_ways) "ways")]
  })
  network$silent <- if (!is.null(network$silent)) sort(position[network$silent])
  if (!is.null(network$modes)) {
    # An added node has no edge to tell its mode by, and joins the first.
    network$modes <- replace(rep(1L, size), position, network$modes)
  }
  network
}

# A file of nodes: their ids first, then any attributes. `known` holds the network's own names,
# which tell a header from a node.
read_node_table <- function(file, known) {
  is_header <- function(cells) plain_names(cells[1]) %in% id_names && !cells[1] %in% known
  table <- without_padding(node_cells(file, known))
  table <- without_title(table, is_header)
  check_widths(table, may_be_short = TRUE)

  # The row numbers of `write.csv()` are left out.
  first_row <- top_cells(table, 1)
  if (first_row[1] == "" && is_header(first_row[2])) {
    table$columns <- table$columns[-1]
    first_row <- first_row[-1]
  }
  table$columns <- lapply(table$columns, as.character)
  table$notes <- c(table$notes, file$notes)
  table <- under_node_header(table, first_row, known, is_sure = is_header(first_row))

  check_ids(table$columns[[1]], function(i) row_place(table, i))
  table$columns[-1] <- lapply(table$columns[-1], typed_attribute)
  table
}

node_cells <- function(file, known) {
  if (is.null(file$text)) {
    return(workbook_table(file))
  }

  # In a bare list of names, spaces and commas separate nothing.
  lines <- trimws(text_lines(charToRaw(file$text)))
  is_list <- length(known) > 0 && all(known %in% lines)
  cells <- delimited_cells(file, separator = if (is_list) "\u001f")
  delimited_table(cells, file$text)
}

under_node_header <- function(table, first_row, known, is_sure) {
  is_node <- first_row[1] %in% known || !is.na(as_numbers(first_row[1]))
  if (is_node) {
    names(table$columns) <- paste0("V", seq_along(first_row))
    return(table)
  }

  is_guess <- !is_sure && !holds_numbers(table$columns[[1]][-1])
  note <- sprintf("Took %s as the header of the nodes, not an isolate.", quoted(first_row[1]))
  names(table$columns) <- first_row
  table_rows(table, -1, if (is_guess) note)
}
