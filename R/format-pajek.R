# Pajek's networks and projects: sections, each under a line that starts with *.

pajek_others <- c("partition", "vector", "permutation", "cluster", "hierarchy")
pajek_links <- c("edges", "arcs", "edgeslist", "arcslist", "matrix")

read_pajek <- function(file) {
  sections <- pajek_sections(file$text)
  kinds <- sections$kind
  before <- c("", kinds)[seq_along(kinds)]
  title_before <- c("", vapply(sections$head, paste, "", collapse = " "))[seq_along(kinds)]
  starts <- which(kinds == "vertices" & !before %in% pajek_others)
  if (!any(kinds %in% pajek_links) || length(starts) == 0) {
    abort_invalid("Pajek", "It needs *Vertices, and then *Edges or *Arcs.", sections$end)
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
  ties <- take(sections, kinds %in% pajek_links & findInterval(seq_along(kinds), starts) == part)
  relations <- unique(grep("^:", vapply(ties$head, `[`, "", 1), value = TRUE))
  note <- if (length(relations) > 1) sprintf("Read its %d relations together.", length(relations))
  graph_ties("Pajek", nodes, nodes$attributes, pajek_edges(ties, nodes$id, modes), note, modes)
}

# Each section's `kind`, first `line`, the rest of that line as its `head`, and the words of its
# `body`.
pajek_sections <- function(text) {
  words <- as_words(split_cells(text, marks = "%"))
  # Times, such as [1-5, 8], and the number of an edge's relation say nothing of the ties.
  is_time <- words$place > 2 & matches(words$text, "^\\[|^[0-9*-]+[],]$")
  words <- take(words, !is_time & !(words$place == 1 & endsWith(words$text, ":")))
  words$place <- sequence(rle(words$row)$lengths)
  is_start <- words$place == 1 & startsWith(words$text, "*")
  starts <- take(words, is_start)
  kind <- tolower(substring(starts$text, 2))
  is_known <- kind %in% c("network", "vertices", pajek_others, pajek_links)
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
      sides <- if (is.null(modes)) list(ids, ids) else split(ids, modes)
      is_arc <- if (is.null(modes)) NA else FALSE
      return(matrix_edges(words, sides[[1]], sides[[2]], "Pajek", line, is_arc))
    }
    edges <- if (endsWith(kind, "list")) listed_edges(words) else paired_edges(words)
    c(edges, list(is_arc = rep(startsWith(kind, "arcs"), length(edges$line))))
  })
  edges <- do.call(Map, c(c, unname(found)))
  edges[c("from", "to")] <- lapply(edges[c("from", "to")], function(ids) {
    numbers <- abs(as_numbers(ids))
    check_lines(is.na(numbers), edges$line, ids, "Pajek", "for a vertex's number")
    numbers
  })
  edges
}

# A number, a label, and then in any order coordinates, a shape, and keys with their values.
pajek_vertices <- function(words, size) {
  first <- take(words, words$place == 1)
  listed <- as_numbers(first$text)
  # Some writers count from 0.
  ids <- seq_len(size) - (0 %in% listed)
  owner <- match(listed, ids)
  is_bad <- is.na(owner) | duplicated(owner)
  check_lines(is_bad, first$line, first$text, "Pajek", "for a new vertex's number")
  words$owner <- owner[cumsum(words$place == 1)]
  shapes <- "^(ellipse|circle|box|diamond|triangle|cross|empty|house|man|woman)$"
  is_shape <- words$place > 2 & matches(words$text, shapes)
  is_word <- words$place > 2 & !is_shape & is.na(as_numbers(words$text))
  is_key <- is_word & sequence(rle(is_word)$lengths) %% 2 == 1
  is_value <- words$place > 3 & c(FALSE, is_key)[seq_along(is_key)]
  is_axis <- words$place > 2 & !(is_word | is_shape | is_value)
  words$key <- ifelse(is_shape, "shape", c(NA, "label")[words$place])
  words$key[is_axis] <- c("x", "y", "z")[sequence(rle(words$row[is_axis])$lengths)]
  words$key[is_value] <- sub("^ic$", "color", words$text[which(is_value) - 1])
  words$value <- rust_decode_entities(words$text)
  words$type <- ifelse(words$place == 2, "text", "number")
  attributes <- spread_fields(take(words, !is.na(words$key)), size)
  attributes$label <- if (!is.null(attributes$label)) {
    ifelse(attributes$label == "", id_text(ids), attributes$label)
  }
  list(id = ids, attributes = attributes)
}
