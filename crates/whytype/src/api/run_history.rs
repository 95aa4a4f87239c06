//! The steps that made and moved a cast, and who is to blame if it failed.

use super::{Blame, CastStep, Error, History, Party, Run};
use crate::eval::{self, Action, Cast, CastId, Change, Event, Move, Origin, Part, Trail};
use crate::syntax::{Kind, NodeId, Sort};
use crate::types::Ty;
use crate::types::describe_type;
use rustc_hash::FxHashSet;

impl Run {
    /// Only the steps that made this cast, or made, split or moved one that it came from. If it occurs
    /// several times, they are those of the first to fail, or else of the first in the result.
    pub fn history(&self, id: u32) -> Result<History, Error> {
        self.history_of(id, None)
    }

    /// The history of one of the [`Outcome::pieces`](super::Outcome::pieces) that show this cast, counting from 0.
    pub fn history_in_result(&self, id: u32, nth: u32) -> Result<History, Error> {
        self.history_of(id, Some(nth))
    }

    fn history_of(&self, id: u32, nth: Option<u32>) -> Result<History, Error> {
        let cast = self.find(id)?;
        let mut trail =
            self.document.ask(|program, types| eval::replay(program, types, &self.machine, CastId(id), nth));
        if trail.is_empty() {
            trail = self.ancestry(CastId(id));
        }
        let mut steps: Vec<CastStep> = Vec::new();
        for event in &trail {
            let text = match event.skipped {
                0 => self.narrate(event),
                1 => format!("(1 step is left out.) {}", self.narrate(event)),
                skipped => format!("({skipped} steps are left out.) {}", self.narrate(event)),
            };
            let cast = match steps.iter().find(|step| step.cast.id == event.cast.0) {
                Some(step) => step.cast.clone(),
                None => self.cast(event.cast.0)?,
            };
            steps.push(CastStep { text, span: self.document.program.span(self.site_of(event)), cast });
        }
        Ok(History { steps, blame: (cast.action == Action::Fail).then(|| self.blame(cast)) })
    }

    /// How a cast and all that it came from first arose, for when a replay does not reach it.
    fn ancestry(&self, id: CastId) -> Trail {
        let (mut ancestry, mut seen) = (Vec::new(), FxHashSet::default());
        let mut waiting = vec![(id, false)];
        while let Some((id, is_ready)) = waiting.pop() {
            if is_ready {
                let Cast { origin, site, .. } = *self.machine.casts.get(id);
                let event = Event { time: 0, change: Change::Made(origin), site, cast: id, skipped: 0 };
                eval::extend(&mut ancestry, event);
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

    /// The code to light for a step. A type variable is replaced where it is used, but because of an `@<T>`.
    fn site_of(&self, event: &Event) -> NodeId {
        let Change::Made(Origin::Substituted(_, _, argument)) = event.change else { return event.site };
        self.document.ask(|program, types| {
            let tree = &program.tree;
            let applications =
                || tree.descendants(tree.root()).filter(|&node| tree.kind(node) == Kind::TypeApply);
            let written = |node| program.facts(tree.child(node, 1)).own;
            // An argument that mentions other variables was made at run time, from the one that is written.
            let is_instance = |&node: &NodeId| types.origin(written(node)) == types.origin(argument);
            let exact = applications().find(|&node| written(node) == argument);
            exact.or_else(|| applications().find(is_instance)).unwrap_or(event.site)
        })
    }

    fn arrow(&self, cast: &Cast) -> String {
        let [from, to] = self.describe(cast);
        format!("`{from} ⇒ {to}`")
    }

    fn type_argument(&self, ty: Ty, focus: NodeId) -> String {
        self.document.ask(|program, types| describe_type(program, types, ty, focus, &[]))
    }

    fn narrate(&self, event: &Event) -> String {
        let cast = self.machine.casts.get(event.cast);
        match event.change {
            Change::Made(origin) => self.narrate_origin(cast, origin),
            Change::Moved(how) => self.narrate_move(cast, how, event.site),
        }
    }

    fn narrate_move(&self, cast: &Cast, how: Move, site: NodeId) -> String {
        let (verb, otherwise) = match how {
            Move::Bound => ("is bound to", "a variable"),
            Move::Read => ("is read from", "this variable"),
            Move::Passed => ("is passed as the argument in", "this call"),
            Move::Returned => ("is returned from", "this call"),
            Move::Stored => ("becomes part of", "this value"),
            Move::Projected => ("is taken out by", "this label"),
            Move::Tail => {
                return format!("The list is taken apart, and {} stays on its tail.", self.arrow(cast));
            }
        };
        format!(
            "The value with {} {verb} {}.",
            self.arrow(cast),
            self.document.program.quote_or(site, otherwise)
        )
    }

    fn narrate_origin(&self, cast: &Cast, origin: Origin) -> String {
        let program = &self.document.program;
        let (this, earlier) = (self.arrow(cast), |id| self.arrow(self.machine.casts.get(id)));
        let step = match origin {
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
