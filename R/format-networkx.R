# NetworkX's edge list: two nodes and a dictionary on each line, as in "a b {'weight': 2}". Only the
# weight and the sign are kept.

# Passes over a line's nodes, up to the brace that opens its dictionary.
before_dict <- "(*ANYCRLF)(?m)^(?>.*?[ \t,;|](?=\\{['}]))\\K"
dict_pattern <- paste0(before_dict, "\\{.*\\}[ \t]*$")

# If its lines end in dictionaries, the `file` with weights in their place. It then `has_dicts`, a
# known `separator` and no header.
with_dict_weights <- function(file) {
  lines <- grep("^\\s*[^#\\s]", file$top, perl = TRUE, value = TRUE)
  if (length(lines) == 0 || !all(grepl(dict_pattern, utils::head(lines, 20), perl = TRUE))) {
    return(file)
  }

  # What parts the dictionary from the nodes parts the nodes too.
  nodes <- sub(dict_pattern, "", lines[1], perl = TRUE)
  file$separator <- sub(".*([\t,;|]) *$|.*( )$", "\\1\\2", nodes, perl = TRUE)
  file$text <- dicts_as_weights(file$text)
  file$dict_note <- unused_keys_note(lines)
  file$has_dicts <- TRUE
  file$header <- FALSE
  file
}

networkx_ties <- function(table, format) {
  odd <- match(TRUE, table$width != 3)
  if (!is.na(odd)) {
    refuse(
      "file", "Line {table$number[odd]} does not split into two nodes and a dictionary.",
      "If the nodes are tuples or have spaces in their names, give NetworkX's `write_edgelist()` a
       tab as its `delimiter`.",
      "Otherwise the file may be cut short."
    )
  }

  names(table$columns) <- c("from", "to", "weight")
  table_ties(table, format)
}

# An edge without a weight has 1.
dicts_as_weights <- function(text) {
  string <- "'(?:[^'\\\\\r\n]|\\\\.)*+'|\"(?:[^\"\\\\\r\n]|\\\\.)*+\""
  # Strings and inner dictionaries are passed whole, as they may have a weight of their own.
  passed <- paste0("(", string, "|\\{(?1)*+\\}|[^{}'\"\r\n])*?")
  weight <- "'weight': (?:np[.]\\w+[(])?(-?)([^,)}\r\n]+)"

  weighted <- paste0("\\{", passed, weight, ".*\\}[ \t]*$")
  is_negative <- paste0(before_dict, "(?=\\{", passed, "'sign': (?:np[.]\\w+[(]|')?(?:-|neg))")

  # By characters, each match in UTF-8 would cost a pass over the whole text.
  rewritten <- function(text, pattern, by) gsub(pattern, by, text, perl = TRUE, useBytes = TRUE)
  text <- rewritten(text, paste0(is_negative, weighted), "-\\4")
  text <- rewritten(text, paste0(is_negative, "\\{.*\\}[ \t]*$"), "-1")
  text <- rewritten(text, paste0(before_dict, weighted), "\\2\\3")
  text <- rewritten(text, dict_pattern, "1")
  Encoding(text) <- "UTF-8"
  text
}

unused_keys_note <- function(lines) {
  keys <- unlist(regmatches(lines, gregexpr("[{ ]'\\K[^']*(?=':)", lines, perl = TRUE)))
  unused <- setdiff(keys, c("weight", "sign"))
  note <- "Did not use %s, in the braces. Only \"weight\" and \"sign\" are read."
  if (length(unused) > 0) sprintf(note, list_within(quoted(unused), 60))
}
