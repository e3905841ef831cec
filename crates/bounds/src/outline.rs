//! Whether a claim suits this method, and its proof without the moves.

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::term::form::Atom;
use riesz_kernel::verdict::Certificate;
use riesz_kernel::verdict::certificate::{Literal, Step};
use riesz_kernel::verdict::normal::{Meaning, Normal, ONE};
use riesz_kernel::verdict::ranges::{Arithmetic, Proof};
use riesz_tuning::Method;
use riesz_tuning::table::bounds::{
    FEWEST_MAXIMA, LONG_SUM, MOST_COMBINATIONS, MOST_DEPTHS_IF_NARROW, MOST_VARIABLES_TO_CUT, WIDE,
};
use rustc_hash::FxHashSet;

use super::ends::{self, Ends};

pub(super) struct Outline {
    /// The number of coefficients in the sides of all maxima.
    pub entries: usize,
    /// Whether clause learning would find its pivots dear.
    pub is_wide: bool,
    ends: Ends,
}

impl Outline {
    /// `None` for a claim of another kind.
    pub fn new(normal: &Normal, budget: &Budget) -> Result<Option<Self>, Stop> {
        let (mut maxima, mut kinks, mut entries, mut longest, mut variables) = (0, 0, 0, 0, 0);
        for atom in (2..normal.atom_count() as u32).map(Atom) {
            match normal.meaning(atom) {
                Some(Meaning::Max(a, b)) => {
                    let length = normal.form(a).len() + normal.form(b).len();
                    (maxima, entries, longest) = (maxima + 1, entries + length, length.max(longest));
                    // A long sum that is shared counts as the maximum of itself, but leaves a linear program linear.
                    kinks += usize::from(a != b);
                }
                Some(Meaning::Var(_)) => variables += 1,
                Some(Meaning::Any(_)) => {}
                _ => return Ok(None),
            }
        }
        let may_be_bounded = normal.claim().has_propositions() || normal.givens().len() > 1;
        if kinks < FEWEST_MAXIMA || !may_be_bounded || normal.claim().modal_depth() > 0 || !Method::Bounds.is_on() {
            return Ok(None);
        }
        let is_wide = entries >= WIDE * maxima || variables <= MOST_VARIABLES_TO_CUT && longest >= LONG_SUM;
        if !is_wide && summed_depths(normal) > MOST_DEPTHS_IF_NARROW {
            return Ok(None);
        }
        let statements = normal.goals().iter().map(|&goal| Statement::new(normal, goal));
        let Some(statements) = statements.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let lacks_ends = |it: &Statement| it.ends < 2 * variables;
        let ends = if is_wide && statements.iter().any(lacks_ends) { ends::derive(normal, budget)? } else { None };
        let is_bounded = ends.is_some() || statements.iter().all(|it| !lacks_ends(it) || it.has_options);
        Ok(is_bounded.then(|| Self { entries, is_wide, ends: ends.unwrap_or_default() }))
    }

    /// The steps for the ends, and a `ranges` step without moves for each goal.
    pub fn certificate(&self, normal: &Normal) -> Certificate {
        let Ends { mut forms, mut steps, proved } = self.ends.clone();
        let first = steps.len() as u32;
        for (goal, stated) in (0..).zip(normal.goals()) {
            let literal = Literal::new(forms.push(normal.form(stated.form())), stated.is_flipped(), stated.is_strict());
            let (givens, ends) = ((0..normal.givens().len() as u32).collect(), proved.clone());
            let proof = Proof { goal, literal, givens, ends, arithmetic: Arithmetic::Plain, moves: Vec::new() };
            steps.push(Step::Ranges(proof.into()));
        }
        Certificate { forms, goals: (first..steps.len() as u32).collect(), steps, argument: None, cases: Vec::new() }
    }
}

/// What the givens and the negation of a goal say outright.
struct Statement {
    /// How many ends of ranges they state.
    ends: usize,
    /// Whether they hold a disjunction, whose options may state the others.
    has_options: bool,
}

impl Statement {
    /// `None` if there are too many ways to meet the disjunctions.
    fn new(normal: &Normal, goal: Literal) -> Option<Self> {
        let mut pending: Vec<_> = normal.givens().iter().copied().chain([!goal]).collect();
        let (mut opened, mut ends, mut combinations) = (FxHashSet::default(), FxHashSet::default(), 1usize);
        while let Some(literal) = pending.pop() {
            let ([(atom, slope)] | [(ONE, _), (atom, slope)]) = normal.form(literal.form()) else { continue };
            match normal.meaning(*atom) {
                Some(Meaning::Any(_)) if !opened.insert(literal) => {}
                Some(Meaning::Any(all)) if literal.is_flipped() => {
                    pending.extend(normal.options(all).iter().map(|&it| !it));
                }
                Some(Meaning::Any(any)) => combinations = combinations.saturating_mul(normal.options(any).len()),
                Some(Meaning::Var(_)) => _ = ends.insert((*atom, slope.is_positive() == literal.is_flipped())),
                _ => {}
            }
            if combinations > MOST_COMBINATIONS {
                return None;
            }
        }
        Some(Self { ends: ends.len(), has_options: combinations > 1 })
    }
}

/// How deep each maximum is nested, summed over all. Bounding one goes back through those beneath it.
fn summed_depths(normal: &Normal) -> usize {
    let mut depths = Vec::with_capacity(normal.atom_count());
    for atom in (0..normal.atom_count() as u32).map(Atom) {
        let beneath = |side| normal.form(side).iter().map(|(atom, _)| depths[atom.index()]).max().unwrap_or(0);
        depths.push(if let Some(Meaning::Max(a, b)) = normal.meaning(atom) {
            1 + beneath(a).max(beneath(b))
        } else {
            0
        });
    }
    depths.into_iter().fold(0, usize::saturating_add)
}
