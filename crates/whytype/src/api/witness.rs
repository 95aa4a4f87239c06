//! A search for an input on which a program goes wrong.

use super::{Document, Error, Run, SearchProgress, TextEdit, Witness, WitnessReason, WitnessStatus};
use crate::witness::{BUDGET, Dead, Ending, Found, Proof, Searcher};

/// Looks for a call that makes a cast fail. It goes in slices, so that the caller can report on it or stop.
///
/// ```
/// let mut search = whytype::Search::new("let f = fun n -> if n < 0 then n ++ \"!\" else \"\" in ?", None)?;
/// while !search.step(500_000).finished {}
/// assert_eq!(search.witness().call.as_deref(), Some("f(-1)"));
/// # Ok::<(), whytype::Error>(())
/// ```
#[derive(Debug)]
pub struct Search {
    document: Document,
    searcher: Searcher,
    is_about_one_error: bool,
}

impl Search {
    /// With the position of one of [`Report::diagnostics`](super::Report), only that error's cast counts.
    pub fn new(text: &str, diagnostic: Option<u32>) -> Result<Search, Error> {
        let mut document = Document::new(text)?;
        let count = document.findings.len();
        let absent = |at| Error::new(format!("There is no diagnostic {at}: the program has {count}."));
        let finding = diagnostic.map(|at| document.findings.get(at as usize).ok_or_else(|| absent(at)));
        let problem = finding.transpose()?.map(|finding| finding.problem.as_ref());
        let mut searcher = Searcher::new(&document.program, document.types.get_mut(), problem.flatten());
        if let Some(None) = problem {
            searcher.ending = Some(Ending::Proved(Proof::NoCast));
        }
        Ok(Search { document, searcher, is_about_one_error: diagnostic.is_some() })
    }

    /// Takes about this many more steps. However a search is sliced, it gives the same answer.
    pub fn step(&mut self, steps: u32) -> SearchProgress {
        self.searcher.advance(&self.document.program, steps);
        let Searcher { steps, tried, ref ending, .. } = self.searcher;
        SearchProgress { finished: ending.is_some(), steps: steps.min(BUDGET), budget: BUDGET, tried }
    }

    /// The answer. A search that has not finished has given up.
    pub fn witness(&self) -> Witness {
        let cast = if self.is_about_one_error { "this error's cast" } else { "a cast" };
        match &self.searcher.ending {
            Some(Ending::Found(found)) => self.confirmed(found),
            Some(Ending::Proved(proof)) => {
                Some(self.without(WitnessReason::Unreachable, self.proved(*proof)))
            }
            Some(Ending::Exhausted) => Some(self.without(
                WitnessReason::Exhausted,
                format!("Every kind of input was tried, and none makes {cast} fail."),
            )),
            Some(Ending::GaveUp) | None => None,
        }
        .unwrap_or_else(|| {
            let message = format!("None of the inputs tried makes {cast} fail, but another one might.");
            self.without(WitnessReason::Unfinished, message)
        })
    }

    /// The failure as an ordinary run reports it.
    fn confirmed(&self, found: &Found) -> Option<Witness> {
        let mut run = Run::new(&found.program).ok()?;
        run.step(found.fuel);
        let cast = run.cast(found.cast.0).ok().filter(|cast| cast.failed)?;
        let edit = |(bytes, text): &(_, String)| TextEdit {
            span: self.document.program.span_of(*bytes),
            text: text.clone(),
        };
        Some(Witness {
            status: WitnessStatus::Found,
            reason: None,
            message: match &found.call {
                Some(call) => format!("`{call}` goes wrong."),
                None => "The program goes wrong as it stands.".into(),
            },
            program: Some(found.program.clone()),
            call: found.call.clone(),
            edits: found.edits.iter().map(edit).collect(),
            cast: Some(cast),
            tried: self.searcher.tried,
        })
    }

    fn without(&self, reason: WitnessReason, message: String) -> Witness {
        Witness {
            status: if reason == WitnessReason::Unfinished {
                WitnessStatus::GaveUp
            } else {
                WitnessStatus::None
            },
            reason: Some(reason),
            message,
            program: None,
            call: None,
            edits: Vec::new(),
            cast: None,
            tried: self.searcher.tried,
        }
    }

    fn proved(&self, proof: Proof) -> String {
        let place = match proof {
            Proof::NoCast => {
                return "No cast checks this problem, so no input can make one fail here.".into();
            }
            Proof::Safe if self.is_about_one_error => {
                return "No input can make this error fail a cast.".into();
            }
            Proof::Safe => return "No input can make a cast fail: this program has none that could.".into(),
            Proof::Dead(Dead::BadPattern) => "behind a pattern that never matches",
            Proof::Dead(Dead::EarlierArm) => "after an arm that no value gets past",
            Proof::Dead(Dead::Condition) => "in a branch that is never taken",
            Proof::Dead(Dead::Uncalled) => "in a function that is never called",
        };
        if self.is_about_one_error {
            format!("No input can reach this error: it is {place}.")
        } else {
            format!("No input can reach a cast that could fail. The first is {place}.")
        }
    }
}
