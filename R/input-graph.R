# Graphs, which list their nodes and then their edges: the objects of other packages, and what the
# readers of graph files share.

igraph_ties <- function(graph) {
  graph <- current_igraph(graph)
  size <- igraph::vcount(graph)
  check_node_count(size)
  ends <- igraph::as_edgelist(graph, names = FALSE)
  attributes <- igraph::vertex_attr(graph)
  name <- attributes[["name"]]
  attributes[["name"]] <- NULL
  modes <- type_modes(attributes[["type"]], ends)
  new_ties(
    ends[, 1], ends[, 2], size,
    names = if (!is.null(name)) check_names(name, "the vertex attribute `name`", modes),
    weights = igraph::edge_attr(graph)[[weight_attribute(igraph::edge_attr_names(graph))]],
    direction = if (igraph::is_directed(graph)) "directed" else "none",
    attributes = attributes, modes = modes
  )
}

# The name of the edge attribute that holds weights, whether or not there is one.
weight_attribute <- function(names) {
  c(intersect("weight", names), names[tolower(names) == "weight"], "weight")[1]
}

current_igraph <- function(graph) {
  tryCatch(
    {
      # igraph's C code takes this layout, which every version has had, on trust.
      parts <- unclass(graph)
      stopifnot(length(parts) >= 9, is_number(parts[[1]]), is.list(parts[[9]]))
      graph <- suppressMessages(igraph::upgrade_graph(graph))
      igraph::vcount(graph)
      graph
    },
    error = function(error) {
      refuse(
        "network", "This igraph object is damaged, or was saved by a version that igraph
         {utils::packageVersion('igraph')} cannot read.",
        "Update igraph, or save the graph as GraphML where it was made and use `ddsbm_read()`.",
        hint = conditionMessage(error)
      )
    }
  )
}

# A logical `type` is igraph's mark of two modes. Any other counts only if every edge joins them.
type_modes <- function(type, ends) {
  if (!is.atomic(type) || anyNA(type) || length(unique(type)) != 2) {
    return(NULL)
  }
  modes <- match(type, sort(unique(type), method = "radix"))
  if (is.logical(type) || (nrow(ends) > 0 && is.na(edge_within_mode(modes, ends)))) modes
}

statnet_ties <- function(graph) {
  need_package("network", "to read statnet's network objects")
  if (network::is.hyper(graph)) {
    refuse("network", "The network is a hypergraph.", "Each edge must join two nodes.")
  }
  unobserved <- network::network.naedgecount(graph)
  if (unobserved > 0) {
    problem <- "The network marks {unobserved} edge{?s} as missing, and the model needs every pair."
    refuse("network", problem, "Delete those edges, or set their attribute `na` to `FALSE`.")
  }
  size <- network::network.size(graph)
  if (size == 0) {
    return(new_ties(NULL, NULL, 0))
  }
  edges <- Filter(Negate(is.null), graph$mel)
  weight <- weight_attribute(network::list.edge.attributes(graph))
  weights <- lapply(edges, function(edge) edge$atl[[weight]])
  is_weighted <- any(lengths(weights) > 0)
  weights[lengths(weights) != 1] <- NA
  attribute <- function(name) {
    values <- network::get.vertex.attribute(graph, name, unlist = FALSE)
    if (all(lengths(values) == 1)) unlist(values) else values
  }
  first <- network::get.network.attribute(graph, "bipartite")
  modes <- if (network::is.bipartite(graph)) rep(1:2, c(first, size - first))
  kept <- setdiff(network::list.vertex.attributes(graph), c("na", "vertex.names"))
  new_ties(
    vapply(edges, `[[`, 0, "outl"), vapply(edges, `[[`, 0, "inl"), size,
    names = check_names(network::network.vertex.names(graph), "`vertex.names`", modes),
    weights = if (is_weighted) unlist(weights),
    direction = if (network::is.directed(graph)) "directed" else "none",
    attributes = sapply(kept, attribute, simplify = FALSE), modes = modes
  )
}

# The weights fall as the distances rise, and keep every pair at a finite distance.
distance_ties <- function(x) {
  size <- attr(x, "Size")
  if (!is.numeric(x) || !is_number(size) || length(x) != choose(size, 2)) {
    refuse("network", "This <dist> is damaged.", "Make it with `as.dist()`.")
  }
  check_edge_count(length(x))
  later <- size - seq_len(size)
  from <- rep(seq_len(size), later)
  to <- sequence(later, from = seq_len(size) + 1)
  distances <- as.double(x)
  bad <- match(TRUE, is.na(distances) | distances < 0)
  if (!is.na(bad)) {
    problem <- "The distance between nodes {from[bad]} and {to[bad]} is {distances[bad]}."
    refuse("network", problem, "A distance must be 0 or more, or `Inf` for no edge.")
  }
  typical <- stats::median(distances[distances > 0 & distances < Inf])
  labels <- attr(x, "Labels")
  new_ties(
    from, to, size, names = if (!is.null(labels)) check_names(labels, "the labels"),
    weights = 1 / (1 + distances / max(typical, .Machine$double.xmin, na.rm = TRUE))
  )
}

# Graph files --------------------------------------------------------------------------------------

# * `nodes` has each node's `id` and `line`, and perhaps `is_box`: whether it only frames others.
# * `attributes` are named columns for the nodes, from which they get their names.
# * `edges` has each edge's `from`, `to`, `line` and `weight`, which may be NA for 1; and `is_arc`,
#   which is NA for a matrix's cell: that is an arc unless the matrix is symmetric.
graph_ties <- function(format, nodes, attributes, edges, notes = NULL, modes = NULL) {
  is_bad <- is.na(nodes$id) | duplicated(nodes$id)
  check_lines(is_bad, nodes$line, nodes$id, format, "for the id of a new node")
  ends <- cbind(match(edges$from, nodes$id), match(edges$to, nodes$id))
  problem <- "for an end of an edge, and that is no node's id"
  check_lines(is.na(ends[, 1]), edges$line, edges$from, format, problem)
  check_lines(is.na(ends[, 2]), edges$line, edges$to, format, problem)
  notes <- c(notes, attr(attributes, "note"))
  is_kept <- !(nodes$is_box %||% FALSE) | tabulate(ends, length(nodes$id)) > 0
  if (!all(is_kept)) {
    ends[] <- cumsum(is_kept)[ends]
    attributes <- take(attributes, is_kept)
    boxes <- counted(sum(!is_kept), "group box", "group boxes")
    notes <- c(notes, paste("Left out", boxes, "without edges."))
  }
  modes <- modes %||% type_modes(attributes[["type"]] %||% attributes[["bipartite"]], ends)
  naming <- choose_names(attributes, modes)
  direction <- switch(paste(any(edges$is_arc)), "TRUE" = "directed", "FALSE" = "none", "mirrored")
  # Among arcs, an edge is an arc each way.
  back <- if (direction != "none") which(!edges$is_arc & ends[, 1] != ends[, 2])
  origin <- c(seq_len(nrow(ends)), back)
  new_ties(
    c(ends[, 1], ends[back, 2]), c(ends[, 2], ends[back, 1]), sum(is_kept), naming$names,
    replace(edges$weight, is_blank(edges$weight), 1)[origin], direction, modes,
    function(i) line_place(edges$line, origin[i]),
    attributes[!names(attributes) %in% c("name", naming$attribute)], c(notes, naming$note)
  )
}

# The first of name, label and id that tells apart all nodes, or those of each mode.
choose_names <- function(attributes, modes) {
  note <- NULL
  for (key in intersect(c("name", "label", "Label", "id"), names(attributes))) {
    values <- attributes[[key]]
    if (!any(is_blank(values)) && first_repeat(values, modes) == 0) {
      return(list(attribute = key, names = id_text(values), note = note))
    }
    if (!all(is_blank(values))) {
      note <- sprintf("Did not name the nodes by their %s, as some are missing or repeated.", key)
    }
  }
  list(note = note)
}

# A column for each key, from `fields`: each one's `owner` among `size` nodes, `key`, `value` as
# text, and `type`, which is "number", "logical" or "text". Rare keys that would fill memory with
# missing values are left out. `defaults` has a `name`, `value` and `type` for some keys.
spread_fields <- function(fields, size, defaults = NULL) {
  keys <- unique(c(fields$key, defaults$name))
  by_key <- split(seq_along(fields$key), factor(fields$key, keys))
  most <- max(100, (1e6 + 10 * length(fields$key)) %/% max(size, 1))
  kept <- sort(utils::head(order(-lengths(by_key)), most))
  check_memory(16 * size * length(kept), "The nodes' attributes", file_way_out)
  columns <- Map(by_key[kept], keys[kept], f = function(at, key) {
    default <- take(defaults, defaults$name == key)
    text <- replace(rep(c(default$value, "")[1], size), fields$owner[at], fields$value[at])
    types <- unique(c(fields$type[at], default$type))
    if (identical(types, "number") && keeps_digits(text)) {
      replace(as.double(text), text == "", NaN)
    } else if (identical(types, "logical")) {
      as_numbers(text) == 1
    } else {
      text
    }
  })
  lost <- length(keys) - length(kept)
  structure(columns, note = if (lost > 0) sprintf("Left out %s.", counted(lost, "rare attribute")))
}

# Each of `size` owners' value for the first of the `keys` that any has, in any case; or NA.
field_values <- function(fields, keys, size) {
  given <- unique(fields$key)
  key <- c(intersect(keys, given), given[tolower(given) %in% keys])[1]
  at <- which(fields$key == key)
  fields$value[at][match(seq_len(size), fields$owner[at])]
}

# Whether doubles hold these numbers as they were written. Blanks are no obstacle.
keeps_digits <- function(written) {
  written <- written[!is_blank(written)]
  numbers <- suppressWarnings(as.double(written))
  is_rounded <- abs(numbers) >= 2^53 & !grepl("[.eE]", written)
  !anyNA(numbers) && !any(is_rounded) && !any(grepl("^0[0-9]", written))
}

# Each row is two ends and a weight. In Pajek's, keys with values follow the weight, or precede it.
paired_edges <- function(words) {
  start <- which(words$place == 1)
  width <- diff(c(start, length(words$place) + 1))
  cell <- function(place) words$text[ifelse(place <= width, start + place - 1, NA_real_)]
  weight <- cell(3)
  is_keyed <- width > 3 & is.na(as_numbers(weight))
  weight[is_keyed] <- ifelse(width %% 2 == 1, cell(width), NA)[is_keyed]
  list(from = cell(1), to = cell(2), weight = weight, line = words$line[start])
}

# Each row is a node and then its neighbours.
listed_edges <- function(words) {
  is_first <- words$place == 1
  list(
    from = words$text[is_first][cumsum(is_first)][!is_first], to = words$text[!is_first],
    weight = rep(NA, sum(!is_first)), line = words$line[!is_first]
  )
}

# The `words` are the cells of a matrix, row by row, between the nodes of its `rows` and `columns`.
# `cells` says which of them are given, if not all.
matrix_edges <- function(words, rows, columns, format, line, is_arc, cells = NULL) {
  size <- c(length(rows), length(columns))
  if (length(words$text) != if (is.null(cells)) prod(size) else length(cells)) {
    refuse("file", "It is not valid {format}: the matrix at line {line} has {length(words$text)}
      cell{?s} for its {size[1]} rows and {size[2]} columns.", "It may be cut short.")
  }
  at <- which(!as_numbers(words$text) %in% 0)
  place <- arrayInd(if (is.null(cells)) at else cells[at], rev(size))
  list(
    from = rows[place[, 2]], to = columns[place[, 1]], weight = words$text[at],
    line = words$line[at], is_arc = rep(is_arc, length(at))
  )
}
