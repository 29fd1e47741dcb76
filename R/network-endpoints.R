# From two columns of ids to named nodes, in order, and the pairs that join them.
# Rust passes over the rows, and all that R does is done once for each distinct id.

# Gives `names`, `pairs` and perhaps a `note`; or NULL unless the ids are sound and of one kind.
index_endpoints <- function(ends) {
  ends <- lapply(ends, plain_ids)
  kinds <- vapply(ends, id_kind, "")
  if (all(kinds == "numbers")) {
    name_numbers(rust_index_numbers(ends[[1]], ends[[2]]))
  } else if (all(kinds == "text")) {
    name_text(rust_index_text(ends[[1]], ends[[2]]))
  }
}

id_kind <- function(ids) {
  if (is.factor(ids) && is.character(levels(ids))) {
    return("text")
  }
  if (is.object(ids)) {
    return("other")
  }
  switch(typeof(ids), character = "text", integer = , double = "numbers", "other")
}

name_numbers <- function(index) {
  if (anyNA(index$ids)) {
    return(NULL)
  }
  list(names = id_text(index$ids), pairs = index$pairs)
}

name_text <- function(index) {
  ids <- index$ids
  all_are <- rust_describe_text(ids)
  if (!all_are$filled) {
    return(NULL)
  }
  if (!all_are$ascii) {
    ids <- merge_encodings(check_encoding(ids, !is_readable(ids)), index$pairs)
  }
  # Names of nothing but digits cannot look alike.
  list(names = ids, pairs = index$pairs, note = if (!index$are_numbers) lookalike_note(ids))
}

# One name in two encodings has been two ids so far. Changes `pairs` to match.
merge_encodings <- function(ids, pairs) {
  text <- enc2utf8(ids)
  if (rlang::is_reference(text, ids)) {
    return(ids)
  }
  names <- unique(text)
  rust_renumber(pairs, match(text, names))
  names
}
