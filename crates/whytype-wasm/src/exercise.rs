//! Exercises on a document.

use wasm_bindgen::prelude::*;
use whytype::Span;

use crate::Document;
use crate::answers::{refusal, to_js};
use crate::arguments::from_js;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str =
    r#"import type { Attempt, Feedback, Help, Prompt, Task } from "../src/generated/exercise";"#;

#[wasm_bindgen]
impl Document {
    /// A task as it is put to a student. Throws if this document is unfit for it.
    #[wasm_bindgen(unchecked_return_type = "Prompt")]
    pub fn prompt(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Task")] task: JsValue,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.0.prompt(&from_js("task", task)?).map_err(refusal)?)
    }

    /// The tokens that follow from a student's picks.
    #[wasm_bindgen(unchecked_return_type = "Span[]")]
    pub fn following(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Task")] task: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Span[]")] picks: JsValue,
    ) -> Result<JsValue, JsValue> {
        let picks: Vec<Span> = from_js("picks", picks)?;
        to_js(&self.0.following(&from_js("task", task)?, &picks).map_err(refusal)?)
    }

    /// Says whether an answer is right, and why not.
    #[wasm_bindgen(unchecked_return_type = "Feedback")]
    pub fn mark(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Task")] task: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Attempt")] attempt: JsValue,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.0.mark(&from_js("task", task)?, &from_js("attempt", attempt)?).map_err(refusal)?)
    }

    /// One step of help with a task.
    #[wasm_bindgen(unchecked_return_type = "Feedback")]
    pub fn help(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Task")] task: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Help")] step: JsValue,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.0.help(&from_js("task", task)?, from_js("step", step)?).map_err(refusal)?)
    }
}
