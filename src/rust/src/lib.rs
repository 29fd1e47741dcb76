//! The bridge to R: convert, call the core, convert.
//!
//! R has checked the types of the user's arguments, and a fit checks its own input. The bridge checks
//! what the summaries take for granted, since a wild label would abort the process.

mod answer;
mod convert;
mod estimates;
mod fields;
mod files;
mod fit;
mod ids;
mod job;
mod measures;
mod model;
mod numerics;
mod options;
mod plan;
mod refusal;
mod sample;
mod simulate;
mod summaries;

use extendr_api::prelude::*;

extendr_module! {
    mod ddsbm;
    use fit;
    use answer;
    use numerics;
    use ids;
    use job;
    use files;
    use simulate;
    use summaries;
    use estimates;
    use measures;
}
