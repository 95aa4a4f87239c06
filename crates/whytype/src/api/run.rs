//! A program that is being run.

use super::{
    Cast, Document, Error, InsertedCast, Outcome, Pause, Piece, PieceKind, RunStatus, Shrunk, SlicedProgram,
    TestOutcome,
};
use crate::eval::{self, Action, CastId, Machine, Obstacle, Printed, Value};
use crate::syntax::{Kind, NodeId};
use rustc_hash::FxHashSet;

/// The most memory that a run can be allowed, in bytes.
const MOST_MEMORY: usize = 1 << 30;

/// The failures that an outcome lists, and the other casts. Each takes two slices.
const MOST_CASTS: usize = 200;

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
    pub(crate) document: Document,
    pub(crate) machine: Machine,
}

impl From<Document> for Run {
    fn from(mut document: Document) -> Run {
        let machine = Machine::new(&document.program, document.types.get_mut());
        Run { document, machine }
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
        let inserted = self.machine.casts.inserted().map(|(id, cast)| InsertedCast {
            id: id.0,
            span: self.document.program.span(cast.site),
            tag: cast.action == Action::Tag,
        });
        let mut inserted: Vec<InsertedCast> = inserted.collect();
        inserted.sort_by_key(|cast| cast.span);
        inserted
    }

    /// Takes about this many more steps. Work on a large number, string or list counts as many.
    pub fn step(&mut self, steps: u32) -> Pause {
        self.machine.run(&self.document.program, self.document.types.get_mut(), steps.into())
    }

    /// Doubles the memory that the run may hold, unless that is at its limit of 1 GB.
    pub fn allow_more_memory(&mut self) -> bool {
        let before = self.machine.memory_budget;
        self.machine.memory_budget = (2 * before).min(MOST_MEMORY);
        self.machine.memory_budget > before
    }

    /// What has been found so far. The result is cut short after about `room` characters.
    pub fn outcome(&self, room: u32) -> Outcome {
        let (program, machine) = (&self.document.program, &self.machine);
        let status = match &machine.result {
            _ if !machine.failures.is_empty() => RunStatus::CastFailure,
            None => RunStatus::OutOfFuel,
            Some(result) if eval::is_indeterminate(result) => RunStatus::Indeterminate,
            Some(_) => RunStatus::Value,
        };
        let printed = machine.result.iter().flat_map(|it| eval::print(program, machine, it, room as usize));
        let printed: Vec<Printed> = printed.collect();
        let casts = self.listed_casts(&printed);
        let pieces: Vec<Piece> = printed.into_iter().filter_map(|piece| self.piece(piece, &casts)).collect();
        let has_failed = |id| machine.casts.get(CastId(id)).action == Action::Fail;
        let shown = pieces.iter().filter(|piece| piece.cast.is_none_or(has_failed));
        let test = |(&node, &verdict)| TestOutcome { span: program.span(node), verdict };
        let mut tests: Vec<TestOutcome> = machine.tests.iter().map(test).collect();
        tests.sort_by_key(|test| test.span);
        Outcome {
            status,
            pause: machine.pause(),
            steps: machine.steps,
            value: shown.map(|piece| &*piece.text).collect(),
            cut: pieces.iter().any(|piece| piece.kind == PieceKind::Cut),
            pieces,
            casts,
            tests,
        }
    }

    /// A minimal program, with `?` for the rest, that fails at the same cast.
    pub fn shrink(&self, cast: u32) -> Result<Shrunk, Error> {
        let failure = self.machine.failures.iter().find(|failure| failure.cast == CastId(cast));
        let failure = failure.ok_or_else(|| Error::new(format!("Cast {cast} has not failed.")))?;
        let (terms, minimal) =
            self.document.ask(|program, types| eval::shrink(program, types, &self.machine, failure));
        let SlicedProgram { program, gaps } = self.document.sliced_program(&terms);
        Ok(Shrunk { program, gaps, minimal })
    }

    fn listed_casts(&self, printed: &[Printed]) -> Vec<Cast> {
        let failures = self.machine.failures.iter().map(|failure| failure.cast).take(MOST_CASTS);
        let shown = printed
            .iter()
            .filter_map(|piece| if let Printed::Cast(id, _) = piece { Some(*id) } else { None });
        let mut seen = FxHashSet::default();
        let listed = failures.chain(shown).filter(|&id| seen.insert(id)).take(2 * MOST_CASTS);
        listed.filter_map(|id| self.cast(id.0).ok()).collect()
    }

    /// `None` for a cast that is not among those listed, unless it failed.
    fn piece(&self, printed: Printed, listed: &[Cast]) -> Option<Piece> {
        let plain = |kind, text| Piece { kind, text, span: None, message: None, cast: None };
        Some(match printed {
            Printed::Text(text) => plain(PieceKind::Text, text),
            Printed::Cut => plain(PieceKind::Cut, "…".into()),
            Printed::Cast(id, carrier) => match listed.iter().find(|cast| cast.id == id.0) {
                Some(cast) => {
                    let message = match &carrier {
                        Value::Failed(_, cells) => Some(self.arrival(id, &cells[0])),
                        _ => None,
                    };
                    let message = message.filter(|message| *message != cast.message);
                    Piece { cast: Some(id.0), message, ..plain(PieceKind::Cast, cast.to_string()) }
                }
                None if self.machine.casts.get(id).action == Action::Fail => {
                    plain(PieceKind::Error, "⟨⇏⟩".into())
                }
                None => return None,
            },
            Printed::Code(text, node, obstacle) => {
                let kind = match obstacle {
                    None | Some(Obstacle::Operand) => PieceKind::Text,
                    Some(Obstacle::Hole) => PieceKind::Hole,
                    Some(_) => PieceKind::Error,
                };
                let message = obstacle.map(|obstacle| self.why_stuck(obstacle, node).into());
                Piece { span: Some(self.document.program.span(node)), message, ..plain(kind, text) }
            }
        })
    }

    fn why_stuck(&self, obstacle: Obstacle, node: NodeId) -> &'static str {
        match obstacle {
            Obstacle::Hole => match self.document.program.tree.kind(node) {
                Kind::Hole => "This hole has not been filled in.",
                Kind::Undefined => "`undefined` has no value.",
                Kind::Name | Kind::Constructor => "This name is not defined.",
                _ => "This code has an error, so it has no value.",
            },
            Obstacle::Operand => "This needs a value that is not known.",
            Obstacle::NoMatch => "No pattern here matches the value.",
            Obstacle::MissingLabel => "The value has no item with this label.",
            Obstacle::DivisionByZero => "This divides by zero.",
            Obstacle::NegativeExponent => "An `Int` cannot be raised to a negative power.",
            Obstacle::TooLarge => "The result would be too large.",
            Obstacle::Incomparable => "Functions, and values of different types, cannot be compared.",
            Obstacle::BadText => "The text does not spell a value of this type.",
            Obstacle::OutOfRange => "That range is not inside the string, or it splits a character.",
            Obstacle::EmptyList => "The empty list has no first element.",
            Obstacle::NotFinite => "Only a finite number can become an `Int`.",
        }
    }

    /// A value without its casts, short enough for a sentence.
    pub(super) fn quote(&self, value: &Value) -> String {
        const ROOM: usize = 30;
        let printed = eval::print(&self.document.program, &self.machine, value, ROOM);
        let texts = printed.iter().map(|piece| match piece {
            Printed::Text(text) | Printed::Code(text, ..) => text,
            Printed::Cast(..) => "",
            Printed::Cut => "…",
        });
        format!("`{}`", texts.collect::<String>().replace('`', "'"))
    }
}
