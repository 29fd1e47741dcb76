# What the formats that list nodes and then edges have in common.

# * `nodes` has each node's `id` and `line`, and perhaps `is_box`: whether it only frames others.
# * `attributes` are named columns for the nodes, from which they get their names.
# * `edges` has each edge's `from`, `to`, `line`, `is_arc` and `weight`, which may be NA for 1.
# A `line` may be a function of the position, where finding it is costly.
graph_ties <- function(format, nodes, attributes, edges, notes = NULL, modes = NULL) {
  line_of <- function(items, i) if (is.function(items$line)) items$line(i) else items$line[i]
  refuse <- function(is_bad, items, cells, problem) {
    bad <- match(TRUE, is_bad)
    if (!is.na(bad)) check_lines(TRUE, line_of(items, bad), cells[bad], format, problem)
  }
  refuse(is.na(nodes$id), nodes, nodes$id, "for a node's id")
  refuse(duplicated(nodes$id), nodes, nodes$id, "for the id of a second node")
  ends <- lapply(edges[c("from", "to")], match, nodes$id)
  unknown <- ifelse(is.na(ends$from), edges$from, edges$to)
  refuse(
    is.na(ends$from + ends$to), edges, unknown, "for an end of an edge, and that is no node's id"
  )
  size <- length(nodes$id)
  is_kept <- !(nodes$is_box %||% FALSE) | tabulate(unlist(ends, use.names = FALSE), size) > 0
  if (!all(is_kept)) {
    ends <- lapply(ends, function(end) cumsum(is_kept)[end])
    attributes <- take(attributes, is_kept)
    notes <- c(
      notes,
      sprintf("Left out %s without edges.", counted(sum(!is_kept), "group box", "group boxes"))
    )
  }
  modes <- modes %||%
    type_modes(attributes[["type"]] %||% attributes[["bipartite"]], do.call(cbind, ends))
  naming <- choose_names(attributes, modes)
  # Among arcs, an edge is an arc each way.
  is_arc <- rep_len(edges$is_arc, length(ends$from))
  is_directed <- any(edges$is_arc)
  back <- if (is_directed) which(!is_arc & ends$from != ends$to)
  origin <- c(seq_along(is_arc), back)
  new_ties(
    new_pairs(c(ends$from, ends$to[back]), c(ends$to, ends$from[back])), sum(is_kept), naming$names,
    weights = replace(edges$weight, is_blank(edges$weight), 1)[origin],
    direction = if (is_directed) "directed" else "none", modes = modes,
    locate = function(i) paste("line", line_of(edges, origin[i])),
    attributes = attributes[!names(attributes) %in% c("name", naming$attribute)],
    notes = c(notes, attr(attributes, "note"), naming$note)
  )
}

# The first of name, label and id that tells apart all nodes, or those of each mode.
choose_names <- function(attributes, modes) {
  note <- NULL
  for (attribute in intersect(c("name", "label", "Label", "id"), names(attributes))) {
    values <- attributes[[attribute]]
    if (!any(is_blank(values)) &&
          !any(tapply(values, modes %||% rep(1, length(values)), anyDuplicated) > 0)) {
      return(list(attribute = attribute, names = id_text(values), note = note))
    }
    if (!all(is_blank(values))) {
      note <- sprintf(
        "Did not name the nodes by their %s, as some are missing or repeated.", attribute
      )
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
  distinct <- unique(fields$key)
  key <- c(intersect(keys, distinct), distinct[tolower(distinct) %in% keys])[1]
  at <- which(fields$key == key)
  fields$value[at][match(seq_len(size), fields$owner[at])]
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

# The `words` are the cells of a matrix, row by row. With `modes` its rows are the first mode.
# `cells` says which of them are given, if not all.
matrix_edges <- function(words, ids, modes, format, line, cells = NULL, is_half = FALSE) {
  size <- if (is.null(modes)) rep(length(ids), 2) else tabulate(modes)
  if (length(words$text) != if (is.null(cells)) prod(size) else length(cells)) {
    problem <- "It is not valid %s: the matrix at line %d has %s for its %d rows and %d columns."
    found <- counted(length(words$text), "cell")
    abort_file(sprintf(problem, format, line, found, size[1], size[2]), "It may be cut short.")
  }
  values <- as_numbers(words$text)
  at <- which(!values %in% 0)
  cell <- (if (is.null(cells)) at else cells[at]) - 1
  from <- cell %/% size[2] + 1
  to <- cell %% size[2] + 1 + length(ids) - size[2]
  mirror <- match((to - 1) * size[2] + from - 1, cell)
  is_symmetric <- is.null(modes) && identical(values[at], values[at][mirror])
  edges <- list(from = ids[from], to = ids[to], weight = words$text[at], line = words$line[at])
  edges$is_arc <- rep(is.null(modes) && !is_half && !is_symmetric, length(at))
  take(edges, !is_symmetric | from <= to)
}

# Numbered entities, and those of XML and Latin-1, which GML and Pajek use.
decode_entities <- function(text) {
  coded <- grep("&#?\\w+;", text, perl = TRUE)
  found <- gregexpr("&#?\\w+;", text[coded], perl = TRUE)
  regmatches(text[coded], found) <- lapply(regmatches(text[coded], found), function(entities) {
    inner <- gsub("[&;]", "", entities)
    number <- ifelse(
      grepl("^#x", inner), strtoi(substring(inner, 3), 16), strtoi(substring(inner, 2), 10)
    )
    code <- ifelse(startsWith(inner, "#"), number, entity_codes[inner])
    decoded <- intToUtf8(replace(code, which(code < 1 | code > 0x10ffff), NA), multiple = TRUE)
    ifelse(is.na(decoded), entities, decoded)
  })
  text
}

entity_codes <- c(quot = 34, amp = 38, apos = 39, lt = 60, gt = 62, stats::setNames(160:255, scan(
  what = "", quiet = TRUE, text = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo
  not shy reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12
  frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave
  Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml
  Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml
  igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute
  ucirc uuml yacute thorn yuml"
)))
