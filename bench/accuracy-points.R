# Tables of points, and graphs of their neighbours: single clouds, shapes and real tables.

source("bench/real-tables.R")

# The number of communities and the ARI of each of so many draws of a `design`.
point_runs <- function(design, times = 8) {
  do.call(rbind, parallel::mclapply(seq_len(times), mc.cores = 2, function(seed) {
    set.seed(seed)
    drawn <- design()
    fit <- timed_fit(drawn$network, prior = "planted", threads = 1)$fit
    c(k = fit$k, ari = ari(fit$membership, drawn$truth), groups = max(drawn$truth))
  }))
}

print_point_designs <- function(title, designs, times = 8) {
  runs <- lapply(designs, point_runs, times)
  is_single <- runs[[1]][1, "groups"] == 1
  score <- function(run) mean(if (is_single) run[, "k"] == 1 else run[, "ari"])
  print_header(title, "K in each draw", if (is_single) "share left whole" else "mean ARI")
  for (name in names(runs)) {
    print_row(name, toString(runs[[name]][, "k"]), sprintf("%.2f", score(runs[[name]])))
  }
  print_row("mean", "", sprintf("%.2f", mean(vapply(runs, score, 0))))
}

as_points <- function(make) {
  function() {
    drawn <- make()
    list(network = points_network(drawn$points), truth = drawn$truth)
  }
}

# Each of the `makers`, as each of the graphs that other packages build.
as_graphs <- function(makers) {
  graphs <- list(
    "bluster" = function(points) bluster::makeSNNGraph(points),
    "UMAP" = function(points) neighbour_graph(points, rep(1, nrow(points)), 15, "fuzzy"),
    "directed" = function(points) neighbour_graph(points, rep(1, nrow(points)), 10, "directed")
  )
  cases <- expand.grid(graph = names(graphs), maker = names(makers), stringsAsFactors = FALSE)
  designs <- Map(cases$graph, cases$maker, f = function(graph, maker) {
    function() {
      drawn <- makers[[maker]]()
      list(network = graphs[[graph]](drawn$points), truth = drawn$truth)
    }
  })
  stats::setNames(designs, paste0(cases$maker, ", ", cases$graph))
}

one_cloud <- function(rows, columns, draw = stats::rnorm) {
  function() list(points = matrix(draw(rows * columns), rows), truth = rep(1, rows))
}
some_clouds <- function(sizes, columns, apart) {
  truth <- rep(seq_along(sizes), sizes)
  function() list(points = cloud_points(sizes, columns, apart), truth = truth)
}

# K and ARI of each method, on nine tenths of the rows. One border more or less can decide a table's
# ARI, so a single run says little.
table_run <- function(table, seed) {
  set.seed(seed)
  rows <- sample(nrow(table$points), 0.9 * nrow(table$points))
  points <- table$points[rows, apply(table$points[rows, ], 2, stats::sd) > 0]
  own <- points_network(points)
  other <- suppressWarnings(bluster::makeSNNGraph(scale(points)))
  default <- function(network) timed_fit(network, prior = "planted", threads = 1, draws = 50)
  found <- list(
    default(own), timed_leiden(igraph::as.igraph(own, full = TRUE)),
    default(other), timed_leiden(other)
  )
  found <- lapply(found, `[[`, "membership")
  rbind(k = vapply(found, max, 0, na.rm = TRUE), ari = vapply(found, ari, 0, table$truth[rows]))
}

print_real_tables <- function(title, tables) {
  rows <- parallel::mclapply(tables, mc.cores = 2, mc.preschedule = FALSE, function(table) {
    runs <- sapply(1:5, table_run, table = table, simplify = "array")
    list(k = apply(runs["k", , ], 1, stats::median), ari = rowMeans(runs["ari", , ]))
  })

  print_header(
    title, "rows by columns", "default", "Leiden on its graph", "default on bluster's graph",
    "Leiden on that"
  )
  for (name in names(tables)) {
    print_row(
      sprintf("%s (%d)", name, length(unique(stats::na.omit(tables[[name]]$truth)))),
      paste(format(dim(tables[[name]]$points), big.mark = ",", trim = TRUE), collapse = " by "),
      sprintf("%d, %.2f", rows[[name]]$k, round(rows[[name]]$ari, 2) + 0)
    )
  }
  print_row("mean ARI", "", sprintf("%.3f", rowMeans(vapply(rows, `[[`, numeric(4), "ari"))))
}

print_real_tables("tables that did not guide the rules (classes)", other_tables())
print_real_tables("tables that did (classes)", guiding_tables())

print_point_designs("a table of one cloud", lapply(FUN = as_points, list(
  "Gaussian, 1 column" = one_cloud(1000, 1),
  "Gaussian, 2 columns" = one_cloud(1000, 2),
  "the same with 50 rows" = one_cloud(50, 2),
  "the same with 10,000 rows" = one_cloud(10000, 2),
  "Gaussian, 3 columns" = one_cloud(2000, 3),
  "Gaussian, 10 columns" = one_cloud(1000, 10),
  "Gaussian, 100 columns" = one_cloud(1000, 100),
  "uniform, 2 columns" = one_cloud(1500, 2, stats::runif),
  "exponential, 2 columns" = one_cloud(1000, 2, stats::rexp),
  "t with 3 degrees of freedom, 3 columns" = one_cloud(1000, 3, function(n) stats::rt(n, 3)),
  "log-normal, 3 columns" = one_cloud(1000, 3, stats::rlnorm)
)))

print_point_designs("a table of shapes", lapply(FUN = as_points, list(
  "two moons" = function() moons(1000),
  "two rings" = function() rings(1000),
  "two spirals" = function() spirals(1000),
  "two modes of one column" = function() {
    list(points = matrix(stats::rnorm(1000, c(0, 6))), truth = rep(1:2, 500))
  }
)))

print_point_designs("a table of many clouds", times = 4, lapply(FUN = as_points, list(
  "60 of 30 rows, 10 columns" = some_clouds(rep(30, 60), 10, 8),
  "100 of 40 rows, 10 columns" = some_clouds(rep(40, 100), 10, 8),
  "64 of 50 rows, on a grid" = function() {
    truth <- rep(1:64, each = 50)
    list(points = 6 * cbind(truth %% 8, (truth - 1) %/% 8) + stats::rnorm(6400), truth = truth)
  }
)))

print_point_designs("a graph of one cloud", times = 4, as_graphs(list(
  "2 columns" = one_cloud(1000, 2),
  "5 columns" = one_cloud(1000, 5),
  "30 columns" = one_cloud(1000, 30)
)))

print_point_designs("a graph of several clouds", times = 4, as_graphs(list(
  "2 in 2 columns" = some_clouds(c(600, 400), 2, 6),
  "4 in 5 columns" = some_clouds(c(500, 300, 200, 100), 5, 6),
  "6 in 30 columns" = some_clouds(rep(200, 6), 30, 6)
)))
