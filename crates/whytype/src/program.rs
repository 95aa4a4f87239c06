//! A program that has been parsed and checked, as the later stages see it.

use crate::check::{Facts, Statics};
use crate::model::Span;
use crate::syntax::{Bytes, NodeId, Tree};
use crate::types::Shape;
use crate::types::view::Names;

#[derive(Clone, Debug)]
pub struct Program {
    pub tree: Tree,
    pub statics: Statics,
}

impl Program {
    pub fn facts(&self, node: NodeId) -> &Facts {
        self.statics.facts(node)
    }

    pub fn span_of(&self, bytes: Bytes) -> Span {
        Span(self.tree.source.utf16(bytes.start), self.tree.source.utf16(bytes.end))
    }

    pub fn bytes_of(&self, span: Span) -> Bytes {
        let source = &self.tree.source;
        Bytes { start: source.byte(span.0.min(span.1)), end: source.byte(span.0.max(span.1)) }
    }

    pub fn span(&self, node: NodeId) -> Span {
        self.span_of(self.tree.bytes(node))
    }

    /// The position of each token that lights up for `node`. The argument of `f()` borrows the parentheses.
    pub fn lit_tokens(&self, node: NodeId) -> impl Iterator<Item = usize> {
        let tree = &self.tree;
        let shown = tree.parent(node).filter(|_| tree.is_empty_argument(node)).unwrap_or(node);
        tree.own_tokens(shown).filter(|&position| tree.tokens[position].is_visible())
    }

    /// The text of `node` between backticks, if it is short enough to quote in a sentence.
    pub fn quote(&self, node: NodeId) -> Option<String> {
        const LONGEST: usize = 32;
        let text = self.tree.text(node);
        (!text.is_empty() && text.len() <= LONGEST && !text.contains(['\n', '`']))
            .then(|| format!("`{text}`"))
    }

    pub fn quote_or(&self, node: NodeId, otherwise: &str) -> String {
        self.quote(node).unwrap_or_else(|| otherwise.into())
    }
}

impl Names for Program {
    fn tree(&self) -> &Tree {
        &self.tree
    }

    fn definition(&self, binder: NodeId) -> Shape {
        self.facts(binder).own.shape
    }
}
