//! The bridge to R: convert, call the core, convert. R has checked every argument.

mod convert;
mod fit;
mod ids;
mod job;
mod pairs;
mod rows;
mod simulate;
mod summaries;

use extendr_api::prelude::*;

/// Evaluates `$body` with `$kind` standing for the kind of edge that R asked for.
macro_rules! with_likelihood {
    ($degree_correction:expr, $kind:ident => $body:expr) => {
        if $degree_correction {
            type $kind = ddsbm_core::model::table::likelihood::DegreeCorrected;
            $body
        } else {
            type $kind = ddsbm_core::model::table::likelihood::Bernoulli;
            $body
        }
    };
}
pub(crate) use with_likelihood;

extendr_module! {
    mod ddsbm;
    use fit;
    use ids;
    use job;
    use pairs;
    use rows;
    use simulate;
    use summaries;
}
