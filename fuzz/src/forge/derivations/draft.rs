//! A step with its premises, in a form that is easy to change.

use arbitrary::{Result, Unstructured};
use riesz_core::generate::derivation::{Fragment, small_term};
use riesz_core::kernel::derivation::{Calculus, Derivation, Entry, Sequent};
use riesz_core::model::System;
use riesz_core::number::Rational;
use riesz_core::syntax::display;
use riesz_core::term::{Node, Parameter, Polynomial, Term, Terms};

use crate::dice::Dice;
use crate::stock::varied;

#[derive(Clone)]
pub struct Item {
    pub weight: Rational,
    /// With real weights, a further factor of the weight.
    pub guise: Option<Polynomial>,
    /// With real weights, what is stored as the weight. It should be 1.
    pub stored: Rational,
    pub copies: Rational,
    pub term: Term,
}

#[derive(Clone, Default)]
pub struct Hypersequent(pub Vec<Vec<Item>>);

pub struct Draft {
    pub terms: Terms,
    /// The conclusion is last. In each, the active sequents come first.
    pub steps: Vec<Hypersequent>,
    /// `Group` stands for GA, whose weights are 1 and -1 and whose terms have no scalars.
    pub fragment: Fragment,
    pub is_real: bool,
    /// Whether the rule allows no side sequents.
    pub is_alone: bool,
}

impl Item {
    pub fn new(weight: Rational, term: Term) -> Self {
        Self { weight, guise: None, stored: Rational::ONE, copies: Rational::ONE, term }
    }

    pub fn of(&self, term: Term) -> Self {
        Self { term, ..self.clone() }
    }
}

impl Hypersequent {
    pub fn sequents(&self, terms: &mut Terms, is_real: bool) -> Vec<Sequent> {
        let mut entry = |Item { weight, guise, stored, copies, term }: &Item| {
            let (weight, term) = match guise {
                _ if !is_real => (weight.clone(), *term),
                None => (stored.clone(), terms.scale(weight.clone(), *term)),
                Some(guise) => (stored.clone(), terms.times(guise * &weight.clone().into(), *term)),
            };
            Entry { weight, term, copies: copies.clone() }
        };
        self.0.iter().map(|items| items.iter().map(&mut entry).collect()).collect()
    }
}

/// `a*sqrt(4) + b*sqrt(9) + c`, with this value.
pub fn surd(u: &mut Unstructured, value: i32) -> Polynomial {
    let [a, b] = [(); 2].map(|()| u.pick(&[1, -1, 0, 2, -3]));
    let part =
        |factor: i32, square: i32| &Polynomial::from(Parameter::Root(square.into())) * &Rational::from(factor).into();
    &(&part(a, 4) + &part(b, 9)) + &Rational::from(value - 2 * a - 3 * b).into()
}

impl Draft {
    pub fn term(&mut self, u: &mut Unstructured) -> Result<Term> {
        let size = u.pick(&[1, 1, 1, 2, 3]);
        let term = small_term(u, &mut self.terms, self.fragment, size, 1)?;
        let has_scalar =
            self.terms.subterms([term]).into_iter().any(|it| matches!(self.terms.node(it), Node::Scale(..)));
        Ok(if self.fragment == Fragment::Group && has_scalar { self.terms.var("x") } else { term })
    }

    pub fn weight(&self, u: &mut Unstructured) -> Rational {
        u.halves(if self.fragment == Fragment::Group { &[2, -2] } else { &[2, 2, 4, 1] })
    }

    pub fn item(&mut self, u: &mut Unstructured) -> Result<Item> {
        Ok(Item { copies: u.pick(&[1, 1, 1, 2]).into(), ..Item::new(self.weight(u), self.term(u)?) })
    }

    pub fn items(&mut self, u: &mut Unstructured) -> Result<Vec<Item>> {
        (0..u.below(3)).map(|_| self.item(u)).collect()
    }

    /// Adds to every sequent a weight, a number of copies or a symbol that the calculus lacks, or else a side
    /// sequent that the rule forbids. Gives whether it did.
    pub fn leave_calculus(&mut self, u: &mut Unstructured, is_ga: bool) -> bool {
        let (x, terms) = (self.terms.var("w"), &mut self.terms);
        let (mut item, mut foreign) = (Item::new(Rational::ONE, x), vec![terms.act("a", x), terms.less(x, x).term()]);
        if !self.is_real {
            foreign.extend([terms.scale(Rational::ZERO, x), terms.times(Parameter::Root(4.into()).into(), x)]);
        }
        if is_ga {
            foreign.extend([Term::ONE, terms.dia(x), terms.scale(2.into(), x)]);
        }
        match u.below(5) {
            4 if self.is_alone => {
                self.steps.iter_mut().for_each(|step| step.0.push(vec![item.clone()]));
                return true;
            }
            1 if self.is_real && u.one_in(2) => item.stored = u.halves(&[4, -2]),
            0 => item.copies = u.halves(&[1, -2]),
            1 if self.is_real => item.guise = Some(u.pick(&[0, -1])).map(|value| surd(u, value)),
            1 => item.weight = u.halves(if is_ga { &[4, 0] } else { &[0, -2] }),
            _ => item.term = terms.add(x, u.pick(&foreign)),
        }
        // The kernel reads a negative rational as a positive weight on the negation.
        let is_foreign = item.guise.as_ref().is_none_or(|guise| guise.as_constant().is_none());
        let last = self.steps.len() - 1;
        self.steps[if u.one_in(2) { last } else { 0 }..]
            .iter_mut()
            .flat_map(|step| &mut step.0)
            .for_each(|it| it.push(item.clone()));
        is_foreign
    }

    pub fn spoil(&mut self, u: &mut Unstructured) -> Result<()> {
        let (count, mut item) = (self.steps.len(), self.item(u)?);
        if self.fragment == Fragment::Modal && u.one_in(2) {
            item.term = self.terms.neg_if(!u.one_in(4), Term::ONE);
        }
        let (step, choice) = (u.below(count), u.below(22));
        let place = u.below(self.steps[step].0.len());
        let (sequents, terms) = (&mut self.steps[step].0, &mut self.terms);
        let (items, at) = (&mut sequents[place], u.below(4));
        let at = items.len().saturating_sub(1 + at % items.len().max(1));
        match (choice, items.get_mut(at)) {
            (0, Some(_)) => drop(items.remove(at)),
            (1, Some(old)) if self.is_real => old.guise = Some(u.pick(&[2, 0, -1])).map(|value| surd(u, value)),
            (1 | 2, Some(old)) => old.weight *= u.halves(&[4, 1, -2]),
            (3, Some(old)) => old.copies += Rational::ONE,
            (4..=6, Some(old)) => old.term = varied(terms, u, old.term),
            (7, _) => items.iter_mut().for_each(|old| old.term = terms.neg(old.term)),
            (8, _) => drop(sequents.remove(place)),
            (9, _) => sequents.push(vec![item]),
            (10, _) => sequents[place] = sequents[0].clone(),
            (11, _) if count > 1 => drop(self.steps.remove(u.below(count - 1))),
            (12, _) if count > 2 => self.steps[step % 2] = self.steps[1 - step % 2].clone(),
            // In every sequent, or beside them all, which most rules allow.
            (13 | 14, _) => self.steps.iter_mut().for_each(|step| step.0[0].push(item.clone())),
            (15, _) => self.steps.iter_mut().for_each(|step| step.0.push(vec![item.clone()])),
            // A side sequent that always holds, where the others have one that may not.
            (17 | 18, _) => {
                self.steps.iter_mut().for_each(|step| step.0.push(vec![item.clone()]));
                self.steps[step].0.last_mut().into_iter().for_each(Vec::clear);
            }
            (16, _) if !self.is_real => {
                self.steps.iter_mut().flat_map(|step| &mut step.0).flatten().for_each(|old| old.weight = -&old.weight);
            }
            (16, _) => {
                let guise = Some(surd(u, -1));
                self.steps
                    .iter_mut()
                    .flat_map(|step| &mut step.0)
                    .flatten()
                    .for_each(|old| old.guise.clone_from(&guise));
            }
            _ => items.push(item),
        }
        Ok(())
    }
}

pub fn written<R: Calculus>(derivation: &Derivation<R>, system: &System) -> String {
    let entry = |it: &Entry| format!("{} of {}.({})", it.copies, it.weight, display(derivation.terms(), it.term));
    let sequent = |&at: &usize| {
        format!("|- {}", derivation.sequent(at).entries().iter().map(entry).collect::<Vec<_>>().join(", "))
    };
    let steps = derivation.steps().iter().map(|step| {
        let conclusion = step.conclusion.iter().map(sequent).collect::<Vec<_>>().join(" ; ");
        format!("{conclusion} by {} {:?}\n", step.rule.name(), step.premises)
    });
    steps.chain([format!("# All steps but the last are open. The chain: {}", serde_json::json!(system))]).collect()
}
