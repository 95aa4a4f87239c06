//! The steps of a cast's history, and its blame.

use super::run::Narrator;
use crate::eval::{Action, CastId, Change, Event, Move, Origin, Part, library_entry};
use crate::model::Party;
use crate::syntax::{NodeId, Sort};

impl Narrator<'_> {
    pub fn step(&mut self, event: &Event) -> String {
        let step = match event.change {
            Change::Made(origin) => self.made(event.cast, origin, event.site),
            Change::Moved(how) => self.moved(event.cast, how, event.site),
        };
        match event.skipped {
            0 => step,
            1 => format!("(1 step is left out.) {step}"),
            skipped => format!("({skipped} steps are left out.) {step}"),
        }
    }

    pub fn blame(&mut self, failed: CastId, inserted: CastId, party: Party) -> String {
        let (cast, [from, to]) = (self.arrow(inserted), self.ends(failed));
        let site = self.machine.casts.get(inserted).site;
        let place = self.program.quote(site).map_or(String::new(), |term| format!(" at {term}"));
        let who = match party {
            Party::Term => "the value that was cast. It gave",
            Party::Context => "the code that used the function. It passed",
        };
        format!("The cast {cast}{place} blames {who} `{from}` where `{to}` was needed.")
    }

    fn arrow(&mut self, cast: CastId) -> String {
        let [from, to] = self.ends(cast);
        format!("`{from} ⇒ {to}`")
    }

    /// Names the library's function, if that is where a step was taken.
    fn inside(&self, site: NodeId) -> String {
        library_entry(self.program, site).map_or(String::new(), |entry| format!(" inside `{}`", entry.name))
    }

    fn moved(&mut self, cast: CastId, how: Move, site: NodeId) -> String {
        let cast = self.arrow(cast);
        let (verb, otherwise) = match how {
            Move::Bound => ("is bound to", "a variable"),
            Move::Read => ("is read from", "this variable"),
            Move::Passed => ("is passed as the argument in", "this call"),
            Move::Returned => ("is returned from", "this call"),
            Move::Stored => ("becomes part of", "this value"),
            Move::Projected => ("is taken out by", "this label"),
            Move::Tail => {
                return format!(
                    "The list is taken apart{}, and {cast} stays on its tail.",
                    self.inside(site)
                );
            }
        };
        format!("The value with {cast} {verb} {}.", self.program.quote_or(site, otherwise))
    }

    fn made(&mut self, id: CastId, origin: Origin, site: NodeId) -> String {
        let (cast, this) = (self.machine.casts.get(id), self.arrow(id));
        let step = match origin {
            Origin::Inserted => return self.inserted(id),
            Origin::Met(first, second) => {
                let (first, second) = (self.arrow(first), self.arrow(second));
                format!("A value that carries {first} reaches {second}. Together they are {this}.")
            }
            Origin::Substituted(general, binder, ty) => {
                let (name, ty) = (self.program.tree.name(binder), self.describe(ty, cast.site));
                format!("Here `{name}` is `{ty}`, so {} becomes {this}.", self.arrow(general))
            }
            Origin::Split(whole, part) => {
                let (event, piece) = self.split(part, cast.site);
                format!("{event}{}, so {} is split. {piece}: {this}.", self.inside(site), self.arrow(whole))
            }
            Origin::Refused(_, variant) => {
                format!("{this} looks at the value's constructor. {}", self.refusal(id, variant))
            }
        };
        if cast.action == Action::Fail { step + " That fails." } else { step }
    }

    fn inserted(&mut self, id: CastId) -> String {
        let site = self.machine.casts.get(id).site;
        let ([from, to], term) = (self.ends(id), self.program.quote_or(site, "this term"));
        if self.program.tree.sort(site) == Sort::Pattern {
            format!("A value of type `{from}` reaches {term}, which takes `{to}`, so a cast goes here.")
        } else {
            format!("The type of {term} is `{from}`, but it is used at `{to}`, so a cast goes here.")
        }
    }

    /// What splits a cast, and what becomes of this part.
    fn split(&mut self, part: Part, site: NodeId) -> (String, String) {
        match part {
            Part::Argument => ("The function is called".into(), "Its argument is cast backwards".into()),
            Part::Result => ("The function is called".into(), "Its result is cast".into()),
            Part::Element => ("The list is taken apart".into(), "Each element is cast".into()),
            Part::Item(at) => ("The tuple is taken apart".into(), format!("Item {} is cast", at + 1)),
            Part::Payload(name) => {
                (format!("`{}` is matched", self.program.tree.spell(name)), "Its payload is cast".into())
            }
            Part::Body(ty) => {
                let ty = self.describe(ty, site);
                (format!("The value is given the type `{ty}`"), "What it gives is cast".into())
            }
        }
    }
}
