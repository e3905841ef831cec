//! Derivations: their checker, formats, search and transformations.

mod derive;
mod equational;
mod formats;
mod ga;
mod lambda;
mod mending;
mod printed;
mod real;
mod reduction;
mod rules;
mod soundness;
mod stepwise;
mod trace;
mod transform;
mod unicode;

use arbitrary::Unstructured;
use rand::{RngCore, SeedableRng};
use riesz_backends::Exact;
use riesz_core::calculus::format::{self, Layout, Proof, Refusal};
use riesz_core::calculus::{self, Derived, Scaling};
use riesz_core::kernel::derivation::{Calculus, Checked, Sequent};
use riesz_core::limits::Budget;
use riesz_core::syntax::{self, display};
use riesz_core::term::Terms;

/// Runs `test` on the bytes of each seed. `RIESZ_SEEDS` multiplies their number, for a longer run.
fn for_seeds(count: u64, mut test: impl FnMut(&mut Unstructured<'_>)) {
    let factor = std::env::var("RIESZ_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    for seed in 0..count * factor {
        let mut bytes = [0; 4096];
        rand_pcg::Pcg64::seed_from_u64(seed).fill_bytes(&mut bytes);
        let run = std::panic::AssertUnwindSafe(|| test(&mut Unstructured::new(&bytes)));
        assert!(std::panic::catch_unwind(run).is_ok(), "seed {seed} fails");
    }
}

fn budget() -> Budget {
    Budget::default()
}

fn check(text: &str) -> Result<Proof, Refusal> {
    format::read(text).unwrap().pop().unwrap().check(&budget())
}

fn hmr(text: &str) -> Checked {
    let Proof::Hmr(derivation) = check(text).unwrap() else { panic!("not a derivation in HMR") };
    derivation
}

fn derived(claim: &str, scaling: Scaling) -> Vec<Checked> {
    match calculus::derive(&Exact::new(), &syntax::parse_claim(claim).unwrap(), scaling, &budget()).unwrap() {
        Derived::Valid(derivations) => derivations,
        Derived::Invalid(_) => panic!("{claim} is invalid"),
    }
}

fn json<R: Calculus>(derivation: &Checked<R>) -> String {
    let mut bytes = Vec::new();
    format::write_json(&mut bytes, "test", derivation).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn text<R: Calculus>(derivation: &Checked<R>) -> String {
    let mut bytes = Vec::new();
    format::write_text(&mut bytes, "test", derivation).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn written(proof: &Proof, layout: Layout) -> String {
    let mut bytes = Vec::new();
    proof.write(&mut bytes, "test", layout).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// Appends a result to the file that `RIESZ_DERIVATIONS` names, so that another checker can read it.
fn export(derivation: &Checked) {
    if let Ok(path) = std::env::var("RIESZ_DERIVATIONS") {
        let mut file = std::fs::OpenOptions::new().append(true).create(true).open(path).unwrap();
        std::io::Write::write_all(&mut file, json(derivation).as_bytes()).unwrap();
    }
}

/// A hypersequent in a form that does not depend on its table: each entry is a term, its weight and its copies.
type Spelled = Vec<Vec<(String, String, String)>>;

fn spell<'a>(terms: &Terms, sequents: impl IntoIterator<Item = &'a Sequent>) -> Spelled {
    let spell_one = |sequent: &Sequent| {
        let entries = sequent.entries().iter();
        let entries = entries
            .map(|entry| (display(terms, entry.term).to_string(), entry.weight.to_string(), entry.copies.to_string()));
        let mut entries: Vec<_> = entries.collect();
        entries.sort();
        entries
    };
    sequents.into_iter().map(spell_one).collect()
}

fn root<R: Calculus>(derivation: &Checked<R>) -> Spelled {
    spell(derivation.terms(), derivation.root())
}

fn hypersequent(text: &str) -> Spelled {
    let mut terms = Terms::new();
    let sequents = syntax::parse_hypersequent(&mut terms, text).unwrap();
    spell(&terms, &sequents.into_iter().map(Sequent::from_iter).collect::<Vec<_>>())
}
