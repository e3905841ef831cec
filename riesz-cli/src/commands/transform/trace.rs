//! `riesz transform --trace`.

use std::cell::{Cell, RefCell};

use riesz_core::calculus::format::{Layout, Proof};
use riesz_core::calculus::transform::{Reduction, Tracer};
use riesz_core::kernel::derivation::Checked;

use crate::failure::Failure;
use crate::output::printable;
use crate::show::derivation::{Format, Printer};

/// Reductions are indented down to this depth. A deeper one shows its depth as a number.
const DEEPEST_INDENT: usize = 12;

/// Prints what happens to one proof as it happens, so that a limit leaves the trace so far.
pub struct Trace<'a> {
    /// `None` if no trace is wanted, and once writing has failed.
    printer: RefCell<Option<&'a mut Printer>>,
    failure: Cell<Option<Failure>>,
    layout: Layout,
    name: &'a str,
    has_begun: Cell<bool>,
    reductions: Cell<usize>,
}

impl<'a> Trace<'a> {
    pub fn new(printer: Option<&'a mut Printer>, format: Format, name: &'a str) -> Self {
        let layout = if format == Format::Unicode { Layout::Unicode } else { Layout::Text };
        let (failure, has_begun, reductions) = Default::default();
        Self { printer: printer.into(), failure, layout, name, has_begun, reductions }
    }

    pub fn translation(&self, calculus: &str) {
        self.heading(&format!("translate to {calculus}, rule by rule"));
    }

    /// Runs one theorem. What an earlier theorem has made of the input is shown first.
    pub fn stage<T>(&self, title: &str, input: &Checked, run: impl FnOnce(Tracer<'_>) -> T) -> T {
        if self.printer.borrow().is_none() {
            return run(Tracer::default());
        }
        let mut text = Vec::new();
        if self.has_begun.get() && Proof::Hmr(input.clone()).write(&mut text, self.name, self.layout).is_ok() {
            self.print(|printer| printer.remark(&String::from_utf8_lossy(&text)));
        }
        self.heading(title);
        let result = run(Tracer::new(self.layout, &|reduction| self.reduction(&reduction)));
        if self.reductions.take() == 0 {
            self.print(|printer| printer.extend_remark("no reduction is needed"));
        }
        result
    }

    pub fn finish(self) -> Result<(), Failure> {
        // What follows on standard error must not overtake the trace.
        self.print(|printer| printer.flush());
        self.failure.take().map_or(Ok(()), Err)
    }

    fn heading(&self, title: &str) {
        self.has_begun.set(true);
        self.print(|printer| printer.remark(&format!("{}: {title}", printable(self.name))));
    }

    fn reduction(&self, Reduction { depth, definitions, case, given, wanted, .. }: &Reduction) {
        self.reductions.set(self.reductions.get() + 1);
        let indent = "  ".repeat(DEEPEST_INDENT.min(*depth));
        let level = if *depth > DEEPEST_INDENT { format!("(depth {depth}) ") } else { String::new() };
        let mut lines: Vec<_> = definitions.iter().map(|line| format!("{indent}{line}")).collect();
        lines.push(format!("{indent}- {level}{case}"));
        let words = ["from"].into_iter().chain(std::iter::repeat("and"));
        lines.extend(words.zip(given).map(|(word, hypersequent)| format!("{indent}    {word:4} {hypersequent}")));
        lines.push(format!("{indent}    get  {wanted}"));
        self.print(|printer| printer.extend_remark(&lines.join("\n")));
    }

    fn print(&self, write: impl FnOnce(&mut Printer) -> Result<(), Failure>) {
        let mut printer = self.printer.borrow_mut();
        if let Some(Err(failure)) = printer.as_deref_mut().map(write) {
            self.failure.set(Some(failure));
            *printer = None;
        }
    }
}
