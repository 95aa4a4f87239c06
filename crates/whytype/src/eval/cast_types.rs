//! What to ask the slicer about either type of a cast.

use super::casts::{Action, Cast, Casts, Origin, Part};
use crate::model::{CastSide, Side};
use crate::program::Program;
use crate::slice::{AskedPaths, FocusedType, Place};
use crate::types::{Con, Ty, Types};

/// How many of the types that a cast's type was split from bound its slice, counting from the widest.
const MOST_WHOLES: usize = 16;

/// One type of a cast, as the slicer takes it.
pub struct CastType {
    pub focused: FocusedType,
    /// The types that it was split from, widest first.
    pub wholes: Vec<Ty>,
    /// What an empty query asks about.
    pub by_default: AskedPaths,
}

impl CastType {
    pub fn of(program: &Program, types: &mut Types, casts: &Casts, cast: &Cast, side: CastSide) -> CastType {
        let root = cast.roots[usize::from(side == CastSide::To)];
        let focused = FocusedType {
            focus: casts.get(root.cast).site,
            side: if root.is_target { Side::Analysis } else { Side::Synthesis },
            ty: type_on(cast, side),
            as_checked: true,
        };
        let fails = cast.action == Action::Fail;
        let by_default = if fails { outermost(program, types, focused) } else { AskedPaths::default() };
        CastType { focused, wholes: wholes(casts, cast, side), by_default }
    }
}

fn type_on(cast: &Cast, side: CastSide) -> Ty {
    if side == CastSide::From { cast.from } else { cast.to }
}

/// Asks about the constructor that clashes. A sum goes by its name, and any other alias is opened.
fn outermost(program: &Program, types: &mut Types, focused: FocusedType) -> AskedPaths {
    let (mut asked, mut place) = (AskedPaths::default(), Place::root(focused));
    let head = types.shapes.expose(focused.ty.shape);
    if types.shapes.con(head) != Con::Sum || !place.is_named(program, types) {
        place = place.unfold(program, types, &mut asked);
    }
    AskedPaths { parts: Some(vec![place.path.clone()]), clashing: vec![place.path], ..asked }
}

fn wholes<'a>(casts: &'a Casts, mut cast: &'a Cast, mut side: CastSide) -> Vec<Ty> {
    let mut wholes = Vec::new();
    loop {
        let (earlier, is_part) = match cast.origin {
            Origin::Inserted => break,
            Origin::Met(first, second) => (if side == CastSide::From { first } else { second }, false),
            Origin::Refused(earlier, _) => (earlier, false),
            Origin::Split(earlier, _) | Origin::Substituted(earlier, ..) => (earlier, true),
        };
        if let Origin::Split(_, Part::Argument) = cast.origin {
            side = if side == CastSide::From { CastSide::To } else { CastSide::From };
        }
        cast = casts.get(earlier);
        wholes.extend(is_part.then(|| type_on(cast, side)));
    }
    wholes.into_iter().rev().take(MOST_WHOLES).collect()
}
