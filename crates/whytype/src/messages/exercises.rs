//! What is said to a student in an exercise, and to a teacher who sets one.

use crate::model::{About, Error, Verdict};
use crate::program::Program;
use crate::syntax::{Kind, NodeId, SyntaxError, Tree};
use crate::types::Shape;

fn term(program: &Program, focus: NodeId) -> String {
    match program.tree.kind(focus) {
        Kind::Hole => "the outlined hole".into(),
        _ => program.quote(focus).map_or("the outlined code".into(), |text| format!("the outlined {text}")),
    }
}

/// On one line, and safe between backticks.
fn code(text: &str) -> String {
    format!("`{}`", text.split_whitespace().collect::<Vec<_>>().join(" ").replace('`', "'"))
}

// Setting an exercise.

pub fn too_long(most: usize) -> Error {
    Error::new(format!("This program is too long to pick from: it has more than {most} terms."))
}

pub fn type_too_large() -> Error {
    Error::new("This type is too large to be written out, so it cannot be asked about.")
}

pub fn nothing_to_explain() -> Error {
    Error::new("Nothing is known of this type, so there is no code to pick for it.")
}

pub fn no_tests() -> Error {
    Error::new(
        "A program to mend needs at least one `test … end`, or deleting it all would count as mending.",
    )
}

pub fn broken_test() -> Error {
    Error::new("A test has a syntax error, and the student may not change the tests.")
}

pub fn nothing_to_mend() -> Error {
    Error::new("This program has no problem and its tests pass, so there is nothing to mend.")
}

pub fn nudge(about: About) -> &'static str {
    match about {
        About::Has => "Start at the outlined code. Follow each name back to where it is defined.",
        About::Inferred => "Look at each place where it is used. What does the code around that place need?",
        About::Expected => {
            "Ignore the outlined code, and look around it. What is it given to, and what does that need?"
        }
    }
}

pub const A_SOURCE: &str = "Some of the type starts at the lit code.";

// Why?

pub fn why(program: &Program, focus: NodeId, about: About, is_whole: bool) -> String {
    let (term, ty) =
        (term(program, focus), if is_whole { "this type" } else { "the marked part of this type" });
    match about {
        About::Has => format!("Why does {term} have {ty}?"),
        About::Inferred => format!("Which uses give {term} {ty}?"),
        About::Expected => format!("Why is {ty} expected of {term}?"),
    }
}

pub fn explained(has_alternative: bool) -> &'static str {
    if has_alternative {
        "That explains it, with nothing to spare. It is not the only explanation that does."
    } else {
        "That explains it, with nothing to spare."
    }
}

pub fn lacks_source(is_empty: bool) -> &'static str {
    if is_empty {
        "Nothing is picked yet. Pick the code where the type starts, and each use of a name that passes it on."
    } else {
        "A source is missing: pick the code that brings this type in."
    }
}

/// `given` is the type that the picks give, unless it is `?`.
pub fn too_little(given: Option<&str>, lacking: &str, has_sources: bool) -> String {
    let lacking = code(lacking);
    let verdict = match given {
        Some(given) => format!("That explains {}, but not {lacking}.", code(given)),
        None => format!("With only that, nothing makes it {lacking}."),
    };
    let advice = " You have where it starts. Now pick each use of a name that passes it on.";
    verdict + if has_sources { advice } else { "" }
}

pub fn wrong_track(lacking: &str, stray: &str) -> String {
    format!("That does not explain {}: the ringed {} plays no part in it.", code(lacking), code(stray))
}

pub fn rebinds(program: &Program, name: NodeId) -> String {
    format!(
        "With only that, `{}` would mean something else. Pick what tells which one is meant.",
        program.tree.name(name)
    )
}

pub fn too_much(pick: &str, is_second_reason: bool) -> String {
    let pick = format!("the ringed {}", code(pick));
    if is_second_reason {
        format!("That is more than it takes. One reason is enough, so {pick} can go.")
    } else {
        format!("That is more than it takes: the type is explained without {pick}.")
    }
}

pub const AN_EXPLANATION: &str = "The lit code is an explanation. Pick it, to see it accepted.";

// What type?

pub fn what_type(program: &Program, focus: NodeId, about: About) -> String {
    let term = term(program, focus);
    match about {
        About::Has => format!("What type does {term} have?"),
        About::Inferred => format!("From its uses, what type would {term} have?"),
        About::Expected => format!("What type is expected of {term}?"),
    }
}

pub const NO_TYPE_YET: &str =
    "Write a type first, such as `Int`, `[String]`, `(Int, Bool)` or `Int -> Bool`.";
pub const TYPED: &str = "That is its type, and the lit code is why.";
pub const NO_SOURCE: &str = "Nothing is the source of this type. The lit code is where one could have been.";

pub fn not_a_type(written: &Tree, error: &SyntaxError) -> String {
    format!("That cannot be read as a type. {}", super::syntax::message(written, error))
}

pub fn no_such_type(name: &str) -> String {
    match Shape::BASES.iter().find(|(base, _)| base.eq_ignore_ascii_case(name)) {
        Some((base, _)) => {
            format!("There is no type called `{name}`. Capitals matter: it is written `{base}`.")
        }
        None => format!("There is no type called `{name}` here."),
    }
}

pub const TOO_VAGUE: &str = "More is known than `?` at the ringed place. The lit code decides it.";

pub const ANY_TYPE: &str = "The uses leave the ringed part open, so it is a type variable such as `a`. \
    Use one letter for the parts that have to be the same, and another for those that do not.";

pub fn too_sure(written: &str) -> String {
    format!("Nothing tells the checker that this is {}. Where it is not told, it says `?`.", code(written))
}

pub fn wrong_part(written: &str, is_whole: bool, others: usize) -> String {
    let written = code(written);
    match (is_whole, others) {
        (true, _) => format!("It is not {written}. Follow the lit code to see what it is."),
        (false, 0) => format!("All but the ringed {written} is right. The lit code decides that part."),
        (false, _) => {
            format!("The ringed {written} is the first part that is wrong. The lit code decides it.")
        }
    }
}

pub fn the_type(ty: &str) -> String {
    format!("It is {}, because of the lit code.", code(ty))
}

// Mend it.

pub const MEND: &str = "Edit the program until it has no problem and its tests pass.";
pub const MEND_NUDGE: &str =
    "Read the tests first: they say what is meant. Then follow each value to where it is used.";
pub const TWO_SOURCES: &str =
    "The lit code is where the types that disagree start. The mistake is on the way from one of them.";
pub const NOTHING_LEFT: &str = "The program has no problem now, and its tests pass.";
pub const NEW_UNKNOWN: &str = "A new `?` only hides a problem from the checker, so it does not count.";
pub const UNFILLED: &str = "The ringed code has no value. Fill it in.";
pub const NO_END: &str = "The program does not finish. Does a function call itself for ever?";

pub fn test_gone(test: &str) -> String {
    format!("The tests have to stay as they were. Put back {}.", code(test))
}

pub fn type_given_up(name: &str) -> String {
    format!("`{name}` has lost its type. That only hides a problem from the checker, so it does not count.")
}

pub fn a_fix(problem: &str, title: &str) -> String {
    format!("{problem} This makes the types agree: {title}.")
}

pub fn cast_fails(message: &str) -> String {
    format!("A cast fails when it runs. {message}")
}

/// A test that never ran has no `verdict`.
pub fn test_fails(test: &str, verdict: Option<Verdict>) -> String {
    let outcome = match verdict {
        None => "never runs",
        Some(Verdict::Indeterminate) => "gets stuck before it has an answer",
        Some(_) => "fails",
    };
    format!("The types agree, but {} {outcome}.", code(test))
}

pub fn mended(tests: usize) -> String {
    match tests {
        1 => "No problem is left, and the test passes.".into(),
        2 => "No problem is left, and both tests pass.".into(),
        _ => format!("No problem is left, and all {tests} tests pass."),
    }
}
