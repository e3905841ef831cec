//! From the tokens of a term to its value, on a stack of our own. What `let` and functions share stays shared.

use riesz_core::limits::{Budget, MAX_TERMS};
use riesz_core::term::{Term, Terms};
use rustc_hash::FxHashMap;

use super::error::{Misstep, Problem};
use super::operator::{Sort, Value};
use super::sort;
use super::symbols::{Function, Global, Symbol, Symbols};
use super::token::{Kind, Tokens, numeral};

/// About what the table, and later the kernel and search, take for each term; and what a remembered call takes.
const BYTES_PER_TERM: usize = 48;
const BYTES_PER_CALL: usize = 128;

/// A function, by its body, and its arguments.
type Call = (usize, Vec<Value>);

/// A term that waits for the one being read. `open` is the position of its `(`.
#[derive(Debug)]
enum Waiting {
    /// Its arguments so far are the values from `base` on.
    Application {
        open: usize,
        base: usize,
    },
    /// The values from `base` on are those of its bindings so far.
    Bindings {
        open: usize,
        base: usize,
    },
    /// Its bindings are those from `bound` on.
    LetBody {
        bound: usize,
    },
    Annotation,
    /// An application whose operator is the `(as NAME SORT)` at `open`.
    Qualified {
        open: usize,
    },
    Call {
        open: usize,
        bound: usize,
        call: Box<Call>,
    },
}

/// What lasts from term to term: the values of calls, and the stacks for their buffers.
#[derive(Debug, Default)]
pub(super) struct Workspace {
    calls: FxHashMap<Call, Value>,
    spare: Run,
}

pub(super) struct Elaborator<'a> {
    pub tokens: &'a Tokens,
    /// The text of the last command.
    pub text: &'a [u8],
    pub symbols: &'a mut Symbols,
    pub terms: &'a mut Terms,
    pub workspace: &'a mut Workspace,
    pub budget: &'a Budget,
}

/// The state of reading one term.
#[derive(Debug, Default)]
struct Run {
    at: usize,
    waiting: Vec<Waiting>,
    values: Vec<Value>,
    /// How many calls are under way.
    depth: u32,
    /// Whether this is a function's body, read only for its sorts. Its arguments may yet be numbers.
    is_trial: bool,
    names: Vec<Symbol>,
}

impl Elaborator<'_> {
    /// The value of the term at a position.
    pub fn term(&mut self, at: usize) -> Result<Value, Misstep> {
        self.run(at, false)
    }

    /// The value of a term that must have a given sort.
    pub fn term_of(&mut self, sort: Sort, at: usize) -> Result<Value, Misstep> {
        let value = self.term(at)?;
        value.expect(sort).map(|()| value).map_err(|problem| self.tokens.misstep(at, problem))
    }

    /// Checks the symbols and sorts of a function's body.
    pub fn try_out(&mut self, function: &Function) -> Result<(), Misstep> {
        for &(symbol, sort) in &function.parameters {
            let value = self.any_value(sort);
            self.symbols.bind(symbol, value, 0);
        }
        let value = self.run(function.body, true)?;
        value.expect(function.result).map_err(|problem| self.tokens.misstep(function.body, problem))
    }

    fn any_value(&mut self, sort: Sort) -> Value {
        if sort == Sort::Bool { Value::Bool(self.terms.truth(true)) } else { Value::Real(Term::ZERO) }
    }

    fn run(&mut self, at: usize, is_trial: bool) -> Result<Value, Misstep> {
        let mut run = Run { at, is_trial, depth: 0, ..std::mem::take(&mut self.workspace.spare) };
        let outcome = self.read(&mut run);
        self.symbols.unbind_to(0);
        // The tokens of a body are from an earlier command, so the outermost call stands for them.
        let call =
            run.waiting.iter().find_map(|it| if let Waiting::Call { open, .. } = it { Some(*open) } else { None });
        let place = call.unwrap_or(run.at);
        run.waiting.clear();
        run.values.clear();
        self.workspace.spare = run;
        outcome.map_err(|problem| self.tokens.misstep(place, problem))
    }

    /// On failure, `run.at` is the place.
    fn read(&mut self, run: &mut Run) -> Result<Value, Problem> {
        let mut charged = self.terms.count();
        loop {
            self.budget.tick()?;
            if self.terms.count() > charged + 1024 {
                self.budget.charge(BYTES_PER_TERM * (self.terms.count() - charged));
                charged = Some(self.terms.count()).filter(|&count| count <= MAX_TERMS).ok_or(Problem::TooManyTerms)?;
            }
            let Some(mut value) = self.begin(run)? else { continue };
            loop {
                let Some(waiting) = run.waiting.pop() else { return Ok(value) };
                let Some(finished) = self.resume(waiting, value, run)? else { break };
                value = finished;
            }
        }
    }

    /// Reads a term that is one token, or goes on to the first term inside it.
    #[inline]
    fn begin(&mut self, run: &mut Run) -> Result<Option<Value>, Problem> {
        let (open, base) = (run.at, run.values.len());
        let value = match self.tokens.kind(open) {
            Kind::Number(number) => Value::Number(self.tokens.numbers[number as usize].clone()),
            Kind::Symbol(symbol) => self.constant(symbol, run.depth)?,
            Kind::Open(_) => {
                run.at += 1;
                let waiting = match self.tokens.kind(run.at) {
                    Kind::Symbol(symbol) if self.is_qualifier(symbol, run.depth) => {
                        let symbol = self.qualified(open, run.depth)?;
                        let value = self.constant(symbol, run.depth)?;
                        self.check_qualified(open, &value, run)?;
                        run.at = self.tokens.after(open);
                        return Ok(Some(value));
                    }
                    Kind::Symbol(symbol) => {
                        self.callable(symbol, open + 2, run.depth)?;
                        Waiting::Application { open, base }
                    }
                    Kind::Open(close) => {
                        self.callable(self.qualified(run.at, run.depth)?, close as usize + 1, run.depth)?;
                        run.waiting.push(Waiting::Qualified { open: run.at });
                        run.at = close as usize;
                        Waiting::Application { open, base }
                    }
                    Kind::Let if matches!(self.tokens.kind(open + 2), Kind::Open(_)) => {
                        run.at = open + 3;
                        self.enter_binding(run)?;
                        run.waiting.push(Waiting::Bindings { open, base });
                        return Ok(None);
                    }
                    Kind::Let => return Err(Problem::Expected("a list of bindings after `let`")),
                    Kind::Annotation => Waiting::Annotation,
                    _ => return Err(Problem::Expected("an operator")),
                };
                run.waiting.push(waiting);
                run.at += 1;
                return Ok(None);
            }
            Kind::Other => return Err(Problem::BadToken(self.tokens.text(open, self.text))),
            _ => return Err(Problem::Expected("a term")),
        };
        run.at += 1;
        Ok(Some(value))
    }

    #[inline]
    fn constant(&mut self, symbol: Symbol, depth: u32) -> Result<Value, Problem> {
        if let Some(value) = self.symbols.local(symbol, depth) {
            return Ok(value.clone());
        }
        match self.symbols.global(symbol) {
            Global::Declared(value) | Global::Defined(value) | Global::Named(value) => Ok(value.clone()),
            Global::Truth(truth) => Ok(Value::Bool(self.terms.truth(*truth))),
            Global::Operator(_) | Global::Function(_) => Err(self.arity(symbol, "arguments".into(), 0)),
            Global::Foreign | Global::Qualifier | Global::Sort(_) | Global::Undeclared => {
                // The standard has no `-1`, but solvers read it, so people write it.
                let size = self.symbols.bytes(symbol).strip_prefix(b"-").map(numeral).transpose()?.flatten();
                size.map(|size| Value::Number(-size)).ok_or_else(|| Problem::Undeclared(self.symbols.name(symbol)))
            }
        }
    }

    #[inline]
    fn is_qualifier(&self, symbol: Symbol, depth: u32) -> bool {
        matches!(self.symbols.global(symbol), Global::Qualifier) && self.symbols.local(symbol, depth).is_none()
    }

    /// The name in the `(as NAME SORT)` at `open`.
    fn qualified(&self, open: usize, depth: u32) -> Result<Symbol, Problem> {
        match (self.tokens.kind(open + 1), self.tokens.items(open + 1).count(), self.tokens.kind(open + 2)) {
            (Kind::Symbol(head), 3, Kind::Symbol(name)) if self.is_qualifier(head, depth) => Ok(name),
            (Kind::Symbol(head), ..) if self.is_qualifier(head, depth) => Err(Problem::Expected("(as NAME SORT)")),
            _ => Err(Problem::Expected("an operator; indexed ones are not supported")),
        }
    }

    /// Checks a value against the sort in the `(as NAME SORT)` at `open`. A function's body was checked at its definition.
    fn check_qualified(&self, open: usize, value: &Value, run: &mut Run) -> Result<(), Problem> {
        if run.depth > 0 {
            return Ok(());
        }
        let sort = sort::known(self.tokens, self.symbols, open + 3);
        let sort = sort.ok_or_else(|| Problem::UnsupportedSort(self.tokens.text(open + 3, self.text)));
        sort.and_then(|sort| value.expect(sort)).inspect_err(|_| run.at = open + 3)
    }

    /// `first` is the position of the first argument.
    #[inline]
    fn callable(&self, symbol: Symbol, first: usize, depth: u32) -> Result<(), Problem> {
        match (self.symbols.local(symbol, depth), self.symbols.global(symbol)) {
            (None, Global::Operator(_) | Global::Function(_)) if self.tokens.kind(first) == Kind::Close => {
                Err(self.arity(symbol, "arguments".into(), 0))
            }
            (None, Global::Operator(_) | Global::Function(_)) => Ok(()),
            (None, Global::Foreign) => Err(Problem::UnsupportedSymbol(self.symbols.name(symbol))),
            (None, Global::Undeclared) => Err(Problem::Undeclared(self.symbols.name(symbol))),
            _ => Err(self.arity(symbol, "no arguments and no brackets".into(), self.tokens.items(first).count())),
        }
    }

    fn arity(&self, symbol: Symbol, expected: String, found: usize) -> Problem {
        Problem::Arity { name: self.symbols.name(symbol), expected, found }
    }

    /// Goes from the `(` of a binding to its term.
    fn enter_binding(&self, run: &mut Run) -> Result<(), Problem> {
        match (self.tokens.kind(run.at), self.tokens.kind(run.at + 1)) {
            (Kind::Open(close), Kind::Symbol(_)) if self.tokens.after(run.at + 2) == close as usize => run.at += 2,
            _ => return Err(Problem::Expected("a binding: a symbol and one term, in brackets")),
        }
        Ok(())
    }

    fn close(&self, run: &mut Run) -> Result<(), Problem> {
        if self.tokens.kind(run.at) != Kind::Close {
            return Err(Problem::Expected("`)`"));
        }
        run.at += 1;
        Ok(())
    }

    /// Hands a value to the term that waits for it. Gives that term's own value, if it is now finished.
    #[inline]
    fn resume(&mut self, waiting: Waiting, value: Value, run: &mut Run) -> Result<Option<Value>, Problem> {
        match waiting {
            Waiting::Application { open, base } => {
                run.values.push(value);
                if self.tokens.kind(run.at) == Kind::Close {
                    return self.apply(open, base, run);
                }
                run.waiting.push(waiting);
            }
            Waiting::Bindings { open, base } => {
                run.values.push(value);
                run.at += 1;
                if self.tokens.kind(run.at) == Kind::Close {
                    self.bind_all(open, base, run)?;
                } else {
                    self.enter_binding(run)?;
                    run.waiting.push(waiting);
                }
            }
            Waiting::LetBody { bound } => {
                self.symbols.unbind_to(bound);
                return self.close(run).map(|()| Some(value));
            }
            Waiting::Annotation => return self.annotate(&value, run).map(|()| Some(value)),
            Waiting::Qualified { open } => return self.check_qualified(open, &value, run).map(|()| Some(value)),
            Waiting::Call { open, bound, call } => {
                self.symbols.unbind_to(bound);
                (run.at, run.depth) = (self.tokens.after(open), run.depth - 1);
                self.budget.charge(BYTES_PER_CALL + size_of_val(&call.1[..]));
                self.workspace.calls.insert(*call, value.clone());
                return Ok(Some(value));
            }
        }
        Ok(None)
    }

    /// Binds the symbols of a `let` all at once, and goes on to its body.
    fn bind_all(&mut self, open: usize, base: usize, run: &mut Run) -> Result<(), Problem> {
        run.waiting.push(Waiting::LetBody { bound: self.symbols.binding_count() });
        run.names.clear();
        for (binding, value) in self.tokens.items(open + 3).zip(run.values.drain(base..)) {
            if let Kind::Symbol(symbol) = self.tokens.kind(binding + 1) {
                run.names.push(symbol);
                self.symbols.bind(symbol, value, run.depth);
            }
        }
        if let Some(twice) = Symbol::repeated(&mut run.names) {
            run.at = open;
            return Err(Problem::BoundTwice(self.symbols.name(twice)));
        }
        run.at += 1;
        Ok(())
    }

    fn annotate(&mut self, value: &Value, run: &mut Run) -> Result<(), Problem> {
        while self.tokens.kind(run.at) == Kind::Keyword {
            // A body has no `:named`, and the text of its keywords is gone.
            let is_name = run.depth == 0 && self.tokens.text(run.at, self.text) == ":named";
            run.at += 1;
            match self.tokens.kind(run.at) {
                _ if is_name && run.is_trial => return Err(Problem::NamedInFunction),
                Kind::Symbol(name) if is_name && !self.symbols.introduce(name, Global::Named(value.clone())) => {
                    return Err(Problem::Redeclared(self.symbols.name(name)));
                }
                Kind::Symbol(_) => run.at += 1,
                _ if is_name => return Err(Problem::Expected("a symbol after `:named`")),
                Kind::Keyword | Kind::Close => {}
                _ => run.at = self.tokens.after(run.at),
            }
        }
        self.close(run)
    }

    /// Applies the operator at `open` to its arguments, or goes into the body of the function there.
    fn apply(&mut self, open: usize, base: usize, run: &mut Run) -> Result<Option<Value>, Problem> {
        let name = if let Kind::Open(_) = self.tokens.kind(open + 1) { open + 3 } else { open + 1 };
        let Kind::Symbol(symbol) = self.tokens.kind(name) else { return Err(Problem::Expected("an operator")) };
        let (arguments, end) = (&run.values[base..], std::mem::replace(&mut run.at, open) + 1);
        let mut check_sorts = |sort_at: &dyn Fn(usize) -> Sort| {
            let Some(wrong) = (0..arguments.len()).find(|&at| arguments[at].sort() != sort_at(at)) else {
                return Ok(());
            };
            run.at = self.tokens.items(open + 1).nth(wrong + 1).unwrap_or(open);
            arguments[wrong].expect(sort_at(wrong))
        };
        let value = match self.symbols.global(symbol) {
            &Global::Operator(operator) => {
                if let Some(expected) = operator.other_arity(arguments.len()) {
                    return Err(self.arity(symbol, expected.into(), arguments.len()));
                }
                check_sorts(&|at| operator.sort_at(at, arguments))?;
                match operator.apply(arguments, self.terms, self.budget) {
                    Err(Problem::NotLinear(_)) if run.is_trial => self.any_value(Sort::Real),
                    value => value?,
                }
            }
            Global::Function(function) => {
                let count = function.parameters.len();
                if count != arguments.len() {
                    let expected = format!("{count} argument{}", if count == 1 { "" } else { "s" });
                    return Err(self.arity(symbol, expected, arguments.len()));
                }
                check_sorts(&|at| function.parameters[at].1)?;
                let call = (function.body, arguments.to_vec());
                match self.workspace.calls.get(&call) {
                    Some(value) => value.clone(),
                    None if run.is_trial => self.any_value(function.result),
                    None => {
                        let (bound, parameters) = (self.symbols.binding_count(), function.parameters.clone());
                        (run.at, run.depth) = (function.body, run.depth + 1);
                        for ((parameter, _), value) in parameters.into_iter().zip(run.values.drain(base..)) {
                            self.symbols.bind(parameter, value, run.depth);
                        }
                        run.waiting.push(Waiting::Call { open, bound, call: call.into() });
                        return Ok(None);
                    }
                }
            }
            _ => return Err(Problem::Expected("an operator")),
        };
        run.values.truncate(base);
        run.at = end;
        Ok(Some(value))
    }
}
