//! Random models in the PRISM language, against an interpreter that shares no code with the reader or the builder.

use std::collections::BTreeMap;
use std::fmt::Write;

use arbitrary::{Result, Unstructured};
use riesz_core::dtmc::{Cause, Deadlocks, Dtmc, Extent, Loader, PrismModel, Property, Value};
use riesz_core::generate::seeded;
use riesz_core::limits::Budget;
use riesz_core::number::Rational;

/// The global variable, a number and a flag for the first module, and the same for its copy and for a third.
const NAMES: [&str; 7] = ["g", "x", "a", "y", "b", "z", "c"];
const ACTIONS: [&str; 3] = ["", "p", "q"];
/// The copy swaps the variables of the first two modules, and the two actions.
const SWAPPED: [usize; 7] = [0, 3, 4, 1, 2, 5, 6];
const SAME: [usize; 7] = [0, 1, 2, 3, 4, 5, 6];

type State = [i64; 7];
type Row = Vec<(State, Rational)>;

fn is_flag(variable: usize) -> bool {
    [2, 4, 6].contains(&variable)
}

/// A truth is 1 or 0.
#[derive(Clone)]
enum Tree {
    Number(i64),
    Variable(usize),
    /// `near`, which is `x<=y`.
    Formula,
    Apply(&'static str, Vec<Tree>),
}

impl Tree {
    fn number(random: &mut Unstructured, depth: usize) -> Result<Self> {
        let operator = *random.choose(&["+", "-", "*", "min", "max", "?", "half", "mod"])?;
        Ok(match random.int_in_range(0..=1 + depth.min(1))? {
            0 => Self::Number(random.int_in_range(-1..=2)?),
            1 => Self::Variable(*random.choose(&[0, 1, 3, 5])?),
            _ => {
                let first = if operator == "?" { Some(Self::condition(random, depth - 1)?) } else { None };
                let rest = [Self::number(random, depth - 1)?, Self::number(random, depth - 1)?];
                Self::Apply(operator, first.into_iter().chain(rest).collect())
            }
        })
    }

    fn condition(random: &mut Unstructured, depth: usize) -> Result<Self> {
        Ok(match random.int_in_range(0..=3 + 2 * depth.min(1))? {
            0 => random.choose(&[Self::Formula, Self::Variable(2), Self::Variable(4), Self::Variable(6)])?.clone(),
            1..=3 => {
                let operands = vec![Self::number(random, depth)?, Self::number(random, 0)?];
                Self::Apply(random.choose(&["<", "<=", "=", "!=", ">=", ">"])?, operands)
            }
            _ => {
                let operands = vec![Self::condition(random, depth - 1)?, Self::condition(random, depth - 1)?];
                Self::Apply(random.choose(&["&", "|", "=>", "<=>", "!"])?, operands)
            }
        })
    }

    fn text(&self) -> String {
        let (operator, parts) = match self {
            Self::Number(2) => return "TWO".into(),
            Self::Number(number) => return number.to_string(),
            Self::Variable(variable) => return NAMES[*variable].into(),
            Self::Formula => return "near".into(),
            Self::Apply(operator, operands) => (*operator, operands.iter().map(Self::text).collect::<Vec<_>>()),
        };
        match (operator, &parts[..]) {
            ("?", [a, b, c]) => format!("({a} ? {b} : {c})"),
            ("!", [a, _]) => format!("(!{a})"),
            ("half", [a, _]) => format!("round({a}/2)"),
            ("mod", [a, _]) => format!("(mod({a}, 3)-1)"),
            ("min" | "max", [a, b]) => format!("{operator}({a}, {b})"),
            _ => format!("({})", parts.join(&format!(" {operator} "))),
        }
    }

    fn value(&self, state: &State, names: &[usize; 7]) -> i64 {
        let (operator, values) = match self {
            Self::Number(number) => return *number,
            Self::Variable(variable) => return state[names[*variable]],
            Self::Formula => return (state[names[1]] <= state[names[3]]).into(),
            Self::Apply(operator, operands) => {
                (*operator, Vec::from_iter(operands.iter().map(|it| it.value(state, names))))
            }
        };
        let (a, b) = (values[0], values[1]);
        match operator {
            "?" => values[if a == 1 { 1 } else { 2 }],
            "+" => a + b,
            "-" => a - b,
            "*" | "&" => a * b,
            "min" => a.min(b),
            "max" | "|" => a.max(b),
            "half" => (a + 1).div_euclid(2),
            "mod" => a.rem_euclid(3) - 1,
            "!" => 1 - a,
            "<" => (a < b).into(),
            "<=" | "=>" => (a <= b).into(),
            "=" | "<=>" => (a == b).into(),
            "!=" => (a != b).into(),
            ">=" => (a >= b).into(),
            _ => (a > b).into(),
        }
    }
}

/// With two updates, the first has the chance `mod(share, 3)/2`.
struct Command {
    action: usize,
    guard: Tree,
    share: Tree,
    updates: Vec<Vec<(usize, Tree)>>,
}

struct Model {
    is_chain: bool,
    /// The first is also copied.
    modules: [Vec<Command>; 2],
    initial: Option<Tree>,
    goal: Tree,
    /// With an action, or for states.
    rewards: Vec<(Option<usize>, Tree, Tree)>,
}

fn command(random: &mut Unstructured, own: usize, action: Option<usize>) -> Result<Command> {
    let (action, mut updates) = (action.map_or_else(|| random.choose_index(3), Ok)?, Vec::new());
    for _ in 0..random.int_in_range(1..=2)? {
        let mut update = Vec::new();
        for variable in [own, own + 1, 0].into_iter().take(if action == 0 { 3 } else { 2 }) {
            let value = match is_flag(variable) {
                true => Tree::condition(random, 0)?,
                false if random.ratio(1, 40)? => Tree::number(random, 1)?,
                false => Tree::Apply("mod", vec![Tree::number(random, 1)?, Tree::Formula]),
            };
            update.extend(random.ratio(2, 3)?.then_some((variable, value)));
        }
        updates.push(update);
    }
    Ok(Command { action, guard: Tree::condition(random, 1)?, share: Tree::number(random, 0)?, updates })
}

impl Model {
    fn random(random: &mut Unstructured) -> Result<Self> {
        let mut modules = [vec![command(random, 1, Some(1))?], Vec::new()];
        for (module, own) in [(0, 1), (0, 1), (1, 5), (1, 5)] {
            modules[module].extend(random.ratio(3, 4)?.then_some(command(random, own, None)?));
        }
        let mut rewards = Vec::new();
        for _ in 0..3 {
            let size = Tree::Apply("max", vec![Tree::number(random, 1)?, Tree::Number(0)]);
            rewards.push((random.choose_index(4)?.checked_sub(1), Tree::condition(random, 0)?, size));
        }
        let initial = random.ratio(1, 3)?.then_some(Tree::condition(random, 2)?);
        Ok(Self { is_chain: random.arbitrary()?, modules, initial, goal: Tree::condition(random, 1)?, rewards })
    }

    fn text(&self) -> String {
        let (kind, start) =
            (if self.is_chain { "dtmc" } else { "mdp" }, if self.initial.is_some() { "" } else { " init 0" });
        let mut text =
            format!("{kind}\nconst TWO = ONE+1; const ONE;\nglobal g : [-1..1]{start};\nformula near = x<=y;\n");
        for (commands, own) in self.modules.iter().zip([1, 5]) {
            _ = writeln!(text, "module m{own}\n{} : [-1..ONE]{start};\n{} : bool;", NAMES[own], NAMES[own + 1]);
            for Command { action, guard, share, updates } in commands {
                let set = |(variable, value): &(usize, Tree)| format!("({}'={})", NAMES[*variable], value.text());
                let update = |it: &Vec<_>| {
                    if it.is_empty() { "true".into() } else { Vec::from_iter(it.iter().map(set)).join("&") }
                };
                let (parts, share) =
                    (Vec::from_iter(updates.iter().map(update)), format!("mod({}, 3)/2", share.text()));
                let body =
                    if let [a, b] = &parts[..] { format!("{share} : {a} + 1-{share} : {b}") } else { parts.concat() };
                _ = writeln!(text, "[{}] {} -> {body};", ACTIONS[*action], guard.text());
            }
            text += if own == 1 {
                "endmodule\nmodule m3 = m1 [x=y, y=x, a=b, b=a, p=q, q=p] endmodule\n"
            } else {
                "endmodule\n"
            };
        }
        self.initial.iter().for_each(|it| _ = writeln!(text, "init {} & z=0 & g=0 & !c endinit", it.text()));
        _ = writeln!(text, "label \"goal\" = {};\nrewards \"r\"", self.goal.text());
        for (action, guard, size) in &self.rewards {
            let action = action.map(|action| format!("[{}] ", ACTIONS[action])).unwrap_or_default();
            _ = writeln!(text, "{action}{} : {}/3;", guard.text(), size.text());
        }
        text + "endrewards\n"
    }

    fn initial_states(&self) -> Vec<State> {
        let Some(condition) = &self.initial else { return vec![[0; 7]] };
        let all = (0..36).map(|code| [0, code / 12 - 1, code / 6 % 2, code / 2 % 3 - 1, code % 2, 0, 0]);
        all.filter(|state| condition.value(state, &SAME) == 1).collect()
    }

    fn reward(&self, state: &State, action: Option<usize>) -> Rational {
        let items = self.rewards.iter().filter(|item| item.0 == action);
        Rational::new(items.map(|(_, guard, size)| guard.value(state, &SAME) * size.value(state, &SAME)).sum(), 3)
    }

    /// Each with its reward.
    fn choices(&self, state: &State) -> Vec<(Row, Rational)> {
        let modules = [
            (&self.modules[0], SAME, [0, 1, 2]),
            (&self.modules[0], SWAPPED, [0, 2, 1]),
            (&self.modules[1], SAME, [0, 1, 2]),
        ];
        let after = |row: &Row, command: &Command, names: &[usize; 7]| -> Row {
            let share = Rational::new(command.share.value(state, names).rem_euclid(3), 2);
            let shares = if command.updates.len() == 1 {
                vec![Rational::ONE]
            } else {
                vec![share.clone(), Rational::ONE - share]
            };
            let mut next = Row::new();
            for (update, share) in command.updates.iter().zip(shares).filter(|it| !it.1.is_zero()) {
                for (mut target, chance) in row.iter().cloned() {
                    update.iter().for_each(|(variable, value)| target[names[*variable]] = value.value(state, names));
                    next.push((target, chance * &share));
                }
            }
            next
        };
        let (still, mut choices) = (vec![(*state, Rational::ONE)], Vec::new());
        for action in 0..3 {
            let mut rows = if action == 0 { Vec::new() } else { vec![still.clone()] };
            for (commands, names, actions) in &modules {
                let own: Vec<_> = commands.iter().filter(|it| actions[it.action] == action).collect();
                let enabled = || own.iter().filter(|it| it.guard.value(state, names) == 1);
                if action == 0 {
                    rows.extend(enabled().map(|it| after(&still, it, names)));
                } else if !own.is_empty() {
                    rows = rows.iter().flat_map(|row| enabled().map(move |it| after(row, it, names))).collect();
                }
            }
            choices.extend(rows.into_iter().map(|row| (row, self.reward(state, Some(action)))));
        }
        let count = Rational::from(choices.len() as i64);
        match choices.len() {
            0 => vec![(still, Rational::ZERO)],
            _ if self.is_chain => {
                let row =
                    choices.iter().flat_map(|it| &it.0).map(|(target, chance)| (*target, chance / &count)).collect();
                vec![(row, choices.iter().map(|it| &it.1).sum::<Rational>() / count)]
            }
            _ => choices,
        }
    }

    /// The reachable states, and their `.drn` file; `None` if a variable leaves its range.
    fn explicit(&self) -> Option<(Vec<State>, String)> {
        let (mut states, mut text, mut next) = (self.initial_states(), String::new(), 0);
        while let Some(&state) = states.get(next) {
            if state.iter().any(|value| value.abs() > 1) {
                return None;
            }
            let values =
                Vec::from_iter(NAMES.iter().zip(state).map(|(name, value)| format!("{name}={value}"))).join(" & ");
            _ = writeln!(text, "state {next} [{}]\n//[{values}]", self.reward(&state, None));
            for (position, (row, reward)) in self.choices(&state).into_iter().enumerate() {
                _ = writeln!(text, " action {position} [{reward}]");
                for (target, chance) in row {
                    states.extend((!states.contains(&target)).then_some(target));
                    _ = writeln!(text, "  {} : {chance}", states.iter().position(|it| *it == target)?);
                }
            }
            next += 1;
        }
        Some((states, format!("@type: MDP\n@reward_models\nr\n@nr_states\n{next}\n@model\n{text}")))
    }
}

fn described(state: &State) -> String {
    let value = |at: usize| if is_flag(at) { (state[at] == 1).to_string() } else { state[at].to_string() };
    format!("({})", Vec::from_iter((0..7).map(|at| format!("{}={}", NAMES[at], value(at)))).join(", "))
}

#[test]
fn random_models_have_the_states_and_the_values_that_an_interpreter_gives() {
    const PROPERTIES: &str = r#"Pmax=? [F "goal"]; Pmin=? [x<1 U "goal"]; Rmin=? [F "goal"]; Rmax=? [C<=2]; Rmin=? [I=2]
        Pmax=? [X y=z]; Pmin=? [G<=2 !"goal"]; Pmax=? [a R !b]; Pmin=? [F[1,2] c]"#;
    let (mut sizes, mut faults, budget) = (Vec::new(), 0, Budget::default());
    seeded(291, 250, |random| {
        let (model, given) = (Model::random(random)?, [("ONE".to_owned(), Value::Exact(Rational::ONE))]);
        let (text, written) = (model.text(), PrismModel::read(&model.text()).unwrap());
        let instance = written.instance(&given, &budget).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let build = |extent: &Extent| instance.build(extent, Deadlocks::SelfLoop, &budget, |_| ()).map(|it| it.0);
        let ((states, explicit), whole) = match (model.explicit(), build(&Extent::whole())) {
            (Some((states, _)), Err(_)) if states.is_empty() => return Ok(()),
            (None, Err(error)) if matches!(error.cause, Cause::OutOfRange { .. }) => {
                faults += 1;
                return Ok(());
            }
            (Some(expected), Ok(built)) => (expected, built),
            (expected, built) => panic!("{expected:?}, but {built:?}\n{text}"),
        };
        let explicit = Loader::read(&explicit, None, &budget).unwrap().finish(Deadlocks::SelfLoop).0;
        let (all, initial) = (Vec::from_iter(0..states.len()), model.initial_states().len());
        assert_eq!((whole.state_count(), whole.initial_states()), (states.len(), &all[..initial]), "{text}");
        let own = format!("const TWO = 2; formula near = x<=y; label \"goal\" = {}; {PROPERTIES}", model.goal.text());
        let expected = Property::read_all(&own, explicit.scope(), &[]).unwrap();
        for (entry, expected) in
            Property::read_all(PROPERTIES, instance.scope(), &given).unwrap().into_iter().zip(expected)
        {
            let (property, values) =
                (entry.property.unwrap(), expected.property.unwrap().exact(&explicit, &all, &budget));
            let expected: Vec<_> = states.iter().map(described).zip(values.unwrap()).collect();
            let agree = |built: &Dtmc, count: usize| {
                let values = property.exact(built, &all[..count], &budget).unwrap();
                let found: BTreeMap<_, _> = (0..count).filter_map(|it| built.describe(it)).zip(values).collect();
                assert_eq!(found, expected[..count].iter().cloned().collect(), "{}\n{text}", entry.name);
            };
            agree(&whole, states.len());
            agree(&build(&instance.extent(&property, false)).unwrap(), initial);
        }
        sizes.push(states.len());
        Ok(())
    });
    assert!(sizes.iter().filter(|&&size| size >= 10).count() > 40 && faults > 0, "{sizes:?}, and {faults} faults");
}
