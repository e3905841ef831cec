//! A strategy as a table that people and spreadsheets can read.

use crate::matrix::UNLABELLED;
use crate::{Annotation, Dtmc};

/// How a table starts.
pub const STRATEGY_HEADING: &str = "state\tchoice\taction";

impl Dtmc {
    /// Lines of tab-separated values, for a choice at each state: its number there, its action, the modules and lines of its
    /// commands if the model was built from them, and the state's variables.
    #[doc(hidden)]
    pub fn strategy_table<'a>(&'a self, choices: &'a [usize]) -> impl Iterator<Item = String> + 'a {
        let variables: Vec<_> = self.variables.values().filter(|it| it.kind == Annotation::StateVariables).collect();
        let names: String = variables.iter().map(|variable| format!("\t{}", variable.written)).collect();
        let heading = format!("{STRATEGY_HEADING}{}{names}\n", if self.origins.is_some() { "\tcommands" } else { "" });
        let listed = variables.iter().filter(|_| self.valuations.is_none());
        let listed: Vec<_> = listed.map(|variable| variable.column.dense(self.state_count())).collect();
        let line = move |(state, choice): (usize, &usize)| {
            let row = self.matrix.choices(state).start + choice;
            let first = self.matrix.row(row).next().filter(|_| self.matrix.is_decision_process());
            let action = first.map_or(UNLABELLED, |transition| self.matrix.action(transition)).checked_sub(1);
            let action = action.map_or("", |position| &self.actions[position as usize]);
            let mut cells = vec![state.to_string(), choice.to_string(), action.into()];
            cells.extend(self.origins.as_ref().map(|it| it.texts[it.rows[row] as usize].clone()));
            cells.extend(listed.iter().map(|values| values[state].to_string()));
            if let Some(valuations) = &self.valuations {
                let value = |at: usize| valuations.layout.fields[at].show(valuations.value(state, at));
                cells.extend(variables.iter().map(|variable| value(variable.structure)));
            }
            cells.join("\t") + "\n"
        };
        std::iter::once(heading).chain(choices.iter().enumerate().map(line))
    }
}
