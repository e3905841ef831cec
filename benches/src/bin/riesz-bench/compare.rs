//! `cargo compare`: riesz, with its checking, beside each SMT solver.

use std::time::Duration;

use anyhow::{Context, ensure};
use arbitrary::Unstructured;
use clap::ValueEnum;
use itertools::Itertools;
use rand::{RngCore, SeedableRng};
use riesz_backends::Backend;
use riesz_benches::families::{self, Family, MODAL, PLAIN};
use riesz_core::generate::claim::{Case, Shape};
use riesz_core::limits::Budget;
use riesz_core::{export, syntax};

use crate::contestants::{Contestants, Ours, with_clauses};
use crate::table::{self, mean_ratio, percent, rounded, time};

const SMALL_CLAIMS: usize = 100_000;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Table {
    /// Families without <>
    Plain,
    /// Families with <>, at the first depth that no peer finishes
    Modal,
    /// riesz alone, at depths 1,000 and 10,000
    Growth,
    /// Many small claims in one file
    Batch,
    /// riesz on each backend that it was built with
    Backends,
}

pub fn family(name: &str) -> anyhow::Result<&'static Family> {
    let known = || PLAIN.iter().chain(MODAL).map(|family| family.name).join(", ");
    families::named(name).with_context(|| format!("no family is named {name}; choose from {}", known()))
}

pub fn run(contestants: &Contestants, tables: &[Table], names: &[String]) -> anyhow::Result<()> {
    names.iter().try_for_each(|name| family(name).map(drop))?;
    let chosen = |all: &[Family]| {
        all.iter()
            .filter(|family| names.is_empty() || names.iter().any(|name| name == family.name))
            .copied()
            .collect_vec()
    };
    for table in if tables.is_empty() { Table::value_variants() } else { tables } {
        match table {
            Table::Plain => plain(contestants, &chosen(PLAIN)),
            Table::Modal => modal(contestants, &chosen(MODAL)),
            Table::Growth => growth(contestants, &chosen(MODAL)),
            Table::Batch => batch(contestants),
            Table::Backends => backends(contestants, &[chosen(PLAIN), chosen(MODAL)].concat()),
        }?;
    }
    Ok(())
}

/// Our run on a family. `unknown` is a result; the wrong verdict is an error.
pub fn ours(contestants: &Contestants, family: &Family, size: usize, options: &[&str]) -> anyhow::Result<Ours> {
    let ours = contestants.ours(&(family.text)(size), &[&["--stats"], options].concat())?;
    let wrong = if family.is_valid() { "invalid" } else { "valid" };
    ensure!(!ours.verdicts().contains(wrong), "riesz calls {} {wrong} at size {size}", family.name);
    Ok(ours)
}

fn seconds(ours: &Ours) -> Option<f64> {
    (!ours.verdicts().contains("unknown")).then_some(ours.run.seconds)
}

fn fastest(times: &[Option<f64>]) -> Option<f64> {
    times.iter().flatten().copied().reduce(f64::min)
}

fn plain(contestants: &Contestants, families: &[Family]) -> anyhow::Result<()> {
    table::start(
        "Without `<>`",
        &[&["Family", "n", "riesz", "Kernel"], &contestants.peers[..], &["Best peer / riesz"]].concat(),
    );
    let mut ratios = Vec::new();
    for family in families {
        let ours = ours(contestants, family, family.size, &[])?;
        let theirs: Vec<_> = contestants.each_peer(&(family.text)(family.size), family.is_valid())?.try_collect()?;
        // Where no peer finishes, the limit gives a lower bound on the ratio.
        let ratio = fastest(&theirs).unwrap_or(contestants.limit.as_secs_f64()) / ours.run.seconds;
        let own = [family.name.into(), family.size.to_string(), time(seconds(&ours)), percent(ours.checking_share())];
        let shown = format!("{}{}", if fastest(&theirs).is_none() { "> " } else { "" }, rounded(ratio));
        table::row(own.into_iter().chain(theirs.into_iter().map(time)).chain([shown]));
        ratios.push(ratio);
    }
    if !ratios.is_empty() && !contestants.peers.is_empty() {
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        println!(
            "\nGeometric mean of the ratios: {}. Least: {}.",
            rounded(mean),
            rounded(ratios.into_iter().fold(f64::INFINITY, f64::min))
        );
    }
    Ok(())
}

fn modal(contestants: &Contestants, families: &[Family]) -> anyhow::Result<()> {
    table::start("With `<>`", &["Family", "First depth that no peer finishes", "riesz there", "Best peer / riesz"]);
    for family in families {
        for depth in (1..=12).chain((4..=14).map(|power| 1 << power)) {
            let text = (family.text)(depth);
            if contestants.each_peer(&text, family.is_valid())?.find_map(Result::transpose).transpose()?.is_none() {
                let ours = ours(contestants, family, depth, &[])?;
                let ratio = format!("> {}", rounded(contestants.limit.as_secs_f64() / ours.run.seconds));
                table::row([family.name.into(), depth.to_string(), time(seconds(&ours)), ratio]);
                break;
            }
        }
    }
    Ok(())
}

fn growth(contestants: &Contestants, families: &[Family]) -> anyhow::Result<()> {
    table::start(
        "Growth with depth",
        &["Family", "n = 1,000", "n = 10,000", "Ratio", "Exponent", "Peak memory", "Kernel"],
    );
    for family in families {
        let small = ours(contestants, family, 1000, &[])?;
        let (mut depth, mut large, mut remark) = (10_000, ours(contestants, family, 10_000, &[])?, String::new());
        if let Some(reason) = large.lines[0]["reason"].as_str() {
            (depth, remark) = (3000, format!(" at n = 3,000; {reason} at 10,000"));
            large = ours(contestants, family, depth, &[])?;
        }
        let ratio = seconds(&large).map(|large| large / small.run.seconds);
        let exponent = ratio.map(|ratio| ratio.log(depth as f64 / 1000.0));
        let [ratio, exponent] = [ratio, exponent].map(|number| number.map_or("-".into(), rounded));
        let (memory, kernel) = (table::bytes(large.run.peak_bytes), percent(large.checking_share()));
        table::row([
            family.name.into(),
            time(seconds(&small)),
            time(seconds(&large)) + &remark,
            ratio,
            exponent,
            memory,
            kernel,
        ]);
    }
    Ok(())
}

/// Seeded claims of up to about eight symbols a side, without `<>`; some have premises, and over half are valid.
fn small_claims() -> String {
    let (mut rng, mut bytes) = (rand_pcg::Pcg64::seed_from_u64(0), [0; 512]);
    let random = std::iter::repeat_with(|| {
        rng.fill_bytes(&mut bytes);
        Case::generate(&mut Unstructured::new(&bytes), Shape { size: 5, modal_depth: 0, premise_depth: Some(0) }).ok()
    });
    let has_small_numbers =
        |text: &String| text.split(|character: char| !character.is_ascii_digit()).all(|digits| digits.len() <= 4);
    random
        .flatten()
        .map(|case| format!("{}\n", Case { range: None, ..case }))
        .filter(has_small_numbers)
        .take(SMALL_CLAIMS)
        .collect()
}

fn batch(contestants: &Contestants) -> anyhow::Result<()> {
    table::start("100,000 small claims", &["riesz", "Kernel", "z3 with push and pop", "z3 / riesz"]);
    let claims = small_claims();
    let (ours, kernel) = (contestants.ours(&claims, &[])?, contestants.ours(&claims, &["--stats"])?.checking_share());
    let mut script = "(set-logic QF_LRA)\n".to_owned();
    for statement in syntax::parse(&claims).ok().context("the generated claims do not parse")? {
        let query = export::smt2(&statement.claim, &Budget::default())?;
        script += &format!(
            "(push 1)\n{}(pop 1)\n",
            query.split_once("(set-logic QF_LRA)\n").context("a query sets no logic")?.1
        );
    }
    let scripts = [with_clauses(&script), script];
    let theirs = contestants
        .peers
        .contains(&"z3")
        .then(|| contestants.theirs("z3", &scripts, Duration::from_secs(600)))
        .transpose()?
        .flatten();
    if let Some(theirs) = &theirs {
        let verdicts = theirs.output.lines().map(|answer| if answer == "unsat" { "valid" } else { "invalid" });
        ensure!(verdicts.eq(ours.verdicts()), "z3 and riesz disagree on a small claim");
    }
    let theirs = theirs.map(|run| run.seconds);
    table::row([
        time(ours.run.seconds),
        percent(kernel),
        time(theirs),
        theirs.map_or("-".into(), |theirs| rounded(theirs / ours.run.seconds)),
    ]);
    Ok(())
}

fn backends(contestants: &Contestants, families: &[Family]) -> anyhow::Result<()> {
    let is_built = |backend: &&str| contestants.ours("0 <= 1", &["--backend", backend]).is_ok();
    let built = Backend::ALL.iter().map(|backend| backend.name()).filter(is_built).collect_vec();
    table::start("Backends", &[&["Family", "n"], &built[..]].concat());
    let (limit, mut all) = (contestants.limit.as_secs().to_string(), Vec::new());
    for family in families {
        let timed =
            |backend: &&str| ours(contestants, family, family.size, &["--backend", backend, "--timeout", &limit]);
        let times: Vec<_> = built.iter().map(timed).map_ok(|ours| seconds(&ours)).try_collect()?;
        table::row([family.name.into(), family.size.to_string()].into_iter().chain(times.iter().copied().map(time)));
        all.push(times);
    }
    let ratio =
        |backend: usize| mean_ratio(all.iter().map(|times| [times[backend], fastest(times)]), contestants.limit);
    table::row(["Over the best".into(), String::new()].into_iter().chain((0..built.len()).map(ratio)));
    Ok(())
}
