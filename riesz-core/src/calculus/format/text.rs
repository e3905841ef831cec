//! Proofs as numbered lines for people.

use std::io::{self, Write};

use serde_json::json;

use super::Layout;
use super::draft::Draft;
use crate::calculus::notation::Notation;
use crate::calculus::notation::text::{BARS, Text};
use crate::kernel::derivation::{Calculus, Derivation};
use crate::kernel::equational::{CheckedEquations, Reason};

/// Rules are lined up at most this far to the right.
const WIDEST_COLUMN: usize = 72;

fn notation<R: Calculus>(draft: &Draft<'_, R>, layout: Layout) -> Notation<Text> {
    Notation::new(Text::new(layout, &draft.parameters.names), draft.derivation, 0..draft.derivation.steps().len())
}

pub(super) fn write<R: Calculus>(
    out: &mut impl Write,
    name: &str,
    draft: &Draft<'_, R>,
    layout: Layout,
) -> io::Result<()> {
    let (derivation, mut notation) = (draft.derivation, notation(draft, layout));
    write_heading(out, if R::TWO_SIDED { "ga derivation" } else { "derivation" }, name)?;
    let preamble = draft.parameters.declaration().into_iter().chain(notation.take_definitions()).collect();
    let reason =
        |step: usize| reason(&notation.style.rule(draft.rule(step)), derivation.steps()[step].premises.iter().copied());
    write_lines(out, preamble, derivation.steps().len(), |step| notation.hypersequent(derivation, step), reason)
}

/// A derivation's steps as text, for those who draw it.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Sketch {
    /// The lines that declare parameters, and that name long terms.
    pub preamble: Vec<String>,
    /// Each step's conclusion, rule and premises. The last is the root.
    pub steps: Vec<(String, String, Vec<usize>)>,
}

pub(super) fn sketch<R: Calculus>(draft: &Draft<'_, R>, layout: Layout) -> Sketch {
    let (derivation, mut notation) = (draft.derivation, notation(draft, layout));
    let preamble = draft.parameters.declaration().into_iter().chain(notation.take_definitions()).collect();
    let step = |at: usize| {
        let rule = notation.style.rule(draft.rule(at));
        (notation.hypersequent(derivation, at), rule, derivation.steps()[at].premises.to_vec())
    };
    Sketch { preamble, steps: (0..derivation.steps().len()).map(step).collect() }
}

pub(super) fn write_equations(
    out: &mut impl Write,
    name: &str,
    proof: &CheckedEquations,
    layout: Layout,
) -> io::Result<()> {
    let sides = proof.equations.iter().flat_map(|it| it.sides);
    let mut notation = Notation::of_terms(Text::new(layout, &[]), &proof.terms, sides);
    write_heading(out, "equational proof", name)?;
    let reason = |step: usize| match proof.equations[step].reason {
        Reason::Axiom(axiom) => format!("axiom {}", axiom.name()),
        other => reason(other.name(), other.premises()),
    };
    let preamble = notation.take_definitions();
    let equation = |step: usize| notation.equation(&proof.terms, proof.equations[step].sides);
    write_lines(out, preamble, proof.equations.len(), equation, reason)
}

fn write_heading(out: &mut impl Write, heading: &str, name: &str) -> io::Result<()> {
    let is_plain = |character: char| character.is_alphanumeric() || "_-. ".contains(character);
    let is_plain = !name.is_empty() && name.trim() == name && name.chars().all(is_plain);
    writeln!(out, "{heading} {}", if is_plain { name.into() } else { json!(name).to_string() })
}

/// A rule, and the labels of its premises.
pub(super) fn reason(rule: &str, premises: impl Iterator<Item = usize>) -> String {
    format!("{rule}{}", premises.map(|premise| format!(" {}", premise + 1)).collect::<Vec<_>>().join(","))
}

fn write_lines(
    out: &mut impl Write,
    preamble: Vec<String>,
    count: usize,
    statement: impl Fn(usize) -> String,
    reason: impl Fn(usize) -> String,
) -> io::Result<()> {
    preamble.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    let width = |text: &str| text.chars().filter(|character| !BARS.contains(character)).count();
    let column = (0..count.min(1000)).map(|step| width(&statement(step))).max().unwrap_or(0).min(WIDEST_COLUMN);
    let digits = count.to_string().len();
    (0..count).try_for_each(|step| {
        let statement = statement(step);
        let gap = column.saturating_sub(width(&statement));
        writeln!(out, "{:>digits$}. {statement}{:gap$}  by {}", step + 1, "", reason(step))
    })
}

/// The conclusion of a step on one line, unless that needs names for long terms.
pub(super) fn hypersequent_line<R: Calculus>(derivation: &Derivation<R>, step: usize) -> Option<String> {
    let mut notation = Notation::new(Text::default(), derivation, step..step + 1);
    notation.take_definitions().is_empty().then(|| notation.hypersequent(derivation, step))
}

/// The last equation on one line, unless that needs names for long terms.
pub(super) fn equation_line(proof: &CheckedEquations) -> Option<String> {
    let [left, right] = proof.equations.last()?.sides;
    let mut notation = Notation::of_terms(Text::default(), &proof.terms, [left, right]);
    notation.take_definitions().is_empty().then(|| format!("{} = {}", notation.term(left), notation.term(right)))
}
