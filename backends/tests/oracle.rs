//! The suite for the `LinearOracle` contract, run on every backend that the build holds.

use arbitrary::Unstructured;
use rand::{RngCore, SeedableRng};
use riesz_backends::{Backend, BackendError, Exact};
use riesz_core::conformance::assert_conforms;
use riesz_core::generate::linear::{Audited, Numbers, session_with_rows};
use rstest::rstest;

#[rstest]
#[case::exact(Backend::Exact)]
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

#[test]
fn backends_are_found_by_name() {
    assert_eq!("MiniLP".parse(), Ok(Backend::Minilp));
    assert_eq!("yices".parse::<Backend>(), Err(BackendError::UnknownName("yices".into())));
}
