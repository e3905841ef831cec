//! A backend of one's own, written against the public API alone: Fourier-Motzkin elimination.
//!
//! It is exponential, so it suits only tiny problems. Run it with `cargo run -p riesz-backends --example own_backend`.

use std::collections::BTreeMap;

use riesz_core::limits::{Budget, Stop};
use riesz_core::number::Rational;
use riesz_core::oracle::{Feasibility, LinearOracle, OracleStatistics, Side, Unknown};
use riesz_core::{Prover, Verdict, conformance, syntax};

/// Numbers by column, or by the position of a bound. None is 0.
type Sparse = BTreeMap<usize, Rational>;

fn add_multiple(sum: &mut Sparse, factor: &Rational, other: &Sparse) {
    other.iter().for_each(|(&key, number)| sum.entry(key).or_default().add_product(factor, number));
    sum.retain(|_, number| !number.is_zero());
}

/// `terms >= least`, as a sum of multiples of the bounds.
#[derive(Clone, Default)]
struct Consequence {
    terms: Sparse,
    least: Rational,
    multipliers: Sparse,
}

impl Consequence {
    /// The sum of multiples of both in which a column cancels.
    fn without(column: usize, pair: [&Self; 2]) -> Self {
        let mut sum = Self::default();
        for part in pair {
            let factor = part.terms[&column].abs().recip();
            add_multiple(&mut sum.terms, &factor, &part.terms);
            add_multiple(&mut sum.multipliers, &factor, &part.multipliers);
            sum.least.add_product(&factor, &part.least);
        }
        sum
    }
}

#[derive(Default)]
struct Elimination {
    /// Each unknown in terms of columns; a column is itself.
    definitions: Vec<Sparse>,
    bounds: Vec<(Unknown, Side, Rational)>,
    point: Sparse,
}

impl Elimination {
    fn evaluate(&self, terms: &Sparse) -> Rational {
        terms.iter().filter_map(|(column, weight)| Some(self.point.get(column)? * weight)).sum()
    }

    fn stated(&self, position: usize) -> Consequence {
        let (unknown, side, value) = &self.bounds[position];
        let sign = if *side == Side::Lower { Rational::ONE } else { Rational::MINUS_ONE };
        let mut terms = Sparse::new();
        add_multiple(&mut terms, &sign, &self.definitions[unknown.index()]);
        Consequence { terms, least: sign * value, multipliers: [(position, Rational::ONE)].into() }
    }
}

impl LinearOracle for Elimination {
    fn fresh(&self) -> Self {
        Self::default()
    }

    fn add_column(&mut self, rows: &[(Unknown, Rational)]) -> Unknown {
        let column = self.definitions.len();
        let own = Sparse::from([(column, Rational::ONE)]);
        rows.iter().for_each(|(row, weight)| add_multiple(&mut self.definitions[row.index()], weight, &own));
        self.definitions.push(own);
        Unknown(column as u32)
    }

    fn add_row(&mut self, columns: &[(Unknown, Rational)]) -> Unknown {
        let terms = columns.iter().filter(|(_, weight)| !weight.is_zero());
        self.definitions.push(terms.map(|(column, weight)| (column.index(), weight.clone())).collect());
        Unknown(self.definitions.len() as u32 - 1)
    }

    fn assert_bound(&mut self, unknown: Unknown, side: Side, value: Rational) {
        self.bounds.push((unknown, side, value));
    }

    fn bound_count(&self) -> usize {
        self.bounds.len()
    }

    fn retract_to(&mut self, count: usize) {
        self.bounds.truncate(count);
    }

    fn check(&mut self, budget: &Budget) -> Result<Feasibility, Stop> {
        let mut known: Vec<_> = (0..self.bounds.len()).map(|position| self.stated(position)).collect();
        let mut eliminated = Vec::new();
        while let Some(column) = known.iter().filter_map(|it| it.terms.keys().next().copied()).min() {
            budget.poll()?;
            let holders: Vec<_> = known.extract_if(.., |it| it.terms.contains_key(&column)).collect();
            let (below, above): (Vec<_>, Vec<_>) = holders.into_iter().partition(|it| it.terms[&column].is_positive());
            let sums =
                below.iter().flat_map(|low| above.iter().map(move |high| Consequence::without(column, [low, high])));
            // Chernikov's rule: a sum of more bounds than this follows from the others.
            known.extend(sums.filter(|sum| sum.multipliers.len() <= eliminated.len() + 2));
            eliminated.push((column, below, above));
        }
        if let Some(absurd) = known.into_iter().find(|it| it.least.is_positive()) {
            return Ok(Feasibility::Infeasible(absurd.multipliers.into_iter().collect()));
        }
        self.point.clear();
        for (column, below, above) in eliminated.into_iter().rev() {
            let limit = |it: &Consequence| (&it.least - self.evaluate(&it.terms)) / &it.terms[&column];
            let value = below.iter().map(limit).max().or_else(|| above.iter().map(limit).min());
            self.point.extend(value.map(|value| (column, value)));
        }
        Ok(Feasibility::Feasible)
    }

    fn value(&mut self, unknown: Unknown) -> Rational {
        self.evaluate(&self.definitions[unknown.index()])
    }

    fn bytes(&self) -> usize {
        256 * (self.definitions.len() + self.bounds.len())
    }

    fn statistics(&self) -> OracleStatistics {
        OracleStatistics::default()
    }
}

fn main() -> Result<(), syntax::SyntaxError> {
    conformance::assert_conforms(&Elimination::default());
    let verdict = Prover::new(Elimination::default()).decide(&syntax::parse_claim("|<>x| <= <>|x|")?);
    assert!(matches!(verdict, Verdict::Valid(_)), "{verdict:?}");
    println!("the backend conforms, and proves Jensen's inequality");
    Ok(())
}

#[test]
fn the_example_runs() {
    main().expect("the claim reads");
}
