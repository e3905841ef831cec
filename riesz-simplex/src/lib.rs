//! The exact simplex of the riesz prover. Use it as `riesz_backends::Exact`: its own interface may change in any release.

#![forbid(unsafe_code)]

mod combine;
mod definitions;
mod holders;
mod row;
mod simplex;
mod tableau;
mod unknown;

#[doc(hidden)]
pub use simplex::Simplex;
pub use unknown::{Side, Unknown};

macro_rules! knob {
    ($name:literal, $default:expr) => {{
        static VALUE: std::sync::LazyLock<i64> =
            std::sync::LazyLock::new(|| std::env::var($name).ok().and_then(|it| it.parse().ok()).unwrap_or($default));
        *VALUE
    }};
}
pub(crate) use knob;
