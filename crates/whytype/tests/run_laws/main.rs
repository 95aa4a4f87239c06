//! The laws of casts, on generated programs.

mod generate;

use generate::{Style, program};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use whytype::{CastSide, Outcome, Pause, Query, Run, RunStatus, Severity, Terms};

fn finished(text: &str) -> (Run, Outcome) {
    let mut run = Run::new(text).unwrap();
    assert_eq!(run.step(1_000_000), Pause::Finished, "{text}");
    let outcome = run.outcome(100_000);
    (run, outcome)
}

fn slices(run: &Run, cast: u32) -> [Terms; 2] {
    [CastSide::From, CastSide::To]
        .map(|side| run.cast_slice(cast, side, &Query::default()).unwrap().terms().clone())
}

const FAULTY: Style = Style { blur: 25, mistakes: 8, nameless: true };

const DAMAGE: &[&str] = &[
    "",
    "?",
    "_",
    ",",
    "a=",
    "a=1, a=",
    "b=1, a=",
    ".a",
    "(",
    ")",
    "(_, 1)",
    "@<Int>",
    "fix f ->",
    "typfun a ->",
    "Yes",
    "Lost",
    "test",
    "|>",
    "::",
    "==",
    "hd",
    ": (a=?)",
    ": (rec r -> [r])",
    ": (forall a -> a)",
];

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_fully_typed_program_fails_no_cast(seed: u64) {
        let text = program(seed, Style::default());
        let (run, outcome) = finished(&text);
        let errors = run.document().report().diagnostics.into_iter().filter(|it| it.severity == Severity::Error);
        prop_assert_eq!(errors.count(), 0, "{}", text);
        prop_assert_eq!(outcome.status, RunStatus::Value, "{}", text);
    }

    #[test]
    fn less_precise_annotations_keep_the_value(seed: u64) {
        let precise = finished(&program(seed, Style::default())).1;
        for blur in [10, 30, 60, 100] {
            let text = program(seed, Style { blur, ..Style::default() });
            let blurred = finished(&text).1;
            prop_assert_eq!((blurred.status, &blurred.value), (RunStatus::Value, &precise.value), "{}", text);
        }
    }

    #[test]
    fn each_slice_of_a_cast_lies_within_one_of_a_cast_it_came_from(seed: u64) {
        let text = program(seed, FAULTY);
        let (run, outcome) = finished(&text);
        let inserted: Vec<u32> = run.inserted().iter().map(|cast| cast.id).collect();
        for cast in outcome.casts.iter().filter(|cast| !inserted.contains(&cast.id)) {
            let steps = run.history(cast.id).unwrap().steps;
            let earlier: Vec<Terms> = steps[..steps.len() - 1].iter().flat_map(|step| slices(&run, step.cast.id)).collect();
            for slice in slices(&run, cast.id) {
                prop_assert!(earlier.iter().any(|wider| slice.is_within(wider)), "{} in {}", cast, text);
            }
        }
    }

    #[test]
    fn a_shrunk_program_still_fails(seed: u64) {
        let text = program(seed, FAULTY);
        let (run, outcome) = finished(&text);
        if let Some(cast) = outcome.casts.first().filter(|cast| cast.failed) {
            let shrunk = run.shrink(cast.id).unwrap();
            prop_assert!(shrunk.minimal, "{}", text);
            prop_assert_eq!(finished(&shrunk.program).1.status, RunStatus::CastFailure, "{}", text);
        }
    }

    #[test]
    fn a_damaged_program_still_runs(seed: u64, edits in vec((any::<Index>(), select(DAMAGE)), 1..8)) {
        let text = program(seed, Style { nameless: false, ..FAULTY });
        let mut words: Vec<&str> = text.split(' ').collect();
        for (place, word) in edits {
            *place.get_mut(&mut words) = word;
        }
        let mut run = Run::new(&words.join(" ")).unwrap();
        let pause = run.step(100_000);
        let outcome = run.outcome(1_000);
        prop_assert_eq!(outcome.value.is_empty(), pause != Pause::Finished);
        for cast in outcome.casts.iter().take(3) {
            prop_assert_eq!(run.history(cast.id).unwrap().blame.is_some(), cast.failed);
        }
    }

    #[test]
    fn pausing_changes_nothing(seed: u64, steps in 1..20u32) {
        let text = program(seed, FAULTY);
        let mut run = Run::new(&text).unwrap();
        while run.step(steps) == Pause::Steps {}
        prop_assert_eq!(run.outcome(100_000).pieces, finished(&text).1.pieces);
    }
}
