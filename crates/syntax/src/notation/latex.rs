//! A user's words in LaTeX.

use std::fmt::Write as _;

const GREEK: [(char, &str); 34] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "varepsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "varphi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

/// Any text, safe in text mode with the standard fonts. A letter that they lack shows its code point.
pub fn escaped_text(text: &str) -> String {
    let mut escaped = String::new();
    for (count, character) in text.chars().enumerate() {
        let greek = GREEK.iter().find(|(letter, _)| *letter == character);
        let _ = match (character, greek) {
            (_, Some((_, name))) => write!(escaped, "\\ensuremath{{\\{name}}}"),
            ('Ð' | 'Þ' | 'ð' | 'þ' | '×' | '÷', _) => write!(escaped, "{{[U+{:04X}]}}", u32::from(character)),
            ('a'..='z' | 'A'..='Z' | '0'..='9' | ' ' | '.' | 'À'..='ÿ' | 'Ł' | 'ł', _) => {
                write!(escaped, "{character}")
            }
            ('-' | '\'' | ',' | '(' | ')' | ':', _) => write!(escaped, "{{{character}}}"),
            ('_', _) => write!(escaped, "\\_"),
            ('!'..='~', _) => write!(escaped, "\\texttt{{\\char{}}}", u32::from(character)),
            _ => write!(escaped, "{{[U+{:04X}]}}", u32::from(character)),
        };
        if count % 64 == 63 {
            escaped.push_str("\\allowbreak%\n{}");
        }
    }
    escaped
}

/// A name, in math mode. Digits after one letter become its index.
pub fn name(name: &str) -> String {
    let digits = name.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
    match name.len() - digits.len() {
        1 if digits.is_empty() => name.into(),
        1 if digits.len() < 20 && digits.bytes().all(|digit| digit.is_ascii_digit()) => {
            format!("{}_{{{digits}}}", &name[..1])
        }
        _ => format!("\\textit{{{}}}", escaped_text(name)),
    }
}
