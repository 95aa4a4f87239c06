//! Lays a derivation out on the code: its lit tokens and their tints, the ways of its parts, and the steps to show.

use super::derivation::Derivation;
use super::evidence::{Evidence, Light, ShownStep};
use super::flow::flow;
use super::light::{is_lit, light};
use super::outline::{Branching, Outline, read_id, run_id, step_id};
use super::parts::AskedParts;
use super::premises::Claim;
use super::shares::{Shares, part_set};
use crate::model::{Lit, Query, Role, Span, Step, Terms, TypePart};
use crate::program::Program;
use crate::syntax::NodeId;

pub struct Drawing<'a> {
    pub program: &'a Program,
    pub derivation: &'a Derivation<'a>,
    pub parts: &'a AskedParts,
    pub focus: NodeId,
    /// By position of kept node, whether the whole slice lights it.
    pub lit: Vec<bool>,
}

impl Drawing<'_> {
    /// The whole slice, as yet without assumptions or rules.
    pub fn evidence(&self, query: &Query, terms: &Terms, type_of: impl FnMut(Claim) -> String) -> Evidence {
        let shares = self.derivation.shares;
        let (spans, nodes) = light(self.program, shares, self.lit());
        let steps = self.steps(query, type_of, (&spans, &nodes));
        let sources = self.flows(&nodes, shares, (0, self.program.span(self.focus)));
        let parts = sources.iter().map(|(part, _)| part.clone()).collect();
        let light = self.tinted(spans, &nodes, parts, terms.clone());
        Evidence { light, assumptions: Vec::new(), steps, picked: None, sources }
    }

    /// The position and the id of the step that `query` picks.
    pub fn picked(&self, query: &Query) -> Option<(usize, String)> {
        let step = self.find(query.step.as_ref()?)?;
        let claim = self.derivation.steps[step].claim;
        Some((step, step_id(claim.side, self.program.span(claim.node))))
    }

    fn lit(&self) -> impl Iterator<Item = usize> {
        (0..self.lit.len()).filter(|&at| self.lit[at])
    }

    fn find(&self, id: &str) -> Option<usize> {
        let (side, span) = read_id(id)?;
        let bytes = self.program.bytes_of(span);
        let is_named = |claim: Claim| claim.side == side && self.program.tree.bytes(claim.node) == bytes;
        self.derivation.steps.iter().position(|step| is_named(step.claim))
    }

    /// For each of the lit `spans`, `nodes` has the position of its node.
    fn steps(
        &self,
        query: &Query,
        mut type_of: impl FnMut(Claim) -> String,
        (spans, nodes): (&[Lit], &[u32]),
    ) -> Vec<ShownStep> {
        let derivation = self.derivation;
        let branching = derivation.steps.iter().map(|step| Branching {
            parent: step.parent,
            depth: step.depth,
            has_source: step.share.role() == Role::Source,
        });
        let expanded: Vec<usize> = query.expanded.iter().flatten().filter_map(|id| self.find(id)).collect();
        let picked = self.picked(query).map(|(step, _)| step);
        let Outline { rows, row_of } = Outline::new(&branching.collect::<Vec<_>>(), &expanded, picked);
        let shown = rows.iter().map(|row| {
            let derived = &derivation.steps[row.step];
            let (claim, premises, is_run) = (derived.claim, derivation.premises(derived), row.hidden > 0);
            let span = self.program.span(claim.node);
            let id = if is_run { run_id(claim.side, span) } else { step_id(claim.side, span) };
            let ty = (!is_run).then(|| type_of(claim));
            ShownStep {
                step: Step { id, depth: row.depth, span, ty, hidden: row.hidden, ..Step::default() },
                claim,
                why: derived.why,
                premises: premises.to_vec(),
                rule_sites: Vec::new(),
            }
        });
        let mut shown: Vec<ShownStep> = shown.collect();
        let row_at = |&at: &u32| row_of.get(derivation.owners[at as usize] as usize).map(|&row| row as usize);
        let mut start = 0;
        while let Some(row) = nodes.get(start).and_then(row_at) {
            let end = start + nodes[start..].iter().take_while(|at| row_at(at) == Some(row)).count();
            shown[row].step.spans.extend_from_slice(&spans[start..end]);
            start = end;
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
    pub fn narrowed(&self, step: usize, shares: &Shares) -> Light {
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
