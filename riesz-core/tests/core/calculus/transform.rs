//! Each transformation's output checks, has the promised root, and lacks the rules that it should.

use arbitrary::Unstructured;
use riesz_backends::Exact;
use riesz_core::calculus::transform::{
    add_identity, eliminate, expand_cuts, from_equations, invert, scale, substitute, unscale,
};
use riesz_core::calculus::{Error, Inapplicable, Scaling, derive_again};
use riesz_core::generate::derivation::{Fragment, derivation as random_derivation, small_term};
use riesz_core::generate::equational::equational_proof;
use riesz_core::kernel::derivation::{Checked, Derivation, Entry, Rule, Rule::*, Sequent};
use riesz_core::limits::{Limits, Stop};
use riesz_core::number::Rational;
use riesz_core::syntax::{display, parse_term};
use riesz_core::term::{Claim, Inequality, Node, Term, Terms};
use riesz_core::{Prover, Verdict};
use rstest::rstest;

use super::{budget, derived, export, for_seeds, hmr, hypersequent, json, root, spell};

/// The sequent in another table, with each term respelled by `edit`.
fn copied(from: &Terms, sequent: &Sequent, to: &mut Terms, edit: impl Fn(String) -> String) -> Sequent {
    let copy = |entry: &Entry| Entry {
        term: parse_term(to, &edit(display(from, entry.term).to_string())).unwrap(),
        ..entry.clone()
    };
    sequent.entries().iter().map(copy).collect()
}

/// Adds all steps of `part` to `whole`, and returns the position of its root.
pub fn append(whole: &mut Derivation, part: &Checked) -> usize {
    let offset = whole.steps().len();
    for step in part.steps() {
        let copy = |&at: &usize| copied(part.terms(), part.sequent(at), whole.terms_mut(), |text| text);
        let conclusion: Vec<_> = step.conclusion.iter().map(copy).collect();
        whole.push(step.rule, step.premises.iter().map(|premise| premise + offset), conclusion);
    }
    whole.steps().len() - 1
}

/// A random derivation, made forwards or from an equational proof.
pub fn random(u: &mut Unstructured<'_>) -> Checked {
    let fragment = *u.choose(&[Fragment::Riesz, Fragment::Modal, Fragment::Modal]).unwrap();
    if u.ratio(3, 4).unwrap() {
        return random_derivation(u, fragment).unwrap();
    }
    let proof = equational_proof(u, fragment).unwrap().check(&budget()).unwrap();
    from_equations(&proof, &budget()).unwrap()[u.choose_index(2).unwrap()].clone()
}

/// Reads the result back through the kernel, and makes sure that it brings in none of CAN and T.
fn assert_sound(before: &Checked, after: &Checked, banned: &[Rule]) {
    assert_eq!(root(&hmr(&json(after))), root(after));
    for rule in [Can, M, T] {
        let is_new = rule != M && !before.uses(rule);
        assert!(!after.uses(rule) || !banned.contains(&rule) && !is_new, "{rule:?} is used");
    }
    export(after);
}

#[test]
fn random_derivations_have_the_hard_cases() {
    let mut seen = std::collections::HashSet::new();
    for_seeds(200, |u| {
        let derivation = random_derivation(u, Fragment::Modal).unwrap();
        let mut is_above_dia = vec![false; derivation.steps().len()];
        for (position, step) in derivation.steps().iter().enumerate().rev() {
            let is_above = is_above_dia[position];
            step.premises.iter().for_each(|&premise| is_above_dia[premise] |= is_above || step.rule == Dia);
            seen.insert((step.rule, step.conclusion.len() > 1, is_above));
        }
    });
    for rule in [W, C, S, M, T, Id, Zero, Plus, Times, Join, Meet, Can, One] {
        assert!(seen.contains(&(rule, true, false)), "{rule:?} never has a side sequent");
    }
    for rule in [M, T, Can, Dia] {
        assert!(seen.contains(&(rule, false, true)), "{rule:?} is never above dia");
    }
}

#[rstest]
fn elimination_keeps_the_root_and_is_done_in_one_run(#[values(&[M][..], &[Can], &[T], &[Can, M, T])] rules: &[Rule]) {
    for_seeds(200, |u| {
        let before = random(u);
        let after = eliminate(&before, rules, &budget()).unwrap();
        assert_eq!(root(&after), root(&before));
        assert_sound(&before, &after, rules);
        assert_eq!(json(&eliminate(&hmr(&json(&after)), rules, &budget()).unwrap()), json(&after));
    });
}

#[test]
fn can_is_eliminated_where_no_m_comes_before_it() {
    let mut tried = 0;
    for_seeds(200, |u| {
        let before = eliminate(&random_derivation(u, Fragment::Modal).unwrap(), &[M], &budget()).unwrap();
        tried += usize::from(before.uses(Can));
        let after = eliminate(&before, &[Can], &budget()).unwrap();
        assert_eq!(root(&after), root(&before));
        assert_sound(&before, &after, &[Can, M]);
    });
    assert!(tried >= 50, "only {tried} had CAN");
}

#[test]
fn inversion_derives_the_premises_of_each_rule() {
    let mut inverted = std::collections::HashSet::new();
    for_seeds(200, |u| {
        let before = random(u);
        for rule in [Zero, Plus, Times, Join, Meet] {
            let premises = match invert(&before, rule, None, None, &budget()) {
                Err(Error::Inapplicable(Inapplicable::NoSuchTerm(_))) => continue,
                outcome => outcome.unwrap(),
            };
            // They are the promised roots exactly if the rule leads from them back to the old root.
            let mut whole = Derivation::new(Terms::new());
            let tops: Vec<_> = premises.iter().map(|premise| append(&mut whole, premise)).collect();
            let old: Vec<_> =
                before.root().map(|sequent| copied(before.terms(), sequent, whole.terms_mut(), |text| text)).collect();
            whole.push(rule, tops, old);
            whole.check(&budget()).unwrap();
            for premise in &premises {
                assert_ne!(root(premise), root(&before));
                assert_sound(&before, premise, &[Can, M]);
            }
            inverted.insert(rule);
        }
        if let Ok(premises) = invert(&before, Dia, None, None, &budget()) {
            let terms = before.terms();
            let inner = |entry: &Entry| Entry {
                term: terms.node(entry.term).operands().next().unwrap_or(entry.term),
                ..entry.clone()
            };
            let expected: Vec<Sequent> =
                before.root().map(|sequent| sequent.entries().iter().map(inner).collect()).collect();
            assert_eq!(root(&premises[0]), spell(terms, &expected));
            assert_sound(&before, &premises[0], &[Can, M]);
            inverted.insert(Dia);
        }
    });
    assert_eq!(inverted.len(), 6);
}

#[rstest]
#[case(Join, "|- |x|, 2*|y|", Some("|y|"), &["|- |x|, 2*y ; |- |x|, -2*y"])]
#[case(Meet, "|- z ; |- x /\\ y, -x \\/ -y", None, &["|- z ; |- x, -x \\/ -y", "|- z ; |- y, -x \\/ -y"])]
#[case(Dia, "|- <>x, 1 ; |- -2*<>x, -1", None, &["|- x, 1 ; |- -2*x, -1"])]
fn inversion_gives_these_roots(
    #[case] rule: Rule,
    #[case] claim: &str,
    #[case] term: Option<&str>,
    #[case] roots: &[&str],
) {
    let mut terms = Terms::new();
    let term = term.map(|text| parse_term(&mut terms, text).unwrap());
    let premises =
        invert(&derived(claim, Scaling::WithT)[0], rule, None, term.map(|term| (&terms, term)), &budget()).unwrap();
    assert_eq!(
        premises.iter().map(root).collect::<Vec<_>>(),
        roots.iter().map(|text| hypersequent(text)).collect::<Vec<_>>()
    );
}

#[test]
fn substitution_replaces_the_variable_throughout() {
    for_seeds(150, |u| {
        let mut before = random(u);
        if u.arbitrary().unwrap() {
            before = eliminate(&before, &[Can, M], &budget()).unwrap();
        }
        let mut terms = Terms::new();
        let size = u.int_in_range(1..=5).unwrap();
        let term = small_term(u, &mut terms, Fragment::Modal, size, 2).unwrap();
        let after = substitute(&before, &[("x", (&terms, term))], &budget()).unwrap();
        let replacement = format!("({})", display(&terms, term));
        let replace = |sequent| copied(before.terms(), sequent, &mut terms, |text| text.replace('x', &replacement));
        let expected: Vec<_> = before.root().map(replace).collect();
        assert_eq!(root(&after), spell(&terms, &expected));
        assert_sound(&before, &after, if before.uses(M) || before.uses(Can) { &[] } else { &[M] });
    });
}

#[test]
fn generalised_id_and_t_change_one_sequent() {
    let numbers = |texts: &[&str]| texts.iter().map(|text| text.parse().unwrap()).collect::<Vec<Rational>>();
    let (factors, whole) = (numbers(&["2", "1/3", "2"]), numbers(&["13/3"]));
    for_seeds(100, |u| {
        let before = eliminate(&random(u), &[Can, M], &budget()).unwrap();
        let (mut terms, mut expected) = (before.terms().clone(), before.root().cloned().collect::<Vec<_>>());
        let (position, term) =
            (u.choose_index(expected.len()).unwrap(), small_term(u, &mut terms, Fragment::Modal, 7, 2).unwrap());
        let old = expected[position].entries().to_vec();

        let after = add_identity(&before, position, (&terms, term), [&factors, &whole], &budget()).unwrap();
        let added = factors
            .iter()
            .map(|weight| Entry::new(weight.clone(), term))
            .chain([Entry::new(whole[0].clone(), terms.neg(term))]);
        expected[position] = added.chain(old.clone()).collect();
        assert_eq!(root(&after), spell(&terms, &expected));
        assert_sound(&before, &after, &[M]);

        let after = scale(&before, position, &factors, &budget()).unwrap();
        let scaled = |factor| old.iter().map(move |entry| Entry { weight: &entry.weight * factor, ..entry.clone() });
        expected[position] = factors.iter().flat_map(scaled).collect();
        assert_eq!(root(&after), spell(&terms, &expected));
        assert_sound(&before, &after, &[M]);
        assert_eq!(root(&unscale(&after, position, &factors, &budget()).unwrap()), root(&before));
    });
}

#[test]
fn inputs_outside_a_theorem_are_refused() {
    let (derivation, two, budget) = (&derived("|- x, -x", Scaling::WithT)[0], [Rational::from(2)], &budget());
    let refusal = |outcome: Result<Checked, Error>| outcome.unwrap_err();
    let one = (derivation.terms(), Term::ONE);
    assert_eq!(refusal(eliminate(derivation, &[W], budget)), Inapplicable::NotEliminable("w").into());
    assert_eq!(invert(derivation, M, None, None, budget).unwrap_err(), Inapplicable::NotLogical("m").into());
    assert_eq!(invert(derivation, Dia, None, None, budget).unwrap_err(), Inapplicable::NotBoxed.into());
    assert_eq!(refusal(scale(derivation, 1, &two, budget)), Inapplicable::NoSuchSequent(1).into());
    assert_eq!(
        refusal(scale(derivation, 0, &[Rational::ZERO], budget)),
        Inapplicable::NotPositive(Rational::ZERO).into()
    );
    assert_eq!(
        refusal(unscale(derivation, 0, &[Rational::ONE, Rational::ONE], budget)),
        Inapplicable::NotMultiple.into()
    );
    assert_eq!(refusal(add_identity(derivation, 0, one, [&two, &[]], budget)), Inapplicable::Unbalanced.into());
    assert_eq!(root(&scale(derivation, 0, &[], budget).unwrap()), hypersequent("|-"));
}

#[test]
fn a_cut_of_two_found_derivations_is_eliminated() {
    for_seeds(100, |u| {
        // Random terms are seldom ordered, so each is drawn until it lies above the last.
        let (mut terms, mut prover) = (Terms::new(), Prover::new(Exact::new()));
        let mut random = rand_pcg::Pcg64::new(u.arbitrary().unwrap(), 0);
        let mut draw = |terms: &mut Terms| loop {
            let mut bytes = [0; 64];
            rand::RngCore::fill_bytes(&mut random, &mut bytes);
            let term = small_term(&mut Unstructured::new(&bytes), terms, Fragment::Modal, 10, 2).unwrap();
            if terms.modal_depth(term) == 2 {
                break term;
            }
        };
        let (middle, others) = (draw(&mut terms), [draw(&mut terms), draw(&mut terms)]);
        let mut holds = |terms: &Terms, a, b| {
            matches!(prover.decide(&Claim::new(terms.clone(), [Inequality::at_most(a, b)])), Verdict::Valid(_))
        };
        let mut neighbour = |terms: &mut Terms, is_above: bool, fallback| {
            let found = (0..30)
                .map(|_| draw(terms))
                .collect::<Vec<_>>()
                .into_iter()
                .find(|&term| if is_above { holds(terms, middle, term) } else { holds(terms, term, middle) });
            found.unwrap_or_else(|| if is_above { terms.join(fallback, middle) } else { terms.meet(middle, fallback) })
        };
        let (lower, upper) = (neighbour(&mut terms, false, others[0]), neighbour(&mut terms, true, others[1]));
        let [a, b, c] = [lower, middle, upper].map(|term| display(&terms, term).to_string());
        let mut whole = Derivation::new(Terms::new());
        let halves = [format!("{a} <= {b}"), format!("{b} <= {c}")]
            .map(|claim| append(&mut whole, &derived(&claim, Scaling::WithT)[0]));
        let ends = [c, format!("-({a})")].map(|text| (Rational::ONE, parse_term(whole.terms_mut(), &text).unwrap()));
        whole.push(Cut, halves, [Sequent::from_iter(ends)]);
        let before = expand_cuts(whole.check(&budget()).unwrap(), &budget()).unwrap();
        assert!(before.uses(Can) && !before.uses(Cut));
        let small = Limits::default().memory(Some(64 << 20)).start();
        let after = eliminate(&before, &[Can], &small).unwrap();
        assert_eq!(root(&after), root(&before));
        assert_sound(&before, &after, &[Can]);
    });
}

#[test]
fn elimination_follows_the_given_proof_where_search_would_not() {
    // Either operand is enough. The given proof takes the long way, through `|x|`, and search takes 1.
    let given = hmr("1. |- by init\n2. |- x, -x by id 1\n3. |- x ; |- -x by s 2\n4. |- |x| by join 3\n\
                     5. |- |x| ; |- 1 by w 4\n6. |- |x| \\/ 1 by join 5\n7. |- |x| \\/ 1, |x| \\/ 1 by m 6, 6");
    let rewritten = eliminate(&given, &[M], &budget()).unwrap();
    let searched = derive_again(&Exact::new(), &given, Scaling::WithT, &budget()).unwrap();
    assert!(rewritten.uses(S) && !rewritten.uses(One));
    assert!(searched.uses(One) && !searched.uses(S));
    assert_eq!(root(&searched), root(&given));
}

/// `⊢ A, -x`, where `A` is `x` under `levels` of `A /\ A` or of `<>`, whose `x` is then under them too.
fn tower(levels: usize, rule: Rule) -> (Derivation, Sequent) {
    let mut derivation = Derivation::new(Terms::new());
    let x = derivation.terms_mut().var("x");
    let mut pair = [x, derivation.terms().neg(x)];
    let sequent = |pair: [Term; 2]| Sequent::from_iter(pair.map(|term| (Rational::ONE, term)));
    let init = derivation.push(Init, [], [Sequent::default()]);
    let mut step = derivation.push(Id, [init], [sequent(pair)]);
    for _ in 0..levels {
        let terms = derivation.terms_mut();
        pair = if rule == Meet { [terms.meet(pair[0], pair[0]), pair[1]] } else { pair.map(|term| terms.dia(term)) };
        step = derivation.push(rule, vec![step; 1 + usize::from(rule == Meet)], [sequent(pair)]);
    }
    (derivation, sequent(pair))
}

fn mixed_with_itself((mut derivation, sequent): (Derivation, Sequent)) -> Derivation {
    let last = derivation.steps().len() - 1;
    derivation.push(M, [last, last], [sequent.entries().iter().chain(sequent.entries()).cloned().collect()]);
    derivation
}

#[test]
fn shared_steps_stay_shared() {
    let before = mixed_with_itself(tower(200, Meet)).check(&budget()).unwrap();
    let mut terms = Terms::new();
    let term = parse_term(&mut terms, "y \\/ <>z").unwrap();
    let outputs = [
        eliminate(&before, &[M], &budget()).unwrap(),
        invert(&before, Meet, None, None, &budget()).unwrap().remove(1),
        substitute(&before, &[("x", (&terms, term))], &budget()).unwrap(),
        scale(&before, 0, &[3.into(), 5.into()], &budget()).unwrap(),
    ];
    for after in outputs {
        assert!((200..250).contains(&after.steps().len()), "{} steps", after.steps().len());
    }
}

#[test]
fn a_deep_cut_needs_no_stack() {
    let (derivation, sequent) = tower(30_000, Dia);
    let mut derivation = mixed_with_itself((derivation, sequent.clone()));
    derivation.push(Can, [derivation.steps().len() - 1], [sequent]);
    let before = derivation.check(&budget()).unwrap();
    let after = eliminate(&before, &[Can], &budget()).unwrap();
    assert_eq!(after.steps().len(), 30_002);
    assert!(
        after.root().flat_map(Sequent::entries).all(|entry| matches!(after.terms().node(entry.term), Node::Dia(_)))
    );
    assert_eq!(hmr(&super::text(&after)).steps().len(), 30_002);
}

#[test]
fn a_limit_stops_a_transformation_and_reports_its_size() {
    let before = mixed_with_itself(tower(5_000, Meet)).check(&budget()).unwrap();
    let small = Limits::default().memory(Some(1 << 22)).start();
    assert!(matches!(eliminate(&before, &[M], &small), Err(Error::Outgrown { stop: Stop::Memory, steps: 1.. })));
    let over = Limits::default().time(Some(std::time::Duration::ZERO)).start();
    assert!(matches!(eliminate(&before, &[M], &over), Err(Error::Outgrown { stop: Stop::Timeout, .. })));
}

#[rstest]
fn an_axiom_and_the_empty_sequent_stay_apart(#[values("m 4, 6", "m 6, 4")] last: &str) {
    let above =
        "derivation d\n1. |- by init\n2. |- 1 by one 1\n3. |- 1, x, -x by id 2\n4. |- 1 by can 3\n5. |- x, -x by id 1";
    let before = hmr(&format!("{above}\n6. |- by can 5\n7. |- 1 by {last}"));
    let after = eliminate(&before, &[Can], &budget()).unwrap();
    assert!(root(&after) == root(&before) && !after.uses(Can));
}
