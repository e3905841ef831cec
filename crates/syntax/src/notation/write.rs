//! Writes terms and scalars as text or as LaTeX.

use std::cell::Cell;

use riesz_kernel::number::Rational;
use riesz_kernel::term::{Condition, Node, Parameter, Polynomial, Sign, Term, Terms};
use rustc_hash::FxHashMap;

use super::{Argument, HOLE, Notation, Quotient, Relation, View, latex, sides_of};

/// Written out, shared subterms can make a term exponentially long. The rest becomes `...`.
const MOST_SYMBOLS: usize = 300;
const DEEPEST: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Text,
    /// Math mode.
    Latex,
    /// Only scalars are written so.
    Lean,
}

/// How tightly a text binds. In Lean, applying a function binds as a prefix does.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Level {
    Choice,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Prefix,
    Atom,
}

type Written = (String, Level);

#[derive(Debug)]
pub struct Writer<'a> {
    pub notation: Notation<'a>,
    pub dialect: Dialect,
    /// What to write for some variables and parameters.
    pub renamed: FxHashMap<String, String>,
    /// The same for some unsigned terms.
    pub names: FxHashMap<Term, String>,
    symbols: Cell<usize>,
}

impl<'a> Writer<'a> {
    pub fn new(notation: Notation<'a>, dialect: Dialect) -> Self {
        Self { notation, dialect, renamed: FxHashMap::default(), names: FxHashMap::default(), symbols: Cell::new(0) }
    }

    pub fn term(&self, terms: &Terms, term: Term) -> String {
        self.symbols.set(0);
        self.at(terms, term, Level::Choice, 0)
    }

    /// A side of a comparison, where an `if` needs brackets.
    pub fn side(&self, terms: &Terms, term: Term) -> String {
        self.symbols.set(0);
        self.at(terms, term, Level::Sum, 0)
    }

    fn has_cut(&self) -> bool {
        self.symbols.get() > MOST_SYMBOLS
    }

    pub fn comparison(&self, terms: &Terms, left: Term, relation: Relation, right: Term) -> String {
        self.symbols.set(0);
        self.compared(terms, (left, relation, right), 0)
    }

    pub fn relation(&self, relation: Relation) -> &'static str {
        let [latex, lean] = match relation {
            Relation::AtMost => ["\\le", "≤"],
            Relation::Unequal => ["\\ne", "≠"],
            Relation::AtLeast => ["\\ge", "≥"],
            _ => [relation.symbol(); 2],
        };
        if self.dialect == Dialect::Lean { lean } else { self.either(relation.symbol(), latex) }
    }

    pub fn name(&self, name: &str) -> String {
        let name = self.renamed.get(name).map_or(name.strip_prefix(HOLE).unwrap_or(name), String::as_str);
        if self.dialect == Dialect::Latex { latex::name(name) } else { name.into() }
    }

    pub fn modality(&self, action: Option<&str>) -> String {
        match (action.map(|name| self.name(name)), self.dialect) {
            (None, Dialect::Latex) => "\\Diamond ".into(),
            (Some(name), Dialect::Latex) => format!("\\langle {name}\\rangle "),
            (name, _) => format!("<{}>", name.unwrap_or_default()),
        }
    }

    pub fn condition(&self, Condition { polynomial, sign }: &Condition) -> String {
        let [lower, upper] = sides_of(polynomial).map(|side| self.scalar(&side));
        let relation = match sign {
            Sign::Positive => Relation::Less,
            Sign::NonNegative => Relation::AtMost,
            Sign::Zero => Relation::Equal,
            Sign::NonZero => Relation::Unequal,
        };
        format!("{lower} {} {upper}", self.relation(relation))
    }

    pub fn scalar(&self, scalar: &Polynomial) -> String {
        self.product(scalar, None).0
    }

    /// `scalar` times a text that binds as tightly as a prefix does. The result binds as a product.
    pub fn scaled(&self, scalar: &Polynomial, operand: String) -> String {
        self.product(scalar, Some(operand)).0
    }

    pub fn base(&self, scalar: &Polynomial) -> String {
        bracketed(self.product(scalar, None), Level::Atom)
    }

    fn either<T>(&self, text: T, latex: T) -> T {
        if self.dialect == Dialect::Latex { latex } else { text }
    }

    fn times(&self) -> &'static str {
        if self.dialect == Dialect::Lean { " * " } else { self.either("*", "\\,") }
    }

    fn power(&self, base: &str, exponent: &dyn std::fmt::Display) -> String {
        match self.dialect {
            Dialect::Text => format!("{base}^{exponent}"),
            Dialect::Latex => format!("{{{base}}}^{{{exponent}}}"),
            Dialect::Lean => format!("{base} ^ {exponent}"),
        }
    }

    fn over(&self, above: Written, below: Written) -> Written {
        let stroke = if self.dialect == Dialect::Lean { " / " } else { "/" };
        match self.dialect {
            Dialect::Latex if above.0.len() < 160 => (format!("\\frac{{{}}}{{{}}}", above.0, below.0), Level::Product),
            _ => (bracketed(above, Level::Product) + stroke + &bracketed(below, Level::Atom), Level::Product),
        }
    }

    fn product(&self, scalar: &Polynomial, operand: Option<String>) -> Written {
        let Quotient { mut above, mut below } = Quotient::of(scalar);
        if let Some(unit) = above.as_constant().filter(|it| it.is_positive() && !it.is_one() && it.recip().is_integer())
        {
            below.insert(0, unit.recip().into());
            above = Rational::ONE.into();
        }
        let product = match operand {
            Some(operand) if above.as_constant().is_some_and(|it| it.is_one()) => (operand, Level::Product),
            Some(operand) => {
                (bracketed(self.polynomial(&above), Level::Product) + self.times() + &operand, Level::Product)
            }
            None => self.polynomial(&above),
        };
        below.iter().fold(product, |above, divisor| self.over(above, self.polynomial(divisor)))
    }

    fn polynomial(&self, polynomial: &Polynomial) -> Written {
        let mut monomials: Vec<_> = polynomial.monomials().collect();
        monomials.sort_by_key(|(_, factor)| factor.is_negative());
        let written =
            monomials.iter().map(|(powers, factor)| (factor.is_negative(), self.monomial(&factor.abs(), powers)));
        let sum = written.fold(None, |sum: Option<Written>, (is_negative, monomial)| match sum {
            None if is_negative => Some((format!("-{}", monomial.0), Level::Sum)),
            None => Some(monomial),
            Some((sum, _)) => {
                Some((format!("{sum} {} {}", if is_negative { '-' } else { '+' }, monomial.0), Level::Sum))
            }
        });
        sum.unwrap_or(("0".into(), Level::Atom))
    }

    fn monomial(&self, factor: &Rational, powers: &[(Parameter, u32)]) -> Written {
        let (mut factors, mut divisors) = (Vec::new(), Vec::new());
        factors.extend((!factor.is_one()).then(|| self.number(factor)));
        for (parameter, exponent) in powers {
            let base = match parameter {
                Parameter::Inverse(divisor) => {
                    divisors.extend((0..*exponent).map(|_| self.polynomial(divisor)));
                    continue;
                }
                Parameter::Root(square) if self.dialect == Dialect::Latex => format!("\\sqrt{{{square}}}"),
                Parameter::Named(name) => self.name(name),
                other => other.to_string(),
            };
            factors.push(if *exponent == 1 {
                (base, Level::Atom)
            } else {
                (self.power(&base, exponent), Level::Product)
            });
        }
        let product = factors.into_iter().reduce(|a, b| (a.0 + self.times() + &b.0, Level::Product));
        divisors.into_iter().fold(product.unwrap_or(("1".into(), Level::Atom)), |above, below| self.over(above, below))
    }

    fn number(&self, number: &Rational) -> Written {
        match number.to_string().split_once('/') {
            Some((above, below)) => self.over((above.into(), Level::Atom), (below.into(), Level::Atom)),
            None => (number.to_string(), Level::Atom),
        }
    }

    fn compared(&self, terms: &Terms, (left, relation, right): (Term, Relation, Term), depth: usize) -> String {
        let [left, right] = [left, right].map(|side| self.at(terms, side, Level::Sum, depth));
        format!("{left} {} {right}", self.relation(relation))
    }

    fn at(&self, terms: &Terms, term: Term, needed: Level, depth: usize) -> String {
        self.symbols.set(if depth > DEEPEST { MOST_SYMBOLS + 1 } else { self.symbols.get() + 1 });
        match self.names.get(&term.unsigned()) {
            _ if self.has_cut() => self.either("...", "\\dots ").into(),
            Some(name) if term.is_negated() => bracketed((format!("-{}", self.name(name)), Level::Product), needed),
            Some(name) => self.name(name),
            None => bracketed(self.written(terms, term, depth + 1), needed),
        }
    }

    fn written(&self, terms: &Terms, term: Term, depth: usize) -> Written {
        let at = |term, needed| self.at(terms, term, needed, depth);
        let any = |term| at(term, Level::Choice);
        let word = |word: &str| self.either(word.into(), format!("\\mathrm{{{word}}}"));
        let call = |name: String, operands: &[String]| (format!("{name}({})", operands.join(", ")), Level::Atom);
        let infix = |word: &str| self.either(format!(" {word} "), format!("\\text{{ {word} }}"));
        let repeated = |action, times: &dyn std::fmt::Display, a| {
            (self.power(&self.modality(action), times) + " " + &at(a, Level::Prefix), Level::Prefix)
        };
        let factor = |factor: String, a, level| match a {
            Term::ONE => (factor, level),
            _ => (factor + self.times() + &at(a, Level::Prefix), Level::Product),
        };
        match self.notation.view(terms, term) {
            View::Call(position, arguments) => {
                let argument = |argument| match argument {
                    Argument::Term(term) => any(term),
                    Argument::Action(name) | Argument::Count(name) => self.name(name),
                };
                let (name, arguments) = (&self.notation.definition(position).name, arguments.into_iter().map(argument));
                if arguments.len() == 0 {
                    (self.name(name), Level::Atom)
                } else {
                    call(self.name(name), &Vec::from_iter(arguments))
                }
            }
            View::Variable(name) => (self.name(name), Level::Atom),
            View::Bound => (self.bound(terms), Level::Atom),
            View::Infinity => (self.either("inf", "\\infty ").into(), Level::Atom),
            View::Constant(scalar) => self.product(&scalar, None),
            View::Negated(a) => (format!("-{}", at(a, Level::Product)), Level::Product),
            View::Sum(summands) if matches!(summands[..], [(_, a), (false, _)] if self.notation.is_negative(terms, a)) => {
                (
                    format!("{} - {}", at(summands[1].1, Level::Sum), at(terms.neg(summands[0].1), Level::Product)),
                    Level::Sum,
                )
            }
            View::Sum(summands) if matches!(summands[..], [_, (_, Term::ZERO)]) => {
                (at(summands[0].1, Level::Sum), Level::Sum)
            }
            View::Sum(summands) => {
                let mut sum = at(summands[0].1, Level::Sum);
                for &(is_subtracted, a) in summands[1..].iter().take_while(|_| !self.has_cut()) {
                    sum += &if is_subtracted {
                        format!(" - {}", at(a, Level::Product))
                    } else {
                        format!(" + {}", at(a, Level::Sum))
                    };
                }
                (sum, Level::Sum)
            }
            View::Scaled(scalar, a) => self.product(&scalar, Some(at(a, Level::Prefix))),
            View::Max(a, b) => call(self.either("max", "\\max").into(), &[any(a), any(b)]),
            View::Min(a, b) => call(self.either("min", "\\min").into(), &[any(a), any(b)]),
            View::Abs(a) => {
                ([self.either("|", "\\lvert "), &any(a), self.either("|", "\\rvert ")].concat(), Level::Atom)
            }
            View::Next(action, times @ 1..=2, a) => {
                (self.modality(action).repeat(times) + &at(a, Level::Prefix), Level::Prefix)
            }
            View::Next(action, times, a) => repeated(action, &times, a),
            View::NextPower(action, count, a) => repeated(action, &self.name(count), a),
            View::Extreme("norm", a) if self.dialect == Dialect::Latex => {
                (format!("\\lVert {}\\rVert ", any(a)), Level::Atom)
            }
            View::Extreme(name, a) => call(word(name), &[any(a)]),
            View::If(guard, Term::ONE, Term::ZERO) => (format!("[{}]", any(guard)), Level::Atom),
            View::If(guard, a, b) => {
                let parts = [at(guard, Level::Or), infix("then"), at(a, Level::Or), infix("else"), any(b)];
                (self.either("if ", "\\text{if }").to_owned() + &parts.concat(), Level::Choice)
            }
            View::Compare(a, relation, b) => (self.compared(terms, (a, relation, b), depth), Level::Comparison),
            View::Or(p, q) => (at(p, Level::Or) + &infix("or") + &at(q, Level::Comparison), Level::Or),
            View::And(p, q) => (at(p, Level::And) + &infix("and") + &at(q, Level::And), Level::And),
            View::Power(base, count, a) => factor(self.power(&self.base(&base), &self.name(count)), a, Level::Prefix),
            View::Multiple(count, a) => factor(self.name(count), a, Level::Atom),
            View::Iterate(count, start, step) => {
                call(word("iterate"), &[self.name(count), format!("{} = {}", self.bound(terms), any(start)), any(step)])
            }
            View::Fixed(keyword, body) => call(word(keyword), &[self.bound(terms), any(body)]),
        }
    }

    fn bound(&self, terms: &Terms) -> String {
        self.name(&self.fresh(terms, &["U", "V", "W"]))
    }

    /// The first of these names, perhaps with a number, that means nothing yet.
    pub fn fresh(&self, terms: &Terms, stems: &[&str]) -> String {
        let numbered = (1..).map(|number| format!("{}{number}", stems[0]));
        let is_free = |name: &String| {
            terms.find_variable(name).is_none()
                && !self.notation.defines(name)
                && !self.names.values().chain(self.renamed.values()).any(|taken| taken == name)
        };
        stems.iter().map(ToString::to_string).chain(numbered).find(is_free).unwrap_or_default()
    }

    /// Whether a term has neither a definition's name nor a short notation of its own.
    pub fn is_nameless(&self, terms: &Terms, term: Term) -> bool {
        matches!(terms.node(term), Node::Fixed(..) | Node::Least(_) | Node::Iterate(..))
            && !self.names.contains_key(&term)
            && matches!(self.notation.view(terms, term), View::Fixed(..) | View::Iterate(..))
    }
}

fn bracketed((text, level): Written, needed: Level) -> String {
    if level < needed { format!("({text})") } else { text }
}
