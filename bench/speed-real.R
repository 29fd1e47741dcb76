# The planted prior against Leiden on real networks, on one thread; and how far two seeds agree.

# The share of the sure nodes of `fit` that `other` leaves with most of their community.
staying <- function(fit, other) {
  home <- stats::ave(other$membership, fit$membership, FUN = commonest)
  mean((other$membership == home)[which(augment(fit)$probability >= 0.9)])
}

# What a user of Leiden must do for any doubt: twenty runs, and Leiden again on how often they keep
# each edge inside a community.
timed_consensus <- function(graph) {
  time <- seconds({
    ends <- igraph::as_edgelist(graph, names = FALSE)
    inside <- rowMeans(replicate(20, {
      groups <- igraph::cluster_leiden(graph, "modularity")$membership
      groups[ends[, 1]] == groups[ends[, 2]]
    }))
    found <- igraph::cluster_leiden(graph, "modularity", weights = inside)
  })
  list(seconds = time, membership = found$membership)
}

# The core reports the seconds of each stage, which a fit does not keep.
core <- new.env()
invisible(suppressMessages(trace(
  "run_core",
  exit = quote(core$times <- returnValue()$times), where = asNamespace("ddsbm"), print = FALSE
)))

timed_cluster <- function(graph, ..., threads = 1) {
  time <- seconds(found <- suppressWarnings(cluster_ddsbm(graph, ..., threads = threads)))
  stages <- stats::setNames(core$times$seconds, core$times$stage)
  list(
    seconds = time, membership = found$membership, fit = found$fit,
    stages = c(stages, R = time - sum(stages))
  )
}

# The methods take turns, so that a slow spell of the machine touches all.
turns <- function(graph, seed) {
  once <- function(run) if (seed == 1) run else list(seconds = NA_real_)
  list(
    leiden = timed_leiden(graph),
    default = timed_cluster(graph, seed = seed),
    threads = timed_cluster(graph, seed = seed, threads = 2),
    finest = timed_cluster(graph, resolution = "finest", seed = seed),
    short = timed_cluster(graph, chains = 1, warmup = 30, draws = 30, seed = seed),
    consensus = once(timed_consensus(graph)),
    current = once(current_leiden(graph)),
    plm = once(networkit(graph, "PLM")),
    parallel_leiden = once(networkit(graph, "ParallelLeiden"))
  )
}

agreement <- function(runs) {
  found <- lapply(runs, `[[`, "membership")
  mean(utils::combn(found, 2, function(pair) ari(pair[[1]], pair[[2]])))
}

sure_nodes_staying <- function(runs) {
  fits <- lapply(runs, `[[`, "fit")
  mean(unlist(Map(staying, fits, c(fits[-1], fits[1]))))
}

percent <- function(shares) sprintf("%.0f%%", 100 * shares)

# A network's row in each of the tables.
measure_network <- function(graph) {
  runs <- sapply(seq_len(if (igraph::ecount(graph) > 5e5) 3 else 5), turns, graph = graph)
  times <- apply(runs, 1, median_seconds)
  ratios <- vapply(times / times[["leiden"]], figure, "")
  stages <- rowSums(sapply(runs["default", ], `[[`, "stages"))
  ours <- c("default", "finest")
  list(
    speed = c(
      runs[["default", 1]]$fit$settings$resolution, paste(figure(times[["leiden"]]), "s"),
      ratios[c("default", "threads", "finest", "short")]
    ),
    peers = ratios[c("current", "plm", "parallel_leiden", "consensus")],
    stages = stats::setNames(percent(stages / sum(stages)), names(stages)),
    seeds = c(
      sprintf("%.2f", apply(runs[c(ours, "leiden"), ], 1, agreement)),
      toString(percent(apply(runs[ours, ], 1, sure_nodes_staying)))
    )
  )
}

real_graph <- function(name) igraph::as.igraph(suppressMessages(real_network(name)))
small_graph <- function() igraph::sample_gnp(2 + stats::rgeom(1, 0.15), 0.5)
routers <- networks_folder("as-published", "as20000102.txt")
graphs <- c(
  sapply(simplify = FALSE, FUN = real_graph, c(
    "lastfm_asia", "amazon_photo", "coauthor_cs", "pubmed", "cora_full", "fb100_cornell",
    "com_dblp", "twitch_en", "fb100_amherst", "blogcatalog_words"
  )),
  list(
    as20000102 = igraph::as.igraph(suppressMessages(ddsbm_read(routers, directed = FALSE))),
    "mixed groups" = igraph::as.igraph(planted_with_hubs(20000, 40, inside = 0.5)),
    "noise" = igraph::sample_gnm(20000, 100000)
  )
)
graphs[["random weights"]] <-
  with_weights(graphs$cora_full, stats::rexp(igraph::ecount(graphs$cora_full)))
graphs[["many components"]] <-
  do.call(side_by_side, c(graphs["lastfm_asia"], replicate(4000, small_graph(), simplify = FALSE)))

rows <- lapply(graphs, measure_network)
print_table <- function(table, ...) {
  print_header(...)
  for (name in names(rows)) {
    print_row(name, rows[[name]][[table]])
  }
}
print_table(
  "speed", "times Leiden's", "scale", "Leiden's time", "default", "on two threads", "finest",
  "short chain"
)
print_table(
  "peers", "other methods", "current igraph's Leiden", "NetworKit's PLM", "NetworKit's Leiden",
  "Leiden's consensus"
)
print_table("stages", "share of a default fit", names(rows[[1]]$stages))
print_table(
  "seeds", "two seeds", "default", "finest", "Leiden", "sure nodes that stay: default, finest"
)
