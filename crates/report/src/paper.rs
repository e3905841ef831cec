//! Claims as a LaTeX document: each a lemma with its proof, or with its countermodel drawn.

use std::collections::HashSet;
use std::fmt::Write;

use riesz_core::kernel::Invalid;
use riesz_core::limits::Budget;
use riesz_core::model::System;
use riesz_core::portable;
use riesz_core::prose::{Line, Link};
use riesz_core::syntax::Statement;
use riesz_core::syntax::notation::latex::{escaped_text, name};
use riesz_core::syntax::notation::{Dialect, Notation, Phrase, Writer, phrases};
use riesz_core::term::{Claim, Inequality};

use crate::countermodel::{abridged_number, counts, outcome};
use crate::{Decided, drawing};

/// For pdfLaTeX. A line of a proof takes its depth, and may break anywhere that a formula can.
pub const START: &str = r"\documentclass{article}
\usepackage[a4paper,margin=2.5cm]{geometry}
\usepackage{amsmath,amssymb,amsthm,graphicx,tikz}
\newtheorem{lemma}{Lemma}
\newtheorem{counterexample}[lemma]{Counterexample}
\newtheorem{question}[lemma]{Question}
\newcommand{\proofline}[2]{\par{\raggedright\leftskip=\dimexpr 1.2em*#1+2em\relax\noindent\hspace*{-2em}#2\par}}
\newcommand{\reason}[1]{\hfil\penalty0\hspace*{1.5em}\hspace*{\fill}{\small #1}}
\newsavebox{\chain}
\newcommand{\fitted}[1]{\sbox{\chain}{#1}%
  \ifdim\wd\chain>\linewidth\sbox{\chain}{\resizebox{\linewidth}{!}{\usebox{\chain}}}\fi
  \ifdim\ht\chain>.8\textheight\sbox{\chain}{\resizebox{!}{.8\textheight}{\usebox{\chain}}}\fi
  \begin{center}\usebox{\chain}\end{center}}
\setlength{\parindent}{0pt}
\setlength{\parskip}{2pt}
\sloppy
\begin{document}
A variable is a function from the states of a finite Markov chain to the reals, and every statement is about all states.
$\Diamond t$ is the expected value of $t$ one step later, and $\langle a\rangle t$ is that after the action $a$.
The probabilities of a step may sum to less than 1.
";

pub const END: &str = "\n\\end{document}\n";

/// TeX reads a line at a time, into a buffer of limited size.
const LONGEST_LINE: usize = 4000;
const MOST_ASSUMPTIONS: usize = 200;
const MOST_DIGITS: usize = 12;

#[derive(Default)]
pub struct Paper {
    /// The definitions that have been given: the address of their file's list, and the position there.
    defined: HashSet<(usize, usize)>,
}

impl Paper {
    pub fn entry(&mut self, statement: &Statement, decided: &Decided, budget: &Budget) -> String {
        let (claim, mut out) = (&statement.claim, self.definitions(statement));
        let writer = Writer::new(Notation::new(&statement.vocabulary, claim.terms()), Dialect::Latex);
        let kind = match decided.word() {
            "valid" => "lemma",
            "invalid" => "counterexample",
            _ => "question",
        };
        let title = if statement.is_named { format!("[{{{}}}]", escaped_text(&statement.name)) } else { String::new() };
        let opening = if kind == "counterexample" { "The following is false. " } else { "" };
        _ = writeln!(out, "\n\\begin{{{kind}}}{title}\n{opening}{}\n\\end{{{kind}}}", stated(&writer, claim));
        let remarks =
            || escaped_text(&decided.explanation(claim, true).split_whitespace().collect::<Vec<_>>().join(" "));
        match (decided.invalid(), decided.proof(statement, Dialect::Latex, budget)) {
            (Some(invalid), _) => out += &refutation(decided, invalid),
            (_, lines) if lines.is_empty() => _ = writeln!(out, "{}.", remarks()),
            (_, lines) => {
                _ = writeln!(
                    out,
                    "\\begin{{proof}}\\leavevmode\n{}\\end{{proof}}",
                    lines.iter().map(line).collect::<String>()
                )
            }
        }
        out.lines().map(wrapped).collect()
    }

    fn definitions(&mut self, Statement { vocabulary, claim, .. }: &Statement) -> String {
        let mut out = String::new();
        for position in
            vocabulary.reached().into_iter().filter(|&it| self.defined.insert((vocabulary.all.as_ptr().addr(), it)))
        {
            let (definition, inner) = (&vocabulary.all[position], vocabulary.of(position));
            let Some(body) = definition.body else { continue };
            let body = Writer::new(Notation::new(&inner, claim.terms()), Dialect::Latex).term(claim.terms(), body);
            let arguments: Vec<_> = definition.arguments.iter().map(|it| name(it)).collect();
            let arguments = if arguments.is_empty() { String::new() } else { format!("({})", arguments.join(", ")) };
            _ = writeln!(out, "\nLet ${}{arguments} := {body}$.", name(&definition.name));
        }
        out
    }
}

fn stated(writer: &Writer, claim: &Claim) -> String {
    let written = |phrase| match phrase {
        Phrase::Condition(condition) => writer.term(claim.terms(), condition),
        Phrase::Comparison(left, relation, right) => writer.comparison(claim.terms(), left, relation, right),
    };
    let facts = |facts: &[Inequality]| phrases(claim.terms(), facts).into_iter().map(written).collect::<Vec<_>>();
    let range = |variable| {
        let [low, high] =
            [claim.range(variable)?.low(), claim.range(variable)?.high()].map(|end| writer.scalar(&end.clone().into()));
        Some(format!("{low} \\le {} \\le {high}", name(claim.terms().name(variable))))
    };
    let counts = claim.counts().into_iter().map(|count| format!("{} \\in \\mathbb{{N}}", name(count)));
    let given = portable::conditions(claim).iter().map(|it| writer.condition(it)).chain(counts).collect();
    let assumed = claim.variables().into_iter().filter_map(range).chain(facts(claim.premises())).collect();
    let list = |parts: Vec<String>| {
        let more = if parts.len() > MOST_ASSUMPTIONS { ", \\dots" } else { "" };
        parts.iter().take(MOST_ASSUMPTIONS).map(|part| format!("${part}$")).collect::<Vec<_>>().join(", ") + more
    };
    let (given, assumed, goals) = (list(given), list(assumed), list(facts(claim.goals())));
    let given = if given.is_empty() { given } else { format!("Let {given}. ") };
    if assumed.is_empty() {
        format!("{given}{}{goals}.", if given.is_empty() { "" } else { "Then " })
    } else {
        format!("{given}If {assumed}, then {goals}.")
    }
}

fn line(line: &Line) -> String {
    let because =
        |link: &Link| if link.reason.is_empty() { String::new() } else { format!("\\reason{{{}}}", link.reason) };
    match line {
        Line::Words { depth, text } => format!("\\proofline{{{depth}}}{{{text}}}\n"),
        Line::Chain { depth, start, steps } => (steps.iter().enumerate())
            .map(|(position, link)| {
                let (depth, left) = if position == 0 { (*depth, start.as_str()) } else { (depth + 1, "{}") };
                format!("\\proofline{{{depth}}}{{${left} {} {}${}}}\n", link.relation, link.term, because(link))
            })
            .collect(),
    }
}

fn refutation(decided: &Decided, invalid: &Invalid) -> String {
    let values: String = decided
        .values()
        .iter()
        .map(|(own, value)| format!("${} = {}$, ", name(own), abridged_number(value, MOST_DIGITS)))
        .collect();
    let words = escaped_text(&format!("{}at s0 {}", counts(invalid.system()), outcome(invalid.claim(), invalid, true)));
    let picture = picture(invalid.system())
        .unwrap_or_else(|| format!("The chain has {} states, too many to draw.", invalid.countermodel().states.len()));
    format!("On the chain below, {}{values}{words}.\n{picture}\n", if values.is_empty() { "" } else { "with " })
}

fn picture(system: &System) -> Option<String> {
    let (arrows, mut out) = (drawing::arrows(system)?, String::new());
    let (columns, mut rows) =
        (drawing::columns(system.chain.states.len(), &arrows), vec![0; system.chain.states.len()]);
    for (state, &column) in columns.iter().enumerate() {
        let lines: Vec<_> = drawing::lines(system, state).iter().map(|line| math(line)).collect();
        let (style, down) =
            (if state == 0 { "very thick" } else { "thin" }, rows[column] as f64 * (1.5 + 0.42 * lines.len() as f64));
        _ = writeln!(
            out,
            "\\node[draw,rounded corners,align=center,{style}] (s{state}) at ({},-{down:.1}) {{{}}};",
            5 * column,
            lines.join("\\\\")
        );
        rows[column] += 1;
    }
    for drawing::Arrow { from, to, label } in &arrows {
        let bend = if from == to { "out=110,in=70,min distance=8mm" } else { "bend left=12" };
        _ = writeln!(
            out,
            "\\draw[->] (s{from}) to[{bend}] node[auto{},font=\\small] {{{}}} (s{to});",
            if from == to { ",above" } else { "" },
            math(label)
        );
    }
    Some(format!("\\fitted{{\\begin{{tikzpicture}}\n{out}\\end{{tikzpicture}}}}"))
}

/// A label of the drawing: names, numbers, `=` and actions, with spaces between them.
fn math(label: &str) -> String {
    let word = |word: &str| match word.strip_prefix('<').and_then(|it| it.strip_suffix('>')) {
        Some(action) => format!("\\langle {}\\rangle", name(action)),
        None if word.chars().all(|it| "0123456789=-/,.".contains(it)) => word.into(),
        None => name(word),
    };
    format!("${}$", label.split(' ').map(word).collect::<Vec<_>>().join(" "))
}

fn wrapped(line: &str) -> String {
    let (mut out, mut length) = (String::new(), 0);
    for word in line.split_inclusive(' ') {
        length += word.len();
        out += word;
        if length > LONGEST_LINE && word.ends_with(' ') {
            (length, _) = (0, out.push('\n'));
        }
    }
    out + "\n"
}
