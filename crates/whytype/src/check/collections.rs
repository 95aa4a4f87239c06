//! The typing rules of lists and tuples, which expressions and patterns share.

use super::Fault;
use super::checker::{Checker, Goal, Matched, Mode, Typed};
use super::expression::{Frame, Next};
use super::pattern::Binder;
use crate::syntax::{Kind, NodeId, Symbol};
use crate::types::{Con, Reason, Rule, Ty};
use rustc_hash::FxHashSet;

/// What the children of a list or a tuple are.
#[derive(Clone, Copy)]
pub(super) enum Children {
    Expressions,
    /// Parts of the pattern at `root`.
    Patterns {
        binder: Binder,
        root: NodeId,
    },
}

/// A tuple whose items are being checked.
struct OpenTuple {
    matched: Matched,
    placement: Option<Placement>,
    own: Vec<Ty>,
    /// By slot, if the goal needs them.
    in_context: Vec<Ty>,
}

/// Where the items of a tuple go, when labels move some of them.
struct Placement {
    slots: Vec<u32>,
    /// The items that their labels move: the position written, the slot, and why it goes there.
    moves: Vec<(usize, usize, Reason)>,
}

impl Checker<'_> {
    #[inline(always)]
    pub(super) fn child(&mut self, node: NodeId, mode: Mode, children: Children) -> Typed {
        match children {
            Children::Expressions => self.expression(node, mode),
            Children::Patterns { binder, root } => self.pattern(node, mode, binder, root),
        }
    }

    fn matched_list(&mut self, node: NodeId, mode: Mode) -> Matched {
        self.matched(node, mode, |con, _| con == Con::List)
    }

    /// Finishes a form that is a list of `element`.
    pub(super) fn list_of(&mut self, node: NodeId, matched: Matched, element: Typed) -> Typed {
        let own = self.types.make(Con::List, Rule::Introduces, node, &[element.own]);
        self.introduce(node, matched, own, |checker| {
            checker.types.make(Con::List, Rule::Introduces, node, &[element.in_context])
        })
    }

    #[inline(never)]
    fn list_of_join(&mut self, node: NodeId, matched: Matched, elements: &[(NodeId, Typed)]) -> Typed {
        let own = self.join_branches(node, !matched.mode.analyses(), elements, |typed| typed.own);
        let in_context = match matched.mode.goal {
            Goal::Refine => self.join_branches(node, false, elements, |typed| typed.in_context),
            _ => own,
        };
        self.list_of(node, matched, Typed { own, in_context })
    }

    #[inline(never)]
    pub(super) fn list(&mut self, node: NodeId, mode: Mode, children: Children) -> Typed {
        let matched = self.matched_list(node, mode);
        let element = self.part_mode(node, matched, 0);
        let mut elements = Vec::with_capacity(self.tree.children(node).len());
        for &child in self.tree.children(node) {
            elements.push((child, self.child(child, element, children)));
        }
        self.list_of_join(node, matched, &elements)
    }

    /// Checks the head of `h :: t`, and gives the mode of its tail.
    pub(super) fn enter_cons(
        &mut self,
        node: NodeId,
        matched: &mut Matched,
        head: &mut Typed,
        children: Children,
    ) -> Mode {
        *matched = self.matched_list(node, matched.mode);
        let element = self.part_mode(node, *matched, 0);
        *head = self.child(self.tree.child(node, 0), element, children);
        let element = if matched.mode.analyses() { element.ty } else { head.in_context };
        Mode::check(self.types.make(Con::List, Rule::Demands, node, &[element]))
    }

    #[inline(never)]
    pub(super) fn enter_append(&mut self, frame: &mut Frame) -> Next {
        let (node, mode) = (frame.node, frame.matched.mode);
        frame.matched = self.matched_list(node, mode);
        let element = self.part_mode(node, frame.matched, 0).ty;
        let goal = if mode.goal == Goal::Check { Goal::Check } else { Goal::Refine };
        let operand = Mode::new(goal, self.types.make(Con::List, Rule::Demands, node, &[element]));
        frame.held = self.expression(self.tree.child(node, 0), operand);
        Next::Descend(self.tree.child(node, 1), operand)
    }

    #[inline(never)]
    pub(super) fn leave_append(&mut self, frame: &Frame, right: Typed) -> Typed {
        let node = frame.node;
        let elements = [(0, frame.held), (1, right)].map(|(position, typed)| {
            let operand = self.tree.child(node, position);
            let [own, in_context] = [typed.own, typed.in_context].map(|list| {
                let head = self.types.expose(list);
                match self.types.con(head) {
                    Con::List => self.types.part(head, 0),
                    Con::Unknown => head,
                    _ => self.types.unknown(operand),
                }
            });
            (operand, Typed { own, in_context })
        });
        self.list_of_join(node, frame.matched, &elements)
    }

    fn label(&self, item: NodeId) -> Option<Symbol> {
        Some(self.tree.symbol(item))
            .filter(|&label| self.tree.kind(item) == Kind::Labelled && label != Symbol::HOLE)
    }

    /// The type of a tuple with these items. Items that share a label become one, of unknown type.
    pub(super) fn tuple_type(&mut self, node: NodeId, mut types: Vec<Ty>) -> Ty {
        let items = self.tree.children(node);
        // Omitting the only item would omit the tuple, and omitting a repeat would change its width.
        let needed = match items {
            &[only] => Reason::node(Rule::Supports, only),
            _ if self.repeats(node).is_empty() => Reason::ALWAYS,
            _ => self.merge_repeats(node, &mut types),
        };
        let reason = self.types.reasons.all(needed, Reason::node(Rule::Introduces, node));
        self.types.make_because(Con::Tuple, reason, node, &types)
    }

    /// Gives the reason that keeps every item which shares its label.
    fn merge_repeats(&mut self, tuple: NodeId, types: &mut Vec<Ty>) -> Reason {
        let repeats = self.repeats(tuple);
        let repeated: FxHashSet<Symbol> = repeats.iter().map(|&item| self.tree.symbol(item)).collect();
        let mut sharing = Vec::new();
        for (&item, ty) in self.tree.children(tuple).iter().zip(std::mem::take(types)) {
            let Some(label) = self.label(item).filter(|label| repeated.contains(label)) else {
                types.push(ty);
                continue;
            };
            sharing.push(item);
            if repeats.binary_search(&item).is_err() {
                let unknown = self.types.unknown(item);
                types.push(self.types.make(Con::Label(label), Rule::Introduces, item, &[unknown]));
            }
        }
        self.types.reasons.all_of(sharing)
    }

    /// The items whose label came before.
    fn repeats(&mut self, tuple: NodeId) -> Vec<NodeId> {
        let mut repeats = Vec::new();
        for &item in self.tree.children(tuple) {
            let Some(label) = self.label(item) else { continue };
            let previous = std::mem::replace(&mut self.last_labelled[label.index()], item);
            if previous < item && self.tree.parent(previous) == Some(tuple) {
                repeats.push(item);
            }
        }
        repeats
    }

    /// Marks each item whose label came before, and says whether there was one.
    pub(super) fn mark_repeated_labels(&mut self, tuple: NodeId) -> bool {
        let repeats = self.repeats(tuple);
        repeats.iter().for_each(|&item| self.mark(item, Fault::DuplicateLabel));
        !repeats.is_empty()
    }

    #[inline(never)]
    pub(super) fn tuple(&mut self, node: NodeId, mode: Mode, children: Children) -> Typed {
        if self.mark_repeated_labels(node) {
            return self.tuple_with_repeats(node, mode, children);
        }
        let mut tuple = self.open_tuple(node, mode);
        for &item in self.tree.children(node) {
            let (slot, placed, expected) = self.next_slot(node, &tuple);
            let has_label = self.tree.kind(item) == Kind::Labelled
                || matches!(self.types.con(expected.ty), Con::Label(_));
            let typed = if has_label {
                self.item(item, expected, children)
            } else {
                self.child(item, expected, children)
            };
            tuple.own.push(typed.own);
            if let Some(in_slot) = tuple.in_context.get_mut(slot) {
                *in_slot = self.types.guard(placed, typed.in_context);
            }
        }
        self.close_tuple(node, tuple)
    }

    #[inline(never)]
    fn tuple_with_repeats(&mut self, node: NodeId, mode: Mode, children: Children) -> Typed {
        self.note_unsteady(node);
        self.record(node, |facts| facts.marked = true);
        let mut own = Vec::new();
        for &item in self.tree.children(node) {
            own.push(self.item(item, Mode::SYNTHESISE, children).own);
        }
        let own = self.tuple_type(node, own);
        self.subsume(node, mode, own)
    }

    #[inline(never)]
    fn open_tuple(&mut self, node: NodeId, mode: Mode) -> OpenTuple {
        let count = self.tree.children(node).len();
        let matched = self.matched(node, mode, |con, width| con == Con::Tuple && width == count);
        OpenTuple {
            matched,
            placement: self.placement(node, matched.head),
            own: Vec::with_capacity(count),
            in_context: vec![Ty::FREE; if mode.goal == Goal::Refine { count } else { 0 }],
        }
    }

    /// Where the next item goes, why it goes there, and what is expected of it.
    #[inline(never)]
    fn next_slot(&mut self, node: NodeId, tuple: &OpenTuple) -> (usize, Reason, Mode) {
        let position = tuple.own.len();
        let (slot, placed) = tuple.placement.as_ref().map_or((position, Reason::ALWAYS), |placement| {
            (placement.slots[position] as usize, self.why_placed(placement, position))
        });
        let expected = self.part_mode(node, tuple.matched, slot);
        (slot, placed, Mode { ty: self.types.guard(placed, expected.ty), ..expected })
    }

    #[inline(never)]
    fn close_tuple(
        &mut self,
        node: NodeId,
        OpenTuple { matched, placement, own, in_context }: OpenTuple,
    ) -> Typed {
        if let Some(placement) = placement {
            self.note_unsteady(node);
            if !self.is_trial {
                self.statics.slots.insert(node, placement.slots);
            }
        }
        let own = self.tuple_type(node, own);
        let reason = self.types.reason(own);
        self.introduce(node, matched, own, |checker| {
            checker.types.make_because(Con::Tuple, reason, node, &in_context)
        })
    }

    /// Checks an item against its slot, either of which may have a label.
    #[inline(never)]
    fn item(&mut self, item: NodeId, mode: Mode, children: Children) -> Typed {
        if self.tree.kind(item) == Kind::Labelled {
            let label = self.tree.symbol(item);
            let agrees = |other| other == label || other == Symbol::HOLE || label == Symbol::HOLE;
            let matched =
                self.matched(item, mode, |con, _| matches!(con, Con::Label(other) if agrees(other)));
            let value = self.part_mode(item, matched, 0);
            let value = self.child(self.tree.child(item, 0), value, children);
            let labelled =
                |checker: &mut Self, ty| checker.types.make(Con::Label(label), Rule::Introduces, item, &[ty]);
            let own = labelled(self, value.own);
            let typed = self.introduce(item, matched, own, |checker| labelled(checker, value.in_context));
            // With the item omitted its label is too, so no slice could say which slot it is in.
            return self.record_types(item, Mode::SYNTHESISE, typed);
        }
        let con @ Con::Label(_) = self.types.con(mode.ty) else { return self.child(item, mode, children) };
        let value = Mode::new(mode.goal, self.types.part(mode.ty, 0));
        let typed = self.child(item, value, children);
        Typed {
            in_context: self.types.make_because(con, self.types.reason(mode.ty), item, &[typed.in_context]),
            ..typed
        }
    }

    /// Items whose label `expected` has go to that slot, and the others fill the rest in order.
    fn placement(&mut self, tuple: NodeId, expected: Ty) -> Option<Placement> {
        let items = self.tree.children(tuple);
        let mut moves = Vec::new();
        for (position, &item) in items.iter().enumerate() {
            let Some(label) = self.label(item) else { continue };
            if let Some(slot) = self.types.shapes.position(expected.shape, label) {
                moves.push((position, slot, Reason::node(Rule::Supports, item)));
            }
        }
        if moves.iter().all(|&(position, slot, _)| position == slot) {
            return None;
        }
        let mut slots = vec![u32::MAX; items.len()];
        let mut taken = vec![false; items.len()];
        for (position, slot, reason) in &mut moves {
            (slots[*position], taken[*slot]) = (*slot as u32, true);
            let label = self.types.part(expected, *slot);
            *reason = self.types.reasons.all(*reason, self.types.reason(label));
        }
        let free = (0..).zip(taken).filter_map(|(slot, taken)| (!taken).then_some(slot));
        slots.iter_mut().filter(|slot| **slot == u32::MAX).zip(free).for_each(|(slot, free)| *slot = free);
        Some(Placement { slots, moves })
    }

    /// An item without a label of its own stays in its slot as long as the same items move past it.
    fn why_placed(&mut self, placement: &Placement, position: usize) -> Reason {
        if let Ok(own) = placement.moves.binary_search_by_key(&position, |&(position, ..)| position) {
            return placement.moves[own].2;
        }
        let slot = placement.slots[position] as usize;
        let crossing = placement.moves.iter().filter(|&&(from, to, _)| (from < position) != (to < slot));
        crossing.fold(Reason::ALWAYS, |so_far, &(.., reason)| self.types.reasons.all(so_far, reason))
    }
}
