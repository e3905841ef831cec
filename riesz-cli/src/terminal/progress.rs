//! A progress bar on standard error, for runs that turn out to be long. A short run starts no more than a thread.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(700);
const UNKNOWN: usize = usize::MAX;
const REDRAW: Duration = Duration::from_millis(100);

/// The bar on the screen. Whoever writes to the terminal holds this, so that no line is drawn into another.
static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Dropping it clears the bar.
pub struct Progress {
    done: Arc<AtomicU64>,
    /// The painter ends when the sender is dropped.
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    /// `noun` names what is counted, in the plural.
    pub fn start(total: usize, noun: &'static str) -> Self {
        let done = Arc::new(AtomicU64::new(0));
        if !std::io::stderr().is_terminal() {
            return Self { done, painter: None };
        }
        let ((sender, receiver), counter, start) = (mpsc::channel(), Arc::clone(&done), Instant::now());
        let paint = move || {
            let mut wait = PATIENCE;
            while receiver.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let mut shown = shown();
                let bar = shown.get_or_insert_with(|| bar(total, noun).with_elapsed(start.elapsed()));
                bar.set_position(counter.load(Ordering::Relaxed));
                bar.tick();
                wait = REDRAW;
            }
            shown().take().inspect(ProgressBar::finish_and_clear);
        };
        Self { done, painter: std::thread::Builder::new().spawn(paint).ok().map(|thread| (sender, thread)) }
    }

    /// For work whose total is not known.
    pub fn counting(noun: &'static str) -> Self {
        Self::start(UNKNOWN, noun)
    }

    /// For work that sets the count itself.
    pub fn counter(&self) -> Arc<AtomicU64> {
        Arc::clone(&self.done)
    }

    pub fn advance(&self) {
        self.done.fetch_add(1, Ordering::Relaxed);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.painter.take() {
            drop(sender);
            _ = thread.join();
        }
    }
}

/// Runs `write` with the bar off the screen.
pub fn aside<T>(write: impl FnOnce() -> T) -> T {
    match &*shown() {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

fn shown() -> MutexGuard<'static, Option<ProgressBar>> {
    SHOWN.lock().unwrap_or_else(PoisonError::into_inner)
}

fn bar(total: usize, noun: &'static str) -> ProgressBar {
    let template = match total {
        0 | 1 => "{spinner} working, {elapsed}",
        UNKNOWN => "{spinner} {human_pos} {msg}, {elapsed}",
        _ => "[{bar:30}] {pos}/{len} {msg}, {elapsed}",
    };
    let style = ProgressStyle::with_template(template).expect("the template is well formed");
    ProgressBar::new(total as u64).with_style(style.progress_chars("=> ").tick_chars(r"|/-\ ")).with_message(noun)
}
