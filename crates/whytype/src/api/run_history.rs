//! The steps that made a cast, and who is to blame if it failed.

use super::{Blame, CastStep, Error, History, Party, Run};
use crate::dynamics::{Action, Cast, CastId, Origin, Part};
use crate::slice;
use crate::syntax::{NodeId, Sort};
use crate::types::Ty;
use rustc_hash::FxHashSet;

/// The steps that are shown at each end of a long history.
const STEPS_AT_EACH_END: usize = 20;

impl Run {
    /// Only the steps that made this cast, or made, split or moved one that it came from.
    pub fn history(&self, id: u32) -> Result<History, Error> {
        let cast = self.find(id)?;
        let ancestry = self.ancestry(CastId(id));
        let skipped = STEPS_AT_EACH_END..ancestry.len().saturating_sub(STEPS_AT_EACH_END + 1);
        let mut steps = Vec::new();
        for (position, &id) in ancestry.iter().enumerate().filter(|(position, _)| !skipped.contains(position))
        {
            let earlier = self.machine.casts.get(CastId(id));
            let text = match position == skipped.end && !skipped.is_empty() {
                true => format!("After {} more steps like these, this cast is left.", skipped.len() + 1),
                false => self.narrate(earlier),
            };
            steps.push(CastStep {
                text,
                span: self.document.program.span(earlier.site),
                cast: self.cast(id)?,
            });
        }
        Ok(History { steps, blame: (cast.action == Action::Fail).then(|| self.blame(cast)) })
    }

    /// A cast and all that it came from, each just after those that it came from.
    fn ancestry(&self, id: CastId) -> Vec<u32> {
        let (mut ancestry, mut seen) = (Vec::new(), FxHashSet::default());
        let mut waiting = vec![(id, false)];
        while let Some((id, is_ready)) = waiting.pop() {
            if is_ready {
                ancestry.push(id.0);
            } else if seen.insert(id) {
                waiting.push((id, true));
                match self.machine.casts.get(id).origin {
                    Origin::Inserted => {}
                    Origin::Met(first, second) => waiting.extend([(second, false), (first, false)]),
                    Origin::Split(earlier, _) | Origin::Substituted(earlier, ..) => {
                        waiting.push((earlier, false))
                    }
                }
            }
        }
        ancestry
    }

    fn arrow(&self, cast: &Cast) -> String {
        let [from, to] = self.describe(cast);
        format!("`{from} ⇒ {to}`")
    }

    fn type_argument(&self, ty: Ty, focus: NodeId) -> String {
        self.document.ask(|program, types| slice::describe_type(program, types, ty, focus, &[]))
    }

    fn narrate(&self, cast: &Cast) -> String {
        let program = &self.document.program;
        let (this, earlier) = (self.arrow(cast), |id| self.arrow(self.machine.casts.get(id)));
        let step = match cast.origin {
            Origin::Inserted => {
                let ([from, to], term) = (self.describe(cast), program.quote_or(cast.site, "this term"));
                return match program.tree.sort(cast.site) {
                    Sort::Pattern => {
                        format!(
                            "A value of type `{from}` reaches {term}, which takes `{to}`, so a cast goes here."
                        )
                    }
                    _ => format!(
                        "The type of {term} is `{from}`, but it is used at `{to}`, so a cast goes here."
                    ),
                };
            }
            Origin::Met(first, second) => {
                let (first, second) = (earlier(first), earlier(second));
                format!("A value that carries {first} reaches {second}. Together they are {this}.")
            }
            Origin::Substituted(general, binder, ty) => {
                let (name, ty) = (program.tree.name(binder), self.type_argument(ty, cast.site));
                format!("Here `{name}` is `{ty}`, so {} becomes {this}.", earlier(general))
            }
            Origin::Split(whole, part) => {
                let (event, piece) = match part {
                    Part::Argument => {
                        ("The function is called".into(), "Its argument is cast backwards".into())
                    }
                    Part::Result => ("The function is called".into(), "Its result is cast".into()),
                    Part::Element => ("The list is taken apart".into(), "Each element is cast".into()),
                    Part::Item(at) => ("The tuple is taken apart".into(), format!("Item {} is cast", at + 1)),
                    Part::Payload(name) => {
                        (format!("`{}` is matched", program.tree.spell(name)), "Its payload is cast".into())
                    }
                    Part::Body(ty) => {
                        let ty = self.type_argument(ty, cast.site);
                        (format!("The value is given the type `{ty}`"), "What it gives is cast".into())
                    }
                };
                format!("{event}, so {} is split. {piece}: {this}.", earlier(whole))
            }
        };
        if cast.action == Action::Fail { step + " That fails." } else { step }
    }

    /// The type that was not met belongs to one inserted cast. If it is part of that cast's target, the term
    /// gave less than the target promised. If it is part of its source, it is a parameter that was misused.
    fn blame(&self, failed: &Cast) -> Blame {
        let (program, root) = (&self.document.program, failed.roots[1]);
        let inserted = self.machine.casts.get(root.cast);
        let (cast, [from, to]) = (self.arrow(inserted), self.describe(failed));
        let place = program.quote(inserted.site).map_or(String::new(), |term| format!(" at {term}"));
        let (party, who) = match root.is_target {
            true => (Party::Term, "the value that was cast. It gave"),
            false => (Party::Context, "the code that used the function. It passed"),
        };
        let text = format!("The cast {cast}{place} blames {who} `{from}` where `{to}` was needed.");
        Blame { cast: root.cast.0, span: program.span(inserted.site), party, text }
    }
}
