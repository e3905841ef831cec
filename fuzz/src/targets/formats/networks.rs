//! Networks in ONNX with properties in VNN-LIB, against their layers computed one by one.

use arbitrary::{Error, Result, Unstructured};
use prost::encoding;
use riesz_backends::Exact;
use riesz_core::limits::Limits;
use riesz_core::number::Rational;
use riesz_core::{Prover, Reason, Verdict};
use riesz_formats::network::Network;

use super::scripts::PIECES;
use crate::budgets::{ample, brief};
use crate::dice::Dice;
use crate::harness::Trial;
use crate::mutate;

type Bytes = Vec<u8>;
type Layer = Box<dyn Fn(&[Rational]) -> Vec<Rational>>;

fn field(tag: u32, content: impl AsRef<[u8]>) -> Bytes {
    let mut bytes = Vec::new();
    encoding::bytes::encode(tag, &content.as_ref().to_vec(), &mut bytes);
    bytes
}

fn ints(tag: u32, values: &[i64]) -> Bytes {
    let mut bytes = Vec::new();
    encoding::int64::encode_repeated(tag, values, &mut bytes);
    bytes
}

fn exact(value: f32) -> Rational {
    Rational::from_f64(value.into()).expect("it is finite")
}

fn float_attribute(name: &str, value: f32) -> Bytes {
    field(5, [field(1, name), ints(20, &[1]), vec![0x15], value.to_le_bytes().into()].concat())
}

fn int_attribute(name: &str, value: i64) -> Bytes {
    field(5, [field(1, name), ints(20, &[2]), ints(3, &[value])].concat())
}

fn list_attribute(name: &str, values: &[i64]) -> Bytes {
    field(5, [field(1, name), ints(20, &[7]), ints(8, values)].concat())
}

/// Each node takes the one before, whose shape is 1 by `width`.
struct Graph {
    bytes: Bytes,
    names: usize,
    last: String,
    width: usize,
    layers: Vec<Layer>,
}

impl Graph {
    fn name(&mut self) -> String {
        self.names += 1;
        format!("t{}", self.names)
    }

    /// A stored tensor, in one of the three ways that files hold floats.
    fn weights(&mut self, u: &mut Unstructured, shape: &[usize]) -> (String, Vec<Rational>) {
        let values: Vec<f32> =
            (0..shape.iter().product()).map(|_: usize| u.pick(&[1.0, -1.0, 0.5, 2.0, 0.1, -0.25, -3.0])).collect();
        let singles: Bytes = values.iter().flat_map(|value| value.to_le_bytes()).collect();
        let (kind, data) = match u.below(3) {
            0 => (1, field(9, singles)),
            1 => (1, field(4, singles)),
            _ => (11, field(9, values.iter().flat_map(|&value| f64::from(value).to_le_bytes()).collect::<Bytes>())),
        };
        let (name, shape) = (self.name(), shape.iter().map(|&size| size as i64).collect::<Vec<_>>());
        self.bytes.extend(field(5, [field(8, &name), ints(1, &shape), ints(2, &[kind]), data].concat()));
        (name, values.into_iter().map(exact).collect())
    }

    fn node(
        &mut self,
        operator: &str,
        others: &[&str],
        attributes: Bytes,
        layer: impl Fn(&[Rational]) -> Vec<Rational> + 'static,
    ) {
        let (output, inputs) = (self.name(), others.iter().flat_map(|name| field(1, name)).collect());
        self.bytes.extend(field(
            1,
            [field(1, &self.last), inputs, field(2, &output), field(4, operator), attributes].concat(),
        ));
        self.last = output;
        self.layers.push(Box::new(layer));
    }

    fn pointwise(&mut self, operator: &str, attributes: Bytes, image: fn(&Rational) -> Rational) {
        self.node(operator, &[], attributes, move |values| values.iter().map(image).collect());
    }

    fn linear(&mut self, u: &mut Unstructured) {
        let (from, to, is_gemm) = (self.width, 1 + u.below(3), u.one_in(2));
        let is_transposed = is_gemm && u.one_in(2);
        let ((matrix, weights), (offsets, bias)) =
            (self.weights(u, &if is_transposed { [to, from] } else { [from, to] }), self.weights(u, &[to]));
        let product = move |values: &[Rational], column: usize| -> Rational {
            (0..from)
                .map(|row| &values[row] * &weights[if is_transposed { column * from + row } else { row * to + column }])
                .sum()
        };
        if is_gemm {
            let attributes = [
                int_attribute("transB", is_transposed.into()),
                float_attribute("alpha", 0.5),
                float_attribute("beta", 2.0),
            ];
            let layer = move |values: &[Rational]| {
                (0..to).map(|at| product(values, at) * exact(0.5) + &bias[at] * exact(2.0)).collect()
            };
            self.node("Gemm", &[&matrix, &offsets], attributes.concat(), layer);
        } else {
            self.node("MatMul", &[&matrix], Vec::new(), move |values| (0..to).map(|at| product(values, at)).collect());
        }
        self.width = to;
    }

    /// A window of two slides over the values, with a 0 before them.
    fn window(&mut self, u: &mut Unstructured) {
        let (operator, stride) = (u.pick(&["Conv", "MaxPool", "AveragePool"]), 1 + u.below(2));
        self.node("Pad", &[], list_attribute("pads", &[0, 1, 0, 0]), |values| [&[Rational::ZERO], values].concat());
        self.pointwise("Unsqueeze", list_attribute("axes", &[1]), Rational::clone);
        let (filter, weights) = self.weights(u, &[1, 1, 2]);
        let combine = move |pair: &[Rational]| match operator {
            "Conv" => &pair[0] * &weights[0] + &pair[1] * &weights[1],
            "MaxPool" => (&pair[0]).max(&pair[1]).clone(),
            _ => (&pair[0] + &pair[1]) * exact(0.5),
        };
        let attributes = [list_attribute("kernel_shape", &[2]), list_attribute("strides", &[stride as i64])].concat();
        let others = if operator == "Conv" { &[&filter[..]][..] } else { &[] };
        self.node(operator, others, attributes, move |values| {
            values.windows(2).step_by(stride).map(&combine).collect()
        });
        self.pointwise("Flatten", Vec::new(), Rational::clone);
        self.width = self.width.div_ceil(stride);
    }

    fn grow(&mut self, u: &mut Unstructured) {
        match u.below(19) {
            16 | 17 => self.window(u),
            18 => {
                let lists =
                    [("starts", -2), ("ends", i64::MAX), ("axes", 1)].map(|(name, it)| list_attribute(name, &[it]));
                self.node("Slice", &[], lists.concat(), |values| values[values.len().saturating_sub(2)..].into());
                self.width = self.width.min(2);
            }
            0..=3 => self.linear(u),
            4..=6 => self.pointwise("Relu", Vec::new(), |it| it.clone().max(Rational::ZERO)),
            7 => self.pointwise("LeakyRelu", float_attribute("alpha", 0.25), |it| it.clone().max(it * exact(0.25))),
            8 => {
                let ends = [float_attribute("min", -0.5), float_attribute("max", 1.0)].concat();
                self.pointwise("Clip", ends, |it| it.clone().clamp(exact(-0.5), Rational::ONE));
            }
            9 => self.pointwise("Abs", Vec::new(), Rational::abs),
            10 => self.pointwise("Neg", Vec::new(), |it| -it),
            11 => self.pointwise(u.pick(&["Flatten", "Identity", "Dropout"]), Vec::new(), Rational::clone),
            12 => {
                let input = self.last.clone();
                self.node("Concat", &[&input], int_attribute("axis", u.pick(&[1, -1])), |values| {
                    [values, values].concat()
                });
                self.width *= 2;
            }
            _ => {
                let shape = u.pick(&[vec![self.width], vec![1, self.width], vec![1], vec![]]);
                let ((name, weights), operator) =
                    (self.weights(u, &shape), u.pick(&["Add", "Sub", "Mul", "Div", "Max", "Min"]));
                let combine = move |(a, b): (&Rational, &Rational)| match operator {
                    "Add" => a + b,
                    "Sub" => a - b,
                    "Mul" => a * b,
                    "Div" => a / b,
                    "Max" => a.max(b).clone(),
                    _ => a.min(b).clone(),
                };
                self.node(operator, &[&name], Vec::new(), move |values| {
                    values.iter().zip(weights.iter().cycle()).map(combine).collect()
                });
            }
        }
    }

    fn outputs(&self, inputs: &[Rational]) -> Vec<Rational> {
        self.layers.iter().fold(inputs.into(), |values, layer| layer(&values))
    }
}

/// The property forbids that the last output is at least `limit`, for inputs within `radius` of `centre`.
struct Problem {
    graph: Graph,
    onnx: Bytes,
    vnnlib: String,
    centre: Vec<Rational>,
    radius: Rational,
    limit: Rational,
}

fn problem(u: &mut Unstructured) -> Problem {
    let (centre, radius) =
        (Vec::from_iter((0..1 + u.below(3)).map(|_| u.halves(&[0, 2, -1, 3]))), u.halves(&[0, 1, 4]));
    let dimensions =
        [u.pick(&[ints(1, &[1]), field(2, "batch")]), ints(1, &[centre.len() as i64])].map(|it| field(1, it));
    let input = field(
        11,
        [field(1, "x"), field(2, field(1, [ints(1, &[1]), field(2, dimensions.concat())].concat()))].concat(),
    );
    let mut graph = Graph { bytes: input, names: 0, last: "x".into(), width: centre.len(), layers: Vec::new() };
    (0..1 + u.below(5)).for_each(|_| graph.grow(u));
    let onnx = field(7, [&graph.bytes[..], &field(12, field(1, &graph.last))].concat());
    let last = graph.width - 1;
    let limit = graph.outputs(&centre)[last].floor() + u.halves(&[0, 2, 3, 12]);
    let mut vnnlib =
        format!("; A comment.\n(declare-const Y_{last} Real)\n(assert (>= Y_{last} {:e}))\n", limit.to_f64());
    for (at, middle) in centre.iter().enumerate() {
        let [low, high] = [middle - &radius, middle + &radius].map(|end| end.to_f64());
        vnnlib +=
            &format!("(declare-const X_{at} Real)\n(assert (or (and (>= X_{at} {low}) (<= X_{at} {high:.2}))))\n");
    }
    Problem { graph, onnx, vnnlib, centre, radius, limit }
}

fn show(trial: &mut Trial, onnx: &[u8], vnnlib: &str) {
    trial.show("vnnlib", || {
        format!(
            "{vnnlib}\n; The network, for `xxd -r -p`: {}",
            String::from_iter(onnx.iter().map(|it| format!("{it:02x}")))
        )
    });
}

pub fn whole(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let Problem { graph, onnx, vnnlib, centre, radius, limit } = problem(u);
    show(trial, &onnx, &vnnlib);
    let network = Network::from_onnx(&onnx, &ample()).expect("the network is read");
    let property = network.with_property(&vnnlib, Limits::default()).expect("the property is read");
    let is_broken_at = |inputs: &[Rational]| graph.outputs(inputs)[graph.width - 1] >= limit;
    match Prover::new(Exact::new()).decide_within(property.claim(), &ample()) {
        Verdict::Valid(_) => {
            trial.count("safe network");
            let corner: Vec<_> = centre.iter().map(|middle| middle + &radius * u.halves(&[2, -2])).collect();
            assert!(
                !is_broken_at(&centre) && !is_broken_at(&corner),
                "called safe, but not at the centre or at {corner:?}"
            );
        }
        Verdict::Invalid(invalid) => {
            let witness = property.witness(invalid, &mut Prover::new(Exact::new()), &ample());
            let found = witness.expect("the outputs have values").example;
            assert_eq!(found.outputs, graph.outputs(&found.inputs));
            assert!(
                is_broken_at(&found.inputs)
                    && found.inputs.iter().zip(&centre).all(|(it, middle)| (it - middle).abs() <= radius)
            );
        }
        Verdict::Unknown(reason) => panic!("unknown: {reason}"),
    }
    Ok(())
}

pub fn damaged(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let Problem { mut onnx, mut vnnlib, .. } = problem(u);
    if u.one_in(3) {
        vnnlib = mutate::damaged(vnnlib, PIECES, u)?;
    } else {
        (0..1 + u.below(2)).try_for_each(|_| mutate::bytes(&mut onnx, u))?;
    }
    show(trial, &onnx, &vnnlib);
    let read = || -> Result<_, String> {
        let network = Network::from_onnx(&onnx, &brief(3000).start()).map_err(|error| error.to_string())?;
        network.with_property(&vnnlib, brief(3000)).map_err(|error| error.to_string())
    };
    let Ok(property) = read() else { return Ok(()) };
    trial.count("damaged network read");
    match Prover::new(Exact::new()).decide_within(property.claim(), &brief(300).start()) {
        Verdict::Unknown(Reason::Fault(fault)) => panic!("{fault}"),
        Verdict::Unknown(_) => Err(Error::IncorrectFormat),
        _ => Ok(()),
    }
}
