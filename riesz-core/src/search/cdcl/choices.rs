//! The clauses that leave a choice. A variable is worth a decision only while one of them waits for it.

use super::store::Lit;

const NONE: u32 = u32::MAX;

/// Where the parent is true, or there is none, one of the options must be.
#[derive(Clone, Copy, Debug)]
struct Choice {
    parent: Option<Lit>,
    start: u32,
    end: u32,
    /// The last choice before this with the same parent.
    sibling: u32,
}

#[derive(Debug, Default)]
pub(super) struct Choices {
    choices: Vec<Choice>,
    options: Vec<Lit>,
    /// For each option: its choice, and the last option before it with the same variable.
    links: Vec<(u32, u32)>,
    /// The last option of each variable, and the last choice of each parent.
    by_var: Vec<u32>,
    by_parent: Vec<u32>,
}

impl Choices {
    pub fn clear(&mut self) {
        self.choices.clear();
        self.options.clear();
        self.links.clear();
        self.by_var.clear();
        self.by_parent.clear();
    }

    pub fn add_var(&mut self) {
        self.by_var.push(NONE);
        self.by_parent.extend([NONE; 2]);
    }

    pub fn add(&mut self, parent: Option<Lit>, options: &[Lit]) {
        let (number, start) = (self.choices.len() as u32, self.options.len() as u32);
        for (at, option) in (start..).zip(options) {
            self.links.push((number, std::mem::replace(&mut self.by_var[option.var()], at)));
        }
        self.options.extend_from_slice(options);
        let sibling = parent.map_or(NONE, |parent| std::mem::replace(&mut self.by_parent[parent.index()], number));
        self.choices.push(Choice { parent, start, end: self.options.len() as u32, sibling });
    }

    /// The options of a choice, unless one of them is true.
    #[inline]
    fn unmade(&self, choice: &Choice, values: &[i8]) -> Option<&[Lit]> {
        let options = &self.options[choice.start as usize..choice.end as usize];
        options.iter().all(|option| values[option.index()] <= 0).then_some(options)
    }

    /// Visits the open options of the choices that a true literal has yet to make.
    #[inline]
    pub fn for_each_option(&self, parent: Lit, values: &[i8], mut visit: impl FnMut(Lit)) {
        let mut number = self.by_parent[parent.index()];
        while let Some(choice) = self.choices.get(number as usize) {
            self.unmade(choice, values)
                .into_iter()
                .flatten()
                .filter(|option| values[option.index()] == 0)
                .for_each(|&option| visit(option));
            number = choice.sibling;
        }
    }

    /// Whether a variable is an option of a choice that is still to be made.
    #[inline]
    pub fn wants(&self, var: usize, values: &[i8]) -> bool {
        let mut at = self.by_var[var] as usize;
        while let Some(&(number, earlier)) = self.links.get(at) {
            let choice = &self.choices[number as usize];
            if choice.parent.is_none_or(|parent| values[parent.index()] > 0) && self.unmade(choice, values).is_some() {
                return true;
            }
            at = earlier as usize;
        }
        false
    }
}
