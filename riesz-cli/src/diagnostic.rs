//! An error at a place in a text, shown with its line and a caret.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use riesz_core::syntax::SyntaxError;
use riesz_text::Source;

use crate::terminal::{self, printable};

/// How much of a long line is kept after the start of the fault. The renderer trims what is left to fit.
const LONGEST_TAIL: usize = 200;

#[derive(Debug)]
pub struct Diagnostic {
    message: String,
    file: String,
    line: usize,
    excerpt: String,
    marked: Range<usize>,
}

impl Diagnostic {
    /// For a fault in these bytes of the source, which start on this line.
    pub fn new(source: &Source, line: usize, span: Range<usize>, message: impl ToString) -> Self {
        let boundary = |text: &str, offset: usize| {
            (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
        };
        let (before, after) = source.text.split_at(boundary(&source.text, span.start));
        let before = before.rsplit('\n').next().unwrap_or("");
        let after = after[..boundary(after, LONGEST_TAIL)].split('\n').next().unwrap_or("");
        Self {
            message: printable(&message.to_string()).into(),
            file: printable(&source.name).into(),
            line,
            marked: before.len()..before.len() + boundary(after, span.len()),
            excerpt: format!("{before}{after}"),
        }
    }

    pub fn syntax(source: &Source, error: &SyntaxError) -> Self {
        Self::new(source, error.line, error.span.clone(), &error.cause)
    }

    /// For a fault in the JSON that starts at `offset`, on this line of the source.
    pub fn json(source: &Source, line: usize, offset: usize, error: &serde_json::Error) -> Self {
        let lines_before = error.line().saturating_sub(1);
        let skipped: usize = source.text[offset..].split_inclusive('\n').take(lines_before).map(str::len).sum();
        let at = offset + skipped + error.column().saturating_sub(1);
        let message = riesz_core::json::cause(error);
        let hint = if error.is_eof() { "; the file may have been cut off" } else { "" };
        Self::new(source, line + lines_before, at..at + 1, format_args!("bad JSON: {message}{hint}"))
    }

    /// The number of its line, and the name of a claim that starts there.
    pub fn statement(&self) -> (usize, String) {
        let label = self.excerpt.split_once(':').map(|(label, _)| label.trim());
        let label = label.filter(|label| !label.is_empty() && !label.contains([' ', '#']));
        (self.line, label.map_or_else(|| format!("line {}", self.line), Into::into))
    }

    pub fn message(&self) -> &str {
        &self.message
    }

    pub fn json_object(&self) -> serde_json::Value {
        let column = 1 + self.excerpt[..self.marked.start].chars().count();
        serde_json::json!({"error": self.message, "file": self.file, "line": self.line, "column": column})
    }

    /// Shows it at once, as a warning.
    pub fn warn(&self) {
        let level = if terminal::warnings::count_one() { Level::ERROR } else { Level::WARNING };
        terminal::warnings::keep_if_denied(|| self.json_object());
        terminal::to_stderr(format_args!("{}\n", self.render_as(level)));
    }

    pub fn render(&self) -> String {
        self.render_as(Level::ERROR)
    }

    fn render_as(&self, level: Level) -> String {
        let excerpt = Snippet::source(&self.excerpt).path(&self.file).line_start(self.line);
        let excerpt = excerpt.annotation(AnnotationKind::Primary.span(self.marked.clone()));
        Renderer::styled().render(&[Group::with_title(level.primary_title(&self.message)).element(excerpt)])
    }
}
