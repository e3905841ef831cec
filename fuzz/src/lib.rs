//! The fuzz targets, as plain functions. libFuzzer drives them in a campaign, and seeded bytes in the tests.

pub mod harness;
mod mutate;
mod semantics;
pub mod targets;

/// Defines a target's program. Under cargo-fuzz it fuzzes; otherwise it replays the inputs named on its command line.
#[macro_export]
macro_rules! entry_point {
    ($name:ident) => {
        #[cfg(fuzzing)]
        libfuzzer_sys::fuzz_target!(|data: &[u8]| $crate::harness::fuzz(
            stringify!($name),
            $crate::targets::$name::run,
            data
        ));

        #[cfg(not(fuzzing))]
        fn main() -> std::io::Result<()> {
            $crate::harness::replay($crate::targets::$name::run)
        }
    };
}

#[cfg(test)]
mod tests {
    use rand::{Rng, RngCore, SeedableRng};
    use rstest::rstest;

    use crate::harness::{Mix, Target, Trial};
    use crate::targets::*;

    #[rstest]
    #[case::soundness(soundness::run, &[("valid", 33), ("invalid", 15), ("modal", 33), ("derived", 10)])]
    #[case::can_elimination(can_elimination::run, &[("can", 30), ("m", 30), ("t", 20), ("modal", 20)])]
    #[case::backend_agreement(backend_agreement::run, &[
        ("claim", 30), ("degenerate", 8), ("badly scaled", 8), ("program", 8), ("refined basis", 2), ("exact repair", 1)
    ])]
    #[case::parser(parser::run, &[("claims read", 10), ("proofs read", 2), ("chain read", 2), ("evidence read", 1)])]
    #[case::kernel(kernel::run, &[("certificate", 20), ("countermodel", 8), ("derivation", 15), ("accepted", 3)])]
    fn seeded_inputs_pass_and_are_mixed(#[case] target: Target, #[case] least_percents: &[(&str, u64)]) {
        let (mut rng, mut mix) = (rand_pcg::Pcg64::seed_from_u64(0), Mix::default());
        for _ in 0..400 {
            let mut data = vec![0; rng.random_range(0..400)];
            rng.fill_bytes(&mut data);
            mix.add(Trial::run(target, &data, false));
        }
        for &(kind, least) in least_percents {
            assert!(mix.percent(kind) >= least, "{kind}: {mix}");
        }
    }
}
