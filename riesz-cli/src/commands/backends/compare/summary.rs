//! What the trials show, and which backend to choose.

use std::cmp::Reverse;
use std::time::Duration;

use riesz_backends::Backend;
use riesz_core::limits::Stop;
use serde_json::{Value, json};

use super::{Answer, Problem, Trial};
use crate::batch::Sink;
use crate::failure::Failure;
use crate::options::{BACKEND_VARIABLE, default_backend};
use crate::output::{self, Progress, Results, printable};
use crate::show::{json_line, table};
use crate::status::Status;

/// Another backend must save this share of the time of `auto`, and this much, since less may be noise.
const LEAST_SHARE: f64 = 0.1;
const LEAST_SAVING: Duration = Duration::from_millis(10);
/// How many of the slowest problems the text lists.
const MOST_LISTED: usize = 5;

pub(super) struct Summary<'a> {
    problems: &'a [Problem<'a>],
    backends: &'a [Backend],
    json: bool,
    progress: Progress,
    /// For each problem in turn, one for each backend.
    trials: Vec<Trial>,
}

#[derive(Clone, Copy)]
struct Score {
    backend: Backend,
    decided: usize,
    time: Duration,
}

/// The backend that decides most, and of those the quickest; but `auto` unless that is clearly better.
fn choose(scores: &[Score]) -> (Backend, String) {
    let auto = scores.iter().find(|score| score.backend == Backend::Auto).expect("every build has auto");
    let best = scores.iter().min_by_key(|score| (Reverse(score.decided), score.time)).unwrap_or(auto);
    let saving = auto.time.saturating_sub(best.time);
    if best.decided > auto.decided {
        (best.backend, format!("it decides {} more than auto", best.decided - auto.decided))
    } else if best.decided == 0 {
        (auto.backend, "no backend decides anything within these limits".into())
    } else if saving > LEAST_SAVING.max(auto.time.mul_f64(LEAST_SHARE)) {
        (best.backend, format!("it takes {:.2} times the time of auto", best.time.div_duration_f64(auto.time)))
    } else {
        (auto.backend, "no other decides more, or is clearly faster".into())
    }
}

impl Trial {
    fn verdict(&self) -> Option<&str> {
        if let Answer::Decided(verdict) = &self.answer { Some(verdict) } else { None }
    }

    fn json(&self, problem: &Problem) -> Value {
        let mut json = match problem {
            Problem::Claim(claims, entry) => {
                json!({"name": entry.statement.name, "file": claims.origin(entry), "line": entry.statement.line})
            }
            Problem::Script(script) => json!({"name": script.name, "file": script.name}),
        };
        (json["verdict"], json["seconds"]) =
            (self.verdict().unwrap_or("unknown").into(), self.time.as_secs_f64().into());
        if let Answer::Unknown(reason) | Answer::Fault(reason) = &self.answer {
            json["reason"] = reason.as_str().into();
        }
        json
    }
}

fn milliseconds(time: Duration) -> String {
    format!("{:.1} ms", 1000.0 * time.as_secs_f64())
}

impl<'a> Summary<'a> {
    pub fn new(problems: &'a [Problem<'a>], backends: &'a [Backend], json: bool, progress: Progress) -> Self {
        Self { problems, backends, json, progress, trials: Vec::new() }
    }

    fn of_backend(&self, position: usize) -> impl Iterator<Item = &Trial> {
        self.trials.iter().skip(position).step_by(self.backends.len())
    }

    fn by_problem(&self) -> impl Iterator<Item = (&Problem<'_>, &[Trial])> {
        self.problems.iter().zip(self.trials.chunks(self.backends.len()))
    }

    fn score(&self, position: usize) -> Score {
        let (decided, time) =
            (self.of_backend(position).filter_map(Trial::verdict), self.of_backend(position).map(|it| it.time));
        Score { backend: self.backends[position], decided: decided.count(), time: time.sum() }
    }

    fn faults(&self) -> Vec<String> {
        let mut faults = Vec::new();
        for (problem, trials) in self.by_problem() {
            let verdicts: Vec<_> = trials.iter().filter_map(Trial::verdict).collect();
            if verdicts.windows(2).any(|pair| pair[0] != pair[1]) {
                faults.push(format!("the backends disagree on {}, which is a bug in riesz", problem.title()));
            }
            for (backend, trial) in self.backends.iter().zip(trials) {
                if let Answer::Fault(reason) = &trial.answer {
                    faults.push(format!("{backend} failed on {}: {}", problem.title(), printable(reason)));
                }
            }
        }
        faults
    }

    fn json_lines(&self, scores: &[Score]) -> String {
        let (choice, default) = (choose(scores).0, default_backend().ok());
        let line = |(position, &Score { backend, decided, time }): (usize, &Score)| {
            let results: Vec<_> =
                self.of_backend(position).zip(self.problems).map(|(it, problem)| it.json(problem)).collect();
            json_line(&json!({
                "name": backend.name(), "available": true, "default": Some(backend) == default, "recommended": backend == choice,
                "decided": decided, "unknown": self.problems.len() - decided, "seconds": time.as_secs_f64(), "results": results,
            }))
        };
        scores.iter().enumerate().map(line).collect()
    }

    fn text(&self, scores: &[Score]) -> String {
        let row = |cells: Vec<String>, label: &str| cells.into_iter().chain([label.into()]).collect::<Vec<_>>();
        let of_scores = |cell: &dyn Fn(&Score) -> String, label| row(scores.iter().map(cell).collect(), label);
        let mut slowest: Vec<_> = self.by_problem().collect();
        slowest.sort_by_key(|(_, trials)| Reverse(trials.iter().map(|trial| trial.time).max()));
        let mut rows = vec![
            of_scores(&|score| score.backend.to_string(), ""),
            of_scores(&|score| format!("{} of {}", score.decided, self.problems.len()), "decided"),
            of_scores(&|score| milliseconds(score.time), "in all"),
        ];
        let cell = |trial: &Trial| trial.verdict().map_or("unknown".into(), |_| milliseconds(trial.time));
        let listed = slowest.iter().take(if self.problems.len() > 1 { MOST_LISTED } else { 0 });
        rows.extend(
            listed.map(|(problem, trials)| row(trials.iter().map(cell).collect(), &format!("  {}", problem.title()))),
        );
        let (choice, why) = choose(scores);
        let how = match default_backend() {
            Ok(default) if default == choice => "It is the default.".into(),
            _ => format!("Set {BACKEND_VARIABLE}={choice}, or give --backend {choice}."),
        };
        format!("{}\nChoose {choice}: {why}. {how}\n", table::aligned("", &rows))
    }
}

impl<T> Sink<T, Trial> for Summary<'_> {
    fn emit(&mut self, trial: Trial) -> Result<(), Failure> {
        if let Answer::Refused(error) = trial.answer {
            return Err(Failure::Usage(error));
        }
        self.progress.advance();
        self.trials.push(trial);
        Ok(())
    }

    fn given_up(&self, _: &T, stop: Stop) -> Option<Trial> {
        Some(Trial { answer: Answer::Unknown(stop.to_string()), time: crate::limits::time().unwrap_or_default() })
    }

    fn finish(self, outcome: Result<(), Failure>) -> Result<Status, Failure> {
        outcome?;
        let scores: Vec<_> = (0..self.backends.len()).map(|position| self.score(position)).collect();
        let (text, faults) = (if self.json { self.json_lines(&scores) } else { self.text(&scores) }, self.faults());
        drop(self.progress);
        let results = Results::new();
        results.write(&text).and_then(|()| results.finish())?;
        faults.iter().for_each(output::error);
        Ok(match (faults.is_empty(), scores.iter().any(|score| score.decided > 0)) {
            (false, _) => Status::Fault,
            (true, false) => Status::Unknown,
            (true, true) => Status::Success,
        })
    }
}

#[cfg(test)]
#[rstest::rstest]
#[case::decides_more((3, 100), (4, 900), Backend::Float)]
#[case::quick_by_giving_up((4, 900), (3, 100), Backend::Auto)]
#[case::clearly_faster((4, 900), (4, 700), Backend::Float)]
#[case::small_share((4, 900), (4, 850), Backend::Auto)]
#[case::small_saving((4, 9), (4, 1), Backend::Auto)]
#[case::nothing_decided((0, 900), (0, 100), Backend::Auto)]
fn auto_stays_unless_another_is_clearly_better(
    #[case] auto: (usize, u64),
    #[case] float: (usize, u64),
    #[case] chosen: Backend,
) {
    let score = |backend, (decided, time)| Score { backend, decided, time: Duration::from_millis(time) };
    assert_eq!(choose(&[score(Backend::Auto, auto), score(Backend::Float, float)]).0, chosen);
}
