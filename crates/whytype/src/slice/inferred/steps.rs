//! Arranges the trails of an inferred type as a derivation: a step for each term that they pass through.

use super::sliced::{Sliced, Whole};
use super::{Part, Traced};
use crate::infer::{Link, Solution};
use crate::model::{PickedStep, Query, Side};
use crate::program::Program;
use crate::slice::derivation::Derivation;
use crate::slice::drawing::Drawing;
use crate::slice::judgements::Judge;
use crate::slice::kept::Kept;
use crate::slice::premises::{Claim, Justification, surrounding};
use crate::slice::shares::{MOST_PARTS, Share, Shares};
use crate::slice::{Evidence, QueryError, ShownStep};
use crate::syntax::ast::Expression;
use crate::syntax::{Excerpt, Kind, NodeId, Sort, Tree};
use crate::types::{Rule, RuleKind, Types};
use rustc_hash::{FxHashMap, FxHashSet};

impl Traced {
    /// `whole` is the solution for the whole program.
    pub fn evidence(
        &self,
        program: &Program,
        types: &mut Types,
        whole: &Solution,
        query: &Query,
    ) -> Result<Evidence, QueryError> {
        let tree = &program.tree;
        let mut shown = self.terms.clone();
        self.lit.iter().for_each(|&node| shown.keep(tree, node));
        let kept = Kept::new(tree, &shown);
        let is_lit = |node: &NodeId| self.lit.binary_search(node).is_ok();
        let mut given = Vec::new();
        for part in &self.parts {
            let set = self.asked.set_of(&part.path);
            // A component travels inside those around it, as far as their sources.
            let inside =
                self.parts.iter().take(MOST_PARTS).filter(|inner| is_inside(&inner.path, &part.path));
            let carries = inside.fold(set, |carried, inner| carried | self.asked.set_of(&inner.path));
            given.extend(
                part.trail
                    .iter()
                    .map(|link| (link.node, Share { carries, ..Share::of(set, link.is_source) })),
            );
            given.extend(part.sharing.iter().map(|&node| (node, Share::of(set, false))));
        }
        let lit = self.lit.iter().map(|&node| (node, Share::default()));
        let given = given.into_iter().filter(|(node, _)| is_lit(node));
        let shares = Shares::given(tree, &kept, given.chain(lit));

        let steps = Steps::along(tree, Claim { node: self.focus, side: self.side }, &self.parts);
        let derivation = Derivation::new(tree, &shares, steps.claim(steps.root), |claim, premises| {
            premises.extend(steps.next.get(&claim.node).into_iter().flatten().map(|&node| steps.claim(node)));
            steps.claims[&claim.node].1
        });
        let lit = kept.nodes.iter().map(is_lit).collect();
        let drawing =
            Drawing { program, derivation: &derivation, parts: &self.asked, focus: self.focus, lit };
        let keeps = |node| self.solved.has(node);
        let (whole, excerpt) =
            (Whole { tree, types, solution: whole }, Excerpt::least(tree, &keeps, self.focus));
        let mut sliced =
            Sliced::new(whole, self.subject, &self.solved, &excerpt).map_err(QueryError::Limit)?;
        let on_this_side = |node| Claim { node, side: self.side };
        let mut evidence =
            drawing.evidence(query, &self.terms, |claim| sliced.type_of(on_this_side(claim.node)));
        // A trail may go on to any term, but the words of a step give only its form's own terms as reasons.
        for ShownStep { why, premises, .. } in &mut evidence.steps {
            premises
                .retain(|premise| surrounding(tree, premise.node).is_some_and(|(form, _)| form == why.form));
        }
        if let Some((step, id)) = drawing.picked(query) {
            let node = derivation.steps[step].claim.node;
            let (tokens, links) = sliced.narrow_to(on_this_side(node), query);
            let links = links.into_iter().map(|link| (link.node, Share::of(1, link.is_source)));
            let itself =
                tree.descendants(node).filter(|&inner| inner == node || tree.sort(node) == Sort::Type);
            let itself = itself.map(|inner| {
                (inner, Share::of(1, tree.sort(node) == Sort::Type && shares.of(inner).introduces != 0))
            });
            let shares = Shares::given(tree, &kept, links.chain(itself));
            (evidence.light, evidence.picked) =
                (drawing.narrowed(step, &shares), Some(PickedStep { id, tokens }));
        }
        if query.rules == Some(true) {
            self.add_rules(program, &mut sliced, &mut evidence);
        }
        Ok(evidence)
    }

    /// A step has the rule of its term, and that of the form around it unless an earlier step has. Where a
    /// conflict is marked those two disagree, so each side has one of them.
    fn add_rules(&self, program: &Program, sliced: &mut Sliced, evidence: &mut Evidence) {
        let (tree, kept) = (&program.tree, &Kept::new(&program.tree, &self.solved));
        let mut told = FxHashSet::default();
        evidence.add_rules(|shown| {
            let node = shown.claim.node;
            let marked = self.subject.side.filter(|_| node == self.focus).map(|_| self.side);
            let own = (marked != Some(Side::Analysis) && self.solved.has(node)).then_some(node);
            let around = surrounding(tree, node).map(|(form, _)| form);
            let around = around.filter(|form| marked != Some(Side::Synthesis) && !told.contains(form));
            let site = |form| {
                told.insert(form);
                let is_column =
                    matches!(tree.expression(form), Expression::Projection(it) if sliced.is_list(it.tuple));
                let type_of = &mut |claim| sliced.type_of(claim);
                let mut judge = Judge { program, focus: self.focus, terms: &self.solved, kept, type_of };
                judge.site(form, None, if is_column { Rule::Column } else { Rule::Supports })
            };
            own.into_iter().chain(around).map(site).collect()
        });
    }
}

fn is_inside(inner: &str, outer: &str) -> bool {
    outer.is_empty() || inner.strip_prefix(outer).is_some_and(|rest| rest.starts_with('.'))
}

/// At most one step for each term.
struct Steps {
    root: NodeId,
    /// A term that only has the type of its surroundings is justified by [`Rule::Supports`].
    claims: FxHashMap<NodeId, (Side, Justification)>,
    next: FxHashMap<NodeId, Vec<NodeId>>,
}

impl Steps {
    fn along(tree: &Tree, root: Claim, parts: &[Part]) -> Steps {
        let mut steps = Steps {
            root: tree.without_parens(root.node),
            claims: FxHashMap::default(),
            next: FxHashMap::default(),
        };
        steps.add(tree, steps.root, root.side);
        // Parts come outermost first, and each goes on from the source of the one around it.
        let mut ends = FxHashMap::default();
        for part in parts {
            let around = part.path.rsplit_once('.').map_or("", |(around, _)| around);
            let start = ends.get(around).copied().unwrap_or(steps.root);
            ends.insert(
                part.path.as_str(),
                part.trail.iter().fold(start, |previous, link| steps.follow(tree, previous, link)),
            );
        }
        steps
    }

    /// Goes on from the step of `previous`, and gives the term that the trail has then reached.
    fn follow(&mut self, tree: &Tree, previous: NodeId, link: &Link) -> NodeId {
        let node = tree.without_parens(link.node);
        let why = |rule| Justification { rule, form: node, binder: None };
        match link.rule {
            // The function of `let f(p) = e` is told with `f`.
            None if tree.is_definition(node) => return previous,
            None => self.add(tree, node, Side::Synthesis),
            Some(_) if !link.is_source => return previous,
            // What a form demands is said of the term that it demands it of.
            Some(rule) if rule.kind() == RuleKind::Demands => {
                if surrounding(tree, previous).is_some_and(|(form, _)| form == node) {
                    let binder = self.claims[&previous].1.binder;
                    self.claims.insert(previous, (Side::Analysis, Justification { binder, ..why(rule) }));
                }
                return previous;
            }
            Some(rule) if tree.sort(node) == Sort::Type => {
                let parts = tree
                    .ancestors(node)
                    .take_while(|&up| tree.sort(up) == Sort::Type && tree.kind(up) != Kind::Sum);
                let node = tree.without_parens(parts.last().unwrap_or(node));
                self.claims.insert(node, (Side::Synthesis, Justification { form: node, ..why(rule) }));
                return self.join(previous, node);
            }
            // In inference a label belongs to the type of its tuple, and an item has the type of its value.
            Some(Rule::Label) => {
                let tuple = tree.parent(node).unwrap_or(node);
                self.claims
                    .insert(tuple, (Side::Synthesis, Justification { form: tuple, ..why(Rule::Tuple) }));
                return self.join(previous, tuple);
            }
            Some(rule) => _ = self.claims.insert(node, (Side::Synthesis, why(rule))),
        }
        self.join(previous, node)
    }

    fn add(&mut self, tree: &Tree, node: NodeId, side: Side) {
        let binder = (tree.kind(node) == Kind::Name).then_some(node);
        self.claims.entry(node).or_insert((side, Justification { rule: Rule::Supports, form: node, binder }));
    }

    fn join(&mut self, previous: NodeId, node: NodeId) -> NodeId {
        let next = self.next.entry(previous).or_default();
        if node != previous && !next.contains(&node) {
            next.push(node);
        }
        node
    }

    fn claim(&self, node: NodeId) -> Claim {
        Claim { node, side: self.claims[&node].0 }
    }
}
