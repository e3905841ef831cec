//! The declarations of VNN-LIB 2.0, where inputs and outputs are tensors with names.
//!
//! A word and the brackets after it are one symbol, so each element such as `X[0,1]` is simply a constant.

use ndarray::Dimension;

use crate::smtlib::error::{Misstep, Problem};
use crate::smtlib::operator::{Operator, Value};
use crate::smtlib::ports::{Layout, Ports};
use crate::smtlib::script::Script;
use crate::smtlib::symbols::Global;
use crate::smtlib::token::Kind;

const TYPES: [&str; 7] = ["real", "float16", "bfloat16", "float32", "float64", "float", "double"];
const TENSOR: &str = "a tensor, such as (declare-input X float32 [1, 4])";

#[derive(Default)]
pub(super) struct Declarations {
    has_version: bool,
    /// Those of the elements of the inputs and of the outputs, once the network is declared.
    pub names: Option<[Vec<String>; 2]>,
}

impl Declarations {
    pub fn version(&mut self, script: &mut Script<&[u8]>) -> Result<(), Misstep> {
        let [version] = script.exactly("(vnnlib-version <2.0>)")?;
        if self.has_version || !script.text(version).starts_with("<2.") {
            return Err(script.misstep(version, Problem::Expected("one version, such as <2.0>; version 1 states none")));
        }
        let symbols = &mut script.state.symbols;
        (self.has_version, symbols.has_indices) = (true, true);
        for (name, operator) in [("==", Operator::Equal), ("!=", Operator::Distinct)] {
            let symbol = symbols.intern(name.as_bytes());
            symbols.introduce(symbol, Global::Operator(operator));
        }
        Ok(())
    }

    pub fn network(&mut self, script: &mut Script<&[u8]>, ports: &Ports) -> Result<(), Misstep> {
        let head = script.arguments() - 1;
        if !self.has_version {
            return Err(script.misstep(head, Problem::Expected("(vnnlib-version <2.0>) before the network")));
        } else if self.names.is_some() {
            return Err(script.misstep(head, Problem::Expected("only one network")));
        }
        let mut names = [ports.inputs.len(), ports.outputs.len()].map(|count| vec![String::new(); count]);
        let mut declared = [Vec::new(), Vec::new()];
        for at in script.state.tokens.items(script.arguments()).skip(1).collect::<Vec<_>>() {
            let items = script.list(at, TENSOR)?;
            let side = match items.first().map(|&command| script.text(command)).as_deref() {
                Some("declare-input") => 0,
                Some("declare-output") => 1,
                other => return Err(script.misstep(at, Problem::UnsupportedCommand(other.unwrap_or("()").into()))),
            };
            let (layouts, terms) = (&ports.layouts[side], [&ports.inputs, &ports.outputs][side]);
            let (name, shape, label) = tensor(script, at, &items)?;
            let which =
                label.map_or(Some(declared[side].len()), |label| layouts.iter().position(|it| it.name == label));
            let which =
                which.filter(|it| !declared[side].contains(it) && layouts.get(*it).is_some_and(|it| fits(it, &shape)));
            let which = which.ok_or_else(|| script.misstep(at, no_such_tensor(side, layouts)))?;
            declared[side].push(which);
            let first: usize = layouts[..which].iter().map(|layout| layout.shape.iter().product::<usize>()).sum();
            for (position, index) in (first..).zip(ndarray::indices(shape)) {
                let index: Vec<_> = index.slice().iter().map(usize::to_string).collect();
                let element = if index.is_empty() { name.clone() } else { format!("{name}[{}]", index.join(",")) };
                let symbol = script.state.symbols.intern(element.as_bytes());
                if !script.state.symbols.introduce(symbol, Global::Declared(Value::Real(terms[position]))) {
                    return Err(script.misstep(items[1], Problem::Redeclared(name)));
                }
                names[side][position] = element;
            }
        }
        if let Some(side) = (0..2).find(|&side| declared[side].len() < ports.layouts[side].len()) {
            return Err(script.misstep(head, no_such_tensor(side, &ports.layouts[side])));
        }
        self.names = Some(names);
        Ok(())
    }
}

/// The name, the shape, and perhaps the name in the ONNX file.
fn tensor(script: &Script<&[u8]>, at: usize, items: &[usize]) -> Result<(String, Vec<usize>, Option<String>), Misstep> {
    let malformed = || script.misstep(at, Problem::Expected(TENSOR));
    let (name, kind, label) = match *items {
        [_, name, kind] => (name, kind, None),
        [_, name, kind, label] if script.state.tokens.kind(label) == Kind::String => {
            (name, kind, Some(script.text(label)))
        }
        _ => return Err(malformed()),
    };
    let word = |at| script.symbol(at, TENSOR).map(|symbol| script.state.symbols.name(symbol));
    let (name, typed) = (word(name)?, word(kind)?);
    let (element, sizes) = typed.strip_suffix(']').and_then(|it| it.split_once('[')).ok_or_else(malformed)?;
    if !TYPES.iter().any(|known| known.eq_ignore_ascii_case(element)) {
        return Err(script.misstep(kind, Problem::Expected("the type real, or a type of floats such as float32")));
    }
    let shape = sizes.split_terminator(',').map(str::parse).collect::<Result<_, _>>().map_err(|_| malformed())?;
    Ok((name, shape, label.map(|quoted| quoted[1..quoted.len() - 1].into())))
}

/// Axes of size 1 do not change the order of the elements, so a batch may be left out.
fn fits(layout: &Layout, shape: &[usize]) -> bool {
    layout.shape.iter().filter(|&&size| size != 1).eq(shape.iter().filter(|&&size| size != 1))
}

fn no_such_tensor(side: usize, layouts: &[Layout]) -> Problem {
    let all: Vec<_> = layouts.iter().map(|Layout { name, shape }| format!("\"{name}\" {shape:?}")).collect();
    Problem::OtherTensors { what: ["input", "output"][side], tensors: all.join(", ") }
}
