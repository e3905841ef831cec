//! Tensors whose elements are numbers or terms, and arithmetic on those elements.

use std::rc::Rc;

use ndarray::{ArrayD, ArrayViewD, Axis, IxDyn};
use riesz_core::limits::{Budget, MAX_TERMS};
use riesz_core::number::Rational;
use riesz_core::term::{Term, Terms};

use super::error::Fault;
use super::precision::Precision;
use crate::smtlib::vnnlib::Squashed;

/// About what the table, and later the kernel and search, take for each term.
pub(super) const BYTES_PER_TERM: usize = 96;
const MOST_DIMENSIONS: usize = 32;

#[derive(Clone, Debug)]
pub(super) enum Cell {
    /// A size, a position or a truth value.
    Whole(i64),
    Number(Rational),
    Term(Term),
    /// Only a maximum or a minimum can use it.
    Infinite {
        is_positive: bool,
    },
    /// It can only be moved to an output.
    Squashed(Rc<Squashed>),
}

pub(super) const ZERO: Cell = Cell::Number(Rational::ZERO);

impl Cell {
    /// Why arithmetic cannot use this, if it is no number and no term.
    fn misuse(&self) -> Option<Fault> {
        match self {
            Self::Number(_) | Self::Term(_) => None,
            Self::Whole(_) => Some(Fault::Unsupported("arithmetic on integers together with floats")),
            Self::Infinite { is_positive } => Some(Fault::NotFinite(if *is_positive { "inf" } else { "-inf" }.into())),
            Self::Squashed(squashed) => Some(Fault::NotLast(squashed.curve.name())),
        }
    }

    pub fn number(&self) -> Result<&Rational, Fault> {
        match self {
            Self::Number(number) => Ok(number),
            _ => Err(self.misuse().unwrap_or(Fault::NotLinear("a parameter of the operator depends on the input"))),
        }
    }
}

pub(super) type Tensor = ArrayD<Cell>;

#[inline]
pub(super) fn real(value: f64) -> Result<Cell, Fault> {
    match value {
        0.0 => Ok(ZERO),
        _ if value.is_infinite() => Ok(Cell::Infinite { is_positive: value > 0.0 }),
        _ => Rational::from_f64(value).map(Cell::Number).ok_or_else(|| Fault::NotFinite(value.to_string())),
    }
}

fn whole(result: Option<i64>) -> Result<Cell, Fault> {
    result.map(Cell::Whole).ok_or(Fault::Unsupported("an integer of more than 64 bits"))
}

pub(super) fn sizes(shape: &[usize]) -> Vec<i64> {
    shape.iter().map(|&size| size as i64).collect()
}

/// Builds the terms of a network, within its limits.
pub(super) struct Builder<'a> {
    pub terms: Terms,
    pub budget: &'a Budget,
    /// The coarsest type that the inputs have, or are cast to.
    pub precision: Precision,
    /// Whether a constant with a square root has been rounded.
    pub has_rounded_root: bool,
}

pub(super) type Combine<'a> = fn(&mut Builder<'a>, &Cell, &Cell) -> Result<Cell, Fault>;

impl<'a> Builder<'a> {
    /// Fails if a new tensor would pass the limits, and else gives the number of its elements.
    pub fn reserve(&self, shape: &[usize]) -> Result<usize, Fault> {
        // A size of 0 must not hide the others, over which loops still run.
        let extent = shape.iter().fold(1, |count: usize, &size| count.saturating_mul(size.max(1)));
        if extent > MAX_TERMS || self.terms.count() > MAX_TERMS || shape.len() > MOST_DIMENSIONS {
            return Err(Fault::TooLarge);
        }
        self.budget.charge(extent * size_of::<Cell>());
        let polled = self.budget.poll();
        self.budget.release(extent * size_of::<Cell>());
        polled?;
        Ok(shape.iter().product())
    }

    /// A tensor of these elements, in row-major order.
    pub fn tensor(&self, shape: &[usize], cells: Vec<Cell>) -> Result<Tensor, Fault> {
        let count = Fault::ElementCount { expected: self.reserve(shape)?, found: cells.len() };
        Tensor::from_shape_vec(IxDyn(shape), cells).map_err(|_| count)
    }

    #[inline]
    pub fn term(&mut self, cell: &Cell) -> Result<Term, Fault> {
        match cell {
            Cell::Term(term) => Ok(*term),
            _ => Ok(self.terms.constant(cell.number()?.clone())),
        }
    }

    fn made(&self, term: Term) -> Result<Cell, Fault> {
        self.count_terms(1).map(|()| Cell::Term(term))
    }

    fn count_terms(&self, new: usize) -> Result<(), Fault> {
        self.budget.charge(new * BYTES_PER_TERM);
        if self.terms.count() > MAX_TERMS { Err(Fault::TooLarge) } else { Ok(()) }
    }

    pub fn add(&mut self, a: &Cell, b: &Cell) -> Result<Cell, Fault> {
        self.budget.tick()?;
        match (a, b) {
            (Cell::Number(a), Cell::Number(b)) => Ok(Cell::Number(a + b)),
            (Cell::Whole(a), Cell::Whole(b)) => whole(a.checked_add(*b)),
            (Cell::Number(zero), Cell::Term(term)) | (Cell::Term(term), Cell::Number(zero)) if zero.is_zero() => {
                Ok(Cell::Term(*term))
            }
            _ => {
                let (a, b) = (self.term(a)?, self.term(b)?);
                let sum = self.terms.add(a, b);
                self.made(sum)
            }
        }
    }

    pub fn multiply(&mut self, a: &Cell, b: &Cell) -> Result<Cell, Fault> {
        self.budget.tick()?;
        match (a, b) {
            (Cell::Number(a), Cell::Number(b)) => Ok(Cell::Number(a * b)),
            (Cell::Number(factor), Cell::Term(term)) | (Cell::Term(term), Cell::Number(factor)) => {
                match factor.to_i64() {
                    Some(0) => Ok(Cell::Number(Rational::ZERO)),
                    Some(1) => Ok(Cell::Term(*term)),
                    _ => {
                        let product = self.terms.scale(factor.clone(), *term);
                        self.made(product)
                    }
                }
            }
            (Cell::Whole(a), Cell::Whole(b)) => whole(a.checked_mul(*b)),
            _ => Err(a.misuse().or(b.misuse()).unwrap_or(Fault::NotLinear("both factors depend on the input"))),
        }
    }

    pub fn divide(&mut self, a: &Cell, b: &Cell) -> Result<Cell, Fault> {
        match (a, b) {
            (_, Cell::Whole(0)) => Err(Fault::DivisionByZero),
            (Cell::Whole(a), Cell::Whole(b)) => whole(a.checked_div(*b)),
            (_, Cell::Term(_)) => Err(Fault::NotLinear("the divisor depends on the input")),
            _ if b.number()?.is_zero() => Err(Fault::DivisionByZero),
            _ => self.multiply(a, &Cell::Number(b.number()?.recip())),
        }
    }

    pub fn negate(&self, a: &Cell) -> Result<Cell, Fault> {
        match a {
            Cell::Whole(number) => whole(number.checked_neg()),
            Cell::Term(term) => Ok(Cell::Term(self.terms.neg(*term))),
            Cell::Infinite { is_positive } => Ok(Cell::Infinite { is_positive: !is_positive }),
            _ => a.number().map(|number| Cell::Number(-number)),
        }
    }

    pub fn subtract(&mut self, a: &Cell, b: &Cell) -> Result<Cell, Fault> {
        // Binary classifiers give the other class the chance 1 - sigmoid(z), which is sigmoid(-z).
        if let (Cell::Number(one), Cell::Squashed(chance)) = (a, b)
            && let Some(rest) = chance.complement(&self.terms).filter(|_| one.is_one())
        {
            return Ok(Cell::Squashed(rest.into()));
        }
        self.add(a, &self.negate(b)?)
    }

    /// The sum of the products of these pairs, from left to right.
    pub fn dot<'c>(&mut self, pairs: impl Iterator<Item = (&'c Cell, &'c Cell)>) -> Result<Cell, Fault> {
        let (mut sum, mut added) = (ZERO, 0);
        self.budget.tick()?;
        for pair in pairs {
            match pair {
                // Sparse layers are stored in full, so most of their weights end here.
                (Cell::Number(zero), Cell::Term(_) | Cell::Number(_)) | (Cell::Term(_), Cell::Number(zero))
                    if zero.is_zero() => {}
                // Nearly all others end here, where the same terms are built with less copying.
                (Cell::Number(weight), &Cell::Term(term)) | (&Cell::Term(term), Cell::Number(weight))
                    if !weight.is_one() && matches!(sum, Cell::Term(_)) =>
                {
                    self.budget.tick()?;
                    let (so_far, product) = (self.term(&sum)?, self.terms.scale(weight.clone(), term));
                    sum = Cell::Term(self.terms.add(so_far, product));
                    added += 2;
                }
                (a, b) => {
                    let product = self.multiply(a, b)?;
                    sum = self.add(&sum, &product)?;
                }
            }
        }
        self.count_terms(added)?;
        Ok(sum)
    }

    /// Combines the cells in a balanced tree, whose bounds are tighter than those of a chain. `None` if there is none.
    pub fn reduce(&mut self, mut cells: Vec<Cell>, combine: Combine<'a>) -> Result<Option<Cell>, Fault> {
        while cells.len() > 1 {
            let pairs = cells.chunks(2).map(|it| if let [a, b] = it { combine(self, a, b) } else { Ok(it[0].clone()) });
            cells = pairs.collect::<Result<_, _>>()?;
        }
        Ok(cells.pop())
    }

    /// The sum of the cells, divided by `count`.
    pub fn mean(&mut self, cells: Vec<Cell>, count: usize) -> Result<Cell, Fault> {
        let sum = self.reduce(cells, Self::add)?.unwrap_or(ZERO);
        self.divide(&sum, &Cell::Number(Rational::from(count as i64)))
    }

    pub fn max(&mut self, a: &Cell, b: &Cell) -> Result<Cell, Fault> {
        self.budget.tick()?;
        match (a, b) {
            (Cell::Number(a), Cell::Number(b)) => Ok(Cell::Number(a.max(b).clone())),
            (Cell::Whole(a), Cell::Whole(b)) => Ok(Cell::Whole(*a.max(b))),
            (end @ Cell::Infinite { is_positive }, other) | (other, end @ Cell::Infinite { is_positive }) => {
                Ok(if *is_positive { end } else { other }.clone())
            }
            _ => {
                let (a, b) = (self.term(a)?, self.term(b)?);
                let larger = self.terms.join(a, b);
                self.made(larger)
            }
        }
    }

    pub fn min(&mut self, a: &Cell, b: &Cell) -> Result<Cell, Fault> {
        let negated = self.max(&self.negate(a)?, &self.negate(b)?)?;
        self.negate(&negated)
    }

    pub fn map(
        &mut self,
        a: &Tensor,
        image: impl Fn(&mut Self, &Cell) -> Result<Cell, Fault>,
    ) -> Result<Tensor, Fault> {
        let cells = a.iter().map(|cell| image(self, cell)).collect::<Result<_, _>>()?;
        self.tensor(a.shape(), cells)
    }

    /// Combines two tensors element by element, with NumPy's broadcasting.
    pub fn zip(&mut self, a: &Tensor, b: &Tensor, combine: Combine<'a>) -> Result<Tensor, Fault> {
        let shape = joint_shape(a.shape(), b.shape());
        self.reserve(&shape)?;
        let (Some(left), Some(right)) = (a.broadcast(&*shape), b.broadcast(&*shape)) else { return Err(misfit(a, b)) };
        let cells = left.iter().zip(&right).map(|(a, b)| combine(self, a, b)).collect::<Result<_, _>>()?;
        self.tensor(&shape, cells)
    }

    /// NumPy's `matmul`.
    pub fn product(&mut self, a: ArrayViewD<Cell>, b: ArrayViewD<Cell>) -> Result<Tensor, Fault> {
        let misfit = || Fault::Shapes(sizes(a.shape()), sizes(b.shape()));
        let left = if a.ndim() == 1 { a.view().insert_axis(Axis(0)) } else { a.view() };
        let right = if b.ndim() == 1 { b.view().insert_axis(Axis(1)) } else { b.view() };
        let (Some((left_batch, &[rows, inner])), Some((right_batch, &[height, columns]))) =
            (left.shape().split_last_chunk(), right.shape().split_last_chunk())
        else {
            return Err(misfit());
        };
        let batch = joint_shape(left_batch, right_batch);
        let [left_shape, right_shape, whole] =
            [[rows, inner], [height, columns], [rows, columns]].map(|last| [&batch[..], &last].concat());
        [&left_shape, &right_shape, &whole].into_iter().try_for_each(|shape| self.reserve(shape).map(drop))?;
        let (Some(left), Some(right), true) =
            (left.broadcast(left_shape), right.broadcast(right_shape), inner == height)
        else {
            return Err(misfit());
        };
        let (all_columns, mut cells) = (Vec::from_iter(right.lanes(Axis(batch.len()))), Vec::new());
        for (number, row) in left.rows().into_iter().enumerate() {
            for column in &all_columns[number / rows * columns..][..columns] {
                cells.push(self.dot(row.iter().zip(column))?);
            }
        }
        let last = [(a.ndim() > 1).then_some(rows), (b.ndim() > 1).then_some(columns)];
        self.tensor(&batch.into_iter().chain(last.into_iter().flatten()).collect::<Vec<_>>(), cells)
    }
}

pub(super) fn misfit(a: &Tensor, b: &Tensor) -> Fault {
    Fault::Shapes(sizes(a.shape()), sizes(b.shape()))
}

/// The shape to which both broadcast, if there is one.
pub(super) fn joint_shape(a: &[usize], b: &[usize]) -> Vec<usize> {
    let from_end = |shape: &[usize], back: usize| shape.len().checked_sub(back).map_or(1, |at| shape[at]);
    let size = |back| if from_end(a, back) == 1 { from_end(b, back) } else { from_end(a, back) };
    (1..=a.len().max(b.len())).rev().map(size).collect()
}
