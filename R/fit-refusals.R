# The words for what the core refuses. A `refusal` has its `kind`, and the figures that are named
# here.

abort_refused <- function(refusal, network, arguments) {
  if (refusal$kind == "malformed") {
    refuse("internal", "The computation failed.", hint = refusal$fault)
  }
  if (refusal$kind == "memory") {
    abort_fit_memory(refusal, arguments)
  }

  beyond <- c(
    if (!family_traits(arguments)$has_allocation_sampler) "prior = \"planted\"",
    if (!is.null(arguments[["k"]])) "k",
    if (!is.null(arguments[["known"]])) "known"
  )
  figures <- c(refusal, list(prior = arguments$prior, names = network$nodes, beyond = beyond))
  figures$limits <- describe_limits(arguments)
  figures <- lapply(figures, function(figure) if (is.double(figure)) as.integer(figure) else figure)
  words <- refusal_words[[refusal$kind]]
  refuse("argument", words[1], words[2], envir = list2env(figures, parent = topenv()))
}

# "`min_size = 4` and `max_size = 5`".
describe_limits <- function(settings) {
  limits <- unlist(settings[c("min_size", "max_size")])
  paste0("`", names(limits), " = ", limits, "`", collapse = " and ")
}

use_planted <- "Use {.code prior = \"planted\"}, which can."

# For each kind, the problem and the way out.
refusal_words <- list(
  scale_needs_planted = c(
    "The {prior} prior has no {.arg resolution} but \"finest\".",
    "Use {.code prior = \"planted\"}, or {.code resolution = NULL}."
  ),
  scale_and_count = c(
    "{.arg resolution} and {.arg k} both set the number of communities.",
    "Keep one of them: use {.code k = NULL} or {.code resolution = NULL}."
  ),
  beyond_allocation = c(
    "The allocation sampler is the paper's, and cannot take {.code {beyond}}.",
    "Use {.code sampler = \"partition\"}, the default."
  ),
  cannot_mute = c(
    "Only the planted prior with degree correction can take {.arg muted}.",
    "Use {.code prior = \"planted\"}, and leave {.arg degree_correction} out."
  ),
  negative_needs_planted = c("The {prior} prior cannot use the negative ties.", use_planted),
  unobserved_needs_planted = c("The {prior} prior cannot leave out unobserved pairs.", use_planted),
  sizes_need_planted = c("The {prior} prior cannot keep to {limits}.", use_planted),
  negative_among_neighbours = c(
    "A graph of nearest neighbours, and its distinct scale, cannot have negative ties.",
    "Delete them, or fit with {.code neighbours = FALSE} and another {.arg resolution}."
  ),
  least_above_most = c("No community can have {limits}.", "Lower the first, or raise the second."),
  sizes_against_nodes = c(
    "{counted(nodes, 'node')} cannot be divided into communities with {limits}.",
    "No number of such communities adds up to that. Widen the limits."
  ),
  sizes_below_known = c(
    "{.arg known} puts {size} nodes together, which is too many for {limits}.",
    "Raise {.arg max_size}."
  ),
  sizes_against_known = c(
    "The nodes cannot fill a community for each of the {labels} labels of {.arg known}, with
     {limits}.",
    "Widen the limits."
  ),
  sizes_against_count = c(
    "With {limits} the nodes make {paste(unique(c(fewest, most)), collapse = ' to ')}
     communit{if (most == 1) 'y' else 'ies'}, and {.arg k} asks for another number.",
    "Change {.arg k}, or widen the limits."
  ),
  sizes_against_limit = c(
    "With {limits} the nodes make at least {fewest} communities, but {.arg k_max} is {k_max}.",
    "Raise {.arg k_max} or {.arg max_size}."
  ),
  start_against_sizes = c(
    "{.arg init} has a community of {counted(size, 'node')}, against {limits}.",
    "Make them agree, or leave {.arg init} out."
  ),
  count_prior_length = c(
    "{.arg k_prior} has {weights} weight{?s}, but {.arg k_max} is {k_max}.",
    "Give a weight for each K up to {.arg k_max}, or leave {.arg k_max} out."
  ),
  known_above_limit = c(
    "{.arg known} has {labels} labels, but {.arg k_max} is {k_max}.",
    "Raise {.arg k_max}."
  ),
  count_above_nodes = c(
    "{.arg k} is {k}, but only {counted(nodes, 'node')} can be placed.",
    "Lower {.arg k}."
  ),
  count_above_limit = c(
    "{.arg k} is {k}, but {.arg k_max} is {k_max}.",
    "Lower {.arg k}, or raise {.arg k_max}."
  ),
  count_below_known = c(
    "{.arg k} is {k}, but {.arg known} has {labels} labels.",
    "Each needs a community: use {.code k = {labels}} or more."
  ),
  count_above_free = c(
    "{.arg k} is {k}, but {.arg known} leaves nodes for only {most} communities.",
    "Lower {.arg k}."
  ),
  start_above_limit = c(
    "{.arg init} has {count} communities, but {.arg k_max} is {k_max}.",
    "Merge some of them, or raise {.arg k_max}."
  ),
  start_against_count = c(
    "{.arg init} has {count} communit{?y/ies}, but {.arg k} is {k}.",
    "Make them agree, or leave {.arg init} out."
  ),
  start_against_known = c(
    "{.arg init} contradicts {.arg known} on whether {quoted(names[nodes])} are together.",
    "Make them agree, or leave {.arg init} out."
  )
)

abort_fit_memory <- function(refusal, arguments) {
  ways_out <- c(
    draws = "Lower `draws` or `chains`.",
    stored = "Lower `keep`.",
    network = "Fit a part of the network.",
    chains = "Lower `chains`.",
    rates = "Ask for fewer communities, or use `prior = \"planted\"`."
  )
  way_out <- paste0(
    ways_out[[refusal$most_for]], if (arguments$threads > 1) " Fewer `threads` need less too."
  )
  problem <- paste("This fit would need about", format_bytes(refusal$bytes), "of memory")
  abort_memory(problem, way_out, busy_threads(arguments))
}
