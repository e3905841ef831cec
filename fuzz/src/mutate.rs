//! Small changes to JSON and to text that mostly leave them readable.

use arbitrary::{Result, Unstructured};
use riesz_core::number::Rational;
use serde_json::Value;

/// Words that can stand for one another in stored proofs.
const SWAPS: [&[&str]; 2] = [
    &["init", "w", "c", "s", "m", "t", "id", "zero", "plus", "times", "join", "meet", "can", "one", "dia"],
    &["var", "covar"],
];

/// Changes one number, word or list somewhere in `value`.
pub fn json(value: &mut Value, u: &mut Unstructured) -> Result<()> {
    match value {
        Value::Object(fields) => {
            let chosen = u.choose_index(fields.len())?;
            fields.values_mut().nth(chosen).map_or(Ok(()), |field| json(field, u))?;
        }
        Value::Array(items) if !items.is_empty() => {
            let (at, other) = (u.choose_index(items.len())?, u.choose_index(items.len())?);
            match u.int_in_range(0..=15)? {
                0 => drop(items.remove(at)),
                1 => items.insert(at, items[other].clone()),
                2 => items.swap(at, other),
                _ => json(&mut items[at], u)?,
            }
        }
        Value::Number(number) => {
            let old = number.as_u64().unwrap_or(0);
            *value =
                (*u.choose(&[old ^ 1, old ^ 2, old ^ 3, old + 1, old.saturating_sub(1), old + 4, 0, u32::MAX.into()])?)
                    .into();
        }
        Value::String(text) => {
            if let Ok(old) = text.parse::<Rational>() {
                let (one, half) = (&Rational::ONE, Rational::new(1, 2));
                *text =
                    u.choose(&[-&old, &old + one, &old - one, &old * &half, &old / &half, Rational::ZERO])?.to_string();
            } else if let Some(words) = SWAPS.iter().find(|words| words.contains(&text.as_str())) {
                *text = (*u.choose(words)?).into();
            }
        }
        _ => {}
    }
    Ok(())
}

/// The text with up to three changes, and often with none.
pub fn damaged(text: String, pieces: &[&str], u: &mut Unstructured) -> Result<String> {
    (0..*u.choose(&[0, 0, 1, 1, 1, 2, 3])?).try_fold(text, |text, _| changed(&text, pieces, u))
}

/// Changes, inserts or cuts off some bytes.
pub fn bytes(bytes: &mut Vec<u8>, u: &mut Unstructured) -> Result<()> {
    let (at, byte) = (u.choose_index(bytes.len())?, u.arbitrary::<u8>()?);
    match u.int_in_range(0..=7)? {
        0 => bytes.truncate(at),
        1 => bytes.insert(at, byte),
        2 => drop(bytes.remove(at)),
        3 | 4 => bytes[at] = byte,
        _ => bytes[at] ^= 1 << (byte % 8),
    }
    Ok(())
}

/// Deletes, repeats or replaces a few characters.
fn changed(text: &str, pieces: &[&str], u: &mut Unstructured) -> Result<String> {
    let mut characters: Vec<char> = text.chars().collect();
    let start = u.int_in_range(0..=characters.len())?;
    let span = start..(start + u.int_in_range(0..=6)?).min(characters.len());
    match u.int_in_range(0..=5)? {
        0 => characters.truncate(start),
        1 => drop(characters.drain(span)),
        2 => drop(characters.splice(start..start, characters[span].to_vec())),
        3 => characters.insert(start, u.arbitrary()?),
        _ => drop(characters.splice(span, u.choose(pieces)?.chars())),
    }
    Ok(characters.into_iter().collect())
}
