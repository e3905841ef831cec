//! Building a derivation from its root upwards.

use riesz_backends::Exact;
use riesz_core::calculus::format::{Layout, Speller};
use riesz_core::calculus::{Error, Inapplicable, Move, Prederivation, Scaling, establishes};
use riesz_core::generate::derivation::{Fragment, derivation as random_derivation};
use riesz_core::kernel::derivation::{Calculus, Rule, Sequent};
use riesz_core::number::Rational;
use riesz_core::syntax::{parse_claim, parse_term};
use riesz_core::term::Terms;
use rstest::rstest;

use super::{budget, for_seeds, text};

fn start(claim: &str) -> Prederivation {
    Prederivation::of_claim(&parse_claim(claim).unwrap()).unwrap().remove(0)
}

fn spelled(partial: &Prederivation, next: &Move) -> String {
    let mut speller = Speller::new(Layout::Text);
    let premises = next.premises().iter().map(|premise| speller.hypersequent(partial.derivation().terms(), premise));
    format!("{}: {}", next.rule().name(), premises.collect::<Vec<_>>().join(" & "))
}

/// The moves on the first sequent of the first leaf, with the entries that are spelled so.
fn moves(partial: &Prederivation, picked: &[&str]) -> Vec<Move> {
    let leaf = partial.open_leaves()[0];
    let entries = Speller::new(Layout::Text).entries(partial.derivation().terms(), &partial.goal(leaf).unwrap()[0]);
    let entry = |name: &&str| entries.iter().find(|(text, _)| text == name).unwrap().1.clone();
    partial.moves(leaf, 0, &picked.iter().map(entry).collect())
}

fn after(partial: &Prederivation, rule: Rule) -> Prederivation {
    partial.apply(moves(partial, &[]).iter().find(|it| it.rule() == rule).unwrap(), &budget()).unwrap()
}

#[rstest]
#[case("|- ", &[], &["init: ", "dia: |-", "c: |- ; |-"])]
#[case("|- x \\/ y ; |- z", &[], &["join: |- x ; |- y ; |- z", "w: |- z", "c: |- x \\/ y ; |- x \\/ y ; |- z", "s: |- x \\/ y, z"])]
#[case("|- x /\\ y, z + z", &["x /\\ y"], &["meet: |- z + z, x & |- z + z, y", "m: |- x /\\ y & |- z + z"])]
#[case("|- x + y, 2*(x + y)", &["x + y"], &["plus: |- 2*(x + y), x, y", "plus: |- x, 2*x, y, 2*y", "m: |- x + y & |- 2*(x + y)"])]
#[case("|- x, -x, 2*x", &["x"], &["id: |- 2*x", "m: |- x & |- 2*x, -x"])]
#[case("|- x, 2*x, -3*x, 4*x", &["x", "2*x", "3*(-x)"], &["id: |- 4*x", "m: |- x, 2*x, 3*(-x) & |- 4*x"])]
#[case("|- <>x, 2, -1", &["-1"], &["one: |- <>x", "dia: |- 2, -1, x", "m: |- -1 & |- <>x, 2"])]
#[case("|- <>x, -1", &[], &["c: |- <>x, -1 ; |- <>x, -1"])]
#[case("|- <>x ; |- 1", &["<>x"], &[])]
fn the_moves_are_those_that_apply(#[case] goal: &str, #[case] picked: &[&str], #[case] expected: &[&str]) {
    let partial = start(goal);
    let found = moves(&partial, picked);
    assert_eq!(found.iter().map(|next| spelled(&partial, next)).collect::<Vec<_>>(), expected);
    assert!(found.iter().all(|next| partial.apply(next, &budget()).is_ok()));
}

#[test]
fn a_finished_derivation_establishes_its_claim() {
    let claim = "|- 2*x ; |- -x";
    let mut partial = start(claim);
    partial = partial.apply(&partial.scaling(0, 1, &2.into()).unwrap(), &budget()).unwrap();
    for rule in [Rule::S, Rule::Id, Rule::Init] {
        assert!(partial.checked(&budget()).unwrap().is_none());
        partial = after(&partial, rule);
    }
    assert!(establishes(&parse_claim(claim).unwrap(), &[&partial.checked(&budget()).unwrap().unwrap()]));
}

#[test]
fn a_goal_that_has_become_false_has_a_countermodel_and_no_hint() {
    let partial = after(&start("|- x ; |- -x"), Rule::W);
    let refutation = partial.refutation(&Exact::new(), 0, &budget()).unwrap().unwrap();
    assert!(refutation.countermodel().states[0].values[0].is_positive());
    assert_eq!(partial.hint(&Exact::new(), 0, &budget()), Ok(None));
}

#[test]
fn can_brings_in_a_new_term_and_the_rest_is_closed() {
    let (mut partial, mut terms) = (start("x <= |x|"), Terms::new());
    let term = parse_term(&mut terms, "<>y").unwrap();
    let next = partial.cancelling(0, 0, &2.into(), (&terms, term)).unwrap();
    assert_eq!(spelled(&partial, &next), "can: |- 2*<>y, 2*<>(-y), x \\/ -x, -x");
    let completion = partial.apply(&next, &budget()).unwrap().complete(&Exact::new(), Scaling::WithT, &budget());
    assert!(completion.unwrap().prederivation.checked(&budget()).unwrap().unwrap().uses(Rule::Can));
}

#[test]
fn what_does_not_apply_is_refused() {
    let refusal = |claim| Prederivation::of_claim(&parse_claim(claim).unwrap()).unwrap_err();
    assert_eq!(refusal("x >= 0 => <>x >= 0"), Inapplicable::Premises);
    assert_eq!(refusal("|- x ; |- -sqrt(2)*x"), Inapplicable::Parametric);
    assert_eq!(refusal("lfp(U, 0) <= 1"), Inapplicable::Symbol);
    let partial = start("|- x ; |- -x");
    assert_eq!(partial.scaling(0, 0, &Rational::ZERO), Err(Inapplicable::NotPositive(Rational::ZERO)));
    assert_eq!(partial.scaling(0, 2, &Rational::ONE), Err(Inapplicable::NoSuchSequent(2)));
    assert_eq!(partial.scaling(1, 0, &Rational::ONE), Err(Inapplicable::NotOpen));
    assert_eq!(partial.moves(0, 2, &Sequent::default()), []);
    let stale = moves(&partial, &[]).remove(0);
    let error = after(&partial, Rule::S).apply(&stale, &budget()).unwrap_err();
    assert!(matches!(error, Error::Inapplicable(Inapplicable::Misfit(_))), "{error}");
}

/// Each hint comes from a new search, so they could lead in a circle.
#[test]
fn following_hints_ends_in_a_derivation() {
    for_seeds(40, |u| {
        let written = text(&random_derivation(u, Fragment::Modal).unwrap());
        let root = written.lines().last().unwrap().split_once(". ").unwrap().1.rsplit_once(" by ").unwrap().0;
        let definitions: String = written.split_inclusive('\n').filter(|line| line.starts_with("let ")).collect();
        let mut partial = start(&format!("{definitions}{}", if root.contains("copies") { "|- " } else { root }));
        while let Some(&leaf) = partial.open_leaves().first() {
            partial =
                partial.apply(&partial.hint(&Exact::new(), leaf, &budget()).unwrap().unwrap(), &budget()).unwrap();
            assert!(partial.derivation().steps().len() < 2000, "{root}");
        }
        assert!(partial.checked(&budget()).unwrap().is_some());
    });
}
