//! What all uses of z3's solvers share.

use riesz_core::limits::Stop;
use z3::{Context, Params, SatResult, Solver};

/// Settings that every solver needs: z3 would otherwise take Ctrl-C for itself.
pub(super) fn settings(context: &Context) -> Params<'_> {
    let mut settings = Params::new(context);
    settings.set_bool("ctrl_c", false);
    settings
}

/// Whether z3 found a solution; its `unknown` is an error that carries the reason.
pub(super) fn is_satisfiable(solver: &Solver, result: SatResult) -> Result<bool, Stop> {
    match result {
        SatResult::Sat => Ok(true),
        SatResult::Unsat => Ok(false),
        SatResult::Unknown => Err(match solver.get_reason_unknown().unwrap_or_default() {
            reason if reason.contains("memory") || reason.contains("memout") => Stop::Memory,
            reason => Stop::Backend(format!("z3 answered unknown: {reason}")),
        }),
    }
}
