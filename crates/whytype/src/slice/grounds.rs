//! What shows why a slice gives its type: its lit tokens, the definitions that it relies on, and its steps.

use super::circuit::Circuit;
use super::derivation::Derivation;
use super::holds::Holds;
use super::question::Question;
use super::{Terms, assumptions, steps};
use crate::model::{Assumption, Lit, Step};
use crate::program::Program;
use crate::types::{Rule, Types};

pub struct Grounds {
    pub spans: Vec<Lit>,
    pub assumptions: Vec<Assumption>,
    pub steps: Vec<Step>,
}

impl Grounds {
    pub fn of(
        program: &Program,
        types: &mut Types,
        question: &Question,
        circuit: &Circuit,
        terms: &Terms,
        all: bool,
    ) -> Grounds {
        let values = circuit.evaluate(|node| terms.has(node));
        let derivation =
            Derivation::new(program, &types.reasons, circuit, &values, &question.last().roots, all);
        let holds = Holds::new(|rule, node| terms.has(node) != (rule == Rule::Hides))
            .knowing(circuit.values_by_reason(&values));
        Grounds {
            spans: derivation.light(program, question.subject.focus, terms),
            assumptions: assumptions::used(program, types, &derivation, holds),
            steps: steps::steps(program, &derivation),
        }
    }
}
