//! The kernel accepts nothing that a chain refutes, and rejects no honest work.

use crate::forge::*;
use crate::harness::{Angle, Target};

pub static TARGET: Target = Target {
    name: "kernel",
    angles: &[
        Angle { name: "steps", share: 20, run: steps::plain },
        Angle { name: "next", share: 10, run: steps::next },
        Angle { name: "support", share: 12, run: steps::support },
        Angle { name: "goals", share: 12, run: goals::run },
        Angle { name: "stack", share: 4, run: stack::run },
        Angle { name: "ranges", share: 20, run: ranges::run },
        Angle { name: "arguments", share: 31, run: arguments::run },
        Angle { name: "cases", share: 1, run: parameters::cases },
        Angle { name: "infinity", share: 1, run: parameters::infinity },
        Angle { name: "interval", share: 1, run: parameters::interval },
        Angle { name: "cite", share: 6, run: lemmas::instance },
        Angle { name: "lemmas", share: 3, run: lemmas::proofs },
        Angle { name: "countermodels", share: 14, run: models::run },
        Angle { name: "values", share: 6, run: values::fixed_points },
        Angle { name: "averages", share: 2, run: values::long_run },
        Angle { name: "terms", share: 14, run: terms::values },
        Angle { name: "normal forms", share: 8, run: terms::normal_form },
        Angle { name: "bodies", share: 6, run: terms::bodies },
        Angle { name: "numbers", share: 16, run: numbers::run },
        Angle { name: "hmr", share: 22, run: derivations::hmr },
        Angle { name: "real weights", share: 18, run: derivations::real },
        Angle { name: "ga", share: 14, run: derivations::ga },
        Angle { name: "equations", share: 14, run: equations::run },
        Angle { name: "stored evidence", share: 1, run: evidence::run },
    ],
};
