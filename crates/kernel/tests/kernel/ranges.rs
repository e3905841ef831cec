//! A stored proof by splitting checks only as long as the kernel computes the very same bounds.

use riesz_kernel::limits::Budget;
use riesz_kernel::number::Rational;
use riesz_kernel::term::form::Atom;
use riesz_kernel::term::{Claim, Inequality, Range, Term, Terms};
use riesz_kernel::verdict::normal::Normal;
use riesz_kernel::verdict::ranges::{Case, Long, Move, Refutation, Scratch, Sheet, Word};
use riesz_kernel::verdict::{Certificate, Draft, check_certificate};
use rstest::rstest;
use serde_json::json;

const VALUE: i64 = 1 << 36;
const ONE: i64 = 1 << 40;

/// The tightened case in which the goal fails, for `x` in `[-size, size]`. Atom 2 is `x`.
fn case(terms: Terms, premises: &[Inequality], goal: Inequality, size: i64) -> (Case, Sheet) {
    case_in(terms, premises, goal, size, false)
}

fn case_in<W: Word>(
    mut terms: Terms,
    premises: &[Inequality],
    goal: Inequality,
    size: i64,
    prunes: bool,
) -> (Case<W>, Sheet<W>) {
    let (x, budget) = (terms.variable("x"), Budget::default());
    let claim = Claim::new(terms, [goal]).assuming(premises.to_vec());
    let normal = Normal::new(&claim.with_range(x, Range::new((-size).into(), size.into()).unwrap()), &budget).unwrap();
    let sheet = Sheet::with_pruning(&normal, prunes, &budget).unwrap();
    let mut case = Case::new(&sheet, normal.givens().iter().copied().chain([!normal.goals()[0]]), &budget).unwrap();
    case.tighten(&sheet, &mut Scratch::default(), &budget).unwrap();
    (case, sheet)
}

/// The digests are those of the releases that brought in each arithmetic.
#[test]
fn the_bounds_are_those_of_the_format() {
    assert_eq!(digest::<i64>(false), 9_068_553_432_777_275_354);
    assert_eq!([digest::<i64>(true), digest::<Long>(true)], [-422_133_217_723_475_806, 6_107_369_365_926_985_944]);
    assert_eq!(digest::<Long>(false), digest::<Long>(true), "long numbers always prune");
}

fn digest<W: Word>(prunes: bool) -> i64 {
    let words = Rational::from(1i64 << 62);
    let last_bits = |end: &W| {
        let end = end.to_rational();
        end.to_i64().or_else(|| (&end - (&end / &words).floor() * &words).to_i64()).unwrap()
    };
    let (mut state, mut digest) = (1u64, 0i64);
    let mut below = |count: i64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as i64 % count
    };
    for _ in 0..2000 {
        let mut terms = Terms::new();
        let mut known = vec![terms.var("x"), Term::ONE];
        for _ in 0..5 {
            let [a, b] = [(); 2].map(|()| {
                (0..below(4)).fold(Term::ZERO, |sum, _| {
                    let factor = Rational::new(below(7) - 3, [1, 1, 3, 1 << 10][below(4) as usize]);
                    let scaled = terms.scale(factor, known[below(known.len() as i64) as usize]);
                    terms.add(sum, scaled)
                })
            });
            known.push(terms.join(a, b));
        }
        let goal =
            Inequality::at_most(known[0], known.clone().into_iter().reduce(|sum, it| terms.add(it, sum)).unwrap());
        let (first, sheet) = case_in::<W>(terms, &[], goal, [1, 1, 1000][below(3) as usize], prunes);
        let halves = first.clone().split(&Move::Cut(Atom(2), (below(3) - 1) * VALUE / 2), &sheet, &Budget::default());
        for mut case in halves.unwrap().into_iter().chain([first]) {
            case.tighten(&sheet, &mut Scratch::default(), &Budget::default()).unwrap();
            digest = case
                .spans()
                .iter()
                .flatten()
                .flatten()
                .fold(digest, |digest, end| digest.wrapping_mul(31).wrapping_add(last_bits(end)));
        }
    }
    digest
}

/// Rows 0 and 2 are needed: that `|x| <= 1/4`, and that `x/2 + relu(x)/1024 > 1/4`. Their maxima are atoms 3 and 5.
#[rstest]
#[case::right(&[(0, ONE), (2, 2 * ONE)], &[(3, -ONE)], true)]
#[case::the_other_side(&[(0, ONE), (2, 2 * ONE)], &[(3, 0)], false)]
#[case::a_share_of_an_atom_that_is_not_there(&[(0, ONE), (2, 2 * ONE)], &[(9, 0), (3, -ONE)], true)]
#[case::a_share_of_the_atom_after_the_last(&[(0, ONE), (2, 2 * ONE)], &[(6, 0), (3, -ONE)], true)]
#[case::after_a_share_that_neither_row_has(&[(0, ONE), (2, 2 * ONE)], &[(4, 0), (3, -ONE)], true)]
#[case::the_other_side_after_that(&[(0, ONE), (2, 2 * ONE)], &[(4, 0), (3, 0)], false)]
#[case::rows_out_of_order(&[(2, 2 * ONE), (0, ONE)], &[(3, -ONE)], false)]
#[case::a_row_twice(&[(0, ONE), (2, ONE), (2, ONE)], &[(3, -ONE)], false)]
#[case::a_multiplier_of_zero(&[(0, ONE), (2, 2 * ONE), (3, 0)], &[(3, -ONE)], false)]
fn a_refutation_lists_its_rows_and_shares_in_order(
    #[case] rows: &[(u32, i64)],
    #[case] shares: &[(u32, i64)],
    #[case] refutes: bool,
) {
    let mut terms = Terms::new();
    let (x, quarter) = (terms.var("x"), terms.constant(Rational::new(1, 4)));
    let (size, unused, positive) = (terms.abs(x), terms.join(quarter, x), terms.join(Term::ZERO, x));
    let half = terms.scale(Rational::new(1, 2), x);
    let little = terms.scale(Rational::new(1, 1024), positive);
    let premises = [(size, quarter), (Term::ZERO, unused), (quarter, terms.add(half, little))];
    let premises = premises.map(|(lower, upper)| Inequality::at_most(lower, upper));
    let (case, sheet) = case(terms, &premises, Inequality::at_most(size, Term::ZERO), 1);
    let refutation =
        Refutation { rows: rows.into(), shares: shares.iter().map(|&(atom, share)| (Atom(atom), share)).collect() };
    assert!(!case.is_empty());
    assert_eq!(case.is_refuted_by(&refutation, &sheet, &mut Scratch::default()), refutes);
}

#[test]
fn ends_that_cross_leave_no_state() {
    let mut terms = Terms::new();
    let (x, two) = (terms.var("x"), terms.constant(2.into()));
    assert!(case(terms, &[], Inequality::at_most(x, two), 1).0.is_empty());
}

#[rstest]
#[case(Rational::new(-1, 3), -1)]
#[case(Rational::new(1, 3), 0)]
#[case(Rational::new(-7, 2), -4)]
fn long_numbers_round_down(#[case] last_bits: Rational, #[case] expected: i64) {
    let number = last_bits / Long::of(1).to_rational();
    assert_eq!(Long::floor(&number, 0).unwrap().to_rational(), expected.into());
    assert_eq!(Long::from(2 * expected + 1) >> 1, Long::from(expected));
}

/// `relu(x) <= 2`, with the moves yet to come.
#[test]
fn a_draft_is_finished_only_once_each_case_is_closed() {
    let (mut terms, budget) = (Terms::new(), &Budget::default());
    let (x, variable, two) = (terms.var("x"), terms.variable("x"), terms.constant(2.into()));
    let goal = Inequality::at_most(terms.join(x, Term::ZERO), two);
    let claim = Claim::new(terms, [goal]).with_range(variable, Range::new((-1).into(), 1.into()).unwrap());
    let normal = Normal::new(&claim, budget).unwrap();
    let outline = |literal: u32| -> Certificate {
        let step = json!({"ranges": {"goal": 0, "literal": literal, "givens": [1, 2], "moves": []}});
        serde_json::from_value(json!({"forms": [normal.form(normal.goals()[0].form())], "steps": [step], "goals": [0]}))
            .unwrap()
    };
    assert!(Draft::<i64>::new(&normal, outline(2), true, budget).is_err(), "the literal does not follow");
    let by_row = |row| Move::Refute(Refutation { rows: vec![(row, ONE)], shares: Vec::new() });
    for (last, is_finished) in [(None, false), (Some(by_row(1)), false), (Some(by_row(0)), true)] {
        let (draft, mut open) = Draft::<i64>::new(&normal, outline(0), true, budget).unwrap();
        for step in [Move::Tighten, Move::Halve(Atom(2)), by_row(0)].into_iter().chain(last) {
            let cases = open.pop().unwrap().play(step, &mut Scratch::default(), budget);
            open.extend(cases.unwrap_or_default());
        }
        let valid = draft.finish();
        assert_eq!(valid.is_some(), is_finished);
        assert!(valid.is_none_or(|it| check_certificate(&claim, it.certificate().clone(), budget).is_ok()));
    }
}
