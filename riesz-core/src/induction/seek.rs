//! The search for an argument. Each rule is tried on many guesses at once, and those that fail are dropped until the
//! rest hold together, as in Houdini (Flanagan and Leino, FME 2001).

use std::sync::Arc;

use riesz_tuning::table::induction::{MOST_NESTING, MOST_RATES, SLICES_FOR_A_LEVEL};
use rustc_hash::{FxHashMap, FxHashSet};

use super::assemble::{Move, assemble, stated};
use super::candidates::{Guesser, Level, outer_recursions, replaced, sides};
use super::dispatch::Dispatcher;
use super::samples::{Samples, scalars};
use super::{cite, explain};
use crate::kernel::Certificate;
use crate::kernel::argument::{Effect, Ledger, Obligation, Refusal, Rule};
use crate::limits::Budget;
use crate::number::Rational;
use crate::regions::prove_for_all;
use crate::search::{Proved, Reason};
use crate::solver::LinearOracle;
use crate::term::{Claim, FixedPoint, Inequality, Node, Term};

pub(super) struct InvariantSearch<'a, O> {
    pub dispatcher: Dispatcher<'a, O>,
    pub samples: Samples<'a>,
    pub ledger: Ledger<'a>,
    /// What added each fact after the premises.
    pub moves: Vec<Move>,
    pub level: Level,
    share: Budget,
    /// The deepest horizon that has been needed.
    horizon: u32,
    /// Below 1 by less than any scalar of the claim is from 0 or 1. A worst violation must shrink by this.
    pub factor: Rational,
    /// For a goal, the first induction that failed on it alone: the moving terms, and whether it was the start.
    failures: FxHashMap<[Term; 2], (Vec<Term>, bool)>,
    open: Vec<Inequality>,
    /// The scalars of the claim that lie below 1 for all allowed values, greatest first.
    pub rates: Vec<Term>,
}

impl<'a, O: LinearOracle> InvariantSearch<'a, O> {
    pub fn new(dispatcher: Dispatcher<'a, O>, claim: &'a Claim, instance: &'a Claim) -> Result<Self, Reason> {
        let ledger = Ledger::new(claim, dispatcher.budget)?;
        let mut near_one: Vec<_> = scalars(instance).into_iter().map(|it| it.recip().min(it)).collect();
        for term in ledger.terms.unsigned_subterms(sides(&ledger.facts).chain(sides(&ledger.goals))) {
            if let Node::Fixed(_, body) = ledger.terms.node(term) {
                near_one.extend(ledger.terms.slopes(body).map(|(gain, _)| gain).ok().filter(|gain| !gain.is_one()));
            }
        }
        let margins = near_one.into_iter().filter(Rational::is_positive).map(|it| (Rational::ONE - &it).min(it));
        let factor = Rational::ONE - margins.fold(Rational::new(1, 1024), Rational::min);
        let (samples, open, share) =
            (Samples::new(instance), ledger.goals.clone(), dispatcher.slices(SLICES_FOR_A_LEVEL));
        let (moves, failures) = Default::default();
        let mut invariants = Self {
            dispatcher,
            samples,
            ledger,
            moves,
            level: Level::Goals,
            share,
            horizon: 0,
            factor,
            failures,
            open,
            rates: Vec::new(),
        };
        invariants.rates = invariants.find_rates()?;
        let roots: Vec<_> = sides(&invariants.ledger.facts).chain(sides(&invariants.ledger.goals)).collect();
        invariants.ledger.terms.unsigned_subterms(roots).into_iter().try_for_each(|term| invariants.unfold(term))?;
        Ok(invariants)
    }

    fn find_rates(&mut self) -> Result<Vec<Term>, Reason> {
        let (Some(values), budget) = (self.dispatcher.points().last(), self.dispatcher.budget) else {
            return Ok(Vec::new());
        };
        let mut rates = Vec::new();
        for scalar in riesz_kernel::algebra::scalars(self.ledger.claim).collect::<crate::Interner<_>>() {
            let value = values.scalar(scalar, budget)?.and_then(|it| it.as_constant());
            let Some(value) = value.filter(|it| it.is_positive() && *it < Rational::ONE) else { continue };
            let rate = self.ledger.terms.times(scalar.clone(), Term::ONE);
            let is_below = Obligation::of(vec![Inequality::holds(self.ledger.terms.less(rate, Term::ONE))]);
            rates
                .extend(prove_for_all(&self.ledger.plain(&is_below, &[])?, 0, budget).is_ok().then_some((value, rate)));
        }
        rates.sort_unstable();
        Ok(rates.into_iter().rev().map(|(_, rate)| rate).take(MOST_RATES).collect())
    }

    /// Adds what the definition of a term says of it.
    fn unfold(&mut self, term: Term) -> Result<(), Reason> {
        let terms = &self.ledger.terms;
        match terms.node(term) {
            _ if terms.is_open(term) || self.moves.iter().any(|earlier| earlier.rule == Rule::Unfold(term)) => Ok(()),
            Node::Sup(_) => self.introduce(term),
            Node::Fixed(..) | Node::Least(_) => self.accept(Rule::Unfold(term)),
            Node::Iterate(count, start, step) if matches!(terms.node(start), Node::Iterate(other, _, own) if own == step && other != count) => {
                self.accept(Rule::Unfold(term))
            }
            _ => Ok(()),
        }
    }

    /// Adds the instances of proved lemmas whose premises can be shown.
    fn cite(&mut self, is_proved: impl Fn(&Arc<Claim>) -> bool) -> Result<(), Reason> {
        let citations = self.ledger.claim.citations.iter().enumerate().filter(|(_, it)| is_proved(&it.lemma));
        for (citation, cited) in citations {
            for instance in cite::instances(&mut self.ledger, cited, self.dispatcher.budget)? {
                let rule = Rule::Cite { citation, instance };
                let Some(Effect { obligations, facts }) = self.effect(&rule)? else { continue };
                let asked = &obligations[0].goals;
                if !facts.iter().all(|fact| self.ledger.facts.contains(fact)) && self.establish(asked, 1)?.is_empty() {
                    self.accept(rule)?;
                    self.unfold_new(&facts)?;
                }
            }
        }
        Ok(())
    }

    fn unfold_new(&mut self, facts: &[Inequality]) -> Result<(), Reason> {
        self.ledger.outer_subterms(sides(facts)).into_iter().try_for_each(|term| self.unfold(term))
    }

    pub fn attempt(
        &mut self,
        level: Level,
        is_proved: impl Fn(&Arc<Claim>) -> bool,
    ) -> Result<Option<Certificate>, Reason> {
        self.share = self.dispatcher.slices(SLICES_FOR_A_LEVEL);
        self.dispatcher.set_hasty(level < Level::Wide);
        if level == Level::Wide {
            self.prove_conjectures()?;
            self.open = self.establish(&self.open.clone(), 0)?;
            self.share = self.dispatcher.slices(SLICES_FOR_A_LEVEL);
        }
        self.level = level;
        self.cite(is_proved)?;
        if level == Level::Goals {
            let open = self.open.clone();
            let parts = self.guess(|guesser| open.iter().flat_map(|&goal| guesser.parts(goal)).collect());
            for part in self.plausible(parts)? {
                self.establish(&[part], 1)?;
            }
        }
        if level == Level::Helpers && !self.ledger.claim.premises().is_empty() {
            let masses = self.guess(|guesser| guesser.masses());
            let masses = self.plausible(masses)?;
            self.keep(masses, |facts| Rule::Induct { moving: Vec::new(), facts }, &[])?;
        }
        self.open = self.establish(&self.open.clone(), 0)?;
        if level == Level::Wide || level == Level::Helpers && self.suits_extremes() {
            self.share = self.dispatcher.slices(SLICES_FOR_A_LEVEL);
            self.level = Level::Helpers;
            while let Some(&goal) = self.open.first()
                && self.without_supports(|this| this.look_at_extremes(goal))?
            {
                self.open = self.unproved(&self.open.clone()[1..])?;
            }
            self.level = level;
        }
        self.dispatcher.set_hasty(false);
        if self.open.is_empty() {
            assemble(&mut self.dispatcher, &mut self.ledger, &self.moves, self.horizon)
        } else {
            Ok(None)
        }
    }

    /// Whether to look at extremes before the widest induction. Such a proof covers only finite chains, and a fixed
    /// point seldom needs it if it contracts, or if the claim has no condition.
    fn suits_extremes(&self) -> bool {
        let (terms, has_conditions) = (&self.ledger.terms, self.ledger.claim.has_propositions());
        outer_recursions(&self.ledger, &self.open).into_iter().all(|term| match terms.node(term) {
            Node::Fixed(FixedPoint::Unique, _) => false,
            Node::Fixed(..) | Node::Least(_) => has_conditions,
            _ => true,
        })
    }

    /// In words, where the plainest induction on the first open goal fails.
    pub fn failed_step(&mut self) -> Option<String> {
        let goal = *self.open.first()?;
        let (moving, is_start) = self.failures.get(&[goal.lower, goal.upper])?.clone();
        let fact = *self.guess(|guesser| guesser.invariants(&moving, &[goal])).first()?;
        Some(explain::failure(&mut self.ledger, &moving, fact, is_start))
    }

    fn prove_conjectures(&mut self) -> Result<(), Reason> {
        self.level = Level::Goals;
        let conjectures = self.guess(|guesser| guesser.conjectures());
        for conjecture in self.plausible(conjectures)? {
            self.establish(&[conjecture], 1)?;
        }
        self.level = Level::Helpers;
        Ok(())
    }

    /// Adds facts from which the goals follow, and gives the goals that still do not.
    pub fn establish(&mut self, goals: &[Inequality], nesting: usize) -> Result<Vec<Inequality>, Reason> {
        let (mut open, mut tried) = (self.unproved(goals)?, FxHashSet::default());
        while let Some(goal) = open.iter().copied().find(|&goal| !tried.contains(&goal)) {
            tried.insert(goal);
            let mut is_shown = self.bound_sups(goal, nesting)? || self.bound_finitely(goal, nesting)?;
            for moving in self.guess(|guesser| guesser.ways_to_move(goal)) {
                is_shown = is_shown || self.induct(&moving, goal, &open, nesting)?;
            }
            if is_shown || self.bound(goal, &open)? || self.descend(goal)? {
                // The new facts may be what an earlier goal lacked.
                let rest: Vec<_> = open.into_iter().filter(|&other| other != goal).collect();
                (open, tried) = (self.unproved(&rest)?, FxHashSet::default());
            }
        }
        Ok(open)
    }

    fn induct(
        &mut self,
        moving: &[Term],
        goal: Inequality,
        open: &[Inequality],
        nesting: usize,
    ) -> Result<bool, Reason> {
        let is_about =
            |fact: &&Inequality| outer_recursions(&self.ledger, &[**fact]).iter().any(|it| moving.contains(it));
        let goals: Vec<_> = [goal].iter().chain(open).filter(is_about).copied().collect();
        let mut guesses = self.guess(|guesser| guesser.invariants(moving, &goals));
        let Some(&own) = guesses.first() else { return Ok(false) };
        let (mut early, bodies): (Vec<_>, Vec<_>) =
            moving.iter().filter_map(|&it| self.ledger.terms.sequence(it)).unzip();
        let start = self.ledger.moved(&[own], &early);
        let limits = self.ledger.moved(&guesses, moving);
        let mut has_meaning = limits.iter().map(|&it| sides(&[it]).all(|side| self.ledger.terms.is_comparable(side)));
        guesses.retain(|_| has_meaning.next() == Some(true));
        guesses = self.plausible_at(guesses, moving)?;
        for _ in 0..3 {
            guesses = self.plausible_at(guesses, &early)?;
            early = bodies.iter().zip(early).map(|(&body, term)| self.ledger.terms.applied(body, term)).collect();
        }
        if guesses.first() == Some(&own) && nesting < MOST_NESTING && !outer_recursions(&self.ledger, &start).is_empty()
        {
            self.establish(&start, nesting + 1)?;
        }
        let is_shown = self.keep(guesses, |facts| Rule::Induct { moving: moving.to_vec(), facts }, &[goal])?;
        if !is_shown && nesting == 0 && !self.failures.contains_key(&[goal.lower, goal.upper]) {
            let is_start = !self.unproved(&start)?.is_empty();
            self.failures.insert([goal.lower, goal.upper], (moving.to_vec(), is_start));
        }
        Ok(is_shown)
    }

    fn bound(&mut self, goal: Inequality, open: &[Inequality]) -> Result<bool, Reason> {
        let is_modal = |side| self.ledger.terms.modal_depth(side) > 0 || self.ledger.terms.has_fixed_point(side);
        if !sides(&self.ledger.facts).any(is_modal) {
            return Ok(false);
        }
        let guesses = self.guess(|guesser| guesser.companions(&[&[goal], open].concat()));
        let (mut guesses, factor) = (self.plausible(guesses)?, self.factor.clone());
        guesses.retain(|guess| !self.ledger.terms.may_be_infinite(guess.lower));
        // Sizes matter only where a state can have no successors at all.
        let is_void = |fact: &Inequality| fact.upper == Term::ZERO && self.ledger.terms.is_about_mass(fact.lower);
        let sizes =
            if self.ledger.facts.iter().any(is_void) { self.guess(|it| it.unknowns()) } else { Default::default() };
        let sizes = [sizes.0, sizes.1].concat();
        // A rational factor serves at the points, but seldom for all values of a parameter that contracts.
        let rational = (self.rates.is_empty() || self.level == Level::Wide).then_some(None);
        for rate in self.rates.iter().copied().map(Some).chain(rational).collect::<Vec<_>>() {
            let rule = |facts| Rule::Bound { facts, factor: factor.clone(), sizes: sizes.clone(), rate };
            if self.keep(guesses.clone(), rule, &[goal])? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Tries each variable of the premises as a rank, which the goal's violation could lower for ever.
    fn descend(&mut self, goal: Inequality) -> Result<bool, Reason> {
        if self.level < Level::Helpers {
            return Ok(false);
        }
        let (violation, mover) = (self.ledger.terms.sub(goal.lower, goal.upper), self.ledger.mover(0));
        let falls = [violation, self.ledger.terms.scale(Rational::ONE - &self.factor, violation)];
        let premises = self.ledger.facts[..self.ledger.claim.premises().len()].to_vec();
        for rank in self.guess(|guesser| guesser.unknowns()).1 {
            let carried = replaced(&mut self.ledger.terms, &premises, &[(rank, mover)]).into_iter().zip(&premises);
            let mut guesses: Vec<_> = carried.filter(|(new, old)| new != *old).map(|(new, _)| new).collect();
            if sides(&guesses).any(|side| self.ledger.terms.modal_depth(side) > 0) {
                guesses.retain(|guess| (guess.lower, guess.upper) != (Term::ZERO, mover));
                guesses.push(Inequality::at_most(Term::ZERO, mover));
                for fall in falls {
                    if self.keep(guesses.clone(), |facts| Rule::Descend { start: rank, fall, facts }, &[goal])? {
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }

    /// Finds the guesses that a rule shows together, and accepts it on those if `wanted` then follows.
    fn keep(
        &mut self,
        mut alive: Vec<Inequality>,
        rule: impl Fn(Vec<[Term; 2]>) -> Rule,
        wanted: &[Inequality],
    ) -> Result<bool, Reason> {
        // An obligation that has held does not assume the guesses, unless it is the last.
        let mut settled = 0;
        let facts = loop {
            let Some(Effect { obligations, facts }) = self.effect(&rule(stated(&alive)))?.filter(|_| !alive.is_empty())
            else {
                return Ok(false);
            };
            let holds = self.prove_each(&obligations[settled])?;
            if holds[alive.len()..].contains(&false) {
                return Ok(false);
            }
            let (mut kept, is_last) = (holds.iter(), settled + 1 == obligations.len());
            alive.retain(|_| kept.next() == Some(&true));
            if is_last && !holds.contains(&false) {
                break facts;
            }
            settled += usize::from(!is_last);
        };
        let is_stated = |goal: &Inequality| stated(&facts).contains(&[goal.lower, goal.upper]);
        let follows = Obligation { premises: facts.clone(), ..Obligation::of(wanted.to_vec()) };
        let is_enough = wanted.iter().all(is_stated) || !self.prove_each(&follows)?.contains(&false);
        if is_enough {
            self.accept(rule(stated(&alive)))?;
        }
        Ok(is_enough)
    }

    /// Accepts a rule if all its obligations hold.
    pub fn apply(&mut self, rule: Rule) -> Result<bool, Reason> {
        let Some(Effect { obligations, .. }) = self.effect(&rule)? else { return Ok(false) };
        for obligation in obligations {
            if self.prove_each(&obligation)?.contains(&false) {
                return Ok(false);
            }
        }
        self.accept(rule).map(|()| true)
    }

    /// Adds a fact that is sure to follow from a few others, but whose proof would be dear among all.
    pub fn derive(&mut self, fact: Inequality, uses: Vec<usize>) -> Result<(), Reason> {
        let known = self.moves.len();
        self.accept(Rule::Induct { moving: Vec::new(), facts: stated(&[fact]) })?;
        self.moves[known..].iter_mut().for_each(|own| own.uses = Some(uses.clone()));
        Ok(())
    }

    fn without_supports<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.dispatcher.tries_supports = false;
        let outcome = work(self);
        self.dispatcher.tries_supports = true;
        outcome
    }

    pub fn accept(&mut self, rule: Rule) -> Result<(), Reason> {
        if let Some(Effect { facts, .. }) = self.effect(&rule)? {
            let first = self.ledger.facts.len();
            self.ledger.facts.extend(facts);
            self.moves.push(Move { rule, facts: first..self.ledger.facts.len(), uses: None });
        }
        Ok(())
    }

    /// `None` if the rule does not apply.
    fn effect(&mut self, rule: &Rule) -> Result<Option<Effect>, Reason> {
        match self.ledger.effect(rule, &self.ledger.facts.clone()) {
            Err(Refusal::Stopped(stop)) => Err(stop.into()),
            effect => Ok(effect.ok()),
        }
    }

    /// Which goals of an obligation follow from all facts so far.
    pub fn prove_each(&mut self, obligation: &Obligation) -> Result<Vec<bool>, Reason> {
        if self.share.work_left() == Some(0) || obligation.goals.is_empty() {
            return Ok(self.dispatcher.budget.poll().map(|()| vec![false; obligation.goals.len()])?);
        }
        let plain = self.ledger.plain(obligation, &self.ledger.facts)?;
        let horizon = plain.modal_depth() as u32 + if self.level == Level::Wide { 2 } else { 1 };
        self.horizon = self.horizon.max(horizon);
        Ok(
            match self.dispatcher.prove_each(
                &plain,
                horizon,
                &self.dispatcher.slices(2).portion(self.share.work_left().unwrap_or(u64::MAX)),
            )? {
                Proved::All(_) => vec![true; obligation.goals.len()],
                Proved::Some(holds) => holds,
            },
        )
    }

    pub fn unproved(&mut self, goals: &[Inequality]) -> Result<Vec<Inequality>, Reason> {
        let holds = self.prove_each(&Obligation::of(goals.to_vec()))?;
        Ok(goals.iter().zip(holds).filter(|(_, holds)| !holds).map(|(&goal, _)| goal).collect())
    }

    pub fn guess<T>(&mut self, guess: impl FnOnce(&mut Guesser) -> T) -> T {
        guess(&mut Guesser {
            ledger: &mut self.ledger,
            actions: &self.samples.actions,
            level: self.level,
            factor: &self.factor,
        })
    }

    pub fn plausible(&mut self, guesses: Vec<Inequality>) -> Result<Vec<Inequality>, Reason> {
        self.plausible_at(guesses, &[])
    }

    /// The guesses that the samples bear out, with `images` for the movers.
    fn plausible_at(&mut self, guesses: Vec<Inequality>, images: &[Term]) -> Result<Vec<Inequality>, Reason> {
        let (closed, budget) = (self.ledger.moved(&guesses, images), self.dispatcher.budget);
        let stands = match self.dispatcher.points().last() {
            None => self.samples.bear_out(&self.ledger.terms, &closed, budget)?,
            Some(values) => match values.instance(&Claim::new(self.ledger.terms.clone(), closed), budget)? {
                Some(instance) => self.samples.bear_out(instance.terms(), instance.goals(), budget)?,
                None => vec![true; guesses.len()],
            },
        };
        Ok(guesses.into_iter().zip(stands).filter_map(|(guess, stands)| stands.then_some(guess)).collect())
    }
}
