//! Every angle on seeded bytes. A forger or a generator that stops making its kind of case fails here.

use rand::{RngCore, SeedableRng};
use riesz_campaign::TARGETS;
use riesz_campaign::tally::Tally;
use rstest::rstest;

use super::*;
use crate::harness::{Target, Trial, steer};

const ALL: [&Target; 6] = [
    &soundness::TARGET,
    &can_elimination::TARGET,
    &backend_agreement::TARGET,
    &parser::TARGET,
    &formats::TARGET,
    &kernel::TARGET,
];

/// Runs an angle this many times, and asks for at least these percentages of these kinds.
fn assert_mix(target: &Target, angle: &str, runs: usize, least_percents: &[(&str, u8)]) {
    let first = (0..=255).find(|&byte| target.angles[target.angle(byte)].name == angle).expect("it is an angle");
    let (mut rng, mut tally, mut data) = (rand_pcg::Pcg64::seed_from_u64(0), Tally::default(), [first; 600]);
    for _ in 0..runs {
        let mut trial = Trial::default();
        rng.fill_bytes(&mut data[1..]);
        trial.run(target, &data);
        tally.count_run(trial.kinds);
    }
    for &(kind, least) in least_percents {
        assert!(tally.percent(kind) >= least.into(), "too few of `{kind}` in: {}", tally.mix());
    }
    assert!(tally.percent("skipped") < 50.0, "{}", tally.mix());
}

#[rstest]
#[case::steps("steps", 6000, &[("a false `sum`", 50), ("a false `cases`", 8), ("a false `branch`", 6), ("a false `define`", 6), ("a false `chain`", 30)])]
#[case::next("next", 3000, &[("a false `next`", 80)])]
#[case::support("support", 4000, &[("a false `support`", 50)])]
#[case::goals("goals", 2000, &[("a false goal", 30)])]
#[case::ranges("ranges", 6000, &[("a false `ranges`", 80)])]
#[case::arguments("arguments", 9000, &[("a false `induct`", 3), ("a false `descend`", 3), ("a false `bound`", 3), ("a false `attain`", 1), ("a false `scale`", 1), ("a false argument", 3), ("honest argument", 1)])]
#[case::cases("cases", 150, &[("false cases", 80)])]
#[case::infinity("infinity", 100, &[("a false bound on ∞", 80)])]
#[case::interval("interval", 40, &[("a false interval", 80)])]
#[case::cite("cite", 1500, &[("instance of a lemma", 80)])]
#[case::lemmas("lemmas", 200, &[("an unproved lemma", 60)])]
#[case::countermodels("countermodels", 4000, &[("a false countermodel", 50), ("honest countermodel", 15)])]
#[case::values("values", 3000, &[("a false value", 35), ("honest values", 25)])]
#[case::averages("averages", 2000, &[("a refused average", 20), ("an accepted average", 30)])]
#[case::terms("terms", 4000, &[])]
#[case::normal_forms("normal forms", 2000, &[])]
#[case::bodies("bodies", 3000, &[])]
#[case::numbers("numbers", 6000, &[])]
#[case::hmr("hmr", 8000, &[("a rejected step", 50)])]
#[case::real_weights("real weights", 6000, &[("a rejected step", 50)])]
#[case::ga("ga", 6000, &[("a rejected step", 50)])]
#[case::equations("equations", 6000, &[("a rejected equation", 50)])]
#[case::stored_evidence("stored evidence", 400, &[
    ("certificate", 20), ("countermodel", 8), ("derivation", 15), ("accepted", 3)
])]
fn the_kernel_withstands_the_forgers(#[case] angle: &str, #[case] runs: usize, #[case] least: &[(&str, u8)]) {
    assert_mix(&kernel::TARGET, angle, runs, least);
}

#[rstest]
#[case::laws(0, "laws and near misses", 400, &[("valid", 33), ("invalid", 15), ("modal", 33)])]
#[case::derivations(0, "derivations", 100, &[("derived", 40)])]
#[case::modal_premises(0, "premises with <>", 100, &[("valid", 33), ("invalid", 15)])]
#[case::conditions(0, "conditions and actions", 1000, &[("valid", 33), ("invalid", 33), ("modal", 33)])]
#[case::recursion(0, "recursion", 200, &[("valid", 25), ("invalid", 25)])]
#[case::ranged(0, "many maxima in ranges", 40, &[("valid", 20), ("invalid", 20)])]
#[case::parameters(0, "parameters", 100, &[("surveyed", 80)])]
#[case::real_weights(0, "real weights", 60, &[("derived with real weights", 40)])]
#[case::built_forwards(1, "built forwards", 300, &[("can", 30), ("m", 30), ("t", 20), ("modal", 20)])]
#[case::from_equations(1, "from equations", 100, &[("can", 30)])]
#[case::session(2, "session", 200, &[("degenerate", 8), ("badly scaled", 8)])]
#[case::program(2, "program", 100, &[("refined basis", 8), ("exact repair", 4)])]
#[case::claim(2, "claim", 200, &[("valid claim", 33), ("modal claim", 33)])]
#[case::claim_with_conditions(2, "claim with conditions", 300, &[("valid claim", 15)])]
#[case::bytes(3, "bytes", 100, &[])]
#[case::tokens(3, "tokens", 300, &[])]
#[case::damaged_claim(3, "claim", 200, &[("claims read", 20)])]
#[case::whole_language(3, "claim in the whole language", 300, &[("claims read", 20)])]
#[case::claim_samples(3, "sample of claims", 200, &[("claims read", 20)])]
#[case::proof_samples(3, "sample of proofs", 200, &[("proofs read", 20)])]
#[case::chain_samples(3, "sample of chains", 200, &[("chain read", 10)])]
#[case::dialects(3, "other dialects", 20_000, &[
    ("read without a word", 20), ("warned of", 5), ("refused", 5), ("typed mathematics", 10), ("LaTeX", 10), ("Lean", 10),
    ("Python", 10), ("C", 10), ("pasted from a PDF", 10)
])]
#[case::derivation(3, "derivation", 50, &[("proofs read", 10)])]
#[case::evidence(3, "evidence", 100, &[("evidence read", 10)])]
#[case::script(4, "script", 300, &[("unsat", 20)])]
#[case::damaged_script(4, "damaged script", 300, &[])]
#[case::network(4, "network", 300, &[("safe network", 20)])]
#[case::damaged_network(4, "damaged network", 500, &[("damaged network read", 10)])]
#[case::property(4, "property", 300, &[("property checked", 50)])]
#[case::damaged_property(4, "damaged property", 300, &[("damaged property read", 20)])]
#[case::damaged_model(4, "damaged model", 400, &[("damaged model built", 20)])]
#[case::term(4, "term on a chain", 300, &[])]
#[case::packed(4, "packed file", 300, &[])]
fn seeded_inputs_pass_and_are_mixed(
    #[case] target: usize,
    #[case] angle: &str,
    #[case] runs: usize,
    #[case] least: &[(&str, u8)],
) {
    assert_mix(ALL[target], angle, runs, least);
}

#[test]
fn the_campaign_knows_each_target_and_each_angle_has_a_share() {
    assert_eq!(ALL.map(|target| target.name), TARGETS);
    for Target { name, angles } in ALL {
        assert_eq!(angles.iter().map(|angle| u32::from(angle.share)).sum::<u32>(), 256, "{name}");
        assert!(angles.iter().all(|angle| angle.share > 0), "{name}");
    }
}

#[test]
fn a_fuzzer_that_favours_one_angle_is_held_to_its_share() {
    let is_kept = |&seed: &u32| {
        let mut data = [255; 8];
        steer(&kernel::TARGET, &mut data, 4, seed);
        data[0] == 255
    };
    assert!((90..=110).contains(&(0..25_600).filter(is_kept).count()));
}
