//! The work on one version of a document: read it, decide its claims, and publish what is known so far.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use lsp_server::{Connection, Notification};
use riesz_backends::Backend;
use riesz_core::limits::Limits;
use riesz_core::syntax::Statement;
use riesz_report::Solver;
use serde_json::{Value, json};

use crate::answer::{self, Answer, Severity};
use crate::reading::{self, Buffers};
use crate::text::Text;

/// While someone types, a version is replaced before this has passed, and is never read.
const PAUSE: Duration = Duration::from_millis(80);
/// Every claim gets this much first, so that a hard one does not hold up those below it.
const FIRST_TRY: Duration = Duration::from_millis(300);
const BETWEEN_PUBLICATIONS: Duration = Duration::from_millis(200);
/// Of errors, and of warnings.
const MOST_REMARKS: usize = 200;

/// How claims are read and decided.
pub struct Settings {
    /// One that this build has.
    pub backend: Backend,
    /// For reading a document.
    pub reading: Limits,
    /// For each claim.
    pub limits: Limits,
    /// The time of `limits`.
    pub time: Option<Duration>,
}

/// What lasts from one version of a document to the next.
#[derive(Default)]
pub struct Analysis(Mutex<State>);

#[derive(Default)]
struct State {
    /// The flag of the running work. It is raised under the lock, so nothing is published after that.
    cancel: Arc<AtomicBool>,
    answers: HashMap<String, Arc<Answer>>,
    /// Of the current version. `None` until that has been read.
    claims: Option<Arc<[Claim]>>,
    included: HashSet<PathBuf>,
}

struct Claim {
    /// Where its statement starts.
    start: usize,
    statement: Statement,
    key: String,
}

/// One version, and all that is needed to work on it.
pub struct Job {
    pub connection: Arc<Connection>,
    pub settings: Arc<Settings>,
    pub text: Arc<Text>,
    pub version: i64,
    pub buffers: Buffers,
}

impl Analysis {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn cancel(&self) {
        let mut state = self.lock();
        std::mem::take(&mut state.cancel).store(true, Ordering::Relaxed);
        state.claims = None;
    }

    /// Cancels the work on the last version, and starts on this one.
    pub fn restart(self: &Arc<Self>, job: Job) {
        self.cancel();
        let work = Work { cancel: Arc::clone(&self.lock().cancel), analysis: Arc::clone(self), job };
        thread::spawn(move || work.run());
    }

    pub fn has_includes(&self) -> bool {
        !self.lock().included.is_empty()
    }

    /// Whether a change to this file may change the results.
    pub fn may_include(&self, file: &Path) -> bool {
        let state = self.lock();
        state.claims.is_none() || state.included.contains(file)
    }

    /// The claim at this offset, with its answer if there is one yet. It waits a little for a new version to be read.
    pub fn claim_at(&self, offset: usize) -> Option<(Statement, Option<Arc<Answer>>)> {
        let look = || {
            let state = self.lock();
            let claim = state.claims.as_ref()?.iter().find(|it| (it.start..=it.statement.span.end).contains(&offset));
            Some(claim.map(|it| (it.statement.clone(), state.answers.get(&it.key).cloned())))
        };
        let due = Instant::now() + PAUSE + FIRST_TRY;
        while matches!(look(), None | Some(Some((.., None)))) && Instant::now() < due {
            thread::sleep(PAUSE / 4);
        }
        look().flatten()
    }
}

struct Work {
    analysis: Arc<Analysis>,
    cancel: Arc<AtomicBool>,
    job: Job,
}

impl Work {
    /// The state, unless this work has been cancelled.
    fn state(&self) -> Option<MutexGuard<'_, State>> {
        Some(self.analysis.lock()).filter(|_| !self.cancel.load(Ordering::Relaxed))
    }

    fn run(&self) -> Option<()> {
        thread::sleep(PAUSE);
        drop(self.state()?);
        let (claims, remarks) = self.read()?;
        let settings = &self.job.settings;
        let mut solver = Solver::new(settings.backend.oracle().ok()?);
        let is_short = settings.time.is_some_and(|time| time <= FIRST_TRY);
        let mut published = self.publish(&claims, &remarks, false)?;
        for is_last_try in [false, true].into_iter().skip(is_short.into()) {
            let limits = settings.limits.clone().cancel_on(Arc::clone(&self.cancel));
            let limits = if is_last_try { limits } else { limits.time(Some(FIRST_TRY)) };
            for Claim { statement, key, .. } in claims.iter() {
                if self.state()?.answers.contains_key(key) {
                    continue;
                }
                if is_last_try && !is_short || published.elapsed() > BETWEEN_PUBLICATIONS {
                    published = self.publish(&claims, &remarks, is_last_try)?;
                }
                let answer = Answer::find(&mut solver, statement, claims.len(), &limits);
                if is_last_try || !answer.is_unknown() {
                    self.state()?.answers.insert(key.clone(), answer.into());
                }
            }
        }
        self.publish(&claims, &remarks, true).map(drop)
    }

    /// The claims, and the diagnostics for errors and warnings.
    fn read(&self) -> Option<(Arc<[Claim]>, Vec<Value>)> {
        let Job { settings, text, buffers, .. } = &self.job;
        let reading = reading::read(text, buffers, settings.reading.clone().cancel_on(Arc::clone(&self.cancel)));
        let errors = reading.errors.iter().map(|it| self.diagnostic(&it.span, Severity::Error, it.cause.to_string()));
        let warnings =
            reading.warnings.iter().map(|it| self.diagnostic(&it.span, Severity::Warning, it.concern.to_string()));
        let remarks = errors.take(MOST_REMARKS).chain(warnings.take(MOST_REMARKS)).collect();
        let keyed = |(start, statement)| Claim { start, key: answer::key(&statement, &text.content), statement };
        let claims: Arc<[_]> = reading.claims.into_iter().map(keyed).collect();
        let mut state = self.state()?;
        // The claims that an error hides will be back once it is mended.
        if reading.errors.is_empty() {
            let keys: HashSet<_> = claims.iter().map(|claim| &claim.key).collect();
            state.answers.retain(|key, _| keys.contains(key));
        }
        (state.claims, state.included) = (Some(Arc::clone(&claims)), reading.included);
        Some((claims, remarks))
    }

    /// With `shows_pending`, a claim without an answer says so. Before that, it would only flicker.
    fn publish(&self, claims: &[Claim], remarks: &[Value], shows_pending: bool) -> Option<Instant> {
        let answers: Vec<_> =
            self.state().map(|state| claims.iter().map(|it| state.answers.get(&it.key).cloned()).collect())?;
        let verdict = |(Claim { statement, .. }, answer): (&Claim, Option<Arc<Answer>>)| {
            let pending = || shows_pending.then(|| (Severity::Information, "searching...".into()));
            let (severity, message) = answer.map(|answer| answer.summary(statement)).or_else(pending)?;
            Some(self.diagnostic(&statement.span, severity, message))
        };
        let diagnostics: Vec<_> =
            remarks.iter().cloned().chain(claims.iter().zip(answers).filter_map(verdict)).collect();
        let parameters = json!({"uri": self.job.text.uri, "version": self.job.version, "diagnostics": diagnostics});
        let _still_current = self.state()?;
        self.job.connection.sender.send(Notification::new(PUBLISH.into(), parameters).into()).ok()?;
        Some(Instant::now())
    }

    fn diagnostic(&self, span: &std::ops::Range<usize>, severity: Severity, message: String) -> Value {
        json!({"range": self.job.text.extent(span), "severity": severity as u8, "source": "riesz", "message": message})
    }
}

pub const PUBLISH: &str = "textDocument/publishDiagnostics";
