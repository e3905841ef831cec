//! `--only`: names, and patterns for them.

use glob::Pattern;
use riesz_core::syntax::canonical_name;
use riesz_report::advice::nearest;

use crate::failure::Failure;

pub struct Selection<'a>(Vec<Wanted<'a>>);

struct Wanted<'a> {
    text: &'a str,
    /// `None` if the text is no pattern. It may still be the name of a proof or of a script's query.
    pattern: Option<Pattern>,
}

impl Wanted<'_> {
    fn matches(&self, name: &str) -> bool {
        self.text == name || self.pattern.as_ref().is_some_and(|pattern| pattern.matches(name))
    }
}

impl<'a> Selection<'a> {
    pub fn new(only: &'a [String]) -> Self {
        Self(only.iter().map(|text| Wanted { text, pattern: Pattern::new(&canonical_name(text)).ok() }).collect())
    }

    pub fn takes(&self, name: &str) -> bool {
        self.0.is_empty() || self.0.iter().any(|wanted| wanted.matches(name))
    }

    /// Fails if a name or a pattern fits none of these, so that a slip cannot leave a claim unchecked.
    pub fn require<'n>(&self, names: impl Iterator<Item = &'n str> + Clone, noun: &str) -> Result<(), Failure> {
        let is_idle = |wanted: &&Wanted| !names.clone().any(|name| wanted.matches(name));
        let Some(Wanted { text, .. }) = self.0.iter().find(is_idle) else { return Ok(()) };
        Err(Failure::Usage(if text.contains(['*', '?', '[', '^', '$', '|']) {
            format!(
                "no {noun} has a name that matches `{text}`; a pattern covers the whole name, with `*`, `?` and `[a-z]` as in a shell"
            )
        } else {
            let advice = nearest(text, names).map(|near| format!("; did you mean `{near}`?"));
            format!("no {noun} is named `{text}`{}", advice.unwrap_or_default())
        }))
    }
}
