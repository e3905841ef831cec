//! The operators that only move, repeat or drop elements.

use ndarray::Axis;

use super::call::{Call, distinct_axes, position, shape_of};
use super::error::Fault;
use super::tensor::{Builder, Cell, Tensor, ZERO, joint_shape, misfit, sizes};

impl Call<'_> {
    pub fn shape(&self, builder: &Builder) -> Result<Tensor, Fault> {
        let shape = sizes(self.input(0)?.shape());
        let rank = shape.len() as i64;
        let [start, end] =
            [self.int("start", 0)?, self.int("end", rank)?].map(|it| from_start(it, rank).clamp(0, rank));
        let cells: Vec<_> = (start..end).map(|axis| Cell::Whole(shape[axis as usize])).collect();
        builder.tensor(&[cells.len()], cells)
    }

    pub fn slice(&self, builder: &Builder) -> Result<Tensor, Fault> {
        let mut data = self.input(0)?.clone();
        let starts = self.list("starts", 1)?.ok_or(Fault::BadValue("starts"))?;
        let fitting =
            |list: Option<Vec<i64>>, name| list.filter(|it| it.len() == starts.len()).ok_or(Fault::BadValue(name));
        let ends = fitting(self.list("ends", 2)?, "ends")?;
        let axes = fitting(self.list("axes", 3)?.or_else(|| Some((0..starts.len() as i64).collect())), "axes")?;
        let steps = fitting(self.wholes(4)?.or_else(|| Some(vec![1; starts.len()])), "steps")?;
        for (at, axis) in distinct_axes(&axes, data.ndim())?.into_iter().enumerate() {
            let size = data.shape()[axis] as i64;
            let (start, end) = (from_start(starts[at], size), from_start(ends[at], size));
            let stride = usize::try_from(steps[at].unsigned_abs()).unwrap_or(usize::MAX);
            let places: Vec<_> = match steps[at] {
                0 => return Err(Fault::BadValue("steps")),
                1.. => (start.max(0)..end.min(size)).step_by(stride).collect(),
                _ => (end.clamp(-1, size) + 1..=start.max(0).min(size - 1)).rev().step_by(stride).collect(),
            };
            data = pick(&data, axis, places.into_iter().map(|place| Some(place as usize)), &ZERO, builder)?;
        }
        Ok(data)
    }

    pub fn split(&self, builder: &Builder) -> Result<Vec<Tensor>, Fault> {
        let (data, count) = (self.input(0)?, self.node.outputs.len());
        let axis = position(self.int("axis", 0)?, data.ndim())?;
        let (size, mut start) = (data.shape()[axis], 0);
        if self.int("num_outputs", count as i64)? != count as i64 {
            return Err(Fault::BadValue("num_outputs"));
        }
        let even = size.div_ceil(count);
        let lengths = match self.list("split", 1)? {
            Some(lengths) => shape_of(&lengths)?,
            None => (0..count).map(|part| even.min(size.saturating_sub(part * even))).collect(),
        };
        if lengths.len() != count || lengths.iter().fold(0, |sum: usize, &it| sum.saturating_add(it)) != size {
            return Err(Fault::BadValue("split"));
        }
        let part = |length| {
            start += length;
            pick(data, axis, (start - length..start).map(Some), &ZERO, builder)
        };
        lengths.into_iter().map(part).collect()
    }

    /// A negative amount crops, and that happens first.
    pub fn pad(&self, builder: &Builder) -> Result<Tensor, Fault> {
        let mut data = self.input(0)?.clone();
        let axes = self.wholes(3)?.unwrap_or_else(|| (0..data.ndim() as i64).collect());
        let pads = self.list("pads", 1)?.filter(|pads| pads.len() == 2 * axes.len()).ok_or(Fault::BadValue("pads"))?;
        let fill = match self.optional(2).map(|value| (value.len(), value.first())) {
            Some((1, Some(value))) => value.clone(),
            Some((2.., _)) => return Err(Fault::BadValue("constant_value")),
            _ if matches!(data.first(), Some(Cell::Whole(_))) => Cell::Whole(0),
            _ => self.number("value", 0.0)?,
        };
        let source: fn(i64, i64) -> Option<i64> = match self.text("mode")?.unwrap_or(b"constant") {
            b"constant" => |place, size| (0..size).contains(&place).then_some(place),
            b"edge" => |place, size| Some(place.clamp(0, size - 1)),
            b"wrap" => |place, size| Some(place.rem_euclid(size)),
            b"reflect" => |place, size| Some(size - 1 - (place.rem_euclid((2 * size - 2).max(1)) - (size - 1)).abs()),
            _ => return Err(Fault::BadValue("mode")),
        };
        for (at, axis) in distinct_axes(&axes, data.ndim())?.into_iter().enumerate() {
            let [before, after] = [at, axes.len() + at].map(|at| i32::try_from(pads[at]).map(i64::from));
            let (Ok(before), Ok(after)) = (before, after) else { return Err(Fault::TooLarge) };
            let kept = data.shape()[axis] as i64 + before.min(0) + after.min(0);
            if kept < 1 {
                return Err(Fault::BadValue("pads"));
            }
            let length = usize::try_from(kept + before.max(0) + after.max(0)).map_err(|_| Fault::TooLarge)?;
            let place = |at: usize| source(at as i64 - before.max(0), kept).map(|it| (it - before.min(0)) as usize);
            data = pick(&data, axis, (0..length).map(place), &fill, builder)?;
        }
        Ok(data)
    }

    pub fn expand(&self, builder: &Builder) -> Result<Tensor, Fault> {
        let (data, stated) = (self.input(0)?, self.wholes(1)?.ok_or(Fault::Arity)?);
        let wanted = shape_of(&stated)?;
        let shape = joint_shape(&wanted, data.shape());
        builder.reserve(&shape)?;
        let expanded = data.broadcast(shape).ok_or_else(|| Fault::Shapes(sizes(data.shape()), stated))?;
        builder.tensor(expanded.shape(), expanded.iter().cloned().collect())
    }

    pub fn concat(&self, builder: &Builder) -> Result<Tensor, Fault> {
        let parts = (0..self.inputs.len()).map(|position| self.input(position)).collect::<Result<Vec<_>, _>>()?;
        let axis = position(self.int("axis", 1)?, parts[0].ndim())?;
        builder.reserve(&[parts.iter().map(|part| part.len()).fold(0, usize::saturating_add)])?;
        let rest = |part: &Tensor| [&part.shape()[..axis], &part.shape()[axis + 1..]].concat();
        if let Some(other) = parts.iter().find(|part| part.ndim() != parts[0].ndim() || rest(part) != rest(parts[0])) {
            return Err(misfit(parts[0], other));
        }
        let views: Vec<_> = parts.iter().map(|part| part.view()).collect();
        ndarray::concatenate(Axis(axis), &views).map_err(|_| Fault::TooLarge)
    }

    pub fn gather(&self, builder: &Builder) -> Result<Tensor, Fault> {
        let (data, places) = (self.input(0)?, self.wholes(1)?.unwrap_or_default());
        let axis = position(self.int("axis", 0)?, data.ndim())?;
        let shape = [&data.shape()[..axis], self.input(1)?.shape(), &data.shape()[axis + 1..]].concat();
        builder.reserve(&shape)?;
        let places = places.into_iter().map(|it| position(it, data.shape()[axis])).collect::<Result<Vec<_>, _>>()?;
        let picked = pick(data, axis, places.into_iter().map(Some), &ZERO, builder)?;
        builder.tensor(&shape, picked.into_iter().collect())
    }

    pub fn transpose(&self, builder: &Builder) -> Result<Tensor, Fault> {
        let data = self.input(0)?;
        let order = self.ints("perm")?.unwrap_or_else(|| (0..data.ndim() as i64).rev().collect());
        if order.len() != data.ndim() || !(0..order.len() as i64).all(|axis| order.contains(&axis)) {
            return Err(Fault::UnsupportedAttribute("perm".into()));
        }
        let turned = data.view().permuted_axes(order.iter().map(|&axis| axis as usize).collect::<Vec<_>>());
        builder.tensor(turned.shape(), turned.iter().cloned().collect())
    }

    /// For the operators that keep the elements in their order.
    pub fn new_shape(&self) -> Result<Vec<usize>, Fault> {
        let old = self.input(0)?.shape();
        let axes = |rank| -> Result<Option<Vec<_>>, Fault> {
            self.list("axes", 1)?.map(|axes| axes.into_iter().map(|axis| position(axis, rank)).collect()).transpose()
        };
        Ok(match self.node.operator.as_str() {
            "Flatten" => {
                let axis = self.int("axis", 1)?;
                let axis = if axis == old.len() as i64 { old.len() } else { position(axis, old.len())? };
                vec![old[..axis].iter().product(), old[axis..].iter().product()]
            }
            "Squeeze" => {
                let axes = axes(old.len())?;
                let goes = |&axis: &usize| axes.as_ref().map_or(old[axis] == 1, |axes| axes.contains(&axis));
                (0..old.len()).filter(|axis| !goes(axis)).map(|axis| old[axis]).collect()
            }
            "Unsqueeze" => {
                let rank = old.len() + self.list("axes", 1)?.ok_or(Fault::Arity)?.len();
                let (mut shape, mut kept) = (vec![None; rank], old.iter().copied());
                axes(rank)?.into_iter().flatten().for_each(|axis| shape[axis] = Some(1));
                let shape: Option<_> = shape.into_iter().map(|size| size.or_else(|| kept.next())).collect();
                shape.ok_or_else(|| Fault::UnsupportedAttribute("axes".into()))?
            }
            "Reshape" => self.reshaped(old)?,
            _ => old.to_vec(),
        })
    }

    /// A size of 0 is the old one, and one size of -1 is whatever is left.
    fn reshaped(&self, old: &[usize]) -> Result<Vec<usize>, Fault> {
        let (wanted, keeps) = (self.wholes(1)?.ok_or(Fault::Arity)?, self.int("allowzero", 0)? == 0);
        let size = |(axis, &size): (usize, &i64)| match size {
            0 if keeps => old.get(axis).copied(),
            -1 => Some(1),
            _ => usize::try_from(size).ok(),
        };
        let shape = || {
            let mut shape = wanted.iter().enumerate().map(size).collect::<Option<Vec<_>>>()?;
            let count: usize = old.iter().product();
            let product = |shape: &[usize]| shape.iter().try_fold(1, |product: usize, &size| product.checked_mul(size));
            match (0..wanted.len()).filter(|&axis| wanted[axis] == -1).collect::<Vec<_>>()[..] {
                [] => {}
                [axis] => shape[axis] = count.checked_div(product(&shape)?)?,
                _ => return None,
            }
            (product(&shape)? == count).then_some(shape)
        };
        shape().ok_or_else(|| Fault::Shapes(sizes(old), wanted.clone()))
    }
}

/// The slices at these places of an axis. One without a place is all `fill`.
fn pick(
    data: &Tensor,
    axis: usize,
    places: impl ExactSizeIterator<Item = Option<usize>> + Clone,
    fill: &Cell,
    builder: &Builder,
) -> Result<Tensor, Fault> {
    let (before, size, after) = (&data.shape()[..axis], data.shape()[axis], &data.shape()[axis + 1..]);
    let (shape, inner) = ([before, &[places.len()], after].concat(), after.iter().product::<usize>());
    let mut cells = Vec::with_capacity(builder.reserve(&shape)?);
    let data = data.as_standard_layout();
    let data = data.as_slice().expect("the layout is standard");
    for outer in 0..before.iter().product() {
        for place in places.clone() {
            match place {
                Some(place) => cells.extend_from_slice(&data[(outer * size + place) * inner..][..inner]),
                None => cells.resize(cells.len() + inner, fill.clone()),
            }
        }
    }
    builder.tensor(&shape, cells)
}

/// A negative end of a range counts from the end.
fn from_start(stated: i64, size: i64) -> i64 {
    if stated < 0 { stated + size } else { stated }
}
