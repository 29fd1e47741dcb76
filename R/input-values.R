# Ids and numbers, from columns of any class and as people type them.

take <- function(columns, at) {
  lapply(columns, `[`, at)
}

is_blank <- function(values) {
  if (is.factor(values) && length(values) > nlevels(values)) {
    return(is_blank(levels(values))[values] | is.na(values))
  }
  values <- if (is.factor(values)) as.character(values) else values
  if (is.character(values)) is.na(values) | !nzchar(values) else is.na(values)
}

# The distinct `values`, where each comes `first`, and the `codes` of all among them. Rust passes
# over the rows, so that R checks, parses and names each value once.
distinct <- function(values) {
  found <- rust_distinct(values)
  c(found, list(values = values[found$first]))
}

by_distinct <- function(values, transform) {
  found <- distinct(values)
  transform(plain_text(found$values))[found$codes]
}

matches <- function(values, pattern) {
  by_distinct(values, function(text) grepl(pattern, text, perl = TRUE))
}

# `readRDS()` does not load a class's package, and without its methods `[` drops the class.
load_methods <- function(values) {
  if (inherits(values, "integer64")) {
    need_package("bit64", "to read 64-bit integers")
  }
  if (inherits(values, "haven_labelled_spss")) {
    requireNamespace("haven", quietly = TRUE)
  }
  values
}

# Here and below, what the class counts as missing, as SPSS does with codes such as 99, becomes NA.
plain_text <- function(values) {
  replace(as.character(load_methods(values)), is.na(values), NA)
}

plain_numbers <- function(values) {
  load_methods(values)
  numbers <- tryCatch(
    suppressWarnings(as.double(values)),
    error = function(error) as.double(unclass(values))
  )
  replace(numbers, is.na(values), NA)
}

# Ids ----------------------------------------------------------------------------------------------

is_id_type <- function(ids) {
  (is.character(ids) || is.factor(ids) || is.numeric(ids) || all(is.na(ids))) && is.atomic(ids)
}

# Plain numbers or text.
plain_ids <- function(ids) {
  if (!is.object(ids)) {
    return(ids)
  }
  numbers <- if (is.numeric(ids)) plain_numbers(ids)
  if (is.null(numbers) || needs_own_text(ids, numbers)) plain_text(ids) else numbers
}

# Most classes leave their text to R, which writes 100000 as "1e+05". Some spell it themselves, as
# hexadecimal and Roman numerals do.
needs_own_text <- function(ids, numbers) {
  if (inherits(ids, "integer64")) {
    return(any(abs(numbers) >= 2^53, na.rm = TRUE))
  }
  text <- tryCatch(as.character(ids), error = function(error) NULL)
  !is.null(text) && !identical(as.vector(text), as.character(unclass(ids)))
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
  ifelse(is.na(ids) | ids != trunc(ids), as.character(ids), sprintf("%.0f", ids + 0))
}

# By value if all are whole numbers, however many digits they have; else as they come.
id_order <- function(ids) {
  if (is.numeric(ids)) {
    order(ids)
  } else if (all(grepl("^-?[0-9]+$", ids, perl = TRUE))) {
    order(as.double(ids), nchar(ids), ids, method = "radix")
  } else {
    seq_along(ids)
  }
}

# Whether R's functions for text will take it.
is_readable <- function(text) {
  validEnc(text) & Encoding(text) != "bytes"
}

# Gives `plain_ids()`. `locate(i)` says where id i is.
check_ids <- function(ids, locate, hint = NULL, is_valid = validEnc) {
  check <- function(is_bad, problem, hint) {
    i <- match(TRUE, is_bad)
    if (!is.na(i)) refuse("network", "The id at {locate(i)} {problem}.", hint = hint)
  }
  check(
    !is_id_type(ids), paste("is of class", class(ids)[1]),
    "Ids must be text, factors or whole numbers."
  )
  ids <- plain_ids(ids)
  check(is_blank(ids), "is missing", hint)
  if (is.character(ids)) {
    check(
      !is_valid(ids), "is not valid text",
      "Read the data with its right encoding, or let `ddsbm_read()` read the file."
    )
  } else if (is.double(ids)) {
    check(abs(ids) >= 2^53, "is too large to have kept its digits", "Give the ids as text.")
    check(
      ids != trunc(ids), paste("is", ids[ids != trunc(ids)][1], "and not a whole number"),
      "If the column holds weights, name it `weight`. If it does hold ids, give them as text."
    )
  }
  ids
}

# The names of all nodes, as `source` lists them: each once, or once in each of the `modes`.
check_names <- function(ids, source, modes = NULL) {
  names <- as.vector(id_text(check_ids(ids, function(i) paste("position", i, "of", source))))
  twice <- first_repeat(names, modes)
  if (twice > 0) {
    problem <- "The name {quoted(names[twice])} is in {source} twice, at positions
      {utils::tail(which(names[1:twice] == names[twice]), 2)}."
    refuse("network", problem, "Give each node a name of its own.")
  }
  names
}

first_repeat <- function(names, modes) {
  anyDuplicated(if (is.null(modes)) names else 2 * match(names, names) + modes)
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

# In a file, a name may be what a program wrote for a missing value, or for a long number: a
# spreadsheet saves 1234567890123456 as 1.23457E+15, and the next id likewise.
doubtful_id_notes <- function(names) {
  marks <- c("NA", "NaN", "nan", "N/A", "n/a", "#N/A", "NULL", "null", "None", "\\N", ".", "-", "?")
  missing <- quoted(names[names %in% marks])
  rounded <- grep("^-?[0-9]([.,][0-9]+)?[eE][+][0-9]+$", names, perl = TRUE, value = TRUE)
  notes <- c(
    sprintf("Took %s for a node's name, not for a missing value.", toString(missing)),
    sprintf(
      "Took %s for a node's name (%s in all). If it is a rounded number, nodes may have merged: %s",
      quoted(rounded[1]), counted(length(rounded), "such id"), "save the ids as text."
    )
  )
  notes[c(any(names %in% marks), length(rounded) > 0)]
}

# Numbers ------------------------------------------------------------------------------------------

is_text <- function(values) {
  is.character(values) || is.factor(values)
}

# From a column of any type; NA for what is not a number. Text may have a decimal comma.
as_numbers <- function(values) {
  if (is_text(values)) {
    by_distinct(values, parse_numbers)
  } else if (is.numeric(values) || is.logical(values) || inherits(values, "difftime")) {
    if (is.object(values)) plain_numbers(values) else as.double(values)
  } else {
    rep(NA_real_, length(values))
  }
}

parse_numbers <- function(text) {
  if (any(grepl(",", text, fixed = TRUE, useBytes = TRUE) & validEnc(text))) {
    thousands <- if (identical(decimal_mark(text), ",")) "[.]" else ","
    at <- grep(paste0("^[-+]?[1-9][0-9]{0,2}", thousands, "[0-9]{3}$"), text, useBytes = TRUE)
    text[at] <- sub(thousands, "", text[at])
  }
  numbers <- suppressWarnings(as.double(text))
  unread <- which(is.na(numbers))
  if (length(unread) == 0) {
    return(numbers)
  }
  text <- trimws(text[unread])
  # Thousands are marked by what is not the last mark: 1,234.5 or 1.234,5 or 1 234.
  grouped <- grepl("^[-+]?[0-9]{1,3}([,.' \u00a0\u202f][0-9]{3})+([,.][0-9]+)?$", text)
  marks <- "[' \u00a0\u202f]|[,.](?=.*[,.])|(?<=,[0-9]{3}),|(?<=[.][0-9]{3})[.]"
  text[grouped] <- gsub(marks, "", text[grouped], perl = TRUE)
  decimals <- suppressWarnings(as.double(chartr(",", ".", text)))
  flags <- match(tolower(text), c("false", "true")) - 1
  replace(numbers, unread, ifelse(is.na(flags), decimals, flags))
}

# "." or ",", as shown by the numbers in which it cannot mark thousands; or NA.
decimal_mark <- function(text) {
  shows <- function(mark) {
    pattern <- sprintf("^[-+]?((0?|[0-9]{4,})%1$s[0-9]+|[0-9.,]+%1$s([0-9]{1,2}|[0-9]{4,}))$", mark)
    any(grepl(pattern, text, perl = TRUE, useBytes = TRUE))
  }
  if (shows("[.]")) "." else if (shows(",")) "," else NA
}

# Where nothing shows what the comma of "1,200" is.
thousands_note <- function(values) {
  text <- if (is_text(values)) as.character(distinct(values)$values)
  found <- grep("^[1-9][0-9]{0,2},[0-9]{3}$", text, value = TRUE, perl = TRUE, useBytes = TRUE)
  if (length(found) > 0 && is.na(decimal_mark(text))) {
    sprintf("Took the comma in %s to mark thousands, not decimals.", quoted(found[1]))
  }
}

# Whether all of its first values that are not blank are numbers, or `mostly` so.
holds_numbers <- function(column, mostly = FALSE) {
  sample <- utils::head(column, 200)
  is_number <- !is.na(as_numbers(sample[!is_blank(sample)]))
  all(is_number) || (mostly && mean(is_number) > 0.5)
}

# Codes such as 007 stay text.
typed_attribute <- function(text) {
  typed <- utils::type.convert(text, as.is = TRUE, numerals = "no.loss")
  is_typed <- is.numeric(typed) || all(text %in% c("TRUE", "FALSE", "", "NA"))
  if (is_typed && !any(grepl("^0[0-9]", text))) typed else text
}
