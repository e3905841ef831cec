//! Derivations as proof trees for the LaTeX package `bussproofs`, cut into parts that each fit a page.

use std::io::{self, Write};

use super::draft::Draft;
use crate::calculus::notation::Notation;
use crate::kernel::derivation::{Calculus, Derivation};
use crate::kernel::equational::CheckedEquations;
use crate::term::Sign;

mod style;

use style::{Latex, SYMBOLS, escaped_text, spelled};

/// What must come before the first [`write_latex`](super::write_latex) to make a document for pdfLaTeX.
pub const LATEX_PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{amsmath,amssymb,graphicx,bussproofs}
\begin{document}
";

/// What must come after the last.
pub const LATEX_END: &str = "\\end{document}\n";

/// The most rules above one another in one part.
const TALLEST: usize = 18;
/// The most characters side by side in one part. A longer hypersequent gets a name.
const WIDEST: usize = 104;
/// The room for a rule's label and the gap between premises.
const GAP: usize = 8;
/// A shared derivation this low is drawn again, since a reference would be no smaller.
const TRIVIAL: usize = 2;

pub(super) fn write<R: Calculus>(out: &mut impl Write, name: &str, draft: &Draft<'_, R>) -> io::Result<()> {
    let derivation = draft.derivation;
    let notation = Notation::new(Latex::default(), derivation, 0..derivation.steps().len());
    write_heading(out, name, &notation)?;
    for condition in &draft.parameters.conditions {
        let relation = match condition.sign {
            Sign::Positive => ">",
            Sign::NonNegative => "\\geq",
            Sign::Zero => "=",
            Sign::NonZero => "\\neq",
        };
        writeln!(out, "\\noindent Suppose that ${} {relation} 0$.\\par", spelled(&condition.polynomial))?;
    }
    let mut tree =
        Tree { derivation, open: draft.open, lines: Vec::new(), parts: vec![None; derivation.steps().len()] };
    let mut long = 0;
    for step in 0..derivation.steps().len() {
        let mut line = notation.hypersequent(derivation, step);
        if width(&line) > WIDEST {
            long += 1;
            let name = format!("\\mathcal{{H}}_{{{long}}}");
            write_definition(out, &name, &std::mem::replace(&mut line, name.clone()))?;
        }
        tree.lines.push(line);
    }
    let parts = tree.cut_into_parts();
    for &part in &parts {
        writeln!(out, "\\begin{{center}}")?;
        if parts.len() > 1 {
            writeln!(out, "\\makebox[\\linewidth][l]{{$\\mathcal{{D}}_{{{}}}$:}}\\\\*", tree.parts[part].unwrap_or(0))?;
        }
        writeln!(out, "\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%")?;
        tree.write_step(out, part)?;
        writeln!(out, "\\DisplayProof}}\n\\end{{center}}")?;
    }
    Ok(())
}

pub(super) fn write_equations(out: &mut impl Write, name: &str, proof: &CheckedEquations) -> io::Result<()> {
    let notation = Notation::of_terms(Latex::default(), &proof.terms, proof.equations.iter().flat_map(|it| it.sides));
    write_heading(out, name, &notation)?;
    for (equation, number) in proof.equations.iter().zip(1..) {
        let statement = notation.equation(&proof.terms, equation.sides);
        let reason = super::text::reason(equation.reason.name(), equation.reason.premises());
        writeln!(
            out,
            "{{\\raggedright\\hangindent=2em {number}.~${statement}$ \\quad\\mbox{{\\scriptsize {reason}}}\\par}}"
        )?;
    }
    Ok(())
}

fn write_heading(out: &mut impl Write, name: &str, notation: &Notation<Latex>) -> io::Result<()> {
    writeln!(out, "\n\\section*{{{}}}", escaped_text(name))?;
    notation.definitions.iter().try_for_each(|(name, term)| write_definition(out, name, term))
}

/// A paragraph, which unlike a line of a tree can break. TeX also limits the length of a line of its input.
fn write_definition(out: &mut impl Write, name: &str, meaning: &str) -> io::Result<()> {
    let meaning = meaning.replace(SYMBOLS.between_entries, ",\\allowbreak\n");
    writeln!(out, "{{\\raggedright\\hangindent=2em ${name} \\;=\\; {meaning}$\\par}}")
}

/// About how many characters wide a formula is when set.
fn width(formula: &str) -> usize {
    let mut in_command = false;
    let visible = formula.chars().filter(|&character| {
        in_command = character == '\\' || in_command && character.is_ascii_alphabetic();
        !in_command && !"{}_^ ".contains(character)
    });
    let wide = ["\\sq", "\\vdash", "\\mid", "+", "\\Diamond"].map(|symbol| formula.matches(symbol).count());
    visible.count() + 2 * wide.iter().sum::<usize>()
}

struct Tree<'a, R> {
    derivation: &'a Derivation<R>,
    open: &'a [usize],
    lines: Vec<String>,
    /// The number of the part that ends in each step, if one does.
    parts: Vec<Option<usize>>,
}

impl<R: Calculus> Tree<'_, R> {
    /// The steps in which parts end, from the root upwards.
    fn cut_into_parts(&mut self) -> Vec<usize> {
        let steps = self.derivation.steps();
        let mut uses = vec![0usize; steps.len()];
        uses[steps.len() - 1] = 1;
        for (position, step) in steps.iter().enumerate().rev() {
            let is_used = usize::from(uses[position] > 0);
            step.premises.iter().for_each(|&premise| uses[premise] += is_used);
        }
        // The height and width of each step as its conclusion sees it: whole, or as a reference to its part.
        let mut boxes: Vec<(usize, usize)> = Vec::new();
        let mut is_part = vec![false; steps.len()];
        for (position, step) in steps.iter().enumerate() {
            let mut widest_first = step.premises.to_vec();
            widest_first.sort_by_key(|&premise| std::cmp::Reverse(boxes[premise].1));
            for premise in widest_first {
                let total: usize = step.premises.iter().map(|&premise| boxes[premise].1 + GAP).sum();
                let (height, is_crowded) = (boxes[premise].0, step.premises.len() > 1 && total > WIDEST + 2 * GAP);
                if height > TRIVIAL && (uses[premise] > 1 || height >= TALLEST || is_crowded) {
                    is_part[premise] = true;
                    boxes[premise] = (TRIVIAL, width(&self.lines[premise]));
                }
            }
            let above = step.premises.iter().map(|&premise| boxes[premise]);
            let total = above.clone().map(|(_, width)| width + GAP).sum::<usize>().saturating_sub(GAP);
            boxes.push((
                above.map(|(height, _)| height).max().unwrap_or(0) + 1,
                total.max(width(&self.lines[position])),
            ));
        }
        is_part[steps.len() - 1] = true;
        let parts: Vec<usize> = (0..steps.len()).rev().filter(|&step| is_part[step] && uses[step] > 0).collect();
        parts.iter().enumerate().for_each(|(number, &step)| self.parts[step] = Some(number + 1));
        parts
    }

    /// Recurses no deeper than a part is tall.
    fn write_step(&self, out: &mut impl Write, position: usize) -> io::Result<()> {
        let step = &self.derivation.steps()[position];
        if self.open.binary_search(&position).is_ok() {
            return writeln!(out, "\\AxiomC{{${}$}}", self.lines[position]);
        }
        for &premise in &step.premises {
            match self.parts[premise] {
                Some(part) => writeln!(
                    out,
                    "\\AxiomC{{$\\mathcal{{D}}_{{{part}}}$}}\\noLine\\UnaryInfC{{${}$}}",
                    self.lines[premise]
                )?,
                None => self.write_step(out, premise)?,
            }
        }
        let start = if step.premises.is_empty() { "\\AxiomC{}" } else { "" };
        let inference = if step.premises.len() == 2 { "Binary" } else { "Unary" };
        writeln!(
            out,
            "{start}\\RightLabel{{\\scriptsize {}}}\\{inference}InfC{{${}$}}",
            label(step.rule.name()),
            self.lines[position]
        )
    }
}

fn label(rule: &str) -> String {
    let (rule, side) = rule.split_once('-').unwrap_or((rule, ""));
    let symbol = match rule {
        "zero" => "0",
        "one" => "1",
        "plus" => "+",
        "neg" => "-",
        "times" => "\\times",
        "join" => "\\sqcup",
        "meet" => "\\sqcap",
        "dia" => "\\Diamond",
        _ => return rule.to_uppercase(),
    };
    format!("${symbol}{}$", side.get(..1).map_or(String::new(), |side| format!("_{}", side.to_uppercase())))
}
