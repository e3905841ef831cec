//! The obligations of each rule, and the facts that it adds.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::Refusal;
use super::ledger::{Ledger, Obligation, RESERVED, sides};
use crate::Interner;
use crate::algebra::Space;
use crate::number::Rational;
use crate::term::{
    FixedPoint, Inequality, Instance, NoInstance, Node, Polynomial, Repeats, Rewriting, Sign, Term, Terms,
};
use crate::verdict::Misuse;

/// A fact is its lower side and its upper side. Those of `Induct`, `Descend` and `Attain` may hold [movers](Ledger::mover).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Rule<T = Term> {
    Unfold(T),
    Induct {
        moving: Vec<T>,
        facts: Vec<[T; 2]>,
    },
    Descend {
        start: T,
        fall: T,
        facts: Vec<[T; 2]>,
    },
    Bound {
        facts: Vec<[T; 2]>,
        factor: Rational,
        sizes: Vec<T>,
        /// A scalar that takes the place of the factor.
        #[serde(default = "Option::default", skip_serializing_if = "Option::is_none")]
        rate: Option<T>,
    },
    Attain {
        sup: T,
        facts: Vec<[T; 2]>,
    },
    Scale {
        constant: T,
        facts: Vec<[T; 2]>,
    },
    Cite {
        citation: usize,
        instance: Instance<T>,
    },
}

impl<T: Copy> Rule<T> {
    pub fn try_map<U, E>(&self, mut image: impl FnMut(T) -> Result<U, E>) -> Result<Rule<U>, E> {
        let mut pairs =
            |facts: &[[T; 2]]| facts.iter().map(|&[a, b]| Ok([image(a)?, image(b)?])).collect::<Result<_, E>>();
        Ok(match self {
            Self::Unfold(term) => Rule::Unfold(image(*term)?),
            Self::Induct { moving, facts } => Rule::Induct {
                facts: pairs(facts)?,
                moving: moving.iter().copied().map(image).collect::<Result<_, E>>()?,
            },
            Self::Descend { start, fall, facts } => {
                Rule::Descend { facts: pairs(facts)?, start: image(*start)?, fall: image(*fall)? }
            }
            Self::Attain { sup, facts } => Rule::Attain { facts: pairs(facts)?, sup: image(*sup)? },
            Self::Scale { constant, facts } => Rule::Scale { facts: pairs(facts)?, constant: image(*constant)? },
            Self::Bound { facts, factor, sizes, rate } => Rule::Bound {
                facts: pairs(facts)?,
                rate: rate.map(&mut image).transpose()?,
                factor: factor.clone(),
                sizes: sizes.iter().copied().map(image).collect::<Result<_, E>>()?,
            },
            Self::Cite { citation, instance: Instance { variables, counts, parameters } } => {
                let mut named = |pairs: &[(String, T)]| {
                    pairs.iter().map(|(name, term)| Ok((name.clone(), image(*term)?))).collect::<Result<_, E>>()
                };
                let instance =
                    Instance { variables: named(variables)?, counts: counts.clone(), parameters: named(parameters)? };
                Rule::Cite { citation: *citation, instance }
            }
        })
    }
}

/// If the obligations hold, so do the facts.
#[derive(Clone, Debug)]
pub struct Effect {
    pub obligations: Vec<Obligation>,
    pub facts: Vec<Inequality>,
}

impl Ledger<'_> {
    /// What a rule asks and gives, where its obligations may assume `used`.
    pub fn effect(&mut self, rule: &Rule, used: &[Inequality]) -> Result<Effect, Refusal> {
        self.budget.poll()?;
        let stated = |facts: &[[Term; 2]]| facts.iter().map(|&[a, b]| Inequality::at_most(a, b)).collect::<Vec<_>>();
        let effect = match rule {
            Rule::Unfold(term) => self.unfold(*term)?,
            Rule::Induct { moving, facts } => self.induct(moving, stated(facts))?,
            Rule::Descend { start, fall, facts } => self.descend(*start, *fall, stated(facts))?,
            Rule::Bound { facts, factor, sizes, rate } => self.bound(stated(facts), (factor, *rate), sizes, used)?,
            Rule::Attain { sup, facts } => self.attain(*sup, &stated(facts))?,
            Rule::Scale { constant, facts } => self.scale(*constant, &stated(facts))?,
            Rule::Cite { citation, instance } => self.cite(*citation, instance)?,
        };
        let obliged = effect.obligations.iter().flat_map(|it| it.premises.iter().chain(&it.goals));
        let is_comparable = sides(obliged.chain(&effect.facts)).all(|side| self.terms.is_comparable(side));
        if is_comparable { Ok(effect) } else { Err(Misuse::Infinite.into()) }
    }

    fn require_finite(&self, mut roots: impl Iterator<Item = Term>) -> Result<(), Misuse> {
        if roots.any(|root| self.terms.may_be_infinite(root)) { Err(Misuse::Infinite) } else { Ok(()) }
    }

    fn unfold(&mut self, term: Term) -> Result<Effect, Refusal> {
        self.require_ordinary([term])?;
        let facts = match self.terms.node(term) {
            Node::Sup(operand) if self.terms.is_comparable(term) => vec![Inequality::at_most(operand, term)],
            Node::Sup(operand) => vec![Inequality::at_most(self.terms.neg(term), self.terms.neg(operand))],
            Node::Iterate(_, _, step) => {
                let (mut start, mut repeats) = (term, Repeats::default());
                while let Node::Iterate(count, earlier, own) = self.terms.node(start)
                    && own == step
                {
                    repeats.counts.push(count.into());
                    start = earlier;
                }
                repeats.counts.sort_unstable();
                Inequality::equal(term, self.terms.repeated(&repeats, start, step, self.budget)?).into()
            }
            _ => {
                let (_, body) = self.terms.sequence(term).ok_or(Misuse::NotFixedPoint)?;
                Inequality::equal(term, self.terms.applied(body, term)).into()
            }
        };
        Ok(Effect { obligations: Vec::new(), facts })
    }

    fn induct(&mut self, moving: &[Term], facts: Vec<Inequality>) -> Result<Effect, Misuse> {
        self.require_ordinary(moving.iter().copied())?;
        let (mut starts, mut current, mut steps, mut clamped) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let count = |terms: &Terms, term| {
            if let Node::Iterate(count, ..) = terms.node(term) { Some(count.to_owned()) } else { None }
        };
        for (position, &term) in moving.iter().enumerate() {
            let (start, body) = self.terms.sequence(term).ok_or(Misuse::NotInStep)?;
            if count(&self.terms, term) != count(&self.terms, moving[0]) {
                return Err(Misuse::NotInStep);
            }
            let mut mover = self.mover(position);
            if matches!(self.terms.node(term), Node::Fixed(FixedPoint::Least | FixedPoint::Greatest, _)) {
                clamped.push(mover);
            } else if self.terms.may_be_infinite(start) || self.terms.may_be_infinite(body) {
                // A step may be ∞ already. A second variable says where.
                let (switch, infinity) =
                    (self.terms.var(&format!("{RESERVED}infinite {position}")), self.terms.infinity());
                let is_infinite = self.terms.less(Term::ZERO, switch);
                mover = self.terms.if_then_else(is_infinite, infinity, mover);
            }
            starts.push(start);
            current.push(mover);
            steps.push(self.terms.applied(body, mover));
        }
        if moving.first().is_some_and(|&first| count(&self.terms, first).is_none()) {
            let subterms = self.outer_subterms(sides(&facts)).into_iter();
            let conditions = subterms.filter(|&term| matches!(self.terms.node(term), Node::Less(..)));
            self.require_ordinary(conditions).map_err(|_| Misuse::NotClosed)?;
        }
        let limits = self.moved(&facts, moving);
        self.require_ordinary(sides(&limits))?;
        let [base, premises, goals] = [starts, current, steps].map(|images| self.moved(&facts, &images));
        Ok(Effect { obligations: vec![Obligation::of(base), Obligation { premises, goals, clamped }], facts: limits })
    }

    fn descend(&mut self, start: Term, fall: Term, facts: Vec<Inequality>) -> Result<Effect, Misuse> {
        let (mover, base) = (self.mover(0), self.moved(&facts, &[start]));
        self.require_ordinary(sides(&base).chain([start, fall]))?;
        if sides(&base).chain([start, fall]).any(|term| self.terms.has_infinity(term)) {
            return Err(Misuse::Infinite);
        }
        let lower = self.terms.sub(mover, fall);
        let mut goals = self.moved(&facts, &[lower]);
        goals.push(Inequality::at_most(Term::ZERO, mover));
        let step = Obligation { premises: facts, ..Obligation::of(goals) };
        Ok(Effect { obligations: vec![Obligation::of(base), step], facts: vec![Inequality::at_most(fall, Term::ZERO)] })
    }

    /// The facts, with `images` for the movers. One within a recursive term stays, and is then refused.
    pub fn moved(&mut self, facts: &[Inequality], images: &[Term]) -> Vec<Inequality> {
        self.moved_within(facts, images, |terms, term| !terms.is_recursion(term))
    }

    pub(super) fn moved_within(
        &mut self,
        facts: &[Inequality],
        images: &[Term],
        enters: fn(&Terms, Term) -> bool,
    ) -> Vec<Inequality> {
        let mut rewriting = Rewriting::default();
        images.iter().enumerate().for_each(|(position, &image)| rewriting.set(self.mover(position), image));
        facts.iter().map(|fact| fact.map(|side| rewriting.apply(&mut self.terms, side, enters))).collect()
    }

    /// The polynomial that a term multiplies 1 by.
    fn scalar(&self, term: Term) -> Result<Polynomial, Misuse> {
        let size = match self.terms.node(term.unsigned()) {
            Node::Zero => Polynomial::default(),
            Node::One => Rational::ONE.into(),
            Node::Scale(factor, Term::ONE) => factor.clone().into(),
            Node::Times(scalar, Term::ONE) => scalar.clone(),
            _ => return Err(Misuse::NotScalar),
        };
        Ok(if term.is_negated() { -&size } else { size })
    }

    fn bound(
        &mut self,
        facts: Vec<Inequality>,
        (factor, rate): (&Rational, Option<Term>),
        sizes: &[Term],
        used: &[Inequality],
    ) -> Result<Effect, Misuse> {
        self.require_ordinary(sides(&facts).chain(sizes.iter().copied()))?;
        self.require_finite(facts.iter().map(|fact| fact.lower).chain(sizes.iter().copied()))?;
        if *factor >= Rational::ONE {
            return Err(Misuse::NoShrinking);
        }
        let shrinking = rate.map_or_else(|| Ok(factor.clone().into()), |rate| self.scalar(rate))?;
        let about_mass = self.facts_about_mass(&facts, used);
        let terms = &mut self.terms;
        let [worst, largest] = [Self::WORST, Self::LARGEST].map(|name| terms.var(name));
        let mut relaxed = |by: Polynomial| -> Vec<_> {
            let slack = terms.times(by, worst);
            facts.iter().map(|fact| Inequality::at_most(fact.lower, terms.add(fact.upper, slack))).collect()
        };
        let (mut premises, mut goals) = (relaxed(Rational::ONE.into()), relaxed(shrinking));
        goals.extend(rate.map(|rate| Inequality::holds(terms.less(rate, Term::ONE))));
        premises.extend(sizes.iter().flat_map(|&it| [it, terms.neg(it)]).map(|it| Inequality::at_most(it, largest)));
        for constant in [worst].into_iter().chain(sizes.first().map(|_| largest)) {
            let mut scaled = Rewriting::default();
            scaled.set(Term::ONE, constant);
            premises.extend(about_mass.iter().map(|fact| fact.map(|side| scaled.apply(terms, side, |_, _| true))));
        }
        Ok(Effect { obligations: vec![Obligation { premises, ..Obligation::of(goals) }], facts })
    }

    /// `0 <= 1`, `<a>1 <= 1` for each action in sight, and those of `used` that have no variable or condition.
    fn facts_about_mass(&mut self, facts: &[Inequality], used: &[Inequality]) -> Vec<Inequality> {
        let subterms = self.outer_subterms(sides(facts.iter().chain(used))).into_iter();
        let actions: Interner<_> =
            subterms.filter_map(|term| Some(self.terms.node(term).expectation()?.0.map(str::to_owned))).collect();
        let masses = actions.iter().map(|action| self.terms.expectation(action.as_deref(), Term::ONE));
        let mut found: Vec<_> = masses.chain([Term::ZERO]).map(|mass| Inequality::at_most(mass, Term::ONE)).collect();
        found.extend(used.iter().filter(|fact| sides([*fact]).all(|side| self.terms.is_about_mass(side))));
        found
    }

    /// The caller makes sure that the lemma has been proved.
    fn cite(&mut self, citation: usize, instance: &Instance) -> Result<Effect, Refusal> {
        let (lemma, budget) = (&self.claim.citations.get(citation).ok_or(Misuse::UnprovedLemma)?.lemma, self.budget);
        self.require_ordinary(instance.variables.iter().map(|&(_, term)| term))?;
        self.require_finite(instance.variables.iter().map(|&(_, term)| term))?;
        let parameters = instance.parameters.iter().map(|(name, term)| Ok((&**name, self.scalar(*term)?)));
        let parameters = parameters.collect::<Result<FxHashMap<_, _>, Misuse>>()?;
        let scalar = |own: &Polynomial| own.substituted(&|name| parameters.get(name).cloned(), budget);
        let variables: FxHashMap<&str, Term> = instance.variables.iter().map(|(name, term)| (&**name, *term)).collect();
        let image = |terms: &mut Terms, variable| {
            let name = lemma.terms().name(variable);
            variables.get(name).copied().unwrap_or_else(|| terms.var(name))
        };
        let (terms, mut copy) = (&mut self.terms, Rewriting::default());
        let copied = copy.copy((lemma.terms(), terms), lemma.sides(), |terms, node, copy| {
            match budget.tick().map(|()| node)? {
                Node::Var(variable) => Ok(Some(image(terms, variable))),
                Node::Iterate(count, start, step) => {
                    let (start, step) = (copy.of(terms, start), copy.of(terms, step));
                    let repeats = instance.counts.iter().find(|(name, _)| name == count);
                    Ok(repeats.map(|(_, repeats)| terms.repeated(repeats, start, step, budget)).transpose()?)
                }
                _ => terms.with_scalars(node, copy, scalar),
            }
        });
        copied.map_err(|error| {
            if let NoInstance::Stopped(stop) = error { stop.into() } else { Refusal::from(Misuse::NotScalar) }
        })?;
        let copied = |stated: &[Inequality]| stated.iter().map(|it| it.map(|side| copy.of(terms, side))).collect();
        let (mut asked, facts): (Vec<_>, Vec<_>) = (copied(lemma.premises()), copied(lemma.goals()));
        for (variable, range) in lemma.variables().into_iter().filter_map(|it| Some((it, lemma.range(it)?))) {
            let (term, [low, high]) =
                (image(terms, variable), [range.low(), range.high()].map(|it| terms.constant(it.clone())));
            asked.extend([Inequality::at_most(low, term), Inequality::at_most(term, high)]);
        }
        for condition in Space::of(lemma).conditions {
            let value = terms.times(scalar(&condition.polynomial)?.ok_or(Misuse::NotScalar)?, Term::ONE);
            asked.push(Inequality::holds(match condition.sign {
                Sign::Positive => terms.less(Term::ZERO, value),
                Sign::NonNegative => terms.at_most(Term::ZERO, value),
                Sign::Zero => terms.equal(Term::ZERO, value),
                Sign::NonZero => terms.differ(Term::ZERO, value),
            }));
        }
        self.require_ordinary(sides(asked.iter().chain(&facts)))?;
        Ok(Effect { obligations: vec![Obligation::of(asked)], facts })
    }
}
