//! `cargo blowup`: what modal depth costs the paper's formula, its procedure, an unrolled query, and riesz.

mod measure;
mod subject;

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Write;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use clap::{Args, ValueEnum};
use itertools::Itertools;
use riesz_core::export::{self, Count};
use riesz_core::limits::{Budget, MAX_REPEATS};
use riesz_core::number::Rational;
use serde_json::{Value, json};

use crate::contestants::Contestants;
use crate::plot::{self, Curve, Panel};
use crate::table;
use measure::{Method, Outcome};
use subject::Subject;

/// The first is the family with which the paper shows that its formula is not elementary.
const FAMILIES: [&str; 4] = ["tower-false", "jensen", "until", "bellman"];

#[derive(Args)]
#[command(after_help = "Examples:
  cargo blowup --family jensen,until --depths 1:6,100 --limit 10 --plot blowup.svg
  cargo blowup --claim laws.rz --only contraction --methods paper,riesz --json blowup.jsonl")]
pub struct Options {
    /// Families with <> [default: tower-false, jensen, until and bellman, unless there is a --claim]
    #[arg(long, visible_alias = "families", value_name = "NAME", value_delimiter = ',')]
    family: Vec<String>,

    /// A file of your own; each of its claims that has a count is measured with the depth in that count's place
    #[arg(long, value_name = "FILE.rz")]
    claim: Vec<PathBuf>,

    /// Take only the claim of this name from those files; may be repeated
    #[arg(long, value_name = "NAME", requires = "claim")]
    only: Vec<String>,

    /// Numbers, or ranges such as 1:8
    #[arg(long, alias = "depth", value_name = "N", value_delimiter = ',', value_parser = depths, default_value = "1:6,8,10,14,20,100,1000,10000")]
    depths: Vec<RangeInclusive<usize>>,

    /// What to time [default: all]
    #[arg(long, alias = "method", value_name = "METHOD", value_delimiter = ',')]
    methods: Vec<Method>,

    /// Write one JSON object for each claim and depth
    #[arg(long, value_name = "OUT.jsonl")]
    json: Option<PathBuf>,

    /// Draw time against depth
    #[arg(long, value_name = "OUT.svg")]
    plot: Option<PathBuf>,
}

fn depths(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) = text.split_once(':').unwrap_or((text, text));
    let range = first.trim().parse().ok().zip(last.trim().parse().ok()).map(|(first, last)| first..=last);
    let range = range.filter(|range| !range.is_empty() && *range.start() >= 1 && *range.end() <= MAX_REPEATS);
    range.ok_or_else(|| format!("expected a depth from 1 to {MAX_REPEATS}, or a range such as 1:8"))
}

/// Fails unless the file can be written, and is new, empty or an earlier output, which starts so.
fn permit(path: &Path, start: &str) -> anyhow::Result<()> {
    let (is_new, cannot) = (!path.exists(), || format!("cannot write {}", path.display()));
    ensure!(path != Path::new("-"), "the tables go to standard output; name a file");
    File::options().append(true).create(true).open(path).with_context(cannot)?;
    let earlier = if path.is_file() { std::fs::read(path).with_context(cannot)? } else { Vec::new() };
    let is_ours = earlier.is_empty() || earlier.starts_with(start.as_bytes());
    ensure!(is_ours, "{} exists, and is no earlier output of this kind; name another file", path.display());
    if is_new { std::fs::remove_file(path).with_context(cannot) } else { Ok(()) }
}

/// All that the user gave is examined before `contestants` builds riesz.
pub fn run(options: &Options, contestants: impl FnOnce() -> anyhow::Result<Contestants>) -> anyhow::Result<()> {
    let usual = FAMILIES.into_iter().filter(|_| options.family.is_empty() && options.claim.is_empty());
    let mut subjects: Vec<_> =
        options.family.iter().map(String::as_str).chain(usual).map(Subject::family).try_collect()?;
    subjects.extend(Subject::of_files(&options.claim, &options.only)?);
    let depths = options.depths.iter().cloned().flatten().sorted().dedup().collect_vec();
    let is_chosen = |method: &Method| options.methods.is_empty() || options.methods.contains(method);
    let methods = Method::value_variants().iter().copied().filter(is_chosen).collect_vec();
    ensure!(options.json.is_none() || options.json != options.plot, "give --json and --plot a file each");
    options.json.iter().try_for_each(|path| permit(path, "{\"claim\":"))?;
    options.plot.iter().try_for_each(|path| permit(path, "<svg"))?;
    let contestants = &contestants()?;

    // A child's peak memory counts its parent's, so riesz is measured before this process builds any large formula.
    let mut outcomes = vec![BTreeMap::new(); subjects.len()];
    for (subject, outcomes) in subjects.iter().zip(&mut outcomes).filter(|_| methods.contains(&Method::Riesz)) {
        outcomes.insert(Method::Riesz, Method::Riesz.series(contestants, subject, &depths)?);
    }
    let (mut json, mut panels) = (options.json.as_ref().map(File::create).transpose()?, Vec::new());
    for (subject, mut outcomes) in subjects.iter().zip(outcomes) {
        for &method in methods.iter().filter(|&&method| method != Method::Riesz) {
            outcomes.insert(method, method.series(contestants, subject, &depths)?);
        }
        for (position, &depth) in depths.iter().enumerate() {
            let row =
                Row::new(subject, depth, outcomes.iter().map(|(&method, all)| (method, &all[position])).collect())?;
            let (heads, cells): (Vec<_>, Vec<_>) = row.cells().into_iter().unzip();
            if position == 0 {
                table::start(&subject.name, &heads);
            }
            table::row(cells);
            json.iter_mut().try_for_each(|file| writeln!(file, "{}", row.json()))?;
        }
        let curves = outcomes.iter().map(|(&method, all)| curve(method, &depths, all)).collect();
        panels.push(Panel { title: subject.name.clone(), curves });
    }
    let ends = [depths[0], depths[depths.len() - 1]].map(|depth| depth as f64);
    options.plot.iter().try_for_each(|path| plot::draw(path, &panels, ends, contestants.limit.as_secs_f64()))
}

fn curve(method: Method, depths: &[usize], outcomes: &[Outcome]) -> Curve {
    let all = || depths.iter().map(|&depth| depth as f64).zip(outcomes);
    let (label, colour) = match method {
        Method::Phi => ("z3 on the paper's formula", (213, 94, 0)),
        Method::Paper => ("riesz --method paper", (0, 158, 115)),
        Method::Unrolled => ("best SMT solver, unrolled", (204, 121, 167)),
        Method::Riesz => ("riesz, with checking", (0, 114, 178)),
    };
    let points = all().filter_map(|(depth, outcome)| Some((depth, outcome.answer()?.seconds))).collect();
    Curve {
        label,
        colour,
        points,
        fails_at: all().find(|(_, it)| matches!(it, Outcome::Failed(_))).map(|(depth, _)| depth),
    }
}

/// One claim at one depth.
struct Row<'a> {
    subject: &'a Subject,
    depth: usize,
    quantifiers: Option<Count>,
    terms: Option<Count>,
    outcomes: Vec<(Method, &'a Outcome)>,
}

impl<'a> Row<'a> {
    /// Fails if two answers differ.
    fn new(subject: &'a Subject, depth: usize, outcomes: Vec<(Method, &'a Outcome)>) -> anyhow::Result<Self> {
        let verdicts = outcomes.iter().filter_map(|(method, it)| Some((method.name(), it.answer()?.is_valid)));
        let verdicts =
            subject.is_valid().map(|known| ("the family".into(), known)).into_iter().chain(verdicts).collect_vec();
        let says = |(who, is_valid): &(String, bool)| format!("{who} says {}", measure::verdict(*is_valid));
        let is_agreed = verdicts.iter().map(|(_, is_valid)| is_valid).all_equal();
        ensure!(is_agreed, "on {} at depth {depth}, {}", subject.name, verdicts.iter().map(says).join(", "));
        let claim = subject.claim(depth).ok();
        let quantifiers =
            claim.as_ref().and_then(|it| export::phi_size(it, &Budget::default()).ok()).map(|it| it.quantifiers);
        let terms = claim.as_ref().and_then(|it| export::smt2_size(it, &Budget::default()).ok()).map(|it| it.terms);
        Ok(Self { subject, depth, quantifiers, terms, outcomes })
    }

    /// Each with the head of its column.
    fn cells(&self) -> Vec<(&'static str, String)> {
        let size = |count: &Option<Count>| count.as_ref().map_or("n/a".into(), short);
        let mut cells = vec![("Depth", self.depth.to_string())];
        for (method, outcome) in &self.outcomes {
            let answer = outcome.answer();
            let time = if let Outcome::Inapplicable(_) = outcome {
                "n/a".into()
            } else {
                table::time(answer.map(|it| it.seconds))
            };
            let bytes = |bytes: Option<u64>| bytes.map_or("-".into(), table::bytes);
            cells.extend(match method {
                Method::Phi => vec![("Quantifiers in φ_G", size(&self.quantifiers)), ("z3 on φ_G", time)],
                Method::Paper => vec![("--method paper", time)],
                Method::Unrolled => vec![("Terms in the query", size(&self.terms)), ("Best peer on it", time)],
                Method::Riesz => vec![
                    ("riesz", time),
                    ("Memory", bytes(answer.and_then(|it| it.peak_bytes))),
                    ("Evidence", bytes(answer.and_then(|it| it.evidence_bytes))),
                ],
            });
        }
        cells
    }

    fn json(&self) -> Value {
        let methods = Value::from_iter(self.outcomes.iter().map(|(method, outcome)| (method.name(), outcome.json())));
        json!({"claim": self.subject.name, "depth": self.depth, "quantifiers": self.quantifiers, "terms": self.terms, "methods": methods})
    }
}

/// A count that fits in a cell.
fn short(count: &Count) -> String {
    match count {
        Count::Exact(exact) if exact.bits() > 40 => format!("> 2^{}", Rational::from(exact.clone()).bits() - 1),
        Count::Exact(exact) => exact.to_string(),
        Count::AtLeast(tower) if tower.height() > 3 => format!("> a tower of {} twos", tower.height()),
        Count::AtLeast(tower) => format!("≥ {tower}"),
    }
}
