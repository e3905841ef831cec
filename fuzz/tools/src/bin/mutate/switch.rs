//! Chooses the mutant. This file is also copied into the kernel that holds them all.

use std::io::Write;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

/// Gives the number of the mutant to run.
pub const ACTIVE_VARIABLE: &str = "RIESZ_MUTANT";
/// Names a file, to which the number of each mutant is added when the run first reaches it.
pub const TRACE_VARIABLE: &str = "RIESZ_MUTANT_TRACE";

/// 0 for the original, or else the position of the active mutant among these, counted from 1.
#[allow(dead_code, reason = "only the copy calls it")]
#[inline(never)]
pub fn arm(mutants: &[usize]) -> usize {
    static ACTIVE: LazyLock<Option<usize>> = LazyLock::new(|| std::env::var(ACTIVE_VARIABLE).ok()?.parse().ok());
    static REACHED: [AtomicBool; 1 << 16] = [const { AtomicBool::new(false) }; 1 << 16];
    if let Some(active) = *ACTIVE {
        return mutants.iter().position(|&it| it == active).map_or(0, |position| position + 1);
    }
    if !REACHED[mutants[0]].load(Ordering::Relaxed) {
        REACHED[mutants[0]].store(true, Ordering::Relaxed);
        if let Some(path) = std::env::var_os(TRACE_VARIABLE) {
            let line: String = mutants.iter().map(|number| format!("{number} ")).collect();
            let file = std::fs::File::options().append(true).open(path);
            file.and_then(|mut file| file.write_all(line.as_bytes())).expect("the trace takes a line");
        }
    }
    0
}
