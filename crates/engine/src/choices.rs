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

/// A variable's last option, and the last choice of each of its literals as a parent.
#[derive(Clone, Copy, Debug)]
struct Last {
    option: u32,
    choices: [u32; 2],
}

#[derive(Debug, Default)]
pub(super) struct Choices {
    choices: Vec<Choice>,
    options: Vec<Lit>,
    /// For each option: its choice, and the last option before it with the same variable.
    links: Vec<(u32, u32)>,
    by_var: Vec<Last>,
}

impl Choices {
    pub fn clear(&mut self) {
        self.choices.clear();
        self.options.clear();
        self.links.clear();
        self.by_var.clear();
    }

    pub fn reserve(&mut self, vars: usize) {
        self.by_var.reserve(vars);
    }

    pub fn add_var(&mut self) {
        self.by_var.push(Last { option: NONE, choices: [NONE; 2] });
    }

    pub fn add(&mut self, parent: Option<Lit>, options: &[Lit]) {
        let (number, start) = (self.choices.len() as u32, self.options.len() as u32);
        for (at, option) in (start..).zip(options) {
            self.links.push((number, std::mem::replace(&mut self.by_var[option.var()].option, at)));
        }
        self.options.extend_from_slice(options);
        let last = parent.map(|parent| &mut self.by_var[parent.var()].choices[parent.index() % 2]);
        let sibling = last.map_or(NONE, |last| std::mem::replace(last, number));
        self.choices.push(Choice { parent, start, end: self.options.len() as u32, sibling });
    }

    pub fn count(&self) -> usize {
        self.choices.len()
    }

    /// Forgets all but the first `count` choices.
    pub fn truncate(&mut self, count: usize) {
        for Choice { parent, start, sibling, .. } in self.choices.drain(count..).rev() {
            parent.into_iter().for_each(|parent| self.by_var[parent.var()].choices[parent.index() % 2] = sibling);
            for (option, (_, earlier)) in
                self.options.drain(start as usize..).zip(self.links.drain(start as usize..)).rev()
            {
                self.by_var[option.var()].option = earlier;
            }
        }
    }

    /// Whether a variable is an option of any choice.
    pub fn has(&self, var: usize) -> bool {
        self.by_var[var].option != NONE
    }

    #[inline]
    fn options_of(&self, choice: &Choice) -> &[Lit] {
        &self.options[choice.start as usize..choice.end as usize]
    }

    /// The options of a choice, unless one of them is true.
    #[inline]
    fn unmade(&self, choice: &Choice, values: &[i8]) -> Option<&[Lit]> {
        let options = self.options_of(choice);
        options.iter().all(|option| values[option.index()] <= 0).then_some(options)
    }

    /// Visits the open options of the choices that a true literal has yet to make.
    #[inline]
    pub fn for_each_option(&self, parent: Lit, values: &[i8], mut visit: impl FnMut(Lit)) {
        let mut number = self.by_var[parent.var()].choices[parent.index() % 2];
        while let Some(choice) = self.choices.get(number as usize) {
            self.unmade(choice, values)
                .into_iter()
                .flatten()
                .filter(|option| values[option.index()] == 0)
                .for_each(|&option| visit(option));
            number = choice.sibling;
        }
    }

    /// Goes from a true literal to the option that its last choice took, and so on. Gives an option of the first choice
    /// that is still to be made.
    pub fn end_of_path(&self, mut lit: Lit, values: &[i8]) -> Option<Lit> {
        // A literal may be an option of a choice beneath it.
        for _ in 0..self.choices.len() {
            let choice = self.choices.get(self.by_var[lit.var()].choices[lit.index() % 2] as usize)?;
            let options = self.options_of(choice);
            match options.iter().find(|option| values[option.index()] > 0) {
                Some(&taken) => lit = taken,
                None => return options.iter().find(|option| values[option.index()] == 0).copied(),
            }
        }
        None
    }

    /// Whether a variable is an option of a choice that is still to be made.
    #[inline]
    pub fn wants(&self, var: usize, values: &[i8]) -> bool {
        self.waiting_for(var, values).is_some()
    }

    /// An open option of a choice that is still to be made, and that has this true literal's variable.
    pub fn option_near(&self, lit: Lit, values: &[i8]) -> Option<Lit> {
        let mut found = self
            .waiting_for(lit.var(), values)
            .and_then(|options| options.iter().find(|it| values[it.index()] == 0))
            .copied();
        if found.is_none() {
            self.for_each_option(lit, values, |option| found = found.or(Some(option)));
        }
        found
    }

    /// The options of a choice that is still to be made, and that has this variable among them.
    #[inline]
    fn waiting_for(&self, var: usize, values: &[i8]) -> Option<&[Lit]> {
        let mut at = self.by_var[var].option as usize;
        while let Some(&(number, earlier)) = self.links.get(at) {
            let choice = &self.choices[number as usize];
            if choice.parent.is_none_or(|parent| values[parent.index()] > 0)
                && let Some(options) = self.unmade(choice, values)
            {
                return Some(options);
            }
            at = earlier as usize;
        }
        None
    }
}
