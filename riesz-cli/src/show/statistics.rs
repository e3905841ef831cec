//! What `--stats` shows.

use std::time::Duration;

use riesz_backends::Backend;
use riesz_core::oracle::OracleStatistics;
use riesz_core::{PaperStatistics, Statistics};
use serde::Serialize;

use super::table;

#[derive(Serialize)]
pub struct Json {
    backend: String,
    questions: u64,
    decisions: u64,
    conflicts: u64,
    lemmas: u64,
    states: u64,
    #[serde(flatten)]
    oracle: OracleStatistics,
    checking_seconds: f64,
    #[serde(flatten)]
    paper: Option<PaperStatistics>,
}

impl Json {
    pub fn new(backend: Backend, statistics: Statistics) -> Self {
        let Statistics { questions, decisions, conflicts, lemmas, states, oracle, checking, .. } = statistics;
        let (backend, checking_seconds) = (picked(backend, oracle).to_string(), checking.as_secs_f64());
        Self { backend, questions, decisions, conflicts, lemmas, states, oracle, checking_seconds, paper: None }
    }

    /// Adds the counts of the paper's procedure, if that did the work.
    pub fn of_paper(self, statistics: Option<Statistics>) -> Self {
        Self { paper: statistics.map(|it| it.paper), ..self }
    }
}

/// For `auto`, `float` if it came to that in any check, and otherwise `exact`.
fn picked(backend: Backend, oracle: OracleStatistics) -> Backend {
    match backend {
        Backend::Auto if oracle.confirmed + oracle.fallbacks + oracle.float_pivots > 0 => Backend::Float,
        Backend::Auto => Backend::Exact,
        chosen => chosen,
    }
}

pub fn summary(backend: Backend, statistics: Statistics, time: Duration) -> String {
    let Statistics { questions, decisions, conflicts, lemmas, states, oracle, checking, .. } = statistics;
    let answers = oracle.confirmed + oracle.fallbacks;
    let choice = match (backend, picked(backend, oracle)) {
        (Backend::Auto, Backend::Float) => {
            format!("auto, which picked float for {answers} of {} checks", oracle.checks)
        }
        (Backend::Auto, picked) => format!("auto, which picked {picked}"),
        _ => backend.to_string(),
    };
    let mut rows = vec![
        ("backend", choice),
        ("time", format!("{:.3} s, of which {:.3} s in the kernel", time.as_secs_f64(), checking.as_secs_f64())),
        ("search", format!("{questions} questions, {decisions} decisions, {conflicts} conflicts")),
        ("modal step", format!("{lemmas} lemmas, {states} states")),
        ("oracle", format!("{} checks, {} exact pivots", oracle.checks, oracle.pivots)),
    ];
    if statistics.paper != PaperStatistics::default() {
        let PaperStatistics { basic, sets, steps, .. } = statistics.paper;
        rows[2] = ("reduction", format!("{basic} basic hypersequents, {steps} steps of derivations"));
        rows[3] = ("λ-lemma", format!("{sets} sets of sequents, {states} states"));
    }
    if answers > 0 {
        rows.push(("floats", format!("{} pivots, {} refinements", oracle.float_pivots, oracle.refinements)));
        let share = 100.0 * oracle.confirmed as f64 / answers as f64;
        rows.push((
            "verification",
            format!("{} confirmed ({share:.1}%), {} fallbacks", oracle.confirmed, oracle.fallbacks),
        ));
    }
    table::aligned("", &rows.into_iter().map(|(name, value)| vec![name.into(), value]).collect::<Vec<_>>())
}
