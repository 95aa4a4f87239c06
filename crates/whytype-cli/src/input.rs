//! Reads the program, and finds places in it.

use crate::Failure;
use crate::arguments::{Input, Place};
use std::io::Read;
use whytype::{Document, Span};

/// More than the library accepts in any encoding, so that an endless stream is refused too.
const MOST_BYTES: u64 = 32 << 20;

impl Input {
    pub fn name(&self) -> String {
        if self.file.as_os_str() == "-" { "<stdin>".into() } else { self.file.display().to_string() }
    }

    pub fn open(&self) -> Result<Document, Failure> {
        let in_file = |cause: &dyn std::fmt::Display| format!("{}: {cause}", self.name());
        let bytes = self.read().map_err(|cause| in_file(&cause))?;
        let document = whytype::decode(&bytes).and_then(|text| Document::new(&text));
        Ok(document.map_err(|cause| in_file(&cause))?)
    }

    fn read(&self) -> std::io::Result<Vec<u8>> {
        let reader: Box<dyn Read> = if self.file.as_os_str() == "-" {
            Box::new(std::io::stdin())
        } else {
            Box::new(std::fs::File::open(&self.file)?)
        };
        let mut bytes = Vec::new();
        reader.take(MOST_BYTES).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

fn units(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}

impl Place {
    pub fn span_in(&self, text: &str) -> Result<Span, Failure> {
        let Some((line, column)) = self.at else {
            let (span, length) = (self.span.unwrap_or_default(), units(text));
            if span.1 > length {
                return Err(format!(
                    "the span {}..{} ends after the text, which has length {length}",
                    span.0, span.1
                )
                .into());
            }
            return Ok(span);
        };
        let lines: Vec<&str> = text.split('\n').collect();
        let Some(width) = lines.get(line as usize - 1).copied().map(units) else {
            return Err(format!("there is no line {line}: the last is {}", lines.len()).into());
        };
        if column > width + 1 {
            return Err(
                format!("there is no column {column}: line {line} ends at column {}", width + 1).into()
            );
        }
        let offset = lines[..line as usize - 1].iter().map(|line| units(line) + 1).sum::<u32>() + column - 1;
        Ok(Span(offset, offset))
    }
}
