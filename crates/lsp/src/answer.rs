//! What is known of one claim, as a diagnostic and as a hover.

use riesz_core::evidence::digest;
use riesz_core::limits::{Budget, Limits};
use riesz_core::syntax::Statement;
use riesz_report::{Decided, Outcome, Solver, Standing, first_breach};

/// The protocol's severities.
#[derive(Clone, Copy)]
pub enum Severity {
    Error = 1,
    Warning,
    Information,
    Hint,
}

/// More would not fit a hover, and some editors stall on it.
const MOST_LINES: usize = 200;

pub struct Answer {
    /// As it was read when it was decided. The proof is about its table of terms.
    statement: Statement,
    /// An error if the claim breaks a rule of the language at some values of its parameters.
    result: Result<Decided, String>,
}

/// Equal for two claims that have the same answer, in the same words.
pub fn key(statement: &Statement, text: &str) -> String {
    let claim = &statement.claim;
    let lemmas: String = claim.cited().iter().map(|citation| digest(&citation.lemma)).collect();
    format!("{}{lemmas}{:?}{}", digest(claim), claim.conditions(), &text[statement.span.clone()])
}

impl Answer {
    /// `claims` is the number of claims in the document.
    pub fn find(solver: &mut Solver, statement: &Statement, claims: usize, limits: &Limits) -> Self {
        let result =
            first_breach(&statement.claim, limits).map(|breach| Err(breach.to_string())).unwrap_or_else(|| {
                let budget = limits.start();
                let mut decided = solver.decide(&statement.claim, &budget);
                decided.shrink(claims, &budget);
                Ok(decided)
            });
        Self { statement: statement.clone(), result }
    }

    pub fn is_unknown(&self) -> bool {
        matches!(self.result, Ok(Decided { outcome: Outcome::Unknown(_), .. }))
    }

    /// One line. `current` is the statement as it now stands, which may expect another verdict.
    pub fn summary(&self, current: &Statement) -> (Severity, String) {
        let decided = match &self.result {
            Ok(decided) => decided,
            Err(breach) => return (Severity::Error, breach.clone()),
        };
        let standing = Standing::of(current, decided.word());
        let severity = match standing {
            _ if standing.is_success() => Severity::Hint,
            Standing::Unknown => Severity::Warning,
            _ => Severity::Error,
        };
        let explanation = decided.explanation(&self.statement.claim, true);
        let opening: Vec<_> = explanation.lines().map(str::trim).take_while(|line| !line.is_empty()).take(3).collect();
        let colon = if opening.is_empty() { "" } else { ": " };
        (severity, format!("{}{colon}{}", standing.phrase(), opening.join("; ")))
    }

    /// The verdict, and the countermodel or the proof.
    pub fn details(&self, current: &Statement, budget: &Budget) -> String {
        let decided = match &self.result {
            Ok(decided) => decided,
            Err(breach) => return breach.clone(),
        };
        let explanation = decided.explanation(&self.statement.claim, true);
        let proof = decided.proof_text(&self.statement, budget).unwrap_or_default();
        let explanation = explanation.lines().map(|line| line.strip_prefix("  ").unwrap_or(line));
        let mut lines =
            [Standing::of(current, decided.word()).phrase()].into_iter().chain(explanation).chain(proof.lines());
        let shown = lines.by_ref().take(MOST_LINES).collect::<Vec<_>>().join("\n");
        match lines.count() {
            0 => shown,
            more => format!("{shown}\n... and {more} more lines, which `riesz prove --explain` prints"),
        }
    }
}
