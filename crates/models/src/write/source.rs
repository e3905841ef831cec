//! A countermodel in the PRISM language.

use std::fmt::Write;

use riesz_kernel::model::System;

use super::parts::{actions, is_identifier, lost_mass, one_line};

/// The first line of such a file.
pub const SOURCE_HEADING: &str = "// A countermodel from riesz.";

/// A chain, or with named actions a decision process. Lost mass goes to an added state with the label `lost`, and each
/// variable is a reward structure, since PRISM's own variables cannot hold fractions.
pub fn to_prism(system: &System) -> String {
    let (chain, actions, sink) = (&system.chain, actions(system), system.chain.states.len());
    let kind = if system.actions.is_empty() { "dtmc" } else { "mdp" };
    let mut text = format!("{SOURCE_HEADING}\n{kind}\n\nmodule countermodel\n  riesz_state : [0..{sink}] init 0;\n");
    let spelled = |name: &str, kind: &str, number: usize| match is_identifier(name) {
        true => (name.to_owned(), String::new()),
        false => (format!("riesz_{kind}_{number}"), format!(" // {}", one_line(name))),
    };
    for state in 0..sink {
        for (choice, &action) in actions.iter().enumerate() {
            let (row, (label, remark)) =
                (system.successors(action, state), action.map(|it| spelled(it, "action", choice)).unwrap_or_default());
            let shares =
                row.iter().filter(|(_, share)| !share.is_zero()).cloned().chain(lost_mass(row).map(|it| (sink, it)));
            let updates: Vec<_> = shares.map(|(target, share)| format!("{share}:(riesz_state'={target})")).collect();
            _ = writeln!(text, "  [{label}] riesz_state={state} -> {};{remark}", updates.join(" + "));
        }
    }
    _ = writeln!(text, "  [] riesz_state={sink} -> true;\nendmodule\n\nlabel \"lost\" = riesz_state={sink};");
    for (column, name) in chain.variables.iter().enumerate() {
        let (name, remark) = spelled(name, "variable", column + 1);
        _ = writeln!(text, "\nrewards \"{name}\"{remark}");
        for (number, state) in chain.states.iter().enumerate() {
            state.values.get(column).into_iter().for_each(|it| _ = writeln!(text, "  riesz_state={number} : {it};"));
        }
        text += "endrewards\n";
    }
    text
}
