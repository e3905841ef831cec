//! One input, run through a target.

use std::hash::BuildHasher;

use arbitrary::Unstructured;
use rand::{RngCore, SeedableRng};
use rustc_hash::FxBuildHasher;

/// The first byte of an input picks one of the angles.
pub struct Target {
    pub name: &'static str,
    pub angles: &'static [Angle],
}

/// One way to test. It panics on a fault.
pub struct Angle {
    pub name: &'static str,
    /// Of 256 inputs.
    pub share: u8,
    pub run: fn(&mut Unstructured, &mut Trial) -> arbitrary::Result<()>,
}

impl Target {
    /// The position of the angle for this first byte.
    pub fn angle(&self, mut byte: u8) -> usize {
        let is_it = |angle: &Angle| byte.checked_sub(angle.share).map(|rest| byte = rest).is_none();
        self.angles.iter().position(is_it).expect("the shares sum to 256")
    }
}

/// What a target says of one input.
#[derive(Default)]
pub struct Trial {
    pub kinds: Vec<&'static str>,
    /// A file extension, and a text that `riesz` can read. `None` unless it is wanted, as printing it takes time.
    pub case: Option<(&'static str, String)>,
    /// Each piece of false evidence as a portable proof, if that is wanted.
    pub forgeries: Option<Vec<String>>,
    pub(super) is_verbose: bool,
}

impl Trial {
    pub fn showing() -> Self {
        Self { case: Some(("txt", String::new())), ..Self::default() }
    }

    pub fn keeping_forgeries() -> Self {
        Self { forgeries: Some(Vec::new()), ..Self::default() }
    }

    pub fn run(&mut self, target: &Target, data: &[u8]) {
        let angle = &target.angles[target.angle(data.first().copied().unwrap_or(0))];
        self.count(angle.name);
        if (angle.run)(&mut Unstructured::new(&padded(data)[1..]), self).is_err() {
            self.count("skipped");
        }
    }

    pub fn count(&mut self, kind: &'static str) {
        self.count_if(kind, true);
    }

    pub fn count_if(&mut self, kind: &'static str, applies: bool) {
        if applies && !self.kinds.contains(&kind) {
            self.kinds.push(kind);
        }
    }

    /// Keeps a forgery for other checkers. One that breaks the side condition of a rule has no portable form.
    pub fn pass_on<E>(&mut self, line: impl FnOnce() -> Result<String, E>) {
        if let Some(forgeries) = &mut self.forgeries {
            forgeries.extend(line().ok());
        }
    }

    /// Says what is about to be tried, so that any panic from here on is saved with it.
    pub fn show(&mut self, extension: &'static str, text: impl FnOnce() -> String) {
        if let Some(case) = &mut self.case {
            *case = (extension, text());
            self.is_verbose.then(|| println!("{}\n", case.1));
        }
    }
}

/// A generator that runs out of bytes makes the simplest case, and libFuzzer favours short inputs. The padding depends
/// on the input, so that a change to a byte that nothing reads still gives a new case.
pub(super) fn padded(data: &[u8]) -> Vec<u8> {
    let mut whole = data.to_vec();
    whole.resize(data.len().max(2048), 0);
    rand_pcg::Pcg64Mcg::seed_from_u64(FxBuildHasher.hash_one(data)).fill_bytes(&mut whole[data.len().max(1)..]);
    whole
}
