# The class `ddsbm_fit`: what the rest asks of it.

# How many rates each stored draw has.
stored_cells <- function(fit) {
  rate_count(fit$settings, fit$stored$k)
}

# Some stored partitions with their rates and the model, as Rust takes them.
stored_draws <- function(fit, draws = NULL) {
  stored <- if (is.null(draws)) fit$stored else stored_subset(fit, draws)
  c(fitted_model(fit), stored[c("partitions", "connectivity", "background", "parts", "within")])
}

stored_subset <- function(fit, draws) {
  cells <- stored_cells(fit)
  first_cells <- cumsum(cells) - cells + 1

  stored <- fit$stored
  by_draw <- setdiff(names(stored), c("partitions", "connectivity"))
  stored[by_draw] <- take(stored[by_draw], draws)
  stored$partitions <- stored$partitions[, draws, drop = FALSE]
  stored$connectivity <- stored$connectivity[sequence(cells[draws], from = first_cells[draws])]
  stored
}

modelled_membership <- function(fit) {
  unname(fit$membership[!is.na(fit$membership)])
}

# From values for the modelled nodes, or rows of them, to all nodes.
for_all_nodes <- function(values, is_modelled) {
  if (all(is_modelled)) {
    return(values)
  }
  at <- replace(cumsum(is_modelled), !is_modelled, NA)
  if (is.matrix(values)) values[at, , drop = FALSE] else values[at]
}

# Each node's row among the stored partitions, or NA.
stored_rows <- function(fit) {
  for_all_nodes(seq_len(nrow(fit$stored$partitions)), !is.na(fit$membership))
}

# A call of `update()` that gives exactly `k` communities, with what stands in its way undone.
update_to_k <- function(fit, k) {
  settings <- fit$settings
  is_capped <- k > settings$k_max && (!"k_max" %in% fit$defaults || !is.null(settings$k_prior))
  changes <- c(
    paste("k =", k),
    if (is_capped) "k_max = NULL, k_prior = NULL"
  )
  paste0("update(fit, ", toString(changes), ")")
}

# Fits may be given one by one, or as one list.
fits_in_dots <- function(dots) {
  is_one_list <- length(dots) == 1 && is.list(dots[[1]]) && !is.object(dots[[1]])
  if (is_one_list) dots[[1]] else dots
}

is_same_network <- function(first, second) {
  seen <- function(network) {
    list(network$nodes, lapply(tie_sets(network), `[[`, "edges"), network$silent)
  }
  identical(seen(first$network), seen(second$network))
}

# Whether anything but its ties speaks of each node's community: a known label, or its features.
has_other_evidence <- function(fit) {
  !is.na(fit$settings[["known"]] %||% NA) | (fit$axes$missing %||% 1) < 1
}
