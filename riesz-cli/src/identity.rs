//! Which files this run reads and writes, under whatever names, so that no output takes the place of another file in use.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

pub use riesz_text::identity::{Identity, folder, resolved};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Input,
    Output,
}

static ROLES: LazyLock<Mutex<HashMap<Identity, Role>>> = LazyLock::new(Mutex::default);

impl Role {
    pub fn of(file: &Identity) -> Option<Self> {
        ROLES.lock().unwrap_or_else(PoisonError::into_inner).get(file).copied()
    }

    pub fn assign(self, file: Identity) {
        ROLES.lock().unwrap_or_else(PoisonError::into_inner).entry(file).or_insert(self);
    }
}
