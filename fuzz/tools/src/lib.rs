//! What the fuzz targets and the programs that run them share.

#[cfg(feature = "programs")]
pub mod process;
pub mod store;
pub mod tally;

/// Names the [`Store`](store::Store) of a campaign. With it, a target saves a finding and goes on.
pub const STORE_VARIABLE: &str = "RIESZ_FUZZ_STORE";
/// Names the run under which a target keeps its [`Tally`](tally::Tally) in that store.
pub const RUN_VARIABLE: &str = "RIESZ_FUZZ_RUN";
/// If set, a target ends at its first finding, and neither shrinks nor saves it.
pub const FIRST_VARIABLE: &str = "RIESZ_FUZZ_FIRST";
/// Starts the cause of a finding in which the kernel accepted something false.
pub const UNSOUND: &str = "the kernel accepts what is false";

pub const TARGETS: [&str; 6] = ["soundness", "can_elimination", "backend_agreement", "parser", "formats", "kernel"];

/// With this many edges, libFuzzer's default schedule takes over ten times as long as the targets do, and telling apart
/// how often an edge is taken costs a third of the runs and finds no more edges.
pub const LIBFUZZER_FLAGS: [&str; 5] =
    ["-entropic=0", "-use_counters=0", "-reduce_inputs=0", "-max_len=600", "-len_control=0"];
