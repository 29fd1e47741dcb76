# Node ids: which are sound, and how they become names.

is_id_type <- function(ids) {
  (is.character(ids) || is.factor(ids) || is.numeric(ids) || all(is.na(ids))) && is.atomic(ids)
}

# Whole numbers keep every digit: 100000 is never "1e+05".
id_text <- function(ids) {
  ids <- plain_ids(ids)
  if (!is.numeric(ids)) {
    return(enc2utf8(as.character(ids)))
  }
  # R writes up to 15 digits exactly, and only when their text is first needed. It keeps the
  # `scipen` of this call for that, also in a saved file.
  if (is.integer(ids) || are_whole(ids, 1 - 1e15, 1e15 - 1)) {
    return(rlang::with_options(as.character(ids), scipen = 99))
  }
  text <- sprintf("%.0f", ids + 0)
  other <- which(is.na(ids) | ids != trunc(ids))
  text[other] <- as.character(ids[other])
  text
}

is_blank <- function(values) {
  if (is.factor(values)) {
    values <- as.character(values)
  }
  if (is.character(values)) is.na(values) | !nzchar(values) else is.na(values)
}

# `locate(i)` says where id i is.
check_ids <- function(ids, locate, hint = NULL) {
  refuse <- function(i, problem, hint) {
    abort_ddsbm("network", c("The id at {locate(i)} {problem}.", i = if (!is.null(hint)) "{hint}"))
  }
  if (!is_id_type(ids)) {
    refuse(1, paste("is of class", class(ids)[1]), "Ids must be text, factors or whole numbers.")
  }
  ids <- plain_ids(ids)
  blank <- match(TRUE, is_blank(ids))
  if (!is.na(blank)) {
    refuse(blank, "is missing", hint)
  }
  if (is.double(ids) && length(ids) > 0) {
    if (max(ids, -min(ids)) >= 2^53) {
      refuse(which.max(abs(ids)), "is too large to have kept its digits", "Give the ids as text.")
    }
    fraction <- match(TRUE, ids != trunc(ids))
    if (!is.na(fraction)) {
      refuse(
        fraction, paste("is", ids[fraction], "and not a whole number"),
        "If the column holds weights, name it `weight`. If it does hold ids, give them as text."
      )
    }
  }
  ids
}

# Whether R's functions for text will take it.
is_readable <- function(text) {
  validEnc(text) & Encoding(text) != "bytes"
}

# By default names marked as bytes pass: only edge lists refuse them.
check_encoding <- function(names, broken = !validEnc(names)) {
  if (any(broken)) {
    abort_ddsbm("network", c(
      "The id {encodeString(names[broken][1], quote = '\"')} is not valid text.",
      i = "Read the data with its right encoding, or let {.fn ddsbm_read} read the file."
    ))
  }
  names
}

# The names of all nodes, each once, as `source` lists them.
check_names <- function(ids, source) {
  ids <- check_ids(ids, function(i) paste("position", i, "of", source))
  names <- id_text(if (is.character(ids)) check_encoding(ids) else ids)
  twice <- anyDuplicated(names)
  if (twice > 0) {
    abort_ddsbm("network", c(
      "The name {quoted(names[twice])} is in {source} twice, at positions
       {match(names[twice], names)} and {twice}.",
      i = "Give each node a name of its own."
    ))
  }
  as.vector(names)
}

# Ids that differ only in how they were typed are different nodes, which may be a surprise.
lookalike_note <- function(names) {
  twins <- rust_find_lookalikes(names)
  if (nrow(twins) > 0) {
    sprintf(
      "Kept %s and %s as different nodes, though they look alike (%s in all).",
      quoted(names[twins[1, 1]]), quoted(names[twins[1, 2]]), counted(nrow(twins), "such id")
    )
  }
}

# For an error about a name that is not among `names`.
lookalike_hint <- function(name, names) {
  names <- c(name, names)
  twins <- rust_find_lookalikes(enc2utf8(names))
  twin <- names[twins[twins[, 1] == 1, 2]]
  if (length(twin) > 0) {
    sprintf("%s looks like %s, but is typed differently.", quoted(twin[1]), quoted(name))
  }
}

# A spreadsheet saves 1234567890123456 as 1.23457E+15, and the next id likewise.
rounded_id_note <- function(names) {
  found <- grep("^-?[0-9]([.,][0-9]+)?[eE][+][0-9]+$", names, perl = TRUE, value = TRUE)
  if (length(found) > 0) {
    sprintf(
      "Took %s for a node's name (%s in all). If it is a rounded number, nodes may have merged: %s",
      quoted(found[1]), counted(length(found), "such id"), "save the ids as text."
    )
  }
}

# In a file these may be names, or what a program wrote for a missing value.
missing_value_note <- function(names) {
  marks <- c("NA", "NaN", "nan", "N/A", "n/a", "#N/A", "NULL", "null", "None", "\\N", ".", "-", "?")
  found <- names[names %in% marks]
  if (length(found) > 0) {
    sprintf("Took %s for a node's name, not for a missing value.", toString(quoted(found)))
  }
}

abort_if_in_both_modes <- function(names, network, arg) {
  twice <- if (!is.null(network$modes)) intersect(names, network$nodes[duplicated(network$nodes)])
  if (length(twice) > 0) {
    abort_ddsbm("ambiguous", c(
      "{.arg {arg}} cannot go by name, as {quoted(twice[1])} names a node in each mode.",
      i = "Give the two modes different names."
    ))
  }
}

# Positions from names, or from numbers, which are read as names too. A name in both modes is that
# of `mode`.
node_positions <- function(ids, network, arg, mode = NULL) {
  if (!is_id_type(ids)) {
    abort_argument(arg, "node names", ids)
  }
  text <- id_text(ids)
  if (is.null(mode)) {
    abort_if_in_both_modes(text, network, arg)
  }
  in_mode <- match(text, replace(network$nodes, network$modes != mode, NA), incomparables = NA)
  positions <- ifelse(is.na(in_mode), match(text, network$nodes), in_mode)
  if (anyNA(positions)) {
    unknown <- unique(text[is.na(positions)])
    hint <- lookalike_hint(unknown[1], network$nodes)
    abort_ddsbm("argument", c(
      "{.arg {arg}} names nodes that are not in the network: {list_within(quoted(unknown), 60)}.",
      i = if (!is.null(hint)) "{hint}",
      i = "Numbers are read as names, not positions. The names start
           {list_within(quoted(utils::head(network$nodes)), 40)}."
    ))
  }
  as.integer(positions)
}
