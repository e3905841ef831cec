//! The stored certificates of values: one line of JSON for each property and each setting of the constants.

use std::collections::BTreeMap;

use riesz_core::dtmc::{Certificate, Value};
use serde::{Deserialize, Serialize};

use super::job::{Answer, Request};
use crate::failure::Failure;
use crate::input::{Diagnostic, Source};

const FORMAT: &str = "riesz-value-evidence";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub struct Record {
    format: String,
    version: u32,
    pub name: String,
    pub constants: BTreeMap<String, String>,
    pub float: bool,
    /// Whether states were chosen, so that the whole model was built.
    pub whole: bool,
    pub states: usize,
    pub values: Vec<Stated>,
    pub certificates: Vec<Certificate>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct Stated {
    pub state: usize,
    pub value: String,
}

pub fn constants(setting: &[(String, Value)]) -> BTreeMap<String, String> {
    setting.iter().map(|(name, value)| (name.clone(), value.to_string())).collect()
}

pub fn stated(answer: &Answer) -> Vec<Stated> {
    answer.states.iter().zip(&answer.values).map(|(&state, it)| Stated { state, value: it.to_string() }).collect()
}

impl Record {
    pub fn new(name: &str, setting: &[(String, Value)], request: &Request, answer: &Answer) -> Self {
        Self {
            format: FORMAT.into(),
            version: VERSION,
            name: name.into(),
            constants: constants(setting),
            float: request.in_floats,
            whole: request.is_whole,
            states: answer.model.state_count(),
            values: stated(answer),
            certificates: request.certificates.take(),
        }
    }

    pub fn is_meant_by(text: &str) -> bool {
        text.trim_start().lines().next().is_some_and(|line| line.contains(&format!("\"{FORMAT}\"")))
    }

    pub fn read_all(stored: &Source) -> Result<Vec<Self>, Failure> {
        #[derive(Deserialize)]
        struct Header {
            format: String,
            version: u32,
        }
        let record = |(number, offset, line): (usize, usize, &str)| {
            let fault = |error| Failure::Input(vec![Diagnostic::json(stored, number, offset, &error)]);
            let Header { format, version } = serde_json::from_str(line).map_err(fault)?;
            if format != FORMAT || version != VERSION {
                let message = format!("this release reads only version {VERSION} of {FORMAT} here");
                return Err(Failure::Input(vec![Diagnostic::new(stored, number, offset..offset + 1, message)]));
            }
            serde_json::from_str(line).map_err(fault)
        };
        let records = stored.lines().map(record).collect::<Result<Vec<_>, _>>()?;
        if records.is_empty() {
            Err(Failure::Empty { name: stored.name.clone(), what: "evidence" })
        } else {
            Ok(records)
        }
    }
}
