//! Other tools' files. What is read must mean what was written, and no damage may panic a reader.

mod networks;
mod packed;
mod properties;
mod scripts;
mod sources;

use crate::harness::{Angle, Target};

pub static TARGET: Target = Target {
    name: "formats",
    angles: &[
        Angle { name: "script", share: 40, run: scripts::whole },
        Angle { name: "damaged script", share: 40, run: scripts::damaged },
        Angle { name: "network", share: 30, run: networks::whole },
        Angle { name: "damaged network", share: 50, run: networks::damaged },
        Angle { name: "property", share: 20, run: properties::whole },
        Angle { name: "damaged property", share: 16, run: properties::damaged },
        Angle { name: "damaged model", share: 20, run: sources::damaged },
        Angle { name: "term on a chain", share: 20, run: properties::term },
        Angle { name: "packed file", share: 20, run: packed::run },
    ],
};
