//! Finds a short proof of one statement: cases, each closed by a chain.

use std::cmp::Reverse;

use riesz_kernel::algebra::Sampled;
use riesz_kernel::number::Field;
use riesz_tuning::table::prose::{MOST_CASES, SPLITS_TRIED};
use rustc_hash::FxHashMap;

use super::chain::{Chain, Solution, Step, solve};
use super::facts::{Desk, Fact, Facts, Reason};
use super::linear::Word;
use super::statement::{Shape, shape};
use crate::limits::Budget;
use crate::syntax::notation::Relation;
use crate::term::{Node, Proposition, Term};

/// Stands for the negation of the goal, which sorts after every case.
const DENIAL: Reason = Reason::Case(usize::MAX);

pub(super) enum Proof<'a> {
    Chain(Chain<'a>),
    /// One of the assumptions holds, for this reason if it is not evident.
    Cases(Option<Reason>, Vec<(Proposition, Proof<'a>)>),
    /// Where the assumption fails, nothing is to be shown.
    Suppose(Proposition, Box<Proof<'a>>),
    All(Vec<Proof<'a>>),
    /// The statement is among the facts.
    Known(Reason),
    /// The facts hold a statement and its negation, for these reasons.
    Denied([Reason; 2]),
}

impl<'a> Proof<'a> {
    pub fn chains(&self) -> Vec<&Chain<'a>> {
        match self {
            Self::Chain(chain) => vec![chain],
            Self::Cases(_, cases) => cases.iter().flat_map(|(_, proof)| proof.chains()).collect(),
            Self::Suppose(_, proof) => proof.chains(),
            Self::All(proofs) => proofs.iter().flat_map(Self::chains).collect(),
            Self::Known(_) | Self::Denied(_) => Vec::new(),
        }
    }

    /// Whether it refutes its case by a single fact.
    pub fn is_ruled_out(&self) -> bool {
        let is_bare = |step: &Step| matches!(&step.uses[..], [(word, _)] if word.is_empty());
        matches!(self, Self::Denied(_))
            || matches!(self, Self::Chain(chain) if chain.against.is_some() && matches!(&chain.steps[..], [only] if is_bare(only)))
    }

    pub fn reasons(&self) -> Vec<Reason> {
        match self {
            Self::Chain(chain) => chain.steps.iter().map(|step| step.reason).chain(chain.against).collect(),
            Self::Cases(reason, cases) => cases.iter().flat_map(|(_, proof)| proof.reasons()).chain(*reason).collect(),
            Self::Suppose(_, proof) => proof.reasons(),
            Self::All(proofs) => proofs.iter().flat_map(Self::reasons).collect(),
            Self::Known(reason) => vec![*reason],
            Self::Denied(reasons) => reasons.to_vec(),
        }
    }
}

struct Split {
    /// The disjunction that it comes from, by position.
    choice: Option<usize>,
    cases: [Case; 2],
}

#[derive(Clone, Copy)]
struct Case {
    assumption: Proposition,
    /// What follows at once.
    consequence: Option<Proposition>,
}

pub(super) struct Tableau<'t, 'd, 'a> {
    pub desk: &'t mut Desk<'d, 'a>,
    pub budget: &'t Budget,
}

impl<'a> Tableau<'_, '_, 'a> {
    /// `None` if no short proof was found.
    pub fn prove(&mut self, everywhere: &[(Proposition, Reason)], goal: Proposition) -> Option<Proof<'a>> {
        let facts = Facts::new(self.desk, everywhere, goal)?;
        self.show(facts, goal, 0, &mut { MOST_CASES })
    }

    /// `depth` counts the assumptions around, and `room` the cases that a reader will still follow.
    fn show(&mut self, mut facts: Facts<'a>, goal: Proposition, depth: usize, room: &mut usize) -> Option<Proof<'a>> {
        if let Some(&(_, reason)) = facts.assumed.iter().find(|(known, _)| *known == goal) {
            return Some(Proof::Known(reason));
        }
        let (lower, relation, upper) = match shape(self.desk.terms, goal) {
            Shape::Compare(lower, relation, upper) => (lower, relation, upper),
            shape => {
                *room = room.checked_sub(1)?;
                return self.take_apart(facts, shape, depth, room);
            }
        };
        let denials = match relation {
            Relation::Less => vec![(upper, Relation::AtMost, lower)],
            Relation::AtMost => vec![(upper, Relation::Less, lower)],
            _ => vec![(upper, Relation::Less, lower), (lower, Relation::Less, upper)],
        };
        let denials =
            denials.into_iter().map(|it| self.desk.fact(it, DENIAL, &Word::new())).collect::<Option<Vec<_>>>()?;
        facts.atoms.extend(denials[0].excess.0.keys());
        self.close(facts, &denials, depth, room)
    }

    fn take_apart(&mut self, facts: Facts<'a>, goal: Shape, depth: usize, room: &mut usize) -> Option<Proof<'a>> {
        let mut suppose = |assumption, goal| {
            let mut facts = facts.clone();
            facts.assume(self.desk, assumption, Reason::Case(depth))?;
            self.show(facts, goal, depth + 1, room)
        };
        Some(match goal {
            Shape::Or(p, q) => Proof::Suppose(!p, suppose(!p, q)?.into()),
            Shape::If(guard, p, q) => {
                Proof::Cases(None, vec![(guard, suppose(guard, p)?), (!guard, suppose(!guard, q)?)])
            }
            Shape::And(p, q) => {
                Proof::All(vec![self.show(facts.clone(), p, depth, room)?, self.show(facts, q, depth, room)?])
            }
            Shape::Compare(..) => return None,
        })
    }

    /// Refutes each of the denials. An equation has two.
    fn close(
        &mut self,
        mut facts: Facts<'a>,
        denials: &[Fact<'a>],
        depth: usize,
        room: &mut usize,
    ) -> Option<Proof<'a>> {
        let point = match self.directly(&mut facts, denials)? {
            Ok(proof) => return Some(proof),
            Err(point) => point,
        };
        *room = room.checked_sub(1)?;
        let mut options = Vec::new();
        for split in self.splits(&facts, &point)?.into_iter().take(SPLITS_TRIED) {
            let mut cases = [self.within(&facts, &split, 0, depth)?, self.within(&facts, &split, 1, depth)?];
            let mut closes = |facts| Some(usize::from(self.directly(facts, denials)?.is_ok()));
            let closed = cases.iter_mut().map(&mut closes).sum::<Option<usize>>()?;
            options.push((closed, split, cases));
            if closed == 2 {
                break;
            }
        }
        let (_, split, cases) = options.into_iter().min_by_key(|&(closed, ..)| Reverse(closed))?;
        let mut proofs = Vec::new();
        for (facts, case) in cases.into_iter().zip(split.cases) {
            let proof = self.close(facts, denials, depth + 1, room)?;
            if !proof.reasons().contains(&Reason::Case(depth)) {
                return Some(proof);
            }
            proofs.push((case.assumption, proof));
        }
        Some(Proof::Cases(split.choice.map(|choice| facts.choices[choice].1), proofs))
    }

    /// A proof without cases, or else a point that calls for some.
    fn directly(
        &mut self,
        facts: &mut Facts<'a>,
        denials: &[Fact<'a>],
    ) -> Option<Result<Proof<'a>, FxHashMap<Term, Sampled<'a>>>> {
        if let Some(reasons) = facts.clash() {
            return Some(Ok(Proof::Denied(reasons)));
        }
        facts.explore(self.desk)?;
        let mut attempt = |denial, only_equations: bool| {
            let kept = facts.comparisons.iter().filter(|fact| !only_equations || fact.relation == Relation::Equal);
            let all: Vec<_> = kept.chain([denial]).collect();
            Some(match solve(&all, self.budget)? {
                Solution::Point(point) => Err(point),
                Solution::Weights(weights) => {
                    let chain = Chain::new(self.desk, &all, weights)?;
                    Ok(Chain { against: chain.against.filter(|&it| it != DENIAL), ..chain })
                }
            })
        };
        if let Ok(chain) = attempt(&denials[0], true)?
            && (denials.len() > 1 || denials[0].relation == Relation::Less)
        {
            return Some(Ok(Proof::Chain(chain)));
        }
        let mut proofs = Vec::new();
        for denial in denials {
            match attempt(denial, false)? {
                Ok(chain) if chain.against.is_some() => return Some(Ok(Proof::Chain(chain))),
                Ok(chain) => proofs.push(Proof::Chain(chain)),
                Err(point) => return Some(Err(point)),
            }
        }
        Some(Ok(Proof::All(proofs)))
    }

    /// Those on disjunctions, on conditions, and on the maxima that the point puts above both their sides.
    fn splits(&mut self, facts: &Facts<'a>, point: &FxHashMap<Term, Sampled<'a>>) -> Option<Vec<Split>> {
        let only = |assumption| Case { assumption, consequence: None };
        let is_settled = |it: Proposition| facts.assumed.iter().any(|&(known, _)| known == it || known == !it);
        let mut splits = Vec::new();
        for &atom in facts.atoms.iter().rev() {
            let sides = if let Node::Join(a, b) = self.desk.terms.node(atom) { Some((a, b)) } else { None };
            if let Some((a, b)) = sides
                && self.is_above(point, atom, a)?
                && self.is_above(point, atom, b)?
            {
                splits.push(Split { choice: None, cases: self.sides(atom, a, b) });
            }
            if let Node::If(guard, a, _) = self.desk.terms.node(atom)
                && !is_settled(guard)
                && self.desk.terms.node(a) != Node::Infinity
            {
                splits.push(Split { choice: None, cases: [only(guard), only(!guard)] });
            }
        }
        for (position, &(choice, _)) in facts.choices.iter().enumerate() {
            let cases = match shape(self.desk.terms, choice) {
                Shape::Or(p, q) => [only(p), only(q)],
                Shape::If(guard, p, q) => {
                    [(guard, p), (!guard, q)].map(|(assumption, it)| Case { assumption, consequence: Some(it) })
                }
                _ => continue,
            };
            splits.push(Split { choice: Some(position), cases });
        }
        Some(splits)
    }

    fn sides(&mut self, max: Term, a: Term, b: Term) -> [Case; 2] {
        let (is_min, terms) = (self.desk.notation.is_negative(self.desk.terms, max), &mut *self.desk.terms);
        let [left, right] = [a, b].map(|side| terms.equal(terms.neg_if(is_min, max), terms.neg_if(is_min, side)));
        let signs = (a == terms.neg(b)).then(|| [terms.at_most(Term::ZERO, a), terms.at_most(a, Term::ZERO)]);
        [(0, left), (1, right)].map(|(side, equal)| Case {
            assumption: signs.map_or(equal, |signs| signs[side]),
            consequence: signs.map(|_| equal),
        })
    }

    fn is_above(&mut self, point: &FxHashMap<Term, Sampled<'a>>, max: Term, side: Term) -> Option<bool> {
        let gap = self.desk.fact((side, Relation::Less, max), DENIAL, &Word::new())?.excess;
        let value =
            gap.0.iter().filter_map(|(atom, it)| Some(it.times(point.get(atom)?))).fold(Sampled::ZERO, |a, b| a + &b);
        Some(value.is_positive())
    }

    fn within(&mut self, facts: &Facts<'a>, split: &Split, case: usize, depth: usize) -> Option<Facts<'a>> {
        let (mut facts, Case { assumption, consequence }) = (facts.clone(), split.cases[case]);
        split.choice.into_iter().for_each(|choice| _ = facts.choices.remove(choice));
        consequence
            .into_iter()
            .chain([assumption])
            .try_for_each(|it| facts.assume(self.desk, it, Reason::Case(depth)))?;
        Some(facts)
    }
}
