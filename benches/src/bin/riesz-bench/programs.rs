//! The table for a folder of linear programs in the MPS format: riesz's backends, beside the exact solvers.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, ensure};
use itertools::Itertools;
use riesz_core::limits::Budget;
use riesz_core::number::Rational;
use riesz_formats::mps::Program;
use riesz_text::has_ending;
use serde_json::Value;
use walkdir::WalkDir;

use crate::contestants::Contestants;
use crate::process::unpacked;
use crate::table::{self, mean_ratio, time};

const PEERS: [&str; 2] = ["esolver", "soplex"];
/// `minilp` is asked only for a first point, which an optimum does not need, so it would repeat `float`.
const BACKENDS: [&str; 3] = ["auto", "float", "exact"];
/// They make SoPlex read, solve and check in rationals, with no tolerance.
const SOPLEX_EXACT: [&str; 6] =
    ["--readmode=1", "--solvemode=2", "--int:syncmode=1", "--int:checkmode=2", "-f0", "-o0"];

/// Processor seconds for each peer and then each backend; `None` where there was no answer in time.
type Times = Vec<Option<f64>>;

pub fn run(contestants: &Contestants, folder: &Path) -> anyhow::Result<()> {
    let mut paths: Vec<_> =
        WalkDir::new(folder).sort_by_file_name().into_iter().map_ok(|it| it.into_path()).try_collect()?;
    paths.retain(|path| has_ending(path, "mps"));
    ensure!(!paths.is_empty(), "{} holds no .mps files, plain or packed", folder.display());
    let (peers, missing): (Vec<_>, Vec<_>) = PEERS.into_iter().partition(|peer| Command::new(peer).output().is_ok());
    missing.iter().for_each(|peer| eprintln!("{peer} is not on the PATH, so it is left out"));
    table::start("Linear programs", &[&["Program", "Rows", "Columns"], &peers[..], &BACKENDS].concat());
    let mut all = Vec::new();
    for path in paths {
        let (name, text) = (path.file_name().unwrap_or_default().to_string_lossy(), unpacked(&path)?);
        let program = Program::read(&text, &Budget::default()).with_context(|| name.to_string())?;
        let (times, (rows, columns)) =
            (measure(contestants, &peers, &text, &program).context(name.to_string())?, program.shape());
        let own = [name.split(".mps").next().unwrap_or_default().into(), rows.to_string(), columns.to_string()];
        table::row(own.into_iter().chain(times.iter().copied().map(time)));
        all.push(times);
    }
    let summary = |name: &str, cell: &dyn Fn(usize) -> String| {
        table::row([name, "", ""].map(String::from).into_iter().chain((0..all[0].len()).map(cell)));
    };
    summary("Solved", &|column| all.iter().filter(|times| times[column].is_some()).count().to_string());
    for (position, peer) in peers.iter().enumerate() {
        let pairs = |column| all.iter().map(move |times: &Times| [times[column], times[position]]);
        summary(&format!("Over {peer}"), &|column| mean_ratio(pairs(column), contestants.limit));
    }
    Ok(())
}

/// Each solver also writes its solution. Exact optima that differ are an error; SoPlex prints only a rounded one.
fn measure(contestants: &Contestants, peers: &[&str], text: &str, program: &Program) -> anyhow::Result<Times> {
    let (file, mut times, mut optima) = (contestants.file("program.mps", text)?, Vec::new(), Vec::new());
    for &peer in peers {
        let (mut command, solution) = (Command::new(peer), contestants.file("program.sol", "")?);
        match peer {
            "esolver" => command.arg("-O").arg(&solution),
            _ => command.args(SOPLEX_EXACT).arg(format!("-X={}", solution.display())),
        };
        let run = contestants.processor_median(command.arg(&file))?;
        let solution = std::fs::read_to_string(solution)?;
        let is_solved = if peer == "esolver" { !solution.is_empty() } else { run.output.contains("problem is solved") };
        times.push((is_solved && !run.was_stopped).then_some(run.seconds));
        // QSopt_ex leaves the objective's constant out.
        if let Some(value) = solution.lines().find_map(|line| line.trim().strip_prefix("Value = ")) {
            optima.push(Some(value.parse::<Rational>()? + &program.objective.constant));
        }
    }
    for backend in BACKENDS {
        let mut command = contestants.riesz();
        command.args(["params", "--json", "--jobs", "1", "--timeout", "0", "--backend", backend]).arg(&file);
        let run = contestants.processor_median(&mut command)?;
        let answer = serde_json::from_str::<Value>(&run.output).ok().filter(|answer| answer["checked"] == true);
        if let Some(answer) = &answer {
            let end = &answer["interval"][usize::from(!program.objective.is_maximum)];
            optima.push(end.as_str().map(str::parse).transpose()?);
        }
        times.push(answer.map(|_| run.seconds));
    }
    ensure!(optima.iter().all_equal(), "the optima differ: {optima:?}");
    Ok(times)
}
