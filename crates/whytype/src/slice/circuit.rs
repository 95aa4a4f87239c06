//! The reasons behind one question, copied into a compact and-or circuit whose inputs are nodes.

use super::available::Available;
use crate::model::Terms;
use crate::program::Program;
use crate::syntax::NodeId;
use crate::types::{Formula, Reason, Reasons};
use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A position in a [`Circuit`]. Operands come before the gates that use them.
pub type GateId = u32;

const FALSE: GateId = 0;
const TRUE: GateId = 1;

#[derive(Clone, Copy, Debug)]
pub enum Gate {
    Constant(bool),
    Input(NodeId),
    All(GateId, GateId),
    Any { left: GateId, right: GateId, site: u32 },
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
        let mut circuit = Circuit {
            gates: vec![Gate::Constant(false), Gate::Constant(true)],
            has_choice: false,
            lacks_inputs: false,
            available,
            compounds: vec![FALSE; reasons.count()],
            inputs: vec![FALSE; program.tree.node_count()],
            users: OnceCell::new(),
        };
        circuit.compounds[0] = TRUE;
        // Operands lie before the reasons that use them, so one sweep back finds what the roots reach.
        let mut is_reached = vec![false; reasons.count()];
        let mut compound_count = 0;
        roots.for_each(|root| circuit.reach(reasons, root, &mut is_reached));
        for position in (1..reasons.count()).rev() {
            if is_reached[position]
                && let Formula::All { via: left, main: right } | Formula::Any { left, right, .. } =
                    reasons.at(position)
            {
                compound_count += 1;
                circuit.reach(reasons, left, &mut is_reached);
                circuit.reach(reasons, right, &mut is_reached);
            }
        }
        circuit.gates.reserve_exact(compound_count);
        for (position, &is_reached) in is_reached.iter().enumerate() {
            if !is_reached {
                continue;
            }
            let gate = match reasons.at(position) {
                Formula::All { via, main } => {
                    Gate::All(circuit.gate(reasons, via), circuit.gate(reasons, main))
                }
                Formula::Any { left, right, site } => {
                    circuit.has_choice = true;
                    Gate::Any { left: circuit.gate(reasons, left), right: circuit.gate(reasons, right), site }
                }
                _ => continue,
            };
            circuit.compounds[position] = circuit.gates.len() as GateId;
            circuit.gates.push(gate);
        }
        circuit
    }

    /// Marks a compound reason for the sweep, or gives a node its gate.
    fn reach(&mut self, reasons: &Reasons, reason: Reason, is_reached: &mut [bool]) {
        if let Some(position) = reason.position() {
            is_reached[position] = true;
            return;
        }
        let Formula::Node(rule, node) = reasons.formula(reason) else { return };
        if !self.available.has(rule, node) {
            self.lacks_inputs = true;
        } else if self.input(node).is_none() {
            self.inputs[node.index()] = self.gates.len() as GateId;
            self.gates.push(Gate::Input(node));
        }
    }

    /// The gate of a root, or of a reason within one.
    pub fn gate(&self, reasons: &Reasons, reason: Reason) -> GateId {
        if let Some(position) = reason.position() {
            return self.compounds[position];
        }
        match reasons.formula(reason) {
            Formula::Node(rule, node) if self.available.has(rule, node) => self.inputs[node.index()],
            _ => FALSE,
        }
    }

    /// The position of each compound reason in the circuit, with its gate. Operands come first.
    pub fn compounds(&self) -> impl DoubleEndedIterator<Item = (usize, GateId)> {
        self.compounds.iter().copied().enumerate().filter(|&(_, gate)| gate > TRUE)
    }

    /// By position of reason, its value among `values` if it is in the circuit.
    pub fn values_by_reason(&self, values: &[bool]) -> Vec<Option<bool>> {
        let mut known = vec![None; self.compounds.len()];
        for (known, &gate) in known.iter_mut().zip(&self.compounds) {
            if gate != FALSE {
                *known = Some(values[gate as usize]);
            }
        }
        known
    }

    pub fn gates_of(&self, reasons: &Reasons, roots: impl Iterator<Item = Reason>) -> Vec<GateId> {
        roots.map(|root| self.gate(reasons, root)).collect()
    }

    pub fn holds(&self, reasons: &Reasons, mut roots: impl Iterator<Item = Reason>, terms: &Terms) -> bool {
        let values = self.evaluate(|node| terms.has(node));
        roots.all(|root| values[self.gate(reasons, root) as usize])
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
        for (at, &gate) in self.gates.iter().enumerate() {
            values[at] = match gate {
                Gate::Input(node) => has(node),
                _ => output(gate, &values),
            };
        }
        values
    }

    fn users(&self, gate: GateId) -> &[GateId] {
        let (starts, users) = self.users.get_or_init(|| {
            // A counting sort: each run is filled from its end, which leaves its start behind.
            let mut starts = vec![0; self.gates.len() + 1];
            for &gate in &self.gates {
                if let Gate::All(left, right) | Gate::Any { left, right, .. } = gate {
                    starts[left as usize] += 1;
                    starts[right as usize] += 1;
                }
            }
            (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
            let mut users = vec![FALSE; starts[self.gates.len()] as usize];
            for (&gate, user) in self.gates.iter().zip(0..) {
                if let Gate::All(left, right) | Gate::Any { left, right, .. } = gate {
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

/// The value of a gate, given those of its operands. An input has none, and counts as switched off.
fn output(gate: Gate, values: &[bool]) -> bool {
    match gate {
        Gate::Constant(value) => value,
        Gate::Input(_) => false,
        Gate::All(left, right) => values[left as usize] && values[right as usize],
        Gate::Any { left, right, .. } => values[left as usize] || values[right as usize],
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
            Gate::All(left, right) | Gate::Any { left, right, .. } => Some([left, right]),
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
