//! The arithmetic and the guards of the check of values. Its rules meet the forger in `fuzz`.

use rand::{Rng, SeedableRng};
use riesz_kernel::limits::Budget;
use riesz_kernel::number::{Extended, Rational};
use riesz_kernel::values::{
    Comparison, Graph, Node, Numbers, Objective, Player, Problem, Process, Refusal, check_long_run,
};
use rstest::rstest;

type Row = Vec<(u32, Rational)>;

fn process(nodes: &[Vec<Row>]) -> Result<Process, Refusal> {
    let (mut graph, mut weights) = (Graph::default(), Numbers::default());
    for rows in nodes {
        for row in rows {
            graph.targets.extend(row.iter().map(|entry| entry.0));
            row.iter().for_each(|entry| weights.push(entry.1.clone()));
            graph.end_choice();
        }
        graph.end_node();
    }
    Process::new(graph, weights, &Budget::default())
}

fn halves(entries: &[(u32, i64)]) -> Row {
    entries.iter().map(|&(target, halves)| (target, Rational::new(halves, 2))).collect()
}

#[rstest]
#[case::above_one(vec![halves(&[(0, 1), (0, 1)]), halves(&[(0, 1), (0, 1), (0, 1)])])]
#[case::zero(vec![halves(&[(0, 0)])])]
#[case::negative(vec![halves(&[(0, 3), (0, -1)])])]
#[case::no_such_node(vec![halves(&[(1, 2)])])]
#[case::no_choice(vec![])]
fn rows_that_are_no_probabilities_are_refused(#[case] rows: Vec<Row>) {
    assert_eq!(process(&[rows]).err(), Some(Refusal::NotProcess));
}

#[test]
fn a_problem_outside_the_rules_is_refused() {
    let (process, budget) = (&process(&[vec![halves(&[(0, 1)])]]).unwrap(), Budget::default());
    let (rewards, nodes) = (&Numbers::from_iter([Rational::MINUS_ONE]), &[Node::Chooses(Player::Max)]);
    let refusal = |objective, values: &[Extended], root| {
        Comparison::new(Problem { process, objective, nodes, rewards }, values, &[root], &budget).err()
    };
    assert_eq!(refusal(Objective::Least, &[Extended::ZERO], 0), None);
    assert_eq!(refusal(Objective::Total, &[Extended::ZERO], 0), Some(Refusal::NotProcess));
    assert_eq!(refusal(Objective::Least, &[Extended::Above], 0), Some(Refusal::NotLower(0)));
    assert_eq!(refusal(Objective::Least, &[Extended::ZERO], 1), Some(Refusal::WrongSize));
    assert_eq!(refusal(Objective::Least, &[Extended::ZERO; 2], 0), Some(Refusal::WrongSize));
    let average = check_long_run(process, (Player::Max, rewards), &[0.into()], &[(-2).into()], &budget);
    assert_eq!(average.err(), Some(Refusal::NotProcess));
}

/// Rows of one length often differ in one weight, one value or one count, which a shared sum must not hide.
#[test]
fn worths_are_compared_exactly_on_rows_of_any_length() {
    let (mut rng, hair) = (rand_pcg::Pcg64::seed_from_u64(29), Rational::new(1, 7).pow(200));
    let pool = [Rational::new(2, 3).pow(70), Rational::new(-5, 6).pow(41), Rational::new(3, 10).pow(30), 1.into()];
    let (mut nodes, mut values) = (vec![vec![Row::new()]; pool.len()], pool.to_vec());
    let (mut rewards, mut expected) = (pool.iter().cloned().collect::<Numbers>(), Vec::new());
    for _ in 0..1500 {
        let length = [1, 2, 4, 5, 9, 31, 32, 33][rng.random_range(0..8)];
        let mut rare = |count| if rng.random_range(0..length) < 2 { rng.random_range(0..count) } else { 0 };
        let row: Row = (0..length).map(|_| (rare(4), Rational::new(1, 40 + i64::from(rare(2))))).collect();
        let (reward, sign) = (Rational::new(rng.random_range(-1..2), 3), rng.random_range(-1..2));
        let worth = row.iter().map(|(target, weight)| weight * &pool[*target as usize]).sum::<Rational>() + &reward;
        values.push(worth - &hair * Rational::from(sign));
        expected.push(sign.cmp(&0));
        rewards.push(reward);
        nodes.push(vec![row]);
    }
    let (process, roots) = (&process(&nodes).unwrap(), Vec::from_iter(0..nodes.len()));
    let (nodes, values) = (&vec![Node::Chooses(Player::Max); nodes.len()], values.into_iter().map(Extended::Finite));
    let (problem, values) =
        (Problem { process, objective: Objective::Least, nodes, rewards: &rewards }, values.collect::<Vec<_>>());
    let comparison = Comparison::new(problem, &values, &roots, &Budget::default()).unwrap();
    assert_eq!(roots[pool.len()..].iter().map(|&choice| comparison.order(choice)).collect::<Vec<_>>(), expected);
}
