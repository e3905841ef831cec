//! Results that come in any order, handed on in the order of their items.

use std::collections::BTreeMap;

use riesz_core::limits::Stop;

use crate::failure::Failure;
use crate::interrupt;
use crate::status::Status;

/// Where the results go.
pub trait Sink<T, R>: Send {
    fn emit(&mut self, result: R) -> Result<(), Failure>;

    /// The result of an item that was given up. With `None`, the run fails.
    fn given_up(&self, item: &T, stop: Stop) -> Option<R>;

    /// Ends the run, which has failed unless every result was emitted.
    fn finish(self, outcome: Result<(), Failure>) -> Result<Status, Failure>;
}

pub struct Ordered<'a, T, R, S> {
    items: &'a [T],
    /// The first position whose result has not been emitted.
    next: usize,
    early: BTreeMap<usize, R>,
    sink: Option<S>,
    failure: Option<Failure>,
}

impl<'a, T, R, S: Sink<T, R>> Ordered<'a, T, R, S> {
    pub fn new(items: &'a [T], sink: S) -> Self {
        Self { items, next: 0, early: BTreeMap::new(), sink: Some(sink), failure: None }
    }

    pub fn add(&mut self, position: usize, result: R) {
        if position != self.next {
            self.early.insert(position, result);
            return;
        }
        self.emit(result);
        while let Some(result) = self.early.remove(&self.next) {
            self.emit(result);
        }
    }

    pub fn give_up(&mut self, position: usize, stop: Stop) {
        match self.sink.as_ref().and_then(|sink| sink.given_up(&self.items[position], stop.clone())) {
            Some(result) => self.add(position, result),
            None => {
                self.failure.get_or_insert(Failure::Stopped { stop, place: Vec::new() });
                interrupt::raise();
            }
        }
    }

    /// Gives up on every item that has no result yet.
    pub fn give_up_all(&mut self, stop: &Stop) {
        while self.next < self.items.len() && self.failure.is_none() {
            self.give_up(self.next, stop.clone());
        }
    }

    pub fn conclude(&mut self) -> Result<Status, Failure> {
        std::mem::take(&mut self.early).into_values().for_each(|result| self.emit(result));
        let outcome = match self.failure.take() {
            Some(failure) => Err(failure),
            None if self.next < self.items.len() => Err(Failure::Interrupted),
            None => Ok(()),
        };
        self.sink.take().expect("a run concludes once").finish(outcome)
    }

    fn emit(&mut self, result: R) {
        self.next += 1;
        if let Some(sink) = self.sink.as_mut().filter(|_| self.failure.is_none()) {
            self.failure = sink.emit(result).inspect_err(|_| interrupt::raise()).err();
        }
    }
}
