# How large an input may be.

network_limits <- c(nodes = 5e7, edges = 5e8)

check_limit <- function(count, what) {
  if (count > network_limits[[what]]) {
    problem <- "The network has {format_count(count)} {what}; the most is
      {format_count(network_limits[[what]])}."
    refuse("limit", problem, "If that count is right, fit a part of the network.")
  }
}

# A node with a name or attributes of its own takes more `bytes`.
check_node_count <- function(count, bytes = 100) {
  check_limit(count, "nodes")
  check_memory(bytes * count, paste("A network of", counted(count, "node")), "Fit a part of it.")
}

check_edge_count <- function(count) {
  check_limit(count, "edges")
  check_memory(60 * count, "Reading these edges", "Fit a part of the network.")
}

file_way_out <- "Read a part of it yourself, and use `ddsbm_network()`."
max_file_bytes <- function() min(getOption("ddsbm.max_file_bytes"), 2e9)

# A byte of text takes about this many while it is read.
text_cost <- 12

check_file_size <- function(size) {
  if (size > max_file_bytes()) {
    problem <- "Unpacked, it is larger than the limit of {format_bytes(max_file_bytes())}."
    refuse("limit", problem, file_way_out)
  }
  check_memory(text_cost * size, paste("Unpacked, its first", format_bytes(size)), file_way_out)
}
