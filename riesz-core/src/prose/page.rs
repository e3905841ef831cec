//! Writes proofs as lines.

use riesz_kernel::algebra::Sampled;
use riesz_kernel::number::Field;
use riesz_tuning::table::prose::{LONGEST_NAMELESS, LONGEST_QUOTED, WORK};
use rustc_hash::FxHashMap;

use super::chain::{Chain, Step};
use super::facts::Reason;
use super::likeness::{is_rearranged, renaming};
use super::linear::Numbers;
use super::obligation::{Outline, Shown};
use super::statement::{Shape, sentence, shape};
use super::tableau::Proof;
use super::{Line, Link};
use crate::Interner;
use crate::algebra::polynomial;
use crate::limits::Budget;
use crate::regions::prove_for_all;
use crate::syntax::notation::{Dialect, Relation, Writer, latex};
use crate::term::{Claim, Condition, Inequality, Node, Proposition, Sign, Term, Terms};

/// An outline lists so many of the lemmas.
const LEMMAS_IN_OUTLINE: usize = 5;

/// The lines so far, and the numbers of what they state.
pub(super) struct Page<'p, 'a> {
    pub terms: &'p mut Terms,
    pub numbers: &'p Numbers<'a>,
    pub writer: Writer<'p>,
    pub lines: Vec<Line>,
    pub labels: FxHashMap<Reason, usize>,
    pub last_label: usize,
    /// What the multipliers take for granted of the parameters.
    pub provisos: Interner<Condition>,
}

impl<'a> Page<'_, 'a> {
    pub fn say(&mut self, depth: usize, text: impl Into<String>) {
        self.lines.push(Line::Words { depth, text: text.into() });
    }

    pub fn math(&self, text: String) -> String {
        math(&self.writer, text)
    }

    pub fn user_text(&self, text: &str) -> String {
        if self.writer.dialect == Dialect::Latex { latex::escaped_text(text) } else { text.into() }
    }

    pub fn term(&self, term: Term) -> String {
        self.math(self.writer.term(self.terms, term))
    }

    pub fn sentence(&self, statement: Proposition) -> String {
        self.math(sentence(&self.writer, self.terms, statement))
    }

    /// A new number, in brackets.
    pub fn label(&mut self, reason: Reason) -> String {
        self.last_label += 1;
        self.labels.insert(reason, self.last_label);
        format!("({})", self.last_label)
    }

    /// Names each long fixed point and iterate in these terms, and each `sup` that is not among the claim's `own`.
    pub fn give_names(&mut self, roots: Vec<Term>, own: &[Term]) {
        for term in self.terms.unsigned_subterms(roots) {
            if self.writer.is_nameless(self.terms, term) && self.length(&[term]) > LONGEST_NAMELESS {
                self.name(term, &["F", "G", "H"]);
            } else if let (Node::Sup(operand), false) = (self.terms.node(term), own.contains(&term)) {
                if !operand.is_negated()
                    && !self.writer.names.contains_key(&operand)
                    && self.length(&[operand]) > LONGEST_NAMELESS / 4
                {
                    self.name(operand, &["D", "E"]);
                }
                self.name(term, &["C"]);
            }
        }
    }

    fn name(&mut self, term: Term, stems: &[&str]) {
        let name = self.writer.fresh(self.terms, stems);
        let equation = self.math(format!("{} = {}", self.writer.name(&name), self.writer.term(self.terms, term)));
        self.say(0, format!("Let {equation}."));
        self.writer.names.insert(term, name);
    }

    /// As text, so that both dialects say the same.
    fn length(&mut self, terms: &[Term]) -> usize {
        let dialect = std::mem::replace(&mut self.writer.dialect, Dialect::Text);
        let length = terms.iter().map(|&term| self.writer.term(self.terms, term).chars().count()).sum();
        self.writer.dialect = dialect;
        length
    }

    pub fn write(&mut self, depth: usize, shown: &Shown<'a>) {
        for (position, (lemma, proof)) in shown.lemmas.iter().enumerate() {
            let Some(proof) = proof else { continue };
            let (label, statement) = (self.label(Reason::Lemma(position)), self.sentence(lemma.statement));
            self.say(
                depth,
                match lemma.support {
                    None => format!("{label} At every state {statement}:"),
                    Some((face, after)) => {
                        format!(
                            "{label} {}, since at every successor {}, and {statement}:",
                            self.sentence(after),
                            self.sentence(face)
                        )
                    }
                },
            );
            self.proof(depth + 1, proof);
        }
        let has_headings = shown.goals.len() > 1 || shown.lemmas.iter().any(|(_, proof)| proof.is_some());
        for (goal, proof) in &shown.goals {
            match proof {
                Some(Proof::Known(Reason::Evident(_))) => {
                    self.say(depth, format!("{} holds by its range.", self.sentence(*goal)))
                }
                Some(Proof::Known(reason)) => {
                    self.say(depth, format!("{} holds {}.", self.sentence(*goal), self.reason(*reason)))
                }
                Some(proof) if has_headings && proof.chains().len() > 1 => {
                    self.say(depth, format!("For {}:", self.sentence(*goal)));
                    self.proof(depth + 1, proof);
                }
                Some(proof) => {
                    if shown.goals.len() == 1 && has_headings {
                        self.say(depth, "Then");
                    }
                    self.proof(depth + usize::from(shown.goals.len() == 1 && has_headings), proof);
                }
                None => self.outline(depth, *goal, &shown.outline),
            }
        }
    }

    fn outline(&mut self, depth: usize, goal: Proposition, outline: &Outline) {
        self.say(depth, format!("The proof of {} is too long to show. In outline:", self.sentence(goal)));
        let uses: Vec<_> =
            outline.uses.iter().filter_map(|it| self.labels.get(it)).map(|it| format!("({it})")).collect();
        if !uses.is_empty() {
            self.say(depth + 1, format!("It uses {}.", uses.join(", ")));
        }
        for lemma in outline.lemmas.iter().take(LEMMAS_IN_OUTLINE) {
            self.say(
                depth + 1,
                format!("It takes expectations of {}, which holds at every state.", self.sentence(lemma.statement)),
            );
        }
        if let more @ 1.. = outline.lemmas.len().saturating_sub(LEMMAS_IN_OUTLINE) {
            self.say(depth + 1, format!("It does so for {more} more facts."));
        }
        let cases = if outline.cases > 0 { format!(", of which {} split cases", outline.cases) } else { String::new() };
        self.say(depth + 1, format!("The kernel has checked its steps, {} in all{cases}.", outline.steps));
    }

    fn proof(&mut self, depth: usize, proof: &Proof<'a>) {
        match proof {
            Proof::Chain(chain) => self.chain(depth, chain),
            Proof::All(proofs) => proofs.iter().for_each(|proof| self.proof(depth, proof)),
            Proof::Known(reason) => self.say(depth, format!("This holds {}.", self.reason(*reason))),
            Proof::Denied([reason, _]) => self.say(depth, format!("This cannot be, {}.", self.reason(*reason))),
            Proof::Suppose(assumption, proof) => {
                self.say(depth, format!("We may assume {}.", self.sentence(*assumption)));
                self.proof(depth, proof);
            }
            Proof::Cases(Some(reason), cases) if cases.iter().any(|(_, proof)| proof.is_ruled_out()) => {
                let absurd = usize::from(!cases[0].1.is_ruled_out());
                let (this, (other, proof)) = (self.sentence(cases[absurd].0), &cases[1 - absurd]);
                let earlier = cases[absurd].1.reasons().into_iter().find(|it| !matches!(it, Reason::Case(_)));
                let (reason, why) = (self.reason(*reason), self.reason(earlier.unwrap_or(Reason::Case(0))));
                self.say(depth, format!("So {} {reason}, since {this} fails {why}.", self.sentence(*other)));
                self.proof(depth, proof);
            }
            Proof::Cases(reason, cases) => {
                if let Some(reason) = reason {
                    self.say(depth, format!("There are two cases, {}.", self.reason(*reason)));
                }
                let mut starts = Vec::new();
                for (assumption, proof) in cases {
                    starts.push(self.lines.len());
                    self.say(depth, format!("Case {}:", self.sentence(*assumption)));
                    self.proof(depth + 1, proof);
                }
                let (first, second) = self.lines[starts[0]..].split_at(starts[1] - starts[0]);
                if let Some(renaming) = renaming(first, second).filter(|_| second.len() > 1) {
                    let change = |(old, new): &(String, String)| {
                        format!("{} for {}", self.math(new.clone()), self.math(old.clone()))
                    };
                    let changes: Vec<_> = renaming.iter().map(change).collect();
                    self.lines.truncate(starts[1]);
                    self.say(
                        depth,
                        format!("Case {}: likewise, with {}.", self.sentence(cases[1].0), changes.join(" and ")),
                    );
                }
            }
        }
    }

    fn chain(&mut self, depth: usize, chain: &Chain<'a>) {
        let text = |page: &Self, term| page.writer.side(page.terms, term);
        let (start, end, mut steps) = (text(self, chain.start), text(self, chain.end), Vec::new());
        let equal = |term| Link { relation: "=", term, reason: String::new() };
        steps.extend(
            Some(text(self, chain.expanded)).filter(|it| *it != start && !is_rearranged(it, &start)).map(equal),
        );
        steps.extend(chain.steps.iter().map(|step| self.link(step, chain)));
        match steps.last_mut() {
            Some(last) if last.term == end || is_rearranged(&last.term, &end) => last.term = end,
            _ => steps.push(equal(end)),
        }
        self.lines.push(Line::Chain { depth, start, steps });
        if let Some(reason) = chain.against {
            self.say(depth, format!("This cannot be, {}.", self.reason(reason)));
        }
    }

    fn link(&mut self, step: &Step<'a>, chain: &Chain<'a>) -> Link {
        let is_strict = step.relation == Relation::Less && chain.must_be_strict;
        for (_, weight) in &step.uses {
            let [above, below] = weight.parts().map(|part| polynomial(self.numbers.space, &part));
            let sign = if is_strict { Sign::Positive } else { Sign::NonNegative };
            self.provisos.insert(Condition { polynomial: below, sign: Sign::Positive });
            self.provisos.extend((step.relation != Relation::Equal).then_some(Condition { polynomial: above, sign }));
        }
        let is_short = self.length(&step.origin) <= LONGEST_QUOTED;
        let scalar = |weight: &Sampled| self.math(self.writer.scalar(&self.numbers.scalar(&weight.abs())));
        let word =
            |word: &super::linear::Word| self.math(word.iter().map(|it| self.writer.modality(it.as_deref())).collect());
        let [lower, upper] = step.origin;
        let is_whole = [chain.start, step.term] == step.origin;
        let mut reason = match (step.reason, self.terms.node(lower), self.terms.node(upper)) {
            (Reason::Case(_), ..) if is_short && !is_whole => {
                format!("as {}", self.math(self.writer.comparison(self.terms, lower, step.relation, upper)))
            }
            (Reason::Evident(_), Node::Meet(..), _) if is_whole || !is_short => "a minimum is at most each side".into(),
            (Reason::Evident(_), _, Node::Join(..)) if (is_whole || !is_short) && lower != Term::ZERO => {
                "a maximum is at least each side".into()
            }
            (Reason::Evident(it), ..) if is_whole && !self.is_about_mass(it) => "by its range".into(),
            (reason, ..) => self.reason(reason),
        };
        match &step.uses[..] {
            [(_, weight)] if step.reason == Reason::Arithmetic => {
                let condition = Condition {
                    polynomial: self.numbers.scalar(weight),
                    sign: if is_strict { Sign::Positive } else { Sign::NonNegative },
                };
                let is_evident = condition.polynomial.as_constant().is_some();
                reason = if is_evident {
                    String::new()
                } else {
                    format!("as {}", self.math(self.writer.condition(&condition)))
                };
            }
            [(own, weight)] => {
                reason += &if own.is_empty() {
                    String::new()
                } else if own.len() > 3 {
                    " under expectations".into()
                } else {
                    format!(" under {}", word(own))
                };
                reason += &if weight.abs().is_one() { String::new() } else { format!(", times {}", scalar(weight)) };
            }
            uses if uses.iter().all(|(word, _)| word.is_empty()) => {}
            uses if uses.len() <= 3 => {
                let places: Vec<_> = uses
                    .iter()
                    .map(|(own, _)| if own.is_empty() { "here".into() } else { format!("under {}", word(own)) })
                    .collect();
                reason += &format!(", {}", places.join(" and "));
            }
            uses => reason += &format!(", {} times under expectations", uses.len()),
        }
        let relation = if step.relation == Relation::Less && !is_strict { Relation::AtMost } else { step.relation };
        Link { relation: self.writer.relation(relation), term: self.writer.side(self.terms, step.term), reason }
    }

    fn reason(&self, reason: Reason) -> String {
        match reason {
            Reason::Earlier(_) | Reason::Lemma(_) => format!("by ({})", self.labels.get(&reason).unwrap_or(&0)),
            Reason::Supplied(words) => words.into(),
            Reason::Case(_) => "by assumption".into(),
            Reason::Evident(statement) if self.is_about_mass(statement) => "as probabilities sum to at most 1".into(),
            Reason::Evident(statement) => format!("as {}", self.sentence(statement)),
            Reason::Arithmetic => "by arithmetic".into(),
        }
    }

    fn is_about_mass(&self, statement: Proposition) -> bool {
        matches!(shape(self.terms, statement), Shape::Compare(mass, _, Term::ONE) if matches!(self.terms.node(mass).expectation(), Some((_, Term::ONE))))
    }

    /// Says which values of the parameters the chains leave to the kernel, if there are any.
    pub fn state_provisos(&mut self, budget: &Budget) -> bool {
        let is_open = |Condition { polynomial, sign }: &&Condition| {
            let mut terms = Terms::new();
            let value = terms.times(polynomial.clone(), Term::ONE);
            let holds =
                if *sign == Sign::Positive { terms.less(Term::ZERO, value) } else { terms.at_most(Term::ZERO, value) };
            let claim =
                Claim::new(terms, [Inequality::holds(holds)]).with_conditions(self.numbers.space.conditions.clone());
            claim.is_parametric() && prove_for_all(&claim, 0, &budget.portion(WORK)).is_err()
        };
        let open: Vec<_> =
            self.provisos.iter().filter(is_open).map(|it| self.math(self.writer.condition(it))).collect();
        if !open.is_empty() {
            self.say(
                0,
                format!("These steps are for {}. The kernel has checked the other values too.", open.join(" and ")),
            );
        }
        !open.is_empty()
    }
}

pub(super) fn math(writer: &Writer, text: String) -> String {
    if writer.dialect == Dialect::Latex { format!("${text}$") } else { text }
}
