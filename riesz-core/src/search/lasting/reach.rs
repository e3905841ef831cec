//! Which premises and atoms a derivation needs, and so whether it still holds for the next claim.

use riesz_kernel::verdict::Kept;

use crate::kernel::certificate::{Mention, StepId};
use crate::number::Rational;
use crate::search::log::Log;
use crate::term::form::Atom;

/// The greatest given, and the greatest atom, in a step or beneath it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Reach {
    given: u32,
    atom: u32,
}

impl Reach {
    pub fn is_within(self, kept: Kept) -> bool {
        self.given as usize <= kept.premises && (self.atom as usize) < kept.atoms
    }

    fn include(&mut self, Atom(atom): Atom) {
        self.atom = self.atom.max(atom);
    }
}

/// By step, as far as they have been asked for.
#[derive(Debug, Default)]
pub(super) struct Reaches(Vec<Reach>);

impl Reaches {
    pub fn of(&mut self, step: StepId, log: &Log<Rational>) -> Reach {
        for next in self.0.len() as StepId..=step {
            let mut reach = Reach::default();
            log.step(next).for_each_mention(|mention| match mention {
                Mention::Step(earlier) => {
                    let earlier = self.0[earlier as usize];
                    reach = Reach { given: reach.given.max(earlier.given), atom: reach.atom.max(earlier.atom) };
                }
                Mention::Form(form) => log.form(form).last().into_iter().for_each(|it| reach.include(it.0)),
                Mention::Atom(atom) => reach.include(atom),
                Mention::Given(given) => reach.given = reach.given.max(given),
            });
            self.0.push(reach);
        }
        self.0[step as usize]
    }
}
