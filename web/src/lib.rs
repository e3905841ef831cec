//! The prover for the page's worker. It takes text and gives JSON, in which places count UTF-16 units, as the editor does.

#![cfg(feature = "prover")]

use std::ops::Range;
use std::time::Duration;

use riesz_backends::{AnyOracle, Backend};
use riesz_core::calculus::Scaling;
use riesz_core::limits::Limits;
use riesz_core::syntax::{Reader, Statement};
use riesz_report::derive::{Found, find};
use riesz_report::{Solver, Undecided, first_breach, tree};
use serde::Serialize;
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

/// A browser gives WebAssembly at most 4 GiB, and the limit rests on estimates.
const MEMORY: usize = 1 << 30;
const TIME: Duration = Duration::from_secs(60);
const MOST_REMARKS: usize = 50;
const LONGEST_TITLE: usize = 200;

fn limits() -> Limits {
    Limits::default().time(Some(TIME)).memory(Some(MEMORY))
}

fn oracle() -> AnyOracle {
    Backend::default().oracle().expect("every build has the default backend")
}

#[derive(Serialize)]
struct Remark {
    kind: &'static str,
    message: String,
    line: usize,
    start: usize,
    end: usize,
}

/// A text that has been read.
#[wasm_bindgen]
pub struct Sheet {
    text: String,
    statements: Vec<Statement>,
    remarks: Vec<Remark>,
    solver: Solver,
}

#[wasm_bindgen]
impl Sheet {
    /// Reads the claims of a text. With an error there are none.
    #[wasm_bindgen(constructor)]
    pub fn new(text: String) -> Self {
        let remark = |kind, message: String, line, span: &Range<usize>| {
            let [start, end] = [span.start, span.end].map(|at| text.get(..at).unwrap_or(&text).encode_utf16().count());
            Remark { kind, message, line, start, end }
        };
        let mut reader = Reader::new().keeping_definitions().within(limits());
        let breach =
            |it: &Statement| Some(remark("error", first_breach(&it.claim, &limits())?.to_string(), it.line, &it.span));
        let read = reader.read(&text).map(|()| reader.into_statements());
        let breaches: Vec<_> = read.iter().flatten().filter_map(breach).take(MOST_REMARKS).collect();
        let (statements, remarks) = match read {
            Ok(_) if !breaches.is_empty() => (Vec::new(), breaches),
            Ok(statements) => {
                let mut warnings: Vec<_> = statements.iter().flat_map(|statement| &statement.warnings).collect();
                warnings.sort_by_key(|warning| warning.span.start);
                warnings.dedup_by_key(|warning| warning.span.clone());
                let warnings = warnings.iter().take(MOST_REMARKS);
                let remarks = warnings.map(|it| remark("warning", it.concern.to_string(), it.line, &it.span)).collect();
                (statements, remarks)
            }
            Err(errors) => {
                let errors = errors.iter().take(MOST_REMARKS);
                (Vec::new(), errors.map(|it| remark("error", it.cause.to_string(), it.line, &it.span)).collect())
            }
        };
        Self { statements, remarks, text, solver: Solver::new(oracle()) }
    }

    /// The errors and warnings, and each claim's text.
    pub fn outline(&self) -> String {
        let claim = |statement: &Statement| {
            let text = &self.text[statement.span.clone()];
            let mut title: String = text.chars().take(LONGEST_TITLE).collect();
            title += if title.len() < text.len() { "…" } else { "" };
            json!({"title": title, "line": statement.line})
        };
        json!({"remarks": self.remarks, "claims": self.statements.iter().map(claim).collect::<Vec<_>>()}).to_string()
    }

    /// The verdict on one claim, with its explanation, drawing and evidence.
    pub fn decide(&mut self, position: usize) -> String {
        let (Statement { name, claim, .. }, budget) = (&self.statements[position], limits().start());
        let mut decided = self.solver.decide(claim, &budget);
        decided.shrink(self.statements.len(), &budget);
        let mut explanation = decided.explanation(claim, true);
        if claim.is_parametric() && decided.word() == "invalid" {
            let surveyed = self.solver.survey(claim, &budget);
            if surveyed.word() == "sometimes" {
                explanation = surveyed.explanation() + &explanation;
            }
        }
        let (drawing, evidence) = (decided.drawing(claim), decided.evidence(name, claim));
        json!({"verdict": decided.word(), "explanation": explanation, "drawing": drawing, "evidence": evidence})
            .to_string()
    }

    /// The proof of one claim in words as `text`, or else a `reason`.
    pub fn explain(&mut self, position: usize) -> String {
        let (statement, budget) = (&self.statements[position], limits().start());
        let text = self.solver.decide(&statement.claim, &budget).proof_text(statement, &budget);
        text.map_or_else(|| json!({"reason": "it rests on more than one certificate"}), |text| json!({"text": text}))
            .to_string()
    }

    /// The derivations of one claim as `html`, or else a `reason`.
    pub fn derive(&self, position: usize) -> String {
        let claim = &self.statements[position].claim;
        let trees = match find(&oracle(), claim, Scaling::WithT, true, &limits().start()) {
            Ok(Found::Proofs(proofs, _)) => proofs
                .iter()
                .map(tree::html)
                .collect::<Option<String>>()
                .ok_or_else(|| format!("it has over {} steps, which `riesz derive` can print", tree::MOST_STEPS)),
            Ok(Found::Invalid(_)) => Err("the claim is invalid".into()),
            Err(error) => Err(Undecided::from(error).reason),
        };
        trees.map_or_else(|reason| json!({"reason": reason}), |html| json!({"html": html})).to_string()
    }
}
