//! A linear program in the MPS format, as the premises and the objective of a claim. Names may not hold spaces.

use std::collections::HashMap;

use anyhow::{Context, bail};
use itertools::Itertools;
use riesz_core::number::Rational;

/// The lower and the upper bound.
type Span = [Option<Rational>; 2];

#[derive(Default)]
struct Row {
    /// `N`, `L`, `G` or `E`.
    kind: String,
    terms: Vec<String>,
    constant: Rational,
    range: Option<Rational>,
}

impl Row {
    fn sum(&self) -> String {
        if self.terms.is_empty() { "0".into() } else { self.terms.join(" + ").replace("+ -", "- ") }
    }

    fn span(&self) -> Span {
        let (constant, range) = (&self.constant, self.range.as_ref());
        match self.kind.as_str() {
            "L" => [range.map(|range| constant - range.abs()), Some(constant.clone())],
            "G" => [Some(constant.clone()), range.map(|range| constant + range.abs())],
            "E" => {
                let other = constant + range.cloned().unwrap_or_default();
                [Some(constant.min(&other).clone()), Some(constant.max(&other).clone())]
            }
            _ => [None, None],
        }
    }
}

#[derive(Default)]
pub struct Program {
    rows: Vec<Row>,
    row_numbers: HashMap<String, usize>,
    columns: Vec<Span>,
    column_numbers: HashMap<String, usize>,
}

impl Program {
    pub fn read(text: &str) -> anyhow::Result<Self> {
        let (mut program, mut section) = (Self::default(), "");
        for line in text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('*')) {
            let fields = line.split_whitespace().collect_vec();
            if line.starts_with(char::is_whitespace) {
                program.add(section, &fields).with_context(|| format!("in {section}: {}", line.trim()))?;
            } else {
                section = fields[0];
            }
        }
        Ok(program)
    }

    fn add(&mut self, section: &str, fields: &[&str]) -> anyhow::Result<()> {
        match (section, fields) {
            ("ROWS", &[kind @ ("N" | "L" | "G" | "E"), name]) => {
                self.row_numbers.insert(name.into(), self.rows.len());
                self.rows.push(Row { kind: kind.into(), ..Row::default() });
            }
            ("COLUMNS", [name, entries @ ..]) => {
                let column = *self.column_numbers.entry((*name).into()).or_insert(self.columns.len());
                self.columns.resize(self.column_numbers.len(), [Some(Rational::ZERO), None]);
                self.set(entries, |row, number| row.terms.push(format!("{number}*x{column}")))?;
            }
            // The name of the set is optional.
            ("RHS", _) => self.set(&fields[fields.len() % 2..], |row, number| row.constant = number)?,
            ("RANGES", _) => self.set(&fields[fields.len() % 2..], |row, number| row.range = Some(number))?,
            ("BOUNDS", &[kind @ ("LO" | "UP" | "FX"), .., name, number]) => {
                self.bound(kind, name, Some(number.parse()?))?
            }
            ("BOUNDS", &[kind @ ("MI" | "PL" | "FR"), .., name]) => self.bound(kind, name, None)?,
            _ => bail!("only linear programs that are to be minimised can be read"),
        }
        Ok(())
    }

    fn set(&mut self, entries: &[&str], set: impl Fn(&mut Row, Rational)) -> anyhow::Result<()> {
        for (name, number) in entries.iter().tuples() {
            set(&mut self.rows[*self.row_numbers.get(*name).context("no row has this name")?], number.parse()?);
        }
        Ok(())
    }

    fn bound(&mut self, kind: &str, name: &str, limit: Option<Rational>) -> anyhow::Result<()> {
        let [lower, upper] = &mut self.columns[*self.column_numbers.get(name).context("no column has this name")?];
        match kind {
            "LO" | "MI" => *lower = limit,
            "UP" | "PL" => {
                // By convention, a negative upper bound removes the default lower one.
                lower.take_if(|lower| lower.is_zero() && limit.as_ref().is_some_and(Rational::is_negative));
                *upper = limit;
            }
            _ => (*lower, *upper) = (limit.clone(), limit),
        }
        Ok(())
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows.iter().filter(|row| row.kind != "N").count(), self.columns.len())
    }

    /// The claim that the objective, without its constant, is at least `bound`.
    pub fn claim(&self, bound: &str) -> String {
        let columns = self.columns.iter().enumerate().map(|(column, span)| (format!("x{column}"), span.clone()));
        let premises =
            self.rows.iter().map(|row| (row.sum(), row.span())).chain(columns).filter_map(|(sum, span)| match span {
                [Some(lower), Some(upper)] if lower == upper => Some(format!("{sum} = {lower}")),
                [Some(lower), Some(upper)] => Some(format!("{sum} >= {lower}, {sum} <= {upper}")),
                [Some(lower), None] => Some(format!("{sum} >= {lower}")),
                [None, upper] => upper.map(|upper| format!("{sum} <= {upper}")),
            });
        let objective = self.rows.iter().find(|row| row.kind == "N").map_or("0".into(), Row::sum);
        format!("{} => {objective} >= {bound}\n", premises.format(", "))
    }
}
