# GML, GraphML and Pajek through igraph, and MatrixMarket through Matrix.

graph_file_ties <- function(lines, format) {
  if (format == "pajek") {
    check_pajek(lines)
  }
  # The text is UTF-8 by now, whatever it declares.
  lines[1] <- sub("^(<\\?xml[^>]*?)\\s+encoding=[\"'][^\"']*[\"']", "\\1", lines[1], perl = TRUE)
  title <- c(gml = "GML", graphml = "GraphML", pajek = "Pajek")[[format]]
  guarded <- guard_numbers(if (format == "graphml") lines else trimws(lines), format)
  graph <- with_temporary_file(guarded$lines, function(path) {
    with_reader(title, igraph::read_graph(path, format))
  })
  attributes <- lapply(guarded$restore(igraph::vertex_attr(graph)), function(values) {
    if (is.character(values)) file_text(values, format) else values
  })
  naming <- choose_names(attributes)
  attributes[c("name", naming$attribute)] <- NULL
  igraph::vertex_attr(graph) <- c(attributes, if (!is.null(naming$names)) list(name = naming$names))

  ties <- igraph_ties(graph)
  ties$weights <- file_weights(guarded$restore(igraph::edge_attr(graph)), format)
  ties$notes <- naming$note
  ties
}

# In these formats an edge may leave its weight out.
file_weights <- function(attributes, format) {
  weights <- attributes[[weight_attribute(names(attributes))]]
  if (format == "gml") {
    weights <- weights %||% attributes[["value"]]
  }
  if (is.double(weights)) {
    weights[is.nan(weights)] <- 1
  } else if (is.character(weights)) {
    weights[is_blank(weights)] <- "1"
  }
  weights
}

check_pajek <- function(lines) {
  sections <- grep("^\\s*[*]", lines, value = TRUE, perl = TRUE)
  vertices <- grep("^\\s*[*]vertices", sections, ignore.case = TRUE, value = TRUE)
  counts <- suppressWarnings(as.double(sub("^\\s*\\S+\\s+(\\S+).*", "\\1", vertices)))
  check_limit(max(counts, 0, na.rm = TRUE), "nodes")
  if (!any(grepl("^\\s*[*](edges|arcs|matrix)", sections, ignore.case = TRUE))) {
    abort_file(
      sprintf("It ends at line %d without *Edges or *Arcs, so it was cut short.", length(lines))
    )
  }
}

file_text <- function(values, format) {
  Encoding(values) <- "UTF-8"
  if (format == "graphml") {
    return(values)
  }
  # From version 2, igraph decodes GML's named entities itself.
  named <- if (format == "gml" && utils::packageVersion("igraph") < "2.0.0") {
    c(quot = "\"", amp = "&", lt = "<", gt = ">", apos = "'")
  }
  coded <- which(grepl("&", values, fixed = TRUE))
  pattern <- paste0("&(", paste(c("#[0-9]{1,6}", names(named)), collapse = "|"), ");")
  found <- gregexpr(pattern, values[coded])
  regmatches(values[coded], found) <- lapply(regmatches(values[coded], found), function(entities) {
    inner <- gsub("[&#;]", "", entities)
    numbered <- intToUtf8(suppressWarnings(as.integer(inner)), multiple = TRUE)
    ifelse(inner %in% names(named), named[inner], ifelse(is.na(numbered), entities, numbered))
  })
  values
}

# The first of name, label and id that tells all nodes apart.
choose_names <- function(attributes) {
  note <- NULL
  for (attribute in intersect(c("name", "label", "Label", "id"), names(attributes))) {
    values <- attributes[[attribute]]
    if (all(!is_blank(values)) && !anyDuplicated(values)) {
      return(list(attribute = attribute, names = id_text(values), note = note))
    }
    if (any(!is_blank(values))) {
      note <- sprintf(
        "Did not name the nodes by their %s, as some are missing or repeated.", attribute
      )
    }
  }
  list(note = note)
}

matrix_market_ties <- function(lines, format) {
  body <- which(grepl("^\\s*[^%\\s]", lines, perl = TRUE))
  banner <- strsplit(tolower(trimws(lines[1])), "\\s+")[[1]]
  size <- suppressWarnings(as.double(strsplit(trimws(lines[body[1]]), "\\s+")[[1]]))
  is_dense <- identical(banner[3], "array")
  if (length(size) != 3 - is_dense || !are_whole(size, 0)) {
    abort_file("It is not valid MatrixMarket: the line with its sizes is missing or broken.")
  }
  check_limit(max(size[1:2]), "nodes")
  is_half <- !identical(banner[5], "general")
  declared <- if (!is_dense) size[3] else if (is_half) choose(size[1] + 1, 2) else prod(size)
  check_limit(declared, "edges")
  if (length(body) - 1 != declared) {
    abort_file(
      sprintf("Line %d declares %.0f entries, but %d follow.", body[1], declared, length(body) - 1),
      "The file may be cut short."
    )
  }
  x <- with_reader("MatrixMarket", is_strict = TRUE, if (is_dense) {
    dense_matrix_market(scan(text = lines[body[-1]], quiet = TRUE), size, is_half)
  } else {
    header <- paste(c("%%MatrixMarket", banner[-1]), collapse = " ")
    with_temporary_file(c(header, lines[body]), Matrix::readMM)
  })
  if (format == "incidence") incidence_ties(x) else adjacency_ties(x)
}

# `Matrix::readMM()` lacks this layout: the columns in turn, or their lower halves.
dense_matrix_market <- function(values, size, is_half) {
  if (!is_half) {
    return(matrix(values, size[1], size[2]))
  }
  x <- matrix(0, size[1], size[1])
  x[lower.tri(x, diag = TRUE)] <- values
  as.matrix(Matrix::forceSymmetric(x, "L"))
}
