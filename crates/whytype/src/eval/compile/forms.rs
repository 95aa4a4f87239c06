//! The instructions for each form of expression, as tasks in order.

use super::Task::{self, Adjust, Bind, Emit, Enter, Label, Leave, Load, Pick, Term};
use super::{ARGUMENT, Compiler, FIRST_FREE, ITSELF};
use crate::eval::code::{Instruction, Pattern, add};
use crate::eval::elaborate::{argument_type, repeats_label, type_arguments};
use crate::eval::labels::labels_of;
use crate::eval::value::Value;
use crate::syntax::ast::{
    Abstraction, Call, Case, Expression, If, Let, Literal, Operands, Projection, Tuple,
};
use crate::syntax::{Kind, NodeId, Op, Symbol};
use crate::types::Con;

/// Evaluates `operands` from `slot` upwards, and then runs `instruction`.
fn operation(node: NodeId, operands: &[NodeId], slot: u32, instruction: Instruction) -> Vec<Task> {
    let operands = operands.iter().zip(slot..).map(|(&operand, slot)| Term(operand, slot));
    operands.chain([Emit(node, instruction)]).collect()
}

impl Compiler<'_> {
    pub(super) fn form(&mut self, node: NodeId, slot: u32) -> Vec<Task> {
        let program = self.program;
        let strict = |operands: &[NodeId], instruction| operation(node, operands, slot, instruction);
        match program.tree.expression(node) {
            Expression::Hole | Expression::Undefined | Expression::Invalid | Expression::Deferred => {
                strict(&[], Instruction::Hole(0))
            }
            Expression::Adjacent(it) => strict(&[it.left, it.right], Instruction::Hole(2)),
            Expression::Literal(literal) => strict(&[], self.constant(self.literal(node, literal))),
            Expression::Variable(_) => self.variable(node, slot),
            Expression::Constructor(name) => self.constructor(node, name),
            Expression::Parens(parens) => vec![Term(parens.inner, slot)],
            Expression::Ascription(ascription) => vec![Term(ascription.term, slot)],
            Expression::Labelled(item) => vec![Term(item.value, slot)],
            Expression::Alias(alias) => vec![Term(alias.body, slot)],
            Expression::Sequence(it) => {
                vec![Term(it.left, slot), Emit(node, Instruction::Pop), Term(it.right, slot)]
            }
            Expression::Tuple(tuple) => strict(tuple.items, self.tuple(tuple)),
            Expression::List(list) => strict(list.elements, Instruction::List(list.elements.len() as u32)),
            Expression::Cons(cons) => strict(&[cons.head, cons.tail], Instruction::Cons),
            Expression::Append(it) => strict(&[it.left, it.right], Instruction::Append),
            Expression::Negate(it) => strict(&[it.operand], Instruction::Negate),
            Expression::Not(it) => strict(&[it.operand], Instruction::Not),
            Expression::Test(it) => strict(&[it.operand], Instruction::Test),
            Expression::Binary(op, operands) => self.binary(op, operands, slot),
            Expression::Projection(projection) => strict(&[projection.tuple], self.projection(projection)),
            Expression::Extension(it) => strict(&[it.left, it.right], self.extension(it)),
            Expression::Call(call) if program.tree.arguments(node).iter().any(|&it| self.is_deferred(it)) => {
                self.partial_call(call, slot)
            }
            Expression::Call(call) => strict(&[call.function, call.argument], Instruction::Call),
            Expression::Pipe(call) => {
                [strict(&[call.argument, call.function], Instruction::Swap), strict(&[], Instruction::Call)]
                    .concat()
            }
            Expression::TypeCall(call) => self.type_call(call, slot),
            Expression::Fun(fun) => {
                let body = self.binding(node, fun.binder, fun.body, ARGUMENT);
                self.function(node, body)
            }
            Expression::TypFun(Abstraction { binder, body, .. }) => {
                self.function(node, vec![Task::BindType(binder), Term(body, FIRST_FREE)])
            }
            Expression::Fix(fix) => self.recursive(fix.binder, fix.body, slot),
            Expression::Let(form) => self.definition(form, slot),
            Expression::If(form) => self.conditional(form, slot),
            Expression::Case(case) => self.case(case, slot),
        }
    }

    pub(super) fn constant(&mut self, value: Value) -> Instruction {
        match value {
            Value::Int(number) => Instruction::Int(number),
            value => Instruction::Constant(add(&mut self.code.constants, value)),
        }
    }

    fn variable(&mut self, node: NodeId, slot: u32) -> Vec<Task> {
        let Some(binder) = self.program.facts(node).binder else { return self.free_name(node, slot) };
        match self.unrolled.get(&binder) {
            Some(&(pattern, number)) => {
                vec![Load(pattern, node), Emit(node, Instruction::Int(number)), Emit(node, Instruction::Call)]
            }
            None => vec![Load(binder, node)],
        }
    }

    /// One that is given types with `@<…>` is a function that ignores them.
    fn constructor(&mut self, node: NodeId, name: Symbol) -> Vec<Task> {
        let (mut shape, mut parameters) = (self.program.facts(node).own.shape, 0);
        while let Con::Forall(_) = self.types.shapes.con(shape) {
            (shape, parameters) = (self.types.shapes.child(shape, 0), parameters + 1);
        }
        let value = match self.types.shapes.con(shape) {
            Con::Unknown => Instruction::Hole(0),
            Con::Arrow => self.constant(Value::Constructor(name)),
            _ => self.constant(Value::Nullary(name)),
        };
        [vec![Enter(node); parameters], vec![Emit(node, value)], vec![Leave; parameters]].concat()
    }

    fn tuple(&mut self, tuple: Tuple) -> Instruction {
        let width = tuple.items.len();
        if repeats_label(self.program, self.types, tuple) {
            return Instruction::Hole(width as u32);
        }
        let labels = self.elaboration.labels.get(&tuple.node).cloned();
        let labels = labels.unwrap_or_else(|| vec![Symbol::HOLE; width]);
        let mut order: Vec<usize> = (0..width).collect();
        order.sort_by_key(|&position| self.program.statics.slot(tuple.node, position));
        let order = (!order.is_sorted()).then_some(order);
        self.code.tuple(&labels, order)
    }

    fn projection(&mut self, Projection { tuple, label, .. }: Projection) -> Instruction {
        let shapes = &mut self.types.shapes;
        let source = shapes.expose(self.program.facts(tuple).in_context.shape);
        let is_column = shapes.con(source) == Con::List;
        let tuple = if is_column { shapes.expose(shapes.child(source, 0)) } else { source };
        let position = shapes.position(tuple, label).filter(|_| shapes.con(tuple) == Con::Tuple);
        let position = position.map(|position| position as u32);
        if is_column { Instruction::Column(position) } else { Instruction::Project(position) }
    }

    fn extension(&mut self, Operands { node, left, right }: Operands) -> Instruction {
        let program = self.program;
        let labels = |side| {
            self.code.labels.intern(&labels_of(&mut self.types.shapes, program.facts(side).in_context.shape))
        };
        Instruction::Extend((!program.facts(node).own.is_unknown()).then(|| [left, right].map(labels)))
    }

    fn binary(&mut self, op: Op, Operands { node, left, right }: Operands, slot: u32) -> Vec<Task> {
        let literal = self.uncast(right, &[Kind::Int]).map(|right| self.literal(right, Literal::Int));
        match (op, literal) {
            (Op::And | Op::Or, _) => {
                let exit = self.label();
                let shortcut = Emit(node, Instruction::Shortcut(op == Op::Or, exit));
                vec![Term(left, slot), shortcut, Term(right, slot), Label(exit)]
            }
            (_, Some(Value::Int(right))) => {
                operation(node, &[left], slot, Instruction::BinaryWith(op, right))
            }
            _ => operation(node, &[left, right], slot, Instruction::Binary(op)),
        }
    }

    fn type_call(&mut self, Call { node, function, .. }: Call, slot: u32) -> Vec<Task> {
        let mut tasks = vec![Term(function, slot)];
        for argument in type_arguments(self.program, node) {
            let ty = argument_type(self.program, self.types, argument);
            let ty = self.open(ty, &[ty]);
            let ty = Instruction::Type(add(&mut self.code.type_arguments, ty));
            tasks.extend([Adjust(argument), Emit(node, ty), Emit(node, Instruction::Call)]);
        }
        tasks
    }

    fn function(&mut self, node: NodeId, body: Vec<Task>) -> Vec<Task> {
        let own_name = self.own_names.get(&node).map(|&name| Bind(name, ITSELF));
        [Enter(node)].into_iter().chain(own_name).chain(body).chain([Leave]).collect()
    }

    fn definition(&mut self, Let { node, pattern, definition, body }: Let, slot: u32) -> Vec<Task> {
        let definition = match self.program.facts(node).recursive {
            true => self.recursive(pattern, definition, slot),
            false => vec![Term(definition, slot)],
        };
        [definition, self.binding(node, pattern, body, slot)].concat()
    }

    /// Matches the value in `slot`, and replaces it by that of `body`.
    fn binding(&mut self, form: NodeId, pattern: NodeId, body: NodeId, slot: u32) -> Vec<Task> {
        if let Some(variable) = self.uncast(pattern, &[Kind::Name]) {
            return vec![Bind(variable, slot), Term(body, slot + 1), Emit(form, Instruction::Slide(1))];
        }
        let (exit, held) = (self.label(), 1 + self.variables(pattern).len() as u32);
        let matching = Task::Match { form, pattern, slot, otherwise: None, exit };
        vec![matching, Term(body, slot + held), Emit(form, Instruction::Slide(held)), Label(exit)]
    }

    fn conditional(&mut self, If { node, condition, consequent, alternative }: If, slot: u32) -> Vec<Task> {
        let (otherwise, exit) = (self.label(), self.label());
        vec![
            Term(condition, slot),
            Emit(node, Instruction::Branch { otherwise, exit }),
            Term(consequent, slot),
            Emit(node, Instruction::Jump(exit)),
            Label(otherwise),
            Term(alternative, slot),
            Label(exit),
        ]
    }

    fn case(&mut self, case: Case, slot: u32) -> Vec<Task> {
        let (form, exit) = (case.node, self.label());
        let mut tasks = vec![Term(case.scrutinee, slot)];
        for arm in case.arms() {
            let (next, held) = (self.label(), 1 + self.variables(arm.pattern).len() as u32);
            tasks.extend([
                Task::Match { form: arm.node, pattern: arm.pattern, slot, otherwise: Some(next), exit },
                Term(arm.body, slot + held),
                Emit(arm.node, Instruction::Slide(held)),
                Emit(arm.node, Instruction::Jump(exit)),
                Label(next),
            ]);
        }
        tasks.extend([Emit(form, Instruction::NoMatch), Label(exit)]);
        tasks
    }

    /// A plain function finds itself in its frame. Any other definition becomes a function that is called
    /// again at each use of one of its variables. Either way no value refers to itself, so all are freed.
    fn recursive(&mut self, pattern: NodeId, definition: NodeId, slot: u32) -> Vec<Task> {
        let function = self.uncast(definition, &[Kind::Fun, Kind::TypFun]);
        if let Some((function, name)) = function.zip(self.uncast(pattern, &[Kind::Name])) {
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

    fn is_deferred(&self, argument: NodeId) -> bool {
        matches!(self.program.tree.expression(argument), Expression::Deferred)
    }

    /// `f(a, _)` evaluates `f` and `a`, and is a closure that holds them.
    fn partial_call(&mut self, Call { node, function, argument }: Call, slot: u32) -> Vec<Task> {
        if self.program.facts(node).own.is_unknown() {
            return vec![Emit(node, Instruction::Hole(0))];
        }
        let Some(tuple) = self.program.tree.tuple(argument) else { return vec![Term(function, slot)] };
        let (deferred, mut given): (Vec<NodeId>, Vec<NodeId>) =
            tuple.items.iter().partition(|&&it| self.is_deferred(it));
        given.insert(0, function);
        let mut tasks: Vec<Task> =
            given.iter().zip(slot..).flat_map(|(&term, slot)| [Term(term, slot), Bind(term, slot)]).collect();
        tasks.push(Enter(node));
        let exit = self.label();
        if let [only] = deferred[..] {
            tasks.push(Bind(only, ARGUMENT));
        } else {
            let pattern =
                Pattern::Tuple((0..deferred.len() as u32).map(|slot| (slot, Pattern::Bind)).collect());
            let pattern = add(&mut self.code.patterns, pattern);
            tasks.push(Emit(node, Instruction::Match { pattern, otherwise: None, exit }));
            tasks.extend(deferred.into_iter().zip(FIRST_FREE..).map(|(item, slot)| Bind(item, slot)));
        }
        tasks.extend([function].iter().chain(tuple.items).map(|&term| Load(term, node)));
        tasks.extend([Emit(argument, self.tuple(tuple)), Adjust(argument), Emit(node, Instruction::Call)]);
        tasks.extend([Label(exit), Leave, Emit(node, Instruction::Slide(given.len() as u32))]);
        tasks
    }
}
