//! Catches a target's panic, names its cause, and shrinks the input.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Once;
use std::time::{Duration, Instant};

use riesz_campaign::UNSOUND;
use riesz_campaign::store::Finding;

use super::trial::padded;
use super::{Target, Trial};

const SHRINKING_TIME: Duration = Duration::from_secs(5);

/// Fails because the kernel accepted something false. Findings are grouped by the first argument.
macro_rules! unsound {
    ($what:expr, $($details:tt)*) => {
        panic!("{}: {}\n{}", riesz_campaign::UNSOUND, $what, format_args!($($details)*))
    };
}
pub(crate) use unsound;

pub struct Failure {
    /// The same for all inputs that meet one fault.
    pub cause: String,
    pub message: String,
}

thread_local! {
    /// `Some` while a target runs on this thread.
    static WATCHED: RefCell<Option<Option<Failure>>> = const { RefCell::new(None) };
}

pub fn attempt(target: &Target, data: &[u8], trial: &mut Trial) -> Result<(), Failure> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if WATCHED.with_borrow(Option::is_none) {
                // The backend recovers from minilp's own panics.
                return if std::thread::current().name() != Some("minilp") {
                    earlier(panic)
                };
            }
            let payload = panic.payload();
            let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
            let text = text.unwrap_or_default();
            let (cause, message) = match text.split_once('\n').filter(|_| text.starts_with(UNSOUND)) {
                Some((cause, details)) => (cause.into(), details),
                None => (panic.location().map_or("a panic".into(), |place| format!("a panic at {place}")), text),
            };
            WATCHED.set(Some(Some(Failure { cause, message: message.into() })));
        }));
    });
    WATCHED.set(Some(None));
    let outcome = catch_unwind(AssertUnwindSafe(|| trial.run(target, data)));
    let failure = WATCHED.take().flatten();
    outcome.map_err(|_| failure.unwrap_or(Failure { cause: "a panic in a thread".into(), message: String::new() }))
}

/// The shortest case that simpler bytes give for the same cause.
pub fn shrink(target: &Target, data: &[u8], failure: Failure) -> Finding {
    let finding = |input, Failure { cause, message }, (extension, case): (&str, _)| Finding {
        target: target.name.into(),
        extension: extension.into(),
        cause,
        message,
        case,
        input,
    };
    let cause = failure.cause.clone();
    let retry = |input: Vec<u8>| {
        let mut trial = Trial::showing();
        let failure = attempt(target, &input, &mut trial).err().filter(|failure| failure.cause == cause)?;
        Some(finding(input, failure, trial.case?))
    };
    let Some(mut best) = retry(padded(data)) else { return finding(data.into(), failure, ("txt", String::new())) };
    let start = Instant::now();
    loop {
        let before = best.input.clone();
        for width in [2048usize, 512, 128, 32, 8, 4, 3, 2, 1] {
            for at in (1..before.len()).step_by(width.div_ceil(4)).take_while(|_| start.elapsed() < SHRINKING_TIME) {
                for input in simpler(&best.input, at..before.len().min(at + width)) {
                    let size = |it: &Finding| (it.case.len(), it.input.clone());
                    best = retry(input).filter(|found| size(found) < size(&best)).unwrap_or(best);
                }
            }
        }
        if best.input == before {
            return best;
        }
    }
}

/// The input with this part zeroed, left out or lowered. The length stays, so that no padding comes back.
fn simpler(input: &[u8], part: std::ops::Range<usize>) -> Vec<Vec<u8>> {
    let (before, after, zeros) = (&input[..part.start], &input[part.end..], &vec![0; part.len()][..]);
    let lowered = if let [byte] = input[part] { 1..byte.min(6) } else { 0..0 };
    let changed = [[before, zeros, after].concat(), [before, after, zeros].concat()].into_iter();
    changed.chain(lowered.map(|byte| [before, &[byte], after].concat())).filter(|changed| changed != input).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dice::Dice;
    use crate::harness::Angle;

    fn faulty(u: &mut arbitrary::Unstructured, trial: &mut Trial) -> arbitrary::Result<()> {
        let digits: String = (0..u.below(40)).map(|_| u.below(10).to_string()).collect();
        trial.show("txt", || digits.clone());
        if digits.contains("77") {
            unsound!("sevens", "{digits}");
        }
        assert!(!digits.is_empty());
        Ok(())
    }

    #[test]
    fn a_finding_shrinks_and_keeps_its_cause() {
        let target = Target { name: "test", angles: &[Angle { name: "digits", share: 255, run: faulty }] };
        let input = [0, 30, 1, 2, 3, 7, 7, 9];
        let failure = |input: &[u8]| attempt(&target, input, &mut Trial::default()).err().unwrap();
        assert!(failure(&[0, 0]).cause.starts_with("a panic at fuzz/src/harness/failure.rs:"));
        let found = shrink(&target, &input, failure(&input));
        assert_eq!([found.cause, found.case], [format!("{UNSOUND}: sevens"), "77".into()]);
        assert_eq!(failure(&found.input).message, "77");
    }
}
