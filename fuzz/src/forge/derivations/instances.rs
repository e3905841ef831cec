//! A right instance of each rule.

use arbitrary::{Result, Unstructured};
use riesz_core::generate::derivation::Fragment;
use riesz_core::kernel::derivation::{GaRule, Rule};
use riesz_core::number::Rational;
use riesz_core::term::{Parameter, Polynomial, Term, Terms};

use super::draft::{Draft, Hypersequent, Item, surd};
use crate::dice::Dice;
use crate::stock::{VARIABLES, varied};

/// The value of the named parameter.
pub const PARAMETER: i32 = 2;

/// The active sequents of each premise, and then of the conclusion.
type Active = Vec<Vec<Vec<Item>>>;

fn joined(parts: &[&[Item]]) -> Vec<Item> {
    parts.concat()
}

/// A way to write this value that the kernel has to work out.
fn disguised(u: &mut Unstructured, value: i32) -> Polynomial {
    match u.one_in(3) {
        true => &Polynomial::from(Parameter::Named("a".into())) + &Rational::from(value - PARAMETER).into(),
        false => surd(u, value),
    }
}

impl Draft {
    fn finish(mut self, u: &mut Unstructured, active: Active) -> Result<Self> {
        let mut side: Vec<_> =
            (0..u.pick(&[0, 0, 1]) * usize::from(!self.is_alone)).map(|_| self.items(u)).collect::<Result<_>>()?;
        // A side sequent that repeats an active one makes the active ones harder to find.
        if !self.is_alone && (u.one_in(8) || active[0].is_empty() && side.is_empty()) {
            side.push(active[active.len() - 1][0].clone());
        }
        self.steps = active.into_iter().map(|sequents| Hypersequent([sequents, side.clone()].concat())).collect();
        Ok(self)
    }

    fn structural(&mut self, u: &mut Unstructured, rule: Rule) -> Result<Active> {
        let (gamma, delta) = (self.items(u)?, self.items(u)?);
        Ok(match rule {
            Rule::Init => vec![vec![vec![]]],
            Rule::W => vec![vec![], vec![gamma]],
            Rule::C => vec![vec![gamma.clone(), gamma.clone()], vec![gamma]],
            Rule::S => vec![vec![joined(&[&gamma, &delta])], vec![gamma, delta]],
            _ => vec![vec![gamma.clone()], vec![delta.clone()], vec![joined(&[&gamma, &delta])]],
        })
    }

    /// Entries of a term and of its negation. The first have `surplus` more weight.
    fn pair(&mut self, u: &mut Unstructured, term: Term, surplus: Rational) -> [Vec<Item>; 2] {
        let negative: Vec<_> = (0..1 + u.below(2)).map(|_| Item::new(self.weight(u), self.terms.neg(term))).collect();
        let weight = negative.iter().map(|item| &item.weight).sum::<Rational>() + surplus;
        let copies = Rational::from(u.pick(&[1, 1, 2]));
        [
            vec![Item {
                weight: weight / &copies,
                guise: self.is_real.then(|| disguised(u, 1)),
                copies,
                ..Item::new(Rational::ONE, term)
            }],
            negative,
        ]
    }
}

/// If it `is_askew`, the instance has the right shape but breaks a side condition, where the rule has one.
pub fn hmr(u: &mut Unstructured, rule: Rule, is_real: bool, is_askew: bool) -> Result<Draft> {
    let is_alone = matches!(rule, Rule::Init | Rule::Dia);
    let mut draft = Draft { terms: Terms::new(), steps: Vec::new(), fragment: Fragment::Modal, is_real, is_alone };
    let (gamma, a, b) = (draft.items(u)?, draft.term(u)?, draft.term(u)?);
    let mut part = vec![draft.item(u)?; 1 + usize::from(is_askew || u.one_in(4))];
    part[0] = Item { guise: (is_real && u.one_in(2)).then(|| disguised(u, 1)), ..Item::new(draft.weight(u), a) };
    // A logical rule may act on no entry at all.
    part.truncate(if u.one_in(12) { 0 } else { 2 });
    let with = |term| joined(&[&gamma, &part.iter().map(|item| item.of(term)).collect::<Vec<_>>()]);
    // An intruder stands among the entries that the rule adds, removes or leaves without `<>`.
    let has_intruder = is_askew && u.one_in(2);
    let intruder = Vec::from_iter(has_intruder.then(|| draft.item(u)).transpose()?);
    let beside = |added: [Vec<Item>; 2]| vec![joined(&[&gamma, &added[0], &added[1], &intruder])];
    let [surplus, imbalance] = if is_askew && !has_intruder { [&[-1, -2][..], &[-1, 1]] } else { [&[0, 1][..], &[0]] };
    let (surplus, imbalance, terms) = (u.halves(surplus), u.halves(imbalance), &mut draft.terms);
    let mut active = match rule {
        Rule::T => {
            let (factor, guise) = (draft.weight(u), is_real.then(|| disguised(u, 1)));
            let scaled =
                gamma.iter().map(|item| Item { weight: &item.weight * &factor, guise: guise.clone(), ..item.clone() });
            vec![vec![scaled.collect()], vec![gamma]]
        }
        Rule::Id => {
            let variable = terms.var(u.pick(&VARIABLES));
            vec![vec![gamma.clone()], beside(draft.pair(u, variable, imbalance))]
        }
        Rule::One => vec![vec![gamma.clone()], beside(draft.pair(u, Term::ONE, surplus))],
        Rule::Can => vec![beside(draft.pair(u, a, imbalance)), vec![gamma.clone()]],
        Rule::Cut => {
            let ([positive, negative], delta) = (draft.pair(u, a, imbalance), draft.items(u)?);
            let negative = joined(&[&negative, &intruder]);
            [[&gamma, &positive], [&delta, &negative], [&gamma, &delta]].map(|[x, y]| vec![joined(&[x, y])]).into()
        }
        Rule::Dia => {
            let boxed: Vec<_> = gamma.iter().map(|item| item.of(terms.dia(item.term))).collect();
            let ones = if is_askew || u.one_in(2) { draft.pair(u, Term::ONE, surplus).concat() } else { Vec::new() };
            vec![vec![joined(&[&gamma, &ones, &intruder])], vec![joined(&[&boxed, &ones, &intruder])]]
        }
        Rule::Zero => vec![vec![gamma.clone()], vec![with(Term::ZERO)]],
        Rule::Plus => vec![vec![joined(&[&with(a), &with(b)[gamma.len()..]])], vec![with(terms.add(a, b))]],
        Rule::Join => vec![vec![with(a), with(b)], vec![with(terms.join(a, b))]],
        Rule::Meet => vec![vec![with(a)], vec![with(b)], vec![with(terms.meet(a, b))]],
        Rule::Times => {
            let value = if is_real { u.pick(&[2, -1, 0]) } else { 2 };
            let factor = Some(disguised(u, value)).filter(|it| is_real && it.as_constant().is_none());
            let (value, factor) = factor.map_or((2, Rational::from(2).into()), |factor| (value, factor));
            let size = if value < 0 { -&factor } else { factor.clone() };
            let scaled = part.iter().filter(|_| value != 0).map(|item| match is_real {
                true => Item {
                    guise: Some(item.guise.as_ref().map_or(size.clone(), |it| it * &size)),
                    ..item.of(terms.neg_if(value < 0, a))
                },
                false => Item { weight: &item.weight * Rational::from(value), ..item.of(a) },
            });
            vec![vec![joined(&[&gamma, &scaled.collect::<Vec<_>>()])], vec![with(terms.times(factor, a))]]
        }
        _ => draft.structural(u, rule)?,
    };
    let is_logical = matches!(rule, Rule::Zero | Rule::Plus | Rule::Times | Rule::Join | Rule::Meet);
    if let Some([.., item]) = active.last_mut().map(|below| &mut below[0][..]).filter(|_| is_askew && is_logical) {
        item.term = varied(&mut draft.terms, u, item.term);
    }
    draft.finish(u, active)
}

pub fn ga(u: &mut Unstructured, rule: GaRule) -> Result<Draft> {
    use GaRule::*;
    let is_alone = matches!(rule, Init | Id);
    let mut draft =
        Draft { terms: Terms::new(), steps: Vec::new(), fragment: Fragment::Group, is_real: false, is_alone };
    let (gamma, delta, a, b) = (draft.items(u)?, draft.items(u)?, draft.term(u)?, draft.term(u)?);
    let side = Rational::from(if matches!(rule, ZeroLeft | PlusLeft | NegLeft | JoinLeft | MeetLeft) { -1 } else { 1 });
    let with =
        |added: &[Term]| gamma.iter().cloned().chain(added.iter().map(|&it| Item::new(side.clone(), it))).collect();
    let (opposite, terms) = (|term| [Item::new(-&side, term)], &mut draft.terms);
    let active = match rule {
        Id => vec![vec![vec![Item::new(side.clone(), a), Item::new(-&side, a)]]],
        Cut => vec![vec![with(&[a])], vec![joined(&[&delta, &opposite(a)])], vec![joined(&[&gamma, &delta])]],
        ZeroLeft | ZeroRight => vec![vec![with(&[])], vec![with(&[Term::ZERO])]],
        PlusLeft | PlusRight => vec![vec![with(&[a, b])], vec![with(&[terms.add(a, b)])]],
        NegLeft | NegRight => vec![vec![joined(&[&gamma, &opposite(terms.neg(a))])], vec![with(&[a])]],
        JoinRight => vec![vec![with(&[a]), with(&[b])], vec![with(&[terms.join(a, b)])]],
        MeetLeft => vec![vec![with(&[a]), with(&[b])], vec![with(&[terms.meet(a, b)])]],
        JoinLeft => vec![vec![with(&[a])], vec![with(&[b])], vec![with(&[terms.join(a, b)])]],
        MeetRight => vec![vec![with(&[a])], vec![with(&[b])], vec![with(&[terms.meet(a, b)])]],
        Init => draft.structural(u, Rule::Init)?,
        W => draft.structural(u, Rule::W)?,
        C => draft.structural(u, Rule::C)?,
        S => draft.structural(u, Rule::S)?,
        _ => draft.structural(u, Rule::M)?,
    };
    draft.finish(u, active)
}
