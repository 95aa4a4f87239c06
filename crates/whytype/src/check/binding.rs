//! The typing rule of `let`, with recursion.

use super::checker::{Checker, Goal, Mode};
use super::pattern::Binder;
use crate::syntax::{Kind, NodeId};
use crate::types::{Con, Reason, Rule, Shape, Ty};

/// The variables of a recursive `let`, each beside its function.
type Group = Vec<(NodeId, NodeId)>;

impl Checker<'_> {
    /// Checks the pattern and the definition, and leaves the variables in scope.
    #[inline(never)]
    pub(super) fn bind_let(&mut self, node: NodeId) {
        let (pattern, definition) = (self.tree.child(node, 0), self.tree.child(node, 1));
        let sketch = self.sketch(pattern);
        let mode = self.expecting(node, Goal::Refine, sketch);
        let group = self.recursive_group(pattern, definition, sketch.shape).unwrap_or_default();
        self.record(node, |facts| facts.recursive = !group.is_empty());
        let is_used = |&(variable, _): &(NodeId, NodeId)| self.next_use[variable.index()] <= definition;
        let ty = if self.is_trial && self.is_annotated(self.tree.without_parens(pattern), pattern) {
            sketch
        } else if group.iter().any(is_used) {
            let infers = group.iter().any(|member| is_used(member) && !self.is_annotated(member.0, pattern));
            let recursion = self.why_recursive(node, &group, sketch);
            self.recursive_definition(node, mode, recursion, infers)
        } else {
            self.expression(definition, mode).in_context
        };
        let ty = self.types.or_unknown(ty, definition);
        let mode = self.expecting(node, Goal::Check, ty);
        self.bind_pattern(pattern, mode, Binder::of(node));
    }

    fn is_annotated(&self, node: NodeId, pattern: NodeId) -> bool {
        self.tree
            .ancestors(node)
            .take_while(|&up| up <= pattern)
            .any(|up| self.tree.kind(up) == Kind::Ascription)
    }

    /// The type of a definition that uses itself. If that type has to be inferred, it is the one found with
    /// the name still unknown.
    fn recursive_definition(&mut self, node: NodeId, mode: Mode, recursion: Reason, infers: bool) -> Ty {
        let (pattern, definition) = (self.tree.child(node, 0), self.tree.child(node, 1));
        let pass = |checker: &mut Self, is_trial: bool, itself: Ty, mode: Mode| {
            let scope = checker.scope.mark();
            let itself = checker.expecting(node, Goal::Check, itself);
            checker.trial(true, |checker| checker.bind_pattern(pattern, itself, Binder::Because(recursion)));
            let ty = checker.trial(is_trial, |checker| checker.expression(definition, mode)).in_context;
            checker.scope.restore(scope);
            ty
        };
        if self.is_trial || !infers {
            return pass(self, self.is_trial, mode.ty, mode);
        }
        let was_inferring = std::mem::replace(&mut self.is_inferring, true);
        let first = pass(self, true, mode.ty, mode);
        let mut last = mode;
        if pass(self, true, first, mode).shape != first.shape {
            self.statics.assumes = true;
            last = Mode::check(self.types.through(Rule::Assumes, node, first));
        }
        pass(self, false, first, last);
        self.is_inferring = was_inferring;
        first
    }

    /// What a slice has to keep for the `let` to stay recursive.
    fn why_recursive(&mut self, node: NodeId, group: &Group, sketch: Ty) -> Reason {
        let form = Reason::node(Rule::Supports, node);
        if group.len() == 1 {
            return form;
        }
        let members =
            self.types.reasons.all_of(group.iter().flat_map(|&(variable, function)| [variable, function]));
        let tuple = self.types.expose(sketch);
        let shape = self.types.reasons.all(members, self.types.reason(tuple));
        self.types.reasons.all(form, shape)
    }

    fn recursive_group(&mut self, pattern: NodeId, definition: NodeId, sketch: Shape) -> Option<Group> {
        let tree = self.tree;
        let bare = |mut node| {
            while matches!(tree.kind(node), Kind::Parens | Kind::Ascription) {
                node = tree.child(node, 0);
            }
            node
        };
        let head = self.types.shapes.expose(sketch);
        let member = |variable, function, shape| {
            let (variable, function) = (bare(variable), bare(function));
            let fits =
                tree.kind(variable) == Kind::Name && matches!(tree.kind(function), Kind::Fun | Kind::TypFun);
            (fits && self.is_arrow_like(shape)).then_some((variable, function))
        };
        let (pattern, definition) = (bare(pattern), bare(definition));
        let forms = (tree.kind(pattern), tree.kind(definition), self.types.shapes.con(head));
        if forms != (Kind::Tuple, Kind::Tuple, Con::Tuple) {
            return Some(vec![member(pattern, definition, sketch)?]);
        }
        let (variables, functions) = (tree.children(pattern), tree.children(definition));
        let shapes = self.types.shapes.children(head);
        if variables.len() != shapes.len() || functions.len() != shapes.len() {
            return None;
        }
        (0..shapes.len()).map(|at| member(variables[at], functions[at], shapes[at])).collect()
    }

    fn is_arrow_like(&self, mut shape: Shape) -> bool {
        let shapes = &self.types.shapes;
        while let Con::Alias(_) | Con::Rec(_) | Con::Forall(_) = shapes.con(shape) {
            shape = shapes.child(shape, 0);
        }
        matches!(shapes.con(shape), Con::Arrow | Con::Unknown)
    }
}
