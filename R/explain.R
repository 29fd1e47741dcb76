#' Which attributes explain the communities
#'
#' Use this to learn what the communities stand for. It ranks the nodes' attributes by how much each
#' says about who is in which.
#'
#' The `score` is the adjusted mutual information of [compare_partitions()]. It is 0 by chance,
#' however many values an attribute has, and 1 if its values are the communities. A number with many
#' values is first cut into a range for each community, of that community's size and in the order of
#' their means. Give codes as a factor or as text, so that they are not cut.
#'
#' The `p_value` is the share of shuffles of the attribute that score as high. There are 999 of
#' them, or down to 99 on a large network. Nodes without a value or a community are left out.
#'
#' @section A fit of a table:
#' With `format = "points"` and no `attributes`, up to 30 of the columns that placed the rows are
#' ranked too. Their `score` is another: the share of the variance that lies between the
#' communities, once extreme values are brought in. They have no `p_value`, as the communities were
#' made from them.
#'
#' `high_in` and `low_in` list the communities whose mean is half a standard deviation or more above
#' or below that of the other rows. A table of over 30 columns is seen through its principal
#' components, which leave out some of each column's noise.
#'
#' @inheritParams k_posterior
#' @param attributes `NULL` for all the nodes' attributes, a character vector of their names, or a
#'   data frame. Its rows are matched to the nodes as in [augment()][tidy.ddsbm_fit].
#' @returns A data frame with a row for each `attribute`, by falling `score`. It has the `p_value`,
#'   and the number of `nodes` that were compared. `used_as` is `"known"`, `"feature"` or
#'   `"column"` if the fit used that attribute, whose score then proves nothing; otherwise it is
#'   `NA`. `plot()` gives a ggplot of what each community is made of.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' fit <- ddsbm_fit(karate, prior = "planted", seed = 1)
#' members <- data.frame(steps_to_1 = igraph::distances(karate)[1, ], coin = rep(1:2, 17))
#' explain_communities(fit, members)
#' @export
explain_communities <- function(fit, attributes = NULL) {
  fit <- open_fit(fit)
  placing <- if (is.null(attributes)) leading_columns(fit)
  columns <- explaining_columns(as_frame(attributes), fit$network, may_be_none = !is.null(placing))
  progress <- start_progress("Shuffling attributes", length(columns))
  scores <- with_seed(fit$settings$seed %% 2^31, lapply(columns, function(values) {
    progress()
    association(values, fit$membership)
  }))

  used_as <- vapply(columns, use_in_fit, "", fit, USE.NAMES = FALSE)
  used_as[fit$decided$uses_features & names(columns) %in% fit$network$features$columns] <- "feature"
  scores <- do.call(rbind, unname(scores))
  result <- data.frame(attribute = as.character(names(columns)), scores, used_as)
  if (!is.null(fit$network$points)) {
    result <- with_placing_columns(result, placing, fit)
    columns <- stats::setNames(c(columns, placing$values), result$attribute)
  }
  result <- result[order(-result$score), ]
  rownames(result) <- NULL
  structure(
    result,
    columns = columns, membership = unname(fit$membership),
    class = c("ddsbm_explanation", "data.frame")
  )
}

# A named list of vectors, each with a value for each node.
explaining_columns <- function(attributes, network, may_be_none) {
  columns <- if (is.null(attributes)) {
    as.list(network$attributes)
  } else if (is.data.frame(attributes)) {
    columns_by_node(attributes, network)
  } else if (is.character(attributes)) {
    lapply(rlang::set_names(attributes), node_attribute, network = network, arg = "attributes")
  } else {
    abort_argument("attributes", "NULL, names of node attributes or a data frame", attributes)
  }

  columns <- Filter(function(column) is.atomic(column) && is.null(dim(column)), columns)
  if (length(columns) == 0 && !may_be_none) {
    refuse(
      "argument", "There is no attribute with one value for each node.",
      "Give a data frame as {.arg attributes}, or as {.arg nodes} in {.fn ddsbm_network}."
    )
  }
  stats::setNames(columns, make.unique(rlang::names2(columns)))
}

columns_by_node <- function(data, network) {
  columns <- Filter(function(column) is.atomic(column) && is.null(dim(column)), as.list(data))
  columns <- take(columns, rows_of_nodes(data, network, "attributes"))
  Filter(function(column) !names_the_nodes(column, network), columns)
}

# Whether these are numbers or times, with too many values for each to be a class.
is_measured <- function(values) {
  count <- length(unique(values[!is.na(values)]))
  !is.factor(values) && is.numeric(unclass(values)) && count > max(4, sqrt(length(values)))
}

association <- function(values, membership) {
  is_compared <- !is_blank(values) & !is.na(membership)
  community <- as.integer(factor(membership[is_compared]))
  nodes <- length(community)
  is_cut <- is_measured(values)
  values <- values[is_compared]
  codes <- if (is_cut) rank(xtfrm(values)) else match(values, unique(values))
  # Nothing varies, or each node has a class of its own.
  if (!are_unequal(codes) || max(community) %in% c(1, nodes) || (!is_cut && max(codes) == nodes)) {
    return(data.frame(score = 0, p_value = 1, nodes))
  }

  classes_of <- if (is_cut) function(ranks) community_ranges(ranks, community) else identity
  information <- function(codes) mutual_information(classes_of(codes), community)
  observed <- information(codes)
  shuffled <- replicate(min(max(2e7 %/% nodes, 99), 999), information(sample(codes)))

  most <- (entropy(classes_of(codes)) + entropy(community)) / 2
  chance <- if (is_cut) mean(shuffled) else chance_information(tabulate(codes), tabulate(community))
  data.frame(
    score = (observed - chance) / max(most - chance, 1e-9),
    p_value = (1 + sum(shuffled >= observed - 1e-12)) / (1 + length(shuffled)),
    nodes
  )
}

# Cuts the `ranks` so that a number which parts the communities gives exactly those.
community_ranges <- function(ranks, community) {
  size <- tabulate(community)
  ends <- cumsum(size[order(rowsum(ranks, community) / size)])
  ranges <- findInterval(ranks, ends, left.open = TRUE)
  match(ranges, unique(ranges))
}

# The labels themselves, or the same groups of the same nodes under other names.
use_in_fit <- function(values, fit) {
  known <- fit$settings[["known"]]
  at <- which(!is.na(known))
  is_recoded <- identical(known_groups(blanks_as_missing(values)), known_groups(known))
  is_known <- length(at) > 0 && (is_recoded || identical(id_text(values[at]), known[at]))
  if (is_known) "known" else NA_character_
}

#' @export
print.ddsbm_explanation <- function(x, ...) {
  shown <- as.data.frame(x)
  is_used <- !is.na(shown[["used_as"]])
  shown[["used_as"]] <- if (any(is_used)) replace(shown$used_as, !is_used, "")
  for (side in intersect(c("high_in", "low_in"), names(shown))) {
    shown[[side]] <- shortened(replace(shown[[side]], is.na(shown[[side]]), ""), 12)
  }
  shown[["score"]] <- if (!is.null(shown[["score"]])) round(shown$score, 3)
  print_rounded(shown, ...)
  may_be_code <- function(values) is_measured(values) && are_whole(values[!is.na(values)])
  tested <- x[["attribute"]][!is.na(x[["p_value"]])]
  cut <- intersect(tested, names(Filter(may_be_code, attr(x, "columns"))))
  if (length(cut) > 0) {
    writeLines(wrap_lines(paste0(
      "Taken as measurements: ", list_within(cut, 60), ". If one is a code, give it as a factor."
    )))
  }
  if (any(is_used)) {
    writeLines("The fit was given an attribute with `used_as`, so its score proves nothing.")
  }
  invisible(x)
}
