//! Eliminating CAN, M or T gives a derivation that checks, has the same root, and lacks those rules.

use arbitrary::{Result, Unstructured};
use riesz_core::calculus::format::{self, Proof};
use riesz_core::calculus::{Error, transform};
use riesz_core::generate::derivation::{Fragment, derivation};
use riesz_core::generate::equational::equational_proof;
use riesz_core::kernel::derivation::{Checked, Rule};
use riesz_core::syntax::display;

use crate::budgets::{ample, brief};
use crate::harness::{Angle, Target, Trial};
use crate::semantics::{assert_steps_hold, json};

pub static TARGET: Target = Target {
    name: "can_elimination",
    angles: &[
        Angle { name: "built forwards", share: 192, run: built_forwards },
        Angle { name: "from equations", share: 64, run: from_equations },
    ],
};

const POLLS: u32 = 3000;

fn fragment(u: &mut Unstructured) -> Result<Fragment> {
    u.choose(&[Fragment::Modal, Fragment::Modal, Fragment::Riesz]).copied()
}

fn built_forwards(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let fragment = fragment(u)?;
    eliminate(derivation(u, fragment)?, u, trial)
}

fn from_equations(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let fragment = fragment(u)?;
    let proof = equational_proof(u, fragment)?.check(&ample()).expect("a generated proof checks");
    let derivations = transform::from_equations(&proof, &ample()).expect("a checked proof translates");
    eliminate(u.choose(&derivations)?.clone(), u, trial)
}

fn eliminate(mut before: Checked, u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let rules: &[Rule] =
        u.choose(&[&[Rule::Can][..], &[Rule::Can], &[Rule::M], &[Rule::T], &[Rule::Can, Rule::M, Rule::T]])?;
    trial.show("jsonl", || json(&before));
    // CAN right after M is eliminated as a cut. The theorem's own cases are reached only once M has gone.
    if u.arbitrary()?
        && !rules.contains(&Rule::M)
        && let Ok(without_m) = transform::eliminate(&before, &[Rule::M], &brief(POLLS).start())
    {
        before = without_m;
        trial.show("jsonl", || json(&before));
    }
    for (kind, rule) in [("can", Rule::Can), ("m", Rule::M), ("t", Rule::T), ("modal", Rule::Dia)] {
        trial.count_if(kind, before.uses(rule));
    }

    let after = match transform::eliminate(&before, rules, &brief(POLLS).start()) {
        Ok(after) => after,
        Err(Error::Outgrown { .. }) => {
            trial.count("too large");
            return Ok(());
        }
        Err(error) => panic!("eliminating {rules:?} fails: {error}"),
    };
    let stored = format::read(&json(&after)).expect("the output reads back").remove(0).check(&ample());
    let Ok(Proof::Hmr(stored)) = stored else { panic!("without {rules:?} it does not check: {stored:?}") };
    assert_eq!(root(&stored), root(&before), "eliminating {rules:?} changes the root");
    assert!(rules.iter().all(|&rule| !stored.uses(rule)), "one of {rules:?} is left");
    assert!(before.uses(Rule::Can) || !stored.uses(Rule::Can), "eliminating {rules:?} brings in CAN");
    assert_steps_hold(&stored, u)
}

/// The root, in a form that does not depend on the table of terms.
fn root(derivation: &Checked) -> Vec<Vec<String>> {
    fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
        let mut items: Vec<_> = items.collect();
        items.sort();
        items
    }
    let spell = |entry: &riesz_core::kernel::derivation::Entry| {
        format!("{} of {}.{}", entry.copies, entry.weight, display(derivation.terms(), entry.term))
    };
    sorted(derivation.root().map(|sequent| sorted(sequent.entries().iter().map(spell))))
}
