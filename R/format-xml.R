# What GraphML and GEXF share: the document, its elements whatever their prefix, and their lines.

read_xml_graph <- function(file) {
  need_package("xml2", "to read GraphML and GEXF")
  check_memory(40 * nchar(file$text, "bytes"), "Parsing its XML", file_way_out)
  root <- regmatches(
    file$text,
    regexpr("<(\\w+:)?\\K(graphml|gexf)(?=[\\s>/])", file$text, perl = TRUE, useBytes = TRUE)
  )
  if (length(root) == 0) {
    abort_file(
      "It is XML or HTML, but neither GraphML nor GEXF.", "Export it as GraphML, GML or CSV."
    )
  }
  format <- c(graphml = "GraphML", gexf = "GEXF")[[root]]
  # A few entities can unfold into gigabytes.
  if (grepl("<!ENTITY", file$text, fixed = TRUE)) {
    abort_file("Its XML defines entities of its own.", "Export it again without them.")
  }
  document <- parse_xml(file$text, format)
  graphs <- xml_all(document, "/*/{graph}")
  if (length(graphs) == 0) {
    abort_file(sprintf("Its %s has no <graph>.", format))
  }
  graph <- graphs[[choose_part(file$part, xml2::xml_attr(graphs, "id"))]]
  # The line of element `i` of that `name` in the graph, by counting its tags in the text.
  line_finder <- function(name) {
    function(i) {
      before <- length(xml_all(graph, sprintf("preceding::{%s}", name)))
      pattern <- sprintf(
        "(?s)(<!--.*?-->|<!\\[CDATA\\[.*?]]>)(*SKIP)(*FAIL)|<(\\w+:)?%s[\\s/>]", name
      )
      line_at(
        file$text, gregexpr(pattern, file$text, perl = TRUE, useBytes = TRUE)[[1]][before + i]
      )
    }
  }
  if (format == "GEXF") gexf_ties(graph, line_finder) else graphml_ties(graph, line_finder)
}

parse_xml <- function(text, format) {
  parse <- function(bytes) {
    document <- function() {
      xml2::read_xml(bytes, "UTF-8", options = c("NOBLANKS", "NONET", "IGNORE_ENC"))
    }
    tryCatch(suppressWarnings(document()), error = conditionMessage)
  }
  # Nothing may stand before a declaration, and the text is UTF-8 by now, whatever that says.
  bytes <- charToRaw(sub("^(\\s*)<\\?xml[^>\r\n]*>", "\\1", text, perl = TRUE))
  found <- parse(bytes)
  if (!is.character(found)) {
    return(found)
  }
  # xml2 does not say where: it is the end of the shortest start that fails in the same way.
  ends <- c(0, which(bytes == 10), length(bytes))
  range <- if (grepl("Premature end|EndTag", found)) length(ends) - 1:0 else c(1, length(ends))
  while (diff(range) > 1) {
    middle <- sum(range) %/% 2
    range[1 + identical(parse(bytes[seq_len(ends[middle])]), found)] <- middle
  }
  line <- line_at(rawToChar(bytes), ends[range[2]])
  abort_file(sprintf("It is not valid %s at line %d, or it was cut short.", format, line), found)
}

# In `path`, {name} stands for an element of that name in any namespace.
xml_all <- function(parent, path) {
  xml2::xml_find_all(parent, gsub("\\{(\\w+)\\}", "*[local-name()='\\1']", path), ns = character())
}

# The elements `inner` that pass `test`, each with its `owner` among the graph's elements `outer`.
xml_owned <- function(graph, outer, inner, test) {
  path <- sprintf(
    "descendant::*[local-name()='%s' or (local-name()='%s' and %s)]", outer, inner, test
  )
  found <- xml_all(graph, path)
  is_outer <- xml2::xml_name(found) == outer
  list(outer = found[is_outer], inner = found[!is_outer], owner = cumsum(is_outer)[!is_outer])
}

xml_types <- function(declared) {
  is_number <- declared %in% c("int", "integer", "long", "float", "double", "short", "byte")
  ifelse(is_number, "number", ifelse(declared %in% "boolean", "logical", "text"))
}

# The fields of `items`, whose inner elements have a `value` for one of the declared `keys`.
xml_fields <- function(items, key, value, keys) {
  at <- match(key, keys$id)
  take(
    list(owner = items$owner, key = keys$name[at], value = value, type = keys$type[at]), !is.na(at)
  )
}

# The declared `elements`, each with its `id`, `name`, `type` and default `value`.
xml_keys <- function(elements, name, type) {
  id <- xml2::xml_attr(elements, "id")
  name <- xml2::xml_attr(elements, name)
  list(
    id = id, name = ifelse(is_blank(name), id, name),
    type = xml_types(xml2::xml_attr(elements, type)),
    value = xml2::xml_text(
      xml2::xml_find_first(elements, "*[local-name()='default']", ns = character()), trim = TRUE
    )
  )
}

xml_weights <- function(fields, keys, size) {
  default <- keys$value[tolower(keys$name) == "weight"][1]
  weights <- field_values(fields, "weight", size)
  replace(weights, is.na(weights), default)
}
