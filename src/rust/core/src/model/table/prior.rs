//! The priors on the connectivity matrix P.

use crate::model::table::likelihood::{Block, Likelihood};
use crate::numerics::ln_complement;
use crate::numerics::square::{upper_triangle, Square};

/// P_aa is uniform above [`TablePrior::floor`], and P_ab uniform below [`TablePrior::ceiling`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum TablePrior {
    /// Jiang and Tokdar's: each community is denser inside than towards any other, by `delta`.
    Diagonal { delta: f64 },
    /// Nowicki and Snijders': every entry is uniform on (0, 1).
    Conjugate,
}

impl TablePrior {
    #[inline]
    pub fn floor(self) -> f64 {
        match self {
            Self::Diagonal { delta } => delta,
            Self::Conjugate => 0.0,
        }
    }

    /// u_ab, the bound on P_ab given P_aa and P_bb.
    #[inline]
    pub fn ceiling(self, inside_a: f64, inside_b: f64) -> f64 {
        match self {
            Self::Diagonal { delta } => inside_a.min(inside_b) - delta,
            Self::Conjugate => 1.0,
        }
    }

    /// Whether the diagonal bounds the rest of P, so that communities must link inside.
    #[inline]
    pub fn is_assortative(self) -> bool {
        matches!(self, Self::Diagonal { .. })
    }

    /// The log density of one diagonal entry.
    #[inline]
    pub fn ln_diagonal_density(self, inside: f64) -> f64 {
        if inside > self.floor() {
            -ln_complement(self.floor())
        } else {
            f64::NEG_INFINITY
        }
    }

    /// ln G_ab: the likelihood of a block between two communities, averaged over P_ab.
    #[inline]
    pub fn ln_between<E: Likelihood>(self, block: Block, inside_a: f64, inside_b: f64) -> f64 {
        let ceiling = self.ceiling(inside_a, inside_b);
        E::ln_integral(block, ceiling) - ceiling.ln()
    }

    /// The log density of a whole P. The paper prints only the factors off the diagonal, but
    /// those on it do not cancel when K changes.
    pub fn ln_density(self, p: &Square<f64>) -> f64 {
        let mut total = 0.0;
        for (a, b) in upper_triangle(p.size()) {
            if a == b {
                total += self.ln_diagonal_density(p.get(a, a));
                continue;
            }
            let ceiling = self.ceiling(p.get(a, a), p.get(b, b));
            if p.get(a, b) >= ceiling {
                return f64::NEG_INFINITY;
            }
            total -= ceiling.ln();
        }
        total
    }
}
