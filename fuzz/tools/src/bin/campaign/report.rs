//! The report on one target.

use std::fmt::Write;

use anyhow::Result;
use riesz_campaign::store::files;
use riesz_campaign::tally::Tally;

use crate::run::Fuzzer;

const LONGEST_LINE: usize = 400;

pub fn text(fuzzer @ Fuzzer { store, target, .. }: &Fuzzer, tally: &Tally) -> Result<String> {
    let outcome = match (tally.findings.is_empty(), tally.runs) {
        (false, _) => "FINDING",
        (true, 0) => "not run",
        (true, _) => "clean",
    };
    let mut text = format!("{target}: {outcome}, {} runs", tally.runs);
    if let Some([covered, all]) = fuzzer.edges()? {
        write!(text, ", {covered} of {all} edges covered")?;
    }
    let (rate, inputs) = (tally.runs as f64 / tally.seconds.max(1.0), files(&fuzzer.corpus)?.len());
    writeln!(text, "\n  {:.0} s, {rate:.0} runs a second, {inputs} inputs in the corpus", tally.seconds)?;
    writeln!(text, "  mix: {}", tally.mix())?;
    for (cause, count) in &tally.findings {
        writeln!(text, "\n  {cause} (inputs: {count})")?;
        let Some(finding) = store.finding(target, cause)? else { continue };
        let file = |ending| store.finding_file(target, cause, ending);
        text += &indented(&finding.message);
        if !finding.case.is_empty() {
            writeln!(text, "  the smallest case, saved as {}:", file(&finding.extension).display())?;
            text += &indented(&finding.case);
        }
        writeln!(text, "  to run it again: cargo run -p riesz-fuzz --bin {target} -- {}", file("input").display())?;
    }
    Ok(text)
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("    {}\n", line.chars().take(LONGEST_LINE).collect::<String>())).collect()
}
