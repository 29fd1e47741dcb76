# The formats that this version writes; see docs/formats.md. Only saved-networks.R and saved-fits.R
# know of earlier ones.
format_versions <- c(network = 5L, fit = 5L, study = 1L)

check_format <- function(x, kind) {
  version <- if (is.list(x)) x[["format_version"]]
  if (length(version) != 1 || !are_whole(version, 1)) {
    abort_damaged(kind)
  }
  if (version > format_versions[[kind]]) {
    refuse(
      "format",
      "This {kind} was saved by a newer version of ddsbm, in format {version}.",
      "This version reads formats up to {format_versions[[kind]]}. Update ddsbm to open it."
    )
  }
  invisible(x)
}

abort_damaged <- function(kind) {
  refuse(
    "format",
    "This {kind} is damaged: its parts are missing or do not agree.",
    "Use it as ddsbm made it, or make it again."
  )
}

# Whether `x` is an integer vector within 1..`most`, as Rust takes for granted.
are_positions <- function(x, most) {
  is.integer(x) && (length(x) == 0 || isTRUE(min(x) >= 1 && max(x) <= most))
}
