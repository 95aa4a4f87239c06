//! What shows why a slice gives its type: its lit tokens, the way of each component, the definitions that it
//! relies on, and its steps.

use super::available::Available;
use super::circuit::{Circuit, Evaluated};
use super::derivation::Derivation;
use super::drawing::Drawing;
use super::judgements::{Judge, RuleSite};
use super::kept::Kept;
use super::light::is_lit;
use super::parts::AskedParts;
use super::premises::{Claim, Justification, Premises};
use super::resolved::ResolvedQuery;
use super::shares::{Shares, Sides};
use super::sliced::Sliced;
use super::{FocusedType, assumptions};
use crate::model::{Assumption, Lit, PartGroup, PickedStep, Query, Step, Terms, TypePart};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::types::{Holds, Types};

pub struct Evidence {
    pub light: Light,
    pub assumptions: Vec<Assumption>,
    pub steps: Vec<ShownStep>,
    pub picked: Option<PickedStep>,
    /// The parts of the whole slice, each with its source.
    pub sources: Vec<(TypePart, NodeId)>,
}

/// What is drawn on the code. Its fields are those of a [`crate::Slice`].
pub struct Light {
    pub spans: Vec<Lit>,
    pub explains: Vec<u32>,
    pub groups: Vec<PartGroup>,
    pub parts: Vec<TypePart>,
    pub terms: Terms,
}

/// A step that still lacks its words and its rules, with what they are made from.
pub struct ShownStep {
    pub step: Step,
    pub claim: Claim,
    pub why: Justification,
    pub premises: Vec<Claim>,
    pub rule_sites: Vec<RuleSite>,
}

impl Evidence {
    /// `parts` are those that `query` asks of the whole program, which `program` may be only a slice of.
    pub fn of(
        program: &Program,
        types: &mut Types,
        (query, parts): (&Query, &AskedParts),
        (resolved, circuit): (&ResolvedQuery, &Circuit),
        Evaluated { terms, values }: &Evaluated,
    ) -> Evidence {
        let (tree, FocusedType { focus, side, .. }) = (&program.tree, resolved.focused);
        let (available, kept) = (Available::to(program, resolved.focused), Kept::new(tree, terms));
        let sides = if query.all == Some(true) { Sides::Both } else { Sides::Later };
        let (view, _) = resolved.view(resolved.last());
        let roots = resolved
            .last()
            .roots
            .iter()
            .map(|&(component, root)| (parts.set_of(&view.path(component)), root));
        let shares = Shares::new(tree, &kept, (circuit, values), roots, sides);
        let mut root = Claim { node: focus, side };
        if resolved.focused.ty != root.ty(program) {
            let premises =
                Premises { program, shapes: &types.shapes, shares: &shares, found: &mut Vec::new() };
            root = premises.start(root, &types.reasons, types.reason(resolved.focused.ty));
        }
        let derivation = Derivation::new(tree, &shares, root.plain(tree), |claim, found| {
            Premises { program, shapes: &types.shapes, shares: &shares, found }.justify(claim)
        });

        let holds = Holds::new(|rule, node| terms.has(node) && available.has(rule, node));
        let holds = holds.knowing(|position| circuit.compound(position).map(|gate| values[gate as usize]));
        let mut sliced = Sliced { program, types, terms, kept: &kept, holds };
        let lit = (0..kept.nodes.len()).map(|at| is_lit(program, &shares, focus, at)).collect();
        let drawing = Drawing { program, derivation: &derivation, parts, focus, lit };
        let mut evidence = drawing.evidence(query, terms, |claim| sliced.type_of(claim));
        if query.rules == Some(true) {
            let mut judge =
                Judge { program, focus, terms, kept: &kept, type_of: &mut |claim| sliced.type_of(claim) };
            evidence.add_rules(|step| judge.checked(step));
        }
        if let Some((step, id)) = drawing.picked(query) {
            let (tokens, narrowed) = sliced.narrow_to(derivation.steps[step].claim, query, available, sides);
            (evidence.light, evidence.picked) =
                (drawing.narrowed(step, &narrowed), Some(PickedStep { id, tokens }));
        }
        Evidence { assumptions: assumptions::used(&mut sliced, &derivation), ..evidence }
    }

    /// A step that only stands for others has none.
    pub(super) fn add_rules(&mut self, mut sites_of: impl FnMut(&ShownStep) -> Vec<RuleSite>) {
        for shown in self.steps.iter_mut().filter(|shown| shown.step.hidden == 0) {
            shown.rule_sites = sites_of(shown);
        }
    }
}
