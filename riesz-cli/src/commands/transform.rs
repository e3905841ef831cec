//! `riesz transform`.

mod trace;

use std::path::PathBuf;

use anstyle::Style;
use clap::{Args, ValueEnum};
use riesz_backends::{AnyOracle, polynomial_oracle};
use riesz_core::calculus::format::{Proof, Refusal, rule_named};
use riesz_core::calculus::{Error, Inapplicable, TermIn, derive_again, transform};
use riesz_core::kernel::derivation::{Checked, Rule};
use riesz_core::limits::Budget;
use riesz_core::number::Rational;
use riesz_core::syntax::parse_term;
use riesz_core::term::{Node, Term, Terms};
use riesz_report::check::why_refused;

use self::trace::Trace;
use super::derive::{Dispensable, scaling};
use crate::failure::Failure;
use crate::input::{self, MAX_STORED_BYTES, proofs};
use crate::options::{BackendOption, LimitOptions};
use crate::output::{self, printable};
use crate::show::derivation::{Format, FormatOption, Printer, classify, reason, steps};
use crate::show::headline;
use crate::status::Status;
use crate::watchdog::Task;

#[derive(Debug, Args)]
#[command(after_help = r"The rewritings run in the order listed. With none, a derivation is checked and written again.
The output has the format of the input, unless --format names another. Sizes go to standard error.

Examples:
  riesz transform proof.txt --eliminate can,m,t
  riesz transform proof.txt --eliminate can --trace --format unicode
  riesz derive -e 'x <= |x|' | riesz transform - --to equations
  riesz transform equations.txt --to hmr --format latex
  riesz derive -e 'x <= |x|' | riesz transform - --substitute 'x=<>y' --invert join")]
pub struct Transform {
    /// Files of derivations or equational proofs; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Take only the proof of this name; may be repeated
    #[arg(long, value_name = "NAME")]
    only: Vec<String>,

    /// Put a term in place of a variable; several act at once
    #[arg(long, value_name = "x=TERM", value_parser = replacement)]
    substitute: Vec<(String, OwnTerm)>,

    /// Generalised ID: add a term and its negation to a sequent of the root
    #[arg(long, value_name = "TERM", value_parser = own_term, allow_hyphen_values = true)]
    identity: Option<OwnTerm>,

    /// Generalised T: repeat a sequent of the root, once with each factor
    #[arg(long, value_name = "R,...", value_delimiter = ',', allow_hyphen_values = true)]
    scale: Vec<Rational>,

    /// The converse of --scale
    #[arg(long, value_name = "R,...", value_delimiter = ',', allow_hyphen_values = true)]
    unscale: Vec<Rational>,

    /// Derive each premise of a rule from its conclusion: zero, plus, times, join, meet or dia
    #[arg(long, value_name = "RULE", value_parser = logical_rule)]
    invert: Option<Rule>,

    /// The term that --invert takes apart [default: the first that fits]
    #[arg(long, value_name = "TERM", value_parser = own_term, requires = "invert", allow_hyphen_values = true)]
    term: Option<OwnTerm>,

    /// The sequent of the root to act on, from 1 [default: the first that fits]
    #[arg(long, value_name = "N")]
    sequent: Option<std::num::NonZeroUsize>,

    /// Remove these rules
    #[arg(long, value_name = "RULE,...", value_enum, value_delimiter = ',', ignore_case = true)]
    eliminate: Vec<Dispensable>,

    /// How to remove them
    #[arg(long, value_enum, default_value = "rewriting")]
    by: Method,

    /// The calculus of the output
    #[arg(long, value_enum, ignore_case = true)]
    to: Option<Target>,

    /// Show each reduction on the way: as comments, or on standard error beside JSON and LaTeX
    #[arg(long)]
    trace: bool,

    #[command(flatten)]
    format: FormatOption,

    #[command(flatten)]
    backend: BackendOption,

    #[command(flatten)]
    limits: LimitOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Method {
    /// Rewrite the given derivation, as the paper's proofs do
    Rewriting,
    /// Keep only the root, and derive it afresh
    Search,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Target {
    #[value(alias = "hr")]
    Hmr,
    Ga,
    /// A proof from the axioms that the root's value is at least 0
    #[value(alias = "equational")]
    Equations,
}

/// A term from the command line, with its table.
#[derive(Clone, Debug)]
struct OwnTerm(Box<Terms>, Term);

impl OwnTerm {
    fn get(&self) -> TermIn<'_> {
        (&self.0, self.1)
    }
}

fn own_term(text: &str) -> Result<OwnTerm, String> {
    let mut terms = Box::new(Terms::new());
    let term = parse_term(&mut terms, text).map_err(|error| format!("column {}: {}", error.column, error.cause))?;
    Ok(OwnTerm(terms, term))
}

fn replacement(text: &str) -> Result<(String, OwnTerm), String> {
    let usage = "expected a variable, `=` and a term, as in 'x=y + 1'";
    let (name, term) = text.split_once(":=").or_else(|| text.split_once('=')).ok_or(usage)?;
    let OwnTerm(terms, name) = own_term(name).map_err(|_| usage)?;
    let Node::Var(variable) = terms.node(name) else { return Err(usage.into()) };
    Ok((terms.name(variable).into(), own_term(term)?))
}

fn logical_rule(name: &str) -> Result<Rule, &'static str> {
    let invertible = [Rule::Zero, Rule::Plus, Rule::Times, Rule::Join, Rule::Meet, Rule::Dia];
    rule_named(name)
        .ok()
        .filter(|rule| invertible.contains(rule))
        .ok_or("the invertible rules are zero, plus, times, join, meet and dia")
}

impl Transform {
    pub fn run(&self) -> Result<Status, Failure> {
        self.check_usage()?;
        let oracle = self.backend.oracle()?;
        let (mut documents, mut is_json) = (Vec::new(), true);
        for path in &self.files {
            let source = input::read(path, MAX_STORED_BYTES)?;
            let starts_as_json = source.text.trim_start().starts_with('{');
            if !starts_as_json
                && !riesz_core::calculus::format::starts_like_proofs(&source.text)
                && riesz_core::syntax::parse(&source.text).is_ok_and(|claims| !claims.is_empty())
            {
                return Err(Failure::Usage(format!(
                    "{} holds claims, not proofs; get derivations with `riesz derive`",
                    source.name
                )));
            }
            is_json &= starts_as_json;
            documents.extend(proofs::read(&source)?);
        }
        proofs::select(&mut documents, &self.only)?;
        let limits = self.limits.limits();
        let format = self.format.or(if is_json { Format::Json } else { Format::Text });
        let mut printer = Printer::new(format);
        let mut status = Status::Success;
        let outcome = documents.into_iter().try_for_each(|document| {
            let (name, budget) = (document.name().to_owned(), limits.start());
            let result = match Task::start().run(|| document.clone().check_with(&polynomial_oracle, &budget)) {
                Ok(proof) => {
                    let (before, trace) = (proof.size(), Trace::new(self.trace.then_some(&mut printer), format, &name));
                    let rewritten = Task::start().run(|| self.rewrite(proof, &oracle, &trace, &budget));
                    trace.finish()?;
                    Ok((before, rewritten))
                }
                Err(Refusal::Stopped(stop)) => Ok((0, Err(stop.into()))),
                Err(Refusal::Undecided(doubt)) => Ok((0, Err(doubt.into()))),
                Err(refusal) => Err(refusal),
            };
            let ((word, own_status), reason) = match result {
                Ok((before, Ok(proofs))) => {
                    return proofs.iter().try_for_each(|proof| print(&mut printer, &name, before, proof));
                }
                Ok((_, Err(error))) => (classify(&error).ok_or(Failure::Interrupted)?, reason(&error)),
                Err(open @ Refusal::Open(_)) => {
                    (("open", Status::Unknown), format!("{open}; close them with `riesz derive --complete`"))
                }
                Err(refusal) => (("rejected", Status::Refuted), why_refused(document, &refusal, &budget)),
            };
            status = status.max(own_status);
            output::to_stderr(format_args!(
                "{}  {}",
                headline(Style::new(), word, &printable(&name)),
                printable(&reason)
            ));
            Ok(())
        });
        printer.finish().and(outcome).map(|()| status)
    }

    fn check_usage(&self) -> Result<(), Failure> {
        let is_repeated =
            |(at, (name, _)): (usize, &(String, _))| self.substitute[..at].iter().any(|(other, _)| other == name);
        let acts_on_a_sequent = self.identity.is_some() || !self.scale.is_empty() || !self.unscale.is_empty();
        let mistake = if self.substitute.iter().enumerate().any(is_repeated) {
            "--substitute names a variable twice"
        } else if self.invert == Some(Rule::Dia) && self.term.is_some() {
            "--invert dia acts on every entry at once, so it takes no --term"
        } else if self.sequent.is_some() && !acts_on_a_sequent && self.invert.is_none_or(|rule| rule == Rule::Dia) {
            "--sequent needs --identity, --scale, --unscale, or --invert with a rule other than dia"
        } else {
            return Ok(());
        };
        Err(Failure::Usage(mistake.into()))
    }

    /// Whether the options ask for nothing that must be done in HMR.
    fn only_converts(&self) -> bool {
        self.keeps_root() && self.eliminate.is_empty() && self.by == Method::Rewriting
    }

    fn keeps_root(&self) -> bool {
        let has_lists = !(self.substitute.is_empty() && self.scale.is_empty() && self.unscale.is_empty());
        !has_lists && self.identity.is_none() && self.invert.is_none()
    }

    fn eliminated(&self) -> Vec<Rule> {
        let rule = |rule: &Dispensable| match rule {
            Dispensable::Can => Rule::Can,
            Dispensable::M => Rule::M,
            Dispensable::T => Rule::T,
        };
        self.eliminate.iter().map(rule).collect()
    }

    fn rewrite(
        &self,
        proof: Proof,
        oracle: &AnyOracle,
        trace: &Trace<'_>,
        budget: &Budget,
    ) -> Result<Vec<Proof>, Error> {
        let derivations = match proof {
            Proof::Ga(_) if self.only_converts() && self.to.is_none_or(|to| to == Target::Ga) => {
                return Ok(vec![proof]);
            }
            Proof::Equational(_) if self.only_converts() && self.to == Some(Target::Equations) => {
                return Ok(vec![proof]);
            }
            Proof::Real(ref derivation) => {
                derivation.require_without(&self.eliminated())?;
                let stays =
                    self.keeps_root() && self.by == Method::Rewriting && self.to.is_none_or(|to| to == Target::Hmr);
                return if stays { Ok(vec![proof]) } else { Err(Inapplicable::RealWeights.into()) };
            }
            Proof::Ga(derivation) => {
                trace.translation("HMR");
                vec![transform::from_ga(&derivation, budget)?]
            }
            Proof::Hmr(derivation) => vec![transform::expand_cuts(derivation, budget)?],
            Proof::Equational(proof) => {
                trace.translation("HMR");
                transform::from_equations(&proof, budget)?.into()
            }
            _ => return Err(Error::Internal("a kind of proof that this command does not know".into())),
        };
        let mut results = Vec::new();
        for derivation in derivations {
            for derivation in self.change_root(derivation, trace, budget)? {
                let derivation = self.remove_rules(derivation, oracle, trace, budget)?;
                results.push(match self.to {
                    Some(Target::Ga) => Proof::Ga(
                        trace
                            .stage("translate to GA, rule by rule", &derivation, |it| it.to_ga(&derivation, budget))?,
                    ),
                    Some(Target::Equations) => {
                        Proof::Equational(trace.stage("translate to equations, rule by rule", &derivation, |_| {
                            transform::to_equations(&derivation, budget)
                        })?)
                    }
                    _ => Proof::Hmr(derivation),
                });
            }
        }
        Ok(results)
    }

    fn change_root(&self, mut derivation: Checked, trace: &Trace<'_>, budget: &Budget) -> Result<Vec<Checked>, Error> {
        let chosen = self.sequent.map(|number| number.get() - 1);
        let position = chosen.unwrap_or(0);
        if !self.substitute.is_empty() {
            let replacements: Vec<_> = self.substitute.iter().map(|(name, term)| (name.as_str(), term.get())).collect();
            derivation =
                trace.stage("substitute", &derivation, |it| it.substitute(&derivation, &replacements, budget))?;
        }
        if let Some(term) = &self.identity {
            derivation = trace.stage("add a term and its negation", &derivation, |it| {
                it.add_identity(&derivation, position, term.get(), [&[Rational::ONE]; 2], budget)
            })?;
        }
        if !self.scale.is_empty() {
            derivation =
                trace.stage("scale", &derivation, |it| it.scale(&derivation, position, &self.scale, budget))?;
        }
        if !self.unscale.is_empty() {
            derivation =
                trace.stage("unscale", &derivation, |it| it.unscale(&derivation, position, &self.unscale, budget))?;
        }
        match self.invert {
            Some(rule) => trace.stage("invert", &derivation, |it| {
                it.invert(&derivation, rule, chosen, self.term.as_ref().map(OwnTerm::get), budget)
            }),
            None => Ok(vec![derivation]),
        }
    }

    fn remove_rules(
        &self,
        derivation: Checked,
        oracle: &AnyOracle,
        trace: &Trace<'_>,
        budget: &Budget,
    ) -> Result<Checked, Error> {
        match self.by {
            Method::Search => trace.stage("derive the root afresh", &derivation, |_| {
                derive_again(oracle, &derivation, scaling(&self.eliminate), budget)
            }),
            Method::Rewriting if self.eliminate.is_empty() => Ok(derivation),
            Method::Rewriting => {
                trace.stage("eliminate", &derivation, |it| it.eliminate(&derivation, &self.eliminated(), budget))
            }
        }
    }
}

fn print(printer: &mut Printer, name: &str, before: usize, proof: &Proof) -> Result<(), Failure> {
    output::to_stderr(format_args!("{}: {} before, {} after", printable(name), steps(before), proof.size()));
    printer.proof(name, proof)
}
