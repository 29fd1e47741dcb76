# The syntax of JSON, and the lines of its records.

json_strings <- "\"(?:[^\"\\\\]++|\\\\.)*+\""

# Where each bracket outside a string is, and the depth after it.
json_brackets <- function(text) {
  pattern <- paste0(json_strings, "(*SKIP)(*FAIL)|[][{}]")
  at <- gregexpr(pattern, text, perl = TRUE, useBytes = TRUE)[[1]]

  opens <- charToRaw(text)[pmax(at, 1)] %in% charToRaw("[{")
  list(at = as.vector(at), opens = opens, depth = cumsum(2 * opens - 1))
}

parse_json <- function(text) {
  need_package("jsonlite", "to read JSON")
  check_memory(60 * nchar(text, "bytes"), "Parsing its JSON", file_way_out)
  # The parser calls itself for each level, and would overflow the stack.
  if (max(json_brackets(text)$depth) > 200) {
    refuse("file", "Its JSON is nested over 200 levels deep.")
  }

  tryCatch(jsonlite::parse_json(text, bigint_as_char = TRUE), error = function(error) {
    cause <- sub("\n.*", "", conditionMessage(error))
    is_cut <- grepl("premature EOF", cause)
    end <- if (is_cut) nchar(text, "bytes") else attr(jsonlite::validate(text), "offset")
    abort_invalid("JSON", cause, line_at(text, end))
  })
}

# The line of record `i` in the list under `key`, or without one in the outermost list.
json_line <- function(text, key, i) {
  brackets <- json_brackets(text)
  pattern <- sprintf("\"%s\"\\s*:\\s*[[{]", key)
  start <- regexpr(pattern, text, perl = TRUE, useBytes = TRUE)

  opened <- take(brackets, brackets$at > start & brackets$opens)
  is_record <- opened$depth == opened$depth[1] + 1
  line_at(text, opened$at[is_record][i])
}

# The single values of the `records` as fields, as in input-fields.R. Some writers wrap them in an
# object of their own.
json_fields <- function(records) {
  values <- unlist(unname(records), recursive = FALSE) %||% list()
  owner <- rep(seq_along(records), lengths(records))

  has_wrapper_name <- rlang::names2(values) %in% c("data", "attributes", "metadata")
  is_wrapper <- has_wrapper_name & vapply(values, is.list, TRUE)
  owner <- c(owner, rep(owner[is_wrapper], lengths(values[is_wrapper])))
  values <- c(values, unlist(unname(values[is_wrapper]), recursive = FALSE))

  types <- c(integer = "number", double = "number", logical = "logical", character = "text")
  type <- unname(types[vapply(values, typeof, "")])
  key <- rlang::names2(values)
  fields <- list(owner = owner, key = key, value = json_text(values, type), type = type)
  take(fields, !is.na(type) & key != "")
}

json_text <- function(values, type) {
  text <- character(length(values))
  for (kind in c("number", "logical", "text")) {
    at <- which(type == kind)
    found <- unlist(values[at], use.names = FALSE)
    text[at] <- if (kind == "number") sprintf("%.17g", found) else as.character(found)
  }
  text
}
