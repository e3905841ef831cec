//! Scripts, and what they print.

use riesz_backends::Exact;
use riesz_core::limits::Limits;
use riesz_formats::smtlib::{Queries, Runner};
use rstest::rstest;

const DECLARED: &str = "(declare-const x Real) (declare-const y Real) (declare-const p Bool) (declare-const q Bool)\n";

fn run(script: &[u8]) -> Vec<String> {
    Runner::new(script, Exact::new(), Limits::default()).map(|response| response.to_string()).collect()
}

/// The responses, joined by `/`, to a script that starts on line 2.
fn printed(script: &str) -> String {
    run(format!("{DECLARED}{script}").as_bytes()).join("/")
}

#[rstest]
#[case::subtraction_groups_left("(= (- 10 x y) (- (- 10 x) y))")]
#[case::division_groups_left("(= (/ x 4 2) (* 0.125 x))")]
#[case::implication_groups_right("(= (=> p q false) (=> p (=> q false)))")]
#[case::xor_is_parity("(= (xor p q true) (= p q))")]
#[case::comparisons_chain("(= (< 0 x y) (and (< 0 x) (< x y)))")]
#[case::distinct_compares_all_pairs("(not (distinct x y x))")]
#[case::three_booleans_are_never_distinct("(not (distinct p q (< x y)))")]
#[case::let_binds_in_parallel("(= (let ((x y) (y x)) (- x y)) (- y x))")]
#[case::let_ends_with_its_body("(= (+ (let ((x 1)) x) x) (+ 1 x))")]
#[case::abs("(= (abs x) (ite (< x 0) (- x) x))")]
#[case::constant_factors("(= (* (+ 1 1) x (- 3)) (* -6 x))")]
#[case::boolean_ite("(= (ite p q (not q)) (= p q))")]
#[case::quotes_change_no_name("(= |x| x)")]
#[case::qualified_names("(= ((as + Real) (as x Real) 1) (+ 1 x))")]
#[case::other_attributes_are_ignored("(! true :weight 3 :pattern (x y) :flag)")]
fn laws_of_the_language(#[case] law: &str) {
    assert_eq!(printed(&format!("(check-sat-assuming ({law})) (assert (not {law})) (check-sat)")), "sat/unsat");
}

#[rstest]
#[case::a_body_does_not_see_its_callers_bindings(
    "(define-fun f ((a Real)) Real (+ a x)) (assert (= x 1)) (check-sat) (get-value ((let ((x 5)) (f x))))",
    "sat/(((let ((x 5)) (f x)) 6.0))"
)]
#[case::an_argument_may_be_a_factor(
    "(define-fun scale ((k Real) (t Real)) Real (* k t)) (assert (= (scale 3 x) (- 1))) (check-sat) (get-value (x p))",
    "sat/((x (- (/ 1.0 3.0))) (p false))"
)]
#[case::models_list_every_constant(
    "(declare-const |a b| Real) (assert (and q (= |a b| 2))) (check-sat) (get-model)",
    "sat/(\n  (define-fun x () Real 0.0)\n  (define-fun y () Real 0.0)\n  (define-fun p () Bool false)\n  \
     (define-fun q () Bool true)\n  (define-fun |a b| () Real 2.0)\n)"
)]
#[case::cores(
    "(assert (! (< x 0) :named a)) (assert (! (< y 0) :named b)) (assert (! (=> p (> x 1)) :named c))
     (check-sat-assuming (q p)) (get-unsat-core) (get-unsat-assumptions)",
    "unsat/(a c)/(p)"
)]
#[case::levels(
    "(push 3) (assert false) (pop 1) (check-sat) (get-info :assertion-stack-levels)",
    "sat/(:assertion-stack-levels 2)"
)]
#[case::a_name_may_come_back(
    "(push) (declare-const z Real) (pop) (declare-const z Bool) (assert z) (check-sat)",
    "sat"
)]
#[case::reset("(assert false) (reset) (declare-const x Bool) (assert x) (check-sat)", "sat")]
#[case::reset_assertions(
    "(assert false) (reset-assertions) (declare-const p Real) (assert (< p x)) (check-sat)",
    "sat"
)]
#[case::success(
    "(set-option :print-success true) (assert p) (echo \"a \"\"b\") (exit) (check-sat)",
    "success/success/\"a \"\"b\"/success"
)]
#[case::options(
    "(set-option :produce-models true) (set-option :random-seed 3) (set-option :colour 3) (get-info :name)",
    "unsupported/(:name \"riesz\")"
)]
#[case::options_show_their_values(
    "(set-option :random-seed 3) (get-option :random-seed) (get-option :produce-models) (get-option :colour)
     (reset) (get-option :random-seed) (get-option :regular-output-channel)",
    "3/false/unsupported/0/\"stdout\""
)]
#[case::what_is_lacking_is_unsupported(
    "(set-logic QF_BV) (declare-datatype T ((t))) (set-option :opt.priority pareto) (check-sat) (get-proof)",
    "unsupported/unsupported/unsupported/sat/unsupported"
)]
#[case::a_recursive_definition_may_be_false(
    "(push) (define-fun-rec c () Real (+ c 1)) (check-sat) (pop) (check-sat)",
    "unsupported/unknown/sat"
)]
#[case::wider_logics("(set-logic QF_UFLRA) (set-logic QF_NIRA) (set-logic QF_UF) (check-sat)", "sat")]
#[case::global_declarations(
    "(set-option :global-declarations true) (push) (define-sort N () Real) (declare-const z N)
     (assert (! (< z 0) :named low)) (pop) (reset-assertions) (assert (= (as z N) 1)) (check-sat) (get-value (low))",
    "sat/((low false))"
)]
#[case::sorts_have_parameters_and_names_of_their_own(
    "(declare-sort Table 2) (define-sort Second (A B) B) (define-sort x (T) (Second (Table T T) T))
     (declare-const z (x (Second Real Bool))) (assert z) (check-sat) (get-value (z))",
    "sat/((z true))"
)]
#[case::a_sort_may_come_back(
    "(push) (define-sort N () Real) (pop) (define-sort N () Bool) (assert (as p N)) (check-sat)",
    "sat"
)]
#[case::own_operators_leave_earlier_functions_alone(
    "(define-fun size ((a Real)) Real (abs a)) (push) (define-fun abs ((a Real)) Real (+ 1 (abs a)))
     (declare-const to_real Bool) (check-sat) (get-value ((abs -2) (size -3) to_real)) (pop)
     (check-sat) (get-value ((abs -2)))",
    "sat/(((abs -2) 3.0) ((size -3) 3.0) (to_real false))/sat/(((abs -2) 2.0))"
)]
#[case::a_function_that_is_defined_anew_may_call_the_old(
    "(define-fun f ((a Real)) Real (+ a 1)) (reset-assertions) (define-fun f ((a Real)) Real (f (f a)))
     (check-sat) (get-value ((f 0)))",
    "sat/(((f 0) 2.0))"
)]
#[case::definitions_leave_the_model_standing(
    "(assert (= x 1)) (check-sat) (define-fun z () Real (+ x 1)) (declare-const w Real) (get-value (z w))",
    "sat/((z 2.0) (w 0.0))"
)]
#[case::assignments_list_named_conditions(
    "(define-const r Bool p) (assert (! (and (! (= (! x :named n) 1) :named a) (not (! p :named |b c|))) :named all))
     (check-sat) (get-assignment)",
    "sat/((a true) (|b c| false) (all true))"
)]
#[case::assertions(
    "(set-option :produce-assertions true) (assert p) (push) (assert (< x 1)) (get-assertions) (pop) (get-assertions)",
    "(p (< x 1))/(p)"
)]
fn responses(#[case] script: &str, #[case] expected: &str) {
    assert_eq!(printed(script), expected);
}

#[rstest]
#[case("(assert (< (* x y) 1))", "column 12: this is not linear")]
#[case("(assert (< (/ 1 x) 1))", "column 12: this is not linear")]
#[case("(assert (< (/ x (- 2 2)) 1))", "column 12: division by zero")]
#[case("(define-fun f ((a Real)) Real (* a x)) (assert (< (f y) 1))", "column 51: this is not linear")]
#[case("(define-fun f ((a Real)) Real (f a))", "column 32: `f` is not declared")]
#[case("(define-fun f ((a Real)) Bool a)", "column 31: expected a term of sort Bool, but found one of sort Real")]
#[case("(assert (and p x))", "column 16: expected a term of sort Bool")]
#[case("(assert (< z 1))", "column 12: `z` is not declared")]
#[case("(assert (< x 1e3))", "column 14: `1e3` is no symbol and no number")]
#[case("(assert (not p q))", "column 9: `not` takes 1 argument, but has 2")]
#[case("(assert (let ((a 1) (a 2)) p))", "column 9: `a` is bound twice")]
#[case("(assert (let ((a 1)) p q))", "column 24: expected `)`")]
#[case("(assert (forall ((a Real)) p))", "column 10: `forall` is outside")]
#[case("(assert p q)", "column 11: expected (assert TERM)")]
#[case("(declare-const n Int)", "column 18: the sort `Int` is not supported")]
#[case("(declare-fun f (Real) Real)", "column 16: `f` is declared with arguments")]
#[case("(declare-const x Real)", "column 16: `x` is already declared")]
#[case("(define-sort N () Int) (declare-const n N)", "column 41: the sort `N` is not supported")]
#[case("(define-sort Real () Bool)", "column 14: `Real` is already declared")]
#[case("(define-fun and ((a Bool)) Bool a)", "column 13: `and` is already declared")]
#[case("(assert (as x Bool))", "column 15: expected a term of sort Bool")]
#[case("(assert ((as < Real) x y))", "column 16: expected a term of sort Real")]
#[case("(assert (as p))", "column 10: expected (as NAME SORT)")]
#[case("(assert ((_ at-most 1) p q))", "column 10: expected an operator; indexed ones")]
#[case("(minimize p)", "column 11: expected a term of sort Real")]
#[case("(minimize x :weight 2)", "column 13: expected one term, and perhaps `:id NAME`")]
#[case("(pop 1)", "column 2: `pop` asks for more levels")]
#[case("(asert p)", "column 2: the command `asert` is not supported")]
#[case("(assert p))", "column 11: this text is outside any command")]
fn a_failed_change_has_a_place_and_leaves_the_answer_unknown(#[case] script: &str, #[case] message: &str) {
    let printed = printed(&format!("{script}\n(check-sat)"));
    assert!(
        printed.starts_with(&format!("(error \"line 2 {message}")) && printed.ends_with("\")/unknown"),
        "{printed}"
    );
}

#[rstest]
#[case("(get-model) (check-sat)", "this needs a `check-sat` that answered sat", "sat")]
#[case("(check-sat) (assert p) (get-value (p)) (check-sat)", "this needs a `check-sat` that answered sat", "sat")]
#[case("(push) (assert z) (check-sat) (pop) (check-sat)", "`z` is not declared", "unknown/sat")]
#[case("(assert p) (get-assertions) (check-sat)", "needs `(set-option :produce-assertions true)`", "sat")]
#[case("(push) (set-option :global-declarations true) (check-sat)", "cannot change while a level is pushed", "sat")]
#[case("(set-option :random-seed x) (check-sat)", "expected a whole number", "sat")]
#[case("(minimize x) (get-objectives) (check-sat)", "this needs a `check-sat` that answered sat", "sat")]
#[case("(check-sat) (assert (and p", "line 2 column 13: the input ends inside this command", ")")]
#[case("(echo \"a)", "line 2 column 7: the input ends inside this string", ")")]
#[case("(assert |a\"\nb|)", "`a\"\" b` is not declared", ")")]
fn other_errors_spoil_nothing(#[case] script: &str, #[case] message: &str, #[case] end: &str) {
    let printed = printed(script);
    assert!(printed.contains(message) && printed.ends_with(end), "{printed}");
}

#[rstest]
#[case::program(
    "(assert (and (<= (+ x (* 2 y)) 4) (<= (+ (* 3 x) y) 5))) (maximize (+ x y) :id sum)",
    "(sum (/ 13.0 5.0))"
)]
#[case::cases("(assert (or (<= 2 x 3) (and p (<= (- 1) x 0)))) (assert (=> p (> x 7))) (minimize x)", "(x 2.0)")]
#[case::open_above("(assert (< x 2)) (maximize x)", "(x (+ 2.0 (* (- 1) epsilon)))")]
#[case::open_below("(assert (distinct x 0)) (minimize (abs x))", "((abs x) (+ 0.0 epsilon))")]
#[case::at_a_jump("(maximize (ite (< x 2) x 0) :id t)", "(t (+ 2.0 (* (- 1) epsilon)))")]
#[case::beside_a_strict_bound("(assert (< 0 y 1)) (assert (<= x (- 3 (abs (- (* 2 y) 1))))) (maximize x)", "(x 3.0)")]
#[case::unbounded_program("(assert (<= x y)) (minimize x)", "(x (* (- 1) oo))")]
#[case::unbounded_with_a_maximum("(assert (<= 1 (abs x))) (maximize x)", "(x oo)")]
#[case::no_assertion("(maximize x)", "(x oo)")]
#[case::constant("(minimize 3)", "(3 3.0)")]
#[case::in_order("(assert (<= 0 x (- 1 y) 1)) (maximize x) (maximize y)", "(x 1.0)\n (y 0.0)")]
#[case::each_alone(
    "(set-option :opt.priority box) (assert (<= 0 x (- 1 y) 1)) (maximize x) (maximize y)",
    "(x 1.0)\n (y 1.0)"
)]
#[case::after_one_without_a_best("(maximize x) (maximize y)", "(x oo)\n (y (interval (* (- 1) oo) oo))")]
#[case::popped("(assert (<= 0 x 1)) (push) (maximize x) (check-sat) (pop) (minimize x)", "(x 0.0)")]
fn optima(#[case] script: &str, #[case] expected: &str) {
    let printed = printed(&format!("{script} (check-sat) (get-objectives)"));
    assert_eq!(printed.trim_start_matches("sat/"), format!("(objectives\n {expected}\n)"));
}

#[test]
fn the_model_attains_the_optima_under_the_assumptions() {
    let script = "(assert (<= 0 x y 9)) (assert (=> p (<= x 4))) (maximize x) (minimize y) (check-sat-assuming (p))
                  (get-value (x y)) (check-sat-assuming (false)) (get-objectives)";
    assert!(printed(script).starts_with("sat/((x 4.0) (y 4.0))/unsat/(objectives\n (x (interval"));
}

#[test]
fn depth_costs_no_stack_and_sharing_stays() {
    const DEPTH: usize = 50_000;
    let lets = format!("{}(= x 1){}", "(let ((x (/ (+ x x) 1))) (let ((x (ite p x 1))) ".repeat(500), "))".repeat(500));
    let ites = format!("(< {}x{} x)", "(ite q x ".repeat(DEPTH), ")".repeat(DEPTH));
    let nots = format!("{}p{}", "(not (and true ".repeat(DEPTH), "))".repeat(DEPTH));
    let calls: String =
        (1..60).map(|n| format!("(define-fun f{n} ((a Real)) Real (+ (f{0} a) (f{0} a)))", n - 1)).collect();
    let script = format!(
        "(define-fun f0 ((a Real)) Real a) {calls} (assert (= (f59 y) 1)) (assert {lets}) (assert {nots}) (check-sat)
         (assert {ites}) (check-sat)"
    );
    assert_eq!(printed(&script), "sat/unsat");
}

#[test]
fn numbers_that_square_themselves_meet_the_limit() {
    let squares = format!("(assert {}(< x n){})", "(let ((n (* n n))) ".repeat(40), ")".repeat(40));
    assert!(printed(&format!("(define-const n Real 3) {squares}")).contains("past the limit of 100000 digits"));
}

#[test]
fn no_damage_to_a_script_panics() {
    let script = format!(
        "\u{FEFF}{DECLARED}(define-fun f ((a Real) (b Bool)) Real (ite b a 1.5)) ; c\n(define-sort N (T) T) (maximize ((as - (N Real)) (as x Real)) :id m)
         (push 1) (set-info :a \"b\")
         (assert (! (let ((t (f x p)) (u |y|)) (<= t (- u) 2)) :named n)) (check-sat-assuming (n)) (get-value ((f y q))) (pop 1)"
    );
    assert_eq!(run(script.as_bytes()).len(), 2);
    for at in 0..script.len() {
        for replacement in [&b""[..], b"(", b")", b" ", b"()", b"|", b"\"", b"\xFF", b"!", b" let "] {
            let damaged = [&script.as_bytes()[..at], replacement, &script.as_bytes()[at + 1..]].concat();
            let answers =
                run(&damaged).iter().filter(|text| ["sat", "unsat", "unknown"].contains(&text.as_str())).count();
            assert_eq!(Queries::new(&damaged[..], Limits::default()).flatten().count(), answers);
        }
    }
}
