//! What became of each mutant, and the totals.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::harmless;
use crate::hunt::Kill;

/// What one way of hunting did to a mutant.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Fate<T> {
    #[default]
    Untried,
    Survived,
    Killed(T),
}

impl<T> Fate<T> {
    pub fn of(kill: Option<T>) -> Self {
        kill.map_or(Self::Survived, Self::Killed)
    }

    pub fn kill(&self) -> Option<&T> {
        if let Self::Killed(kill) = self { Some(kill) } else { None }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Outcome {
    /// What cargo-mutants calls it.
    pub name: String,
    /// Why it changes no verdict.
    pub reason: Option<String>,
    /// With the name of the test.
    pub tests: Fate<String>,
    pub fuzzer: Fate<Kill>,
}

/// By the key of each mutant that compiles.
pub type Outcomes = BTreeMap<String, Outcome>;

/// Prints the survivors and the totals. Gives whether the tests left none, and no reason was found wrong.
pub fn print(outcomes: &Outcomes) -> bool {
    let list = |heading: &str, is_listed: &dyn Fn(&Outcome) -> bool| {
        let listed: Vec<_> = outcomes.iter().filter(|(_, outcome)| is_listed(outcome)).collect();
        listed.first().into_iter().for_each(|_| println!("\n{heading}:"));
        listed.iter().for_each(|(key, it)| println!("  {key}  (line {})", it.name.split(':').nth(1).unwrap_or("?")));
        listed.len()
    };
    let is_unsound = |it: &Outcome| it.fuzzer.kill().is_some_and(|kill| kill.is_unsound);
    let missed = list("The fuzzer misses", &|it| it.reason.is_none() && matches!(it.fuzzer, Fate::Survived));
    let alive = list("The tests miss", &|it| it.reason.is_none() && matches!(it.tests, Fate::Survived));
    let wrong = list("Called harmless, but unsound", &|it| it.reason.is_some() && is_unsound(it));

    let hunted: Vec<_> = outcomes.values().filter(|it| it.reason.is_none()).collect();
    println!(
        "\n{} mutants compile. {} says why {} change no verdict.",
        outcomes.len(),
        harmless::FILE,
        outcomes.len() - hunted.len()
    );
    let tested = hunted.iter().filter(|it| it.tests.kill().is_some()).count();
    println!("Of the other {}, the tests kill {tested} and miss {alive}.", hunted.len());
    let kills: Vec<_> = hunted.iter().filter_map(|it| it.fuzzer.kill()).collect();
    let slowest = kills.iter().map(|kill| kill.seconds).fold(0.0, f64::max);
    println!("The fuzzer alone kills {} and misses {missed}. Its slowest kill takes {slowest:.1} s.", kills.len());
    let unsound = kills.iter().filter(|kill| kill.is_unsound).count();
    if unsound > 0 {
        let least = 100 * unsound / (unsound + missed);
        println!("It shows {unsound} to accept something false: {least}% of such mutants, if every miss is one too.");
    }
    alive + wrong == 0
}
