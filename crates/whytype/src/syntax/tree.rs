//! The syntax tree: one arena of nodes for expressions, patterns and types alike.
//!
//! Nodes are numbered children first, so a subtree is a range of numbers that ends at its root.

use super::literal::unescape;
use super::symbol::RESERVED;
use super::word::is_plain_label;
use super::{Bytes, Op, Source, Symbol, SyntaxError, Tok, Token};
use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Expression,
    Pattern,
    Type,
    /// The name after `type`, `typfun`, `forall` or `rec`.
    TypeBinder,
}

/// The form of a node, with its children in brackets. Forms that look alike are shared between sorts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Hole,
    Undefined,
    /// A word that means nothing. The parser has reported it.
    Invalid,
    /// Terms side by side, or around an unknown operator. The parser has reported it. `[left, right]`
    Adjacent,
    /// A variable, a type name or a type binder. That of an alias may have `[parameters…]`.
    Name,
    /// In an expression it has no children. In a pattern, or as a variant of a sum, `[payload]` or none.
    Constructor,
    /// A wildcard in a pattern, and a deferred argument in an expression.
    Underscore,
    Int,
    Float,
    String,
    Bool,
    Unit,
    /// `[inner]`, in parentheses or after `_=`.
    Parens,
    /// `[items…]`. It has one item only when that item follows `l=` or `_=`.
    Tuple,
    /// `[value]`, always directly inside a tuple.
    Labelled,
    /// `[elements…]`, or `[element type]`
    List,
    /// `[head, tail]`
    Cons,
    /// `[term, type]`
    Ascription,
    /// `: R = e`, at the end of `let f(p) : R = e`. `[type, term]`
    Returns,
    /// `[left, right]`
    Extend,
    /// `[left, right]`
    Binary(Op),
    /// `[left, right]`
    Append,
    /// `[operand]`
    Negate,
    /// `[operand]`
    Not,
    /// `[function, argument]`
    Apply,
    /// `[argument, function]`
    Pipe,
    /// `[function, type]`
    TypeApply,
    /// `[tuple]`
    Project,
    /// `[pattern, body]`
    Fun,
    /// `[pattern, body]`
    Fix,
    /// `[binder, body]`
    TypFun,
    /// `[pattern, definition, body]`
    Let,
    /// `[binder, definition, body]`
    Alias,
    /// `[condition, then, else]`
    If,
    /// `[scrutinee, arms…]`
    Case,
    /// `[pattern, body]`. Not a term: it is never omitted by itself, and never the focus.
    Arm,
    /// `[first, second]`
    Sequence,
    /// `[condition]`
    Test,
    /// `[parameter, result]`
    Arrow,
    /// `[variants…]`
    Sum,
    /// `[binder, body]`
    Forall,
    /// `[binder, body]`
    Rec,
}

impl Kind {
    /// The position of the child along which chains of this form grow. Passes follow that child with a
    /// loop, and may recurse only into the others; the parser bounds how deep that goes.
    pub fn spine(self, sort: Sort) -> Option<usize> {
        use Kind::*;
        match (sort, self) {
            (Sort::Type, Arrow) => Some(1),
            (Sort::Expression, Binary(op)) => Some(usize::from(op.groups_right())),
            (Sort::Expression, Let | Alias | If) => Some(2),
            (Sort::Expression, Cons | Append | Sequence | Fun | Returns) => Some(1),
            (Sort::Expression, Adjacent | Parens | Ascription | Apply | Pipe | TypeApply | Project) => {
                Some(0)
            }
            (Sort::Expression, Negate | Not | Extend) | (Sort::Type, Project | Extend) => Some(0),
            _ => None,
        }
    }
}

impl Op {
    pub fn groups_right(self) -> bool {
        matches!(self, Op::Power | Op::FloatPower | Op::Concat | Op::And | Op::Or)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub kind: Kind,
    pub sort: Sort,
    /// Levels of nesting below this node.
    pub height: u16,
    pub name: Symbol,
    pub parent: NodeId,
    pub first_descendant: NodeId,
    pub first_token: u32,
    pub end_token: u32,
    /// Its children lie in [`Tree::edges`] between the previous node's end and this one.
    pub end_edge: u32,
}

/// It shares its text, tokens and symbols with its [excerpts](super::Excerpt).
#[derive(Clone, Debug)]
pub struct Tree {
    pub source: Arc<Source>,
    /// In source order, including the missing and the skipped.
    pub tokens: Arc<Vec<Token>>,
    /// In source order.
    pub errors: Vec<SyntaxError>,
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<NodeId>,
    /// Where each symbol is first written.
    pub(super) symbols: Arc<Vec<Bytes>>,
}

impl Tree {
    pub fn root(&self) -> NodeId {
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn symbol_count(&self) -> usize {
        self.symbols.len()
    }

    pub fn kind(&self, node: NodeId) -> Kind {
        self.nodes[node.index()].kind
    }

    pub fn sort(&self, node: NodeId) -> Sort {
        self.nodes[node.index()].sort
    }

    /// The name of a variable, constructor, type or label.
    pub fn symbol(&self, node: NodeId) -> Symbol {
        self.nodes[node.index()].name
    }

    pub fn spell(&self, symbol: Symbol) -> &str {
        RESERVED
            .get(symbol.index())
            .copied()
            .unwrap_or_else(|| self.source.slice(self.symbols[symbol.index()]))
    }

    /// A label as it has to be written: between backticks, unless it is a name.
    pub fn spell_label(&self, label: Symbol) -> Cow<'_, str> {
        let text = self.spell(label);
        if label == Symbol::HOLE || is_plain_label(text) { text.into() } else { format!("`{text}`").into() }
    }

    pub fn name(&self, node: NodeId) -> &str {
        self.spell(self.symbol(node))
    }

    pub fn children(&self, node: NodeId) -> &[NodeId] {
        let start = node.index().checked_sub(1).map_or(0, |previous| self.nodes[previous].end_edge);
        &self.edges[start as usize..self.nodes[node.index()].end_edge as usize]
    }

    #[inline]
    pub(super) fn child(&self, node: NodeId, position: usize) -> NodeId {
        self.children(node)[position]
    }

    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        Some(self.nodes[node.index()].parent).filter(|&parent| parent != node)
    }

    /// From `node` itself up to the root.
    pub fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self.parent(node))
    }

    /// The numbers of `node` and everything in it.
    pub fn subtree(&self, node: NodeId) -> Range<u32> {
        self.nodes[node.index()].first_descendant.0..node.0 + 1
    }

    pub fn descendants(&self, node: NodeId) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        self.subtree(node).map(NodeId)
    }

    pub fn contains(&self, outer: NodeId, inner: NodeId) -> bool {
        self.subtree(outer).contains(&inner.0)
    }

    /// The nearest ancestor that is more than parentheses around `node`, and its child on the way there.
    pub fn context(&self, node: NodeId) -> Option<(NodeId, NodeId)> {
        self.ancestors(node).skip(1).zip(self.ancestors(node)).find(|&(up, _)| self.kind(up) != Kind::Parens)
    }

    /// Positions in [`Tree::tokens`].
    pub fn token_range(&self, node: NodeId) -> Range<usize> {
        let node = &self.nodes[node.index()];
        node.first_token as usize..node.end_token as usize
    }

    /// The positions of the tokens that belong to `node` and to none of its children.
    pub fn own_tokens(&self, node: NodeId) -> impl Iterator<Item = usize> {
        let (mut tokens, mut children) = (self.token_range(node), self.children(node));
        std::iter::from_fn(move || {
            while let [child, later @ ..] = children
                && let inner = self.token_range(*child)
                && inner.start <= tokens.start
            {
                (tokens.start, children) = (inner.end, later);
            }
            tokens.next()
        })
    }

    /// The position of the first token that ends after `offset`, or else of the last.
    pub fn token_at(&self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.bytes.end <= offset).min(self.tokens.len() - 1)
    }

    /// The node that the token at `position` belongs to.
    pub fn owner(&self, position: usize) -> NodeId {
        // Nodes end in source order, so the owner is the first to end after the token or lies above it.
        let first = self.nodes.partition_point(|node| node.end_token as usize <= position);
        let first = NodeId(first as u32).min(self.root());
        self.ancestors(first).find(|&node| self.token_range(node).contains(&position)).unwrap_or(self.root())
    }

    pub fn bytes(&self, node: NodeId) -> Bytes {
        let tokens = self.token_range(node);
        self.tokens[tokens.start].bytes.to(self.tokens[tokens.end - 1].bytes)
    }

    pub fn text(&self, node: NodeId) -> &str {
        self.source.slice(self.bytes(node))
    }

    /// Whether this is the argument of `f()`.
    pub fn is_empty_argument(&self, node: NodeId) -> bool {
        self.tokens[self.token_range(node).start].kind == Tok::Nothing
    }

    /// The digits and sign of a number, without separators.
    pub fn number(&self, node: NodeId) -> String {
        let tokens = &self.tokens[self.token_range(node)];
        let sign = if tokens.len() > 1 { "-" } else { "" };
        let digits = self.source.slice(tokens[tokens.len() - 1].bytes);
        sign.chars().chain(digits.chars().filter(|&c| c != '_')).collect()
    }

    /// The value of a float literal.
    pub fn float(&self, node: NodeId) -> f64 {
        self.number(node).parse().unwrap_or(f64::NAN)
    }

    /// The value of a string literal.
    pub fn string(&self, node: NodeId) -> String {
        unescape(self.text(node))
    }

    /// The words of `hint "words" test … end`.
    pub fn test_message(&self, test: NodeId) -> Option<String> {
        let mut own = self.own_tokens(test).map(|position| self.tokens[position]);
        let words = own.find(|token| token.kind == Tok::String && token.is_visible())?;
        Some(unescape(self.source.slice(words.bytes)))
    }
}
