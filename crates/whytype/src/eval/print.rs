//! Prints a value as a program, as far as there is room. Values are deep, so it keeps its own stack.

use super::Machine;
use super::casts::CastId;
use super::definitions::{library_entry, shown_site};
use super::primitives::print_float;
use super::value::{Obstacle, Value};
use crate::program::Program;
use crate::syntax::ast::Expression;
use crate::syntax::{Kind, NodeId, Op, Symbol, escape};
use rustc_hash::FxHashSet;

/// A piece of a printed value.
#[derive(Clone, Debug)]
pub enum Printed {
    Text(String),
    /// Text that leads to this node, and why it is stuck if it is.
    Code(String, NodeId, Option<Obstacle>),
    /// A cast on the term before it, and the value that carries it.
    Cast(CastId, Value),
    Cut,
}

/// How tightly a form binds. Operators lie between these.
const LOOSE: u8 = 0;
const CONS: u8 = 6;
const APPEND: u8 = 5;
const PREFIX: u8 = 10;
const TIGHT: u8 = 11;

fn level(op: Op) -> u8 {
    use Op::*;
    match op {
        Power | FloatPower => 9,
        Multiply | Divide | FloatMultiply | FloatDivide => 8,
        Add | Subtract | FloatAdd | FloatSubtract => 7,
        Concat => APPEND,
        And => 3,
        Or => 2,
        _ => 4,
    }
}

enum Task<'a> {
    /// A value, in parentheses if it binds less tightly than this.
    Value(&'a Value, u8),
    /// The rest of a list, and the casts on the rests before it.
    Rest(&'a Value, Vec<(CastId, &'a Value)>),
    /// The items of a tuple from this position on.
    Items(&'a [Value], &'a [Symbol], usize),
    Piece(Printed),
}

fn text<'a>(text: impl Into<String>) -> Task<'a> {
    Task::Piece(Printed::Text(text.into()))
}

struct Printer<'a> {
    program: &'a Program,
    machine: &'a Machine,
    room: usize,
}

/// `room` is about how many characters to print.
pub fn print(program: &Program, machine: &Machine, value: &Value, room: usize) -> Vec<Printed> {
    let mut printer = Printer { program, machine, room };
    let (mut pieces, mut tasks) = (Vec::new(), vec![Task::Value(value, LOOSE)]);
    while let Some(task) = tasks.pop() {
        let next = match task {
            Task::Piece(piece) => {
                match (pieces.last_mut(), piece) {
                    (Some(Printed::Text(last)), Printed::Text(text)) => last.push_str(&text),
                    (_, piece) => pieces.push(piece),
                }
                continue;
            }
            Task::Value(..) if printer.room == 0 => vec![Task::Piece(Printed::Cut)],
            Task::Value(value, tightness) => printer.value(value, tightness),
            Task::Rest(list, casts) => printer.rest(list, casts),
            Task::Items(items, labels, position) => printer.items(items, labels, position),
        };
        let lengths = next.iter().map(|task| match task {
            Task::Piece(Printed::Text(text) | Printed::Code(text, ..)) => text.len(),
            _ => 0,
        });
        printer.room = printer.room.saturating_sub(lengths.sum());
        tasks.extend(next.into_iter().rev());
    }
    pieces
}

/// Whether any part of a value is stuck. What a function has captured is no part of it.
pub fn is_indeterminate(value: &Value) -> bool {
    let (mut waiting, mut seen) = (vec![value], FxHashSet::default());
    while let Some(value) = waiting.pop() {
        match value {
            Value::Stuck(..) | Value::Failed(..) => return true,
            Value::Closure(..) => {}
            _ => waiting.extend(
                value.cells().filter(|cells| seen.insert(cells.address())).into_iter().flat_map(|it| &**it),
            ),
        }
    }
    false
}

impl<'a> Printer<'a> {
    fn value(&self, value: &'a Value, tightness: u8) -> Vec<Task<'a>> {
        let spell = |name: &Symbol| self.program.tree.spell(*name);
        let (binds, mut tasks) = match value {
            Value::Unit => (TIGHT, vec![text("()")]),
            Value::Int(number) => signed(number.to_string()),
            Value::TaggedInt(cast, number) => {
                let (binds, digits) = signed(number.to_string());
                (
                    binds,
                    digits.into_iter().chain([Task::Piece(Printed::Cast(*cast, value.clone()))]).collect(),
                )
            }
            // Each decimal digit is a little over three bits.
            Value::Big(number) if number.bits() / 4 > self.room.max(80) as u64 => {
                (TIGHT, vec![Task::Piece(Printed::Cut)])
            }
            Value::Big(number) => signed(number.to_string()),
            Value::Float(number) => signed(print_float(*number)),
            Value::Bool(truth) => (TIGHT, vec![text(truth.to_string())]),
            Value::String(string) => (TIGHT, self.string(string)),
            Value::Nil => (TIGHT, vec![text("[]")]),
            Value::Cons(cells) => {
                (TIGHT, vec![text("["), Task::Value(&cells[0], LOOSE), Task::Rest(&cells[1], Vec::new())])
            }
            Value::Tuple(labels, items) => {
                (TIGHT, vec![text("("), Task::Items(items, &self.machine.labels[*labels], 0), text(")")])
            }
            Value::Constructor(name) | Value::Nullary(name) => (TIGHT, vec![text(spell(name))]),
            Value::Variant(name, payload) => (TIGHT, self.call(text(spell(name)), &payload[0])),
            Value::Primitive(_, node) => (TIGHT, vec![self.source(*node)]),
            Value::Closure(function, _) => {
                (LOOSE, vec![self.source(self.machine.code.functions[*function as usize].node)])
            }
            Value::Type(_) | Value::Trail(_) => (TIGHT, vec![text("?")]),
            Value::Cast(cast, inner) => {
                return vec![
                    Task::Value(&inner[0], tightness),
                    Task::Piece(Printed::Cast(*cast, value.clone())),
                ];
            }
            Value::Failed(cast, inner) => {
                (TIGHT, vec![Task::Value(&inner[0], TIGHT), Task::Piece(Printed::Cast(*cast, value.clone()))])
            }
            Value::Stuck(obstacle, node, operands) => self.stuck(*obstacle, *node, operands),
        };
        if binds < tightness {
            tasks.insert(0, text("("));
            tasks.push(text(")"));
        }
        tasks
    }

    fn string(&self, string: &str) -> Vec<Task<'a>> {
        let end = string.char_indices().nth(self.room.max(80)).map_or(string.len(), |(end, _)| end);
        let shown = text(format!("\"{}", escape(&string[..end])));
        let cut = (end < string.len()).then_some(Task::Piece(Printed::Cut));
        [shown].into_iter().chain(cut).chain([text("\"")]).collect()
    }

    fn rest(&self, list: &'a Value, mut casts: Vec<(CastId, &'a Value)>) -> Vec<Task<'a>> {
        const MOST_CASTS: usize = 8;
        for (cast, carrier) in list.casts().zip(list.layers()) {
            if casts.len() < MOST_CASTS && casts.iter().all(|listed| listed.0 != cast) {
                casts.push((cast, carrier));
            }
        }
        let mut tasks = match list.bare() {
            Value::Nil => vec![text("]")],
            Value::Cons(cells) if self.room > 0 => {
                return vec![text(", "), Task::Value(&cells[0], LOOSE), Task::Rest(&cells[1], casts)];
            }
            Value::Cons(_) => vec![text(", "), Task::Piece(Printed::Cut), text("]")],
            stuck => vec![text("] @ "), Task::Value(stuck, TIGHT)],
        };
        tasks.extend(casts.into_iter().rev().map(|(cast, on)| Task::Piece(Printed::Cast(cast, on.clone()))));
        tasks
    }

    fn items(&self, items: &'a [Value], labels: &'a [Symbol], position: usize) -> Vec<Task<'a>> {
        let Some(item) = items.get(position) else { return Vec::new() };
        let comma = if position == 0 { "" } else { ", " };
        if self.room == 0 {
            return vec![text(comma), Task::Piece(Printed::Cut)];
        }
        let label = match labels[position] {
            Symbol::HOLE if items.len() == 1 => "_=".into(),
            Symbol::HOLE => String::new(),
            label => format!("{}=", self.program.tree.spell_label(label)),
        };
        vec![
            text(format!("{comma}{label}")),
            Task::Value(item, LOOSE),
            Task::Items(items, labels, position + 1),
        ]
    }

    fn call(&self, head: Task<'a>, argument: &'a Value) -> Vec<Task<'a>> {
        match argument.bare() {
            Value::Tuple(..) | Value::Unit => vec![head, Task::Value(argument, LOOSE)],
            _ => vec![head, text("("), Task::Value(argument, LOOSE), text(")")],
        }
    }

    /// The start of the text of `node`, on one line.
    fn excerpt(&self, node: NodeId) -> String {
        const LONGEST: usize = 60;
        let mut excerpt = String::new();
        for word in self.written_out(node).into_iter().flat_map(str::split_whitespace) {
            excerpt += if excerpt.is_empty() { "" } else { " " };
            if excerpt.len() + word.len() > LONGEST {
                return excerpt + "…";
            }
            excerpt += word;
        }
        let is_hole = matches!(self.program.tree.expression(node), Expression::Hole);
        if excerpt.is_empty() || is_hole { "?".into() } else { excerpt }
    }

    /// The text of `node` in pieces. A function that is written without its keyword gets one.
    fn written_out(&self, node: NodeId) -> Vec<&'a str> {
        let tree = &self.program.tree;
        let text = tree.text(node);
        match tree.expression(node) {
            Expression::Fun(mut fun) if tree.is_definition(node) => {
                let mut pieces = Vec::new();
                loop {
                    let parameters =
                        if tree.is_empty_argument(fun.binder) { "()" } else { tree.text(fun.binder) };
                    pieces.extend(["fun", parameters, "->"]);
                    match tree.expression(fun.body) {
                        Expression::Fun(inner) if tree.is_definition(inner.node) => fun = inner,
                        _ => break,
                    }
                }
                pieces.push(tree.text(tree.ascription(fun.body).map_or(fun.body, |result| result.term)));
                pieces
            }
            Expression::TypFun(_) => text.strip_prefix(',').map_or(vec![text], |rest| vec!["typfun", rest]),
            _ => vec![text],
        }
    }

    fn source(&self, node: NodeId) -> Task<'a> {
        Task::Piece(Printed::Code(self.excerpt(node), node, None))
    }

    fn stuck(&self, obstacle: Obstacle, node: NodeId, operands: &'a [Value]) -> (u8, Vec<Task<'a>>) {
        let tree = &self.program.tree;
        let node = if tree.kind(node) == Kind::Arm { tree.parent(node).unwrap_or(node) } else { node };
        let shown = shown_site(self.program, node);
        let own = |text: &str| Task::Piece(Printed::Code(text.into(), shown, Some(obstacle)));
        let infix = |binds: u8, groups_right: bool, op: &str, left, right: Result<&'a Value, NodeId>| {
            let left = Task::Value(left, binds + u8::from(groups_right));
            let right = right.map_or_else(
                |unrun| self.source(unrun),
                |it| Task::Value(it, binds + u8::from(!groups_right)),
            );
            (binds, vec![left, text(" "), own(op), text(" "), right])
        };
        let around = |binds, keyword: &str, before: &str, operand, after: &str| {
            (binds, vec![own(keyword), text(before), Task::Value(operand, LOOSE), text(after)])
        };
        let matched =
            |pattern, value| around(LOOSE, "let", &format!(" {} = ", self.excerpt(pattern)), value, " in …");
        let (first, second) = match operands {
            [first, rest @ ..] if obstacle != Obstacle::Hole => (first, rest.first()),
            _ => return (TIGHT, vec![own(&self.excerpt(shown))]),
        };
        let as_call = || match (first, second) {
            (Value::Primitive(_, name), Some(argument)) => {
                (TIGHT, self.call(own(tree.name(*name)), argument))
            }
            (function, Some(argument)) => (TIGHT, self.call(Task::Value(function, TIGHT), argument)),
            _ if library_entry(self.program, node).is_some() => {
                around(TIGHT, tree.name(node), "(… ", first, " …)")
            }
            (argument, None) => (TIGHT, self.call(own(&format!("({})", self.excerpt(node))), argument)),
        };
        match tree.expression(node) {
            Expression::Binary(op, it) => {
                infix(level(op), op.groups_right(), op.text(), first, second.ok_or(it.right))
            }
            Expression::Cons(cons) => infix(CONS, true, "::", first, second.ok_or(cons.tail)),
            Expression::Append(it) => infix(APPEND, true, "@", first, second.ok_or(it.right)),
            Expression::Extension(it) => infix(level(Op::Add), false, "...", first, second.ok_or(it.right)),
            Expression::Negate(_) => (PREFIX, vec![own("-"), Task::Value(first, TIGHT)]),
            Expression::Not(_) => (level(Op::Multiply), vec![own("!"), Task::Value(first, TIGHT)]),
            Expression::Projection(projection) => (
                TIGHT,
                vec![Task::Value(first, TIGHT), own(&format!(".{}", tree.spell_label(projection.label)))],
            ),
            Expression::If(form) => {
                let [consequent, alternative] =
                    [form.consequent, form.alternative].map(|it| self.excerpt(it));
                around(LOOSE, "if", " ", first, &format!(" then {consequent} else {alternative}"))
            }
            Expression::Case(_) => around(TIGHT, "case", " ", first, " | … end"),
            Expression::Let(form) => matched(form.pattern, first),
            Expression::Fix(fix) => matched(fix.binder, first),
            Expression::TypeCall(call) => {
                (TIGHT, vec![Task::Value(first, TIGHT), own(&format!("@<{}>", self.excerpt(call.argument)))])
            }
            // A `fun` is stuck on an argument that its pattern does not match, and a variable inside the library.
            Expression::Call(_) | Expression::Pipe(_) | Expression::Fun(_) | Expression::Variable(_) => {
                as_call()
            }
            // These are never stuck on an operand.
            Expression::Hole
            | Expression::Undefined
            | Expression::Invalid
            | Expression::Adjacent(_)
            | Expression::Constructor(_)
            | Expression::Deferred
            | Expression::Literal(_)
            | Expression::Parens(_)
            | Expression::Tuple(_)
            | Expression::Labelled(_)
            | Expression::List(_)
            | Expression::Ascription(_)
            | Expression::TypFun(_)
            | Expression::Alias(_)
            | Expression::Sequence(_)
            | Expression::Test(_) => (TIGHT, vec![own(&self.excerpt(node))]),
        }
    }
}

fn signed<'a>(digits: String) -> (u8, Vec<Task<'a>>) {
    (if digits.starts_with('-') { PREFIX } else { TIGHT }, vec![text(digits)])
}
