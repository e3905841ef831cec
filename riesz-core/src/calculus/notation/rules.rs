//! The names of rules, as stored and as the paper prints them: `×`, `W*`, `ID^2`, `C-S*`.

use crate::kernel::derivation::{Calculus, Fault};

/// What a step without premises names to stay an open leaf.
pub(crate) const OPEN: &str = "open";

/// Other spellings of each rule's stored name, in lower case.
const SPELLINGS: [(&str, &[&str]); 15] = [
    ("init", &["δ-ax"]),
    ("id", &["id-ax"]),
    ("w", &["weakening"]),
    ("c", &["contraction"]),
    ("s", &["split"]),
    ("m", &["mix"]),
    ("zero", &["0"]),
    ("one", &["1"]),
    ("plus", &["+"]),
    ("neg", &["-"]),
    ("times", &["×", "\\times", "·"]),
    ("join", &["⊔", "∨", "\\/", "\\sqcup"]),
    ("meet", &["⊓", "∧", "/\\", "\\sqcap"]),
    ("dia", &["◇", "◊", "♢", "⋄", "<>", "\\diamond"]),
    (OPEN, &["?", "hole"]),
];

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn stored_name(name: &str) -> String {
    let name = name.to_lowercase().replace("--", "-").replace(['–', '−'], "-");
    let sides = [("_l", "-left"), ("_r", "-right")];
    let (symbol, side) =
        sides.iter().find_map(|(mark, side)| Some((name.strip_suffix(mark)?, *side))).unwrap_or((&name, ""));
    SPELLINGS.iter().find(|(_, others)| others.contains(&symbol)).map_or(symbol, |(stored, _)| stored).to_owned() + side
}

/// The name that the paper prints for a rule: `⊔` for `join`, `ID` for `id`, `+_L` for `plus-left`.
pub(crate) fn printed_name(name: &str) -> String {
    let (rule, side) = name.split_once('-').unwrap_or((name, ""));
    let is_symbol = |spelling: &&str| spelling.chars().count() == 1;
    let symbol = SPELLINGS.iter().find(|(stored, _)| *stored == rule).map(|(_, others)| others[0]).filter(is_symbol);
    match (symbol, side.get(..1)) {
        _ if rule == OPEN => rule.into(),
        (Some(symbol), Some(side)) => format!("{symbol}_{}", side.to_uppercase()),
        (Some(symbol), None) => symbol.into(),
        (None, _) => rule.to_uppercase(),
    }
}

pub(crate) fn is_open(name: &str) -> bool {
    stored_name(name) == OPEN
}

/// The rule of this name, in any letter case, or of the symbol that the paper prints for it.
pub fn rule_named<R: Calculus>(name: &str) -> Result<R, Fault> {
    let find = |name: &str| R::ALL.iter().copied().find(|rule| rule.name() == name);
    let unknown = || Fault::UnknownRule(R::ALL.iter().map(|rule| rule.name()).collect::<Vec<_>>().join(", "));
    find(name).or_else(|| find(&stored_name(name))).ok_or_else(unknown)
}

/// Several uses of one rule, or of a few, written as one step.
pub(crate) struct Repetition<R> {
    pub rules: Vec<R>,
    /// How many uses there are, if the exponent says.
    pub count: Option<usize>,
}

/// Reads a name with an exponent, such as `W*`, `ID^2` or `×²`, or two names with a dash, such as `⊔-W`.
pub(crate) fn repetition_named<R: Calculus>(name: &str) -> Option<Repetition<R>> {
    let (base, exponent) =
        name.split_at(name.find(|c| "^*∗ⁿ".contains(c) || SUPERSCRIPTS.contains(&c)).unwrap_or(name.len()));
    let plain = |c| SUPERSCRIPTS.iter().position(|&other| other == c).map_or(c, |digit| char::from(b'0' + digit as u8));
    let count = match exponent.trim_start_matches('^').trim_matches(['{', '}']) {
        "" if exponent.is_empty() => None,
        "*" | "∗" | "n" | "ⁿ" => None,
        digits => Some(digits.chars().map(plain).collect::<String>().parse().ok()?),
    };
    let rules = match rule_named(base) {
        Ok(rule) => vec![rule],
        Err(_) => base.split(['-', '–', '−']).map(|part| rule_named(part).ok()).collect::<Option<_>>()?,
    };
    Some(Repetition { rules, count })
}
