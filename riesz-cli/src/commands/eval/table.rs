//! The answers of `eval`, as lines of a table or of JSON.

use std::cell::Cell;

use riesz_core::dtmc::{Sweep, Value};
use serde_json::json;

use super::values::{constant_text, value_text};
use crate::failure::Failure;
use crate::output::{Results, printable};
use crate::valuing::evidence::constants;
use crate::valuing::{Answer, Heading, RoundingChoice};

/// A longer name is not padded to.
const WIDEST_NAME: usize = 48;

pub struct Table {
    results: Results,
    is_json: bool,
    rounding: RoundingChoice,
    /// The constants that have several values, each with the width of its column.
    swept: Vec<(String, usize)>,
    has_started: Cell<bool>,
}

impl Table {
    pub fn new(sweep: &Sweep, is_json: bool, rounding: RoundingChoice) -> Self {
        let column = |(name, values): &(String, Vec<Value>)| {
            (name.clone(), values.iter().map(|value| constant_text(value).len()).fold(name.len(), usize::max))
        };
        let swept = sweep.ranges().iter().filter(|(_, values)| values.len() > 1).map(column).collect();
        Self { results: Results::new(), is_json, rounding, swept, has_started: Cell::new(false) }
    }

    /// The cells that tell which answer a line has. A sweep gets a heading first.
    fn start(&self, heading: &Heading) -> Result<String, Failure> {
        let (is_sweep, is_named) = (!self.swept.is_empty(), heading.names.len() > 1);
        let widths = heading.names.iter().map(|name| name.chars().count()).filter(|&width| width <= WIDEST_NAME);
        let width = widths.fold(if is_sweep { "property".len() } else { 0 }, usize::max);
        let cells = |text: &dyn Fn(&str) -> String, name: &str| {
            let swept: String = self.swept.iter().map(|(name, width)| format!("{:<width$}  ", text(name))).collect();
            if is_named { format!("{swept}{:<width$}  ", printable(name)) } else { swept }
        };
        if is_sweep && !self.has_started.replace(true) {
            self.results.write(&format!("{}state  value\n", cells(&str::to_owned, "property")))?;
        }
        let value = |name: &str| heading.setting.iter().find(|it| it.0 == name).map(|it| constant_text(&it.1));
        Ok(cells(&|name| value(name).unwrap_or_default(), heading.name))
    }

    pub fn add(&self, heading: &Heading, answer: &Answer, is_checked: bool) -> Result<(), Failure> {
        let Answer { model, states, values, is_filtered, .. } = answer;
        let width = states.iter().max().map_or(0, |state| state.to_string().len() + 1);
        let width = width.max(if self.swept.is_empty() { 0 } else { "state".len() });
        let start = if self.is_json { String::new() } else { self.start(heading)? };
        let mut text = String::from(if self.is_json { r#"{"values":["# } else { "" });
        for (position, (&state, value)) in states.iter().zip(values).enumerate() {
            let (value, error) = value_text(value, self.is_json, self.results.is_terminal());
            text += &if self.is_json {
                let (comma, error) =
                    (if position > 0 { "," } else { "" }, error.map(|it| format!(r#","error":"{it}""#)));
                format!(r#"{comma}{{"state":{state},"value":"{value}"{}}}"#, error.unwrap_or_default())
            } else {
                let error = error.map(|error| format!("  (error at most {error})")).unwrap_or_default();
                let is_plain = *is_filtered || states == model.initial_states() && states.len() == 1;
                let variables = model.describe(state).filter(|_| !is_plain).map(|it| format!("  at {it}"));
                let state = match is_filtered {
                    true if start.is_empty() => String::new(),
                    true => format!("{:<width$}  ", "-"),
                    false => format!("{:<width$}  ", format!("s{state}")),
                };
                format!("{start}{state}{value}{error}{}\n", variables.unwrap_or_default())
            };
            if text.len() > 1 << 15 {
                self.results.write(&std::mem::take(&mut text))?;
            }
            if crate::interrupt::is_raised() {
                return self.results.write(&text).and(Err(Failure::Interrupted));
            }
        }
        if self.is_json {
            let rounding = json!({"rule": self.rounding, "rows": model.rounded_row_count()});
            let rounding = (model.rounded_row_count() > 0).then(|| format!(r#","rounding":{rounding}"#));
            let (names, count) = (names(heading), model.state_count());
            text +=
                &format!("],{names},\"states\":{count},\"checked\":{is_checked}{}}}\n", rounding.unwrap_or_default());
        }
        self.results.write(&text)
    }

    /// Keeps the place of a question that has no answer. Its cause goes to standard error.
    pub fn add_failure(&self, heading: &Heading, failure: &Failure) -> Result<(), Failure> {
        self.results.write(&match self.is_json {
            true => {
                format!("{{\"values\":[],{},\"checked\":false,\"error\":{}}}\n", names(heading), json!(failure.cause()))
            }
            false => format!("{}no value\n", self.start(heading)?),
        })
    }

    pub fn finish(&self) -> Result<(), Failure> {
        self.results.finish()
    }
}

fn names(heading: &Heading) -> String {
    format!(r#""name":{},"constants":{}"#, json!(heading.name), json!(constants(heading.setting)))
}
