//! What became of each mutant, and the totals.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::excuses::{self, Excuse};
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
    pub excuse: Option<Excuse>,
    /// With the name of the test.
    pub tests: Fate<String>,
    pub fuzzer: Fate<Kill>,
}

impl Outcome {
    pub fn is_for_tests(&self) -> bool {
        !matches!(self.excuse, Some(Excuse::Harmless(_)))
    }

    pub fn is_for_fuzzer(&self) -> bool {
        self.excuse.is_none()
    }
}

/// By the key of each mutant that compiles.
pub type Outcomes = BTreeMap<String, Outcome>;

/// Prints the survivors and the totals. Gives whether the tests left none, and no excuse was found wrong.
pub fn print(outcomes: &Outcomes) -> bool {
    let list = |heading: &str, is_listed: &dyn Fn(&Outcome) -> bool| {
        let listed: Vec<_> = outcomes.iter().filter(|(_, outcome)| is_listed(outcome)).collect();
        listed.first().into_iter().for_each(|_| println!("\n{heading}:"));
        listed.iter().for_each(|(key, it)| println!("  {key}  (line {})", it.name.split(':').nth(1).unwrap_or("?")));
        listed.len()
    };
    let is_unsound = |it: &Outcome| it.fuzzer.kill().is_some_and(|kill| kill.is_unsound);
    let missed = list("The fuzzer misses", &|it| it.is_for_fuzzer() && matches!(it.fuzzer, Fate::Survived));
    let alive = list("The tests miss", &|it| it.is_for_tests() && matches!(it.tests, Fate::Survived));
    let wrong = list("Excused, but unsound", &|it| it.excuse.is_some() && is_unsound(it));

    let [tested, fuzzed] = [Outcome::is_for_tests, Outcome::is_for_fuzzer]
        .map(|is_for| Vec::from_iter(outcomes.values().filter(|it| is_for(it))));
    let (harmless, sound) = (outcomes.len() - tested.len(), tested.len() - fuzzed.len());
    println!(
        "\n{} mutants compile. By {}, {harmless} are harmless and {sound} more are sound.",
        outcomes.len(),
        excuses::FILE
    );
    let killed = tested.iter().filter(|it| it.tests.kill().is_some()).count();
    println!("Of the {} that are not harmless, the tests kill {killed} and miss {alive}.", tested.len());
    let kills: Vec<_> = fuzzed.iter().filter_map(|it| it.fuzzer.kill()).collect();
    println!("Of the {} that are neither, the fuzzer alone kills {} and misses {missed}.", fuzzed.len(), kills.len());
    let unsound = kills.iter().filter(|kill| kill.is_unsound).count();
    if unsound > 0 {
        let (least, slowest) =
            (100 * unsound / (unsound + missed), kills.iter().map(|kill| kill.seconds).fold(0.0, f64::max));
        println!("It shows {unsound} to accept something false: {least}% of such mutants, if every miss is one too.");
        println!("Its slowest kill takes {slowest:.1} s.");
    }
    alive + wrong == 0
}
