//! The search on a claim with parameters, at one sample point, and the region in which its evidence stands.
//!
//! The region comes from checking the finished proof or state, not from the way that led there, so regions are large and few.

use riesz_kernel::algebra::Space;
use riesz_simplex::Simplex;

use super::features::Features;
use super::premises::add_expected_premises;
use super::realise::realisations;
use super::shared::Answer;
use super::stack::{Buffers, QuestionStack};
use super::states::{State, StateId, States, holds_with, variable_value};
use super::support::add_supports;
use super::verdict::Reason;
use crate::Interner;
use crate::algebra::{Point, Poly, Region, Sample, Sampled};
use crate::kernel::normal::{Action, Meaning, Normal};
use crate::kernel::regions::Leaf;
use crate::kernel::{self, Rejection};
use crate::limits::{Budget, Stop};
use crate::model::Chain;
use crate::number::{Field, Rational};
use crate::term::form::{Atom, Form};
use crate::term::{Claim, Polynomial};

/// What became of a claim at the sample.
pub(crate) enum Outcome<'a> {
    /// It is valid throughout a region that holds the sample.
    Proved(Region),
    Refuted(Region, Refutation<'a>),
    /// What search found does not pass its check. Only premises with `<>` should lead to this.
    Unsettled,
}

/// States, of which one breaks the claim.
pub(crate) struct Refutation<'a> {
    states: States<Sampled<'a>>,
    root: StateId,
}

/// A proof at one point, with the premises used down to `horizon`, whose numbers are quotients of polynomials.
pub(crate) fn prove_at(
    claim: &Claim,
    space: &Space,
    point: &[Rational],
    horizon: u32,
    budget: &Budget,
) -> Result<Option<Leaf>, Reason> {
    let sign = |poly: &Poly| poly.sign_at(point, budget);
    let free = budget.memory_left();
    let leaf = Sample::with(&sign, budget, |sample| {
        let normal = &match Normal::over(claim, &|scalar| space.number(scalar, sample), budget) {
            Err(Rejection::Parametric | Rejection::Recursive) => return Ok(None),
            normal => normal?,
        };
        let (features, oracle) = (&Features::new(normal), Simplex::default());
        let mut questions = QuestionStack::new(&oracle, Buffers::default());
        // A fixed mass would bring in signs that hold only near the point.
        questions.shared.frees_mass = true;
        add_expected_premises(&mut questions, (normal, features), budget)?;
        let mut proofs = questions.prove_each(normal, features, (horizon, u64::MAX), budget)?;
        if proofs.contains(&None) && features.is_discontinuous {
            for action in normal.actions() {
                match add_supports(&mut questions, (normal, features, action), horizon, budget) {
                    Ok(()) | Err(Reason::Conditions) => questions.shared.forget_states(false),
                    Err(reason) => return Err(reason),
                }
            }
            proofs = questions.prove_each(normal, features, (horizon, u64::MAX), budget)?;
        }
        let Some(proofs) = proofs.into_iter().collect() else { return Ok(None) };
        let ((forms, steps, goals), mut numbers) = (questions.shared.log.cut(proofs, false), Interner::default());
        let mut position = |number: &Sampled| numbers.insert_full(number.parts()).0 as u32;
        let forms = forms.iter().map(|form| form.iter().map(|(atom, it)| (*atom, position(it))).collect()).collect();
        let steps = steps.iter().map(|step| step.with_numbers(|it| Some(position(it)))).collect::<Option<_>>();
        Ok(steps.map(|steps| Leaf {
            point: point.to_vec(),
            numbers: numbers.into_iter().collect(),
            forms,
            steps,
            goals,
        }))
    });
    budget.release_to(free);
    leaf?
}

/// A claim over the numbers of a sample. If it has conditions it has no `<>`.
pub(crate) struct SampledClaim<'a> {
    pub normal: Normal<Sampled<'a>>,
    features: Features,
    sample: &'a Sample<'a>,
    /// Where the same coefficients vanish, so that the claim has this normal form.
    region: Region,
    budget: &'a Budget,
}

impl<'a> SampledClaim<'a> {
    pub fn new(
        claim: &Claim,
        poly: impl Fn(&Polynomial) -> Poly,
        sample: &'a Sample<'a>,
        budget: &'a Budget,
    ) -> Result<Self, Rejection> {
        let mut region = Region::default();
        let normal =
            sample.noting(&mut region, || Normal::over(claim, &|it| Some(sample.number(poly(it))), budget))??;
        Ok(Self { features: Features::new(&normal), normal, sample, region, budget })
    }

    pub fn has_modal_premise(&self) -> bool {
        self.features.has_modal_premise()
    }

    pub fn decide(&self) -> Result<Outcome<'a>, Reason> {
        let Self { normal, features, budget, .. } = self;
        let (oracle, mut steps) = (Simplex::default(), Vec::new());
        let mut questions = QuestionStack::new(&oracle, Buffers::default());
        // Finitely many states give finitely many regions. But a condition may fail near a limit at which it holds.
        questions.shared.frees_mass = !features.has_conditions;
        // Such premises may forbid every state near a limit.
        questions.shared.shuns_limits = features.has_modal_premise();
        for &goal in normal.goals() {
            let goal = questions.shared.log.stated(normal, goal);
            match questions.ask(normal, features, &[goal], normal.claim().modal_depth() as u32, budget) {
                Ok(Answer::Proved(step)) => steps.push(step),
                Ok(Answer::Refuted(root)) => {
                    let mut states = questions.shared.states;
                    let region = self.region_of_failure(&mut states, root)?;
                    return Ok(
                        region.map_or(Outcome::Unsettled, |it| Outcome::Refuted(it, Refutation { states, root }))
                    );
                }
                Err(Reason::Conditions) => return Ok(Outcome::Unsettled),
                Err(reason) => return Err(reason),
            }
        }
        let ((forms, steps, goals), mut region) = (questions.shared.log.cut(steps, false), self.region.clone());
        self.sample.noting(&mut region, || kernel::check_steps(normal, (&forms, &steps, &goals), budget))??;
        Ok(Outcome::Proved(region))
    }

    /// The region in which a chain is a countermodel, if it is one at the sample. It lists the claim's variables.
    pub fn region_of_chain(&self, chain: &Chain) -> Result<Option<Region>, Stop> {
        let column = |name: &str| chain.variables.iter().position(|listed| listed == name);
        let variables: Vec<_> =
            self.normal.variables().filter_map(|(atom, name)| Some((atom, column(name)?))).collect();
        let mut states = States::default();
        for state in &chain.states {
            let values = variables.iter().map(|&(atom, column)| (atom, state.values[column].clone().into())).collect();
            let moves = state.next.iter().filter(|(_, chance)| chance.is_positive());
            let successors = moves.map(|(next, chance)| (Action(0), StateId(*next as u32), chance.clone().into()));
            states.push(
                State { mass: Sampled::ONE, values, successors: successors.collect(), anchor: None },
                &self.features,
            );
        }
        self.region_of_failure(&mut states, StateId(0))
    }

    /// The states as a chain at a rational point. With each further attempt it comes nearer to any limits among them.
    pub fn chain_at(&self, refutation: &Refutation, point: &Point, attempt: usize) -> Result<Chain, Stop> {
        let at = |number: &Sampled| {
            let [above, below] = number.parts().map(|part| point.rational(&part, self.budget));
            Ok::<_, Stop>(
                above?.zip(below?).filter(|(_, below)| !below.is_zero()).map_or(Rational::ZERO, |(a, b)| a / b),
            )
        };
        let form_at =
            |form: &Form<Sampled>| form.iter().map(|(atom, it)| Ok((*atom, at(it)?))).collect::<Result<_, Stop>>();
        let mut states = States::default();
        for state in (0..refutation.states.count() as u32).map(|id| refutation.states.get(StateId(id))) {
            let mut successors = Vec::new();
            for (action, next, weight) in &state.successors {
                successors.extend(Some((*action, *next, at(weight)?)).filter(|(.., weight)| weight.is_positive()));
            }
            let (mass, anchor) =
                (at(&state.mass)?.max(Rational::ZERO), state.anchor.as_deref().map(form_at).transpose()?);
            states.push(State { mass, values: form_at(&state.values)?, successors, anchor }, &self.features);
        }
        let attempts = realisations(&states, refutation.root, &self.normal, &self.features, self.budget);
        let (mut chain, claim) = (attempts.take(attempt + 1).last().ok_or(Stop::Digits)??.chain, self.normal.claim());
        for (column, name) in chain.variables.iter().enumerate() {
            if let Some(range) = claim.terms().find_variable(name).and_then(|variable| claim.range(variable)) {
                chain
                    .states
                    .iter_mut()
                    .for_each(|state| state.values[column] = range.clamp(state.values[column].clone()));
            }
        }
        Ok(chain)
    }

    fn region_of_failure(&self, states: &mut States<Sampled<'a>>, root: StateId) -> Result<Option<Region>, Stop> {
        let mut region = self.region.clone();
        states.forget_values();
        Ok(self.sample.noting(&mut region, || self.breaks(states, root))??.then_some(region))
    }

    /// Whether the states from `root` on make a countermodel, or a limit of countermodels.
    fn breaks(&self, states: &mut States<Sampled<'a>>, root: StateId) -> Result<bool, Stop> {
        let Self { normal, features, budget, .. } = self;
        // Without constants the masses are chosen later, so that none grows.
        let givens = &normal.givens()[usize::from(!features.has_constants)..];
        let (mut reached, mut visited) = (Interner::from_iter([root]), 0);
        while let Some(&id) = reached.get_index(visited) {
            visited += 1;
            let state = states.get(id);
            reached.extend(state.successors.iter().map(|&(_, next, _)| next));
            let has_mass = match state.mass.sign() {
                sign if sign.is_eq() && features.needs_anchors() => self.is_approached(state),
                sign => sign.is_ge(),
            };
            if !has_mass || state.successors.iter().any(|(.., weight)| weight.is_negative()) {
                return Ok(false);
            }
            for given in givens {
                if !holds_with(*given, states.value(id, normal.form(given.form()), normal, features, budget)?.sign()) {
                    return Ok(false);
                }
            }
        }
        for goal in normal.goals() {
            if !holds_with(*goal, states.value(root, normal.form(goal.form()), normal, features, budget)?.sign()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the premises and ranges hold at a limit plus every small multiple of its anchor.
    ///
    /// There each atom is `a + b*ε`, and such pairs are ordered by `a` first.
    fn is_approached(&self, state: &State<Sampled<'a>>) -> bool {
        let Self { normal, features, .. } = self;
        let Some(anchor) = state.anchor.as_ref().filter(|_| !features.has_modal_premise() && !features.has_conditions)
        else {
            return false;
        };
        let givens = || normal.givens()[1..].iter().map(|given| normal.form(given.form()));
        let mut needed: std::collections::BTreeSet<Atom> = givens().flatten().map(|&(atom, _)| atom).collect();
        let mut order = Vec::new();
        while let Some(atom) = needed.pop_last() {
            order.push(atom);
            if let Some(Meaning::Max(a, b)) = normal.meaning(atom) {
                needed.extend(normal.form(a).iter().chain(normal.form(b)).map(|&(atom, _)| atom));
            }
        }
        let mut pairs = vec![[Sampled::ZERO; 2]; normal.atom_count()];
        let value = |form: &Form<Sampled<'a>>, pairs: &[[Sampled<'a>; 2]]| {
            [0, 1].map(|part| {
                form.iter().fold(Sampled::ZERO, |sum, (atom, it)| sum + &it.times(&pairs[atom.index()][part]))
            })
        };
        for atom in order.into_iter().rev() {
            pairs[atom.index()] = match normal.meaning(atom) {
                Some(Meaning::Max(a, b)) => value(normal.form(a), &pairs).max(value(normal.form(b), &pairs)),
                Some(Meaning::Var(_)) => [(&state.values, Sampled::ZERO), (anchor, Sampled::ONE)]
                    .map(|(values, mass)| variable_value(values, atom, &mass, features)),
                _ => [Sampled::ZERO, Sampled::ONE],
            };
        }
        givens().all(|given| value(given, &pairs) >= [Sampled::ZERO; 2])
    }
}
