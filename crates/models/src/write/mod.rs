//! A chain for other tools: Graphviz DOT, and PRISM's explicit files.

mod decimals;
mod parts;
mod source;

use std::fmt::Write;

use decimals::Decimals;
pub(super) use decimals::FRACTION_COMMENT;
pub(super) use parts::actions;
use parts::{is_identifier, lost_mass, one_line};
pub use source::{SOURCE_HEADING, to_prism};

use riesz_kernel::model::{Chain, System};
use riesz_kernel::number::Rational;

/// The label of the state that takes the lost mass. The reader removes that state again.
pub(super) const SINK_LABEL: &str = "riesz_sink";
/// Starts the comment that gives a variable's name, which PRISM may not allow as the name of a reward structure.
pub(super) const NAME_COMMENT: &str = "riesz variable";

pub(super) const OWN_COMMENT: &str = "# riesz countermodel";
/// Starts a comment `written = meant`.
pub(super) const ACTION_COMMENT: &str = "# riesz action";

/// Graphviz refuses a quoted string of more than 16,384 bytes.
const LONGEST_DOT_STRING: usize = 4000;

/// One graph, with state 0 in bold and dashed edges to a sink for lost mass. Each of `caption` is a line above it.
pub fn to_dot(chain: &Chain, caption: &[&str]) -> String {
    system_to_dot(&chain.clone().into(), caption)
}

/// As [`to_dot`], with the name of its action on each edge that has one.
pub fn system_to_dot(system: &System, caption: &[&str]) -> String {
    let (chain, actions) = (&system.chain, actions(system));
    let mut dot = format!("digraph countermodel {{\n  label={};\n", dot_label(caption));
    dot += "  labelloc=t;\n  rankdir=LR;\n  node [shape=box, style=rounded];\n";
    // Without any transition the chain is just values, and a sink would only distract.
    let (shows_loss, mut has_sink) =
        (!system.actions.is_empty() || chain.states.iter().any(|state| !state.next.is_empty()), false);
    for (number, state) in chain.states.iter().enumerate() {
        let values = chain.variables.iter().zip(&state.values).map(|(name, value)| format!("{name} = {value}"));
        let lines: Vec<_> = [format!("s{number}")].into_iter().chain(values).collect();
        _ = writeln!(
            dot,
            "  s{number} [label={}{}];",
            dot_label(&lines),
            if number == 0 { ", penwidth=2" } else { "" }
        );
        for &action in &actions {
            let row = system.successors(action, number);
            let label =
                |share: &Rational| dot_label(&[action.map_or(share.to_string(), |name| format!("{name}: {share}"))]);
            for (target, probability) in row {
                _ = writeln!(dot, "  s{number} -> s{target} [label={}];", label(probability));
            }
            if let Some(lost) = lost_mass(row).filter(|_| shows_loss) {
                has_sink = true;
                let label = label(&lost);
                _ = writeln!(dot, "  s{number} -> sink [label={label}, style=dashed, color=gray40, fontcolor=gray40];");
            }
        }
    }
    if has_sink {
        dot += "  sink [label=\"lost\", style=\"rounded,dashed\", color=gray40, fontcolor=gray40];\n";
    }
    dot + "}\n"
}

/// Lines as a quoted string in which Graphviz finds no escape and no entity.
fn dot_label(lines: &[impl AsRef<str>]) -> String {
    let (mut label, mut piece_start) = (String::from('"'), 0);
    for (number, line) in lines.iter().enumerate() {
        label += if number > 0 { "\\n" } else { "" };
        for character in line.as_ref().chars() {
            if label.len() - piece_start > LONGEST_DOT_STRING {
                label += "\" + \"";
                piece_start = label.len();
            }
            match character {
                '"' | '\\' => label.extend(['\\', character]),
                '&' => label += "&amp;",
                _ => label.push(if character.is_control() { ' ' } else { character }),
            }
        }
    }
    label + "\""
}

/// The texts of PRISM's explicit files. Rows sum to 1: lost mass goes to a last state, labelled `riesz_sink`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PrismFiles {
    /// The `.tra` file.
    pub transitions: String,
    /// The `.lab` file, in which state 0 is `init`.
    pub labels: String,
    /// A `.srew` file for each variable, since PRISM's state variables cannot hold fractions.
    pub rewards: Vec<String>,
}

impl PrismFiles {
    /// The files for a chain.
    pub fn new(chain: &Chain) -> Self {
        Self::of_system(&chain.clone().into())
    }

    /// The files for a chain, or with named actions for a Markov decision process that has a choice for each action.
    pub fn of_system(system: &System) -> Self {
        let (chain, actions, has_choices) = (&system.chain, actions(system), !system.actions.is_empty());
        let (sink, mut has_sink, mut lines) = (chain.states.len(), false, Vec::new());
        let (mut decimals, mut marks, mut names) = (Decimals::default(), String::new(), Vec::new());
        for (choice, action) in actions.iter().enumerate() {
            names.push(match action {
                None => String::new(),
                Some(name) if is_identifier(name) => format!(" {name}"),
                Some(name) => {
                    _ = writeln!(marks, "{ACTION_COMMENT} riesz_action_{choice} = {}", one_line(name));
                    format!(" riesz_action_{choice}")
                }
            });
        }
        for source in 0..sink {
            for (choice, (&action, name)) in actions.iter().zip(&names).enumerate() {
                let mut row = system.successors(action, source).to_vec();
                row.retain(|(_, probability)| !probability.is_zero());
                row.sort();
                row.extend(lost_mass(&row).inspect(|_| has_sink = true).map(|lost| (sink, lost)));
                let from = if has_choices { format!("{source} {choice}") } else { source.to_string() };
                let (targets, probabilities): (Vec<_>, Vec<_>) = row.into_iter().unzip();
                let entries = targets.into_iter().zip(decimals.of_row(&probabilities));
                lines.extend(entries.map(|(target, probability)| format!("{from} {target} {probability}{name}\n")));
            }
        }
        lines.extend(has_sink.then(|| format!("{sink}{} {sink} 1\n", if has_choices { " 0" } else { "" })));
        let states = sink + usize::from(has_sink);
        let (declared, marked) =
            if has_sink { (format!(" 2=\"{SINK_LABEL}\""), format!("{sink}: 2\n")) } else { Default::default() };
        // Nothing else would tell these files from PRISM's own, or `<>` from a state's only action.
        if has_choices || !has_sink && chain.variables.is_empty() {
            marks.insert_str(0, &format!("{OWN_COMMENT}\n"));
        }
        let choices = sink * actions.len() + usize::from(has_sink);
        let (kind, size) =
            if has_choices { ("MDP", format!("{states} {choices}")) } else { ("DTMC", states.to_string()) };
        Self {
            transitions: format!(
                "# Transitions ({kind})\n{}{size} {}\n{}",
                decimals.comments(),
                lines.len(),
                lines.concat()
            ),
            labels: format!("# Labels\n{marks}0=\"init\" 1=\"deadlock\"{declared}\n0: 0\n{marked}"),
            rewards: (0..chain.variables.len()).map(|column| rewards(chain, column, states)).collect(),
        }
    }

    /// All the files in one, as a `.pexp` file holds them.
    pub fn combined(&self) -> String {
        [&self.transitions, &self.labels].into_iter().chain(&self.rewards).cloned().collect::<Vec<_>>().join("\n")
    }

    /// Whether a text holds labels or rewards that only this type writes.
    pub fn has_own_mark(text: &str) -> bool {
        [&format!("=\"{SINK_LABEL}\""), &format!("\n# {NAME_COMMENT} "), OWN_COMMENT]
            .iter()
            .any(|mark| text.contains(mark))
    }

    /// Whether a text starts as one of the [`rewards`](Self::rewards) does.
    pub fn is_own_reward_file(text: &str) -> bool {
        text.lines().take(3).filter_map(|line| line.strip_prefix("# ")).any(|line| line.starts_with(NAME_COMMENT))
    }
}

fn rewards(chain: &Chain, column: usize, states: usize) -> String {
    let (name, mut decimals) = (one_line(&chain.variables[column]), Decimals::default());
    let structure = if is_identifier(&name) { name.clone() } else { format!("riesz_variable_{}", column + 1) };
    let values =
        chain.states.iter().enumerate().filter_map(|(number, state)| Some((number, state.values.get(column)?)));
    let lines: Vec<_> = values
        .filter(|(_, value)| !value.is_zero())
        .map(|(state, value)| format!("{state} {}\n", decimals.of_value(value)))
        .collect();
    // In a `.pexp` file PRISM allows nothing between the first two lines.
    let heading = format!("# Reward structure \"{structure}\"\n# State rewards\n# {NAME_COMMENT} \"{name}\"\n");
    format!("{heading}{}{states} {}\n{}", decimals.comments(), lines.len(), lines.concat())
}
