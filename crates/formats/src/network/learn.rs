//! The operators of the domain `ai.onnx.ml`, which scikit-learn's models are exported with.

use ndarray::{ArrayView1, Axis};

use super::arithmetic::{softmax, squash, within_shape};
use super::call::{Call, position};
use super::error::Fault;
use super::tensor::{Builder, Cell, Tensor};
use crate::smtlib::vnnlib::{Curve, Squashed};

impl Call<'_> {
    pub fn scaler(&self, builder: &mut Builder) -> Result<Tensor, Fault> {
        let list = |name| self.numbers(name)?.ok_or(Fault::BadValue(name));
        let centred = within_shape(builder, self.input(0)?, &list("offset")?, Builder::subtract)?;
        within_shape(builder, &centred, &list("scale")?, Builder::multiply)
    }

    pub fn linear_regressor(&self, builder: &mut Builder) -> Result<Tensor, Fault> {
        if self.text("post_transform")?.is_some_and(|it| it != b"NONE") {
            return Err(Fault::Unsupported("a `post_transform` other than NONE"));
        }
        self.linear_scores(builder, usize::try_from(self.int("targets", 1)?).map_err(|_| Fault::BadValue("targets"))?)
    }

    /// An empty tensor in place of the labels, and the scores.
    pub fn linear_classifier(&self, builder: &mut Builder) -> Result<Vec<Tensor>, Fault> {
        if self.node.outputs.len() != 2 {
            return Err(Fault::Arity);
        } else if !self.node.outputs[0].is_empty() {
            return Err(Fault::NotLinear("it picks a label"));
        }
        // Runtimes make up a second score for a single one, each in its own way.
        let classes = self.numbers("intercepts")?.map(|list| list.len()).filter(|&count| count > 1);
        let scores = self.linear_scores(builder, classes.ok_or(Fault::BadValue("intercepts"))?)?;
        let scores = match self.text("post_transform")? {
            None | Some(b"NONE") => scores,
            Some(b"LOGISTIC") => squash(builder, &scores, &Curve::Sigmoid)?,
            Some(b"SOFTMAX") => softmax(builder, scores, Axis(1), false)?,
            Some(_) => return Err(Fault::Unsupported("a `post_transform` other than NONE, LOGISTIC or SOFTMAX")),
        };
        Ok(vec![builder.tensor(&[0], Vec::new())?, scores])
    }

    fn linear_scores(&self, builder: &mut Builder, count: usize) -> Result<Tensor, Fault> {
        let data = self.input(0)?;
        let data = if data.ndim() == 1 { data.view().insert_axis(Axis(0)) } else { data.view() };
        let weights = self.numbers("coefficients")?.zip(data.shape().get(1).filter(|_| data.ndim() == 2));
        let weights = weights.and_then(|(list, &features)| list.into_shape_with_order(vec![count, features]).ok());
        let product = builder.product(data, weights.ok_or(Fault::BadValue("coefficients"))?.t())?;
        match self.numbers("intercepts")? {
            Some(intercepts) if intercepts.len() == count => builder.zip(&product, &intercepts, Builder::add),
            Some(intercepts) if !intercepts.is_empty() => Err(Fault::BadValue("intercepts")),
            _ => Ok(product),
        }
    }

    /// Exporters put it after a softmax, whose rows it leaves as they are.
    pub fn normalizer(&self, builder: &Builder) -> Result<Tensor, Fault> {
        let data = self.input(0)?;
        let changes_nothing =
            data.ndim() == 2 && self.text("norm")? == Some(b"L1") && data.rows().into_iter().all(is_softmax);
        if !changes_nothing {
            return Err(Fault::NotLinear("it divides by a norm that depends on the input"));
        }
        builder.tensor(data.shape(), data.iter().cloned().collect())
    }

    /// The columns at some positions.
    pub fn features(&self, builder: &Builder) -> Result<Tensor, Fault> {
        let (data, stated) = (self.input(0)?, self.wholes(1)?.ok_or(Fault::Arity)?);
        let &[rows, width] = data.shape() else { return Err(Fault::Unsupported("data that is no matrix")) };
        let column = |&it: &i64| if it < 0 { Err(Fault::OutOfBounds(it)) } else { position(it, width) };
        let columns = stated.iter().map(column).collect::<Result<Vec<_>, _>>()?;
        builder.reserve(&[rows, columns.len()])?;
        let cells = (0..rows).flat_map(|row| columns.iter().map(move |&column| data[[row, column]].clone()));
        builder.tensor(&[rows, columns.len()], cells.collect())
    }
}

/// Whether these are all the results of one softmax, in their order.
fn is_softmax(cells: ArrayView1<Cell>) -> bool {
    let Some(Cell::Squashed(first)) = cells.first() else { return false };
    let Squashed { curve: Curve::Softmax { row, is_log: false }, .. } = &**first else { return false };
    let is_own = |(cell, &argument): (&Cell, _)| matches!(cell, Cell::Squashed(it) if it.argument == argument && it.curve == first.curve);
    row.len() == cells.len() && cells.iter().zip(row.iter()).all(is_own)
}
