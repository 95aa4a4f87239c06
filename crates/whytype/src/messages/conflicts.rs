//! What is said about a conflict. It names both uses, and calls neither wrong.

use crate::infer::{Blame, BlameSide, Link, part_at};
use crate::program::Program;
use crate::slice::inferred::surroundings;
use crate::syntax::ast::{Expression, Form, Pattern};
use crate::syntax::{NodeId, Sort};
use crate::types::{Con, Rule, RuleKind, Shape, Ty, Types, describe_type};

pub fn message(program: &Program, types: &mut Types, blame: &Blame) -> String {
    let mut teller = Teller { program, types, blame };
    if blame.is_cycle { teller.cycle() } else { teller.clash() }
}

/// Names the `?` that hid the conflict from the checker.
pub fn why_it_passes(program: &Program, types: &mut Types, blame: &Blame) -> String {
    let (tree, facts) = (&program.tree, program.facts(blame.node));
    let sides = [facts.own, facts.expected].into_iter().zip(&blame.sides);
    let unknowns: Vec<NodeId> =
        sides.filter_map(|(ty, side)| unknown_on_the_way(types, ty, &side.positions)).collect();
    let cause = |node: NodeId| match tree.form(node) {
        Form::Pattern(Pattern::Variable(_)) => {
            Some(format!("`{}` has no annotation, so its type is `?`", tree.name(node)))
        }
        Form::Expression(Expression::Variable(_)) if program.facts(node).binder.is_none() => {
            Some(format!("the type that it knows for `{}` has a `?` there", tree.name(node)))
        }
        Form::Expression(Expression::List(list)) if list.elements.is_empty() => {
            Some("it takes `[]` to be a list of `?`".into())
        }
        _ => None,
    };
    let cause = unknowns.into_iter().find_map(cause).unwrap_or_else(|| "it sees a `?` here".into());
    format!("The checker lets this pass because {cause}. The program may go wrong when it runs.")
}

/// Where the first `?` along these `positions` of a checked type comes from.
fn unknown_on_the_way(types: &mut Types, ty: Ty, positions: &[usize]) -> Option<NodeId> {
    let part = part_at(types, ty, positions);
    types.origin(part).filter(|_| part.is_unknown() && part != Ty::FREE)
}

struct Teller<'a> {
    program: &'a Program,
    types: &'a mut Types,
    blame: &'a Blame,
}

/// The end of one side's trail.
#[derive(Clone, Copy)]
struct Source {
    node: NodeId,
    /// Whether it asks for the constructor, and is not a value that has it.
    is_use: bool,
}

impl Teller<'_> {
    fn clash(&mut self) -> String {
        let (program, node) = (self.program, self.blame.node);
        let [own, expected] = &self.blame.sides;
        let [has, wanted] = [own, expected].map(|side| self.noun(side));
        let (own_source, expected_source) = (self.source(own), self.source(expected));
        let there = |source: Option<Source>, word: &str| {
            source.map_or(String::new(), |source| format!(" {}", self.place(source.node, word)))
        };
        let is_use = |source: Option<Source>| source.is_some_and(|source| source.is_use);
        let is_name =
            program.facts(node).binder.is_some_and(|binder| program.tree.sort(binder) == Sort::Pattern);
        if own.positions.is_empty() && is_name {
            let name = program.tree.name(node);
            return match is_use(own_source) {
                true => {
                    format!("`{name}` is used as {wanted} here, but as {has}{}.", there(own_source, "in"))
                }
                false => format!(
                    "`{name}` is used as {wanted} here, but it is {has}{}.",
                    there(own_source, "because of")
                ),
            };
        }
        if let Some(name) =
            self.variable(expected).filter(|_| own.positions.is_empty() && is_use(expected_source))
        {
            return format!(
                "`{name}` is given {has} here, but is used as {wanted}{}.",
                there(expected_source, "in")
            );
        }
        let because = there(expected_source, "because of");
        let term = program.quote_or(node, "This");
        if own.positions.is_empty() {
            return format!("{term} is {has}, but {wanted} is needed here{because}.");
        }
        let [own, expected] = [own, expected].map(|side| self.whole(side.shape));
        format!(
            "{term} has type `{own}`, but `{expected}` is needed here: {wanted} in place of {has}{because}."
        )
    }

    fn cycle(&mut self) -> String {
        let [own, expected] = &self.blame.sides;
        let (inner, outer) =
            if own.positions.len() < expected.positions.len() { (own, expected) } else { (expected, own) };
        let mut shape = self.part(outer.shape, &inner.positions);
        let mut words = Vec::new();
        for &position in outer.positions.iter().skip(inner.positions.len()).take(3) {
            let head = self.types.shapes.expose(shape);
            words.push(match (self.types.shapes.con(head), position) {
                (Con::List, _) => "a list of",
                (Con::Arrow, 0) => "a function that takes",
                (Con::Arrow, _) => "a function that returns",
                (Con::Tuple, _) => "a tuple that holds",
                _ => "a value that holds",
            });
            shape = self.part(shape, &[position]);
        }
        let subject = match self.variable(inner).or_else(|| self.variable(outer)) {
            Some(name) => format!("`{name}`"),
            None if inner.positions.is_empty() => self.program.quote_or(self.blame.node, "This"),
            None => format!("A part of {}", self.program.quote_or(self.blame.node, "this")),
        };
        format!("{subject} would have to be {} itself, and no type can hold itself.", words.join(" "))
    }

    /// The last variable on a side's trail whose whole type is what clashes.
    fn variable(&self, side: &BlameSide) -> Option<&str> {
        let tree = &self.program.tree;
        let is_variable =
            |link: &&Link| link.depth == 0 && matches!(tree.pattern(link.node), Pattern::Variable(_));
        side.trail.iter().rfind(is_variable).map(|link| tree.name(link.node))
    }

    fn source(&self, side: &BlameSide) -> Option<Source> {
        let tree = &self.program.tree;
        let position = side.trail.iter().position(|link| link.is_source)?;
        let Link { node, rule, .. } = side.trail[position];
        let last_fitted = side.trail[..position].iter().rfind(|link| link.rule.is_none() && link.depth == 0);
        let is_operand = last_fitted.is_some_and(|link| surroundings(tree, link.node) == Some(node));
        let is_use = is_operand
            || tree.sort(node) != Sort::Expression
            || rule.is_some_and(|rule| rule.kind() == RuleKind::Demands || rule == Rule::Builtin);
        Some(Source { node, is_use })
    }

    /// The code at `node` after `word`, or else its line.
    fn place(&self, node: NodeId, word: &str) -> String {
        let source = &self.program.tree.source;
        self.program.quote(node).map_or_else(
            || {
                format!(
                    "on line {}",
                    1 + source.text()[..self.program.tree.bytes(node).start as usize].matches('\n').count()
                )
            },
            |code| format!("{word} {code}"),
        )
    }

    fn part(&mut self, shape: Shape, positions: &[usize]) -> Shape {
        part_at(self.types, Ty::of(shape), positions).shape
    }

    fn whole(&mut self, shape: Shape) -> String {
        describe_type(self.program, self.types, Ty::of(shape), self.blame.node, &[])
    }

    /// What clashes on one side, such as "an `Int`" or "a list".
    fn noun(&mut self, side: &BlameSide) -> String {
        let shape = self.part(side.shape, &side.positions);
        let (shapes, name) = (&self.types.shapes, shape);
        let is_plain_tuple = shapes.children(shape).iter().all(|&item| shapes.name(item).is_none());
        match (shapes.con(shape), shapes.children(shape).len()) {
            (Con::List, _) => "a list".into(),
            (Con::Arrow, _) => "a function".into(),
            (Con::Tuple, 0) => "`()`".into(),
            (Con::Tuple, 2) if is_plain_tuple => "a pair".into(),
            (Con::Tuple, width) if is_plain_tuple => format!("a tuple of {width}"),
            _ => {
                let name = self.whole(name);
                format!("{} `{name}`", if name.starts_with(['A', 'E', 'I', 'O']) { "an" } else { "a" })
            }
        }
    }
}
