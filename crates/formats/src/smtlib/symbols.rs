//! Symbols, and what each one means at the present point of a script.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::operator::{OPERATORS, Operator, Sort, Value};

/// One meaning of a name. A name that is declared anew gets a new symbol, so the functions that were defined before keep the old.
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

/// What a sort comes to once all definitions are put in.
#[derive(Clone, Copy, Debug)]
pub(super) enum Meaning {
    Known(Sort),
    /// The parameter at this position, of the definition that it stands in.
    Parameter(usize),
    /// Any other sort. Clients name some that they never use, so only a use is an error.
    Unsupported,
}

/// A sort of `define-sort` or `declare-sort`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Alias {
    pub arity: usize,
    pub meaning: Meaning,
}

#[derive(Clone, Debug, Default)]
pub(super) enum Global {
    #[default]
    Undeclared,
    Operator(Operator),
    Truth(bool),
    /// `as`. A script may declare it as its own.
    Qualifier,
    /// A symbol of the standard that riesz does not have. A script may declare it as its own.
    Foreign,
    /// A constant of `declare-const` or `declare-fun`.
    Declared(Value),
    /// One of `define-const` or `define-fun`.
    Defined(Value),
    /// One of `:named`.
    Named(Value),
    Function(Box<Function>),
    /// One of `define-sort` or `declare-sort`.
    Sort(Alias),
}

/// A value that `let` or a call has bound, and the depth of calls at which it did.
type Local = Option<(Value, u32)>;

#[derive(Debug, Default)]
struct Entry {
    /// The position of its name.
    name: u32,
    global: Global,
    local: Local,
    /// Whether its name may be declared again: it is `abs` or `to_real`, which no logic of reals has, or it has outlived
    /// `reset-assertions`. z3 keeps such globals, and the standard drops them.
    may_be_hidden: bool,
    /// The symbol that its name stood for before.
    hides: Option<Symbol>,
}

#[derive(Debug)]
pub(super) struct Symbols {
    /// Each with the symbol that it stands for now.
    names: IndexMap<Box<[u8]>, Symbol, FxBuildHasher>,
    entries: Vec<Entry>,
    /// The script's own globals, in order.
    pub introduced: Vec<Symbol>,
    hidden: Vec<(Symbol, Local)>,
    /// Whether `1e-3`, `.5` and `+2` are numbers, as in VNN-LIB.
    pub has_exponents: bool,
    /// Whether `X [0, 1]` is one symbol, as in VNN-LIB 2.0.
    pub has_indices: bool,
}

const FOREIGN: &str = "forall exists match lambda _ div mod rem to_int is_int ^ select store";

/// Sorts have names of their own. They start with this byte, which no symbol can hold.
const SORT_MARK: &[u8] = b"|";

impl Default for Symbols {
    fn default() -> Self {
        let (names, entries, introduced, hidden) = Default::default();
        let mut symbols = Self { names, entries, introduced, hidden, has_exponents: false, has_indices: false };
        let operators = OPERATORS.iter().map(|&(name, operator)| (name, Global::Operator(operator)));
        let foreign = FOREIGN.split(' ').map(|name| (name, Global::Foreign));
        let others = [("true", Global::Truth(true)), ("false", Global::Truth(false)), ("as", Global::Qualifier)];
        for (name, global) in operators.chain(others).chain(foreign) {
            let symbol = symbols.intern(name.as_bytes());
            let entry = symbols.entry_mut(symbol);
            entry.may_be_hidden =
                matches!(global, Global::Operator(Operator::Abs | Operator::ToReal) | Global::Qualifier);
            entry.global = global;
        }
        symbols
    }
}

impl Symbols {
    #[inline]
    fn entry(&self, symbol: Symbol) -> &Entry {
        &self.entries[symbol.0 as usize]
    }

    #[inline]
    fn entry_mut(&mut self, symbol: Symbol) -> &mut Entry {
        &mut self.entries[symbol.0 as usize]
    }

    #[inline]
    pub fn intern(&mut self, name: &[u8]) -> Symbol {
        self.names.get(name).copied().unwrap_or_else(|| {
            let symbol = Symbol(self.entries.len() as u32);
            self.entries.push(Entry { name: self.names.len() as u32, ..Entry::default() });
            self.names.insert(name.into(), symbol);
            symbol
        })
    }

    /// The symbol for the sort that has the same name.
    pub fn intern_sort(&mut self, symbol: Symbol) -> Symbol {
        self.intern(&[SORT_MARK, self.bytes(symbol)].concat())
    }

    /// What the script has defined a sort of this name to be.
    pub fn alias(&self, symbol: Symbol) -> Option<Alias> {
        match self.global(*self.names.get(&[SORT_MARK, self.bytes(symbol)].concat()[..])?) {
            Global::Sort(alias) => Some(*alias),
            _ => None,
        }
    }

    pub fn bytes(&self, symbol: Symbol) -> &[u8] {
        self.names.get_index(self.entry(symbol).name as usize).map_or(&[], |(name, _)| name)
    }

    pub fn name(&self, symbol: Symbol) -> String {
        String::from_utf8_lossy(self.bytes(symbol)).into_owned()
    }

    #[inline]
    pub fn global(&self, symbol: Symbol) -> &Global {
        &self.entry(symbol).global
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.names.get(name.as_bytes()).is_some_and(|&symbol| matches!(self.global(symbol), Global::Declared(_)))
    }

    /// The script's own globals that their names still stand for, in order.
    pub fn visible(&self) -> impl Iterator<Item = (Symbol, &Global)> {
        let is_visible = |symbol: &&Symbol| self.names[self.entry(**symbol).name as usize] == **symbol;
        self.introduced.iter().filter(is_visible).map(|&symbol| (symbol, self.global(symbol)))
    }

    /// Gives the name of a symbol its meaning, unless it has one that must stay.
    pub fn introduce(&mut self, symbol: Symbol, global: Global) -> bool {
        let name = self.entry(symbol).name;
        let mut symbol = self.names[name as usize];
        if self.entry(symbol).may_be_hidden {
            self.entries.push(Entry { name, hides: Some(symbol), ..Entry::default() });
            symbol = Symbol(self.entries.len() as u32 - 1);
            self.names[name as usize] = symbol;
        }
        let is_free = matches!(self.global(symbol), Global::Undeclared | Global::Foreign);
        if is_free {
            self.entry_mut(symbol).global = global;
            self.introduced.push(symbol);
        }
        is_free
    }

    /// Forgets all but the first `count` of the script's globals.
    pub fn forget_to(&mut self, count: usize) {
        for symbol in self.introduced.drain(count..).rev() {
            let entry = &mut self.entries[symbol.0 as usize];
            entry.global = Global::Undeclared;
            self.names[entry.name as usize] = entry.hides.unwrap_or(symbol);
        }
    }

    pub fn allow_redeclaring(&mut self) {
        self.introduced.iter().for_each(|symbol| self.entries[symbol.0 as usize].may_be_hidden = true);
    }

    /// The value bound to a symbol at this depth of calls. A function's body does not see its caller's bindings.
    #[inline]
    pub fn local(&self, symbol: Symbol, depth: u32) -> Option<&Value> {
        self.entry(symbol).local.as_ref().filter(|(_, bound_at)| *bound_at == depth).map(|(value, _)| value)
    }

    pub fn bind(&mut self, symbol: Symbol, value: Value, depth: u32) {
        let earlier = self.entry_mut(symbol).local.replace((value, depth));
        self.hidden.push((symbol, earlier));
    }

    pub fn binding_count(&self) -> usize {
        self.hidden.len()
    }

    pub fn unbind_to(&mut self, count: usize) {
        for (symbol, local) in self.hidden.drain(count..).rev() {
            self.entries[symbol.0 as usize].local = local;
        }
    }
}
