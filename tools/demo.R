# The package's main job, on Zachary's karate club.

library(ddsbm)
karate <- igraph::make_graph("Zachary")

cat("The paper's model: ddsbm_fit(karate)\n\n")
print(ddsbm_fit(karate, seed = 1))

cat("\nThe planted prior, for real networks: ddsbm_fit(karate, prior = \"planted\")\n\n")
print(summary(ddsbm_fit(karate, prior = "planted", seed = 1)))

cat("\nTo use the package in your own R, run `make install`.\n")
