//! The slow definition of a slice: print it, parse it and check it afresh. Uses nothing from `slice`.

mod inferred;

use crate::check::{self, Statics};
use crate::model::Side;
use crate::syntax::ast::{Expression, Type};
use crate::syntax::{self, Kind, NodeId, Tree};
use crate::types::{Con, FamilyId, Shape, Shapes};

/// A place in a tree, as the position of each child on the way down. Omitting elsewhere does not move it.
pub type Address = Vec<usize>;

pub fn address(tree: &Tree, node: NodeId) -> Address {
    let step = |(parent, child)| tree.children(parent).iter().position(|&other| other == child).unwrap();
    let mut steps: Address = tree.ancestors(node).skip(1).zip(tree.ancestors(node)).map(step).collect();
    steps.reverse();
    steps
}

pub struct Checked {
    pub tree: Tree,
    statics: Statics,
    shapes: Shapes,
}

impl Checked {
    pub fn new(text: &str) -> Checked {
        let tree = syntax::parse(text).unwrap();
        let (statics, types) = check::check(&tree).unwrap();
        Checked { tree, statics, shapes: types.shapes }
    }

    fn find(&self, address: &[usize]) -> Option<NodeId> {
        address
            .iter()
            .try_fold(self.tree.root(), |node, &position| self.tree.children(node).get(position).copied())
    }

    /// The names that do not refer to what they do in `wider`, of which this is a slice.
    pub fn changed_names(&self, wider: &Checked) -> Vec<NodeId> {
        let tree = &self.tree;
        let mut twins = vec![None; tree.node_count()];
        twins[tree.root().index()] = Some(wider.tree.root());
        for node in tree.descendants(tree.root()).rev() {
            let others = twins[node.index()].map_or(&[][..], |twin| wider.tree.children(twin));
            for (child, &twin) in tree.children(node).iter().zip(others) {
                twins[child.index()] = Some(twin);
            }
        }
        let has_changed = |&node: &NodeId| {
            let binder = self.statics.facts(node).binder.map(|binder| twins[binder.index()]);
            twins[node.index()].is_none_or(|twin| wider.statics.facts(twin).binder.map(Some) != binder)
        };
        tree.descendants(tree.root())
            .filter(|&node| matches!(tree.kind(node), Kind::Name | Kind::Constructor))
            .filter(has_changed)
            .collect()
    }

    /// Whether the type at `focus` is at least as precise as `query`. An alias's name is a component of its
    /// own; if `by_meaning`, a type that is more precise than what is left of its definition will do as well.
    pub fn answers(&mut self, focus: &[usize], side: Side, query: &Tree, by_meaning: bool) -> bool {
        let Some(facts) = self.find(focus).map(|node| *self.statics.facts(node)) else { return false };
        let ty = if side == Side::Synthesis { facts.own } else { facts.expected };
        self.is_at_least(ty.shape, query, by_meaning)
    }

    fn is_at_least(&mut self, shape: Shape, query: &Tree, by_meaning: bool) -> bool {
        // The type of a labelled item is written like a tuple of that one item.
        let is_item =
            matches!(self.shapes.con(shape), Con::Label(_)) && query.kind(query.root()) == Kind::Tuple;
        self.covers(
            shape,
            query,
            if is_item { query.items(&query.root())[0] } else { query.root() },
            by_meaning,
        )
    }

    fn covers(&mut self, shape: Shape, query: &Tree, node: NodeId, by_meaning: bool) -> bool {
        let node = query.without_parens(node);
        let (kind, name) = (query.kind(node), query.name(node));
        let mut binders = query.ancestors(node).filter_map(|up| query.quantifier(up));
        let distance =
            binders.position(|form| query.name(form.binder) == name).filter(|_| kind == Kind::Name);
        let is_alias = |&node: &NodeId| matches!(self.tree.expression(node), Expression::Alias(alias) if self.tree.name(alias.binder) == name);
        let is_named = matches!(query.written_type(node), Type::Name(_) | Type::Instance(_));
        let names_alias = is_named
            && distance.is_none()
            && (self.tree.descendants(self.tree.root()).any(|node| is_alias(&node))
                || FamilyId::named(query.symbol(node)).is_some());
        match self.shapes.con(shape) {
            _ if kind == Kind::Hole => return true,
            Con::Alias(binder) | Con::Free(binder)
                if kind == Kind::Name && distance.is_none() && self.tree.name(binder) == name =>
            {
                return true;
            }
            Con::Instance(family) if is_named && self.tree.spell(self.shapes.family(family).name) == name => {
                let arguments = query.children(node).first().map_or(&[][..], |payload| query.items(payload));
                let parts = self.shapes.children(shape).to_vec();
                return parts
                    .into_iter()
                    .zip(arguments)
                    .all(|(part, &it)| self.covers(part, query, it, by_meaning));
            }
            con if names_alias => return by_meaning && con != Con::Unknown,
            _ => {}
        }
        let shape = if kind == Kind::Rec { self.shapes.unalias(shape) } else { self.shapes.expose(shape) };
        let (mut children, parts) = (query.children(node), self.shapes.children(shape).to_vec());
        let agrees = match (kind, self.shapes.con(shape)) {
            (Kind::Name, Con::Bound(index)) => distance == Some(index as usize),
            (Kind::Name, Con::Free(binder)) => self.tree.name(binder) == name,
            (Kind::Name, Con::Sum) => name == "Void",
            (Kind::Name, _) => Shape::base(name) == Some(shape),
            (Kind::Labelled, Con::Label(own)) | (Kind::Constructor, Con::Variant(own)) => {
                name == "?" || self.tree.spell(own) == name
            }
            (Kind::Sum, Con::Sum) => {
                let is_open = children.iter().any(|&variant| query.kind(variant) == Kind::Hole);
                let has = |&variant: &NodeId| {
                    parts.iter().any(|&part| self.covers(part, query, variant, by_meaning))
                };
                return children.iter().all(has) && (is_open || !self.shapes.is_open(shape));
            }
            (Kind::Forall, Con::Forall(_)) | (Kind::Rec, Con::Rec(_)) => {
                children = &children[1..];
                true
            }
            (Kind::Arrow, Con::Arrow) | (Kind::List, Con::List) | (Kind::Tuple | Kind::Unit, Con::Tuple) => {
                true
            }
            _ => false,
        };
        agrees
            && children.len() == parts.len()
            && parts
                .into_iter()
                .zip(children)
                .all(|(part, &child)| self.covers(part, query, child, by_meaning))
    }

    /// The texts in which one more subterm is omitted, other than those around `focus`.
    pub fn smaller(&self, focus: &[usize]) -> Vec<String> {
        let (tree, focus) = (&self.tree, self.find(focus).unwrap());
        let can_go = |&node: &NodeId| {
            (node == focus || !tree.contains(node, focus))
                && !matches!(tree.kind(node), Kind::Hole | Kind::Arm)
        };
        let omit = |node| {
            let (text, bytes) = (tree.source.text(), tree.bytes(node));
            [&text[..bytes.start as usize], tree.hole_for(node), &text[bytes.end as usize..]].concat()
        };
        tree.descendants(tree.root()).filter(can_go).map(omit).collect()
    }

    /// Whether `name` is a constructor or an alias that stays only because the focus is in its parentheses.
    pub fn is_frame(&self, name: NodeId, focus: &[usize]) -> bool {
        self.tree.kind(name) == Kind::Constructor && focus.starts_with(&address(&self.tree, name))
    }
}
