//! The law of derivations: the type that a step states is the one that the checker gives its code in the
//! sliced program, or a part of it, and the steps' spans together are the slice.

use super::Trial;
use super::judge::{self, Checked};
use crate::syntax;
use crate::{Lit, Query, Role, Side, Slice};
use std::collections::BTreeSet;

/// The half of the law that needs no checker. Besides, the steps form a tree, and each component travels from one
/// of its own sources to the focus.
pub fn is_well_formed(slice: &Slice) -> Result<(), String> {
    let require = |holds: bool, fault: &str| holds.then_some(()).ok_or_else(|| fault.to_owned());
    let mut spans: Vec<Lit> = slice.steps.iter().flat_map(|step| step.spans.clone()).collect();
    spans.sort_by_key(|lit| lit.span);
    require(spans == slice.spans, "the steps' spans are not the slice")?;
    let ids: BTreeSet<&String> = slice.steps.iter().map(|step| &step.id).collect();
    let is_tree = slice.steps.windows(2).all(|pair| (1..=pair[0].depth + 1).contains(&pair[1].depth));
    require(is_tree && ids.len() == slice.steps.len(), "the steps are not a tree")?;

    require(slice.explains.len() == slice.spans.len(), "a token explains nothing")?;
    for part in &slice.parts {
        let (start, end) = (part.flow[0], part.flow[part.flow.len() - 1]);
        let starts_at_source = slice.spans.iter().zip(&slice.explains).any(|(lit, &group)| {
            let is_there = start.0 <= lit.span.0 && lit.span.1 <= start.1;
            is_there && lit.role == Role::Source && slice.groups[group as usize].paths.contains(&part.path)
        });
        require(starts_at_source && end == slice.focus, &format!("no way for {part:?}"))?;
    }
    Ok(())
}

/// Whether `picked` lights a part of what `whole` does, and has the same tree.
pub fn narrows(picked: &Slice, whole: &Slice) -> bool {
    picked.spans.iter().all(|lit| whole.spans.iter().any(|other| other.span == lit.span))
        && picked.steps.iter().map(|it| &it.text).eq(whole.steps.iter().map(|it| &it.text))
}

impl Trial<'_> {
    /// `sliced` is the slice, checked afresh.
    pub(super) fn judge_steps(&self, slice: &Slice, sliced: &mut Checked) -> Result<(), String> {
        is_well_formed(slice).or_else(|fault| self.require(false, &fault, slice))?;
        for step in &slice.steps {
            let Some(ty) = step.ty.as_ref().filter(|ty| !ty.contains('…')) else { continue };
            let side = if step.id.starts_with("has") { Side::Synthesis } else { Side::Analysis };
            let code = judge::address(&self.original.tree, self.document.term_at(step.span));
            let is_so = sliced.answers(&code, side, &syntax::parse_type(ty).unwrap(), true);
            self.require(
                is_so,
                &format!("this is not so in the slice: {} ({}: {ty})", step.text, step.id),
                slice,
            )?;
        }
        Ok(())
    }

    /// A picked step lights a part of the slice, and leaves the tree as it was.
    pub(super) fn judge_picks(&self, whole: &Slice) -> Result<(), String> {
        for step in whole.steps.iter().filter(|step| step.hidden == 0) {
            let picked =
                self.ask(&Query { step: Some(step.id.clone()), rules: Some(true), ..Query::default() });
            let is_picked = picked.picked.as_ref().is_some_and(|it| it.id == step.id);
            let holds = is_picked && narrows(&picked, whole) && picked.terms().is_within(whole.terms());
            self.require(holds, &format!("picking {} goes wrong", step.id), &picked)?;
        }
        Ok(())
    }
}
