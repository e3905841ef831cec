//! Van der Vorst's BiCGSTAB. Where a chain mixes quickly and leaks slowly, it needs tens of products, and sweeps thousands.

use riesz_kernel::limits::{Budget, Stop};

/// The share of the first residual at which it stops. The caller then starts again from the true residual.
const REDUCTION: f64 = 1e-9;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add(sum: &mut [f64], factor: f64, other: &[f64]) {
    sum.iter_mut().zip(other).for_each(|(sum, other)| *sum += factor * other);
}

/// An `x` with `product(x)` near `constants`; `None` unless it finds one while `products_left` lasts.
pub fn solve(
    product: impl Fn(&[f64]) -> Vec<f64>,
    constants: &[f64],
    products_left: &mut usize,
    budget: &Budget,
) -> Result<Option<Vec<f64>>, Stop> {
    let (mut solution, mut residual) = (vec![0.0; constants.len()], constants.to_vec());
    let (mut direction, mut overlap) = (residual.clone(), dot(constants, constants));
    let enough = REDUCTION * REDUCTION * overlap;
    while *products_left >= 2 && overlap.is_normal() {
        budget.poll()?;
        *products_left -= 2;
        let image = product(&direction);
        let step = overlap / dot(constants, &image);
        add(&mut solution, step, &direction);
        add(&mut residual, -step, &image);
        if dot(&residual, &residual) <= enough {
            return Ok(Some(solution));
        }
        let smoothed = product(&residual);
        let damping = dot(&smoothed, &residual) / dot(&smoothed, &smoothed);
        add(&mut solution, damping, &residual);
        add(&mut residual, -damping, &smoothed);
        let earlier = std::mem::replace(&mut overlap, dot(constants, &residual));
        let carried = overlap / earlier * step / damping;
        add(&mut direction, -damping, &image);
        direction.iter_mut().zip(&residual).for_each(|(it, residual)| *it = residual + carried * *it);
    }
    Ok(None)
}
