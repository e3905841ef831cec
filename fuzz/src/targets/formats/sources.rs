//! Damaged models in the PRISM language, and damaged files of properties.

use arbitrary::{Result, Unstructured};
use riesz_core::dtmc::{Certificates, Deadlocks, EvaluationError, Extent, PrismModel, Property, ReadError, Value};

use crate::budgets::brief;
use crate::dice::Dice;
use crate::harness::Trial;
use crate::mutate;

const MODELS: [&str; 2] = [
    "mdp const int N; const double p = 1/N; formula full = x = N; global g : bool;
    module a x : [0..N] init 0; [go] !full -> p : (x'=x+1) + 1-p : true; [] x>0 -> (x'=max(x-2, 0)) & (g'=!g); endmodule
    module b = a [x=y] endmodule label \"top\" = full & y=N; rewards \"r\" [go] true : 2; g : x/2; endrewards",
    "dtmc const N; module a x : [-1..N]; b : bool; [] x<N -> 0.5 : (x'=b ? x+1 : mod(x, 2)) + 0.5 : (b'=x>=0); endmodule
    init x<1 & !b endinit label \"top\" = x=floor(log(8, 2)); rewards \"r\" true : pow(2, x); endrewards",
];
const PROPERTIES: &str = "const k = N+1; label \"low\" = x<1; \"one\": Pmax=? [!\"top\" U x=2]\nPmin=? [!(F<=k \"top\")];
    filter(avg, \"one\"/2, \"low\"); Smax=? [\"low\"]; R{\"r\"}min=? [C]; Rmax=? [S]; Tmin=? [F \"top\" {\"init\"}{max}]; P>=1 [G x<N]";

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "module m ", " endmodule ", "const ", " formula ", " global ", " init ", " endinit ", " int", " bool", "[", "]", "[go]", "..", "->", "'", "=", ";", ":", "+",
    "-", "*", "/", "^", "(", ")", "!", "&", "|", "?", ",", "{", "}", "\n", "//", "\"", "\"one\"", "é", " x", " N", " full", "0", "1", "9", "0.1", "1e9", " true",
    "filter(", "round(", "log(", " F ", " U ", "P>0[", "min", "max",
];

pub fn damaged(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (mut text, mut properties) = (u.pick(&MODELS).to_owned(), PROPERTIES.to_owned());
    let part = if u.one_in(3) { &mut properties } else { &mut text };
    *part = mutate::damaged(part.clone(), PIECES, u)?;
    trial.show("txt", || format!("{text}\n\n{properties}"));
    _ = PrismModel::is_meant_by(&text);
    if let Err(error) = answer(&text, &properties, u.one_in(2), trial) {
        assert!(text.get(error.span.clone()).is_some(), "{error}");
    }
    Ok(())
}

/// A part of a model gives the values that the whole does, and stored certificates give them again.
fn answer(text: &str, properties: &str, in_floats: bool, trial: &mut Trial) -> std::result::Result<(), ReadError> {
    let (model, given, limits) = (PrismModel::read(text)?, [("N".to_owned(), Value::Exact(3.into()))], brief(200));
    let instance = model.instance(&given, &limits.start())?;
    let build = |extent: &Extent| instance.build(extent, Deadlocks::SelfLoop, &limits.start(), |_| ()).map(|it| it.0);
    let whole = build(&Extent::whole())?;
    trial.count("damaged model built");
    for entry in Property::read_all(properties, instance.scope(), &given).unwrap_or_default() {
        let Ok(property) = entry.property.inspect_err(|it| assert!(properties.get(it.span.clone()).is_some())) else {
            continue;
        };
        let (part, kept) = (build(&instance.extent(&property, false))?, Certificates::kept());
        let values = |model, in_floats, certificates: &Certificates| {
            let values = property.values(model, whole.initial_states(), in_floats, certificates, &limits.start());
            values.inspect_err(|error| assert!(!matches!(error, EvaluationError::Refused(_)), "{error}")).ok()
        };
        let agree = |a: Option<Vec<Value>>, b| assert!(a.zip(b).is_none_or(|(a, b)| a == b), "{}", entry.name);
        agree(values(&whole, false, &Certificates::default()), values(&part, false, &Certificates::default()));
        if let first @ Some(_) = values(&part, in_floats, &kept) {
            agree(first, values(&part, in_floats, &Certificates::stored(kept.take())));
        }
    }
    Ok(())
}
