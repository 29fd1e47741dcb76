//! How long a chain runs.

/// The iterations of one chain. Warm-up is an opening and then stages. Its length decides the
/// draws, whether it was given or found.
#[derive(Debug, Clone, Copy)]
pub struct Lengths {
    /// The first stretch, in which a chain searches for the posterior.
    pub opening: usize,
    /// Each later stage; at least 1.
    pub stage: usize,
    /// Beyond `least`, warm-up goes on while the log-likelihood rises, up to `most`.
    pub least: usize,
    pub most: usize,
    /// The least for chains that have not met: a short stretch cannot show a slow rise.
    pub least_apart: usize,
    /// The iterations after warm-up.
    pub draws: usize,
}

/// A chain that still climbs after this many stages gets a warning instead of more.
const MOST_STAGES: usize = 10;

impl Lengths {
    /// Chains at different levels get at least `stages_apart` stages.
    pub(crate) fn staged(opening: usize, stage: usize, stages_apart: usize, draws: usize) -> Self {
        Self {
            opening,
            stage,
            least: opening,
            most: opening + MOST_STAGES * stage,
            least_apart: opening + stages_apart * stage,
            draws,
        }
    }

    /// The opening, or all of a warm-up that is shorter.
    pub(crate) fn first_stretch(&self) -> usize {
        self.opening.min(self.most)
    }

    /// A given warm-up runs in the same stages, so the length that a fit reports repeats its draws.
    pub fn with_warmup(self, iterations: usize) -> Self {
        Self { least: iterations, most: iterations, ..self }
    }
}

/// A number of iterations that falls as the network grows.
#[derive(Debug, Clone, Copy)]
pub struct Budget {
    /// Iterations times the size of the network.
    pub work: f64,
    pub least: usize,
    pub most: usize,
}

impl Budget {
    /// Rounded to one digit, which reads better in a report.
    pub fn iterations(self, size: usize) -> usize {
        let exact = self.work / size as f64;
        let unit = 10f64.powi(exact.log10().floor() as i32);
        // A tie goes to the even digit.
        let digit = (exact / unit).round() - f64::from((exact / unit) % 2.0 == 0.5);
        ((digit * unit) as usize).clamp(self.least, self.most)
    }
}
