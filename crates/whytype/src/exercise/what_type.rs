//! "What type?": the student writes a term's type. Any way of writing that type is right.

use super::Subject;
use super::compare::{Difference, Unlike, compare};
use super::subject::{one_source, reasons};
use crate::messages::{errors, exercises as say};
use crate::model::{Error, Feedback, Help, Prompt, Query, Slice, Span};
use crate::program::Program;
use crate::syntax::{self, Bytes, Kind, NodeId, Tree};
use crate::types::{Shape, Types};
use std::rc::Rc;

pub struct WhatType<'a> {
    program: &'a Program,
    subject: Subject,
    whole: Slice,
}

fn span_in(tree: &Tree, bytes: Bytes) -> Span {
    Span(tree.source.utf16(bytes.start), tree.source.utf16(bytes.end))
}

impl<'a> WhatType<'a> {
    pub fn new(program: &'a Program, types: &mut Types, subject: Subject) -> Result<WhatType<'a>, Error> {
        let whole = subject.slice(program, types, &Query::default())?;
        if !syntax::parse_type(&whole.ty).is_ok_and(|written| written.errors.is_empty()) {
            return Err(say::type_too_large());
        }
        Ok(WhatType { program, subject, whole })
    }

    pub fn prompt(&self) -> Prompt {
        let question = say::what_type(self.program, self.subject.focus, self.subject.about);
        Prompt { question, focus: Some(self.whole.focus), ..Prompt::default() }
    }

    pub fn mark(&self, types: &mut Types, text: &str) -> Result<Feedback, Error> {
        if text.trim().is_empty() {
            return Ok(Feedback::saying(say::NO_TYPE_YET));
        }
        let written = Rc::new(syntax::parse_type(text).map_err(errors::limit)?);
        if let Some(error) = written.errors.first() {
            let ringed = Some(span_in(&written, error.bytes));
            return Ok(Feedback { ringed, ..Feedback::saying(say::not_a_type(&written, error)) });
        }
        let (program, subject) = (self.program, self.subject);
        let comparison = compare(program, program, types, subject, &written)?;
        let Some(Difference { how, written: node, path, .. }) = comparison.differences.first().cloned()
        else {
            return Ok(subject.lighting(reasons(self.whole.clone()), Feedback::right(say::TYPED)));
        };
        let ringed = Some(span_in(&written, written.bytes(node)));
        if self.is_misspelt(&written, node) {
            return Ok(Feedback { ringed, ..Feedback::saying(say::no_such_type(written.name(node))) });
        }
        let is_whole = written.without_parens(node) == written.without_parens(written.root());
        let real = subject.tokens(program, types, &comparison.unfolded)?;
        let is_open = (real.iter()).any(|token| {
            token.path.as_ref() == Some(&path)
                && token.text.chars().all(char::is_alphanumeric)
                && subject.is_variable(program, &token.text)
        });
        let message = match how {
            _ if is_open => say::ANY_TYPE.into(),
            Unlike::Vaguer => say::TOO_VAGUE.into(),
            Unlike::Surer => say::too_sure(written.text(node)),
            Unlike::Different => {
                say::wrong_part(written.text(node), is_whole, comparison.differences.len() - 1)
            }
        };
        let query =
            Query { parts: Some(vec![path]), unfolded: Some(comparison.unfolded), ..Query::default() };
        let spans = reasons(subject.slice(program, types, &query)?);
        Ok(subject.lighting(spans, Feedback { ringed, ..Feedback::saying(message) }))
    }

    /// Whether `node` is a word that names no type here. A single letter is taken for a variable.
    fn is_misspelt(&self, written: &Tree, node: NodeId) -> bool {
        let name = written.name(node);
        written.kind(node) == Kind::Name
            && name.chars().count() > 1
            && Shape::base(name).is_none()
            && self.subject.type_named(self.program, name).is_none()
    }

    pub fn help(&self, help: Help) -> Feedback {
        let (subject, spans) = (self.subject, reasons(self.whole.clone()));
        match (help, one_source(self.program, &spans)) {
            (Help::Nudge, _) => Feedback::saying(say::nudge(subject.about)),
            (Help::Source, source) if source.is_empty() => {
                subject.lighting(spans, Feedback::saying(say::NO_SOURCE))
            }
            (Help::Source, source) => subject.lighting(source, Feedback::saying(say::A_SOURCE)),
            (Help::Answer, _) => subject.lighting(spans, Feedback::saying(say::the_type(&self.whole.ty))),
        }
    }
}
