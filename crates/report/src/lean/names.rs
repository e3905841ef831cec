//! A user's names as Lean's identifiers.

use std::collections::{HashMap, HashSet};

/// Lean's words, those that an exported file opens, and its own names.
const TAKEN: &str = "abbrev at attribute axiom by calc catch class def deriving do elab else end example exists export extends \
    finally for forall from fun have if import in include inductive infix infixl infixr initialize instance let local macro \
    match meta module mut mutual namespace nofun nomatch noncomputable nonrec notation omit opaque open partial postfix prefix \
    private protected public repeat return riesz scoped section show sorry structure suffices syntax then theorem try universe \
    unless unsafe until using variable where while with break continue termination_by decreasing_by set_option lemma \
    Prop Sort Type Nat Chain Complete Ext OrderedField States abs fix gfp inf iterate least lfp max min norm sup \
    K S P U s complete";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Chain,
    Parameter,
    Count,
    Variable,
}

/// Each name has one identifier throughout the file, which nothing else has.
#[derive(Default)]
pub(super) struct Names {
    given: HashMap<(Role, String), String>,
    used: HashSet<String>,
}

impl Names {
    pub fn of(&mut self, role: Role, name: &str) -> String {
        let key = (role, name.to_owned());
        if !self.given.contains_key(&key) {
            let own = if role == Role::Chain && name.is_empty() { "P".into() } else { self.fresh(name) };
            self.given.insert(key.clone(), own);
        }
        self.given[&key].clone()
    }

    pub fn fresh(&mut self, name: &str) -> String {
        let own = identifier(name, |it| self.used.contains(it));
        self.used.insert(own.clone());
        own
    }

    pub fn is_used(&self, identifier: &str) -> bool {
        self.used.contains(identifier)
    }
}

/// Primes are added until it is free.
pub(super) fn identifier(name: &str, is_used: impl Fn(&str) -> bool) -> String {
    let is_greek = |it: char| matches!(it, 'α'..='ω' | 'Α'..='Ω') && !"λΠΣ".contains(it);
    let is_plain = |it: char| it.is_ascii_alphanumeric() || "_'".contains(it) || is_greek(it);
    let mut word: String = name.chars().map(|it| if is_plain(it) || it.is_alphanumeric() { it } else { '_' }).collect();
    let needs_quotes = !word.chars().all(is_plain) || !word.starts_with(|it: char| it.is_alphabetic());
    let spelled = |word: &str| if needs_quotes { format!("«{word}»") } else { word.into() };
    while TAKEN.split_whitespace().any(|it| it == word) || is_used(&spelled(&word)) {
        word.push('\'');
    }
    spelled(&word)
}
