//! Reads the steps of a derivation from its lines.

use rustc_hash::FxHashMap;

use super::entries::gather;
use super::error::ReadCause;
use super::names::{Expansion, Names};
use super::repetition::spell_out;
use super::words::{Parsed, split_label, split_reason, uncommented};
use super::{Content, Document, rule_named};
use crate::calculus::notation::rules::{is_open, repetition_named};
use crate::kernel::derivation::{Calculus, Derivation, Entry, Fault, Sequent};
use crate::number::Rational;
use crate::term::{Condition, Terms};

/// The pieces between the commas that are outside all brackets.
fn entries_in(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0i64;
    let is_separator = move |character| {
        depth += i64::from("([{".contains(character)) - i64::from(")]}".contains(character));
        character == ',' && depth <= 0
    };
    text.split(is_separator).map(str::trim).skip(usize::from(text.trim().is_empty()))
}

/// The sequents of a hypersequent: between `;`, or between `|` and a turnstile.
fn sequents_in(text: &str) -> Vec<&str> {
    let (mut sequents, mut start) = (Vec::new(), 0);
    for (at, separator) in text.match_indices([';', '|']) {
        let next = text[at + 1..].trim_start();
        let is_turnstile = next.starts_with('⊢')
            || next.strip_prefix("|-").is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', '\t']));
        let follows_turnstile = || text[start..at].contains('⊢') || text[start..at].contains("|-");
        let is_spaced = text[..at].ends_with(char::is_whitespace);
        if separator == ";"
            || is_spaced && (is_turnstile && follows_turnstile() || parts_sides(&text[start..], at - start))
        {
            sequents.push(text[start..at].trim());
            start = at + 1;
        }
    }
    sequents.push(text[start..].trim());
    sequents
}

/// Whether the bar at this offset parts the right side of one sequent of GA from the left side of the next: it is the only
/// symbol between two `⊢` that could.
fn parts_sides(text: &str, bar: usize) -> bool {
    let is_mark = |character: char| "⊢|;".contains(character);
    let is_turnstile = |mark: Option<char>| mark == Some('⊢');
    is_turnstile(text[..bar].chars().rfind(|&it| is_mark(it)))
        && is_turnstile(text[bar + 1..].chars().find(|&it| is_mark(it)))
}

/// The sides of a sequent. On the left, `|-` may also open an absolute value, so one with a space after it wins.
fn sides_of(sequent: &str, two_sided: bool) -> Option<(&str, &str)> {
    if !two_sided {
        return sequent.strip_prefix('⊢').or_else(|| sequent.strip_prefix("|-")).map(|right| (&sequent[..0], right));
    }
    let at_end = || sequent.strip_suffix("|-").map(|left| (left, &sequent[sequent.len()..]));
    sequent.split_once('⊢').or_else(|| sequent.split_once("|- ")).or_else(at_end).or_else(|| sequent.split_once("|-"))
}

/// One derivation, as far as it has been read.
pub(super) struct Steps<'t, R> {
    derivation: Derivation<R>,
    pub names: Names,
    labels: FxHashMap<&'t str, usize>,
    /// Most entries repeat from line to line.
    entries: FxHashMap<&'t str, Entry>,
    places: Vec<(String, usize)>,
    unstorable: Option<(usize, String, Fault)>,
    open: Vec<usize>,
}

impl<'t, R: Calculus> Steps<'t, R> {
    pub fn new(expansion: &Expansion, reads_as_printed: bool) -> Self {
        let (labels, entries, places, unstorable, open) = Default::default();
        let mut names = Names::new(expansion);
        (names.parameters, names.reads_as_printed) = (R::REAL_WEIGHTS.then(Default::default), reads_as_printed);
        Self { derivation: Derivation::new(Terms::new()), names, labels, entries, places, unstorable, open }
    }

    fn sequent(&mut self, text: &'t str) -> Parsed<'t, Result<Sequent, Fault>> {
        let (left, right) = sides_of(text, R::TWO_SIDED).ok_or((ReadCause::Expected("a sequent, with `|-`"), text))?;
        let mut entries = Vec::new();
        for (side, sign) in [(left, Rational::MINUS_ONE), (right, Rational::ONE)] {
            for text in entries_in(side) {
                if !self.entries.contains_key(text) {
                    self.entries.insert(text, self.names.entry(&mut self.derivation.terms, text)?);
                }
                let entry = &self.entries[text];
                entries.push(Entry { weight: &entry.weight * &sign, ..entry.clone() });
            }
        }
        Ok(gather(entries))
    }

    pub fn read_line(&mut self, line: &'t str, number: usize) -> Parsed<'t, ()> {
        if self.names.define(&mut self.derivation.terms, line)? {
            self.entries.clear();
            return Ok(());
        }
        let (label, rest) = split_label(uncommented(line));
        let label = label
            .ok_or((ReadCause::Expected("a heading such as `derivation NAME`, a `let`, or a numbered step"), line))?;
        let (hypersequent, rule, premises) = split_reason(rest)?;
        let conclusion = sequents_in(hypersequent).into_iter().map(|text| self.sequent(text));
        let conclusion = conclusion.collect::<Parsed<Result<Vec<_>, _>>>()?;
        let premises: Vec<_> =
            premises.iter().map(|label| self.labels.get(label).copied().unwrap_or(usize::MAX)).collect();
        if self.labels.contains_key(label) {
            return Err((ReadCause::DefinedTwice(label.into()), label));
        }
        let position = self.places.len();
        if self.unstorable.is_none() {
            self.unstorable = self.store(rule, premises, conclusion).err().map(|fault| (position, rule.into(), fault));
        }
        self.places.resize(self.derivation.steps().len().max(position + 1), (label.into(), number));
        self.labels.insert(label, self.places.len() - 1);
        Ok(())
    }

    fn store(
        &mut self,
        rule: &str,
        premises: Vec<usize>,
        conclusion: Result<Vec<Sequent>, Fault>,
    ) -> Result<(), Fault> {
        match rule_named(rule) {
            Ok(rule) => _ = self.derivation.push(rule, premises, conclusion?),
            Err(_) if is_open(rule) && premises.is_empty() => {
                self.open.push(self.derivation.push(R::ALL[0], [], conclusion?))
            }
            Err(_) if is_open(rule) => return Err(Fault::PremiseCount { expected: 0, found: premises.len() }),
            Err(unknown) => {
                let repetition = repetition_named(rule).ok_or(unknown)?;
                let &[premise] = &premises[..] else { return Err(Fault::Repetition(repetition.count)) };
                spell_out(&mut self.derivation, &repetition, premise, conclusion?, &self.names.expansion)?;
            }
        }
        Ok(())
    }

    pub fn finish(self, name: String, line: usize, wrap: fn(Derivation<R>, Vec<Condition>) -> Content) -> Document {
        let content = wrap(self.derivation, self.names.parameters.unwrap_or_default().conditions);
        Document {
            places: self.places,
            unstorable: self.unstorable,
            open: self.open,
            ..Document::new(name, line, content)
        }
    }
}
