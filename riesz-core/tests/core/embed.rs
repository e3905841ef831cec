//! The API for embedders.

use riesz_backends::{AnyOracle, Exact};
use riesz_core::embed::{Consistency, Expr, Formula, Session, Table};
use riesz_core::evidence::Record;
use riesz_core::kernel::check_certificate;
use riesz_core::limits::{Budget, Limits, Stop};
use riesz_core::number::Rational;
use riesz_core::oracle::PolynomialOracle;
use riesz_core::parametric::Surveyor;
use riesz_core::{Prover, Reason, Verdict};
use rstest::rstest;

use crate::common::{claim, decide, word};

/// That `holes + 1` points of `[0, holes - 1]` lie at least 1 apart: false, and hard to refute.
fn pigeons(table: &Table, holes: i32) -> Formula<'_> {
    let points: Vec<_> = (0..=holes).map(|number| table.var(&format!("p{number}"))).collect();
    let apart =
        (0..points.len()).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| (points[i] - points[j]).abs().ge(1));
    points
        .iter()
        .map(|point| point.ge(0) & point.le(holes - 1))
        .chain(apart)
        .fold(table.truth(true), |all, next| all & next)
}

#[test]
fn operators_build_the_terms_that_text_does() {
    let table = Table::new();
    let [x, y] = table.vars(["x", "y"]);
    let built = (2 * x - y / 3).max(1 - x.dia()).min(-y + Rational::new(1, 2)) + x.lt(y).select(x, 0);
    let read = table.parse("min(max(2*x - 1/3*y, 1 - <>x), -y + 1/2) + (if x < y then x else 0)").unwrap();
    assert_eq!(word(&Session::new(&table, Exact::new()).prove(built.equals(read))), "valid");
    assert_eq!((x + 1).gt(y).to_string(), "y < x + 1");
}

#[test]
fn premises_come_and_go() {
    let table = Table::new();
    let (mut session, x) = (Session::new(&table, Exact::new()), table.var("x"));
    session.assume(x.ge(0));
    session.push();
    session.assume(x.le(1));
    assert_eq!(word(&session.prove(x.dia().le(1))), "valid");
    assert!(matches!(session.check_assuming([x.gt(1)]), Consistency::Contradictory(_)));
    assert!(matches!(session.check(), Consistency::Consistent(_)));
    assert!(session.pop() && !session.pop());
    assert_eq!(word(&session.prove(x.dia().le(1))), "invalid");
    assert_eq!(word(&session.prove_assuming([x.le(1)], x.dia().le(1))), "valid");
    assert_eq!(word(&session.prove(x.dia().ge(0))), "valid");
}

#[test]
fn what_was_learnt_outlives_a_pop() {
    let table = Table::new();
    let (mut session, x) = (Session::new(&table, Exact::new()), table.var("x"));
    session.assume(pigeons(&table, 5));
    let mut conflicts = |extra| {
        session.push();
        session.assume(extra);
        assert!(matches!(session.check(), Consistency::Contradictory(_)));
        session.pop();
        session.statistics().conflicts
    };
    let (first, second) = (conflicts(x.abs().gt(1) | x.lt(0)), conflicts(x.max(0).le(2)));
    assert!(first > 100 && second < first / 10, "{first} and then {second} conflicts");
}

#[rstest]
fn with_little_memory_the_log_is_packed_and_gives_the_same_proof(#[values(false, true)] is_incremental: bool) {
    let (table, limit) = (Table::new(), 12 << 20);
    let points = table.vars(["a", "b", "c", "d", "e", "f", "g", "h"]);
    let pairs = (0..points.len()).flat_map(|i| (0..i).map(move |j| points[i] - points[j]));
    let apart = pairs.map(|gap| gap.ge(1) | gap.le(-1)).chain(points.map(|point| point.ge(0) & point.le(6)));
    let [roomy, tight] = [1 << 30, limit].map(|bytes| {
        let (claim, budget) =
            (table.claim(apart.clone(), table.truth(false)), Limits::default().memory(Some(bytes)).start());
        let mut prover =
            if is_incremental { Prover::new(Exact::new()).incremental() } else { Prover::new(Exact::new()) };
        let Verdict::Valid(valid) = prover.decide_within(&claim, &budget) else { panic!("in {bytes}") };
        assert!(check_certificate(&claim, valid.certificate().clone(), &Budget::default()).is_ok());
        (valid.certificate().clone(), budget.total_charged())
    });
    assert!(roomy.0 == tight.0 && roomy.1 > limit, "{} bytes with room", roomy.1);
}

#[test]
fn another_thread_can_cancel_one_question() {
    let table = Table::new();
    let mut session = Session::new(&table, Exact::new()).with_limits(Limits::default().time(None));
    let (canceller, hard) = (session.canceller(), pigeons(&table, 30));
    let answer = std::thread::scope(|scope| {
        let asking = scope.spawn(|| session.check_assuming([hard]));
        canceller.cancel();
        asking.join().unwrap()
    });
    assert!(matches!(answer, Consistency::Unknown(Reason::Stopped(Stop::Cancelled))), "{answer:?}");
    assert!(matches!(session.check_assuming([pigeons(&table, 3)]), Consistency::Contradictory(_)));
}

#[test]
#[should_panic(expected = "two different tables")]
fn tables_do_not_mix() {
    let tables = [Table::new(), Table::new()];
    _ = tables[0].var("x") + tables[1].var("x");
}

#[test]
fn a_verdict_cannot_be_passed_off_for_another_claim() {
    for (text, other) in [("x <= |x|", "y <= |y|"), ("x <= 0", "x <= -1")] {
        let verdict = decide(text);
        assert!(Record::new("same", &claim(text), &verdict).is_some());
        assert!(Record::new("other", &claim(other), &verdict).is_none());
    }
}

/// This only has to compile.
const _: () = {
    const fn moves<T: Send>() {}
    const fn is_shared<T: Send + Sync>() {}
    moves::<(Prover<AnyOracle>, Session<AnyOracle>, Surveyor<AnyOracle, dyn PolynomialOracle + Send>)>();
    is_shared::<(Budget, Limits, Table, Expr, Formula, Verdict)>();
};
