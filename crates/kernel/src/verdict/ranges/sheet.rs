//! A claim's atoms and forms, with their numbers rounded down.

use std::ops::Range;

use super::super::normal::{Meaning, Normal, ONE};
use super::{Arithmetic, VALUE_BITS, WEIGHT_BITS, Word};
use crate::limits::{Budget, Stop};
use crate::number::{Field, Rational};
use crate::term::form::{Atom, Form, FormId, Literal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Variable,
    Max(FormId, FormId),
    /// No rounded form has such an atom.
    Other,
}

/// The bounds on one atom. `None` is no bound.
///
/// For a variable they are its least and its greatest value. For a maximum they bound its *gaps* from above: the maximum
/// less its left side, and less its right side.
pub type Span<W = i64> = [Option<W>; 2];

/// Each number is below the true one by less than its last bit.
#[derive(Debug)]
pub struct Rounded<W = i64> {
    pub constant: W,
    /// Variables and maxima, in increasing order.
    pub weights: Vec<(Atom, W)>,
    /// If most atoms from the first to the last have a weight: all those, and their weights, which are quicker to add.
    pub(super) dense_atoms: Range<usize>,
    pub(super) dense: Vec<W>,
    /// The dense atoms, or else those with weights, as a set of bits: the number of each word that has one, and that word.
    pub(super) words: Vec<(usize, u64)>,
}

impl<W: Word> Rounded<W> {
    pub(super) fn new(constant: W, weights: Vec<(Atom, W)>) -> Self {
        let (mut dense_atoms, mut dense, mut words) = (0..0, Vec::new(), Vec::new());
        let mut include = |atom: usize| match words.last_mut() {
            Some((number, word)) if *number == atom / 64 => *word |= 1 << (atom % 64),
            _ => words.push((atom / 64, 1 << (atom % 64))),
        };
        if let [(first, _), .., (last, _)] = &weights[..]
            && last.index() - first.index() < weights.len() * 5 / 4
        {
            dense_atoms = first.index()..last.index() + 1;
            dense_atoms.clone().for_each(include);
            dense = vec![W::default(); dense_atoms.len()];
            weights.iter().for_each(|(atom, weight)| dense[atom.index() - first.index()] = weight.clone());
        } else {
            weights.iter().for_each(|(atom, _)| include(atom.index()));
        }
        Self { constant, weights, dense_atoms, dense, words }
    }
}

/// What a literal about a form says, besides its rounded numbers.
#[derive(Debug)]
pub enum Shape<W = i64> {
    /// The form is 0 where this variable has a value between the two given, and else rises or falls with it.
    End {
        variable: Atom,
        rises: bool,
        zero: [W; 2],
    },
    /// The form is positive where one of these holds, and negative elsewhere.
    Any(Vec<Literal>),
    Other,
}

#[derive(Debug)]
pub struct Sheet<W = i64> {
    pub roles: Vec<Role>,
    /// `None` for a form with another kind of atom, or with too large a number.
    rounded: Vec<Option<Rounded<W>>>,
    shapes: Vec<Shape<W>>,
    /// The form 0, if maxima that equal it are pruned.
    zero: Option<FormId>,
}

impl Sheet {
    pub fn new<N: Field>(normal: &Normal<N>, budget: &Budget) -> Result<Self, Stop> {
        Self::with_pruning(normal, false, budget)
    }
}

impl<W: Word> Sheet<W> {
    /// With long numbers, it prunes in any case.
    pub fn with_pruning<N: Field>(normal: &Normal<N>, prunes: bool, budget: &Budget) -> Result<Self, Stop> {
        let role = |atom| match normal.meaning(Atom(atom)) {
            Some(Meaning::Var(_)) => Role::Variable,
            Some(Meaning::Max(a, b)) => Role::Max(a, b),
            _ => Role::Other,
        };
        let roles = (0..normal.atom_count() as u32).map(role).collect();
        let mut sheet = Self { roles, rounded: Vec::new(), shapes: Vec::new(), zero: None };
        for id in (0..normal.form_count() as u32).map(FormId) {
            budget.tick()?;
            let form = normal.form(id);
            sheet.rounded.push(sheet.round(form));
            sheet.shapes.push(Shape::of(normal, form).unwrap_or(Shape::Other));
            if form.is_empty() && (prunes || W::EXTRA_BITS > 0) {
                sheet.zero = Some(id);
            }
        }
        Ok(sheet)
    }

    pub fn arithmetic(&self) -> Arithmetic {
        match self.zero {
            _ if W::EXTRA_BITS > 0 => Arithmetic::Long,
            Some(_) => Arithmetic::Pruned,
            None => Arithmetic::Plain,
        }
    }

    #[inline]
    pub fn rounded(&self, form: FormId) -> Option<&Rounded<W>> {
        self.rounded[form.0 as usize].as_ref()
    }

    pub fn shape(&self, form: FormId) -> &Shape<W> {
        &self.shapes[form.0 as usize]
    }

    /// Which side of a maximum is 0, if the sheet prunes.
    #[inline]
    pub(super) fn zero_side(&self, atom: usize) -> Option<usize> {
        let Role::Max(a, b) = self.roles[atom] else { return None };
        [a, b].into_iter().position(|side| Some(side) == self.zero)
    }

    /// About how large one case can be.
    pub fn case_bytes(&self) -> usize {
        let span = size_of::<Span<W>>() + W::EXTRA_BITS as usize;
        self.roles.len() * span + 2 * self.shapes.len() * size_of::<Literal>()
    }

    fn round<N: Field>(&self, form: &Form<N>) -> Option<Rounded<W>> {
        let (mut constant, mut weights) = (W::default(), Vec::with_capacity(form.len()));
        for (atom, coefficient) in form {
            match self.roles[atom.index()] {
                _ if *atom == ONE => constant = W::floor(coefficient.as_rational()?, VALUE_BITS)?,
                Role::Other => return None,
                _ => weights.push((*atom, W::floor(coefficient.as_rational()?, WEIGHT_BITS)?)),
            }
        }
        Some(Rounded::new(constant, weights))
    }
}

impl<W: Word> Shape<W> {
    pub(super) fn of<N: Field>(normal: &Normal<N>, form: &Form<N>) -> Option<Self> {
        let (constant, (atom, coefficient)) = match form {
            [(ONE, constant), only] => (constant.as_rational()?, only),
            [only] => (&Rational::ZERO, only),
            _ => return None,
        };
        match normal.meaning(*atom)? {
            Meaning::Any(options) if constant.is_zero() && coefficient.is_one() => {
                Some(Self::Any(normal.options(options).to_vec()))
            }
            Meaning::Var(_) if !coefficient.is_zero() => {
                let negated = constant / coefficient.as_rational()?;
                let zero = [W::floor(&-&negated, VALUE_BITS)?, W::narrowed(-W::floor(&negated, VALUE_BITS)?.wide())?];
                Some(Self::End { variable: *atom, rises: coefficient.is_positive(), zero })
            }
            _ => None,
        }
    }
}
