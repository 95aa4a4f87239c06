//! The reasons behind one question, copied into a compact and-or circuit whose inputs are nodes.

use super::available::Available;
use crate::model::Terms;
use crate::program::Program;
use crate::syntax::NodeId;
use crate::types::{Formula, Reason, Reasons, Rule};
use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A position in a [`Circuit`]. Operands come before the gates that use them.
pub type GateId = u32;

const FALSE: GateId = 0;
const TRUE: GateId = 1;

/// A compound gate is its [`Formula`], with the [`Reason::rule`] of each operand.
#[derive(Clone, Copy, Debug)]
pub enum Gate {
    Constant(bool),
    Input(NodeId),
    All { via: GateId, main: GateId, rules: [Option<Rule>; 2] },
    Any { left: GateId, right: GateId, rules: [Option<Rule>; 2], site: u32 },
}

/// A slice, and the value of each gate in it.
pub struct Evaluated {
    pub terms: Terms,
    pub values: Vec<bool>,
}

pub struct Circuit {
    pub gates: Vec<Gate>,
    pub has_choice: bool,
    available: Available,
    /// Whether some node of a reason is not available.
    lacks_inputs: bool,
    /// By position of reason, and by node. [`FALSE`] stands for "not in the circuit".
    compounds: Vec<GateId>,
    inputs: Vec<GateId>,
    /// The gates that use each gate: where its run starts, and the runs.
    users: OnceCell<(Vec<u32>, Vec<GateId>)>,
}

impl Circuit {
    pub fn new(
        program: &Program,
        reasons: &Reasons,
        available: Available,
        roots: impl Iterator<Item = Reason>,
    ) -> Circuit {
        let roots: Vec<Reason> = roots.collect();
        let reached = reached(reasons, &roots);
        let mut circuit = Circuit {
            gates: Vec::with_capacity(2 * reached.len() + 2),
            has_choice: false,
            lacks_inputs: false,
            available,
            compounds: vec![FALSE; reasons.count()],
            inputs: vec![FALSE; program.tree.node_count()],
            users: OnceCell::new(),
        };
        circuit.gates.extend([Gate::Constant(false), Gate::Constant(true)]);
        circuit.compounds[0] = TRUE;
        for &position in reached.iter().rev() {
            let gate = match reasons.at(position as usize) {
                Formula::All { via, main } => {
                    let rules = [via.rule(), main.rule()];
                    Gate::All { via: circuit.connect(via), main: circuit.connect(main), rules }
                }
                Formula::Any { left, right, site } => {
                    circuit.has_choice = true;
                    let rules = [left.rule(), right.rule()];
                    Gate::Any { left: circuit.connect(left), right: circuit.connect(right), rules, site }
                }
                Formula::Always | Formula::Node(..) => continue,
            };
            circuit.compounds[position as usize] = circuit.gates.len() as GateId;
            circuit.gates.push(gate);
        }
        roots.into_iter().for_each(|root| _ = circuit.connect(root));
        circuit
    }

    /// The gate of an operand. A node gets its gate just before its first use.
    #[inline(always)]
    fn connect(&mut self, operand: Reason) -> GateId {
        let Some((rule, node)) = operand.as_node() else { return self.gate(operand) };
        if !self.available.has(rule, node) {
            self.lacks_inputs = true;
            return FALSE;
        }
        let input = &mut self.inputs[node.index()];
        if *input == FALSE {
            *input = self.gates.len() as GateId;
            self.gates.push(Gate::Input(node));
        }
        *input
    }

    /// The gate of a root, or of a reason within one.
    pub fn gate(&self, reason: Reason) -> GateId {
        match (reason.position(), reason.as_node()) {
            (Some(position), _) => self.compounds[position],
            (_, Some((rule, node))) if self.available.has(rule, node) => self.inputs[node.index()],
            _ => FALSE,
        }
    }

    /// The gate of the compound reason at this position, if it is in the circuit.
    pub fn compound(&self, position: usize) -> Option<GateId> {
        self.compounds.get(position).copied().filter(|&gate| gate != FALSE)
    }

    pub fn input(&self, node: NodeId) -> Option<GateId> {
        Some(self.inputs[node.index()]).filter(|&gate| gate != FALSE)
    }

    /// The value of each gate when nothing is omitted.
    pub fn possible(&self) -> Vec<bool> {
        if self.lacks_inputs {
            return self.evaluate(|_| true);
        }
        let mut values = vec![true; self.gates.len()];
        values[FALSE as usize] = false;
        values
    }

    /// The value of each gate.
    pub fn evaluate(&self, has: impl Fn(NodeId) -> bool) -> Vec<bool> {
        let mut values = vec![false; self.gates.len()];
        self.evaluate_from(FALSE, &mut values, has);
        values
    }

    pub fn evaluated(&self, terms: Terms) -> Evaluated {
        Evaluated { values: self.evaluate(|node| terms.has(node)), terms }
    }

    /// Works out again the `values` of the gates from `first` on.
    pub fn evaluate_from(&self, first: GateId, values: &mut [bool], has: impl Fn(NodeId) -> bool) {
        let values = &mut values[..self.gates.len()];
        for at in first as usize..self.gates.len() {
            values[at] = match self.gates[at] {
                Gate::Input(node) => has(node),
                gate => output(gate, values),
            };
        }
    }

    fn users(&self, gate: GateId) -> &[GateId] {
        let (starts, users) = self.users.get_or_init(|| {
            // A counting sort: each run is filled from its end, which leaves its start behind.
            let mut starts = vec![0; self.gates.len() + 1];
            for &gate in &self.gates {
                if let Gate::All { via: left, main: right, .. } | Gate::Any { left, right, .. } = gate {
                    starts[left as usize] += 1;
                    starts[right as usize] += 1;
                }
            }
            (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
            let mut users = vec![FALSE; starts[self.gates.len()] as usize];
            for (&gate, user) in self.gates.iter().zip(0..) {
                if let Gate::All { via: left, main: right, .. } | Gate::Any { left, right, .. } = gate {
                    for &used in &[left, right] {
                        starts[used as usize] -= 1;
                        users[starts[used as usize] as usize] = user;
                    }
                }
            }
            (starts, users)
        });
        &users[starts[gate as usize] as usize..starts[gate as usize + 1] as usize]
    }
}

/// The positions of the compound reasons within `roots`, last first. Operands lie before the reasons that use
/// them, so one sweep back finds them all.
fn reached(reasons: &Reasons, roots: &[Reason]) -> Vec<u32> {
    let (mut is_reached, mut reached) = (vec![false; reasons.count()], Vec::new());
    let reach = |is_reached: &mut [bool], reason: Reason| {
        reason.position().into_iter().for_each(|position| is_reached[position] = true);
    };
    roots.iter().for_each(|&root| reach(&mut is_reached, root));
    let mut end = is_reached.len();
    while let Some(position) = is_reached[..end].iter().rposition(|&is_reached| is_reached)
        && let Formula::All { via: left, main: right } | Formula::Any { left, right, .. } =
            reasons.at(position)
    {
        reach(&mut is_reached, left);
        reach(&mut is_reached, right);
        reached.push(position as u32);
        end = position;
    }
    reached
}

/// The value of a gate, given those of its operands. An input has none, and counts as switched off.
fn output(gate: Gate, values: &[bool]) -> bool {
    match gate {
        Gate::Constant(value) => value,
        Gate::Input(_) => false,
        Gate::All { via, main, .. } => values[via as usize] & values[main as usize],
        Gate::Any { left, right, .. } => values[left as usize] | values[right as usize],
    }
}

/// A circuit whose inputs can be switched off one by one, as long as its roots stay on.
pub struct Switchboard<'a> {
    circuit: &'a Circuit,
    values: Vec<bool>,
    /// The gates that are known to be needed by a root.
    forced: Vec<bool>,
}

impl<'a> Switchboard<'a> {
    pub fn new(circuit: &'a Circuit, values: Vec<bool>, roots: &[GateId]) -> Switchboard<'a> {
        let mut board = Switchboard { circuit, forced: vec![false; values.len()], values };
        board.force(roots.to_vec());
        board
    }

    pub fn into_values(self) -> Vec<bool> {
        self.values
    }

    pub fn is_forced(&self, node: NodeId) -> bool {
        self.circuit.input(node).is_some_and(|gate| self.forced[gate as usize])
    }

    fn force(&mut self, mut waiting: Vec<GateId>) {
        while let Some(mut gate) = waiting.pop() {
            while self.values[gate as usize]
                && !std::mem::replace(&mut self.forced[gate as usize], true)
                && let Some([left, right]) = self.needs(gate)
            {
                waiting.push(right);
                gate = left;
            }
        }
    }

    /// The operands that `gate` cannot do without. An `any` with one live side needs that side.
    fn needs(&self, gate: GateId) -> Option<[GateId; 2]> {
        match self.circuit.gates[gate as usize] {
            Gate::Any { left, right, .. } if self.values[left as usize] == self.values[right as usize] => {
                None
            }
            Gate::All { via: left, main: right, .. } | Gate::Any { left, right, .. } => Some([left, right]),
            _ => None,
        }
    }

    /// Switches off the inputs of `nodes` if every root survives that, and says whether it did.
    pub fn switch_off(&mut self, nodes: impl Iterator<Item = NodeId>) -> bool {
        let mut changed: BinaryHeap<_> =
            nodes.filter_map(|node| self.circuit.input(node)).map(Reverse).collect();
        let (mut off, mut narrowed) = (Vec::new(), Vec::new());
        let mut bottleneck = None;
        while let Some(Reverse(gate)) = changed.pop() {
            if changed.peek() == Some(&Reverse(gate)) || !self.values[gate as usize] {
                continue;
            }
            if output(self.circuit.gates[gate as usize], &self.values) {
                narrowed.push(gate);
            } else if self.forced[gate as usize] {
                off.iter().for_each(|&gate: &GateId| self.values[gate as usize] = true);
                // Remembering why this failed keeps a long shared chain from being walked once for each link.
                self.force(bottleneck.into_iter().collect());
                return false;
            } else {
                self.values[gate as usize] = false;
                off.push(gate);
                if changed.is_empty() {
                    bottleneck = Some(gate);
                }
                changed.extend(self.circuit.users(gate).iter().copied().map(Reverse));
            }
        }
        let mut needed = Vec::new();
        for gate in narrowed.into_iter().filter(|&gate| self.forced[gate as usize]) {
            if let Some(operands) = self.needs(gate) {
                needed.extend(operands);
            }
        }
        self.force(needed);
        true
    }
}
