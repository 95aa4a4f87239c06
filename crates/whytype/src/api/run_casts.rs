//! The two slices of a cast, and what it does in words.

use super::{Cast, CastEnd, CastSide, Error, Query, Run, Side, Slice};
use crate::eval::{self, Action, CastId, Origin, Part, Value};
use crate::ide;
use crate::program::Program;
use crate::slice::{AskedPaths, FocusedType, Place};
use crate::types::{Con, Ty, Types, describe_type};
use std::fmt;

/// How many of the types that a cast's type was split from bound its slice, counting from the widest.
const MOST_WHOLES: usize = 16;

/// As in a result: `⟨Int ⇒ ?⟩`, or `⟨Int ⇏ String⟩` if it failed.
impl fmt::Display for Cast {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "⟨{} {} {}⟩", self.from.ty, if self.failed { '⇏' } else { '⇒' }, self.to.ty)
    }
}

fn type_on(cast: &eval::Cast, side: CastSide) -> Ty {
    if side == CastSide::From { cast.from } else { cast.to }
}

/// Asks about the constructor that clashes. A sum goes by its name, and any other alias is opened.
fn outermost(program: &Program, types: &mut Types, subject: FocusedType) -> AskedPaths {
    let (mut request, mut place) = (AskedPaths::default(), Place::root(subject));
    let head = types.shapes.expose(subject.ty.shape);
    if types.shapes.con(head) != Con::Sum || !place.is_named(program, types) {
        place = place.unfold(program, types, &mut request);
    }
    AskedPaths { parts: Some(vec![place.path.clone()]), clashing: vec![place.path], ..request }
}

impl Run {
    /// Describes the cast with this [`Cast::id`].
    pub fn cast(&self, id: u32) -> Result<Cast, Error> {
        let cast = self.find(id)?;
        let end = |side| {
            let Slice { ty, spans, .. } = self.cast_slice(id, side, &Query::default())?;
            Ok(CastEnd { ty, spans })
        };
        Ok(Cast {
            id,
            failed: cast.action == Action::Fail,
            tag: cast.action == Action::Tag,
            span: self.document.program.span(cast.to_node),
            from: end(CastSide::From)?,
            to: end(CastSide::To)?,
            message: self.message(CastId(id)),
        })
    }

    /// Explains one of the two types of a cast. If the cast fails, a query with neither text nor parts asks
    /// about the outermost constructor, which is all that was compared.
    pub fn cast_slice(&self, id: u32, side: CastSide, query: &Query) -> Result<Slice, Error> {
        let cast = self.find(id)?;
        let (subject, wholes) = (self.subject(cast, side), self.wholes(cast, side));
        self.document.ask(|program, types| {
            let fails = cast.action == Action::Fail;
            let unasked = if fails { outermost(program, types, subject) } else { AskedPaths::default() };
            ide::slice_inside(program, types, &wholes, subject, query, &unasked)
        })
    }

    pub(super) fn find(&self, id: u32) -> Result<&eval::Cast, Error> {
        let casts = &self.machine.casts;
        let cast = ((id as usize) < casts.count()).then(|| casts.get(CastId(id)));
        cast.ok_or_else(|| Error::new(format!("This run has no cast {id}.")))
    }

    fn subject(&self, cast: &eval::Cast, side: CastSide) -> FocusedType {
        let root = cast.roots[usize::from(side == CastSide::To)];
        FocusedType {
            focus: self.machine.casts.get(root.cast).site,
            side: if root.is_target { Side::Analysis } else { Side::Synthesis },
            ty: type_on(cast, side),
            as_checked: true,
        }
    }

    /// The types that this one was split from, widest first.
    fn wholes<'a>(&'a self, mut cast: &'a eval::Cast, mut side: CastSide) -> Vec<Ty> {
        let mut wholes = Vec::new();
        loop {
            let earlier = match (cast.origin, side) {
                (Origin::Inserted, _) => break,
                (Origin::Met(earlier, _), CastSide::From) | (Origin::Met(_, earlier), CastSide::To) => {
                    earlier
                }
                (Origin::Split(earlier, _) | Origin::Substituted(earlier, ..), _) => earlier,
            };
            if let Origin::Split(_, Part::Argument) = cast.origin {
                side = if side == CastSide::From { CastSide::To } else { CastSide::From };
            }
            let is_part = !matches!(cast.origin, Origin::Met(..));
            cast = self.machine.casts.get(earlier);
            wholes.extend(is_part.then(|| type_on(cast, side)));
        }
        wholes.into_iter().rev().take(MOST_WHOLES).collect()
    }

    /// Both types, short enough for a sentence.
    pub(super) fn describe(&self, cast: &eval::Cast) -> [String; 2] {
        [(cast.from, cast.from_node), (cast.to, cast.to_node)].map(|(ty, focus)| {
            self.document.ask(|program, types| describe_type(program, types, ty, focus, &[]))
        })
    }

    /// Says that `value` failed a cast.
    pub(super) fn arrival(&self, id: CastId, value: &Value) -> String {
        let ([from, to], value) = (self.describe(self.machine.casts.get(id)), self.quote(value));
        format!("The value {value} arrived, of type `{from}`, but `{to}` was needed.")
    }

    fn message(&self, id: CastId) -> String {
        let cast = self.machine.casts.get(id);
        if cast.action == Action::Fail
            && let Some(failure) = self.machine.failures.iter().find(|failure| failure.cast == id)
        {
            return self.arrival(id, &failure.value);
        }
        let [from, to] = self.describe(cast);
        match cast.action {
            Action::Vanish => format!("The value has type `{to}` already, so there is nothing to check."),
            Action::Tag => {
                format!("A value of type `{from}` is used at `?`, so its type is kept for later checks.")
            }
            Action::Check => format!("The type of this value is not known, so it is checked to be `{to}`."),
            Action::Wait => {
                format!("A value of type `{from}` is used at `{to}`. Each part is checked when it is used.")
            }
            Action::Fail => {
                format!("A value of type `{from}` is never `{to}`, so this fails if it is reached.")
            }
        }
    }
}
