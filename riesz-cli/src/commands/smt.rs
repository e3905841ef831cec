//! `riesz smt`.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::{Duration, Instant};

use clap::Args;
use riesz_core::evidence::Record;
use riesz_core::limits::MAX_SOURCE_BYTES;
use riesz_core::{Reason, Statistics, Verdict};
use riesz_formats::smtlib::{Reply, Response, Runner};
use serde::Serialize;

use crate::failure::Failure;
use crate::input::Source;
use crate::interrupt;
use crate::options::{BackendOption, LimitOptions};
use crate::output::{self, OutputFile, Results};
use crate::show::{self, statistics};
use crate::status::Status;

#[derive(Debug, Args)]
#[command(after_help = "Examples:
  riesz smt problem.smt2
  riesz smt problem.smt2 --evidence problem.jsonl && riesz check problem.smt2 problem.jsonl
  echo '(declare-const x Real) (assert (< 0 x 1)) (check-sat) (get-model)' | riesz smt")]
pub struct Smt {
    /// A script in the logic QF_LRA or QF_RDL; - is standard input, where each command is answered as it arrives
    #[arg(value_name = "FILE", default_value = "-")]
    file: PathBuf,

    /// One JSON object for each response
    #[arg(long)]
    json: bool,

    /// Store the evidence for each `check-sat`, for `riesz check`
    #[arg(long, value_name = "OUT.jsonl")]
    evidence: Option<PathBuf>,

    #[command(flatten)]
    backend: BackendOption,

    #[command(flatten)]
    limits: LimitOptions,

    /// Count the work done: in total on standard error, and for each `check-sat` in JSON
    #[arg(long)]
    stats: bool,
}

#[derive(Default, Serialize)]
struct Json<'a> {
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    response: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<statistics::Json>,
}

impl Smt {
    pub fn run(&self) -> Result<Status, Failure> {
        let (oracle, is_piped) = (self.backend.oracle()?, self.file == Path::new("-"));
        let inputs = std::slice::from_ref(&self.file);
        let mut evidence = self.evidence.as_ref().map(|path| OutputFile::create(path, inputs)).transpose()?;
        let (input, start) = (self.input(is_piped)?, Instant::now());
        let mut runner = Runner::new(input, oracle, self.limits.limits());
        let (results, mut status, mut total) = (Results::new(), Status::Success, Statistics::default());
        while let Some(response) = runner.next().filter(|_| !interrupt::is_raised()) {
            if let Reply::Answer { query, verdict: Some(verdict), .. } = &response.reply {
                total += runner.statistics();
                if let (Some(file), Some(claim)) = (&mut evidence, &query.claim)
                    && let Some(record) = Record::new(&query.name, claim, verdict)
                {
                    file.write(&(record.to_json() + "\n"))?;
                }
            }
            status = status.max(self.write(&response, runner.statistics(), &results)?);
            if is_piped {
                results.finish()?;
            }
        }
        results.finish()?;
        if interrupt::is_raised() {
            evidence.into_iter().for_each(OutputFile::keep_partial);
            return Err(Failure::Interrupted);
        }
        evidence.map_or(Ok(()), OutputFile::finish)?;
        if self.stats {
            output::to_stderr(statistics::summary(self.backend.backend, total, start.elapsed()).trim_end());
        }
        // Freeing a large problem piece by piece takes a tenth of a short run.
        std::mem::forget(runner);
        Ok(status)
    }

    fn input(&self, is_piped: bool) -> Result<Box<dyn BufRead>, Failure> {
        if is_piped && starts_as_text()? {
            return Ok(Box::new(BufReader::with_capacity(1 << 16, Pipe::open()?)));
        }
        Ok(Box::new(Cursor::new(Source::read(&self.file, MAX_SOURCE_BYTES as u64)?.text)))
    }

    fn write(&self, response: &Response, work: Statistics, results: &Results) -> Result<Status, Failure> {
        let mut json = Json { line: response.line, response: response.to_string(), ..Json::default() };
        let (status, reason) = match &response.reply {
            Reply::Answer { query, verdict, .. } => {
                json.name = Some(&query.name);
                json.stats = verdict.as_ref().filter(|_| self.stats).map(|_| work.into());
                match verdict.as_deref() {
                    Some(Verdict::Unknown(fault @ Reason::Fault(_))) => (Status::Fault, Some(fault.to_string())),
                    Some(Verdict::Unknown(reason)) => (Status::Unknown, Some(reason.to_string())),
                    Some(_) => (Status::Success, None),
                    None => (Status::Unknown, Some("an earlier command failed".into())),
                }
            }
            Reply::Error(error) => (Status::BadInput, Some(error.problem.to_string())),
            _ => (Status::Success, None),
        };
        if let Some(reason) = reason.as_ref().filter(|_| !self.json && json.name.is_some()) {
            output::note(format_args!("the answer on line {} is unknown: {reason}", json.line));
        }
        results.write(&if self.json { show::json_line(&Json { reason, ..json }) } else { json.response + "\n" })?;
        Ok(status)
    }
}

fn unreadable(cause: io::Error) -> Failure {
    Failure::Read { name: "standard input".into(), cause }
}

/// Whether standard input can be read as it comes. One that is compressed, or in UTF-16, must be decoded whole.
fn starts_as_text() -> Result<bool, Failure> {
    let mut stdin = io::stdin().lock();
    Ok(!matches!(stdin.fill_buf().map_err(unreadable)?, [0x1F | 0xFD..=0xFF | 0, ..] | [_, 0, ..]))
}

/// Standard input, read on a thread of its own so that Ctrl-C can end the wait for a command.
struct Pipe {
    chunks: Receiver<io::Result<Vec<u8>>>,
    chunk: Cursor<Vec<u8>>,
}

impl Pipe {
    fn open() -> Result<Self, Failure> {
        let (sender, chunks) = sync_channel(4);
        let pump = move || {
            let mut stdin = io::stdin().lock();
            loop {
                let chunk = stdin.fill_buf().map(<[u8]>::to_vec);
                let length = chunk.as_ref().map_or(0, Vec::len);
                stdin.consume(length);
                if sender.send(chunk).is_err() || length == 0 {
                    break;
                }
            }
        };
        std::thread::Builder::new().spawn(pump).map_err(unreadable)?;
        Ok(Self { chunks, chunk: Cursor::default() })
    }
}

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.chunk.fill_buf()?.is_empty() && !interrupt::is_raised() {
            match self.chunks.recv_timeout(Duration::from_millis(100)) {
                Ok(chunk) => self.chunk = Cursor::new(chunk?),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        self.chunk.read(buffer)
    }
}
