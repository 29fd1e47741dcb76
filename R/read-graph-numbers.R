# Numbers in GML and GraphML that igraph would change: it holds GML's integers in 32 bits, and the
# rest as doubles. A guard gives the `lines` for igraph to read, in which such numbers are text, and
# `restore()`, which puts them back among the attributes of nodes or edges.

guard_numbers <- function(lines, format) {
  guarded <- switch(format, gml = guard_gml(lines), graphml = guard_graphml(lines))
  guarded %||% list(lines = lines, restore = identity)
}

gml_id_keys <- c("id", "source", "target")
gml_text_suffix <- "AsWritten"
gml_pairs <- c(
  large = "\\w+\\s+[-+]?([0-9]{10}|[0-9.]+[eE][+]?[0-9])[-+0-9.eE]*",
  padded_name = "(name|[lL]abel)\\s+0[0-9]+(?![0-9.eE])",
  zero = "(?!(id|source|target|directed)\\s)\\w+\\s+[-+]?[0.]+([eE]-[0-9]+)?(?![0-9.eE])",
  id = "(id|source|target)\\s+[-+]?[0-9][0-9.]*"
)

# A small positive number stands in for each, and its text goes in an attribute beside it.
guard_gml <- function(lines) {
  # Before version 2, igraph gives 0 for a number that is left out. With the zeros that the file
  # does have guarded, any other is missing.
  fills_zeros <- utils::packageVersion("igraph") < "2.0.0"
  kinds <- c("large", "padded_name", if (fills_zeros) "zero")
  text <- paste(lines, collapse = "\n")
  at <- find_gml_pairs(text, kinds)
  # Stand-ins for some ids could equal other ids, so all get one or none does.
  if (any(sub("\\s.*", "", regmatches(text, at)[[1]]) %in% gml_id_keys)) {
    at <- find_gml_pairs(text, c(kinds, "id"))
  }
  pairs <- regmatches(text, at)[[1]]
  key <- sub("\\s.*", "", pairs)
  number <- sub(".*\\s", "", pairs)
  regmatches(text, at) <- list(
    sprintf("%s %d %s%s \"%s\"", key, match(number, number), key, gml_text_suffix, number)
  )
  list(lines = text, restore = function(attributes) {
    restore_gml(if (fills_zeros) zeros_as_missing(attributes) else attributes, unique(key))
  })
}

zeros_as_missing <- function(attributes) {
  for (key in setdiff(names(Filter(is.numeric, attributes)), c(gml_id_keys, "directed"))) {
    attributes[[key]][attributes[[key]] == 0] <- NaN
  }
  attributes
}

# Keys with their values, outside strings and comments.
find_gml_pairs <- function(text, kinds) {
  skipped <- "(\"[^\"]*\"|^#.*)(*SKIP)(*FAIL)"
  pattern <- sprintf("(?m)%s|\\b(%s)", skipped, paste(gml_pairs[kinds], collapse = "|"))
  gregexpr(pattern, text, perl = TRUE, useBytes = TRUE)
}

restore_gml <- function(attributes, keys) {
  for (key in keys[paste0(keys, gml_text_suffix) %in% names(attributes)]) {
    written <- attributes[[paste0(key, gml_text_suffix)]]
    attributes[[paste0(key, gml_text_suffix)]] <- NULL
    is_guarded <- !is_blank(written)
    values <- attributes[[key]]
    attributes[[key]] <- if (is.numeric(values) && keeps_digits(written)) {
      replace(values, is_guarded, as.double(written[is_guarded]))
    } else {
      replace(replace(id_text(values), is.na(values), ""), is_guarded, written[is_guarded])
    }
  }
  attributes
}

# Keys of type long are declared as strings instead.
guard_graphml <- function(lines) {
  if (!any(grepl("[0-9]{16}", lines, perl = TRUE))) {
    return(NULL)
  }
  text <- paste(lines, collapse = "\n")
  long <- "attr[.]type\\s*=\\s*[\"']long[\"']"
  at <- gregexpr(paste0("<key\\s[^>]*", long, "[^>]*>"), text, perl = TRUE, useBytes = TRUE)
  tags <- regmatches(text, at)[[1]]
  regmatches(text, at) <- list(sub(long, "attr.type=\"string\"", tags))
  keys <- sub("(?s).*attr[.]name\\s*=\\s*([\"'])(.*?)\\1.*", "\\2", tags, perl = TRUE)
  Encoding(keys) <- "UTF-8"
  list(lines = text, restore = function(attributes) restore_graphml(attributes, keys))
}

restore_graphml <- function(attributes, keys) {
  for (key in intersect(keys, names(Filter(is.character, attributes)))) {
    written <- trimws(attributes[[key]])
    if (keeps_digits(written)) {
      written <- replace(as.double(written), is_blank(written), NaN)
    }
    attributes[[key]] <- written
  }
  attributes
}

# Whether doubles hold these numbers as they were written. Blanks are no obstacle.
keeps_digits <- function(written) {
  written <- written[!is_blank(written)]
  numbers <- suppressWarnings(as.double(written))
  is_rounded <- abs(numbers) >= 2^53 & !grepl("[.eE]", written)
  !anyNA(numbers) && !any(is_rounded) && !any(grepl("^0[0-9]", written))
}
