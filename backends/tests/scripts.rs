//! Random SMT-LIB scripts: z3 reads and solves each one itself, and riesz must agree on every backend.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use riesz_backends::Backend;
use riesz_core::limits::Limits;
use riesz_formats::smtlib::Runner;

const DECLARATIONS: &str = "(declare-const x Real) (declare-const y Real) (declare-const z Real) (declare-const p Bool)
    (declare-const q Bool) (define-fun gap ((x Real) (q Bool)) Real (ite q (- x y) 0.5))";

fn application(rng: &mut Pcg64, operators: &[&str], size: u32, argument: fn(&mut Pcg64, u32) -> String) -> String {
    let arguments: Vec<_> = (0..rng.random_range(2..=3)).map(|_| argument(rng, size - 1)).collect();
    format!("({} {})", operators.choose(rng).unwrap(), arguments.join(" "))
}

fn real(rng: &mut Pcg64, size: u32) -> String {
    match rng.random_range(0..if size == 0 { 3 } else { 9 }) {
        0 => ["0.0", "1.0", "2.5", "(- 1.0)", "(/ 1.0 3.0)"].choose(rng).unwrap().to_string(),
        1 | 2 => ["x", "y", "z"].choose(rng).unwrap().to_string(),
        3 | 4 => application(rng, &["+", "-"], size, real),
        5 => format!("(* {}.0 {})", rng.random_range(0..4), real(rng, size - 1)),
        6 => format!("(ite {} {} {})", condition(rng, size - 1), real(rng, size - 1), real(rng, size - 1)),
        7 => format!("(gap {} {})", real(rng, size - 1), condition(rng, size - 1)),
        _ => format!("(let ((x {}) (y x)) {})", real(rng, size - 1), real(rng, size - 1)),
    }
}

fn condition(rng: &mut Pcg64, size: u32) -> String {
    match rng.random_range(0..if size == 0 { 1 } else { 9 }) {
        0 => ["p", "q"].choose(rng).unwrap().to_string(),
        1..=3 => application(rng, &["<", "<=", "=", "distinct", ">=", ">"], size, real),
        4..=6 => application(rng, &["and", "or", "or", "=>", "xor", "="], size, condition),
        7 => format!("(not {})", condition(rng, size - 1)),
        _ => format!("(ite {} {} {})", condition(rng, size - 1), condition(rng, size - 1), condition(rng, size - 1)),
    }
}

/// A script with pushes and pops, and z3's answer to each `check-sat`.
fn script(rng: &mut Pcg64) -> (String, Vec<&'static str>) {
    let context = z3::Context::new(&z3::Config::new());
    let (mut text, mut levels, mut answers) = (DECLARATIONS.to_owned(), vec![String::new()], Vec::new());
    for _ in 0..8 {
        if levels.len() > 1 && rng.random_ratio(1, 2) {
            levels.pop();
            text += "(pop 1)";
        }
        let assertion = format!("(assert {})", condition(rng, 4));
        text += &format!("\n(push 1) {assertion} (check-sat)");
        levels.push(assertion);
        let solver = z3::Solver::new(&context);
        // Without a `push`, z3 takes some of these for difference logic, and gives up.
        solver.push();
        solver.from_string(format!("{DECLARATIONS}{}", levels.concat()));
        answers.push(match solver.check() {
            z3::SatResult::Sat => "sat",
            z3::SatResult::Unsat => "unsat",
            z3::SatResult::Unknown => "unknown",
        });
    }
    (text, answers)
}

#[test]
fn random_scripts_get_the_answers_of_z3() {
    let (mut rng, mut contradictions) = (Pcg64::seed_from_u64(5), 0);
    for round in 0..120 {
        let (text, answers) = script(&mut rng);
        for backend in Backend::ALL.iter().filter(|&&backend| backend == Backend::Exact || round % 6 == 0) {
            let Ok(oracle) = backend.oracle() else { continue };
            let ours: Vec<_> =
                Runner::new(text.as_bytes(), oracle, Limits::default()).map(|it| it.to_string()).collect();
            assert_eq!(ours, answers, "{backend} on {text}");
        }
        contradictions += answers.iter().filter(|&&answer| answer == "unsat").count();
    }
    assert!((100..860).contains(&contradictions), "{contradictions}");
}
