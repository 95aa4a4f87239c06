//! The questions that need inference. It runs when the first of them is asked.

use wasm_bindgen::prelude::*;

use crate::answers::to_js;
use crate::arguments::from_js;
use crate::{Document, Problem};

#[wasm_bindgen]
impl Document {
    /// The inferred type of every variable, and the edits that write them in.
    #[wasm_bindgen(unchecked_return_type = "Inference")]
    pub fn infer(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0.infer())
    }

    /// Just the edits of `infer`.
    #[wasm_bindgen(unchecked_return_type = "Edit[]")]
    pub fn annotations(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0.annotations())
    }

    /// What inference adds to the type of the term at `span`, if anything.
    #[wasm_bindgen(unchecked_return_type = "Inferred | null")]
    pub fn inferred(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Span")] span: JsValue,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.0.inferred(from_js("span", span)?))
    }

    /// A warning for each variable that would have to be two things. They are numbered on from the report's
    /// diagnostics, and `slice` explains their sides.
    #[wasm_bindgen(unchecked_return_type = "Problem[]")]
    pub fn conflicts(&self) -> Result<JsValue, JsValue> {
        // Every conflict has the same two kinds of side.
        let sides = self.0.explain_conflict(0).map(|first| (first.headings, first.kinds));
        let problem = |diagnostic| {
            let (headings, kinds) = sides.clone().unwrap_or_default();
            Problem { diagnostic, headings, kinds }
        };
        to_js(&self.0.conflicts().into_iter().map(problem).collect::<Vec<_>>())
    }
}
