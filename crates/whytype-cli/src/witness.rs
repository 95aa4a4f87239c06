//! The command `witness`.

use crate::arguments::WitnessQuestion;
use crate::human::Page;
use crate::run::failed_cast;
use crate::{Answer, Failure};
use whytype::{Document, Search};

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
    let document = Document::new(program)?;
    Ok(Answer::plain(format!("{}\n\n{}", witness.message, failed_cast(&Page::new(input, &document), cast))))
}
