//! Derivations as JSON: one object a line, with tables of terms, sequents and steps.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::error::{ReadCause, Unplaced, lines};
use super::{Content, Document, rule_named};
use crate::kernel::derivation::{Calculus, Checked, Derivation, Entry, Fault, Sequent, Step};
use crate::number::Rational;
use crate::term::{Node, Term, Terms};

/// The `format` of a stored derivation in HR or HMR.
const DERIVATION_FORMAT: &str = "riesz-derivation";
/// The `format` of a stored derivation in GA.
const GA_FORMAT: &str = "riesz-ga-derivation";
const VERSION: u64 = 1;

/// Writes a derivation as one line of JSON.
pub fn write_json<R: Calculus>(out: &mut impl Write, name: &str, derivation: &Checked<R>) -> io::Result<()> {
    let terms = derivation.terms();
    let mut used = terms.subterms(derivation.sequents.iter().flat_map(Sequent::entries).map(|entry| entry.term));
    used.sort_unstable();
    let index: FxHashMap<Term, usize> = used.iter().enumerate().map(|(index, &term)| (term, index)).collect();
    let format = if R::TWO_SIDED { GA_FORMAT } else { DERIVATION_FORMAT };
    write!(out, r#"{{"format":"{format}","version":{VERSION},"name":{},"terms":"#, json!(name))?;
    write_list(
        out,
        used.iter().map(|&term| match terms.node(term) {
            Node::Var(variable) => json!(["var", terms.name(variable)]),
            Node::CoVar(variable) => json!(["covar", terms.name(variable)]),
            Node::One => json!(["one"]),
            Node::CoOne => json!(["coone"]),
            Node::Add(a, b) => json!(["add", index[&a], index[&b]]),
            Node::Scale(factor, a) => json!(["scale", factor, index[&a]]),
            Node::Join(a, b) => json!(["join", index[&a], index[&b]]),
            Node::Meet(a, b) => json!(["meet", index[&a], index[&b]]),
            Node::Dia(a) => json!(["dia", index[&a]]),
            // A checked derivation has no parameters and no conditions.
            _ => json!(["zero"]),
        }),
    )?;
    out.write_all(br#","sequents":"#)?;
    write_list(
        out,
        derivation.sequents.iter().map(|sequent| {
            sequent.entries().iter().map(|entry| (&entry.weight, index[&entry.term], &entry.copies)).collect::<Vec<_>>()
        }),
    )?;
    out.write_all(br#","steps":"#)?;
    write_list(
        out,
        derivation.steps().iter().map(|step| WrittenStep {
            rule: step.rule.name(),
            premises: &step.premises,
            conclusion: &step.conclusion,
        }),
    )?;
    out.write_all(b"}\n")
}

#[derive(Serialize)]
struct WrittenStep<'a> {
    rule: &'a str,
    premises: &'a [usize],
    conclusion: &'a [usize],
}

fn write_list(out: &mut impl Write, items: impl Iterator<Item = impl Serialize>) -> io::Result<()> {
    Ok(serde::Serializer::collect_seq(&mut serde_json::Serializer::new(out), items)?)
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: Value,
}

#[derive(Deserialize)]
struct Body {
    name: Option<String>,
    terms: Vec<Vec<Value>>,
    sequents: Vec<Vec<(Number, usize, Number)>>,
    steps: Vec<StoredStep>,
}

/// An exact number in quotes, or a whole number without them.
#[derive(Deserialize)]
#[serde(try_from = "Value")]
struct Number(Rational);

impl TryFrom<Value> for Number {
    type Error = serde_json::Error;

    fn try_from(value: Value) -> Result<Self, Self::Error> {
        value.as_i64().map_or_else(|| Rational::deserialize(&value), |whole| Ok(whole.into())).map(Self)
    }
}

#[derive(Deserialize)]
struct StoredStep {
    rule: String,
    premises: Vec<i128>,
    conclusion: Vec<usize>,
}

pub(super) fn starts_like_derivations(text: &str) -> bool {
    let formats = [DERIVATION_FORMAT, GA_FORMAT];
    match serde_json::Deserializer::from_str(text).into_iter::<Header>().next() {
        Some(Ok(header)) => formats.contains(&header.format.as_str()),
        // A damaged derivation should still get the errors of one.
        _ => lines(text).take(8).any(|(_, line)| formats.iter().any(|format| line.contains(&format!("\"{format}\"")))),
    }
}

pub(super) fn read(text: &str, mut start: usize) -> Result<Vec<Document>, Vec<Unplaced>> {
    let line_starts: Vec<usize> = lines(text).map(|(start, _)| start).collect();
    let (mut documents, mut faults) = (Vec::new(), Vec::new());
    loop {
        start = text.len() - text[start..].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}').len();
        if let Some(other) = text[start..].chars().next().filter(|&first| first != '{') {
            let cause = ReadCause::Expected("one JSON object for each derivation, with nothing around or between them");
            faults.push((cause, start..start + other.len_utf8()));
            break;
        }
        // The version comes first, since another version may have another body.
        let mut stream = serde_json::Deserializer::from_str(&text[start..]).into_iter::<Header>();
        let header = match stream.next() {
            None => break,
            Some(Ok(header)) => header,
            Some(Err(error)) => {
                faults.push(json_fault(text, start, &error));
                break;
            }
        };
        let (end, line) = (start + stream.byte_offset(), line_starts.partition_point(|&at| at <= start));
        let at_start = |cause| (cause, start..start + 1);
        let document = if ![DERIVATION_FORMAT, GA_FORMAT].contains(&header.format.as_str()) {
            Err(at_start(ReadCause::Format(header.format)))
        } else if header.version != VERSION {
            Err(at_start(ReadCause::Version { format: header.format, version: header.version.to_string() }))
        } else {
            serde_json::from_str(&text[start..end]).map_err(|error| json_fault(text, start, &error)).and_then(|body| {
                if header.format == GA_FORMAT {
                    build(body, line, Content::Ga)
                } else {
                    build(body, line, Content::Hmr)
                }
                .map_err(at_start)
            })
        };
        match document {
            Ok(document) => documents.push(document),
            Err(fault) => faults.push(fault),
        }
        start = end;
    }
    if faults.is_empty() { Ok(documents) } else { Err(faults) }
}

/// Moves the place of an error in the JSON at `start` from its message into a span.
fn json_fault(text: &str, start: usize, error: &serde_json::Error) -> Unplaced {
    let skipped: usize = text[start..].split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let mut offset = (start + skipped + error.column().saturating_sub(1)).min(text.trim_end().len());
    while !text.is_char_boundary(offset) {
        offset -= 1;
    }
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(message.as_str(), |(message, _)| message);
    (ReadCause::Json(message.into()), offset..offset)
}

fn build_term(table: &mut Terms, earlier: &[Term], parts: &[Value]) -> Option<Term> {
    let operand = |index: &Value| earlier.get(usize::try_from(index.as_u64()?).ok()?).copied();
    Some(match (parts.first()?.as_str()?, &parts[1..]) {
        ("var", [name]) => table.var(name.as_str()?),
        ("covar", [name]) => {
            let variable = table.var(name.as_str()?);
            table.neg(variable)
        }
        ("zero", []) => Term::ZERO,
        ("one", []) => Term::ONE,
        ("coone", []) => table.neg(Term::ONE),
        ("add", [a, b]) => table.add(operand(a)?, operand(b)?),
        ("join", [a, b]) => table.join(operand(a)?, operand(b)?),
        ("meet", [a, b]) => table.meet(operand(a)?, operand(b)?),
        ("dia", [a]) => table.dia(operand(a)?),
        // The table would move a sign into the operand. As 0, the scalar is left for the kernel to reject.
        ("scale", [factor, a]) => {
            table.scale(Number::try_from(factor.clone()).ok()?.0.max(Rational::ZERO), operand(a)?)
        }
        _ => return None,
    })
}

fn build<R: Calculus>(body: Body, line: usize, wrap: fn(Derivation<R>) -> Content) -> Result<Document, ReadCause> {
    let mut derivation = Derivation::new(Terms::new());
    let mut terms = Vec::with_capacity(body.terms.len());
    for (index, parts) in body.terms.into_iter().enumerate() {
        terms.push(build_term(&mut derivation.terms, &terms, &parts).ok_or(ReadCause::Term(index))?);
    }
    let mut sequents = Vec::with_capacity(body.sequents.len());
    for (sequent, stored) in body.sequents.into_iter().enumerate() {
        let entry = |(Number(weight), term, Number(copies)): (Number, usize, Number)| {
            Ok(Entry { weight, copies, term: *terms.get(term).ok_or(ReadCause::NoSuchTerm { sequent, term })? })
        };
        let entries = stored.into_iter().map(entry).collect::<Result<Vec<_>, _>>()?;
        sequents.push(gather(entries).map(|sequent| derivation.sequents.insert_full(sequent).0));
    }
    let mut unstorable = None;
    for (step, stored) in body.steps.into_iter().enumerate() {
        let find = |&sequent: &usize| sequents.get(sequent).cloned().ok_or(ReadCause::NoSuchSequent { step, sequent });
        let conclusion = stored.conclusion.iter().map(find).collect::<Result<Result<_, _>, _>>()?;
        let premises = stored.premises.iter().map(|&premise| usize::try_from(premise).unwrap_or(usize::MAX)).collect();
        match rule_named(&stored.rule).and_then(|rule| Ok(Step::new(rule, premises, conclusion?))) {
            Ok(step) => derivation.steps.push(step),
            Err(fault) => {
                unstorable = Some((step, stored.rule, fault));
                break;
            }
        }
    }
    let name = body.name.unwrap_or_else(|| format!("line {line}"));
    Ok(Document { name, line, content: wrap(derivation), places: Vec::new(), unstorable })
}

/// The sequent of these entries. Adding up the copies of equal entries must not hide a wrong count.
pub(super) fn gather(entries: Vec<Entry>) -> Result<Sequent, Fault> {
    match entries.iter().find(|entry| !entry.copies.is_positive() || !entry.copies.is_integer()) {
        Some(entry) => Err(Fault::Copies(entry.copies.clone())),
        None => Ok(entries.into_iter().collect()),
    }
}
