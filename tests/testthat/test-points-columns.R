skip_if_not_installed("RcppHNSW")

test_that("groups show whatever the spreads of the columns, and past a code for a missing value", {
  group <- rep(1:3, each = 150)
  noise <- function(columns, ...) matrix(stats::rnorm(450 * columns, ...), 450)
  tables <- list(
    function() stats::prcomp(cbind(noise(1, 15 * group), noise(49)))$x,
    function() cbind(noise(1, group, 0.15), noise(1, group %% 2, 0.15), noise(3, 70, 12)),
    function() replace(cbind(noise(1, 8 * group), noise(5)), 1, -999)
  )
  withr::local_seed(1)
  for (make in tables) {
    expect_gt(mean(replicate(3, ari(groups_of(make()), group))), 0.95)
  }
})

test_that("a column with many modes, or many codes, keeps its groups beside noise", {
  withr::local_seed(1)
  group <- rep(1:5, each = 100)
  for (columns in c(1, 10)) {
    scores <- replicate(3, {
      table <- cbind(stats::rnorm(500, 10 * group), matrix(stats::rnorm(500 * columns), 500))
      coded <- sample(500, 15)
      with_codes <- groups_of(replace(table, coded, -999))
      c(ari(groups_of(table), group), ari(with_codes[-coded], group[-coded]))
    })
    expect_gt(min(rowMeans(scores)), 0.93)
  }
})

test_that("the order of the columns does not change their scale", {
  factors_of <- function(table) points_network(table)$points$recipe$factors
  expect_equal(rev(factors_of(quakes[5:1])), factors_of(quakes))
})

test_that("yes-or-no answers are described by their own values", {
  withr::local_seed(1)
  answers <- matrix(stats::rbinom(3000, 1, rep(c(0.05, 0.95), each = 300)), 600)
  fit <- planted_fit(points_network(answers), draws = 20)
  explained <- explain_communities(fit)
  between <- summary(stats::lm(answers[, 1] ~ factor(fit$membership)))$r.squared
  expect_equal(explained$score[explained$attribute == "column 1"], between, tolerance = 1e-3)
})

test_that("a column that numbers the rows is an attribute, and the others are named", {
  withr::local_seed(1)
  expected <- points_network(faithful)$edges
  for (number in list(1:272, 5000 + sample(300, 272))) {
    table <- cbind(faithful, case = number)
    said <- advice_of(ddsbm_network(table, format = "points"))
    expect_match(said, "2 columns: \"eruptions\", \"waiting\".*no measurements: \"case\"")
    expect_identical(points_network(table)$edges, expected)
  }
})

test_that("rare indicators leave the measurements their say", {
  withr::local_seed(1)
  rare <- matrix(stats::rbinom(150 * 37, 1, 0.02), 150)
  expect_gt(ari(groups_of(cbind(iris[1:4], rare)), iris$Species), 0.55)
})

test_that("rows with a missing value have no community, and change no other", {
  table <- faithful
  table$waiting[c(3, 10)] <- NA
  expect_message(network <- ddsbm_network(table, format = "points"), "2 rows have a missing value")
  found <- cluster_ddsbm(network, seed = 1, draws = 50)
  expect_identical(unname(which(is.na(found$membership))), c(3L, 10L))
  expect_length(found, 2)
  expect_gt(ari(found$membership[-c(3, 10)], groups_of(faithful[-c(3, 10), ])), 0.98)

  rows <- augment(found$fit, table)
  expect_identical(rows$eruptions, faithful$eruptions)
  expect_identical(which(is.na(rows$community)), c(3L, 10L))
  expect_match(printed(found$fit), "2 incomplete rows have no community.", fixed = TRUE)
  expect_match(plot(found$fit)$labels$caption, "2 incomplete rows")
})

test_that("rows on a border are listed as the least certain, and not as muted", {
  withr::local_seed(1)
  fit <- planted_fit(points_network(cloud_points(c(400, 400), 10, apart = 5)))
  expect_gt(length(fit$muted), 0)
  expect_no_match(printed(fit), "muted")
  expect_identical(summary(fit)$uncertain$probability[1], min(augment(fit)$probability))
})

test_that("the cosine distance goes by direction alone", {
  withr::local_seed(1)
  points <- cloud_points(c(100, 100), 5, apart = 12)
  longer <- points * stats::rlnorm(200, sdlog = 2)
  edges_of <- function(x) points_network(x, distance = "cosine")$edges
  expect_identical(edges_of(longer), edges_of(points))
  expect_gt(ari(groups_of(longer, distance = "cosine"), rep(1:2, each = 100)), 0.95)
  expect_refusal(ddsbm_network(karate, distance = "cosine"), "argument", "points")
})

test_that("the columns that set communities apart are named, and get no p-value", {
  withr::local_seed(1)
  group <- rep(1:2, c(200, 100))
  table <- data.frame(
    noise = stats::rnorm(300), depth = stats::rnorm(300, 8 * group), site = letters[group]
  )
  fit <- planted_fit(points_network(table), draws = 50)
  expect_match(printed(fit), "low depth .* high depth")

  explained <- as.data.frame(explain_communities(fit))
  depth <- explained[explained$attribute == "depth", ]
  between <- summary(stats::lm(table$depth ~ factor(fit$membership)))$r.squared
  expect_equal(depth$score, between, tolerance = 1e-4)
  expect_identical(c(depth$high_in, depth$low_in), c("2", "1"))
  expect_identical(is.na(explained$p_value), explained$attribute != "site")
})

test_that("one extreme cell does not ruin features", {
  withr::local_seed(1)
  losses <- replicate(3, {
    network <- feature_models[[1]](800)
    score <- function(values) {
      fit <- planted_fit(network, features = values, chains = 2, draws = 50)
      ari(fit$membership, network$attributes$community)
    }
    values <- cbind(stats::rnorm(800, 3 * network$attributes$community), stats::rnorm(800))
    score(values) - score(replace(values, 1, -999))
  })
  expect_lt(mean(losses), 0.03)
})
