//! What every stored line has, whatever it holds: a header, the digest of its claim, and a checksum.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, DeserializeOwned, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use sha2::{Digest, Sha256};

use super::digest::digest;
use crate::term::Claim;

/// The fields that every stored line has, whatever its format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Header {
    /// What kind of line it is.
    pub format: String,
    /// Which version of that format.
    pub version: u64,
    /// The name of the claim.
    pub name: String,
}

/// The other fields of one format.
pub(crate) trait Contents: Serialize + DeserializeOwned {
    const FORMAT: &str;
    /// Every version from 1 to this one is read.
    const NEWEST_VERSION: u64;

    /// What the checksum covers.
    fn hashed(&self) -> impl Serialize;
}

pub(crate) enum Unreadable {
    Json(serde_json::Error),
    /// The format or the version is another.
    Unknown(Header),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Sealed<B> {
    #[serde(flatten)]
    header: Header,
    claim: String,
    #[serde(flatten)]
    pub body: B,
    /// Soundness does not need it; it catches damage that happens to leave the evidence correct.
    #[serde(skip_serializing_if = "Option::is_none")]
    checksum: Option<String>,
}

impl<B: Contents> Sealed<B> {
    /// `claim` is the claim's digest.
    pub fn new(version: u64, name: &str, claim: String, body: B) -> Self {
        let header = Header { format: B::FORMAT.into(), version, name: name.into() };
        Self { header, claim, checksum: Some(checksum(&body)), body }
    }

    /// Each part is read in a pass of its own. Flattening them would copy the whole line, and lose the place of a fault.
    pub fn from_json(line: &str) -> Result<Self, Unreadable> {
        #[derive(Deserialize)]
        struct Seal {
            claim: String,
            checksum: Option<String>,
        }

        let header: Header = serde_json::from_str(line).map_err(Unreadable::Json)?;
        if header.format != B::FORMAT || !(1..=B::NEWEST_VERSION).contains(&header.version) {
            return Err(Unreadable::Unknown(header));
        }
        let read = || {
            let UniqueKeys = serde_json::from_str(line)?;
            let Seal { claim, checksum } = serde_json::from_str(line)?;
            Ok(Self { header, claim, body: serde_json::from_str(line)?, checksum })
        };
        read().map_err(Unreadable::Json)
    }

    pub fn to_json(&self) -> String {
        unambiguous_json(self)
    }

    pub fn name(&self) -> &str {
        &self.header.name
    }

    pub fn digest(&self) -> &str {
        &self.claim
    }

    pub fn is_for(&self, claim: &Claim) -> bool {
        self.claim == digest(claim)
    }

    pub fn is_intact(&self) -> bool {
        self.checksum.as_ref().is_none_or(|stored| *stored == checksum(&self.body))
    }
}

/// A script's symbol may differ from another only in what reading a text tidies away. Escapes survive that.
pub(crate) fn unambiguous_json(line: &impl Serialize) -> String {
    let json = serde_json::to_string(line).expect("evidence has only strings as keys");
    let is_unseen = |character: char| matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}');
    if json.is_ascii() || unicode_normalization::is_nfc(&json) && !json.contains(is_unseen) {
        return json;
    }
    let escaped = |unit: u16| {
        u8::try_from(unit)
            .ok()
            .filter(u8::is_ascii)
            .map_or_else(|| format!("\\u{unit:04x}"), |byte| char::from(byte).into())
    };
    json.encode_utf16().map(escaped).collect()
}

/// A hash of the evidence as this release would write it, so that reformatting the JSON does no harm.
fn checksum(body: &impl Contents) -> String {
    let mut hasher = std::io::BufWriter::new(Sha256::new());
    serde_json::to_writer(&mut hasher, &body.hashed()).expect("hashing cannot fail");
    format!("{:x}", hasher.into_inner().expect("hashing cannot fail").finalize())
}

/// Any JSON in which no object has a key twice. Programs differ on which of the two counts.
pub(crate) struct UniqueKeys;

#[derive(PartialEq, Eq, Hash, Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'de> Deserialize<'de> for UniqueKeys {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self)
    }
}

macro_rules! accept {
    ($($method:ident($($value:ty)?))*) => {$(
        fn $method<E>(self $(, _: $value)?) -> Result<Self, E> {
            Ok(self)
        }
    )*};
}

impl<'de> Visitor<'de> for UniqueKeys {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    accept! { visit_unit() visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_f64(f64) visit_str(&str) }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        while let Some(Self) = items.next_element()? {}
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self, A::Error> {
        let mut seen = std::collections::HashSet::new();
        while let Some(key) = entries.next_key::<Key>()? {
            if let Some(Key(again)) = seen.replace(key) {
                return Err(de::Error::custom(format_args!("duplicate key `{again}`")));
            }
            let Self = entries.next_value()?;
        }
        Ok(self)
    }
}
