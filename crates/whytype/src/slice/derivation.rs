//! The rules that lead from the focus to its sources within a slice, and the tokens that they light.

use super::circuit::Circuit;
use crate::model::Terms;
use crate::model::{Lit, Role};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::types::{Formula, Reason, Reasons, Rule};

pub struct Derivation {
    /// Each use of a rule once, from the focus outwards.
    pub links: Vec<(Rule, NodeId)>,
    /// By node: `None` for one that takes no part.
    roles: Vec<Option<Role>>,
}

impl Derivation {
    /// Follows one side of each `any` that holds among the circuit's `values`, or `both`.
    pub fn new(
        program: &Program,
        reasons: &Reasons,
        circuit: &Circuit,
        values: &[bool],
        roots: &[Reason],
        both: bool,
    ) -> Derivation {
        let mut derivation = Derivation { links: Vec::new(), roles: vec![None; program.tree.node_count()] };
        let mut rules_seen = vec![0u8; program.tree.node_count()];
        let mut seen: Vec<Option<Role>> = vec![None; values.len()];
        let mut waiting: Vec<(Reason, Role)> = roots.iter().rev().map(|&root| (root, Role::Source)).collect();
        let holds = |reason| values[circuit.gate(reasons, reason) as usize];
        let mut next = None;
        while let Some((reason, role)) = next.take().or_else(|| waiting.pop()) {
            let gate = circuit.gate(reasons, reason) as usize;
            match reasons.formula(reason) {
                _ if !values[gate] => {}
                Formula::Always | Formula::Node(Rule::Hides, _) => {}
                Formula::Node(rule, node) => {
                    strengthen(&mut derivation.roles[node.index()], role);
                    if rules_seen[node.index()] >> rule.kind() as u8 & 1 == 0 {
                        rules_seen[node.index()] |= 1 << rule.kind() as u8;
                        derivation.links.push((rule, node));
                    }
                }
                _ if !strengthen(&mut seen[gate], role) => {}
                Formula::All { via, main } => {
                    waiting.push((main, role));
                    next = Some((via, Role::Carrier));
                }
                Formula::Any { left, right, .. } if both => waiting.extend([(right, role), (left, role)]),
                Formula::Any { left, right, .. } => {
                    next = Some((if holds(right) { right } else { left }, role))
                }
            }
        }
        derivation
    }

    pub fn role(&self, node: NodeId) -> Role {
        self.roles[node.index()].unwrap_or(Role::Carrier)
    }

    /// Everything kept is lit, except for the parts of the frame that take no part.
    pub fn light(&self, program: &Program, focus: NodeId, terms: &Terms) -> Vec<Lit> {
        let tree = &program.tree;
        let mut roles: Vec<Option<Role>> = vec![None; tree.tokens.len()];
        let mut count = 0;
        for node in terms.beyond(&Terms::default()) {
            if self.roles[node.index()].is_some() || node == focus || !tree.contains(node, focus) {
                let role = self.role(node);
                program.each_lit_token(node, |position| {
                    count += usize::from(strengthen(&mut roles[position], role))
                });
            }
        }
        let mut lit = Vec::with_capacity(count);
        for (token, &role) in tree.tokens.iter().zip(&roles) {
            if let Some(role) = role {
                lit.push(Lit { role, span: program.span_of(token.bytes) });
            }
        }
        lit
    }
}

/// Gives `slot` the stronger of its role and `role`, and says whether that changed it.
fn strengthen(slot: &mut Option<Role>, role: Role) -> bool {
    let is_stronger = slot.is_none_or(|held| role < held);
    if is_stronger {
        *slot = Some(role);
    }
    is_stronger
}
