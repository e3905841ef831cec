//! Seeded claims, judged by an evaluator that the kernel does not use.

use riesz_backends::Backend;
use riesz_core::generate::chain::Model;
use riesz_core::generate::claim::{Case, Shape};
use riesz_core::{Prover, Verdict};
use rstest::rstest;

use crate::common::{claim, seeded};

#[rstest]
#[case::exact(Backend::Exact, 3000)]
#[case::minilp(Backend::Minilp, 400)]
fn verdicts_agree_with_laws_and_with_random_chains(#[case] backend: Backend, #[case] cases: usize) {
    let mut prover = Prover::new(backend.oracle().unwrap());
    let (mut valid, mut modal) = (0, 0);
    seeded(1, cases, |u| {
        let case = Case::generate(u, Shape { size: 12, modal_depth: 4, ..Shape::default() })?;
        modal += usize::from(case.is_modal());
        match prover.decide(&claim(&case.to_string())) {
            Verdict::Valid(_) => {
                valid += 1;
                for _ in 0..3 {
                    let mut model = Model::generate(u)?;
                    case.clamp(&mut model);
                    assert_eq!(case.failures(&model), [0; 0], "{case} fails on {model:?}");
                }
            }
            Verdict::Invalid(invalid) => {
                assert!(!case.is_law, "{case} follows from the axioms");
                assert_eq!(case.failures(&Model::from_chain(invalid.countermodel())).first(), Some(&0), "{case}");
            }
            Verdict::Unknown(reason) => panic!("{reason}: {case}"),
        }
        Ok(())
    });
    assert!(3 * valid >= cases && 5 * valid <= 4 * cases && 3 * modal >= cases, "{valid} valid, {modal} modal");
}

/// A shared maximum is a column, of which search defines only the sides that it needs. With one too few, the kernel would
/// reject a countermodel.
#[test]
fn shared_maxima_of_either_sign_get_a_verdict() {
    let (mut prover, mut counts) = (Prover::new(Backend::Exact.oracle().unwrap()), [0; 2]);
    seeded(7, 1500, |u| {
        let (mut text, mut names) = (String::new(), ["x", "y", "z", "1"].map(String::from).to_vec());
        let shapes = ["max(A + B, C - x)", "min(A, B + y)", "|A - B|", "max(A, B) + z", "(if A < B then C else -B)"];
        let (is_modal, is_monotone) = (u.ratio(1, 4)?, u.ratio(1, 3)?);
        let shapes = if is_monotone { &shapes[3..4] } else { &shapes[..shapes.len() - usize::from(is_modal)] };
        let fill = |shape: &str, names: &[String], u: &mut arbitrary::Unstructured| {
            let recent = &names[names.len() - 4..];
            ["A", "B", "C"].iter().try_fold(shape.to_owned(), |it, hole| Ok(it.replace(hole, u.choose(recent)?)))
        };
        for number in 0..u.int_in_range(2..=if is_monotone { 16 } else { 7 })? {
            let prefix = if is_modal && u.ratio(1, 3)? { "<>" } else { "" };
            text += &format!("let t{number} = {prefix}({})\n", fill(u.choose(shapes)?, &names, u)?);
            names.push(format!("t{number}"));
        }
        let claims =
            ["A + B <= max(A, C) + max(B, C)", "A + B <= 2*C", "A <= 1, B >= C => A + C <= B + 1", "A + B = C"];
        text += &fill(u.choose(&claims[..if is_modal { 2 } else { 4 }])?, &names, u)?;
        match prover.decide(&claim(&text)) {
            Verdict::Valid(_) => counts[0] += 1,
            Verdict::Invalid(_) => counts[1] += 1,
            Verdict::Unknown(reason) => panic!("{reason}:\n{text}"),
        }
        Ok(())
    });
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
}
