# What the columns of an edge list hold.

# Pairs of names that can only be a header, and pairs that could also be two nodes.
certain_endpoints <- list(
  c("from", "to"), c("source", "target"), c("src", "dst"), c("src", "dest"), c("ego", "alter"),
  c("sender", "receiver"), c("sender", "recipient"), c("origin", "destination"),
  c("source", "destination"), c("startid", "endid"), c("caller", "callee")
)
likely_endpoints <- list(
  c("node1", "node2"), c("nodea", "nodeb"), c("vertex1", "vertex2"), c("id1", "id2"),
  c("name1", "name2"), c("actor1", "actor2"), c("var1", "var2"), c("v1", "v2"), c("x1", "x2"),
  c("tail", "head"), c("row", "col"), c("u", "v"), c("i", "j")
)

# Words that make a column a time or a kind of tie, and so no end.
time_words <- c("t", "time", "times", "timestamp", "date", "datetime", "year")
kind_names <- c("type", "relation", "predicate", "interaction", "sign")

is_role_name <- function(names) {
  plain <- plain_names(names)
  # By itself a terminus may be a place.
  spell_names <- if ("onset" %in% plain) c("onset", "terminus")
  has_word(names, setdiff(time_words, "t")) | plain %in% c(time_words, kind_names, spell_names)
}

# The positions of the endpoint columns among `names`, or NULL.
endpoint_columns <- function(names, is_certain = FALSE) {
  # Neo4j's "personId:START_ID(Person)" names the id and the kind of node too.
  plain <- plain_names(sub(".*:(START_ID|END_ID).*", "\\1", names))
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

# The columns of the `ends`; that of the `weight`, if only its place marks it; the `direction`; and
# perhaps a `note`.
edge_list_layout <- function(table, format) {
  columns <- table$columns
  if (length(columns) < 2) {
    refuse("network", "The table has {length(columns)} column{?s}.", needs_two_ends)
  }

  is_unnamed <- are_default_names(names(columns))
  named_ends <- if (!is_unnamed) endpoint_columns(names(columns))
  ends <- named_ends %||% guess_endpoints(table, is_unnamed, format)

  has_third <- length(columns) > 2 & all(ends == 1:2)
  if (all(is_unnamed, has_third, length(columns) == 3, format == "auto")) {
    check_no_relation_between(lapply(columns, utils::head, 1e5), table)
  }
  weight <- if (is_unnamed && has_third && could_be_weights(columns[[3]])) 3

  # Gephi says of each row whether it is an arc.
  type <- match("type", plain_names(names(columns)))
  is_arc <- columns[[type]] %in% c("Directed", "directed")
  is_directed <- length(is_arc) > 0 && all(is_arc)

  # Where the ends are a guess, what was passed over is worth a word.
  unused <- if (is.null(named_ends)) which(!is_weight_name(utils::head(names(columns), 100)))
  unused <- setdiff(c(unused, if (are_unequal(is_arc)) type), c(ends, weight))
  unused <- unused[!is_sign_name(names(columns)[unused])]
  list(
    ends = ends, weight = weight,
    direction = if (is_directed) "directed" else table$direction %||% "listed",
    note = if (length(unused) > 0) ends_note(names(columns), ends, unused)
  )
}

ends_note <- function(names, ends, unused) {
  labels <- ifelse(names == "", seq_along(names), quoted(names))
  sprintf(
    "Took the edges from columns %s and %s, and did not use %s.",
    labels[ends[1]], labels[ends[2]], list_within(labels[unused], 60)
  )
}

# Among the first columns whose names do not rule them out.
guess_endpoints <- function(table, is_unnamed, format) {
  names <- names(table$columns)
  plain <- plain_names(names)
  has_row_numbers <- !is_unnamed && are_row_numbers(table$columns[[1]], plain[1])

  possible <- setdiff(which(!plain %in% c("weight", "weights")), if (has_row_numbers) 1)
  likely <- possible[!is_weight_name(names[possible]) & !is_role_name(names[possible])]
  candidates <- if (length(likely) >= 2) likely else if (length(possible) >= 2) possible else 1:2

  samples <- lapply(table$columns[utils::head(candidates, 3)], utils::head, 1e5)
  # The two modes of a list share no ids.
  pair <- if (format %in% two_mode_formats) 1:2 else sharing_pair(samples)
  ends <- candidates[pair]

  is_told <- format %in% two_mode_formats || (format == "edges" && length(names) == 2)
  is_doubtful <- plain[ends] %in% unlist(certain_endpoints)
  has_stranger <- sum(is_doubtful) == 1 && !is_told && !share_ids(samples[pair])
  if (length(likely) < 2 || has_stranger) {
    check_no_lone_end(plain)
  }
  ends
}

are_row_numbers <- function(column, plain_name) {
  plain_name %in% c(unnamed, "1") && isTRUE(all(diff(as_numbers(column)) > 0))
}

share_ids <- function(columns) {
  all(vapply(columns, is_id_type, TRUE)) && any(id_text(columns[[1]]) %in% id_text(columns[[2]]))
}

# A table that names one end of its edges, but not the other.
check_no_lone_end <- function(plain) {
  pair <- Find(function(pair) sum(pair %in% plain) == 1, certain_endpoints)
  # Beside "from", a single letter may be short for the other end.
  if (!is.null(pair) && !all(plain %in% c(pair, "t", "n", "w"))) {
    problem <- "The table has a {intersect(pair, plain)} column, but no {setdiff(pair, plain)}."
    refuse(
      "network", problem, needs_two_ends,
      "If another column holds that end, name it {quoted(setdiff(pair, plain))}."
    )
  }
}

# The share of the ids in two columns that are in both.
shared_share <- function(ids) {
  length(intersect(ids[[1]], ids[[2]])) / length(union(ids[[1]], ids[[2]]))
}

# Three columns whose second holds no node of the others, and whose third may well hold nodes.
check_no_relation_between <- function(columns, table) {
  are_numeric <- vapply(columns[2:3], holds_numbers, TRUE, mostly = TRUE)
  if (!all(vapply(columns, is_id_type, TRUE)) || all(are_numeric)) {
    return()
  }
  ids <- lapply(columns, function(column) unique(id_text(column)))
  is_apart <- !any(ids[[2]] %in% c(ids[[1]], ids[[3]]))
  has_few_kinds <- length(ids[[2]]) <= length(ids[[3]]) || holds_numbers(columns[[2]])
  if (is_apart && has_few_kinds && may_end_in_targets(columns, ids)) {
    refuse(
      "ambiguous", "The second column can hold nodes or relations: {row_place(table, 1)} has
       {quoted(ids[[2]][1])}.",
      "For source, relation and target, name the outer columns `from` and `to`, or read the file
       with `format = \"sif\"`.",
      "If the first two columns are the ends, use `format = \"edges\"` or `format = \"incidence\"`."
    )
  }
}

# Whether the third of the `columns`, whose distinct values are the `ids`, may hold nodes.
may_end_in_targets <- function(columns, ids) {
  are_names <- mean(grepl("^[-.0-9]", columns[[3]])) < 0.5 && !could_be_weights(columns[[3]])
  are_dates <- all(grepl("^[0-9]+[-/.:][0-9]+[-/.:][0-9]", ids[[3]]))
  are_codes <- could_be_ids(columns[[3]]) && !are_dates && length(ids[[3]]) > length(ids[[2]])

  # Whole numbers are as likely weights, unless the second column has too few values for nodes.
  has_few_values <- max(length(ids[[2]]), 2) <= sqrt(length(columns[[2]]))
  are_names || (are_codes && has_few_values) || shared_share(ids[-2]) >= 0.2
}

# The first two of the `columns`, unless another pair shares its ids far more, as in "time i j" and
# "source relation target".
sharing_pair <- function(columns) {
  if (length(columns) < 3 || length(columns[[1]]) < 4 || !all(vapply(columns, is_id_type, TRUE))) {
    return(1:2)
  }

  ids <- unname(lapply(columns, id_text))
  pairs <- list(1:2, c(1, 3), 2:3)
  shared <- vapply(pairs, function(pair) shared_share(ids[pair]), 0)
  best <- pairs[[which.max(shared)]]

  is_far_better <- max(shared) >= max(0.2, 4 * shared[1])
  if (is_far_better && !is_shared_by_chance(ids, best, max(shared))) best else 1:2
}

# Whole weights in the third column can equal a few ids by chance, and then make loops. If the pair
# does hold the ends, the column left over is a time, or a relation with few values.
is_shared_by_chance <- function(ids, pair, share) {
  if (!holds_numbers(ids[[3]], mostly = TRUE)) {
    return(FALSE)
  }
  has_loops <- mean(ids[[pair[1]]] == ids[[pair[2]]], na.rm = TRUE) > 0.05
  left_over <- unique(ids[[setdiff(1:3, pair)]])

  # A time is no dense run of numbers, as ids are.
  is_dense <- isTRUE(diff(range(as_numbers(left_over))) < 2 * length(left_over)) && share < 0.6
  is_time <- all(grepl("^[0-9]", left_over)) && length(left_over) > 2 && !is_dense
  is_relation <- length(left_over) < length(unique(ids[[3]]))
  is_apt <- if (pair[1] == 2) is_time else is_relation

  has_loops || length(ids[[1]]) < 6 || !is_apt
}

could_be_ids <- function(column) {
  sample <- utils::head(column, 200)
  is_whole <- !holds_numbers(sample) || are_whole(as_numbers(sample))
  is_id_type(column) && !any(is_blank(sample)) && is_whole
}

# Numbers, but not years or the seconds of a clock. Some may be missing or bad, which is an error
# later.
could_be_weights <- function(column) {
  sample <- utils::head(column, 200)
  numbers <- stats::na.omit(as_numbers(sample))
  are_numbers <- length(numbers) >= max(sum(!is_no_value(sample)) / 2, 1)
  are_numbers && !are_whole(numbers, 1800, 2100) && !are_whole(numbers, 5e8, 2e12)
}
