//! Ctrl-C: the first asks the work to stop, so that finished results are kept; a second ends the program at once.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};

static IS_IDLE: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

static FLAG: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        // Without a handler the signal ends the program, which is still right.
        _ = signal_hook::flag::register_conditional_default(signal, Arc::clone(&flag));
        _ = signal_hook::flag::register_conditional_default(signal, Arc::clone(&IS_IDLE));
        _ = signal_hook::flag::register(signal, Arc::clone(&flag));
    }
    flag
});

/// The flag that stops all work. Signals are caught from the first call on, so call it after the input has been read.
pub fn flag() -> Arc<AtomicBool> {
    Arc::clone(&FLAG)
}

/// Runs a wait that no flag could end, and during which there is nothing to lose.
pub fn ending_at_once<T>(wait: impl FnOnce() -> T) -> T {
    IS_IDLE.store(true, Ordering::SeqCst);
    let outcome = wait();
    IS_IDLE.store(false, Ordering::SeqCst);
    outcome
}

pub fn is_raised() -> bool {
    FLAG.load(Ordering::Relaxed)
}

/// Stops all work, as when the output has failed.
pub fn raise() {
    FLAG.store(true, Ordering::Relaxed);
}
