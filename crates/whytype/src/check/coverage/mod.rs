//! Finds the values that a match misses, and the arms that no value reaches.
//!
//! One walk over the pattern matrix answers both (after Maranget, "Warnings for pattern matching"). Only
//! certain faults are reported: a hole counts as matching everything when looking for a missed value, and
//! as matching nothing when it could hide a later arm.

mod example;

pub use example::Example;

use super::{Fault, Problem, Statics};
use crate::syntax::ast::{Expression, Pattern};
use crate::syntax::{Kind, NodeId, Sort, Tree};
use crate::types::{Con, Shape, Shapes};
use example::Form;
use rustc_hash::FxHashMap;

/// Matrix cells looked at for each node of the patterns. Past this, the match is taken to be fine.
const WORK_PER_NODE: usize = 500;

/// A pattern, or the elements of a list pattern from a position on.
#[derive(Clone, Copy)]
enum Cell {
    Wild,
    Pattern(NodeId, usize),
}

/// Lists that share their tails. Each link names the next.
struct Links<T>(Vec<(T, Option<u32>)>);

impl<T> Links<T> {
    fn push(&mut self, head: T, tail: Option<u32>) -> Option<u32> {
        self.0.push((head, tail));
        Some(self.0.len() as u32 - 1)
    }
}

#[derive(Clone, Copy)]
struct Row {
    arm: usize,
    cells: Option<u32>,
    /// How many of its cells can fail to match.
    refutable: usize,
    /// Whether this part of the matrix can tell us anything new about the arm.
    is_relevant: bool,
}

/// The rows that match the values which start with the forms in `path`.
struct Matrix {
    rows: Vec<Row>,
    columns: usize,
    path: Option<u32>,
    seeks_example: bool,
}

struct Arm {
    pattern: NodeId,
    has_hole: bool,
    is_reached: bool,
}

/// Looks at one match after another.
struct Coverage<'a> {
    tree: &'a Tree,
    statics: &'a Statics,
    shapes: &'a mut Shapes,
    cells: Links<Cell>,
    paths: Links<Form>,
    arms: Vec<Arm>,
    example: Option<Example>,
}

pub(super) fn check(tree: &Tree, statics: &Statics, shapes: &mut Shapes) -> Vec<Problem> {
    let (cells, paths) = (Links(Vec::new()), Links(Vec::new()));
    let mut coverage = Coverage { tree, statics, shapes, cells, paths, arms: Vec::new(), example: None };
    let mut problems = Vec::new();
    let matches = |&node: &NodeId| matches!(tree.kind(node), Kind::Case | Kind::Fun | Kind::Let);
    for node in tree.descendants(tree.root()).filter(matches) {
        let needs_no_arm = |shapes: &mut Shapes, term| {
            let head = shapes.expose(statics.facts(term).own.shape);
            head == Shape::UNKNOWN || shapes.con(head) == Con::Sum && shapes.children(head).is_empty()
        };
        let patterns = match tree.expression(node) {
            Expression::Case(case)
                if case.arms().len() > 0 || !needs_no_arm(coverage.shapes, case.scrutinee) =>
            {
                case.arms().map(|arm| arm.pattern).collect()
            }
            Expression::Fun(function) if !is_plainly_total(tree, function.binder) => vec![function.binder],
            Expression::Let(form) if !is_plainly_total(tree, form.pattern) => vec![form.pattern],
            _ => continue,
        };
        if coverage.walk(&patterns).is_none() {
            continue;
        }
        for arm in coverage.arms.iter().filter(|arm| !arm.is_reached) {
            problems.push(Problem { node: arm.pattern, fault: Fault::Redundant });
        }
        if let Some(mut example) = coverage.example.take() {
            example.is_of_unknown_type =
                tree.kind(node) == Kind::Case && coverage.tests_only_unknown_types(&patterns);
            problems.push(Problem { node, fault: Fault::Inexhaustive(example) });
        }
    }
    problems
}

fn can_fail(tree: &Tree, node: NodeId) -> bool {
    use Kind::*;
    tree.sort(node) == Sort::Pattern
        && matches!(tree.kind(node), Int | Float | String | Bool | List | Cons | Constructor)
}

fn is_plainly_total(tree: &Tree, pattern: NodeId) -> bool {
    !tree.descendants(pattern).any(|node| can_fail(tree, node))
}

impl Coverage<'_> {
    /// `None` if nothing is certain: the patterns disagree about the type, or there is too much to do.
    fn walk(&mut self, patterns: &[NodeId]) -> Option<()> {
        self.cells.0.clear();
        self.paths.0.clear();
        self.arms.clear();
        self.example = None;
        let mut rows = Vec::with_capacity(patterns.len());
        let mut budget = 100_000;
        for (arm, &pattern) in patterns.iter().enumerate() {
            budget += WORK_PER_NODE * self.tree.subtree(pattern).len();
            let has_hole = self.tree.descendants(pattern).any(|node| self.is_hole(node));
            self.arms.push(Arm { pattern, has_hole, is_reached: false });
            let row = Row { arm, cells: None, refutable: 0, is_relevant: true };
            rows.push(self.prepend(row, &[Cell::Pattern(pattern, 0)]));
        }
        budget = budget.min(20_000_000);
        let mut waiting = vec![Matrix { rows, columns: 1, path: None, seeks_example: true }];
        while let Some(matrix) = waiting.pop() {
            self.split(matrix, &mut waiting, &mut budget)?;
        }
        Some(())
    }

    /// Whether each outermost pattern that can fail is matched against a value of type `?`.
    fn tests_only_unknown_types(&mut self, patterns: &[NodeId]) -> bool {
        let (mut waiting, mut tests_any) = (patterns.to_vec(), false);
        while let Some(node) = waiting.pop() {
            if !can_fail(self.tree, node) {
                waiting.extend(self.tree.children(node));
            } else if self.shapes.expose(self.statics.facts(node).expected.shape) == Shape::UNKNOWN {
                tests_any = true;
            } else {
                return false;
            }
        }
        tests_any
    }

    fn is_hole(&self, node: NodeId) -> bool {
        self.tree.sort(node) == Sort::Pattern
            && (self.statics.facts(node).marked
                || matches!(self.tree.kind(node), Kind::Hole | Kind::Invalid | Kind::Adjacent))
    }

    /// Looks through the forms that do not affect which values match.
    fn simplify(&self, cell: Cell) -> Cell {
        let Cell::Pattern(mut node, from) = cell else { return cell };
        loop {
            node = match self.tree.pattern(node) {
                _ if self.is_hole(node) => return Cell::Wild,
                Pattern::Hole
                | Pattern::Invalid
                | Pattern::Adjacent(_)
                | Pattern::Variable(_)
                | Pattern::Wildcard => return Cell::Wild,
                Pattern::Parens(parens) => parens.inner,
                Pattern::Labelled(labelled) => labelled.value,
                Pattern::Ascription(ascription) => ascription.term,
                Pattern::Tuple(tuple) if tuple.items.len() == 1 => tuple.items[0],
                Pattern::Tuple(_)
                | Pattern::List(_)
                | Pattern::Cons(_)
                | Pattern::Constructor(_)
                | Pattern::Literal(_) => return Cell::Pattern(node, from),
            };
        }
    }

    fn prepend(&mut self, mut row: Row, cells: &[Cell]) -> Row {
        for &cell in cells.iter().rev() {
            let cell = self.simplify(cell);
            row.refutable += usize::from(matches!(cell, Cell::Pattern(..)));
            row.cells = self.cells.push(cell, row.cells);
        }
        row
    }

    /// The form that a pattern matches, the type that it belongs to, and the patterns for its parts.
    fn open(&mut self, node: NodeId, from: usize) -> (Form, Shape, Vec<Cell>) {
        let tree = self.tree;
        let mut family = self.shapes.expose(self.statics.facts(node).own.shape);
        let whole = |child: NodeId| Cell::Pattern(child, 0);
        let (form, parts) = match tree.pattern(node) {
            Pattern::List(list) => match list.elements.get(from) {
                None => (Form::Nil, Vec::new()),
                Some(&element) => (Form::Cons, vec![whole(element), Cell::Pattern(node, from + 1)]),
            },
            Pattern::Cons(cons) => (Form::Cons, vec![whole(cons.head), whole(cons.tail)]),
            Pattern::Tuple(tuple) => {
                let mut parts = vec![Cell::Wild; tuple.items.len()];
                for (position, &item) in tuple.items.iter().enumerate() {
                    parts[self.statics.slot(node, position)] = whole(item);
                }
                (Form::Tuple(parts.len()), parts)
            }
            Pattern::Constructor(variant) => (
                Form::Variant(variant.name, variant.payload.is_some()),
                variant.payload.map(whole).into_iter().collect(),
            ),
            Pattern::Literal(literal) => (Form::of_literal(tree, node, literal), Vec::new()),
            // `simplify` has looked through these.
            Pattern::Hole
            | Pattern::Invalid
            | Pattern::Adjacent(_)
            | Pattern::Variable(_)
            | Pattern::Wildcard
            | Pattern::Parens(_)
            | Pattern::Labelled(_)
            | Pattern::Ascription(_) => (Form::Anything, Vec::new()),
        };
        if let con @ (Con::List | Con::Tuple) = self.shapes.con(family) {
            family = self.shapes.make(con, &vec![Shape::UNKNOWN; self.shapes.children(family).len()]);
        }
        (form, family, parts)
    }

    /// Notes what a matrix shows, or splits it by the form of the value in its first column.
    fn split(&mut self, mut matrix: Matrix, waiting: &mut Vec<Matrix>, budget: &mut usize) -> Option<()> {
        if let Some(total) =
            matrix.rows.iter().position(|row| row.refutable == 0 && !self.arms[row.arm].has_hole)
        {
            matrix.rows.truncate(total + 1);
        }
        matrix.seeks_example &= self.example.is_none() && matrix.rows.iter().all(|row| row.refutable > 0);
        if matrix.rows.is_empty() && matrix.seeks_example {
            let links = &self.paths.0;
            let path = std::iter::successors(matrix.path, |&link| links[link as usize].1);
            let mut forms: Vec<Form> = path.map(|link| links[link as usize].0.clone()).collect();
            forms.reverse();
            forms.extend(std::iter::repeat_n(Form::Anything, matrix.columns));
            self.example = Some(Example { forms, is_of_unknown_type: false });
        }
        // Some value matches each row, so the first is reached, and so is one that only holes could hide.
        for row in &matrix.rows {
            self.arms[row.arm].is_reached = true;
            if !self.arms[row.arm].has_hole {
                break;
            }
        }
        let is_open = |row: &Row| row.is_relevant && !self.arms[row.arm].is_reached;
        if matrix.rows.is_empty() || !matrix.seeks_example && !matrix.rows.iter().any(is_open) {
            return Some(());
        }

        let mut groups: Vec<(Form, Vec<Row>)> = Vec::new();
        let mut group_of: FxHashMap<Form, usize> = FxHashMap::default();
        let mut wild = Vec::new();
        let mut family = None;
        for &row in &matrix.rows {
            let (cell, cells) = self.cells.0[row.cells? as usize];
            let Cell::Pattern(node, from) = cell else {
                wild.push(Row { cells, ..row });
                continue;
            };
            let (form, shape, parts) = self.open(node, from);
            family = Some(self.shapes.join(family.unwrap_or(shape), shape)?);
            *budget = budget.checked_sub(1 + parts.len())?;
            let row = self.prepend(Row { cells, refutable: row.refutable - 1, ..row }, &parts);
            let group = *group_of.entry(form.clone()).or_insert_with(|| {
                groups.push((form, Vec::new()));
                groups.len() - 1
            });
            groups[group].1.push(row);
        }
        *budget = budget.checked_sub(wild.len())?;

        // A value of a form that no pattern names reaches a wildcard row at least as easily as any other.
        let (missing, is_complete) =
            family.map_or((Some(Form::Anything), false), |family| self.missing(family, &group_of));
        let seeks_example = matrix.seeks_example && missing.is_none();
        for (form, mut rows) in groups.into_iter().rev() {
            let last = rows.last().map_or(0, |row| row.arm);
            let needed = wild.iter().take_while(|row| is_complete || seeks_example || row.arm < last);
            for &row in needed {
                *budget = budget.checked_sub(1 + form.arity())?;
                let row = Row { is_relevant: row.is_relevant && is_complete, ..row };
                rows.push(self.prepend(row, &vec![Cell::Wild; form.arity()]));
            }
            rows.sort_by_key(|row| row.arm);
            let columns = matrix.columns - 1 + form.arity();
            waiting.push(Matrix { rows, columns, path: self.paths.push(form, matrix.path), seeks_example });
        }
        if !is_complete {
            let seeks_example = matrix.seeks_example && missing.is_some();
            let form = missing.unwrap_or(Form::Anything);
            let parts = form.arity();
            let path = self.paths.push(form, matrix.path);
            let path = (0..parts).fold(path, |path, _| self.paths.push(Form::Anything, path));
            waiting.push(Matrix { rows: wild, columns: matrix.columns - 1, path, seeks_example });
        }
        Some(())
    }

    /// A form of `family` that is not `present`, and whether there can be no other values than those present.
    fn missing(&self, family: Shape, present: &FxHashMap<Form, usize>) -> (Option<Form>, bool) {
        let shapes = &*self.shapes;
        let literals = |text: fn(usize) -> String| (0..).map(move |count| Form::Literal(text(count)));
        let absent = |mut forms: &mut dyn Iterator<Item = Form>| {
            Iterator::find(&mut forms, |form| !present.contains_key(form))
        };
        let missing = match shapes.con(family) {
            Con::Bool => absent(&mut ["true", "false"].into_iter().map(|text| Form::Literal(text.into()))),
            Con::Int => absent(&mut literals(|count| count.to_string())),
            Con::Float => absent(&mut literals(|count| format!("{count}.5"))),
            Con::String => absent(&mut literals(|count| format!("\"{}\"", "a".repeat(count)))),
            Con::List => absent(&mut [Form::Nil, Form::Cons].into_iter()),
            Con::Sum => absent(&mut shapes.children(family).iter().filter_map(|&variant| {
                Some(Form::Variant(shapes.name(variant)?, !shapes.children(variant).is_empty()))
            })),
            _ => None,
        };
        let is_complete = missing.is_none() && !(shapes.con(family) == Con::Sum && shapes.is_open(family));
        (missing, is_complete)
    }
}
