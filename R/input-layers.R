# Several networks over one set of nodes, as one. Each layer's weights of one sign are divided by
# their total, and the layers are added up.

are_layers <- function(x) {
  is_plain_list <- is.list(x) && is.null(dim(x)) && (!is.object(x) || inherits(x, "list"))
  (is_plain_list && !is.data.frame(x)) || length(dim(x)) == 3
}

# A list of networks, each named as an error would name it. `read()` gives the network of one.
read_layers <- function(x, read) {
  layers <- if (is.list(x)) x else array_layers(x)
  if (length(layers) == 0) {
    abort_argument("x", "a network, or a list with at least one", x)
  }
  given <- rlang::names2(layers)
  titles <- paste("layer", ifelse(given == "", seq_along(layers), quoted(given)))
  stats::setNames(Map(read_layer, layers, titles, MoreArgs = list(read = read)), titles)
}

# The layers run along the last dimension, or along the first where only that leaves squares.
array_layers <- function(x) {
  size <- dim(x)
  along <- if (size[1] != size[2] && size[2] == size[3]) 1 else 3
  lapply(asplit(unclass(x), along), function(layer) {
    matrix(layer, nrow(layer), dimnames = dimnames(layer))
  })
}

# Errors and messages say which layer they are about.
read_layer <- function(layer, title, read) {
  withCallingHandlers(
    read(layer),
    ddsbm_error = function(error) abort_within(error, paste0("Can't read ", title, ".")),
    ddsbm_message = function(message) {
      inform_ddsbm("network", paste0("In ", title, ": ", conditionMessage(message)))
      invokeRestart("muffleMessage")
    }
  )
}

added_layers <- function(layers) {
  check_layers_match(layers)
  check_no_features(layers)
  keys <- lapply(layers, node_keys)
  all_keys <- unique(unlist(keys, use.names = FALSE))
  nodes <- layer_nodes(layers, match(all_keys, unlist(keys, use.names = FALSE)))
  positions <- lapply(keys, match, all_keys[nodes$order])

  is_arcs <- any(vapply(layers, is_directed, TRUE))
  arcs <- Map(layer_arcs, layers, positions, MoreArgs = list(is_arcs = is_arcs))
  arcs <- do.call(Map, c(list(c), unname(arcs)))
  has_ways <- any(vapply(layers, function(layer) !is.null(layer$ways), TRUE))
  direction <- if (is_arcs) "directed" else if (has_ways) "listed" else "none"

  ties <- new_ties(
    arcs$from, arcs$to, length(all_keys),
    names = if (layers[[1]]$is_named) nodes$names, modes = nodes$modes,
    attributes = layer_attributes(layers, positions, length(all_keys))
  )
  simple <- lapply(simplified_by_sign(arcs), replace, "repeats", 0)
  network <- network_from_ties(ties, simple, direction, zero_weight = 0)
  with_gaps_of_layers(network, layers, positions)
}

# A name may stand once in each mode.
node_keys <- function(layer) {
  if (is.null(layer$modes)) layer$nodes else paste(layer$modes, layer$nodes)
}

# The `names` and `modes` of the nodes that come `first` at these places among those of all layers,
# and the `order` into which they have been put: the first layer's, or that of an edge list.
layer_nodes <- function(layers, first) {
  names <- unlist(lapply(layers, `[[`, "nodes"), use.names = FALSE)[first]
  modes <- unlist(lapply(layers, `[[`, "modes"), use.names = FALSE)[first]
  order <- if (length(names) == length(layers[[1]]$nodes)) seq_along(names) else id_order(names)
  list(names = names[order], modes = modes[order], order = order)
}

# Among layers of arcs, an edge is an arc each way.
layer_arcs <- function(layer, positions, is_arcs) {
  if (is_arcs && !is_directed(layer)) {
    layer <- without_ways(layer)
  }
  ties <- signed_ties(layer, directed = TRUE)
  weights <- relative_weights(ties$weights) %||% rep(1, nrow(ties$edges))
  totals <- c(sum(weights[weights > 0]), sum(weights[weights < 0]))[1 + (weights < 0)]
  list(
    from = positions[ties$edges[, 1]], to = positions[ties$edges[, 2]],
    weights = sign(totals) * pmax(weights / totals, .Machine$double.xmin)
  )
}

# A node has the first value that any layer gives it.
layer_attributes <- function(layers, positions, size) {
  attributes <- list()
  for (at in seq_along(layers)) {
    own <- take(layers[[at]]$attributes, match(seq_len(size), positions[[at]]))
    for (name in names(own)) {
      values <- attributes[[name]] %||% own[[name]]
      if (is.factor(values) && !identical(levels(values), levels(own[[name]]))) {
        values <- as.character(values)
      }
      is_missing <- is.na(values)
      values[is_missing] <- if (is.character(values)) {
        as.character(own[[name]][is_missing])
      } else {
        own[[name]][is_missing]
      }
      attributes[[name]] <- values
    }
  }
  attributes
}

check_no_features <- function(layers) {
  with_some <- Position(function(layer) !is.null(layer$features), layers)
  if (!is.na(with_some)) {
    refuse(
      "argument", "The features of {names(layers)[with_some]} cannot be added up with the others.",
      "Give them for all layers at once, as in {.code ddsbm_network(layers, features = )}."
    )
  }
}

check_layers_match <- function(layers) {
  keys <- lapply(layers, node_keys)
  all_keys <- unlist(keys, use.names = FALSE)
  shared <- all_keys[duplicated(all_keys)]

  for (at in seq_along(layers)[-1]) {
    check_layer_like_first(layers[[at]], layers[[1]], names(layers)[c(at, 1)])
  }
  stranger <- Position(function(own) !any(own %in% shared), keys, right = TRUE)
  if (length(layers) > 1 && !is.na(stranger)) {
    refuse(
      "network", "No node of {names(layers)[stranger]} is in another layer.",
      "Layers are matched by the names of their nodes. Its names start
       {list_within(quoted(utils::head(layers[[stranger]]$nodes)), 40)}."
    )
  }
}

check_layer_like_first <- function(layer, first, titles) {
  is_named <- c(layer$is_named, first$is_named)
  is_two_mode <- c(!is.null(layer$modes), !is.null(first$modes))

  if (is_two_mode[1] != is_two_mode[2]) {
    refuse(
      "network", "There are two modes in {titles[is_two_mode]}, but one in {titles[!is_two_mode]}.",
      "Give layers of one kind."
    )
  }
  if (!all(is_named) && !identical(layer$nodes, first$nodes)) {
    refuse(
      "network", "The nodes of {titles[!is_named][1]} have no names, so they cannot be matched with
       those of {rev(titles[order(is_named)])[1]}.",
      "Name the nodes of every layer. Layers without names must have equally many nodes."
    )
  }
}
