//! The questions that need inference. It runs when the first of them is asked.

use super::Document;
use crate::ide::{self, Solved};
use crate::messages::errors;
use crate::model::{Diagnostic, Edit, Error, Explanation, Inference, Inferred, Query, Slice, Span, Terms};
use crate::program::Program;
use crate::types::Types;

impl Document {
    /// The inferred type of every variable, and the edits that write them in.
    pub fn infer(&self) -> Inference {
        Inference { names: self.ask_solved(ide::names), edits: self.annotations() }
    }

    /// Just [`Inference::edits`].
    pub fn annotations(&self) -> Vec<Edit> {
        self.ask_solved(ide::annotations)
    }

    /// What inference adds to the type of the term at `span`, if anything.
    pub fn inferred(&self, span: Span) -> Option<Inferred> {
        self.ask_solved(|program, types, solved| ide::inferred(program, types, solved, self.term_at(span)))
    }

    /// Explains the inferred type of the term at `span`. Fails if `query` is not part of that type.
    pub fn inferred_slice(&self, span: Span, query: &Query) -> Result<Slice, Error> {
        self.ask_solved(|program, types, solved| {
            ide::inferred_slice(program, types, solved, self.term_at(span), query)
        })
    }

    /// A warning for each variable that would have to be two things, in the order in which solving meets them.
    ///
    /// They are not in [`Document::report`], which never waits for inference. Where a diagnostic is named by
    /// its number, as in [`Document::explain_side`], they are numbered on from the report's.
    pub fn conflicts(&self) -> Vec<Diagnostic> {
        self.ask_solved(ide::conflicts)
    }

    /// Explains the one at this position of [`Document::conflicts`].
    pub fn explain_conflict(&self, position: u32) -> Option<Explanation> {
        self.ask_solved(|program, types, solved| {
            ide::explain_conflict(program, types, solved, position as usize)
        })
    }

    /// The least of the program that has the one at this position of [`Document::conflicts`].
    pub fn conflict_terms(&self, position: u32) -> Option<Terms> {
        self.ask_solved(|program, types, solved| {
            Some(solved.conflict(program, types, position as usize)?.terms(program))
        })
    }

    /// [`Document::explain_side`] for a `diagnostic` past those of the report.
    pub(super) fn conflict_side(&self, diagnostic: u32, side: u32, query: &Query) -> Result<Slice, Error> {
        let position = diagnostic as usize - self.findings.len();
        self.ask_solved(|program, types, solved| {
            ide::conflict_side(program, types, solved, position, side as usize, query)
        })
        .unwrap_or_else(|| Err(errors::no_side(diagnostic, side)))
    }

    /// [`Document::ask`], with the program's equations solved.
    pub(crate) fn ask_solved<T>(&self, question: impl FnOnce(&Program, &mut Types, &Solved) -> T) -> T {
        let solved = self.solved.get_or_init(|| Solved::new(&self.program, &mut self.types.borrow_mut()));
        self.ask(|program, types| question(program, types, solved))
    }
}
