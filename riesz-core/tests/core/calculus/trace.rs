//! The reductions that a transformation reports.

use std::cell::RefCell;

use riesz_backends::Exact;
use riesz_core::calculus::format::Layout;
use riesz_core::calculus::transform::{Reduction, Tracer, eliminate};
use riesz_core::generate::derivation::{Fragment, derivation as random_derivation};
use riesz_core::kernel::derivation::{Checked, Rule};
use riesz_core::{Prover, Verdict, syntax};

use super::{budget, for_seeds, hmr, json};

fn traced(derivation: &Checked, rules: &[Rule]) -> Vec<Reduction> {
    let reductions = RefCell::new(Vec::new());
    let listener = |reduction| reductions.borrow_mut().push(reduction);
    let result = Tracer::new(Layout::Text, &listener).eliminate(derivation, rules, &budget()).unwrap();
    assert_eq!(json(&result), json(&eliminate(derivation, rules, &budget()).unwrap()));
    reductions.into_inner()
}

#[test]
fn t_gives_way_to_whole_multipliers() {
    let derivation =
        hmr("1. |- by init\n2. |- 3*x, -3*x by id 1\n3. |- 3*x ; |- -3*x by s 2\n4. |- 3*x ; |- -x by t 3");
    let [Reduction { given, wanted, .. }] = &traced(&derivation, &[Rule::T])[..] else { panic!("not one reduction") };
    assert_eq!([&given[0], wanted], ["|- 3*x, 3 copies of -x", "|- 3*x ; |- -x"]);
}

/// Whatever a reduction is given or wants has a derivation, so a wrongly reported sequent shows as an invalid one.
#[test]
fn every_reported_hypersequent_is_valid() {
    let mut inner = 0;
    for_seeds(60, |u| {
        let (mut definitions, mut depth) = (String::new(), 0);
        for reduction in traced(&random_derivation(u, Fragment::Modal).unwrap(), &[Rule::Can, Rule::M]).iter().take(40)
        {
            assert!(reduction.depth <= depth + 1, "{reduction:?}");
            (depth, inner) = (reduction.depth, inner + usize::from(reduction.depth > 0));
            definitions.extend(reduction.definitions.iter().map(|line| format!("{line}\n")));
            for hypersequent in reduction.given.iter().chain([&reduction.wanted]).filter(|it| !it.contains("copies")) {
                let claim = syntax::parse_claim(&format!("{definitions}{hypersequent}")).unwrap();
                assert!(matches!(Prover::new(Exact::new()).decide(&claim), Verdict::Valid(_)), "{reduction:?}");
            }
        }
    });
    assert!(inner > 20, "{inner}");
}
