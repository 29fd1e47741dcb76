# Pajek's networks and projects: sections, each under a line that starts with *.

pajek_others <- c("partition", "vector", "permutation", "cluster", "hierarchy")
pajek_ties <- c("edges", "arcs", "edgeslist", "arcslist", "matrix")

read_pajek <- function(file) {
  sections <- pajek_sections(file$text)
  kinds <- sections$kind
  before <- c("", kinds)[seq_along(kinds)]
  title_before <- c("", vapply(sections$head, paste, "", collapse = " "))[seq_along(kinds)]
  starts <- which(kinds == "vertices" & !before %in% pajek_others)
  if (!any(kinds %in% pajek_ties) || length(starts) == 0) {
    abort_cut("Pajek", sections$end, "without *Vertices and *Edges or *Arcs")
  }
  part <- choose_part(file$part, ifelse(before == "network", title_before, "")[starts])
  head <- sections$head[[starts[part]]]
  counts <- as_numbers(head[1:2])
  line <- sections$line[starts[part]]
  check_lines(!are_whole(counts[1], 0), line, head[1], "Pajek", "for the number of vertices")
  check_node_count(counts[1], bytes = 600)
  modes <- if (are_whole(counts[2], 1, counts[1] - 1)) rep(1:2, c(counts[2], counts[1] - counts[2]))
  nodes <- pajek_vertices(sections$body[[starts[part]]], counts[1])
  nodes$attributes$type <- if (!is.null(modes)) modes == 2
  # Among several networks, nothing says whose a partition or a vector is.
  for (at in which(kinds == "vertices" & before %in% pajek_others[1:2] & length(starts) == 1)) {
    values <- sections$body[[at]]$text
    name <- c(setdiff(title_before[at], c("", names(nodes$attributes))), before[at])[1]
    nodes$attributes[[name]] <- if (length(values) == counts[1]) typed_attribute(values)
  }
  ties <- take(sections, kinds %in% pajek_ties & findInterval(seq_along(kinds), starts) == part)
  relations <- unique(grep("^:", vapply(ties$head, `[`, "", 1), value = TRUE))
  note <- if (length(relations) > 1) sprintf("Read its %d relations together.", length(relations))
  graph_ties("Pajek", nodes, nodes$attributes, pajek_edges(ties, nodes$id, modes), note, modes)
}

# Each section's `kind`, first `line`, the rest of that line as its `head`, and the words of its
# `body`.
pajek_sections <- function(text) {
  words <- as_words(split_cells(text, marks = "%"))
  # Times, such as [1-5], and the number of an edge's relation say nothing of the ties.
  is_time <- words$place > 2 & startsWith(words$text, "[")
  words <- take(words, !is_time & !(words$place == 1 & endsWith(words$text, ":")))
  words$place <- sequence(rle(words$row)$lengths)
  is_start <- words$place == 1 & startsWith(words$text, "*")
  starts <- take(words, is_start)
  kind <- tolower(substring(starts$text, 2))
  is_known <- kind %in% c("network", "vertices", pajek_others, pajek_ties)
  check_lines(!is_known, starts$line, starts$text, "Pajek", "for a section")
  section <- factor(cumsum(is_start), seq_along(kind))
  is_head <- words$row %in% starts$row
  list(
    kind = kind, line = starts$line, end = max(words$line),
    head = split(words$text[is_head & !is_start], section[is_head & !is_start]),
    body = lapply(split(which(!is_head), section[!is_head]), take, columns = words)
  )
}

pajek_edges <- function(sections, ids, modes) {
  found <- Map(sections$kind, sections$body, sections$line, f = function(kind, words, line) {
    if (kind == "matrix") {
      return(matrix_edges(words, ids, modes, "Pajek", line))
    }
    edges <- if (endsWith(kind, "list")) listed_edges(words) else paired_edges(words)
    c(edges, list(is_arc = rep(startsWith(kind, "arcs"), length(edges$line))))
  })
  edges <- sapply(c("from", "to", "weight", "line", "is_arc"), simplify = FALSE, function(part) {
    unlist(lapply(found, `[[`, part), use.names = FALSE)
  })
  edges[c("from", "to")] <- lapply(edges[c("from", "to")], function(ids) {
    numbers <- abs(as_numbers(ids))
    check_lines(is.na(numbers), edges$line, ids, "Pajek", "for a vertex's number")
    numbers
  })
  edges
}

# A number, a label, coordinates, a shape, and then keys with their values. Any may be left out.
pajek_vertices <- function(words, size) {
  first <- take(words, words$place == 1)
  listed <- as_numbers(first$text)
  # Some writers count from 0.
  ids <- seq_len(size) - (0 %in% listed)
  owner <- match(listed, ids)
  check_lines(
    is.na(owner) | duplicated(owner), first$line, first$text, "Pajek", "for a new vertex's number"
  )
  words$owner <- owner[cumsum(words$place == 1)]
  is_other <- words$place > 2 & (words$place > 5 | is.na(as_numbers(words$text)))
  rank_in_row <- function(is) cumsum(is) - c(0, cumsum(is))[match(words$row, words$row)]
  is_rest <- rank_in_row(is_other) > 0
  shapes <- c("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
  is_shape <- is_rest & rank_in_row(is_rest) == 1 & words$text %in% shapes
  is_value <- is_rest & !is_shape & rank_in_row(is_rest & !is_shape) %% 2 == 0
  words$key <- ifelse(is_rest, NA, c(NA, "label", "x", "y", "z")[words$place])
  words$key[is_shape] <- "shape"
  words$key[is_value] <- sub("^ic$", "color", words$text[which(is_value) - 1])
  words$value <- decode_entities(words$text)
  words$type <- ifelse(words$place == 2, "text", "number")
  attributes <- spread_fields(take(words, !is.na(words$key)), size)
  attributes$label <- if (!is.null(attributes$label)) {
    ifelse(attributes$label == "", id_text(ids), attributes$label)
  }
  list(id = ids, attributes = attributes)
}
