//! What the graph alone tells: the nodes whose value is infinite or 0, and the ranks and levels that show it.

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::number::Extended;
use riesz_kernel::values::{Comparison, Node, Objective, Player, Problem, Ranking};

use crate::game::Predecessors;

/// When a choice counts towards its node's joining a set.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Counts {
    Always,
    IfItMayEnter,
    Never,
}

impl Counts {
    fn of(is_allowed: bool, is_enough: bool) -> Self {
        match (is_allowed, is_enough) {
            (false, _) => Self::Never,
            (true, true) => Self::Always,
            (true, false) => Self::IfItMayEnter,
        }
    }
}

/// Grows a set backwards, breadth first. A node that `may_join` does so once one of its choices counts, if `eager`
/// owns it, and otherwise once all do. Gives the nodes in the order in which they joined.
fn attract(
    (problem, predecessors): (Problem, &Predecessors),
    set: &mut [bool],
    (eager, may_join): (Player, impl Fn(usize) -> bool),
    counts: impl Fn(usize, usize) -> Counts,
) -> Vec<u32> {
    let graph = problem.process.graph();
    let (mut is_waiting, mut missing) = (vec![false; graph.choice_count()], vec![0u32; set.len()]);
    let mut queue: Vec<_> = (0..set.len() as u32).filter(|&node| set[node as usize]).collect();
    let known = queue.len();
    for node in 0..set.len() {
        let Node::Chooses(owner) = problem.nodes[node] else { continue };
        if set[node] || !may_join(node) {
            continue;
        }
        missing[node] = if owner == eager { 1 } else { graph.choices(node).len() as u32 };
        for choice in graph.choices(node) {
            match counts(node, choice) {
                Counts::Always => missing[node] = missing[node].saturating_sub(1),
                other => is_waiting[choice] = other == Counts::IfItMayEnter,
            }
        }
        if missing[node] == 0 {
            set[node] = true;
            queue.push(node as u32);
        }
    }
    let mut next = 0;
    while let Some(&target) = queue.get(next) {
        next += 1;
        for choice in predecessors.leading_to(target as usize).filter(|&it| std::mem::take(&mut is_waiting[it])) {
            let node = predecessors.nodes[choice] as usize;
            if !set[node] {
                missing[node] -= 1;
                set[node] = missing[node] == 0;
                queue.extend(set[node].then_some(node as u32));
            }
        }
    }
    queue.split_off(known)
}

/// Numbers some nodes in order, from `first` on.
fn number(numbers: &mut Vec<u32>, nodes: &[u32], first: u32, problem: Problem) {
    if !nodes.is_empty() {
        numbers.resize(problem.nodes.len(), 0);
        (first..).zip(nodes).for_each(|(number, &node)| numbers[node as usize] = number);
    }
}

/// Adds the ranks of the finite nodes.
pub fn rank(
    problem: Problem,
    predecessors: &Predecessors,
    values: &[Extended],
    comparison: &Comparison,
    ranking: &mut Ranking,
) {
    let needs_none = |(node, value): (&Node, &Extended)| match value {
        Extended::Finite(value) if problem.objective == Objective::Total && !value.is_positive() => true,
        _ => !matches!(node, Node::Chooses(_)),
    };
    let mut is_ranked: Vec<_> = problem.nodes.iter().zip(values).map(needs_none).collect();
    let is_from_above = problem.objective == Objective::UntilStop;
    let counts = |_, choice| match (comparison.order(choice), problem.process.leaks(choice)) {
        (order, leaks) if is_from_above => Counts::of(order.is_le(), leaks),
        (order, leaks) => Counts::of(order.is_ge(), leaks || order.is_gt()),
    };
    let joining = (if is_from_above { Player::Min } else { Player::Max }, |node| values[node] != Extended::Above);
    let order = attract((problem, predecessors), &mut is_ranked, joining, counts);
    number(&mut ranking.ranks, &order, 1, problem);
}

/// The nodes whose total is above 0.
pub fn positive(problem: Problem, predecessors: &Predecessors) -> Vec<bool> {
    let mut set: Vec<_> = problem.nodes.iter().map(|node| matches!(node, Node::One | Node::Infinite)).collect();
    let counts = |_, choice: usize| Counts::of(true, problem.rewards[choice].is_positive());
    attract((problem, predecessors), &mut set, (Player::Max, |_| true), counts);
    set
}

/// The nodes whose value is infinite. In turns, it adds those that may be led into the set, and the largest trap.
pub fn infinite(problem: Problem, predecessors: &Predecessors, budget: &Budget) -> Result<(Vec<bool>, Ranking), Stop> {
    let (game, graph) = ((problem, predecessors), problem.process.graph());
    let mut set: Vec<_> = problem.nodes.iter().map(|&node| node == Node::Infinite).collect();
    let (mut ranking, mut level) = (Ranking::default(), 1);
    let is_total = problem.objective == Objective::Total;
    let earns = |choice: usize| !is_total || problem.rewards[choice].is_positive();
    // A node's own loop is a trap too. Finding those here saves a turn for each.
    let is_loop = |node, choice| graph.successors(choice).all(|to| to == node) && !problem.process.leaks(choice);
    loop {
        budget.poll()?;
        let counts = |node, choice| Counts::of(true, is_loop(node, choice) && earns(choice));
        let led = attract(game, &mut set, (Player::Max, |_| true), counts);
        number(&mut ranking.levels, &led, level, problem);
        level += led.len() as u32;
        if is_total && !problem.rewards.distinct().any(|reward| reward.is_positive()) {
            return Ok((set, ranking));
        }
        let enters = |choice| graph.successors(choice).any(|target| set[target]);
        let is_stop = |node: usize| !set[node] && !matches!(problem.nodes[node], Node::Chooses(_));
        let mut is_out: Vec<_> = (0..set.len()).map(is_stop).collect();
        let trap = loop {
            budget.poll()?;
            let counts = |_, choice| Counts::of(!enters(choice), problem.process.leaks(choice));
            attract(game, &mut is_out, (Player::Min, |node| !set[node]), counts);
            let trap: Vec<_> = (0..set.len()).filter(|&node| !set[node] && !is_out[node]).collect();
            if !is_total {
                break trap;
            }
            let stays = |choice| !problem.process.leaks(choice) && graph.successors(choice).all(|to| !is_out[to]);
            let counts = |_, choice| Counts::of(enters(choice) || stays(choice), earns(choice));
            let mut is_earning = set.clone();
            let order = attract(game, &mut is_earning, (Player::Max, |node| !is_out[node]), counts);
            if order.len() == trap.len() {
                number(&mut ranking.ranks, &order, 1, problem);
                break trap;
            }
            trap.into_iter().for_each(|node| is_out[node] = !is_earning[node]);
        };
        if trap.is_empty() {
            return Ok((set, ranking));
        }
        ranking.levels.resize(set.len(), 0);
        trap.into_iter().for_each(|node| (set[node], ranking.levels[node]) = (true, level));
        level += 1;
    }
}
