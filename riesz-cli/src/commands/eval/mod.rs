//! `riesz eval`.

mod table;
mod values;

use std::path::PathBuf;

use clap::Args;
use riesz_core::dtmc::{Certificates, STRATEGY_HEADING};
use table::Table;

use crate::failure::Failure;
use crate::options::LimitOptions;
use crate::output::{OutputFile, OutputKind, Overwrite};
use crate::show::json_line;
use crate::status::Status;
use crate::valuing::evidence::Record;
use crate::valuing::{Arguments, ModelOptions, Request, Subject};

const EVIDENCE: OutputKind =
    OutputKind { noun: "evidence for values", is_earlier: |_, start| Record::is_meant_by(start) };
const STRATEGY: OutputKind =
    OutputKind { noun: "a strategy", is_earlier: |_, start| start.starts_with(STRATEGY_HEADING) };

#[derive(Debug, Args)]
#[command(
    mut_arg("timeout", |timeout| timeout.help("Seconds for each property, with its build; 0 lifts the limit")),
    mut_arg("memory", |memory| memory.help("Memory for the model and its vectors, such as 8GiB; 0 lifts the limit")),
    after_help = r#"Examples:
  riesz eval die.prism 'P=? [F "six"]'
  riesz eval consensus.prism consensus.props --const K=2:2:8
  riesz eval robot.prism 'R{"time"}min=? [F "goal"]' --strategy route.tsv --evidence time.jsonl
  riesz eval robot.drn 'lfp(U, goal \/ <east>U \/ <south>U)'
  riesz eval die.tra 'iterate(20, U = six, six \/ <>U)' --all
  riesz eval big.drn 'reach(1000, goal)' --defs examples/reachability.rz --float
  riesz prove -e '<>x <= x' --json | riesz eval - '<>x - x'"#
)]
pub struct Eval {
    /// A DTMC or an MDP in the PRISM language, or as PRISM (.tra, .pexp) or Storm (.tra, .drn) exports it, or a
    /// countermodel in JSON; - is standard input
    model: PathBuf,

    /// PRISM properties with ; between them, or a file of them; or a term or a condition over the model's labels
    /// (1 or 0), state variables and rewards
    #[arg(allow_hyphen_values = true)]
    properties: String,

    /// A line of definitions for a term, in place of a file; repeat it for more lines
    #[arg(short, long = "expr", value_name = "TEXT")]
    expressions: Vec<String>,

    /// Show this state, counted from 0; may be repeated [default: the initial states]
    #[arg(long, value_name = "N")]
    state: Vec<usize>,

    /// Show every state
    #[arg(long, conflicts_with = "state")]
    all: bool,

    /// Compute in floating point, which is much faster where exact numbers grow long; each value comes with a
    /// proven bound on its error
    #[arg(long)]
    float: bool,

    /// One JSON object for each property and each setting of the constants, with the values as strings
    #[arg(long)]
    json: bool,

    /// Write an optimal choice for each state, as a table with tabs
    #[arg(long, value_name = "OUT", conflicts_with = "float")]
    strategy: Option<PathBuf>,

    /// Store the certificates, for `riesz check MODEL PROPERTIES OUT.jsonl`
    #[arg(long, value_name = "OUT.jsonl")]
    evidence: Option<PathBuf>,

    /// Of several countermodels in MODEL, take the one for the claim of this name
    #[arg(long, value_name = "NAME")]
    only: Option<String>,

    #[command(flatten)]
    overwrite: Overwrite,

    #[command(flatten)]
    limits: LimitOptions,

    #[command(flatten)]
    options: ModelOptions,
}

impl Eval {
    pub fn run(&self) -> Result<Status, Failure> {
        let subject = self.options.read(&Arguments {
            model: &self.model,
            questions: &self.properties,
            expressions: &self.expressions,
            only: self.only.as_deref(),
            limits: &self.limits,
        })?;
        let create =
            |path: &Option<PathBuf>, kind| path.as_ref().map(|it| OutputFile::create(it, kind, self.overwrite));
        let mut strategy = create(&self.strategy, STRATEGY).transpose()?;
        let mut evidence = create(&self.evidence, EVIDENCE).transpose()?;
        let table = Table::new(&subject.sweep, self.json, self.options.files.rounding);
        let status = self.answer_all(&subject, &table, &mut strategy, &mut evidence);
        let finished = table.finish();
        match status {
            Ok(Status::Success) => evidence.into_iter().chain(strategy).try_for_each(OutputFile::finish)?,
            _ => evidence.into_iter().for_each(OutputFile::keep_partial),
        }
        status.and_then(|status| finished.map(|()| status))
    }

    fn answer_all(
        &self,
        subject: &Subject,
        table: &Table,
        strategy: &mut Option<OutputFile>,
        evidence: &mut Option<OutputFile>,
    ) -> Result<Status, Failure> {
        let mut status = Status::Success;
        subject.for_each(|heading, job| {
            let is_alone = heading.names.len() == 1 && subject.sweep.settings().len() == 1;
            if strategy.is_some() && !is_alone {
                return Err(Failure::Usage("--strategy is for one property, as from --property, and no range".into()));
            }
            let request = Request {
                is_whole: self.all || !self.state.is_empty() || strategy.is_some(),
                states: (!self.all).then_some(&self.state),
                in_floats: self.float,
                wants_strategy: strategy.is_some(),
                certificates: &if evidence.is_some() { Certificates::kept() } else { Certificates::default() },
            };
            let answer = match job.and_then(|job| job.answer(&request)) {
                Ok(answer) => answer,
                Err(failure) if is_alone || failure.ends_the_run() => return Err(failure),
                Err(failure) => {
                    return table.add_failure(heading, &failure).map(|()| status = status.max(failure.report()));
                }
            };
            if let Some(file) = strategy {
                answer.model.strategy_table(&answer.strategy).try_for_each(|line| file.write(&line))?;
            }
            if let Some(file) = evidence {
                file.write(&json_line(&Record::new(heading.name, heading.setting, &request, &answer)))?;
            }
            table.add(heading, &answer, request.certificates.are_complete())
        })?;
        Ok(status)
    }
}
