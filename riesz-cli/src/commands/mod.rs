//! The commands, one to a module.

mod backends;
mod check;
mod completions;
mod derive;
pub mod eval;
mod export;
mod lambda;
mod lsp;
mod params;
mod prove;
mod smt;
mod transform;
mod verify;

use clap::{Args, Subcommand};

use crate::failure::Failure;
use crate::status::Status;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Decide each claim: a checked proof, or a chain that breaks it
    Prove(prove::Prove),
    /// Verify stored evidence against its claims, or a derivation, with no search
    Check(check::Check),
    /// Run an SMT-LIB script in linear real arithmetic, with every answer checked
    Smt(smt::Smt),
    /// Decide a property of a ReLU network, exactly, from ONNX and VNN-LIB
    Verify(verify::Verify),
    /// Find the values of the parameters for which each claim is valid
    Params(params::Params),
    /// Write each claim as a query for an SMT solver, or as the paper's formula
    Export(export::Export),
    /// Derive each valid claim in the hypersequent calculus, without CAN
    Derive(derive::Derive),
    /// Rewrite proofs: eliminate or invert rules, substitute, translate
    Transform(transform::Transform),
    /// Give the multipliers of the λ-lemma for an atomic or basic hypersequent, or a model that refutes it
    Lambda(lambda::Lambda),
    /// Give the value of a term on a Markov chain from PRISM or Storm, or on a countermodel; the kernel does not check it
    Eval(eval::Eval),
    /// List the linear solvers of this build, or compare them on your own claims
    Backends(backends::Backends),
    /// Run a language server for an editor, on standard input and output
    Lsp(lsp::Lsp),
    /// Print a script that completes riesz's commands and options in a shell
    Completions(completions::Completions),
}

impl Command {
    /// The arguments of a command that other programs run many times over.
    pub fn describe_one(name: &str) -> Option<clap::Command> {
        match name {
            "prove" => Some(prove::Prove::augment_args(clap::Command::new("prove"))),
            "smt" => Some(smt::Smt::augment_args(clap::Command::new("smt"))),
            _ => None,
        }
    }

    pub fn run(&self) -> Result<Status, Failure> {
        match self {
            Self::Prove(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Smt(command) => command.run(),
            Self::Verify(command) => command.run(),
            Self::Params(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::Derive(command) => command.run(),
            Self::Transform(command) => command.run(),
            Self::Lambda(command) => command.run(),
            Self::Eval(command) => command.run(),
            Self::Backends(command) => command.run(),
            Self::Lsp(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
