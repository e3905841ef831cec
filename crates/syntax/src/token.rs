//! Tokens, and every way of spelling them.

use std::cmp::Ordering;
use std::ops::Range;

use riesz_kernel::term::FixedPoint;

/// Byte offsets into a text, which the size limit keeps within 32 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The least span that covers both.
    pub fn to(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    /// A claim's name; the span leaves out the colon.
    Label,
    /// Either word of `expect invalid` or `expect valid`, where a claim starts.
    Expectation,
    Keyword(Keyword),
    Function(Function),
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    /// Raised digits, as in `◇²`.
    Superscript,
    Join,
    Meet,
    /// `<>`, or an action such as `<a>`.
    Dia,
    PositivePart,
    NegativePart,
    Overbar,
    Iff,
    Implies,
    StrongOr,
    StrongAnd,
    Not,
    /// `!`.
    Bang,
    /// `&&`.
    And,
    Infinity,
    /// A file's name in quotes.
    Quoted,
    Bar,
    /// `‖`.
    DoubleBar,
    Open,
    Close,
    OpenSquare,
    CloseSquare,
    Comma,
    Semicolon,
    Turnstile,
    AtMost,
    AtLeast,
    Equal,
    Less,
    Greater,
    NotEqual,
    Entails,
    /// Markup that means nothing, such as `$` or `\left`. The lexer drops it.
    Blank,
    /// A spelling from elsewhere, for which [`advice`] has a replacement.
    Foreign,
    Unknown,
    Newline,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Keyword {
    Let,
    Var,
    In,
    Logic,
    Param,
    Where,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Abs,
    Pos,
    Neg,
    Max,
    Min,
    Sqrt,
    Iterate,
    Clamp,
    Ite,
    Fraction,
    Overline,
    Fixed(FixedPoint),
    Sup,
    Inf,
    Norm,
    Least,
}

impl Function {
    /// The function that a name stands for before a bracket, unless it is defined. Anywhere else it is an ordinary name.
    pub fn called(name: &str) -> Option<Self> {
        look_up(&[("sup", Self::Sup), ("inf", Self::Inf), ("norm", Self::Norm), ("least", Self::Least)], name)
    }
}

/// A word that has a meaning in some places, and is an ordinary name in all others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Word {
    Not,
    And,
    Or,
    Implies,
    If,
    Then,
    Else,
    Include,
    Count,
    By,
    Infinity,
    Function(Function),
}

impl Word {
    /// In any letter case, as the reserved words are.
    pub fn of(name: &str) -> Option<Self> {
        const WORDS: [(&str, Word); 18] = [
            ("not", Word::Not),
            ("and", Word::And),
            ("or", Word::Or),
            ("implies", Word::Implies),
            ("if", Word::If),
            ("then", Word::Then),
            ("else", Word::Else),
            ("include", Word::Include),
            ("count", Word::Count),
            ("by", Word::By),
            ("lfp", Word::Function(Function::Fixed(FixedPoint::Least))),
            ("gfp", Word::Function(Function::Fixed(FixedPoint::Greatest))),
            ("fix", Word::Function(Function::Fixed(FixedPoint::Unique))),
            ("inf", Word::Infinity),
            ("infinity", Word::Infinity),
            ("relu", Word::Function(Function::Pos)),
            ("clamp", Word::Function(Function::Clamp)),
            ("ite", Word::Function(Function::Ite)),
        ];
        look_up(&WORDS, name)
    }

    /// Whether it stands between two operands.
    pub fn is_infix(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Implies | Self::Then | Self::Else)
    }
}

impl Kind {
    /// Whether something must follow, so that a line that ends in this goes on.
    pub fn is_operator(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Plus | Minus | Star | Slash | Caret | Join | Meet | Dia | Iff | Implies | StrongOr | StrongAnd | Not
        ) || matches!(self, Comma | Semicolon | Entails | And)
            || self.is_comparison()
    }

    pub fn is_comparison(self) -> bool {
        matches!(self, Self::AtMost | Self::AtLeast | Self::Equal) || self.is_strict()
    }

    /// Whether this is a comparison that can fail in the limit of cases where it holds.
    pub fn is_strict(self) -> bool {
        matches!(self, Self::Less | Self::Greater | Self::NotEqual)
    }

    /// How the left side stands to the right, for a comparison by order.
    pub fn direction(self) -> Option<Ordering> {
        match self {
            Self::AtMost | Self::Less => Some(Ordering::Less),
            Self::AtLeast | Self::Greater => Some(Ordering::Greater),
            _ => None,
        }
    }

    pub fn is_sign(self) -> bool {
        matches!(self, Self::Plus | Self::Minus)
    }

    /// Whether this starts an operand, and is not a sign, which may also follow one. So may a bar, if it closes.
    pub fn starts_operand(self) -> bool {
        use Kind::*;
        matches!(self, Number | Name | Function(_) | Open | OpenSquare | Dia | Not | Bang | Bar | DoubleBar)
    }

    pub fn ends_operand(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Number | Name | Close | CloseSquare | Bar | DoubleBar | Superscript | PositivePart | NegativePart | Overbar
        )
    }

    /// Whether this can only be the first token of a statement.
    pub fn starts_statement(self) -> bool {
        matches!(self, Self::Label | Self::Keyword(Keyword::Let | Keyword::Var | Keyword::Logic | Keyword::Param))
    }
}

/// Reserved words, which are read in any letter case.
pub(super) fn reserved(word: &str) -> Option<Kind> {
    const WORDS: [(&str, Kind); 13] = [
        ("abs", Kind::Function(Function::Abs)),
        ("max", Kind::Function(Function::Max)),
        ("min", Kind::Function(Function::Min)),
        ("pos", Kind::Function(Function::Pos)),
        ("neg", Kind::Function(Function::Neg)),
        ("sqrt", Kind::Function(Function::Sqrt)),
        ("iterate", Kind::Function(Function::Iterate)),
        ("let", Kind::Keyword(Keyword::Let)),
        ("var", Kind::Keyword(Keyword::Var)),
        ("in", Kind::Keyword(Keyword::In)),
        ("logic", Kind::Keyword(Keyword::Logic)),
        ("param", Kind::Keyword(Keyword::Param)),
        ("where", Kind::Keyword(Keyword::Where)),
    ];
    look_up(&WORDS, word)
}

/// No word is a single letter, as most names are.
#[inline]
fn look_up<T: Copy>(words: &[(&str, T)], name: &str) -> Option<T> {
    let words = if name.len() > 1 { words } else { &[] };
    words.iter().find(|(spelling, _)| spelling.eq_ignore_ascii_case(name)).map(|&(_, meaning)| meaning)
}

/// The symbols of several characters that start with `first`: the rest of each, longest first.
pub(super) fn long_symbols(first: char) -> &'static [(&'static str, Kind)] {
    use Kind::*;
    match first {
        '<' => &[("->", Iff), ("=>", Foreign), ("=", AtMost), (">", Dia)],
        '>' => &[("=", AtLeast)],
        '=' => &[("=>", Entails), (">", Entails), ("=", Equal), ("<", Foreign), ("\u{338}", NotEqual)],
        '!' => &[("=", NotEqual)],
        '-' => &[(">", Implies)],
        '(' => &[("+)", StrongOr)],
        '/' => &[("\\", Meet)],
        '\\' => &[
            ("/", Join),
            ("|", DoubleBar),
            (",", Blank),
            (";", Blank),
            ("!", Blank),
            (" ", Blank),
            ("(", Blank),
            (")", Blank),
            ("&", StrongAnd),
            ("{", Open),
            ("}", Close),
            (":", Blank),
            ("[", Blank),
            ("]", Blank),
        ],
        '^' => &[("{+}", PositivePart), ("{-}", NegativePart), ("+", PositivePart), ("-", NegativePart)],
        '*' => &[("*", Foreign)],
        '&' => &[("&", And)],
        ':' => &[("=", Foreign)],
        _ => &[],
    }
}

/// The typographic dashes that stand for `-`, and so also serve in `->` and `|-`.
pub(super) fn is_minus(character: char) -> bool {
    matches!(character, '-' | '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' | '－')
}

pub(super) fn symbol(character: char) -> Kind {
    use Kind::*;
    match character {
        '+' => Plus,
        '-' => Minus,
        '*' | '·' | '×' | '⋅' | '∙' | '∗' => Star,
        '/' | '÷' | '⁄' | '∕' => Slash,
        '^' => Caret,
        '⊔' | '∨' => Join,
        '⊓' | '∧' => Meet,
        '◇' | '◊' | '♢' | '⋄' => Dia,
        '⁺' => PositivePart,
        '⁻' => NegativePart,
        '\u{304}' | '\u{305}' => Overbar,
        '↔' | '⟷' => Iff,
        '→' | '⟶' => Implies,
        '⊕' => StrongOr,
        '&' | '⊙' | '⊗' => StrongAnd,
        '~' | '¬' => Not,
        '!' => Bang,
        '∞' => Infinity,
        '|' | '∣' => Bar,
        '‖' | '∥' => DoubleBar,
        '(' | '{' => Open,
        ')' | '}' => Close,
        '[' => OpenSquare,
        ']' => CloseSquare,
        ',' => Comma,
        ';' => Semicolon,
        '⊢' => Turnstile,
        '≤' | '⩽' | '≦' => AtMost,
        '≥' | '⩾' | '≧' => AtLeast,
        '=' => Equal,
        '<' => Less,
        '>' => Greater,
        '≠' => NotEqual,
        '⇒' | '⟹' => Entails,
        '∈' => Keyword(self::Keyword::In),
        '$' => Blank,
        '⇔' | '⟺' | '√' | ':' | '%' | '?' | '±' => Foreign,
        _ => Unknown,
    }
}

/// A LaTeX command, without its backslash.
pub(super) fn latex(command: &str) -> Kind {
    use Kind::*;
    match command {
        "sqcup" | "vee" | "lor" => Join,
        "sqcap" | "wedge" | "land" => Meet,
        "Diamond" | "diamond" | "lozenge" | "diamondsuit" => Dia,
        "le" | "leq" | "leqslant" => AtMost,
        "ge" | "geq" | "geqslant" => AtLeast,
        "lt" => Less,
        "gt" => Greater,
        "ne" | "neq" => NotEqual,
        "cdot" | "times" => Star,
        "Rightarrow" | "Longrightarrow" | "implies" => Entails,
        "to" | "rightarrow" => Implies,
        "leftrightarrow" => Iff,
        "oplus" => StrongOr,
        "odot" | "otimes" => StrongAnd,
        "neg" | "lnot" => Not,
        "infty" => Infinity,
        "frac" | "tfrac" | "dfrac" => Function(self::Function::Fraction),
        "bar" | "overline" => Function(self::Function::Overline),
        "bigg" | "Bigg" | "biggl" | "biggr" | "displaystyle" => Blank,
        "vdash" => Turnstile,
        "vert" | "lvert" | "rvert" | "mid" => Bar,
        "Vert" | "lVert" | "rVert" => DoubleBar,
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" | "quad" | "qquad" => Blank,
        "max" | "min" | "sqrt" | "in" => reserved(command).unwrap_or(Foreign),
        _ => Foreign,
    }
}

/// What to write in place of a [`Kind::Foreign`] token.
pub(super) fn advice(spelling: &str) -> &'static str {
    match spelling {
        "<=>" | "⇔" | "⟺" | "\\iff" | "\\Leftrightarrow" => "two claims with `=>`, or `<->` in Łukasiewicz logic",
        "=<" => "`<=`",
        "**" => "`^`",
        "?" => "`if C then a else b`",
        "±" | "\\pm" => "a claim for each sign, or use `|a|`",
        ":=" => "`let name = term`",
        ":" => "a claim's name at the start of its line, in letters, digits, `_`, `-` and `.`",
        "%" => "a fraction such as `5/100`, or `#` to start a comment",
        "√" => "`sqrt(2)`",
        "\\sup" | "\\inf" => "`sup(t)` or `inf(t)` over all states, or `max(a, b)` or `min(a, b)`",
        "\\cup" | "\\bigvee" | "\\bigsqcup" => "`\\/` or `max(a, b)`",
        "\\cap" | "\\bigwedge" | "\\bigsqcap" => "`/\\` or `min(a, b)`",
        _ => "a name in plain letters, or one of `\\/` `/\\` `<>` `<=` `>=` `=>` `*`",
    }
}
