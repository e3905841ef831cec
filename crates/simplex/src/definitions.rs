//! The rows as they were added, for a tableau that keeps equations only for its columns.

use crate::unknown::Unknown;
use riesz_kernel::number::Field;

/// By unknown: for a row its columns, and for a column its rows.
#[derive(Debug, Default)]
pub(crate) struct Definitions<N> {
    pub terms: Vec<Vec<(Unknown, N)>>,
    /// The same terms in floats, to tell quickly that a row is far from a bound.
    pub floats: Vec<Vec<(Unknown, f64)>>,
    pub users: Vec<Vec<Unknown>>,
    pub bytes: usize,
}

impl<N: Field> Definitions<N> {
    pub fn clear(&mut self) {
        self.terms.clear();
        self.floats.clear();
        self.users.clear();
        self.bytes = 0;
    }

    pub fn grow_to(&mut self, unknowns: usize) {
        self.terms.resize_with(unknowns, Vec::new);
        self.floats.resize_with(unknowns, Vec::new);
        self.users.resize_with(unknowns, Vec::new);
    }

    pub fn add(&mut self, row: Unknown, column: Unknown, coefficient: N) {
        if !coefficient.is_zero() {
            self.bytes += 32 + coefficient.bytes();
            self.floats[row.index()].push((column, estimate(&coefficient)));
            self.terms[row.index()].push((column, coefficient));
            self.users[column.index()].push(row);
        }
    }
}

/// A float within a tiny share of a number; or NaN, if a product of such floats might not be.
#[inline]
pub(crate) fn estimate<N: Field>(number: &N) -> f64 {
    match number.to_i64() {
        Some(word) => word as f64,
        None => number
            .as_rational()
            .map(|it| it.to_f64())
            .filter(|it| (1e-70..1e70).contains(&it.abs()))
            .unwrap_or(f64::NAN),
    }
}
