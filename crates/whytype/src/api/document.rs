//! A program, checked once, that answers any number of questions.

use crate::ide::{self, Finding, Solved};
use crate::messages::errors;
use crate::model::{
    Completion, Error, Explanation, Fix, Focus, Mistake, Query, Report, Side, Slice, SlicedProgram, Span,
    Terms,
};
use crate::program::Program;
use crate::slice::{self, FocusedType};
use crate::syntax::NodeId;
use crate::types::Types;
use crate::{check, syntax};
use std::cell::{OnceCell, RefCell};

/// A program that has been parsed and checked once, for any number of questions.
///
/// Spans refer to [`Document::text`]. One that reaches past the end is cut short.
#[derive(Debug)]
pub struct Document {
    pub(crate) program: Program,
    /// Questions work out parts of types on demand, and forget them afterwards.
    pub(crate) types: RefCell<Types>,
    pub(crate) findings: Vec<Finding>,
    pub(super) solved: OnceCell<Solved>,
}

impl Document {
    /// Fails only if the text passes a limit.
    pub fn new(text: &str) -> Result<Document, Error> {
        let tree = syntax::parse(text).map_err(errors::limit)?;
        let (statics, mut types) = check::check(&tree).map_err(errors::limit)?;
        let program = Program { tree, statics };
        let findings = ide::findings(&program, &mut types);
        Ok(Document { program, types: RefCell::new(types), findings, solved: OnceCell::new() })
    }

    /// The text, without a byte-order mark and with `\n` for each line end.
    pub fn text(&self) -> &str {
        self.program.tree.source.text()
    }

    pub fn report(&self) -> Report {
        self.ask(|program, types| ide::report(program, types, &self.findings))
    }

    /// The smallest term that covers a selection, or that a cursor (an empty span) is on.
    pub fn focus(&self, span: Span) -> Focus {
        self.ask(|program, types| ide::focus(program, types, &self.findings, span))
    }

    /// Explains one of the two types of the term at `span`. Fails if `query` is not part of that type.
    pub fn slice(&self, span: Span, side: Side, query: &Query) -> Result<Slice, Error> {
        let focused = FocusedType::of(&self.program, self.term_at(span), side);
        self.ask(|program, types| ide::slice(program, types, focused, query))
    }

    pub fn sliced_program(&self, terms: &Terms) -> SlicedProgram {
        slice::print_program(&self.program, terms)
    }

    /// Explains the diagnostic at this position of [`Report::diagnostics`].
    pub fn explain(&self, diagnostic: u32) -> Option<Explanation> {
        let finding = self.findings.get(diagnostic as usize)?;
        self.ask(|program, types| ide::explain(program, types, finding))
    }

    /// Asks about one of [`Explanation::sides`]. A query with neither text nor parts asks about the clash.
    pub fn explain_side(&self, diagnostic: u32, side: u32, query: &Query) -> Result<Slice, Error> {
        if diagnostic as usize >= self.findings.len() {
            return self.conflict_side(diagnostic, side, query);
        }
        self.ask(|program, types| ide::explain_side(program, types, &self.findings, diagnostic, side, query))
    }

    /// The best three fixes for a diagnostic, best first. Each has been tried, and leaves fewer problems.
    /// Conflicts are numbered after the report's diagnostics.
    pub fn fixes(&self, diagnostic: u32) -> Vec<Fix> {
        self.ask_solved(|program, types, solved| ide::fixes(program, types, solved, diagnostic))
    }

    /// Every diagnostic and conflict, with those that one fix clears put together, in the order to mend them.
    pub fn mistakes(&self) -> Vec<Mistake> {
        self.ask_solved(ide::mistakes)
    }

    /// The names in scope at `offset`, nearest first and built-ins last.
    pub fn completions(&self, offset: u32) -> Vec<Completion> {
        self.completions_starting_with(offset, "")
    }

    /// The [`Document::completions`] that start with `prefix` in either case. The rest cost next to nothing.
    pub fn completions_starting_with(&self, offset: u32, prefix: &str) -> Vec<Completion> {
        let node = self.term_at(Span(offset, offset));
        self.ask(|program, types| ide::completions(program, types, node, prefix))
    }

    pub(crate) fn term_at(&self, span: Span) -> NodeId {
        ide::term_at(&self.program.tree, self.program.bytes_of(span))
    }

    pub(crate) fn ask<T>(&self, question: impl FnOnce(&Program, &mut Types) -> T) -> T {
        self.types.borrow_mut().scratch(|types| question(&self.program, types))
    }
}
