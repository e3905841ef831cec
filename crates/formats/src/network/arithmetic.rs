//! The operators that compute with elements, other than those that slide a window.

use std::rc::Rc;
use std::sync::Arc;

use ndarray::Axis;
use riesz_core::number::Rational;

use super::call::{Call, FLOAT, distinct_axes, position};
use super::error::Fault;
use super::precision::{Element, unsupported_type};
use super::tensor::{Builder, Cell, Combine, Tensor, ZERO, misfit, real};
use crate::smtlib::vnnlib::{Curve, Squashed};

impl<'a> Call<'a> {
    pub fn fold<'b>(&self, builder: &mut Builder<'b>, combine: Combine<'b>) -> Result<Tensor, Fault> {
        let first = builder.map(self.input(0)?, |_, cell| Ok(cell.clone()))?;
        (1..self.inputs.len()).try_fold(first, |sum, position| builder.zip(&sum, self.input(position)?, combine))
    }

    pub fn leaky_relu(&self, builder: &mut Builder) -> Result<Tensor, Fault> {
        let slope = self.number("alpha", 0.01)?;
        builder.map(self.input(0)?, |builder, cell| leak(builder, cell, &slope))
    }

    pub fn parametric_relu(&self, builder: &mut Builder) -> Result<Tensor, Fault> {
        let (data, slopes) = (self.input(0)?, self.input(1)?);
        // Before NumPy's broadcasting, a list of slopes had one for each channel.
        let is_by_channel = slopes.ndim() == 1 && data.ndim() > 2 && self.opset.ok_or(Fault::NoOpset)? < 7;
        let slopes = if is_by_channel { &by_channel(slopes, data, builder)? } else { slopes };
        within_shape(builder, data, slopes, leak)
    }

    pub fn hard_sigmoid(&self, builder: &mut Builder) -> Result<Tensor, Fault> {
        let (slope, offset) = (self.number("alpha", 0.2)?, self.number("beta", 0.5)?);
        builder.map(self.input(0)?, |builder, cell| {
            let line = builder.multiply(&slope, cell).and_then(|it| builder.add(&it, &offset))?;
            builder.max(&line, &ZERO).and_then(|it| builder.min(&it, &Cell::Number(Rational::ONE)))
        })
    }

    pub fn clip(&self, builder: &mut Builder) -> Result<Tensor, Fault> {
        let mut clipped = builder.map(self.input(0)?, |_, cell| Ok(cell.clone()))?;
        for (position, name) in [(1, "min"), (2, "max")] {
            // Exporters write a missing end as the largest float, or as infinity.
            let stated = self.attribute(name, FLOAT)?.filter(|end| end.float != [f32::MIN, f32::MAX][position - 1]);
            let stated = stated.filter(|end| end.float != [f32::NEG_INFINITY, f32::INFINITY][position - 1]);
            let stated = stated.map(|end| builder.tensor(&[], vec![real(end.float.into())?])).transpose()?;
            if let Some(end) = stated.as_ref().or(self.optional(position)) {
                clipped = builder.zip(&clipped, end, if position == 1 { Builder::max } else { Builder::min })?;
            }
        }
        Ok(clipped)
    }

    pub fn gemm(&self, builder: &mut Builder) -> Result<Tensor, Fault> {
        let (a, b) = (self.input(0)?, self.input(1)?);
        if a.ndim() != 2 || b.ndim() != 2 {
            return Err(misfit(a, b));
        }
        let turned =
            |matrix: &'a Tensor, name| Ok::<_, Fault>(if self.int(name, 0)? == 0 { matrix.view() } else { matrix.t() });
        let (alpha, beta) = (self.number("alpha", 1.0)?, self.number("beta", 1.0)?);
        let product = builder.product(turned(a, "transA")?, turned(b, "transB")?)?;
        let product = builder.map(&product, |builder, cell| builder.multiply(&alpha, cell))?;
        let Some(bias) = self.optional(2) else { return Ok(product) };
        let bias = builder.map(bias, |builder, cell| builder.multiply(&beta, cell))?;
        let sum = builder.zip(&product, &bias, Builder::add)?;
        if sum.shape() == product.shape() { Ok(sum) } else { Err(misfit(&product, &bias)) }
    }

    pub fn batch_normalization(&self, builder: &mut Builder) -> Result<Tensor, Fault> {
        let is_old_training = self.opset.is_some_and(|opset| opset < 7) && self.int("is_test", 0)? == 0;
        if is_old_training || self.int("training_mode", 0)? != 0 || self.node.outputs.len() > 1 {
            return Err(Fault::Unsupported("a network in training mode"));
        }
        let (data, epsilon) = (self.input(0)?, self.number("epsilon", 1e-5)?);
        let [scale, bias, mean, variance] = [1, 2, 3, 4].map(|at| by_channel(self.input(at)?, data, builder));
        let variance = builder.map(&variance?, |builder, cell| builder.add(cell, &epsilon))?;
        let factors = builder.zip(&scale?, &variance, over_root)?;
        let centred = within_shape(builder, data, &mean?, Builder::subtract)?;
        let scaled = within_shape(builder, &centred, &factors, Builder::multiply)?;
        within_shape(builder, &scaled, &bias?, Builder::add)
    }

    /// The reductions, and the pools whose window is a whole channel.
    pub fn reduce(&self, builder: &mut Builder) -> Result<Tensor, Fault> {
        let (data, operator) = (self.input(0)?, self.node.operator.as_str());
        let (rank, old) = (data.ndim(), data.shape());
        let gone = match self.list("axes", 1)?.filter(|axes| !axes.is_empty()) {
            Some(axes) => distinct_axes(&axes, rank)?,
            None if operator.starts_with("Global") => (2..rank).collect(),
            None if self.int("noop_with_empty_axes", 0)? != 0 => Vec::new(),
            None => (0..rank).collect(),
        };
        let (gone, kept): (Vec<_>, Vec<_>) = (0..rank).partition(|axis| gone.contains(axis));
        let (count, keeps_axes) = (gone.iter().map(|&axis| old[axis]).product(), self.int("keepdims", 1)? != 0);
        let size = |axis| if gone.contains(&axis) { keeps_axes.then_some(1) } else { Some(old[axis]) };
        let shape: Vec<_> = (0..rank).filter_map(size).collect();
        let (mut ordered, mut cells) = (data.view().permuted_axes([&kept[..], &gone].concat()).into_iter(), Vec::new());
        for _ in 0..builder.reserve(&shape)? {
            let group = ordered.by_ref().take(count).cloned().collect();
            let cell = match operator {
                "ReduceSum" => builder.reduce(group, Builder::add)?,
                "ReduceMin" => builder.reduce(group, Builder::min)?,
                "ReduceMax" | "GlobalMaxPool" => builder.reduce(group, Builder::max)?,
                _ => Some(builder.mean(group, count)?),
            };
            cells.push(cell.ok_or(Fault::Unsupported("a reduction of no elements"))?);
        }
        builder.tensor(&shape, cells)
    }

    /// A constant is converted. Anything else keeps its value, since the arithmetic is that of the reals.
    pub fn cast(&self, builder: &mut Builder) -> Result<Tensor, Fault> {
        let target = i32::try_from(self.int("to", 0)?).map_err(|_| Fault::BadValue("to"))?;
        let (data, element) = (self.input(0)?, Element::of(target)?);
        let converted = |builder: &mut Builder, cell: &Cell| match (cell, element) {
            (Cell::Whole(number), Element::Float(it)) => it.nearest(&(*number).into()).map(Cell::Number),
            (Cell::Number(number), Element::Float(precision)) => precision.nearest(number).map(Cell::Number),
            (_, Element::Float(precision)) => {
                builder.precision = builder.precision.min(precision);
                Some(cell.clone())
            }
            (Cell::Whole(number), Element::Integer(bytes)) => fitted(*number, bytes),
            (Cell::Number(number), Element::Integer(bytes)) => {
                fitted(number.abs().floor().to_i64()? * number.sign() as i64, bytes)
            }
            _ => None,
        };
        builder.map(data, |builder, cell| {
            converted(builder, cell).ok_or_else(|| match (cell, element) {
                (_, Element::Truth) => unsupported_type(target),
                (Cell::Term(_) | Cell::Squashed(_), _) => Fault::NotLinear("it rounds to an integer"),
                _ => Fault::Unsupported("a cast of a number that the type cannot hold"),
            })
        })
    }

    pub fn softmax(&self, builder: &mut Builder, is_log: bool) -> Result<Tensor, Fault> {
        // Before opset 13, a row ran over the axis and all later ones.
        let (data, is_flat) = (self.input(0)?, self.opset.ok_or(Fault::NoOpset)? < 13);
        let axis = position(self.int("axis", if is_flat { 1 } else { -1 })?, data.ndim())?;
        let flat = [&data.shape()[..axis], &[data.shape()[axis..].iter().product()]].concat();
        let rows = builder.tensor(if is_flat { &flat } else { data.shape() }, data.iter().cloned().collect())?;
        let result = softmax(builder, rows, Axis(axis), is_log)?;
        builder.tensor(data.shape(), result.into_iter().collect())
    }
}

/// `Sigmoid` or `Tanh`.
pub(super) fn squash(builder: &mut Builder, data: &Tensor, curve: &Curve) -> Result<Tensor, Fault> {
    builder.map(data, |builder, cell| {
        Ok(Cell::Squashed(Rc::new(Squashed { curve: curve.clone(), argument: builder.term(cell)? })))
    })
}

pub(super) fn softmax(builder: &mut Builder, mut data: Tensor, axis: Axis, is_log: bool) -> Result<Tensor, Fault> {
    for mut lane in data.lanes_mut(axis) {
        builder.budget.tick()?;
        let row = lane.iter().map(|cell| builder.term(cell)).collect::<Result<Arc<[_]>, _>>()?;
        for (at, cell) in lane.iter_mut().enumerate() {
            let (curve, argument) = match row.len() {
                2 if !is_log => (Curve::Sigmoid, builder.terms.sub(row[at], row[1 - at])),
                _ => (Curve::Softmax { row: Arc::clone(&row), is_log }, row[at]),
            };
            *cell = Cell::Squashed(Rc::new(Squashed { curve, argument }));
        }
    }
    Ok(data)
}

fn leak(builder: &mut Builder, cell: &Cell, slope: &Cell) -> Result<Cell, Fault> {
    let leaked = builder.multiply(slope, cell)?;
    if *slope.number()? > Rational::ONE { builder.min(cell, &leaked) } else { builder.max(cell, &leaked) }
}

/// `scale / sqrt(variance)` as a double. The roundings change it by less than 2⁻⁵⁰ of its size.
fn over_root(builder: &mut Builder, scale: &Cell, variance: &Cell) -> Result<Cell, Fault> {
    let (scale, variance) = (scale.number()?, variance.number()?);
    let factor = scale.to_f64() / variance.to_f64().sqrt();
    let are_normal = scale.is_zero() || scale.to_f64().is_normal() && factor.is_normal();
    if !variance.is_positive() || !variance.to_f64().is_normal() || !are_normal {
        return Err(Fault::BadValue("input_var"));
    }
    let factor = real(factor)?;
    builder.has_rounded_root |= factor.number()?.pow(2) * variance != scale.pow(2);
    Ok(factor)
}

fn fitted(number: i64, bytes: usize) -> Option<Cell> {
    (bytes == 8 || i32::try_from(number).is_ok()).then_some(Cell::Whole(number))
}

/// A list in the shape that broadcasts along the second axis of `data`.
fn by_channel(list: &Tensor, data: &Tensor, builder: &Builder) -> Result<Tensor, Fault> {
    if list.ndim() != 1 {
        return Err(misfit(data, list));
    }
    let shape = [vec![list.len()], vec![1; data.ndim().saturating_sub(2)]].concat();
    builder.tensor(&shape, list.iter().cloned().collect())
}

/// Combines two tensors, of which only the second may be broadcast.
pub(super) fn within_shape<'b>(
    builder: &mut Builder<'b>,
    a: &Tensor,
    b: &Tensor,
    combine: Combine<'b>,
) -> Result<Tensor, Fault> {
    Some(builder.zip(a, b, combine)?).filter(|result| result.shape() == a.shape()).ok_or_else(|| misfit(a, b))
}
