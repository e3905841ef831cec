//! Derivations on standard output, in the format that the user chose.

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use riesz_core::calculus::format::{LATEX_END, LATEX_PREAMBLE, Layout, OpenLeaf, Proof};
use riesz_core::calculus::{Error, Prederivation};

use super::undecided::advise;
use crate::failure::Failure;
use crate::output::{self, Results};
use crate::status::Status;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Numbered lines, which `riesz check` reads back
    Text,
    /// The same in the notation of the paper
    Unicode,
    /// A document with proof trees, for pdflatex
    #[value(alias = "tex")]
    Latex,
    /// One object for each derivation
    #[value(alias = "jsonl")]
    Json,
}

impl Format {
    pub fn layout(self) -> Layout {
        match self {
            Self::Text => Layout::Text,
            Self::Unicode => Layout::Unicode,
            Self::Latex => Layout::Latex,
            Self::Json => Layout::Json,
        }
    }

    fn has_comments(self) -> bool {
        matches!(self, Self::Text | Self::Unicode)
    }
}

#[derive(Debug, Args)]
pub struct FormatOption {
    /// How to write derivations
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,

    /// Short for --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
}

impl FormatOption {
    pub fn or(&self, default: Format) -> Format {
        if self.json { Format::Json } else { self.format.unwrap_or(default) }
    }
}

/// `1 step`, `2 steps`.
pub fn steps(count: usize) -> String {
    format!("{count} step{}", if count == 1 { "" } else { "s" })
}

/// The word for a failure to build a derivation, and its status. `None` if Ctrl-C caused it.
pub fn classify(error: &Error) -> Option<(&'static str, Status)> {
    let status = advise(&mut error.clone().into())?;
    Some((if status == Status::BadInput { "refused" } else { "unknown" }, status))
}

/// Why no derivation was built.
pub fn reason(error: &Error) -> String {
    let mut undecided = error.clone().into();
    advise(&mut undecided);
    undecided.reason
}

/// Where an open leaf stands, and what it says.
pub fn open_leaf(leaf: &OpenLeaf) -> String {
    let statement = leaf.hypersequent.as_ref().map(|text| format!(": {text}")).unwrap_or_default();
    format!("step {} on line {}{statement}", leaf.label, leaf.line)
}

/// Standard output as one document, which stays readable by `check` or by LaTeX whatever else is reported.
pub struct Printer {
    results: Results,
    format: Format,
    is_empty: bool,
}

impl Printer {
    pub fn new(format: Format) -> Self {
        Self { results: Results::new(), format, is_empty: true }
    }

    fn separate(&mut self) -> Result<(), Failure> {
        match (self.format, std::mem::replace(&mut self.is_empty, false)) {
            (Format::Latex, true) => self.results.write(LATEX_PREAMBLE),
            (format, false) if format.has_comments() => self.results.write("\n"),
            _ => Ok(()),
        }
    }

    pub fn proof(&mut self, name: &str, proof: &Proof) -> Result<(), Failure> {
        self.document(|out, layout| proof.write(out, name, layout))
    }

    pub fn prederivation(&mut self, name: &str, prederivation: &Prederivation) -> Result<(), Failure> {
        self.document(|out, layout| prederivation.write(out, name, layout))
    }

    fn document(&mut self, write: impl FnOnce(&mut Chunks<'_>, Layout) -> io::Result<()>) -> Result<(), Failure> {
        self.separate()?;
        let mut out = Chunks { results: &self.results, text: String::new() };
        let written = write(&mut out, self.format.layout());
        written.and_then(|()| out.flush()).map_err(|cause| Failure::Write { name: "standard output".into(), cause })
    }

    /// A result that is no derivation: a comment in text, and on standard error in the other formats.
    pub fn remark(&mut self, text: &str) -> Result<(), Failure> {
        if self.format.has_comments() {
            self.separate()?;
        }
        self.extend_remark(text)
    }

    /// More lines of the last remark.
    pub fn extend_remark(&self, text: &str) -> Result<(), Failure> {
        if !self.format.has_comments() {
            output::to_stderr(text.trim_end());
            return Ok(());
        }
        self.results
            .write(&text.lines().map(|line| format!("# {line}").trim_end().to_owned() + "\n").collect::<String>())
    }

    pub fn flush(&self) -> Result<(), Failure> {
        self.results.finish()
    }

    pub fn finish(self) -> Result<(), Failure> {
        if self.format == Format::Latex && !self.is_empty {
            self.results.write(LATEX_END)?;
        }
        self.results.finish()
    }
}

/// Passes text on in large pieces, since a derivation's text can be far larger than the derivation.
struct Chunks<'a> {
    results: &'a Results,
    text: String,
}

impl Write for Chunks<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.text.push_str(std::str::from_utf8(bytes).map_err(io::Error::other)?);
        if self.text.len() >= 1 << 16 {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.results.write(&std::mem::take(&mut self.text)).map_err(|failure| match failure {
            Failure::Write { cause, .. } => cause,
            other => io::Error::other(other.to_string()),
        })
    }
}
