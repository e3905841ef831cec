//! Reads the sections of a file.

use indexmap::IndexMap;
use riesz_core::limits::{Budget, MAX_TERMS};
use riesz_core::number::Rational;
use riesz_core::term::{Term, Terms};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::fields::Layout;
use super::program::{Limits, Objective, Program};
use super::remark::{Assumption, Fault, MpsError, Remark};

/// About what the table of terms, and later the kernel and search, take for a line of coefficients.
const BYTES_PER_LINE: usize = 256;

/// A fault, after the part of the text that it is about.
type Read<'a, T = ()> = Result<T, (&'a str, Fault)>;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Section {
    #[default]
    Name,
    Sense,
    ObjectiveName,
    Rows,
    Columns,
    RightSides,
    Ranges,
    Bounds,
    End,
}

impl Section {
    fn named(word: &str) -> Option<Self> {
        const ALL: [(&str, Section); 10] = [
            ("NAME", Section::Name),
            ("OBJSENSE", Section::Sense),
            ("OBJSENS", Section::Sense),
            ("OBJNAME", Section::ObjectiveName),
            ("ROWS", Section::Rows),
            ("COLUMNS", Section::Columns),
            ("RHS", Section::RightSides),
            ("RANGES", Section::Ranges),
            ("BOUNDS", Section::Bounds),
            ("ENDATA", Section::End),
        ];
        ALL.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, section)| section)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Free,
    AtMost,
    AtLeast,
    Equal,
}

struct Row {
    relation: Relation,
    sum: Option<Term>,
    /// Each once it is given; then `None` is infinite.
    right_side: Option<Option<Rational>>,
    range: Option<Option<Rational>>,
}

impl Row {
    fn limits(self) -> Limits {
        let side = self.right_side.unwrap_or(Some(Rational::ZERO));
        let moved = |by: Option<Rational>| Some(side.as_ref()? + by?);
        match (self.relation, self.range) {
            (Relation::Free, _) => [None, None],
            (Relation::AtMost, range) => [moved(range.flatten().map(|it| -it.abs())), side],
            (Relation::AtLeast, range) => [side.clone(), moved(range.flatten().map(|it| it.abs()))],
            (Relation::Equal, None) => [side.clone(), side],
            (Relation::Equal, Some(Some(range))) if range.is_negative() => [moved(Some(range)), side],
            (Relation::Equal, Some(range)) => [side.clone(), moved(range)],
        }
    }
}

struct Column<'a> {
    term: Term,
    limits: Limits,
    has_lower_line: bool,
    /// The text of its upper bound.
    upper: &'a str,
}

#[derive(Default)]
struct Reader<'a> {
    section: Section,
    name: &'a str,
    is_maximum: Option<bool>,
    /// A comment that asks for the maximum, as PuLP writes one.
    maximum_comment: Option<&'a str>,
    objective_name: Option<&'a str>,
    terms: Terms,
    rows: IndexMap<&'a str, Row, FxBuildHasher>,
    columns: IndexMap<&'a str, Column<'a>, FxBuildHasher>,
    /// The positions of each row and column that have a coefficient.
    entries: FxHashSet<(usize, usize)>,
    last_column: &'a str,
    /// Whether a marker has started a run of integer columns.
    is_integer: bool,
    /// The name of the first set of this section.
    set: Option<&'a str>,
    warnings: Vec<(&'a str, Assumption)>,
}

impl Program {
    /// Reads a file in the free layout, or else in the fixed one.
    pub fn read(text: &str, budget: &Budget) -> Result<Self, MpsError> {
        let left = budget.memory_left();
        let attempt = |layout| {
            budget.release_to(left);
            Reader::default().read(text, layout, budget).map_err(|fault| located(text, fault))
        };
        // The layout that gets further is the one that was meant.
        attempt(Layout::Free)
            .or_else(|free| attempt(Layout::Fixed).map_err(|fixed| if fixed.line > free.line { fixed } else { free }))
    }
}

fn located<C>(text: &str, (part, cause): (&str, C)) -> Remark<C> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    Remark { line: 1 + text[..start].matches('\n').count(), span: start..start + part.len(), cause }
}

impl<'a> Reader<'a> {
    fn read(mut self, text: &'a str, layout: Layout, budget: &Budget) -> Read<'a, Program> {
        let (mut fields, mut last) = (Vec::new(), &text[..0]);
        for line in text.lines().map(str::trim_end).filter(|line| !line.is_empty()) {
            last = line.trim_start();
            budget.charge(BYTES_PER_LINE);
            budget.tick().map_err(|stop| (last, stop.into()))?;
            if line.starts_with('*') {
                if line.eq_ignore_ascii_case("*SENSE:Maximize") {
                    self.maximum_comment = Some(line);
                }
            } else if self.section == Section::End {
                return Err((last, Fault::Expected("nothing after ENDATA")));
            } else if !self.header(line)? {
                if !layout
                    .split(line, &mut fields, |word| self.rows.contains_key(word) || self.columns.contains_key(word))
                {
                    return Err((last, Fault::Expected("fields that start in the columns 2, 5, 15, 25, 40 and 50")));
                }
                if self.section == Section::Columns && layout.repeats_name(line) && !self.columns.is_empty() {
                    fields.insert(0, self.last_column);
                }
                self.data(last, &fields)?;
            }
            // The claim adds up to two constants for each row and column.
            if self.terms.count() + 2 * (self.rows.len() + self.columns.len()) > MAX_TERMS {
                return Err((last, Fault::TooLarge));
            }
        }
        if self.section == Section::End { self.finish(text, last) } else { Err((last, Fault::CutOff)) }
    }

    /// Starts a section, if the line names one. Some writers indent no data, and some indent everything.
    fn header(&mut self, line: &'a str) -> Read<'a, bool> {
        let (is_indented, line) = (line.starts_with([' ', '\t']), line.trim_start());
        let (word, rest) = line.split_once([' ', '\t']).map_or((line, ""), |(word, rest)| (word, rest.trim_start()));
        if is_indented && !rest.is_empty() && self.section != Section::Name {
            return Ok(false);
        }
        let is_quadratic = ["QSECTION", "QCMATRIX", "CSECTION"].contains(&word);
        let awaits_word = match self.section {
            Section::Sense => self.is_maximum.is_none(),
            section => section == Section::ObjectiveName && self.objective_name.is_none(),
        };
        match (Section::named(word), rest) {
            (Some(Section::Name), _) if self.section == Section::Name => self.name = rest,
            (Some(section), "") => (self.section, self.set) = (section, None),
            (Some(section @ (Section::Sense | Section::ObjectiveName)), _) => {
                self.section = section;
                self.data(rest, &[rest])?;
            }
            (None, _) if (rest.is_empty() || is_quadratic) && !awaits_word && !is_indented && !self.rows.is_empty() => {
                return Err((word, Fault::Section(word.into())));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn data(&mut self, line: &'a str, fields: &[&'a str]) -> Read<'a> {
        let expected = |what| Err((line, Fault::Expected(what)));
        match (self.section, fields) {
            (Section::Name | Section::End, _) => return expected("a section of an MPS file, such as NAME or ROWS"),
            (Section::Sense, _) => {
                self.is_maximum = Some(match line.to_ascii_uppercase().as_str() {
                    "MAX" | "MAXIMIZE" | "MAXIMISE" => true,
                    "MIN" | "MINIMIZE" | "MINIMISE" => false,
                    _ => return expected("MAX or MIN"),
                });
            }
            (Section::ObjectiveName, _) => self.objective_name = Some(line),
            (Section::Rows, &[kind, name]) => self.add_row(kind, name)?,
            (Section::Rows, _) => return expected("a row: N, L, G or E, and a name"),
            (Section::Columns, &[.., marker, kind]) if self.is_marker(marker) => match kind.trim_matches('\'') {
                "INTORG" | "INTEND" => self.is_integer = kind.contains("INTORG"),
                _ => return Err((kind, Fault::Expected("'INTORG' or 'INTEND'"))),
            },
            (Section::Columns, &[name, ref pairs @ ..]) if is_pairs(pairs) => self.add_coefficients(name, pairs)?,
            (Section::Columns, _) => return expected("a column, and then each row with its coefficient"),
            // The name of the set is optional.
            (Section::RightSides | Section::Ranges, [_, _, ..]) => {
                let (set, pairs) = fields.split_at(fields.len() % 2);
                if self.is_first_set(set) {
                    pairs.chunks(2).try_for_each(|pair| self.limit_row(pair[0], pair[1]))?;
                }
            }
            (Section::RightSides | Section::Ranges, _) => return expected("a set, and then each row with its number"),
            (Section::Bounds, &[kind, ref rest @ ..]) if (1..=3).contains(&rest.len()) => self.bound(kind, rest)?,
            (Section::Bounds, _) => return expected("a kind of bound, a set, a column and a number"),
        }
        Ok(())
    }

    fn is_marker(&self, word: &str) -> bool {
        word.trim_matches('\'') == "MARKER" && !self.rows.contains_key(word)
    }

    fn warn(&mut self, part: &'a str, assumption: Assumption) {
        if self.warnings.iter().all(|(_, known)| std::mem::discriminant(known) != std::mem::discriminant(&assumption)) {
            self.warnings.push((part, assumption));
        }
    }

    fn is_first_set(&mut self, set: &[&'a str]) -> bool {
        let Some(&name) = set.first() else { return true };
        let is_first = *self.set.get_or_insert(name) == name;
        if !is_first {
            self.warn(name, Assumption::SecondSet(name.into()));
        }
        is_first
    }

    fn add_row(&mut self, kind: &'a str, name: &'a str) -> Read<'a> {
        let relation = match kind {
            "N" | "n" => Relation::Free,
            "L" | "l" => Relation::AtMost,
            "G" | "g" => Relation::AtLeast,
            "E" | "e" => Relation::Equal,
            _ => return Err((kind, Fault::Expected("a kind of row: N, L, G or E"))),
        };
        match self.rows.insert(name, Row { relation, sum: None, right_side: None, range: None }) {
            Some(_) => Err((name, Fault::Twice { name: name.into(), what: "a row" })),
            None => Ok(()),
        }
    }

    fn row(&self, name: &'a str) -> Read<'a, usize> {
        self.rows.get_index_of(name).ok_or_else(|| (name, Fault::Undeclared { kind: "row", name: name.into() }))
    }

    fn add_coefficients(&mut self, name: &'a str, pairs: &[&'a str]) -> Read<'a> {
        if self.is_integer {
            return Err((name, Fault::NotContinuous { name: name.into(), kind: "integer" }));
        }
        self.last_column = name;
        let entry = self.columns.entry(name);
        let (position, limits) = (entry.index(), [Some(Rational::ZERO), None]);
        let term = entry
            .or_insert_with(|| Column { term: self.terms.var(name), limits, has_lower_line: false, upper: name })
            .term;
        for pair in pairs.chunks(2) {
            let (row, factor) = (self.row(pair[0])?, number(pair[1])?);
            if !self.entries.insert((row, position)) {
                return Err((pair[0], Fault::Twice { name: name.into(), what: "a coefficient in this row" }));
            }
            let (product, sum) = (self.terms.scale(factor, term), &mut self.rows[row].sum);
            *sum = Some(sum.map_or(product, |sum| self.terms.add(sum, product)));
        }
        Ok(())
    }

    /// The value of a limit. It may be infinite only if it starts with one of these signs.
    fn limit(&mut self, text: &'a str, signs: &str) -> Read<'a, Option<Rational>> {
        let size = text.trim_start_matches(['+', '-']);
        if !size.eq_ignore_ascii_case("inf") && !size.eq_ignore_ascii_case("infinity") {
            let value = number(text)?;
            let is_below = |power| value.abs() < Rational::from(10).pow(power);
            if value.bits() < 64 || is_below(20) {
                return Ok(Some(value));
            } else if is_below(30) {
                self.warn(text, Assumption::Huge);
            }
        }
        if signs.contains(if text.starts_with('-') { '-' } else { '+' }) {
            Ok(None)
        } else {
            Err((text, Fault::Infinite))
        }
    }

    fn limit_row(&mut self, name: &'a str, text: &'a str) -> Read<'a> {
        let (row, is_range) = (self.row(name)?, self.section == Section::Ranges);
        let signs = match (self.rows[row].relation, is_range) {
            (Relation::AtMost, false) | (Relation::Equal, true) => "+",
            (Relation::AtLeast, false) => "-",
            (_, false) => "",
            (_, true) => "+-",
        };
        let (limit, row) = (self.limit(text, signs)?, &mut self.rows[row]);
        let (place, what) =
            if is_range { (&mut row.range, "a range") } else { (&mut row.right_side, "a right-hand side") };
        place.replace(limit).map_or(Ok(()), |_| Err((name, Fault::Twice { name: name.into(), what })))
    }

    fn bound(&mut self, written: &'a str, fields: &[&'a str]) -> Read<'a> {
        let kind = written.to_ascii_uppercase();
        // The name of the set is optional, and some writers give a number where none is needed.
        let needs_number = ["LO", "UP", "FX", "LI", "UI"].contains(&&*kind);
        let has_number = match fields {
            [_] if needs_number => {
                return Err((written, Fault::Expected("a column and a number after this kind of bound")));
            }
            [first, last] => needs_number || self.columns.contains_key(first) && !self.columns.contains_key(last),
            _ => fields.len() == 3,
        };
        let (set, rest) = fields.split_at(fields.len() - 1 - usize::from(has_number));
        let (name, text) = (rest[0], rest[rest.len() - 1]);
        let undeclared = || (name, Fault::Undeclared { kind: "column", name: name.into() });
        let column = self.columns.get_index_of(name).ok_or_else(undeclared)?;
        let refused = |kind| Err((name, Fault::NotContinuous { name: name.into(), kind }));
        let [lower, upper] = match &*kind {
            "LO" => [Some(self.limit(text, "-")?), None],
            "UP" => [None, Some(self.limit(text, "+")?)],
            "FX" => self.limit(text, "").map(|value| [Some(value.clone()), Some(value)])?,
            "MI" => [Some(None), None],
            "PL" => [None, Some(None)],
            "FR" => [Some(None), Some(None)],
            "BV" => return refused("binary"),
            "LI" | "UI" | "SI" => return refused("integer"),
            "SC" => return refused("semi-continuous"),
            _ => return Err((written, Fault::Expected("a kind of bound: LO, UP, FX, FR, MI or PL"))),
        };
        if self.is_first_set(set) {
            let column = &mut self.columns[column];
            if let Some(lower) = lower {
                (column.limits[0], column.has_lower_line) = (lower, true);
            }
            if let Some(upper) = upper {
                (column.limits[1], column.upper) = (upper, text);
            }
        }
        Ok(())
    }

    fn finish(mut self, text: &'a str, last: &'a str) -> Read<'a, Program> {
        let position = match self.objective_name {
            Some(name) => Some(self.row(name)?),
            None => self.rows.values().position(|row| row.relation == Relation::Free),
        };
        let row = position.and_then(|position| self.rows.get_index(position));
        if self.rows.is_empty() || row.is_some_and(|(_, row)| row.relation != Relation::Free) {
            return Err((
                self.objective_name.unwrap_or(last),
                Fault::Expected("a row of the kind N for the objective"),
            ));
        }
        let objective = Objective {
            name: row.map_or("the objective", |(name, _)| name).into(),
            is_maximum: self.is_maximum.unwrap_or(self.maximum_comment.is_some()),
            constant: -row.and_then(|(_, row)| row.right_side.clone()?).unwrap_or_default(),
        };
        let cost = row.and_then(|(_, row)| row.sum).unwrap_or(Term::ZERO);
        if let (None, Some(comment)) = (self.is_maximum, self.maximum_comment) {
            self.warn(comment, Assumption::SenseInComment);
        }
        let mut columns = Vec::new();
        for Column { term, mut limits, has_lower_line, upper } in std::mem::take(&mut self.columns).into_values() {
            if !has_lower_line && limits[1].as_ref().is_some_and(Rational::is_negative) {
                limits[0] = None;
                self.warn(upper, Assumption::NegativeUpperBound);
            }
            columns.push((term, limits));
        }
        let rows = self.rows.into_values().filter(|row| row.relation != Relation::Free);
        Ok(Program {
            name: self.name.split("  ").next().filter(|name| !name.is_empty()).unwrap_or(&objective.name).into(),
            objective,
            warnings: self.warnings.into_iter().map(|warning| located(text, warning)).collect(),
            terms: self.terms,
            cost,
            rows: rows.map(|row| (row.sum.unwrap_or(Term::ZERO), row.limits())).collect(),
            columns,
        })
    }
}

fn is_pairs(fields: &[&str]) -> bool {
    !fields.is_empty() && fields.len().is_multiple_of(2)
}

/// Fortran writes the exponent of a double after a D.
fn number(text: &str) -> Read<'_, Rational> {
    text.parse().or_else(|_| text.replace(['D', 'd'], "e").parse()).map_err(|error| (text, Fault::Number(error)))
}
