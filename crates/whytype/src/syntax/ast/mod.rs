//! Typed views of the tree, with named parts. Only this folder knows which child is which.
//!
//! A pass matches on [`Expression`], [`Pattern`] or [`Type`] without a wildcard arm, so the compiler lists
//! every place that a new form needs. A part that is missing from the text is a hole, so no part is optional
//! unless the grammar makes it so.

mod expression;
mod pattern;
mod types;

pub use expression::*;
pub use pattern::*;
pub use types::*;

use super::{Kind, NodeId, Sort, Symbol, Tok, Tree};

/// A node of any sort.
#[derive(Clone, Copy, Debug)]
pub enum Form<'t> {
    Expression(Expression<'t>),
    Pattern(Pattern<'t>),
    Type(Type<'t>),
    /// The name after `type`, `typfun`, `forall` or `rec`, unless it is a hole.
    TypeBinder(Option<Symbol>),
    Arm(Arm),
}

/// A constant, in an expression or a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Literal {
    Int,
    Float,
    String,
    Bool,
    Unit,
}

/// `(inner)`, or the `_=inner` that marks an item as having no label.
#[derive(Clone, Copy, Debug)]
pub struct Parens {
    pub node: NodeId,
    pub inner: NodeId,
}

/// `a, b, …`. It has one item only when that item follows `l=` or `_=`.
#[derive(Clone, Copy, Debug)]
pub struct Tuple<'t> {
    pub node: NodeId,
    pub items: &'t [NodeId],
}

/// `label = value`, always directly inside a tuple.
#[derive(Clone, Copy, Debug)]
pub struct Labelled {
    pub node: NodeId,
    pub label: Symbol,
    pub value: NodeId,
}

/// `[a, b, …]`
#[derive(Clone, Copy, Debug)]
pub struct List<'t> {
    pub node: NodeId,
    pub elements: &'t [NodeId],
}

/// `head :: tail`
#[derive(Clone, Copy, Debug)]
pub struct Cons {
    pub node: NodeId,
    pub head: NodeId,
    pub tail: NodeId,
}

/// `term : annotation`, or the `: annotation = term` that ends a definition with parameters.
#[derive(Clone, Copy, Debug)]
pub struct Ascription {
    pub node: NodeId,
    pub term: NodeId,
    pub annotation: NodeId,
}

/// Two terms with a symbol between them, or with nothing.
#[derive(Clone, Copy, Debug)]
pub struct Operands {
    pub node: NodeId,
    pub left: NodeId,
    pub right: NodeId,
}

/// `Name` or `Name(payload)`, as a pattern, a variant of a sum, or an alias with its arguments.
#[derive(Clone, Copy, Debug)]
pub struct Constructor {
    pub node: NodeId,
    pub name: Symbol,
    pub payload: Option<NodeId>,
}

/// `binder -> body`, after `fun`, `fix`, `typfun`, `forall` or `rec`. The `(p) = e` of `let f(p) = e` is a `fun`
/// too, and each further binder of `typfun a, b` or `forall a, b` is one more of those.
#[derive(Clone, Copy, Debug)]
pub struct Abstraction {
    pub node: NodeId,
    /// A pattern after `fun` and `fix`, and otherwise a type binder.
    pub binder: NodeId,
    pub body: NodeId,
}

impl Tree {
    pub fn form(&self, node: NodeId) -> Form<'_> {
        match self.sort(node) {
            Sort::Expression if self.kind(node) == Kind::Arm => Form::Arm(self.arm(node)),
            Sort::Expression => Form::Expression(self.expression(node)),
            Sort::Pattern => Form::Pattern(self.pattern(node)),
            Sort::Type => Form::Type(self.written_type(node)),
            Sort::TypeBinder => Form::TypeBinder((self.kind(node) == Kind::Name).then(|| self.symbol(node))),
        }
    }

    /// The labelled item at `node`, of any sort.
    pub fn labelled(&self, node: NodeId) -> Option<Labelled> {
        (self.kind(node) == Kind::Labelled).then(|| self.as_labelled(node))
    }

    /// The tuple at `node`, of any sort.
    pub fn tuple(&self, node: NodeId) -> Option<Tuple<'_>> {
        (self.kind(node) == Kind::Tuple).then(|| self.as_tuple(node))
    }

    /// The tuple whose only item is `node`.
    pub fn tuple_of_only(&self, node: NodeId) -> Option<NodeId> {
        self.tuple(self.parent(node)?).filter(|tuple| tuple.items.len() == 1).map(|tuple| tuple.node)
    }

    /// The items of the tuple at `node`, or else just `node`.
    pub fn items<'t>(&'t self, node: &'t NodeId) -> &'t [NodeId] {
        self.tuple(*node).map_or(std::slice::from_ref(node), |tuple| tuple.items)
    }

    /// Whether `node` is the `(p) = e` of `let f(p) = e`.
    pub fn is_definition(&self, node: NodeId) -> bool {
        self.kind(node) == Kind::Fun && self.first_token(node) == Tok::OpenParen
    }

    /// What stands for `node` when it is omitted: a `?`, with any symbol that the form around it still needs.
    pub fn hole_for(&self, node: NodeId) -> &'static str {
        match self.kind(node) {
            Kind::Fun if self.is_definition(node) => " = ?",
            Kind::Returns => "= ?",
            // `T = typfun a ->`
            Kind::Name if self.tokens[self.token_range(node).end - 1].kind == Tok::Arrow => "? =",
            Kind::TypFun | Kind::Forall if self.first_token(node) == Tok::Comma => " -> ?",
            _ => "?",
        }
    }

    fn first_token(&self, node: NodeId) -> Tok {
        self.tokens[self.token_range(node).start].kind
    }

    /// The ascription at `node`, as an expression or a pattern.
    pub fn ascription(&self, node: NodeId) -> Option<Ascription> {
        matches!(self.kind(node), Kind::Ascription | Kind::Returns).then(|| self.as_ascription(node))
    }

    pub fn without_parens(&self, mut node: NodeId) -> NodeId {
        while self.kind(node) == Kind::Parens {
            node = self.as_parens(node).inner;
        }
        node
    }

    /// The term inside any parentheses and annotations.
    pub fn without_annotations(&self, mut node: NodeId) -> NodeId {
        while let Some(ascription) = self.ascription(self.without_parens(node)) {
            node = ascription.term;
        }
        self.without_parens(node)
    }

    fn as_parens(&self, node: NodeId) -> Parens {
        Parens { node, inner: self.child(node, 0) }
    }

    fn as_tuple(&self, node: NodeId) -> Tuple<'_> {
        Tuple { node, items: self.children(node) }
    }

    fn as_labelled(&self, node: NodeId) -> Labelled {
        Labelled { node, label: self.symbol(node), value: self.child(node, 0) }
    }

    fn as_list(&self, node: NodeId) -> List<'_> {
        List { node, elements: self.children(node) }
    }

    fn as_cons(&self, node: NodeId) -> Cons {
        Cons { node, head: self.child(node, 0), tail: self.child(node, 1) }
    }

    fn as_ascription(&self, node: NodeId) -> Ascription {
        let term = usize::from(self.kind(node) == Kind::Returns);
        Ascription { node, term: self.child(node, term), annotation: self.child(node, 1 - term) }
    }

    fn as_operands(&self, node: NodeId) -> Operands {
        Operands { node, left: self.child(node, 0), right: self.child(node, 1) }
    }

    fn as_projection(&self, node: NodeId) -> Projection {
        Projection { node, tuple: self.child(node, 0), label: self.symbol(node) }
    }

    fn as_constructor(&self, node: NodeId) -> Constructor {
        Constructor { node, name: self.symbol(node), payload: self.children(node).first().copied() }
    }

    fn as_abstraction(&self, node: NodeId) -> Abstraction {
        Abstraction { node, binder: self.child(node, 0), body: self.child(node, 1) }
    }
}
