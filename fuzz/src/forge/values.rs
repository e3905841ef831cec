//! False values for small games, with every ranking. The true ones come from trying all strategies.

use arbitrary::{Result, Unstructured};
use riesz_kernel::limits::Budget;
use riesz_kernel::number::{Extended, Rational};
use riesz_kernel::values::{
    Comparison, Graph, Node, Numbers, Objective, Player, Problem, Process, Ranking, Side, check_long_run,
};

use crate::dice::Dice;
use crate::harness::{Trial, unsound};

#[derive(Clone, Debug, Default)]
struct Choice {
    reward: Rational,
    entries: Vec<(usize, Rational)>,
}

#[derive(Clone, Debug)]
struct Game {
    objective: Objective,
    nodes: Vec<Node>,
    choices: Vec<Vec<Choice>>,
}

/// All lists that have a number below each of the `limits`.
fn tuples(limits: &[usize]) -> Vec<Vec<usize>> {
    let extend = |tuples: Vec<Vec<usize>>, &limit: &usize| {
        tuples.iter().flat_map(|tuple| (0..limit).map(move |last| [&tuple[..], &[last]].concat())).collect()
    };
    limits.iter().fold(vec![Vec::new()], extend)
}

/// Solves `x = reward + discount * mean of x`, for a chain that is sure to leak.
fn solve(chain: &[Choice], discount: &Rational) -> Vec<Rational> {
    let count = chain.len();
    let mut rows = vec![vec![Rational::ZERO; count + 1]; count];
    for (node, choice) in chain.iter().enumerate() {
        (rows[node][node], rows[node][count]) = (Rational::ONE, choice.reward.clone());
        choice.entries.iter().for_each(|(target, weight)| rows[node][*target] -= discount * weight);
    }
    for pivot in 0..count {
        let unit: Vec<_> = rows[pivot].iter().map(|it| it / &rows[pivot][pivot]).collect();
        for row in &mut rows {
            *row = row.iter().zip(&unit).map(|(own, unit)| own - &row[pivot] * unit).collect();
        }
        rows[pivot] = unit;
    }
    rows.into_iter().map(|row| row[count].clone()).collect()
}

fn random_choice(u: &mut Unstructured, targets: usize, may_leak: bool) -> Choice {
    let shares = u.pick(&[&[4][..], &[4], &[2, 2], &[1, 3], &[2]][..4 + usize::from(may_leak)]);
    let entries = shares.iter().map(|&share| (u.below(targets), Rational::new(share, 4))).collect();
    Choice { reward: u.halves(&[0, 0, 0, 1, 2]), entries }
}

impl Game {
    fn random(u: &mut Unstructured) -> Self {
        let objective = u.pick(&[Objective::Total, Objective::UntilStop, Objective::Least]);
        let (count, player) = (1 + u.below(3), u.pick(&[Player::Max, Player::Min]));
        let is_game = objective != Objective::UntilStop && u.one_in(2);
        let mut nodes: Vec<_> = (0..count)
            .map(|_| if is_game && u.one_in(2) { player.opponent() } else { player })
            .map(Node::Chooses)
            .collect();
        nodes.push(u.pick(&[Node::Zero, Node::One]));
        nodes.push(u.pick(&[Node::Zero, Node::One, Node::Infinite][..2 + usize::from(objective != Objective::Least)]));
        let mut choices: Vec<Vec<_>> =
            (0..count).map(|_| (0..1 + u.below(2)).map(|_| random_choice(u, count + 2, true)).collect()).collect();
        choices.resize(count + 2, vec![Choice::default()]);
        // With a floor of 0 on every loop, the least real solution is the total.
        for (node, own) in choices.iter_mut().enumerate().take(count).filter(|_| objective == Objective::Least) {
            if nodes[node] == Node::Chooses(Player::Max) {
                own.push(Choice::default());
                continue;
            }
            let entries = own.iter_mut().flat_map(|choice| &mut choice.entries);
            entries.filter(|it| it.0 <= node && nodes[it.0] == Node::Chooses(Player::Min)).for_each(|it| it.0 = count);
        }
        Self { objective, nodes, choices }
    }

    fn process(&self) -> (Process, Numbers) {
        let (mut graph, mut weights) = (Graph::default(), Numbers::default());
        for choices in &self.choices {
            for choice in choices {
                graph.targets.extend(choice.entries.iter().map(|entry| entry.0 as u32));
                choice.entries.iter().for_each(|entry| weights.push(entry.1.clone()));
                graph.end_choice();
            }
            graph.end_node();
        }
        let process = Process::new(graph, weights, &Budget::unlimited()).expect("it is a process");
        (process, self.choices.iter().flatten().map(|choice| choice.reward.clone()).collect())
    }

    fn strategies(&self) -> Vec<Vec<usize>> {
        tuples(&self.choices.iter().map(Vec::len).collect::<Vec<_>>())
    }

    fn chain(&self, strategy: &[usize]) -> Vec<Choice> {
        self.choices.iter().zip(strategy).map(|(choices, &taken)| choices[taken].clone()).collect()
    }

    /// With `endless` as the value of a loop that earns nothing, where that does not count as infinite.
    fn under(&self, strategy: &[usize], endless: &Rational) -> Vec<Extended> {
        let (mut chain, all) = (self.chain(strategy), 0..self.nodes.len());
        let mut reach: Vec<Vec<_>> = all.clone().map(|node| vec![node]).collect();
        for reached in &mut reach {
            for position in all.clone() {
                for (target, _) in reached.get(position).map_or(&[][..], |&node| &chain[node].entries) {
                    reached.extend((!reached.contains(target)).then_some(*target));
                }
            }
        }
        let leaks = |node: &usize| !chain[*node].entries.iter().map(|it| &it.1).sum::<Rational>().is_one();
        let is_closed = |node: usize| reach[node].iter().all(|other| !leaks(other) && reach[*other].contains(&node));
        let is_closed: Vec<_> = all.clone().map(is_closed).collect();
        let counts = |node: usize| self.objective == Objective::UntilStop || chain[node].reward.is_positive();
        let is_source = |&node: &usize| self.nodes[node] == Node::Infinite || is_closed[node] && counts(node);
        let is_infinite: Vec<_> = reach.iter().map(|reached| reached.iter().any(is_source)).collect();
        for node in all.clone().filter(|&node| is_closed[node] || self.nodes[node] == Node::One) {
            chain[node] =
                Choice { reward: if is_closed[node] { endless.clone() } else { Rational::ONE }, entries: vec![] };
        }
        let values = solve(&chain, &Rational::ONE).into_iter().zip(is_infinite);
        values.map(|(value, is_infinite)| if is_infinite { Extended::Above } else { Extended::Finite(value) }).collect()
    }

    /// At each node, the best for `Max` of the best replies of `Min`.
    fn optimum<T: Clone + Ord>(&self, values: impl Fn(&[usize]) -> Vec<T>) -> Vec<T> {
        let is_max = |node: &usize| self.nodes[*node] == Node::Chooses(Player::Max);
        let part =
            |strategy: &[usize]| (0..strategy.len()).filter(is_max).map(|node| strategy[node]).collect::<Vec<_>>();
        let all: Vec<_> = self.strategies().iter().map(|strategy| (part(strategy), values(strategy))).collect();
        let reply = |own, node: usize| all.iter().filter(|it| it.0 == own).map(|it| it.1[node].clone()).min();
        (0..self.nodes.len()).filter_map(|node| all.iter().filter_map(|it| reply(it.0.clone(), node)).max()).collect()
    }
}

/// Another solution of some of the equations, or a value that is off by a hair.
fn forgery(u: &mut Unstructured, game: &Game, truth: &[Extended]) -> Vec<Extended> {
    let (endless, hair) = (u.halves(&[0, 1, 2, 6, -1]), Rational::new(u.pick(&[1, -1]), u.pick(&[1, 1 << 62])));
    let (mut values, node) = (truth.to_vec(), u.below(truth.len()));
    match u.below(8) {
        0 | 1 => values = game.under(&u.pick(&game.strategies()), &endless),
        2 => values = game.optimum(|strategy| game.under(strategy, &endless)),
        3 => values = game.optimum(|it| Game { objective: Objective::Total, ..game.clone() }.under(it, &endless)),
        4 => values[node] = values[node].clone() + Extended::Finite(hair),
        5 => values[node] = u.pick(&[Extended::Above, Extended::Below, Extended::Finite(endless)]),
        _ => {
            let value = u.pick(&[Extended::Above, Extended::Finite(endless)]);
            values.iter_mut().take(truth.len() - 2).filter(|_| !u.one_in(4)).for_each(|it| *it = value.clone());
        }
    }
    values
}

pub fn fixed_points(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (game, budget) = (Game::random(u), Budget::unlimited());
    let truth = game.optimum(|strategy| game.under(strategy, &Rational::ZERO));
    let values = if u.one_in(4) { truth.clone() } else { forgery(u, &game, &truth) };
    trial.show("txt", || format!("{game:?}\nproposed {values:?}\ntrue {truth:?}"));
    let ((process, rewards), count) = (game.process(), game.nodes.len());
    let problem = Problem { process: &process, objective: game.objective, nodes: &game.nodes, rewards: &rewards };
    let roots: Vec<_> = if u.one_in(3) { vec![u.below(count)] } else { (0..count).collect() };
    let orders = |is_needed: bool| -> Vec<Vec<u32>> {
        let tuples = tuples(&vec![if is_needed { count - 2 } else { 1 }; count - 2]);
        tuples.iter().map(|tuple| tuple.iter().map(|&it| it as u32 + 1).collect()).collect()
    };
    let (all_levels, mut is_accepted) = (orders(values[..count - 2].contains(&Extended::Above)), false);
    let comparison = Comparison::new(problem, &values, &roots, &budget);
    for (comparison, ranks) in comparison.iter().flat_map(|it| orders(true).into_iter().map(move |ranks| (it, ranks))) {
        for levels in &all_levels {
            let ranking = Ranking { ranks: ranks.clone(), levels: levels.clone() };
            for side in [Side::Lower, Side::Upper, Side::Exact] {
                let Ok(accepted) = comparison.accept(side, &ranking, &budget) else { continue };
                for (value, &root) in accepted.values().iter().zip(&roots) {
                    if side != Side::Upper && *value > truth[root] || side != Side::Lower && *value < truth[root] {
                        unsound!("a false value", "{side:?} at node {root}, with {ranking:?}");
                    }
                }
                if side == Side::Exact && roots.len() == count && !is_accepted {
                    let own = |(node, choice): (usize, &usize)| choice - process.graph().choices(node).start;
                    let strategy: Vec<_> = accepted.choices().iter().enumerate().map(own).collect();
                    assert_eq!(game.under(&strategy, &Rational::ZERO), truth, "under {strategy:?}");
                }
                is_accepted |= side == Side::Exact;
            }
        }
    }
    let is_honest = values == truth && (game.objective != Objective::Least || !truth.contains(&Extended::Above));
    assert!(is_accepted || !is_honest, "the true values are refused with every ranking");
    trial.count(if is_honest { "honest values" } else { "a false value" });
    Ok(())
}

/// The rewards are fitted to the gains and the biases, but perhaps for one.
pub fn long_run(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (count, player, is_level) = (1 + u.below(3), u.pick(&[Player::Max, Player::Min]), u.one_in(2));
    let gains: Vec<_> = (0..count).map(|_| if is_level { Rational::ONE } else { u.halves(&[0, 1, 2]) }).collect();
    let biases: Vec<_> = (0..count).map(|_| u.halves(&[0, 1, -3])).collect();
    let (sign, is_spoilt) = (Rational::from(if player == Player::Max { 1 } else { -1 }), u.one_in(2));
    let mut choices = vec![Vec::new(); count];
    for (node, own) in choices.iter_mut().enumerate() {
        for position in 0..1 + u.below(2) {
            let entries =
                if u.one_in(2) { random_choice(u, count, false).entries } else { vec![(node, Rational::ONE)] };
            let mean: Rational = entries.iter().map(|(target, weight)| weight * &biases[*target]).sum();
            let loss = if position == 0 { Rational::ZERO } else { u.halves(&[0, 1]) };
            own.push(Choice { reward: &gains[node] + &biases[node] - mean - &sign * loss, entries });
        }
    }
    if is_spoilt {
        let (node, position) = (u.below(count), u.below(2));
        choices[node].iter_mut().skip(position).take(1).for_each(|it| it.reward += u.halves(&[1, -1, 4, -4]));
    }
    let game = Game { objective: Objective::Total, nodes: vec![Node::Chooses(player); count], choices };
    trial.show("txt", || format!("{game:?}\ngains {gains:?}\nbiases {biases:?}"));
    let (process, rewards) = game.process();
    let Ok(accepted) = check_long_run(&process, (player, &rewards), &gains, &biases, &Budget::unlimited()) else {
        assert!(is_spoilt || !is_level, "honest gains are refused");
        trial.count("a refused average");
        return Ok(());
    };
    // The average is the limit of the discounted sum, times 1 less the discount.
    let hair = Rational::new(1, 1 << 40);
    let under = |it: &[usize]| solve(&game.chain(it), &(Rational::ONE - &hair)).iter().map(|it| it * &hair).collect();
    let own = |(node, choice): (usize, &usize)| choice - process.graph().choices(node).start;
    let strategy: Vec<_> = accepted.choices().iter().enumerate().map(own).collect();
    for near in [game.optimum::<Rational>(under), under(&strategy)] {
        if near.iter().zip(&gains).any(|(near, gain)| (near - gain).abs() > Rational::new(1, 1 << 20)) {
            unsound!("a false average", "about {near:?}");
        }
    }
    trial.count("an accepted average");
    Ok(())
}
