//! Writes proofs as JSON.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::json;

use super::{DERIVATION_FORMAT, EQUATIONS_FORMAT, GA_FORMAT, REAL_FORMAT, VERSION};
use crate::calculus::format::draft::Draft;
use crate::calculus::notation::weighted;
use crate::kernel::derivation::{Calculus, Entry, Sequent};
use crate::kernel::equational::CheckedEquations;
use crate::term::{Node, Term, Terms};

#[derive(Serialize)]
struct WrittenStep<'a> {
    rule: &'a str,
    premises: &'a [usize],
    conclusion: &'a [usize],
}

#[derive(Serialize)]
struct WrittenEquation<'a> {
    rule: &'a str,
    premises: Vec<usize>,
    sides: [usize; 2],
}

pub(in crate::calculus::format) fn write<R: Calculus>(
    out: &mut impl Write,
    name: &str,
    draft: &Draft<'_, R>,
) -> io::Result<()> {
    let (derivation, terms) = (draft.derivation, draft.derivation.terms());
    let format = match (R::TWO_SIDED, R::REAL_WEIGHTS) {
        (true, _) => GA_FORMAT,
        (_, true) => REAL_FORMAT,
        _ => DERIVATION_FORMAT,
    };
    write_header(out, format, name)?;
    if R::REAL_WEIGHTS {
        let parameters = &draft.parameters;
        write!(
            out,
            r#","parameters":{},"conditions":{}"#,
            json!(parameters.names),
            json!(parameters.stated_conditions())
        )?;
    }
    let entries = derivation.sequents.iter().flat_map(Sequent::entries);
    let index = write_terms(out, terms, entries.map(|entry| weighted::<R>(terms, entry).1))?;
    let entry = |entry: &Entry| {
        let (weight, term) = weighted::<R>(terms, entry);
        (weight.to_string(), index[&term], entry.copies.clone())
    };
    write_list(
        out,
        "sequents",
        derivation.sequents.iter().map(|it| it.entries().iter().map(entry).collect::<Vec<_>>()),
    )?;
    let steps = derivation.steps().iter().enumerate();
    let steps = steps.map(|(at, step)| WrittenStep {
        rule: draft.rule(at),
        premises: &step.premises,
        conclusion: &step.conclusion,
    });
    write_list(out, "steps", steps)?;
    out.write_all(b"}\n")
}

pub(in crate::calculus::format) fn write_equations(
    out: &mut impl Write,
    name: &str,
    proof: &CheckedEquations,
) -> io::Result<()> {
    write_header(out, EQUATIONS_FORMAT, name)?;
    let index = write_terms(out, &proof.terms, proof.equations.iter().flat_map(|equation| equation.sides))?;
    let steps = proof.equations.iter().map(|equation| WrittenEquation {
        rule: equation.reason.name(),
        premises: equation.reason.premises().collect(),
        sides: equation.sides.map(|side| index[&side]),
    });
    write_list(out, "steps", steps)?;
    out.write_all(b"}\n")
}

fn write_header(out: &mut impl Write, format: &str, name: &str) -> io::Result<()> {
    write!(out, r#"{{"format":"{format}","version":{VERSION},"name":{}"#, json!(name))
}

/// Returns the position of each subterm of the roots.
fn write_terms(
    out: &mut impl Write,
    terms: &Terms,
    roots: impl Iterator<Item = Term>,
) -> io::Result<FxHashMap<Term, usize>> {
    let mut used = terms.subterms(roots);
    used.sort_unstable();
    let index: FxHashMap<Term, usize> = used.iter().enumerate().map(|(index, &term)| (term, index)).collect();
    let spelled = used.iter().map(|&term| match terms.node(term) {
        Node::Var(variable) => json!(["var", terms.name(variable)]),
        Node::CoVar(variable) => json!(["covar", terms.name(variable)]),
        Node::One => json!(["one"]),
        Node::CoOne => json!(["coone"]),
        Node::Add(a, b) => json!(["add", index[&a], index[&b]]),
        Node::Scale(factor, a) => json!(["scale", factor, index[&a]]),
        Node::Times(factor, a) => json!(["times", factor.to_string(), index[&a]]),
        Node::Join(a, b) => json!(["join", index[&a], index[&b]]),
        Node::Meet(a, b) => json!(["meet", index[&a], index[&b]]),
        Node::Dia(a) => json!(["dia", index[&a]]),
        // The kernel accepts no other symbol but 0.
        _ => json!(["zero"]),
    });
    write_list(out, "terms", spelled).map(|()| index)
}

fn write_list(out: &mut impl Write, field: &str, items: impl Iterator<Item = impl Serialize>) -> io::Result<()> {
    write!(out, r#","{field}":"#)?;
    Ok(serde::Serializer::collect_seq(&mut serde_json::Serializer::new(out), items)?)
}
