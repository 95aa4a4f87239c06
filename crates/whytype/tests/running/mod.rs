//! Runs a program to its end, for the tests that look at the outcome.

use whytype::{Outcome, Pause, Run, Span};

pub fn finished(text: &str) -> (Run, Outcome) {
    let mut run = Run::new(text).unwrap();
    assert_eq!(run.step(100_000_000), Pause::Finished, "{text}");
    let outcome = run.outcome(200);
    (run, outcome)
}

pub fn at(text: &str, Span(start, end): Span) -> &str {
    &text[start as usize..end as usize]
}
