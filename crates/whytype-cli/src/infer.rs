//! The command `infer`.

use crate::arguments::Input;
use crate::{Answer, Failure};
use whytype::{Document, InferredName};

pub fn infer(input: &Input) -> Result<Answer, Failure> {
    let document = input.open()?;
    let inference = document.infer();
    if input.json {
        return Answer::json(&inference);
    }
    let mut lines = table(&document, &inference.names);
    if lines.is_empty() {
        lines.push("The program has no variables.".into());
    }
    match document.conflicts().len() {
        0 => {}
        1 => lines.push("\nThere is a conflict, which `whytype explain` shows.".into()),
        count => lines.push(format!("\nThere are {count} conflicts, which `whytype explain` shows.")),
    }
    Ok(Answer::plain(lines.join("\n")))
}

/// Each name with its type, after its place in the form that `slice --at` takes.
fn table(document: &Document, names: &[InferredName]) -> Vec<String> {
    let breaks = document.text().encode_utf16().zip(1..).filter(|&(unit, _)| unit == u16::from(b'\n'));
    let starts: Vec<u32> = std::iter::once(0).chain(breaks.map(|(_, next)| next)).collect();
    let place = |name: &InferredName| {
        let line = starts.partition_point(|&start| start <= name.span.0);
        format!("{line}:{}", name.span.0 - starts[line - 1] + 1)
    };
    let places: Vec<String> = names.iter().map(place).collect();
    let width = places.iter().map(String::len).max().unwrap_or(0);
    let row = |(place, name): (&String, &InferredName)| {
        let note = name.note.as_ref().map_or(String::new(), |note| format!("  # {note} #"));
        format!("{place:width$}  {} : {}{note}", name.name, name.ty)
    };
    places.iter().zip(names).map(row).collect()
}
