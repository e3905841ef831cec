//! Answers the commands of a script.

use std::fmt;
use std::io::BufRead;

use riesz_core::kernel::Core;
use riesz_core::limits::{Budget, Limits, Stop};
use riesz_core::model::{EvaluationError, Evaluator};
use riesz_core::oracle::LinearOracle;
use riesz_core::term::{Claim, Term};
use riesz_core::{Prover, Reason, Statistics, Verdict};

use super::error::{Misstep, Problem, ScriptError};
use super::model::Model;
use super::objective::{Optimisation, Search};
use super::operator::{Sort, Value};
use super::options::Channel;
use super::script::{Command, Query, Script};
use super::symbols::Global;
use super::token::Kind;
use super::write;

/// The answer to one command. It shows as SMT-LIB prescribes, without a line break at the end.
#[derive(Debug)]
#[non_exhaustive]
pub struct Response {
    /// The line on which the command starts, from 1.
    pub line: usize,
    /// What is said.
    pub reply: Reply,
    /// Where the script wants it written.
    pub channel: Channel,
}

/// What a [`Response`] says.
#[derive(Debug)]
#[non_exhaustive]
pub enum Reply {
    /// `sat`, `unsat` or `unknown`.
    #[non_exhaustive]
    Answer {
        /// What was asked.
        query: Query,
        /// The verdict on its claim, if it has one. It is unknown too if an optimum is.
        verdict: Option<Box<Verdict>>,
        /// What was found for its objectives.
        optimisation: Box<Optimisation>,
    },
    /// Such as `success`, `unsupported` or a model.
    Text(String),
    /// The command is faulty. The script goes on.
    Error(ScriptError),
}

impl fmt::Display for Response {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.reply {
            Reply::Answer { verdict, .. } => f.write_str(match verdict.as_deref() {
                Some(Verdict::Valid(_)) => "unsat",
                Some(Verdict::Invalid(_)) => "sat",
                _ => "unknown",
            }),
            Reply::Text(text) => f.write_str(text),
            // Clients read one line.
            Reply::Error(error) => {
                write!(f, "(error {})", write::string(&error.to_string().replace(char::is_control, " ")))
            }
        }
    }
}

const UNSUPPORTED: &str = "unsupported";

/// What the last `check-sat` found, while it still stands.
#[derive(Debug, Default)]
enum Found {
    #[default]
    Nothing,
    Model(Model),
    /// The premises that the proof uses, and the text of each assumption. Those are the premises after the assertions.
    Core(Core, Vec<String>),
    /// With the reason, as `get-info` gives it.
    Unknown(String),
}

/// Runs a script, and gives each response as soon as its command has been read.
#[derive(Debug)]
pub struct Runner<R, O> {
    script: Script<R>,
    prover: Prover<O>,
    found: Found,
    /// The response to `get-objectives`, while `found` is a model or a core.
    objectives: String,
    statistics: Statistics,
}

impl<R: BufRead, O: LinearOracle> Runner<R, O> {
    /// Reads from `input`, and solves on the backend of `oracle`, within `limits` for each command.
    pub fn new(input: R, oracle: O, limits: Limits) -> Self {
        let prover = Prover::new(oracle).with_limits(limits.clone()).incremental();
        let (found, objectives, statistics) = Default::default();
        Self { script: Script::new(input, limits), prover, found, objectives, statistics }
    }

    /// The work done for the last `check-sat`.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    fn reply(&mut self, command: Command) -> Result<Option<Reply>, Misstep> {
        let mut prints_success = self.script.state.options.prints_success;
        match command {
            Command::Changed => self.found = Found::Nothing,
            Command::Reset(printed_success) => (self.found, prints_success) = (Found::Nothing, printed_success),
            Command::Done | Command::Exit => {}
            Command::Unsupported => return Ok(Some(Reply::Text(UNSUPPORTED.into()))),
            Command::Refused(misstep) => return Err(misstep),
            Command::Check(query, assumptions) => return Ok(Some(self.check(query, assumptions))),
            Command::Other(name) => return self.answer(&name).map(|text| Some(Reply::Text(text))),
        }
        Ok(prints_success.then(|| Reply::Text("success".into())))
    }

    /// Hands the claim of a `check-sat` to the prover.
    fn decide(&mut self, claim: &Claim, budget: &Budget) -> Verdict {
        let verdict = self.prover.decide_within(claim, budget);
        self.statistics = self.prover.statistics();
        verdict
    }

    /// Decides a query, and finds its optima if it has a model.
    fn solve(&mut self, query: &Query, claim: &Claim, found: &mut Optimisation) -> Verdict {
        let whole = self.script.limits.start();
        let budget = &self.script.state.options.timeout.map(|time| whole.share(time)).unwrap_or(whole);
        let verdict = self.decide(claim, budget);
        if matches!(verdict, Verdict::Invalid(_)) && !query.objectives.is_empty() {
            let mut search = Search { prover: &mut self.prover, budget, statistics: &mut self.statistics, found };
            match query.objectives.optima(&query.name, claim, &mut search) {
                Ok(optima) => found.optima = optima,
                Err(reason) => {
                    *found = Optimisation::default();
                    return Verdict::Unknown(reason);
                }
            }
        }
        verdict
    }

    fn check(&mut self, query: Query, assumptions: Vec<String>) -> Reply {
        // The prover changes its last model in place, unless someone holds it.
        self.found = Found::Nothing;
        let mut optimisation = Box::<Optimisation>::default();
        let verdict = query.claim.as_ref().map(|claim| self.solve(&query, claim, &mut optimisation));
        self.objectives = query.objectives.response(&optimisation.optima);
        self.found = match &verdict {
            Some(Verdict::Invalid(invalid)) => {
                Found::Model(Model::new(optimisation.model(&query.objectives).unwrap_or(invalid)))
            }
            Some(Verdict::Valid(valid)) => Found::Core(valid.core(), assumptions),
            Some(Verdict::Unknown(Reason::Stopped(Stop::Timeout))) => Found::Unknown("timeout".into()),
            Some(Verdict::Unknown(Reason::Stopped(Stop::Memory))) => Found::Unknown("memout".into()),
            Some(Verdict::Unknown(reason)) => Found::Unknown(write::string(&reason.to_string())),
            None => Found::Unknown(write::string("an earlier command failed")),
        };
        Reply::Answer { query, verdict: verdict.map(Box::new), optimisation }
    }

    /// The text for a command that asks for something.
    fn answer(&mut self, name: &str) -> Result<String, Misstep> {
        let (script, head) = (&self.script, self.script.arguments() - 1);
        let needs = |answer| script.misstep(head, Problem::NoAnswer(answer));
        let bare = || script.exactly("no argument").map(|[]| ());
        Ok(match (name, &self.found) {
            ("get-option", _) => {
                let (option, [_]) = (script.keyword()?, script.exactly("(get-option :NAME)")?);
                script.state.options.get(&option).unwrap_or(UNSUPPORTED).into()
            }
            ("get-assertions", _) => {
                let state = bare().map(|()| &script.state)?;
                if state.texts.len() < state.assertions.len() {
                    return Err(script.misstep(head, Problem::NeedsOption(":produce-assertions")));
                }
                write::list(state.texts.iter().map(|(_, text)| text.clone()))
            }
            ("get-proof", _) => UNSUPPORTED.into(),
            ("get-info", _) => self.info()?,
            ("echo", _) => match script.exactly("a string")? {
                [text] if script.state.tokens.kind(text) == Kind::String => script.text(text),
                [other] => return Err(script.misstep(other, Problem::Expected("a string"))),
            },
            ("get-model", Found::Model(model)) => bare().map(|()| self.definitions(model))?,
            ("get-assignment", Found::Model(_)) => bare().and_then(|()| self.assignment())?,
            ("get-objectives", Found::Model(_) | Found::Core(..)) => bare().map(|()| self.objectives.clone())?,
            ("get-value", Found::Model(_)) => self.values()?,
            ("get-unsat-core", Found::Core(used, _)) => {
                let names = used.iter().filter_map(|&premise| script.state.assertions.get(premise)?.1);
                write::list(names.map(|name| write::symbol(&script.state.symbols.name(name))))
            }
            ("get-unsat-assumptions", Found::Core(used, assumptions)) => {
                let assumed = used.iter().filter_map(|premise| premise.checked_sub(script.state.assertions.len()));
                write::list(assumed.filter_map(|position| assumptions.get(position).cloned()))
            }
            ("get-model" | "get-value" | "get-assignment" | "get-objectives", _) => return Err(needs("sat")),
            ("get-unsat-core" | "get-unsat-assumptions", _) => return Err(needs("unsat")),
            _ => return Err(script.misstep(head, Problem::UnsupportedCommand(name.into()))),
        })
    }

    fn info(&self) -> Result<String, Misstep> {
        let (keyword, [at]) = (self.script.keyword()?, self.script.exactly("(get-info :NAME)")?);
        let value = match (keyword.as_str(), &self.found) {
            (":name", _) => write::string("riesz"),
            (":version", _) => write::string(env!("CARGO_PKG_VERSION")),
            (":authors", _) => write::string("the riesz project"),
            (":error-behavior", _) => "continued-execution".into(),
            (":assertion-stack-levels", _) => self.script.depth().to_string(),
            (":reason-unknown", Found::Unknown(reason)) => reason.clone(),
            (":reason-unknown", _) => return Err(self.script.misstep(at, Problem::NoAnswer("unknown"))),
            (":all-statistics", _) => {
                let Statistics { decisions, conflicts, oracle, .. } = self.statistics();
                return Ok(format!("(:decisions {decisions} :conflicts {conflicts} :pivots {})", oracle.pivots));
            }
            _ => return Ok(UNSUPPORTED.into()),
        };
        Ok(format!("({keyword} {value})"))
    }

    fn definitions(&self, model: &Model) -> String {
        let symbols = &self.script.state.symbols;
        let definitions = symbols.visible().filter_map(|(symbol, global)| {
            let Global::Declared(declared) = global else { return None };
            let (name, sort) = (symbols.name(symbol), declared.sort());
            let value = write::value(sort, &model.value(&name));
            Some(format!("  (define-fun {} () {} {value})\n", write::symbol(&name), sort.name()))
        });
        format!("(\n{})", definitions.collect::<String>())
    }

    fn values(&mut self) -> Result<String, Misstep> {
        let ([list], budget) = (self.script.exactly("(get-value (TERM ...))")?, &self.script.limits.start());
        let mut asked = Vec::new();
        for at in self.script.list(list, "a list of terms")? {
            let mut elaborator = self.script.elaborator(budget);
            let value = elaborator.term(at)?;
            let (sort, term) = (value.sort(), value.term(elaborator.terms));
            asked.push((self.script.text(at), at, sort, term));
        }
        self.pairs(asked, budget)
    }

    /// The truth of each condition that has a name.
    fn assignment(&self) -> Result<String, Misstep> {
        let (symbols, head) = (&self.script.state.symbols, self.script.arguments() - 1);
        let asked = symbols.visible().filter_map(|(symbol, global)| match global {
            Global::Named(Value::Bool(it)) => Some((write::symbol(&symbols.name(symbol)), head, Sort::Bool, it.term())),
            _ => None,
        });
        self.pairs(asked.collect(), &self.script.limits.start())
    }

    /// Lists the values of terms, each of which comes after its text, the position for its faults, and its sort.
    fn pairs(&self, asked: Vec<(String, usize, Sort, Term)>, budget: &Budget) -> Result<String, Misstep> {
        let script = &self.script;
        let no_model = |at| script.misstep(at, Problem::NoAnswer("sat"));
        let Found::Model(model) = &self.found else { return Err(no_model(script.arguments())) };
        let chain = model.chain_for(&script.state.terms, asked.iter().map(|&(.., term)| term));
        let evaluator = Evaluator::new(&chain, &script.state.terms, budget);
        let mut evaluator = evaluator.map_err(|_| no_model(script.arguments()))?;
        let pairs = asked.into_iter().map(|(text, at, sort, term)| match evaluator.value(term, 0) {
            Ok(number) => Ok(format!("({text} {})", write::value(sort, &number))),
            Err(EvaluationError::Stopped(stop)) => Err(script.misstep(at, stop.into())),
            Err(_) => Err(no_model(at)),
        });
        pairs.collect::<Result<Vec<_>, _>>().map(write::list)
    }
}

impl<R: BufRead, O: LinearOracle> Iterator for Runner<R, O> {
    type Item = Response;

    fn next(&mut self) -> Option<Response> {
        loop {
            let command = self.script.next()?;
            let reply = command.and_then(|command| self.reply(command).map_err(|it| self.script.framer.locate(it)));
            if let Some(reply) = reply.unwrap_or_else(|error| Some(Reply::Error(error))) {
                let channel = self.script.state.options.channel.clone();
                return Some(Response { line: self.script.framer.line(), reply, channel });
            }
        }
    }
}
