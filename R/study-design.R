#' The design of the paper's simulation study
#'
#' Use these to choose the cells of a study, or to draw a network from one.
#'
#' A cell of the design is a block model with `k0` communities, as equal in size as `n` nodes allow,
#' and the connectivity `rho` times that of one of four cases:
#'
#' | case | inside a community | between communities |
#' |---|---|---|
#' | 1 | 0.8 | 0.2 |
#' | 2 | 0.8 | 0.6 |
#' | 3 | 0.8 | 0.4 |
#' | 4 | 0.8 in the first half (rounded up), else 0.4 | 0.6 within the first half, else 0.2 |
#'
#' Case 4 follows the paper's formula, which its results fit. Its text says instead that every
#' community has 0.8 inside.
#'
#' @param k0 Whole numbers of communities.
#' @param n Whole numbers of nodes, at least 2 and at least `k0`.
#' @param rho Numbers above 0 and at most 1.25, which scale the connectivity.
#' @param case Whole numbers from 1 to 4.
#' @returns `study_design()` gives a data frame with a row for each combination of its arguments;
#'   the defaults are the paper's 48 cells. The others take one cell: `study_connectivity()` gives
#'   its matrix, and `study_network()` a random igraph graph with the vertex attribute `community`.
#' @seealso [study_run()], and [sample_blocks()] for any other block model.
#' @examples
#' study_design(k0 = 4, n = c(100, 200), rho = 0.25, case = 1)
#' study_connectivity(k0 = 3, rho = 1, case = 4)
#' study_network(k0 = 3, n = 50, rho = 1, case = 1)
#' @export
study_design <- function(k0 = c(3, 5, 7), n = c(50, 75), rho = c(0.5, 1), case = 1:4) {
  values <- check_cell_values(list(k0 = k0, n = n, rho = rho, case = case))
  check_design(rev(expand.grid(rev(values), KEEP.OUT.ATTRS = FALSE)))
}

#' @rdname study_design
#' @export
study_connectivity <- function(k0, rho, case) {
  check_cell_values(list(k0 = k0, rho = rho, case = case), is_single = TRUE)
  strong <- seq_len(k0) <= ceiling(k0 / 2)
  result <- matrix(c(0.2, 0.6, 0.4, 0.2)[case], k0, k0)
  if (case == 4) {
    result[strong, strong] <- 0.6
  }
  diag(result) <- ifelse(strong | case != 4, 0.8, 0.4)
  rho * result
}

#' @rdname study_design
#' @export
study_network <- function(k0, n, rho, case) {
  cell <- check_cell_values(list(k0 = k0, n = n, rho = rho, case = case), is_single = TRUE)
  check_design(list2DF(cell))
  sample_blocks(n %/% k0 + (seq_len(k0) <= n %% k0), study_connectivity(k0, rho, case))
}

cell_columns <- c("k0", "n", "rho", "case")

check_cell_values <- function(values, is_single = FALSE) {
  Map(check_cell_value, values, names(values), is_single)
}

check_cell_value <- function(value, name, is_single) {
  if (name == "rho") {
    is_valid <- is.numeric(value) && all(is.finite(value) & value > 0 & value <= 1.25)
    wanted <- "above 0 and at most 1.25"
  } else {
    range <- list(k0 = c(1, 5000), n = c(2, network_limits[["nodes"]]), case = c(1, 4))[[name]]
    is_valid <- are_whole(value, range[1], range[2])
    wanted <- paste("whole and from", range[1], "to", format_count(range[2]))
  }
  if (!all(is_valid, length(value) > 0, length(value) == 1 | !is_single)) {
    abort_argument(name, paste(if (is_single) "one number," else "numbers,", wanted), value)
  }
  # Rounding makes 0.1 + 0.2 the same cell as 0.3.
  if (name == "rho") signif(as.double(value), 12) else as.integer(value)
}

check_design <- function(design) {
  if (!is.data.frame(design) || !all(cell_columns %in% names(design))) {
    abort_argument("design", "a data frame with the columns k0, n, rho and case", design)
  }
  design <- unique(list2DF(check_cell_values(as.list(design)[cell_columns])))
  crowded <- match(TRUE, design$n < design$k0)
  if (!is.na(crowded)) {
    abort_argument("n", paste("at least `k0`, which is", design$k0[crowded]), design$n[crowded])
  }
  list2DF(as.list(design))
}

cell_name <- function(cells) {
  sprintf("k%d_n%d_rho%.12g_case%d", cells$k0, cells$n, cells$rho, cells$case)
}
