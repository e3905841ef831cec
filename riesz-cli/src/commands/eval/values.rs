//! The numbers that `eval` prints.

use riesz_core::dtmc::{Enclosure, Value};
use riesz_core::number::Rational;

use crate::show::abridged_number;

/// With the bound on its error, if it is a float.
pub fn value_text(value: &Value, is_json: bool, abridge: bool) -> (String, Option<String>) {
    match value {
        Value::Exact(value) if !is_json => (exact_text(value, abridge), None),
        Value::Enclosed(enclosure) => enclosed_text(*enclosure),
        other => (other.to_string(), None),
    }
}

/// A decimal, if that is exact.
pub fn constant_text(value: &Value) -> String {
    let Value::Exact(number) = value else { return value.to_string() };
    Some(float_text(number.to_f64())).filter(|it| it.parse().as_ref() == Ok(number)).unwrap_or(number.to_string())
}

/// The shortest text that reads back as this float.
fn float_text(value: f64) -> String {
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value) + 0.0
}

/// A fraction is followed by a decimal, since few people can read the size of 4294952655/4294967296.
fn exact_text(value: &Rational, abridge: bool) -> String {
    let (exact, float) = (if abridge { abridged_number(value, 200) } else { value.to_string() }, value.to_f64());
    if value.is_integer() || !float.is_normal() {
        return exact;
    }
    let rounded = float_text(rounded(float, 12));
    format!("{exact}  ({}{rounded})", if rounded.parse().as_ref() == Ok(value) { "" } else { "about " })
}

/// A decimal with no more digits than the bounds warrant, and how far the true value can be from that very decimal.
fn enclosed_text(enclosure: Enclosure) -> (String, Option<String>) {
    let (lower, upper, middle) = (enclosure.lower(), enclosure.upper(), enclosure.middle());
    let mut candidates = [0.0].into_iter().chain((1..17).map(|digits| rounded(middle, digits)));
    let value = candidates.find(|value| (lower..=upper).contains(value)).unwrap_or(middle);
    let text = float_text(value);
    // A decimal is within half a unit in the last place of the float that it names.
    let misprint =
        if text.parse().ok() == Rational::from_f64(value) { 0.0 } else { value.abs().next_up() - value.abs() };
    let error = match (upper - value).max(value - lower) + misprint {
        0.0 => "0".into(),
        // Two digits round down by less than a twentieth.
        error => format!("{:.1e}", (1.06 * error).next_up()),
    };
    (text, Some(error))
}
