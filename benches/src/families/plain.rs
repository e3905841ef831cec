//! Claims without `<>`, which are ordinary linear real arithmetic.

use std::fmt::Write;

use itertools::Itertools;
use rand::{Rng, SeedableRng};

use super::Family;

/// The families without `<>`.
pub const PLAIN: &[Family] = &[
    Family { name: "triangle", size: 256, text: triangle },
    Family { name: "max-lipschitz", size: 256, text: max_lipschitz },
    Family { name: "inclusion-exclusion", size: 7, text: inclusion_exclusion },
    Family { name: "distributive", size: 6, text: distributive },
    Family { name: "sorting", size: 16, text: |n| sorts(n, transposition_network(n)) },
    Family { name: "hlawka", size: 7, text: hlawka },
    Family { name: "rothenberg", size: 128, text: rothenberg },
    Family { name: "relu-lipschitz", size: 16, text: relu_lipschitz },
    Family { name: "merge-sorting", size: 16, text: |n| sorts(n, merge_network(n)) },
    Family { name: "sorting-false", size: 24, text: |n| sorts(n, transposition_network(n).split_off(1)) },
    Family { name: "sorted-sum", size: 7, text: sorted_sum },
    Family { name: "rearrangement", size: 5, text: rearrangement },
    Family { name: "lindley", size: 64, text: lindley },
    Family { name: "tandem-queue", size: 7, text: tandem_queue },
    Family { name: "minimax", size: 32, text: minimax },
    Family { name: "max-plus", size: 6, text: max_plus },
    Family { name: "median-lipschitz", size: 7, text: median_lipschitz },
    Family { name: "deep-relu", size: 5, text: deep_relu },
    Family { name: "implication-chain", size: 64, text: implication_chain },
    Family { name: "and-gates", size: 3000, text: and_gates },
];

fn names(letter: &str, n: usize) -> Vec<String> {
    (1..=n).map(|i| format!("{letter}{i}")).collect()
}

fn call(function: &str, arguments: impl IntoIterator<Item: std::fmt::Display>) -> String {
    format!("{function}({})", arguments.into_iter().join(", "))
}

fn distances(xs: &[String], ys: &[String]) -> Vec<String> {
    xs.iter().zip(ys).map(|(x, y)| format!("|{x} - {y}|")).collect()
}

/// Collects `let` lines, so that shared terms are written once.
#[derive(Default)]
struct Script {
    text: String,
    count: usize,
}

impl Script {
    fn name(&mut self, term: String) -> String {
        self.count += 1;
        _ = writeln!(self.text, "let t{} = {term}", self.count);
        format!("t{}", self.count)
    }

    fn sort(&mut self, mut wires: Vec<String>, network: &[(usize, usize)]) -> Vec<String> {
        for &(i, j) in network {
            let pair = [wires[i].clone(), wires[j].clone()];
            (wires[i], wires[j]) = (self.name(call("min", &pair)), self.name(call("max", &pair)));
        }
        wires
    }

    fn claim(self, claim: impl std::fmt::Display) -> String {
        format!("{}{claim}\n", self.text)
    }
}

fn triangle(n: usize) -> String {
    let xs = names("x", n);
    format!("|{}| <= {}\n", xs.join(" + "), xs.iter().map(|x| format!("|{x}|")).join(" + "))
}

fn max_lipschitz(n: usize) -> String {
    let (xs, ys) = (names("x", n), names("y", n));
    format!("|{} - {}| <= {}\n", call("max", &xs), call("max", &ys), call("max", distances(&xs, &ys)))
}

fn inclusion_exclusion(n: usize) -> String {
    let xs = names("x", n);
    let signed =
        |subset: Vec<&String>| format!("{} {}", if subset.len() % 2 == 1 { '+' } else { '-' }, call("min", subset));
    format!("{} = 0 {}\n", call("max", &xs), xs.iter().powerset().skip(1).map(signed).join(" "))
}

fn distributive(n: usize) -> String {
    let pairs: Vec<_> = names("x", n).into_iter().zip(names("y", n)).map(<[String; 2]>::from).collect();
    let choices = pairs.iter().multi_cartesian_product().map(|choice| call("max", choice));
    format!("{} = {}\n", call("max", pairs.iter().map(|pair| call("min", pair))), call("min", choices))
}

fn transposition_network(n: usize) -> Vec<(usize, usize)> {
    (0..n).flat_map(|round| (round % 2..n - 1).step_by(2).map(|i| (i, i + 1))).collect()
}

/// Batcher's odd-even merge sort.
fn merge_network(n: usize) -> Vec<(usize, usize)> {
    let mut network = Vec::new();
    for run in (0..).map(|power| 1 << power).take_while(|&run| run < n) {
        for gap in std::iter::successors(Some(run), |&gap| (gap > 1).then_some(gap / 2)) {
            let lows = (gap % run..n - gap).step_by(2 * gap).flat_map(|start| start..(start + gap).min(n - gap));
            network.extend(lows.filter(|low| low / (2 * run) == (low + gap) / (2 * run)).map(|low| (low, low + gap)));
        }
    }
    network
}

fn sorts(n: usize, network: Vec<(usize, usize)>) -> String {
    let mut script = Script::default();
    let wires = script.sort(names("x", n), &network);
    script.claim(wires.join(" <= "))
}

/// Sorting keeps the sum.
fn sorted_sum(n: usize) -> String {
    let mut script = Script::default();
    let wires = script.sort(names("x", n), &merge_network(n));
    script.claim(format_args!("{} = {}", wires.join(" + "), names("x", n).join(" + ")))
}

/// Rising weights gain most from sorted values.
fn rearrangement(n: usize) -> String {
    let mut script = Script::default();
    let wires = script.sort(names("x", n), &transposition_network(n));
    let weighted =
        |wires: &[String]| wires.iter().zip(1..).map(|(wire, weight)| format!("{weight}*{wire}")).join(" + ");
    script.claim(format_args!("{} <= {}", weighted(&names("x", n)), weighted(&wires)))
}

fn hlawka(n: usize) -> String {
    let xs = names("x", n);
    let pairs = xs.iter().tuple_combinations().map(|(x, y)| format!("|{x} + {y}|")).join(" + ");
    format!("{pairs} <= {}*({}) + |{}|\n", n - 2, xs.iter().map(|x| format!("|{x}|")).join(" + "), xs.join(" + "))
}

fn rothenberg(n: usize) -> String {
    let power = |formula| vec![formula; n].join(" & ");
    format!("logic lukasiewicz\nlet p = a /\\ b\n({}) /\\ ({}) <-> {}\n", power("a"), power("b"), power("p"))
}

/// A layer of units, each with a weight for every input, and last a bias.
fn random_layer(rng: &mut impl Rng, units: usize, inputs: usize, largest: i64) -> Vec<Vec<i64>> {
    (0..units).map(|_| (0..=inputs).map(|_| rng.random_range(-largest..=largest)).collect()).collect()
}

fn affine(weights: &[i64], inputs: &[String]) -> String {
    weights
        .iter()
        .zip(inputs.iter().map(String::as_str).chain(["1"]))
        .map(|(weight, input)| format!("{weight}*{input}"))
        .join(" + ")
}

/// A network with one hidden layer moves no faster than its weights allow.
fn relu_lipschitz(n: usize) -> String {
    let mut rng = rand_pcg::Pcg64::seed_from_u64(n as u64);
    let layer = random_layer(&mut rng, n, 3, 9);
    let outputs: Vec<i64> = (0..n).map(|_| rng.random_range(1..=3) * if rng.random() { 1 } else { -1 }).collect();
    let network = |inputs: &[String]| {
        affine(&outputs, &layer.iter().map(|unit| format!("pos({})", affine(unit, inputs))).collect_vec())
    };
    let slopes = (0..3)
        .map(|input| layer.iter().zip(&outputs).map(|(unit, output)| (unit[input] * output).abs()).sum())
        .collect_vec();
    let (xs, ys) = (names("x", 3), names("y", 3));
    format!("({}) - ({}) <= {}\n", network(&xs), network(&ys), affine(&slopes, &distances(&xs, &ys)))
}

/// On the unit cube, a network with three hidden layers stays below half of its interval bound.
fn deep_relu(n: usize) -> String {
    let (mut rng, mut script) = (rand_pcg::Pcg64::seed_from_u64(n as u64), Script::default());
    let (mut values, mut ceilings) = (names("x", 3), vec![1; 3]);
    for _ in 0..3 {
        let layer = random_layer(&mut rng, 2 * n, values.len(), 4);
        let ceiling = |unit: &Vec<i64>| {
            unit.iter().zip(ceilings.iter().chain([&1])).map(|(weight, input)| (weight * input).max(0)).sum()
        };
        ceilings = layer.iter().map(ceiling).collect();
        values = layer.iter().map(|unit| script.name(format!("pos({})", affine(unit, &values)))).collect();
    }
    "var x1, x2, x3 in [0, 1]\n".to_owned()
        + &script.claim(format_args!("{} <= {}/2", values.join(" + "), ceilings.iter().sum::<i64>()))
}

/// The waiting time in a queue is the largest recent excess of work.
fn lindley(n: usize) -> String {
    let (xs, mut script) = (names("x", n), Script::default());
    let wait = xs.iter().fold("0".to_owned(), |wait, x| script.name(format!("pos({wait} + {x})")));
    script.claim(format_args!("{wait} = max(0, {})", (0..n).map(|first| xs[first..].join(" + ")).join(", ")))
}

/// `n` jobs pass `n` machines in the same time whether all runs forwards or backwards.
fn tandem_queue(n: usize) -> String {
    let mut script = Script::default();
    let mut makespan = |order: Vec<usize>| {
        let mut done: Vec<Option<String>> = vec![None; n];
        for job in &order {
            for (place, machine) in order.iter().enumerate() {
                let ready = done[place.saturating_sub(1)..=place].iter().flatten().collect_vec();
                let start = if ready.is_empty() { "0".into() } else { call("max", ready) };
                done[place] = Some(script.name(format!("{start} + s{job}_{machine}")));
            }
        }
        done.pop().flatten().unwrap_or_default()
    };
    let (forwards, backwards) = (makespan((0..n).collect()), makespan((0..n).rev().collect()));
    script.claim(format_args!("{forwards} = {backwards}"))
}

/// Moving second is no worse.
fn minimax(n: usize) -> String {
    let rows = (0..n).map(|i| call("min", (0..n).map(|j| format!("a{i}_{j}"))));
    let columns = (0..n).map(|j| call("max", (0..n).map(|i| format!("a{i}_{j}"))));
    format!("{} <= {}\n", call("max", rows), call("min", columns))
}

/// The max-plus product of a row, two matrices and a column does not depend on its brackets.
fn max_plus(n: usize) -> String {
    let mut script = Script::default();
    let mut apply = |vector: &[String], entry: &dyn Fn(usize, usize) -> String| {
        (0..n)
            .map(|j| script.name(call("max", (0..n).map(|i| format!("{} + {}", vector[i], entry(i, j))))))
            .collect_vec()
    };
    let left = apply(&names("u", n), &|i, j| format!("a{i}_{j}"));
    let left = apply(&left, &|i, j| format!("b{i}_{j}"));
    let right = apply(&names("v", n), &|i, j| format!("b{j}_{i}"));
    let right = apply(&right, &|i, j| format!("a{j}_{i}"));
    let dot = |a: &[String], b: &[String]| call("max", a.iter().zip(b).map(|(a, b)| format!("{a} + {b}")));
    script.claim(format_args!("{} = {}", dot(&left, &names("v", n)), dot(&names("u", n), &right)))
}

fn median_lipschitz(n: usize) -> String {
    let (xs, ys, mut script) = (names("x", n), names("y", n), Script::default());
    let [x, y] = [&xs, &ys].map(|wires| script.sort(wires.clone(), &merge_network(n)).swap_remove(n / 2));
    script.claim(format_args!("|{x} - {y}| <= {}", call("max", distances(&xs, &ys))))
}

/// Implication in Łukasiewicz logic is transitive.
fn implication_chain(n: usize) -> String {
    let ps = names("p", n + 1);
    let links = ps.iter().tuple_windows().map(|(p, q)| format!("({p} -> {q})")).join(" & ");
    format!("logic lukasiewicz\n{links} -> (p1 -> p{})\n", n + 1)
}

/// The linear relaxation of a chain of gates, each of which is the `and` of the two before it.
fn and_gates(n: usize) -> String {
    let gates = (3..=n).map(|i| format!("g{} + g{} - g{i} <= 1, ", i - 1, i - 2)).join("");
    format!("var {} in [0, 1]\n{gates}g1 = 1, g2 = 1 => g{n} >= 1\n", names("g", n).join(", "))
}
