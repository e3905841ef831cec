//! The mutants that change no verdict, each with the reason.

use anyhow::{Context, Result, ensure};

use crate::list::Mutant;

pub const FILE: &str = "fuzz/harmless-mutants.txt";

/// For each mutant, the reason that the text gives for it, for its function or for its file.
pub fn reasons<'a>(text: &'a str, mutants: &[Mutant]) -> Result<Vec<Option<&'a str>>> {
    let mut reasons = vec![None; mutants.len()];
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.is_empty() && !line.starts_with('#')) {
        let (pattern, reason) = line.split_once("  # ").with_context(|| format!("{FILE}:{number} gives no reason"))?;
        let file = |mutant: &Mutant| mutant.key.split(' ').next() == Some(pattern);
        let is_meant = |mutant: &Mutant| mutant.key == pattern || mutant.function() == pattern || file(mutant);
        ensure!(mutants.iter().any(is_meant), "{FILE}:{number} names no mutant: {pattern}");
        reasons.iter_mut().zip(mutants).filter(|(_, it)| is_meant(it)).for_each(|(slot, _)| *slot = Some(reason));
    }
    Ok(reasons)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_covers_a_mutant_a_function_or_a_file_and_may_not_be_stale() {
        let mutants =
            ["a.rs f: delete !", "a.rs f: delete ! (2)", "a.rs g: return 0", "b.rs h: return 0"].map(|key| Mutant {
                key: key.into(),
                name: String::new(),
                file: String::new(),
                bytes: 0..0,
                replacement: String::new(),
            });
        let found = reasons("# Notes\n\na.rs f: delete !  # one\na.rs g  # two\nb.rs  # three", &mutants).unwrap();
        assert_eq!(found, [Some("one"), None, Some("two"), Some("three")]);
        assert!(reasons("a.rs h  # gone", &mutants).unwrap_err().to_string().ends_with(":1 names no mutant: a.rs h"));
        assert!(reasons("a.rs f", &mutants).unwrap_err().to_string().ends_with(":1 gives no reason"));
    }
}
