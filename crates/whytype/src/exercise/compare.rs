//! Compares a written type with a term's real one, component by component.
//!
//! The real type is printed and read back, so that both are syntax and each way of writing a type is read once.
//! Aliases are opened on either side as far as it takes, and variables may go by other names.

use super::Subject;
use crate::messages::errors;
use crate::model::{Error, TypeToken};
use crate::program::Program;
use crate::syntax::{self, Kind, NodeId, Sort, Tree};
use crate::types::{Con, Types, print_type};
use std::rc::Rc;

/// A recursive alias could be opened for ever.
const MOST_OPENINGS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unlike {
    /// `?` is written for something that is known.
    Vaguer,
    /// Something is written for a `?`.
    Surer,
    Different,
}

#[derive(Clone, Debug)]
pub struct Difference {
    pub how: Unlike,
    /// The written component.
    pub written: NodeId,
    /// The real one, and where it is.
    pub real: String,
    pub path: String,
}

pub struct Comparison {
    /// The outermost ones, in reading order.
    pub differences: Vec<Difference>,
    /// The aliases of the real type that the paths lead through.
    pub unfolded: Vec<String>,
    /// Whether an alias was written where the real type has only its meaning.
    pub by_meaning: bool,
}

/// The names in `written` are those of `original`, of which `program` may be a slice.
pub fn compare(
    original: &Program,
    program: &Program,
    types: &mut Types,
    subject: Subject,
    written: &Rc<Tree>,
) -> Result<Comparison, Error> {
    let mut unfolded = Vec::new();
    loop {
        let real = Printed::read(subject.tokens(program, types, &unfolded)?, &unfolded)?;
        let mut walk =
            Walk { original, program, types, subject, real: &real, renamed: Vec::new(), openings: 0 };
        match walk.differences(written) {
            Err(Folded(path)) => unfolded.push(path),
            Ok(differences) => {
                return Ok(Comparison { differences, by_meaning: walk.openings > 0, unfolded });
            }
        }
    }
}

/// The real type as syntax, with its unfolded aliases replaced by their definitions.
struct Printed {
    tree: Tree,
    /// Each with the byte at which it starts.
    tokens: Vec<(u32, TypeToken)>,
    can_unfold: bool,
}

impl Printed {
    fn read(shown: Vec<TypeToken>, unfolded: &[String]) -> Result<Printed, Error> {
        let (mut text, mut tokens, mut shown) = (String::new(), Vec::new(), shown.into_iter());
        while let Some(token) = shown.next() {
            if token.alias && token.path.as_ref().is_some_and(|path| unfolded.contains(path)) {
                // The `=` between the name and its definition.
                shown.next();
                continue;
            }
            text += &token.text;
            tokens.push(((text.len() - token.text.len()) as u32, token));
        }
        let tree = syntax::parse_type(&text).map_err(errors::limit)?;
        Ok(Printed { tree, tokens, can_unfold: unfolded.len() < MOST_OPENINGS })
    }

    /// The token that stands for the component at `node`.
    fn token(&self, node: NodeId) -> Option<&TypeToken> {
        let tree = &self.tree;
        let position = tree.own_tokens(node).next().unwrap_or(tree.token_range(node).start);
        let after = self.tokens.partition_point(|&(start, _)| start <= tree.tokens[position].bytes.start);
        Some(&self.tokens[after.checked_sub(1)?].1)
    }

    fn path(&self, node: NodeId) -> String {
        self.token(node).and_then(|token| token.path.clone()).unwrap_or_default()
    }

    fn is_alias(&self, node: NodeId) -> bool {
        self.token(node).is_some_and(|token| token.alias)
    }
}

/// The path of an alias of the real type, which has to be unfolded before the walk can go on.
struct Folded(String);

/// A component of the written type, or of the definition of an alias in it.
#[derive(Clone)]
struct Written {
    tree: Rc<Tree>,
    node: NodeId,
    /// The name that the student wrote, if this lies in its definition.
    within: Option<NodeId>,
}

struct Walk<'a> {
    original: &'a Program,
    program: &'a Program,
    types: &'a mut Types,
    subject: Subject,
    real: &'a Printed,
    /// The written and the real name of each variable, latest last.
    renamed: Vec<(String, String)>,
    openings: usize,
}

impl Walk<'_> {
    fn differences(&mut self, root: &Rc<Tree>) -> Result<Vec<Difference>, Folded> {
        let real = self.real;
        let mut differences = Vec::new();
        let mut waiting =
            vec![(Written { tree: root.clone(), node: root.root(), within: None }, real.tree.root())];
        while let Some((Written { tree, node, within }, other)) = waiting.pop() {
            let bracketed = node;
            let (node, other) = (tree.without_parens(node), real.tree.without_parens(other));
            let how = match (tree.kind(node), real.tree.kind(other)) {
                (Kind::Hole, Kind::Hole) => continue,
                (Kind::Hole, _) => Unlike::Vaguer,
                (_, Kind::Hole) => Unlike::Surer,
                _ => match self.pair_children(&tree, node, other) {
                    Ok(pairs) => {
                        let below = |(node, other)| (Written { tree: tree.clone(), node, within }, other);
                        waiting.extend(pairs.into_iter().rev().map(below));
                        continue;
                    }
                    Err(_) if real.is_alias(other) && real.can_unfold => {
                        return Err(Folded(real.path(other)));
                    }
                    Err(how) => match self.definition(&tree, node) {
                        Some(tree) => {
                            let within = within.or(Some(node));
                            waiting.push((Written { node: tree.root(), tree: tree.into(), within }, other));
                            continue;
                        }
                        None => how,
                    },
                },
            };
            let written = within.unwrap_or(if tree.kind(node) == Kind::Tuple { bracketed } else { node });
            differences.push(Difference {
                how,
                written,
                real: real.tree.text(other).into(),
                path: real.path(other),
            });
        }
        Ok(differences)
    }

    /// If the two components have one constructor, their children side by side.
    fn pair_children(
        &mut self,
        tree: &Tree,
        node: NodeId,
        other: NodeId,
    ) -> Result<Vec<(NodeId, NodeId)>, Unlike> {
        let real = &self.real.tree;
        let (children, others) = (tree.children(node), real.children(other));
        let is_same = match (tree.kind(node), real.kind(other)) {
            (Kind::Sum, Kind::Sum) => return pair_variants(tree, children, real, others),
            (Kind::Name, Kind::Name) if tree.sort(node) == Sort::TypeBinder => {
                self.renamed.push((tree.name(node).into(), real.name(other).into()));
                true
            }
            (Kind::Name, Kind::Name) => self.is_same_name(tree.name(node), other),
            (Kind::Labelled, Kind::Labelled) => tree.name(node) == real.name(other),
            (kind, other_kind) => kind == other_kind && tree.name(node) == real.name(other),
        };
        if !is_same || children.len() != others.len() {
            return Err(Unlike::Different);
        }
        Ok(children.iter().copied().zip(others.iter().copied()).collect())
    }

    fn is_same_name(&mut self, written: &str, other: NodeId) -> bool {
        let name = self.real.tree.name(other);
        match self.renamed.iter().rev().find(|(left, right)| left == written || right == name) {
            Some((left, right)) => left == written && right == name,
            None if [written, name].iter().all(|name| self.subject.is_variable(self.original, name)) => {
                self.renamed.push((written.into(), name.into()));
                true
            }
            None => written == name,
        }
    }

    /// What `node` stands for, if it is the name of an alias at the focus.
    fn definition(&mut self, tree: &Tree, node: NodeId) -> Option<Tree> {
        let (program, focus) = (self.program, self.subject.focus);
        if tree.kind(node) != Kind::Name || self.openings == MOST_OPENINGS {
            return None;
        }
        let binder = self.subject.type_named(program, tree.name(node))?;
        let own = program.facts(binder).own;
        if matches!(self.types.con(own), Con::Free(_)) {
            return None;
        }
        self.openings += 1;
        let meaning = self.types.unalias(own);
        syntax::parse_type(&print_type(program, self.types, meaning, focus)).ok()
    }
}

/// Variants are in no order, and a `?` among them stands for any others.
fn pair_variants(
    tree: &Tree,
    variants: &[NodeId],
    real: &Tree,
    others: &[NodeId],
) -> Result<Vec<(NodeId, NodeId)>, Unlike> {
    let is_open = variants.iter().any(|&variant| tree.kind(variant) == Kind::Hole);
    let is_really_open = others.iter().any(|&other| real.kind(other) == Kind::Hole);
    let mut left: Vec<NodeId> = others.iter().copied().filter(|&it| real.kind(it) != Kind::Hole).collect();
    let mut pairs = Vec::new();
    for &variant in variants.iter().filter(|&&variant| tree.kind(variant) != Kind::Hole) {
        match left.iter().position(|&other| real.name(other) == tree.name(variant)) {
            Some(position) => pairs.push((variant, left.swap_remove(position))),
            None => return Err(if is_really_open { Unlike::Surer } else { Unlike::Different }),
        }
    }
    match (is_open, is_really_open) {
        (false, _) if !left.is_empty() => Err(Unlike::Different),
        (false, true) => Err(Unlike::Surer),
        (true, _) if !left.is_empty() || !is_really_open => {
            // The `?` is the vague part, and the variants that are named still have to agree.
            let hole = variants.iter().find(|&&variant| tree.kind(variant) == Kind::Hole);
            pairs.extend(hole.copied().zip(left.first().or(others.first()).copied()));
            Ok(pairs)
        }
        _ => Ok(pairs),
    }
}
