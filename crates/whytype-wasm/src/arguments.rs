//! Reads the arguments that JavaScript passes, and names the one that is wrong.
//!
//! Serde could do this, but would not name it, and its messages bring large tables into the module.

use js_sys::{Array, Reflect};
use wasm_bindgen::JsValue;
use whytype::{CastSide, Query, Side, Span};

use crate::answers::refusal;

/// Which slice is wanted: see `Question` in types.d.ts.
pub struct Question {
    pub span: Span,
    pub of: Side,
    pub diagnostic: Option<u32>,
    pub side: u32,
    pub query: Query,
}

/// A value, with the name of its parameter or field.
pub struct Argument(pub &'static str, pub JsValue);

type Read<T> = Result<T, JsValue>;

impl Argument {
    fn must_be(&self, kind: &str) -> JsValue {
        refusal(format_args!("Expected {kind} for `{}`.", self.0))
    }

    /// `None` if the field is absent or `null`.
    fn field<T>(&self, name: &'static str, read: fn(&Argument) -> Read<T>) -> Read<Option<T>> {
        self.present(name)?.as_ref().map(read).transpose()
    }

    fn present(&self, name: &'static str) -> Read<Option<Argument>> {
        if !self.1.is_object() {
            return Err(self.must_be("an object"));
        }
        let value = Reflect::get(&self.1, &name.into())?;
        Ok((!value.is_null_or_undefined()).then_some(Argument(name, value)))
    }

    pub fn list<T>(&self, read: fn(&Argument) -> Read<T>) -> Read<Vec<T>> {
        if !self.1.is_object() || !Reflect::has(&self.1, &js_sys::Symbol::iterator())? {
            return Err(self.must_be("an array"));
        }
        let mut items = Vec::new();
        for item in Array::from(&self.1) {
            items.push(read(&Argument(self.0, item))?);
        }
        Ok(items)
    }

    fn number(&self) -> Read<u32> {
        let number = self.1.as_f64().filter(|&number| f64::from(number as u32) == number);
        number.map(|number| number as u32).ok_or_else(|| self.must_be("a whole number from 0 to 4294967295"))
    }

    fn text(&self) -> Read<String> {
        self.1.as_string().ok_or_else(|| self.must_be("a string"))
    }

    pub fn span(&self) -> Read<Span> {
        match self.list(Argument::number)?[..] {
            [start, end, ..] => Ok(Span(start, end)),
            _ => Err(self.must_be("`[start, end]`")),
        }
    }

    fn side(&self) -> Read<Side> {
        match self.1.as_string().as_deref() {
            Some("synthesis") => Ok(Side::Synthesis),
            Some("analysis") => Ok(Side::Analysis),
            _ => Err(self.must_be(r#""synthesis" or "analysis""#)),
        }
    }

    pub fn cast_side(&self) -> Read<CastSide> {
        match self.1.as_string().as_deref() {
            Some("from") => Ok(CastSide::From),
            Some("to") => Ok(CastSide::To),
            _ => Err(self.must_be(r#""from" or "to""#)),
        }
    }

    pub fn query(&self) -> Read<Query> {
        let paths = |paths: &Argument| paths.list(Argument::text);
        let mut query = Query::default();
        query.text = self.field("text", Argument::text)?;
        query.parts = self.field("parts", paths)?;
        query.unfolded = self.field("unfolded", paths)?;
        query.within = self.field("within", |within| within.list(Argument::query))?;
        query.all = self.field("all", |all| all.1.as_bool().ok_or_else(|| all.must_be("true or false")))?;
        query.alternative = self.field("alternative", Argument::number)?;
        Ok(query)
    }

    pub fn question(&self) -> Read<Question> {
        Ok(Question {
            span: self.field("span", Argument::span)?.unwrap_or_default(),
            of: self.field("of", Argument::side)?.unwrap_or_default(),
            diagnostic: self.field("diagnostic", Argument::number)?,
            side: self.field("side", Argument::number)?.unwrap_or_default(),
            query: self.field("query", Argument::query)?.unwrap_or_default(),
        })
    }
}
