# The reasons of a plan, by the names that the core gives them.

reason_words <- c(
  asked = "You asked for it.",
  only = "There is no other.",
  beyond = "Only the planted prior can use them.",
  size = "That suits a network of this size.",
  unrecorded = "An earlier version of ddsbm chose it, and kept no reason.",

  distances = "They were made from distances, which have no natural size as weights.",
  usual = "Heavier edges count for more, but none for more than two plain ones.",
  heavy_edges_show_more = "The heavy edges say more of the groups than the light ones.",
  heavy_edges_show_no_more = "The heavy edges say no more of the groups than the light ones.",
  few_heavy_edges = "The heavy edges are so few that their chance clumps could pass for groups.",
  only_ranks_show_groups = "The groups are faint, and ranks find them.",
  no_groups_show = "Ranks find no groups, so there is no reason to prefer them.",

  count_given = "`k` was given, so there is nothing to join.",
  count_prior = "`k_max` or `k_prior` was given, and only this scale draws the number.",
  no_edges = "The network has no edges, so each node stands alone.",
  neighbours = "In a graph of nearest neighbours, the finest communities are only patches.",
  small = "A network of under 2,000 nodes keeps its finest communities.",
  few = "The communities are few enough to read one by one.",
  uniform = "The members of each community link alike, as those of a block model do.",
  scattered = "The communities do not gather into larger groups.",
  gathering = "The finest communities are many, and gather into larger groups.",
  by_part = "Each part of the network chose for itself, and some chose another scale.",
  close = "That was a close call between \"finest\" and \"joined\", so look at both."
)
