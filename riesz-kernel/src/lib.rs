//! All that a verdict of riesz rests on. It holds no search, and no other crate can build a [`Valid`] or an [`Invalid`].
//!
//! # Reading order
//!
//! 1. [`number`]: exact rationals.
//! 2. [`term`]: terms, conditions and claims.
//! 3. [`model`]: chains, and the value of a term at a state. This is the semantics.
//! 4. [`verdict`]: `claim.rs` checks a countermodel by evaluating it. `normal.rs` writes a claim as linear forms,
//!    `certificate.rs` lists the steps of a proof, and `proof.rs` checks them.
//! 5. [`derivation`] and [`equational`]: the paper's calculi. No verdict on a claim depends on them.
//!
//! [`limits`] can only end a check early, which is never an acceptance.
//!
//! # Why a certificate is sound
//!
//! Fix a chain on which the premises and ranges hold at every state. Each *atom* is a term, and so has a value at each
//! state; so has each linear *form* over atoms. A *literal* compares a form with 0. Every step derives a *clause*:
//! literals of which at least one is true at each state.
//!
//! | Step | Why its clause holds |
//! |---|---|
//! | `sum` | Were all its literals false, each fact would be at least 0 and one above 0. Their weighted sum would then be positive, but it is the zero form |
//! | `cases` | At any state a maximum equals one of its sides, and the `sum` for that side applies |
//! | `branch` | The clause says that the condition of an `if` may go the other way. Where it does not, the `if` equals this branch, and the `sum` applies |
//! | `define` | It is a row of the truth table of `or`, or of an `if` between conditions |
//! | `chain` | Were all its literals false, earlier clauses would force literal after literal, until one of those clauses was false |
//! | `next` | `w >= 0` holds at every successor and no probability is negative, so `<>w >= 0`. `<>` is linear, so it distributes over the sum |
//! | `support` | With `w >= 0` at every successor, `<>w <= 0` leaves only successors where `w = 0`. There `u >= 0` holds, so `<>u >= 0` |
//!
//! The facts of a `sum` are at least 0 by the claim (premises and ranges), by the semantics (`1`, `1 - <>1`, a maximum
//! less one of its sides), or by assumption, in which case the clause holds their negation. A claim is valid once each
//! goal follows from a clause of one literal.
//!
//! # Why a derivation is sound
//!
//! Each step must be an instance of a rule of HR, HMR or GA, and each equation an instance of an axiom or a rule of
//! equational logic. Lucas and Mio (LMCS 18(1:32), 2022) prove those rules sound.
//!
//! # Hidden items
//!
//! Items that this documentation hides serve the other crates of riesz, and may change in any release. They can state
//! claims and evidence, but cannot make the kernel accept either.
//!
//! [`Valid`]: verdict::Valid
//! [`Invalid`]: verdict::Invalid

#![forbid(unsafe_code)]

pub mod derivation;
pub mod equational;
pub mod limits;
pub mod model;
pub mod number;
pub mod term;
pub mod verdict;

/// A set that numbers its members in order of insertion.
#[doc(hidden)]
pub type Interner<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;
