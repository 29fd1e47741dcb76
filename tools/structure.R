# Fails if a name is defined twice under R/, or if two files there use each other.

files <- list.files("R", full.names = TRUE)
code <- lapply(files, parse, keep.source = FALSE)

is_definition <- function(call) is.call(call) && identical(call[[1]], as.name("<-"))
definitions <- lapply(code, function(calls) Filter(is_definition, as.list(calls)))
defined <- lapply(definitions, vapply, function(call) as.character(call[[2]]), "")

free_names <- function(call) codetools::findGlobals(as.function(list(call[[3]])))
used <- lapply(definitions, function(calls) unique(unlist(lapply(calls, free_names))))

names <- unlist(defined)
problems <- sprintf("%s is defined twice.", names[duplicated(names)])
for (pair in utils::combn(length(files), 2, simplify = FALSE)) {
  forward <- intersect(used[[pair[1]]], defined[[pair[2]]])
  backward <- intersect(used[[pair[2]]], defined[[pair[1]]])
  if (length(forward) > 0 && length(backward) > 0) {
    problems <- c(problems, sprintf(
      "%s and %s use each other: %s; %s.",
      files[pair[1]], files[pair[2]], toString(forward), toString(backward)
    ))
  }
}

writeLines(problems)
quit(status = as.integer(length(problems) > 0))
