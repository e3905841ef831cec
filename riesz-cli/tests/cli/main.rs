//! The program as a user runs it, in one binary so that the tests link once.

mod backends;
mod check;
mod common;
mod countermodels;
mod daily;
mod derive;
mod eval;
mod export;
mod files;
mod finish;
mod limits;
mod lsp;
mod manual;
mod meant;
mod models;
mod outputs;
mod paper;
mod params;
mod prove;
mod reading;
mod recursion;
mod smt;
mod stored;
mod transform;
mod verify;
mod watch;
