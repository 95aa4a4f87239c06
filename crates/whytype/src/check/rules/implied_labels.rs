//! A term stands for a labelled tuple of one where that is expected.
//!
//! ```text
//! e lacks the label l    Γ ⊢ e ⇐ τ
//! ────────────────────────────────
//!          Γ ⊢ e ⇐ (l=τ)
//! ```

use crate::check::checker::Checker;
use crate::check::mode::{Matched, Mode, Typed};
use crate::syntax::ast::{Expression, Form, Pattern};
use crate::syntax::{Kind, NodeId, Symbol};
use crate::types::{Con, Shape, Ty};

impl Checker<'_> {
    /// For a form that builds or takes apart a value, which has a label only if one is written: the mode
    /// inside the implied labels, and how many there are.
    pub(in crate::check) fn imply_labels(&mut self, node: NodeId, mode: Mode) -> (Mode, u8) {
        if self.expected_label(mode).is_none() || !self.shows_its_labels(node) {
            return (mode, 0);
        }
        let written = match self.tree.tuple(node).map(|tuple| tuple.items) {
            Some(&[item]) => Some(self.tree.symbol(item)),
            _ => None,
        };
        self.strip_labels(node, mode, |_, label| written != Some(label) && written != Some(Symbol::HOLE))
    }

    /// [`Self::imply_labels`] for any other form, by its `own` type.
    pub(super) fn imply_labels_around(&mut self, node: NodeId, mode: Mode, own: Ty) -> (Mode, u8) {
        self.strip_labels(node, mode, |checker, label| {
            let head = checker.types.shapes.expose(own.shape);
            head != Shape::UNKNOWN && checker.only_label(head) != Some(label)
        })
    }

    fn shows_its_labels(&self, node: NodeId) -> bool {
        use Expression::*;
        let tree = self.tree;
        match tree.form(node) {
            Form::Expression(
                Fun(_) | TypFun(_) | Tuple(_) | List(_) | Cons(_) | Append(_) | Constructor(_),
            ) => true,
            Form::Expression(Call(call) | Pipe(call)) => self.applied_constructor(call).is_some(),
            Form::Pattern(
                Pattern::Tuple(_) | Pattern::List(_) | Pattern::Cons(_) | Pattern::Constructor(_),
            ) => true,
            // Elsewhere a variable names the whole tuple, as in `let r = (n=1) in r.n`.
            Form::Pattern(Pattern::Variable(_)) => {
                tree.context(node).is_some_and(|(form, _)| tree.kind(form) == Kind::Fun)
            }
            _ => false,
        }
    }

    fn expected_label(&mut self, mode: Mode) -> Option<Symbol> {
        let expected = Some(mode.analysed()).filter(|&ty| self.types.width(ty) > 0)?;
        let head = self.types.shapes.expose(expected.shape);
        self.only_label(head)
    }

    /// The label of a tuple of one.
    fn only_label(&self, shape: Shape) -> Option<Symbol> {
        match (self.types.shapes.con(shape), self.types.shapes.children(shape)) {
            (Con::Tuple, &[item]) => self.types.shapes.name(item),
            _ => None,
        }
    }

    fn strip_labels(
        &mut self,
        node: NodeId,
        mut mode: Mode,
        lacks: impl Fn(&mut Self, Symbol) -> bool,
    ) -> (Mode, u8) {
        // A recursive type can go on implying labels for ever.
        const MOST: u8 = 16;
        let mut count = 0;
        while count < MOST && self.expected_label(mode).is_some_and(|label| lacks(self, label)) {
            let item = self.only_item(mode.ty);
            mode = Mode::new(mode.goal, self.types.part(item, 0));
            count += 1;
        }
        if count > 0 {
            self.note_non_monotone(node);
            self.record(node, |facts| facts.implied_labels = count);
        }
        (mode, count)
    }

    fn only_item(&mut self, tuple: Ty) -> Ty {
        let head = self.types.expose(tuple);
        self.types.part(head, 0)
    }

    /// Puts back the `count` labels that were taken off `mode`.
    pub(in crate::check) fn relabel(&mut self, node: NodeId, mode: Mode, count: u8, typed: Typed) -> Typed {
        if count == 0 {
            return typed;
        }
        let item = self.only_item(mode.ty);
        let inner = Mode { ty: self.types.part(item, 0), ..mode };
        let inner = self.relabel(node, inner, count - 1, typed).in_context;
        let (con, reason) = (self.types.con(item), self.types.reason(item));
        let matched = Matched { mode, head: mode.ty, fits: true };
        self.introduce(node, matched, typed.own, |checker| {
            let item = checker.types.make_because(con, reason, node, &[inner]);
            checker.types.make_because(Con::Tuple, reason, node, &[item])
        })
    }
}
