//! Reads proofs from JSON.

use serde::Deserialize;
use serde_json::Value;

use super::{EQUATIONS_FORMAT, FORMATS, GA_FORMAT, REAL_FORMAT, VERSION};
use crate::calculus::format::entries::{gather, real_entry};
use crate::calculus::format::error::{ReadCause, Unplaced, lines};
use crate::calculus::format::parameters::Parameters;
use crate::calculus::format::words::Parsed;
use crate::calculus::format::{Content, Document, rule_named};
use crate::calculus::notation::rules::is_open;
use crate::kernel::derivation::{Calculus, Derivation, Entry, Step};
use crate::kernel::equational::{Axiom, EquationalProof, Reason};
use crate::number::Rational;
use crate::term::{Term, Terms};

#[derive(Deserialize)]
struct Header {
    format: String,
    version: Value,
}

#[derive(Deserialize)]
struct Body<Weight> {
    name: Option<String>,
    terms: Vec<Vec<Value>>,
    sequents: Vec<Vec<(Weight, usize, Number)>>,
    steps: Vec<StoredStep>,
}

/// What a derivation with real weights has beside its [`Body`].
#[derive(Deserialize)]
struct StoredParameters {
    parameters: Vec<String>,
    conditions: Vec<String>,
}

#[derive(Deserialize)]
struct EquationsBody {
    name: Option<String>,
    terms: Vec<Vec<Value>>,
    steps: Vec<StoredEquation>,
}

#[derive(Deserialize)]
struct StoredEquation {
    rule: String,
    premises: Vec<usize>,
    sides: [usize; 2],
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

pub(in crate::calculus::format) fn starts_like_derivations(text: &str) -> bool {
    match serde_json::Deserializer::from_str(text).into_iter::<Header>().next() {
        Some(Ok(header)) => FORMATS.contains(&header.format.as_str()),
        // A damaged derivation should still get the errors of one.
        _ => lines(text).take(8).any(|(_, line)| FORMATS.iter().any(|format| line.contains(&format!("\"{format}\"")))),
    }
}

pub(in crate::calculus::format) fn read(text: &str, mut start: usize) -> Result<Vec<Document>, Vec<Unplaced>> {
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
        let document = if !FORMATS.contains(&header.format.as_str()) {
            Err(at_start(ReadCause::Format(header.format)))
        } else if header.version != VERSION {
            Err(at_start(ReadCause::Version { format: header.format, version: header.version.to_string() }))
        } else {
            let document = read_body(&header.format, &text[start..end], line);
            document.map_err(|error| json_fault(text, start, &error)).and_then(|built| built.map_err(at_start))
        };
        match document {
            Ok(document) => documents.push(document),
            Err(fault) => faults.push(fault),
        }
        start = end;
    }
    if faults.is_empty() { Ok(documents) } else { Err(faults) }
}

fn read_body(format: &str, text: &str, line: usize) -> serde_json::Result<Result<Document, ReadCause>> {
    let rational = |_: &mut Terms, Number(weight), term, copies| Ok(Entry { weight, term, copies });
    Ok(match format {
        EQUATIONS_FORMAT => build_equations(serde_json::from_str(text)?, line),
        REAL_FORMAT => build_real(serde_json::from_str(text)?, serde_json::from_str(text)?, line),
        GA_FORMAT => build(serde_json::from_str(text)?, line, None, rational, Content::Ga),
        _ => build(serde_json::from_str(text)?, line, None, rational, Content::Hmr),
    })
}

/// Moves the place of an error in the JSON at `start` from its message into a span.
fn json_fault(text: &str, start: usize, error: &serde_json::Error) -> Unplaced {
    let skipped: usize = text[start..].split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let mut offset = (start + skipped + error.column().saturating_sub(1)).min(text.trim_end().len());
    while !text.is_char_boundary(offset) {
        offset -= 1;
    }
    (ReadCause::Json(crate::json::cause(error)), offset..offset)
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

/// Only a derivation with `parameters` may have the symbol `times`.
fn build_terms(
    table: &mut Terms,
    stored: Vec<Vec<Value>>,
    parameters: Option<&Parameters>,
) -> Result<Vec<Term>, ReadCause> {
    let mut terms: Vec<Term> = Vec::with_capacity(stored.len());
    for (index, parts) in stored.into_iter().enumerate() {
        let term = match (&parts[..], parameters) {
            ([symbol, Value::String(factor), a], Some(parameters)) if symbol == "times" => {
                let (factor, operand) =
                    (quoting(parameters.scalar(factor))?, a.as_u64().and_then(|at| terms.get(at as usize)));
                operand.map(|&operand| table.times(factor, operand))
            }
            _ => build_term(table, &terms, &parts),
        };
        terms.push(term.ok_or(ReadCause::Term(index))?);
    }
    Ok(terms)
}

/// A string of the JSON has no place of its own, so a fault in it quotes it.
fn quoting<T>(parsed: Parsed<'_, T>) -> Result<T, ReadCause> {
    parsed.map_err(|(cause, text)| ReadCause::Within { text: text.into(), cause: Box::new(cause) })
}

fn build_real(body: Body<String>, stored: StoredParameters, line: usize) -> Result<Document, ReadCause> {
    let mut parameters = Parameters::default();
    let keyword = if stored.conditions.is_empty() { "" } else { " where " };
    let declaration = format!("{}{keyword}{}", stored.parameters.join(", "), stored.conditions.join(", "));
    if !declaration.is_empty() {
        quoting(parameters.declare(&declaration))?;
    }
    let entry = |terms: &mut Terms, weight: String, term, copies| {
        Ok(real_entry(terms, quoting(parameters.scalar(&weight))?, term, copies))
    };
    build(body, line, Some(&parameters), entry, |derivation| Content::Real(derivation, parameters.conditions.clone()))
}

fn build_equations(body: EquationsBody, line: usize) -> Result<Document, ReadCause> {
    let mut proof = EquationalProof::default();
    let terms = build_terms(&mut proof.terms, body.terms, None)?;
    for (step, stored) in body.steps.into_iter().enumerate() {
        let reason = match (stored.rule.as_str(), &stored.premises[..]) {
            ("refl", []) => Some(Reason::Refl),
            ("sym", &[premise]) => Some(Reason::Sym(premise)),
            ("trans", &[first, second]) => Some(Reason::Trans(first, second)),
            ("context", &[premise]) => Some(Reason::Context(premise)),
            ("subst", &[premise]) => Some(Reason::Subst(premise)),
            (name, []) => Axiom::ALL.iter().copied().find(|axiom| axiom.name() == name).map(Reason::Axiom),
            _ => None,
        };
        let (Some(reason), [Some(&left), Some(&right)]) = (reason, stored.sides.map(|side| terms.get(side))) else {
            return Err(ReadCause::Equation(step));
        };
        proof.push([left, right], reason);
    }
    Ok(Document::new(body.name.unwrap_or_else(|| format!("line {line}")), line, Content::Equational(proof)))
}

fn build<R: Calculus, Weight>(
    body: Body<Weight>,
    line: usize,
    parameters: Option<&Parameters>,
    entry: impl Fn(&mut Terms, Weight, Term, Rational) -> Result<Entry, ReadCause>,
    wrap: impl FnOnce(Derivation<R>) -> Content,
) -> Result<Document, ReadCause> {
    let mut derivation = Derivation::new(Terms::new());
    let terms = build_terms(&mut derivation.terms, body.terms, parameters)?;
    let mut sequents = Vec::with_capacity(body.sequents.len());
    for (sequent, stored) in body.sequents.into_iter().enumerate() {
        let entry = |(weight, term, Number(copies)): (Weight, usize, Number)| {
            entry(
                &mut derivation.terms,
                weight,
                *terms.get(term).ok_or(ReadCause::NoSuchTerm { sequent, term })?,
                copies,
            )
        };
        let entries = stored.into_iter().map(entry).collect::<Result<Vec<_>, _>>()?;
        sequents.push(gather(entries).map(|sequent| derivation.sequents.insert_full(sequent).0));
    }
    let (mut unstorable, mut open) = (None, Vec::new());
    for (step, stored) in body.steps.into_iter().enumerate() {
        let find = |&sequent: &usize| sequents.get(sequent).cloned().ok_or(ReadCause::NoSuchSequent { step, sequent });
        let conclusion = stored.conclusion.iter().map(find).collect::<Result<Result<_, _>, _>>()?;
        let premises = stored.premises.iter().map(|&premise| usize::try_from(premise).unwrap_or(usize::MAX)).collect();
        let is_open = is_open(&stored.rule) && stored.premises.is_empty();
        let rule = if is_open { Ok(R::ALL[0]) } else { rule_named(&stored.rule) };
        match rule.and_then(|rule| Ok(Step::new(rule, premises, conclusion?))) {
            Ok(built) => {
                open.extend(is_open.then_some(step));
                derivation.steps.push(built);
            }
            Err(fault) => {
                unstorable = Some((step, stored.rule, fault));
                break;
            }
        }
    }
    let name = body.name.unwrap_or_else(|| format!("line {line}"));
    Ok(Document { unstorable, open, ..Document::new(name, line, wrap(derivation)) })
}
