//! The suite for the `LinearOracle` contract, run on every backend that the build holds.

use arbitrary::Unstructured;
use rand::seq::IndexedRandom;
use rand::{Rng, RngCore, SeedableRng};
use riesz_backends::{Auto, Backend, BackendError, Exact};
use riesz_core::conformance::assert_conforms;
use riesz_core::generate::linear::{Audited, Numbers, session_with_rows};
use riesz_core::generate::program::{Size, pose_program};
use riesz_core::oracle::{LinearOracle, OracleStatistics, Side, Unknown};
use rstest::rstest;

#[rstest]
#[case::auto(Backend::Auto)]
#[case::exact(Backend::Exact)]
#[case::float(Backend::Float)]
#[cfg_attr(feature = "minilp", case::minilp(Backend::Minilp))]
#[cfg_attr(feature = "z3", case::z3(Backend::Z3))]
fn each_backend_keeps_the_contract(#[case] backend: Backend) {
    assert_conforms(&backend.oracle().unwrap());
}

/// With many rows, the simplex keeps only the equations of its columns.
#[test]
fn wide_problems_get_verified_answers() {
    let (mut rng, mut bytes, mut outcomes) = (rand_pcg::Pcg64::seed_from_u64(3), [0; 8192], [0; 2]);
    for numbers in Numbers::ALL.into_iter().cycle().take(900) {
        rng.fill_bytes(&mut bytes);
        let check = |lp: &mut [Audited<_>]| {
            let is_feasible = lp[0].is_feasible();
            outcomes[usize::from(is_feasible)] += 1;
            is_feasible
        };
        session_with_rows(&mut Unstructured::new(&bytes), numbers, 80, &mut [Audited::new(Exact::new())], check)
            .unwrap();
    }
    assert!(outcomes.iter().all(|&count| count > 300), "{outcomes:?}");
}

/// Each way to an answer is taken: a basis that is right at once, one that is refined, and one that needs exact pivots.
#[rstest]
#[case::auto(Backend::Auto)]
#[case::float(Backend::Float)]
#[cfg_attr(feature = "minilp", case::minilp(Backend::Minilp))]
fn programs_that_floats_get_wrong_are_answered_exactly(#[case] backend: Backend) {
    let (mut rng, mut bytes, mut total) = (rand_pcg::Pcg64::seed_from_u64(4), [0; 8192], OracleStatistics::default());
    for numbers in Numbers::ALL.into_iter().cycle().take(150) {
        rng.fill_bytes(&mut bytes);
        let mut oracles = [Audited::new(backend.oracle().unwrap())];
        pose_program(&mut Unstructured::new(&bytes), numbers, Size::ANY, &mut oracles).unwrap();
        total += oracles[0].oracle.statistics();
    }
    assert!(total.confirmed > 20 && total.refinements > 20 && total.fallbacks > 5, "{total:?}");
}

/// Short rows at their bounds let the free columns of long rows enter all at once, while those rows are set aside.
#[test]
fn long_rows_over_short_tight_ones_get_verified_answers() {
    let (mut rng, mut outcomes) = (rand_pcg::Pcg64::seed_from_u64(6), [0; 2]);
    for _ in 0..200 {
        let mut lp = Audited::new(Exact::new());
        let (columns, mut long_rows): (Vec<_>, Vec<_>) = ((0..40).map(|_| lp.column(&[])).collect(), Vec::new());
        for pair in columns.chunks(2) {
            for sign in [1, -1] {
                let row = lp.row(&[(pair[0], 1.into()), (pair[1], sign.into())]);
                lp.bound(row, Side::Lower, 0);
            }
        }
        let fixed = lp.oracle.bound_count();
        for _ in 0..6 {
            let weights = |pair: &[Unknown]| [(pair[0], rng.random_range(2..=4)), (pair[1], rng.random_range(-2..=2))];
            let entries: Vec<_> = columns.chunks(2).flat_map(weights).map(|(it, weight)| (it, weight.into())).collect();
            long_rows.push(lp.row(&entries));
        }
        for _ in 0..6 {
            let side = *[Side::Lower, Side::Upper].choose(&mut rng).unwrap();
            lp.bound(*long_rows.choose(&mut rng).unwrap(), side, rng.random_range(-3..=9));
            let is_feasible = lp.is_feasible();
            outcomes[usize::from(is_feasible)] += 1;
            if !is_feasible {
                lp.retract_to(fixed);
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}

/// Unknowns and bounds that come and go during a turn of floats must reach the exact simplex afterwards.
#[test]
fn auto_keeps_its_two_methods_in_step() {
    let (mut rng, mut lp) = (rand_pcg::Pcg64::seed_from_u64(5), Audited::new(Auto::new()));
    let mut columns: Vec<_> = (0..10).map(|_| lp.column(&[])).collect();
    let (mut rows, mut by_floats) = (Vec::new(), Vec::new());
    for round in 0..600 {
        // Dense rows with long numbers call for floats, and the short rows after them do not.
        let (length, size) = if round < 20 { (10, 1i64 << 50) } else { (2, 3) };
        let mut entries = |among: &[Unknown], length| {
            let chosen: Vec<_> = among.choose_multiple(&mut rng, length).copied().collect();
            chosen.into_iter().map(|it| (it, rng.random_range(-size..=size).into())).collect::<Vec<_>>()
        };
        if round < 20 || round % 40 == 0 {
            rows.push(lp.row(&entries(&columns, length)));
        } else if round % 40 == 20 {
            columns.push(lp.column(&entries(&rows, 2)));
        }
        let row = if round < 20 { rows[round] } else { *rows.choose(&mut rng).unwrap() };
        lp.bound(row, *[Side::Lower, Side::Upper].choose(&mut rng).unwrap(), rng.random_range(-9..=9));
        let before = lp.oracle.statistics();
        let (is_feasible, after) = (lp.is_feasible(), lp.oracle.statistics());
        if after.float_pivots > before.float_pivots || after.pivots > before.pivots {
            by_floats.push(after.confirmed + after.fallbacks > before.confirmed + before.fallbacks);
        }
        if !is_feasible {
            lp.retract_to(rng.random_range(0..lp.oracle.bound_count()));
        }
    }
    by_floats.dedup();
    assert!(by_floats.starts_with(&[false, true, false, true]), "{by_floats:?}");
}

#[test]
fn backends_are_found_by_name() {
    assert_eq!("MiniLP".parse(), Ok(Backend::Minilp));
    assert_eq!("yices".parse::<Backend>(), Err(BackendError::UnknownName("yices".into())));
}
