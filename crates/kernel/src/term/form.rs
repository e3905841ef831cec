//! Linear forms over numbered atoms, and tables of them.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::IdMap;
use crate::number::{Field, Rational};

/// Something that a form treats as a plain unknown: 1, a variable, a maximum or an expectation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Atom(pub u32);

impl Atom {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Atoms with coefficients. A tidy form has its atoms in increasing order, and no coefficient 0.
pub type Form<N = Rational> = [(Atom, N)];
pub type FormBuf<N = Rational> = Vec<(Atom, N)>;

/// Sorts a form, and merges the coefficients of equal atoms.
pub fn tidy<N: Field>(form: &mut FormBuf<N>) {
    form.sort_unstable_by_key(|&(atom, _)| atom);
    form.dedup_by(|(atom, coefficient), (kept, sum)| {
        let same = atom == kept;
        if same {
            *sum += &*coefficient;
        }
        same
    });
    form.retain(|(_, coefficient)| !coefficient.is_zero());
}

/// Appends `factor * form`, without tidying.
pub fn append_scaled<N: Field>(sum: &mut FormBuf<N>, factor: &N, form: &Form<N>) {
    sum.extend(form.iter().map(|(atom, coefficient)| (*atom, factor.times(coefficient))));
}

/// About how many bytes a form occupies.
pub fn form_bytes<N: Field>(form: &Form<N>) -> usize {
    form.iter().map(|(_, coefficient)| 8 + coefficient.bytes()).sum::<usize>() + 16
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FormId(pub u32);

/// Forms stored end to end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FormList<N = Rational> {
    entries: FormBuf<N>,
    ends: Vec<usize>,
}

#[allow(clippy::len_without_is_empty, reason = "it is a count of ids")]
impl<N: Field> FormList<N> {
    pub fn with_capacity(forms: usize) -> Self {
        Self { entries: Vec::with_capacity(2 * forms), ends: Vec::with_capacity(forms) }
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn push(&mut self, form: &Form<N>) -> FormId {
        self.entries.extend_from_slice(form);
        self.ends.push(self.entries.len());
        FormId(self.ends.len() as u32 - 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Form<N>> {
        (0..self.len() as u32).map(|id| &self[FormId(id)])
    }
}

impl<N> std::ops::Index<FormId> for FormList<N> {
    type Output = Form<N>;

    #[inline]
    fn index(&self, FormId(id): FormId) -> &Form<N> {
        let start = id.checked_sub(1).map_or(0, |previous| self.ends[previous as usize]);
        &self.entries[start..self.ends[id as usize]]
    }
}

impl Serialize for FormList {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<'de> Deserialize<'de> for FormList {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut list = Self::default();
        for form in Vec::<FormBuf>::deserialize(deserializer)? {
            list.push(&form);
        }
        Ok(list)
    }
}

/// Tidy forms, each stored once.
#[derive(Debug, Default)]
pub struct FormTable<N = Rational> {
    list: FormList<N>,
    ids: HashTable<(FormId, u32)>,
    /// Half of all forms are just an atom, and those need no hashing.
    atoms: IdMap<Option<FormId>>,
}

#[allow(clippy::len_without_is_empty, reason = "it is a count of ids")]
impl<N: Field> FormTable<N> {
    pub fn with_capacity(forms: usize) -> Self {
        Self {
            list: FormList::with_capacity(forms),
            ids: HashTable::with_capacity(forms.min(1024)),
            atoms: IdMap::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn clear(&mut self) {
        self.list.entries.clear();
        self.list.ends.clear();
        self.ids.clear();
        self.atoms.clear();
    }

    pub fn intern(&mut self, form: &Form<N>) -> FormId {
        if let [(atom, coefficient)] = form
            && coefficient.is_one()
        {
            return *self.atoms.at(atom.index()).get_or_insert_with(|| self.list.push(form));
        }
        let hash = FxBuildHasher.hash_one(form) as u32;
        let is_it = |&(id, known): &(FormId, u32)| known == hash && self.list[id] == *form;
        let entry = self.ids.entry(spread(hash), is_it, |&(_, hash)| spread(hash));
        entry.or_insert_with(|| (self.list.push(form), hash)).get().0
    }

    /// Forgets all but the first `count` forms.
    pub fn truncate(&mut self, count: usize) {
        for id in (count..self.len()).map(|id| FormId(id as u32)) {
            match &self.list[id] {
                [(atom, coefficient)] if coefficient.is_one() => *self.atoms.at(atom.index()) = None,
                form => {
                    let hash = spread(FxBuildHasher.hash_one(form) as u32);
                    self.ids.find_entry(hash, |&(known, _)| known == id).expect("each form is listed").remove();
                }
            }
        }
        self.list.ends.truncate(count);
        self.list.entries.truncate(self.list.ends.last().copied().unwrap_or(0));
    }
}

/// Half of the hash is kept with each entry, so that growing the table need not read the forms again.
pub(super) fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl<N> std::ops::Index<FormId> for FormTable<N> {
    type Output = Form<N>;

    #[inline]
    fn index(&self, id: FormId) -> &Form<N> {
        &self.list[id]
    }
}

/// A comparison of form number `n / 4` with 0. By `n % 4` it is `>=`, `<`, `<=` or `>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Literal(pub u32);

impl Literal {
    /// `form >= 0`, or with `flipped` `-form >= 0`; `strict` makes either strict.
    #[inline]
    pub fn new(form: FormId, flipped: bool, strict: bool) -> Self {
        Self(form.0 * 4 + 2 * u32::from(flipped != strict) + u32::from(strict))
    }

    #[inline]
    pub fn form(self) -> FormId {
        FormId(self.0 / 4)
    }

    #[inline]
    pub fn is_strict(self) -> bool {
        self.0 & 1 == 1
    }

    /// Whether it is the form's negation that is at least, or above, 0.
    #[inline]
    pub fn is_flipped(self) -> bool {
        matches!(self.0 % 4, 1 | 2)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl std::ops::Not for Literal {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}
