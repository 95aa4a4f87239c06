//! Makes long work yield by time, so that a worker soon reads its next message. Budgets stay in steps.

use wasm_bindgen::prelude::*;
use web_sys::Performance;

/// The steps between two looks at the clock: about a millisecond of the slowest kind, a replay's.
pub const STEPS_PER_LOOK: u32 = 4_096;

#[wasm_bindgen]
extern "C" {
    /// A global in pages, workers and Node alike.
    #[wasm_bindgen(thread_local_v2, js_name = performance)]
    static PERFORMANCE: Performance;
}

/// Does `work` until it says that it is done, or the time is up, and says which. It does it at least once.
pub fn within<E>(milliseconds: Option<f64>, mut work: impl FnMut() -> Result<bool, E>) -> Result<bool, E> {
    let now = || PERFORMANCE.with(Performance::now);
    let deadline = milliseconds.map(|allowed| now() + allowed);
    while !work()? {
        if deadline.is_some_and(|deadline| now() >= deadline) {
            return Ok(false);
        }
    }
    Ok(true)
}
