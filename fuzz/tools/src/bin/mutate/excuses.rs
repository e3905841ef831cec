//! The mutants that the tests or the fuzzer need not kill, each with the reason.

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use crate::list::Mutant;

pub const FILE: &str = "fuzz/excused-mutants.txt";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Excuse {
    /// It changes no verdict.
    Harmless(String),
    /// It accepts nothing false. The tests must still kill it.
    Sound(String),
}

/// For each mutant, the first excuse that the text gives for it, for its function or for its file.
pub fn read(text: &str, mutants: &[Mutant]) -> Result<Vec<Option<Excuse>>> {
    let (mut excuses, mut section) = (vec![None; mutants.len()], None::<fn(String) -> Excuse>);
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.is_empty() && !line.starts_with('#')) {
        match line {
            "[harmless]" => section = Some(Excuse::Harmless),
            "[sound]" => section = Some(Excuse::Sound),
            _ => {
                let excuse = section.with_context(|| format!("{FILE}:{number} is in no section"))?;
                let (pattern, reason) =
                    line.split_once("  # ").with_context(|| format!("{FILE}:{number} gives no reason"))?;
                let is_meant =
                    |it: &Mutant| [&it.key, it.function(), it.key.split(' ').next().unwrap_or("")].contains(&pattern);
                ensure!(mutants.iter().any(is_meant), "{FILE}:{number} names no mutant: {pattern}");
                for (slot, _) in excuses.iter_mut().zip(mutants).filter(|(_, mutant)| is_meant(mutant)) {
                    slot.get_or_insert_with(|| excuse(reason.into()));
                }
            }
        }
    }
    Ok(excuses)
}

#[test]
fn a_line_covers_a_mutant_a_function_or_a_file_and_may_not_be_stale() {
    let mutants = ["a.rs f: delete !", "a.rs f: delete ! (2)", "a.rs g: return 0", "b.rs h: return 0"].map(|key| {
        Mutant { key: key.into(), name: String::new(), file: String::new(), bytes: 0..0, replacement: String::new() }
    });
    let found =
        read("# Notes\n\n[harmless]\na.rs f: delete !  # 1\na.rs g  # 2\n[sound]\nb.rs  # 3\na.rs g  # 4", &mutants);
    let [first, second] = ["1", "2"].map(|reason| Some(Excuse::Harmless(reason.into())));
    assert_eq!(found.unwrap(), [first, None, second, Some(Excuse::Sound("3".into()))]);
    let error = |text| read(text, &mutants).unwrap_err().to_string();
    assert!(error("[sound]\na.rs h  # gone").ends_with(":2 names no mutant: a.rs h"));
    assert!(error("[sound]\na.rs f").ends_with(":2 gives no reason") && error("a.rs  # x").ends_with("in no section"));
}
