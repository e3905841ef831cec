//! A claim as it was read: expanded, and with every bracket.

use std::fmt::Write;

use riesz_kernel::term::{Claim, Inequality, Sign, Term};
use rustc_hash::FxHashMap;

use super::notation::{Phrase, phrases};
use super::print::Shown;

/// A term with more symbols than this gets a name if it occurs twice, so the text is linear in the claim.
const LONGEST_REPEATED: usize = 40;

/// Shows a claim with its definitions expanded and every operation in brackets.
///
/// The claim is the last line. Lines before it give its ranges and counts, the conditions on its parameters, and names for long
/// terms that it repeats.
///
/// ```
/// let claim = riesz_core::syntax::parse_claim(r"x \/ y + 1 >= 2x")?;
/// assert_eq!(riesz_core::syntax::explain(&claim), r"((x \/ y) + 1) >= (2*x)");
/// # Ok::<(), riesz_core::syntax::SyntaxError>(())
/// ```
pub fn explain(claim: &Claim) -> String {
    let (terms, mut text, mut names) = (claim.terms(), String::new(), FxHashMap::default());
    for (variable, range) in claim.variables().into_iter().filter_map(|it| Some((it, claim.range(it)?))) {
        _ = writeln!(text, "var {} in [{}, {}]", terms.name(variable), range.low(), range.high());
    }
    claim.counts().into_iter().for_each(|count| _ = writeln!(text, "count {count}"));
    for condition in claim.conditions().iter().filter(|_| claim.is_parametric()) {
        let sign = match condition.sign {
            Sign::Positive => ">",
            Sign::NonNegative => ">=",
            Sign::Zero => "=",
            Sign::NonZero => "!=",
        };
        _ = writeln!(text, "# where {} {sign} 0", condition.polynomial);
    }
    let mut fresh = (1..).map(|number| format!("t_{number}")).filter(|name| terms.find_variable(name).is_none());
    for (term, name) in repeated(claim).into_iter().zip(&mut fresh) {
        _ = writeln!(text, "let {name} = {}", Shown { terms, term, names: Some(&names), is_operand: false });
        names.insert(term, name);
    }
    let show = |term, is_operand| Shown { terms, term, names: Some(&names), is_operand };
    let part = |phrase| match phrase {
        Phrase::Condition(condition) => show(condition, false).to_string(),
        Phrase::Comparison(left, relation, right) => {
            format!("{} {} {}", show(left, true), relation.symbol(), show(right, true))
        }
    };
    let list = |facts: &[Inequality], is_conjunction: bool| {
        let parts: Vec<_> = phrases(terms, facts).into_iter().map(part).collect();
        if is_conjunction && parts.len() > 1 { format!("({})", parts.join(") and (")) } else { parts.join(", ") }
    };
    if !claim.premises().is_empty() {
        _ = write!(text, "{} => ", list(claim.premises(), false));
    }
    text + &list(claim.goals(), true)
}

/// The long unsigned terms that occur more than once, each after those that it holds.
fn repeated(claim: &Claim) -> Vec<Term> {
    let terms = claim.terms();
    let (order, mut uses) = (terms.unsigned_subterms(claim.sides()), FxHashMap::<Term, usize>::default());
    for operand in order.iter().flat_map(|&term| terms.node(term).operands()).chain(claim.sides()) {
        *uses.entry(operand.unsigned()).or_default() += 1;
    }
    let mut sizes = FxHashMap::<Term, usize>::default();
    let is_named = |&term: &Term| {
        let size = 1 + terms.node(term).operands().map(|operand| sizes[&operand.unsigned()]).sum::<usize>();
        let is_named = size > LONGEST_REPEATED && uses[&term] > 1 && !terms.is_open(term);
        sizes.insert(term, if is_named { 1 } else { size });
        is_named
    };
    order.into_iter().filter(is_named).collect()
}
