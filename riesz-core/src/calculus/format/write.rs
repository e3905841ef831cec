//! Writes any kind of proof in any of the formats.

use std::io::{self, Write};

use super::draft::Draft;
use super::{Layout, Proof, json, latex, text};
use crate::calculus::Prederivation;
use crate::kernel::derivation::{Calculus, Checked};

impl<R: Calculus> Draft<'_, R> {
    fn write(&self, out: &mut impl Write, name: &str, layout: Layout) -> io::Result<()> {
        match layout {
            Layout::Text | Layout::Unicode => text::write(out, name, self, layout),
            Layout::Json => json::write(out, name, self),
            Layout::Latex => latex::write(out, name, self),
        }
    }
}

/// Writes a derivation as numbered lines, which [`read`](super::read) reads back.
pub fn write_text<R: Calculus>(out: &mut impl Write, name: &str, derivation: &Checked<R>) -> io::Result<()> {
    Draft::of(derivation).write(out, name, Layout::Text)
}

/// Writes a derivation as one line of JSON.
pub fn write_json<R: Calculus>(out: &mut impl Write, name: &str, derivation: &Checked<R>) -> io::Result<()> {
    Draft::of(derivation).write(out, name, Layout::Json)
}

/// Writes a derivation as a section of a document. It defines no macros, so it can also be pasted into a paper that
/// loads `amsmath`, `amssymb`, `graphicx` and `bussproofs`.
pub fn write_latex<R: Calculus>(out: &mut impl Write, name: &str, derivation: &Checked<R>) -> io::Result<()> {
    Draft::of(derivation).write(out, name, Layout::Latex)
}

impl Proof {
    /// `None` for an equational proof.
    #[doc(hidden)]
    pub fn sketch(&self, layout: Layout) -> Option<text::Sketch> {
        match self {
            Self::Hmr(derivation) => Some(text::sketch(&Draft::of(derivation), layout)),
            Self::Ga(derivation) => Some(text::sketch(&Draft::of(derivation), layout)),
            Self::Real(derivation) => Some(text::sketch(&Draft::of_real(derivation), layout)),
            Self::Equational(_) => None,
        }
    }

    /// Writes the proof under a name.
    pub fn write(&self, out: &mut impl Write, name: &str, layout: Layout) -> io::Result<()> {
        match (self, layout) {
            (Self::Hmr(derivation), _) => Draft::of(derivation).write(out, name, layout),
            (Self::Ga(derivation), _) => Draft::of(derivation).write(out, name, layout),
            (Self::Real(derivation), _) => Draft::of_real(derivation).write(out, name, layout),
            (Self::Equational(proof), Layout::Text | Layout::Unicode) => {
                text::write_equations(out, name, proof, layout)
            }
            (Self::Equational(proof), Layout::Json) => json::write_equations(out, name, proof),
            (Self::Equational(proof), Layout::Latex) => latex::write_equations(out, name, proof),
        }
    }
}

impl Prederivation {
    #[doc(hidden)]
    pub fn sketch(&self, layout: Layout) -> text::Sketch {
        text::sketch(&Draft { open: &self.open, ..Draft::of(&self.derivation) }, layout)
    }

    /// Writes the steps under a name, with the rule `open` at each open leaf.
    pub fn write(&self, out: &mut impl Write, name: &str, layout: Layout) -> io::Result<()> {
        Draft { open: &self.open, ..Draft::of(&self.derivation) }.write(out, name, layout)
    }
}
