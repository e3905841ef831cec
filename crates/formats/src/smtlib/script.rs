//! Reads commands, and keeps the declarations and the stack of assertions.

use std::io::BufRead;
use std::sync::Arc;

use riesz_core::limits::{Budget, Limits};
use riesz_core::term::{Claim, Inequality, Proposition, Term, Terms};

use super::elaborate::{Elaborator, Workspace};
use super::error::{Misstep, Problem, ScriptError};
use super::frame::Framer;
use super::objective::{Objective, Objectives};
use super::operator::{Sort, Value};
use super::options::{Options, is_supported_logic};
use super::ports::Ports;
use super::sort;
use super::symbols::{Alias, Function, Global, Meaning, Symbol, Symbols};
use super::token::{Kind, Tokens};

/// One `check-sat` or `check-sat-assuming`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Query {
    /// `check-sat 1`, `check-sat 2` and so on.
    pub name: String,
    /// The line of the command, from 1.
    pub line: usize,
    /// The claim that the assertions and assumptions, which are its premises in that order, contradict each other.
    /// `None` if a faulty command has left it unclear what is asserted.
    pub claim: Option<Claim>,
    /// What is to be minimised or maximised, if the answer is `sat`.
    pub objectives: Objectives,
}

/// What is left to do for a command, once it has had its effect on the declarations and assertions.
pub(super) enum Command {
    /// The assertions or the objectives have changed.
    Changed,
    /// With whether success was printed before.
    Reset(bool),
    /// It leaves the last answer standing, as a declaration does.
    Done,
    Unsupported,
    /// A faulty command that changes no claim.
    Refused(Misstep),
    /// With the text of each assumption.
    Check(Query, Vec<String>),
    Exit,
    /// One that changes no claim, with its name. Its arguments start at [`Script::arguments`].
    Other(String),
}

/// The commands that change no claim, even if they fail.
const HARMLESS: &str = "set-logic set-info set-option echo check-sat check-sat-assuming";

/// A run of `push` levels with nothing between them, and the state below it.
#[derive(Debug)]
struct Levels {
    count: u64,
    assertions: usize,
    objectives: usize,
    globals: usize,
    was_spoilt: bool,
}

/// All that `reset` forgets.
#[derive(Debug, Default)]
pub(super) struct State {
    pub tokens: Tokens,
    pub symbols: Symbols,
    pub terms: Arc<Terms>,
    workspace: Workspace,
    /// Each with its name, if it has one.
    pub assertions: Vec<(Proposition, Option<Symbol>)>,
    /// The text of each assertion that was made under `:produce-assertions`, after its position.
    pub texts: Vec<(usize, String)>,
    objectives: Vec<Objective>,
    pub options: Options,
    levels: Vec<Levels>,
    /// Whether a command failed that might have changed the assertions.
    is_spoilt: bool,
    /// In a property of a network, the only constants that may be declared.
    pub ports: Option<Ports>,
}

impl State {
    /// The claim that the assertions and these assumptions contradict each other.
    pub fn claim(&self, assumed: impl IntoIterator<Item = Proposition>) -> Claim {
        let premises = self.assertions.iter().map(|&(condition, _)| condition).chain(assumed).map(Inequality::holds);
        Claim::new(Arc::clone(&self.terms), [Inequality::at_most(Term::ONE, Term::ZERO)]).assuming(premises)
    }
}

#[derive(Debug)]
pub(super) struct Script<R> {
    pub framer: Framer<R>,
    pub state: State,
    pub limits: Limits,
    /// The name of the last command.
    name: String,
    queries: usize,
    has_exited: bool,
}

impl<R: BufRead> Script<R> {
    pub fn new(input: R, limits: Limits) -> Self {
        Self {
            framer: Framer::new(input),
            state: State::default(),
            limits,
            name: String::new(),
            queries: 0,
            has_exited: false,
        }
    }

    pub fn next(&mut self) -> Option<Result<Command, ScriptError>> {
        let (globals, mut name) = (self.state.symbols.introduced.len(), std::mem::take(&mut self.name));
        name.clear();
        let command = match self.has_exited {
            true => return None,
            false => {
                self.framer.advance().and_then(|found| found.then(|| self.run(&mut name)).transpose()).transpose()?
            }
        };
        if command.is_err() {
            self.state.symbols.forget_to(globals);
            self.state.is_spoilt |= !name.starts_with("get-") && !HARMLESS.split(' ').any(|harmless| harmless == name);
        }
        self.name = name;
        Some(command.map_err(|misstep| self.framer.locate(misstep)))
    }

    /// The position of the last command's first argument.
    pub fn arguments(&self) -> usize {
        self.state.tokens.first() + 2
    }

    /// The positions of the last command's arguments, which must be `N`.
    pub fn exactly<const N: usize>(&self, expected: &'static str) -> Result<[usize; N], Misstep> {
        let mut items = self.state.tokens.items(self.arguments());
        let found = std::array::from_fn(|_| items.next().unwrap_or(0));
        match items.next().or(found.contains(&0).then(|| self.arguments() - 2)) {
            Some(place) => Err(self.misstep(place, Problem::Expected(expected))),
            None => Ok(found),
        }
    }

    /// The positions of the items of the list at `at`.
    pub fn list(&self, at: usize, expected: &'static str) -> Result<Vec<usize>, Misstep> {
        match self.state.tokens.kind(at) {
            Kind::Open(_) => Ok(self.state.tokens.items(at + 1).collect()),
            _ => Err(self.misstep(at, Problem::Expected(expected))),
        }
    }

    pub fn text(&self, at: usize) -> String {
        self.state.tokens.text(at, &self.framer.text)
    }

    pub fn misstep(&self, at: usize, problem: Problem) -> Misstep {
        self.state.tokens.misstep(at, problem)
    }

    pub fn depth(&self) -> u64 {
        self.state.levels.iter().fold(0, |depth, levels| depth.saturating_add(levels.count))
    }

    pub fn elaborator<'a>(&'a mut self, budget: &'a Budget) -> Elaborator<'a> {
        let State { tokens, symbols, terms, workspace, .. } = &mut self.state;
        Elaborator { tokens, text: &self.framer.text, symbols, terms: Arc::make_mut(terms), workspace, budget }
    }

    fn run(&mut self, name: &mut String) -> Result<Command, Misstep> {
        self.state.tokens.read(&self.framer.text, self.framer.start, &mut self.state.symbols)?;
        let head = self.symbol(self.arguments() - 1, "the name of a command")?;
        name.push_str(str::from_utf8(self.state.symbols.bytes(head)).unwrap_or_default());
        let budget = &self.limits.start();
        match name.as_str() {
            "assert" => self.assert(budget)?,
            // A property is one list of assertions.
            "push" | "pop" | "reset" | "reset-assertions" | "check-sat-assuming" | "minimize" | "maximize"
            | "define-fun-rec" | "define-funs-rec"
                if self.state.ports.is_some() =>
            {
                return Err(self.misstep(self.arguments() - 1, Problem::UnsupportedCommand(name.clone())));
            }
            "vnnlib-version" | "declare-network" if self.state.ports.is_some() => {
                return Ok(Command::Other(name.clone()));
            }
            "minimize" | "maximize" => self.add_objective(name == "maximize", budget)?,
            "push" => self.push(self.level_count()?),
            "pop" => self.pop(self.level_count()?)?,
            "reset-assertions" => {
                let [] = self.exactly("no argument")?;
                self.pop(self.depth())?;
                let state = &mut self.state;
                (state.assertions, state.texts, state.objectives, state.is_spoilt) = Default::default();
                if !state.options.declares_globally {
                    state.symbols.allow_redeclaring();
                }
            }
            "reset" => {
                let [] = self.exactly("no argument")?;
                return Ok(Command::Reset(std::mem::take(&mut self.state).options.prints_success));
            }
            "check-sat" => {
                return self.exactly("no argument; use check-sat-assuming").and_then(|[]| self.query(&[], budget));
            }
            "check-sat-assuming" => {
                let [assumptions] = self.exactly("(check-sat-assuming (TERM ...))")?;
                return self.query(&self.list(assumptions, "a list of assumptions")?, budget);
            }
            "set-logic" => {
                let [logic] = self.exactly("(set-logic NAME)")?;
                let logic = self.state.symbols.name(self.symbol(logic, "the name of a logic")?);
                return Ok(if is_supported_logic(&logic) { Command::Done } else { Command::Unsupported });
            }
            "set-info" if self.state.tokens.kind(self.arguments()) == Kind::Keyword => return Ok(Command::Done),
            "set-info" => return Err(self.misstep(self.arguments(), Problem::Expected("a keyword, such as :status"))),
            "exit" => {
                self.has_exited = true;
                return Ok(Command::Exit);
            }
            "set-option" => return Ok(self.set_option().unwrap_or_else(Command::Refused)),
            "echo" => return Ok(Command::Other(name.clone())),
            _ if name.starts_with("get-") => return Ok(Command::Other(name.clone())),
            _ => return self.declaration(name, budget),
        }
        Ok(Command::Changed)
    }

    /// Runs a command that introduces a name.
    fn declaration(&mut self, command: &str, budget: &Budget) -> Result<Command, Misstep> {
        match command {
            "declare-const" => {
                let [name, sort] = self.exactly("(declare-const NAME SORT)")?;
                self.declare(name, sort)?;
            }
            "declare-fun" => {
                let [name, arguments, sort] = self.exactly("(declare-fun NAME () SORT)")?;
                if !self.list(arguments, "`()`")?.is_empty() {
                    return Err(self.misstep(arguments, Problem::Uninterpreted(self.text(name))));
                }
                self.declare(name, sort)?;
            }
            "define-const" => {
                let [name, sort, body] = self.exactly("(define-const NAME SORT TERM)")?;
                self.define(name, &[], sort, body, budget)?;
            }
            "define-fun" => {
                let [name, parameters, sort, body] = self.exactly("(define-fun NAME ((NAME SORT) ...) SORT TERM)")?;
                self.define(name, &self.list(parameters, "a list of parameters")?, sort, body, budget)?;
            }
            "define-sort" => {
                let [name, parameters, body] = self.exactly("(define-sort NAME (NAME ...) SORT)")?;
                let parameters = self.list(parameters, "a list of parameters")?.into_iter();
                let mut parameters = parameters.map(|at| self.symbol(at, "a name")).collect::<Result<Vec<_>, _>>()?;
                let meaning = sort::meaning(&self.state.tokens, &self.state.symbols, body, &parameters);
                if let Some(twice) = Symbol::repeated(&mut parameters) {
                    return Err(self.misstep(name + 1, Problem::BoundTwice(self.state.symbols.name(twice))));
                }
                self.introduce_sort(name, Alias { arity: parameters.len(), meaning })?;
            }
            "declare-sort" => {
                const EXPECTED: &str = "(declare-sort NAME ARITY)";
                let [name, arity] = self.exactly(EXPECTED)?;
                let arity = self.text(arity).parse().map_err(|_| self.misstep(arity, Problem::Expected(EXPECTED)))?;
                self.introduce_sort(name, Alias { arity, meaning: Meaning::Unsupported })?;
            }
            "declare-datatype" | "declare-datatypes" | "declare-sort-parameter" => return Ok(Command::Unsupported),
            // Such a definition is an assertion too, and may be a false one.
            "define-fun-rec" | "define-funs-rec" => {
                self.state.is_spoilt = true;
                return Ok(Command::Unsupported);
            }
            _ => return Err(self.misstep(self.arguments() - 1, Problem::UnsupportedCommand(command.into()))),
        }
        Ok(Command::Done)
    }

    /// The text of the last command's first argument, which must be a keyword.
    pub fn keyword(&self) -> Result<String, Misstep> {
        let at = self.arguments();
        match self.state.tokens.kind(at) {
            Kind::Keyword => Ok(self.text(at)),
            _ => Err(self.misstep(at, Problem::Expected("a keyword, which starts with `:`"))),
        }
    }

    fn set_option(&mut self) -> Result<Command, Misstep> {
        let (option, [_, value]) = (self.keyword()?, self.exactly("(set-option :NAME VALUE)")?);
        let (text, has_pushed) = (self.text(value), self.depth() > 0);
        match self.state.options.set(&option, &text, has_pushed) {
            Ok(is_supported) => Ok(if is_supported { Command::Done } else { Command::Unsupported }),
            Err(problem) => Err(self.misstep(value, problem)),
        }
    }

    pub fn symbol(&self, at: usize, expected: &'static str) -> Result<Symbol, Misstep> {
        let Kind::Symbol(symbol) = self.state.tokens.kind(at) else {
            return Err(self.misstep(at, Problem::Expected(expected)));
        };
        str::from_utf8(self.state.symbols.bytes(symbol)).map(|_| symbol).map_err(|_| self.misstep(at, Problem::NotUtf8))
    }

    fn sort(&self, at: usize) -> Result<Sort, Misstep> {
        let sort = sort::known(&self.state.tokens, &self.state.symbols, at);
        sort.ok_or_else(|| self.misstep(at, Problem::UnsupportedSort(self.text(at))))
    }

    fn introduce_sort(&mut self, at: usize, alias: Alias) -> Result<(), Misstep> {
        let (name, symbols) = (self.symbol(at, "a name")?, &mut self.state.symbols);
        let symbol = symbols.intern_sort(name);
        match sort::built_in(symbols.bytes(name)).is_none() && symbols.introduce(symbol, Global::Sort(alias)) {
            true => Ok(()),
            false => Err(self.misstep(at, Problem::Redeclared(self.state.symbols.name(name)))),
        }
    }

    fn introduce(&mut self, at: usize, global: Global) -> Result<(), Misstep> {
        let symbol = self.symbol(at, "a name")?;
        match self.state.symbols.introduce(symbol, global) {
            true => Ok(()),
            false => Err(self.misstep(at, Problem::Redeclared(self.state.symbols.name(symbol)))),
        }
    }

    fn declare(&mut self, at: usize, sort: usize) -> Result<(), Misstep> {
        let (name, sort) = (self.state.symbols.name(self.symbol(at, "a name")?), self.sort(sort)?);
        let terms = Arc::make_mut(&mut self.state.terms);
        let variable = match &self.state.ports {
            None => Ok(terms.var(&name)),
            Some(ports) if sort == Sort::Real => ports.term(&name),
            Some(_) => Err(Problem::WrongSort { expected: "Real", found: sort.name() }),
        };
        let variable = variable.map_err(|problem| self.state.tokens.misstep(at, problem))?;
        let value =
            if sort == Sort::Real { Value::Real(variable) } else { Value::Bool(terms.less(Term::ZERO, variable)) };
        self.introduce(at, Global::Declared(value))
    }

    fn define(
        &mut self,
        at: usize,
        parameters: &[usize],
        sort: usize,
        body: usize,
        budget: &Budget,
    ) -> Result<(), Misstep> {
        const PARAMETER: &str = "a parameter: a name and a sort, in brackets";
        let parameter = |&at: &usize| match self.list(at, PARAMETER)?[..] {
            [name, sort] => Ok((self.symbol(name, PARAMETER)?, self.sort(sort)?)),
            _ => Err(self.misstep(at, Problem::Expected(PARAMETER))),
        };
        let (parameters, result) = (parameters.iter().map(parameter).collect::<Result<Vec<_>, _>>()?, self.sort(sort)?);
        if parameters.is_empty() {
            let value = self.elaborator(budget).term_of(result, body)?;
            return self.introduce(at, Global::Defined(value));
        }
        if let Some(twice) = Symbol::repeated(&mut parameters.iter().map(|&(name, _)| name).collect::<Vec<_>>()) {
            return Err(self.misstep(at + 1, Problem::BoundTwice(self.state.symbols.name(twice))));
        }
        let function = Function { parameters, result, body };
        self.elaborator(budget).try_out(&function)?;
        self.introduce(at, Global::Function(function.into()))?;
        self.state.tokens.keep();
        Ok(())
    }

    fn condition(&mut self, at: usize, budget: &Budget) -> Result<Proposition, Misstep> {
        self.elaborator(budget).term(at)?.condition().map_err(|problem| self.misstep(at, problem))
    }

    fn assert(&mut self, budget: &Budget) -> Result<(), Misstep> {
        let ([at], globals) = (self.exactly("(assert TERM)")?, self.state.symbols.introduced.len());
        let (condition, symbols) = (self.condition(at, budget)?, &self.state.symbols);
        let names_it =
            |name: &Symbol| matches!(symbols.global(*name), Global::Named(Value::Bool(it)) if *it == condition);
        self.state.assertions.push((condition, symbols.introduced[globals..].last().copied().filter(names_it)));
        if self.state.options.keeps_assertions {
            self.state.texts.push((self.state.assertions.len() - 1, self.text(at)));
        }
        Ok(())
    }

    fn add_objective(&mut self, is_maximum: bool, budget: &Budget) -> Result<(), Misstep> {
        const EXPECTED: &str = "one term, and perhaps `:id NAME`";
        let (at, label) = match self.exactly(EXPECTED) {
            Ok([at, keyword, name]) if self.text(keyword) == ":id" => {
                self.symbol(name, "a name").map(|_| (at, name))?
            }
            _ => self.exactly(EXPECTED).map(|[at]| (at, at))?,
        };
        let mut elaborator = self.elaborator(budget);
        let term = elaborator.term_of(Sort::Real, at)?.term(elaborator.terms);
        self.state.objectives.push(Objective { label: self.text(label).into(), term, is_maximum });
        Ok(())
    }

    fn level_count(&self) -> Result<u64, Misstep> {
        const EXPECTED: &str = "a whole number of levels";
        if self.state.tokens.kind(self.arguments()) == Kind::Close {
            return Ok(1);
        }
        let [count] = self.exactly(EXPECTED)?;
        self.text(count).parse::<u32>().map(u64::from).map_err(|_| self.misstep(count, Problem::Expected(EXPECTED)))
    }

    fn push(&mut self, count: u64) {
        let State { levels, assertions, objectives, symbols, is_spoilt, .. } = &mut self.state;
        let (assertions, objectives, globals) = (assertions.len(), objectives.len(), symbols.introduced.len());
        levels.extend((count > 0).then_some(Levels { count, assertions, objectives, globals, was_spoilt: *is_spoilt }));
    }

    fn pop(&mut self, mut count: u64) -> Result<(), Misstep> {
        let mut depths = self.state.levels.iter().rev().scan(0, |depth, levels| {
            *depth += levels.count;
            Some(*depth)
        });
        if count > 0 && !depths.any(|depth| depth >= count) {
            // No later `pop` can make the script mean what its author thought.
            self.state.levels.iter_mut().for_each(|levels| levels.was_spoilt = true);
            return Err(self.misstep(self.arguments() - 1, Problem::PopTooFar(self.depth())));
        }
        let state = &mut self.state;
        while let Some(levels) = state.levels.last_mut().filter(|_| count > 0) {
            state.assertions.truncate(levels.assertions);
            state.texts.truncate(state.texts.partition_point(|&(position, _)| position < levels.assertions));
            state.objectives.truncate(levels.objectives);
            if !state.options.declares_globally {
                state.symbols.forget_to(levels.globals);
            }
            state.is_spoilt = levels.was_spoilt;
            (levels.count, count) = (levels.count.saturating_sub(count), count.saturating_sub(levels.count));
            state.levels.pop_if(|levels| levels.count == 0);
        }
        Ok(())
    }

    fn query(&mut self, assumptions: &[usize], budget: &Budget) -> Result<Command, Misstep> {
        let assumed = assumptions.iter().map(|&at| self.condition(at, budget)).collect::<Result<Vec<_>, _>>()?;
        let claim = (!self.state.is_spoilt).then(|| self.state.claim(assumed));
        self.queries += 1;
        let are_independent = self.state.options.has_independent_objectives;
        let objectives = Objectives { list: self.state.objectives.clone(), are_independent };
        let query = Query { name: format!("check-sat {}", self.queries), line: self.framer.line(), claim, objectives };
        Ok(Command::Check(query, assumptions.iter().map(|&at| self.text(at)).collect()))
    }
}

/// The queries of a script, and its errors, with no search.
#[derive(Debug)]
pub struct Queries<R>(Script<R>);

impl<R: BufRead> Queries<R> {
    /// Reads from `input`, within `limits` for each command.
    pub fn new(input: R, limits: Limits) -> Self {
        Self(Script::new(input, limits))
    }
}

impl<R: BufRead> Iterator for Queries<R> {
    type Item = Result<Query, ScriptError>;

    fn next(&mut self) -> Option<Self::Item> {
        std::iter::from_fn(|| self.0.next()).find_map(|command| match command {
            Ok(Command::Check(query, _)) => Some(Ok(query)),
            other => other.err().map(Err),
        })
    }
}
