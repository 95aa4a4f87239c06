//! Tuples, as expressions and as patterns, and their labels.

use crate::check::Fault;
use crate::check::checker::Checker;
use crate::check::driver::Term;
use crate::check::mode::{Goal, Matched, Mode, Typed};
use crate::syntax::ast::Tuple;
use crate::syntax::{Kind, NodeId, Symbol};
use crate::types::{Con, Reason, Rule, Ty};
use rustc_hash::FxHashSet;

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
    fn label(&self, item: NodeId) -> Option<Symbol> {
        Some(self.tree.labelled(item)?.label).filter(|&label| label != Symbol::HOLE)
    }

    /// The type of a tuple with these items. Items that share a label become one, of unknown type.
    pub(super) fn tuple_type(&mut self, rule: Rule, form: Tuple, mut types: Vec<Ty>) -> Ty {
        // Omitting the only item would omit the tuple, and omitting a repeat would change its width.
        let needed = match form.items {
            &[only] => Reason::node(Rule::Supports, only),
            _ if self.repeats(form).is_empty() => Reason::ALWAYS,
            _ => self.merge_repeats(form, &mut types),
        };
        let reason = self.types.reasons.all(needed, Reason::node(rule, form.node));
        self.types.make_because(Con::Tuple, reason, form.node, &types)
    }

    /// Gives the reason that keeps every item which shares its label.
    fn merge_repeats(&mut self, tuple: Tuple, types: &mut Vec<Ty>) -> Reason {
        let repeats = self.repeats(tuple);
        let repeated: FxHashSet<Symbol> = repeats.iter().map(|&item| self.tree.symbol(item)).collect();
        let mut sharing = Vec::new();
        for (&item, ty) in tuple.items.iter().zip(std::mem::take(types)) {
            let Some(label) = self.label(item).filter(|label| repeated.contains(label)) else {
                types.push(ty);
                continue;
            };
            sharing.push(item);
            if repeats.binary_search(&item).is_err() {
                let unknown = self.types.unknown(item);
                types.push(self.types.make(Con::Label(label), Rule::Label, item, &[unknown]));
            }
        }
        self.types.reasons.all_of(sharing)
    }

    /// The items whose label came before.
    fn repeats(&mut self, tuple: Tuple) -> Vec<NodeId> {
        let mut repeats = Vec::new();
        for &item in tuple.items {
            let Some(label) = self.label(item) else { continue };
            let previous = std::mem::replace(&mut self.last_labelled[label.index()], item);
            if previous < item && self.tree.parent(previous) == Some(tuple.node) {
                repeats.push(item);
            }
        }
        repeats
    }

    /// Marks each item whose label came before, and says whether there was one.
    pub(super) fn mark_repeated_labels(&mut self, tuple: Tuple) -> bool {
        let repeats = self.repeats(tuple);
        repeats.iter().for_each(|&item| self.mark(item, Fault::DuplicateLabel));
        !repeats.is_empty()
    }

    /// In analysis, an item whose label the expected type has moves to that slot.
    ///
    /// ```text
    ///          Γ ⊢ eᵢ ⇒ τᵢ               τ ▸ (τ₁, …, τₙ)    Γ ⊢ eᵢ ⇐ τᵢ
    /// ─────────────────────────────      ──────────────────────────────
    /// Γ ⊢ (e₁, …, eₙ) ⇒ (τ₁, …, τₙ)           Γ ⊢ (e₁, …, eₙ) ⇐ τ
    /// ```
    #[inline(never)]
    pub(super) fn tuple(&mut self, form: Tuple, mode: Mode, term: Term) -> Typed {
        if self.mark_repeated_labels(form) {
            return self.tuple_with_repeats(form, mode, term);
        }
        let mut tuple = self.open_tuple(form, mode);
        for &item in form.items {
            let (slot, placed, expected) = self.next_slot(form.node, &tuple);
            let has_label = self.tree.kind(item) == Kind::Labelled
                || matches!(self.types.con(expected.ty), Con::Label(_));
            let typed =
                if has_label { self.item(item, expected, term) } else { self.term(item, expected, term) };
            tuple.own.push(typed.own);
            if let Some(in_slot) = tuple.in_context.get_mut(slot) {
                *in_slot = self.types.guard(placed, typed.in_context);
            }
        }
        self.close_tuple(form, tuple)
    }

    #[inline(never)]
    fn tuple_with_repeats(&mut self, form: Tuple, mode: Mode, term: Term) -> Typed {
        let node = form.node;
        self.note_non_monotone(node);
        self.record(node, |facts| facts.marked = true);
        let mut own = Vec::new();
        for &item in form.items {
            own.push(self.item(item, Mode::SYNTHESISE, term).own);
        }
        let own = self.tuple_type(Rule::Tuple, form, own);
        self.subsume(node, mode, own)
    }

    #[inline(never)]
    fn open_tuple(&mut self, form: Tuple, mode: Mode) -> OpenTuple {
        let count = form.items.len();
        let matched = self.matched(form.node, mode, |con, width| con == Con::Tuple && width == count);
        OpenTuple {
            matched,
            placement: self.placement(form, matched.head),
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
        let expected = self.part_mode(Rule::TupleItem, node, tuple.matched, slot);
        (slot, placed, Mode { ty: self.types.guard(placed, expected.ty), ..expected })
    }

    #[inline(never)]
    fn close_tuple(
        &mut self,
        form: Tuple,
        OpenTuple { matched, placement, own, in_context }: OpenTuple,
    ) -> Typed {
        let node = form.node;
        if let Some(placement) = placement {
            self.note_non_monotone(node);
            self.record_slots(node, placement.slots);
        }
        let own = self.tuple_type(Rule::Tuple, form, own);
        let reason = self.types.reason(own);
        self.introduce(node, matched, own, |checker| {
            checker.types.make_because(Con::Tuple, reason, node, &in_context)
        })
    }

    /// Checks an item against its slot, either of which may have a label.
    #[inline(never)]
    fn item(&mut self, item: NodeId, mode: Mode, term: Term) -> Typed {
        if let Some(form) = self.tree.labelled(item) {
            let (label, scope) = (form.label, self.scope.mark().id);
            let agrees = |other| other == label || other == Symbol::HOLE || label == Symbol::HOLE;
            let matched =
                self.matched(item, mode, |con, _| matches!(con, Con::Label(other) if agrees(other)));
            let value = self.part_mode(Rule::LabelledValue, item, matched, 0);
            let value = self.term(form.value, value, term);
            let labelled =
                |checker: &mut Self, ty| checker.types.make(Con::Label(label), Rule::Label, item, &[ty]);
            let own = labelled(self, value.own);
            let typed = self.introduce(item, matched, own, |checker| labelled(checker, value.in_context));
            // With the item omitted its label is too, so no slice could say which slot it is in.
            return self.record_types(item, scope, Mode::SYNTHESISE, typed);
        }
        let con @ Con::Label(_) = self.types.con(mode.ty) else { return self.term(item, mode, term) };
        let value = Mode::new(mode.goal, self.types.part(mode.ty, 0));
        let typed = self.term(item, value, term);
        Typed {
            in_context: self.types.make_because(con, self.types.reason(mode.ty), item, &[typed.in_context]),
            ..typed
        }
    }

    /// Items whose label `expected` has go to that slot, and the others fill the rest in order.
    fn placement(&mut self, tuple: Tuple, expected: Ty) -> Option<Placement> {
        let items = tuple.items;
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
