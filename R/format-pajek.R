# Pajek's networks and projects: sections, each under a line that starts with *.

read_pajek <- function(file) {
  words <- as_words(split_cells(file$text, marks = "%"))
  # Times, such as [1-5], and the number of an edge's relation say nothing of the ties.
  is_time <- words$place > 2 & startsWith(words$text, "[")
  words <- take(words, !is_time & !(words$place == 1 & endsWith(words$text, ":")))
  words$place <- sequence(rle(words$row)$lengths)
  is_start <- words$place == 1 & startsWith(words$text, "*")
  words$section <- cumsum(is_start)
  is_head <- words$row %in% words$row[is_start]
  heads <- split(words$text[is_head], words$section[is_head])
  kinds <- tolower(substring(words$text[is_start], 2))
  body <- function(sections) take(words, !is_head & words$section %in% sections)
  lines <- words$line[is_start]

  others <- c("partition", "vector", "permutation", "cluster", "hierarchy")
  ties <- c("edges", "arcs", "edgeslist", "arcslist", "matrix")
  check_lines(!kinds %in% c("network", "vertices", others, ties), lines, words$text[is_start], "Pajek", "for a section")
  before <- c("", kinds)[seq_along(kinds)]
  starts <- which(kinds == "vertices" & !before %in% others)
  if (!any(kinds %in% ties) || length(starts) == 0) {
    abort_file(sprintf("It ends at line %d without *Vertices and *Edges or *Arcs, so it was cut short.", max(words$line)))
  }
  title <- function(section) paste(heads[[section]][-1], collapse = " ")
  titles <- vapply(starts, function(start) if (before[start] == "network") title(start - 1) else "", "")
  start <- starts[choose_part(file$part, titles)]
  counts <- as_numbers(heads[[start]][2:3])
  check_lines(!are_whole(counts[1], 0), lines[start], heads[[start]][2], "Pajek", "for the number of vertices")
  check_node_count(counts[1], bytes = 600)
  modes <- if (are_whole(counts[2], 1, counts[1] - 1)) rep(1:2, c(counts[2], counts[1] - counts[2]))
  nodes <- pajek_vertices(body(start), counts[1])
  for (section in which(kinds == "vertices" & before %in% others[1:2] & length(starts) == 1)) {
    values <- body(section)$text
    name <- c(setdiff(title(section - 1), c("", names(nodes$attributes))), kinds[section - 1])[1]
    nodes$attributes[[name]] <- if (length(values) == counts[1]) typed_attribute(values)
  }

  sections <- which(kinds %in% ties & findInterval(seq_along(kinds), starts) == match(start, starts))
  by_section <- split(which(!is_head), factor(words$section[!is_head], sections))
  edges <- Map(by_section, sections, f = function(at, section) {
    words <- take(words, at)
    if (kinds[section] == "matrix") {
      return(matrix_edges(words, nodes$id, modes, "Pajek", lines[section]))
    }
    edges <- if (endsWith(kinds[section], "list")) listed_edges(words) else paired_edges(words)
    c(edges, list(is_arc = rep(startsWith(kinds[section], "arcs"), length(edges$line))))
  })
  edges <- sapply(c("from", "to", "weight", "line", "is_arc"), simplify = FALSE, function(part) {
    unlist(lapply(edges, `[[`, part), use.names = FALSE)
  })
  edges[c("from", "to")] <- lapply(edges[c("from", "to")], function(ids) {
    numbers <- abs(as_numbers(ids))
    check_lines(is.na(numbers), edges$line, ids, "Pajek", "for a vertex's number")
    numbers
  })
  relations <- unique(grep("^:", vapply(heads[sections], `[`, "", 2), value = TRUE))
  note <- if (length(relations) > 1) sprintf("Read its %d relations together.", length(relations))
  graph_ties("Pajek", nodes, nodes$attributes, edges, note, modes)
}

# A number, a label, coordinates, a shape, and then keys with their values. Any may be left out.
pajek_vertices <- function(words, size) {
  first <- take(words, words$place == 1)
  listed <- as_numbers(first$text)
  # Some writers count from 0.
  ids <- seq_len(size) - (0 %in% listed)
  owner <- match(listed, ids)
  check_lines(is.na(owner) | duplicated(owner), first$line, first$text, "Pajek", "for a new vertex's number")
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
  attributes$label <- if (!is.null(attributes$label)) ifelse(attributes$label == "", id_text(ids), attributes$label)
  list(id = ids, attributes = attributes)
}
