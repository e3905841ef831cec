//! The scripts for other solvers, and the size of the paper's formula. The backends' tests run z3 on the scripts.

use riesz_core::export::{self, Count, ExportError, FormulaSize};
use riesz_core::generate::claim::{Case, Shape};
use riesz_core::limits::Budget;
use riesz_core::number::BigInt;
use riesz_core::term::{Claim, Inequality, Term, Terms};
use rstest::rstest;

use crate::common::{claim, seeded};

fn size(text: &str) -> FormulaSize {
    export::phi_size(&claim(text), &Budget::default()).unwrap()
}

/// The paper's `H_{i,j}`: j entries `A_i`, where `A_0 = x` and `A_{i+1} = <>A_i \/ <>A_i`.
fn blow_up(i: usize, j: usize) -> String {
    format!("let A = iterate({i}, U = x, <>U \\/ <>U)\n|- {}", vec!["A"; j].join(", "))
}

/// The bound variables and the comparisons in the text of the formula.
fn counted_in_text(text: &str) -> [Count; 2] {
    let script = export::phi(&claim(text), &Budget::default()).unwrap();
    let formula = script.split_once("(define-fun phi").unwrap().1;
    let count = |patterns: &[&str]| patterns.iter().map(|it| formula.matches(it).count()).sum::<usize>();
    [count(&[" Real)"]), count(&["(= ", "(<= "])].map(|count| Count::Exact(count.into()))
}

#[rstest]
fn one_level_of_the_blow_up_has_the_papers_count(#[values(1, 2, 3, 4, 10, 16)] j: usize) {
    let sequents = 1usize << j;
    assert_eq!(size(&blow_up(1, j)).quantifiers, Count::Exact(((BigInt::from(1) << sequents) - 1) * (sequents + 1)));
}

#[test]
fn the_blow_up_family_is_at_least_the_papers_tower() {
    for (i, tower) in [1, 2, 4, 16].into_iter().enumerate() {
        assert!(matches!(size(&blow_up(i, 1)).quantifiers, Count::Exact(count) if count >= tower.into()), "{i}");
    }
    for i in [4, 5, 6, 50, 20_000] {
        let Count::AtLeast(bound) = size(&blow_up(i, 1)).quantifiers else { panic!("{i} has too many digits") };
        // A top of 16 or more stands for three twos.
        assert!(bound.top() >= 16 && bound.height() + 3 >= i as u64, "{i}: {bound}");
    }
}

#[rstest]
fn the_blow_up_family_is_built_as_counted(#[values((0, 1), (1, 1), (1, 2), (1, 3), (2, 1))] at: (usize, usize)) {
    let text = blow_up(at.0, at.1);
    let FormulaSize { quantifiers, atoms, .. } = size(&text);
    assert_eq!([quantifiers, atoms], counted_in_text(&text));
}

#[test]
fn random_formulas_are_built_as_counted() {
    let mut compared = 0;
    seeded(5, 400, |u| {
        let text = Case::generate(u, Shape { size: 4, modal_depth: 2, premise_depth: None })?.to_string();
        if let FormulaSize { quantifiers, atoms: Count::Exact(atoms), .. } = size(&text)
            && atoms < 20_000.into()
        {
            assert_eq!([quantifiers, Count::Exact(atoms)], counted_in_text(&text), "{text}");
            compared += 1;
        }
        Ok(())
    });
    assert!(compared > 200, "{compared}");
}

#[test]
fn an_atomic_hypersequent_has_a_disjunct_for_each_proper_subset() {
    let script = export::phi(&claim("|- 2*x ; |- -x"), &Budget::default()).unwrap();
    let (exists, balance) = ("(exists ((b1_1 Real)(b1_2 Real)) (and", "(= (* b1_1 2) (* b1_2 1))))");
    let (first, second) = ("(<= 0 b1_1) (not (= b1_1 0))", "(<= 0 b1_2) (not (= b1_2 0))");
    let expected = format!(
        "(or {exists} {first} {second} {balance}\n{exists} (= b1_1 0) {second} {balance}\n{exists} {first} (= b1_2 0) {balance})"
    );
    assert!(script.contains(&expected), "{script}");
}

#[test]
fn what_is_too_large_is_refused_with_its_size() {
    let (text, budget) = (blow_up(3, 1), Budget::default());
    assert_eq!(export::phi(&claim(&text), &budget), Err(ExportError::FormulaTooLarge(size(&text))));
    let refusal = export::smt2(&claim("<>^40 (x + y) = <>^40 x + <>^40 y"), &budget).unwrap_err();
    assert!(refusal.to_string().contains(&format!("has {} states", (3u128.pow(41) - 1) / 2)), "{refusal}");
}

#[test]
fn premises_are_refused_where_no_script_says_the_same() {
    assert_eq!(export::phi(&claim("0 <= x => 0 <= 2x"), &Budget::default()), Err(ExportError::Premises));
    assert_eq!(export::smt2(&claim("<>x <= x => <><>x <= x"), &Budget::default()), Err(ExportError::ModalPremises));
}

#[test]
fn conditions_are_booleans_in_the_query_and_refused_by_the_formula() {
    let (strict, budget) = (claim("0 < x => <>(if x < 1 then x else 1) != 2"), Budget::default());
    let script = export::smt2(&strict, &budget).unwrap();
    for part in ["(define-fun c2_1 () Bool (< 0 |x@1|))", "(assert (or (= mass1 0) c2_1))", "(assert c2_0)"] {
        assert!(script.contains(part), "{script}");
    }
    assert_eq!(export::phi(&claim("x < 1"), &budget), Err(ExportError::Conditions));
}

#[test]
fn depth_costs_no_stack() {
    let deep = claim("<>^100000 x >= 0");
    assert_eq!(export::smt2(&deep, &Budget::default()).unwrap().matches("(define-fun").count(), 100_000);
    assert_eq!(export::phi_size(&deep, &Budget::default()).unwrap().quantifiers, Count::Exact(100_001.into()));
}

#[test]
fn no_name_escapes_its_symbol() {
    let mut terms = Terms::new();
    let odd = terms.var("@a| Real)\n(exit)\\");
    let script = export::smt2(&Claim::new(terms, [Inequality::at_most(odd, Term::ZERO)]), &Budget::default()).unwrap();
    assert!(script.contains("(declare-fun |%40;a%7c; Real)%a;(exit)%5c;@0| () Real)"), "{script}");
}
