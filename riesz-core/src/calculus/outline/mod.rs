//! Outlines: derivations without CAN or M, up to the bookkeeping that three of the paper's lemmas make harmless.
//!
//! - A hypersequent is a set, and holds only the sequents that its proof uses. This leaves out W and C.
//! - A sequent is known by its [`SequentForm`], which leaves out `zero`, `plus`, `times`, `id` and `one`.
//! - Forms that are positive multiples of one another are the same [`Ray`], which leaves out T.
//!
//! What remains is the choices that matter: S with its multipliers, `join`, `meet` and `dia`. [`read`] turns a
//! derivation into an outline, and [`replay`] turns an outline into a derivation of any hypersequent with the same
//! rays. Working on outlines keeps steps shared that differ only in their bookkeeping.

mod form;
pub(crate) mod read;
pub(crate) mod replay;
pub(crate) mod shift;
pub(crate) mod trace;

use std::rc::Rc;

pub(crate) use form::{Forms, SequentForm};
use rustc_hash::FxHashMap;
use trace::{Trace, Tracer};

use crate::Interner;
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::{Term, Terms};

/// A form up to a positive factor. Its own form has whole weights without a common factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Ray(usize);

/// A handle to an outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct DerivationOutline(usize);

/// The part of a ray that `join` or `meet` takes apart.
#[derive(Clone, Debug)]
pub(crate) struct Principal {
    pub ray: Ray,
    pub atom: Term,
    pub amount: Rational,
}

/// The last rule of an outline.
#[derive(Clone, Debug)]
pub(crate) enum Move {
    /// The ray is a constant that is not negative.
    Axiom(Ray),
    /// The premise holds the sum of these rays, with their positive multipliers.
    Sum(Vec<(Ray, Rational)>, DerivationOutline),
    Join(Principal, DerivationOutline),
    Meet(Principal, [DerivationOutline; 2]),
    Dia(Ray, DerivationOutline),
}

struct Stored {
    last: Move,
    /// Sorted, and never empty.
    conclusion: Rc<[Ray]>,
    /// The moves that it would have as a tree, which only guides choices.
    size: u64,
}

/// A table of outlines.
///
/// Each constructor takes outlines of subsets of its rule's premises, and gives one of a subset of its conclusion. So
/// it skips a rule that the premise makes no use of, and prefers an outline that the table already has.
pub(crate) struct Outlines<'a> {
    pub forms: Forms<'a>,
    pub budget: &'a Budget,
    pub trace: Option<Trace<'a>>,
    rays: Interner<Rc<SequentForm>>,
    stored: Vec<Stored>,
    by_conclusion: FxHashMap<Rc<[Ray]>, DerivationOutline>,
    by_last_ray: FxHashMap<Ray, Vec<DerivationOutline>>,
}

/// How many outlines with the same last ray are searched for one to reuse.
const REUSE_WINDOW: usize = 32;

impl<'a> Outlines<'a> {
    pub fn new(terms: &'a Terms, budget: &'a Budget) -> Self {
        let (forms, rays, stored) = (Forms::new(terms, budget), Interner::default(), Vec::new());
        let (by_conclusion, by_last_ray) = Default::default();
        Self { forms, budget, trace: None, rays, stored, by_conclusion, by_last_ray }
    }

    pub fn traced(terms: &'a Terms, tracer: Tracer<'a>, budget: &'a Budget) -> Self {
        Self { trace: tracer.over(terms), ..Self::new(terms, budget) }
    }

    pub fn count(&self) -> usize {
        self.stored.len()
    }

    /// The ray of a form, and the factor by which the form exceeds the ray's own.
    pub fn locate(&mut self, form: &SequentForm) -> (Ray, Rational) {
        let factor = form.content();
        let own = if factor.is_one() { form } else { &form.scaled(&factor.recip()) };
        let position = self.rays.get_index_of(own).unwrap_or_else(|| {
            self.budget.charge(64 + own.bytes());
            self.rays.insert_full(Rc::new(own.clone())).0
        });
        (Ray(position), factor)
    }

    pub fn ray(&mut self, form: &SequentForm) -> Ray {
        self.locate(form).0
    }

    pub fn form(&self, ray: Ray) -> Rc<SequentForm> {
        self.rays[ray.0].clone()
    }

    pub fn last(&self, outline: DerivationOutline) -> &Move {
        &self.stored[outline.0].last
    }

    pub fn conclusion(&self, outline: DerivationOutline) -> Rc<[Ray]> {
        self.stored[outline.0].conclusion.clone()
    }

    pub fn size(&self, outline: DerivationOutline) -> u64 {
        self.stored[outline.0].size
    }

    pub fn holds(&self, outline: DerivationOutline, ray: Ray) -> bool {
        self.stored[outline.0].conclusion.binary_search(&ray).is_ok()
    }

    pub fn holds_form(&mut self, outline: DerivationOutline, form: &SequentForm) -> bool {
        let ray = self.ray(form);
        self.holds(outline, ray)
    }

    /// The sum of rays with multipliers.
    pub fn total(&self, parts: &[(Ray, Rational)]) -> SequentForm {
        parts.iter().fold(SequentForm::default(), |sum, (ray, multiplier)| sum.plus(multiplier, &self.rays[ray.0]))
    }

    /// The best known outline of some of these sorted rays.
    pub fn known(&mut self, rays: &[Ray]) -> Option<DerivationOutline> {
        if let Some(&ray) = rays.iter().find(|ray| self.rays[ray.0].is_axiom()) {
            return Some(self.axiom_of(ray));
        }
        let recent = |ray| self.by_last_ray.get(ray).into_iter().flat_map(|list| list.iter().rev().take(REUSE_WINDOW));
        let fits = |outline: &DerivationOutline| {
            self.stored[outline.0].conclusion.iter().all(|ray| rays.binary_search(ray).is_ok())
        };
        let cost = |outline: &DerivationOutline| (self.stored[outline.0].conclusion.len(), self.size(*outline));
        self.by_conclusion
            .get(rays)
            .into_iter()
            .chain(rays.iter().flat_map(recent))
            .copied()
            .filter(fits)
            .min_by_key(cost)
    }

    fn store(&mut self, last: Move, conclusion: Vec<Ray>, size: u64) -> DerivationOutline {
        let outline = DerivationOutline(self.stored.len());
        self.budget.charge(256 + 8 * conclusion.len());
        self.by_last_ray.entry(conclusion[conclusion.len() - 1]).or_default().push(outline);
        let conclusion: Rc<[Ray]> = conclusion.into();
        self.by_conclusion.insert(conclusion.clone(), outline);
        self.stored.push(Stored { last, conclusion, size });
        outline
    }

    /// Adds a move whose premises each give up the listed rays, and whose conclusion gains `below`.
    fn add(
        &mut self,
        last: Move,
        premises: &[(DerivationOutline, &[Ray])],
        below: impl IntoIterator<Item = Ray>,
    ) -> DerivationOutline {
        let mut conclusion: Vec<Ray> = below.into_iter().collect();
        let mut size = 1u64;
        for (premise, above) in premises {
            conclusion.extend(self.stored[premise.0].conclusion.iter().filter(|ray| !above.contains(ray)));
            size = size.saturating_add(self.size(*premise));
        }
        conclusion.sort();
        conclusion.dedup();
        match self.known(&conclusion) {
            Some(old) if self.stored[old.0].conclusion.len() < conclusion.len() || self.size(old) <= size => old,
            _ => self.store(last, conclusion, size),
        }
    }

    fn axiom_of(&mut self, ray: Ray) -> DerivationOutline {
        let stored = self.by_conclusion.get([ray].as_slice()).copied();
        stored.unwrap_or_else(|| self.store(Move::Axiom(ray), vec![ray], 1))
    }

    /// The outline of a form that [is an axiom](SequentForm::is_axiom).
    pub fn axiom(&mut self, form: &SequentForm) -> DerivationOutline {
        let ray = self.ray(form);
        self.axiom_of(ray)
    }

    /// S, on any number of forms.
    pub fn sum(&mut self, forms: &[SequentForm], mut premise: DerivationOutline) -> DerivationOutline {
        let mut parts: Vec<_> = forms.iter().map(|form| self.locate(form)).collect();
        let (whole, factor) = self.locate(&self.total(&parts));
        if !self.holds(premise, whole) {
            return premise;
        }
        // Two sums in a row are one: the multipliers of the λ-lemma gather here.
        if let Move::Sum(earlier, above) = self.last(premise).clone()
            && let Some((_, multiplier)) = earlier.iter().find(|(ray, _)| *ray == whole)
            && !self.holds(above, whole)
        {
            let ratio = multiplier / factor;
            parts.iter_mut().for_each(|(_, multiplier)| *multiplier *= &ratio);
            parts.extend(earlier.iter().filter(|(ray, _)| *ray != whole).cloned());
            premise = above;
        }
        parts.sort_by_key(|(ray, _)| *ray);
        parts.dedup_by(|later, earlier| {
            if later.0 == earlier.0 {
                earlier.1 += &later.1;
            }
            later.0 == earlier.0
        });
        if parts.len() == 1 {
            return premise;
        }
        let (whole, below) = (self.ray(&self.total(&parts)), parts.iter().map(|(ray, _)| *ray).collect::<Vec<_>>());
        self.add(Move::Sum(parts, premise), &[(premise, &[whole])], below)
    }

    fn principal(&mut self, form: &SequentForm, atom: Term, amount: &Rational) -> Result<(Principal, [Ray; 2]), Stop> {
        let (ray, factor) = self.locate(form);
        let above = self.forms.branches(form, atom, amount)?.map(|branch| self.ray(&branch));
        Ok((Principal { ray, atom, amount: amount / factor }, above))
    }

    /// `join` on `amount` of a maximum in `form`.
    pub fn join(
        &mut self,
        form: &SequentForm,
        atom: Term,
        amount: &Rational,
        premise: DerivationOutline,
    ) -> Result<DerivationOutline, Stop> {
        let (principal, above) = self.principal(form, atom, amount)?;
        if !above.iter().any(|&ray| self.holds(premise, ray)) {
            return Ok(premise);
        }
        let below = [principal.ray];
        Ok(self.add(Move::Join(principal, premise), &[(premise, &above)], below))
    }

    /// `meet` on `amount` of a minimum in `form`.
    pub fn meet(
        &mut self,
        form: &SequentForm,
        atom: Term,
        amount: &Rational,
        premises: [DerivationOutline; 2],
    ) -> Result<DerivationOutline, Stop> {
        let (principal, above) = self.principal(form, atom, amount)?;
        if let Some(side) = (0..2).find(|&side| !self.holds(premises[side], above[side])) {
            return Ok(premises[side]);
        }
        let below = [principal.ray];
        Ok(self.add(Move::Meet(principal, premises), &[(premises[0], &above[..1]), (premises[1], &above[1..])], below))
    }

    /// `dia`, from an outline of the form [unboxed](Forms::unboxed).
    pub fn dia(&mut self, form: &SequentForm, premise: DerivationOutline) -> DerivationOutline {
        let (ray, above) = (self.ray(form), self.conclusion(premise));
        self.add(Move::Dia(ray, premise), &[(premise, &above)], [ray])
    }
}
