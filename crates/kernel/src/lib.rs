//! All that a verdict of riesz rests on. It holds no search, and no other crate can build a [`Valid`] or an [`Invalid`].
//!
//! # Reading order
//!
//! 1. [`number`]: exact rationals. `field.rs` lets the same checks run over other numbers.
//! 2. [`term`]: terms, conditions and claims.
//! 3. [`model`]: chains, and the value of a term at a state. This is the semantics. `circuit.rs` argues why a
//!    value is the fixed point that it should be; `strategy.rs` only guesses that value.
//! 4. `algebra`: polynomials in the parameters, and their quotients as numbers that note each sign that is read.
//! 5. [`verdict`]: `claim.rs` checks a countermodel by evaluating it. `normalise.rs` writes a claim as the linear forms of `normal.rs`,
//!    `certificate.rs` lists the steps of a proof, and `proof.rs` checks them. `argument/rules.rs` reduces induction,
//!    boundedness and lemmas to such proofs. `ranges` checks the one step that splits and bounds, and `draft.rs` does so while
//!    search finds it. `regions.rs` checks a proof for all values of the parameters. `interval.rs` argues and checks the best
//!    value of a linear one. `stack` keeps the normal form, the checked steps and the values of terms from one claim to the
//!    next, as far as both start with the same premises.
//! 6. [`derivation`] and [`equational`]: the paper's calculi. No verdict on a claim depends on them.
//! 7. `values`: the values that `riesz eval` gives on a model. Nor does a verdict depend on these.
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
//! | `next` | `w >= 0` holds at every successor and no probability is negative, so `<>w >= 0`. `<>` is linear, so it distributes over the sum. Here and below, `<>` may be any one action |
//! | `support` | With `w >= 0` at every successor, `<>w <= 0` leaves only successors where `w = 0`. There `u >= 0` holds, so `<>u >= 0` |
//! | `ranges` | A state at which the goal fails lies in the first case, whose ends are givens or proved. And a split keeps it in one of the new ones. But each case ends with an empty range, or with comparisons that hold in it and whose sum is negative throughout it. `estimate.rs` argues that bound |
//!
//! The facts of a `sum` are at least 0 by the claim (premises and ranges), by the semantics (`1`, `1 - <a>1`, a maximum
//! less one of its sides), or by assumption, in which case the clause holds their negation. A claim is valid once each
//! goal follows from a clause of one literal.
//!
//! # Why cases on parameters are sound
//!
//! A *region* is a list of *guards*, each of which compares a polynomial with 0. The first region is the claim's `where`.
//!
//! | Case | Why the claim holds throughout the region |
//! |---|---|
//! | `split` | Each value makes the polynomial negative, 0 or positive, and each of the three regions has a case |
//! | `empty` | At a value in the region, no listed product of guards would be negative and one would be positive. But they sum to the zero polynomial |
//! | `proof` | It is a certificate whose numbers are quotients of polynomials, checked at one point. Each sign that the check reads, also that of a divisor, is a guard of the region. So at any value in the region the check takes the same path, and accepts |
//!
//! # Why an argument is sound
//!
//! Fix a finite chain, and values of the counts and the parameters, on which the premises and ranges hold. An *argument* grows a list of
//! *facts*: inequalities that hold at every state. It starts with the premises. Each inference names a rule, from which
//! the kernel builds *obligations*. Those are plain claims, whose premises are earlier facts and those that the rule
//! supplies, and each needs a certificate. In them a recursive term or a `sup` is just a variable, within `[0, 1]` for
//! `lfp` and `gfp`, and at least 0 for `least`. `argument/infinite.rs` argues how a term that may be ∞ becomes two real
//! ones. The last obligation is the claim's goals. With parameters, one more shows from no facts that all terms have a
//! meaning: no divisor is 0, no negative scalar meets ∞, and each body keeps its rule.
//!
//! | Rule | Obligations | New facts, and why they hold |
//! |---|---|---|
//! | `unfold` | None | A fixed point equals its body at itself, clamped for `lfp`, `gfp` and `least`, and a `sup` is at least its operand. That is their definition. Repeating one step for several counts does not depend on their order |
//! | `induct` | Some facts about *moving* terms hold at their starts, and if they hold at every state, they do after one step | The facts at the terms themselves. They hold after any number of steps. Iterates over one count all arrive after the same number. Fixed points are the limits of their steps from 0, or from 1 for `gfp`, as a body is continuous and is monotone or contracts. There no moving term may stand in a condition, so both sides of each `<=` are continuous in them, and it passes to the limit. That holds at ∞ too, as no side may subtract a term that can be infinite |
//! | `descend` | As for `induct`, where the one moving term falls by `d` at each step; and the facts keep it at least 0 | `d <= 0`. Where `d > 0`, enough steps would take the moving term below 0 |
//! | `bound` | If some facts fail by at most `m` at every state, they fail by at most `c*m`, for a `c < 1`. If `c` has parameters, that is an obligation too | The facts. The chain is finite and no smaller side may be ∞, so there is a least such constant `m >= 0`, and `m <= c*m` makes it 0. Likewise some constant `M` is above the size of any given terms. A constant `k >= 0` has `<>k <= k`, and multiplying a fact without variables or conditions by `k` puts `k` in place of its `1` |
//! | `attain` | Some facts about the operand `t` of a `sup` hold at every state. Apart from `t` they have only *constants*, which are the same at all states, and `t` is under no expectation | The facts with `sup(t)` for `t`. The chain is finite, so some state has `t = sup(t)`. They hold there, and nothing in them depends on the state any more |
//! | `scale` | Some facts that are linear in `1` and its expectations hold. A constant `k` is at least 0, unless they are equations and it is finite | The facts with `k` for `1`, which multiplies both sides by `k`. A condition needs no obligation: where it holds and a finite `k` is positive, so does its multiple |
//! | `cite` | The premises, ranges and `where` of a lemma, with finite terms for its variables, sums for its counts and scalars for its parameters | Its goals there. The lemma's own proof has been checked, so it holds on this chain with the values of those terms for its variables. A lemma is built before any claim that cites it, so citations have no circle |
//!
//! A moving term, `m` and `M` are variables with names that no claim may use. No fact on the list, no recursive term and
//! no term of an instance may hold one.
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

#[doc(hidden)]
pub mod algebra;
pub mod derivation;
pub mod equational;
mod id_map;
pub mod limits;
pub mod model;
pub mod number;
pub mod term;
#[doc(hidden)]
pub mod values;
pub mod verdict;
#[doc(hidden)]
pub mod work;

#[doc(hidden)]
pub use id_map::IdMap;

/// A set that numbers its members in order of insertion.
#[doc(hidden)]
pub type Interner<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;

/// Why a `match` in our other crates, which names every variant of a growing enum, never reaches its last arm.
#[doc(hidden)]
pub const SAME_RELEASE: &str = "the crates of riesz are built against one exact release of the kernel";
