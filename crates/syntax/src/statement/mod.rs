//! The grammar of statements. This file has `let`, `count`, `logic` and `param`.

mod citation;
mod claim;
mod expectation;
mod hypersequent;
mod range;

use riesz_kernel::number::Rational;
use riesz_kernel::term::{Condition, Parameter, Sign};

use super::code::{Definition, Value};
use super::cursor::Cursor;
use super::error::{Cause, Parsed};
use super::expression::{Compiled, Context, Extent, Locals, compile};
use super::reader::Reader;
use super::scope::Meaning;
use super::token::{Keyword, Kind, Span, Token, Word};

impl Reader {
    pub(super) fn statement(&mut self, cursor: &mut Cursor, line: usize) -> Parsed<()> {
        self.note_constant_names(cursor);
        if self.is_free_word(cursor, Word::Count) && matches!(cursor.ahead(1).kind, Kind::Name | Kind::Function(_)) {
            return self.counts(cursor, line);
        }
        let Kind::Keyword(keyword @ (Keyword::Let | Keyword::Var | Keyword::Logic | Keyword::Param)) = cursor.peek()
        else {
            return self.claim(cursor, line);
        };
        if cursor.ahead(1).kind.is_operator() {
            return Err(cursor.reserved());
        }
        cursor.advance();
        match keyword {
            Keyword::Let => self.definition(cursor, line),
            Keyword::Var => self.range(cursor, line),
            Keyword::Param => self.parameters(cursor, line),
            _ => self.logic(cursor),
        }?;
        cursor.expect(Kind::End, "the end of the statement").map(drop)
    }

    /// Whether the next token is this word, and neither a definition's name nor an operand before `or` and its like.
    fn is_free_word(&self, cursor: &Cursor, word: Word) -> bool {
        let is_defined = |name| matches!(self.scope.meaning(name), Some(Meaning::Term(_) | Meaning::Definition(_)));
        cursor.word(cursor.ahead(0)) == Some(word)
            && !is_defined(cursor.spelling(cursor.ahead(0)))
            && !cursor.word(cursor.ahead(1)).is_some_and(Word::is_infix)
    }

    /// Checks a name that is being declared.
    fn require_new(&mut self, name: &str, span: Span) -> Parsed<()> {
        if !self.statements.is_empty() && self.terms().find_variable(name).is_some() {
            self.declared_late.insert(name.into());
        }
        self.scope.require_new(name, span)
    }

    fn counts(&mut self, cursor: &mut Cursor, line: usize) -> Parsed<()> {
        cursor.advance();
        loop {
            let (name, span) = cursor.new_name()?;
            self.require_new(&name, span)?;
            self.scope.define(&name, Meaning::Term(self.expander.declare_count(&name, span)), line);
            if !cursor.eat(Kind::Comma) {
                return cursor.expect(Kind::End, "`,` or the end of the statement").map(drop);
            }
        }
    }

    /// Reads and expands a term. It has no value if it uses a faulty definition, whose error is already noted.
    pub(super) fn value(&mut self, cursor: &mut Cursor, extent: Extent) -> Parsed<Option<Value>> {
        let compiled = self.compile(cursor, extent)?;
        let value = self.run(&compiled)?.map(|value| self.expander.number(value)).transpose()?;
        value.iter().try_for_each(|&value| self.expander.require_term(value))?;
        Ok(value)
    }

    pub(super) fn compile(&mut self, cursor: &mut Cursor, extent: Extent) -> Parsed<Compiled> {
        compile(cursor, self.context(None), &mut Locals::default(), extent)
    }

    pub(super) fn run(&mut self, compiled: &Compiled) -> Parsed<Option<Value>> {
        compiled.runnable.then(|| self.expander.run(&compiled.code, &self.scope.definitions)).transpose()
    }

    fn context<'a>(&'a mut self, defining: Option<&'a str>) -> Context<'a> {
        Context { terms: &mut self.expander.terms, scope: &self.scope, findings: &mut self.findings, defining }
    }

    fn definition(&mut self, cursor: &mut Cursor, line: usize) -> Parsed<()> {
        let (name, span) = cursor.new_name()?;
        self.require_new(&name, span)?;
        let meaning = self.definition_body(cursor, &name, line);
        self.scope.define(&name, *meaning.as_ref().unwrap_or(&Meaning::Faulty), line);
        meaning.map(drop)
    }

    fn definition_body(&mut self, cursor: &mut Cursor, name: &str, line: usize) -> Parsed<Meaning> {
        let (mut locals, mut arguments) = (Locals::default(), Vec::new());
        if cursor.eat(Kind::Open) {
            while arguments.is_empty() || cursor.eat(Kind::Comma) {
                let (argument, span) = cursor.new_name()?;
                if locals.position(&argument).is_some() {
                    return Err(Cause::DefinedTwice { name: argument.into(), first_line: line }.at(span));
                }
                arguments.push(argument.clone());
                locals.push((argument, span));
            }
            cursor.expect(Kind::Close, "`,` or `)`")?;
        }
        cursor.expect(Kind::Equal, "`=`")?;
        let compiled = compile(cursor, self.context(Some(name)), &mut locals, Extent::Any)?;
        let actions = locals.finish(&mut self.expander.terms, &mut self.findings);
        if !compiled.free_variables.is_empty() {
            self.scope.free_variables.insert(name.into(), compiled.free_variables);
        }
        let has_arguments = !arguments.is_empty();
        self.glossary.iter_mut().for_each(|glossary| glossary.define(name, &arguments, cursor));
        Ok(if !compiled.runnable {
            Meaning::Faulty
        } else if !has_arguments {
            Meaning::Term(self.expander.run(&compiled.code, &self.scope.definitions)?)
        } else {
            self.scope.definitions.push(Definition { actions, sort: compiled.sort, code: compiled.code });
            Meaning::Definition(self.scope.definitions.len() - 1)
        })
    }

    fn logic(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let token = cursor.expect(Kind::Name, "`lukasiewicz` or `riesz`")?;
        self.scope.lukasiewicz = match cursor.name(token).0.to_lowercase().as_str() {
            "lukasiewicz" | "łukasiewicz" => true,
            "riesz" => false,
            _ => return Err(Cause::UnknownLogic(cursor.spelling(token).into()).at(token.span)),
        };
        Ok(())
    }

    fn parameters(&mut self, cursor: &mut Cursor, line: usize) -> Parsed<()> {
        loop {
            let (name, span) = cursor.new_name()?;
            self.require_new(&name, span)?;
            let term = self.expander.scalar_term(Parameter::Named(name.as_ref().into()).into());
            self.scope.define(&name, Meaning::Term(Value { term, depth: 0, is_formula: false, span }), line);
            if !cursor.eat(Kind::Comma) {
                break;
            }
        }
        if cursor.eat(Kind::Keyword(Keyword::Where)) {
            let mut conditions = Vec::new();
            // `and` is a comma here, unless it is the name of a scalar: as a variable it would be refused.
            let is_word =
                |token: &Token| cursor.word(*token).is_some() && self.scope.meaning(cursor.spelling(*token)).is_none();
            let mut tokens = cursor.remaining().to_vec();
            for token in tokens.iter_mut().filter(|token| token.kind == Kind::And || is_word(token)) {
                match cursor.word(*token) {
                    None | Some(Word::And) => token.kind = Kind::Comma,
                    Some(Word::Or | Word::Not | Word::Implies) => token.kind = Kind::Semicolon,
                    _ => {}
                }
            }
            let mut list = cursor.over(&tokens);
            self.condition(&mut list, &mut conditions)?;
            while list.eat(Kind::Comma) {
                self.condition(&mut list, &mut conditions)?;
            }
            list.expect(Kind::End, "`,`, since `where` takes a list of comparisons that all hold")?;
            cursor.skip(tokens.len());
            self.conditions.extend(conditions);
        }
        Ok(())
    }

    fn condition(&mut self, cursor: &mut Cursor, conditions: &mut Vec<Condition>) -> Parsed<()> {
        let mut side = |cursor: &mut Cursor| match self.value(cursor, Extent::Term)? {
            Some(value) if !self.expander.terms.is_scalar(value.term) => Err(Cause::VariableInCondition.at(value.span)),
            Some(value) => Some(self.expander.polynomial(value)?)
                .filter(|it| !it.has_inverse())
                .ok_or_else(|| Cause::DivisionByParameter.at(value.span)),
            None => Ok(Rational::ZERO.into()),
        };
        let (mut left, known) = (side(cursor)?, conditions.len());
        loop {
            let (sign, left_is_larger) = match cursor.peek() {
                Kind::Less => (Sign::Positive, false),
                Kind::AtMost => (Sign::NonNegative, false),
                Kind::Greater => (Sign::Positive, true),
                Kind::AtLeast => (Sign::NonNegative, true),
                Kind::Equal => (Sign::Zero, true),
                Kind::NotEqual => (Sign::NonZero, true),
                _ if conditions.len() > known => return Ok(()),
                _ => return Err(cursor.unexpected("a comparison, such as `<` or `<=`")),
            };
            cursor.advance();
            let right = side(cursor)?;
            conditions
                .push(Condition { polynomial: if left_is_larger { &left - &right } else { &right - &left }, sign });
            left = right;
        }
    }
}
