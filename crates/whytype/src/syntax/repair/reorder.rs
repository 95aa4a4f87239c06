//! Repairs for forms whose parts stand in another order here, or are grouped otherwise.

use super::{Repair, Site, TextEdit};
use crate::syntax::ast::Expression;
use crate::syntax::{Bytes, Kind, Presence, Tok, Token};

impl Site<'_> {
    /// `a if c else b` is `if c then a else b`.
    pub(super) fn leading_if(&self) -> Option<Repair> {
        let tree = self.tree;
        let Expression::Adjacent(pair) = tree.expression(tree.owner(self.position)) else { return None };
        let text = format!("if {} then {}", tree.text(pair.right), tree.text(pair.left));
        Some(Repair::plain([TextEdit::replace(tree.bytes(pair.node), text)]))
    }

    /// `[e for x in xs if c]` is `map(filter(xs, fun x -> c), fun x -> e)`.
    pub(super) fn comprehension_as_map(&self) -> Option<Repair> {
        let tree = self.tree;
        let list = tree.owner(self.position);
        let tokens = &tree.tokens[tree.token_range(list)];
        let text = |tokens: &[Token]| Some(self.text(tokens.first()?.bytes.to(tokens.last()?.bytes)));
        let (element, clauses) = tokens
            .get(1..tokens.len() - 1)?
            .split_at_checked(self.position - tree.token_range(list).start - 1)?;
        let from = clauses.iter().position(|token| matches!(self.text(token.bytes), "in" | "<"))?;
        let source = clauses.get(from + if clauses[from].kind == Tok::In { 1 } else { 2 }..)?;
        let mut depth = 0;
        let mut parts = source.splitn(2, |token| {
            depth += token.kind.bracket_depth();
            depth == 0 && matches!(token.kind, Tok::If | Tok::Comma)
        });
        let (element, pattern) = (text(element)?, text(clauses.get(1..from)?)?);
        let mut result = text(parts.next()?)?.to_owned();
        if let Some(condition) = parts.next() {
            result = format!("filter({result}, fun {pattern} -> {})", text(condition)?);
        }
        if element != pattern {
            result = format!("map({result}, fun {pattern} -> {element})");
        }
        Some(Repair::plain([TextEdit::replace(tree.bytes(list), result)]))
    }

    /// `e where x = 1` is `let x = 1 in e`. Each further line is a definition too.
    pub(super) fn leading_definition(&self) -> Option<Repair> {
        let whole = self.tree.bytes(self.tree.owner(self.position));
        let body = self.text(Bytes { end: self.error.bytes.start, ..whole }).trim();
        let definitions = self.text(Bytes { start: self.error.bytes.end, ..whole }).trim().lines();
        let lets: String = definitions.map(|definition| format!("let {} in ", definition.trim())).collect();
        (!lets.is_empty()).then(|| Repair::plain([TextEdit::replace(whole, lets + body)]))
    }

    /// `Int option` is `Option(Int)`.
    pub(super) fn prefix_option(&self) -> Repair {
        let whole = self.tree.bytes(self.tree.owner(self.position));
        let argument = self.text(Bytes { end: self.error.bytes.start, ..whole }).trim();
        Repair::plain([TextEdit::replace(whole, format!("Option({argument})"))])
    }

    /// `int x` is `x : Int`.
    pub(super) fn type_after_name(&self) -> Option<Repair> {
        let name = self.tree.tokens.get(self.position + 1)?.bytes;
        let ty = match &*self.here().to_lowercase() {
            "int" | "long" => "Int",
            "float" | "double" => "Float",
            "bool" | "boolean" => "Bool",
            "string" | "char" => "String",
            _ => return None,
        };
        Some(Repair::plain([TextEdit::replace(
            self.error.bytes.to(name),
            format!("{} : {ty}", self.text(name)),
        )]))
    }

    /// `p.0` is `fst(p)`. Some languages count from 1.
    pub(super) fn item_by_position(&self) -> Vec<Repair> {
        let Expression::Projection(projection) = self.tree.expression(self.tree.owner(self.position)) else {
            return Vec::new();
        };
        let tuple = self.tree.text(projection.tuple);
        let functions: &[&str] = match self.text(self.tree.tokens[self.position + 1].bytes) {
            "0" => &["fst"],
            "1" => &["snd", "fst"],
            "2" => &["snd"],
            "" => return vec![self.removed()],
            _ => &[],
        };
        let call =
            |function| TextEdit::replace(self.tree.bytes(projection.node), format!("{function}({tuple})"));
        functions.iter().map(|function| Repair::plain([call(function)])).collect()
    }

    /// `f x y =` is `f(x, y) =`, and `fun x y ->` is `fun (x, y) ->`.
    pub(super) fn tupled_parameters(&self) -> Option<Repair> {
        let tree = self.tree;
        let mended = self.error.mended.iter().map(|&at| at as usize);
        let supplied = mended
            .filter(|&at| tree.tokens[at].kind == Tok::Fun && tree.tokens[at].presence == Presence::Missing);
        let mut functions: Vec<_> = supplied.map(|at| tree.owner(at)).collect();
        let outer = tree.parent(*functions.first()?)?;
        let is_definition = tree.kind(outer) == Kind::Let;
        if !is_definition {
            functions.insert(0, outer);
        }
        let parameters: Vec<_> = functions.iter().map(|&function| tree.child(function, 0)).collect();
        let each: Vec<&str> =
            parameters.iter().map(|&parameter| tree.text(tree.without_parens(parameter))).collect();
        let mut bytes = tree.bytes(parameters[0]).to(tree.bytes(parameters[parameters.len() - 1]));
        if is_definition {
            bytes.start = tree.bytes(tree.child(outer, 0)).end;
        }
        let has_tuple =
            parameters.iter().any(|&parameter| tree.kind(tree.without_parens(parameter)) == Kind::Tuple);
        (!has_tuple).then(|| Repair::plain([TextEdit::replace(bytes, format!("({})", each.join(", ")))]))
    }
}
