//! A short program that has the same problem as a long one, so that trying an edit costs little.
//!
//! It holds the definition with the problem, those that it uses, and a few that use it. Where that would grow
//! too long, a definition is cut down to its name and type. It is only a guide: what it suggests is confirmed
//! on the whole program.

use super::Budget;
use super::catalogue::similar;
use super::checked::Checked;
use super::edits::{Edits, replace};
use super::symptom::Symptom;
use crate::check::Fault;
use crate::syntax::ast::{Expression, Pattern};
use crate::syntax::{Bytes, NodeId, Sort};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::Range;

/// Definitions are added whole until there are this many nodes.
const ROOM: usize = 400;

/// How many are kept of the definitions that use the one with the problem, or have a name like one that it lacks.
const MOST_NEIGHBOURS: usize = 4;

/// One of a program's outermost definitions, or the code after the last.
struct Definition {
    bytes: Bytes,
    nodes: Range<u32>,
    is_type: bool,
    users: Vec<usize>,
}

/// A program as a list of definitions.
pub struct Outline(Vec<Definition>);

pub struct Extract {
    pub text: String,
    /// Each piece that was copied: where it starts here, and where it lies in the whole.
    pieces: Vec<(u32, Bytes)>,
}

impl Outline {
    pub fn new(checked: &Checked) -> Outline {
        let tree = checked.tree();
        let (mut definitions, mut start) = (Vec::new(), 0);
        for form in std::iter::successors(Some(tree.root()), |&form| tree.rest_of_chain(form)) {
            let (end, last) = match tree.rest_of_chain(form) {
                Some(rest) => (tree.bytes(rest).start, tree.subtree(rest).start),
                None => (checked.text().len() as u32, tree.subtree(form).end),
            };
            let is_type = matches!(tree.expression(form), Expression::Alias(_));
            let (bytes, nodes) = (Bytes { start, end }, tree.subtree(form).start..last);
            definitions.push(Definition { bytes, nodes, is_type, users: Vec::new() });
            start = end;
        }
        let mut outline = Outline(definitions);
        for user in 0..outline.0.len() {
            for (used, _) in outline.uses(checked, user) {
                let users = &mut outline.0[used].users;
                if users.len() < MOST_NEIGHBOURS && users.last() != Some(&user) {
                    users.push(user);
                }
            }
        }
        outline
    }

    fn holding(&self, node: NodeId) -> usize {
        self.0.partition_point(|definition| definition.nodes.end <= node.0).min(self.0.len() - 1)
    }

    /// The binders elsewhere that a definition refers to, each with the definition that holds it.
    fn uses(&self, checked: &Checked, user: usize) -> Vec<(usize, NodeId)> {
        let binders =
            self.0[user].nodes.clone().filter_map(|node| checked.program.facts(NodeId(node)).binder);
        binders.map(|binder| (self.holding(binder), binder)).filter(|&(used, _)| used != user).collect()
    }

    /// The definitions that an undefined name might have been meant to refer to, nearest first.
    fn namesakes(&self, checked: &Checked, node: NodeId, home: usize, budget: &Budget) -> Vec<usize> {
        let tree = checked.tree();
        let is_constructor = match checked.fault_at(node) {
            Some(Fault::UnboundConstructor) => true,
            Some(Fault::UnboundVariable | Fault::UnboundType) => false,
            _ => return Vec::new(),
        };
        budget.spend(tree.node_count());
        let is_binder =
            |other| tree.sort(other) != Sort::Expression && checked.program.facts(other).binder.is_none();
        let mut alike: Vec<(u32, usize)> = (tree.descendants(tree.root()).filter(|&other| is_binder(other)))
            .filter_map(|other| {
                let is_same = other != node && tree.symbol(other) == tree.symbol(node);
                let letters = if is_same { 0 } else { similar(tree.name(node), tree.name(other))? };
                Some((letters, self.holding(other)))
            })
            .collect();
        alike.sort_by_key(|&(letters, definition)| (letters, definition.abs_diff(home)));
        let nearest_type = (0..home).rev().find(|&earlier| is_constructor && self.0[earlier].is_type);
        alike
            .into_iter()
            .map(|(_, definition)| definition)
            .take(MOST_NEIGHBOURS)
            .chain(nearest_type)
            .collect()
    }

    pub fn extract(&self, checked: &Checked, symptom: &Symptom, budget: &Budget) -> Extract {
        let last = self.0.len() - 1;
        let home = self.0.partition_point(|definition| definition.bytes.end <= symptom.bytes.start).min(last);
        let mut waiting = VecDeque::from([home]);
        waiting.extend(self.namesakes(checked, symptom.subject(checked.tree()), home, budget));
        let mut users = self.0[home].users.clone();
        let (mut whole, mut names, mut size) =
            (BTreeSet::new(), BTreeMap::<usize, BTreeSet<NodeId>>::new(), 0);
        while let Some(next) = waiting.pop_front() {
            let definition = &self.0[next];
            // A type cannot be cut down, so it gets more room.
            let room = if definition.is_type { 2 * ROOM } else { ROOM };
            if (next == home || size + definition.nodes.len() <= room) && whole.insert(next) {
                size += definition.nodes.len();
                for (used, binder) in self.uses(checked, next) {
                    waiting.push_back(used);
                    names.entry(used).or_default().insert(binder);
                }
                waiting.extend(users.drain(..));
            }
        }
        self.write(checked, &whole, &names)
    }

    fn write(
        &self,
        checked: &Checked,
        whole: &BTreeSet<usize>,
        names: &BTreeMap<usize, BTreeSet<NodeId>>,
    ) -> Extract {
        let tree = checked.tree();
        let mut extract = Extract { text: String::new(), pieces: Vec::new() };
        for position in whole.iter().chain(names.keys()).collect::<BTreeSet<_>>() {
            let bytes = self.0[*position].bytes;
            if whole.contains(position) {
                // Definitions that were apart stay on separate lines.
                if extract.pieces.last().is_some_and(|(_, last)| last.end < bytes.start) {
                    extract.text += "\n";
                }
                extract.pieces.push((extract.text.len() as u32, bytes));
                extract.text += tree.source.slice(bytes);
                continue;
            }
            for &binder in
                names[position].iter().filter(|&&it| matches!(tree.pattern(it), Pattern::Variable(_)))
            {
                extract.text +=
                    &format!("let {} : {} = ? in\n", tree.name(binder), checked.partial_annotation(binder));
            }
        }
        if !whole.contains(&(self.0.len() - 1)) {
            extract.text += "?";
        }
        extract
    }
}

impl Extract {
    /// Where some bytes of the whole program lie here.
    pub fn inward(&self, bytes: Bytes) -> Option<Bytes> {
        let place = |offset: u32| {
            let mut pieces = self.pieces.iter().rev();
            let (start, piece) = pieces.find(|(_, piece)| (piece.start..=piece.end).contains(&offset))?;
            Some(offset - piece.start + start)
        };
        Some(Bytes { start: place(bytes.start)?, end: place(bytes.end)? })
    }

    /// The same edits in the whole program, unless one lies outside what was copied.
    pub fn outward(&self, edits: &Edits) -> Option<Edits> {
        let moved = edits.iter().map(|edit| {
            let (start, piece) = self.pieces.iter().rfind(|(start, _)| *start <= edit.bytes.start)?;
            let [start, end] = [edit.bytes.start, edit.bytes.end].map(|offset| offset - start + piece.start);
            (end <= piece.end).then(|| replace(Bytes { start, end }, &edit.text))
        });
        Edits::new(moved.collect::<Option<Vec<_>>>()?)
    }
}
