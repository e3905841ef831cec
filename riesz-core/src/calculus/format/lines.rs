//! Reads proofs in the form for people: headings, labels and reasons.

use super::equations::Equations;
use super::error::{ReadCause, Unplaced, lines};
use super::names::Expansion;
use super::steps::Steps;
use super::words::{Parsed, after_word, name_in, offset_in, split_label, split_reason, uncommented};
use super::{Content, Document, Layout};
use crate::calculus::Inapplicable;
use crate::kernel::derivation::{Calculus, Derivation};
use crate::syntax::{Cause, has_barred_one};
use crate::term::Condition;

#[derive(Clone, Copy)]
enum Heading {
    Hmr,
    Ga,
    Equational,
}

fn heading(line: &str) -> Option<(Heading, &str)> {
    let two_words = |first, second| after_word(after_word(line, first)?, second);
    (after_word(line, "derivation").map(|name| (Heading::Hmr, name)))
        .or_else(|| Some((Heading::Ga, two_words("ga", "derivation")?)))
        .or_else(|| Some((Heading::Equational, two_words("equational", "proof")?)))
}

pub(super) fn starts_like_proofs(text: &str) -> bool {
    let mut statements = lines(text).map(|(_, line)| uncommented(line)).filter(|line| !line.is_empty());
    statements
        .find(|line| after_word(line, "let").or_else(|| after_word(line, "param")).is_none())
        .is_some_and(|line| heading(line).is_some() || split_label(line).0.is_some() && split_reason(line).is_ok())
}

/// A heading, and the lines under it with their numbers.
struct Block<'t> {
    heading: Heading,
    name: &'t str,
    number: usize,
    lines: Vec<(&'t str, usize)>,
}

fn blocks(text: &str) -> Vec<Block<'_>> {
    let mut blocks: Vec<Block<'_>> = Vec::new();
    for ((_, line), number) in lines(text).zip(1..) {
        let line = line.trim_start_matches('\u{feff}').trim();
        match (heading(line), blocks.last_mut()) {
            _ if uncommented(line).is_empty() => {}
            (Some((heading, name)), _) => blocks.push(Block { heading, name, number, lines: Vec::new() }),
            (None, Some(block)) => block.lines.push((line, number)),
            (None, None) => {
                blocks.push(Block { heading: Heading::Hmr, name: &line[..0], number, lines: vec![(line, number)] })
            }
        }
    }
    blocks
}

type Faults<'t> = Vec<(ReadCause, &'t str)>;

impl<'t> Block<'t> {
    fn read_lines(&self, mut read_line: impl FnMut(&'t str, usize) -> Parsed<'t, ()>) -> Faults<'t> {
        let mut faults = Vec::new();
        for &(line, number) in &self.lines {
            if !is_exhausted(&faults) {
                faults.extend(read_line(line, number).err());
            }
        }
        faults
    }

    fn derivation<R: Calculus>(
        &self,
        name: &str,
        expansion: &Expansion,
        wrap: fn(Derivation<R>, Vec<Condition>) -> Content,
    ) -> (Document, Faults<'t>) {
        let has_symbols = self.lines.iter().any(|(line, _)| line.contains('⊢'));
        let layout = if has_symbols { Layout::Unicode } else { Layout::Text };
        let read = |reads_as_printed| {
            let mut steps = Steps::new(expansion, reads_as_printed);
            let faults = self.read_lines(|line, number| steps.read_line(line, number));
            let is_ambiguous = steps.names.has_decimal_weight.get();
            (is_ambiguous, Document { layout, ..steps.finish(name.into(), self.number, wrap) }, faults)
        };
        // An entry such as `2.1̄` is no decimal, so neither is a `2.1` beside it.
        let is_printed = self.lines.iter().any(|(line, _)| has_barred_one(uncommented(line)));
        let (is_ambiguous, mut document, faults) = read(is_printed);
        if is_ambiguous && !is_printed && faults.is_empty() && has_symbols {
            let (_, as_printed, faults) = read(true);
            document.as_printed = faults.is_empty().then(|| Box::new(as_printed));
        }
        (document, faults)
    }

    /// A derivation has real weights if it declares a parameter or holds an irrational root.
    fn hmr(&self, name: &str, expansion: &Expansion) -> (Document, Faults<'t>) {
        let is_real = |(cause, _): &(ReadCause, _)| *cause == ReadCause::Inapplicable(Inapplicable::Parametric);
        let has_parameters = self.lines.iter().any(|(line, _)| after_word(line, "param").is_some());
        let rational = (!has_parameters).then(|| self.derivation(name, expansion, |steps, _| Content::Hmr(steps)));
        rational
            .filter(|(_, faults)| !faults.iter().any(is_real))
            .unwrap_or_else(|| self.derivation(name, expansion, Content::Real))
    }
}

fn is_exhausted(faults: &Faults<'_>) -> bool {
    matches!(faults.last(), Some((ReadCause::Syntax(Cause::TooManyTerms), _)))
}

pub(super) fn read(text: &str, start: usize) -> Result<Vec<Document>, Vec<Unplaced>> {
    let expansion = Expansion::default();
    let (mut documents, mut faults, mut equations) = (Vec::new(), Vec::new(), Equations::new(&expansion));
    for block in blocks(&text[start..]) {
        let name = name_in(block.name).unwrap_or_else(|fault| {
            faults.push(fault);
            String::new()
        });
        let name = if uncommented(block.name).is_empty() { format!("line {}", block.number) } else { name };
        let (document, own_faults) = match block.heading {
            Heading::Hmr => block.hmr(&name, &expansion),
            Heading::Ga => block.derivation(&name, &expansion, |steps, _| Content::Ga(steps)),
            Heading::Equational => {
                let faults = block.read_lines(|line, number| equations.read_line(line, number));
                (equations.finish(name, block.number), faults)
            }
        };
        documents.push(document);
        faults.extend(own_faults);
        if is_exhausted(&faults) {
            break;
        }
    }
    let place = |(cause, part): (ReadCause, &str)| (cause, offset_in(text, part)..offset_in(text, part) + part.len());
    if faults.is_empty() { Ok(documents) } else { Err(faults.into_iter().map(place).collect()) }
}
