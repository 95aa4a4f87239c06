//! The slow definition of an inferred slice: print it, parse it, check it and solve it afresh.

use super::Checked;
use crate::program::Program;
use crate::syntax::{Kind, NodeId, Tree};
use crate::types::{Con, Shape};
use crate::{check, infer};

impl Checked {
    fn solve<T>(&mut self, read: impl FnOnce(&infer::Solution, &mut crate::types::Types) -> T) -> T {
        let (statics, mut types) = check::check(&self.tree).unwrap();
        let solution = infer::infer(&Program { tree: self.tree.clone(), statics }, &mut types);
        let answer = read(&solution, &mut types);
        self.shapes = types.shapes;
        answer
    }

    pub fn has_conflict(&mut self) -> bool {
        self.solve(|solution, _| !solution.clashes().is_empty())
    }

    /// Whether the type inferred at `focus` is at least as precise as `query`, and has one and the same type at
    /// all the paths of each group. A focus that has been omitted takes any type, unless it `was_hole`.
    pub fn infers(
        &mut self,
        focus: &[usize],
        was_hole: bool,
        query: &Tree,
        groups: &[Vec<String>],
        by_meaning: bool,
    ) -> bool {
        let Some(node) = self.find(focus) else { return false };
        let is_omitted = self.tree.kind(node) == Kind::Hole && !was_hole;
        let shape = if is_omitted {
            Shape::UNKNOWN
        } else {
            self.solve(|solution, types| solution.shape_of(types, node))
        };
        self.covers(shape, query, query.root(), by_meaning)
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
