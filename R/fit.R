#' Find a network's communities, and how sure they are
#'
#' Use this to learn how many communities a network has, who is in which, and how far to believe
#' that. For a real network, start with `ddsbm_fit(x, prior = "planted")`, or with
#' [cluster_ddsbm()], which gives the same fit inside a result like igraph's.
#'
#' The function does not look for one best partition. It visits many, each as often as the data make
#' it probable. A partition that it visits is a *draw*, and one run of visits is a *chain*. Every
#' probability in the result is a share of the draws. The exception is a graph of nearest
#' neighbours, where a node's certainty is its neighbours' vote; see [membership_probabilities()].
#'
#' @section Which model:
#' The model says that nodes link more often inside their community than outside it. A *rate* is the
#' expected number of edges between two nodes of average degree. The *prior* says which rates are
#' allowed.
#'
#' * `"planted"` has one rate between all communities, and a higher one inside each. It allows for
#'   hubs, weights, directions, two modes, negative ties and unobserved pairs. It stays fast with
#'   thousands of communities.
#' * `"diagonal"`, the default, is Jiang and Tokdar's own model. Each pair of communities has a rate
#'   of its own, which is lower than the rates inside both. It suits small networks without hubs. It
#'   gets slow with many communities, and it merges small ones.
#' * `"conjugate"` leaves all rates free. So it also finds groups that link outwards.
#'
#' *Degree correction* lets each node keep its own degree. Without it, hubs can pass for a
#' community, and `print()` says when they do. With it, the planted prior gives an isolate no
#' community.
#'
#' @section The scale:
#' Communities lie inside larger ones, so a network has more than one right answer. Under the
#' planted prior, `resolution = NULL` chooses one of the first three scales below. `print()` says
#' which, `fit$plan` says why, and `fit$settings$resolution` holds it.
#'
#' * **`"finest"`** is the plain posterior, and the only scale of the other priors. Its groups are
#'   as small as the edges support, given one rate between all of them. It is chosen unless one of
#'   the next two is.
#' * **`"distinct"`** keeps only the borders that are narrow, so one cloud of points is one group.
#'   It is chosen for a graph of nearest neighbours; see `neighbours` in [ddsbm_network()]. This is
#'   a rule of thumb. It joins groups between which the points do not thin out, and it does not suit
#'   social networks.
#' * **`"joined"`** joins the finest groups where they link at more than chance. It is chosen for a
#'   network of 2,000 nodes or more with over 30 fine communities, if those gather into larger
#'   groups and are not as uniform as a block model's.
#' * **A number** joins groups where they link at more than that many times chance, as Leiden's
#'   resolution for modularity does. Unlike Leiden, it never divides further than the edges support.
#'   So a random graph is one community at every resolution, and the karate club at most two.
#'   [community_levels()] shows several at once.
#'
#' With `k`, `k_prior` or `k_max`, `NULL` is `"finest"`. The exception is `k` on a graph of nearest
#' neighbours, whose distinct groups are then joined or parted until there are `k`.
#'
#' At any scale but the finest, each chain fixes its number of groups first, and then draws who is
#' in which. So that number has no probability, and the certainties are conditional on it. They do
#' not say that the scale is right. Each community is then connected, as Leiden's are. A stray
#' part of a community joins the one that it is tied to most. That is not done with `k`, with a
#' `k_max` below the number of nodes or a limit on size, or where features, negative ties or
#' unobserved pairs are used.
#'
#' @section Separate parts:
#' The planted prior fits each component of a network alone, so an unrelated part does not change
#' the groups of the others. It does the same with parts that only a few edges join. Each part
#' chooses its own scale. `print()` counts small separate components apart from the communities.
#'
#' If `k` asks for more communities than the whole network supports, they are divided by fitting
#' each alone. If even that gives too few, single nodes make up the number, and a message says so.
#' With features, `k_prior`, or a `k_max` below the number of nodes, the network is fitted as one.
#'
#' @section Nodes that link by chance:
#' A mailing list or a celebrity may link to all communities alike. As a member of one, it would
#' mislead its neighbours, and enough such hubs hide the real groups. So under the planted prior a
#' node may be in the *background*, where its edges say nothing of who belongs together.
#' [augment()][tidy.ddsbm_fit] gives each node's probability of that.
#'
#' A node that is more likely there than not is *muted*, and `fit$muted` has the names. Most real
#' networks have a few, which bridge several communities. Such a node is still reported in the
#' community that suits it best, with a certainty near that community's share of the nodes.
#'
#' @section Negative ties and limits on size:
#' Negative ties have one rate inside all communities, and a higher one between them. Both are
#' learned, so dislikes that say nothing count for nothing. A node that everyone dislikes is
#' allowed for as a hub is. Unless it says otherwise, a result about edges or rates is of the
#' positive ties.
#'
#' `min_size` and `max_size` rule out every partition that breaks them. Where that cuts a real
#' group, its members are in doubt between the pieces, and the chains may disagree on how many
#' pieces there are. Give `k` to settle that.
#'
#' @section Features:
#' If the network has `features`, the planted prior uses them as evidence beside the ties. It keeps
#' only the *directions*, or combinations of features, along which linked nodes are more alike than
#' by chance. If there is none, it says so, and the fit is the one without features.
#'
#' A node's position along those directions gives its chance of being in each community before its
#' ties are seen, as in a logistic regression. So features count only as far as the ties bear them
#' out, and a node without ties gets a community too. Each chain fixes its number of communities
#' first, so that number has no probability. [summary()][summary.ddsbm_fit] names the features that
#' count most. Rates, predictions and checks are still about the ties alone.
#'
#' @section What to cite and report:
#' `citation("ddsbm")` gives the paper and the package. The planted prior is this package's own, and
#' the paper's consistency theorem covers neither it nor degree correction. For it, cite the
#' package, and Zhang and Peixoto (2020) for the kind of model.
#'
#' A methods section should give the package's version, the prior, whether degrees were corrected,
#' and how weights and directions were used. Add the `resolution`, and any `k`, `known`, `muted` or
#' sizes; the chains, warm-up and draws; and the seed. All are in `fit$settings`. Report whether the
#' chains agreed, the range of the number of communities, and the certainties.
#'
#' @param x A network, in any form that [ddsbm_network()] takes.
#' @param ... Must be empty.
#' @param prior A string: `"diagonal"`, `"conjugate"` or `"planted"`. The default is the first,
#'   unless `resolution` or a limit on size needs the last.
#' @param resolution The scale: `NULL` to have it chosen; `"finest"`, `"joined"` or `"distinct"`; or
#'   a number above 0, where more gives smaller communities. All but `"finest"` need the planted
#'   prior. `"joined"` and a number exclude `k`.
#' @param degree_correction `TRUE` or `FALSE`. `NULL` is `TRUE` under the planted prior only.
#' @param k A whole number: fit exactly this many communities. `NULL` learns their number.
#' @param known Labels for some nodes: a vector named by node, one as long as the nodes with `NA`
#'   for the unknown, or the name of such a node attribute. Nodes with one label stay together, and
#'   those with different labels apart. Other communities may exist.
#' @param min_size,max_size Whole numbers: the fewest and the most nodes of any community, in every
#'   draw and in the answer. `NULL` is no limit. They need the planted prior. With a `min_size`,
#'   isolates get a community too.
#' @param weights A string: the column or edge attribute that holds the weights, as in
#'   [ddsbm_network()]. `NA` is none. It applies as `x` is read, so [update()][update.ddsbm_fit]
#'   cannot change it.
#' @param features What is known about the nodes, as in [ddsbm_network()]: a matrix, a data frame or
#'   names of node attributes. They become part of the network, so [update()][update.ddsbm_fit]
#'   cannot change them.
#' @param weight_scale A string: how the planted prior counts weights.
#'   * `"power"` keeps their sizes, but damps them until no edge is worth more than two plain ones,
#'     and the light edges still have a say.
#'   * `"rank"` keeps only their order. It is the default for a `dist`. It is also chosen where a
#'     few heavy edges would hide groups that the others show.
#'   * `"value"` takes them as they are, and warns if a few may pass for communities.
#'   * `"none"` ignores them, as the other priors do.
#' @param directed `TRUE` or `FALSE`: whether the planted prior uses directions. `TRUE` takes an
#'   edge list's rows as arcs, and `FALSE` adds up both directions. `NULL` follows the network.
#' @param muted The nodes to hold in the background, beside any that the fit finds: their names, or
#'   `TRUE` or `FALSE` for each node. `NULL` holds none, and `NA` turns the background off. Only the
#'   planted prior with degree correction has one.
#' @param delta A number from 0 up to 1: how much higher a rate inside must be than a rate between.
#'   `NULL` is a tenth of the network's density, and under the diagonal prior at most log(n) / n.
#' @param k_max A whole number: the most communities. `NULL` is the length of `k_prior`, if that is
#'   given. Otherwise it is n under the planted prior, and 3 sqrt(n) under the others.
#' @param k_prior A vector of positive prior weights for K = 1, 2, ..., `k_max`. `NULL` is 2^-K
#'   under the planted prior, and else the paper's Poisson(1). This K counts empty communities too.
#'   To fix the number with members, give `k`. Only the finest scale uses it.
#' @param sampler A string. `"allocation"` is the paper's. It gives the same answers, but needs far
#'   more iterations, and takes neither the planted prior, `k` nor `known`.
#' @param chains A whole number of chains.
#' @param warmup A whole number of iterations that each chain spends on finding good partitions,
#'   before its draws count. `NULL` chooses by the network's size, and goes on while the chains
#'   improve, up to a limit.
#' @param draws A whole number of draws for each chain. `NULL` chooses by the network's size, and
#'   takes fewer at any scale but the finest: 16 on a large network.
#' @param keep A whole number: how many of all the draws are stored as whole partitions, evenly
#'   spaced. `NULL` stores up to 4,000, and fewer for large networks.
#' @param init Where the chains start: a fit, or a vector with each node's community. Names are
#'   matched, so it may come from an earlier network. Names that have gone are dropped, and new
#'   nodes are placed by their neighbours. `NULL` starts each chain differently.
#' @param seed A whole number, which leaves R's generator alone. `NULL` takes one from R's
#'   generator, so that [set.seed()] works.
#' @param threads A whole number. `NULL` uses the cores that the job may use, up to two for each
#'   chain. The result does not depend on it.
#' @param progress `TRUE` or `FALSE`: whether a long fit shows a progress bar.
#' @returns A `ddsbm_fit`. It is plain R data, which [saveRDS()] stores for any later version of
#'   the package. Its public fields are these.
#'   * `k` is the number of communities that most draws have. It is a sum over the parts that
#'     were fitted alone. At any scale but the finest, one that most chains lack is left out.
#'   * `membership` is a named integer vector with each node's community. The `k` communities are
#'     numbered by falling size. It sums up the draws. Under the planted prior each node is in its
#'     likeliest community, but for the stray parts under "The scale"; see [best_partition()].
#'   * `known` is a named integer vector with the community of each `known` label, or `NULL`.
#'   * `muted` has the names of the muted nodes, if there are any.
#'   * `dispersion` says, under the planted prior, how much a pair's count varies: its variance over
#'     its mean.
#'   * `weight_power` is the power to which the weights were raised, or `NULL` if none was used.
#'   * `plan` is a data frame with a row for each `decision` of the fit, such as its scale or how
#'     its weights count. It has the `choice`, and the `reason` for it. `summary()` prints it.
#'   * `settings` is a list of the arguments as used, with the defaults filled in.
#'   * `acceptance` is a data frame of how often each `move` of each `chain` was `proposed` and
#'     `accepted`, after warm-up.
#' @references Jiang, S. and Tokdar, S. T. (2021). Consistent Bayesian Community Detection.
#'
#'   Zhang, L. and Peixoto, T. P. (2020). Statistical inference of assortative community structures.
#'   arXiv:2006.14493.
#' @seealso [summary.ddsbm_fit()] and [plot.ddsbm_fit()] to read a fit, [predictive_check()] to
#'   check it, and [cluster_ddsbm()] for a result like igraph's.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' fit <- ddsbm_fit(karate, prior = "planted", seed = 1)
#' fit
#' fit$membership
#'
#' # The two leaders are known to be apart.
#' update(fit, k = 2, known = c("1" = "Mr Hi", "34" = "John A"))
#'
#' # The paper's model.
#' ddsbm_fit(karate, seed = 1)$k
#' @export
ddsbm_fit <- function(x, ..., prior = c("diagonal", "conjugate", "planted"), resolution = NULL,
                      degree_correction = NULL, k = NULL, known = NULL, min_size = NULL,
                      max_size = NULL, weights = NULL, features = NULL,
                      weight_scale = c("power", "rank", "value", "none"),
                      directed = NULL, muted = NULL, delta = NULL, k_max = NULL, k_prior = NULL,
                      sampler = c("partition", "allocation"), chains = 4, warmup = NULL,
                      draws = NULL, keep = NULL, init = NULL, seed = NULL, threads = NULL,
                      progress = interactive()) {
  check_dots_empty(...)
  given <- mget(setdiff(fit_argument_names(), if (missing(progress)) "progress"))
  fit_network(ddsbm_network(x, weights = weights, features = features), given)
}

# `given` has some arguments of `ddsbm_fit()`. `carried` may have what `update()` takes over from an
# earlier fit: the `reasons` of arguments that it chose, and what the core has `found`.
fit_network <- function(network, given, carried = NULL) {
  # A network that is simulated in the call must take its random numbers before the seed does.
  force(network)
  arguments <- lapply(formals(ddsbm_fit)[fit_argument_names()], eval, baseenv())
  arguments[names(given)] <- given
  defaults <- default_names(arguments, c(names(carried$reasons), setdiff("progress", names(given))))
  is_prior_chosen <- !is_choice_made(arguments$prior)

  arguments <- check_fit_arguments(arguments, network)
  report_ties(network, arguments, defaults)
  if (is_prior_chosen) {
    report_if_unsuited(network, arguments)
  }

  output <- run_core(rust_fit, network, arguments, carried$found)
  drawn <- output$drawn
  kept_reasons <- intersect(names(drawn$decided$reasons), names(carried$reasons))
  drawn$decided$reasons[kept_reasons] <- carried$reasons[kept_reasons]
  drawn$axes <- with_loadings(drawn$axes, network$features)

  settings <- used_settings(arguments, drawn)
  fit <- new_fit(network, settings, drawn, output$answer, defaults, settings$seed)
  warn_if_delta_is_high(fit, drawn$density)
  report_if_features_are_unused(fit)
  report_if_fully_divided(fit)
  report_if_one_distinct_group(fit)
  report_if_k_is_padded(fit)
  fit
}

fit_argument_names <- function() {
  setdiff(names(formals(ddsbm_fit)), c("x", "...", "weights", "features"))
}

# From what the core has `drawn`, and its `answer`. `defaults` names the settings that were not
# given.
new_fit <- function(network, settings, drawn, answer, defaults, seeds) {
  membership <- for_all_nodes(answer$membership, drawn$is_modelled)
  fit <- structure(class = "ddsbm_fit", list(
    k = max(answer$membership),
    membership = stats::setNames(membership, network$nodes),
    known = known_communities(settings[["known"]], membership),
    muted = network$nodes[are_muted(answer$background, drawn$is_modelled)],
    dispersion = drawn$dispersion,
    weight_power = drawn$weight_power,
    plan = NULL,
    settings = settings,
    acceptance = list2DF(drawn$acceptance),
    network = network,
    decided = drawn$decided,
    axes = drawn$axes,
    parts = drawn$parts,
    held = drawn$held,
    trace = drawn$trace,
    stored = drawn$stored,
    certainty = answer$certainties,
    background = answer$background,
    strays = answer$strays,
    separate = answer$separate,
    settling = answer$settling,
    diagnostics = diagnose(drawn$trace, answer$settling, drawn$decided$is_plain),
    defaults = defaults,
    seeds = seeds,
    format_version = format_versions[["fit"]]
  ))
  fit$plan <- plan_table(fit)

  if ("k_max" %in% defaults && is.null(c(settings$k_prior, settings[["k"]]))) {
    warn_if_at_k_max(fit)
  }
  warn_if_unsettled(fit)
  fit
}
