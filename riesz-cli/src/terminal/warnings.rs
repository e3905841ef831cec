//! `--deny-warnings`, which makes an error of every warning.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use serde_json::Value;

static ARE_DENIED: AtomicBool = AtomicBool::new(false);
static HAS_WARNED: AtomicBool = AtomicBool::new(false);
static DENIED: Mutex<Vec<Value>> = Mutex::new(Vec::new());

const OPTION: &str = "deny-warnings";

/// The option, which every command takes.
pub fn option() -> clap::Arg {
    let option = clap::Arg::new(OPTION).long(OPTION).global(true).action(clap::ArgAction::SetTrue);
    option.help("Make any warning an error, with exit code 2").display_order(usize::MAX)
}

pub fn adopt(arguments: &clap::ArgMatches) {
    ARE_DENIED.store(arguments.get_flag(OPTION), Ordering::Relaxed);
}

/// Notes that a warning is about to be shown, and says whether it is an error.
pub fn count_one() -> bool {
    HAS_WARNED.store(true, Ordering::Relaxed);
    ARE_DENIED.load(Ordering::Relaxed)
}

pub fn has_denied_one() -> bool {
    ARE_DENIED.load(Ordering::Relaxed) && HAS_WARNED.load(Ordering::Relaxed)
}

/// Keeps a warning that is an error, for `--json`.
pub fn keep_if_denied(json: impl FnOnce() -> Value) {
    DENIED.lock().unwrap_or_else(PoisonError::into_inner).extend(ARE_DENIED.load(Ordering::Relaxed).then(json));
}

pub fn take_denied() -> Vec<Value> {
    std::mem::take(&mut DENIED.lock().unwrap_or_else(PoisonError::into_inner))
}
