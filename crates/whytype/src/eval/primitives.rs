//! What the library's names do, where they have no definition in our own language.

use super::grouping::GROUP_PAIRS;
use super::machine::Running;
use super::operators::{INTEGER_BITS, STRING_BYTES};
use super::value::{Obstacle, Value};
use crate::syntax::NodeId;
use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

type Answer = Result<Value, Obstacle>;

/// The most pieces that `string_split` gives.
const MOST_PIECES: usize = 1 << 20;
/// The most numbers that `range` gives.
const LONGEST_RANGE: usize = 1 << 22;
/// What it costs to write or read a float.
const FLOAT_TEXT_STEPS: usize = 200;

pub fn constant(name: &str) -> Option<Value> {
    Some(match name {
        "pi" => Value::Float(std::f64::consts::PI),
        "infinity" => Value::Float(f64::INFINITY),
        "neg_infinity" => Value::Float(f64::NEG_INFINITY),
        "nan" => Value::Float(f64::NAN),
        "epsilon_float" => Value::Float(f64::EPSILON),
        "max_int" => Value::Int(i32::MAX.into()),
        "min_int" => Value::Int(i32::MIN.into()),
        _ => return None,
    })
}

pub fn parse_integer(text: &str) -> Answer {
    const BITS_PER_DIGIT: u64 = 3;
    if text.len() as u64 * BITS_PER_DIGIT > INTEGER_BITS {
        return Err(Obstacle::TooLarge);
    }
    text.parse().map(Value::Int).or_else(|_| text.parse().map(Value::integer)).map_err(|_| Obstacle::BadText)
}

/// As it would be written in a program.
pub fn print_float(number: f64) -> String {
    match number {
        f64::INFINITY => "infinity".into(),
        f64::NEG_INFINITY => "neg_infinity".into(),
        _ if number.is_nan() => "nan".into(),
        _ => {
            let text = format!("{number:?}");
            text.strip_suffix(".0").map_or(text.clone(), |whole| format!("{whole}."))
        }
    }
}

fn of_float(name: &str, number: f64) -> Answer {
    Ok(Value::Float(match name {
        "is_finite" => return Ok(Value::Bool(number.is_finite())),
        "is_infinite" => return Ok(Value::Bool(number.is_infinite())),
        "is_nan" => return Ok(Value::Bool(number.is_nan())),
        "int_of_float" => return BigInt::from_f64(number).map(Value::integer).ok_or(Obstacle::NotFinite),
        "string_of_float" => return Ok(Value::string(print_float(number))),
        "abs_float" => number.abs(),
        "ceil" => number.ceil(),
        "floor" => number.floor(),
        "sqrt" => number.sqrt(),
        "exp" => number.exp(),
        "log" => number.ln(),
        "log10" => number.log10(),
        "sin" => number.sin(),
        "cos" => number.cos(),
        "tan" => number.tan(),
        "asin" => number.asin(),
        "acos" => number.acos(),
        "atan" => number.atan(),
        _ => return Err(Obstacle::Operand),
    }))
}

fn of_integers(name: &str, numbers: &[BigInt]) -> Answer {
    Ok(match (name, numbers) {
        ("abs", [number]) => Value::integer(number.abs()),
        ("float_of_int", [number]) => Value::Float(number.to_f64().unwrap_or(f64::NAN)),
        ("string_of_int", [number]) => Value::string(number.to_string()),
        (_, [_, divisor]) if divisor.is_zero() => return Err(Obstacle::DivisionByZero),
        ("mod", [number, divisor]) => Value::integer(number % divisor),
        ("int_mod", [number, divisor]) => Value::integer((number % divisor + divisor.abs()) % divisor),
        _ => return Err(Obstacle::Operand),
    })
}

fn of_string(name: &str, text: &str) -> Answer {
    match name {
        "int_of_string" => parse_integer(text),
        "float_of_string" => text.parse().map(Value::Float).map_err(|_| Obstacle::BadText),
        "bool_of_string" => text.parse().map(Value::Bool).map_err(|_| Obstacle::BadText),
        "string_length" => Ok(Value::Int(text.len() as i64)),
        "string_trim" => Ok(Value::string(text.trim().into())),
        "string_uppercase" => Ok(Value::string(text.to_ascii_uppercase())),
        "string_lowercase" => Ok(Value::string(text.to_ascii_lowercase())),
        "string_capitalize" => Ok(with_first_letter(text, str::make_ascii_uppercase)),
        "string_uncapitalize" => Ok(with_first_letter(text, str::make_ascii_lowercase)),
        _ => Err(Obstacle::Operand),
    }
}

fn with_first_letter(text: &str, change: fn(&mut str)) -> Value {
    let mut text = text.to_owned();
    text.get_mut(..1).map(change);
    Value::string(text)
}

fn substring(text: &str, start: &Value, length: &Value) -> Option<Value> {
    let (start, length) = (start.to_big()?.to_usize()?, length.to_big()?.to_usize()?);
    Some(Value::string(text.get(start..start.checked_add(length)?)?.into()))
}

fn split(separator: &str, text: &str) -> Answer {
    // An empty separator lies between the characters.
    let pieces = text.split(separator).filter(|piece| !separator.is_empty() || !piece.is_empty());
    let pieces: Vec<&str> = pieces.take(MOST_PIECES + 1).collect();
    if pieces.len() > MOST_PIECES {
        return Err(Obstacle::TooLarge);
    }
    Ok(Value::list(pieces.into_iter().map(|piece| Value::string(piece.into())), Value::Nil))
}

impl Running<'_> {
    pub fn primitive(&mut self, name: &'static str, used_at: NodeId, argument: Value) -> Value {
        let result = self.apply_primitive(name, &argument);
        self.charge(result.as_ref().map_or(0, Value::bulk));
        result.unwrap_or_else(|obstacle| match self.site() {
            // The library's own code called it.
            site if site == used_at => self.stuck(obstacle, [argument]),
            site => Value::stuck(obstacle, site, [Value::Primitive(name, used_at), argument]),
        })
    }

    pub fn need(&mut self, value: &Value) -> Result<(), Obstacle> {
        if value.is_stuck() {
            self.demand(value);
            return Err(Obstacle::Operand);
        }
        Ok(())
    }

    fn apply_primitive(&mut self, name: &str, argument: &Value) -> Answer {
        self.need(argument)?;
        match name {
            "fst" | "snd" => self.item(argument, u32::from(name == "snd")).ok_or(Obstacle::Operand),
            "hd" => self.uncons(argument).map(|(head, _)| head).ok_or(Obstacle::EmptyList),
            "length" => Ok(Value::Int(self.elements(argument).map_err(|_| Obstacle::Operand)?.len() as i64)),
            "reverse" => {
                let elements = self.elements(argument).map_err(|_| Obstacle::Operand)?;
                Ok(Value::list(elements.into_iter().rev(), Value::Nil))
            }
            "unique" => self.unique(argument),
            GROUP_PAIRS => self.group_pairs(argument),
            _ if matches!(argument.bare(), Value::Tuple(..)) => {
                let items: Vec<Value> = (0..).map_while(|position| self.item(argument, position)).collect();
                items.iter().try_for_each(|item| self.need(item))?;
                self.strict_primitive(name, &items)
            }
            _ => self.strict_primitive(name, std::slice::from_ref(argument)),
        }
    }

    /// A primitive that needs all of its arguments, none of which is stuck.
    fn strict_primitive(&mut self, name: &str, arguments: &[Value]) -> Answer {
        use Value::{Bool, Float, Int, String};
        let bulk: usize = arguments.iter().map(Value::bulk).sum();
        self.charge(
            bulk + if matches!(name, "string_of_float" | "float_of_string") { FLOAT_TEXT_STEPS } else { 0 },
        );
        match (name, arguments) {
            ("mod" | "int_mod", &[Int(number @ 0..), Int(divisor @ 1..)]) => Ok(Int(number % divisor)),
            ("float_mod", [Float(number), Float(divisor)]) => Ok(Float(number % divisor)),
            ("range", [first, last]) => self.range(first, last),
            ("string_of_bool", [Bool(truth)]) => Ok(Value::string(truth.to_string())),
            ("string_compare", [String(left), String(right)]) => Ok(Int(left.cmp(right) as i64)),
            ("string_concat", [String(separator), parts]) => self.join(separator, parts),
            ("string_sub", [String(text), start, length]) => {
                substring(text, start, length).ok_or(Obstacle::OutOfRange)
            }
            ("string_split", [String(separator), String(text)]) => {
                self.charge(text.len());
                split(separator, text)
            }
            (_, [Float(number)]) => of_float(name, *number),
            (_, [String(text)]) => {
                self.charge(if name == "int_of_string" { bulk.saturating_mul(bulk).min(1 << 28) } else { 0 });
                of_string(name, text)
            }
            _ => {
                self.charge(bulk * bulk);
                let numbers: Option<Vec<BigInt>> = arguments.iter().map(Value::to_big).collect();
                of_integers(name, &numbers.ok_or(Obstacle::Operand)?)
            }
        }
    }

    fn range(&mut self, first: &Value, last: &Value) -> Answer {
        let (start, end) = first.to_big().zip(last.to_big()).ok_or(Obstacle::Operand)?;
        let length = (end - &start + 1u8).max(BigInt::ZERO).to_usize();
        let cost =
            length.map(|length| length.saturating_mul(1 + first.bulk())).filter(|&it| it <= LONGEST_RANGE);
        let (length, cost) = length.zip(cost).ok_or(Obstacle::TooLarge)?;
        self.charge(cost);
        let number = |offset: usize| match *first {
            Value::Int(first) if first < i64::MAX - offset as i64 => Value::Int(first + offset as i64),
            _ => Value::integer(&start + offset),
        };
        Ok(Value::list((0..length).map(number), Value::Nil))
    }

    fn join(&mut self, separator: &str, parts: &Value) -> Answer {
        let mut joined = String::new();
        for (position, part) in self.elements(parts).map_err(|_| Obstacle::Operand)?.iter().enumerate() {
            self.need(part)?;
            let Value::String(part) = part else { return Err(Obstacle::Operand) };
            joined.extend([if position == 0 { "" } else { separator }, part]);
            if joined.len() > STRING_BYTES {
                self.charge(STRING_BYTES);
                return Err(Obstacle::TooLarge);
            }
        }
        Ok(Value::string(joined))
    }
}
