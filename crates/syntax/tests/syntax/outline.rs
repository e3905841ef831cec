//! What an editor learns of a text.

use riesz_syntax::outline::{Mention, Role, items, mention_at};
use rstest::rstest;

#[test]
fn each_statement_gives_its_names_despite_errors() {
    let text = "var p, q in [0, 1\nlet f(x) = x +* 1\nparam a, b where a < c\ncount n\ninclude \"l.rz\"\na-1: x <=\n y\ncount <= 1";
    let found: Vec<_> = items(text)
        .into_iter()
        .map(|it| (it.role, it.names.into_iter().map(|(name, _)| name).collect::<String>()))
        .collect();
    let roles =
        [Role::Variable, Role::Definition, Role::Parameter, Role::Count, Role::Include, Role::Claim, Role::Claim];
    assert_eq!(
        found,
        Vec::from_iter(roles.into_iter().zip(["pq", "f", "ab", "n", "l.rz", "a-1", ""].map(String::from)))
    );
}

/// `@` marks the cursor.
#[rstest]
#[case("let f(x) = @x + y", Mention::Local(6..7))]
#[case("let f(x) = x + y@", Mention::Name("y".into()))]
#[case("let f(U) = iterate(2, U = @U, <>U)", Mention::Local(6..7))]
#[case("let f(U) = iterate(2, U = U, max(1, <>@U))", Mention::Local(22..23))]
#[case("lfp(U, <>@U) <= U", Mention::Local(4..5))]
#[case("lfp(U, <>U) <= @U", Mention::Name("U".into()))]
#[case("x <= 1 by a(x = y), one@-step.2", Mention::Lemma("one-step.2".into()))]
#[case("x <= 1 by a(x = @y)", Mention::Name("y".into()))]
#[case("include \"l@.rz\"", Mention::File("l.rz".into()))]
fn a_name_refers_to_its_innermost_binder(#[case] marked: &str, #[case] meant: Mention) {
    assert_eq!(mention_at(&marked.replace('@', ""), marked.find('@').unwrap()), Some(meant));
}
