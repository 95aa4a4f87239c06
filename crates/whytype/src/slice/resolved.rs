//! A query, read against a type into the reasons that have to hold.

use super::available::Available;
use super::circuit::Circuit;
use super::{AskedPaths, FocusedType, QueryError};
use crate::model::Query;
use crate::program::Program;
use crate::types::view::{Opened, Shown, View};
use crate::types::{Holds, Reason, Ty, Types};

pub struct ResolvedQuery {
    pub focused: FocusedType,
    /// The type as it is first shown.
    pub folded: View,
    /// The type with what the query unfolds or reaches into, if that is more.
    opened: Option<View>,
    /// Widest first. Each is answered inside the one before, and the last is the query itself.
    pub goals: Vec<Goal>,
}

/// The reasons that one query needs to hold.
pub struct Goal {
    /// Each with its component.
    pub roots: Vec<(usize, Reason)>,
    pub alternative: u32,
    /// For each component of [`ResolvedQuery::view`], whether it is asked about. `None` for a whole, folded type.
    asked: Option<Vec<bool>>,
}

/// The reasons that have to hold for the components that are `asked`, left to right.
pub fn roots(types: &mut Types, view: &View, asked: &[bool]) -> Vec<(usize, Reason)> {
    let (mut roots, mut waiting) = (Vec::new(), vec![0]);
    while let Some(at) = waiting.pop() {
        let component = &view.components[at];
        if !asked[at] {
            continue;
        }
        if component.shown == Shown::Plain || view.asks_name(at, asked) {
            roots.push((at, types.reason(component.ty)));
        }
        if view.asks_closedness(types, at, asked) {
            roots.push((at, types.closedness(component.ty)));
        }
        waiting.extend(component.children.clone().rev());
    }
    roots
}

impl Goal {
    pub fn reasons(&self) -> impl Iterator<Item = Reason> {
        self.roots.iter().map(|&(_, reason)| reason)
    }

    fn whole(types: &mut Types, view: &View) -> Goal {
        Goal { roots: roots(types, view, &view.everything()), alternative: 0, asked: None }
    }
}

impl ResolvedQuery {
    /// See [`super::answer`] for the parameters.
    pub fn read(
        program: &Program,
        types: &mut Types,
        wholes: &[Ty],
        focused: FocusedType,
        query: &Query,
        default: &AskedPaths,
    ) -> Result<ResolvedQuery, QueryError> {
        let mut queries = Vec::new();
        for query in query.within.iter().flatten().chain([query]) {
            let paths = AskedPaths::read(program, types, focused, query)?;
            queries.push((query, paths.unwrap_or_else(|| default.clone())));
        }
        let unfolded = queries.iter().flat_map(|(_, paths)| &paths.unfolded);
        let unfolded: Vec<&String> = unfolded.chain(query.unfolded.iter().flatten()).collect();
        let parts: Vec<&String> = queries.iter().flat_map(|(_, it)| it.parts.iter().flatten()).collect();

        let available = Available::to(program, focused);
        let mut holds =
            available.is_partial(program).then(|| Holds::new(|rule, node| available.has(rule, node)));
        let mut view_of = |types: &mut Types, ty, opened| {
            View::new(program, types, ty, focused.focus, opened, holds.as_mut())
        };
        let folded = view_of(types, focused.ty, Opened::default());
        let opened = (!unfolded.is_empty() || parts.iter().any(|path| folded.find(path).is_none()))
            .then(|| view_of(types, focused.ty, Opened { unfolded: &unfolded, asked: &parts }));

        let mut goals = Vec::new();
        for &ty in wholes {
            let whole = view_of(types, ty, Opened::default());
            goals.push(Goal::whole(types, &whole));
        }
        goals.push(Goal::whole(types, &folded));
        let view = opened.as_ref().unwrap_or(&folded);
        for (query, paths) in &queries {
            let asked = paths.in_view(types, view);
            let asked = asked.ok_or_else(|| QueryError::NotAPart {
                text: query.text.clone(),
                ty: folded.print(program, types),
            })?;
            let (roots, alternative) = (roots(types, view, &asked), query.alternative.unwrap_or(0));
            goals.push(Goal { roots, alternative, asked: Some(asked) });
        }
        match types.shapes.exceeded {
            Some(limit) => Err(QueryError::Limit(limit)),
            None => Ok(ResolvedQuery { focused, folded, opened, goals }),
        }
    }

    pub fn last(&self) -> &Goal {
        &self.goals[self.goals.len() - 1]
    }

    /// The components that `goal` chooses among, and whether it asks about each.
    pub fn view(&self, goal: &Goal) -> (&View, Vec<bool>) {
        match &goal.asked {
            Some(asked) => (self.opened.as_ref().unwrap_or(&self.folded), asked.clone()),
            None => (&self.folded, self.folded.everything()),
        }
    }

    pub fn circuit(&self, program: &Program, types: &Types) -> Circuit {
        let roots = self.goals.iter().flat_map(Goal::reasons);
        Circuit::new(program, &types.reasons, Available::to(program, self.focused), roots)
    }
}
