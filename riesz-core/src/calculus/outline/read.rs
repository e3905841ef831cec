//! From a derivation to its outline, eliminating each M and CAN on the way down from the leaves.

use super::shift::{self, Attempt, Shifter, Shifts};
use super::trace::Tracer;
use super::{DerivationOutline, Outlines, SequentForm};
use crate::calculus::memo::{Memo, Pause};
use crate::calculus::{Error, conclusion, instance};
use crate::kernel::derivation::{Checked, Entry, Rule, Sequent};
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::{Node, Term};

/// Reads the steps of one derivation, each at most once.
pub(crate) struct Reader<'a> {
    pub outlines: Outlines<'a>,
    shifts: Shifts,
    derivation: &'a Checked,
    done: Memo<usize, DerivationOutline>,
}

impl<'a> Reader<'a> {
    pub fn new(derivation: &'a Checked, tracer: Tracer<'a>, budget: &'a Budget) -> Self {
        let outlines = Outlines::traced(derivation.terms(), tracer, budget);
        Self { outlines, shifts: Shifts::default(), derivation, done: Memo::default() }
    }

    /// An outline of some of the sequents in which a step ends.
    pub fn read(&mut self, step: usize) -> Result<DerivationOutline, Error> {
        let mut done = std::mem::take(&mut self.done);
        let outline = done.solve(step, self.outlines.budget, |done, &step| {
            let source = self.source_of(step).map_err(Pause::Fails)?;
            let premises = self.derivation.steps()[source].premises.iter().map(|&premise| done.get(premise));
            self.read_step(step, source, &premises.collect::<Result<Vec<_>, _>>()?).map_err(Pause::Fails)
        });
        self.done = done;
        outline.map_err(|error: Error| error.at_size(self.outlines.count()))
    }

    pub fn read_root(&mut self) -> Result<DerivationOutline, Error> {
        self.read(self.derivation.steps().len() - 1)
    }

    fn form(&mut self, sequent: usize) -> Result<SequentForm, Stop> {
        self.outlines.forms.of_sequent(self.derivation.sequent(sequent))
    }

    /// The step whose premises `step` is read from: the M before a CAN on the same sequent, and else `step` itself.
    fn source_of(&self, step: usize) -> Result<usize, Error> {
        let (steps, active) = (self.derivation.steps(), |step| instance(self.derivation, step, self.outlines.budget));
        Ok(match *steps[step].premises {
            [mix]
                if (steps[step].rule, steps[mix].rule) == (Rule::Can, Rule::M)
                    && active(step)?.above[0] == active(mix)?.below =>
            {
                mix
            }
            _ => step,
        })
    }

    fn read_step(
        &mut self,
        step: usize,
        source: usize,
        premises: &[DerivationOutline],
    ) -> Result<DerivationOutline, Error> {
        let (derivation, rule) = (self.derivation, self.derivation.steps()[step].rule);
        match rule {
            Rule::Init => return Ok(self.outlines.axiom(&SequentForm::default())),
            Rule::W | Rule::C | Rule::T | Rule::Id | Rule::Zero | Rule::Plus | Rule::Times => return Ok(premises[0]),
            _ => {}
        }
        let active = instance(derivation, step, self.outlines.budget)?;
        let above =
            if source == step { active.above } else { instance(derivation, source, self.outlines.budget)?.above };
        let (below, first) = (derivation.sequent(active.below[0]), derivation.sequent(above[0][0]));
        let form = self.form(active.below[0])?;
        self.report(step, source, &above, below);
        Ok(match (rule, premises) {
            (Rule::S, _) => {
                let parts = [form, self.form(active.below[1])?];
                self.outlines.sum(&parts, premises[0])
            }
            (Rule::Dia, _) => self.outlines.dia(&form, premises[0]),
            (Rule::Join | Rule::Meet, _) => {
                let part = below.beyond(first);
                let Some(atom) = part.entries().first().map(|entry| entry.term) else { return Ok(premises[0]) };
                match *premises {
                    [first, second] => self.outlines.meet(&form, atom, &part.total(atom), [first, second])?,
                    _ => self.outlines.join(&form, atom, &part.total(atom), premises[0])?,
                }
            }
            (Rule::One, _) => {
                // What `one` adds beyond a balanced pair is an axiom, mixed in.
                let before = self.form(above[0][0])?;
                let surplus = SequentForm::atom(Term::ONE).scaled(&(form.weight(Term::ONE) - before.weight(Term::ONE)));
                let axiom = self.outlines.axiom(&surplus);
                self.run(|it| it.mix(premises[0], &before, axiom, &surplus))?
            }
            (_, &[premise]) => {
                let (before, (term, amount)) = (self.form(above[0][0])?, cancelled(&first.beyond(below)));
                self.run(|it| it.cancel(premise, &before, term, &amount))?
            }
            _ => {
                let sides = [(premises[0], self.form(above[0][0])?), (premises[1], self.form(above[1][0])?)];
                let (term, amount) = cancelled(&first.plus(derivation.sequent(above[1][0])).beyond(below));
                self.run(|it| it.mix_and_cancel(&sides, term, &amount))?
            }
        })
    }

    /// Says that an M or a CAN is about to go. `above` and `below` are the active sequents.
    fn report(&self, step: usize, source: usize, above: &[Vec<usize>], below: &Sequent) {
        let (derivation, rule) = (self.derivation, self.derivation.steps()[step].rule);
        let Some(trace) = self.outlines.trace.as_ref().filter(|_| matches!(rule, Rule::M | Rule::Can | Rule::Cut))
        else {
            return;
        };
        let whole = above.iter().fold(Sequent::default(), |sum, active| sum.plus(derivation.sequent(active[0])));
        let (term, _) = cancelled(&whole.beyond(below));
        let case = match (rule, above.len()) {
            (Rule::M, _) => format!("eliminate {}", trace.rule(rule)),
            (_, 1) => format!("eliminate {} on {}", trace.rule(rule), trace.term(term)),
            _ => {
                let [cut, mix, can] = [Rule::Cut, Rule::M, Rule::Can].map(|rule| trace.rule(rule));
                format!("eliminate {mix} and {can} on {} together, as a {cut}", trace.term(term))
            }
        };
        let terms = derivation.terms();
        let is_linear = |&term: &Term| !matches!(terms.node(term), Node::Join(..) | Node::Meet(..) | Node::Dia(_));
        let is_easy = rule != Rule::M && terms.unsigned_subterms([term]).iter().all(is_linear);
        let remark = if is_easy { "; the pair goes by other weights at the leaves" } else { "" };
        let sequents = |&at: &usize| conclusion(derivation, at);
        let given: Vec<_> = derivation.steps()[source].premises.iter().map(sequents).collect();
        trace.report(0, case + remark, &given, &sequents(&step));
    }

    pub fn run(&mut self, goal: impl FnMut(&mut Shifter<'_, '_>) -> Attempt) -> Result<DerivationOutline, Stop> {
        shift::run(&mut self.outlines, &mut self.shifts, goal)
    }
}

/// The term whose pair these entries are, and the weight of each half.
fn cancelled(entries: &Sequent) -> (Term, Rational) {
    let term = entries.entries().first().map_or(Term::ZERO, |entry| entry.term);
    (term, entries.entries().iter().map(Entry::total).sum::<Rational>() / Rational::from(2))
}
