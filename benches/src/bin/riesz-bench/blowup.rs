//! `cargo blowup`: what modal depth costs the paper's formula, its procedure, an unrolled query, and riesz.

use std::path::Path;

use anyhow::ensure;
use riesz_benches::families::Family;
use riesz_core::export::{self, Count};
use riesz_core::limits::Budget;
use riesz_core::number::Rational;
use riesz_core::syntax;

use crate::compare;
use crate::contestants::Contestants;
use crate::plot::{self, Curves};
use crate::table::{self, time};

/// The first is the family with which the paper shows that its formula is not elementary.
const FAMILIES: [&str; 4] = ["tower-false", "jensen", "until", "bellman"];
const DEPTHS: [usize; 13] = [1, 2, 3, 4, 5, 6, 8, 10, 14, 20, 100, 1000, 10_000];

pub fn run(contestants: &Contestants, plot: &Path) -> anyhow::Result<()> {
    let families = FAMILIES.map(compare::family).into_iter().collect::<anyhow::Result<Vec<_>>>()?;
    // A child's peak memory counts its parent's, so riesz is measured before this process builds any large formula.
    let own = |family: &&Family| {
        DEPTHS.iter().map(|&depth| compare::ours(contestants, family, depth, &[]).map(|ours| ours.run)).collect()
    };
    let own: Vec<Vec<_>> = families.iter().map(own).collect::<anyhow::Result<_>>()?;

    let mut panels = Vec::new();
    for (family, runs) in families.into_iter().zip(own) {
        let columns = [
            "Depth",
            "Quantifiers in φ_G",
            "z3 on φ_G",
            "--method paper",
            "Terms in the query",
            "Best peer on it",
            "riesz",
            "Memory",
            "Evidence",
        ];
        table::start(family.name, &columns);
        let mut curves = Curves { title: family.name, ..Curves::default() };
        for (position, (depth, run)) in DEPTHS.into_iter().zip(runs).enumerate() {
            let text = (family.text)(depth);
            let claim = syntax::parse_claim(&text)?;
            // A method that has failed at one depth is not tried at greater ones.
            let phi = if curves.phi.len() == position { z3_on_phi(contestants, family, &claim)? } else { None };
            let paper = if curves.paper.len() == position { by_paper(contestants, family, &text)? } else { None };
            let peers = if curves.unrolled.len() == position {
                contestants.each_peer(&text, family.is_valid())?.collect::<Result<_, _>>()?
            } else {
                Vec::new()
            };
            let unrolled = peers.into_iter().flatten().reduce(f64::min);
            table::row([
                depth.to_string(),
                export::phi_size(&claim, &Budget::default()).map_or("-".into(), |size| short(&size.quantifiers)),
                time(phi),
                time(paper),
                export::smt2_size(&claim, &Budget::default()).map_or("-".into(), |size| short(&size.terms)),
                time(unrolled),
                time(run.seconds),
                table::bytes(run.peak_bytes),
                table::bytes(contestants.evidence_bytes(&text)?),
            ]);
            curves.phi.extend(phi.map(|seconds| (depth as f64, seconds)));
            curves.paper.extend(paper.map(|seconds| (depth as f64, seconds)));
            curves.unrolled.extend(unrolled.map(|seconds| (depth as f64, seconds)));
            curves.riesz.push((depth as f64, run.seconds));
        }
        panels.push(curves);
    }
    plot::draw(plot, &panels, contestants.limit.as_secs_f64())
}

/// The time of `riesz prove --method paper`, under the peers' limit.
fn by_paper(contestants: &Contestants, family: &Family, text: &str) -> anyhow::Result<Option<f64>> {
    let limit = contestants.limit.as_secs().to_string();
    let ours = contestants.ours(text, &["--method", "paper", "--timeout", &limit])?;
    let wrong = if family.is_valid() { "invalid" } else { "valid" };
    ensure!(ours.verdicts().all(|verdict| verdict != wrong), "the paper's method calls {} {wrong}", family.name);
    Ok(ours.verdicts().all(|verdict| verdict != "unknown").then_some(ours.run.seconds))
}

fn z3_on_phi(
    contestants: &Contestants,
    family: &Family,
    claim: &riesz_core::term::Claim,
) -> anyhow::Result<Option<f64>> {
    let Some(formula) =
        contestants.peers.contains(&"z3").then(|| export::phi(claim, &Budget::default()).ok()).flatten()
    else {
        return Ok(None);
    };
    let run = contestants.theirs("z3", &[formula], contestants.limit)?;
    ensure!(
        run.as_ref().is_none_or(|run| (run.output.trim() == "sat") == family.is_valid()),
        "z3 disagrees on φ_G for {}",
        family.name
    );
    Ok(run.map(|run| run.seconds))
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
