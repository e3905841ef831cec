//! The thread on which minilp runs. The caller waits for it, and watches the budget meanwhile.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use riesz_core::limits::Budget;

/// minilp can cycle. After this long the caller goes on without it.
const PATIENCE: Duration = Duration::from_secs(2);

/// Runs a job. `None` if it finds nothing, panics or takes too long.
pub(super) fn run<T: Send + 'static>(budget: &Budget, job: impl FnOnce() -> Option<T> + Send + 'static) -> Option<T> {
    thread_local!(static WORKER: RefCell<Option<Worker>> = const { RefCell::new(None) });
    let (reply, replies) = channel();
    WORKER.with_borrow_mut(|slot| {
        if slot.is_none() {
            *slot = Worker::start();
        }
        // While a job that was given up still runs, none is started, so that such jobs cannot pile up.
        let worker = slot.as_mut().filter(|worker| worker.job.strong_count() == 0)?;
        let running = Arc::new(());
        worker.job = Arc::downgrade(&running);
        let work = move || {
            // minilp panics on a basis that rounding has made singular.
            let answer = catch_unwind(AssertUnwindSafe(job)).ok().flatten();
            drop(running);
            _ = reply.send(answer);
        };
        worker.jobs.send(Box::new(work)).ok()
    })?;
    let start = Instant::now();
    loop {
        match replies.recv_timeout(Duration::from_millis(20)) {
            Ok(answer) => return answer,
            Err(RecvTimeoutError::Timeout) if budget.poll().is_ok() && start.elapsed() < PATIENCE => {}
            Err(_) => return None,
        }
    }
}

struct Worker {
    /// The thread ends once this is dropped.
    jobs: Sender<Box<dyn FnOnce() + Send>>,
    /// Alive while a job runs.
    job: Weak<()>,
}

impl Worker {
    fn start() -> Option<Self> {
        let (jobs, queue) = channel::<Box<dyn FnOnce() + Send>>();
        std::thread::Builder::new().name("minilp".into()).spawn(move || queue.iter().for_each(|job| job())).ok()?;
        Some(Self { jobs, job: Weak::new() })
    }
}
