//! These let the tests compare the core's numerics with R's.

use ddsbm_core::{ln_incomplete_beta, ln_lower_gamma, ln_upper_gamma};
use extendr_api::prelude::*;

#[extendr]
fn rust_ln_incomplete_beta(x: f64, a: f64, b: f64) -> f64 {
    ln_incomplete_beta(x, a, b)
}

#[extendr]
fn rust_ln_incomplete_gamma(x: f64, a: f64, lower_tail: bool) -> f64 {
    if lower_tail {
        ln_lower_gamma(x, a)
    } else {
        ln_upper_gamma(x, a)
    }
}

extendr_module! {
    mod numerics;
    fn rust_ln_incomplete_beta;
    fn rust_ln_incomplete_gamma;
}
