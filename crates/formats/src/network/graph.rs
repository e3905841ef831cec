//! Runs an ONNX graph on variables, which gives its outputs as terms.

use std::path::Path;

use prost::Message;
use riesz_core::limits::Budget;
use riesz_core::term::Terms;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Network;
use super::call::Call;
use super::error::{Fault, NetworkError};
use super::message::{Graph, Model, Node, Port, Stored};
use super::operator::{admit, is_standard};
use super::precision::{Element, Precision, unsupported_type};
use super::property::Note;
use super::stored::{LFS_POINTER, Storage};
use super::tensor::{BYTES_PER_TERM, Builder, Cell, Tensor};
use crate::smtlib::vnnlib::{Layout, Ports, input_name};

pub(super) fn read(bytes: &[u8], folder: Option<&Path>, budget: &Budget) -> Result<Network, NetworkError> {
    if bytes.starts_with(LFS_POINTER) {
        return Err(Fault::LfsPointer.into());
    }
    let model = Model::decode(bytes).map_err(|error| Fault::Damaged(error.to_string()))?;
    let mut graph = model.graph.ok_or_else(|| Fault::Damaged("it has no graph".into()))?;
    if !graph.sparse_initializers.is_empty() {
        return Err(Fault::Unsupported("a sparse tensor").into());
    }
    let notes = Vec::from_iter(drop_labels(&mut graph).then_some(Note::LabelsLeftOut));
    // An operator that is not supported explains more than whatever else is odd about its inputs.
    nodes(&graph).try_for_each(|(number, node)| admit(node).map_err(at_node(number, node)))?;
    let run = Run {
        builder: Builder { terms: Terms::new(), budget, precision: Precision::Double, has_rounded_root: false },
        storage: Storage { folder, bytes_read: bytes.len() as u64, files: Vec::new() },
        opset: model.opsets.iter().filter(|opset| is_standard(&opset.domain)).map(|opset| opset.version).max(),
        free: budget.memory_left(),
        values: FxHashMap::default(),
        unread: FxHashMap::default(),
        defined: FxHashSet::default(),
        uses: FxHashMap::default(),
        live_cells: 0,
    };
    let (free, network) = (run.free, run.network(&graph, notes));
    budget.release_to(free);
    network
}

/// The nodes that are not empty, with their positions.
fn nodes(graph: &Graph) -> impl Iterator<Item = (usize, &Node)> {
    graph.nodes.iter().enumerate().filter(|(_, node)| !node.operator.is_empty() || !node.outputs.is_empty())
}

/// Classifiers give the label of the best class beside the scores. Drops what depends on a label, if that leaves an
/// output. Gives whether an output was dropped.
fn drop_labels(graph: &mut Graph) -> bool {
    let (mut labels, mut dropped) = (FxHashSet::default(), Vec::new());
    for node in &graph.nodes {
        let is_dropped = node.operator == "ArgMax" || node.inputs.iter().any(|name| labels.contains(name));
        let count = if is_dropped { node.outputs.len() } else { usize::from(node.operator == "LinearClassifier") };
        labels.extend(node.outputs.iter().take(count).filter(|name| !name.is_empty()).cloned());
        dropped.push(is_dropped);
    }
    let count = graph.outputs.iter().filter(|port| labels.contains(&port.name)).count();
    if count == graph.outputs.len() {
        return false;
    }
    graph.outputs.retain(|port| !labels.contains(&port.name));
    for (node, is_dropped) in graph.nodes.iter_mut().zip(dropped) {
        node.outputs.iter_mut().filter(|name| labels.contains(*name)).for_each(String::clear);
        // An empty node keeps the place, since errors give a node's number in the file.
        if is_dropped {
            node.clear();
        }
    }
    count > 0
}

/// A tensor is held only from its first use to its last, since its cells take several times the room of its floats.
struct Run<'a> {
    builder: Builder<'a>,
    storage: Storage<'a>,
    opset: Option<i64>,
    /// The memory that was left at the start.
    free: usize,
    values: FxHashMap<&'a str, Tensor>,
    unread: FxHashMap<&'a str, &'a Stored>,
    defined: FxHashSet<&'a str>,
    /// How many uses of each name are yet to come.
    uses: FxHashMap<&'a str, usize>,
    live_cells: usize,
}

impl<'a> Run<'a> {
    fn network(mut self, graph: &'a Graph, mut notes: Vec<Note>) -> Result<Network, NetworkError> {
        let names = graph.nodes.iter().flat_map(|node| &node.inputs).chain(graph.outputs.iter().map(|it| &it.name));
        names.for_each(|name| *self.uses.entry(name).or_default() += 1);
        for stored in &graph.initializers {
            if self.unread.insert(&stored.name, stored).is_some() && self.uses.contains_key(&*stored.name) {
                return Err(at_tensor(stored)(Fault::Redefined(stored.name.clone())));
            }
            self.defined.insert(&stored.name);
        }
        // Older files list their weights among the inputs.
        let inputs: Vec<_> = graph.inputs.iter().filter(|port| !self.unread.contains_key(&*port.name)).collect();
        for (what, count) in [("input", inputs.len()), ("output", graph.outputs.len())] {
            if count == 0 {
                return Err(Fault::NotOne { what, count }.into());
            }
        }
        let mut ports = Ports::default();
        for port in inputs {
            self.input(port, &mut ports).map_err(at(format!("the input `{}`", port.name)))?;
        }
        for (number, node) in nodes(graph) {
            node.inputs.iter().try_for_each(|name| self.load(name))?;
            self.node(node).map_err(at_node(number, node))?;
        }
        for port in &graph.outputs {
            self.load(&port.name)?;
            let place = if graph.outputs.len() == 1 { String::new() } else { format!(" `{}`", port.name) };
            self.output(port, &mut ports).map_err(at(format!("the output{place}")))?;
        }
        let Builder { terms, precision, has_rounded_root, .. } = self.builder;
        notes.extend(has_rounded_root.then_some(Note::RoundedRoots));
        Ok(Network { terms, ports, precision, notes, weight_files: self.storage.files })
    }

    fn input(&mut self, port: &'a Port, ports: &mut Ports) -> Result<(), Fault> {
        let (kind, builder) = (port.kind.as_ref().and_then(|kind| kind.tensor.as_ref()), &mut self.builder);
        let kind = kind.ok_or(Fault::Unsupported("an input that is no tensor"))?;
        let Element::Float(precision) = Element::of(kind.element_type)? else {
            return Err(unsupported_type(kind.element_type));
        };
        builder.precision = builder.precision.min(precision);
        let dimensions = kind.shape.as_ref().ok_or(Fault::UnknownSize)?.dimensions.iter().enumerate();
        let shape = dimensions.map(|(axis, dimension)| match usize::try_from(dimension.size) {
            Ok(size @ 1..) => Ok(size),
            _ if axis == 0 => Ok(1),
            _ => Err(Fault::UnknownSize),
        });
        let shape = shape.collect::<Result<Vec<_>, _>>()?;
        let first = ports.inputs.len();
        for position in first..first + builder.reserve(&shape)? {
            builder.budget.tick()?;
            builder.budget.charge(BYTES_PER_TERM);
            ports.inputs.push(builder.terms.var(&input_name(position)));
        }
        let tensor = builder.tensor(&shape, ports.inputs[first..].iter().copied().map(Cell::Term).collect())?;
        ports.layouts[0].push(Layout { name: port.name.clone(), shape });
        self.define(&port.name, tensor)
    }

    fn output(&mut self, port: &Port, ports: &mut Ports) -> Result<(), Fault> {
        let tensor = lookup(&self.values, &port.name)?;
        self.builder.reserve(&[ports.outputs.len() + tensor.len()])?;
        for cell in tensor {
            let term = if let Cell::Squashed(squashed) = cell {
                let stand_in = self.builder.terms.var(&format!("Y_{}", ports.outputs.len()));
                ports.squashed.insert(stand_in, (**squashed).clone());
                stand_in
            } else {
                self.builder.term(cell)?
            };
            ports.outputs.push(term);
        }
        ports.layouts[1].push(Layout { name: port.name.clone(), shape: tensor.shape().into() });
        Ok(())
    }

    fn load(&mut self, name: &'a str) -> Result<(), NetworkError> {
        if let Some(stored) = self.unread.remove(name) {
            let tensor = self.storage.tensor(stored, &self.builder).map_err(at_tensor(stored))?;
            self.keep(name, tensor);
        }
        Ok(())
    }

    fn node(&mut self, node: &'a Node) -> Result<(), Fault> {
        let value = |name: &String| (!name.is_empty()).then(|| lookup(&self.values, name)).transpose();
        let inputs = node.inputs.iter().map(value).collect::<Result<_, _>>()?;
        let tensors = Call { node, inputs, opset: self.opset }.apply(&mut self.builder, &mut self.storage)?;
        if node.outputs[tensors.len()..].iter().any(|name| !name.is_empty() && self.uses.contains_key(&**name)) {
            return Err(Fault::Unsupported("the use of any output but its first"));
        }
        for name in &node.inputs {
            if *self.uses.entry(name).and_modify(|uses| *uses -= 1).or_default() == 0 {
                self.live_cells -= self.values.remove(&**name).map_or(0, |tensor| tensor.len());
            }
        }
        let mut outputs = node.outputs.iter().zip(tensors).filter(|(name, _)| !name.is_empty());
        outputs.try_for_each(|(name, tensor)| self.define(name, tensor))
    }

    fn define(&mut self, name: &'a str, tensor: Tensor) -> Result<(), Fault> {
        if !self.defined.insert(name) {
            return Err(Fault::Redefined(name.into()));
        }
        self.keep(name, tensor);
        Ok(())
    }

    /// Also counts the memory anew.
    fn keep(&mut self, name: &'a str, tensor: Tensor) {
        self.live_cells += tensor.len();
        self.values.insert(name, tensor);
        let Builder { budget, terms, .. } = &self.builder;
        budget.release_to(self.free);
        budget.charge(self.live_cells.saturating_mul(size_of::<Cell>()));
        budget.charge(terms.count().saturating_mul(BYTES_PER_TERM));
    }
}

fn lookup<'a>(values: &'a FxHashMap<&str, Tensor>, name: &str) -> Result<&'a Tensor, Fault> {
    values.get(name).ok_or_else(|| Fault::Undefined(name.into()))
}

fn at(place: String) -> impl FnOnce(Fault) -> NetworkError {
    |fault| NetworkError { place: Some(place), fault }
}

fn at_node(number: usize, node: &Node) -> impl FnOnce(Fault) -> NetworkError {
    let name = Some(&node.name).filter(|name| !name.is_empty()).or(node.outputs.first());
    at(format!("node {}{}", number + 1, name.map(|name| format!(", `{name}`")).unwrap_or_default()))
}

fn at_tensor(stored: &Stored) -> impl FnOnce(Fault) -> NetworkError {
    at(format!("the tensor `{}`", stored.name))
}
