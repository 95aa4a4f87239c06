//! whytype for JavaScript: a thin adapter that converts arguments and answers, and knows no typing rule.
//!
//! A function that cannot answer throws an `Error` named `WhytypeError`, and the module can go on. After
//! anything else is thrown, it must be loaded afresh.

mod answers;
mod arguments;
mod clock;
mod exercise;
mod inference;
mod run;

use serde::Serialize;
use wasm_bindgen::prelude::*;
use whytype::{Diagnostic, SideKind, Slice, Terms};

use crate::answers::{packed_program, packed_slice, refusal, to_js};
use crate::arguments::{Question, from_js};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// The text of a saved file, whatever its encoding and line ends.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Result<String, JsValue> {
    whytype::decode(bytes).map_err(refusal)
}

/// The names that every program starts with, in the order of the reference.
#[wasm_bindgen(unchecked_return_type = "LibraryEntry[]")]
pub fn library() -> Result<JsValue, JsValue> {
    to_js(&whytype::library())
}

#[derive(Serialize)]
struct Problem {
    diagnostic: Diagnostic,
    headings: Vec<String>,
    kinds: Vec<SideKind>,
}

/// A program that has been parsed and checked. Call `free` when done with it.
#[wasm_bindgen]
pub struct Document(whytype::Document);

#[wasm_bindgen]
impl Document {
    /// Throws if the text is past a limit.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Result<Document, JsValue> {
        whytype::Document::new(text).map(Document).map_err(refusal)
    }

    /// The program's type and problems.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0.report())
    }

    /// The term that a cursor or a selection is on.
    #[wasm_bindgen(unchecked_return_type = "Focus")]
    pub fn focus(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Span")] span: JsValue,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.0.focus(from_js("span", span)?))
    }

    /// One of the report's diagnostics, with a heading for each side that `slice` can explain.
    #[wasm_bindgen(unchecked_return_type = "Problem | null")]
    pub fn problem(&self, diagnostic: u32) -> Result<JsValue, JsValue> {
        let explanation = self.0.explain(diagnostic);
        to_js(&explanation.map(|it| Problem {
            diagnostic: it.diagnostic,
            headings: it.headings,
            kinds: it.kinds,
        }))
    }

    /// The best three fixes for a diagnostic or a conflict, best first. Each leaves fewer problems.
    #[wasm_bindgen(unchecked_return_type = "Fix[]")]
    pub fn fixes(&self, diagnostic: u32) -> Result<JsValue, JsValue> {
        to_js(&self.0.fixes(diagnostic))
    }

    /// Every diagnostic and conflict, with those that one fix clears put together, in the order to mend them.
    #[wasm_bindgen(unchecked_return_type = "Mistake[]")]
    pub fn mistakes(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0.mistakes())
    }

    /// The code that explains a type. Throws if the query is not part of the type.
    #[wasm_bindgen(unchecked_return_type = "PackedSlice")]
    pub fn slice(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Question")] question: JsValue,
    ) -> Result<JsValue, JsValue> {
        packed_slice(self.answer(&from_js("question", question)?)?)
    }

    /// The slices for some questions, joined and written as a program.
    #[wasm_bindgen(js_name = slicedProgram, unchecked_return_type = "PackedProgram")]
    pub fn sliced_program(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Question[]")] questions: JsValue,
    ) -> Result<JsValue, JsValue> {
        let questions: Vec<Question> = from_js("questions", questions)?;
        let mut terms = Terms::default();
        for question in &questions {
            terms = terms.join(self.answer(question)?.terms());
        }
        packed_program(self.0.sliced_program(&terms))
    }

    /// The names in scope at an offset, or just those that start with `prefix` in either case.
    #[wasm_bindgen(unchecked_return_type = "Completion[]")]
    pub fn completions(&self, offset: u32, prefix: Option<String>) -> Result<JsValue, JsValue> {
        to_js(&self.0.completions_starting_with(offset, prefix.as_deref().unwrap_or_default()))
    }

    fn answer(&self, question: &Question) -> Result<Slice, JsValue> {
        let query = question.query.clone().unwrap_or_default();
        match question.diagnostic {
            Some(diagnostic) => self.0.explain_side(diagnostic, question.side.unwrap_or_default(), &query),
            None if question.inferred == Some(true) => {
                self.0.inferred_slice(question.span.unwrap_or_default(), &query)
            }
            None => self.0.slice(question.span.unwrap_or_default(), question.of.unwrap_or_default(), &query),
        }
        .map_err(refusal)
    }
}
