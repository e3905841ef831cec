//! One node with its inputs, and the values of its attributes.

use super::error::Fault;
use super::message::{Attribute, Node};
use super::tensor::{Cell, Tensor, real};

/// The values of `AttributeProto.type`.
pub(super) const FLOAT: i32 = 1;
pub(super) const INT: i32 = 2;
const TEXT: i32 = 3;
pub(super) const TENSOR: i32 = 4;
pub(super) const FLOATS: i32 = 6;
pub(super) const INTS: i32 = 7;

/// An admitted node with its inputs, of which optional ones may be left out.
pub(super) struct Call<'a> {
    pub node: &'a Node,
    pub inputs: Vec<Option<&'a Tensor>>,
    /// The version of the standard operators, if the model names it.
    pub opset: Option<i64>,
}

impl<'a> Call<'a> {
    pub fn optional(&self, position: usize) -> Option<&'a Tensor> {
        self.inputs.get(position).copied().flatten()
    }

    pub fn input(&self, position: usize) -> Result<&'a Tensor, Fault> {
        self.optional(position).ok_or(Fault::Arity)
    }

    pub fn attribute(&self, name: &str, kind: i32) -> Result<Option<&'a Attribute>, Fault> {
        match self.node.attributes.iter().find(|attribute| attribute.name == name) {
            Some(attribute) if attribute.kind != kind => Err(Fault::UnsupportedAttribute(name.into())),
            found => Ok(found),
        }
    }

    pub fn int(&self, name: &str, default: i64) -> Result<i64, Fault> {
        Ok(self.attribute(name, INT)?.map_or(default, |attribute| attribute.int))
    }

    pub fn number(&self, name: &str, default: f32) -> Result<Cell, Fault> {
        real(self.attribute(name, FLOAT)?.map_or(default, |attribute| attribute.float).into())
    }

    pub fn numbers(&self, name: &str) -> Result<Option<Tensor>, Fault> {
        let Some(attribute) = self.attribute(name, FLOATS)? else { return Ok(None) };
        let cells = attribute.floats.iter().map(|&float| real(float.into())).collect::<Result<Vec<_>, _>>()?;
        Ok(Some(ndarray::Array1::from(cells).into_dyn()))
    }

    pub fn text(&self, name: &str) -> Result<Option<&'a [u8]>, Fault> {
        Ok(self.attribute(name, TEXT)?.map(|attribute| &attribute.text[..]))
    }

    pub fn ints(&self, name: &str) -> Result<Option<Vec<i64>>, Fault> {
        Ok(self.attribute(name, INTS)?.map(|attribute| attribute.ints.clone()))
    }

    /// The integers of the input at this position.
    pub fn wholes(&self, position: usize) -> Result<Option<Vec<i64>>, Fault> {
        let whole = |cell: &Cell| match cell {
            Cell::Whole(number) => Ok(*number),
            _ => Err(Fault::Unsupported("a size or a position that is no integer")),
        };
        self.optional(position).map(|list| list.iter().map(whole).collect()).transpose()
    }

    /// A list that older opsets give as an attribute, and newer ones as the input at this position.
    pub fn list(&self, name: &str, position: usize) -> Result<Option<Vec<i64>>, Fault> {
        self.ints(name)?.map_or_else(|| self.wholes(position), |list| Ok(Some(list)))
    }
}

/// A negative position counts from the end.
pub(super) fn position(stated: i64, count: usize) -> Result<usize, Fault> {
    let position = usize::try_from(if stated < 0 { stated + count as i64 } else { stated });
    position.ok().filter(|&position| position < count).ok_or(Fault::OutOfBounds(stated))
}

/// Different axes of a tensor of this rank.
pub(super) fn distinct_axes(stated: &[i64], rank: usize) -> Result<Vec<usize>, Fault> {
    let axes = stated.iter().take(rank + 1).map(|&axis| position(axis, rank)).collect::<Result<Vec<_>, _>>()?;
    if (1..axes.len()).any(|at| axes[..at].contains(&axes[at])) { Err(Fault::BadValue("axes")) } else { Ok(axes) }
}

pub(super) fn shape_of(stated: &[i64]) -> Result<Vec<usize>, Fault> {
    stated.iter().map(|&size| usize::try_from(size).map_err(|_| Fault::OutOfBounds(size))).collect()
}
