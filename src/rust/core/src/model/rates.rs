//! The rates of edges inside and between the communities of one partition.

use crate::label::Label;
use crate::numerics::square::Square;

#[derive(Debug, Clone, PartialEq)]
pub enum Rates {
    /// A rate for each pair of communities.
    Table(Square<f64>),
    /// A rate inside each community, and a few between them.
    Planted { inside: Vec<f64>, between: Between },
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Between {
    /// The part of the network that each community is in. Empty if that was fitted as one.
    pub parts: Vec<Label>,
    /// Between the communities of each part.
    pub within: Vec<f64>,
    /// Between all others.
    pub across: f64,
    /// Only for predictions. A background reaches the parts that edges join to its own. This has the
    /// *reach* of each community, and the labels after the last community are the reaches' backgrounds.
    pub reaches: Vec<Label>,
    /// For each reach, that of its pairs with an end in its background.
    pub background: Vec<f64>,
}

/// Which of the planted rates a pair has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Inside,
    Within,
    Across,
    Background,
}

impl Between {
    pub fn everywhere(rate: f64) -> Self {
        Self { across: rate, ..Self::default() }
    }

    #[inline]
    pub fn reach(&self, label: usize) -> usize {
        self.reaches.get(label).map_or_else(|| label - self.reaches.len(), |&reach| reach as usize)
    }

    /// For two labels, among so many `communities`.
    #[inline]
    pub fn level(&self, [a, b]: [usize; 2], communities: usize) -> Level {
        if a.max(b) >= communities {
            if self.reach(a) == self.reach(b) {
                Level::Background
            } else {
                Level::Across
            }
        } else if a == b {
            Level::Inside
        } else if !self.parts.is_empty() && self.parts[a] == self.parts[b] {
            Level::Within
        } else {
            Level::Across
        }
    }

    /// Adds the communities of a network that was fitted alone, with its rates in this `unit`.
    pub fn append(&mut self, rates: &Rates, unit: f64) {
        let Rates::Planted { inside, between } = rates else { return };
        let first = self.within.len() as Label;
        let part = |a: usize| first + between.parts.get(a).unwrap_or(&0);
        self.parts.extend((0..inside.len()).map(part));
        let within = if between.parts.is_empty() {
            std::slice::from_ref(&between.across)
        } else {
            &between.within
        };
        self.within.extend(within.iter().map(|rate| unit * rate));
    }
}

impl Rates {
    pub fn communities(&self) -> usize {
        match self {
            Self::Table(table) => table.size(),
            Self::Planted { inside, .. } => inside.len(),
        }
    }

    #[inline]
    pub fn get(&self, a: usize, b: usize) -> f64 {
        match self {
            Self::Table(table) => table.get(a, b),
            Self::Planted { inside, between } => match between.level([a, b], inside.len()) {
                Level::Inside => inside[a],
                Level::Within => between.within[between.parts[a] as usize],
                Level::Across => between.across,
                Level::Background => between.background[between.reach(a)],
            },
        }
    }

    /// The rates of the communities in `order`, under their positions in it.
    pub fn reordered(self, order: &[usize]) -> Self {
        match self {
            Self::Table(table) => {
                Self::Table(Square::from_fn(order.len(), |a, b| table.get(order[a], order[b])))
            }
            Self::Planted { inside, between } => {
                let parts = order.iter().filter_map(|&a| between.parts.get(a).copied()).collect();
                let inside = order.iter().map(|&a| inside[a]).collect();
                Self::Planted { inside, between: Between { parts, ..between } }
            }
        }
    }
}
