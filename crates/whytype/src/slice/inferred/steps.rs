//! Arranges the trails of an inferred type as a derivation: a step for each term that they pass through.

use super::{Part, Traced};
use crate::infer::{Link, Solution, Term};
use crate::model::{PickedStep, Query, Side, TypeToken};
use crate::program::Program;
use crate::slice::derivation::Derivation;
use crate::slice::drawing::Drawing;
use crate::slice::kept::Kept;
use crate::slice::premises::{Claim, Justification, surrounding};
use crate::slice::shares::{MOST_PARTS, Share, Shares};
use crate::slice::{AskedPaths, Evidence};
use crate::syntax::{Kind, NodeId, Sort, Tree};
use crate::types::view::{Opened, View};
use crate::types::{Con, Rule, RuleKind, Shape, Shapes, Ty, Types, describe_type};
use rustc_hash::FxHashMap;

impl Traced {
    /// `whole` is the solution for the whole program.
    pub fn evidence(
        &self,
        program: &Program,
        types: &mut Types,
        whole: &Solution,
        query: &Query,
    ) -> Evidence {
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
        let term_of = |node| if node == steps.root { self.term } else { self.solution.term_of(node) };
        let type_of = |types: &mut Types, node| {
            // A written type has no term, and means what the checker says.
            let Some(term) = term_of(node) else { return program.facts(node).own.plain() };
            let sliced = self.solution.read(types, [term])[0].shape;
            let whole = if node == steps.root { sliced } else { whole.shape_of(types, node) };
            Ty::of(without_omitted(&mut types.shapes, sliced, whole))
        };
        let mut evidence = drawing.evidence(query, &self.terms, |step, _| {
            let ty = type_of(types, step.claim.node);
            (describe_type(program, types, ty, step.claim.node, &[]), Vec::new())
        });
        if let Some((step, id)) = drawing.picked(query) {
            let node = derivation.steps[step].claim.node;
            let ty = type_of(types, node);
            let (tokens, links) = self.narrow_to(program, types, (node, term_of(node)), ty, query);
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
        evidence
    }

    /// The type of a step, and the links that settle the parts of it that `query` asks about.
    fn narrow_to(
        &self,
        program: &Program,
        types: &mut Types,
        (node, term): (NodeId, Option<Term>),
        ty: Ty,
        query: &Query,
    ) -> (Vec<TypeToken>, Vec<Link>) {
        let view = View::new(program, types, ty, node, Opened::default(), None);
        let asked = AskedPaths::of_step(query, types, &view);
        let trails =
            term.map(|term| self.solution.trails(program, types, (node, term), &view, &asked, false));
        (
            view.tokens(program, types, &asked, &[]),
            trails.into_iter().flatten().flat_map(|(trail, _)| trail).collect(),
        )
    }
}

/// A variable that is one only because the slice omits what settles it shows as `?`, as in a checked slice.
fn without_omitted(shapes: &mut Shapes, sliced: Shape, whole: Shape) -> Shape {
    let (con, mut parts, whole_parts) =
        (shapes.con(sliced), shapes.children(sliced).to_vec(), shapes.children(whole).to_vec());
    match (con, shapes.con(whole)) {
        (Con::Variable(_), Con::Variable(_)) => sliced,
        (Con::Variable(_), _) => Shape::UNKNOWN,
        (_, other) if sliced == whole || other != con || parts.len() != whole_parts.len() => sliced,
        _ => {
            parts
                .iter_mut()
                .zip(whole_parts)
                .for_each(|(part, whole)| *part = without_omitted(shapes, *part, whole));
            shapes.make(con, &parts)
        }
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
