#' Follow communities from wave to wave
#'
#' Use this for a network that was recorded several times. Each fit numbers its communities anew.
#' This gives them numbers that last, and says who moved.
#'
#' Nodes are matched by name, and may come and go. Two communities of consecutive waves are *kin* if
#' three quarters of the shared nodes of one are in the other, or if each holds the largest part of
#' the other. So a community that splits is kin to both parts, and two that merge are kin to their
#' union. Among kin, the two that share the most nodes have one `track`, and any other community
#' starts a new one.
#'
#' A node has moved if its two communities are not kin. The exception is a circle of nodes that go
#' together, and that keep to themselves within their community in either wave. They have split off.
#'
#' A node that seems to have moved may only be misplaced in one fit. So `moved` weighs its
#' probabilities in both fits against how common moves are, which is estimated for each pair of
#' waves. It takes the waves to have separate edges, and the kinship as given.
#'
#' That needs communities that are themselves clear. Where the chains of a fit differ, as on most
#' large networks, or two of its draws match at under 0.5, two fits differ more than their
#' certainties say. A move then cannot be told from doubt, so `moved` and `change` are `NA` for the
#' nodes of both waves. The tracks are still given. `moved` is also `NA` where a wave has just one
#' community, as that may hide faint ones.
#'
#' @param fits A list of two or more results of [ddsbm_fit()], in order of time. Its names, if any,
#'   name the waves.
#' @returns A data frame with a row for each `node` in each `wave`.
#'   * `community` is its community in that fit, `certainty` the probability of that, and `track`
#'     the community's lasting number.
#'   * `moved` is the probability that it has left the company that it kept in the wave before. It
#'     is `NA` unless the node has a community in both, and those are clear.
#'   * `change` is `"moved"` if that is likelier than not. Otherwise it is `"split"` or `"merged"`
#'     if its community did so, or `"stayed"`. It is `"arrived"` for a node that had no community in
#'     the wave before, and `NA` in the first.
#'
#'   `plot()` gives a ggplot of the flow.
#' @examples
#' rates <- diag(0.4, 3) + 0.02
#' before <- ddsbm_fit(sample_blocks(c(30, 28, 22), rates), prior = "planted", seed = 1)
#' after <- ddsbm_fit(sample_blocks(c(27, 31, 22), rates), prior = "planted", seed = 1)
#' tracks <- track_communities(list(before = before, after = after))
#' subset(tracks, change == "moved")
#' @export
track_communities <- function(fits) {
  fits <- open_waves(fits)
  waves <- wave_names(fits)
  rows <- vector("list", length(fits))
  tracks <- seq_len(fits[[1]]$k)
  last_track <- max(tracks)
  step <- list(moved = NA_real_, change = NA_character_)

  for (wave in seq_along(fits)) {
    fit <- fits[[wave]]
    if (wave > 1) {
      step <- compare_waves(fits[[wave - 1]], fit, wave)
      tracks <- tracks[step$heir_of]
      tracks[is.na(tracks)] <- last_track + seq_len(sum(is.na(tracks)))
      last_track <- max(last_track, tracks)
    }
    rows[[wave]] <- data.frame(
      node = fit$network$nodes, wave = waves[wave], community = unname(fit$membership),
      track = tracks[fit$membership], certainty = certainty(fit), step[c("moved", "change")]
    )
  }
  report_if_vague_waves(fits)
  structure(do.call(rbind, rows), class = c("ddsbm_tracks", "data.frame"))
}

# Of two draws. Below it, fits of block models often miss a border, and nodes then seem to move.
least_match <- 0.5

# Whether the fit's communities are too much in doubt to show who has left them. One community has
# no border to be in doubt.
is_vague <- function(fit) {
  matches <- fit$settling$ari
  proper_k(fit) > 1 &&
    (fit$settling$partitions_differ || any(matches < least_match, na.rm = TRUE))
}

report_if_vague_waves <- function(fits) {
  waves <- which(vapply(fits, is_vague, TRUE))
  if (length(waves) > 0) {
    inform_ddsbm("tracks", envir = environment(), c(
      "The communities of {cli::qty(length(waves))}fit{?s} {waves} are in doubt, so a move cannot be
       told from chance.",
      i = "{.code moved} and {.code change} are {.code NA} there. The tracks are still given."
    ))
  }
}

open_waves <- function(fits) {
  if (!is.list(fits) || is.object(fits) || length(fits) < 2) {
    abort_argument("fits", "a list of two or more fits", fits)
  }
  for (wave in seq_along(fits)) {
    fits[[wave]] <- open_fit(fits[[wave]], sprintf("fits[[%d]]", wave))
    network <- fits[[wave]]$network
    abort_if_in_both_modes(network$nodes, network, "fits")
  }

  sizes <- vapply(fits, function(fit) length(fit$membership), 0)
  if (are_unequal(sizes) && !all(vapply(fits, function(fit) fit$network$is_named, TRUE))) {
    refuse(
      "argument", "The networks differ in size, and one has no names to match its nodes by.",
      "Name the nodes of each wave before you fit it."
    )
  }
  fits
}

# As a factor, or else the waves' numbers.
wave_names <- function(fits) {
  names <- rlang::names2(fits)
  if (any(names == "") || anyDuplicated(names)) seq_along(fits) else factor(names, names)
}

# For each node of `after`, whether it `moved` and its `change`; and for each of its communities,
# that of `before` which it is the `heir_of`, or NA.
compare_waves <- function(before, after, wave) {
  earlier <- match(after$network$nodes, before$network$nodes)
  shared <- which(!is.na(before$membership[earlier]) & !is.na(after$membership))
  if (length(shared) == 0) {
    refuse(
      "argument", "No node has a community in both fit {wave - 1} and fit {wave}.",
      "Nodes are matched by name."
    )
  }
  from <- unname(before$membership[earlier[shared]])
  to <- unname(after$membership[shared])
  kin <- kinship(from, to, c(before$k, after$k))
  pairs <- from + before$k * as.double(to)
  flow <- match(pairs, unique(pairs))
  is_circle <- keep_to_themselves(flow, from, before$network, earlier[shared]) |
    keep_to_themselves(flow, to, after$network, shared)
  circles <- Matrix::sparseMatrix(from[is_circle], to[is_circle], dims = dim(kin$matrix))
  moved <- move_probabilities(
    share_matrix(before, earlier[shared]), share_matrix(after, shared), (kin$matrix | circles) * 1
  )

  change <- rep("stayed", length(shared))
  change[Matrix::colSums(kin$matrix)[to] > 1] <- "merged"
  change[Matrix::rowSums(kin$matrix)[from] > 1] <- "split"
  change[is_circle & kin$matrix[cbind(from, to)] == 0] <- "split"
  change[moved > 0.5] <- "moved"
  if (is_vague(before) || is_vague(after)) {
    moved <- change <- NA
  }
  # A single community may hide faint ones, and any moves between those.
  if (min(proper_k(before), proper_k(after)) == 1) {
    moved <- NA
  }
  arrivals <- ifelse(is.na(unname(after$membership)), NA, "arrived")
  list(
    moved = replace(rep(NA_real_, length(earlier)), shared, moved),
    change = replace(arrivals, shared, change),
    heir_of = kin$heir_of
  )
}

# From each shared node's community in two waves, which have so many as the `shape` says.
kinship <- function(from, to, shape) {
  pairs <- pair_totals(from, to, 1)
  pairs <- take(pairs, order(-pairs$total))
  is_mutual <- !duplicated(pairs$first) & !duplicated(pairs$second)
  smaller <- pmin(tabulate(from)[pairs$first], tabulate(to)[pairs$second])
  # One node that ends up alone has left its company.
  is_whole <- pairs$total >= 0.75 * smaller & (pairs$total > 1 | tabulate(from)[pairs$first] == 1)

  kin <- take(pairs, is_mutual | is_whole)
  heirs <- take(kin, !duplicated(kin$first) & !duplicated(kin$second))
  list(
    matrix = Matrix::sparseMatrix(kin$first, kin$second, x = 1, dims = shape),
    heir_of = replace(rep(NA, shape[2]), heirs$second, heirs$first)
  )
}

# For each of the `nodes`: whether those of its `flow` are a circle of their own within their
# `community`. They then send the rest under two thirds of the edges that chance would. A fit may
# have joined such a circle to one community, and the next fit to another.
keep_to_themselves <- function(flow, community, network, nodes) {
  ends <- matrix(match(network$edges, nodes), ncol = 2)
  ends <- ends[which(community[ends[, 1]] == community[ends[, 2]]), , drop = FALSE]
  is_within <- flow[ends[, 1]] == flow[ends[, 2]]

  within <- tabulate(flow[ends[is_within, 1]], max(flow))[flow]
  own_ends <- tabulate(flow[ends], max(flow))[flow]
  share <- own_ends / pmax(tabulate(community[ends], max(community))[community], 1)
  is_apart <- own_ends - 2 * within < 2 / 3 * own_ends * (1 - share)
  is_apart & stats::ppois(within - 1, own_ends * share / 2, lower.tail = FALSE) < 0.001
}

# The probabilities of these `nodes`, which have a community, as a sparse matrix.
share_matrix <- function(fit, nodes) {
  labels <- modelled_membership(fit)
  shares <- node_shares(fit, labels)
  all <- Matrix::sparseMatrix(
    shares$node, shares$community, x = shares$probability, dims = c(length(labels), fit$k)
  )
  all[stored_rows(fit)[nodes], , drop = FALSE]
}

# A node moves with one chance for all. It then goes to a community that is no kin, and otherwise to
# one that is, by their sizes. Each fit's probabilities already hold those sizes as their prior.
move_probabilities <- function(before, after, kin) {
  kin_share <- as.vector(kin %*% Matrix::colMeans(after))
  inverse <- function(share) ifelse(share > 1e-9, 1 / share, 0)
  among_kin <- before * Matrix::tcrossprod(after, kin)
  if_stayed <- as.vector(among_kin %*% inverse(kin_share))
  if_moved <- pmax(as.vector((before - among_kin) %*% inverse(1 - kin_share)), 0)

  given <- function(chance) chance * if_moved / (chance * if_moved + (1 - chance) * if_stayed)
  ln_likelihood <- function(chance) sum(log(chance * if_moved + (1 - chance) * if_stayed))
  least <- 0.5 / (length(if_moved) + 1)
  given(stats::optimise(ln_likelihood, c(least, 1 - least / 2), maximum = TRUE, tol = 1e-6)$maximum)
}
