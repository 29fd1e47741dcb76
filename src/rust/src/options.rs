//! The user's options, from the list of `core_options()`. What that lacks is left to the core.

use crate::convert::{seed_from_r, some_labels_from_r, Checked};
use crate::fields::{unknown, Fields};
use crate::model::constraints_from_r;
use ddsbm_core::{BadEntry, Components, Options, PriorKind, SamplerKind, Start};
use ddsbm_core::{Tuning, WeightChoice};

pub fn options_from_r(fields: &Fields, nodes: usize) -> Checked<Options> {
    let usual = Options::default();
    // These two may be too large for an integer, and the core says why that will not do.
    let large = |name| Ok::<_, String>(fields.optional::<f64>(name)?.map(|count| count as usize));
    Ok(Options {
        prior: match fields.required::<String>("prior")?.as_str() {
            "diagonal" => PriorKind::Diagonal,
            "conjugate" => PriorKind::Conjugate,
            "planted" => PriorKind::Planted,
            other => unknown("prior", other)?,
        },
        degree_correction: fields.optional("degree_correction")?,
        scale: fields.optional("resolution")?,
        constraints: constraints_from_r(fields, nodes)?,
        delta: fields.optional("delta")?,
        k_max: fields.optional("k_max")?,
        k_prior: fields.optional("k_prior")?,
        weights: weights_from_r(fields)?,
        dispersion: fields.optional("dispersion")?,
        mends_chance: fields.optional("mends_chance")?.unwrap_or(usual.mends_chance),
        features: fields.optional("features")?.map(components_from_r).transpose()?,
        has_background: fields.optional("has_background")?.unwrap_or(usual.has_background),
        sampler: match fields.optional::<String>("sampler")?.as_deref() {
            None => usual.sampler,
            Some("partition") => SamplerKind::Partition,
            Some("allocation") => SamplerKind::Allocation,
            Some(other) => unknown("sampler", other)?,
        },
        chains: fields.optional("chains")?.unwrap_or(usual.chains),
        warmup: fields.optional("warmup")?,
        draws: large("draws")?,
        keep: large("keep")?,
        start: start_from_r(fields)?,
        seed: seed_from_r(fields.required("seed")?),
        threads: fields.required("threads")?,
        memory: fields.optional("memory")?.unwrap_or(usual.memory),
    })
}

fn weights_from_r(fields: &Fields) -> Checked<Option<WeightChoice>> {
    let read = |name: String| match name.as_str() {
        "power" => Ok(WeightChoice::Power(fields.optional("weight_power")?)),
        "rank" => Ok(WeightChoice::Rank),
        // With "none" the network comes without weights.
        "value" | "none" => Ok(WeightChoice::Value),
        other => unknown("rule for weights", other),
    };
    fields.optional("weight_scale")?.map(read).transpose()
}

fn components_from_r(features: Fields) -> Checked<Components> {
    Ok(Components {
        values: features.required("components")?,
        missing: features.optional("missing")?,
    })
}

fn start_from_r(fields: &Fields) -> Checked<Option<Start>> {
    let Some(labels) = fields.optional::<Vec<i32>>("init")? else { return Ok(None) };
    let may_drop = fields.optional("may_drop_init")?.unwrap_or(false);
    Ok(Some(Start { labels: some_labels_from_r(&labels)?, may_drop }))
}

/// The defaults, but for the entries of the list `tuning`.
pub fn tuning_from_r(fields: &Fields) -> Checked<Tuning> {
    let mut tuning = Tuning::default();
    let Some(changes) = fields.optional::<Fields>("tuning")? else { return Ok(tuning) };
    for (name, _) in changes.0.iter() {
        let refusal = |BadEntry(name)| format!("the tuning has no `{name}` that takes this value");
        tuning.set(name, &changes.required::<Vec<f64>>(name)?).map_err(refusal)?;
    }
    Ok(tuning)
}
