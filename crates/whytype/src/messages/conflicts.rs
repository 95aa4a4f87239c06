//! What is said about a conflict. It names both uses, and calls neither wrong.

use crate::infer::{Blame, BlameSide, Link, binding_form, part_at};
use crate::program::Program;
use crate::syntax::ast::{Expression, Form, Pattern};
use crate::syntax::{NodeId, Sort, Tree};
use crate::types::{Con, Rule, Shape, Ty, Types, describe_type};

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
            Some(format!("`{}` has no annotation, so it sees only a `?` here", tree.name(node)))
        }
        Form::Expression(Expression::Variable(_)) if program.facts(node).binder.is_none() => {
            Some(format!("the type that it knows for `{}` has a `?` there", tree.name(node)))
        }
        Form::Expression(Expression::List(list)) if list.elements.is_empty() => {
            Some("it takes `[]` to be a list of `?`".into())
        }
        _ => None,
    };
    let on_the_way = || {
        let links = blame.sides.iter().flat_map(|side| &side.trail);
        let binder = links
            .map(|link| link.node)
            .find(|&node| is_variable(tree, node) && program.facts(node).own.is_unknown())?;
        Some(format!(
            "`{}` has no annotation, so the type that passes through it becomes `?`",
            tree.name(binder)
        ))
    };
    let cause = unknowns.into_iter().find_map(cause).or_else(on_the_way);
    let cause = cause.unwrap_or_else(|| "a `?` on the way hides one type from the other".into());
    format!("The checker lets this pass because {cause}. The program may go wrong when it runs.")
}

fn is_variable(tree: &Tree, node: NodeId) -> bool {
    matches!(tree.pattern(node), Pattern::Variable(_))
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

impl<'a> Teller<'a> {
    fn clash(&mut self) -> String {
        let (tree, node) = (&self.program.tree, self.blame.node);
        let [own, expected] = &self.blame.sides;
        let [has, wanted] = self.nouns();
        let (own_source, expected_source) = (self.source(own), self.source(expected));
        let [has_because, wanted_because] =
            [own_source, expected_source].map(|it| self.place(it, "because of"));
        let is_use = |source: Option<Source>| source.is_some_and(|source| source.is_use);
        let term = self.code(node).unwrap_or_else(|| "This".into());
        if !own.positions.is_empty() {
            let [own, expected] = [own, expected].map(|side| self.whole(side.shape));
            return format!(
                "{term} has type `{own}`, but `{expected}` is needed here. It has {has}{has_because}, where {wanted} is needed{wanted_because}."
            );
        }
        if tree.sort(node) == Sort::Pattern {
            let value = self.variable(expected).map_or("the value".into(), |binder| self.name(binder));
            return match is_use(expected_source) {
                true => format!(
                    "This pattern matches {has}, but {value} is used as {wanted}{}.",
                    self.place(expected_source, "in")
                ),
                false => format!("This pattern matches {has}, but {value} is {wanted}{wanted_because}."),
            };
        }
        if let Some(name) = self.defined(node) {
            return format!(
                "`{name}` is defined as {has} here{has_because}, but has to be {wanted}{wanted_because}."
            );
        }
        if self.program.facts(node).binder.is_some_and(|binder| tree.sort(binder) == Sort::Pattern) {
            return match is_use(own_source) {
                true => {
                    format!("{term} is used as {wanted} here, but as {has}{}.", self.place(own_source, "in"))
                }
                false => format!("{term} is used as {wanted} here, but it is {has}{has_because}."),
            };
        }
        let used =
            self.variable(expected).filter(|_| is_use(expected_source)).map(|binder| self.name(binder));
        let wanted_in = self.place(expected_source, "in");
        if let Some(name) = used.as_ref().filter(|_| self.is_argument(node)) {
            format!("{name} is given {has} here, but is used as {wanted}{wanted_in}.")
        } else if let Some(name) = used {
            format!(
                "{term} is {has}{has_because}, but has to have the same type as {name}, which is used as {wanted}{wanted_in}."
            )
        } else if self.is_called(node) {
            format!("{term} is called here, but it is {has}{has_because}, and not a function.")
        } else {
            format!("{term} is {has}{has_because}, but {wanted} is needed here{wanted_because}.")
        }
    }

    /// The variable that `node` is the definition of.
    fn defined(&self, node: NodeId) -> Option<&'a str> {
        let tree = &self.program.tree;
        let (form, child) = tree.context(node)?;
        let Expression::Let(form) = tree.expression(form) else { return None };
        let is_variable = matches!(tree.pattern(form.pattern), Pattern::Variable(_));
        (form.definition == child && is_variable).then(|| tree.name(form.pattern))
    }

    /// Whether `node` is given to a function, by itself or inside tuples and lists.
    fn is_argument(&self, node: NodeId) -> bool {
        let tree = &self.program.tree;
        let mut around = std::iter::successors(tree.context(node), |&(form, _)| tree.context(form));
        around
            .find(|&(form, _)| !matches!(tree.expression(form), Expression::Tuple(_) | Expression::List(_)))
            .is_some_and(|(form, child)| tree.application(form).is_some_and(|call| call.argument == child))
    }

    /// A variable that is bound on another line, and cannot be seen from the marked term, comes with its function.
    fn name(&self, binder: NodeId) -> String {
        let tree = &self.program.tree;
        let (name, form) = (tree.name(binder), binding_form(tree, binder));
        let is_far = !tree.contains(form, self.blame.node) && self.line(binder).is_some();
        let is_function = |node| matches!(tree.expression(node), Expression::Fun(_));
        let owner = tree.ancestors(form).find_map(|up| self.defined(up).filter(|_| is_function(up)));
        match owner.filter(|_| is_far) {
            Some(owner) if is_function(form) => format!("`{owner}`'s parameter `{name}`"),
            Some(owner) => format!("`{owner}`'s variable `{name}`"),
            None => format!("`{name}`"),
        }
    }

    /// The line of `node`, unless it is that of the marked term.
    fn line(&self, node: NodeId) -> Option<usize> {
        let tree = &self.program.tree;
        let [here, there] = [self.blame.node, node].map(|node| tree.bytes(node).start as usize);
        let text = tree.source.text();
        text[here.min(there)..here.max(there)].contains('\n').then(|| 1 + text[..there].matches('\n').count())
    }

    fn is_called(&self, node: NodeId) -> bool {
        let tree = &self.program.tree;
        tree.context(node)
            .is_some_and(|(form, child)| tree.application(form).is_some_and(|it| it.function == child))
    }

    fn cycle(&mut self) -> String {
        let [own, expected] = &self.blame.sides;
        let (inner, outer) =
            if own.positions.len() < expected.positions.len() { (own, expected) } else { (expected, own) };
        let mut shape = self.part(outer.shape, &inner.positions);
        let mut words = Vec::new();
        for &position in outer.positions.iter().skip(inner.positions.len()) {
            let head = self.types.shapes.expose(shape);
            words.push(match (self.types.shapes.con(head), position) {
                (Con::List, _) => "a list that holds",
                (Con::Arrow, 0) => "a function that takes",
                (Con::Arrow, _) => "a function that returns",
                (Con::Tuple, _) => "a tuple that holds",
                _ => "a value that holds",
            });
            shape = self.part(shape, &[position]);
        }
        let what =
            if (1..=3).contains(&words.len()) { words.join(" ") } else { "something that holds".into() };
        let term = self.code(self.blame.node);
        let subject = match self.variable(inner).or_else(|| self.variable(outer)) {
            _ if inner.positions.is_empty() => term.unwrap_or_else(|| "This".into()),
            Some(binder) => self.name(binder),
            None => format!("A part of {}", term.unwrap_or_else(|| "this".into())),
        };
        let because = self.place(self.source(outer), "because of");
        format!(
            "{subject} would have to be {what} a value like itself{because}, so its type would never end."
        )
    }

    /// The last variable on a side's trail whose whole type is what clashes.
    fn variable(&self, side: &BlameSide) -> Option<NodeId> {
        let is_whole = |link: &&Link| link.depth == 0 && is_variable(&self.program.tree, link.node);
        side.trail.iter().rfind(is_whole).map(|link| link.node)
    }

    /// Where the constructor of a side comes from, unless that is the marked term.
    fn source(&self, side: &BlameSide) -> Option<Source> {
        let tree = &self.program.tree;
        let position = side.trail.iter().position(|link| link.is_source)?;
        let Link { mut node, rule, .. } = side.trail[position];
        let last_fitted = side.trail[..position].iter().rfind(|link| link.rule.is_none() && link.depth == 0);
        let is_use = last_fitted.is_some_and(|link| !link.is_inward) || tree.sort(node) == Sort::Pattern;
        // A name from the library says little without its arguments, and a type without what it is written for.
        let around = tree.context(node).map(|(form, _)| form);
        if rule == Some(Rule::Builtin) && self.is_called(node)
            || around.is_some_and(|it| tree.ascription(it).is_some())
        {
            node = around.filter(|&form| self.code(form).is_some()).unwrap_or(node);
        }
        (node != self.blame.node).then_some(Source { node, is_use })
    }

    /// The code of a term, if it is short. A tuple comes with its parentheses.
    fn code(&self, node: NodeId) -> Option<String> {
        let code = self.program.quote(node)?;
        let is_bare = self.program.tree.tuple(node).is_some();
        Some(if is_bare { format!("`({})`", code.trim_matches('`')) } else { code })
    }

    /// The code of `source` after `word`, and its line if that is another.
    fn place(&self, source: Option<Source>, word: &str) -> String {
        let Some(Source { node, .. }) = source else { return String::new() };
        let tree = &self.program.tree;
        let line = self.line(node).map_or(String::new(), |line| format!(" on line {line}"));
        let keyword = || {
            let token = tree.own_tokens(node).map(|at| tree.tokens[at]).find(|token| token.is_visible());
            match token.map(|token| tree.source.slice(token.bytes)) {
                _ if tree.tuple(node).is_some() => "the tuple".into(),
                _ if tree.application(node).is_some() => "the call".into(),
                Some("[") => "the list".into(),
                Some(symbol) if symbol.len() <= 6 => format!("the `{symbol}`"),
                _ => "the code".into(),
            }
        };
        match (self.code(node), word) {
            (Some(code), _) if tree.sort(node) == Sort::Pattern && tree.ascription(node).is_none() => {
                format!(" {word} the pattern {code}{line}")
            }
            (Some(code), _) => format!(" {word} {code}{line}"),
            (None, "in") => format!(" by {}{line}", keyword()),
            (None, _) => format!(" {word} {}{line}", keyword()),
        }
    }

    fn part(&mut self, shape: Shape, positions: &[usize]) -> Shape {
        part_at(self.types, Ty::of(shape), positions).shape
    }

    fn whole(&mut self, shape: Shape) -> String {
        describe_type(self.program, self.types, Ty::of(shape), self.blame.node, &[])
    }

    /// What clashes on each side, such as "an `Int`" or "a list".
    fn nouns(&mut self) -> [String; 2] {
        let sides = self.blame.sides.each_ref().map(|side| self.part(side.shape, &side.positions));
        let shapes = &mut self.types.shapes;
        let heads = sides.map(|side| shapes.expose(side));
        let [own, expected] = heads.map(|head| (shapes.con(head), shapes.children(head).len()));
        sides.map(|shape| self.noun(shape, own == expected))
    }

    /// Where the other side `is_alike`, only labels can differ, and "a pair" would fit both.
    fn noun(&mut self, shape: Shape, is_alike: bool) -> String {
        let shapes = &self.types.shapes;
        let is_plain_tuple =
            !is_alike && shapes.children(shape).iter().all(|&item| shapes.name(item).is_none());
        match (shapes.con(shape), shapes.children(shape).len()) {
            (Con::List, _) => "a list".into(),
            (Con::Arrow, _) => "a function".into(),
            (Con::Tuple, 0) => "`()`".into(),
            (Con::Tuple, 2) if is_plain_tuple => "a pair".into(),
            (Con::Tuple, width) if is_plain_tuple => format!("a tuple of {width}"),
            _ => {
                let name = self.whole(shape);
                format!("{} `{name}`", if name.starts_with(['A', 'E', 'I', 'O']) { "an" } else { "a" })
            }
        }
    }
}
