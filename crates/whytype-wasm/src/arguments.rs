//! Reads the arguments that JavaScript passes, and names the one that is wrong.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Deserializer;
use wasm_bindgen::JsValue;
use whytype::{Query, Side, Span};

use crate::answers::refusal;

/// Which slice is wanted: see `Question` in types.d.ts. Any field may be absent or `null`.
#[derive(Deserialize)]
#[serde(expecting = "an object")]
pub struct Question {
    pub span: Option<Span>,
    pub of: Option<Side>,
    pub inferred: Option<bool>,
    pub diagnostic: Option<u32>,
    pub side: Option<u32>,
    pub query: Option<Query>,
}

/// Reads the argument for the parameter `name`.
pub fn from_js<T: DeserializeOwned>(name: &str, argument: JsValue) -> Result<T, JsValue> {
    serde_path_to_error::deserialize(Deserializer::from(argument)).map_err(|error| {
        let path = error.path().to_string();
        let place = format!("{name}.{path}").replace(".[", "[");
        let cause = error.inner().to_string();
        let cause = cause.trim_start_matches("Error: ");
        refusal(format_args!("The argument `{}` is wrong: {cause}.", place.trim_end_matches('.')))
    })
}
