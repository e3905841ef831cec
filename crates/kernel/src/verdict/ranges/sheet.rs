//! A claim's atoms and forms, with their numbers rounded down.

use super::super::normal::{Meaning, Normal, ONE};
use super::{VALUE_BITS, WEIGHT_BITS};
use crate::limits::{Budget, Stop};
use crate::number::{BigInt, Field, Rational};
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
pub type Span = [Option<i64>; 2];

/// Each number is below the true one by less than its last bit.
#[derive(Debug)]
pub struct Rounded {
    pub constant: i64,
    /// Variables and maxima, in increasing order.
    pub weights: Vec<(Atom, i64)>,
    /// The same atoms as a set of bits: the number of each word that has one, and that word.
    pub(super) words: Vec<(usize, u64)>,
    /// If most atoms from the first to the last have a weight: the weights of all those, which are quicker to add.
    pub(super) dense: Vec<i64>,
}

/// What a literal about a form says, besides its rounded numbers.
#[derive(Debug)]
pub enum Shape {
    /// The form is 0 where this variable has a value between the two given, and else rises or falls with it.
    End {
        variable: Atom,
        rises: bool,
        zero: [i64; 2],
    },
    /// The form is positive where one of these holds, and negative elsewhere.
    Any(Vec<Literal>),
    Other,
}

#[derive(Debug)]
pub struct Sheet {
    pub roles: Vec<Role>,
    /// `None` for a form with another kind of atom, or with too large a number.
    rounded: Vec<Option<Rounded>>,
    shapes: Vec<Shape>,
}

impl Sheet {
    pub fn new<N: Field>(normal: &Normal<N>, budget: &Budget) -> Result<Self, Stop> {
        let role = |atom| match normal.meaning(Atom(atom)) {
            Some(Meaning::Var(_)) => Role::Variable,
            Some(Meaning::Max(a, b)) => Role::Max(a, b),
            _ => Role::Other,
        };
        let roles = (0..normal.atom_count() as u32).map(role).collect();
        let mut sheet = Self { roles, rounded: Vec::new(), shapes: Vec::new() };
        for form in (0..normal.form_count() as u32).map(|id| normal.form(FormId(id))) {
            budget.tick()?;
            sheet.rounded.push(sheet.round(form));
            sheet.shapes.push(shape(normal, form).unwrap_or(Shape::Other));
        }
        Ok(sheet)
    }

    #[inline]
    pub fn rounded(&self, form: FormId) -> Option<&Rounded> {
        self.rounded[form.0 as usize].as_ref()
    }

    pub fn shape(&self, form: FormId) -> &Shape {
        &self.shapes[form.0 as usize]
    }

    /// About how large one case can be.
    pub fn case_bytes(&self) -> usize {
        self.roles.len() * size_of::<Span>() + 2 * self.shapes.len() * size_of::<Literal>()
    }

    fn round<N: Field>(&self, form: &Form<N>) -> Option<Rounded> {
        let mut rounded =
            Rounded { constant: 0, weights: Vec::with_capacity(form.len()), words: Vec::new(), dense: Vec::new() };
        for (atom, coefficient) in form {
            match self.roles[atom.index()] {
                _ if *atom == ONE => rounded.constant = floor(coefficient.as_rational()?, VALUE_BITS)?,
                Role::Other => return None,
                _ => rounded.weights.push((*atom, floor(coefficient.as_rational()?, WEIGHT_BITS)?)),
            }
        }
        let by_word = rounded.weights.chunk_by(|(a, _), (b, _)| a.0 / 64 == b.0 / 64);
        let bits = |chunk: &[(Atom, i64)]| chunk.iter().fold(0, |word, (atom, _)| word | 1 << (atom.0 % 64));
        rounded.words = by_word.map(|chunk| (chunk[0].0.index() / 64, bits(chunk))).collect();
        if let [(first, _), .., (last, _)] = rounded.weights[..]
            && last.index() - first.index() < rounded.weights.len() * 5 / 4
        {
            rounded.dense = vec![0; last.index() - first.index() + 1];
            rounded.weights.iter().for_each(|&(atom, weight)| rounded.dense[atom.index() - first.index()] = weight);
        }
        Some(rounded)
    }
}

fn shape<N: Field>(normal: &Normal<N>, form: &Form<N>) -> Option<Shape> {
    let (constant, (atom, coefficient)) = match form {
        [(ONE, constant), only] => (constant.as_rational()?, only),
        [only] => (&Rational::ZERO, only),
        _ => return None,
    };
    match normal.meaning(*atom)? {
        Meaning::Any(options) if constant.is_zero() && coefficient.is_one() => {
            Some(Shape::Any(normal.options(options).to_vec()))
        }
        Meaning::Var(_) => {
            let negated = constant / coefficient.as_rational()?;
            let zero = [floor(&-&negated, VALUE_BITS)?, floor(&negated, VALUE_BITS)?.checked_neg()?];
            Some(Shape::End { variable: *atom, rises: coefficient.is_positive(), zero })
        }
        _ => None,
    }
}

/// The number times `2^bits`, rounded down.
fn floor(number: &Rational, bits: u32) -> Option<i64> {
    match number.to_words() {
        // Floats have such denominators, and a shift is far quicker than a long division.
        Some((numerator, denominator)) if denominator.count_ones() == 1 => {
            (i128::from(numerator) << bits >> denominator.trailing_zeros()).try_into().ok()
        }
        Some((numerator, denominator)) => {
            (i128::from(numerator) << bits).div_euclid(denominator.into()).try_into().ok()
        }
        None => (number * Rational::from(BigInt::from(1) << bits)).floor().to_i64(),
    }
}
