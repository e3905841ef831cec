//! The trusted checkers. They are in the crate [`riesz_kernel`], whose front page says how to read them.
//!
//! That crate cannot see the search, and nothing outside it can build a [`Valid`] or an [`Invalid`].

pub(crate) use riesz_kernel::SAME_RELEASE;
#[doc(hidden)]
pub use riesz_kernel::verdict::Core;
pub use riesz_kernel::verdict::{
    Certificate, Flaw, Invalid, Misuse, Rejection, Valid, check_certificate, check_countermodel, check_system,
    check_system_at,
};
pub(crate) use riesz_kernel::verdict::{argument, certificate, check_normal, check_steps, normal, regions};
pub use riesz_kernel::{derivation, equational};
