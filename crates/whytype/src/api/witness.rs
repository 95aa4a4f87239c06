//! A search for an input on which a program goes wrong.

use super::Document;
use crate::ide;
use crate::model::{Error, SearchProgress, Witness};
use crate::witness::{Goal, Searcher};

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
}

impl Search {
    /// With the position of one of [`Report::diagnostics`](super::Report), only that error's cast counts.
    /// The [`Document::conflicts`] are numbered on from those.
    pub fn new(text: &str, diagnostic: Option<u32>) -> Result<Search, Error> {
        let mut document = Document::new(text)?;
        let findings = &document.findings;
        let goal = match diagnostic.map(|at| ide::finding_goal(findings, at).ok_or(at)) {
            None => Goal::Any,
            Some(Ok(goal)) => goal,
            Some(Err(at)) => document.ask_solved(|program, types, solved| {
                ide::conflict_goal(program, types, solved, findings, at)
            })?,
        };
        let searcher = Searcher::new(&document.program, document.types.get_mut(), goal);
        Ok(Search { document, searcher })
    }

    /// Takes about this many more steps. However a search is sliced, it gives the same answer.
    pub fn step(&mut self, steps: u32) -> SearchProgress {
        self.searcher.advance(&self.document.program, steps)
    }

    /// The answer. A search that has not finished has given up.
    pub fn witness(&self) -> Witness {
        ide::witness(&self.document.program, &self.searcher)
    }
}
