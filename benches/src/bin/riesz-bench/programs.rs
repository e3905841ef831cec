//! The table for a folder of linear programs in the MPS format: riesz beside QSopt_ex, and its backends beside each other.

use std::path::Path;

use anyhow::{Context, ensure};
use itertools::Itertools;
use riesz_core::number::Rational;
use walkdir::WalkDir;

use crate::contestants::Contestants;
use crate::mps::Program;
use crate::process::unpacked;
use crate::table::{self, mean_ratio, time};

const BACKENDS: [&str; 3] = ["float", "minilp", "exact"];
/// The invalid claim asks for this many decimal places more than the optimum.
const PLACES_ABOVE: u32 = 30;

/// Seconds for each column of the table, esolver's first; `None` where there was no answer in time.
type Times = Vec<Option<f64>>;

pub fn run(contestants: &Contestants, folder: &Path) -> anyhow::Result<()> {
    let mut paths: Vec<_> =
        WalkDir::new(folder).sort_by_file_name().into_iter().map_ok(|it| it.into_path()).try_collect()?;
    paths.retain(|path| [".mps", ".mps.gz"].iter().any(|ending| path.to_string_lossy().ends_with(ending)));
    ensure!(!paths.is_empty(), "{} holds no .mps or .mps.gz files", folder.display());
    let columns = ["Program", "Rows", "Columns", "esolver", "`params`", "Invalid", "Valid"];
    table::start("Linear programs", &[&columns[..], &BACKENDS].concat());
    let mut all = Vec::new();
    for path in paths {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let text = unpacked(&path)?;
        let program = Program::read(&text).with_context(|| name.to_string())?;
        let (times, (rows, columns)) =
            (measure(contestants, &text, &program).context(name.to_string())?, program.shape());
        let own = [name.trim_end_matches(".gz").trim_end_matches(".mps").into(), rows.to_string(), columns.to_string()];
        table::row(own.into_iter().chain(times.iter().copied().map(time)));
        all.push(times);
    }
    let summary = |name: &str, cell: &dyn Fn(usize) -> String| {
        table::row([name, "", ""].map(String::from).into_iter().chain((0..all[0].len()).map(cell)));
    };
    summary("Solved", &|column| all.iter().filter(|times| times[column].is_some()).count().to_string());
    if all.iter().any(|times| times[0].is_some()) {
        let pairs = |column| all.iter().map(move |times: &Times| [times[column], times[0]]);
        summary("Over esolver", &|column| mean_ratio(pairs(column), contestants.limit));
    }
    println!("\nThe backends that are named decide the valid claim; the three columns before them use `auto`.");
    Ok(())
}

/// Optima that differ, or a wrong verdict, are an error.
fn measure(contestants: &Contestants, text: &str, program: &Program) -> anyhow::Result<Times> {
    let limit = contestants.limit.as_secs().to_string();
    let theirs = contestants.esolver(text)?;
    let survey = contestants.ours_by("params", &format!("param c\n{}", program.claim("c")), &["--timeout", &limit])?;
    let answer = &survey.lines[0];
    let ours = answer["interval"][1].as_str().map(str::parse::<Rational>).transpose()?;
    let is_answered = answer["checked"] == true;
    let mut times = vec![theirs.as_ref().map(|(run, _)| run.seconds), is_answered.then_some(survey.run.seconds)];
    if let Some((_, theirs)) = theirs.as_ref().filter(|_| is_answered) {
        ensure!(*theirs == ours, "esolver finds the optimum {theirs:?}, and riesz {ours:?}");
    }
    if let Some(optimum) = ours.or(theirs.and_then(|(_, optimum)| optimum)) {
        let above = &optimum + Rational::new(1, 10).pow(PLACES_ABOVE);
        let at_optimum = ["auto"].into_iter().chain(BACKENDS).map(|backend| (&optimum, "valid", backend));
        for (bound, expected, backend) in [(&above, "invalid", "auto")].into_iter().chain(at_optimum) {
            let ours =
                contestants.ours(&program.claim(&bound.to_string()), &["--timeout", &limit, "--backend", backend])?;
            ensure!(ours.verdicts().all(|it| it == expected || it == "unknown"), "{backend} does not say {expected}");
            times.push(ours.verdicts().contains(expected).then_some(ours.run.seconds));
        }
    }
    times.resize(4 + BACKENDS.len(), None);
    Ok(times)
}
