//! Certificates built forwards on a claim whose premises hold on the chain. Every accepted clause must hold there too.

mod desk;
mod modal;
mod rules;

use arbitrary::{Result, Unstructured};
use desk::Desk;
pub use modal::{next, support};
use riesz_core::limits::Budget;
use riesz_core::term::{Inequality, Term};
use riesz_kernel::verdict::normal::Normal;

use crate::dice::Dice;
use crate::harness::Trial;
use crate::reference::Reference;
use crate::stock::{Language, Stock, written_with};

/// The rules `sum`, `cases`, `branch`, `define` and `chain`.
pub fn plain(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (language, states, size) =
        (Language { actions: u.pick(&[0, 0, 1, 2]), ..Language::PLAIN }, 1 + u.below(3), u.below(6));
    let (system, mut stock) = (language.system(u, states), Stock::new(u, language, size));
    let mut reference = Reference::new(&system);
    let premises = (0..u.below(3)).map(|_| stock.fact(u, &mut reference)).collect::<Result<_>>()?;
    // The goals are never proved. They only bring in atoms.
    let numbers = stock.numbers.iter().skip(5).map(|&term| Inequality::at_most(term, Term::ZERO));
    let goals = numbers.chain(stock.conditions.iter().map(|&it| Inequality::holds(it))).collect();
    let claim = stock.claim(u, &system, premises, goals);
    trial.show("rz", || written_with(&claim, &system));
    let normal = Normal::new(&claim, &Budget::unlimited()).expect("the claim is plain");
    let mut desk = Desk::new(&normal, &reference, trial)?;
    (0..1 + u.below(4)).for_each(|_| desk.any_rule(u));
    desk.finish();
    Ok(())
}
