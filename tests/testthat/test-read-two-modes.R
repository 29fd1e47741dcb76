two_modes <- function(x, format = "incidence") suppressMessages(ddsbm_network(x, format = format))
seats <- data.frame(user = c(1, 2, 2, 3), item = c(1, 1, 2, 2))

expect_seats <- function(network) {
  testthat::expect_identical(network$nodes, c("1", "2", "3", "1", "2"))
  testthat::expect_identical(network$edges, cbind(c(1L, 2L, 2L, 3L), c(4L, 4L, 5L, 5L)))
}

test_that("a two-mode edge list is read under any names", {
  expect_seats(two_modes(seats))
  expect_seats(two_modes(as.matrix(seats)))
  expect_seats(two_modes(rbind(seats, seats)[5:8, ]))
  expect_seats(two_modes(as.data.frame(table(seats))))
  expect_seats(two_modes(table(seats)))
  expect_seats(two_modes(cbind(seats, count = 4:1)))
  expect_seats(read_text(c("user,item", "1,1", "2,1", "2,2", "3,2"), format = "incidence"))

  committees <- utils::read.csv(networks_folder("more", "house_committees.edges.csv"))
  names(committees) <- c("member", "committee")
  expect_identical(tabulate(two_modes(committees)$modes), c(1290L, 341L))
})

test_that("a table of two modes stays a matrix", {
  visits <- data.frame(choir = c(1, 0, 2, 0), chess = c(0, 3, 1, 1))
  expect_identical(two_modes(visits)$nodes, c("1", "2", "3", "4", "choir", "chess"))
  expect_length(two_modes(cbind(who = letters[1:4], visits))$nodes, 6)
  expect_length(two_modes(matrix(1:12, 4))$nodes, 7)
})

test_that("a table that can be either is asked about, and both answers run", {
  either <- cbind(seats, third = c(4, 2, 5, 1))
  expect_refusal(two_modes(either), "ambiguous", "format = \"incidence_list\"")
  expect_seats(two_modes(either, "incidence_list"))
  expect_identical(tabulate(two_modes(either, "incidence_matrix")$modes), c(4L, 3L))
})
