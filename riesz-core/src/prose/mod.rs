//! A proof as a person would write it: cases, chains of inequalities with a reason for each step, and invariants.
//!
//! A certificate is in the order of search, and far too long. So each obligation is proved anew from facts about the
//! user's own terms, with only the lemmas about expectations taken from the certificate. No verdict rests on this.

mod argument;
mod chain;
mod facts;
mod lemmas;
mod likeness;
mod linear;
mod obligation;
mod page;
mod rules;
mod statement;
mod tableau;

use riesz_kernel::algebra::{Sample, Space};
pub(crate) use rules::motion;
pub(crate) use statement::{sentence, statements};

use riesz_tuning::table::prose::POINTS_TRIED;

use crate::kernel::Valid;
use crate::kernel::argument::Ledger;
use crate::limits::Budget;
use crate::regions::{Taste, points};
use crate::syntax::notation::{Dialect, Notation, Vocabulary, Writer};
use linear::Numbers;

/// In text, a chain's first term shares a line with its first step up to this length.
const LONGEST_LEFT: usize = 24;
/// Reasons stand in one column, after the steps that end before this one.
const LAST_REASON_COLUMN: usize = 64;

/// In LaTeX, words are in text mode and the sides of a step in math mode.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Line {
    Words { depth: usize, text: String },
    Chain { depth: usize, start: String, steps: Vec<Link> },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    pub relation: &'static str,
    pub term: String,
    pub reason: String,
}

/// The proof of a valid claim, or its outline where that would be too long.
pub fn proof(valid: &Valid, vocabulary: &Vocabulary, dialect: Dialect, budget: &Budget) -> Vec<Line> {
    let (claim, free) = (valid.claim(), budget.memory_left());
    let space = Space::of(claim);
    let written_at = |point: &Vec<_>| {
        let writer = Writer::new(Notation::new(vocabulary, claim.terms()), dialect);
        let ledger = Ledger::new(claim, budget).ok()?;
        Sample::with(&|poly| poly.sign_at(point, budget), budget, |sample| {
            argument::write(ledger, valid.certificate(), Numbers::new(&space, sample), writer, budget)
        })
        .ok()?
    };
    // Steps that are found at one point may hold only near it.
    let written = || {
        let points = points(&space.guards()?, space.parameters.len(), Taste::Generic, POINTS_TRIED, budget).ok()?;
        let mut first = None;
        for (lines, has_proviso) in points.iter().filter_map(written_at) {
            if !has_proviso {
                return Some(lines);
            }
            first.get_or_insert(lines);
        }
        first
    };
    let lines = written().unwrap_or_else(|| {
        let steps = valid.certificate().step_count();
        vec![Line::Words {
            depth: 0,
            text: format!("The kernel has checked a proof of {steps} steps, which cannot be put in words."),
        }]
    });
    budget.release_to(free);
    lines
}

/// Lines of plain text.
pub fn text(lines: &[Line]) -> Vec<String> {
    let (width, mut text) = (|text: &str| text.chars().count(), Vec::new());
    for line in lines {
        let (depth, start, steps) = match line {
            Line::Words { depth, text: words } => {
                text.push("  ".repeat(*depth) + words);
                continue;
            }
            Line::Chain { depth, start, steps } => ("  ".repeat(*depth), start.as_str(), steps),
        };
        let mut left = start.to_owned();
        if width(start) > LONGEST_LEFT && steps.len() > 1 {
            text.push(depth.clone() + &std::mem::replace(&mut left, " ".into()));
        }
        let step = |(position, link): (usize, &Link)| {
            let left = if position == 0 { left.clone() } else { " ".repeat(width(&left)) };
            format!("{depth}{left} {:<1$} {2}", link.relation, steps.len().min(2), link.term)
        };
        let shown: Vec<_> = steps.iter().enumerate().map(step).collect();
        let column = shown.iter().map(|step| width(step)).filter(|&it| it < LAST_REASON_COLUMN).max().unwrap_or(0);
        text.extend(
            shown.iter().zip(steps).map(|(step, link)| format!("{step:<column$}   {}", link.reason).trim_end().into()),
        );
    }
    text
}
