//! A program, checked once, that answers any number of questions.

use super::{
    Completion, Error, Explanation, Focus, NameKind, Query, Report, Side, Slice, SlicedProgram, Span, Terms,
};
use crate::ide::focus;
use crate::messages::{self, Disagreement, Finding};
use crate::program::Program;
use crate::slice::{self, Request, Subject};
use crate::syntax::NodeId;
use crate::types::{Ty, Types};
use crate::{check, syntax};
use std::cell::RefCell;

/// A program that has been parsed and checked once, for any number of questions.
///
/// Spans refer to [`Document::text`]. One that reaches past the end is cut short.
#[derive(Debug)]
pub struct Document {
    pub(crate) program: Program,
    /// Questions work out parts of types on demand, and forget them afterwards.
    pub(crate) types: RefCell<Types>,
    pub(crate) findings: Vec<Finding>,
}

impl Document {
    /// Fails only if the text passes a limit.
    pub fn new(text: &str) -> Result<Document, Error> {
        let tree = syntax::parse(text).map_err(Error::limit)?;
        let (statics, mut types) = check::check(&tree).map_err(Error::limit)?;
        let program = Program { tree, statics };
        let findings = messages::findings(&program, &mut types);
        Ok(Document { program, types: RefCell::new(types), findings })
    }

    /// The text, without a byte-order mark and with `\n` for each line end.
    pub fn text(&self) -> &str {
        self.program.tree.source.text()
    }

    pub fn report(&self) -> Report {
        let root = self.program.tree.root();
        let ty = self.ask(|program, types| slice::print_type(program, types, program.facts(root).own, root));
        Report { ty, diagnostics: self.findings.iter().map(|finding| finding.diagnostic.clone()).collect() }
    }

    /// The smallest term that covers a selection, or that a cursor (an empty span) is on.
    pub fn focus(&self, span: Span) -> Focus {
        let (program, node) = (&self.program, self.term_at(span));
        let finding = focus::finding_at(&program.tree, &self.findings, node, program.bytes_of(span));
        Focus {
            span: program.span(node),
            description: focus::describe(program, node),
            enclosing: focus::enclosing(&program.tree, node).map(|up| program.span(up)),
            expected: self.ask(|program, types| {
                slice::is_known(program, types, Subject::of(program, node, Side::Analysis))
            }),
            diagnostic: finding.map(|position| position as u32),
        }
    }

    /// Explains one of the two types of the term at `span`. Fails if `query` is not part of that type.
    pub fn slice(&self, span: Span, side: Side, query: &Query) -> Result<Slice, Error> {
        let subject = Subject::of(&self.program, self.term_at(span), side);
        self.ask(|program, types| slice::answer(program, types, subject, query, &Request::default()))
    }

    pub fn sliced_program(&self, terms: &Terms) -> SlicedProgram {
        slice::print_program(&self.program, terms)
    }

    /// Explains the diagnostic at this position of [`Report::diagnostics`].
    pub fn explain(&self, diagnostic: u32) -> Option<Explanation> {
        let finding = self.findings.get(diagnostic as usize)?;
        let (mut sides, mut headings) = (Vec::new(), Vec::new());
        self.ask(|program, types| {
            for (subject, heading, clash) in sides_of(program, types, finding) {
                sides.push(messages::answer(program, types, subject, &Query::default(), &clash).ok()?);
                headings.push(heading.to_owned());
            }
            Some(Explanation { diagnostic: finding.diagnostic.clone(), sides, headings })
        })
    }

    /// Asks about one of [`Explanation::sides`]. A query with neither text nor parts asks about the clash.
    pub fn explain_side(&self, diagnostic: u32, side: u32, query: &Query) -> Result<Slice, Error> {
        let absent = || Error::query(format!("Diagnostic {diagnostic} has no side {side}."));
        let finding = self.findings.get(diagnostic as usize).ok_or_else(absent)?;
        self.ask(|program, types| {
            let (subject, _, clash) =
                sides_of(program, types, finding).into_iter().nth(side as usize).ok_or_else(absent)?;
            messages::answer(program, types, subject, query, &clash)
        })
    }

    /// The names in scope at `offset`, nearest first and built-ins last.
    pub fn completions(&self, offset: u32) -> Vec<Completion> {
        self.completions_starting_with(offset, "")
    }

    /// The [`Document::completions`] that start with `prefix` in either case. The rest cost next to nothing.
    pub fn completions_starting_with(&self, offset: u32, prefix: &str) -> Vec<Completion> {
        let node = self.term_at(Span(offset, offset));
        let fits = |name: &str| name.get(..prefix.len()).is_some_and(|it| it.eq_ignore_ascii_case(prefix));
        self.ask(|program, types| {
            let tree = &program.tree;
            let mut names: Vec<(&str, NameKind, Ty)> = (check::names_in_scope(tree, &program.statics, node)
                .into_iter())
            .filter(|&binder| fits(tree.name(binder)))
            .map(|binder| (tree.name(binder), slice::name_kind(tree, binder), program.facts(binder).own))
            .collect();
            for (builtins, signature) in check::BUILTINS {
                let ty = signature.at(node, types);
                for &name in builtins.iter().filter(|name| fits(name)) {
                    if !names.iter().any(|&(other, kind, _)| other == name && kind == NameKind::Variable) {
                        names.push((name, NameKind::Variable, ty));
                    }
                }
            }
            let complete = |(name, kind, ty): (&str, NameKind, Ty)| Completion {
                name: name.into(),
                kind,
                ty: slice::describe_type(program, types, ty, node, &[]),
            };
            names.into_iter().map(complete).collect()
        })
    }

    pub(crate) fn term_at(&self, span: Span) -> NodeId {
        focus::term_at(&self.program.tree, self.program.bytes_of(span))
    }

    pub(crate) fn ask<T>(&self, question: impl FnOnce(&Program, &mut Types) -> T) -> T {
        self.types.borrow_mut().scratch(|types| question(&self.program, types))
    }
}

fn sides_of(
    program: &Program,
    types: &mut Types,
    finding: &Finding,
) -> Vec<(Subject, &'static str, Request)> {
    finding.problem.as_ref().map_or(Vec::new(), |problem| Disagreement::of(program, types, problem).sides)
}
