//! The instructions for each form of expression, as tasks in order.

use super::Task::{self, Adjust, Bind, Emit, Enter, Label, Leave, Load, Pick, Term};
use super::{ARGUMENT, Compiler, FIRST_FREE, ITSELF};
use crate::eval::builtins;
use crate::eval::code::{Instruction, Layout, Pattern, add};
use crate::eval::value::Value;
use crate::syntax::{Kind, NodeId, Op};
use crate::types::Con;

/// Evaluates `operands` from `slot` upwards, and then runs `instruction`.
fn operation(node: NodeId, operands: &[NodeId], slot: u32, instruction: Instruction) -> Vec<Task> {
    let operands = operands.iter().zip(slot..).map(|(&operand, slot)| Term(operand, slot));
    operands.chain([Emit(node, instruction)]).collect()
}

impl Compiler<'_> {
    pub(super) fn form(&mut self, node: NodeId, slot: u32) -> Vec<Task> {
        let program = self.program;
        let (tree, children) = (&program.tree, program.tree.children(node));
        let strict = |instruction| operation(node, children, slot, instruction);
        match tree.kind(node) {
            Kind::Parens | Kind::Ascription | Kind::Labelled => vec![Term(children[0], slot)],
            Kind::Alias => vec![Term(children[2], slot)],
            Kind::Sequence => {
                vec![Term(children[0], slot), Emit(node, Instruction::Pop), Term(children[1], slot)]
            }
            Kind::Name => self.variable(node),
            Kind::Constructor => match self.types.con(program.facts(node).own) {
                Con::Unknown => strict(Instruction::Hole(0)),
                Con::Arrow => strict(self.constant(Value::Constructor(tree.symbol(node)))),
                _ => strict(self.constant(Value::Nullary(tree.symbol(node)))),
            },
            Kind::Tuple => strict(self.tuple(node)),
            Kind::List => strict(Instruction::List(children.len() as u32)),
            Kind::Cons => strict(Instruction::Cons),
            Kind::Append => strict(Instruction::Append),
            Kind::Negate => strict(Instruction::Negate),
            Kind::Not => strict(Instruction::Not),
            Kind::Test => strict(Instruction::Test),
            Kind::Binary(op) => self.binary(node, op, slot),
            Kind::Project => {
                let tuple = self.types.shapes.expose(program.facts(children[0]).in_context.shape);
                let position = self.types.shapes.position(tuple, tree.symbol(node));
                let position = position.filter(|_| self.types.shapes.con(tuple) == Con::Tuple);
                strict(Instruction::Project(position.map(|position| position as u32)))
            }
            Kind::Apply if tree.arguments(node).iter().any(|&argument| self.is_gap(argument)) => {
                self.partial(node, slot)
            }
            Kind::Apply => strict(Instruction::Call),
            Kind::Pipe => [strict(Instruction::Swap), vec![Emit(node, Instruction::Call)]].concat(),
            Kind::TypeApply => {
                let ty = program.facts(children[1]).own;
                let argument = self.open(ty, &[ty]);
                let argument = Instruction::Type(add(&mut self.code.type_arguments, argument));
                vec![Term(children[0], slot), Emit(node, argument), Emit(node, Instruction::Call)]
            }
            Kind::Fun | Kind::TypFun => self.function(node),
            Kind::Fix => self.recursive(children[0], children[1], slot),
            Kind::Let => {
                let definition = match program.facts(node).recursive {
                    true => self.recursive(children[0], children[1], slot),
                    false => vec![Term(children[1], slot)],
                };
                [definition, self.binding(node, children[0], children[2], slot)].concat()
            }
            Kind::If => {
                let (otherwise, exit, branches) = (self.label(), self.label(), [children[1], children[2]]);
                vec![
                    Term(children[0], slot),
                    Emit(node, Instruction::Branch { otherwise, exit, branches }),
                    Term(children[1], slot),
                    Emit(node, Instruction::Jump(exit)),
                    Label(otherwise),
                    Term(children[2], slot),
                    Label(exit),
                ]
            }
            Kind::Case => self.case(node, slot),
            Kind::Adjacent => strict(Instruction::Hole(2)),
            _ => vec![Emit(
                node,
                self.literal(node).map_or(Instruction::Hole(0), |value| self.constant(value)),
            )],
        }
    }

    fn constant(&mut self, value: Value) -> Instruction {
        match value {
            Value::Int(number) => Instruction::Int(number),
            value => Instruction::Constant(add(&mut self.code.constants, value)),
        }
    }

    fn variable(&mut self, node: NodeId) -> Vec<Task> {
        let facts = self.program.facts(node);
        let Some(binder) = facts.binder else {
            let value = builtins::constant(self.program.tree.name(node)).unwrap_or(Value::Builtin(node));
            return vec![Emit(
                node,
                if facts.own.is_unknown() { Instruction::Hole(0) } else { self.constant(value) },
            )];
        };
        match self.unrolled.get(&binder) {
            Some(&(pattern, number)) => {
                vec![Load(pattern, node), Emit(node, Instruction::Int(number)), Emit(node, Instruction::Call)]
            }
            None => vec![Load(binder, node)],
        }
    }

    fn tuple(&mut self, node: NodeId) -> Instruction {
        let width = self.program.tree.children(node).len();
        let Some(labels) = self.elaboration.labels.get(&node).cloned() else {
            return Instruction::Hole(width as u32);
        };
        let mut order: Vec<usize> = (0..width).collect();
        order.sort_by_key(|&position| self.program.statics.slot(node, position));
        let order = (!order.is_sorted()).then_some(order);
        Instruction::Tuple(add(&mut self.code.layouts, Layout { labels, order }))
    }

    fn binary(&mut self, node: NodeId, op: Op, slot: u32) -> Vec<Task> {
        let operands = self.program.tree.children(node);
        let literal = self.plainly(operands[1], &[Kind::Int]).and_then(|right| self.literal(right));
        match (op, literal) {
            (Op::And | Op::Or, _) => {
                let exit = self.label();
                let shortcut = Emit(node, Instruction::Shortcut(op == Op::Or, exit));
                vec![Term(operands[0], slot), shortcut, Term(operands[1], slot), Label(exit)]
            }
            (_, Some(Value::Int(right))) => {
                operation(node, &operands[..1], slot, Instruction::BinaryWith(op, right))
            }
            _ => operation(node, operands, slot, Instruction::Binary(op)),
        }
    }

    fn function(&mut self, node: NodeId) -> Vec<Task> {
        let tree = &self.program.tree;
        let (parameter, body) = (tree.child(node, 0), tree.child(node, 1));
        let mut tasks = vec![Enter(node)];
        tasks.extend(self.own_names.get(&node).map(|&name| Bind(name, ITSELF)));
        match tree.kind(node) {
            Kind::TypFun => tasks.extend([Bind(parameter, ARGUMENT), Term(body, FIRST_FREE)]),
            _ => tasks.extend(self.binding(node, parameter, body, ARGUMENT)),
        }
        tasks.push(Leave);
        tasks
    }

    /// Matches the value in `slot`, and replaces it by that of `body`.
    fn binding(&mut self, form: NodeId, pattern: NodeId, body: NodeId, slot: u32) -> Vec<Task> {
        if let Some(variable) = self.plainly(pattern, &[Kind::Name]) {
            return vec![Bind(variable, slot), Term(body, slot + 1), Emit(form, Instruction::Slide(1))];
        }
        let (exit, held) = (self.label(), 1 + self.variables(pattern).len() as u32);
        let matching = Task::Match { form, pattern, slot, otherwise: None, exit };
        vec![matching, Term(body, slot + held), Emit(form, Instruction::Slide(held)), Label(exit)]
    }

    fn case(&mut self, node: NodeId, slot: u32) -> Vec<Task> {
        let tree = &self.program.tree;
        let exit = self.label();
        let mut tasks = vec![Term(tree.child(node, 0), slot)];
        for &arm in &tree.children(node)[1..] {
            let (pattern, next) = (tree.child(arm, 0), self.label());
            let held = 1 + self.variables(pattern).len() as u32;
            tasks.extend([
                Task::Match { form: arm, pattern, slot, otherwise: Some(next), exit },
                Term(tree.child(arm, 1), slot + held),
                Emit(arm, Instruction::Slide(held)),
                Emit(arm, Instruction::Jump(exit)),
                Label(next),
            ]);
        }
        tasks.extend([Emit(node, Instruction::NoMatch), Label(exit)]);
        tasks
    }

    /// A plain function finds itself in its frame. Any other definition becomes a function that is called
    /// again at each use of one of its variables. Either way no value refers to itself, so all are freed.
    fn recursive(&mut self, pattern: NodeId, definition: NodeId, slot: u32) -> Vec<Task> {
        let function = self.plainly(definition, &[Kind::Fun, Kind::TypFun]);
        if let Some((function, name)) = function.zip(self.plainly(pattern, &[Kind::Name])) {
            self.own_names.insert(function, name);
            return vec![Term(definition, slot)];
        }
        for (variable, number) in self.variables(pattern).into_iter().zip(0..) {
            self.unrolled.insert(variable, (pattern, number));
        }
        let whole = Emit(definition, self.constant(Value::Unit));
        let body = Term(definition, FIRST_FREE);
        let call = Emit(definition, Instruction::Call);
        vec![Enter(pattern), Bind(pattern, ITSELF), body, Pick(pattern), Leave, whole, call]
    }

    fn is_gap(&self, argument: NodeId) -> bool {
        self.program.tree.kind(argument) == Kind::Underscore
    }

    /// `f(a, _)` evaluates `f` and `a`, and is a closure that holds them.
    fn partial(&mut self, node: NodeId, slot: u32) -> Vec<Task> {
        let tree = &self.program.tree;
        let (head, tuple, arguments) = (tree.child(node, 0), tree.child(node, 1), tree.arguments(node));
        if self.program.facts(node).own.is_unknown() {
            return vec![Emit(node, Instruction::Hole(0))];
        }
        if self.is_gap(tuple) {
            return vec![Term(head, slot)];
        }
        let (gaps, mut given): (Vec<NodeId>, Vec<NodeId>) =
            arguments.iter().partition(|&&it| self.is_gap(it));
        given.insert(0, head);
        let mut tasks: Vec<Task> =
            given.iter().zip(slot..).flat_map(|(&term, slot)| [Term(term, slot), Bind(term, slot)]).collect();
        tasks.push(Enter(node));
        let exit = self.label();
        if let [only] = gaps[..] {
            tasks.push(Bind(only, ARGUMENT));
        } else {
            let pattern = Pattern::Tuple((0..gaps.len() as u32).map(|slot| (slot, Pattern::Bind)).collect());
            let pattern = add(&mut self.code.patterns, pattern);
            tasks.push(Emit(node, Instruction::Match { pattern, otherwise: None, exit }));
            tasks.extend(gaps.into_iter().zip(FIRST_FREE..).map(|(gap, slot)| Bind(gap, slot)));
        }
        tasks.extend([head].iter().chain(arguments).map(|&term| Load(term, node)));
        tasks.extend([Emit(tuple, self.tuple(tuple)), Adjust(tuple), Emit(node, Instruction::Call)]);
        tasks.extend([Label(exit), Leave, Emit(node, Instruction::Slide(given.len() as u32))]);
        tasks
    }
}
