//! A run's result, casts and histories, with their slices and their wording.

use super::slice_inside;
use crate::eval::{self, Action, CastId, CastType, Machine, Obstacle, Printed, Replay, Shrinking, Value};
use crate::messages::run::{Narrator, why_stuck};
use crate::model::{
    Blame, Cast, CastEnd, CastSide, CastStep, Error, History, InsertedCast, Outcome, Piece, PieceKind, Query,
    RunStatus, Shrunk, Slice, SlicedProgram, TestOutcome,
};
use crate::program::Program;
use crate::slice::print_program;
use crate::types::Types;
use rustc_hash::FxHashSet;

/// The failures that an outcome lists, and the other casts. Each takes two slices.
const MOST_CASTS: usize = 200;

/// Answers questions about a run as far as it has got.
pub struct RunInspector<'a> {
    pub program: &'a Program,
    pub types: &'a mut Types,
    pub machine: &'a Machine,
}

impl RunInspector<'_> {
    pub fn inserted(&self) -> Vec<InsertedCast> {
        let inserted = self.machine.casts.inserted().map(|(id, cast)| InsertedCast {
            id: id.0,
            span: self.program.span(cast.site),
            tag: cast.action == Action::Tag,
        });
        let mut inserted: Vec<InsertedCast> = inserted.collect();
        inserted.sort_by_key(|cast| cast.span);
        inserted
    }

    pub fn outcome(&mut self, room: usize) -> Outcome {
        let (program, machine) = (self.program, self.machine);
        let status = match &machine.result {
            _ if !machine.failures.is_empty() => RunStatus::CastFailure,
            None => RunStatus::OutOfFuel,
            Some(result) if eval::is_indeterminate(result) => RunStatus::Indeterminate,
            Some(_) => RunStatus::Value,
        };
        let printed: Vec<Printed> =
            machine.result.iter().flat_map(|it| eval::print(program, machine, it, room)).collect();
        let casts = self.listed_casts(&printed);
        let pieces: Vec<Piece> = printed.into_iter().filter_map(|piece| self.piece(piece, &casts)).collect();
        let has_failed = |id| machine.casts.get(CastId(id)).action == Action::Fail;
        let shown = pieces.iter().filter(|piece| piece.cast.is_none_or(has_failed));
        let mut tests: Vec<_> =
            machine.tests.iter().map(|(&node, &verdict)| (program.span(node), node, verdict)).collect();
        tests.sort();
        Outcome {
            status,
            pause: machine.pause(),
            steps: machine.steps,
            value: shown.map(|piece| &*piece.text).collect(),
            cut: pieces.iter().any(|piece| piece.kind == PieceKind::Cut),
            pieces,
            casts,
            tests: tests.iter().map(|&(span, _, verdict)| TestOutcome { span, verdict }).collect(),
            test_messages: tests.iter().map(|&(_, node, _)| program.tree.test_message(node)).collect(),
        }
    }

    pub fn cast(&mut self, id: CastId) -> Result<Cast, Error> {
        let cast = self.machine.casts.get(id);
        let mut end = |side| {
            let Slice { ty, spans, .. } = self.cast_slice(id, side, &Query::default())?;
            Ok(CastEnd { ty, spans })
        };
        Ok(Cast {
            id: id.0,
            failed: cast.action == Action::Fail,
            tag: cast.action == Action::Tag,
            from: end(CastSide::From)?,
            to: end(CastSide::To)?,
            span: self.program.span(cast.to_node),
            message: self.narrator().cast(id),
        })
    }

    pub fn cast_slice(&mut self, id: CastId, side: CastSide, query: &Query) -> Result<Slice, Error> {
        let (program, casts) = (self.program, &self.machine.casts);
        self.types.scratch(|types| {
            let CastType { focused, wholes, by_default } =
                CastType::of(program, types, casts, casts.get(id), side);
            slice_inside(program, types, &wholes, focused, query, &by_default)
        })
    }

    pub fn history(&mut self, id: CastId, replay: Replay) -> Result<History, Error> {
        let (program, casts) = (self.program, &self.machine.casts);
        let mut steps: Vec<CastStep> = Vec::new();
        for event in replay.finish(program) {
            let cast = match steps.iter().find(|step| step.cast.id == event.cast.0) {
                Some(step) => step.cast.clone(),
                None => self.cast(event.cast)?,
            };
            let span = program.span(event.shown_at(program, self.types));
            steps.push(CastStep { text: self.narrator().step(&event), span, cast });
        }
        let blame = eval::blame(casts.get(id)).map(|(inserted, party)| Blame {
            cast: inserted.0,
            span: program.span(casts.get(inserted).site),
            party,
            text: self.narrator().blame(id, inserted, party),
        });
        Ok(History { steps, blame })
    }

    pub fn shrunk(&self, mut shrinking: Shrinking) -> Shrunk {
        shrinking.advance(self.program, u64::MAX);
        let SlicedProgram { program, gaps } = print_program(self.program, &shrinking.kept);
        Shrunk { program, gaps, minimal: shrinking.is_minimal() }
    }

    fn narrator(&mut self) -> Narrator<'_> {
        Narrator { program: self.program, types: self.types, machine: self.machine }
    }

    fn listed_casts(&mut self, printed: &[Printed]) -> Vec<Cast> {
        let failures = self.machine.failures.iter().map(|failure| failure.cast).take(MOST_CASTS);
        let shown = printed
            .iter()
            .filter_map(|piece| if let Printed::Cast(id, _) = piece { Some(*id) } else { None });
        let mut seen = FxHashSet::default();
        let listed = failures.chain(shown).filter(|&id| seen.insert(id)).take(2 * MOST_CASTS);
        listed.filter_map(|id| self.cast(id).ok()).collect()
    }

    /// `None` for a cast that is not among those listed, unless it failed.
    fn piece(&mut self, printed: Printed, listed: &[Cast]) -> Option<Piece> {
        let plain = |kind, text| Piece { kind, text, span: None, message: None, cast: None };
        Some(match printed {
            Printed::Text(text) => plain(PieceKind::Text, text),
            Printed::Cut => plain(PieceKind::Cut, "…".into()),
            Printed::Cast(id, carrier) => match listed.iter().find(|cast| cast.id == id.0) {
                Some(cast) => {
                    let message = match &carrier {
                        Value::Failed(_, cells) => Some(self.narrator().arrival(id, &cells[0])),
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
                let message = obstacle.map(|obstacle| why_stuck(self.program, obstacle, node).into());
                Piece { span: Some(self.program.span(node)), message, ..plain(kind, text) }
            }
        })
    }
}
