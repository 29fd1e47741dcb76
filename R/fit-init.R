# The argument `init`, which may come from an earlier state of the network.

# A number for each node's community, or NA for a node that the core is to place.
check_init <- function(init, network) {
  if (is.null(init)) {
    return(NULL)
  }
  init <- membership_of(init)
  is_named <- is.atomic(init) && !is.null(names(init))
  is_linked <- network_degrees(network) > 0
  if (is_named && !identical(names(init), network$nodes)) {
    ids <- check_names(names(init), "`init`")
    abort_if_in_both_modes(ids, network, "init")
    labels <- init[match(network$nodes, ids)]
    gone <- sum(!ids %in% network$nodes)
  } else {
    # An isolate may have had no community in the fit that `init` comes from.
    labels <- check_partition(init, network, is_linked & !is_named, "init", keep_all = TRUE)
    gone <- 0
  }

  if (all(is.na(labels))) {
    refuse(
      "argument", "{.arg init} gives no node of the network a community.",
      "Name it by node. The names start {list_within(quoted(utils::head(network$nodes)), 40)}."
    )
  }
  new <- sum(is.na(labels) & is_linked)
  if (gone + new > 0) {
    inform_ddsbm("init", paste0(
      "`init` is from another network: dropped ",
      counted(gone, "name"), " that the network lacks, ",
      "and placed ", counted(new, "new node"), " by the neighbours."
    ))
  }
  match(labels, unique(labels[!is.na(labels)]))
}
