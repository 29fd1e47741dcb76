# Surveys with dislikes, gaps and people in two circles.

# A symmetric matrix of zeros and ones, or one of arcs, with these chances.
drawn_pairs <- function(chances, directed = FALSE) {
  drawn <- (array(stats::runif(length(chances)), dim(chances)) < chances) * !diag(nrow(chances))
  if (directed) drawn else drawn * upper.tri(drawn) + t(drawn * upper.tri(drawn))
}

# The chances of ties with this mean `degree`, of which this share is `inside` the `groups`.
group_chances <- function(groups, degree, inside) {
  is_same <- outer(groups, groups, `==`)
  ifelse(is_same, inside / sum(is_same), (1 - inside) / sum(!is_same)) * degree * length(groups)
}

# `likes` and `dislikes` are each a mean degree and a share inside. No pair has both.
signed_survey <- function(groups, likes, dislikes, directed = FALSE) {
  positive <- drawn_pairs(group_chances(groups, likes[1], likes[2]), directed)
  negative <- drawn_pairs(group_chances(groups, dislikes[1], dislikes[2]), directed)
  positive - negative * (positive == 0)
}

# This `share` of the nodes has half of itself in a second group. Gives the matrix of `ties`, and
# each node's `second` group or NA.
overlapping_survey <- function(groups, degree, inside, share) {
  k <- max(groups)
  is_shared <- stats::runif(length(groups)) < share
  steps <- is_shared * sample.int(k - 1, length(groups), TRUE)
  second <- (groups + steps - 1) %% k + 1
  halves <- (diag(k)[groups, ] + diag(k)[second, ]) / 2
  rates <- group_chances(groups, degree, inside)[match(1:k, groups), match(1:k, groups)]
  list(ties = drawn_pairs(halves %*% rates %*% t(halves)), second = ifelse(is_shared, second, NA))
}

quiet_network <- function(...) {
  suppressMessages(ddsbm_network(...))
}

# Arguments of `signed_survey()`. The likes alone show no groups.
signed_models <- list(
  "two groups" = list(groups = rep(1:2, 150), likes = c(6, 0.6), dislikes = c(4, 0.08)),
  "three groups" = list(groups = rep(1:3, 100), likes = c(6, 0.5), dislikes = c(7, 0.02)),
  "four groups" = list(groups = rep(1:4, 100), likes = c(8, 0.48), dislikes = c(8, 0.01)),
  "nominations" = list(
    groups = rep(1:3, 40), likes = c(4, 0.5), dislikes = c(4, 0.03), directed = TRUE
  ),
  "two groups, few likes" = list(groups = rep(1:2, 150), likes = c(2, 0.7), dislikes = c(4, 0.1)),
  "two groups, dense" = list(groups = rep(1:2, 40), likes = c(28, 0.59), dislikes = c(40, 0.41))
)

# Each pair of a symmetric matrix is unobserved with its chance.
with_hidden_cells <- function(ties, chances) {
  replace(ties, drawn_pairs(array(chances, dim(ties))) == 1, NA)
}
