//! The tables for `riesz eval` beside Storm's exact engine: a folder of models, and a family that grows.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, ensure};
use itertools::Itertools;
use serde_json::Value;

use crate::contestants::Contestants;
use crate::process::Run;
use crate::table::{self, time};

const STORM: &str = include_str!("../../../peers/storm.py");
const GROWING_STATES: [usize; 3] = [3_000, 30_000, 300_000];

pub fn run(contestants: &Contestants, folder: &Path) -> anyhow::Result<()> {
    let has_storm = Command::new("python3").args(["-c", "import stormpy"]).output().is_ok_and(|it| it.status.success());
    ensure!(has_storm, "the peer is missing; get it with `pip install stormpy`");
    let list = folder.join("expected.tsv");
    let list = std::fs::read_to_string(&list).with_context(|| list.display().to_string())?;
    let mut rows = list.lines().filter(|line| !line.is_empty()).map(|line| line.split('\t').collect_vec());
    let columns = rows.next().context("expected.tsv is empty")?;

    table::start("Models", &["Model", "Property", "riesz", "Storm", "riesz / Storm", "riesz's memory"]);
    let mut ratios = Vec::new();
    for row in rows {
        let cell = |name| row.get(columns.iter().position(|&column| column == name)?).copied();
        let file = cell("file").or(cell("model"));
        let (file, property) = file.zip(cell("property")).context("a row lacks its model or its `property`")?;
        let (path, constants) = (|name| folder.join(name).into_os_string(), cell("constants").unwrap_or_default());
        let arguments = if let Some(properties) = cell("properties") {
            let files = [path(file), path(properties)];
            let with = |rest: &[&str]| files.iter().cloned().chain(rest.iter().map(OsString::from)).collect();
            [with(&["--const", constants, "--property", property]), with(&[constants, property])]
        } else {
            let model = contestants.scratch("model.drn");
            unpack(&folder.join(file), &model).with_context(|| file.to_owned())?;
            on_built(&model, property)
        };
        let runs = measure(contestants, arguments, cell("value")).with_context(|| format!("{file}: {property}"))?;
        let memory = runs[0].as_ref().map_or("-".into(), |run| table::bytes(run.peak_bytes));
        // A run that did not end counts as the limit.
        let [ours, theirs] = runs.map(|run| run.map(|run| run.seconds));
        let ratio = ours.unwrap_or(contestants.limit.as_secs_f64()) / theirs.unwrap_or(contestants.limit.as_secs_f64());
        let property = format!("`{}`", property.replace('|', r"\|"));
        let model = format!("{file} {constants}");
        table::row([model, property, time(ours), time(theirs), format!("{ratio:.2}"), memory]);
        ratios.push(ratio);
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let worst = ratios.iter().copied().fold(0.0, f64::max);
    println!("\nOver {} rows the ratio has the geometric mean {mean:.2}, and is at most {worst:.2}.", ratios.len());
    println!("riesz is timed as a whole process, and Storm from loading on, without the start of Python.");
    growth(contestants)
}

fn unpack(from: &Path, to: &Path) -> io::Result<u64> {
    io::copy(&mut riesz_text::unpack(Box::new(io::BufReader::new(File::open(from)?)))?.reader, &mut File::create(to)?)
}

/// Our arguments and Storm's.
fn on_built(model: &Path, property: &str) -> [Vec<OsString>; 2] {
    [(); 2].map(|()| vec![model.into(), property.into()])
}

/// Our run and Storm's, each with just the value as its output. Values that differ are an error.
fn measure(
    contestants: &Contestants,
    [ours, theirs]: [Vec<OsString>; 2],
    expected: Option<&str>,
) -> anyhow::Result<[Option<Run>; 2]> {
    let (mut riesz, mut storm) = (contestants.riesz(), Command::new("python3"));
    riesz.args(["eval", "--json", "--timeout", "0"]).args(ours);
    storm.args(["-c", STORM]).args(theirs);
    let ours = contestants.adjusted_median(&mut riesz, |run| {
        let answer: Value = serde_json::from_str(&run.output).unwrap_or_default();
        Run { output: answer["values"][0]["value"].as_str().unwrap_or("an error").into(), ..run }
    })?;
    let theirs = contestants.adjusted_median(&mut storm, |run| {
        let (value, seconds) = run.output.trim().split_once(' ').unwrap_or(("an error", ""));
        Run { output: value.into(), seconds: seconds.parse().unwrap_or(run.seconds), ..run }
    })?;
    let values = [&ours, &theirs].into_iter().flatten().map(|run| run.output.as_str()).chain(expected).collect_vec();
    ensure!(values.iter().all_equal(), "riesz, Storm and the list do not agree: {}", values.join(", "));
    Ok([ours, theirs])
}

fn growth(contestants: &Contestants) -> anyhow::Result<()> {
    table::start("A growing model", &["States", "riesz", "Storm", "riesz's memory", "Times the row above"]);
    let (model, mut previous) = (contestants.scratch("model.drn"), None);
    for states in GROWING_STATES {
        write_stages(&model, states)?;
        let [ours, theirs] = measure(contestants, on_built(&model, r#"Rmin=? [F "done"]"#), None)?;
        let bytes = ours.as_ref().map(|run| run.peak_bytes);
        let factor = bytes.zip(std::mem::replace(&mut previous, bytes)).map(|(new, old)| new as f64 / old as f64);
        let [ours, theirs] = [ours, theirs].map(|run| time(run.map(|run| run.seconds)));
        let [bytes, factor] = [bytes.map(table::bytes), factor.map(table::rounded)].map(|it| it.unwrap_or("-".into()));
        table::row([states.to_string(), ours, theirs, bytes, factor]);
    }
    Ok(())
}

/// A job in stages of 100 steps. Each step is done with care, or in haste at the risk of starting the stage again.
fn write_stages(path: &Path, states: usize) -> io::Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "@type: MDP\n@value_type: rational\n@parameters\n\n@reward_models\ncost")?;
    writeln!(file, "@nr_states\n{states}\n@nr_choices\n{}\n@model", 2 * states - 1)?;
    for state in 0..states - 1 {
        let (start, next) = (state - state % 100, state + 1);
        writeln!(file, "state {state} [0]{}", if state == 0 { " init" } else { "" })?;
        writeln!(file, "\taction care [3]\n\t\t{next} : 1\n\taction haste [1]\n\t\t{start} : 1/10\n\t\t{next} : 9/10")?;
    }
    writeln!(file, "state {0} [0] done\n\taction rest [0]\n\t\t{0} : 1", states - 1)?;
    file.flush()
}
