//! The law of derivations, for both sides of a cast.

use super::judge::Checked;
use super::running::{self, Style};
use super::{Trial, programs, runner, unannotated};
use crate::{CastSide, Query, Run, Side};
use proptest::prelude::*;
use std::cell::Cell;

/// Judges the casts in the source, and those that the run makes from them. Gives the number of the latter.
fn casts_obey_the_law(text: &str) -> Result<usize, String> {
    let (mut run, original) = (Run::new(text).unwrap(), Checked::new(text));
    // As with an error, no slice can keep what rests on the first look at a recursive definition.
    if run.document().program.statics.assumes {
        return Ok(0);
    }
    let inserted = run.inserted().len();
    run.step(2_000);
    let (document, casts) = (run.document(), (0..200).filter_map(|id| run.cast(id).ok()).collect::<Vec<_>>());
    for (cast, side) in casts.iter().flat_map(|cast| [(cast, CastSide::From), (cast, CastSide::To)]) {
        let slice = run.cast_slice(cast.id, side, &Query { rules: Some(true), ..Query::default() }).unwrap();
        let focus = document.term_at(slice.focus);
        let mut sliced = Checked::new(&document.sliced_program(slice.terms()).program);
        let trial = Trial { document, original: &original, focus, side: Side::Synthesis };
        trial.judge_steps(&slice, &mut sliced).map_err(|fault| format!("{side:?} of {cast}: {fault}"))?;
    }
    Ok(casts.len().saturating_sub(inserted))
}

#[test]
fn the_steps_of_a_cast_are_so_in_its_slice() {
    let made = Cell::new(0);
    let check = |text: String| {
        made.set(made.get() + casts_obey_the_law(&text).map_err(TestCaseError::fail)?);
        Ok(())
    };
    let faulty = any::<u64>().prop_map(|seed| running::program(seed, Style { blur: 25, mistakes: 8 }));
    let texts = prop_oneof![faulty, programs(), unannotated::programs()];
    runner(300).run(&texts, check).unwrap_or_else(|error| panic!("{error}"));
    assert!(made.get() >= 300, "only {} casts were made by running", made.get());
}

#[test]
fn a_call_expects_nothing_of_the_body_of_a_fix() {
    for text in ["(fix g : Float -> g)(1)", "(fix g : Float -> 2.5)(1)", "(fix (a, b) -> (1, 2))@<Int>"] {
        assert_eq!(crate::Document::new(text).unwrap().report().diagnostics.len(), 1, "{text}");
        casts_obey_the_law(text).unwrap_or_else(|fault| panic!("{fault}"));
    }
}

#[test]
fn a_cast_at_a_pattern_can_start_from_what_is_expected_of_it() {
    casts_obey_the_law("(fix a : ? -> a) ++ \"!\"").unwrap_or_else(|fault| panic!("{fault}"));
}
