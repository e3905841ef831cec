//! What is proved or derived holds in random chains, and each countermodel refutes its claim.

mod language;
mod laws;
mod parameters;

use crate::harness::{Angle, Target};

pub static TARGET: Target = Target {
    name: "soundness",
    angles: &[
        Angle { name: "laws and near misses", share: 70, run: laws::decided },
        Angle { name: "derivations", share: 4, run: laws::derived },
        Angle { name: "premises with <>", share: 3, run: laws::with_modal_premises },
        Angle { name: "conditions and actions", share: 160, run: language::plain },
        Angle { name: "recursion", share: 10, run: language::recursive },
        Angle { name: "many maxima in ranges", share: 2, run: language::ranged },
        Angle { name: "parameters", share: 5, run: parameters::survey },
        Angle { name: "real weights", share: 2, run: parameters::real_weights },
    ],
};
