//! The type that an exercise is about.

use crate::ide;
use crate::model::{About, Error, Feedback, Lit, Query, Role, Side, Slice, Span};
use crate::program::Program;
use crate::slice::FocusedType;
use crate::syntax::NodeId;
use crate::types::Types;

/// One of the types of one term. It means the same in a program and in each of its slices.
#[derive(Clone, Copy, Debug)]
pub struct Subject {
    pub focus: NodeId,
    pub about: About,
}

impl Subject {
    pub fn at(program: &Program, span: Span, about: About) -> Subject {
        Subject { focus: ide::term_at(&program.tree, program.bytes_of(span)), about }
    }

    pub(super) fn slice(self, program: &Program, types: &mut Types, query: &Query) -> Result<Slice, Error> {
        let side = match self.about {
            About::Has => Side::Synthesis,
            About::Expected => Side::Analysis,
        };
        ide::slice(program, types, FocusedType::of(program, self.focus, side), query)
    }

    /// `feedback`, with `spans` lit in the colour of this type.
    pub(super) fn lighting(self, spans: Vec<Lit>, feedback: Feedback) -> Feedback {
        match self.about {
            About::Expected => Feedback { expected: spans, ..feedback },
            About::Has => Feedback { has: spans, ..feedback },
        }
    }
}

/// The term that the token at `span` belongs to.
pub fn owner(program: &Program, span: Span) -> NodeId {
    let (tree, start) = (&program.tree, program.bytes_of(span).start);
    tree.owner(tree.tokens.partition_point(|token| token.bytes.end <= start))
}

pub fn sources(spans: &[Lit]) -> impl Iterator<Item = Lit> {
    spans.iter().copied().filter(|lit| lit.role == Role::Source)
}

/// The tokens of one source: the shortest, which says more than the brackets or the `fun` around it.
pub fn one_source(program: &Program, spans: &[Lit]) -> Vec<Lit> {
    let size = |&node: &NodeId| program.tree.subtree(node).len();
    let chosen = sources(spans).map(|lit| owner(program, lit.span)).min_by_key(size);
    sources(spans).filter(|lit| Some(owner(program, lit.span)) == chosen).collect()
}

/// What shows why a type is as it is. The slice for a `?` is empty, so that shows where it comes from.
pub fn reasons(slice: Slice) -> Vec<Lit> {
    let mut spans = slice.spans;
    spans.extend(slice.unknowns.into_iter().flat_map(|step| step.spans));
    spans.sort_by_key(|lit| (lit.span, lit.role));
    spans.dedup_by_key(|lit| lit.span);
    spans
}
