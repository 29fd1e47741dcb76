karate <- igraph::make_graph("Zachary")

# Equal groups, with this mean degree and this share of the edges inside them.
planted <- function(nodes, groups, degree = 20, inside = 0.8) {
  size <- nodes / groups
  connectivity <- matrix(degree * (1 - inside) / max(nodes - size, 1), groups, groups)
  diag(connectivity) <- degree * (if (groups > 1) inside else 1) / (size - 1)
  sample_blocks(rep(size, groups), connectivity)
}

# The same with log-normal expected degrees, at a cost that follows the edges.
planted_with_hubs <- function(nodes, groups, degree = 20, inside = 0.8, sd = 0.7) {
  community <- rep(seq_len(groups), each = nodes / groups)
  reach <- cumsum(stats::rlnorm(nodes, sdlog = sd))
  ends <- c(0, reach[seq_len(groups) * nodes / groups])
  edges <- nodes * degree / 2
  pick <- function(group) findInterval(stats::runif(edges, ends[group], ends[group + 1]), reach) + 1
  own <- sample.int(groups, edges, TRUE)
  step <- (stats::runif(edges) > inside) * sample.int(max(groups - 1, 1), edges, TRUE)
  linked <- Matrix::sparseMatrix(
    pick(own), pick((own + step - 1) %% groups + 1), dims = c(nodes, nodes)
  )
  linked <- Matrix::triu(linked | Matrix::t(linked), 1)
  ddsbm_network(linked | Matrix::t(linked), nodes = data.frame(id = seq_len(nodes), community))
}

# Adds hubs to an igraph graph. Each links to so many of the nodes, picked with these chances.
with_hubs <- function(graph, hubs, links, chances = NULL) {
  nodes <- igraph::vcount(graph)
  picked <- replicate(hubs, sample(nodes, links, prob = chances))
  spokes <- rbind(c(picked), nodes + c(col(picked)))
  igraph::add_edges(igraph::add_vertices(graph, hubs), spokes)
}

# Equal groups that gather into no larger ones. A fifth of the nodes have four edges to one other.
overlapping <- function(groups, size) {
  nodes <- groups * size
  graph <- sample_blocks(rep(size, groups), diag(9 / size, groups) + 2 / nodes)
  visitors <- sample(nodes, nodes / 5)
  hosts <- replicate(length(visitors), size * (sample(groups, 1) - 1) + sample(size, 4))
  igraph::simplify(igraph::add_edges(graph, rbind(rep(visitors, each = 4), c(hosts))))
}

# Separate cliques, or a ring of them.
cliques <- function(count, size, is_ring = FALSE) {
  starts <- size * (seq_len(count) - 1)
  inside <- t(utils::combn(size, 2))
  edges <- inside[rep(seq_len(nrow(inside)), count), ] + rep(starts, each = nrow(inside))
  ring <- if (is_ring) cbind(starts + size, c(starts[-1], 0) + 1)
  nodes <- data.frame(id = seq_len(count * size), community = rep(seq_len(count), each = size))
  ddsbm_network(rbind(edges, ring), nodes = nodes)
}

networks_folder <- function(...) {
  folder <- Sys.getenv("DDSBM_NETWORKS")
  testthat::skip_if(folder == "", "DDSBM_NETWORKS is not set")
  file.path(folder, ...)
}

real_network <- function(name) {
  path <- function(part) {
    paths <- networks_folder(paste0(c("", "more/", "more/"), name, part, c("", "", ".gz")))
    if (any(file.exists(paths))) paths[file.exists(paths)][1]
  }
  ddsbm_read(
    path(".edges.csv"),
    nodes = path(".nodes.csv"),
    directed = name %in% c("macaque", "eurosis", "twitter_olympics", "openflights"),
    format = if (name %in% c("southern_women", "house_committees")) "incidence" else "edges"
  )
}

# Over the nodes that have a group in both.
ari <- function(first, second) {
  kept <- !is.na(first) & !is.na(second)
  codes <- function(groups) as.integer(factor(groups[kept]))
  igraph::compare(codes(first), codes(second), "adjusted.rand")
}

# "a-b" for each edge, in an order that does not depend on the order of the nodes.
edge_names <- function(network) {
  ends <- matrix(network$nodes[network$edges], ncol = 2)
  sort(paste0(pmin(ends[, 1], ends[, 2]), "-", pmax(ends[, 1], ends[, 2]), recycle0 = TRUE))
}

expect_network <- function(network, nodes, edges) {
  testthat::expect_identical(network$nodes, nodes)
  testthat::expect_identical(edge_names(network), sort(edges))
}

expect_same_network <- function(network, expected) {
  testthat::expect_identical(network[c("nodes", "edges")], expected[c("nodes", "edges")])
}

# An error of this cause whose message has `text`, however it was wrapped.
expect_refusal <- function(code, cause, text) {
  error <- testthat::expect_error(code, class = paste0("ddsbm_error_", cause))
  testthat::expect_s3_class(error, "ddsbm_error")
  message <- gsub("\\s+", " ", cli::ansi_strip(conditionMessage(error)))
  testthat::expect_match(message, text, fixed = TRUE)
}

file_with <- function(content, extension = ".csv", envir = parent.frame()) {
  path <- withr::local_tempfile(fileext = extension, .local_envir = envir)
  if (is.character(content)) {
    content <- charToRaw(enc2utf8(paste0(content, "\n", collapse = "")))
  }
  writeBin(content, path)
  path
}

read_text <- function(content, ..., extension = ".csv") {
  suppressMessages(ddsbm_read(file_with(content, extension), ...))
}

# "a>b 2" for each arc and "a-b 2" for each edge, whatever the order of the nodes.
tie_names <- function(network, directed = isTRUE(network$directed)) {
  graph <- igraph::as.igraph(ddsbm_network(network, directed = directed), full = TRUE)
  ends <- igraph::as_edgelist(graph)
  if (!directed) {
    ends <- cbind(pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2]))
  }
  weights <- igraph::edge_attr(graph, "weight")
  weights <- if (is.null(weights)) 1 else weights
  sort(paste0(ends[, 1], if (directed) ">" else "-", ends[, 2], " ", weights, recycle0 = TRUE))
}

expect_ties <- function(network, ...) {
  testthat::expect_identical(tie_names(network), sort(c(...)))
}

# Equal groups whose `signal` is so many times the threshold at which they can be detected.
faint <- function(groups, degree, signal, nodes = 8000, make = planted) {
  inside <- (1 + (groups - 1) * sqrt(signal / degree)) / groups
  ddsbm_network(make(nodes, groups, degree, inside))
}

# Groups of `size` nodes in `grades` of four, with these `degrees` inside the group, inside the rest
# of its grade, and beyond.
nested_rates <- function(grades, size, degrees = c(16, 4, 2)) {
  grade <- rep(seq_len(grades), each = 4)
  beyond <- degrees[3] / (4 * size * (grades - 1))
  rates <- ifelse(outer(grade, grade, "=="), degrees[2] / (3 * size), beyond)
  diag(rates) <- degrees[1] / (size - 1)
  rates
}

with_weights <- function(graph, weights) {
  igraph::set_edge_attr(graph, "weight", value = weights)
}

# The plain ties of igraph graphs, with the nodes of one after another.
side_by_side <- function(...) {
  bare <- function(graph) {
    ends <- t(igraph::as_edgelist(graph, names = FALSE))
    igraph::make_graph(ends, igraph::vcount(graph), directed = FALSE)
  }
  igraph::disjoint_union(lapply(list(...), bare))
}

# Each makes something to set beside a graph.
unrelated_parts <- list(
  "a copy" = identity,
  "a random graph" = function(graph) igraph::sample_gnm(400, 1600),
  "50 cliques" = function(graph) igraph::as.igraph(cliques(50, 8)),
  "400 pairs" = function(graph) igraph::make_graph(1:800, directed = FALSE),
  "20 classes" = function(graph) sample_blocks(rep(25, 20), diag(0.3, 20))
)

# A table of 25 by 80 with log-normal margins. Two modules have `contrast` times the mean count
# inside, and that share of it between them.
count_table <- function(kind, contrast = 1, sd = 1.5) {
  is_inside <- outer(1:25 %% 2, 1:80 %% 2, "==")
  means <- outer(stats::rlnorm(25, 0, sd), stats::rlnorm(80, 0, sd)) / 4 *
    contrast^(2 * is_inside - 1)
  counts <- switch(kind,
    "plain" = stats::rpois(2000, means),
    "overdispersed" = stats::rnbinom(2000, size = 1, mu = means),
    "zeros and ones" = pmin(stats::rpois(2000, means), 1)
  )
  network <- suppressMessages(ddsbm_network(matrix(counts, 25), format = "incidence"))
  network$attributes <- data.frame(community = c(1:25, 1:80) %% 2)
  network
}
