//! What shows why a slice gives its type: its lit tokens, the definitions that it relies on, and its steps.

use super::circuit::Circuit;
use super::derivation::Derivation;
use super::resolved::ResolvedQuery;
use super::{assumptions, steps};
use crate::model::{Assumption, Lit, Step, Terms};
use crate::program::Program;
use crate::types::{Holds, Rule, Types};

pub struct Evidence {
    pub spans: Vec<Lit>,
    pub assumptions: Vec<Assumption>,
    pub steps: Vec<Step>,
}

impl Evidence {
    pub fn of(
        program: &Program,
        types: &mut Types,
        resolved: &ResolvedQuery,
        circuit: &Circuit,
        terms: &Terms,
        all: bool,
    ) -> Evidence {
        let values = circuit.evaluate(|node| terms.has(node));
        let derivation =
            Derivation::new(program, &types.reasons, circuit, &values, &resolved.last().roots, all);
        let holds = Holds::new(|rule, node| terms.has(node) != (rule == Rule::Hides))
            .knowing(circuit.values_by_reason(&values));
        Evidence {
            spans: derivation.light(program, resolved.focused.focus, terms),
            assumptions: assumptions::used(program, types, &derivation, holds),
            steps: steps::steps(program, &derivation),
        }
    }
}
