//! The comparisons that a step of a chain may cite.

use riesz_kernel::algebra::Sampled;
use riesz_kernel::number::Field;
use riesz_tuning::table::prose::MOST_FACTS;
use rustc_hash::{FxHashMap, FxHashSet};

use super::linear::{Linear, Numbers, Word, peeled, under};
use super::statement::{Shape, shape};
use crate::Interner;
use crate::syntax::notation::{Notation, Relation};
use crate::term::{Node, Proposition, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Reason {
    /// A premise or an earlier result, by its position among the argument's statements.
    Earlier(usize),
    /// What the rule at hand supplies, in these words.
    Supplied(&'static str),
    /// A lemma of this obligation.
    Lemma(usize),
    /// The assumption of a case, by the number of those around it.
    Case(usize),
    /// True by the meaning of its terms.
    Evident(Proposition),
    Arithmetic,
}

#[derive(Clone, Debug)]
pub(super) struct Fact<'a> {
    pub lower: Term,
    pub relation: Relation,
    pub upper: Term,
    /// `upper - lower`.
    pub excess: Linear<'a>,
    pub reason: Reason,
    /// The expectations that have been taken of both sides, and the sides before that.
    pub word: Word,
    pub origin: [Term; 2],
}

/// What holds at the state at hand.
#[derive(Clone, Default)]
pub(super) struct Facts<'a> {
    pub comparisons: Vec<Fact<'a>>,
    /// Disjunctions, and `if`s between conditions.
    pub choices: Vec<(Proposition, Reason)>,
    pub assumed: Vec<(Proposition, Reason)>,
    pub atoms: Interner<Term>,
    /// The comparisons that hold at every state, and so under expectations too.
    everywhere: Vec<(Term, Relation, Term, Reason)>,
    /// How many of the atoms have their own facts yet.
    explored: usize,
    words: FxHashSet<Word>,
    /// No fact is taken under expectations to a greater depth.
    horizon: usize,
}

/// The tables that facts are made in.
pub(super) struct Desk<'d, 'a> {
    pub terms: &'d mut Terms,
    pub numbers: &'d mut Numbers<'a>,
    pub notation: &'d Notation<'d>,
}

impl<'a> Desk<'_, 'a> {
    pub fn linear(&mut self, term: Term) -> Option<Linear<'a>> {
        self.numbers.linear(self.terms, term)
    }

    pub fn term(&mut self, sum: &Linear<'a>) -> Term {
        self.numbers.term(self.terms, self.notation, sum)
    }

    pub fn fact(
        &mut self,
        (lower, relation, upper): (Term, Relation, Term),
        reason: Reason,
        word: &Word,
    ) -> Option<Fact<'a>> {
        let origin = [lower, upper];
        let [lower, upper] = origin.map(|side| under(self.terms, word, side));
        let excess = self.linear(upper)?.plus(&Sampled::MINUS_ONE, &self.linear(lower)?);
        Some(Fact { lower, relation, upper, excess, reason, word: word.clone(), origin })
    }
}

impl<'a> Facts<'a> {
    /// `None`, here and below, if there would be too many.
    pub fn new(desk: &mut Desk<'_, 'a>, everywhere: &[(Proposition, Reason)], goal: Proposition) -> Option<Self> {
        let depths = everywhere.iter().map(|(it, _)| it).chain([&goal]).map(|it| desk.terms.modal_depth(it.term()));
        let mut facts = Self { horizon: depths.max().unwrap_or(0), ..Self::default() };
        facts.push(desk.fact((Term::ZERO, Relation::Less, Term::ONE), Reason::Arithmetic, &Word::new())?)?;
        everywhere.iter().try_for_each(|&(statement, reason)| facts.assume(desk, statement, reason))?;
        Some(facts)
    }

    pub fn assume(&mut self, desk: &mut Desk<'_, 'a>, statement: Proposition, reason: Reason) -> Option<()> {
        let mut pending = vec![statement];
        while let Some(statement) = pending.pop() {
            self.assumed.push((statement, reason));
            (self.assumed.len() <= MOST_FACTS).then_some(())?;
            match shape(desk.terms, statement) {
                Shape::And(p, q) => pending.extend([q, p]),
                Shape::Or(..) | Shape::If(..) => self.choices.push((statement, reason)),
                Shape::Compare(lower, relation, upper) => {
                    self.push(desk.fact((lower, relation, upper), reason, &Word::new())?)?;
                    let weak = if relation == Relation::Less { Relation::AtMost } else { relation };
                    self.everywhere
                        .extend((!matches!(reason, Reason::Case(_))).then_some((lower, weak, upper, reason)));
                }
            }
            for position in 0..self.explored {
                self.choose_branch(desk, self.atoms[position], &[(statement, reason)])?;
            }
        }
        Some(())
    }

    /// Why a statement and then its negation are assumed, if some are.
    pub fn clash(&self) -> Option<[Reason; 2]> {
        let mut earlier = FxHashMap::default();
        self.assumed.iter().find_map(|&(statement, reason)| {
            earlier.insert(statement, reason);
            earlier.get(&!statement).map(|&first| [first, reason])
        })
    }

    pub fn push(&mut self, fact: Fact<'a>) -> Option<()> {
        self.atoms.extend(fact.excess.0.keys());
        self.comparisons.push(fact);
        (self.comparisons.len() <= MOST_FACTS).then_some(())
    }

    /// Adds what is evident of each atom, and takes what holds everywhere under the expectations that occur.
    pub fn explore(&mut self, desk: &mut Desk<'_, 'a>) -> Option<()> {
        while let Some(&atom) = self.atoms.get_index(self.explored) {
            self.explored += 1;
            let (word, base) = peeled(desk.terms, atom);
            for (lower, upper, word) in evident(desk, &word, base) {
                let reason = Reason::Evident(desk.terms.at_most(lower, upper));
                self.push(desk.fact((lower, Relation::AtMost, upper), reason, &word)?)?;
            }
            self.choose_branch(desk, atom, &self.assumed.clone())?;
            for (lower, relation, upper, reason) in self.everywhere.clone() {
                let depth = desk.terms.modal_depth(lower).max(desk.terms.modal_depth(upper));
                for length in (1..=word.len())
                    .filter(|&it| it + depth <= self.horizon && !self.words.contains(&word[..it]))
                    .collect::<Vec<_>>()
                {
                    self.push(desk.fact((lower, relation, upper), reason, &word[..length].to_vec())?)?;
                }
                if atom == desk.terms.infinity() && !desk.terms.may_be_infinite(upper) {
                    let reason = Reason::Evident(desk.terms.less(upper, atom));
                    self.push(desk.fact((upper, Relation::Less, atom), reason, &word)?)?;
                }
            }
            self.words.extend((1..=word.len()).map(|length| word[..length].to_vec()));
        }
        Some(())
    }

    /// An `if` whose condition is settled equals one branch.
    fn choose_branch(&mut self, desk: &mut Desk<'_, 'a>, atom: Term, assumed: &[(Proposition, Reason)]) -> Option<()> {
        let Node::If(guard, a, b) = desk.terms.node(atom) else { return Some(()) };
        let Some(&(holds, reason)) = assumed.iter().find(|(it, _)| *it == guard || *it == !guard) else {
            return Some(());
        };
        self.push(desk.fact((atom, Relation::Equal, if holds == guard { a } else { b }), reason, &Word::new())?)
    }
}

/// Sides in order, and the expectations to take of both.
fn evident(desk: &mut Desk, word: &Word, base: Term) -> Vec<(Term, Term, Word)> {
    let terms = &mut *desk.terms;
    let sides = match (terms.node(base), word.split_last()) {
        (Node::One, Some((last, outer))) => {
            let mass = terms.expectation(last.as_deref(), Term::ONE);
            return vec![(mass, Term::ONE, outer.to_vec()), (Term::ZERO, mass, outer.to_vec())];
        }
        (Node::Join(a, b), _) if desk.notation.is_negative(terms, base) => {
            [a, b].map(|it| (terms.neg(base), terms.neg(it))).into()
        }
        (Node::Join(a, b), _) if a == terms.neg(b) => vec![(a, base), (b, base), (Term::ZERO, base)],
        (Node::Join(a, b), _) => vec![(a, base), (b, base)],
        (Node::If(_, Term::ONE, Term::ZERO), _) => vec![(Term::ZERO, base), (base, Term::ONE)],
        (Node::Fixed(crate::term::FixedPoint::Unique, _), _) => Vec::new(),
        (Node::Fixed(..), _) => vec![(Term::ZERO, base), (base, Term::ONE)],
        (Node::Least(_), _) => vec![(Term::ZERO, base)],
        _ => Vec::new(),
    };
    sides.into_iter().map(|(lower, upper)| (lower, upper, word.clone())).collect()
}
