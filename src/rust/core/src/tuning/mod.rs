//! Every number that steers a fit, with its reason and its default.
//!
//! A change to one can change the answer, but never the posterior. The constants that define a model
//! or a measure stay with it, since stored fits rest on them. So do the limits of rounding.

mod budget;
mod record;

pub use budget::Budget;
pub use record::BadEntry;

record::record! {
    // The survey: hidden edges.

    /// The standard errors by which groups must foresee hidden edges, to have shown anything.
    foreseen: f64 = 3.0,

    // The survey: weights.

    /// With fewer edges, hidden ones are too noisy to compare two rules.
    fewest_edges_to_hide: usize = 1000,
    /// The share of the edges that is hidden for that.
    hidden_share: f64 = 0.1,
    /// A power that keeps this share of the effective edges of ranks has too little to lose.
    nearly_as_even: f64 = 0.95,
    /// The standard errors by which a power must be ahead of ranks. It is often a little ahead by
    /// luck, and then loses more.
    beyond_ranks: f64 = 1.0,
    /// With fewer heavy edges for each node, their chance clumps can pass for communities.
    few_heavy_edges: f64 = 3.0,

    // The survey: features.

    /// An axis is kept if its correlation is this many times the root of the components over the
    /// edges. Noise reaches 2.
    axis_beyond_noise: f64 = 3.0,
    /// A position is held within so many standard deviations, so that it places no outlier alone.
    farthest_position: f64 = 6.0,

    // The survey: graphs of nearest neighbours.

    /// The least degree but for one node in fifty, as a share of the median. Schools have under 0.4.
    least_degree: f64 = 0.65,
    /// Lower degrees are even in any sparse network, such as citations with a venue for each paper.
    fewest_neighbours: f64 = 3.0,
    /// The same share in a graph of shared neighbours, where it falls with the dimensions.
    least_shared_degree: f64 = 0.2,
    /// Its weights have at least so many values. Ratings have fewer.
    fewest_shared_values: usize = 8,
    /// The most that the upper decile of the weights is, over their median. Times of contact have 10.
    most_weight_spread: f64 = 6.0,
    /// A denser graph has triangles whatever it is.
    most_density: f64 = 0.4,
    /// Enough transitivity by itself.
    high_transitivity: f64 = 0.5,
    /// Enough as a multiple of what the communities would give as blocks. Classes whose members each
    /// have a second class reach 1.15, and clouds of points 1.5 to 5.
    transitivity_over_blocks: f64 = 1.3,
    /// The same for separate clouds, as a multiple of what they would give as blocks.
    transitivity_over_parts: f64 = 1.05,
    /// The paths of two edges from which the transitivity is estimated.
    paths: usize = 20_000,

    // The survey: loose communities.

    /// Real networks have a concentration under 100, and block models one over 10,000.
    most_concentration: f64 = 1000.0,
    /// The standard errors by which the data must show a lower one.
    loose_beyond_chance: f64 = 2.0,

    // The plan: the scale.

    /// Real schools pass the other tests for joining too, and are right at their finest.
    least_nodes_to_join: f64 = 2000.0,
    /// So many communities can still be read one by one.
    most_left_unjoined: f64 = 30.0,
    /// The hidden edges inside joined groups beyond what chance gives, as a share of that. Real
    /// networks have 0.4 to 2.3. Triangles and overlaps alone give flat groups 0.2 to 0.7.
    least_pattern: f64 = 0.5,
    /// A choice is close if it would change with the measures this many times higher, or lower.
    close_call: f64 = 1.25,

    // The plan: lengths under the planted prior.

    /// By nodes plus edges. Small networks have vague posteriors and cheap iterations. The least
    /// serves the diagnostics.
    planted_draws: Budget = Budget::new(1e7, 50, 4000),
    /// An iteration costs more for a node than for an edge, so the nodes alone set a limit too.
    planted_draws_by_nodes: Budget = Budget::new(5e5, 50, 4000),
    /// At another scale than the finest, the chains differ far more than one chain's draws do. So on a
    /// large network more draws leave the certainties' error as it is.
    draws_given_groups: Budget = Budget::new(1e6, 16, usize::MAX),
    /// But all chains together have so many, which can show a doubt of 5%.
    fewest_draws: usize = 20,
    /// The least default opening. A shorter warm-up is meant to be quick, and gets no crossing.
    full_opening: usize = 50,
    /// A longer opening, or stage, finds nothing new.
    longest_opening: usize = 500,
    /// A stage as a share of the draws: long enough to show a rise that the draws would show.
    stage_share: f64 = 0.4,
    /// The further stages where the groups are clear. The level can then creep for hundreds of
    /// iterations, and that moves neither groups nor certainties.
    stages_if_clear: Budget = Budget::new(4e4, 0, usize::MAX),
    /// The search counts as one part in this many of the opening. The rest is exact.
    search_part: usize = 2,
    /// Where the number of groups is fixed first, one part in this many of the warm-up is exact.
    fixed_exact_part: usize = 10,

    // The plan: lengths under a table of rates.

    /// Below this many nodes plus edges, posteriors are vague and iterations cheap.
    small_network: usize = 2000,
    /// The opening, and each stage, of such a network.
    small_stage: usize = 500,
    /// Its draws.
    small_draws: usize = 5000,
    /// The least has room for the whole schedule.
    table_opening: Budget = Budget::new(5e7, 200, 1000),
    /// The least can show a rise.
    table_stage: Budget = Budget::new(5e7, 100, 1000),
    /// The least serves the diagnostics.
    table_draws: Budget = Budget::new(5e7, 200, 2000),
    /// A node that moves costs as much as this many edges, and in a sparse network most nodes move.
    node_cost: usize = 20,
    /// With a free K a chain climbs by rare splits, and can pause for this many stages between them.
    stages_apart: usize = 5,

    // The plan: what is stored.

    /// A hundred partitions give a certainty to within 0.05.
    enough_stored: f64 = 100.0,
    /// More are stored up to this many labels.
    cheap_labels: f64 = 1e6,
    /// More partitions than these add nothing.
    most_stored: f64 = 4000.0,
    /// This many labels are 40 MB.
    most_labels: f64 = 1e7,
    /// A chain stores so many whatever they cost.
    fewest_stored_of_chain: usize = 5,

    // Settling.

    /// Warm-up goes on while the log-likelihood rises by this many times its spread within a chain.
    rising: f64 = 1.0,
    /// Draws whose level moves by this many have not settled. It is more, since a false alarm
    /// here is a warning, and there only a stage.
    drifting: f64 = 2.0,
    /// This share of the chains must move that way.
    drifting_share: f64 = 0.75,
    /// Chains whose levels are this many spreads apart hardly overlap.
    apart: f64 = 2.5,
    /// Warm-up waits only for those that are this far apart, as its short stretches are noisier.
    worth_waiting: f64 = 4.0,
    /// A chain that still climbs after this many stages gets a warning instead of more.
    most_stages: usize = 10,

    // The search: weak groups.

    /// Above this rate between communities, where 1 is chance, they may be weak or false.
    weak_rate: f64 = 1.0 / 3.0,
    /// But not if the log posterior is this much above that of one community, for each unit of count.
    /// Real networks have 0.2 to 2.3, and graphs without a clear group under 0.05.
    clear_gain: f64 = 0.1,
    /// One community with this share of the nodes may hide weak ones.
    nearly_all: f64 = 0.9,
    /// The exact iterations that let weak groups form before any eager move.
    patience: usize = 100,
    /// Under the planted prior, the share of those that is free of eager moves.
    undisturbed: f64 = 0.75,
    /// The sweeps between its eager moves, in which the borders settle again.
    eager_pause: usize = 5,
    /// The largest community is then offered splits until so many in a row have failed.
    failed_splits: usize = 20,
    /// With this many eager merges tried for each community, few of them go without one.
    merges_tried: usize = 2,
    /// The entropy of a state with weak groups is up to this many times that of its nodes'
    /// conditionals, as neighbours change their groups together.
    hopeful_entropy: f64 = 2.0,

    // The search: the background.

    /// The chains that search before it is known whose ties count. On a large network one is like another.
    scouts: Budget = Budget::new(4e4, 1, usize::MAX),
    /// The sweeps in which a state settles once it has a background, or parts.
    settling_sweeps: usize = 5,
    /// A background with this share of the count is worth a search without it.
    misleading_share: f64 = 0.02,
    /// A hub with a lower chance of being a member is held in the background. Its edges then add nothing
    /// to its neighbours' masses.
    beyond_doubt: f64 = 1e-9,
    /// It must also have this many times the median count. One state of a small network is sure of too much.
    huge_hub: f64 = 10.0,

    // The search: parts.

    /// Communities that send less of their count outside are a part. The dolphins' larger group sends
    /// 3%, and is one community only beside the smaller.
    closed_share: f64 = 0.01,
    /// Several are so only if they send under this share of what the most open of them does.
    closed_valley: f64 = 0.5,
    /// Parts with less of the count in all leave the others' rate between communities as it is.
    minor_share: f64 = 0.05,
    /// A part of fewer nodes is one community.
    tiny: usize = 6,
    /// One of so many nodes is drawn whatever a quick search finds. So is one with a share of one in
    /// so many.
    always_drawn: usize = 100,
    /// The quick searches of a smaller one.
    dividing_tries: usize = 2,
    /// A tiny community with under this share of the mean size is a scrap.
    scrap_share: f64 = 0.25,

    // The search: the spectral start.

    /// Each start counts a negative tie as so many positive ones. Either sign may be mere noise, and
    /// would then hide what the other shows.
    negative_says: Vec<f64> = vec![0.0, 1.0, 4.0],
    /// A hub has over this many times the upper quartile of the degrees.
    hub_degree: f64 = 4.0,
    /// The filters that part a group's eigenvalue from the noise, down to 1.3 times the threshold.
    filters: usize = 12,
    /// The eigenvalues of noise end near 1. One random graph in 300 passes that by this many times
    /// n^-⅔.
    noise_margin: f64 = 0.75,
    /// The share of the nodes that an eigenvector must cover. Greedy moves find smaller groups.
    least_cover: f64 = 0.02,
    /// The sweeps in which that start grows into the posterior's own groups.
    forming_sweeps: usize = 25,
    /// The largest of those groups is offered splits until so many have failed. A large network needs
    /// few, as its spectrum is sharp.
    faint_splits: Budget = Budget::new(1e5, 1, 6),
    /// The standard errors by which its halves may link at more than the rate between communities.
    most_excess: f64 = 2.0,
    /// Chains that have the same faint groups differ in log-likelihood by up to this many times the
    /// root of the nodes.
    clearly_likelier: f64 = 3.0,

    // The search: greedy rounds and crossing.

    /// Visits for each node in the first level of Louvain. Later ones gain less than sweeps do.
    starting_visits: f64 = 4.0,
    /// Visits for each node of a level that is cut into fragments. Those need not be good.
    cutting_visits: f64 = 1.0,
    /// Visits for each fragment that is placed. The places must be good.
    moving_visits: f64 = 2.0,
    /// Fragments grow while they link at this share of their community's rate, so they end at its
    /// seams.
    fragment_rate: f64 = 0.5,
    /// A level that keeps more than this share of its fragments has stalled, and is the last.
    stalled: f64 = 0.8,
    /// The sweeps that mend the borders after each round.
    mending_sweeps: usize = 1,
    /// The sweeps after which a state has enough of its entropy to be scored.
    melting_sweeps: usize = 3,
    /// A copy's rounds take the rate between communities for these shares of what it is. Below 1 a
    /// round merges too much, and the next splits again, which often ends higher than a plain climb.
    overshoot: Vec<f64> = vec![0.4, 1.0],
    /// The same for each crossing. More make the chains alike without bringing two seeds closer.
    crossings: Vec<f64> = vec![0.1, 0.25, 0.5, 1.0],

    // The search: a table of rates.

    /// Later chains draw Louvain's resolution between 1 and this factor, either way, so that their
    /// agreement means something.
    start_spread: f64 = 1.25,
    /// The iterations with eager merges, which are enough to dissolve false groups.
    eager_iterations: usize = 25,
    /// The one at which every community is first offered a split, once merges have tidied up.
    first_splits: usize = 3,
    /// The iterations between rounds of splits, while they find something.
    split_pause: usize = 2,
    /// A round of splits costs many sweeps, so the pause grows by this factor while they find nothing.
    split_backoff: usize = 3,
    /// With less entropy for each node, no border is soft enough for annealing to move it.
    soft_entropy: f64 = 0.02,
    /// Faster cooling than this finds nothing new.
    fewest_annealing: usize = 50,
    /// The power of the likelihood at which annealing starts: soft borders melt, firm ones hold.
    hottest: f64 = 0.35,
    /// The iterations between eager moves there, which let K follow the temperature.
    annealing_pause: usize = 8,
    /// One part in this many of the opening is left for exact iterations, to measure its level.
    table_exact_part: usize = 10,
    /// The rounds of splits that open a stage. A true split is seldom found at the first try.
    stage_splits: usize = 20,
    /// The rounds of eager merges after those, which remove the false ones.
    stage_merges: usize = 3,

    // The search: the way into constraints.

    /// The iterations that tidy up after each forced change.
    tidying: usize = 3,
    /// The splits proposed to each community, of which the best counts.
    splits_tried: usize = 3,
    /// The rounds of splits, each of which may double the communities.
    split_rounds: usize = 6,
    /// A round merges at most one in this many communities before the rates are estimated again.
    planted_merge_batch: usize = 16,
    /// A branch that grows by under one part in this many keeps its costs, and may absorb more.
    small_growth: usize = 4,
    /// The batch under a table of rates, whose rounds are dearer.
    table_merge_batch: usize = 8,
    /// The partners that a community draws there: its cheapest is then among them.
    partners: usize = 24,

    // The search: pieces.

    /// The iterations from which a typical state is taken. On a large network, one is like another.
    typical: Budget = Budget::new(1e5, 1, 300),
    /// Weak groups form and dissolve only once in hundreds of iterations.
    typical_if_weak: Budget = Budget::new(3e6, 1, 3000),
    /// A smaller community has too few edges to show pieces when it is fitted alone.
    smallest_cut: usize = 20,
    /// The exact iterations of such a fit, which remove what only the greedy rounds liked.
    quick_iterations: usize = 5,

    // The search: distinct groups.

    /// Two groups run together if their border is this wide. Lower, real groups that touch are joined.
    /// Higher, single clouds stay in patches.
    wide: f64 = 0.6,
    /// Less will do for groups that link at more than chance.
    wide_above_chance: f64 = 0.4,
    /// A border stands only if the flow finds it thinner than its two sides, by so many standard errors.
    valley_errors: f64 = 1.7,
    /// A flat group's border is the weakest of many seams, and so looks thinner by so many.
    seam_errors: f64 = 1.3,
    /// A group is flat if a walk finds fewer dimensions than this.
    flat_dimension: f64 = 2.3,
    /// A small group on the fringe of a large one has a narrow border only because it is small. It has
    /// no valley: the border is at least this share of the largest cut through it.
    no_valley: f64 = 0.9,
    /// A border is not measured if it is under this share of each group's last largest cut.
    plainly_narrow: f64 = 0.15,
    /// A small group is measured against only this many times its nodes of a large one.
    nearby: usize = 8,
    /// The large one's largest cut is then the last that was found, until it has grown by this factor.
    stale: f64 = 1.25,
    /// A flow needs more of the large group, to measure its density away from the border.
    flow_reach: usize = 32,
    /// The rounds in which nodes follow their neighbours. Few move after the first.
    following_rounds: usize = 5,
    /// The widths of two chains' cuts through one cloud can differ by this much.
    alike_widths: f64 = 0.1,

    // The search: features.

    /// Each node's links in the layer of alike nodes.
    layer_links: usize = 10,
    /// The nodes among which it picks each.
    layer_candidates: usize = 15,
    /// The layer has this many times the say of local ties, which link a small domain to its
    /// surroundings as closely as to itself.
    local_layer_say: f64 = 10.0,
    /// The finest groups start too small there, as spare ones can go later but none is split.
    layer_resolution: f64 = 2.0,
    /// The sweeps between two estimates of the coefficients.
    coefficient_sweeps: usize = 4,
    /// Rounds with coefficients that are too mild on purpose. Fitted ones would hold the nodes to a
    /// start that the features have made.
    mild_rounds: usize = 2,
    /// Rounds with fitted coefficients, each time that the groups have changed.
    fitted_rounds: usize = 4,
    /// Words explain from half to nine tenths of the entropy of their groups. Features whose groups
    /// the ties have overruled explain a fifth or less.
    least_explained: f64 = 1.0 / 3.0,

    // The answer.

    /// The chains whose partitions are compared.
    compared_chains: usize = 32,
    /// The most draws of all of them that are.
    compared_draws: f64 = 96.0,
    /// Fewer are, if their square times the nodes would pass this.
    comparing_work: f64 = 2e6,
    /// Two chains differ if their variation of information exceeds that within one by this many nats.
    far_nats: f64 = 0.1,
    /// It must also do so by this share.
    far_share: f64 = 0.25,
    /// Chains that differ would blur an estimate if they match under this share as well as each
    /// matches itself.
    blurring: f64 = 0.75,
    /// So many draws settle a large network's estimate.
    estimate_draws: usize = 32,
    /// More are used up to this many labels.
    estimate_labels: usize = 200_000,
    /// A community is well supported if this share of the draws has a counterpart to it.
    well_supported: f64 = 0.1,
    /// Moves to likeliest communities change the matching, and call for more. Few are left after this.
    likeliest_rounds: usize = 8,
}
