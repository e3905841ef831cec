//! Reads constants, formulas and labels, which models and files of properties both have.

use std::ops::Range;

use super::parser::Parser;
use super::scope::{Constant, Placed};
use super::tokens::{Parsed, is_word, unquoted};

/// A formula or a label.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub span: Range<usize>,
    pub body: Placed,
}

impl Parser<'_> {
    pub fn name(&mut self, what: &'static str) -> Parsed<(String, Range<usize>)> {
        let word = self.tokens.peek();
        if !is_word(word) || ["true", "false"].contains(&word) {
            return Err(self.tokens.expected(what));
        }
        Ok((self.tokens.take().into(), self.tokens.span(word)))
    }

    /// What follows the word `const`.
    pub fn constant_declaration(&mut self) -> Parsed<Constant> {
        let kinds = [("int", "int"), ("double", "double"), ("bool", "bool"), ("rate", "double"), ("prob", "double")];
        let has_kind = is_word(self.tokens.ahead(1));
        let kind = kinds.into_iter().find(|(word, _)| has_kind && self.tokens.accept(word)).map(|(_, kind)| kind);
        let (name, span) = self.name("the name of the constant")?;
        let value = self.tokens.accept("=").then(|| self.expression()).transpose()?;
        self.tokens.require(";", if value.is_some() { "`;`" } else { "`=` or `;`" })?;
        Ok(Constant { name, span, kind, value })
    }

    /// What follows the word `formula`.
    pub fn formula_declaration(&mut self) -> Parsed<Definition> {
        let name = self.name("the name of the formula")?;
        self.definition(name)
    }

    /// What follows the word `label`.
    pub fn label_declaration(&mut self) -> Parsed<Definition> {
        let name = unquoted(self.tokens.peek()).filter(|name| !["init", "deadlock"].contains(name));
        let name = name.ok_or_else(|| self.tokens.expected("a name in double quotes, other than init and deadlock"))?;
        let token = self.tokens.take();
        self.definition((name.into(), self.tokens.span(token)))
    }

    fn definition(&mut self, (name, span): (String, Range<usize>)) -> Parsed<Definition> {
        self.tokens.require("=", "`=`")?;
        let body = self.expression()?;
        self.tokens.require(";", "`;`").map(|()| Definition { name, span, body })
    }
}
