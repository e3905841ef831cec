//! Claims as theorems of Lean, which the tactic `riesz` of the folder `lean` proves from their portable proofs.

mod formula;
mod names;

use std::collections::HashMap;
use std::fmt::Write;

use formula::{Formula, has_state};
use names::{Names, Role, identifier};
use riesz_core::portable;
use riesz_core::syntax::Statement;
use riesz_core::syntax::notation::{Dialect, HOLE, Level, Notation, Phrase, Vocabulary, Writer, phrases};
use riesz_core::term::{Claim, Inequality, Node, Parameter, Rewriting, Term, Terms};

use crate::Portable;

const LONGEST_UNROLLED: usize = 32;
/// In bytes. Lean's kernel would take many minutes on more.
const LONGEST_PROOF: usize = 200_000;

/// Why a claim cannot be stated in Lean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unstated {
    #[error("written out, it is too large for a theorem; name its parts with `let`, or export it with --to proof")]
    TooLarge,
    #[error("its proof is too long for Lean's kernel; export it with --to proof, for the compiled checker")]
    LongProof,
    #[error("it has ∞ within an iterate or a fixed point, which no theorem's words cover; export it with --to proof")]
    InfiniteBody,
}

/// The chain of `<>` has the empty name.
type Binder = (Role, String);

/// A definition that has been written. It takes its context before its own arguments.
struct Declared {
    name: String,
    context: Vec<Binder>,
    has_states: bool,
}

/// One Lean file, which is written a claim at a time.
pub struct Theorems {
    namespace: String,
    names: Names,
    /// By the address of a file's definitions, and the position among them.
    declared: HashMap<usize, HashMap<usize, Declared>>,
}

impl Theorems {
    /// The namespace is named after the file of claims.
    pub fn new(stem: &str) -> Self {
        let capitalised = |word: &str| {
            word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect::<String>()
        };
        let name: String = stem.split(|it: char| !it.is_alphanumeric()).map(capitalised).collect();
        let namespace =
            identifier(if name.is_empty() { "Claims" } else { &name }, |it| ["Riesz", "Lean", "Std"].contains(&it));
        Self { namespace, names: Names::default(), declared: HashMap::new() }
    }

    pub fn start(&self) -> String {
        format!(
            "import Riesz\n\nnamespace {}\n\nnoncomputable section\n\n\
             open Riesz (Chain Complete Ext OrderedField States abs fix gfp inf iterate least lfp norm sup)\n\n\
             set_option maxRecDepth 100000\nset_option maxHeartbeats 0\n\
             set_option linter.unusedVariables false\nset_option linter.unusedSectionVars false\n\n\
             variable {{K S : Type}} [OrderedField K] [States S]\n",
            self.namespace
        )
    }

    pub fn end(&self) -> String {
        format!("\nend\n\nend {}\n", self.namespace)
    }

    /// The theorem, after those of its definitions that are new. `text` is the claim as it was written.
    pub fn theorem(&mut self, statement: &Statement, text: &str, proof: &Portable) -> (String, Result<(), Unstated>) {
        let mut out = String::new();
        let outcome = self.definitions(statement, &mut out).and_then(|()| self.claim(statement, text, proof));
        let outcome = outcome.map(|theorem| out += &theorem);
        (out, outcome)
    }

    fn definitions(&mut self, statement: &Statement, out: &mut String) -> Result<(), Unstated> {
        let (vocabulary, terms) = (&statement.vocabulary, statement.claim.terms());
        let declared = self.declared.entry(vocabulary.all.as_ptr().addr()).or_default();
        for position in vocabulary.reached().into_iter().filter(|it| !declared.contains_key(it)).collect::<Vec<_>>() {
            let definition = &vocabulary.all[position];
            let Some(body) = definition.body else { continue };
            let (holes, context): (Vec<_>, Vec<_>) =
                binders(terms, vec![body]).into_iter().partition(|(_, name)| name.starts_with(HOLE));
            let (name, mut identifiers) = (self.names.fresh(&definition.name), identifiers(&mut self.names, &context));
            let hole = |argument: &String| holes.iter().find(|(_, name)| name[HOLE.len()..] == *argument).cloned();
            let arguments: Vec<_> = definition.arguments.iter().filter_map(hole).collect();
            for hole in &arguments {
                let is_used = |it: &str| {
                    it == name
                        || identifiers.values().any(|own| own == it)
                        || declared.values().any(|own| own.name == it)
                };
                identifiers.insert(hole.clone(), identifier(&hole.1[HOLE.len()..], is_used));
            }
            let (has_states, inner) = (needs_states(terms, [body]), vocabulary.of(position));
            let listed = listed(&[&context[..], &arguments].concat(), &identifiers, has_states);
            let value = formula(terms, &inner, identifiers, declared, has_states).at(body, Level::Choice)?;
            let (word, result) = match (terms.is_proposition(body), terms.may_be_infinite(body)) {
                (true, _) => ("abbrev", "Prop"),
                (_, true) => ("def", "Ext K"),
                _ => ("def", "K"),
            };
            _ = writeln!(
                out,
                "\n{word} {name}{listed}{} : {result} :=\n  {value}",
                if has_states { " (s : S)" } else { "" }
            );
            declared.insert(position, Declared { name, context, has_states });
        }
        Ok(())
    }

    fn claim(&mut self, statement: &Statement, text: &str, proof: &Portable) -> Result<String, Unstated> {
        if proof.line.len() > LONGEST_PROOF {
            return Err(Unstated::LongProof);
        }
        let (claim, terms) = (&statement.claim, statement.claim.terms());
        let (conditions, mut binders) = (portable::conditions(claim), binders(terms, claim.sides().collect()));
        binders.extend(conditions.iter().flat_map(|it| parameters(&it.polynomial)));
        let binders = sorted(binders);
        let (identifiers, has_states) = (identifiers(&mut self.names, &binders), needs_states(terms, claim.sides()));
        let data = listed(&binders, &identifiers, has_states);
        let declared = &self.declared[&statement.vocabulary.all.as_ptr().addr()];
        let mut formula = formula(terms, &statement.vocabulary, identifiers, declared, has_states);
        let mut hypotheses: Vec<_> = conditions.iter().map(|it| formula.writer.condition(it)).collect();
        let everywhere = |text: String| match (has_states, has_state(&text)) {
            (false, _) => text,
            (_, true) => format!("∀ s, {text}"),
            _ => format!("∀ _ : S, {text}"),
        };
        hypotheses.extend(
            facts(&mut formula, claim.premises(), Level::Choice)?
                .into_iter()
                .chain(ranges(&formula, claim))
                .map(everywhere),
        );
        let level = if claim.goals().len() > 1 { Level::Comparison } else { Level::Choice };
        let goal = everywhere(facts(&mut formula, claim.goals(), level)?.join(" ∧ "));

        let complete = if proof.needs_limits { " (complete : Complete K)" } else { "" };
        let stated = if proof.is_valid {
            let named = hypotheses.iter().zip(1..).map(|(hypothesis, number)| {
                format!(" ({} : {hypothesis})", identifier(&format!("h{number}"), |it| self.names.is_used(it)))
            });
            let named: String = named.collect();
            format!("{complete}{data}{}{named} :\n    {goal}", if named.is_empty() { "" } else { "\n   " })
        } else {
            let states = if has_states { " (S : Type) [States S]" } else { "" };
            let quantifier =
                if has_states || !data.is_empty() { format!("∀{states}{data},\n      ") } else { String::new() };
            let assumed: String = hypotheses.iter().map(|hypothesis| format!("({hypothesis}) → ")).collect();
            format!("{complete} :\n    ¬ ({quantifier}{assumed}{goal})")
        };
        let name = self.names.fresh(&format!("{}{}", if proof.is_valid { "" } else { "not_" }, statement.name));
        let labels: Vec<_> = binders.iter().map(label).collect();
        let fence = "#".repeat(proof.line.split(|it| it != '#').map(str::len).max().unwrap_or(0) + 1);
        let comment: String =
            text.lines().map(|line| format!("-- {}\n", line.replace(char::is_control, " "))).collect();
        Ok(format!(
            "\n{comment}theorem {name}{stated} := by\n  riesz [{}] r{fence}\"{}\"{fence}\n",
            labels.join(", "),
            proof.line
        ))
    }
}

/// The claim with a count, named by the number, for each long run of expectations; `None` if it has no such run.
///
/// Lean's kernel checks an induction far sooner than a thousand steps, and the tactic then puts the number in.
pub fn generalised(claim: &Claim) -> Option<Claim> {
    (claim.modal_depth() > LONGEST_UNROLLED && claim.citations.is_empty()).then_some(())?;
    let (source, mut terms) = (claim.terms(), claim.terms().clone());
    let (mut images, mut runs) = (Rewriting::default(), HashMap::<Term, (usize, Term)>::new());
    for term in source.unsigned_subterms(claim.sides()) {
        let mut image = terms.rebuild(source.node(term), |terms, it| images.of(terms, it)).unwrap_or(term);
        if let Some((action, a)) = source.node(term).expectation() {
            let continues = source.node(a).expectation().is_some_and(|(own, _)| own == action);
            let (length, base) = if continues { (runs[&a].0 + 1, runs[&a].1) } else { (1, a) };
            runs.insert(term, (length, base));
            if length > LONGEST_UNROLLED && !source.is_open(base) {
                let (start, bound) = (images.of(&terms, base), terms.innermost());
                let step = terms.expectation(action, bound);
                image = terms.iterate(&length.to_string(), start, step).ok()?;
            }
        }
        images.set(term, image);
    }
    let copied = |stated: &[Inequality]| stated.iter().map(|it| it.map(|side| images.of(&terms, side))).collect();
    let (premises, goals) = (copied(claim.premises()), copied(claim.goals()));
    Some(Claim { terms: terms.into(), premises, goals, sequents: None, ..claim.clone() })
}

fn formula<'a>(
    terms: &'a Terms,
    vocabulary: &'a Vocabulary,
    identifiers: HashMap<Binder, String>,
    definitions: &'a HashMap<usize, Declared>,
    has_states: bool,
) -> Formula<'a> {
    let mut writer = Writer::new(Notation::new(vocabulary, terms).with_finite_arguments(), Dialect::Lean);
    let parameters = identifiers.iter().filter(|((role, _), _)| *role == Role::Parameter);
    writer.renamed.extend(parameters.map(|((_, name), identifier)| (name.clone(), identifier.clone())));
    Formula { terms, writer, identifiers, definitions, has_states, symbols: 0, depth: 0 }
}

fn facts(formula: &mut Formula, facts: &[Inequality], level: Level) -> Result<Vec<String>, Unstated> {
    let phrases = phrases(formula.terms, facts);
    let written = |phrase| match phrase {
        Phrase::Condition(condition) => formula.at(condition, level),
        Phrase::Comparison(left, relation, right) => formula.comparison(left, relation, right),
    };
    phrases.into_iter().map(written).collect()
}

fn ranges(formula: &Formula, claim: &Claim) -> Vec<String> {
    let range = |variable| {
        let (range, name) =
            (claim.range(variable)?, &formula.identifiers[&(Role::Variable, claim.terms().name(variable).into())]);
        let [low, high] = [range.low(), range.high()].map(|end| formula.writer.scalar(&end.clone().into()));
        Some(format!("{low} ≤ {name}{0} ∧ {name}{0} ≤ {high}", if formula.has_states { " s" } else { "" }))
    };
    claim.variables().into_iter().filter_map(range).collect()
}

fn needs_states(terms: &Terms, roots: impl IntoIterator<Item = Term>) -> bool {
    roots.into_iter().any(|root| terms.modal_depth(root) > 0 || terms.is_recursive(root))
}

fn parameters(scalar: &riesz_core::term::Polynomial) -> Vec<Binder> {
    let binders = |(parameter, _): &(Parameter, u32)| match parameter {
        Parameter::Inverse(divisor) => parameters(divisor),
        named => vec![(Role::Parameter, named.to_string())],
    };
    scalar.monomials().flat_map(|(powers, _)| powers).flat_map(binders).collect()
}

fn binders(terms: &Terms, roots: Vec<Term>) -> Vec<Binder> {
    let own = |term| match terms.node(term) {
        Node::Var(variable) => vec![(Role::Variable, terms.name(variable).into())],
        Node::Times(scalar, _) => parameters(scalar),
        Node::Iterate(count, ..) => vec![(Role::Count, count.into())],
        node => Vec::from_iter(node.expectation().map(|(action, _)| (Role::Chain, action.unwrap_or_default().into()))),
    };
    sorted(terms.unsigned_subterms(roots).into_iter().flat_map(own).collect())
}

/// By role, and then by name, so that all theorems take their arguments in one order.
fn sorted(mut binders: Vec<Binder>) -> Vec<Binder> {
    binders.sort_by(|a, b| (a.0 as u8, &a.1).cmp(&(b.0 as u8, &b.1)));
    binders.dedup();
    binders
}

fn identifiers(names: &mut Names, binders: &[Binder]) -> HashMap<Binder, String> {
    binders.iter().map(|binder| (binder.clone(), names.of(binder.0, &binder.1))).collect()
}

fn listed(binders: &[Binder], identifiers: &HashMap<Binder, String>, has_states: bool) -> String {
    let group = |group: &[Binder]| {
        let own = match group[0].0 {
            Role::Chain => "Chain K S",
            Role::Count => "Nat",
            Role::Variable if has_states => "S → K",
            _ => "K",
        };
        format!(" ({} : {own})", group.iter().map(|it| &*identifiers[it]).collect::<Vec<_>>().join(" "))
    };
    binders.chunk_by(|a, b| a.0 == b.0).map(group).collect()
}

/// A name has no quote and no backslash.
fn label((role, name): &Binder) -> String {
    match role {
        Role::Chain => format!("\"<{name}>\""),
        Role::Parameter => format!("\"param {name}\""),
        Role::Count => format!("\"count {name}\""),
        Role::Variable => format!("\"var {name}\""),
    }
}
