//! One step of HMR, of HMR over real weights or of GA, from open premises, and changed in one place.
//!
//! If the kernel accepts it, its conclusion must hold wherever its premises do. For `dia` they must hold at all states.

mod draft;
mod instances;

use arbitrary::{Result, Unstructured};
use draft::{Draft, Hypersequent};
use riesz_core::kernel::derivation::{Calculus, Derivation, GaRule, Rule};
use riesz_core::limits::Budget;
use riesz_core::number::Rational;
use riesz_core::term::{Condition, Sign, Terms};
use riesz_kernel::derivation::RealRule;

use crate::dice::Dice;
use crate::harness::{Trial, unsound};
use crate::reference::Reference;
use crate::stock::Language;

/// What a calculus needs beside a checked shape. `None` if the kernel rejects that.
type SideConditions<R> = fn(&Derivation<R>, &[usize], &Budget) -> Option<Vec<(usize, Condition)>>;

#[derive(Clone, Copy, PartialEq)]
enum Slip {
    None,
    Changed,
    /// Its weights do not balance, or it takes two terms apart as if they were one.
    Askew,
    OtherRule,
    /// It holds what the calculus does not have.
    Foreign,
    /// It is its own premise.
    Circular,
}

const SLIPS: [Slip; 12] = {
    use Slip::*;
    [None, None, Changed, Changed, Changed, Changed, Changed, Changed, Changed, OtherRule, Foreign, Circular]
};

/// One step takes less time than libFuzzer spends on an input.
const STEPS_PER_INPUT: usize = 3;

pub fn hmr(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    (0..STEPS_PER_INPUT).try_for_each(|_| {
        let (rule, slip) = (any_rule(u), u.pick(&SLIPS));
        let (draft, slip) = instance(u, rule, slip, false)?;
        forge(u, trial, (rule, draft, slip), |_, _, _| Some(Vec::new()))
    })
}

pub fn real(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    (0..STEPS_PER_INPUT).try_for_each(|_| {
        let (rule, slip) = (any_rule(u), u.pick(&SLIPS));
        let (draft, slip) = instance(u, rule, slip, true)?;
        forge(u, trial, (RealRule(rule), draft, slip), |it, open, budget| it.side_conditions(open, budget).ok())
    })
}

pub fn ga(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    (0..STEPS_PER_INPUT).try_for_each(|_| {
        let (rule, slip) = (u.pick(GaRule::ALL), u.pick(&SLIPS));
        let draft = instances::ga(u, rule)?;
        forge(u, trial, (rule, draft, slip), |_, _, _| Some(Vec::new()))
    })
}

/// The modal rules have more side conditions, and come up more often.
fn any_rule(u: &mut Unstructured) -> Rule {
    if u.one_in(5) { u.pick(&[Rule::Dia, Rule::Dia, Rule::One]) } else { u.pick(Rule::ALL) }
}

fn instance(u: &mut Unstructured, rule: Rule, slip: Slip, is_real: bool) -> Result<(Draft, Slip)> {
    let is_askew = slip == Slip::Changed && u.one_in(4);
    Ok((instances::hmr(u, rule, is_real, is_askew)?, if is_askew { Slip::Askew } else { slip }))
}

/// The states at which a step's conclusion holds.
fn holding<R: Calculus>(derivation: &Derivation<R>, step: usize, reference: &mut Reference) -> Result<Vec<bool>> {
    let mut holds = vec![false; reference.states().len()];
    for &position in &derivation.steps()[step].conclusion {
        let mut sums = vec![Rational::ZERO; holds.len()];
        for entry in derivation.sequent(position).entries() {
            let (values, weight) = (reference.values(derivation.terms(), entry.term)?, &entry.weight * &entry.copies);
            sums.iter_mut().zip(&*values).for_each(|(sum, value)| *sum += &weight * value);
        }
        holds.iter_mut().zip(sums).for_each(|(holds, sum)| *holds |= !sum.is_negative());
    }
    Ok(holds)
}

fn is_met(reference: &Reference, (_, Condition { polynomial, sign }): &(usize, Condition)) -> bool {
    let found = reference.scalar(polynomial).sign();
    match sign {
        Sign::Positive => found.is_gt(),
        Sign::NonNegative => found.is_ge(),
        Sign::Zero => found.is_eq(),
        Sign::NonZero => found.is_ne(),
    }
}

fn forge<R: Calculus>(
    u: &mut Unstructured,
    trial: &mut Trial,
    (mut rule, mut draft, slip): (R, Draft, Slip),
    side_conditions: SideConditions<R>,
) -> Result<()> {
    let budget = Budget::unlimited();
    match slip {
        Slip::OtherRule => rule = u.pick(R::ALL),
        Slip::Changed => draft.spoil(u)?,
        _ => {}
    }
    let is_foreign = slip == Slip::Foreign && draft.leave_calculus(u, R::TWO_SIDED);
    let Draft { terms, mut steps, .. } = draft;
    let (mut derivation, last) = (Derivation::<R>::new(Terms::new()), steps.len() - 1);
    let mut premises = Vec::from_iter(0..last);
    let is_circular = slip == Slip::Circular && last > 0;
    if is_circular {
        steps = vec![steps[last].clone(); last + 1];
        premises = vec![last; last];
    }
    *derivation.terms_mut() = terms;
    for (position, step) in steps.iter().enumerate() {
        let sequents = Hypersequent::sequents(step, derivation.terms_mut(), R::REAL_WEIGHTS);
        let premises = if position == last { &premises[..] } else { &[] };
        assert_eq!(derivation.push(rule, premises.iter().copied(), sequents), position);
    }
    // On few states, the premise of `dia` often holds at all.
    let states = if rule.name() == "dia" { 1 + u.below(2) } else { 4 };
    let (open, system) = (Vec::from_iter(0..last), Language { actions: 2, ..Language::default() }.system(u, states));
    trial.show("txt", || draft::written(&derivation, &system));

    let mut reference = Reference::new(&system);
    reference.parameter = instances::PARAMETER.into();
    let conditions =
        derivation.check_steps(&open, &budget).ok().and_then(|()| side_conditions(&derivation, &open, &budget));
    if !conditions.is_some_and(|all| all.iter().all(|condition| is_met(&reference, condition))) {
        assert!(
            slip != Slip::None,
            "an honest `{}` is rejected: {:?}",
            rule.name(),
            derivation.check_steps(&open, &budget)
        );
        trial.count("a rejected step");
        return Ok(());
    }
    let what = || format!("a false `{}` in a derivation", rule.name());
    if is_foreign || is_circular {
        unsound!(what(), "the step is circular, or holds what the calculus does not have");
    }
    let mut granted = vec![true; reference.states().len()];
    for premise in 0..last {
        let holds = holding(&derivation, premise, &mut reference)?;
        let is_enough = |state: usize| holds[state] && (rule.name() != "dia" || !holds.contains(&false));
        granted.iter_mut().enumerate().for_each(|(state, granted)| *granted &= is_enough(state));
    }
    let holds = holding(&derivation, last, &mut reference)?;
    if let Some(state) = reference.states().find(|&state| granted[state] && !holds[state]) {
        unsound!(what(), "the premises hold, and the conclusion fails at state {state}");
    }
    // Without open leaves, every step counts.
    assert!(derivation.uses(rule) && derivation.root().count() == steps[last].0.len());
    let is_checked = derivation.check(&budget).is_ok();
    if is_checked != (last == 0) && (is_checked || slip == Slip::None) {
        unsound!("a derivation with an unchecked step", "its premises have no derivation");
    }
    Ok(())
}
