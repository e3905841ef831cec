//! From a name to the statement that declares it, also in an included file.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use riesz_core::syntax::outline::{self, Item, Mention, Role};
use riesz_text::identity::resolved;
use serde_json::{Value, json};

use crate::reading::Buffers;
use crate::text::Text;

pub struct Target {
    pub text: Arc<Text>,
    pub name: Range<usize>,
    /// `None` for a file, an argument or a bound variable.
    pub statement: Option<Range<usize>>,
}

pub fn target(text: &Arc<Text>, offset: usize, buffers: &Buffers) -> Option<Target> {
    let (name, is_lemma) = match outline::mention_at(&text.content, offset)? {
        Mention::Local(name) => return Some(Target { text: Arc::clone(text), name, statement: None }),
        Mention::File(file) => {
            return Some(Target { text: buffers.text(&text.beside(&file)).ok()?, name: 0..0, statement: None });
        }
        Mention::Name(name) => (name, false),
        Mention::Lemma(name) => (name, true),
    };
    // Only what is declared above the name counts, or is included there.
    let (mut pending, mut seen) = (vec![(Arc::clone(text), offset)], HashSet::new());
    while let Some((text, end)) = pending.pop() {
        for Item { role, span, names } in
            outline::items(&text.content).into_iter().take_while(|it| it.span.start <= end)
        {
            for (declared, place) in names {
                if role == Role::Include {
                    let path = text.beside(&declared);
                    let included = seen.insert(resolved(&path)).then(|| buffers.text(&path).ok()).flatten();
                    pending.extend(included.map(|included| (included, usize::MAX)));
                } else if declared == name && (role == Role::Claim) == is_lemma && !(is_lemma && span.end >= end) {
                    return Some(Target { text, name: place, statement: Some(span) });
                }
            }
        }
    }
    None
}

/// The named statements, as the protocol's `SymbolInformation`.
pub fn symbols(text: &Text) -> Vec<Value> {
    let of_item = |Item { role, names, .. }| {
        // The protocol's kinds for a function, a variable, a constant and a truth value.
        let kind = match role {
            Role::Definition => Some(12),
            Role::Variable => Some(13),
            Role::Parameter | Role::Count => Some(14),
            Role::Claim => Some(17),
            Role::Include | Role::Logic => None,
        };
        names.into_iter().filter_map(move |(name, span)| {
            Some(json!({"name": name, "kind": kind?, "location": {"uri": text.uri, "range": text.extent(&span)}}))
        })
    };
    outline::items(&text.content).into_iter().flat_map(of_item).collect()
}
