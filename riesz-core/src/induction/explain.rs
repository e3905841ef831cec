//! What an argument says and needs, and why one fails.

use super::candidates::sides;
use crate::kernel::argument::{Effect, Ledger, Rule, read_terms};
use crate::kernel::{Certificate, Valid};
use crate::limits::Budget;
use crate::prose;
use crate::syntax::notation::{Dialect, Notation, Vocabulary, Writer};
use crate::term::{Claim, FixedPoint, Inequality, Node, Term};

/// The steps of a proof by induction, by boundedness or from lemmas, line by line, with the facts that each one keeps.
///
/// There are none for a proof that has no such step. The lines are for people, and their wording may change.
pub fn explain(valid: &Valid) -> Vec<String> {
    let lines = |_| prose::text(&prose::proof(valid, &Vocabulary::default(), Dialect::Text, &Budget::unlimited()));
    valid.certificate().argument.as_ref().map(lines).unwrap_or_default()
}

/// What a proof uses of the chain, beyond what holds for infinitely many states too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Needs {
    /// That the values are bounded: for `sup`, for the uniqueness of `fix`, or for a worst violation.
    Bounded,
    /// That there are finitely many states: so that a greatest value is attained, or an expectation of finite values is finite.
    Finite,
}

/// The most that a proof, or that of one of its lemmas, needs.
pub fn needs(valid: &Valid) -> Option<Needs> {
    let lemmas = valid.certificate().argument.iter().flat_map(|argument| &argument.lemmas);
    let cited =
        valid.claim().cited().into_iter().zip(lemmas).filter_map(|(it, proof)| Some((&*it.lemma, proof.as_ref()?)));
    cited.chain([(valid.claim(), valid.certificate())]).filter_map(|(claim, proof)| own_needs(claim, proof)).max()
}

fn own_needs(claim: &Claim, certificate: &Certificate) -> Option<Needs> {
    let (argument, budget) = (certificate.argument.as_ref()?, Budget::unlimited());
    let mut ledger = Ledger::new(claim, &budget).ok()?;
    let (list, mut most) = (read_terms(&argument.terms, &mut ledger.terms, &budget).ok()?, None);
    for inference in &argument.inferences {
        let rule = inference.rule.try_map(|it| it.resolve(&list, &ledger.terms).ok_or(())).ok()?;
        let Effect { obligations, facts } = ledger.effect(&rule, &[]).ok()?;
        let terms = &ledger.terms;
        let asked: Vec<_> = obligations.iter().flat_map(|it| sides(&it.goals)).collect();
        let has_infinite_mean = |term| terms.node(term).expectation().is_some() && terms.may_be_infinite(term);
        let own = match &rule {
            _ if terms
                .subterms_within(sides(&facts).chain(asked), |it| !terms.is_opaque(it))
                .into_iter()
                .any(has_infinite_mean) =>
            {
                Some(Needs::Finite)
            }
            Rule::Attain { facts, .. } if facts.iter().flatten().any(|&side| terms.has_condition(side)) => {
                Some(Needs::Finite)
            }
            Rule::Attain { .. } | Rule::Bound { .. } => Some(Needs::Bounded),
            Rule::Unfold(term) => matches!(terms.node(*term), Node::Sup(_)).then_some(Needs::Bounded),
            Rule::Induct { moving, .. } => moving
                .iter()
                .any(|&it| matches!(terms.node(it), Node::Fixed(FixedPoint::Unique, _)))
                .then_some(Needs::Bounded),
            _ => None,
        };
        most = most.max(own);
    }
    most
}

/// Why an induction on one fact about movers fails.
pub(super) fn failure(ledger: &mut Ledger, moving: &[Term], fact: Inequality, is_start: bool) -> String {
    let vocabulary = Vocabulary::default();
    let mut writer = Writer::new(Notation::new(&vocabulary, ledger.claim.terms()), Dialect::Text);
    let motion = prose::motion(&mut ledger.terms, &mut writer, moving).join("; ");
    let statement = prose::statements(&mut ledger.terms, &[fact])[0].0;
    let outcome =
        if is_start { "was not shown at the start" } else { "holds at the start, but was not shown to last a step" };
    format!("{} {outcome}, where {motion}", prose::sentence(&writer, &ledger.terms, statement))
}
