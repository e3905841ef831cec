//! The table for a folder of networks. Its `instances.csv`, as in VNN-COMP, or its `expected.tsv` pairs them with properties.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, ensure};
use itertools::Itertools;

use crate::contestants::Contestants;
use crate::table::{self, mean_ratio, time};

const PEER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/marabou.py");
/// What Python may take to start, beyond the limit.
const START: Duration = Duration::from_secs(20);

pub fn run(contestants: &Contestants, folder: &Path) -> anyhow::Result<()> {
    let list =
        ["instances.csv", "expected.tsv"].iter().find_map(|name| std::fs::read_to_string(folder.join(name)).ok());
    let list = list.with_context(|| format!("{} has no instances.csv and no expected.tsv", folder.display()))?;
    let pairs = list.lines().filter_map(|line| line.split([',', '\t']).next_tuple());
    let has_peer =
        Command::new("python3").args(["-c", "import maraboupy, onnx"]).output().is_ok_and(|it| it.status.success());
    if !has_peer {
        eprintln!("Marabou is left out; `pip install maraboupy onnx onnxruntime` gives it");
    }
    table::start("Networks", &["Network", "Property", "Verdict", "riesz", "Memory", "Marabou", "Marabou / riesz"]);
    let (limit, mut all) = (contestants.limit, Vec::<[Option<f64>; 2]>::new());
    for (network, property) in pairs.filter(|(network, _)| network.contains(".onnx")) {
        let files = [network, property].map(|name| folder.join(name.trim()));
        let ours = contestants
            .median(contestants.riesz().args(["verify", "--jobs", "1", "--timeout", "0"]).args(&files), limit)?;
        let verdict =
            ours.as_ref().and_then(|run| run.output.lines().next()).filter(|it| matches!(*it, "sat" | "unsat"));
        let ours = ours.as_ref().filter(|_| verdict.is_some());
        let mut peer = Command::new("python3");
        peer.arg(PEER).args(&files).arg(limit.as_secs().to_string());
        let theirs = if has_peer { contestants.once(&mut peer, limit + START)? } else { None };
        let theirs = theirs.as_ref().and_then(|run| run.output.lines().last()?.split_once(' '));
        let theirs = theirs.filter(|(answer, _)| matches!(*answer, "sat" | "unsat"));
        ensure!(verdict.zip(theirs).is_none_or(|(a, (b, _))| a == b), "Marabou disagrees on {network} with {property}");
        let times = [ours.map(|run| run.seconds), theirs.and_then(|(_, seconds)| seconds.parse().ok())];
        all.push([times[1], times[0]]);
        let memory = ours.map_or("-".into(), |run| table::bytes(run.peak_bytes));
        let ratio = if has_peer { mean_ratio(all.last().copied().into_iter(), limit) } else { "-".into() };
        let names = [network, property, verdict.unwrap_or("unknown")].map(String::from);
        table::row(names.into_iter().chain([time(times[0]), memory, time(times[1]), ratio]));
    }
    ensure!(!all.is_empty(), "the list in {} names no network", folder.display());
    let solved =
        |side: usize| all.iter().filter(|times| times[side].is_some_and(|it| it <= limit.as_secs_f64())).count();
    println!("\nOf {} problems, riesz solves {}.", all.len(), solved(1));
    if has_peer {
        println!(
            "Marabou solves {}. Geometric mean of the ratios: {}.",
            solved(0),
            mean_ratio(all.iter().copied(), limit)
        );
    }
    Ok(())
}
