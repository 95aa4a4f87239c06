//! The slow definition of an inferred slice: print it, parse it, check it and solve it afresh.

use super::{Address, Checked, address};
use crate::infer::{Extent, Outline};
use crate::program::Program;
use crate::syntax::{Kind, NodeId, Tree};
use crate::types::{Con, Shape};
use crate::{check, infer};

impl Checked {
    fn solve<T>(
        &mut self,
        postponed: Option<NodeId>,
        read: impl FnOnce(&infer::Solution, &mut crate::types::Types) -> T,
    ) -> T {
        let (statics, mut types) = check::check(&self.tree).unwrap();
        let (program, outline) = (Program { tree: self.tree.clone(), statics }, Outline::of(&self.tree));
        let pieces = &outline.pieces(&self.tree.descendants(self.tree.root()).collect::<Vec<_>>());
        let solution = match postponed {
            None => infer::infer(&program, &mut types),
            Some(_) => {
                infer::infer_part(&program, &mut types, Extent { outline, pieces, kept: None, postponed })
            }
        };
        let answer = read(&solution, &mut types);
        self.shapes = types.shapes;
        answer
    }

    /// The address of each term at which solving comes upon a conflict.
    pub fn clash_places(&mut self) -> Vec<Address> {
        let nodes: Vec<NodeId> =
            self.solve(None, |solution, _| solution.clashes().iter().map(|clash| clash.node).collect());
        nodes.into_iter().map(|node| address(&self.tree, node)).collect()
    }

    /// The type inferred at `focus`. A focus that has been omitted takes any type, unless it `was_hole`.
    pub fn inferred(&mut self, focus: &[usize], was_hole: bool) -> Option<Shape> {
        let node = self.find(focus)?;
        let is_omitted = self.tree.kind(node) == Kind::Hole && !was_hole;
        Some(if is_omitted {
            Shape::UNKNOWN
        } else {
            self.solve(None, |solution, types| solution.shape_of(types, node))
        })
    }

    /// The type of `code`, which may be a written one. `conflict` is a term that is not fitted to its
    /// surroundings, and which of its two types counts.
    pub fn type_of(&mut self, code: &[usize], conflict: Option<(&[usize], usize)>) -> Option<Shape> {
        let node = self.find(code)?;
        let (marked, checked) =
            (conflict.and_then(|(marked, _)| self.find(marked)), self.statics.facts(node).own);
        Some(self.solve(marked, |solution, types| {
            let side = conflict.filter(|_| marked == Some(node)).zip(solution.postponed());
            let term = side.map(|((_, side), postponed)| postponed.terms[side]).or(solution.term_of(node));
            term.map_or(checked.shape, |term| solution.read(types, [term])[0].shape)
        }))
    }

    /// Whether `shape` is at least as precise as `query`, and has one and the same type at all the paths of
    /// each group.
    pub fn is_instance(
        &mut self,
        shape: Shape,
        query: &Tree,
        groups: &[Vec<String>],
        by_meaning: bool,
    ) -> bool {
        self.is_at_least(shape, query, by_meaning)
            && groups.iter().filter(|paths| paths.len() > 1).all(|paths| {
                let parts: Vec<Shape> = paths.iter().map(|path| self.part(shape, path)).collect();
                parts.iter().all(|&part| part == parts[0] && part != Shape::UNKNOWN)
            })
    }

    fn part(&mut self, shape: Shape, path: &str) -> Shape {
        path.split('.').filter_map(|position| position.parse::<usize>().ok()).fold(
            shape,
            |shape, position| {
                let is_instance = matches!(self.shapes.con(shape), Con::Instance(_));
                let head = if is_instance { shape } else { self.shapes.expose(shape) };
                self.shapes.children(head).get(position).copied().unwrap_or(Shape::UNKNOWN)
            },
        )
    }

    /// The texts in which any one more subterm is omitted.
    pub fn with_one_omitted(&self) -> Vec<String> {
        let tree = &self.tree;
        let omit = |node: NodeId| {
            let (text, bytes) = (tree.source.text(), tree.bytes(node));
            [&text[..bytes.start as usize], tree.hole_for(node), &text[bytes.end as usize..]].concat()
        };
        tree.descendants(tree.root())
            .filter(|&node| !matches!(tree.kind(node), Kind::Hole | Kind::Arm))
            .map(omit)
            .collect()
    }
}
