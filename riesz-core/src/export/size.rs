//! The size of φ_G, found without building it.
//!
//! Weights do not affect the size, so sequents with the same terms under `<>` are alike. Alike sequents and alike
//! hypersequents are counted and not listed, and the sets I are counted by binomial coefficients.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::hypersequent::Hypersequents;
use super::{Count, ExportError, bound};
use crate::Interner;
use crate::limits::{Budget, MAX_DIGITS, Stop};
use crate::number::BigInt;
use crate::term::{Claim, Node, Term, Variable};

/// Past this many bits, or this much work for the claim and for each of its terms, a lower bound must do.
const MAX_BITS: u64 = MAX_DIGITS as u64 * 10 / 3;
const WORK: usize = 5_000_000;
const WORK_PER_TERM: usize = 100;

/// The size of the formula that [`phi`](super::phi()) writes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FormulaSize {
    /// The variables that `exists` binds.
    pub quantifiers: Count,
    /// The equations and inequalities.
    pub atoms: Count,
}

impl fmt::Display for FormulaSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} quantifiers and {} atoms", self.quantifiers, self.atoms)
    }
}

/// The size of the paper's formula for the claim.
pub fn phi_size(claim: &Claim, budget: &Budget) -> Result<FormulaSize, ExportError> {
    Ok(measure(&Hypersequents::of(claim, budget)?, budget)?)
}

pub(super) fn measure(input: &Hypersequents, budget: &Budget) -> Result<FormulaSize, Stop> {
    let free = budget.memory_left();
    let exact = Counter {
        input,
        budget,
        work_left: WORK + WORK_PER_TERM * input.subterms.len(),
        lists: Interner::default(),
        reductions: FxHashMap::default(),
    }
    .total();
    budget.release_to(free);
    match exact {
        Ok([quantifiers, atoms]) => {
            Ok(FormulaSize { quantifiers: Count::Exact(quantifiers), atoms: Count::Exact(atoms) })
        }
        // Every bound variable has an atom of its own.
        Err(None | Some(Stop::Memory)) => bound::quantifiers(input, budget)
            .map(|least| FormulaSize { quantifiers: Count::AtLeast(least), atoms: Count::AtLeast(least) }),
        Err(Some(stop)) => Err(stop),
    }
}

/// The error `None` says that the exact count is out of reach.
type Counted<T> = Result<T, Option<Stop>>;
/// Quantifiers and atoms.
type Size = [BigInt; 2];
/// A sequent, as an interned list of its terms.
type List = Option<usize>;

/// What a basic sequent hands down to H_I.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Kind {
    has_one: bool,
    /// The terms under `<>`, with their copies. More copies of a term that never branches change nothing, so it has one.
    arguments: BTreeMap<Term, u64>,
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Basic {
    variables: BTreeSet<Variable>,
    sequents: BTreeMap<Kind, u64>,
}

/// The basic hypersequents that the logical rules give, each with how often.
type Leaves = BTreeMap<Basic, BigInt>;

/// A formula's own size, and how often it holds the formula of each H_I.
#[derive(Default)]
struct Recurrence {
    own: Size,
    below: FxHashMap<List, BigInt>,
}

struct Counter<'a> {
    input: &'a Hypersequents,
    budget: &'a Budget,
    work_left: usize,
    lists: Interner<(Term, List)>,
    reductions: FxHashMap<List, Rc<Leaves>>,
}

impl Counter<'_> {
    fn total(mut self) -> Counted<Size> {
        let mut root = Recurrence::default();
        for hypersequent in &self.input.all {
            let mut leaves = Leaves::from([(Basic::default(), 1.into())]);
            for sequent in hypersequent {
                let list = self.list(sequent.iter().map(|&(_, term)| term).collect())?;
                let of_sequent = self.reduce(list)?;
                leaves = self.side_by_side(&leaves, &of_sequent)?;
            }
            self.recurrence(&leaves, &mut root)?;
        }
        let mut sizes: FxHashMap<List, Size> = FxHashMap::default();
        let mut pending: Vec<(List, Option<Recurrence>)> = root.below.keys().map(|&list| (list, None)).collect();
        while let Some((list, recurrence)) = pending.pop() {
            if let Some(recurrence) = recurrence {
                sizes.insert(list, self.add_up(recurrence, &sizes)?);
            } else if !sizes.contains_key(&list) {
                let (leaves, mut recurrence) = (self.reduce(list)?, Recurrence::default());
                self.recurrence(&leaves, &mut recurrence)?;
                let below: Vec<_> = recurrence.below.keys().map(|&list| (list, None)).collect();
                pending.push((list, Some(recurrence)));
                pending.extend(below);
            }
        }
        self.add_up(root, &sizes)
    }

    fn add_up(&mut self, Recurrence { mut own, below }: Recurrence, sizes: &FxHashMap<List, Size>) -> Counted<Size> {
        for (list, times) in &below {
            for (total, part) in own.iter_mut().zip(&sizes[list]) {
                *total += self.product(times, part)?;
            }
        }
        Ok(own)
    }

    fn spend(&mut self, work: usize) -> Counted<()> {
        self.work_left = self.work_left.checked_sub(work + 1).ok_or(None)?;
        self.budget.charge(32 * (work + 1));
        Ok(self.budget.tick()?)
    }

    fn product(&mut self, a: &BigInt, b: &BigInt) -> Counted<BigInt> {
        let bits = Some(a.bits() + b.bits()).filter(|&bits| bits <= MAX_BITS).ok_or(None)?;
        self.spend(bits as usize / 64)?;
        Ok(a * b)
    }

    fn link(&mut self, term: Term, rest: List) -> List {
        Some(self.lists.insert_full((term, rest)).0)
    }

    fn list(&mut self, mut terms: Vec<Term>) -> Counted<List> {
        self.spend(terms.len())?;
        terms.sort_by_key(|&term| self.input.rank(term));
        Ok(terms.into_iter().rfold(None, |rest, term| self.link(term, rest)))
    }

    /// Applies the logical rules to one sequent, in the order that the builder of the formula does.
    fn reduce(&mut self, sequent: List) -> Counted<Rc<Leaves>> {
        let mut pending = vec![sequent];
        while let Some(&list) = pending.last() {
            self.spend(0)?;
            if self.reductions.contains_key(&list) {
                pending.pop();
                continue;
            }
            let Some((term, rest)) = list.map(|head| self.lists[head]) else {
                let empty = Basic { sequents: BTreeMap::from([(Kind::default(), 1)]), ..Basic::default() };
                self.reductions.insert(None, Rc::new(Leaves::from([(empty, 1.into())])));
                continue;
            };
            let node = Some(self.input.terms.node(term)).filter(|_| self.input.branches(term));
            let premises = match node {
                Some(Node::Join(a, b) | Node::Meet(a, b)) => [self.link(a, rest), self.link(b, rest)],
                Some(Node::Scale(_, a) | Node::Times(_, a)) => [self.link(a, rest); 2],
                Some(Node::Add(a, b)) => {
                    let rest = self.link(b, rest);
                    [self.link(a, rest); 2]
                }
                _ => [rest; 2],
            };
            let [Some(first), Some(second)] = premises.map(|premise| self.reductions.get(&premise).cloned()) else {
                pending.extend(premises);
                continue;
            };
            let leaves = match node {
                Some(Node::Join(..)) => self.side_by_side(&first, &second)?.into(),
                Some(Node::Meet(..)) => {
                    let mut both = Leaves::new();
                    for (basic, times) in first.iter().chain(&*second) {
                        self.insert(&mut both, basic.clone(), times.clone())?;
                    }
                    both.into()
                }
                Some(Node::Add(..) | Node::Scale(..) | Node::Times(..)) => first,
                _ => self.with_atoms_of(term, &first)?.into(),
            };
            self.reductions.insert(list, leaves);
        }
        Ok(Rc::clone(&self.reductions[&sequent]))
    }

    fn insert(&mut self, leaves: &mut Leaves, basic: Basic, times: BigInt) -> Counted<()> {
        self.spend(basic.variables.len() + basic.sequents.keys().map(|kind| 4 + kind.arguments.len()).sum::<usize>())?;
        if basic.sequents.values().sum::<u64>() > MAX_BITS {
            return Err(None);
        }
        *leaves.entry(basic).or_default() += times;
        Ok(())
    }

    /// The leaves of `G | H`, from those of G and of H.
    fn side_by_side(&mut self, left: &Leaves, right: &Leaves) -> Counted<Leaves> {
        let mut leaves = Leaves::new();
        for (first, first_times) in left {
            for (second, second_times) in right {
                let mut both = first.clone();
                both.variables.extend(&second.variables);
                second
                    .sequents
                    .iter()
                    .for_each(|(kind, count)| *both.sequents.entry(kind.clone()).or_default() += count);
                let times = self.product(first_times, second_times)?;
                self.insert(&mut leaves, both, times)?;
            }
        }
        Ok(leaves)
    }

    /// Adds to every sequent a term that does not branch outside `<>`.
    fn with_atoms_of(&mut self, term: Term, leaves: &Leaves) -> Counted<Leaves> {
        let (mut variables, mut added) = (Vec::new(), Kind::default());
        let (mut pending, mut seen) = (vec![term], FxHashSet::default());
        while let Some(term) = pending.pop() {
            self.spend(0)?;
            match self.input.terms.node(term) {
                Node::Var(variable) | Node::CoVar(variable) => variables.push(variable),
                Node::One | Node::CoOne => added.has_one = true,
                Node::Dia(argument) => drop(added.arguments.insert(argument, 1)),
                node => pending.extend(node.operands().filter(|&operand| seen.insert(operand))),
            }
        }
        let mut extended = Leaves::new();
        for (basic, times) in leaves {
            let mut new = Basic { variables: basic.variables.clone(), sequents: BTreeMap::new() };
            new.variables.extend(&variables);
            for (kind, count) in &basic.sequents {
                *new.sequents.entry(self.merged(kind, &added, 1)).or_default() += count;
            }
            self.insert(&mut extended, new, times.clone())?;
        }
        Ok(extended)
    }

    /// A sequent joined with some copies of another.
    fn merged(&self, kind: &Kind, other: &Kind, copies: u64) -> Kind {
        let mut merged = Kind { has_one: kind.has_one || other.has_one, arguments: kind.arguments.clone() };
        for (&argument, count) in &other.arguments {
            let total = merged.arguments.entry(argument).or_default();
            *total = if self.input.branches(argument) { *total + copies * count } else { 1 };
        }
        merged
    }

    fn recurrence(&mut self, leaves: &Leaves, recurrence: &mut Recurrence) -> Counted<()> {
        for (basic, times) in leaves {
            let m = basic.sequents.values().sum::<u64>();
            if self.input.is_modal
                && m == 1
                && basic.variables.is_empty()
                && basic.sequents.contains_key(&Kind::default())
            {
                continue;
            }
            // Each sequent has an atom in Z_I, or two in NZ_I; it is outside I for half of all sets.
            let disjuncts = (BigInt::from(1) << m) - 1;
            let balances = basic.variables.len() as u64 + u64::from(self.input.is_modal);
            let atoms = &disjuncts * (m + balances) + (BigInt::from(m) << m >> 1);
            recurrence.own[0] += self.product(times, &(disjuncts * m))?;
            recurrence.own[1] += self.product(times, &atoms)?;
            for (kept, ways) in self.selections(basic)?.into_iter().filter(|(kept, _)| !kept.arguments.is_empty()) {
                self.spend(kept.arguments.values().sum::<u64>() as usize)?;
                let copies =
                    kept.arguments.iter().flat_map(|(&term, &count)| std::iter::repeat_n(term, count as usize));
                let list = self.list(copies.chain(kept.has_one.then_some(Term::ONE)).collect())?;
                *recurrence.below.entry(list).or_default() += self.product(times, &ways)?;
            }
        }
        Ok(())
    }

    /// Every merger of some of the sequents, with the number of sets that give it.
    fn selections(&mut self, basic: &Basic) -> Counted<BTreeMap<Kind, BigInt>> {
        let mut selections = BTreeMap::from([(Kind::default(), BigInt::from(1))]);
        for (kind, &count) in &basic.sequents {
            let copies_matter = kind.arguments.keys().any(|&argument| self.input.branches(argument));
            let (mut wider, mut ways) = (selections.clone(), BigInt::from(1));
            for taken in 1..=if copies_matter { count } else { 1 } {
                ways = if copies_matter { ways * (count + 1 - taken) / taken } else { (ways << count) - 1 };
                for (earlier, earlier_ways) in &selections {
                    self.spend(2 * earlier.arguments.len() + kind.arguments.len())?;
                    *wider.entry(self.merged(earlier, kind, taken)).or_default() +=
                        self.product(earlier_ways, &ways)?;
                }
            }
            selections = wider;
        }
        Ok(selections)
    }
}
