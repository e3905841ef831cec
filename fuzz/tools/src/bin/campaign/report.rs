//! The report on one target, as text or JSON.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::PathBuf;

use anyhow::Result;
use riesz_campaign::store::files;
use riesz_campaign::tally::Tally;
use serde::Serialize;

use crate::run::Fuzzer;

const LONGEST_LINE: usize = 400;

#[derive(Serialize)]
pub struct Report<'a> {
    target: &'a str,
    outcome: &'static str,
    runs: u64,
    seconds: f64,
    corpus: usize,
    edges: Option<Edges>,
    mix: &'a BTreeMap<String, u64>,
    findings: Vec<Failure<'a>>,
    #[serde(skip)]
    tally: &'a Tally,
}

#[derive(Serialize)]
struct Edges {
    covered: u64,
    total: u64,
}

#[derive(Serialize)]
struct Failure<'a> {
    cause: &'a str,
    inputs: u64,
    /// `None` if the folder has lost its files.
    #[serde(flatten)]
    smallest: Option<Smallest>,
}

#[derive(Serialize)]
struct Smallest {
    message: String,
    case: String,
    case_file: Option<PathBuf>,
    input_file: PathBuf,
}

impl<'a> Report<'a> {
    pub fn new(fuzzer @ Fuzzer { store, target, .. }: &Fuzzer<'a>, tally: &'a Tally) -> Result<Self> {
        let failure = |(cause, &inputs): (&'a String, &u64)| {
            let file = |ending: &str| store.finding_file(target, cause, ending);
            let smallest = store.finding(target, cause)?.map(|finding| Smallest {
                case_file: (!finding.case.is_empty()).then(|| file(&finding.extension)),
                input_file: file("input"),
                message: finding.message,
                case: finding.case,
            });
            Ok(Failure { cause, inputs, smallest })
        };
        Ok(Self {
            target,
            outcome: match (tally.findings.is_empty(), tally.runs) {
                (false, _) => "finding",
                (true, 0) => "not run",
                (true, _) => "clean",
            },
            runs: tally.runs,
            seconds: tally.seconds,
            corpus: files(&fuzzer.corpus)?.len(),
            edges: fuzzer.edges()?.map(|[covered, total]| Edges { covered, total }),
            mix: &tally.kinds,
            findings: tally.findings.iter().map(failure).collect::<Result<_>>()?,
            tally,
        })
    }

    pub fn text(&self) -> Result<String> {
        let Self { target, runs, seconds, corpus, .. } = *self;
        let outcome = if self.findings.is_empty() { self.outcome } else { "FINDING" };
        let mut text = format!("{target}: {outcome}, {runs} runs");
        if let Some(Edges { covered, total }) = self.edges {
            write!(text, ", {covered} of {total} edges covered")?;
        }
        let rate = runs as f64 / seconds.max(1.0);
        writeln!(text, "\n  {seconds:.0} s, {rate:.0} runs a second, {corpus} inputs in the corpus")?;
        writeln!(text, "  mix: {}", self.tally.mix())?;
        for Failure { cause, inputs, smallest } in &self.findings {
            writeln!(text, "\n  {cause} (inputs: {inputs})")?;
            let Some(Smallest { message, case, case_file, input_file }) = smallest else { continue };
            text += &indented(message);
            if let Some(file) = case_file {
                writeln!(text, "  the smallest case, saved as {}:", file.display())?;
                text += &indented(case);
            }
            writeln!(text, "  to run it again: cargo run -p riesz-fuzz --bin {target} -- {}", input_file.display())?;
        }
        Ok(text)
    }
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("    {}\n", line.chars().take(LONGEST_LINE).collect::<String>())).collect()
}

/// `true` stands in for the target's program, and reports no edges.
#[cfg(unix)]
#[test]
fn json_has_the_counts_and_the_files_of_each_finding() -> Result<()> {
    use riesz_campaign::store::{Finding, Store};
    let folder = tempfile::tempdir()?;
    let store = Store(folder.path().into());
    let [target, cause, message, case, extension] = ["true", "a panic", "at \"x\"\n", "x <= 0", "rz"].map(String::from);
    store.save_finding(&Finding { target, cause: cause.clone(), message, case, extension, input: vec![7] })?;
    let tally = Tally { runs: 9, seconds: 1.5, kinds: [("valid".into(), 4)].into(), findings: [(cause, 2)].into() };
    let fuzzer = Fuzzer { programs: "".as_ref(), store: &store, corpus: store.corpus("true"), target: "true" };
    let json = serde_json::to_value(Report::new(&fuzzer, &tally)?)?;
    assert!(json["outcome"] == "finding" && json["runs"] == 9 && json["mix"]["valid"] == 4, "{json}");
    let finding = &json["findings"][0];
    assert!(finding["inputs"] == 2 && finding["message"] == "at \"x\"\n", "{json}");
    let read = |field: &str| std::fs::read(finding[field].as_str().unwrap_or_default());
    assert!(read("case_file")?.starts_with(b"x <= 0") && read("input_file")? == [7]);
    Ok(())
}
