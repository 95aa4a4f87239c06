//! What a call can start from, and where in the program it is written.

use crate::check::names_in_scope;
use crate::program::Program;
use crate::syntax::ast::{Expression, Let, Pattern};
use crate::syntax::{Bytes, Kind, NodeId, Tree};

/// A name that the program defines at its top level, or the program's result.
#[derive(Clone, Debug)]
pub struct Target {
    pub name: String,
    /// The variable and the term in which it is first in scope. The result has neither.
    binding: Option<(NodeId, NodeId)>,
}

/// Replacements of bytes of the program, in source order. The last holds the call.
#[derive(Clone, Debug, Default)]
pub struct Placement {
    pub edits: Vec<(Bytes, String)>,
    /// Where the call starts in the last edit.
    call_offset: usize,
}

/// The term that follows the definitions at the top level.
fn result(tree: &Tree) -> NodeId {
    top_level(tree).last().unwrap_or(tree.root())
}

fn top_level(tree: &Tree) -> impl Iterator<Item = NodeId> {
    std::iter::successors(Some(tree.root()), |&node| tree.rest_of_chain(node))
}

/// The `let`s at the top level.
pub fn definitions(tree: &Tree) -> impl Iterator<Item = Let> {
    top_level(tree)
        .filter_map(|node| if let Expression::Let(form) = tree.expression(node) { Some(form) } else { None })
}

/// The result first, and then the names from last to first, since later code exercises earlier code.
pub fn targets(program: &Program) -> Vec<Target> {
    let (tree, mut targets) = (&program.tree, Vec::new());
    for form in definitions(tree) {
        let is_variable = |&node: &NodeId| matches!(tree.pattern(node), Pattern::Variable(_));
        targets.extend(tree.descendants(form.pattern).filter(is_variable).map(|variable| Target {
            name: tree.name(variable).into(),
            binding: Some((variable, form.body)),
        }));
    }
    let mut name = String::from("result");
    while tree.text(result(tree)).contains(&name) {
        name.push('\'');
    }
    let whole = Target { name, binding: None };
    // A result that only names a definition is better called by that name.
    let named = program.facts(result(tree)).binder.filter(|_| tree.kind(result(tree)) == Kind::Name);
    let named = targets.iter().position(|target| named.is_some() && target.variable() == named);
    let first = named.map_or(whole, |position| targets.remove(position));
    targets.push(first);
    targets.reverse();
    targets
}

fn point(at: u32) -> Bytes {
    Bytes { start: at, end: at }
}

/// What has to come before code that is written at `body`. A student may have left off the last `in`.
fn lead_in(tree: &Tree, body: NodeId) -> &'static str {
    let before = tree.token_range(body).start.checked_sub(1);
    if before.is_none_or(|position| tree.tokens[position].is_visible()) { "\n" } else { " in\n" }
}

impl Target {
    pub fn variable(&self) -> Option<NodeId> {
        self.binding.map(|(variable, _)| variable)
    }

    /// The call in place of everything after the definition, which a trial has no need to run.
    pub fn for_trial(&self, tree: &Tree, call: &str) -> Placement {
        match self.binding {
            Some((_, scope)) => {
                let rest = Bytes { start: tree.bytes(scope).start, end: tree.source.text().len() as u32 };
                Placement::of(rest, lead_in(tree, scope), call, "")
            }
            None => self.after_result(tree, call),
        }
    }

    fn after_result(&self, tree: &Tree, call: &str) -> Placement {
        let bytes = tree.bytes(result(tree));
        let mut placement = Placement::of(point(bytes.end), " in\n", call, "");
        placement.edits.insert(0, (point(bytes.start), format!("let {} = ", self.name)));
        placement
    }

    /// Ways to add the call that keep all of the student's code, the most natural first.
    pub fn for_showing(&self, program: &Program, call: &str) -> Vec<Placement> {
        let tree = &program.tree;
        let Some((variable, scope)) = self.binding else { return vec![self.after_result(tree, call)] };
        let mut placements = Vec::new();
        let last = result(tree);
        if tree.kind(last) == Kind::Hole && names_in_scope(tree, &program.statics, last).contains(&variable) {
            let gap = if tree.bytes(last).is_empty() { lead_in(tree, last) } else { "" };
            placements.push(Placement::of(tree.bytes(last), gap, call, ""));
        }
        if tree.kind(last) == Kind::Name && program.facts(last).binder == Some(variable) {
            placements.push(Placement::of(tree.bytes(last), "", call, ""));
        }
        let start = tree.bytes(scope).start;
        let line = tree.source.text()[..start as usize].rsplit('\n').next().unwrap_or_default();
        let after = if line.trim().is_empty() { format!(" in\n{line}") } else { " in ".into() };
        placements.push(Placement::of(point(start), "let _ = ", call, &after));
        placements
    }
}

impl Placement {
    fn of(bytes: Bytes, before: &str, call: &str, after: &str) -> Placement {
        Placement { edits: vec![(bytes, format!("{before}{call}{after}"))], call_offset: before.len() }
    }

    /// The edited text, and the byte at which the call starts in it.
    pub fn apply(&self, original: &str) -> (String, usize) {
        let (mut text, mut copied, mut call_start) = (String::new(), 0, original.len());
        for (bytes, replacement) in &self.edits {
            text += &original[copied..bytes.start as usize];
            call_start = text.len() + self.call_offset;
            text += replacement;
            copied = bytes.end as usize;
        }
        (text + &original[copied..], call_start)
    }

    /// Where code of the original lies in the edited text.
    pub fn moved(&self, code: Bytes) -> Bytes {
        let earlier = self.edits.iter().filter(|(bytes, _)| bytes.end <= code.start);
        let shift = |at: u32| {
            earlier.clone().fold(at, |at, (bytes, text)| at + text.len() as u32 - (bytes.end - bytes.start))
        };
        Bytes { start: shift(code.start), end: shift(code.end) }
    }
}
