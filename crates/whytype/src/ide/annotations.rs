//! The edits that write inferred types into the program.

use super::inference::{Solved, adds_to};
use crate::infer::{self, binding_form};
use crate::model::{Edit, Severity};
use crate::program::Program;
use crate::syntax::ast::{Expression, Pattern};
use crate::syntax::{self, Bytes, NodeId, Sort, Tok};
use crate::types::view::{Opened, Shown, View};
use crate::types::{Con, Shape, Ty, Types};

/// The nodes that are checked to find out which annotations can be written.
const BUDGET: usize = 4_000_000;

struct Annotation {
    /// The byte that it goes before.
    offset: u32,
    text: String,
}

/// For the variable that `node` is, or is a use of.
pub(super) fn for_name(program: &Program, types: &mut Types, solved: &Solved, node: NodeId) -> Vec<Edit> {
    let binder = program.facts(node).binder.unwrap_or(node);
    let annotation = annotation(program, types, solved, binder);
    harmless(program, types, solved, annotation.as_slice())
}

/// For every parameter and definition. The other variables then get their types from those.
pub fn annotations(program: &Program, types: &mut Types, solved: &Solved) -> Vec<Edit> {
    let tree = &program.tree;
    let mut annotations = Vec::new();
    for binder in tree.descendants(tree.root()).filter(|&node| tree.sort(node) == Sort::Pattern) {
        let Pattern::Variable(_) = tree.pattern(binder) else { continue };
        let is_wanted = match tree.expression(binding_form(tree, binder)) {
            Expression::Let(form) if form.pattern == binder => {
                has_more_than_parameters(program, types, solved, binder, form.definition)
            }
            Expression::Let(_) | Expression::Fun(_) | Expression::Fix(_) => true,
            _ => false,
        };
        annotations.extend(is_wanted.then(|| annotation(program, types, solved, binder)).flatten());
    }
    annotations.sort_by_key(|annotation| annotation.offset);
    harmless(program, types, solved, &annotations)
}

fn can_be_written(con: Con) -> bool {
    !matches!(con, Con::Unknown | Con::Variable(_))
}

/// Whether a name's type says more than the annotations of its function's parameters will.
fn has_more_than_parameters(
    program: &Program,
    types: &mut Types,
    solved: &Solved,
    binder: NodeId,
    mut definition: NodeId,
) -> bool {
    let mut sides = [solved.type_of(program, types, binder).shape, program.facts(binder).own.shape];
    let (tree, shapes) = (&program.tree, &types.shapes);
    while let Expression::Fun(function) = tree.expression(tree.without_parens(definition))
        && sides.iter().all(|&side| shapes.con(side) == Con::Arrow)
    {
        (definition, sides) = (function.body, sides.map(|side| shapes.child(side, 1)));
    }
    adds_to(shapes, sides[0], sides[1], can_be_written)
}

/// `None` if `binder` is no variable without an annotation, or if one would add nothing.
fn annotation(program: &Program, types: &mut Types, solved: &Solved, binder: NodeId) -> Option<Annotation> {
    let tree = &program.tree;
    let mut patterns = tree.ancestors(binder).take_while(|&up| tree.sort(up) == Sort::Pattern);
    if !matches!(tree.pattern(binder), Pattern::Variable(_))
        || patterns.any(|up| tree.ascription(up).is_some())
    {
        return None;
    }
    let mut sides = [solved.type_of(program, types, binder).shape, program.facts(binder).own.shape];
    let (mut offset, mut is_whole_pattern) = (tree.bytes(binder).end, false);
    if let Expression::Let(form) = tree.expression(tree.parent(binder)?) {
        is_whole_pattern = true;
        // `let f(p) = e` has room only for its result.
        let mut rest = form.definition;
        while let Expression::Fun(function) = tree.expression(rest)
            && tree.is_definition(rest)
        {
            let shapes = &types.shapes;
            sides.iter().all(|&side| shapes.con(side) == Con::Arrow).then_some(())?;
            (rest, sides) = (function.body, sides.map(|side| shapes.child(side, 1)));
            let closer = tree
                .own_tokens(function.node)
                .map(|at| tree.tokens[at])
                .find(|it| it.kind == Tok::CloseParen);
            offset = closer.map_or(tree.bytes(function.binder).end, |closer| closer.bytes.end);
        }
        if rest != form.definition && tree.ascription(rest).is_some() {
            return None;
        }
    }
    let [shape, checked] = sides;
    if !adds_to(&types.shapes, shape, checked, can_be_written) {
        return None;
    }
    let (written, is_atom) = types.scratch(|types| write(program, types, shape, binder))?;
    let text = if is_atom || is_whole_pattern { format!(" : {written}") } else { format!(" : ({written})") };
    Some(Annotation { offset, text })
}

/// The type with `?` for each variable, and whether it needs no parentheses. `None` if it is too long to print.
fn write(program: &Program, types: &mut Types, shape: Shape, binder: NodeId) -> Option<(String, bool)> {
    let view = View::new(program, types, Ty::of(shape), binder, Opened::default(), None);
    let is_cut = |it: &crate::types::view::Component| {
        it.shown == Shown::Cut
            || it.shown == Shown::Plain
                && (1..types.shapes.shown_width(it.ty.shape)).contains(&it.children.len())
    };
    if view.components.iter().any(is_cut) {
        return None;
    }
    let shown: Vec<bool> = view.components.iter().map(|it| can_be_written(types.con(it.ty))).collect();
    let outermost = view.components.iter().find(|component| component.shown != Shown::Nameless)?;
    let is_atom = !matches!(types.con(outermost.ty), Con::Arrow | Con::Sum | Con::Forall(_) | Con::Rec(_));
    Some((view.print_query(program, types, &shown), is_atom))
}

/// The edits of those `annotations` that add no error or conflict to a sound program. The checker forgives a `?`
/// some things that are no conflict: a missing arm, a comparison of functions, a label that is left out.
fn harmless(program: &Program, types: &mut Types, solved: &Solved, annotations: &[Annotation]) -> Vec<Edit> {
    let mut admission = Admission { program, admitted: Vec::new(), budget: BUDGET };
    if annotations.is_empty() || !solved.solution.clashes().is_empty() || has_error(program, types) {
        admission.admitted.extend(annotations);
    } else {
        admission.admit(annotations);
    }
    let edit = |annotation: &&Annotation| {
        let end = annotation.offset;
        Edit { span: program.span_of(Bytes { start: end, end }), text: annotation.text.clone() }
    };
    admission.admitted.iter().map(edit).collect()
}

fn has_error(program: &Program, types: &mut Types) -> bool {
    super::findings(program, types).iter().any(|finding| finding.diagnostic.severity == Severity::Error)
}

struct Admission<'a> {
    program: &'a Program,
    /// In source order.
    admitted: Vec<&'a Annotation>,
    budget: usize,
}

impl<'a> Admission<'a> {
    /// Admits all of `group` if it can, and otherwise tries each half.
    fn admit(&mut self, group: &'a [Annotation]) {
        if self.budget == 0 {
            return;
        }
        self.budget = self.budget.saturating_sub(self.program.tree.node_count());
        let earlier = self.admitted.len();
        self.admitted.extend(group);
        if !self.checks() {
            self.admitted.truncate(earlier);
            if group.len() > 1 {
                let (first, second) = group.split_at(group.len() / 2);
                self.admit(first);
                self.admit(second);
            }
        }
    }

    fn checks(&self) -> bool {
        let tree = &self.program.tree;
        let (mut text, mut copied) = (String::new(), 0);
        for annotation in &self.admitted {
            let end = annotation.offset as usize;
            text.extend([&tree.source.text()[copied..end], &annotation.text]);
            copied = end;
        }
        text += &tree.source.text()[copied..];
        let Ok(tree) = syntax::parse(&text) else { return false };
        let Ok((statics, mut types)) = crate::check::check(&tree) else { return false };
        let program = Program { tree, statics };
        !has_error(&program, &mut types) && infer::infer(&program, &mut types).clashes().is_empty()
    }
}
