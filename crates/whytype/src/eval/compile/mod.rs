//! Turns the tree and its casts into instructions. Chains are long, so the work waits on a stack of tasks.

mod forms;
mod patterns;
mod scopes;

use super::builtins;
use super::casts::{CastId, Casts};
use super::code::{Address, Code, Function, Instruction, Layout, Open, add};
use super::elaborate::{Adjustment, Elaboration};
use super::value::{Obstacle, Value};
use crate::program::Program;
use crate::syntax::{Kind, NodeId};
use crate::types::{Ty, Types};
use rustc_hash::FxHashMap;
use scopes::Scopes;

/// The slots of a frame that hold the function itself and its argument, and the first free one.
const ITSELF: u32 = 0;
const ARGUMENT: u32 = 1;
const FIRST_FREE: u32 = 2;

#[derive(Clone, Copy)]
enum Task {
    /// An expression, whose value will be in this slot.
    Term(NodeId, u32),
    /// The casts and implied labels of an expression.
    Adjust(NodeId),
    Emit(NodeId, Instruction),
    Label(Address),
    Bind(NodeId, u32),
    /// Pushes the value with this name, for this form.
    Load(NodeId, NodeId),
    /// Matches the value in `slot`.
    Match {
        form: NodeId,
        pattern: NodeId,
        slot: u32,
        otherwise: Option<Address>,
        exit: Address,
    },
    Enter(NodeId),
    Leave,
    /// Ends the definition of this recursive pattern.
    Pick(NodeId),
}

struct Compiler<'a> {
    program: &'a Program,
    types: &'a mut Types,
    casts: &'a Casts,
    elaboration: &'a Elaboration,
    code: Code,
    labels: Vec<Address>,
    scopes: Scopes,
    /// The functions that have been entered and not left.
    entered: Vec<u32>,
    /// The binders of the `typfun`s among them.
    type_variables: Vec<NodeId>,
    /// The variable by which a function knows itself.
    own_names: FxHashMap<NodeId, NodeId>,
    /// Within any other recursive definition: for each variable, its whole pattern and its number in that.
    unrolled: FxHashMap<NodeId, (NodeId, i64)>,
}

pub fn compile(program: &Program, types: &mut Types, casts: &Casts, elaboration: &Elaboration) -> Code {
    let mut compiler = Compiler {
        program,
        types,
        casts,
        elaboration,
        code: Code::default(),
        labels: Vec::new(),
        scopes: Scopes::default(),
        entered: Vec::new(),
        type_variables: Vec::new(),
        own_names: FxHashMap::default(),
        unrolled: FxHashMap::default(),
    };
    let root = program.tree.root();
    compiler.scopes.enter();
    let mut tasks = vec![Task::Emit(root, Instruction::Return), Task::Term(root, 0)];
    while let Some(task) = tasks.pop() {
        compiler.perform(task, &mut tasks);
    }
    compiler.code.link(&compiler.labels);
    compiler.code
}

impl Compiler<'_> {
    fn perform(&mut self, task: Task, tasks: &mut Vec<Task>) {
        let tree = &self.program.tree;
        match task {
            Task::Term(node, slot) => {
                tasks.push(Task::Adjust(node));
                tasks.extend(self.form(node, slot).into_iter().rev());
            }
            Task::Adjust(node) => self.adjust(node),
            Task::Emit(node, instruction) => self.emit(node, instruction),
            Task::Label(label) => self.labels[label as usize] = self.here(),
            Task::Bind(name, slot) => self.scopes.bind(name, slot),
            Task::Load(name, form) => {
                let instruction = self.scopes.find(name).map_or(Instruction::Hole(0), Instruction::Load);
                self.emit(form, instruction);
            }
            Task::Match { form, pattern, slot, otherwise, exit } => {
                let variables = self.variables(pattern).into_iter();
                variables.zip(slot + 1..).for_each(|(variable, slot)| self.scopes.bind(variable, slot));
                let pattern = self.pattern(pattern);
                let pattern = add(&mut self.code.patterns, pattern);
                self.emit(form, Instruction::Match { pattern, otherwise, exit });
            }
            Task::Enter(node) => {
                let function = Function { node, entry: self.here() + 1, end: 0, captures: Vec::new() };
                let function = add(&mut self.code.functions, function);
                self.emit(node, Instruction::Closure(function));
                self.entered.push(function);
                self.scopes.enter();
                self.type_variables.extend((tree.kind(node) == Kind::TypFun).then(|| tree.child(node, 0)));
            }
            Task::Leave => {
                let end = self.here() + 1;
                let Some(function) = self.entered.pop() else { return };
                let function = &mut self.code.functions[function as usize];
                (function.end, function.captures) = (end, self.scopes.leave());
                let node = function.node;
                self.type_variables.pop_if(|_| tree.kind(node) == Kind::TypFun);
                self.emit(node, Instruction::Return);
            }
            Task::Pick(node) => {
                for variable in self.variables(node) {
                    self.unrolled.remove(&variable);
                }
                let pattern = self.pattern(node);
                let pattern = add(&mut self.code.patterns, pattern);
                self.emit(tree.parent(node).unwrap_or(node), Instruction::Pick(pattern));
            }
        }
    }

    fn here(&self) -> Address {
        self.code.instructions.len() as Address
    }

    fn label(&mut self) -> Address {
        add(&mut self.labels, 0)
    }

    fn emit(&mut self, node: NodeId, instruction: Instruction) {
        self.code.instructions.push(instruction);
        self.code.sites.push(node);
    }

    fn adjust(&mut self, node: NodeId) {
        for &adjustment in self.elaboration.adjustments.get(&node).into_iter().flatten() {
            let instruction = match adjustment {
                Adjustment::Label(label) => Instruction::Tuple(add(
                    &mut self.code.layouts,
                    Layout { labels: vec![label], order: None },
                )),
                Adjustment::Cast(cast) => match self.open_cast(cast) {
                    open if open.variables.is_empty() => Instruction::Cast(cast),
                    open => Instruction::OpenCast(add(&mut self.code.open_casts, open)),
                },
            };
            self.emit(node, instruction);
        }
    }

    fn open_cast(&mut self, id: CastId) -> Open<CastId> {
        let cast = self.casts.get(id);
        self.open(id, &[cast.from, cast.to])
    }

    /// `inner`, with the type variables that these types mention.
    fn open<T>(&mut self, inner: T, types: &[Ty]) -> Open<T> {
        let shapes = &mut self.types.shapes;
        shapes.renew_budget();
        let mut mention = |binder| types.iter().any(|ty| shapes.close(ty.shape, binder) != ty.shape);
        let binders = self.type_variables.iter().copied().filter(|&binder| mention(binder));
        Open {
            inner,
            variables: binders.filter_map(|binder| Some((binder, self.scopes.find(binder)?))).collect(),
        }
    }

    fn literal(&self, node: NodeId) -> Option<Value> {
        let tree = &self.program.tree;
        Some(match tree.kind(node) {
            Kind::Int => builtins::parse_integer(&tree.number(node))
                .unwrap_or_else(|_| Value::stuck(Obstacle::TooLarge, node, [])),
            Kind::Float => Value::Float(tree.float(node)),
            Kind::String => Value::string(tree.string(node)),
            Kind::Bool => Value::Bool(tree.text(node).eq_ignore_ascii_case("true")),
            Kind::Unit => Value::Unit,
            _ => return None,
        })
    }
}
