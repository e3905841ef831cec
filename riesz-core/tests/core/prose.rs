//! Proofs in words. Each printed step is read back as a claim, and must be valid.

use riesz_backends::Exact;
use riesz_core::generate::claim::{Case, Shape};
use riesz_core::kernel::Valid;
use riesz_core::limits::Budget;
use riesz_core::parametric::Decision;
use riesz_core::prose::{self, Line};
use riesz_core::syntax::Reader;
use riesz_core::syntax::notation::Dialect;
use riesz_core::{Finding, Prover, Verdict};
use rstest::rstest;

use crate::common::{decide, seeded, word};

/// For the last claim of the text, if it is valid.
fn lines(text: &str) -> Option<Vec<Line>> {
    let mut reader = Reader::new().keeping_definitions();
    reader.read(text).unwrap();
    let (statement, budget) = (reader.into_statements().pop().unwrap(), Budget::default());
    let valid: Valid = match Prover::new(Exact::new()).decide_any(&statement.claim, None, &budget) {
        Finding::Verdict(Verdict::Valid(valid)) => valid,
        Finding::Parametric(Ok(Decision::Valid(validity))) => validity.checked()?.clone(),
        _ => return None,
    };
    Some(prose::proof(&valid, &statement.vocabulary, Dialect::Text, &budget))
}

fn proof(text: &str) -> String {
    prose::text(&lines(text).unwrap()).join("\n")
}

#[test]
fn each_step_follows_from_the_premises_and_the_cases_around_it() {
    let (mut steps, mut outlines) = (0, 0);
    seeded(28, 500, |u| {
        let text = Case::generate(u, Shape { size: 7, modal_depth: 2, ..Shape::default() })?.to_string();
        let (declarations, relation) = text.rsplit_once('\n').unwrap_or(("", &text));
        let premises = relation.split_once("=>").map_or(String::new(), |(premises, _)| format!("{premises} =>"));
        let mut cases: Vec<(usize, String)> = Vec::new();
        for line in lines(&text).unwrap_or_default() {
            let (Line::Words { depth, .. } | Line::Chain { depth, .. }) = line;
            cases.retain(|(own, _)| *own < depth);
            match line {
                Line::Words { text, .. } => {
                    outlines += usize::from(text.contains("too long"));
                    cases.extend(
                        text.strip_prefix("Case ").and_then(|it| it.strip_suffix(':')).map(|it| (depth, it.into())),
                    );
                }
                Line::Chain { start: mut left, steps: links, .. } => {
                    let assumed: String = cases.iter().map(|(_, case)| format!("{case} implies ")).collect();
                    for link in links {
                        let step =
                            format!("{declarations}\n{premises} {assumed}{left} {} {}", link.relation, link.term);
                        assert_eq!(word(&decide(&step)), "valid", "in the proof of {text}:\n{step}");
                        (left, steps) = (link.term, steps + 1);
                    }
                }
            }
        }
        Ok(())
    });
    assert!(steps > 600 && outlines < 10, "{steps} steps and {outlines} outlines");
}

#[test]
fn a_law_reads_under_its_definitions_and_a_like_case_is_not_repeated() {
    let text = "param g where 0 <= g < 1\nlet T(v) = (ra + g*<a>v) \\/ (rb + g*<b>v)\nu <= v => T(u) <= T(v)";
    let expected = "(1) u <= v, a premise.
Case T(u) = ra + g*<a>u:
  T(u) =  ra + g*<a>u   by assumption
       <= ra + g*<a>v   by (1) under <a>, times g
       <= T(v)          as ra + g*<a>v <= T(v)
Case T(u) = rb + g*<b>u: likewise, with rb for ra and b for a.";
    assert_eq!(proof(text), expected);
}

#[rstest]
#[case::invariant("count n\nx <= y => <>^n x <= <>^n y", &["by induction on n", "The invariant is X <= Y", "It lasts a step:", "by the invariant under <>"])]
#[case::worst_violation("v = r + <>v/2, r <= 1 => v <= 2", &["least constant m", "As 1/2 < 1, m is 0."])]
#[case::names_are_fresh("count n\nX <= Y => <>^n X <= <>^n Y", &["The invariant is Z <= X1"])]
#[case::lemma_under_an_expectation("<>(|x| + |y|) >= <>|x + y|", &["(1) At every state |x + y| <= |x| + |y|:", "by (1) under <>"])]
#[case::strict("x < y => x + 1 < y + 1", &["x + 1 < y + 1   by (1)"])]
#[case::contradiction("x <= 0, x >= 1 => y <= 0", &["This cannot be"])]
#[case::ruled_out("p != 1 or x <= 0, p = 1 => x <= 1", &["So x <= 0 by (1), since p != 1 fails by (2)."])]
#[case::support("x >= 0, <>x = 0 => <>[x > 0] = 0", &["<>x > 0 or <>[x > 0] <= 0, since at every successor 0 <= x"])]
#[case::unused_premise("z <= 0, x <= y => x <= y + 1", &["(1) x <= y, a premise."])]
#[case::sign_of_a_parameter("param c\nmin(c*x, -c*x) <= c*c + |c*x|", &["<="])]
#[case::citation("twice: x <= y => 2*x <= 2*y\ncount n\nu <= v => <>^n (2*u) <= <>^n (2*v) by twice", &["by induction on n"])]
fn the_proof_says_what_it_does(#[case] text: &str, #[case] phrases: &[&str]) {
    let proof = proof(text);
    assert!(phrases.iter().all(|phrase| proof.contains(phrase)), "{proof}");
}

#[test]
fn a_proof_that_is_too_long_gives_its_outline() {
    let sum = |form: &str| (0..7).map(|it| form.replace('#', &it.to_string())).collect::<Vec<_>>().join(" + ");
    let proof = proof(&format!("{} <= {}", sum("|x# + y#|"), sum("|x#| + |y#|")));
    assert!(proof.contains("is too long to show. In outline:") && proof.lines().count() < 5, "{proof}");
}
