//! A claim with numbers in place of its counts.

use std::collections::BTreeMap;

use crate::limits::{Budget, Stop};
use crate::term::{Claim, Inequality, Node, Repeats, Rewriting, Terms, WeightedSequent};

/// The claim at these values, without its lemmas. Other counts stay as they are.
pub fn at_counts(claim: &Claim, counts: &BTreeMap<String, usize>, budget: &Budget) -> Result<Claim, Stop> {
    let (mut terms, mut copy) = (Terms::new(), Rewriting::default());
    copy.copy((claim.terms(), &mut terms), claim.sides(), |terms, node, copy| match node {
        Node::Iterate(count, start, step) if counts.contains_key(count) => {
            let repeats = Repeats { counts: Vec::new(), plus: counts[count] };
            terms.repeated(&repeats, copy.of(terms, start), copy.of(terms, step), budget).map(Some)
        }
        _ => budget.tick().map(|()| None),
    })?;
    let image = |term| copy.of(&terms, term);
    let [premises, goals] = [claim.premises(), claim.goals()]
        .map(|stated| stated.iter().map(|it| it.map(image)).collect::<Vec<Inequality>>());
    let sequent =
        |entries: &WeightedSequent| entries.iter().map(|(weight, term)| (weight.clone(), image(*term))).collect();
    let sequents = claim.sequents().map(|sequents| sequents.iter().map(sequent).collect());
    Ok(Claim { sequents, ..claim.over(terms, goals).assuming(premises).with_conditions(claim.conditions()) })
}
