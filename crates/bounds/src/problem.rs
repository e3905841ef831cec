//! What all visits to the cases of one claim read.

use std::sync::Arc;

use riesz_kernel::verdict::Draft;
use riesz_kernel::verdict::normal::Normal;
use riesz_kernel::verdict::ranges::{Sheet, Word};

use super::floats::Floats;

pub(super) struct Problem<'n, W: Word> {
    pub normal: &'n Normal,
    pub draft: Arc<Draft<'n, W>>,
    pub floats: Floats,
}

impl<W: Word> Problem<'_, W> {
    pub fn sheet(&self) -> &Sheet<W> {
        self.draft.sheet()
    }
}
