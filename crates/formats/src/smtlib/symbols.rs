//! Symbols, and what each one means at the present point of a script.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::operator::{OPERATORS, Operator, Sort, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Symbol(u32);

impl Symbol {
    /// One that a list holds twice.
    pub fn repeated(list: &mut [Self]) -> Option<Self> {
        list.sort_unstable();
        list.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
    }
}

/// A function of `define-fun` with arguments. Its body is read anew for each list of arguments.
#[derive(Clone, Debug)]
pub(super) struct Function {
    pub parameters: Vec<(Symbol, Sort)>,
    pub result: Sort,
    /// The position of its first token, which no other function has.
    pub body: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) enum Global {
    #[default]
    Undeclared,
    Operator(Operator),
    Truth(bool),
    /// A symbol of the standard that riesz does not have. A script may declare it as its own.
    Foreign,
    /// A constant of `declare-const` or `declare-fun`.
    Declared(Value),
    /// One of `define-const`, `define-fun` or `:named`.
    Defined(Value),
    Function(Box<Function>),
}

/// A value that `let` or a call has bound, and the depth of calls at which it did.
type Local = Option<(Value, u32)>;

#[derive(Debug)]
pub(super) struct Symbols {
    names: IndexSet<Box<[u8]>, FxBuildHasher>,
    globals: Vec<Global>,
    locals: Vec<Local>,
    /// The script's own globals, in order.
    pub introduced: Vec<Symbol>,
    /// Globals that outlived `reset-assertions`, as they do in z3. The standard drops them, so they may be declared again.
    stale: Vec<bool>,
    hidden: Vec<(Symbol, Local)>,
    /// Whether `1e-3`, `.5` and `+2` are numbers, as in VNN-LIB.
    pub has_exponents: bool,
    /// Whether `X [0, 1]` is one symbol, as in VNN-LIB 2.0.
    pub has_indices: bool,
}

const FOREIGN: &str = "forall exists match lambda as _ div mod rem to_int is_int ^ select store";

impl Default for Symbols {
    fn default() -> Self {
        let (names, globals, locals, introduced, stale, hidden) = Default::default();
        let mut symbols =
            Self { names, globals, locals, introduced, stale, hidden, has_exponents: false, has_indices: false };
        let operators = OPERATORS.iter().map(|&(name, operator)| (name, Global::Operator(operator)));
        let foreign = FOREIGN.split(' ').map(|name| (name, Global::Foreign));
        for (name, global) in
            operators.chain([("true", Global::Truth(true)), ("false", Global::Truth(false))]).chain(foreign)
        {
            let symbol = symbols.intern(name.as_bytes());
            symbols.globals[symbol.0 as usize] = global;
        }
        symbols
    }
}

impl Symbols {
    #[inline]
    pub fn intern(&mut self, name: &[u8]) -> Symbol {
        Symbol(self.names.get_index_of(name).unwrap_or_else(|| {
            self.globals.push(Global::Undeclared);
            self.locals.push(None);
            self.stale.push(false);
            self.names.insert_full(name.into()).0
        }) as u32)
    }

    pub fn bytes(&self, symbol: Symbol) -> &[u8] {
        &self.names[symbol.0 as usize]
    }

    pub fn name(&self, symbol: Symbol) -> String {
        String::from_utf8_lossy(self.bytes(symbol)).into_owned()
    }

    #[inline]
    pub fn global(&self, symbol: Symbol) -> &Global {
        &self.globals[symbol.0 as usize]
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.names.get_index_of(name.as_bytes()).is_some_and(|at| matches!(self.globals[at], Global::Declared(_)))
    }

    /// Gives a symbol its meaning, unless it has one.
    pub fn introduce(&mut self, symbol: Symbol, global: Global) -> bool {
        let at = symbol.0 as usize;
        if std::mem::take(&mut self.stale[at]) {
            self.globals[at] = Global::Undeclared;
        }
        let is_free = matches!(self.globals[at], Global::Undeclared | Global::Foreign);
        if is_free {
            self.globals[at] = global;
            self.introduced.push(symbol);
        }
        is_free
    }

    /// Forgets all but the first `count` of the script's globals.
    pub fn forget_to(&mut self, count: usize) {
        self.introduced.drain(count..).for_each(|symbol| self.globals[symbol.0 as usize] = Global::Undeclared);
    }

    pub fn allow_redeclaring(&mut self) {
        self.introduced.iter().for_each(|symbol| self.stale[symbol.0 as usize] = true);
    }

    /// The value bound to a symbol at this depth of calls. A function's body does not see its caller's bindings.
    #[inline]
    pub fn local(&self, symbol: Symbol, depth: u32) -> Option<&Value> {
        self.locals[symbol.0 as usize].as_ref().filter(|(_, bound_at)| *bound_at == depth).map(|(value, _)| value)
    }

    pub fn bind(&mut self, symbol: Symbol, value: Value, depth: u32) {
        self.hidden.push((symbol, self.locals[symbol.0 as usize].replace((value, depth))));
    }

    pub fn binding_count(&self) -> usize {
        self.hidden.len()
    }

    pub fn unbind_to(&mut self, count: usize) {
        for (symbol, local) in self.hidden.drain(count..).rev() {
            self.locals[symbol.0 as usize] = local;
        }
    }
}
