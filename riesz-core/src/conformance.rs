//! The test suite for the contract of [`LinearOracle`], for anyone who writes a backend. It needs the feature `conformance`.
//!
//! ```
//! riesz_core::conformance::assert_conforms(&riesz_backends::Exact::new());
//! ```

use std::time::Duration;

use arbitrary::Unstructured;
use sha2::{Digest, Sha256};

use crate::generate::linear::{Audited, Numbers, session};
use crate::limits::{Limits, Stop};
use crate::number::Rational;
use crate::solver::LinearOracle;
use crate::solver::Side::{Lower, Upper};

const SESSIONS: u64 = 300;

/// Poses corner cases and seeded random problems to fresh copies of `oracle`, and verifies each answer exactly.
///
/// # Panics
/// At the first breach of the contract, with a message that names it.
pub fn assert_conforms<O: LinearOracle>(oracle: &O) {
    let cases: [fn(Audited<O>); 6] = [
        an_empty_row_is_zero,
        retracting_a_clash_restores_the_problem,
        a_new_column_joins_old_rows,
        a_gap_that_floats_cannot_see_decides,
        a_spent_budget_stops_the_check,
        random_sessions_get_verified_answers,
    ];
    cases.into_iter().for_each(|case| case(Audited::new(oracle.fresh())));
}

fn an_empty_row_is_zero(mut lp: Audited<impl LinearOracle>) {
    assert!(lp.is_feasible());
    let zero = lp.row(&[]);
    lp.bound(zero, Upper, 0);
    assert!(lp.is_feasible());
    lp.bound(zero, Upper, -1);
    assert!(!lp.is_feasible());
}

fn retracting_a_clash_restores_the_problem(mut lp: Audited<impl LinearOracle>) {
    let x = lp.column(&[]);
    lp.bound(x, Lower, 2);
    lp.bound(x, Upper, 1);
    lp.bound(x, Lower, 5);
    assert!(!lp.is_feasible());
    lp.retract_to(1);
    lp.bound(x, Upper, 2);
    assert!(lp.is_feasible());
    assert_eq!(lp.oracle.value(x), 2.into());
}

fn a_new_column_joins_old_rows(mut lp: Audited<impl LinearOracle>) {
    let x = lp.column(&[]);
    let row = lp.row(&[(x, 3.into())]);
    lp.bound(row, Lower, 1);
    assert!(lp.is_feasible());
    lp.bound(x, Upper, 0);
    assert!(!lp.is_feasible());
    let y = lp.column(&[(row, Rational::new(-1, 7))]);
    assert!(lp.is_feasible());
    assert!(lp.oracle.value(y) <= (-7).into());
}

fn a_gap_that_floats_cannot_see_decides(mut lp: Audited<impl LinearOracle>) {
    let (x, y) = (lp.column(&[]), lp.column(&[]));
    let sum = lp.row(&[(x, 1.into()), (y, 1.into())]);
    lp.bound(x, Upper, Rational::new(1, 3));
    lp.bound(y, Upper, Rational::new(2, 3));
    lp.bound(sum, Lower, 1);
    assert!(lp.is_feasible());
    lp.bound(sum, Lower, Rational::ONE + Rational::new(1, 10).pow(40));
    assert!(!lp.is_feasible());
}

fn a_spent_budget_stops_the_check(mut lp: Audited<impl LinearOracle>) {
    for _ in 0..200 {
        let x = lp.column(&[]);
        let row = lp.row(&[(x, 2.into())]);
        lp.bound(row, Lower, 1);
    }
    assert_eq!(lp.oracle.check(&Limits::default().time(Some(Duration::ZERO)).start()), Err(Stop::Timeout));
    assert!(lp.is_feasible());
}

fn random_sessions_get_verified_answers(lp: Audited<impl LinearOracle>) {
    let (mut lp, mut outcomes) = ([lp], [0; 2]);
    for (seed, numbers) in (0..SESSIONS).zip(Numbers::ALL.into_iter().cycle()) {
        let bytes: Vec<_> = (0..128u64).flat_map(|block| Sha256::digest((128 * seed + block).to_le_bytes())).collect();
        lp = lp.map(|used| Audited::new(used.oracle));
        let check = |lp: &mut [Audited<_>]| {
            let is_feasible = lp[0].is_feasible();
            outcomes[usize::from(is_feasible)] += 1;
            is_feasible
        };
        session(&mut Unstructured::new(&bytes), numbers, &mut lp, check)
            .expect("the generator never runs out of bytes");
    }
    assert!(outcomes.iter().all(|&count| count > 300), "{outcomes:?}");
}
