//! Text that has two likely readings, and the limits of reading.

use std::time::Duration;

use riesz_core::limits::{Limits, Stop};
use riesz_core::syntax::{self, Ambiguity, Cause, Concern, Reader};
use rstest::rstest;

/// The warnings on the last claim.
fn concerns(text: &str) -> Vec<Concern> {
    syntax::parse(text).unwrap().pop().unwrap().warnings.into_iter().map(|warning| warning.concern).collect()
}

#[rstest]
#[case(r"y <= -1 \/ y >= 1 => y >= 1", Ambiguity::Chain { word: "or" }, r"y <= (-1 \/ y) >= ...")]
#[case("x >= 0 ∧ y >= 0", Ambiguity::Chain { word: "and" }, "x >= (0 ∧ y) >= ...")]
#[case(r"x <= y /\ y <= z", Ambiguity::Chain { word: "and" }, r"x <= (y /\ y) <= ...")]
#[case(r"a \le b \land c \le d", Ambiguity::Chain { word: "and" }, r"a \le (b \land c) \le ...")]
#[case("2^3^2 = 64", Ambiguity::PowerOfPower, "(2^3)^2")]
#[case("let big = 2^3^2\nlet more = big + 1\nx <= x\nmore = 65", Ambiguity::PowerOfPower, "(2^3)^2")]
#[case("x <= 1.0f", Ambiguity::NumberAndName, "1.0*f")]
#[case("x <= 0b101", Ambiguity::NumberAndName, "0*b101")]
#[case("x <= 10_00", Ambiguity::NumberAndName, "10*_00")]
#[case("e1 <= 2e1", Ambiguity::ExponentOrName, "2*10^1")]
#[case("x <= max(1,000, x)", Ambiguity::CommaInNumber, "1, 000")]
#[case("x <= y -- note", Ambiguity::DoubleMinus, "- (-note)")]
#[case("x <= inf", Ambiguity::ConstantName, "inf")]
#[case("logic lukasiewicz\nfalse -> p", Ambiguity::ConstantName, "false")]
#[case("x <= 2 or - y <= 3", Ambiguity::WordBeforeSign, "(...*or) - ...")]
#[case("not -x <= 0", Ambiguity::NotBeforeSign, "(not) - ...")]
#[case("⊢ 1.2x, 2.x̄", Ambiguity::DecimalOrWeight, "(1.2)")]
#[case("⊢ 2.x ⊔ y, 2.ȳ", Ambiguity::WideWeight, "2*(x ⊔ y)")]
#[case("logic lukasiewicz\n|- p, -q", Ambiguity::RieszSequent, "sum of the entries >= 0")]
fn a_warning_shows_the_reading(#[case] text: &str, #[case] ambiguity: Ambiguity, #[case] reading: &str) {
    assert_eq!(concerns(text), [Concern::Ambiguous { ambiguity, reading: reading.into() }]);
}

#[rstest]
#[case(r"0 <= p /\ q <= p")]
#[case(r"y <= (-1 \/ y) >= 1")]
#[case("(2^3)^2 = 64")]
#[case("0.5f + 0x1 <= f + x1")]
#[case("var inf in [0, 1]\nx <= inf")]
#[case("x > 0 or true")]
#[case("⊢ 2.x, 2.(x + y), 0.5x, 2.|x - y|")]
#[case("|- 1.5*x")]
#[case("let big = 2^3^2\nx <= x")]
fn plain_text_draws_none(#[case] text: &str) {
    assert_eq!(concerns(text), []);
}

#[rstest]
#[case(Limits::default().time(Some(Duration::ZERO)), Stop::Timeout)]
#[case(Limits::default().memory(Some(1 << 20)), Stop::Memory)]
fn reading_keeps_to_its_limits(#[case] limits: Limits, #[case] stop: Stop) {
    let doublings: String = (1..=25).map(|n| format!("let f{n}(a) = f{0}(f{0}(a))\n", n - 1)).collect();
    let errors =
        Reader::new().within(limits).read(&format!("let f0(a) = a + <>a\n{doublings}f25(x) <= x")).unwrap_err();
    assert_eq!(errors.into_iter().map(|error| error.cause).collect::<Vec<_>>(), [Cause::Stopped(stop)]);
}
