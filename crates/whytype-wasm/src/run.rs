//! Runs a program, a little at a time so that the caller can stop it.

use wasm_bindgen::prelude::*;
use whytype::Pause;

use crate::answers::{packed_slice, refusal, to_js};
use crate::arguments::from_js;
use crate::clock::{STEPS_PER_LOOK, within};

/// A program that is being evaluated. Call `free` when done with it.
#[wasm_bindgen]
pub struct Run(whytype::Run);

#[wasm_bindgen]
impl Run {
    /// Takes no step. Throws if the text is past a limit.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Result<Run, JsValue> {
        whytype::Run::new(text).map(Run).map_err(refusal)
    }

    /// The casts that stand in the source.
    #[wasm_bindgen(unchecked_return_type = "InsertedCast[]")]
    pub fn inserted(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0.inserted())
    }

    /// Takes about this many more steps, or as many as fit in `milliseconds`.
    #[wasm_bindgen(unchecked_return_type = "Pause")]
    pub fn step(&mut self, steps: u32, milliseconds: Option<f64>) -> Result<JsValue, JsValue> {
        let (last, mut pause) = (self.0.steps() + u64::from(steps), Pause::Steps);
        within(milliseconds, || {
            pause = self.0.step((last - self.0.steps()).min(STEPS_PER_LOOK.into()) as u32);
            Ok::<_, JsValue>(pause != Pause::Steps || self.0.steps() >= last)
        })?;
        to_js(&pause)
    }

    /// The steps that it has taken.
    pub fn steps(&self) -> f64 {
        self.0.steps() as f64
    }

    /// Raises the memory budget, unless it is at its ceiling.
    #[wasm_bindgen(js_name = allowMoreMemory)]
    pub fn allow_more_memory(&mut self) -> bool {
        self.0.allow_more_memory()
    }

    /// What has been found so far, with about `room` characters of the result.
    #[wasm_bindgen(unchecked_return_type = "Outcome")]
    pub fn outcome(&mut self, room: u32) -> Result<JsValue, JsValue> {
        to_js(&self.0.outcome(room))
    }

    /// Throws if the run has no such cast, as the next three do.
    #[wasm_bindgen(unchecked_return_type = "Cast")]
    pub fn cast(&self, id: u32) -> Result<JsValue, JsValue> {
        to_js(&self.0.cast(id).map_err(refusal)?)
    }

    /// The code that explains one of a cast's types.
    #[wasm_bindgen(js_name = castSlice, unchecked_return_type = "PackedSlice")]
    pub fn cast_slice(
        &self,
        id: u32,
        #[wasm_bindgen(unchecked_param_type = "CastSide")] side: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Query")] query: JsValue,
    ) -> Result<JsValue, JsValue> {
        let (side, query) = (from_js("side", side)?, from_js("query", query)?);
        packed_slice(self.0.cast_slice(id, side, &query).map_err(refusal)?)
    }

    /// The steps that made a cast, and who is to blame if it failed. `nth` picks one of its
    /// occurrences in the result.
    #[wasm_bindgen(unchecked_return_type = "History")]
    pub fn history(&self, id: u32, nth: Option<u32>) -> Result<JsValue, JsValue> {
        let history = nth.map_or_else(|| self.0.history(id), |nth| self.0.history_in_result(id, nth));
        to_js(&history.map_err(refusal)?)
    }

    /// Works on a history for about this long, and says whether `history` would now answer at once.
    #[wasm_bindgen(js_name = prepareHistory)]
    pub fn prepare_history(&self, id: u32, nth: Option<u32>, milliseconds: f64) -> Result<bool, JsValue> {
        within(Some(milliseconds), || self.0.prepare_history(id, nth, STEPS_PER_LOOK)).map_err(refusal)
    }

    /// Likewise for `shrink`.
    #[wasm_bindgen(js_name = prepareShrink)]
    pub fn prepare_shrink(&self, id: u32, milliseconds: f64) -> Result<bool, JsValue> {
        within(Some(milliseconds), || self.0.prepare_shrink(id, STEPS_PER_LOOK)).map_err(refusal)
    }

    /// A minimal program that fails at the same cast.
    #[wasm_bindgen(unchecked_return_type = "Shrunk")]
    pub fn shrink(&self, id: u32) -> Result<JsValue, JsValue> {
        to_js(&self.0.shrink(id).map_err(refusal)?)
    }
}

/// A search for an input that makes a cast fail. Call `free` when done with it.
#[wasm_bindgen]
pub struct Search(whytype::Search);

#[wasm_bindgen]
impl Search {
    /// For the whole program, or for one of its report's diagnostics.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str, diagnostic: Option<u32>) -> Result<Search, JsValue> {
        whytype::Search::new(text, diagnostic).map(Search).map_err(refusal)
    }

    /// Takes about this many more steps, or as many as fit in `milliseconds`.
    #[wasm_bindgen(unchecked_return_type = "SearchProgress")]
    pub fn step(&mut self, steps: u32, milliseconds: Option<f64>) -> Result<JsValue, JsValue> {
        let mut progress = self.0.step(0);
        let last = progress.steps.saturating_add(steps);
        within(milliseconds, || {
            progress = self.0.step((last - progress.steps).min(STEPS_PER_LOOK));
            Ok::<_, JsValue>(progress.finished || progress.steps >= last)
        })?;
        to_js(&progress)
    }

    /// The answer so far.
    #[wasm_bindgen(unchecked_return_type = "Witness")]
    pub fn witness(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0.witness())
    }
}
