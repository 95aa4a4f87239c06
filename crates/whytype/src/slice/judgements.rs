//! What goes into a step's typing rules: the code, types and assumptions of its terms, as the slice has them.

use super::evidence::ShownStep;
use super::kept::Kept;
use super::premises::Claim;
use crate::model::{Side, Terms};
use crate::program::Program;
use crate::syntax::{Kind, NodeId, Sort};
use crate::types::Rule;

/// Of a form with more terms than this, only the first that the slice keeps are judged.
const MOST_TERMS: usize = 5;
const MOST_NAMES: usize = 4;
/// Kept nodes looked at for the names in one term.
const MOST_NODES: usize = 500;
const LONGEST_CODE: usize = 36;

/// A term in the slice.
pub struct Judged {
    pub node: NodeId,
    /// The term inside any parentheses.
    pub inner: NodeId,
    pub code: String,
    /// The names that it uses from outside, with their types.
    pub uses: Vec<String>,
    /// The same for the variables of a pattern.
    pub binds: Vec<String>,
    pub own: String,
    pub expected: String,
}

/// A form to which a rule is applied.
pub struct RuleSite {
    /// Inference has no side.
    pub side: Option<Side>,
    pub rule: Rule,
    pub form: Judged,
    pub terms: Vec<Judged>,
}

pub struct Judge<'a> {
    pub program: &'a Program,
    pub focus: NodeId,
    pub terms: &'a Terms,
    pub kept: &'a Kept,
    pub type_of: &'a mut dyn FnMut(Claim) -> String,
}

impl Judge<'_> {
    /// The checker's rules for a step. A variable has its own, and then the one that binds it.
    pub fn checked(&mut self, ShownStep { claim, why, premises, .. }: &ShownStep) -> Vec<RuleSite> {
        let is_passed_down = claim.node != why.form && premises.iter().any(|it| it.side == Side::Analysis);
        let variable = why
            .binder
            .map(|binder| (claim.node, if binder == claim.node { Side::Analysis } else { Side::Synthesis }));
        let form = (why.form, if is_passed_down { Side::Analysis } else { Side::Synthesis });
        let sites = variable.into_iter().chain([form]);
        sites.map(|(form, side)| self.site(form, Some(side), why.rule)).collect()
    }

    pub fn site(&mut self, form: NodeId, side: Option<Side>, rule: Rule) -> RuleSite {
        let (form, mut terms) = (self.judge(form), self.terms_of(form));
        if side.is_none() {
            // Inference gives even a hole, or a term that conflicts, the type that its form requires.
            terms.iter_mut().for_each(|term| term.own.clone_from(&term.expected));
        }
        RuleSite { side, rule, form, terms }
    }

    fn terms_of(&mut self, form: NodeId) -> Vec<Judged> {
        let tree = &self.program.tree;
        let inner = |child| match tree.kind(child) {
            Kind::Arm | Kind::Labelled => tree.children(child).to_vec(),
            _ => vec![child],
        };
        let mut terms: Vec<NodeId> = tree.children(form).iter().copied().flat_map(inner).collect();
        if terms.len() > MOST_TERMS || tree.kind(form) == Kind::Case {
            terms.retain(|&term| self.terms.has(term) || term == self.focus || !self.is_repeated(term, form));
        }
        terms.into_iter().take(MOST_TERMS).map(|term| self.judge(term)).collect()
    }

    /// Whether `term` is an item, an element or in an arm, of which `form` has any number.
    fn is_repeated(&self, term: NodeId, form: NodeId) -> bool {
        self.program.tree.kind(form) != Kind::Case || self.program.tree.parent(term) != Some(form)
    }

    fn judge(&mut self, node: NodeId) -> Judged {
        let (program, tree) = (self.program, &self.program.tree);
        let first = self.kept.nodes.partition_point(|kept| kept.0 < tree.subtree(node).start);
        let inside =
            self.kept.nodes[first..].iter().copied().take_while(|&kept| kept <= node).take(MOST_NODES);
        let is_variable = |&name: &NodeId| tree.kind(name) == Kind::Name && tree.sort(name) == Sort::Pattern;
        let uses = inside.clone().filter_map(|name| program.facts(name).binder);
        let uses = uses.filter(|&binder| !tree.contains(node, binder) && self.terms.has(binder)).collect();
        let binds = inside.filter(is_variable).filter(|_| tree.sort(node) == Sort::Pattern).collect();
        Judged {
            node,
            inner: tree.without_parens(node),
            code: self.code(node),
            uses: self.assumptions(uses),
            binds: self.assumptions(binds),
            own: if self.terms.has(node) {
                (self.type_of)(Claim { node, side: Side::Synthesis })
            } else {
                "?".into()
            },
            expected: (self.type_of)(Claim { node, side: Side::Analysis }),
        }
    }

    fn assumptions(&mut self, mut binders: Vec<NodeId>) -> Vec<String> {
        binders.sort();
        binders.dedup();
        let tree = &self.program.tree;
        let assumption = |&binder: &NodeId| {
            let (name, ty) =
                (tree.name(binder), (self.type_of)(Claim { node: binder, side: Side::Synthesis }));
            match tree.sort(binder) {
                Sort::TypeBinder if ty == name => ty,
                Sort::TypeBinder => format!("{name} = {ty}"),
                _ => format!("{name} : {ty}"),
            }
        };
        let rest = (binders.len() > MOST_NAMES).then(|| "…".into());
        binders.iter().take(MOST_NAMES).map(assumption).chain(rest).collect()
    }

    /// The start of the text of `node` in the slice, on one line.
    fn code(&self, node: NodeId) -> String {
        let tree = &self.program.tree;
        let (mut code, mut tokens, mut written_to) =
            (String::new(), tree.token_range(node), tree.bytes(node).start);
        while let Some(position) = tokens.next() {
            let token = tree.tokens[position];
            let omitted = tree
                .ancestors(tree.owner(position))
                .take_while(|&up| up <= node && !self.terms.shows(tree, up));
            let (text, end) = match omitted.last() {
                Some(gap) => {
                    tokens.start = tree.token_range(gap).end;
                    (if gap == self.focus { "○" } else { tree.hole_for(gap) }, tree.bytes(gap).end)
                }
                None => (tree.source.slice(token.bytes), token.bytes.end),
            };
            code.extend((token.bytes.start > written_to).then_some(' '));
            if code.len() + text.len() > LONGEST_CODE {
                code.push('…');
                break;
            }
            code += text;
            written_to = end;
        }
        if tree.kind(node) == Kind::Tuple && self.terms.has(node) { format!("({code})") } else { code }
    }
}
