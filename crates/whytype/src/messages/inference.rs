//! What is said about an inferred type.

use crate::infer::{Doubt, Link};
use crate::limits::INFERRED_COMPONENTS;
use crate::program::Program;
use crate::types::{Shape, Ty, Types, describe_type};

/// Why a part of a type stays `?`, unless the student wrote it so.
pub fn note(doubt: Doubt) -> Option<String> {
    match doubt {
        Doubt::Written => None,
        Doubt::Conflict => Some("Its uses conflict, so no one type fits, and it stays `?`.".into()),
        Doubt::TooLarge => Some(format!(
            "Its type is too large to infer, so it stays `?`. The limit is {INFERRED_COMPONENTS} parts, and lower once a program has used many large types."
        )),
    }
}

pub fn step(program: &Program, types: &mut Types, link: &Link, shape: Shape) -> String {
    let ty = describe_type(program, types, Ty::of(shape), link.node, &[]);
    format!("{} has type `{ty}`.", program.quote_or(link.node, "This"))
}
