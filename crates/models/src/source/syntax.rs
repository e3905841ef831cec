//! A model as it is written.

use std::ops::Range;

use riesz_kernel::number::Rational;

use crate::property::declarations::Definition;
use crate::property::formula::Instruction;
use crate::property::parser::Parser;
use crate::property::scope::{Constant, Placed};
use crate::property::tokens::{Parsed, PropertyCause, Tokens, is_word, unquoted};
use crate::property::value::Value;
use crate::read::{Cause, ReadError};

/// The words that name the type of a model, but those of a chain and of a decision process.
const OTHER_TYPES: [&str; 15] = [
    "ctmc",
    "stochastic",
    "ctmdp",
    "ma",
    "pta",
    "pomdp",
    "popta",
    "smg",
    "csg",
    "stpg",
    "tptg",
    "lts",
    "idtmc",
    "imdp",
    "ipomdp",
];
const CHAIN_TYPES: [&str; 2] = ["dtmc", "probabilistic"];
const PROCESS_TYPES: [&str; 2] = ["mdp", "nondeterministic"];

/// A name, and where it stands.
pub type Name = (String, Range<usize>);

/// A `dtmc` or an `mdp` in the PRISM language, whose open constants have no values yet.
#[derive(Clone, Debug, Default)]
pub struct PrismModel {
    pub(super) text: String,
    pub(super) is_chain: bool,
    pub(super) constants: Vec<Constant>,
    pub(super) formulas: Vec<Definition>,
    pub(super) labels: Vec<Definition>,
    pub(super) globals: Vec<Declaration>,
    pub(super) modules: Vec<(Name, Module)>,
    pub(super) initial: Option<Placed>,
    pub(super) rewards: Vec<(String, Vec<Reward>)>,
}

#[derive(Clone, Debug)]
pub enum Module {
    Written { variables: Vec<Declaration>, commands: Vec<Command> },
    Renamed { base: Name, pairs: Vec<(Name, Name)> },
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: Name,
    pub domain: Domain,
    pub initial: Option<Placed>,
}

#[derive(Clone, Debug)]
pub enum Domain {
    Range(Placed, Placed),
    Boolean,
    Integer,
}

#[derive(Clone, Debug)]
pub struct Command {
    pub action: Option<String>,
    pub guard: Placed,
    pub updates: Vec<Update>,
    /// Of the updates.
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Update {
    pub probability: Placed,
    pub assignments: Vec<(Name, Placed)>,
}

#[derive(Clone, Debug)]
pub struct Reward {
    /// `None` for a state reward, and `Some(None)` for the choices without a label.
    pub action: Option<Option<Name>>,
    pub guard: Placed,
    pub value: Placed,
}

impl PrismModel {
    /// Whether a text starts as a model in the PRISM language does, and no explicit file can.
    pub fn is_meant_by(text: &str) -> bool {
        let lines = text.lines().map(|line| line.split("//").next().unwrap_or_default());
        let mut words = lines.flat_map(|line| line.split(|it: char| it.is_whitespace() || "\"(".contains(it)));
        let mut next = || words.find(|word| !word.is_empty()).unwrap_or_default();
        let starts_part = |word| ["module", "const", "formula", "global", "label", "rewards", "init"].contains(&word);
        let first = next();
        starts_part(first) || is_word(first) && is_word(next()) && text.contains("endmodule")
    }

    /// Finds faults of syntax. Names and types are checked in an [`instance`](Self::instance).
    pub fn read(text: &str) -> Result<Self, ReadError> {
        let (mut model, mut tokens) = (Self { text: text.into(), ..Self::default() }, Tokens::new(text));
        tokens.is_model = true;
        let (mut parser, mut has_type) = (Parser::new(tokens, None), false);
        while !parser.tokens.peek().is_empty() {
            let word = parser.tokens.peek();
            if OTHER_TYPES.contains(&word) {
                let name = if word == "stochastic" { "ctmc" } else { word };
                return Err(model.fault(parser.tokens.span(word), Cause::of_type(name)));
            } else if CHAIN_TYPES.iter().chain(&PROCESS_TYPES).any(|&kind| !has_type && parser.tokens.accept(kind)) {
                (model.is_chain, has_type) = (CHAIN_TYPES.contains(&word), true);
            } else {
                model.read_part(&mut parser).map_err(|error| model.fault(error.span, Cause::Language(error.cause)))?;
            }
        }
        if model.modules.is_empty() {
            let cause = Cause::Language(PropertyCause::Expected("a module; the file may have been cut off"));
            return Err(model.fault(parser.tokens.span(parser.tokens.peek()), cause));
        }
        Ok(model)
    }

    /// Whether it has a constant of this name.
    pub fn declares(&self, constant: &str) -> bool {
        self.constants.iter().any(|it| it.name == constant)
    }

    /// Those without a value in the text.
    pub fn open_constants(&self) -> impl Iterator<Item = &str> {
        self.constants.iter().filter(|it| it.value.is_none()).map(|it| it.name.as_str())
    }

    pub(super) fn line(&self, offset: usize) -> usize {
        riesz_syntax::Place::of(&self.text, offset).line
    }

    pub(super) fn fault(&self, span: Range<usize>, cause: Cause) -> ReadError {
        ReadError { cause, line: self.line(span.start), span }
    }

    fn read_part(&mut self, parser: &mut Parser) -> Parsed<()> {
        match parser.tokens.take() {
            "const" => self.constants.push(parser.constant_declaration()?),
            "rate" | "prob" => self.constants.push(Constant { kind: Some("double"), ..parser.constant_declaration()? }),
            "formula" => self.formulas.push(parser.formula_declaration()?),
            "label" => self.labels.push(parser.label_declaration()?),
            "global" => self.globals.push(declaration(parser)?),
            "module" => self.modules.push((parser.name("the name of the module")?, module(parser)?)),
            "rewards" => self.rewards.push(rewards(parser)?),
            "init" if self.initial.is_none() => {
                self.initial = Some(parser.expression()?);
                parser.tokens.require("endinit", "`endinit`")?;
            }
            word @ "init" => return Err(parser.tokens.fault(word, PropertyCause::Repeated("init".into()))),
            word @ "system" => {
                let what = "`system`, which composes modules in another way than by their shared actions,";
                return Err(parser.tokens.unsupported(word, what));
            }
            word @ "player" => return Err(parser.tokens.unsupported(word, "a game of several players")),
            word @ ("observable" | "observables") => {
                return Err(parser.tokens.unsupported(word, "partial observation"));
            }
            word => {
                let wanted = "`module`, `const`, `formula`, `label`, `global`, `rewards` or `init`";
                return Err(parser.tokens.fault(word, PropertyCause::Expected(wanted)));
            }
        }
        Ok(())
    }
}

fn declaration(parser: &mut Parser) -> Parsed<Declaration> {
    let name = parser.name("the name of a variable")?;
    parser.tokens.require(":", "`:` and the range of the variable")?;
    let domain = match parser.tokens.take() {
        "bool" => Domain::Boolean,
        "int" => Domain::Integer,
        "[" => {
            let low = parser.expression()?;
            parser.tokens.require("..", "`..`")?;
            let high = parser.expression()?;
            parser.tokens.require("]", "`]`").map(|()| Domain::Range(low, high))?
        }
        word @ "clock" => return Err(parser.tokens.unsupported(word, "a clock, which needs continuous time,")),
        word => return Err(parser.tokens.fault(word, PropertyCause::Expected("`[LOW..HIGH]`, `bool` or `int`"))),
    };
    let initial = parser.tokens.accept("init").then(|| parser.expression()).transpose()?;
    parser.tokens.require(";", "`;`").map(|()| Declaration { name, domain, initial })
}

fn module(parser: &mut Parser) -> Parsed<Module> {
    if parser.tokens.accept("=") {
        let (base, mut pairs) = (parser.name("the name of a module")?, Vec::new());
        parser.tokens.require("[", "`[`")?;
        while pairs.is_empty() || parser.tokens.accept(",") {
            let old = parser.name("a name to replace")?;
            parser.tokens.require("=", "`=`")?;
            pairs.push((old, parser.name("a new name")?));
        }
        parser.tokens.require("]", "`,` or `]`")?;
        return parser.tokens.require("endmodule", "`endmodule`").map(|()| Module::Renamed { base, pairs });
    }
    let (mut variables, mut commands) = (Vec::new(), Vec::new());
    while !parser.tokens.accept("endmodule") {
        match (parser.tokens.peek(), parser.tokens.ahead(1)) {
            ("[", _) => commands.push(command(parser)?),
            (_, ":") => variables.push(declaration(parser)?),
            _ => return Err(parser.tokens.expected("a variable, a command or `endmodule`")),
        }
    }
    Ok(Module::Written { variables, commands })
}

fn action(parser: &mut Parser) -> Parsed<Option<Name>> {
    parser.tokens.take();
    let name = (parser.tokens.peek() != "]").then(|| parser.name("the name of an action, or `]`")).transpose()?;
    parser.tokens.require("]", "`]`").map(|()| name)
}

/// A word processor may have curled it.
fn is_prime(token: &str) -> bool {
    ["'", "’"].contains(&token)
}

fn command(parser: &mut Parser) -> Parsed<Command> {
    let (action, guard) = (action(parser)?.map(|name| name.0), parser.expression()?);
    parser.tokens.require("->", "`->`")?;
    let (start, mut updates) = (parser.tokens.peek(), Vec::new());
    if start == "(" && is_prime(parser.tokens.ahead(2)) || start == "true" && parser.tokens.ahead(1) == ";" {
        let code = vec![Instruction::Constant(Value::Exact(Rational::ONE))];
        let probability = Placed { code, span: parser.tokens.span(start) };
        updates.push(Update { probability, assignments: assignments(parser)? });
    } else {
        while updates.is_empty() || parser.tokens.accept("+") {
            if parser.tokens.peek() == "[" {
                return Err(parser.tokens.unsupported(parser.tokens.peek(), "an interval of probabilities"));
            }
            let probability = parser.expression()?;
            parser.tokens.require(":", "`:` after a probability, or an update such as `(x'=1)`")?;
            updates.push(Update { probability, assignments: assignments(parser)? });
        }
    }
    let span = parser.tokens.since(start);
    parser.tokens.require(";", "`;`").map(|()| Command { action, guard, updates, span })
}

fn assignments(parser: &mut Parser) -> Parsed<Vec<(Name, Placed)>> {
    let (mut assignments, is_empty) = (Vec::new(), parser.tokens.accept("true"));
    while !is_empty && (assignments.is_empty() || parser.tokens.accept("&")) {
        parser.tokens.require("(", "an update such as `(x'=1)`, or `true`")?;
        let name = parser.name("the name of a variable")?;
        if !is_prime(parser.tokens.peek()) {
            return Err(parser.tokens.expected("`'`, as in `(x'=1)`"));
        }
        parser.tokens.take();
        parser.tokens.require("=", "`=`")?;
        assignments.push((name, parser.expression()?));
        parser.tokens.require(")", "`)`")?;
    }
    Ok(assignments)
}

fn rewards(parser: &mut Parser) -> Parsed<(String, Vec<Reward>)> {
    let name = unquoted(parser.tokens.peek()).inspect(|_| parser.tokens.next += 1).unwrap_or_default();
    let mut items = Vec::new();
    while !parser.tokens.accept("endrewards") {
        let action = (parser.tokens.peek() == "[").then(|| action(parser)).transpose()?;
        let guard = parser.expression()?;
        parser.tokens.require(":", "`:` and a reward, or else `endrewards`")?;
        items.push(Reward { action, guard, value: parser.expression()? });
        parser.tokens.require(";", "`;`")?;
    }
    Ok((name.into(), items))
}
