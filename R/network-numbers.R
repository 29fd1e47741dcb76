# Numbers as people type them.

# Numbers from a column of any type; NA for what is not one. Text may have a decimal comma.
as_numbers <- function(values) {
  if (is.character(values) || is.factor(values)) {
    return(typed_numbers(values))
  }
  if (is.numeric(values) || is.logical(values) || inherits(values, "difftime")) {
    return(if (is.object(values)) plain_numbers(values) else as.double(values))
  }
  rep(NA_real_, length(values))
}

# Each spelling is parsed once.
typed_numbers <- function(values) {
  if (is.factor(values) && length(values) >= nlevels(values)) {
    return(parse_numbers(levels(values))[values])
  }
  values <- if (is.object(values)) plain_text(values) else values
  distinct <- unique(values)
  parse_numbers(distinct)[match(values, distinct)]
}

parse_numbers <- function(text) {
  numbers <- suppressWarnings(as.double(text))
  unread <- which(is.na(numbers))
  text <- trimws(text[unread])
  # Thousands are marked by what is not the last mark: 1,234.5 or 1.234,5 or 1 234.
  grouped <- grepl("^[-+]?[0-9]{1,3}([,.' \u00a0\u202f][0-9]{3})+([,.][0-9]+)?$", text)
  text[grouped] <- gsub("[' \u00a0\u202f]|[,.](?=.*[,.])", "", text[grouped], perl = TRUE)
  decimals <- suppressWarnings(as.double(chartr(",", ".", text)))
  flags <- match(tolower(text), c("false", "true")) - 1
  numbers[unread] <- ifelse(is.na(flags), decimals, flags)
  numbers
}

holds_numbers <- function(column) {
  sample <- utils::head(column, 200)
  !anyNA(as_numbers(sample[!is_blank(sample)]))
}

holds_mostly_numbers <- function(column) {
  is_number <- !is.na(as_numbers(column[!is_blank(column)]))
  all(is_number) || mean(is_number) > 0.5
}
