# The one decision on a table's layout, for files and R objects alike: whether it lists edges or is
# a matrix, and which columns hold what.

# Gives the `ends`, `weight` and `direction` of an edge list, or the column of `ids` of a matrix, if
# it has one; and perhaps a `note`.
table_layout <- function(table, format) {
  is_edge_list <- switch(format,
    auto = lists_edges(table), edges = TRUE, adjacency = FALSE,
    incidence = has_named_ends(names(table$columns)) ||
      (length(table$columns) > 1 && !holds_numbers(table$columns[[2]], mostly = TRUE))
  )
  if (is_edge_list) {
    edge_list_layout(table)
  } else if (table$is_matrix || length(table$columns) == 0) {
    list()
  } else if (format == "incidence") {
    list(ids = if (starts_with_ids(table)) 1)
  } else {
    list(ids = id_column(table), note = if (format == "auto") id_column_note(table))
  }
}

# Edge list or matrix ------------------------------------------------------------------------------

lists_edges <- function(table) {
  names <- names(table$columns)
  is_square <- surplus_columns(table) == 0
  if (is_labelled(table)) {
    FALSE
  } else if (has_named_ends(names, is_certain = is_square | !table$is_matrix)) {
    TRUE
  } else if (is_square && is_open_square(table)) {
    refuse(
      "ambiguous",
      "A {length(names)} by {length(names)} table can be an edge list or an adjacency matrix.",
      "Say which with `format = \"edges\"` or `format = \"adjacency\"`, in `ddsbm_network()` or
       `ddsbm_read()`."
    )
  } else if (table$is_matrix) {
    length(names) == 2
  } else {
    !is_square_matrix(table) && !resembles_matrix(table)
  }
}

surplus_columns <- function(table) {
  length(table$columns) - length(table$number)
}

# Whether the names of the columns are the ids of the rows.
is_labelled <- function(table) {
  names <- names(table$columns)
  ids <- table$row_names
  if (surplus_columns(table) == 1 && !table$is_matrix) {
    column <- id_column(table)
    ids <- if (is_id_type(table$columns[[column]])) id_text(table$columns[[column]])
    names <- names[-column]
  }
  length(ids) == length(names) && are_ids_of(names, ids)
}

are_ids_of <- function(names, ids) {
  at <- match_columns(names, ids)
  length(at) > 0 && !anyNA(at) && !anyDuplicated(at)
}

cell_numbers <- function(columns) {
  unname(do.call(cbind, lapply(unname(columns), as_numbers))) %||% diag(0)
}

# A square of numbers that could be either.
is_open_square <- function(table) {
  if (!all(vapply(table$columns, holds_numbers, TRUE))) {
    FALSE
  } else if (length(table$columns) == 2) {
    table$is_matrix || are_default_names(names(table$columns)) ||
      all(diag(cell_numbers(table$columns)) %in% 0)
  } else {
    !table$is_matrix && !is_square_matrix(table)
  }
}

# A few cells may hold text such as "NA" or "-", which an error must then locate.
is_square_matrix <- function(table) {
  if (surplus_columns(table) != 0 || length(table$columns) == 2 ||
        !all(vapply(table$columns, holds_numbers, TRUE, mostly = TRUE))) {
    return(FALSE)
  }
  cells <- cell_numbers(table$columns)
  identical(cells, t(cells)) || is_binary(cells) || all(diag(cells) %in% c(0, NA))
}

is_binary <- function(values) {
  all(as_numbers(values) %in% c(0, 1, NA))
}

# A wide table of numbers is a matrix, perhaps a broken one: as an edge list it would be nonsense.
resembles_matrix <- function(table) {
  columns <- lapply(table$columns, utils::head, 200)
  is_numeric <- vapply(columns, holds_numbers, TRUE, mostly = TRUE)
  if (length(columns) > 2 && mean(is_numeric) >= 0.5 && !is.null(naming_column(table))) {
    return(TRUE)
  }
  # Edge lists repeat their first ids, unless they are tiny.
  length(columns) > 3 && all(is_numeric[-1]) &&
    (is_binary(cell_numbers(columns[-1])) ||
       (surplus_columns(table) == 1 && !anyDuplicated(columns[[1]])))
}

# The columns of a matrix --------------------------------------------------------------------------

# The column that holds the names of most others, or NULL.
naming_column <- function(table) {
  names <- tolower(names(table$columns))
  least <- max(2, length(names) / 2)
  count <- function(column, rows) {
    ids <- unique(id_text(utils::head(column, rows)))
    ids <- ids[!is.na(ids) & is_readable(ids)]
    sum(names %in% tolower(c(ids, make.names(ids))))
  }
  named <- vapply(table$columns, FUN.VALUE = 0, function(column) {
    may_name <- length(column) >= least && is_id_type(column) && count(column, 20) > 0
    if (may_name) count(column, 2 * length(names)) else 0
  })
  if (max(named) >= least) which.max(named)
}

id_column <- function(table) {
  surplus <- surplus_columns(table)
  is_first <- surplus == 1 || (!holds_numbers(table$columns[[1]]) && !is_square_matrix(table))
  (if (surplus != 0) naming_column(table)) %||% if (is_first) 1
}

# Three numeric edges with a weight and a time have the shape of a matrix beside its ids.
id_column_note <- function(table) {
  if (surplus_columns(table) == 1 && holds_numbers(table$columns[[1]]) && !is_labelled(table) &&
        !is_binary(cell_numbers(table$columns[-1]))) {
    "Took the table for a matrix beside its ids. If it lists edges, use `format = \"edges\"`."
  }
}

# The columns of a two-mode table do not name its rows.
starts_with_ids <- function(table) {
  names <- names(table$columns)
  first <- table$columns[[1]]
  is_named <- !are_default_names(names) && plain_names(names[1]) %in% c(unnamed, "id", "name")
  is.null(table$row_names) && length(names) > 1 &&
    (!holds_numbers(first, mostly = TRUE) || (is_named && !anyDuplicated(first)))
}

# The row for each column, also where the letter case differs, or `read.csv()` has turned "1" into
# "X1" or "a b" into "a.b".
match_columns <- function(columns, rows) {
  exact <- match(columns, rows)
  if (!anyNA(exact) || !all(is_readable(c(columns, rows)))) {
    return(exact)
  }
  if (identical(columns, make.names(rows, unique = TRUE))) {
    return(seq_along(rows))
  }
  loose <- lapply(list(rows, make.names(rows)), function(ids) match(tolower(columns), tolower(ids)))
  Find(function(at) !anyNA(at) && !anyDuplicated(at), loose, nomatch = exact)
}

# Names that R made up for the columns, which say nothing of the nodes.
are_default_names <- function(names) {
  numbers <- suppressWarnings(as.integer(sub("^(V|X|[.]{3})", "", names)))
  all(names == "") ||
    (all(grepl("^(V|X|[.]{3})[0-9]+$", names)) && all(diff(numbers) == 1) && numbers[1] %in% 1:2)
}

# The columns of an edge list ----------------------------------------------------------------------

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
# What `write.csv()` and pandas leave above their row names, and what readers make of it.
unnamed <- c("", "x", "unnamed0")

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
    spelling <- Find(function(spelling) all(pair %in% spelling), list(plain, bare))
    if (sum(spelling %in% pair) > 2) {
      problem <- "Two of the columns {quoted(names[spelling %in% pair])} have the same meaning."
      refuse("ambiguous", problem, "Keep one of them, or rename the other.")
    } else if (!is.null(spelling)) {
      return(match(pair, spelling))
    }
  }
}

has_named_ends <- function(names, is_certain = TRUE) {
  !is.null(endpoint_columns(names, is_certain))
}

needs_two_ends <- "An edge list needs a column for each end of an edge."

edge_list_layout <- function(table) {
  columns <- table$columns
  if (length(columns) < 2) {
    refuse("network", "The table has {length(columns)} column{?s}.", needs_two_ends)
  }
  plain <- plain_names(names(columns))
  is_unnamed <- are_default_names(names(columns))
  named <- if (!is_unnamed) endpoint_columns(names(columns))
  ends <- named %||% guess_endpoints(table, plain, is_unnamed)
  others <- setdiff(seq_along(columns), ends)
  weight <- utils::head(others[stats::na.omit(match(weight_names, plain[others]))], 1)
  if (all(is_unnamed, length(others) > 0, ends == 1:2) && could_be_weights(columns[[3]])) {
    weight <- 3
  }
  # Gephi says of each row whether it is an arc.
  type <- match("type", plain)
  is_arc <- columns[[type]] %in% c("Directed", "directed")
  # Beside named ends, other columns are worth a word only if as weights they would remove edges.
  unused <- Filter(x = setdiff(others, weight), function(at) {
    is.null(named) || (length(weight) == 0 && holds_numbers(columns[[at]]) &&
      any(as_numbers(columns[[at]]) <= 0, na.rm = TRUE))
  })
  unused <- union(unused, type[are_unequal(is_arc)])
  labels <- ifelse(names(columns) == "", seq_along(columns), quoted(names(columns)))
  direction <- if (all(is_arc, length(is_arc) > 0)) "directed" else table$direction %||% "listed"
  list(ends = ends, weight = weight, direction = direction, note = if (length(unused) > 0) {
    sprintf(
      "Took the edges from columns %s and %s, and did not use %s.",
      labels[ends[1]], labels[ends[2]], list_within(labels[unused], 60)
    )
  })
}

# Among the first columns whose names do not rule them out.
guess_endpoints <- function(table, plain, is_unnamed) {
  has_row_numbers <- !is_unnamed && plain[1] %in% c(unnamed, "1") &&
    isTRUE(all(diff(as_numbers(table$columns[[1]])) > 0))
  candidates <- setdiff(which(!plain %in% weight_names[1:2]), if (has_row_numbers) 1)
  likely <- candidates[!plain[candidates] %in% c(weight_names, other_names)]
  pair <- Find(function(pair) sum(pair %in% plain) == 1, certain_endpoints)
  if (length(likely) < 2 && !is.null(pair) && !all(plain %in% c(pair, "t", "n", "w"))) {
    problem <- "The table has a {intersect(pair, plain)} column, but no {setdiff(pair, plain)}."
    refuse("network", problem, needs_two_ends)
  }
  candidates <- Find(function(found) length(found) >= 2, list(likely, candidates, 1:2))
  candidates[sharing_pair(lapply(table$columns[utils::head(candidates, 3)], utils::head, 1e5))]
}

# The first two of the `columns`, unless another pair shares its ids far more, as in "time i j" and
# "source relation target".
sharing_pair <- function(columns) {
  if (length(columns) < 3 || length(columns[[1]]) < 4 || !all(vapply(columns, is_id_type, TRUE))) {
    return(1:2)
  }
  ids <- unname(lapply(columns, id_text))
  pairs <- list(1:2, c(1, 3), 2:3)
  shared <- vapply(pairs, FUN.VALUE = 0, function(pair) {
    length(do.call(intersect, ids[pair])) / length(do.call(union, ids[pair]))
  })
  best <- pairs[[which.max(shared)]]
  # Whole weights can equal a few ids by chance, and then make loops. Beside them, a relation has
  # few values, and a time is no dense run of numbers, as ids are.
  has_loops <- mean(ids[[best[1]]] == ids[[best[2]]], na.rm = TRUE) > 0.05
  other <- unique(ids[[setdiff(1:3, best)]])
  is_dense <- isTRUE(diff(range(as_numbers(other))) < 2 * length(other)) & max(shared) < 0.6
  is_time <- all(grepl("^[0-9]", other), length(other) > 2, !is_dense)
  is_apt <- if (best[1] == 2) is_time else length(other) < length(unique(ids[[3]]))
  is_chance <- holds_numbers(ids[[3]]) & any(has_loops, lengths(ids) < 6, !is_apt)
  if (max(shared) >= max(0.2, 4 * shared[1]) && !is_chance) best else 1:2
}

# Numbers, but not years or the seconds of a clock.
could_be_weights <- function(column) {
  numbers <- as_numbers(utils::head(column, 200))
  holds_numbers(column) && !are_whole(numbers, 1800, 2100) && !are_whole(numbers, 5e8, 2e12)
}
