# The argument `features`: from what a user gives to what a network keeps.

with_features <- function(network, features) {
  if (is.null(features)) {
    return(network)
  }
  if (is_single_na(features)) {
    network$features <- NULL
    return(network)
  }
  if (is_two_mode(network)) {
    refuse(
      "argument", "{.arg features} need a network of one mode, and this one has two.",
      "Fit it without them, and give them to {.fn explain_communities} afterwards."
    )
  }

  given <- given_features(features, network)
  network$features <- features_at(reduced_features(given$table), given$rows)
  network
}

# The `features` of a table's rows, as a network keeps them. Counts of words are reduced apart from
# the other columns, so that neither kind crowds out the other.
reduced_features <- function(table) {
  encoded <- as_number_matrix(table, "features")
  if (!any(column_spreads(with_means(encoded$values)) > 0)) {
    refuse(
      "argument", "No column of {.arg features} differs between the nodes.",
      "A category counts only if at least two nodes share it."
    )
  }

  is_count <- count_columns(encoded$values, encoded$is_level)
  kinds <- unname(split(seq_along(is_count), is_count))
  parts <- lapply(kinds, function(columns) {
    values <- encoded$values[, columns, drop = FALSE]
    reduced_part(values, is_count[columns[1]], encoded$is_level[columns])
  })
  side_by_side <- function(name) do.call(cbind, lapply(parts, `[[`, name))
  list(
    components = side_by_side("components"),
    loadings = as.matrix(Matrix::bdiag(lapply(parts, `[[`, "loadings"))),
    missing = if (anyNA(encoded$values)) side_by_side("missing"),
    columns = encoded$columns[unlist(kinds)]
  )
}

reduced_part <- function(values, are_counts, is_level) {
  is_missing <- is.na(values)
  values <- if (are_counts) {
    with_means(by_rarity(values), is_missing)
  } else {
    standardised(with_means(values, is_missing), is_level)
  }
  reduced <- principal_components(values)
  missing <- unname(as.matrix(is_missing %*% reduced$loadings^2))
  c(reduced[c("components", "loadings")], list(missing = missing))
}

# The `table`, without ids or rows of other nodes, and each node's row in it or NA.
given_features <- function(features, network) {
  if (is.character(features) && is.null(dim(features)) && length(features) > 0) {
    columns <- lapply(rlang::set_names(unique(features)), function(name) {
      node_attribute(network, name, "features")
    })
    return(list(table = list2DF(columns), rows = seq_along(network$nodes)))
  }
  if (!is_data_table(features)) {
    wanted <- "a matrix or a data frame with a row for each node, or names of node attributes"
    abort_argument("features", wanted, features, hint = "For one vector, use `data.frame(x)`.")
  }

  if (!is.data.frame(features)) {
    check_not_transposed(features, network)
  }
  ids <- if (is.data.frame(features)) features else matrix_ids(features, network$nodes)
  rows <- rows_of_nodes(ids, network, "features")
  report_unmatched_rows(rows, nrow(features))

  dropped <- if (is.data.frame(features)) {
    is_id <- vapply(features, function(column) names_the_nodes(column[rows], network), TRUE)
    which(is_id | is_row_numbers(features))
  } else if (has_id_column(features, network$nodes)) {
    1
  }
  matched <- which(!is.na(rows))
  list(
    table = features[rows[matched], setdiff(seq_len(ncol(features)), dropped), drop = FALSE],
    rows = match(seq_along(rows), matched)
  )
}

check_not_transposed <- function(features, network) {
  is_one_for_each <- dim(features) == length(network$nodes)
  if (!is_one_for_each[1] && is_one_for_each[2] && !any(rownames(features) %in% network$nodes)) {
    refuse(
      "argument", "{.arg features} has a column for each node, and needs a row for each.",
      "Use {.code t(features)}."
    )
  }
}

# A matrix may have thousands of columns, and words such as "name" among them. So only its first
# column or its row names can be ids.
matrix_ids <- function(x, nodes = NULL) {
  ids <- if (has_id_column(x, nodes)) x[, 1] else rownames(x)
  list2DF(if (!is.null(ids)) list(id = unname(ids)) else list(), nrow(x))
}

has_id_column <- function(x, nodes = NULL) {
  if (ncol(x) == 0 || anyDuplicated(x[, 1])) {
    return(FALSE)
  }
  holds_names <- ncol(x) > 1 && is_id_type(x[, 1]) && setequal(id_text(x[, 1]), nodes)
  holds_names || isTRUE(plain_names(colnames(x)[1]) %in% id_names)
}

report_unmatched_rows <- function(rows, total) {
  if (anyNA(rows)) {
    inform_ddsbm("features", sprintf(
      "`features` has no row for %s, whose features count as missing.",
      counted(sum(is.na(rows)), "node")
    ))
  }
  spare <- total - sum(!is.na(rows))
  if (spare > 0) {
    inform_ddsbm("features", c(
      sprintf("Left out %s of `features` that match no node.", counted(spare, "row")),
      i = "To keep them as nodes without ties, list them in `nodes`."
    ))
  }
}
