# Real tables with recorded classes. Each has its `points` and their `truth`.

# Without the rows that lack a value. Of a large table it takes a sample.
labelled_table <- function(points, truth) {
  points <- data.matrix(points)
  rows <- which(stats::complete.cases(points))
  if (length(rows) > 7000) {
    rows <- withr::with_seed(1, sample(rows, 5000))
  }
  points <- points[rows, , drop = FALSE]
  list(points = points[, apply(points, 2, stats::sd) > 0], truth = truth[rows])
}

data_set <- function(package, name) {
  get(utils::data(list = name, package = package, envir = environment()))
}

table_in <- function(package, name, class, without = NULL) {
  table <- as.data.frame(data_set(package, name))
  labelled_table(table[setdiff(names(table), c(class, without))], table[[class]])
}

shared_table <- function(name) {
  read <- function(part) utils::read.csv(networks_folder("more", paste0(name, part)))
  points <- read(".points.csv")
  truth <- read(".nodes.csv")$label
  list(points = as.matrix(points[names(points) != "id"]), truth = replace(truth, truth == "", NA))
}

# The rules for tables were chosen with these in view.
guiding_tables <- function() {
  c(
    sapply(c("cyto_dlbcl", "sc_cell_lines", "wine27", "vowel"), shared_table, simplify = FALSE),
    list(
      iris = table_in("datasets", "iris", "Species"),
      BreastCancer = table_in("mlbench", "BreastCancer", "Class", "Id"),
      DNA = table_in("mlbench", "DNA", "Class"),
      Glass = table_in("mlbench", "Glass", "Type"),
      HouseVotes84 = table_in("mlbench", "HouseVotes84", "Class"),
      Ionosphere = table_in("mlbench", "Ionosphere", "Class"),
      Satellite = table_in("mlbench", "Satellite", "classes"),
      Soybean = table_in("mlbench", "Soybean", "Class"),
      Vehicle = table_in("mlbench", "Vehicle", "Class"),
      Zoo = table_in("mlbench", "Zoo", "type"),
      penguins = table_in("modeldata", "penguins", "species", c("island", "sex")),
      oils = table_in("modeldata", "oils", "class"),
      cells = table_in("modeldata", "cells", "class", "case"),
      banknote = table_in("mclust", "banknote", "Status"),
      thyroid = table_in("mclust", "thyroid", "Diagnosis"),
      wdbc = table_in("mclust", "wdbc", "Diagnosis", "ID"),
      diabetes = table_in("mclust", "diabetes", "class")
    )
  )
}

other_tables <- function() {
  tissues <- data_set("dslabs", "tissue_gene_expression")
  list(
    LetterRecognition = table_in("mlbench", "LetterRecognition", "lettr"),
    PimaIndiansDiabetes = table_in("mlbench", "PimaIndiansDiabetes", "diabetes"),
    Shuttle = table_in("mlbench", "Shuttle", "Class"),
    Sonar = table_in("mlbench", "Sonar", "Class"),
    ad_data = table_in("modeldata", "ad_data", "Class", "Genotype"),
    scat = table_in("modeldata", "scat", "Species", c("Month", "Year", "Site", "Location")),
    crabs = table_in("MASS", "crabs", "sp", c("sex", "index")),
    fish = table_in("rrcov", "fish", "Species"),
    fruit = table_in("rrcov", "fruit", "cultivar"),
    hemophilia = table_in("rrcov", "hemophilia", "gr"),
    olitos = table_in("rrcov", "olitos", "grp"),
    salmon = table_in("rrcov", "salmon", "Origin", "Gender"),
    olive = table_in("dslabs", "olive", "area", "region"),
    tissue_gene_expression = labelled_table(tissues$x, tissues$y)
  )
}
