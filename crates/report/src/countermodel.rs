//! A countermodel for people.

use riesz_core::kernel::Invalid;
use riesz_core::model::{Chain, System};
use riesz_core::number::{Extended, Rational};
use riesz_core::term::{Claim, Inequality};

use crate::table;

/// The last line of an explanation that leaves something out.
pub const ABRIDGED: &str = "  (abridged; a pipe, a file or --json gets all of it)\n";

// What an abridged countermodel shows.
const MOST_STATES: usize = 24;
const LAST_STATES: usize = 4;
const MOST_COLUMNS: usize = 12;
const MOST_TRANSITIONS: usize = 8;
const MOST_VALUES: usize = 60;
const MOST_DIGITS: usize = 30;

/// The values of the sides that were written on the left and on the right of the comparison that fails; `None` if what
/// fails is a condition.
pub fn sides(claim: &Claim, invalid: &Invalid) -> Option<(Extended, Extended)> {
    let goal = claim.goals()[invalid.goal()];
    let lower = if invalid.is_lower_infinite() { Extended::Above } else { Extended::Finite(invalid.lower().clone()) };
    let upper = Extended::Finite(invalid.upper().clone());
    let sides = if goal.is_mirrored() { (upper, lower) } else { (lower, upper) };
    goal.as_condition(claim.terms()).is_none().then_some(sides)
}

/// The indented lines that follow `invalid`. With `abridge`, no more than fits a screen or so.
pub fn explanation(claim: &Claim, invalid: &Invalid, abridge: bool) -> String {
    let (chain, outcome) = (invalid.countermodel(), outcome(claim, invalid, abridge));
    let mut view = View { abridge, has_cut: false };
    let counts = counts(invalid.system());
    let text = if claim.modal_depth() > 0 || chain.states.len() > 1 {
        format!("  {counts}at s0 {outcome}\n\n{}", view.states(invalid.system(), &claim.expectations()))
    } else if chain.variables.is_empty() {
        format!("  {counts}{outcome}\n")
    } else {
        ["  ", &view.values(chain), "\n  ", &counts, &outcome, "\n"].concat()
    };
    text + if view.has_cut { ABRIDGED } else { "" }
}

/// The chain alone, for a countermodel at irrational values, where the sides have no rational value.
pub fn chain(claim: &Claim, chain: &Chain, abridge: bool) -> String {
    let mut view = View { abridge, has_cut: false };
    match claim.modal_depth() {
        0 if chain.variables.is_empty() => String::new(),
        0 => format!("  {}\n", view.values(chain)),
        _ => format!("\n{}", view.states(&chain.clone().into(), &[None])),
    }
}

/// The start of a sentence, such as `for n = 3, `; nothing if there is no count.
pub fn counts(system: &System) -> String {
    let values: String = system.counts.iter().map(|(name, value)| format!("{name} = {value}, ")).collect();
    if values.is_empty() { values } else { format!("for {values}") }
}

/// The values of both sides, in words.
pub fn outcome(claim: &Claim, invalid: &Invalid, abridge: bool) -> String {
    let Some((left, right)) = sides(claim, invalid) else { return "the conclusion is false".into() };
    let mut view = View { abridge, has_cut: false };
    let [left, right] = [left, right].map(|side| match side {
        Extended::Finite(number) => view.number(&number),
        infinite => infinite.to_string(),
    });
    if claim.sequents().is_some() {
        return format!("the largest sum is {left}");
    }
    let which = comparison_number(claim.goals(), invalid.goal()).map(|number| format!(" of comparison {number}"));
    ["the left side", &which.unwrap_or_default(), " is ", &left, " and the right side is ", &right].concat()
}

/// A number whose numerator and denominator, if longer than `longest`, lose their middles.
pub fn abridged_number(number: &Rational, longest: usize) -> String {
    let abridged = |part: &str| match part.trim_start_matches('-').len() {
        digits if digits > longest => format!("{}...{}({digits} digits)", &part[..6], &part[part.len() - 4..]),
        _ => part.into(),
    };
    number.to_string().split('/').map(abridged).collect::<Vec<_>>().join("/")
}

/// Which comparison of a chain a goal comes from, counted from 1; `None` if there is only one. An `=` gives two goals.
fn comparison_number(goals: &[Inequality], goal: usize) -> Option<usize> {
    let is_equation = |pair: &&[Inequality]| **pair == Inequality::equal(pair[0].lower, pair[0].upper);
    let comparisons = |goals: &[Inequality]| goals.len() - goals.windows(2).filter(is_equation).count();
    (comparisons(goals) > 1).then(|| comparisons(&goals[..=goal]))
}

struct View {
    abridge: bool,
    has_cut: bool,
}

impl View {
    fn number(&mut self, number: &Rational) -> String {
        let text = if self.abridge { abridged_number(number, MOST_DIGITS) } else { number.to_string() };
        self.has_cut |= text.contains('.');
        text
    }

    /// Each item as text, or if there are too many, the first ones and a count of the others.
    fn list<T>(
        &mut self,
        items: impl ExactSizeIterator<Item = T>,
        most: usize,
        mut show: impl FnMut(&mut Self, T) -> String,
    ) -> Vec<String> {
        let hidden = if self.abridge && items.len() > most + 1 { items.len() - most } else { 0 };
        self.has_cut |= hidden > 0;
        let shown = items.len() - hidden;
        let more = (hidden > 0).then(|| format!("... {hidden} more"));
        items.take(shown).map(|item| show(self, item)).chain(more).collect()
    }

    fn values(&mut self, chain: &Chain) -> String {
        let values = chain.variables.iter().zip(&chain.states[0].values);
        self.list(values, MOST_VALUES, |view, (name, value)| [name, " = ", &view.number(value)].concat()).join(", ")
    }

    /// A table with a column of transitions for each of `actions`.
    fn states(&mut self, system: &System, actions: &[Option<&str>]) -> String {
        let chain = &system.chain;
        let headings = actions.iter().map(|action| action.map_or("next".into(), |name| format!("<{name}>"))).collect();
        let names = self.list(chain.variables.iter(), MOST_COLUMNS, |_, name| name.clone());
        let mut rows = vec![[vec!["state".into()], names, headings].concat()];
        let count = chain.states.len();
        let hidden =
            if self.abridge && count > MOST_STATES { MOST_STATES - 2 * LAST_STATES..count - LAST_STATES } else { 0..0 };
        for (number, state) in chain.states.iter().enumerate().filter(|(number, _)| !hidden.contains(number)) {
            if number == hidden.end && !hidden.is_empty() {
                rows.push(vec!["...".into()]);
            }
            let mut values = self.list(state.values.iter(), MOST_COLUMNS, Self::number);
            if values.len() < state.values.len() {
                values[MOST_COLUMNS].truncate("...".len());
            }
            let transition =
                |view: &mut Self, (target, probability): &_| format!("{} s{target}", view.number(probability));
            let mut row =
                |action| self.list(system.successors(action, number).iter(), MOST_TRANSITIONS, transition).join(", ");
            let next = actions.iter().map(|&action| row(action)).collect();
            rows.push([vec![format!("s{number}")], values, next].concat());
        }
        self.has_cut |= !hidden.is_empty();
        table::aligned("  ", &rows)
    }
}

#[cfg(test)]
mod tests {
    use riesz_core::limits::Budget;
    use riesz_core::model::State;
    use riesz_core::{kernel, syntax};

    use super::*;

    #[test]
    fn a_terminal_gets_both_ends_of_a_long_chain_and_of_a_long_number() {
        let claim = syntax::parse_claim("<>^99 x <= 0").unwrap();
        let mut states: Vec<_> =
            (1..100).map(|next| State { values: vec![Rational::ZERO], next: vec![(next, Rational::ONE)] }).collect();
        states.push(State { values: vec![Rational::from(10).pow(49)], next: Vec::new() });
        let chain = Chain { variables: vec!["x".into()], states };
        let invalid = kernel::check_countermodel(&claim, chain, &Budget::default()).unwrap();

        let short = explanation(&claim, &invalid, true);
        let states: Vec<_> = short.lines().skip(3).filter_map(|line| line.split_whitespace().next()).collect();
        assert_eq!(states[15..], ["s15", "...", "s96", "s97", "s98", "s99", "(abridged;"]);
        assert!(short.starts_with("  at s0 the left side is 100000...0000(50 digits) and"), "{short}");

        let whole = explanation(&claim, &invalid, false);
        assert!(whole.lines().count() == 103 && !whole.contains("..."), "{whole}");
    }
}
