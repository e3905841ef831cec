//! What is known of a term without walking it.

use self::flag::*;
use super::{Term, Terms};

/// Which infinities a term may take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Infinities {
    pub above: bool,
    pub below: bool,
    /// Whether it may add opposite infinities, or use one where that has no meaning.
    pub undefined: bool,
}

/// The bits of [`Traits::flags`].
pub(super) mod flag {
    /// Terms such as `0 + 0` and `<>0` are written like their negations.
    pub const SELF_DUAL: u16 = 1;
    pub const PROPOSITION: u16 = 1 << 1;
    pub const VARIABLE: u16 = 1 << 2;
    pub const PARAMETER: u16 = 1 << 3;
    pub const CONDITION: u16 = 1 << 4;
    pub const ACTION: u16 = 1 << 5;
    pub const COUNT: u16 = 1 << 6;
    pub const FIXED_POINT: u16 = 1 << 7;
    pub const OPEN: u16 = 1 << 8;
    /// A variable or an expectation stands outside every `sup`.
    pub const VARIES: u16 = 1 << 9;
    pub const SUP: u16 = 1 << 10;
    pub const INFINITY: u16 = 1 << 11;
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Traits {
    modal_depth: u32,
    flags: u16,
    pub infinities: Infinities,
}

impl Traits {
    pub fn of(flags: u16) -> Self {
        Self::default().with(flags)
    }

    /// Whether any of the flags is set.
    #[inline]
    pub fn has(self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    #[inline]
    pub fn with(self, flags: u16) -> Self {
        Self { flags: self.flags | flags, ..self }
    }

    #[inline]
    pub fn without(self, flags: u16) -> Self {
        Self { flags: self.flags & !flags, ..self }
    }

    /// Those of a sum of two terms.
    #[inline]
    pub fn merged(self, other: Self) -> Self {
        let (either, both) = (self.flags | other.flags, self.flags & other.flags);
        Self {
            modal_depth: self.modal_depth.max(other.modal_depth),
            flags: either & !(SELF_DUAL | PROPOSITION) | both & SELF_DUAL,
            infinities: Infinities::default(),
        }
    }

    /// Those of an `if`.
    pub fn of_choice(guard: Self, then: Self, otherwise: Self) -> Self {
        let of_both = then.flags & otherwise.flags & (SELF_DUAL | PROPOSITION);
        then.merged(otherwise).merged(guard).with(of_both)
    }

    pub fn of_expectation(self) -> Self {
        Self { modal_depth: self.modal_depth + 1, ..self.with(VARIES) }
    }

    pub fn of_recursion(self) -> Self {
        self.with(VARIABLE).without(SELF_DUAL | OPEN)
    }

    pub fn of_proposition(self) -> Self {
        self.with(CONDITION | PROPOSITION).without(SELF_DUAL)
    }
}

impl Terms {
    /// The deepest nesting of `<>` and actions in a term, as it is written.
    pub fn modal_depth(&self, term: Term) -> usize {
        self.traits(term).modal_depth as usize
    }

    /// Whether a term has no variable, `<>` or condition, so that it can serve as a scalar.
    pub fn is_scalar(&self, term: Term) -> bool {
        self.is_about_mass(term) && self.modal_depth(term) == 0
    }

    /// Whether a term is built from numbers and expectations alone, so that it scales with its `1`.
    #[doc(hidden)]
    pub fn is_about_mass(&self, term: Term) -> bool {
        !self.traits(term).has(VARIABLE | CONDITION)
    }

    /// Whether a scalar in the term depends on a parameter.
    pub fn has_parameter(&self, term: Term) -> bool {
        self.traits(term).has(PARAMETER)
    }

    /// Whether a term is a condition, or holds one.
    pub fn has_condition(&self, term: Term) -> bool {
        self.traits(term).has(CONDITION)
    }

    /// Whether a term stands for a [`Proposition`](super::Proposition).
    #[inline]
    pub fn is_proposition(&self, term: Term) -> bool {
        self.traits(term).has(PROPOSITION)
    }

    /// Whether a term has a named action.
    pub fn has_action(&self, term: Term) -> bool {
        self.traits(term).has(ACTION)
    }

    /// Whether a term depends on a count.
    pub fn has_count(&self, term: Term) -> bool {
        self.traits(term).has(COUNT)
    }

    /// Whether a term has an `lfp`, a `gfp`, a `fix` or a `least`.
    pub fn has_fixed_point(&self, term: Term) -> bool {
        self.traits(term).has(FIXED_POINT)
    }

    /// Whether a term has a `sup`.
    pub fn has_sup(&self, term: Term) -> bool {
        self.traits(term).has(SUP)
    }

    /// Whether a term has a `least` or ∞.
    pub fn has_infinity(&self, term: Term) -> bool {
        self.traits(term).has(INFINITY)
    }

    /// Whether a closed term has one value at all states, since each variable and expectation in it is within a `sup`.
    #[doc(hidden)]
    pub fn is_constant(&self, term: Term) -> bool {
        !self.traits(term).has(VARIES)
    }

    /// Whether a term has a count, a fixed point, [their variable](Self::bound), a `sup` or ∞.
    pub fn is_recursive(&self, term: Term) -> bool {
        self.traits(term).has(COUNT | FIXED_POINT | OPEN | SUP | INFINITY)
    }

    /// Whether a term has a [bound variable](Self::bound) that nothing in it binds. Such a term has no value.
    #[inline]
    pub fn is_open(&self, term: Term) -> bool {
        self.traits(term).has(OPEN)
    }
}

#[test]
fn each_flag_has_a_bit_of_its_own() {
    let flags = [
        SELF_DUAL,
        PROPOSITION,
        VARIABLE,
        PARAMETER,
        CONDITION,
        ACTION,
        COUNT,
        FIXED_POINT,
        OPEN,
        VARIES,
        SUP,
        INFINITY,
    ];
    assert!(flags.iter().all(|flag| flag.is_power_of_two()) && flags.is_sorted_by(|a, b| a < b));
}
