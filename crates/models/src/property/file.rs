//! A file of properties, with its constants, formulas and labels. A fault in one property leaves the others standing.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::formula::{Expression, Instruction, visit};
use super::parser::Parser;
use super::scope::{Placed, Renaming, Scope};
use super::tokens::{Parsed, PropertyCause, PropertyError, Tokens, is_number, is_word, unquoted};
use super::value::Value;

pub struct Statement {
    pub name: Option<String>,
    /// Without its name.
    pub span: Range<usize>,
    pub expression: Parsed<Expression>,
}

fn is_declaration(first: &str, second: &str) -> bool {
    ["const", "formula", "label"].contains(&first) && (is_word(second) || unquoted(second).is_some())
}

/// A statement ends with `;`. As in PRISM, a property may also end with its line.
fn split<'a>(tokens: &Tokens<'a>) -> Vec<Tokens<'a>> {
    let (all, mut statements, mut start, mut depth) = (tokens.all(), Vec::new(), 0, 0i64);
    for (position, pair) in all.windows(2).enumerate() {
        let (token, next) = (pair[0], pair[1]);
        depth += i64::from(["(", "[", "{"].contains(&token)) - i64::from([")", "]", "}"].contains(&token));
        let is_operand = |token| is_word(token) || is_number(token) || unquoted(token).is_some();
        let is_break = depth == 0
            && (is_operand(token) || [")", "]"].contains(&token))
            && (is_operand(next) || next == "!" || next == "(" && !is_word(token))
            && tokens.has_line_break_between(token, next)
            && !is_declaration(all[start], all[start + 1]);
        if token == ";" || next.is_empty() || is_break {
            statements.extend((all[start] != ";").then(|| tokens.part(start..position + 1)));
            (start, depth) = (position + 1, 0);
        }
    }
    statements
}

/// `given` has the values of open constants. One that the text uses needs no declaration.
pub fn read(text: &str, mut scope: Scope, given: &[(String, Value)]) -> Parsed<Vec<Statement>> {
    let tokens = Tokens::new(text);
    let (declarations, properties): (Vec<_>, Vec<_>) =
        split(&tokens).into_iter().partition(|it| is_declaration(it.peek(), it.ahead(1)));
    let (constants, definitions): (Vec<_>, Vec<_>) = declarations.into_iter().partition(|it| it.peek() == "const");
    let constant = |mut tokens: Tokens| {
        tokens.take();
        Parser::new(tokens, Some(&scope)).constant_declaration()
    };
    let constants = constants.into_iter().map(constant).collect::<Parsed<Vec<_>>>()?;
    for (name, value) in given {
        if !scope.has_name(name) && constants.iter().all(|constant| constant.name != *name) {
            scope.set(name, value.clone());
        }
    }
    scope.declare(&constants, given)?;
    definitions.into_iter().try_for_each(|tokens| define(tokens, &mut scope))?;

    let (mut statements, mut broken, is_alone) = (Vec::new(), FxHashMap::default(), properties.len() == 1);
    for mut tokens in properties {
        let name = unquoted(tokens.peek()).filter(|_| tokens.ahead(1) == ":").map(|name| (name, tokens.take()));
        tokens.next += usize::from(name.is_some());
        let (span, expression) = (tokens.rest(), property(Parser::new(tokens.clone(), Some(&scope))));
        if let Some((name, token)) = name {
            // A label of the same name wins.
            let is_free = !is_alone && !scope.labels.contains_key(name) && !scope.stored_labels.contains(name);
            if broken.insert(name, is_free && expression.is_err()).is_some() {
                return Err(tokens.fault(token, PropertyCause::Repeated(name.into())));
            } else if let (Ok(Placed { code, .. }), true) = (&expression, is_free) {
                scope.labels.insert(name.into(), code.clone());
            }
        }
        statements.push((name.map(|(name, _)| name), span, expression));
    }
    let expand = |Placed { code, span }| {
        let fault = |cause| PropertyError { cause, span: span.clone() };
        let (code, mut lacking) = (scope.expand(&code, &Renaming::default()).map_err(fault)?, None);
        visit(&code, &mut |instruction| match instruction {
            Instruction::Label(name) if broken.get(&**name) == Some(&true) => lacking = Some(name.clone()),
            _ => {}
        });
        lacking.map_or(Ok(code), |name| Err(fault(PropertyCause::Unanswered(name))))
    };
    let statement = |(name, span, placed): (Option<&str>, _, Parsed<Placed>)| Statement {
        name: name.map(Into::into),
        span,
        expression: placed.and_then(expand),
    };
    Ok(statements.into_iter().map(statement).collect())
}

fn define(mut tokens: Tokens, scope: &mut Scope) -> Parsed<()> {
    let is_label = tokens.take() == "label";
    let mut parser = Parser::new(tokens, Some(scope));
    let it = if is_label { parser.label_declaration()? } else { parser.formula_declaration()? };
    if if is_label {
        scope.labels.contains_key(&it.name) || scope.stored_labels.contains(&it.name)
    } else {
        scope.has_name(&it.name)
    } {
        return Err(PropertyError { cause: PropertyCause::Repeated(it.name), span: it.span });
    }
    (if is_label { &mut scope.labels } else { &mut scope.formulas }).insert(it.name, it.body.code);
    Ok(())
}

fn property(mut parser: Parser) -> Parsed<Placed> {
    let expression = parser.expression()?;
    parser.tokens.accept(";");
    parser.tokens.require("", "the end of the property").map(|()| expression)
}
