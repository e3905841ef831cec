//! The rules read upwards, from a conclusion to its premises. These are proposals, of which the kernel's rules keep some.

use super::operands::{self, bare};
use super::order::in_place;
use crate::kernel::derivation::{Calculus, Sequent, premises_of, unboxed, weight_and_term};
use crate::number::Rational;
use crate::term::{Node, Term, Terms};

/// A list of sequents for each premise of a rule.
pub(super) type Premises = Vec<Vec<Sequent>>;

/// The entries that both sequents have.
pub(super) fn common(first: &Sequent, second: &Sequent) -> Sequent {
    first.beyond(&first.beyond(second))
}

/// The parts of a sequent that a rule takes at once, unless told otherwise: all entries of a term; these with all of its
/// negation; and the pairs of equal weight among those.
pub(super) fn whole_parts<R: Calculus>(terms: &Terms, sequent: &Sequent, term: Term) -> [Sequent; 3] {
    let all =
        |term| -> Sequent { sequent.entries().iter().filter(|it| bare::<R>(terms, it) == term).cloned().collect() };
    let (own, negation) = (all(term), all(terms.neg(term)));
    let paired = common(&own, &negation.map(|term| terms.neg(term)));
    let both = if term == terms.neg(term) { own.clone() } else { own.plus(&negation) };
    [own, both, paired.plus(&paired.map(|term| terms.neg(term)))]
}

/// The active sequents above a rule that acts on `part` of one sequent.
pub(super) fn above<R: Calculus>(terms: &mut Terms, rule: R, sequent: &Sequent, part: &Sequent) -> Premises {
    let rest = sequent.beyond(part);
    match rule.name() {
        "init" => Vec::new(),
        "w" => vec![Vec::new()],
        "c" => vec![vec![sequent.clone(); 2]],
        "m" => vec![vec![part.clone()], vec![rest]],
        "id" | "one" => vec![vec![rest]],
        "dia" if R::REAL_WEIGHTS => vec![vec![sequent.map(|term| real_unboxed(terms, term))]],
        "dia" => unboxed(terms, sequent).into_iter().map(|above| vec![above]).collect(),
        "neg-left" | "neg-right" => {
            vec![vec![rest.plus(&part.map(|term| terms.neg(term)).scaled(&Rational::MINUS_ONE))]]
        }
        _ if R::REAL_WEIGHTS => real_premises(terms, sequent, part),
        // On the left side of GA, a maximum has the premises of a minimum, and a minimum those of a maximum.
        _ => premises_of(terms, sequent, part).concat().chunks(rule.shape().above.max(1)).map(<[_]>::to_vec).collect(),
    }
}

/// A logical rule over real weights, on the entries of one term. A scalar is taken to be positive, as the paper's are.
pub(super) fn real_premises(terms: &mut Terms, sequent: &Sequent, part: &Sequent) -> Premises {
    let Some(first) = part.entries().first() else { return Vec::new() };
    let premises = operands::above(terms, weight_and_term(terms, first.term).1);
    let mut add = |sum: Sequent, (factor, operand)| {
        sum.plus(&part.map(|term| terms.times(&weight_and_term(terms, term).0 * &factor, operand)))
    };
    let mut active = |operands: operands::Operands| operands.into_iter().fold(sequent.beyond(part), &mut add);
    premises.into_iter().map(|premise| premise.into_iter().map(&mut active).collect()).collect()
}

fn real_unboxed(terms: &mut Terms, term: Term) -> Term {
    let (weight, bare) = weight_and_term(terms, term);
    if let Node::Dia(operand) = terms.node(bare) { terms.times(weight, operand) } else { term }
}

/// The whole premises, if the rule leads from the sequents `above` to those of the goal at the positions `below`.
pub(super) fn fitting<R: Calculus>(
    terms: &Terms,
    rule: R,
    goal: &[Sequent],
    below: &[usize],
    above: &Premises,
) -> Option<Premises> {
    let shape = rule.shape();
    let has_shape = (below.len(), above.len()) == (shape.below, shape.premises)
        && above.iter().all(|active| active.len() == shape.above)
        && if shape.alone { goal.len() == 1 } else { goal.len() + shape.above > shape.below };
    let active: Vec<_> = below.iter().map(|&at| &goal[at]).collect();
    let borrowed: Vec<_> = above.iter().map(Vec::from_iter).collect();
    (has_shape && rule.allow(terms, &active, &borrowed).is_ok())
        .then(|| above.iter().map(|active| in_place(goal, below, active)).collect())
}
