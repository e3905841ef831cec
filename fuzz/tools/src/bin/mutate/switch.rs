//! Chooses the mutant. This file is also copied into the kernel that holds them all.

use std::io::Write;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

/// Gives the number of the mutant to run.
pub const ACTIVE_VARIABLE: &str = "RIESZ_MUTANT";
/// Names a file, to which the number of each mutant is added when the run first reaches it.
pub const TRACE_VARIABLE: &str = "RIESZ_MUTANT_TRACE";

/// For each site, by its first mutant: whether it has been reached, and found not to hold the active one.
static IS_PASSED: [AtomicBool; 1 << 16] = [const { AtomicBool::new(false) }; 1 << 16];

/// 0 for the original, or else the position of the active mutant among these, counted from 1.
#[allow(dead_code, reason = "only the copy calls it")]
#[inline(always)]
pub fn arm(mutants: &[usize]) -> usize {
    if IS_PASSED[mutants[0]].load(Ordering::Relaxed) { 0 } else { look(mutants) }
}

#[inline(never)]
fn look(mutants: &[usize]) -> usize {
    static ACTIVE: LazyLock<Option<usize>> = LazyLock::new(|| std::env::var(ACTIVE_VARIABLE).ok()?.parse().ok());
    if let Some(position) = mutants.iter().position(|&number| Some(number) == *ACTIVE) {
        return position + 1;
    }
    IS_PASSED[mutants[0]].store(true, Ordering::Relaxed);
    if let Some(path) = std::env::var_os(TRACE_VARIABLE) {
        let line: String = mutants.iter().map(|number| format!("{number} ")).collect();
        let file = std::fs::File::options().append(true).open(path);
        file.and_then(|mut file| file.write_all(line.as_bytes())).expect("the trace takes a line");
    }
    0
}
