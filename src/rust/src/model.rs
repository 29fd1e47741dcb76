//! The network, the model and the stored draws, from the lists in which R keeps them.

use crate::convert::{check_none_skipped, ensure, pairs_from_r, positions_from_r, Checked};
use crate::fields::{unknown, ByDraw, Fields, FromR};
use ddsbm_core::summaries::{communities, Matched, Partitions, Predictive, Stored};
use ddsbm_core::{Between, Cancellable, Control};
use ddsbm_core::{Constraints, CountPrior, Known, Label, Model, Network, Orientation};
use ddsbm_core::{
    PlantedPrior, Prior, Rates, Sizes, Square, TablePrior, Ties, Unobserved, WeightRule,
};
use extendr_api::prelude::*;

/// From `core_network()`.
pub fn network_from_r(network: List) -> Checked<Network> {
    let network = Fields(network);
    let nodes = network.required("nodes")?;
    let Ties { edges, weights } = ties_from_r(&network, nodes)?;
    let negative = network
        .optional("negative")?
        .map(|ties| ties_from_r(&ties, nodes))
        .transpose()?
        .unwrap_or_default();
    let positions =
        |name: &str| Ok::<_, String>(network.optional::<Vec<i32>>(name)?.unwrap_or_default());
    let unobserved = Unobserved {
        pairs: pairs_from_r(&positions("unobserved")?, nodes)?,
        silent: positions_from_r(&positions("silent")?, nodes)?,
    };

    let orientation = match network.optional::<Vec<i32>>("modes")? {
        Some(modes) => {
            ensure(modes.len() == nodes, "there is not one mode for each node")?;
            Orientation::TwoMode(modes.iter().map(|&mode| mode == 1).collect())
        }
        None if network.required("directed")? => Orientation::Directed,
        None => Orientation::Undirected,
    };
    let is_neighbours = network.optional("is_neighbours")?;
    let muted = positions_from_r(&positions("muted")?, nodes)?;
    let is_distance = network.optional("is_distance")?.unwrap_or(false);
    let copies = positions("copies")?;
    ensure(copies.is_empty() || copies.len() == nodes, "there is not one row for each node")?;
    let copies = positions_from_r(&copies, nodes)?;
    Ok(Network {
        nodes,
        edges,
        weights,
        negative,
        unobserved,
        orientation,
        is_neighbours,
        is_distance,
        muted,
        copies,
    })
}

fn ties_from_r(ties: &Fields, nodes: usize) -> Checked<Ties> {
    let edges = pairs_from_r(&ties.required::<Vec<i32>>("edges")?, nodes)?;
    let weights = ties.optional::<Vec<f64>>("weights")?;
    let weight_count = weights.as_ref().map_or(edges.len(), Vec::len);
    ensure(weight_count == edges.len(), "there is not one weight for each edge")?;
    Ok(Ties { edges, weights })
}

pub fn planted_prior_from_r(settings: &Fields) -> Checked<PlantedPrior> {
    let weight_rule = match settings.required::<String>("weight_scale")?.as_str() {
        // A network without weights has no power.
        "power" => WeightRule::Power { most: settings.optional("weight_power")?.unwrap_or(1.0) },
        "rank" => WeightRule::Rank,
        // With "none" the network comes without weights.
        "value" | "none" => WeightRule::Value,
        other => unknown("rule for weights", other)?,
    };
    let (delta, dispersion) = (settings.optional("delta")?, settings.optional("dispersion")?);
    Ok(PlantedPrior { delta, dispersion, ..PlantedPrior::new(weight_rule) })
}

/// From `fitted_model()`, for a network of so many `nodes`. No summary reads the features.
pub fn model_from_r(settings: &Fields, nodes: usize) -> Checked<Model> {
    let prior = match settings.required::<String>("prior")?.as_str() {
        "diagonal" => Prior::Table(TablePrior::Diagonal { delta: settings.required("delta")? }),
        "conjugate" => Prior::Table(TablePrior::Conjugate),
        "planted" => Prior::Planted(planted_prior_from_r(settings)?),
        other => unknown("prior", other)?,
    };
    let k_max = settings.required("k_max")?;
    let count_prior = match (settings.optional("k_prior")?, prior) {
        (Some(weights), _) => CountPrior::Weights(weights),
        (None, Prior::Table(_)) => CountPrior::Poisson { k_max },
        (None, Prior::Planted(_)) => CountPrior::Geometric { k_max },
    };
    let constraints = constraints_from_r(settings, nodes)?;
    let degree_correction = settings.required("degree_correction")?;
    Ok(Model { prior, constraints, degree_correction, count_prior, features: None })
}

pub fn constraints_from_r(settings: &Fields, nodes: usize) -> Checked<Constraints> {
    let groups: Vec<i32> = settings.optional("known_groups")?.unwrap_or_default();
    let none = Sizes::default();
    let sizes = Sizes {
        least: settings.optional("min_size")?.unwrap_or(none.least),
        most: settings.optional("max_size")?.unwrap_or(none.most),
    };
    ensure(sizes.least.min(sizes.most) > 0, "a limit on size is 0")?;
    Ok(Constraints { count: settings.optional("k")?, known: known_from_r(&groups, nodes)?, sizes })
}

/// A label or NA for each of the `nodes`, or nothing if none is known.
pub fn known_from_r(groups: &[i32], nodes: usize) -> Checked<Known> {
    ensure(groups.is_empty() || groups.len() == nodes, "`known` is not as long as the nodes")?;
    let given: Vec<i32> = groups.iter().copied().filter(|group| !group.is_na()).collect();
    check_none_skipped(&positions_from_r(&given, nodes)?)?;
    let label = |&group: &i32| (!group.is_na()).then(|| group as Label - 1);
    Ok(Known::new(groups.iter().map(label).collect()))
}

/// Stored draws, with the model that they are of.
pub struct Draws {
    pub stored: Stored,
    pub model: Model,
}

impl Draws {
    /// From the fit's settings with what is `stored` added.
    pub fn from_r(draws: List) -> Checked<Self> {
        let fields = Fields(draws);
        let partitions: Partitions = fields.required("partitions")?;
        let model = model_from_r(&fields, partitions.nodes())?;
        let rates = rates_from_r(&fields, &partitions, model.prior)?;
        let backgrounds = backgrounds_from_r(&fields, &partitions)?;
        Ok(Self { stored: Stored { partitions, backgrounds, rates }, model })
    }

    /// The same, with the network that they are of.
    pub fn with_network(draws: List, network: List) -> Checked<(Self, Network)> {
        let (draws, network) = (Self::from_r(draws)?, network_from_r(network)?);
        ensure(
            draws.stored.partitions.nodes() == network.nodes,
            "the draws are of another network",
        )?;
        Ok((draws, network))
    }

    pub fn predictive(self, network: &Network, control: &Control) -> Cancellable<Predictive> {
        Predictive::new(network, &self.model, self.stored, Matched::LinkedPairs, control)
    }
}

fn by_draw<T: FromR>(stored: &Fields, name: &str, partitions: &Partitions) -> Checked<Vec<T>> {
    let ByDraw(entries) = stored.required(name)?;
    ensure(entries.len() == partitions.count(), "the stored draws are not whole")?;
    Ok(entries)
}

pub fn backgrounds_from_r(stored: &Fields, partitions: &Partitions) -> Checked<Vec<Vec<u32>>> {
    let backgrounds: Vec<Vec<i32>> = by_draw(stored, "background", partitions)?;
    backgrounds.iter().map(|nodes| positions_from_r(nodes, partitions.nodes())).collect()
}

/// The `connectivity` has the cells of each draw, one draw after another.
fn rates_from_r(stored: &Fields, partitions: &Partitions, prior: Prior) -> Checked<Vec<Rates>> {
    let parts: Vec<Vec<i32>> = by_draw(stored, "parts", partitions)?;
    let within: Vec<Vec<f64>> = by_draw(stored, "within", partitions)?;
    let all_cells: Vec<f64> = stored.required("connectivity")?;
    let mut cells = &all_cells[..];
    let mut take = |count: usize| -> Checked<&[f64]> {
        ensure(count <= cells.len(), "a draw lacks its rates")?;
        let (own, rest) = cells.split_at(count);
        cells = rest;
        Ok(own)
    };
    let read = |((size, parts), within): ((usize, Vec<i32>), Vec<f64>)| match prior {
        Prior::Table(_) => {
            let own = take(size * size)?;
            Ok(Rates::Table(Square::from_fn(size, |a, b| own[a * size + b])))
        }
        Prior::Planted(_) => {
            ensure([0, size].contains(&parts.len()), "a community lacks its part")?;
            let (parts, inside) = (positions_from_r(&parts, within.len())?, take(size)?.to_vec());
            Ok(Rates::Planted {
                inside,
                between: Between { parts, within, ..Between::everywhere(take(1)?[0]) },
            })
        }
    };
    partitions.iter().map(communities).zip(parts).zip(within).map(read).collect()
}

pub fn cells_of(rates: &Rates) -> Vec<f64> {
    match rates {
        Rates::Table(table) => table.cells().to_vec(),
        Rates::Planted { inside, between } => [inside.as_slice(), &[between.across]].concat(),
    }
}
