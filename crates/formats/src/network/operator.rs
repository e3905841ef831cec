//! The operators of ONNX that are read, and which code reads each.

use super::arithmetic::squash;
use super::call::{Call, FLOAT, FLOATS, INT, INTS, TENSOR, shape_of};
use super::error::Fault;
use super::message::Node;
use super::stored::Storage;
use super::tensor::{Builder, Cell, Tensor, ZERO, real};
use crate::smtlib::vnnlib::Curve;

/// Each operator, its least and greatest number of inputs, and its attributes. Any other might change its meaning.
const OPERATORS: &[(&str, usize, usize, &[&str])] = &[
    ("Abs", 1, 1, &[]),
    ("Add", 2, 2, &["broadcast"]),
    (
        "AveragePool",
        1,
        1,
        &["auto_pad", "dilations", "kernel_shape", "pads", "strides", "ceil_mode", "count_include_pad"],
    ),
    ("BatchNormalization", 5, 5, &["epsilon", "momentum", "spatial", "is_test", "training_mode"]),
    ("Cast", 1, 1, &["to", "saturate", "round_mode"]),
    ("Clip", 1, 3, &["min", "max"]),
    ("Concat", 1, usize::MAX, &["axis"]),
    ("Constant", 0, 0, &["value", "value_float", "value_floats", "value_int", "value_ints"]),
    ("ConstantOfShape", 1, 1, &["value"]),
    ("Conv", 2, 3, &["auto_pad", "dilations", "kernel_shape", "pads", "strides", "group"]),
    ("Div", 2, 2, &["broadcast"]),
    ("Dropout", 1, 3, &["ratio", "seed", "is_test"]),
    ("Expand", 2, 2, &[]),
    ("Flatten", 1, 1, &["axis"]),
    ("Gather", 2, 2, &["axis"]),
    ("Gemm", 2, 3, &["alpha", "beta", "transA", "transB", "broadcast"]),
    ("GlobalAveragePool", 1, 1, &[]),
    ("GlobalMaxPool", 1, 1, &[]),
    ("HardSigmoid", 1, 1, &["alpha", "beta"]),
    ("Identity", 1, 1, &[]),
    ("LeakyRelu", 1, 1, &["alpha"]),
    ("LogSoftmax", 1, 1, &["axis"]),
    ("MatMul", 2, 2, &[]),
    ("Max", 1, usize::MAX, &[]),
    ("MaxPool", 1, 1, &["auto_pad", "dilations", "kernel_shape", "pads", "strides", "ceil_mode", "storage_order"]),
    ("Min", 1, usize::MAX, &[]),
    ("Mul", 2, 2, &["broadcast"]),
    ("Neg", 1, 1, &[]),
    ("PRelu", 2, 2, &[]),
    ("Pad", 1, 4, &["mode", "pads", "value"]),
    ("ReduceMax", 1, 2, &["axes", "keepdims", "noop_with_empty_axes"]),
    ("ReduceMean", 1, 2, &["axes", "keepdims", "noop_with_empty_axes"]),
    ("ReduceMin", 1, 2, &["axes", "keepdims", "noop_with_empty_axes"]),
    ("ReduceSum", 1, 2, &["axes", "keepdims", "noop_with_empty_axes"]),
    ("Relu", 1, 1, &[]),
    ("Reshape", 2, 2, &["allowzero"]),
    ("Shape", 1, 1, &["start", "end"]),
    ("Sigmoid", 1, 1, &[]),
    ("Slice", 1, 5, &["starts", "ends", "axes"]),
    ("Softmax", 1, 1, &["axis"]),
    ("Split", 1, 2, &["axis", "split", "num_outputs"]),
    ("Squeeze", 1, 2, &["axes"]),
    ("Sub", 2, 2, &["broadcast"]),
    ("Sum", 1, usize::MAX, &[]),
    ("Tanh", 1, 1, &[]),
    ("Transpose", 1, 1, &["perm"]),
    ("Unsqueeze", 1, 2, &["axes"]),
    ("ai.onnx.ml.ArrayFeatureExtractor", 2, 2, &[]),
    (
        "ai.onnx.ml.LinearClassifier",
        1,
        1,
        &["classlabels_ints", "classlabels_strings", "coefficients", "intercepts", "multi_class", "post_transform"],
    ),
    ("ai.onnx.ml.LinearRegressor", 1, 1, &["coefficients", "intercepts", "post_transform", "targets"]),
    ("ai.onnx.ml.Normalizer", 1, 1, &["norm"]),
    ("ai.onnx.ml.Scaler", 1, 1, &["offset", "scale"]),
    ("ai.onnx.ml.ZipMap", 1, 1, &["classlabels_int64s", "classlabels_strings"]),
];

pub(super) fn is_standard(domain: &str) -> bool {
    ["", "ai.onnx"].contains(&domain)
}

/// Fails for a node that no inputs could make readable.
pub(super) fn admit(node: &Node) -> Result<(), Fault> {
    let Node { domain, operator, .. } = node;
    let name = if is_standard(domain) { operator.clone() } else { format!("{domain}.{operator}") };
    let known = OPERATORS.iter().find(|(known, ..)| *known == name && !operator.contains('.'));
    let &(_, least, most, attributes) = known.ok_or(Fault::UnsupportedOperator(name))?;
    if let Some(other) = node.attributes.iter().find(|it| !attributes.contains(&it.name.as_str())) {
        return Err(Fault::UnsupportedAttribute(other.name.clone()));
    }
    if (least..=most).contains(&node.inputs.len()) && !node.outputs.is_empty() { Ok(()) } else { Err(Fault::Arity) }
}

impl Call<'_> {
    /// The node's outputs. Only `Split` and `LinearClassifier` give more than the first.
    pub fn apply(&self, builder: &mut Builder, storage: &mut Storage) -> Result<Vec<Tensor>, Fault> {
        let first = match self.node.operator.as_str() {
            "Constant" => self.constant(builder, storage),
            "ConstantOfShape" => self.filled(builder, storage),
            "Add" | "Sum" => self.fold(builder, Builder::add),
            "Sub" => self.fold(builder, Builder::subtract),
            "Mul" => self.fold(builder, Builder::multiply),
            "Div" => self.fold(builder, Builder::divide),
            "Max" => self.fold(builder, Builder::max),
            "Min" => self.fold(builder, Builder::min),
            "Neg" => builder.map(self.input(0)?, |builder, cell| builder.negate(cell)),
            "Abs" => builder.map(self.input(0)?, |builder, cell| builder.max(cell, &builder.negate(cell)?)),
            "Relu" => builder.map(self.input(0)?, |builder, cell| builder.max(cell, &ZERO)),
            "LeakyRelu" => self.leaky_relu(builder),
            "Clip" => self.clip(builder),
            "PRelu" => self.parametric_relu(builder),
            "HardSigmoid" => self.hard_sigmoid(builder),
            "MatMul" => builder.product(self.input(0)?.view(), self.input(1)?.view()),
            "Gemm" => self.gemm(builder),
            "Conv" => self.convolve(builder),
            "AveragePool" | "MaxPool" => self.pool(builder),
            "GlobalAveragePool" | "GlobalMaxPool" | "ReduceMax" | "ReduceMean" | "ReduceMin" | "ReduceSum" => {
                self.reduce(builder)
            }
            "BatchNormalization" => self.batch_normalization(builder),
            "Scaler" => self.scaler(builder),
            "LinearRegressor" => self.linear_regressor(builder),
            "LinearClassifier" => return self.linear_classifier(builder),
            "Normalizer" => self.normalizer(builder),
            "ArrayFeatureExtractor" => self.features(builder),
            "Cast" => self.cast(builder),
            "Sigmoid" => squash(builder, self.input(0)?, &Curve::Sigmoid),
            "Tanh" => squash(builder, self.input(0)?, &Curve::Tanh),
            "Softmax" => self.softmax(builder, false),
            "LogSoftmax" => self.softmax(builder, true),
            "Shape" => self.shape(builder),
            "Concat" => self.concat(builder),
            "Gather" => self.gather(builder),
            "Transpose" => self.transpose(builder),
            "Slice" => self.slice(builder),
            "Pad" => self.pad(builder),
            "Expand" => self.expand(builder),
            "Split" => return self.split(builder),
            "Dropout" if self.is_training()? => Err(Fault::Unsupported("a network in training mode")),
            _ => builder.tensor(&self.new_shape()?, self.input(0)?.iter().cloned().collect()),
        };
        Ok(vec![first?])
    }

    fn is_training(&self) -> Result<bool, Fault> {
        Ok(self.int("is_test", 1)? == 0 || self.wholes(2)?.is_some_and(|mode| mode != [0]))
    }

    fn constant(&self, builder: &Builder, storage: &mut Storage) -> Result<Tensor, Fault> {
        let [value] = &self.node.attributes[..] else { return Err(Fault::Arity) };
        match (value.kind, &value.tensor) {
            (TENSOR, Some(stored)) => storage.tensor(stored, builder),
            (FLOAT, _) => builder.tensor(&[], vec![real(value.float.into())?]),
            (INT, _) => builder.tensor(&[], vec![Cell::Whole(value.int)]),
            (FLOATS, _) => self.numbers(&value.name)?.ok_or(Fault::Arity),
            (INTS, _) => builder.tensor(&[value.ints.len()], value.ints.iter().copied().map(Cell::Whole).collect()),
            _ => Err(Fault::UnsupportedAttribute(value.name.clone())),
        }
    }

    fn filled(&self, builder: &Builder, storage: &mut Storage) -> Result<Tensor, Fault> {
        let shape = shape_of(&self.wholes(0)?.ok_or(Fault::Arity)?)?;
        let cell = match self.attribute("value", TENSOR)?.and_then(|value| value.tensor.as_ref()) {
            Some(stored) => storage.tensor(stored, builder)?.first().cloned().ok_or(Fault::BadValue("value"))?,
            None => ZERO,
        };
        builder.tensor(&shape, vec![cell; builder.reserve(&shape)?])
    }
}
