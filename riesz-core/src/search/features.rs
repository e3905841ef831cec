//! What search needs to know about a normalised claim, worked out once.

use crate::kernel::normal::{Meaning, Normal};
use crate::number::{Field, Rational};
use crate::term::form::{Atom, Form, Literal};

#[derive(Debug, Default)]
pub(super) struct Features {
    atoms: Vec<AtomFeatures>,
    /// For each variable with a range: the value in it nearest to 0.
    resting_values: Vec<Rational>,
    /// The atoms up to this one are `1` and each `<a>1`.
    last_mass: u32,
    /// The modal depth of each premise. Premise `i` is given number `i + 1`.
    pub premise_heights: Vec<u32>,
    /// Whether a constant occurs. If none does, a state's mass affects no value.
    pub has_constants: bool,
    pub has_conditions: bool,
    /// Whether a maximum or an `if` occurs.
    pub has_cases: bool,
    pub is_modal: bool,
    /// Whether a condition has `<>` around or inside it, so that states near a limit may not do what the limit does.
    pub is_discontinuous: bool,
}

#[derive(Clone, Debug, Default)]
struct AtomFeatures {
    height: u32,
    has_if: bool,
    drift: f64,
    /// For a variable with a range: how many before it have one.
    range: Option<u32>,
}

impl Features {
    pub fn new<N: Field>(normal: &Normal<N>) -> Self {
        let (claim, atoms) = (normal.claim(), Vec::with_capacity(normal.atom_count()));
        let (has_conditions, is_modal) = (claim.has_propositions(), claim.modal_depth() > 0);
        let mut features = Self { atoms, has_conditions, has_constants: has_conditions, is_modal, ..Self::default() };
        features.last_mass = normal.actions().count() as u32;
        features.extend(normal, 0, 0);
        features
    }

    /// For claims without `<>` that follow one another. Any of them may bring a constant or a condition.
    pub fn of_a_stack() -> Self {
        Self { has_conditions: true, has_constants: true, last_mass: 1, ..Self::default() }
    }

    /// Takes in all of a claim but its first so many atoms and premises.
    pub fn extend<N: Field>(&mut self, normal: &Normal<N>, atoms: usize, premises: usize) {
        let claim = normal.claim();
        self.atoms.truncate(atoms);
        self.premise_heights.truncate(premises);
        for atom in (self.atoms.len() as u32..normal.atom_count() as u32).map(Atom) {
            // Rising, so that ties between variables go by their order; and irregular, so that sums do not tie.
            let drift = f64::from(atom.0) + f64::from(atom.0.wrapping_mul(atom.0).wrapping_mul(0x9e37_79b9)) / 5e9;
            let mut entry = AtomFeatures { drift, ..AtomFeatures::default() };
            match normal.meaning(atom) {
                Some(Meaning::Var(variable)) => {
                    if let Some(range) = claim.range(variable) {
                        (entry.range, self.has_constants) = (Some(self.resting_values.len() as u32), true);
                        self.resting_values.push(range.clamp(Rational::ZERO));
                    }
                }
                Some(Meaning::Max(a, b)) => {
                    entry.height = self.note(normal.form(a)).max(self.note(normal.form(b)));
                    entry.drift = self.drift(normal.form(a)).max(self.drift(normal.form(b)));
                    entry.has_if = self.has_if(normal.form(a)) || self.has_if(normal.form(b));
                    self.has_cases = true;
                }
                Some(Meaning::Dia(..)) if normal.is_mass(atom) => entry.height = 1,
                Some(Meaning::Dia(_, a)) => {
                    entry.height = self.note(normal.form(a)) + 1;
                    self.is_discontinuous |= self.has_if(normal.form(a));
                }
                Some(Meaning::If(guard, a, b)) => {
                    let branches = self.note(normal.form(a)).max(self.note(normal.form(b)));
                    (entry.height, entry.has_if) = (self.note_conditions(normal, &[guard]).max(branches), true);
                    self.has_cases = true;
                }
                Some(Meaning::Any(options)) => entry.height = self.note_conditions(normal, normal.options(options)),
                Some(Meaning::Choice(a, b, c)) => entry.height = self.note_conditions(normal, &[a, b, c]),
                Some(Meaning::One) | None => {}
            }
            self.atoms.push(entry);
        }
        normal.goals().iter().for_each(|&goal| _ = self.note_stated(normal, goal));
        for &given in &normal.givens()[1 + self.premise_heights.len()..=claim.premises().len()] {
            let height = self.note_stated(normal, given);
            self.premise_heights.push(height);
        }
    }

    fn note_stated<N: Field>(&mut self, normal: &Normal<N>, literal: Literal) -> u32 {
        if literal.is_strict() {
            self.note_conditions(normal, &[literal])
        } else {
            self.note(normal.form(literal.form()))
        }
    }

    fn note_conditions<N: Field>(&mut self, normal: &Normal<N>, literals: &[Literal]) -> u32 {
        let height = |literal: &Literal| if self.is_modal { self.form_height(normal.form(literal.form())) } else { 0 };
        let height = literals.iter().map(height).max().unwrap_or(0);
        self.is_discontinuous |= height > 0;
        height
    }

    fn has_if<N: Field>(&self, form: &Form<N>) -> bool {
        self.has_conditions && form.iter().any(|(atom, _)| self.atoms[atom.index()].has_if)
    }

    /// Notes any constant in a form, and gives its height.
    fn note<N: Field>(&mut self, form: &Form<N>) -> u32 {
        self.has_constants |= form.first().is_some_and(|&(atom, _)| atom.0 <= self.last_mass);
        self.form_height(form)
    }

    /// The modal depth of an atom.
    pub fn height(&self, atom: Atom) -> u32 {
        self.atoms[atom.index()].height
    }

    pub fn form_height<N: Field>(&self, form: &Form<N>) -> u32 {
        form.iter().map(|&(atom, _)| self.height(atom)).max().unwrap_or(0)
    }

    /// A form's value at one fixed point in general position. Breaking each tie between sides as that point does nudges all
    /// points the same way, so that only cases with an interior are feasible. Any other choice is merely slower.
    pub fn drift<N: Field>(&self, form: &Form<N>) -> f64 {
        form.iter().map(|(atom, coefficient)| self.atoms[atom.index()].drift * coefficient.to_f64()).sum()
    }

    /// The givens that bound a variable.
    pub fn range_givens(&self, variable: Atom) -> Option<[u32; 2]> {
        let first = 1 + self.premise_heights.len() as u32 + 2 * self.atoms[variable.index()].range?;
        Some([first, first + 1])
    }

    /// The value of a variable at a state of mass 1 that says nothing about it.
    pub fn resting_value(&self, variable: Atom) -> Rational {
        self.atoms[variable.index()].range.map_or(Rational::ZERO, |at| self.resting_values[at as usize].clone())
    }

    pub fn has_premises(&self) -> bool {
        !self.premise_heights.is_empty()
    }

    /// Whether a limit of states must come with [a real state](super::states::State::anchor) from which to approach it.
    pub fn needs_anchors(&self) -> bool {
        self.has_conditions || self.has_constants && self.has_premises()
    }

    pub fn has_modal_premise(&self) -> bool {
        self.is_modal && self.premise_heights.iter().any(|&height| height > 0)
    }
}
