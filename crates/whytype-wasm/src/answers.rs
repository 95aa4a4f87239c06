//! Turns answers into JavaScript values. Sets of spans can be large, so they go as typed arrays.

use std::fmt::Display;
use std::mem::take;

use js_sys::{Array, Reflect, Uint32Array};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;
use whytype::{Lit, Role, Slice, SlicedProgram, Step};

/// An error that the caller can tell from a crash.
pub fn refusal(cause: impl Display) -> JsValue {
    let error = js_sys::Error::new(&cause.to_string());
    error.set_name("WhytypeError");
    error.into()
}

/// Gives the same shape as the command line's JSON.
pub fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    value.serialize(&Serializer::json_compatible()).map_err(JsValue::from)
}

/// `value`, with some fields set to what has been converted already.
fn to_js_with<const N: usize>(
    value: &impl Serialize,
    fields: [(&str, JsValue); N],
) -> Result<JsValue, JsValue> {
    let object = to_js(value)?;
    for (name, field) in fields {
        Reflect::set(&object, &name.into(), &field)?;
    }
    Ok(object)
}

fn typed_array(numbers: impl Iterator<Item = u32>) -> JsValue {
    Uint32Array::from(numbers.collect::<Vec<_>>().as_slice()).into()
}

/// `start, end, is_source` for each token.
fn packed_spans(spans: Vec<Lit>) -> JsValue {
    typed_array(
        spans.into_iter().flat_map(|lit| [lit.span.0, lit.span.1, u32::from(lit.role == Role::Source)]),
    )
}

fn packed_steps(steps: Vec<Step>) -> Result<JsValue, JsValue> {
    let packed = steps.into_iter().map(|mut step| {
        let spans = packed_spans(take(&mut step.spans));
        to_js_with(&step, [("spans", spans)])
    });
    Ok(packed.collect::<Result<Array, _>>()?.into())
}

pub fn packed_slice(mut slice: Slice) -> Result<JsValue, JsValue> {
    let fields = [
        ("spans", packed_spans(take(&mut slice.spans))),
        ("explains", typed_array(take(&mut slice.explains).into_iter())),
        ("steps", packed_steps(take(&mut slice.steps))?),
        ("unknowns", packed_steps(take(&mut slice.unknowns))?),
    ];
    to_js_with(&slice, fields)
}

pub fn packed_program(mut program: SlicedProgram) -> Result<JsValue, JsValue> {
    let gaps = typed_array(take(&mut program.gaps).into_iter().flat_map(|gap| [gap.0, gap.1]));
    to_js_with(&program, [("gaps", gaps)])
}
