//! What shows why a slice gives its type: its lit tokens, the way of each component, the definitions that it
//! relies on, and its steps.

use super::available::Available;
use super::circuit::Circuit;
use super::derivation::Derivation;
use super::flow::flow;
use super::judgements::RuleSite;
use super::kept::Kept;
use super::light::{is_lit, light};
use super::outline::{Branching, Outline, read_id, run_id, step_id};
use super::parts::AskedParts;
use super::premises::{Claim, Justification};
use super::resolved::ResolvedQuery;
use super::shares::{Shares, Sides, part_set};
use super::sliced::Sliced;
use super::{FocusedType, assumptions};
use crate::model::{Assumption, Lit, PartGroup, PickedStep, Query, Role, Span, Step, Terms, TypePart};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::types::{Holds, Rule, Types};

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
    pub fn of(
        program: &Program,
        types: &mut Types,
        (query, resolved): (&Query, &ResolvedQuery),
        circuit: &Circuit,
        terms: &Terms,
    ) -> Evidence {
        let FocusedType { focus, side, .. } = resolved.focused;
        let (available, kept) = (Available::to(program, resolved.focused), Kept::new(terms));
        let sides = if query.all == Some(true) { Sides::Both } else { Sides::Later };
        let (view, asked) = resolved.view(resolved.last());
        let parts = AskedParts::new(view, &asked);
        let values = circuit.evaluate(|node| terms.has(node));
        let roots = resolved.last().roots.iter().map(|&(component, root)| (parts.set_of(component), root));
        let shares = Shares::new(&program.tree, &kept, &types.reasons, (circuit, &values), roots, sides);
        let derivation = Derivation::new(program, &types.shapes, &shares, Claim { node: focus, side });

        let has = |rule, node| {
            if rule == Rule::Hides { !terms.has(node) } else { terms.has(node) && available.has(rule, node) }
        };
        let holds = Holds::new(has).knowing(circuit.values_by_reason(&values));
        let mut sliced = Sliced { program, types, focus, terms, kept: &kept, holds };
        let drawing = Drawing { program, derivation: &derivation, parts: &parts, focus };

        let (spans, nodes) = light(program, &shares, drawing.lit());
        let picked = query.step.as_ref().and_then(|id| drawing.find(id));
        let steps = drawing.steps(&mut sliced, query, picked, spans.iter().zip(&nodes));
        let sources = drawing.flows(&nodes, &shares, (0, program.span(focus)));
        let (light, picked) = match picked {
            None => {
                let parts = sources.iter().map(|(part, _)| part.clone()).collect();
                (drawing.tinted(spans, &nodes, parts, terms.clone()), None)
            }
            Some(step) => {
                let claim = derivation.steps[step].claim;
                let (tokens, narrowed) = sliced.narrow_to(claim, query.step_parts.clone(), available, sides);
                let id = step_id(claim.side, program.span(claim.node));
                (drawing.narrowed(step, &narrowed), Some(PickedStep { id, tokens }))
            }
        };
        Evidence { light, assumptions: assumptions::used(&mut sliced, &derivation), steps, picked, sources }
    }
}

struct Drawing<'a> {
    program: &'a Program,
    derivation: &'a Derivation<'a>,
    parts: &'a AskedParts,
    focus: NodeId,
}

impl Drawing<'_> {
    /// The positions of the kept nodes that the whole slice lights.
    fn lit(&self) -> impl Iterator<Item = usize> {
        let shares = self.derivation.shares;
        (0..shares.kept.nodes.len()).filter(move |&at| is_lit(self.program, shares, self.focus, at))
    }

    fn find(&self, id: &str) -> Option<usize> {
        let (side, span) = read_id(id)?;
        let bytes = self.program.bytes_of(span);
        let is_named = |claim: Claim| claim.side == side && self.program.tree.bytes(claim.node) == bytes;
        self.derivation.steps.iter().position(|step| is_named(step.claim))
    }

    /// `lit` has each token with the position of its node.
    fn steps<'l>(
        &self,
        sliced: &mut Sliced,
        query: &Query,
        picked: Option<usize>,
        lit: impl Iterator<Item = (&'l Lit, &'l u32)>,
    ) -> Vec<ShownStep> {
        let derivation = self.derivation;
        let branching = derivation.steps.iter().map(|step| Branching {
            parent: step.parent,
            depth: step.depth,
            has_source: step.share.role() == Role::Source,
        });
        let expanded: Vec<usize> = query.expanded.iter().flatten().filter_map(|id| self.find(id)).collect();
        let Outline { rows, row_of } = Outline::new(&branching.collect::<Vec<_>>(), &expanded, picked);
        let shown = rows.iter().map(|row| {
            let derived = &derivation.steps[row.step];
            let (claim, premises, is_run) = (derived.claim, derivation.premises(derived), row.hidden > 0);
            let span = self.program.span(claim.node);
            let id = if is_run { run_id(claim.side, span) } else { step_id(claim.side, span) };
            let ty = (!is_run).then(|| sliced.type_of(claim));
            let wants_rules = query.rules == Some(true) && !is_run;
            ShownStep {
                step: Step { id, depth: row.depth, span, ty, hidden: row.hidden, ..Step::default() },
                claim,
                why: derived.why,
                premises: premises.to_vec(),
                rule_sites: if wants_rules { sliced.rule_sites(derived, premises) } else { Vec::new() },
            }
        });
        let mut shown: Vec<ShownStep> = shown.collect();
        for (&lit, &at) in lit {
            if let Some(&row) = row_of.get(derivation.owners[at as usize] as usize) {
                shown[row as usize].step.spans.push(lit);
            }
        }
        shown
    }

    /// Each part that has a source among the lit `nodes`, with its way to the step `end` and that source.
    fn flows(&self, nodes: &[u32], shares: &Shares, end: (usize, Span)) -> Vec<(TypePart, NodeId)> {
        let sources =
            nodes.iter().map(|&at| at as usize).filter(|&at| shares.shares[at].role() == Role::Source);
        let sources: Vec<usize> = sources.collect();
        let flows = self.parts.0.iter().enumerate().filter_map(|(position, part)| {
            let flow = flow(self.program, self.derivation, &sources, end, part_set(position))?;
            let (path, tint) = (part.path.clone(), part.tint);
            Some((TypePart { path, tint, flow: flow.stops, shortened: flow.is_shortened }, flow.source))
        });
        flows.collect()
    }

    /// Tints are always those of the whole slice, so that they do not change when a step is picked.
    fn tinted(&self, spans: Vec<Lit>, nodes: &[u32], parts: Vec<TypePart>, terms: Terms) -> Light {
        let sets = spans.iter().zip(nodes).map(|(lit, &at)| {
            let share = self.derivation.shares.shares[at as usize];
            if lit.role == Role::Source && share.introduces != 0 { share.introduces } else { share.carries }
        });
        let (groups, explains) = self.parts.group(sets);
        Light { spans, explains, groups, parts, terms }
    }

    /// The part of the light that explains one step.
    fn narrowed(&self, step: usize, shares: &Shares) -> Light {
        let (program, kept, node) = (self.program, shares.kept, self.derivation.steps[step].claim.node);
        let mut terms = Terms::frame(&program.tree, self.focus);
        let needed = (0..kept.nodes.len()).filter(|&at| shares.takes_part(at));
        needed.for_each(|at| terms.keep(&program.tree, kept.nodes[at]));
        let with_parens = program.tree.context(node).map_or(node, |(_, outermost)| outermost);
        let is_needed =
            |&at: &usize| shares.shares[at].carries != 0 && is_lit(program, shares, with_parens, at);
        let (spans, nodes) = light(program, shares, self.lit().filter(is_needed));
        let parts = self.flows(&nodes, shares, (step, program.span(node)));
        self.tinted(spans, &nodes, parts.into_iter().map(|(part, _)| part).collect(), terms)
    }
}
