//! The command `witness`.

use crate::arguments::WitnessQuestion;
use crate::human::Page;
use crate::run::failed_cast;
use crate::{Answer, Failure};
use whytype::{Pause, Run, Search};

pub fn witness(question: &WitnessQuestion) -> Result<Answer, Failure> {
    let input = &question.input;
    let mut search = Search::new(input.open()?.text(), question.diagnostic)?;
    while !search.step(u32::MAX).finished {}
    let witness = search.witness();
    if input.json {
        return Answer::json(&witness);
    }
    let (Some(program), Some(cast)) = (&witness.program, &witness.cast) else {
        return Ok(Answer::plain(witness.message));
    };
    // The program is known to make this cast, but it may never end.
    let mut run = Run::new(program)?;
    while run.cast(cast.id).is_err() && run.step(10_000) == Pause::Steps {}
    let failure = failed_cast(&Page::new(input, run.document()), &run, cast, None)?;
    Ok(Answer::plain(format!("{}\n\n{failure}", witness.message)))
}
