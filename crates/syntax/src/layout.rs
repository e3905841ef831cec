//! Cuts tokens into statements. A line goes on while a bracket is open or it ends in an operator.
//!
//! A bracket that is never closed does not count as open, and a line that can only start a statement always starts one.
//! So one mistake hides no error on a later line.

use super::cursor::Cursor;
use super::token::{Kind, Token, Word};

/// Calls `statement` with the first line and the tokens of each statement; line breaks are left out.
pub(super) fn for_each_statement(text: &Cursor, mut statement: impl FnMut(usize, &[Token])) {
    let tokens = text.tokens();
    let (depth_changes, disjunctions) = depth_changes(tokens);
    let mut words = Words { text, names: None };
    let (mut current, mut depth) = (Vec::<Token>::new(), 0);
    let (mut line, mut first_line) = (1, 1);
    for (index, token) in tokens.iter().enumerate() {
        if token.kind != Kind::Newline {
            if current.is_empty() {
                first_line = line;
            }
            current.push(*token);
            depth += i64::from(depth_changes[index]);
            continue;
        }
        line += 1;
        if let Some(last) = current.last()
            && (must_break(tokens, index)
                || depth == 0
                    && !last.kind.is_operator()
                    && disjunctions.binary_search(&last.span.start).is_err()
                    && !words.continue_line(&current, &tokens[index + 1..]))
        {
            statement(first_line, &current);
            current.clear();
        }
    }
    if !current.is_empty() {
        statement(first_line, &current);
    }
}

/// Tells `or` and its like, which join two lines, from names.
struct Words<'a> {
    text: &'a Cursor<'a>,
    /// The words that the text uses where only a name can stand.
    names: Option<Vec<Word>>,
}

impl Words<'_> {
    fn continue_line(&mut self, line: &[Token], following: &[Token]) -> bool {
        let text = self.text;
        let infix = |token: Token| text.word(token).filter(|word| word.is_infix());
        let starts_operand = |token: &Token| token.kind.starts_operand() || token.kind.is_sign();
        let at_end = match line {
            [.., before, last] if before.kind.ends_operand() && before.span.end < last.span.start => infix(*last),
            _ => None,
        };
        let at_start = match following {
            // `or - x <= 1` may be a claim, but an `else` can only belong to the line before.
            [first, second, ..] if second.kind.is_sign() => {
                infix(*first).filter(|word| matches!(word, Word::Then | Word::Else) && has_if(text, line))
            }
            [first, second, ..] if starts_operand(second) => infix(*first),
            _ => None,
        };
        let ends_text = following.iter().all(|token| token.kind == Kind::Newline);
        !ends_text && at_end.or(at_start).is_some_and(|word| !self.is_name(word))
    }

    fn is_name(&mut self, word: Word) -> bool {
        let (text, tokens) = (self.text, self.text.tokens());
        let kind = |index: usize| tokens.get(index).map_or(Kind::Newline, |token| token.kind);
        let is_operand = |&index: &usize| match kind(index.wrapping_sub(1)) {
            Kind::Newline => !kind(index + 1).starts_operand() && !kind(index + 1).is_sign(),
            before => !before.ends_operand(),
        };
        let find = || {
            let words = (0..tokens.len()).filter(is_operand).filter_map(|index| text.word(tokens[index]));
            words.fold(Vec::new(), |mut found, word| {
                found.extend((!found.contains(&word)).then_some(word));
                found
            })
        };
        self.names.get_or_insert_with(find).contains(&word)
    }
}

/// Whether an `if` stands near the end of the line.
fn has_if(text: &Cursor, line: &[Token]) -> bool {
    line.iter().rev().take(1000).any(|&token| text.word(token) == Some(Word::If))
}

/// Whether a `||` with gaps on both sides starts here.
fn is_double_bar(tokens: &[Token], index: usize) -> bool {
    matches!(tokens.get(index.wrapping_sub(1)..index + 3), Some([before, first, second, after])
        if second.kind == Kind::Bar && first.span.end == second.span.start && before.span.end < first.span.start
            && (second.span.end < after.span.start || after.kind == Kind::Newline))
}

fn must_break(tokens: &[Token], newline: usize) -> bool {
    tokens.get(newline + 1).is_some_and(|next| next.kind.starts_statement())
}

/// For each token: 1 if it opens a bracket that is closed later, -1 if it closes one, and otherwise 0. Then the offsets
/// of the bars that end a `||` after a comparison.
fn depth_changes(tokens: &[Token]) -> (Vec<i8>, Vec<u32>) {
    let (mut disjunctions, mut after_comparison, mut skips_bar) = (Vec::new(), false, false);
    let mut changes = vec![0; tokens.len()];
    let mut open: Vec<usize> = Vec::new();
    let mut after_operand = false;
    for (index, token) in tokens.iter().enumerate() {
        if matches!(token.kind, Kind::Name | Kind::Number) {
            after_operand = true;
            continue;
        }
        let in_bars = token.kind == Kind::Bar && open.last().is_some_and(|&opener| tokens[opener].kind == Kind::Bar);
        let before_turnstile = || tokens.get(index + 1).is_some_and(|next| next.kind == Kind::Turnstile);
        after_comparison = token.kind.is_comparison() || after_comparison && token.kind != Kind::Newline;
        let opener = match token.kind {
            Kind::Bar if std::mem::take(&mut skips_bar) => {
                disjunctions.extend(std::mem::take(&mut after_comparison).then_some(token.span.start));
                after_operand = false;
                continue;
            }
            Kind::Bar if !in_bars && after_operand && is_double_bar(tokens, index) => {
                skips_bar = true;
                continue;
            }
            Kind::Bar if before_turnstile() => None,
            Kind::Bar if in_bars && after_operand => open.pop(),
            Kind::Bar | Kind::Open | Kind::OpenSquare => {
                open.push(index);
                after_operand = false;
                continue;
            }
            Kind::Close | Kind::CloseSquare => {
                std::iter::from_fn(|| open.pop()).find(|&opener| tokens[opener].kind != Kind::Bar)
            }
            Kind::Newline if must_break(tokens, index) => {
                open.clear();
                None
            }
            _ => None,
        };
        if let Some(opener) = opener {
            (changes[opener], changes[index]) = (1, -1);
        }
        after_operand = !token.kind.is_operator()
            && !matches!(token.kind, Kind::Newline | Kind::Label | Kind::Expectation | Kind::Turnstile);
    }
    (changes, disjunctions)
}
