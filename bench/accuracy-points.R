# Tables of points, and graphs of their neighbours: single clouds, shapes and real tables.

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
  function() list(points = cloud_points(sizes, columns, apart), truth = rep(seq_along(sizes), sizes))
}

point_tables <- list(
  single = function() print_point_designs("a table of one cloud", lapply(FUN = as_points, list(
    "Gaussian, 1 column" = one_cloud(1000, 1),
    "Gaussian, 2 columns" = one_cloud(1000, 2),
    "the same with 10,000 rows" = one_cloud(10000, 2),
    "Gaussian, 3 columns" = one_cloud(2000, 3),
    "Gaussian, 10 columns" = one_cloud(1000, 10),
    "Gaussian, 100 columns" = one_cloud(1000, 100),
    "uniform, 2 columns" = one_cloud(1500, 2, stats::runif),
    "exponential, 2 columns" = one_cloud(1000, 2, stats::rexp),
    "t with 3 degrees of freedom, 3 columns" = one_cloud(1000, 3, function(n) stats::rt(n, 3)),
    "log-normal, 3 columns" = one_cloud(1000, 3, stats::rlnorm)
  ))),
  single_graphs = function() print_point_designs("a graph of one cloud", times = 4, as_graphs(list(
    "2 columns" = one_cloud(1000, 2), "5 columns" = one_cloud(1000, 5), "30 columns" = one_cloud(1000, 30)
  ))),
  graphs = function() print_point_designs("a graph of several clouds", times = 4, as_graphs(list(
    "2 in 2 columns" = some_clouds(c(600, 400), 2, 6),
    "4 in 5 columns" = some_clouds(c(500, 300, 200, 100), 5, 6),
    "6 in 30 columns" = some_clouds(rep(200, 6), 30, 6)
  ))),
  shapes = function() print_point_designs("a table of shapes", lapply(FUN = as_points, list(
    "two moons" = function() moons(1000), "two rings" = function() rings(1000),
    "two spirals" = function() spirals(1000),
    "two modes of one column" = function() list(points = matrix(stats::rnorm(1000, c(0, 6))), truth = rep(1:2, 500))
  ))),
  many = function() print_point_designs("a table of many clouds", times = 4, lapply(FUN = as_points, list(
    "60 of 30 rows, 10 columns" = some_clouds(rep(30, 60), 10, 8),
    "100 of 40 rows, 10 columns" = some_clouds(rep(40, 100), 10, 8),
    "64 of 50 rows, on a grid" = function() {
      truth <- rep(1:64, each = 50)
      list(points = 6 * cbind(truth %% 8, (truth - 1) %/% 8) + stats::rnorm(6400), truth = truth)
    }
  ))),
  real = function() {
    print_header("real tables (classes)", "rows by columns", "default", "Leiden on its graph", "default on bluster's graph", "Leiden on that")
    rows <- parallel::mclapply(real_tables(), mc.cores = 2, mc.preschedule = FALSE, function(table) {
      graphs <- list(igraph::as.igraph(points_network(table$points), full = TRUE), bluster::makeSNNGraph(scale(table$points)))
      found <- list(points_network(table$points), graphs[[2]])
      found <- lapply(found, function(network) timed_fit(network, prior = "planted", threads = 1)$membership)
      found <- c(found, lapply(graphs, function(graph) withr::with_seed(1, timed_leiden(graph)$membership)))[c(1, 3, 2, 4)]
      list(k = vapply(found, max, 0, na.rm = TRUE), ari = vapply(found, ari, 0, table$truth), size = dim(table$points), classes = length(unique(stats::na.omit(table$truth))))
    })
    for (name in names(rows)) {
      with(rows[[name]], print_row(sprintf("%s (%d)", name, classes), paste(format(size, big.mark = ",", trim = TRUE), collapse = " by "), sprintf("%d, %.2f", k, ari)))
    }
    print_row("mean ARI", "", sprintf("%.3f", rowMeans(vapply(rows, `[[`, numeric(4), "ari"))))
  }
)

# Each has its `points` and their `truth`, without the rows that lack a value.
real_tables <- function() {
  of <- function(package, name, class, without = NULL) {
    table <- as.data.frame(get(utils::data(list = name, package = package, envir = environment())))
    points <- data.matrix(table[setdiff(names(table), c(class, without))])
    rows <- which(stats::complete.cases(points))
    points <- points[rows, , drop = FALSE]
    list(points = points[, apply(points, 2, stats::sd) > 0], truth = table[[class]][rows])
  }
  shared <- function(name) {
    read <- function(part) utils::read.csv(networks_folder("more", paste0(name, part)))
    points <- read(".points.csv")
    truth <- read(".nodes.csv")$label
    list(points = as.matrix(points[names(points) != "id"]), truth = replace(truth, truth == "", NA))
  }
  c(
    sapply(c("cyto_dlbcl", "sc_cell_lines", "wine27", "vowel"), shared, simplify = FALSE),
    list(
      iris = of("datasets", "iris", "Species"),
      BreastCancer = of("mlbench", "BreastCancer", "Class", "Id"),
      DNA = of("mlbench", "DNA", "Class"),
      Glass = of("mlbench", "Glass", "Type"),
      HouseVotes84 = of("mlbench", "HouseVotes84", "Class"),
      Ionosphere = of("mlbench", "Ionosphere", "Class"),
      Satellite = of("mlbench", "Satellite", "classes"),
      Soybean = of("mlbench", "Soybean", "Class"),
      Vehicle = of("mlbench", "Vehicle", "Class"),
      Zoo = of("mlbench", "Zoo", "type"),
      penguins = of("modeldata", "penguins", "species", c("island", "sex")),
      oils = of("modeldata", "oils", "class"),
      cells = of("modeldata", "cells", "class", "case"),
      banknote = of("mclust", "banknote", "Status"),
      thyroid = of("mclust", "thyroid", "Diagnosis"),
      wdbc = of("mclust", "wdbc", "Diagnosis", "ID"),
      diabetes = of("mclust", "diabetes", "class")
    )
  )
}

wanted <- strsplit(Sys.getenv("PT"), ",")[[1]]
for (table in point_tables[if (length(wanted)) wanted else TRUE]) {
  table()
}
