//! The steps that made and moved a cast, and who is to blame if it failed.

use super::casts::{Action, Cast, CastId, Casts, Origin};
use super::definitions::shown_site;
use super::elaborate::type_arguments;
use super::trail::{self, Change, Event, Trail};
use crate::model::Party;
use crate::program::Program;
use crate::syntax::NodeId;
use crate::syntax::ast::Expression;
use crate::types::Types;
use rustc_hash::FxHashSet;

/// How a cast and all that it came from first arose, for when a replay does not reach it.
pub(super) fn ancestry(casts: &Casts, id: CastId) -> Trail {
    let (mut ancestry, mut seen) = (Vec::new(), FxHashSet::default());
    let mut waiting = vec![(id, false)];
    while let Some((id, is_ready)) = waiting.pop() {
        let Cast { origin, site, .. } = *casts.get(id);
        if is_ready {
            trail::extend(
                &mut ancestry,
                Event { time: 0, change: Change::Made(origin), site, cast: id, skipped: 0 },
            );
        } else if seen.insert(id) {
            waiting.push((id, true));
            match origin {
                Origin::Inserted => {}
                Origin::Met(first, second) => waiting.extend([(second, false), (first, false)]),
                Origin::Split(earlier, _)
                | Origin::Substituted(earlier, ..)
                | Origin::Refused(earlier, _) => waiting.push((earlier, false)),
            }
        }
    }
    ancestry
}

impl Event {
    /// The code to light for this step.
    pub fn shown_at(&self, program: &Program, types: &Types) -> NodeId {
        let tree = &program.tree;
        let argument = match self.change {
            Change::Made(Origin::Inserted) => return self.site,
            Change::Made(Origin::Substituted(_, _, argument)) => argument,
            _ => return shown_site(program, self.site),
        };
        // A type variable is replaced where it is used, but because of an `@<T>`.
        let is_type_call = |&node: &NodeId| matches!(tree.expression(node), Expression::TypeCall(_));
        let written =
            |call| type_arguments(program, call).into_iter().map(move |it| (call, program.facts(it).own));
        let calls = || tree.descendants(tree.root()).filter(is_type_call).flat_map(written);
        // An argument that mentions other variables was made at run time, from the one that is written.
        let instance = || calls().find(|&(_, written)| types.origin(written) == types.origin(argument));
        calls()
            .find(|&(_, written)| written == argument)
            .or_else(instance)
            .map_or(self.site, |(call, _)| call)
    }
}

/// The inserted cast that a failure is blamed on, and which side of it. `None` for a cast that did not fail.
///
/// The type that was not met belongs to one inserted cast. If it is part of that cast's target, the term gave
/// less than the target promised. If it is part of its source, it is a parameter that was misused.
pub fn blame(cast: &Cast) -> Option<(CastId, Party)> {
    let [_, needed] = cast.roots;
    let party = if needed.is_target { Party::Term } else { Party::Context };
    (cast.action == Action::Fail).then_some((needed.cast, party))
}
