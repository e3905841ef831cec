//! The verdict that a claim is meant to have: `expect invalid`, or `expect valid`, which is the default.

use std::borrow::Cow;

use crate::cursor::Cursor;
use crate::error::{Cause, Parsed};
use crate::reader::Reader;
use crate::scope::Meaning;
use crate::token::{Kind, Token};

impl Reader {
    /// The tokens of a statement. After `let expect = 2`, `expect invalid` is twice the variable `invalid`.
    pub(crate) fn unless_expect_is_defined<'a>(&self, text: &Cursor, tokens: &'a [Token]) -> Cow<'a, [Token]> {
        let first = tokens.iter().take(2).find(|token| token.kind == Kind::Expectation);
        if !matches!(first.and_then(|&word| self.scope.meaning(&text.name(word).0)), Some(Meaning::Term(_))) {
            return tokens.into();
        }
        let as_name =
            |&token: &Token| if token.kind == Kind::Expectation { Token { kind: Kind::Name, ..token } } else { token };
        tokens.iter().map(as_name).collect()
    }

    /// Reads the expected verdict, if there is one, and says whether it is `invalid`.
    pub(super) fn expects_invalid(&self, cursor: &mut Cursor) -> Parsed<bool> {
        let (first, second) = (cursor.ahead(0), cursor.ahead(1));
        if first.kind != Kind::Expectation {
            let is_attempt = first.kind == Kind::Name
                && cursor.spelling(first).eq_ignore_ascii_case("expect")
                && self.scope.meaning(cursor.spelling(first)).is_none()
                && second.kind == Kind::Name
                && cursor.word(second).is_none();
            return if is_attempt {
                Err(cursor.over(&cursor.remaining()[1..]).expected("`invalid` or `valid`"))
            } else {
                Ok(false)
            };
        }
        cursor.skip(2);
        if cursor.peek() == Kind::End {
            return Err(cursor.expected("a claim on the same line"));
        }
        if let Some(colon) = cursor.remaining().iter().find(|&&token| cursor.spelling(token) == ":") {
            let span = first.span.to(colon.span);
            let instead = "any name first, as in `name: expect invalid x <= 0`";
            return Err(Cause::Spelling { found: cursor.excerpt(span), instead }.at(span));
        }
        Ok(cursor.name(second).0.eq_ignore_ascii_case("invalid"))
    }
}
