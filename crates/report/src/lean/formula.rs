//! A term as a Lean expression for its value at the state `s`.

use std::collections::HashMap;

use riesz_core::syntax::notation::{Argument, Level, Quotient, Relation, View, Writer};
use riesz_core::term::{Node, Polynomial, Term, Terms};

use super::names::Role;
use super::{Binder, Declared, Unstated};

/// Lean reads a statement by recursion, and so does this.
const DEEPEST: usize = 100;
const MOST_SYMBOLS: usize = 20_000;
/// More expectations in a row are written with `iterate`.
const LONGEST_RUN: usize = 3;

type Written = Result<(String, Level), Unstated>;

pub(super) struct Formula<'a> {
    pub terms: &'a Terms,
    pub writer: Writer<'a>,
    pub identifiers: HashMap<Binder, String>,
    pub definitions: &'a HashMap<usize, Declared>,
    /// If not, the variables are plain numbers.
    pub has_states: bool,
    pub symbols: usize,
    pub depth: usize,
}

impl Formula<'_> {
    pub fn at(&mut self, term: Term, needed: Level) -> Result<String, Unstated> {
        (self.symbols, self.depth) = (self.symbols + 1, self.depth + 1);
        if self.symbols > MOST_SYMBOLS || self.depth > DEEPEST {
            return Err(Unstated::TooLarge);
        }
        let (text, level) = if self.terms.may_be_infinite(term) { self.extended(term) } else { self.finite(term) }?;
        self.depth -= 1;
        Ok(if level < needed { format!("({text})") } else { text })
    }

    pub fn comparison(&mut self, left: Term, relation: Relation, right: Term) -> Result<String, Unstated> {
        let symbol = self.writer.relation(relation);
        Ok(if self.terms.may_be_infinite(left) || self.terms.may_be_infinite(right) {
            format!("{} {symbol} {}", self.lifted(left, Level::Sum)?, self.lifted(right, Level::Sum)?)
        } else if self.has_type(left) || self.has_type(right) {
            format!("{} {symbol} {}", self.at(left, Level::Sum)?, self.at(right, Level::Sum)?)
        } else {
            format!("({} : K) {symbol} {}", self.at(left, Level::Choice)?, self.at(right, Level::Sum)?)
        })
    }

    /// Lean would take bare numerals for natural numbers.
    fn has_type(&self, term: Term) -> bool {
        let passes_type = |it| match self.terms.node(it) {
            Node::Iterate(_, _, step) => {
                matches!(self.terms.node(step), Node::Scale(..)) && self.terms.modal_depth(step) == 0
            }
            node => matches!(node, Node::Add(..) | Node::Scale(..) | Node::Join(..) | Node::If(..)),
        };
        let is_bare = |it| {
            passes_type(it)
                || self.terms.is_proposition(it)
                || matches!(self.terms.node(it), Node::Zero | Node::One | Node::Infinity)
        };
        let is_step = |it| self.terms.node(it) == Node::Bound && !self.terms.is_open(term);
        self.terms.subterms_within([term], passes_type).into_iter().any(|it| !is_bare(it) && !is_step(it))
    }

    fn identifier(&self, role: Role, name: &str) -> String {
        self.identifiers[&(role, name.to_owned())].clone()
    }

    /// A value among those with ∞.
    fn lifted(&mut self, term: Term, needed: Level) -> Result<String, Unstated> {
        if self.terms.may_be_infinite(term) {
            return self.at(term, needed);
        }
        let finite = if self.has_type(term) {
            self.at(term, Level::Atom)?
        } else {
            format!("({} : K)", self.at(term, Level::Choice)?)
        };
        Ok(if needed > Level::Prefix { format!("(Ext.fin {finite})") } else { format!("Ext.fin {finite}") })
    }

    /// The term as a function of the state.
    fn function(&mut self, term: Term) -> Result<String, Unstated> {
        let (value, view) = (self.at(term, Level::Choice)?, self.writer.notation.view(self.terms, term));
        let is_applied = match view {
            View::Call(position, _) => self.definitions[&position].has_states,
            _ => matches!(
                view,
                View::Variable(_)
                    | View::Bound
                    | View::Next(..)
                    | View::NextPower(..)
                    | View::Iterate(..)
                    | View::Fixed(..)
            ),
        };
        Ok(match value.strip_suffix(" s").filter(|_| is_applied) {
            Some(function) if !function.contains(' ') => function.into(),
            Some(function) => format!("({function})"),
            None if self.has_type(term) || self.terms.may_be_infinite(term) && has_state(&value) => {
                format!("(fun {} => {value})", if has_state(&value) { "s" } else { "_ : S" })
            }
            None if self.terms.may_be_infinite(term) => format!("(fun _ : S => {value})"),
            None => format!("(fun {} : S => ({value} : K))", if has_state(&value) { "s" } else { "_" }),
        })
    }

    fn body(&mut self, body: Term) -> Result<String, Unstated> {
        if self.terms.may_be_infinite(body) {
            return Err(Unstated::InfiniteBody);
        }
        let types = if self.has_type(body) && self.terms.modal_depth(body) > 0 { "U s" } else { "(U : S → K) s" };
        Ok(format!("(fun {types} => {})", self.at(body, Level::Choice)?))
    }

    fn chain(&self, action: Option<&str>) -> String {
        self.identifier(Role::Chain, action.unwrap_or_default())
    }

    fn call(&mut self, position: usize, arguments: Vec<Argument>) -> Written {
        let Declared { name, context, has_states } = &self.definitions[&position];
        let mut parts = vec![name.clone()];
        for (role, name) in context {
            let identifier = self.identifier(*role, name);
            parts.push(if *role == Role::Variable && self.has_states && !has_states {
                format!("({identifier} s)")
            } else {
                identifier
            });
        }
        for argument in arguments {
            parts.push(match argument {
                Argument::Term(term) if *has_states => self.function(term)?,
                Argument::Term(term) => self.at(term, Level::Atom)?,
                Argument::Action(name) => self.identifier(Role::Chain, name),
                Argument::Count(name) => self.identifier(Role::Count, name),
            });
        }
        parts.extend(has_states.then(|| "s".into()));
        Ok((parts.join(" "), if parts.len() > 1 { Level::Prefix } else { Level::Atom }))
    }

    fn choice(&mut self, guard: Term, [a, b]: [String; 2]) -> Written {
        Ok((format!("if {} then {a} else {b}", self.at(guard, Level::Or)?), Level::Choice))
    }

    fn constant(&self, scalar: &Polynomial) -> (String, Level) {
        // A sum of scalars is read as a sum of terms, unless it is a factor.
        let is_sum = Quotient::of(scalar).above.monomials().len() > 1;
        let text = if is_sum { self.writer.scaled(scalar, "1".into()) } else { self.writer.scalar(scalar) };
        let level = if text.starts_with('-') {
            Level::Sum
        } else if text.contains(' ') {
            Level::Product
        } else {
            Level::Atom
        };
        (text, level)
    }

    fn finite(&mut self, term: Term) -> Written {
        let applied = |text| Ok((text, Level::Prefix));
        match self.writer.notation.view(self.terms, term) {
            View::Call(position, arguments) => self.call(position, arguments),
            View::Variable(name) if self.has_states => applied(self.identifier(Role::Variable, name) + " s"),
            View::Variable(name) => Ok((self.identifier(Role::Variable, name), Level::Atom)),
            View::Bound => applied("U s".into()),
            View::Constant(scalar) => Ok(self.constant(&scalar)),
            View::Negated(a) => Ok((format!("-{}", self.at(a, Level::Prefix)?), Level::Product)),
            View::Sum(summands) => {
                let mut sum = self.at(summands[0].1, Level::Sum)?;
                for &(is_subtracted, a) in &summands[1..] {
                    sum += &format!(" {} {}", if is_subtracted { '-' } else { '+' }, self.at(a, Level::Product)?);
                }
                Ok((sum, Level::Sum))
            }
            View::Scaled(scalar, a) => {
                let operand = self.at(a, Level::Prefix)?;
                Ok((self.writer.scaled(&scalar, operand), Level::Product))
            }
            View::Max(a, b) => applied(format!("max {} {}", self.at(a, Level::Atom)?, self.at(b, Level::Atom)?)),
            View::Min(a, b) => applied(format!("min {} {}", self.at(a, Level::Atom)?, self.at(b, Level::Atom)?)),
            View::Abs(a) => applied(format!("abs {}", self.at(a, Level::Atom)?)),
            View::Next(action, times @ ..=LONGEST_RUN, a) => applied(self.expectations(action, "expect", times, a)?),
            View::Next(action, times, a) => {
                applied(format!("iterate {times} {}.expect {} s", self.chain(action), self.function(a)?))
            }
            View::NextPower(action, count, a) => applied(format!(
                "iterate {} {}.expect {} s",
                self.identifier(Role::Count, count),
                self.chain(action),
                self.function(a)?
            )),
            View::Extreme(name, a) => applied(format!("{name} {}", self.function(a)?)),
            View::If(_, a, _) if self.terms.may_be_infinite(a) => {
                applied(format!("Ext.finitePart {}", self.at(a, Level::Atom)?))
            }
            View::If(guard, a, b) => {
                let branches = [self.at(a, Level::Or)?, self.at(b, Level::Choice)?];
                self.choice(guard, branches)
            }
            View::Compare(a, relation, b) => Ok((self.comparison(a, relation, b)?, Level::Comparison)),
            // Lean's connectives group to the right.
            View::Or(p, q) => Ok((format!("{} ∨ {}", self.at(p, Level::And)?, self.at(q, Level::Or)?), Level::Or)),
            View::And(p, q) => {
                Ok((format!("{} ∧ {}", self.at(p, Level::Comparison)?, self.at(q, Level::And)?), Level::And))
            }
            View::Power(base, count, a) => {
                let power = format!("{} ^ {}", self.writer.base(&base), self.identifier(Role::Count, count));
                Ok((format!("{power} * {}", self.at(a, Level::Prefix)?), Level::Product))
            }
            View::Multiple(count, a) => Ok((
                format!("{} • ({} : K)", self.identifier(Role::Count, count), self.at(a, Level::Choice)?),
                Level::Product,
            )),
            View::Iterate(count, start, step) => applied(format!(
                "iterate {} {} {} s",
                self.identifier(Role::Count, count),
                self.body(step)?,
                self.function(start)?
            )),
            View::Fixed(keyword, body) => applied(format!("{keyword} {} s", self.body(body)?)),
            View::Infinity => self.extended(term),
        }
    }

    fn expectations(&mut self, action: Option<&str>, word: &str, times: usize, a: Term) -> Result<String, Unstated> {
        let operator = format!("{}.{word}", self.chain(action));
        Ok(format!("{operator} {} s", (1..times).fold(self.function(a)?, |inner, _| format!("({operator} {inner})"))))
    }

    /// A term that may be ∞.
    fn extended(&mut self, term: Term) -> Written {
        let applied = |text| Ok((text, Level::Prefix));
        match (self.writer.notation.view(self.terms, term), self.terms.node(term)) {
            (View::Call(position, arguments), _) => self.call(position, arguments),
            (_, Node::Infinity) => Ok(("Ext.top".into(), Level::Atom)),
            (_, Node::Add(a, b)) => {
                Ok((format!("{} + {}", self.lifted(a, Level::Sum)?, self.lifted(b, Level::Product)?), Level::Sum))
            }
            (View::Scaled(scalar, a), _) => {
                applied(format!("Ext.scale {} {}", self.writer.base(&scalar), self.lifted(a, Level::Atom)?))
            }
            (_, Node::Join(a, b)) => {
                applied(format!("max {} {}", self.lifted(a, Level::Atom)?, self.lifted(b, Level::Atom)?))
            }
            (_, Node::Meet(a, b)) => {
                applied(format!("min {} {}", self.lifted(a, Level::Atom)?, self.lifted(b, Level::Atom)?))
            }
            (View::Next(action, times @ ..=DEEPEST, a), _) => {
                applied(self.expectations(action, "expectExt", times, a)?)
            }
            (_, Node::Sup(a)) => applied(format!("Ext.greatest {}", self.function(a)?)),
            (_, Node::If(guard, a, b)) => {
                let branches = [self.lifted(a, Level::Or)?, self.lifted(b, Level::Choice)?];
                self.choice(guard.term(), branches)
            }
            (_, Node::Least(body)) => applied(format!("least {} s", self.body(body)?)),
            _ => Err(Unstated::InfiniteBody),
        }
    }
}

/// Whether `s` occurs outside the brackets of every function that binds it anew.
pub(super) fn has_state(text: &str) -> bool {
    let (mut depth, mut binder) = (0, None);
    text.replace('(', " ( ").replace(')', " ) ").split_whitespace().any(|word| {
        match word {
            "(" => depth += 1,
            ")" => (binder, depth) = (binder.filter(|&it| it < depth), depth - 1),
            "fun" => binder = binder.or(Some(depth)),
            _ => {}
        }
        word == "s" && binder.is_none()
    })
}
