//! The proof of a claim without recursion: steps, or cases on the parameters.

use riesz_kernel::algebra::{Poly, Sample, Sampled, Space};
use serde::Serialize;

use super::listing::Listing;
use super::tables::{Definition, Parts, Tables};
use super::{WriteError, ranges};
use crate::Interner;
use crate::kernel::argument::{Argument, Piece, Reference};
use crate::kernel::certificate::{Step, StepId};
use crate::kernel::normal::Normal;
use crate::kernel::regions::{Case, Leaf, Product};
use crate::kernel::{Certificate, Rejection};
use crate::limits::Budget;
use crate::number::Rational;
use crate::term::Claim;
use crate::term::form::FormList;

/// A [`Certificate`] with more fields, so that it reads back as one.
#[derive(Default, Serialize)]
pub(super) struct Proof {
    /// For an obligation: the plain claim, and the terms that its variables stand for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub claim: Option<Listing>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub leaves: Vec<Reference>,
    forms: FormList,
    steps: Vec<Step>,
    goals: Vec<StepId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tables: Option<Tables<Rational>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parameters: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    cases: Vec<TabledCase>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub argument: Option<Box<Argument<Self>>>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum TabledCase {
    Split(Poly),
    Empty(Vec<Product>),
    Proof(Box<TabledLeaf>),
}

#[derive(Serialize)]
struct TabledLeaf {
    #[serde(flatten)]
    leaf: Leaf,
    tables: Tables<u32>,
}

impl Proof {
    /// It leaves out the certificate's argument.
    pub fn of(claim: &Claim, certificate: &Certificate, budget: &Budget) -> Result<Self, WriteError> {
        let free = budget.memory_left();
        let proof = if certificate.cases.is_empty() {
            let (normal, equal) = Normal::traced(claim, &|_| None, budget)?;
            let (forms, steps, goals) = ranges::restated(&normal, certificate, budget)?;
            let parts = Parts { normal: &normal, forms: &forms, steps: &steps, goals: &goals };
            Self { tables: Some(parts.tables(equal, Clone::clone)), forms, steps, goals, ..Self::default() }
        } else {
            let space = Space::of(claim);
            let tabled = |case: &Case| match case {
                Case::Split(poly) => Ok(TabledCase::Split(poly.clone())),
                Case::Empty(products) => Ok(TabledCase::Empty(products.clone())),
                Case::Proof(leaf) => tabled(claim, &space, leaf, budget).map(|leaf| TabledCase::Proof(leaf.into())),
            };
            let cases = certificate.cases.iter().map(tabled).collect::<Result<_, _>>()?;
            Self { cases, parameters: space.parameters.iter().map(ToString::to_string).collect(), ..Self::default() }
        };
        budget.release_to(free);
        Ok(proof)
    }

    pub fn rename_variables(&mut self, renamed: impl Fn(&str) -> String) {
        let pieces = self.claim.iter_mut().flat_map(|claim| &mut claim.terms);
        let leaves =
            self.cases.iter_mut().filter_map(|it| if let TabledCase::Proof(it) = it { Some(it) } else { None });
        let atoms =
            self.tables.iter_mut().flat_map(|it| &mut it.atoms).chain(leaves.flat_map(|it| &mut it.tables.atoms));
        let listed = pieces.filter_map(|piece| if let Piece::Var(name) = piece { Some(name) } else { None });
        let defined = atoms.filter_map(|atom| if let Definition::Var(name) = atom { Some(name) } else { None });
        listed.chain(defined).for_each(|name| *name = renamed(name));
    }
}

fn tabled(claim: &Claim, space: &Space, leaf: &Leaf, budget: &Budget) -> Result<TabledLeaf, Rejection> {
    Sample::with(&|poly| poly.sign_at(&leaf.point, budget), budget, |sample| {
        tabled_at(claim, space, leaf, sample, budget)
    })?
}

fn tabled_at<'a>(
    claim: &Claim,
    space: &Space,
    leaf: &Leaf,
    sample: &'a Sample<'a>,
    budget: &Budget,
) -> Result<TabledLeaf, Rejection> {
    let (normal, equal) = Normal::traced(claim, &|scalar| space.number(scalar, sample), budget)?;
    let ((forms, steps), mut added) = (leaf.at(sample).ok_or(Rejection::BadNumber)?, Interner::default());
    let parts = Parts { normal: &normal, forms: &forms, steps: &steps, goals: &leaf.goals };
    let position = |number: &Sampled| (leaf.numbers.len() + added.insert_full(number.parts()).0) as u32;
    let (tables, mut leaf) = (parts.tables(equal, position), leaf.clone());
    leaf.numbers.extend(added);
    Ok(TabledLeaf { leaf, tables })
}
