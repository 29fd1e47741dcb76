#' Place new nodes in a fit's communities
#'
#' Use this when nodes arrive after a fit, to say where they belong without a new fit and with the
#' old numbers.
#'
#' From each of up to 40 stored draws, the new nodes and their neighbours are drawn under the fit's
#' own model, while all others stay. So the certainties include the doubt about the old nodes. In a
#' graph of nearest neighbours they are the vote, as in [membership_probabilities()]. No new
#' community can form: if many nodes arrive, or many get a caution, fit the whole network again.
#' Negative ties count, but a node needs a path of positive ones. Limits on size are not kept.
#'
#' @inheritParams k_posterior
#' @param edges An edge list or a graph, as [ddsbm_network()] takes them. A name that the fit lacks
#'   is a new node, which may link to old nodes or to other new ones. Weights are in the units of
#'   the fit's network, so a fit of a `dist` needs a `dist`. Under a directed fit, a row is an arc.
#'   For a fit of a table it may be new rows, as [predict()][predict.ddsbm_fit] takes them.
#' @param ... Must be empty.
#' @inheritParams ddsbm_network
#' @returns A data frame with a row for each new `node`: its `community` and the `certainty` of
#'   that. `caution` is `NA`, or says that the node has `"no path to the fit"`, and so no community.
#'   Or it says that it `"fits no community"`: its edges to old nodes, alone or with those of
#'   its new neighbours, are ten times likelier for a stranger than for a member. So does a node
#'   among new ones that link mostly to each other.
#' @examples
#' fit <- ddsbm_fit(igraph::make_graph("Zachary"), prior = "planted", seed = 1)
#' edges <- data.frame(from = c("Ann", "Ann", "Bo", "Cy"), to = c("1", "2", "Ann", "Di"))
#' place_nodes(fit, edges)
#' @export
place_nodes <- function(fit, edges, ..., weights = NULL) {
  fit <- open_fit(fit)
  check_dots_empty(...)
  with_rlang_check("argument", rlang::check_required(edges))
  if (are_point_rows(edges, fit$network)) {
    return(place_rows(fit, edges, "edges"))
  }
  network <- with_arrivals(fit, edges, check_weights_argument(weights))
  new <- setdiff(seq_along(network$nodes), seq_along(fit$membership))
  labels <- unname(fit$membership)[seq_along(network$nodes)]
  is_reached <- await(rust_spread_labels(labels, network$edges)) > 0

  # An old isolate that a new node links to is placed as well.
  free <- which(is_reached & is.na(labels))
  certainties <- rep(NA_real_, length(labels))
  if (length(free) > 0) {
    shares <- drawn_places(fit, network, free)
    shares <- take(shares, order(shares$total))
    labels[free[shares$first]] <- shares$second
    certainties[free[shares$first]] <- shares$total
    warn_if_thinly_linked(fit, network, free)
  }

  if (fit$decided$connects) {
    homes <- sole_communities(fit, network)
    at <- intersect(free, which(!is.na(homes)))
    labels[at] <- homes[at]
    certainties[at] <- 1
  }

  certainties <- if (fit$decided$is_voted) own_votes(fit, network, labels) else certainties
  certainties[!shows_doubt(fit) & fit$decided$is_voted] <- NA
  # New nodes cannot vouch for each other.
  to_old <- without_edges(network, which(network$edges[, 1] %in% new & network$edges[, 2] %in% new))
  ln_odds <- ln_odds_of_stranger(to_old, labels, own_votes(fit, to_old, labels), new)
  is_stranger <- fits_nowhere(network, labels, ln_odds, new) | are_own_group(network, new)
  cautions <- ifelse(is_stranger, "fits no community", NA_character_)
  data.frame(
    node = network$nodes[new], community = labels[new], certainty = certainties[new],
    caution = replace(cautions, !is_reached[new], "no path to the fit")
  )
}

# For each node, the only community in its component of the `network`, or NA. Where communities are
# connected, it can be in no other.
sole_communities <- function(fit, network) {
  components <- await(rust_components(length(network$nodes), network$edges))
  old <- which(!is.na(fit$membership))
  found <- pair_totals(components[old], fit$membership[old], 1)
  found <- take(found, tabulate(found$first)[found$first] == 1)
  found$second[match(components, found$first)]
}

placing_draws <- 40
placing_sweeps <- 25

# For each of the `free` nodes as `first`, each community as `second`, and its probability.
drawn_places <- function(fit, network, free) {
  draws <- evenly_spaced(length(fit$stored$k), placing_draws)
  is_touched <- network$edges[, 1] %in% free | network$edges[, 2] %in% free
  # The new edges are evidence on the neighbours too, unless their labels were given, or rest on
  # features, which these sweeps do not see.
  is_firm <- has_other_evidence(fit)
  loose <- setdiff(network$edges[is_touched, ], which(is_firm))
  firmest_first <- order(seq_along(fit$membership) %in% loose, -certainty(fit))

  homes <- unlist(lapply(draws, function(draw) {
    labels <- drawn_communities(fit, draw)
    anchors <- firmest_first[match(seq_len(fit$stored$k[draw]), labels[firmest_first])]
    sweeps <- sweeps_from(labels, setdiff(loose, anchors), network, fit, seed = draw)
    # Each sweep numbers the communities anew, so they are known by their anchors.
    home <- homes_of_draw(fit, draw)
    apply(sweeps, 2, function(swept) home[match(swept[free], swept[anchors])])
  }))
  pair_totals(rep_len(seq_along(free), length(homes)), homes, length(free) / length(homes))
}

# For each community of a stored draw, the fit's community that holds most of it.
homes_of_draw <- function(fit, draw) {
  overlaps <- pair_totals(fit$stored$partitions[, draw], modelled_membership(fit), 1)
  overlaps <- take(overlaps, order(overlaps$total))
  replace(integer(fit$stored$k[draw]), overlaps$first, overlaps$second)
}

# Partitions of the `network`, from the old nodes' `labels`, of which only the `loose` may change.
sweeps_from <- function(labels, loose, network, fit, seed) {
  labels <- labels[seq_along(network$nodes)]
  settings <- utils::modifyList(settings_with_arrivals(fit, network), list(
    known = as.character(replace(labels, loose, NA)), k = max(labels, na.rm = TRUE),
    init = labels, min_size = NULL, max_size = NULL,
    resolution = "finest", sampler = "partition", chains = 1L, warmup = 10L,
    draws = placing_sweeps, keep = placing_sweeps, progress = FALSE, seed = as.double(seed),
    threads = 1L
  ))
  drawn <- run_core(rust_draw, network, settings, fit[c("weight_power", "dispersion")])$drawn
  for_all_nodes(drawn$stored$partitions, drawn$is_modelled)
}

# Those of the fit, with the nodes that it has muted held in the background.
settings_with_arrivals <- function(fit, network) {
  muted <- muted_positions(fit)
  held <- if (length(muted) > 0) list(muted = muted_setting(muted, network))
  replace(fit$settings, names(held), held)
}

# The share of each node's count that goes to its own community.
own_votes <- function(fit, network, labels) {
  settings <- settings_with_arrivals(fit, network)
  ends <- fitted_ties(network, settings)$edges
  counts <- if (family_traits(settings)$uses_ties) {
    await(rust_counts(core_network(network, settings), fitted_model(fit)))$counts
  }

  is_inside <- labels[ends[, 1]] == labels[ends[, 2]]
  by_node <- function(values) group_totals(values * (counts %||% 1), c(ends), length(labels))
  ifelse(is.na(labels), NA, by_node(is_inside) / by_node(1))
}
