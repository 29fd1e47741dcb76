# The ties of a graph file, which lists its nodes and then its edges.
#
# * `nodes` has each node's `id` and `line`, and perhaps `is_box`: whether it only frames others.
# * `attributes` are named columns for the nodes, from which they get their names.
# * `edges` has each edge's `from`, `to` and `line`; `is_arc`, which is NA for a matrix's cell, as
#   that is an arc unless the matrix is symmetric; and its `weight`, where NA is 1, or `columns`.
graph_ties <- function(format, nodes, attributes, edges, notes = NULL, modes = NULL) {
  ends <- graph_ends(format, nodes, edges)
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
  attributes <- attributes[!names(attributes) %in% c("name", naming$attribute)]

  # Among arcs, an edge is an arc each way. `origin` is the edge that each tie comes from.
  direction <- graph_direction(edges$is_arc)
  back <- if (direction != "none") which(!edges$is_arc & ends[, 1] != ends[, 2])
  origin <- c(seq_len(nrow(ends)), back)
  weights <- edges[["weight"]]
  if (!is.null(weights)) {
    weights[is_blank(weights)] <- 1
  }

  new_ties(
    from = c(ends[, 1], ends[back, 2]), to = c(ends[, 2], ends[back, 1]), size = sum(is_kept),
    names = naming$names, weights = weights[origin], columns = columns_at(edges$columns, origin),
    direction = direction, modes = modes, locate = function(i) line_place(edges$line, origin[i]),
    attributes = lapply(attributes, blanks_as_missing), notes = c(notes, naming$note)
  )
}

# The positions of each edge's two nodes, as a matrix.
graph_ends <- function(format, nodes, edges) {
  is_bad <- is.na(nodes$id) | duplicated(nodes$id)
  check_lines(is_bad, nodes$line, nodes$id, format, "for the id of a new node")

  ends <- cbind(match(edges$from, nodes$id), match(edges$to, nodes$id))
  problem <- "for an end of an edge, and that is no node's id"
  check_lines(is.na(ends[, 1]), edges$line, edges$from, format, problem)
  check_lines(is.na(ends[, 2]), edges$line, edges$to, format, problem)
  ends
}

graph_direction <- function(is_arc) {
  if (any(is_arc, na.rm = TRUE)) {
    "directed"
  } else if (anyNA(is_arc)) {
    "mirrored"
  } else {
    "none"
  }
}

columns_at <- function(columns, rows) {
  if (!is.null(columns)) {
    get_all <- columns$get
    columns$get <- function(i) get_all(i)[rows]
  }
  columns
}

# A logical `type` is igraph's mark of two modes. Any other counts only if every edge joins them.
type_modes <- function(type, ends) {
  if (!is.atomic(type) || anyNA(type) || length(unique(type)) != 2) {
    return(NULL)
  }
  modes <- match(type, sort(unique(type), method = "radix"))
  if (is.logical(type) || (nrow(ends) > 0 && is.na(edge_within_mode(modes, ends)))) modes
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
