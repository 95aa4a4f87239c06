//! Turns the tree and its casts into instructions. Chains are long, so the work waits on a stack of tasks.

mod forms;
mod library;
mod patterns;
mod places;

use super::casts::{CastId, Casts};
use super::code::{Address, Code, Function, Instruction, Open, add};
use super::elaborate::{Adjustment, Elaboration};
use super::primitives;
use super::value::{Obstacle, Value};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::syntax::ast::Literal;
use crate::types::{Ty, Types};
use places::Places;
use rustc_hash::FxHashMap;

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
    /// Binds the variable of a `typfun` to its argument.
    BindType(NodeId),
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

/// A tree to compile: the student's program, or a definition of the library.
struct Unit<'a> {
    program: &'a Program,
    types: &'a mut Types,
    elaboration: &'a Elaboration,
    /// For a definition, the student's use of it, which is the site of all its instructions.
    library_use: Option<NodeId>,
}

struct Compiler<'a> {
    program: &'a Program,
    types: &'a mut Types,
    elaboration: &'a Elaboration,
    library_use: Option<NodeId>,
    casts: &'a Casts,
    code: &'a mut Code,
    labels: &'a mut Vec<Address>,
    places: Places,
    /// The functions that have been entered and not left, each with how many type variables it found in scope.
    entered: Vec<(u32, usize)>,
    /// The binders of the `typfun`s among them.
    type_variables: Vec<NodeId>,
    /// For each definition of the library, the function that its last copy became.
    copies: FxHashMap<&'static str, u32>,
    /// The variable by which a function knows itself.
    own_names: FxHashMap<NodeId, NodeId>,
    /// Within any other recursive definition: for each variable, its whole pattern and its number in that.
    unrolled: FxHashMap<NodeId, (NodeId, i64)>,
}

pub fn compile(program: &Program, types: &mut Types, casts: &Casts, elaboration: &Elaboration) -> Code {
    let (mut code, mut labels) = (Code::default(), Vec::new());
    let unit = Unit { program, types, elaboration, library_use: None };
    let mut compiler = Compiler::new(unit, casts, &mut code, &mut labels);
    compiler.compile(0);
    compiler.emit(program.tree.root(), Instruction::Return);
    code.link(&labels);
    code
}

impl<'a> Compiler<'a> {
    fn new(
        unit: Unit<'a>,
        casts: &'a Casts,
        code: &'a mut Code,
        labels: &'a mut Vec<Address>,
    ) -> Compiler<'a> {
        Compiler {
            program: unit.program,
            types: unit.types,
            elaboration: unit.elaboration,
            library_use: unit.library_use,
            casts,
            code,
            labels,
            places: Places::default(),
            entered: Vec::new(),
            type_variables: Vec::new(),
            copies: FxHashMap::default(),
            own_names: FxHashMap::default(),
            unrolled: FxHashMap::default(),
        }
    }

    /// Emits the instructions that leave the value of the whole tree in `slot`.
    fn compile(&mut self, slot: u32) {
        self.places.enter();
        let mut tasks = vec![Task::Term(self.program.tree.root(), slot)];
        while let Some(task) = tasks.pop() {
            self.perform(task, &mut tasks);
        }
    }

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
            Task::Bind(name, slot) => self.places.bind(name, slot),
            Task::BindType(binder) => {
                self.places.bind(binder, ARGUMENT);
                self.type_variables.push(binder);
            }
            Task::Load(name, form) => {
                let instruction = self.places.find(name).map_or(Instruction::Hole(0), Instruction::Load);
                self.emit(form, instruction);
            }
            Task::Match { form, pattern, slot, otherwise, exit } => {
                let variables = self.variables(pattern).into_iter();
                variables.zip(slot + 1..).for_each(|(variable, slot)| self.places.bind(variable, slot));
                let pattern = self.pattern(pattern);
                let pattern = add(&mut self.code.patterns, pattern);
                self.emit(form, Instruction::Match { pattern, otherwise, exit });
            }
            Task::Enter(node) => {
                let function =
                    Function { node: self.site(node), entry: self.here() + 1, end: 0, captures: Vec::new() };
                let function = add(&mut self.code.functions, function);
                self.emit(node, Instruction::Closure(function));
                self.entered.push((function, self.type_variables.len()));
                self.places.enter();
            }
            Task::Leave => {
                let end = self.here() + 1;
                let Some((function, type_variables)) = self.entered.pop() else { return };
                let function = &mut self.code.functions[function as usize];
                (function.end, function.captures) = (end, self.places.leave());
                let node = function.node;
                self.type_variables.truncate(type_variables);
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
        add(self.labels, 0)
    }

    fn emit(&mut self, node: NodeId, instruction: Instruction) {
        self.code.instructions.push(instruction);
        self.code.sites.push(self.site(node));
    }

    /// The node of the student's program that stands for `node`.
    fn site(&self, node: NodeId) -> NodeId {
        self.library_use.unwrap_or(node)
    }

    fn adjust(&mut self, node: NodeId) {
        for &adjustment in self.elaboration.adjustments.get(&node).into_iter().flatten() {
            let instruction = match adjustment {
                Adjustment::Label(label) => self.code.tuple(&[label], None),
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
            variables: binders.filter_map(|binder| Some((binder, self.places.find(binder)?))).collect(),
        }
    }

    fn literal(&self, node: NodeId, literal: Literal) -> Value {
        let tree = &self.program.tree;
        match literal {
            Literal::Int => primitives::parse_integer(&tree.number(node))
                .unwrap_or_else(|_| Value::stuck(Obstacle::TooLarge, node, [])),
            Literal::Float => Value::Float(tree.float(node)),
            Literal::String => Value::string(tree.string(node)),
            Literal::Bool => Value::Bool(tree.text(node).eq_ignore_ascii_case("true")),
            Literal::Unit => Value::Unit,
        }
    }
}
