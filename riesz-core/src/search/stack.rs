//! Answers a question and all that it raises. Waiting questions sit on a stack of our own, so depth costs no call stack.

use riesz_tuning::table::buffers::LARGEST_SPARE_BYTES;

use super::buffers::SpareQuestions;
use super::encode::Encoder;
use super::features::Features;
use super::linear::Oracle;
use super::log::Log;
use super::modal::Progress;
use super::question::Question;
use super::shared::{Answer, Context, Shared, Witness};
use super::states::State;
use super::verdict::Reason;
use crate::kernel::certificate::{Literal, StepId};
use crate::kernel::normal::Normal;
use crate::limits::{Budget, Stop};
use crate::number::Field;

/// The buffers that one claim leaves to the next.
#[derive(Debug)]
pub(super) struct Buffers<O, N> {
    questions: SpareQuestions<O, N>,
    encoder: Option<Box<Encoder<N>>>,
    log: Option<Log<N>>,
}

impl<O, N> Default for Buffers<O, N> {
    fn default() -> Self {
        Self { questions: SpareQuestions::default(), encoder: None, log: None }
    }
}

impl<O, N: Field> Buffers<O, N> {
    pub fn keep(&mut self, log: Log<N>) {
        self.log = log.recycled(LARGEST_SPARE_BYTES);
    }
}

/// A question that waits for the answer to a shallower one.
struct Frame<O, N> {
    /// `None` for a clause of several literals, whose answer is not kept.
    goal: Option<Literal>,
    /// Premises deeper than this are left out, so that questions cannot raise one another for ever.
    horizon: u32,
    /// `None` if the goal is just `<>w >= 0`, which holds exactly when `w >= 0` does and so needs no solver.
    question: Option<Box<Question<O, N>>>,
}

pub(super) struct QuestionStack<'a, O, N: Field> {
    oracle: &'a O,
    spare: SpareQuestions<O, N>,
    encoder: Box<Encoder<N>>,
    pub shared: Shared<N>,
    /// The kind of state that [`ask`](Self::ask) gives.
    pub witness: Witness,
}

impl<'a, O: Oracle<N>, N: Field> QuestionStack<'a, O, N> {
    pub fn new(oracle: &'a O, spare: Buffers<O, N>) -> Self {
        let (encoder, shared) = (spare.encoder.unwrap_or_default(), Shared::new(spare.log.unwrap_or_default()));
        Self { oracle, spare: spare.questions, encoder, shared, witness: Witness::Real }
    }

    pub fn finish(mut self) -> (Shared<N>, Buffers<O, N>) {
        self.shared.statistics.states = self.shared.states.count() as u64;
        let encoder = Some(self.encoder).filter(|encoder| encoder.bytes() <= LARGEST_SPARE_BYTES);
        (self.shared, Buffers { questions: self.spare, encoder, log: None })
    }

    /// Decides whether at each state some literal of `goal` holds. They are about different forms. Every call must pass the same claim.
    #[inline(never)] // See `Prover::decide_within`.
    pub fn ask(
        &mut self,
        normal: &Normal<N>,
        features: &Features,
        goal: &[Literal],
        horizon: u32,
        budget: &Budget,
    ) -> Result<Answer, Reason> {
        let mut waiting = Vec::new();
        let answer = self.run(&mut waiting, (normal, features), goal, horizon, budget);
        for question in waiting.into_iter().filter_map(|frame| frame.question) {
            question.close(&mut self.shared.statistics, budget);
        }
        answer
    }

    /// For each goal of the claim, the step that proves it, if one is found within so much `work`.
    pub fn prove_each(
        &mut self,
        normal: &Normal<N>,
        features: &Features,
        (horizon, work): (u32, u64),
        budget: &Budget,
    ) -> Result<Vec<Option<StepId>>, Reason> {
        let prove = |&goal| {
            let (goal, share) = (self.shared.log.stated(normal, goal), (work < u64::MAX).then(|| budget.portion(work)));
            match self.ask(normal, features, &[goal], horizon, share.as_ref().unwrap_or(budget)) {
                Ok(Answer::Proved(step)) => Ok(Some(step)),
                Ok(Answer::Refuted(_)) | Err(Reason::Conditions) => Ok(None),
                Err(Reason::Stopped(Stop::Timeout)) => Ok(budget.poll().map(|()| None)?),
                Err(reason) => Err(reason),
            }
        };
        normal.goals().iter().map(prove).collect()
    }

    fn run(
        &mut self,
        waiting: &mut Vec<Frame<O, N>>,
        (normal, features): (&Normal<N>, &Features),
        goal: &[Literal],
        horizon: u32,
        budget: &Budget,
    ) -> Result<Answer, Reason> {
        let context = &mut Context { normal, features, budget, shared: &mut self.shared };
        let mut progress = match *goal {
            [only] => Progress::Asks(only, self.witness),
            _ => {
                let question = self.spare.take(self.oracle);
                waiting.push(Frame { goal: None, horizon, question: None });
                waiting[0].question.insert(question).start(goal, horizon, self.witness, &mut self.encoder, context)?
            }
        };
        loop {
            context.tick()?;
            let answer = match progress {
                Progress::Asks(goal, witness) => {
                    let horizon = waiting.last().map_or(horizon, |asker| asker.horizon.saturating_sub(1));
                    if let Some(answer) = context
                        .known_answer(goal, horizon)
                        .filter(|answer| witness != Witness::Real || matches!(answer, Answer::Proved(_)))
                    {
                        answer
                    } else {
                        context.shared.statistics.questions += 1;
                        let question = (!is_expectation(goal, context)).then(|| self.spare.take(self.oracle));
                        waiting.push(Frame { goal: Some(goal), horizon, question });
                        progress = match waiting.last_mut().and_then(|frame| frame.question.as_mut()) {
                            Some(question) => question.start(&[goal], horizon, witness, &mut self.encoder, context)?,
                            None => ask_beneath(goal, witness, context),
                        };
                        continue;
                    }
                }
                Progress::GivesUp => return Err(Reason::Conditions),
                Progress::Answers(answer) => {
                    let Some(Frame { goal, horizon, question }) = waiting.pop() else { return Ok(answer) };
                    context.shared.answers.extend(goal.map(|goal| (goal, (answer, horizon))));
                    if let Some(question) = question {
                        let bytes = question.close(&mut context.shared.statistics, budget);
                        self.spare.offer(question, bytes, budget);
                    }
                    answer
                }
            };
            progress = match waiting.last_mut() {
                Some(Frame { question: Some(question), .. }) => question.resume(answer, context)?,
                Some(Frame { goal: Some(goal), .. }) => Progress::Answers(answer_from_beneath(*goal, answer, context)),
                _ => return Ok(answer),
            };
        }
    }
}

/// Whether a goal has only expectations of one action, and any state may have any other as its successor.
fn is_expectation<N: Field>(goal: Literal, context: &Context<N>) -> bool {
    let form = context.shared.log.form(goal.form());
    let action = context.action(form);
    let only_expectations = form.iter().all(|&(atom, _)| context.normal.action(atom) == Some(action));
    only_expectations && !form.is_empty() && !goal.is_strict() && !context.features.has_premises()
}

fn ask_beneath<N: Field>(goal: Literal, witness: Witness, context: &mut Context<N>) -> Progress {
    let inner = context.under_diamond(context.shared.log.oriented(goal));
    Progress::Asks(context.shared.log.literal(&inner, false).0, witness)
}

fn answer_from_beneath<N: Field>(goal: Literal, answer: Answer, context: &mut Context<N>) -> Answer {
    match answer {
        Answer::Proved(step) => Answer::Proved(context.add_lemma(goal, step).step),
        Answer::Refuted(successor) => {
            let mass = context.shared.states.get(successor).mass.clone();
            let action = context.action(context.shared.log.form(goal.form()));
            Answer::Refuted(context.shared.states.push(
                State { mass, successors: vec![(action, successor, N::ONE)], ..State::default() },
                context.features,
            ))
        }
    }
}
