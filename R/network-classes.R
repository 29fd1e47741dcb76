# Columns with a class: `I()`, labelled data from Stata or SPSS, 64-bit integers and the like.

# `readRDS()` does not load a class's package, and without its methods `[` drops the class.
load_methods <- function(values) {
  packages <- c(integer64 = "bit64", haven_labelled_spss = "haven")
  for (package in packages[names(packages) %in% oldClass(values)]) {
    requireNamespace(package, quietly = TRUE)
  }
}

# Here and below, what the class counts as missing, as SPSS does with codes such as 99, becomes NA.
plain_text <- function(values) {
  load_methods(values)
  replace(as.character(values), is.na(values), NA)
}

plain_numbers <- function(values) {
  if (inherits(values, "integer64")) {
    need_package("bit64", "to read 64-bit integers")
  }
  load_methods(values)
  numbers <- tryCatch(
    suppressWarnings(as.double(values)),
    error = function(error) as.double(unclass(values))
  )
  replace(numbers, is.na(values), NA)
}

# Plain numbers, text or a factor. What cannot hold ids is left for `check_ids()` to refuse.
plain_ids <- function(ids) {
  if (!is.object(ids) || is.factor(ids) || !is_id_type(ids)) {
    return(ids)
  }
  if (!is.numeric(ids)) {
    return(plain_text(ids))
  }
  numbers <- plain_numbers(ids)
  if (needs_own_text(ids, numbers)) as.character(ids) else numbers
}

# Most classes leave their text to R, which writes 100000 as "1e+05". Some spell it themselves, as
# hexadecimal and Roman numerals do.
needs_own_text <- function(ids, numbers) {
  if (inherits(ids, "integer64")) {
    return(any(abs(numbers) >= 2^53, na.rm = TRUE))
  }
  text <- tryCatch(as.character(ids), error = function(error) NULL)
  distinct <- which(!duplicated(numbers))
  !is.null(text) && !identical(text[distinct], as.character(unclass(ids)[distinct]))
}
