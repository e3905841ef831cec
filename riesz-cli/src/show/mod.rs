//! Results as text for people, and as JSON for scripts.

pub mod derivation;
pub mod statistics;
pub mod undecided;

use std::borrow::Cow;
use std::collections::BTreeMap;

use anstyle::Style;
use riesz_core::limits::{Budget, Stop};
use riesz_core::prose;
use riesz_core::syntax::notation::Dialect;
use riesz_report::Decided;
pub use riesz_report::countermodel::abridged_number;
pub use riesz_report::{countermodel, table};

use crate::failure::Failure;
use crate::input::{Claims, Diagnostic, Entry};
use crate::output::{Results, printable};
use crate::status::Status;

const LONGEST_TITLE: usize = 100;

/// What people call a claim: its name, or else its text on one line.
pub fn title(claims: &Claims, entry: &Entry) -> String {
    let text = claims.text(entry);
    let title = if entry.statement.is_named {
        Cow::from(&entry.statement.name)
    } else if text.len() <= LONGEST_TITLE && is_tidy(text) {
        Cow::from(text)
    } else {
        let lines = text.lines().filter_map(|line| line.split('#').next());
        let mut characters =
            lines.flat_map(str::split_whitespace).flat_map(|word| [" ", word]).flat_map(str::chars).skip(1);
        let shown: String = characters.by_ref().take(LONGEST_TITLE).collect();
        if characters.next().is_some() { format!("{shown}... ({})", entry.statement.name) } else { shown }.into()
    };
    let values: Vec<_> = entry.setting.iter().map(|(count, value)| format!("{count} = {value}")).collect();
    let title = if values.is_empty() { title } else { format!("{title} at {}", values.join(", ")).into() };
    match claims.file(entry) {
        Some(file) => format!("{}: {}", printable(file), printable(&title)),
        None => printable(&title).into(),
    }
}

/// The line that says where a claim of a file stands, if it has failed. Errors point to their place in the same way.
pub fn pointer(claims: &Claims, entry: &Entry, status: Status) -> String {
    let file = claims.origin(entry).filter(|_| status != Status::Success);
    file.map(|file| format!("  --> {}:{}\n", printable(file), entry.statement.line)).unwrap_or_default()
}

/// The same as fields of JSON.
#[derive(serde::Serialize)]
pub struct Place<'a> {
    pub line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<&'a str>,
}

/// Whether a text is ASCII words with single spaces between them, and no comment.
fn is_tidy(text: &str) -> bool {
    let is_plain = text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~') & (byte != b'#'));
    is_plain && !text.starts_with(' ') && !text.ends_with(' ') && !text.contains("  ")
}

#[derive(Debug, Default, clap::Args)]
pub struct ExplainOption {
    /// Show each claim as it was read, with its definitions expanded and every bracket, and its proof in words
    #[arg(long)]
    pub explain: bool,
}

/// What a claim expects and how it was read, as fields of its JSON.
#[derive(Default, serde::Serialize)]
pub struct Remarks {
    #[serde(skip_serializing_if = "Option::is_none")]
    expected: Option<&'static str>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    at: BTreeMap<String, usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    read_as: Option<String>,
    /// The lines of the proof in words.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    proof: Vec<String>,
}

impl ExplainOption {
    pub fn remarks(&self, entry: &Entry) -> Remarks {
        Remarks {
            expected: riesz_report::expected(&entry.statement),
            at: entry.setting.clone(),
            warnings: entry.statement.warnings.iter().map(ToString::to_string).collect(),
            read_as: self.explain.then(|| riesz_core::syntax::explain(&entry.statement.claim)),
            proof: Vec::new(),
        }
    }

    /// As [`remarks`](Self::remarks), with the steps of the proof.
    pub fn remarks_on(&self, entry: &Entry, decided: &Decided, budget: &Budget) -> Remarks {
        let proof = if self.explain {
            prose::text(&decided.proof(&entry.statement, Dialect::Text, budget))
        } else {
            Vec::new()
        };
        Remarks { proof, ..self.remarks(entry) }
    }
}

impl Remarks {
    /// The indented lines that follow a headline. Warnings have gone to standard error.
    pub fn lines(&self) -> String {
        let reading = self.read_as.as_ref().map(|text| format!("  read as: {}\n", text.replace('\n', "\n           ")));
        reading.into_iter().chain(self.proof.iter().map(|line| format!("  {line}\n"))).collect()
    }
}

/// The first line of a result: its word, such as `valid`, and its title.
pub fn headline(style: Style, word: &str, title: &str) -> String {
    let gap = &"         "[word.len().min(8)..];
    if style.is_plain() { [word, gap, title, "\n"].concat() } else { format!("{style}{word}{style:#}{gap}{title}\n") }
}

/// A line such as `3 claims: 2 valid, 1 invalid`, which leaves out the counts that are 0.
pub fn totals(noun: &str, counts: &[(usize, &str)]) -> String {
    let parts: Vec<_> =
        counts.iter().filter(|(count, _)| *count > 0).map(|(count, word)| format!("{count} {word}")).collect();
    format!("{} {noun}: {}\n", counts.iter().map(|(count, _)| count).sum::<usize>(), parts.join(", "))
}

/// If a limit passed while a claim was being read, writes that claim's JSON, with `unknown` in this field.
pub fn report_unread(failure: &Failure, field: &str) {
    if let Failure::Stopped { stop, place } = failure
        && let [place] = &place[..]
    {
        let (line, name) = place.statement();
        let seconds =
            crate::limits::reading_time().filter(|_| *stop == Stop::Timeout).unwrap_or_default().as_secs_f64();
        let json = serde_json::json!({"name": name, "line": line, field: "unknown", "reason": stop.to_string(), "seconds": seconds});
        _ = Results::new().write(&json_line(&json));
    }
}

/// Writes an object for each error that has a place in the input.
pub fn report_errors(failure: &Failure) {
    let errors = match failure {
        Failure::Input(errors) => errors.iter().map(Diagnostic::json_object).collect(),
        Failure::DeniedWarnings => crate::terminal::warnings::take_denied(),
        _ => return,
    };
    _ = Results::new().write(&errors.iter().map(json_line).collect::<String>());
}

/// One line of JSON.
pub fn json_line(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("results have only strings as keys") + "\n"
}
