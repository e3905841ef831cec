//! An argument, with the plain claim of each obligation written out.

use rustc_hash::FxHashMap;

use super::WriteError;
use super::listing::Listing;
use super::plain::Proof;
use crate::kernel::argument::{Argument, Effect, Inference, Ledger, Obligation, Piece, Rule, read_terms, write_terms};
use crate::kernel::{Certificate, Misuse, Rejection};
use crate::limits::Budget;
use crate::term::{Claim, Inequality, Node, Term};

pub(super) fn write(claim: &Claim, certificate: &Certificate, budget: &Budget) -> Result<Proof, WriteError> {
    let Some(argument) = &certificate.argument else { return Proof::of(claim, certificate, budget) };
    let misused = |misuse| Rejection::Inference { inference: 0, misuse };
    let mut ledger = Ledger::new(claim, budget)?;
    let (list, mut roots, mut inferences) =
        (read_terms(&argument.terms, &mut ledger.terms, budget)?, Vec::new(), Vec::new());
    for (position, Inference { rule, uses, proofs }) in argument.inferences.iter().enumerate() {
        let rule = rule
            .try_map(|it| it.resolve(&list, &ledger.terms).inspect(|&it| roots.push(it)).ok_or(Misuse::UnknownTerm));
        let rule = rule.map_err(misused)?;
        let used = ledger.select(uses).map_err(misused)?;
        let Effect { obligations, facts } = ledger.effect(&rule, &used).map_err(|refusal| refusal.at(position))?;
        let proofs =
            obligations.iter().zip(proofs).map(|(stated, proof)| obliged(&ledger, (stated, &used), proof, budget));
        inferences.push((rule, uses.clone(), proofs.collect::<Result<Vec<_>, _>>()?));
        ledger.facts.extend(facts);
    }
    let required = ledger.requirements(&ledger.facts.clone());
    let requirements = argument.requirements.as_ref().filter(|_| !required.goals.is_empty());
    let requirements = requirements.map(|proof| obliged(&ledger, (&required, &[]), proof, budget)).transpose()?;
    let used = ledger.select(&argument.uses).map_err(misused)?;
    let last = obliged(&ledger, (&Obligation::of(ledger.goals.clone()), &used), certificate, budget)?;

    let all = inferences.iter().flat_map(|(.., proofs)| proofs).chain(&requirements).chain([&last]);
    roots.extend(all.flat_map(|(_, leaves)| leaves));
    let (terms, at) = write_terms(&ledger.terms, roots).ok_or(WriteError::Root)?;
    let listed = |(mut proof, leaves): (Proof, Vec<Term>)| {
        proof.leaves = leaves.into_iter().map(&at).collect();
        proof
    };
    let inference = |(rule, uses, proofs): (Rule, _, Vec<_>)| {
        let Ok(rule) = rule.try_map(|term| Ok::<_, std::convert::Infallible>(at(term)));
        Inference { rule, uses, proofs: proofs.into_iter().map(listed).collect() }
    };
    let lemmas = claim.cited().into_iter().zip(&argument.lemmas);
    let lemmas =
        lemmas.map(|(cited, proof)| proof.as_ref().map(|proof| write(&cited.lemma, proof, budget)).transpose());
    let mut proof = listed(last);
    proof.argument = Some(Box::new(Argument {
        lemmas: lemmas.collect::<Result<_, _>>()?,
        terms,
        inferences: inferences.into_iter().map(inference).collect(),
        uses: argument.uses.clone(),
        requirements: requirements.map(listed),
    }));
    Ok(proof)
}

/// The proof of an obligation, and its leaves.
fn obliged(
    ledger: &Ledger,
    (obligation, used): (&Obligation, &[Inequality]),
    certificate: &Certificate,
    budget: &Budget,
) -> Result<(Proof, Vec<Term>), WriteError> {
    let (plain, terms) = (ledger.plain(obligation, used)?, &ledger.terms);
    let sides = used.iter().chain(&obligation.premises).chain(&obligation.goals).flat_map(|it| [it.lower, it.upper]);
    let mut leaves = terms.subterms_within(sides, |term| !terms.is_opaque(term));
    leaves.retain(|&term| terms.is_opaque(term) || matches!(terms.node(term), Node::Var(_)));
    // The ledger names each variable after the entry of its term.
    let positions: FxHashMap<_, _> = leaves.iter().map(|leaf| leaf.entry().to_string()).zip(0..).collect();
    let mut proof = Proof::of(&plain, certificate, budget)?;
    proof.claim = Some(Listing::of(&plain)?);
    proof.rename_variables(|name| {
        let (part, entry) = name.split_once(' ').unwrap_or(("real", name));
        format!("{part} {}", positions[entry])
    });
    Ok((proof, leaves))
}

/// Whether its own argument descends, or is about a fixed point.
pub(super) fn takes_limits(certificate: &Certificate) -> bool {
    certificate.argument.as_ref().is_some_and(|argument| {
        argument.terms.iter().any(|piece| matches!(piece, Piece::Fixed(..) | Piece::Least(_)))
            || argument.inferences.iter().any(|inference| matches!(inference.rule, Rule::Descend { .. }))
    })
}
