//! Repairs for arms that other languages allow.

use super::{Repair, RepairKind, Site, TextEdit};
use crate::syntax::ast::{Arm, Expression, Pattern};
use crate::syntax::{Bytes, Kind, NodeId, Presence, Tok};

impl Site<'_> {
    /// The arms of the `case` around the error, from the one that holds `node` on.
    fn arms_from(&self, node: NodeId) -> Vec<Arm> {
        let tree = self.tree;
        let arm = tree.ancestors(node).find(|&node| tree.kind(node) == Kind::Arm);
        match arm.and_then(|arm| tree.parent(arm)).map(|case| tree.expression(case)) {
            Some(Expression::Case(case)) => case.arms().skip_while(|other| Some(other.node) != arm).collect(),
            _ => Vec::new(),
        }
    }

    fn code(&self, node: NodeId) -> &str {
        self.tree.text(node).trim()
    }

    /// Gives each pattern of `| 0 | 1 => e` its own `=> e`.
    pub(super) fn separate_arms(&self) -> Option<Repair> {
        let tree = self.tree;
        let arms = self.arms_from(tree.owner(self.position - 1));
        let is_bare =
            |arm: &&Arm| tree.tokens[tree.token_range(arm.pattern).end].presence == Presence::Missing;
        let bare: Vec<&Arm> = arms.iter().take_while(is_bare).collect();
        let result = format!(" => {}", self.code(arms.get(bare.len())?.body));
        let results = bare.iter().map(|arm| TextEdit::insert(tree.bytes(arm.pattern).end, &result));
        let bars = arms[1..=bare.len()].iter().map(|arm| tree.tokens[tree.token_range(arm.node).start]);
        let bars = bars
            .filter(|bar| bar.presence == Presence::Misspelt)
            .map(|bar| TextEdit::replace(bar.bytes, "|"));
        Some(Repair::new(RepairKind::SeparateArms, results.chain(bars)))
    }

    /// The pattern of an arm, and the condition after its `when`.
    fn guarded(&self, arm: Arm) -> (NodeId, Option<&str>) {
        match self.tree.pattern(arm.pattern) {
            Pattern::Adjacent(pair) if self.tree.kind(pair.right) == Kind::Invalid => {
                let word = self.tree.tokens[self.tree.token_range(pair.right).start];
                let whole = self.tree.bytes(arm.pattern);
                let start = if matches!(word.kind, Tok::Op(_)) { whole.start } else { word.bytes.end };
                (pair.left, Some(self.text(Bytes { start, ..whole }).trim()))
            }
            _ => (arm.pattern, None),
        }
    }

    /// Turns `| p when c => a | _ => b` into `| p => if c then a else b`.
    pub(super) fn guard_as_if(&self) -> Option<Repair> {
        let tree = self.tree;
        let arms = self.arms_from(tree.owner(self.position));
        let (pattern, _) = self.guarded(*arms.first()?);
        let (mut text, mut end, mut otherwise) = (String::from(" =>"), 0, None);
        for &arm in &arms {
            let (other, guard) = self.guarded(arm);
            let (is_same, is_wildcard) =
                (self.code(other) == self.code(pattern), tree.kind(other) == Kind::Underscore);
            if !is_same && !is_wildcard {
                break;
            }
            // A later `_` is still needed for what this pattern does not match.
            if is_same || matches!(tree.kind(pattern), Kind::Name) {
                end = tree.bytes(arm.body).end;
            }
            match guard {
                Some(condition) => text += &format!(" if {condition} then {} else", self.code(arm.body)),
                None => {
                    otherwise = Some(self.code(arm.body));
                    break;
                }
            }
        }
        let head = |rest: &str| {
            TextEdit::replace(Bytes { start: tree.bytes(pattern).end, end }, format!("{text} {rest}"))
        };
        let last = tree.bytes(arms.last()?.body).end;
        Some(match otherwise {
            Some(result) => Repair::new(RepairKind::GuardAsIf, [head(result)]),
            // A variable matches everything, so the later arms move inside its `else`.
            None if tree.kind(pattern) == Kind::Name && last > end => {
                let inner = head(&format!("case {}", self.code(pattern)));
                Repair::new(RepairKind::GuardAsIf, [inner, TextEdit::insert(last, " end")])
            }
            None => Repair::new(RepairKind::LeavesHole, [head("?")]),
        })
    }

    /// `function | …` is `fun x -> case x | … end`.
    pub(super) fn function_of_arms(&self) -> Repair {
        let name = self.unused_name("x");
        let is_later = |&at: &usize| at > self.position && self.tree.tokens[at].kind != Tok::Hole;
        let rest = self.write_tokens(self.error.mended.iter().map(|&at| at as usize).filter(is_later));
        let head = TextEdit::replace(self.error.bytes, format!("fun {name} -> case {name}"));
        Repair::plain(std::iter::once(head).chain(rest.edits))
    }
}
