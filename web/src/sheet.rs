//! The claims of one text. Places count UTF-16 units, as the editor does.

use std::ops::Range;

use riesz_core::calculus::format::Layout;
use riesz_core::calculus::{Inapplicable, Prederivation, Scaling};
use riesz_core::limits::Budget;
use riesz_core::syntax::{Reader, Statement};
use riesz_report::countermodel::ABRIDGED;
use riesz_report::derive::{Found, find};
use riesz_report::{Decided, Obstacle, Outcome, Solver, Standing, first_breach};
use serde::Serialize;
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::files::Library;
use crate::{Answer, limits, oracle, reason, written};

const MOST_REMARKS: usize = 50;
const LONGEST_TITLE: usize = 200;

#[derive(Serialize)]
struct Remark {
    kind: &'static str,
    message: String,
    #[serde(flatten)]
    place: Place,
}

#[derive(Serialize)]
struct Place {
    line: usize,
    start: usize,
    end: usize,
}

/// Turns offsets in bytes into those of the editor, by counting on from the last one.
struct Places<'a> {
    text: &'a str,
    bytes: usize,
    units: usize,
}

impl<'a> Places<'a> {
    fn of(text: &'a str) -> Self {
        Self { text, bytes: 0, units: 0 }
    }

    fn place(&mut self, line: usize, span: &Range<usize>) -> Place {
        let [start, end] = [span.start, span.end].map(|at| {
            let at = if self.text.is_char_boundary(at) { at } else { self.text.len() };
            let between = self.text[at.min(self.bytes)..at.max(self.bytes)].encode_utf16().count();
            (self.units, self.bytes) = (if at < self.bytes { self.units - between } else { self.units + between }, at);
            self.units
        });
        Place { line, start, end }
    }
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
        let mut places = Places::of(&text);
        let mut remark = |kind, message, line, span: &_| Remark { kind, message, place: places.place(line, span) };
        let mut reader = Reader::new().keeping_definitions().within(limits());
        let (statements, remarks) = match reader.read_including(&text, &mut Library::default()) {
            Ok(warnings) => {
                let statements = reader.into_statements();
                let breach = |it: &Statement| {
                    Some(remark("error", first_breach(&it.claim, &limits())?.to_string(), it.line, &it.span))
                };
                let breaches: Vec<_> = statements.iter().filter_map(breach).take(MOST_REMARKS).collect();
                if breaches.is_empty() {
                    let warnings = warnings.iter().take(MOST_REMARKS);
                    (
                        statements,
                        warnings.map(|it| remark("warning", it.concern.to_string(), it.line, &it.span)).collect(),
                    )
                } else {
                    (Vec::new(), breaches)
                }
            }
            Err(errors) => {
                let errors = errors.iter().take(MOST_REMARKS);
                (Vec::new(), errors.map(|it| remark("error", it.cause.to_string(), it.line, &it.span)).collect())
            }
        };
        Self { statements, remarks, text, solver: Solver::new(oracle()) }
    }

    /// The errors and warnings, and each claim's name, text and place.
    pub fn outline(&self) -> String {
        let mut places = Places::of(&self.text);
        let claim = |statement: &Statement| {
            let text = &self.text[statement.span.clone()];
            let mut title: String = text.chars().take(LONGEST_TITLE).collect();
            title += if title.len() < text.len() { "…" } else { "" };
            let name = statement.is_named.then_some(&statement.name);
            json!({"name": name, "title": title, "place": places.place(statement.line, &statement.span)})
        };
        json!({"remarks": self.remarks, "claims": self.statements.iter().map(claim).collect::<Vec<_>>()}).to_string()
    }

    /// The verdict on one claim, with its explanation, drawing and evidence.
    pub fn decide(&mut self, position: usize) -> String {
        let budget = limits().start();
        let decided = self.decided(position, &budget);
        let statement @ Statement { name, claim, .. } = &self.statements[position];
        let (standing, mut explanation) = (Standing::of(statement, decided.word()), decided.explanation(claim, true));
        if claim.is_parametric() && decided.word() == "invalid" {
            let surveyed = self.solver.survey(claim, &budget);
            if surveyed.word() == "sometimes" {
                explanation = surveyed.explanation() + &explanation;
            }
        }
        let weights = match (decided.word() == "valid").then(|| Prederivation::of_claim(claim)) {
            Some(Ok(_)) => Some("rational"),
            Some(Err(Inapplicable::Parametric)) => Some("real"),
            _ => None,
        };
        json!({
            "verdict": decided.word(),
            "standing": {"phrase": standing.phrase(), "isSuccess": standing.is_success()},
            "explanation": explanation.replace(ABRIDGED, ""),
            "isAbridged": explanation.contains(ABRIDGED),
            "drawing": decided.drawing(claim),
            "evidence": decided.evidence(name, claim),
            "weights": weights,
        })
        .to_string()
    }

    /// The explanation of `decide`, with nothing left out.
    pub fn unabridged(&mut self, position: usize) -> String {
        json!(self.decided(position, &limits().start()).explanation(&self.statements[position].claim, false))
            .to_string()
    }

    /// The proof of one claim in words, or `null` if no single certificate holds it.
    pub fn explain(&mut self, position: usize) -> Answer {
        let (statement, budget) = (&self.statements[position], limits().start());
        let mut decided = self.solver.decide(&statement.claim, &budget);
        if let Outcome::Unknown(undecided) = decided.outcome {
            return Err(undecided.reason);
        }
        self.solver.make_whole(&statement.claim, &mut decided, &budget);
        Ok(json!(decided.proof_text(statement, &budget)).to_string())
    }

    /// The derivations of one claim, to draw and to save.
    pub fn derive(&self, position: usize) -> Answer {
        let Statement { name, claim, .. } = &self.statements[position];
        let found = find(&oracle(), claim, Scaling::WithT, true, &limits().start()).map_err(reason)?;
        let Found::Proofs(proofs, _) = found else { return Err("the claim is invalid".into()) };
        let texts = proofs.iter().map(|proof| written(|out| proof.write(out, name, Layout::Unicode)));
        let sketches: Vec<_> = proofs.iter().filter_map(|proof| proof.sketch(Layout::Unicode)).collect();
        Ok(json!({"sketches": sketches, "text": texts.collect::<Result<Vec<_>, _>>()?.join("\n")}).to_string())
    }

    /// For each inequality of one claim, the state in which its [construction](crate::construction) starts.
    pub fn roots(&self, position: usize) -> Answer {
        let Statement { name, claim, .. } = &self.statements[position];
        let roots = Prederivation::of_claim(claim).map_err(|why| why.to_string())?;
        let states = roots.iter().map(|root| written(|out| root.write(out, name, Layout::Json)));
        Ok(json!(states.collect::<Result<Vec<_>, _>>()?).to_string())
    }
}

impl Sheet {
    fn decided(&mut self, position: usize, budget: &Budget) -> Decided {
        let mut decided = self.solver.decide(&self.statements[position].claim, budget);
        decided.shrink(self.statements.len(), budget);
        if let Outcome::Unknown(undecided) = &mut decided.outcome
            && undecided.obstacle == Obstacle::NeedsSolver
        {
            undecided.reason =
                "several parameters make this claim too hard for the page; give some of them numbers".into();
        }
        decided
    }
}
