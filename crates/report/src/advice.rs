//! What a user can do about a term or a property that has no value.

use riesz_core::dtmc::{Annotation, Dtmc, EvaluationError};

/// How many of the model's names an error lists.
const MOST_NAMES: usize = 60;

/// What follows the error's own message.
pub fn advice(model: &Dtmc, error: &EvaluationError) -> String {
    let rewards = || {
        let mut names: Vec<_> =
            model.names(Annotation::StateRewards).chain(model.names(Annotation::TransitionRewards)).collect();
        names.sort_unstable();
        names.dedup();
        names.retain(|name| !name.is_empty());
        names
    };
    let known = |name: &str, kind| known_names(name, &model.names(kind).collect::<Vec<_>>()).unwrap_or_default();
    match error {
        EvaluationError::UnknownLabel(name) if model.is_built() => known(name, Annotation::Labels),
        EvaluationError::UnknownStateVariable(name) if model.is_built() => known(name, Annotation::StateVariables),
        EvaluationError::UnknownVariable(name) if model.is_built() => {
            let known = known_names(name, &model.variables().collect::<Vec<_>>()).unwrap_or_default();
            known + ". Only a property, such as `filter(max, x)`, can use constants and formulas"
        }
        EvaluationError::NoRewards if model.is_built() => "; add a `rewards` block, or count steps with `T=?`".into(),
        EvaluationError::Arithmetic { state, .. } | EvaluationError::NotCondition { state, .. } => {
            model.describe(*state).map(|variables| format!("; that state is {variables}")).unwrap_or_default()
        }
        EvaluationError::UnknownVariable(name) => known_names(name, &model.variables().collect::<Vec<_>>())
            .unwrap_or_else(|| {
                "; it has no names at all, so give its files with --labels, --variables or --rewards".into()
            }),
        EvaluationError::UnknownLabel(name) => {
            match known_names(name, &model.names(Annotation::Labels).collect::<Vec<_>>()) {
                Some(known) => known + ". A .drn file has only the labels that hold somewhere",
                None => "; it has no labels at all, so give them with --labels".into(),
            }
        }
        EvaluationError::UnknownStateVariable(name) => {
            match known_names(name, &model.names(Annotation::StateVariables).collect::<Vec<_>>()) {
                Some(known) => {
                    known + ". The files have no constants or formulas, and a .drn file no Boolean that is always true"
                }
                None => {
                    "; it has none at all, so export them: PRISM has the .sta file, and Storm has --buildstateval. \
                    No file beside a .drn file is read, since PRISM numbers the states in another order"
                        .into()
                }
            }
        }
        EvaluationError::UnknownRewards(name) => known_names(name.trim_matches('"'), &rewards()).unwrap_or_default(),
        EvaluationError::WhichRewards => known_names("", &rewards()).unwrap_or_default(),
        EvaluationError::NoRewards => "; export them too, or give their files with --rewards".into(),
        EvaluationError::AmbiguousChoice { action: None, .. } if model.actions().len() > 0 => {
            format!(
                "; write `Pmin` or `Pmax`, or `max_next` or `min_next`, or follow an action with `<a>`{}",
                known_actions(model, "")
            )
        }
        EvaluationError::AmbiguousChoice { .. } => {
            "; `Pmin`, `Pmax`, `max_next` and `min_next` range over all choices, and `<_0>` is a state's first".into()
        }
        EvaluationError::Unsupported("a count") => "; write a number in its place".into(),
        EvaluationError::Overflow => "; leave out --float".into(),
        _ => String::new(),
    }
}

pub fn known_actions(model: &Dtmc, unknown: &str) -> String {
    known_names(unknown, &model.actions().collect::<Vec<_>>()).unwrap_or_default()
}

/// `None` if there are none.
fn known_names(unknown: &str, names: &[&str]) -> Option<String> {
    let guess = nearest(unknown, names.iter().copied()).filter(|_| unknown.chars().count() > 1);
    let guess = guess.map_or("; it".into(), |name| format!("; did you mean `{name}`? It"));
    let listed = names[..names.len().min(MOST_NAMES)].join(", ");
    match names.len() {
        0 => None,
        1..=MOST_NAMES => Some(format!("{guess} has: {listed}")),
        count => Some(format!("{guess} has: {listed}, and {} more", count - MOST_NAMES)),
    }
}

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = 1 + name.chars().count() / 4;
    let name = name.to_lowercase();
    let near =
        candidates.filter(|candidate| candidate.len().abs_diff(name.len()) <= 4 * allowed && candidate.len() <= 1000);
    let scored = near.map(|candidate| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate));
    scored
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
