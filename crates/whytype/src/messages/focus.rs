//! What a term is called.

use crate::program::Program;
use crate::syntax::Kind;
use crate::syntax::NodeId;
use crate::syntax::ast::{Expression, Form, Literal, Pattern, Type};

/// Such as "the variable `hd`", or "this function" if its text is too long to quote.
pub fn describe(program: &Program, node: NodeId) -> String {
    let tree = &program.tree;
    let what = noun(tree.form(node));
    match tree.form(node) {
        _ if tree.kind(node) == Kind::Hole => "a hole".into(),
        Form::Type(Type::Variant(_)) => format!("the variant `{}`", tree.name(node)),
        Form::Expression(Expression::Let(_) | Expression::Alias(_)) => {
            format!("this {what}, with all that follows it")
        }
        Form::Expression(Expression::If(_) | Expression::Case(_)) => format!("this {what}"),
        _ => program.quote(node).map_or_else(|| format!("this {what}"), |text| format!("the {what} {text}")),
    }
}

pub fn noun(form: Form) -> &'static str {
    use Expression::*;
    match form {
        Form::Type(_) => "type",
        Form::TypeBinder(_) => "type name",
        Form::Arm(_) => "arm",
        Form::Pattern(Pattern::Variable(_)) => "variable",
        Form::Pattern(_) => "pattern",
        Form::Expression(expression) => match expression {
            Variable(_) => "variable",
            Constructor(_) => "constructor",
            Expression::Literal(self::Literal::Int | self::Literal::Float) => "number",
            Expression::Literal(self::Literal::String) => "string",
            Expression::Literal(self::Literal::Bool | self::Literal::Unit) => "value",
            Tuple(_) | Extension(_) => "tuple",
            Labelled(_) => "item",
            List(_) | Cons(_) | Append(_) => "list",
            Fun(_) | TypFun(_) => "function",
            Call(_) | Pipe(_) => "call",
            Let(_) => "`let`",
            Alias(_) => "`type`",
            If(_) => "`if`",
            Case(_) => "`case`",
            Hole | Undefined | Invalid | Adjacent(_) | Deferred | Parens(_) | Ascription(_) | Binary(..)
            | Negate(_) | Not(_) | TypeCall(_) | Projection(_) | Fix(_) | Sequence(_) | Test(_) => {
                "expression"
            }
        },
    }
}
