# What a reader found, before any rule is applied.
#
# * `from` and `to` are positions among the `size` nodes, whose `names` may be NULL.
# * `weights` are those that the format itself marks as such, like the cells of a matrix.
# * `columns` are other values of the ties, which may be weights; see `new_columns()`.
# * `direction` is "none"; "directed"; "listed", as rows that may be arcs or edges; "mirrored",
#   where an undirected edge is given both ways; or "either" of the last two.
# * `modes` are 1 or 2 for each node of a two-mode network.
# * `locate(i)` says where tie i is, for an error.
# * `notes` are sentences on how the input was read; `doubt` has those that a list of nodes settles.
# * `is_distance` says that the weights were made from distances, and so have no natural scale.
# * `is_neighbours` is TRUE if the ties are known to link points to their nearest neighbours.
# * `gaps` are the unobserved ties, `from` and `to`, and any `silent` nodes, or NULL.
# * `points` is what the network keeps of a table that the ties were made from.
new_ties <- function(from, to, size, names = NULL, weights = NULL, columns = NULL,
                     direction = "none", modes = NULL, locate = function(i) paste("edge", i),
                     attributes = NULL, notes = NULL, doubt = NULL, is_distance = FALSE,
                     is_neighbours = NULL, points = NULL, gaps = NULL) {
  as.list(environment())
}

# The named values of the ties. `get(i)` gives those of `names[i]`, so that a reader works only on
# the ones that are asked for. Names among `sure` are weights whatever they hold. A tie that leaves
# its weight out has the weight `absent`, or else is an error.
new_columns <- function(names, get, sure = "weight", absent = NULL) {
  list(names = as.character(names), get = get, sure = sure, absent = absent)
}

columns_from_list <- function(values, ...) {
  new_columns(names(values), function(i) values[[i]], ...)
}

# Each linked pair once, without loops, and with its repeats added up.
simplified <- function(from, to, weights) {
  check_edge_count(length(from))
  await(rust_simplify(as.integer(from), as.integer(to), as.double(weights)))
}
