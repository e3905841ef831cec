//! Prints the forgers' false evidence as portable proofs, all of which another checker must reject.

use std::io::Write;

use rand::{RngCore, SeedableRng};
use riesz_fuzz::harness::Trial;
use riesz_fuzz::targets::kernel::TARGET;

const INPUTS: usize = 6000;

fn main() -> std::io::Result<()> {
    let (mut rng, mut data, mut out) = (rand_pcg::Pcg64::seed_from_u64(0), [0; 600], std::io::stdout().lock());
    for _ in 0..INPUTS {
        let mut trial = Trial::keeping_forgeries();
        rng.fill_bytes(&mut data);
        trial.run(&TARGET, &data);
        trial.forgeries.iter().flatten().try_for_each(|line| writeln!(out, "{line}"))?;
    }
    Ok(())
}
