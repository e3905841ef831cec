//! What all the formats need of a countermodel: its actions, its lost mass, and names that PRISM allows.

use riesz_kernel::model::System;
use riesz_kernel::number::Rational;

/// What PRISM refuses as the name of a reward structure or an action.
const KEYWORDS: &str = "A bool C clock const csg ctmc ctmdp double dtmc E endinit endinvariant endmodule endobservables \
    endplayer endrewards endsystem F false filter formula func G global I init int invariant label lts max mdp min module \
    nondeterministic observable observables of P player Pmax Pmaxmax Pmaxmin Pmin Pminmax Pminmin pomdp popta prob \
    probabilistic pta R rate rewards Rmax Rmaxmax Rmaxmin Rmin Rminmax Rminmin S smg stochastic system true U W X";

/// `<>` if it has transitions or is alone, and then the named actions.
pub fn actions(system: &System) -> Vec<Option<&str>> {
    let has_unnamed = system.actions.is_empty() || system.chain.states.iter().any(|state| !state.next.is_empty());
    has_unnamed.then_some(None).into_iter().chain(system.actions.keys().map(|name| Some(name.as_str()))).collect()
}

pub fn lost_mass(row: &[(usize, Rational)]) -> Option<Rational> {
    Some(Rational::ONE - row.iter().map(|(_, probability)| probability).sum::<Rational>()).filter(Rational::is_positive)
}

/// Names that start as our stand-ins do get stand-ins too, so that no two are the same.
pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !KEYWORDS.split(' ').any(|keyword| keyword == name)
        && !["riesz_variable_", "riesz_action_"].iter().any(|start| name.starts_with(start))
}

pub fn one_line(name: &str) -> String {
    name.replace(|character: char| character.is_control() || character == '"', "_")
}
