//! A derivation that the visitor builds. The page holds its state, which is a prederivation in JSON, so that undoing is
//! going back to an earlier state, and a stopped worker loses nothing. The kernel checks each state as it is read.

use riesz_core::calculus::format::{self, Layout, Speller};
use riesz_core::calculus::{Move, Prederivation, Scaling};
use riesz_core::kernel::derivation::{Calculus, Entry, Sequent};
use riesz_core::limits::Budget;
use riesz_core::number::Rational;
use riesz_core::syntax::parse_term;
use riesz_core::term::Terms;
use riesz_report::{countermodel, drawing};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{Answer, limits, oracle, reason, written};

/// One state, which has been read.
#[wasm_bindgen]
pub struct Construction {
    name: String,
    partial: Prederivation,
    budget: Budget,
}

#[wasm_bindgen]
impl Construction {
    /// Reads a state.
    #[wasm_bindgen(constructor)]
    pub fn new(state: &str) -> Result<Self, String> {
        let (budget, unreadable) = (limits().start(), "the stored derivation cannot be read");
        let document = format::read(state).unwrap_or_default().pop().ok_or(unreadable)?;
        let name = document.name().into();
        let partial = document.prederivation(&budget).map_err(|refusal| refusal.to_string())?.ok_or(unreadable)?;
        Ok(Self { name, partial, budget })
    }

    /// The tree, its text, the open goals, and whether the kernel accepts it as a whole derivation.
    pub fn view(&self) -> Answer {
        let mut speller = self.speller();
        let goals: Vec<_> = self.partial.open_leaves().iter().map(|&leaf| self.goal(leaf, &mut speller)).collect();
        let view = json!({
            "sketch": self.partial.sketch(Layout::Unicode),
            "text": written(|out| self.partial.write(out, &self.name, Layout::Unicode))?,
            "goals": goals,
            "isChecked": self.partial.checked(&self.budget).map_err(reason)?.is_some(),
        });
        Ok(view.to_string())
    }

    /// The moves on a sequent of a goal. `picked` counts its entries as `view` lists them.
    pub fn moves(&self, leaf: usize, sequent: usize, picked: &[usize]) -> Answer {
        let entries = self.entries(leaf, &mut self.speller()).into_iter().nth(sequent).unwrap_or_default();
        let picked: Sequent = picked.iter().filter_map(|&at| Some(entries.get(at)?.1.clone())).collect();
        let offers = self.partial.moves(leaf, sequent, &picked).into_iter().map(|next| self.offer(&next));
        Ok(json!(offers.collect::<Result<Vec<_>, _>>()?).to_string())
    }

    /// The move by T.
    pub fn scaling(&self, leaf: usize, sequent: usize, factor: &str) -> Answer {
        let next = self.partial.scaling(leaf, sequent, &number(factor)?).map_err(|why| why.to_string())?;
        Ok(self.offer(&next)?.to_string())
    }

    /// The move by CAN.
    pub fn cancelling(&mut self, leaf: usize, sequent: usize, weight: &str, term: &str) -> Answer {
        let mut terms = Terms::new();
        let term = parse_term(&mut terms, term).map_err(|error| format!("in the term, {}", error.cause))?;
        let next = self.partial.cancelling(leaf, sequent, &number(weight)?, (&terms, term));
        Ok(self.offer(&next.map_err(|why| why.to_string())?)?.to_string())
    }

    /// A good move on a goal.
    pub fn hint(&self, leaf: usize) -> Answer {
        let next = self.partial.hint(&oracle(), leaf, &self.budget).map_err(reason)?;
        Ok(self
            .offer(&next.ok_or("this goal is false, so no rule can help; undo the step that made it so")?)?
            .to_string())
    }

    /// The state with every valid goal closed.
    pub fn complete(&self) -> Answer {
        let completion = self.partial.complete(&oracle(), Scaling::WithT, &self.budget).map_err(reason)?;
        Ok(json!(self.state(&completion.prederivation)?).to_string())
    }
}

impl Construction {
    fn speller(&self) -> Speller {
        let mut speller = Speller::of(self.partial.derivation(), Layout::Unicode);
        // The tree shows these.
        speller.take_definitions();
        speller
    }

    fn state(&self, partial: &Prederivation) -> Answer {
        written(|out| partial.write(out, &self.name, Layout::Json))
    }

    fn entries(&self, leaf: usize, speller: &mut Speller) -> Vec<Vec<(String, Entry)>> {
        let (goal, terms) = (self.partial.goal(leaf).unwrap_or_default(), self.partial.derivation().terms());
        goal.iter().map(|sequent| speller.entries(terms, sequent)).collect()
    }

    fn goal(&self, leaf: usize, speller: &mut Speller) -> Value {
        let texts = |entries: Vec<(String, _)>| Vec::from_iter(entries.into_iter().map(|(text, _)| text));
        let sequents: Vec<_> = self.entries(leaf, speller).into_iter().map(texts).collect();
        let (verdict, explanation, drawing) = match self.partial.refutation(&oracle(), leaf, &self.budget) {
            Ok(None) => ("valid", String::new(), None),
            Ok(Some(invalid)) => {
                let drawing = drawing::svg(invalid.system()).filter(|_| invalid.claim().modal_depth() > 0);
                ("invalid", countermodel::explanation(invalid.claim(), &invalid, false), drawing)
            }
            Err(error) => ("unknown", reason(error), None),
        };
        json!({"leaf": leaf, "sequents": sequents, "verdict": verdict, "explanation": explanation, "drawing": drawing})
    }

    /// A move for the visitor to choose, with the state that it leads to.
    fn offer(&self, next: &Move) -> Result<Value, String> {
        let (mut speller, terms) = (self.speller(), self.partial.derivation().terms());
        let premises: Vec<_> = next.premises().iter().map(|premise| speller.hypersequent(terms, premise)).collect();
        let (rule, state) = (next.rule().name(), self.state(&self.partial.apply(next, &self.budget).map_err(reason)?)?);
        Ok(json!({"rule": rule, "label": speller.rule(rule), "premises": premises, "state": state}))
    }
}

fn number(text: &str) -> Result<Rational, String> {
    text.trim().parse().map_err(|_| format!("`{text}` is not a number such as 2 or 1/3"))
}
