//! The link between HR and GA: a weight or scalar `n` is `n` copies, and `Γ ⊢ Δ` is `⊢ Δ, -Γ`.

use super::Tracer;
use super::identity::Identities;
use super::root_of;
use crate::calculus::builder::{Ascent, Builder, replaced};
use crate::calculus::outline::read::Reader;
use crate::calculus::outline::replay::replay;
use crate::calculus::{Error, Inapplicable, instance};
use crate::kernel::SAME_RELEASE;
use crate::kernel::derivation::{Checked, Entry, GaRule, Rule, Sequent, premises_of};
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::{Node, Rewriting, Term, Terms};

/// A GA derivation without cuts of the same root, in which `n.A` is `n` copies of `A`, and `nA` is `A + ... + A`.
///
/// The root must have whole weights and scalars, and neither 1 nor `<>`. The steps above it may have anything.
pub fn to_ga(derivation: &Checked, budget: &Budget) -> Result<Checked<GaRule>, Error> {
    Tracer::default().to_ga(derivation, budget)
}

impl Tracer<'_> {
    /// As [`to_ga`].
    pub fn to_ga(self, derivation: &Checked, budget: &Budget) -> Result<Checked<GaRule>, Error> {
        let used: Vec<_> = derivation.root().flat_map(Sequent::entries).collect();
        if let Some(entry) = used.iter().find(|entry| !entry.weight.is_integer()) {
            return Err(Inapplicable::FractionForGa(entry.weight.clone()).into());
        }
        for term in derivation.terms().unsigned_subterms(used.iter().map(|entry| entry.term)) {
            match derivation.terms().node(term) {
                Node::One => return Err(Inapplicable::ModalForGa("constant 1").into()),
                Node::Dia(_) => return Err(Inapplicable::ModalForGa("<>").into()),
                Node::Scale(factor, _) if !factor.is_integer() => {
                    return Err(Inapplicable::FractionForGa(factor.clone()).into());
                }
                _ => {}
            }
        }
        // Without CAN and T, every weight above the root is whole too, and every term is a subterm of the root.
        let mut reader = Reader::new(derivation, self, budget);
        let outline = reader.read_root()?;
        let plain = replay(&mut reader.outlines, outline, &root_of(derivation), false)?;

        let (mut terms, mut images) = (Terms::new(), Rewriting::default());
        images.copy((plain.terms(), &mut terms), used.iter().map(|entry| entry.term), |terms, node, images| {
            let Node::Scale(factor, operand) = node else { return Ok(None) };
            let operand = images.of(terms, operand);
            let sum = count_to(&(factor - Rational::ONE)).try_fold(operand, |sum, _| {
                budget.charge(64);
                budget.tick().map(|()| terms.add(sum, operand))
            });
            sum.map(Some)
        })?;
        let mut writer = GaWriter { builder: Builder::new(budget), terms: &terms, images, source: &plain };
        let mut places = Vec::new();
        for position in 0..plain.steps().len() {
            let step =
                writer.translate(position, &places).map_err(|error| error.at_size(writer.builder.step_count()))?;
            places.push(step);
        }
        let root: Vec<_> = plain.root().map(|sequent| writer.unweighted(sequent)).collect();
        writer.builder.finish(terms.clone(), places[places.len() - 1], &root)
    }
}

/// `0, 1, ..., count - 1`, however large `count` is.
fn count_to(count: &Rational) -> impl Iterator<Item = Rational> + use<> {
    let count = count.clone();
    std::iter::successors(Some(Rational::ZERO), |last| Some(last + Rational::ONE)).take_while(move |next| *next < count)
}

fn copies_of(count: &Rational, term: Term) -> Sequent {
    Sequent::from_iter([Entry { weight: Rational::ONE, term, copies: count.clone() }])
}

struct GaWriter<'a> {
    builder: Builder<'a, GaRule>,
    terms: &'a Terms,
    images: Rewriting,
    source: &'a Checked,
}

impl GaWriter<'_> {
    fn unweighted(&self, sequent: &Sequent) -> Sequent {
        let copies = |entry: &Entry| Entry {
            weight: Rational::ONE,
            term: self.images.of(self.terms, entry.term),
            copies: entry.total(),
        };
        sequent.entries().iter().map(copies).collect()
    }

    fn image(&mut self, sequent: usize) -> usize {
        self.builder.intern(self.unweighted(self.source.sequent(sequent)))
    }

    fn translate(&mut self, position: usize, places: &[usize]) -> Result<usize, Error> {
        let step = &self.source.steps()[position];
        let premises: Vec<_> = step.premises.iter().map(|&premise| places[premise]).collect();
        let goal = step.conclusion.iter().map(|&sequent| self.image(sequent)).collect();
        let structural = [(Rule::Init, GaRule::Init), (Rule::W, GaRule::W), (Rule::C, GaRule::C), (Rule::S, GaRule::S)];
        if let Some(&(_, rule)) = structural.iter().find(|(rule, _)| *rule == step.rule) {
            return Ok(self.builder.push(rule, &premises, goal));
        }
        let active = instance(self.source, position, self.builder.budget)?;
        let part = self.source.sequent(active.below[0]).beyond(self.source.sequent(active.above[0][0]));
        let Some(principal) = part.entries().first().map(|entry| entry.term) else { return Ok(premises[0]) };
        let (mut term, count) = (self.images.of(self.terms, principal), part.total(principal));
        let (mut ascent, mut below) = (Ascent::new(goal), self.image(active.below[0]));
        match self.source.terms().node(principal) {
            Node::Zero => _ = self.unfold(&mut ascent, GaRule::ZeroRight, below, term, &count)?,
            Node::Add(..) => _ = self.unfold(&mut ascent, GaRule::PlusRight, below, term, &count)?,
            Node::Scale(factor, _) => {
                for _ in count_to(&(factor - Rational::ONE)) {
                    below = self.unfold(&mut ascent, GaRule::PlusRight, below, term, &count)?;
                    term = self.terms.node(term).operands().next().unwrap_or(term);
                }
            }
            Node::Join(..) => self.join(&mut ascent, below, term, &count)?,
            Node::Meet(..) => return Ok(self.meet(&ascent.goal, below, term, &count, &premises)?),
            _ => {
                let (context, pairs) = (self.image(active.above[0][0]), self.pairs(term.unsigned(), &count));
                return Ok(self.builder.mix_in(premises[0], context, pairs)?);
            }
        }
        Ok(self.builder.descend(ascent, premises[0]))
    }

    /// The active sequents above a logical rule on one copy of `term`.
    fn above(&mut self, below: usize, term: Term) -> Vec<usize> {
        let above = premises_of(self.terms, self.builder.sequent(below), &copies_of(&Rational::ONE, term));
        above.into_iter().flatten().map(|sequent| self.builder.intern(sequent)).collect()
    }

    fn unfold(
        &mut self,
        ascent: &mut Ascent<GaRule>,
        rule: GaRule,
        below: usize,
        term: Term,
        count: &Rational,
    ) -> Result<usize, Stop> {
        count_to(count).try_fold(below, |below, _| {
            let above = self.above(below, term);
            ascent.apply(rule, &[below], &above, self.builder.budget)?;
            Ok(above[0])
        })
    }

    /// Takes apart the copies one by one, and weakens away each sequent that gets both operands.
    fn join(&mut self, ascent: &mut Ascent<GaRule>, below: usize, term: Term, count: &Rational) -> Result<(), Stop> {
        let (budget, halves) = (self.builder.budget, self.above(below, term));
        ascent.apply(GaRule::JoinRight, &[below], &halves, budget)?;
        for (side, mut below) in halves.into_iter().enumerate() {
            for _ in count_to(&(count - Rational::ONE)) {
                let above = self.above(below, term);
                ascent.apply(GaRule::JoinRight, &[below], &above, budget)?;
                ascent.apply(GaRule::W, &[above[1 - side]], &[], budget)?;
                below = above[side];
            }
        }
        Ok(())
    }

    /// Taking apart `n` copies one by one needs every blend of the operands. And `n` times the blend with `k` of the
    /// second operand is `n - k` times the first premise mixed with `k` times the second.
    fn meet(
        &mut self,
        goal: &[usize],
        below: usize,
        term: Term,
        count: &Rational,
        premises: &[usize],
    ) -> Result<usize, Stop> {
        let (side, operands) = (replaced(goal, &[below], &[]), self.terms.node(term).operands().collect::<Vec<_>>());
        let rest = self.builder.sequent(below).beyond(&copies_of(count, term));
        let blend = |whole: &Rational, second: &Rational| {
            let first = count - whole - second;
            rest.plus(&copies_of(whole, term))
                .plus(&copies_of(&first, operands[0]))
                .plus(&copies_of(second, operands[1]))
        };
        let mut row = vec![premises[0]];
        for second in count_to(count).skip(1) {
            let pure = |side: usize| rest.plus(&copies_of(count, operands[side]));
            let first = self.multiple(&side, premises[0], &pure(0), &(count - &second));
            let other = self.multiple(&side, premises[1], &pure(1), &second);
            let blend = self.builder.intern(blend(&Rational::ZERO, &second));
            let mut ascent = Ascent::new(replaced(&side, &[], &[blend]));
            self.builder.repeat(&mut ascent, blend, count)?;
            let mixed = self.builder.push(GaRule::M, &[first, other], ascent.goal.clone());
            row.push(self.builder.descend(ascent, mixed));
        }
        row.push(premises[1]);
        for whole in count_to(count) {
            let mut next = Vec::new();
            for (pair, second) in row.windows(2).zip(count_to(count)) {
                self.builder.budget.tick()?;
                let sequent = self.builder.intern(blend(&(&whole + Rational::ONE), &second));
                next.push(self.builder.push(GaRule::MeetRight, pair, replaced(&side, &[], &[sequent])));
            }
            row = next;
        }
        Ok(row[0])
    }

    /// From `step`, which ends in `side | sequent`, derives the same with `count` copies of the sequent's entries.
    fn multiple(&mut self, side: &[usize], step: usize, sequent: &Sequent, count: &Rational) -> usize {
        let count = count.to_big().to_integer();
        let mut sum = (step, sequent.clone());
        let mut mix = |first: &(usize, Sequent), second: (usize, &Sequent)| {
            let whole = first.1.plus(second.1);
            let goal = replaced(side, &[], &[self.builder.intern(whole.clone())]);
            (self.builder.push(GaRule::M, &[first.0, second.0], goal), whole)
        };
        for digit in (0..count.bits().saturating_sub(1)).rev() {
            sum = mix(&sum, (sum.0, &sum.1));
            if count.bit(digit) {
                sum = mix(&sum, (step, sequent));
            }
        }
        sum.0
    }

    /// Derives `count` copies of `x, -x`.
    fn pairs(&mut self, variable: Term, count: &Rational) -> usize {
        let axiom = Sequent::from_iter([(Rational::MINUS_ONE, variable), (Rational::ONE, variable)]);
        let pair = Sequent::from_iter([(Rational::ONE, variable), (Rational::ONE, self.terms.neg(variable))]);
        let axiom = self.builder.conclude(GaRule::Id, &[], axiom);
        let step = self.builder.conclude(GaRule::NegRight, &[axiom], pair.clone());
        self.multiple(&[], step, &pair, count)
    }
}

/// The HR derivation that has `⊢ Δ, -Γ` for each `Γ ⊢ Δ`, with all weights 1.
pub fn from_ga(derivation: &Checked<GaRule>, budget: &Budget) -> Result<Checked, Error> {
    let terms = derivation.terms();
    let right = |entry: &Entry| Entry {
        weight: Rational::ONE,
        term: terms.neg_if(entry.weight.is_negative(), entry.term),
        copies: entry.copies.clone(),
    };
    let one_sided = |sequent: &Sequent| sequent.entries().iter().map(right).collect::<Sequent>();
    let (mut builder, mut identities) = (Builder::new(budget), Identities::new(terms, Tracer::default(), budget));
    let mut places: Vec<usize> = Vec::new();
    for step in derivation.steps() {
        budget.tick().map_err(|stop| builder.outgrown(stop))?;
        let premises: Vec<_> = step.premises.iter().map(|&premise| places[premise]).collect();
        let first = derivation.sequent(step.conclusion[0]);
        let rule = match step.rule {
            GaRule::Id => {
                places.push(identities.derive(&mut builder, first.entries()[0].term, &one_sided(first))?);
                continue;
            }
            GaRule::NegLeft | GaRule::NegRight => {
                places.push(premises[0]);
                continue;
            }
            GaRule::Init => Rule::Init,
            GaRule::W => Rule::W,
            GaRule::C => Rule::C,
            GaRule::S => Rule::S,
            GaRule::M => Rule::M,
            GaRule::ZeroLeft | GaRule::ZeroRight => Rule::Zero,
            GaRule::PlusLeft | GaRule::PlusRight => Rule::Plus,
            GaRule::JoinRight | GaRule::MeetLeft => Rule::Join,
            GaRule::MeetRight | GaRule::JoinLeft => Rule::Meet,
            GaRule::Cut => Rule::Cut,
            _ => unreachable!("{SAME_RELEASE}"),
        };
        let conclusion = step.conclusion.iter().map(|&at| builder.intern(one_sided(derivation.sequent(at)))).collect();
        places.push(builder.push(rule, &premises, conclusion));
    }
    let root: Vec<_> = derivation.root().map(one_sided).collect();
    super::expand_cuts(builder.finish(terms.clone(), places[places.len() - 1], &root)?, budget)
}
