//! A program that is being run.

use super::Document;
use crate::eval::{CastId, Machine, Replay, Shrinking};
use crate::ide::RunInspector;
use crate::messages::run::{no_cast, not_failed};
use crate::model::{Cast, CastSide, Error, History, InsertedCast, Outcome, Pause, Query, Shrunk, Slice};
use std::cell::RefCell;

/// A program that runs a given number of steps at a time, and answers questions about its casts at any point.
///
/// ```
/// use whytype::{Pause, Run, RunStatus};
///
/// let mut run = Run::new("let x : ? = 10 in x ++ \"!\"")?;
/// assert_eq!(run.step(1_000), Pause::Finished);
/// let outcome = run.outcome(100);
/// assert_eq!(outcome.status, RunStatus::CastFailure);
/// assert_eq!((&*outcome.casts[0].from.ty, &*outcome.casts[0].to.ty), ("Int", "String"));
/// # Ok::<(), whytype::Error>(())
/// ```
#[derive(Debug)]
pub struct Run {
    document: Document,
    machine: Machine,
    /// The work that has been done ahead for a history, and for a shrunk program.
    replay: RefCell<Option<Replay>>,
    shrinking: RefCell<Option<Shrinking>>,
}

impl From<Document> for Run {
    fn from(mut document: Document) -> Run {
        let machine = Machine::new(&document.program, document.types.get_mut());
        Run { document, machine, replay: RefCell::default(), shrinking: RefCell::default() }
    }
}

impl Run {
    /// Inserts the casts, and takes no step. Fails only if the text passes a limit.
    pub fn new(text: &str) -> Result<Run, Error> {
        Document::new(text).map(Run::from)
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The casts that stand in the source, in source order.
    pub fn inserted(&self) -> Vec<InsertedCast> {
        self.inspect(|run| run.inserted())
    }

    /// Takes about this many more steps. Work on a large number, string or list counts as many.
    pub fn step(&mut self, steps: u32) -> Pause {
        self.machine.run(&self.document.program, self.document.types.get_mut(), steps.into())
    }

    /// The steps that it has taken.
    pub fn steps(&self) -> u64 {
        self.machine.steps
    }

    /// Doubles the memory that the run may hold, unless that is at its limit of 1 GB.
    pub fn allow_more_memory(&mut self) -> bool {
        self.machine.allow_more_memory()
    }

    /// What has been found so far. The result is cut short after about `room` characters.
    pub fn outcome(&self, room: u32) -> Outcome {
        self.inspect(|run| run.outcome(room as usize))
    }

    /// Describes the cast with this [`Cast::id`].
    pub fn cast(&self, id: u32) -> Result<Cast, Error> {
        let id = self.find(id)?;
        self.inspect(|run| run.cast(id))
    }

    /// Explains one of the two types of a cast. If the cast fails, a query with neither text nor parts asks
    /// about the outermost constructor, which is all that was compared.
    pub fn cast_slice(&self, id: u32, side: CastSide, query: &Query) -> Result<Slice, Error> {
        let id = self.find(id)?;
        self.inspect(|run| run.cast_slice(id, side, query))
    }

    /// Only the steps that made this cast, or made, split or moved one that it came from. If it occurs
    /// several times, they are those of the first to fail, or else of the first in the result.
    pub fn history(&self, id: u32) -> Result<History, Error> {
        self.history_of(id, None)
    }

    /// The history of one of the [`Outcome::pieces`] that show this cast, counting from 0.
    pub fn history_in_result(&self, id: u32, nth: u32) -> Result<History, Error> {
        self.history_of(id, Some(nth))
    }

    /// A history takes a second run. This takes about `steps` more of it, and says whether the history is ready.
    pub fn prepare_history(&self, id: u32, nth: Option<u32>, steps: u32) -> Result<bool, Error> {
        let replay = self.take_replay(id, nth)?;
        Ok(self.replay.borrow_mut().insert(replay).advance(&self.document.program, steps.into()))
    }

    /// A minimal program, with `?` for the rest, that fails at the same cast.
    pub fn shrink(&self, cast: u32) -> Result<Shrunk, Error> {
        let shrinking = self.take_shrinking(cast)?;
        Ok(self.inspect(|run| run.shrunk(shrinking)))
    }

    /// Takes about `steps` more of the search behind [`Run::shrink`], and says whether that has ended.
    pub fn prepare_shrink(&self, cast: u32, steps: u32) -> Result<bool, Error> {
        let shrinking = self.take_shrinking(cast)?;
        Ok(self.shrinking.borrow_mut().insert(shrinking).advance(&self.document.program, steps.into()))
    }

    fn history_of(&self, id: u32, nth: Option<u32>) -> Result<History, Error> {
        let replay = self.take_replay(id, nth)?;
        self.inspect(|run| run.history(CastId(id), replay))
    }

    fn take_replay(&self, id: u32, nth: Option<u32>) -> Result<Replay, Error> {
        let id = self.find(id)?;
        let prepared = self.replay.take().filter(|replay| replay.is_of(&self.machine, id, nth));
        Ok(prepared.unwrap_or_else(|| Replay::new(&self.document.types.borrow(), &self.machine, id, nth)))
    }

    fn take_shrinking(&self, id: u32) -> Result<Shrinking, Error> {
        let failure = self.machine.failure(CastId(id)).ok_or_else(|| not_failed(id))?;
        let prepared = self.shrinking.take().filter(|shrinking| shrinking.cast == failure.cast);
        Ok(prepared.unwrap_or_else(|| {
            self.inspect(|run| Shrinking::new(run.program, run.types, run.machine, failure))
        }))
    }

    fn find(&self, id: u32) -> Result<CastId, Error> {
        self.machine.casts.find(id).ok_or_else(|| no_cast(id))
    }

    fn inspect<T>(&self, question: impl FnOnce(&mut RunInspector) -> T) -> T {
        self.document
            .ask(|program, types| question(&mut RunInspector { program, types, machine: &self.machine }))
    }
}
