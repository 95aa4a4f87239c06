//! The laws of casts, on generated programs.

mod generate;

use generate::{ALIASES, Style, program, term_and_type};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use whytype::{
    CastSide, Outcome, Pause, PieceKind, Query, Run, RunStatus, Severity, Side, Slice, Span, Terms,
};

fn finished(text: &str) -> (Run, Outcome) {
    let mut run = Run::new(text).unwrap();
    assert_eq!(run.step(1_000_000), Pause::Finished, "{text}");
    let outcome = run.outcome(100_000);
    (run, outcome)
}

const SIDES: [CastSide; 2] = [CastSide::From, CastSide::To];

/// The slice of a type, joined with those that it has as its aliases are opened.
fn through_aliases(ask: impl Fn(&Query) -> Slice) -> Terms {
    let mut query = Query::default();
    let mut slice = ask(&query);
    let mut terms = slice.terms().clone();
    for _ in 0..3 {
        let aliases = slice.tokens.iter().filter(|token| token.alias).filter_map(|token| token.path.clone());
        query.unfolded.get_or_insert_default().extend(aliases);
        slice = ask(&query);
        terms = terms.join(slice.terms());
    }
    terms
}

/// The slice of `T`, if the code at this span is `e@<T>`.
fn type_argument(run: &Run, Span(start, end): Span) -> Option<Terms> {
    let code = run.document().text()[start as usize..end as usize].strip_suffix('>')?;
    let argument = Span(start + code.rfind("@<")? as u32 + 2, end - 1);
    Some(through_aliases(|query| run.document().slice(argument, Side::Synthesis, query).unwrap()))
}

/// Some text that only this form, or this kind of type, is written with.
const FORMS: &[&str] = &[
    "fun ",
    "fix ",
    "typfun ",
    "@<",
    "let x",
    "let (x",
    "let (l=",
    "if ",
    "case ",
    "| 0 =>",
    "| _ =>",
    "| [] =>",
    "| [z] =>",
    "| Yes(",
    "| Link(true",
    " :: ",
    " @ ",
    ").r",
    " |> ",
    "(_, ",
    "; ",
    "test ",
    "(-",
    "(!",
    " && ",
    " || ",
    " == ",
    " != ",
    " ** ",
    " / ",
    " +. ",
    " <. ",
    " ++ ",
    "string_length(",
    "(l=",
    "(rec ",
    "(forall ",
    "(No + ",
    ": Answer",
    ": Chain",
    ": Text",
    ": Row",
    ": Step",
    ": ()",
    ": [",
    " ... ",
    "(_=",
    "`r`=",
    "Both(",
    "Option(",
    "(None + ",
    "Float).r)",
    "hd_opt(",
    "map(",
    "filter(",
    "fold_left(",
    "let defined(",
    "typfun a, b",
    "case v end",
    "hint ",
    "\\/",
];

/// The words for each way in which a cast is made or moved.
const EVENTS: &[&str] = &[
    "a cast goes here",
    "Together they are",
    "That fails",
    "Here `a` is",
    "Its argument is cast",
    "Its result is cast",
    "Each element is cast",
    "Item 2 is cast",
    "Its payload is cast",
    "What it gives is cast",
    "is bound to",
    "is read from",
    "is passed",
    "is returned",
    "becomes part of",
    "is taken out",
    "on its tail",
    "has no constructor",
    "inside `",
];

#[test]
fn the_generated_programs_reach_every_form_and_every_step_of_a_cast() {
    let (mut texts, mut stories) = (String::new(), String::new());
    for seed in 0..2_000 {
        texts += &program(seed, Style::default());
        let (run, outcome) = finished(&program(seed, FAULTY));
        for cast in &outcome.casts {
            stories.extend(run.history(cast.id).unwrap().steps.into_iter().map(|step| step.text));
        }
    }
    for (all, wanted) in [(texts, FORMS), (stories, EVENTS)] {
        let missing: Vec<_> = wanted.iter().filter(|&&mark| !all.contains(mark)).collect();
        assert!(missing.is_empty(), "{missing:?}");
    }
}

const FAULTY: Style = Style { blur: 25, mistakes: 8 };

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
    "sort",
    "...",
    "Some",
    ": Option",
    ": (a=?)",
    ": (rec r -> [r])",
    ": (forall a -> a)",
];

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: match ProptestConfig::default().rng_seed { RngSeed::Random => RngSeed::Fixed(4), asked => asked },
        failure_persistence: None,
        max_shrink_iters: 0,
        cases: ProptestConfig::default().cases.max(1_000),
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
    fn a_program_ends_in_a_value_of_its_type_or_fails_a_cast(seed: u64, blur in 0..60usize) {
        let (term, ty) = term_and_type(seed, Style { blur, mistakes: 3 });
        // Comparing takes the whole value apart, so no cast is left waiting inside it.
        let text = format!("{ALIASES}let value : {ty} = {term} in (value == value; value)");
        let (run, outcome) = finished(&text);
        let has_error = run.document().report().diagnostics.iter().any(|it| it.severity == Severity::Error);
        let is_partial = outcome.pieces.iter().any(|piece| {
            piece.kind == PieceKind::Error && ["==", "!=", ".r", "..."].contains(&&*piece.text)
        });
        if !has_error && !is_partial && outcome.status != RunStatus::CastFailure {
            prop_assert_eq!(outcome.status, RunStatus::Value, "{}", text);
            let again = Run::new(&format!("{ALIASES}let value : {ty} = {} in value", outcome.value)).unwrap();
            prop_assert!(again.document().report().diagnostics.is_empty(), "{} from {}", outcome.value, text);
        }
    }

    #[test]
    fn each_slice_of_a_cast_lies_within_one_of_a_cast_it_came_from(seed: u64) {
        let text = program(seed, FAULTY);
        let (run, outcome) = finished(&text);
        for cast in &outcome.casts {
            let steps = run.history(cast.id).unwrap().steps;
            prop_assert_eq!(steps.last().unwrap().cast.id, cast.id, "{}", text);
            let (mut earlier, mut arguments): (Vec<Terms>, Vec<Terms>) = Default::default();
            let mut seen = Vec::new();
            for step in &steps {
                let id = step.cast.id;
                arguments.extend(type_argument(&run, step.span));
                if seen.contains(&id) { continue; }
                seen.push(id);
                // The casts that it came from may be among the steps that a long history leaves out.
                if step.text.contains("left out") { break; }
                for side in SIDES.into_iter().filter(|_| !step.text.contains("a cast goes here")) {
                    let slice = run.cast_slice(id, side, &Query::default()).unwrap();
                    let with_arguments = |wider: &Terms| arguments.iter().fold(wider.clone(), |all, it| all.join(it));
                    let is_within = earlier.iter().any(|wider| slice.terms().is_within(&with_arguments(wider)));
                    prop_assert!(is_within, "{:?} of {} in {}", side, step.cast, text);
                }
                earlier.extend(SIDES.map(|side| through_aliases(|query| run.cast_slice(id, side, query).unwrap())));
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
            // It need not end: what was left out may be what stopped a loop.
            let mut again = Run::new(&shrunk.program).unwrap();
            again.step(100_000);
            prop_assert_eq!(again.outcome(0).status, RunStatus::CastFailure, "{}", text);
        }
    }

    #[test]
    fn a_damaged_program_still_runs(seed: u64, edits in vec((any::<Index>(), select(DAMAGE)), 1..8)) {
        let text = program(seed, FAULTY);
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
