//! A network in ONNX, and its property in VNN-LIB.

use std::path::Path;
use std::time::Instant;

use riesz_core::limits::MAX_SOURCE_BYTES;
use riesz_formats::network::{Fault, MAX_NETWORK_BYTES, Network, Property};
use riesz_formats::smtlib::Problem;
use riesz_text::{Host, has_ending};

use super::{Diagnostic, Program, source};
use crate::failure::Failure;
use crate::identity::{self, Identity, Role};
use crate::limits;
use crate::watchdog::Task;

/// The name under which the evidence is stored.
pub const RECORD_NAME: &str = "property";

/// Whether the name is that of a network or of a property.
pub fn is_part(path: &Path) -> bool {
    has_ending(path, "onnx") || has_ending(path, "vnnlib")
}

pub fn read(network: &Path, property: &Path) -> Result<Property, Failure> {
    if has_ending(network, "vnnlib") || has_ending(property, "onnx") {
        return Err(Failure::Usage("name the network first, and then the property".into()));
    }
    let stream = Program.open(network)?;
    let (name, budget) = (stream.name.clone(), source::budget(network, &stream));
    let bytes = stream.into_bytes(MAX_NETWORK_BYTES as u64, &budget)?;
    let source = source::read(property, MAX_SOURCE_BYTES as u64)?;
    let (start, _task) = (Instant::now(), Task::lasting(limits::reading_time()));
    let budget = limits::for_reading().start();
    let network = match network == Path::new("-") {
        true => Network::from_onnx(&bytes, &budget),
        false => Network::from_onnx_in(&bytes, identity::folder(network), &budget),
    };
    let network = network.map_err(|cause| match cause.fault {
        Fault::Stopped(stop) => Failure::Stopped { stop, place: Vec::new() },
        _ => Failure::Network { name, cause },
    })?;
    network.weight_files().iter().for_each(|file| Role::Input.assign(Identity::of(file)));
    let property = network.with_property(&source.text, limits::for_reading()).map_err(|error| {
        let line = source.text.split_inclusive('\n').nth(error.line - 1).unwrap_or(&source.text[source.text.len()..]);
        let column = line.char_indices().nth(error.column - 1).map_or(0, |(offset, _)| offset);
        let start = line.as_ptr().addr() - source.text.as_ptr().addr() + column;
        let place = vec![Diagnostic::new(&source, error.line, start..start, &error.problem)];
        if let Problem::Stopped(stop) = error.problem {
            Failure::Stopped { stop, place }
        } else {
            Failure::Input(place)
        }
    })?;
    limits::note_reading(start.elapsed());
    Ok(property)
}
