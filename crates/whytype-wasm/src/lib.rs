//! whytype for JavaScript: a thin adapter that converts arguments and answers, and knows no typing rule.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
