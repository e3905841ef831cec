//! SMT-LIB scripts, whose terms are written together with their values at one point.

use arbitrary::{Result, Unstructured};
use riesz_backends::Exact;
use riesz_core::limits::Limits;
use riesz_core::number::Rational;
use riesz_formats::smtlib::{Queries, Reply, Runner};

use crate::budgets::brief;
use crate::dice::Dice;
use crate::harness::Trial;
use crate::mutate;

const DECLARATIONS: &str = "(declare-const x Real) (declare-fun |y| () Real) (declare-const p Bool)
(define-fun gap ((x Real) (q Bool)) Real (ite q (- x y) 0.5))\n";

#[rustfmt::skip]
pub const PIECES: &[&str] = &[
    "(", ")", " ", "\n", "|", "\"", ";", "!", "x", "p", "0", "1.", "-1", "1e9", "#x1", "_", "let ", "* ", "/ ", "ite ", "=> ", "Int", "Bool",
    " :named n", "(pop 2)", "(push 4294967296)", "(reset)", "(reset-assertions)", "(exit)", "(get-model)", "(get-unsat-core)", "é", "\u{feff}",
    "(get-value (x (gap x p)))", "(get-info :reason-unknown)", "(set-option :print-success true)", "(set-logic QF_RDL)", "(echo \"a\")",
    "(define-sort S () Real)", "(check-sat-assuming (p (not p)))", "(get-unsat-assumptions)", "(get-assignment)", "X_9", "Y_0", "(or ",
];

/// The values that the names have in some scope.
#[derive(Clone)]
struct Scope {
    x: Rational,
    y: Rational,
    /// The `y` that the definition of `gap` sees.
    declared_y: Rational,
    p: bool,
}

fn numeral(value: &Rational) -> String {
    let size = format!("(/ {}.0 {}.0)", value.numerator().abs(), value.denominator());
    if value.is_negative() { format!("(- {size})") } else { size }
}

impl Scope {
    fn several<T>(
        &self,
        u: &mut Unstructured,
        size: usize,
        one: fn(&Self, &mut Unstructured, usize) -> (String, T),
    ) -> (String, Vec<T>) {
        let (texts, values): (Vec<_>, _) = (0..2 + u.below(2)).map(|_| one(self, u, size - 1)).unzip();
        (texts.join(" "), values)
    }

    fn real(&self, u: &mut Unstructured, size: usize) -> (String, Rational) {
        match u.below(if size == 0 { 3 } else { 11 }) {
            0 => ("x".into(), self.x.clone()),
            1 => ("y".into(), self.y.clone()),
            2 => [("0.0", 0), ("1.0", 2), ("2.5", 5), ("(- 1.0)", -2)]
                .map(|(text, it)| (text.into(), Rational::new(it, 2)))[u.below(4)]
            .clone(),
            3 | 4 => {
                let ((text, values), sign) = (self.several(u, size, Self::real), u.pick(&[1, -1]));
                let value = &values[0] + Rational::from(sign) * values[1..].iter().sum::<Rational>();
                (format!("({} {text})", if sign < 0 { '-' } else { '+' }), value)
            }
            5 | 6 => {
                let (text, value) = self.real(u, size - 1);
                match u.below(4) {
                    0 => (format!("(- {text})"), -value),
                    1 => (format!("(* 2.0 {text} (- 1.5))"), value * Rational::from(-3)),
                    2 => (format!("(/ {text} 2.0 3.0)"), value / Rational::from(6)),
                    _ => (format!("(* 0.0 {text})"), Rational::ZERO),
                }
            }
            choice => {
                let ((a, first), (guard, holds)) = (self.real(u, size - 1), self.condition(u, size - 1));
                let inner = if choice == 10 {
                    Self { x: first.clone(), y: self.x.clone(), ..self.clone() }
                } else {
                    self.clone()
                };
                let (b, second) = inner.real(u, size - 1);
                match choice {
                    9 => (
                        format!("(gap {a} {guard})"),
                        if holds { first - &self.declared_y } else { Rational::new(1, 2) },
                    ),
                    10 => (format!("(let ((x {a}) (y x)) {b})"), second),
                    _ => (format!("(ite {guard} {a} {b})"), if holds { first } else { second }),
                }
            }
        }
    }

    fn condition(&self, u: &mut Unstructured, size: usize) -> (String, bool) {
        match u.below(if size == 0 { 1 } else { 9 }) {
            0 => u.pick(&[("p".into(), self.p), ("p".into(), self.p), ("true".into(), true), ("false".into(), false)]),
            1..=4 => {
                let ((text, values), relation) =
                    (self.several(u, size, Self::real), u.pick(&["<", "<=", "=", ">=", ">", "distinct"]));
                let is_chain = values
                    .windows(2)
                    .all(|pair| relation.contains(['<', '=', '>'][(pair[0].cmp(&pair[1]) as i8 + 1) as usize]));
                let are_distinct = (0..values.len()).all(|at| !values[..at].contains(&values[at]));
                (format!("({relation} {text})"), if relation == "distinct" { are_distinct } else { is_chain })
            }
            5..=7 => {
                let (text, truths) = self.several(u, size, Self::condition);
                let (count, all) = (truths.iter().filter(|&&it| it).count(), truths.len());
                let (name, holds) = match u.below(6) {
                    0 => ("and", count == all),
                    1 => ("=>", truths[all - 1] || count < all - 1),
                    2 => ("xor", count % 2 == 1),
                    3 => ("=", count % all == 0),
                    4 if all == 3 => ("ite", truths[if truths[0] { 1 } else { 2 }]),
                    _ => ("or", count > 0),
                };
                (format!("({name} {text})"), holds)
            }
            _ => {
                let (text, holds) = self.condition(u, size - 1);
                (format!("(not {text})"), !holds)
            }
        }
    }
}

/// What one `check-sat` asks.
struct Question {
    assertions: String,
    /// The answer, where the point settles it.
    known: Option<&'static str>,
}

fn script(u: &mut Unstructured) -> (String, Vec<Question>) {
    let [x, y] = [(); 2].map(|()| u.halves(&[0, 2, -2, 1, 5]));
    let scope = Scope { x, declared_y: y.clone(), y, p: u.one_in(2) };
    let pin = format!("(assert (and (= x {}) (= y {}) (= p {})))", numeral(&scope.x), numeral(&scope.y), scope.p);
    let (mut text, mut levels, mut questions) = (DECLARATIONS.to_owned(), Vec::new(), Vec::new());
    for _ in 0..1 + u.below(4) {
        if u.one_in(2) && levels.pop().is_some() {
            text += "(pop 1) ";
        }
        let size = 1 + u.below(3);
        let ((condition, holds), is_pinned) = (scope.condition(u, size), u.one_in(3));
        let assertion = format!("{}(assert {condition})", if is_pinned { &pin } else { "" });
        text += &format!("(push 1) {assertion} (check-sat)\n");
        levels.push((assertion, holds, is_pinned));
        let (holds, is_pinned) = (levels.iter().all(|level| level.1), levels.iter().any(|level| level.2));
        let known = if holds { Some("sat") } else { is_pinned.then_some("unsat") };
        questions.push(Question { assertions: levels.iter().map(|level| &*level.0).collect(), known });
    }
    (text, questions)
}

/// z3 reads the text itself.
#[cfg(feature = "z3")]
fn answer_of_z3(assertions: &str) -> Option<&'static str> {
    thread_local!(static CONTEXT: z3::Context = z3::Context::new(&z3::Config::new()));
    CONTEXT.with(|context| {
        let solver = z3::Solver::new(context);
        // Without a `push`, z3 takes some of these for difference logic, and gives up.
        solver.push();
        solver.from_string(format!("{DECLARATIONS}{assertions}"));
        Some(solver.check())
            .filter(|&it| it != z3::SatResult::Unknown)
            .map(|it| if it == z3::SatResult::Sat { "sat" } else { "unsat" })
    })
}

#[cfg(not(feature = "z3"))]
fn answer_of_z3(_: &str) -> Option<&'static str> {
    None
}

pub fn whole(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (text, questions) = script(u);
    trial.show("smt2", || text.clone());
    let answers: Vec<_> =
        Runner::new(text.as_bytes(), Exact::new(), Limits::default()).map(|it| it.to_string()).collect();
    assert_eq!(answers.len(), questions.len(), "{answers:?}");
    for (position, (answer, Question { assertions, known })) in answers.iter().zip(questions).enumerate() {
        let other = known.is_none().then(|| answer_of_z3(&assertions)).flatten();
        trial.count_if("compared with z3", other.is_some());
        trial.count_if("unsat", answer == "unsat");
        assert!(known.or(other).map_or(answer.ends_with("sat"), |it| it == answer), "answer {position} is {answer}");
    }
    Ok(())
}

pub fn damaged(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let ending: String = (0..u.below(4)).map(|_| u.pick(&PIECES[23..])).collect();
    let text = mutate::damaged(script(u).0 + &ending, PIECES, u)?;
    trial.show("smt2", || text.clone());
    let responses = Runner::new(text.as_bytes(), Exact::new(), brief(3000));
    let answers =
        responses.inspect(|it| drop(it.to_string())).filter(|it| matches!(it.reply, Reply::Answer { .. })).count();
    assert_eq!(
        Queries::new(text.as_bytes(), Limits::default()).flatten().count(),
        answers,
        "`check` would see other queries"
    );
    Ok(())
}
