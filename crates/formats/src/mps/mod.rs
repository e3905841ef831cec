//! Linear programs in the MPS format, fixed or free, as claims that a parameter bounds the objective.
//!
//! ```
//! use riesz_backends::Exact;
//! use riesz_core::{limits::Budget, parametric::Surveyor};
//! use riesz_formats::mps::Program;
//!
//! let text = "ROWS\n N cost\n G need\nCOLUMNS\n x cost 2 need 3\nRHS\n b need 1\nENDATA";
//! let program = Program::read(text, &Budget::default())?;
//! let survey = Surveyor::new(Exact::new(), None).survey(&program.claim(), &Budget::default())?;
//! assert_eq!(survey.interval.expect("there is an optimum").to_string(), "(-∞, 2/3]");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod fields;
mod program;
mod read;
mod remark;

pub use program::{Objective, Program};
pub use remark::{Assumption, Fault, MpsError, Remark};
