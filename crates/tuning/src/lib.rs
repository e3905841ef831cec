//! What steers search: one [`table`] of constants, a seed, and a switch for each method. No verdict rests on any of it.
//!
//! The seed and the switches are for benchmarks, and hold for the whole process. This interface may change in any release.

#![forbid(unsafe_code)]

pub mod table;

use std::sync::atomic::{AtomicU32, Ordering};

pub use rand::Rng;
use rand::SeedableRng;
pub use rand_pcg::Pcg64Mcg as Random;

static SEED: AtomicU32 = AtomicU32::new(0);
/// One bit for each method.
static SWITCHED_OFF: AtomicU32 = AtomicU32::new(0);

macro_rules! methods {
    ($($method:ident $name:literal $job:literal,)*) => {
        /// A part of search that only gains speed, or that only turns some `unknown` into a verdict.
        #[derive(Clone, Copy, Debug)]
        pub enum Method { $(#[doc = $job] $method,)* }
        const NAMES: &[&str] = &[$($name,)*];
    };
}

methods! {
    Restarts "restarts" "Restarts of clause learning.",
    Forgetting "forgetting" "Deleting learnt clauses.",
    Minimising "minimising" "Shortening a learnt clause.",
    Merging "merging" "Putting a conjunction in a learnt clause, in place of several of its parts.",
    Intervals "intervals" "Deriving the bounds of a row and of its columns from one another.",
    Deferring "deferring" "Asking the oracle less often while it finds no conflict.",
    Assuming "assuming" "Deciding the last premises of a query, so that what is learnt outlasts them.",
    Relaxing "relaxing" "Spending the gap of a refutation on weaker bounds.",
    Probing "probing" "Finding bounds that hold in every case.",
    Paths "paths" "Deciding along a path of nested maxima.",
    Lifting "lifting" "Splitting a comparison through a maximum.",
    Grouping "grouping" "One column for a sum of expectations.",
    Weakening "weakening" "Improving on the conjecture that the multipliers give.",
    ImplicitRows "implicit-rows" "A tableau without equations for its rows, where those are many.",
    ShortRows "short-rows" "Pivoting a free column into a short row.",
    Bounds "bounds" "Splitting and bounding.",
    Loops "loops" "Guessing countermodels with loops.",
    Samples "samples" "Testing a claim and its invariants on random chains.",
}

impl Method {
    /// Whether search may use it.
    #[inline]
    pub fn is_on(self) -> bool {
        SWITCHED_OFF.load(Ordering::Relaxed) >> self as u32 & 1 == 0
    }
}

/// It is 0 unless [`adopt_environment`] has set it.
#[inline]
pub fn seed() -> u32 {
    SEED.load(Ordering::Relaxed)
}

/// Random numbers that depend on the seed and on `stream` alone.
pub fn random(stream: u64) -> Random {
    Random::seed_from_u64(stream ^ u64::from(seed()) << 32)
}

/// Takes settings such as `seed=7,no-probing` from the variable `RIESZ_TUNING`. The error is a message for the user.
pub fn adopt_environment() -> Result<(), String> {
    let settings = std::env::var_os("RIESZ_TUNING").unwrap_or_default();
    for setting in settings.to_string_lossy().split([',', ' ']).filter(|setting| !setting.is_empty()) {
        if let Some(seed) = setting.strip_prefix("seed=").and_then(|seed| seed.parse().ok()) {
            SEED.store(seed, Ordering::Relaxed);
        } else if let Some(method) = NAMES.iter().position(|&name| setting.strip_prefix("no-") == Some(name)) {
            SWITCHED_OFF.fetch_or(1 << method, Ordering::Relaxed);
        } else {
            return Err(format!("RIESZ_TUNING has `{setting}`; write seed=NUMBER, or no-{}", NAMES.join(", no-")));
        }
    }
    Ok(())
}
