//! The types of the library, which belong to no program's tree.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Signature {
    Int,
    Float,
    Bool,
    String,
    Unknown,
    /// `a` is 0.
    Variable(u8),
    List(Box<Signature>),
    Tuple(Vec<Signature>),
    Arrow(Box<Signature>, Box<Signature>),
    /// `Option`, `Either` or `Ord`, with its arguments.
    Named(&'static str, Vec<Signature>),
}

impl Signature {
    /// Reads a type that is written just as it prints, which a test holds the table to.
    pub(super) fn read(text: &'static str) -> Signature {
        Reader(text).arrow()
    }

    pub(super) fn without_variables(self) -> Signature {
        use Signature::*;
        let one = |part: Box<Signature>| Box::new(part.without_variables());
        let each = |parts: Vec<Signature>| parts.into_iter().map(Signature::without_variables).collect();
        match self {
            Int | Float | Bool | String | Unknown => self,
            Variable(_) => Unknown,
            List(element) => List(one(element)),
            Tuple(items) => Tuple(each(items)),
            Arrow(parameter, result) => Arrow(one(parameter), one(result)),
            Named(name, arguments) => Named(name, each(arguments)),
        }
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed =
            |parts: &[Signature]| parts.iter().map(Signature::to_string).collect::<Vec<_>>().join(", ");
        match self {
            Signature::Int => out.write_str("Int"),
            Signature::Float => out.write_str("Float"),
            Signature::Bool => out.write_str("Bool"),
            Signature::String => out.write_str("String"),
            Signature::Unknown => out.write_str("?"),
            Signature::Variable(number) => write!(out, "{}", char::from(b'a' + number)),
            Signature::List(element) => write!(out, "[{element}]"),
            Signature::Tuple(items) => write!(out, "({})", listed(items)),
            Signature::Arrow(parameter, result) => write!(out, "{parameter} -> {result}"),
            Signature::Named(name, arguments) if arguments.is_empty() => out.write_str(name),
            Signature::Named(name, arguments) => write!(out, "{name}({})", listed(arguments)),
        }
    }
}

/// The text that is still to be read.
struct Reader(&'static str);

impl Reader {
    fn eat(&mut self, symbol: &str) -> bool {
        self.0.strip_prefix(symbol).inspect(|rest| self.0 = rest).is_some()
    }

    fn arrow(&mut self) -> Signature {
        let left = self.atom();
        if self.eat(" -> ") { Signature::Arrow(left.into(), self.arrow().into()) } else { left }
    }

    fn atom(&mut self) -> Signature {
        if self.eat("?") {
            return Signature::Unknown;
        }
        if self.eat("[") {
            let element = self.arrow();
            self.eat("]");
            return Signature::List(element.into());
        }
        let (word, rest) = self.0.split_at(self.0.bytes().take_while(u8::is_ascii_alphabetic).count());
        self.0 = rest;
        match word {
            "" => Signature::Tuple(self.items()),
            "Int" => Signature::Int,
            "Float" => Signature::Float,
            "Bool" => Signature::Bool,
            "String" => Signature::String,
            _ if word.len() == 1 => Signature::Variable(word.as_bytes()[0] - b'a'),
            _ => Signature::Named(word, self.items()),
        }
    }

    /// The types between parentheses, if any follow.
    fn items(&mut self) -> Vec<Signature> {
        let mut items = Vec::new();
        if self.eat("(") {
            items.push(self.arrow());
            while self.eat(", ") {
                items.push(self.arrow());
            }
            self.eat(")");
        }
        items
    }
}
