use super::*;
use crate::numerics::random::seeded;

/// The Kolmogorov distance of truncated draws from the distribution that `ln_share_below` gives.
fn assert_truncated_draws<E: Likelihood>(block: Block, ceiling: f64) {
    const DRAWS: usize = 20_000;
    let random = &mut seeded(3);
    let share = |p: f64| (E::ln_share_below(block, p) - E::ln_share_below(block, ceiling)).exp();
    let mut shares: Vec<f64> =
        (0..DRAWS).map(|_| share(E::draw_below(block, ceiling, random))).collect();
    shares.sort_by(f64::total_cmp);
    let gaps =
        shares.iter().enumerate().map(|(rank, share)| (share - rank as f64 / DRAWS as f64).abs());
    // Exceeded by chance once in 10,000.
    assert!(gaps.fold(0.0, f64::max) < 2.23 / (DRAWS as f64).sqrt(), "{block:?} below {ceiling}");
}

#[test]
fn truncated_draws_follow_their_distribution() {
    let blocks =
        [(0.0, 0.0), (0.0, 9.0), (0.0, 1e12), (1.0, 1.0), (1.0, 30.0), (40.0, 50.0), (3e3, 1e11)];
    for block in blocks.map(|(edges, pairs)| Block { edges, pairs }) {
        for ceiling in [0.01, 0.6, 0.99, 1.5].map(|factor| (factor * block.rate()).min(1.0)) {
            assert_truncated_draws::<Bernoulli>(block, ceiling);
            assert_truncated_draws::<DegreeCorrected>(block, ceiling);
        }
    }
    assert_truncated_draws::<DegreeCorrected>(Block { edges: 9.0, pairs: 2.5 }, 1.0);
}
