# A planted fit at another scale: its chains' communities are cut into pieces, and joined again.

check_resolution <- function(resolution, settings) {
  if (is.null(resolution)) {
    return(NULL)
  }
  is_positive <- is_number(resolution) && resolution > 0
  if (!is_positive && !rlang::is_string(resolution, "distinct")) {
    abort_argument(
      "resolution", "a number above 0, or \"distinct\"", resolution,
      hint = "1 is Leiden's usual scale, and more gives smaller communities. With NULL the model
        chooses the scale."
    )
  }

  if (!family_traits(settings)$has_resolution) {
    refuse(
      "argument", "The {settings$prior} prior has no {.arg resolution}.",
      "Add {.code prior = \"planted\"}, or use {.code resolution = NULL}."
    )
  }
  if (!is.null(settings[["k"]])) {
    refuse(
      "argument", "{.arg resolution} and {.arg k} both set the number of communities.",
      "Keep one of them: use {.code k = NULL} or {.code resolution = NULL}."
    )
  }
  if (is_positive) as.double(resolution) else "distinct"
}

# A matrix of the modelled nodes by the chains, from the last draw that each has `stored`.
cut_into_pieces <- function(network, settings, stored) {
  last_draws <- which(!duplicated(stored$chain, fromLast = TRUE))
  ends <- stored$partitions[, rep_len(last_draws, settings$chains), drop = FALSE]

  await(rust_pieces(
    core_network(network, settings), core_settings(network, settings), network_extent(network), ends
  ))
}

run_at_resolution <- function(network, settings, pieces) {
  job <- rust_fit_at_resolution(
    core_network(network, settings), core_settings(network, settings), network_extent(network),
    pieces
  )
  output <- await(
    job,
    task = if (settings$progress) "Sampling at the resolution",
    steps = settings$chains * as.double(settings$draws)
  )
  c(output, list(pieces = pieces))
}
