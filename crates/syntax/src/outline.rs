//! What each statement declares, and what a name refers to. It looks only at tokens, so it serves a text with errors too.

use std::ops::Range;

use crate::cursor::Cursor;
use crate::layout::for_each_statement;
use crate::lexer::{canonical_name, is_quote, tokenize};
use crate::token::{Function, Keyword, Kind, Token, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Claim,
    Definition,
    Variable,
    Parameter,
    Count,
    Include,
    Logic,
}

/// A statement.
#[derive(Debug)]
pub struct Item {
    pub role: Role,
    pub span: Range<usize>,
    /// The names that it declares, or the file that it includes.
    pub names: Vec<(String, Range<usize>)>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Mention {
    /// An argument, or the variable of a loop or a fixed point, with the place that binds it.
    Local(Range<usize>),
    Name(String),
    Lemma(String),
    File(String),
}

pub fn items(text: &str) -> Vec<Item> {
    let (tokens, mut items) = (tokenize(text), Vec::new());
    let whole = Cursor::new(text, &tokens);
    for_each_statement(&whole, |_, tokens| items.push(item(&whole.over(tokens))));
    items
}

/// The names of the files that a text includes.
pub fn includes(text: &str) -> impl Iterator<Item = String> + use<> {
    items(text).into_iter().filter(|item| item.role == Role::Include).flat_map(|item| item.names).map(|(name, _)| name)
}

fn item(statement: &Cursor) -> Item {
    let (first, second, tokens) = (statement.ahead(0), statement.ahead(1), statement.tokens());
    let role = match (first.kind, statement.word(first)) {
        (Kind::Keyword(Keyword::Let), _) => Role::Definition,
        (Kind::Keyword(Keyword::Var), _) => Role::Variable,
        (Kind::Keyword(Keyword::Param), _) => Role::Parameter,
        (Kind::Keyword(Keyword::Logic), _) => Role::Logic,
        (_, Some(Word::Count)) if !second.kind.is_operator() => Role::Count,
        (_, Some(Word::Include)) if !second.kind.is_operator() => Role::Include,
        _ => Role::Claim,
    };
    let listed = tokens[1..].iter().take_while(|token| matches!(token.kind, Kind::Name | Kind::Comma));
    let names = listed.filter(|token| token.kind == Kind::Name);
    let names = names.map(|&token| (statement.name(token).0.into_owned(), token.span.range()));
    let names = match role {
        Role::Claim if first.kind == Kind::Label => {
            vec![(canonical_name(statement.spelling(first)).into(), first.span.range())]
        }
        Role::Include if second.kind == Kind::Quoted => {
            vec![(statement.spelling(second).trim_matches(is_quote).into(), second.span.range())]
        }
        Role::Definition | Role::Variable | Role::Parameter | Role::Count => names.collect(),
        _ => Vec::new(),
    };
    Item { role, span: statement.rest().range(), names }
}

/// What stands at this offset, or ends there.
pub fn mention_at(text: &str, offset: usize) -> Option<Mention> {
    let (tokens, mut found) = (tokenize(text), None);
    let whole = Cursor::new(text, &tokens);
    for_each_statement(&whole, |_, tokens| {
        let is_word = |token: &Token| matches!(token.kind, Kind::Name | Kind::Quoted);
        let at = tokens.iter().position(|token| token.span.range().contains(&offset));
        let before = || tokens.iter().position(|token| is_word(token) && token.span.range().end == offset);
        if let Some(position) = at.filter(|&at| is_word(&tokens[at])).or_else(before).or(at) {
            found = mention(&whole.over(tokens), position);
        }
    });
    found
}

fn mention(statement: &Cursor, position: usize) -> Option<Mention> {
    let token = statement.tokens()[position];
    if token.kind == Kind::Quoted {
        return Some(Mention::File(statement.spelling(token).trim_matches(is_quote).into()));
    }
    let name = || match binder(statement, position) {
        Some(binder) => Mention::Local(binder.span.range()),
        None => Mention::Name(statement.name(token).0.into()),
    };
    lemma(statement, position).map(Mention::Lemma).or_else(|| (token.kind == Kind::Name).then(name))
}

/// The name of a lemma may be several tokens, as in `by one-step.2`.
fn lemma(statement: &Cursor, position: usize) -> Option<String> {
    let tokens = statement.tokens();
    let is_by = |&at: &usize| statement.word(tokens[at]) == Some(Word::By) && tokens[at - 1].kind.ends_operand();
    let by = (1..position).find(is_by)?;
    let count = |kind| tokens[by..position].iter().filter(|token| token.kind == kind).count();
    let is_part = |&at: &usize| !matches!(tokens[at].kind, Kind::Comma | Kind::Open | Kind::Close);
    let start =
        (by + 1..=position).rev().take_while(is_part).last().filter(|_| count(Kind::Open) == count(Kind::Close))?;
    let end = (position..tokens.len()).take_while(is_part).last()?;
    statement.covered(&tokens[start..=end]).map(|(name, _)| canonical_name(name).into())
}

/// The innermost binder of the name at this position.
fn binder(statement: &Cursor, position: usize) -> Option<Token> {
    let tokens = statement.tokens();
    let wanted = statement.name(tokens[position]).0;
    let is_same = |token: &Token| token.kind == Kind::Name && statement.name(*token).0 == wanted;
    // Each open bracket, with the commas that stand directly in it.
    let mut brackets: Vec<(usize, Vec<usize>)> = Vec::new();
    for (at, token) in tokens[..position].iter().enumerate() {
        match (token.kind, brackets.last_mut()) {
            (Kind::Open, _) => brackets.push((at, Vec::new())),
            (Kind::Close, _) => drop(brackets.pop()),
            (Kind::Comma, Some((_, commas))) => commas.push(at),
            _ => {}
        }
    }
    let bound_by = |(open, commas): &(usize, Vec<usize>)| {
        let head = *tokens.get(open.wrapping_sub(1))?;
        let is_fixed_point = matches!(statement.word(head), Some(Word::Function(Function::Fixed(_))))
            || Function::called(statement.spelling(head)) == Some(Function::Least);
        match (head.kind, &commas[..]) {
            // The start of a loop is outside the scope of its variable.
            (Kind::Function(Function::Iterate), [first, rest @ ..]) if !rest.is_empty() || position == first + 1 => {
                Some(tokens[first + 1])
            }
            _ => is_fixed_point.then(|| tokens[open + 1]),
        }
    };
    let is_definition = tokens[0].kind == Kind::Keyword(Keyword::Let) && position > 1;
    let arguments = tokens.iter().skip(2).take_while(|token| is_definition && token.kind != Kind::Equal);
    brackets.iter().rev().filter_map(bound_by).chain(arguments.copied()).find(is_same)
}
