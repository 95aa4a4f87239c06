//! The typing rules in the paper's notation, and which one a form uses.
//!
//! Each is stated above its function in `check::rules`. A test holds the two statements together.

use crate::model::{RuleText, Side};
use crate::slice::{RuleSite, is_partial};
use crate::syntax::ast::{Cons, Expression, Form, Pattern};
use crate::syntax::{NodeId, Op, Tree};
use crate::types::Rule;

/// A name, the premises with four spaces between them, and the conclusion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Schema(pub &'static str, pub &'static str, pub &'static str);

pub fn rule_text(premises: &str, conclusion: &str) -> RuleText {
    let premises = premises.split("    ").filter(|premise| !premise.is_empty()).map(String::from);
    RuleText { premises: premises.collect(), conclusion: conclusion.into() }
}

macro_rules! schemas {
    ($($constant:ident = $name:literal: $premises:literal => $conclusion:literal;)*) => {
        $(#[allow(dead_code, reason = "a rule may have no step of its own")]
        pub const $constant: Schema = Schema($name, $premises, $conclusion);)*
        #[cfg(test)]
        const ALL: &[Schema] = &[$($constant),*];
    };
}

schemas! {
    LITERAL = "Literal": "c is a literal of type b" => "Γ ⊢ c ⇒ b";
    VARIABLE = "Var": "x : τ ∈ Γ" => "Γ ⊢ x ⇒ τ";
    CONSTRUCTOR = "Constructor": "C(σ) is a variant of τ, which is expected or else declared in Γ" => "Γ ⊢ C ⇒ σ -> τ";
    SUBSUMPTION = "Subsume": "Γ ⊢ e ⇒ τ′    τ ⊔ τ′ exists" => "Γ ⊢ e ⇐ τ";
    IMPLIED_LABEL = "Label": "e lacks the label l    Γ ⊢ e ⇐ τ" => "Γ ⊢ e ⇐ (l=τ)";
    PARENS = "Parens": "Γ ⊢ e ⇒ τ" => "Γ ⊢ (e) ⇒ τ";
    PARENS_ANALYSED = "Parens": "Γ ⊢ e ⇐ τ" => "Γ ⊢ (e) ⇐ τ";
    ASCRIPTION = "Annotation": "Γ ⊢ e ⇐ τ" => "Γ ⊢ (e : τ) ⇒ τ";
    BINARY = "Operator": "op : (b, b) -> b′    Γ ⊢ e₁ ⇐ b    Γ ⊢ e₂ ⇐ b" => "Γ ⊢ e₁ op e₂ ⇒ b′";
    UNARY = "Operator": "op : b -> b    Γ ⊢ e ⇐ b" => "Γ ⊢ op e ⇒ b";
    EQUALITY = "Equality": "Γ ⊢ e₁ ⇐ ? giving τ₁    Γ ⊢ e₂ ⇐ ? giving τ₂    τ₁ ⊔ τ₂ holds no function" => "Γ ⊢ e₁ == e₂ ⇒ Bool";
    TEST = "Test": "Γ ⊢ e ⇐ Bool" => "Γ ⊢ test e end ⇒ ()";
    TUPLE = "Tuple": "Γ ⊢ eᵢ ⇒ τᵢ" => "Γ ⊢ (e₁, …, eₙ) ⇒ (τ₁, …, τₙ)";
    TUPLE_ANALYSED = "Tuple": "τ ▸ (τ₁, …, τₙ)    Γ ⊢ eᵢ ⇐ τᵢ" => "Γ ⊢ (e₁, …, eₙ) ⇐ τ";
    PROJECTION = "Projection": "Γ ⊢ e ⇒ (…, l=τ, …)" => "Γ ⊢ e.l ⇒ τ";
    COLUMN = "Column": "Γ ⊢ e ⇒ [(…, l=τ, …)]" => "Γ ⊢ e.l ⇒ [τ]";
    EXTENSION = "Extension": "Γ ⊢ a ⇒ τ₁    Γ ⊢ b ⇒ τ₂    τ₁ and τ₂ are tuples" => "Γ ⊢ a ... b ⇒ τ₁ ... τ₂";
    INSTANCE = "Instance": "T(a₁, …, aₙ) = σ ∈ Γ" => "Γ ⊢ T(τ₁, …, τₙ) = σ[τ₁/a₁, …, τₙ/aₙ]";
    LIST = "List": "Γ ⊢ eᵢ ⇒ τᵢ" => "Γ ⊢ [e₁, …, eₙ] ⇒ [τ₁ ⊔ … ⊔ τₙ]";
    LIST_ANALYSED = "List": "τ ▸ [τ′]    Γ ⊢ eᵢ ⇐ τ′" => "Γ ⊢ [e₁, …, eₙ] ⇐ τ";
    CONS = "Cons": "Γ ⊢ h ⇒ τ    Γ ⊢ t ⇐ [τ]" => "Γ ⊢ h :: t ⇒ [τ]";
    CONS_ANALYSED = "Cons": "τ ▸ [τ′]    Γ ⊢ h ⇐ τ′    Γ ⊢ t ⇐ [τ′]" => "Γ ⊢ h :: t ⇐ τ";
    APPEND = "Append": "Γ ⊢ a ⇒ [τ₁]    Γ ⊢ b ⇒ [τ₂]" => "Γ ⊢ a @ b ⇒ [τ₁ ⊔ τ₂]";
    APPEND_ANALYSED = "Append": "τ ▸ [τ′]    Γ ⊢ a ⇐ [τ′]    Γ ⊢ b ⇐ [τ′]" => "Γ ⊢ a @ b ⇐ τ";
    FUN = "Fun": "Γ ⊢ p ⇒ τ₁ ⊣ Γ′    Γ′ ⊢ e ⇒ τ₂" => "Γ ⊢ fun p -> e ⇒ τ₁ -> τ₂";
    FUN_ANALYSED = "Fun": "τ ▸ τ₁ -> τ₂    Γ ⊢ p ⇐ τ₁ ⊣ Γ′    Γ′ ⊢ e ⇐ τ₂" => "Γ ⊢ fun p -> e ⇐ τ";
    FIX = "Fix": "Γ ⊢ p ⇒ τ ⊣ Γ′    Γ′ ⊢ e ⇐ τ" => "Γ ⊢ fix p -> e ⇒ τ";
    TYPFUN = "TypFun": "Γ, a ⊢ e ⇒ τ" => "Γ ⊢ typfun a -> e ⇒ forall a -> τ";
    TYPFUN_ANALYSED = "TypFun": "τ ▸ forall a -> τ′    Γ, a ⊢ e ⇐ τ′" => "Γ ⊢ typfun a -> e ⇐ τ";
    CALL = "Call": "Γ ⊢ f ⇒ τ    τ ▸ τ₁ -> τ₂    Γ ⊢ a ⇐ τ₁" => "Γ ⊢ f(a) ⇒ τ₂";
    PARTIAL_CALL = "PartialCall": "Γ ⊢ f ⇒ τ    τ ▸ (τ₁, τ₂) -> τ′    Γ ⊢ a ⇐ τ₁" => "Γ ⊢ f(a, _) ⇒ τ₂ -> τ′";
    TYPE_CALL = "TypeCall": "Γ ⊢ f ⇒ τ    τ ▸ forall a -> τ′" => "Γ ⊢ f@<σ> ⇒ τ′[σ/a]";
    IF = "If": "Γ ⊢ c ⇐ Bool    Γ ⊢ a ⇒ τ₁    Γ ⊢ b ⇒ τ₂" => "Γ ⊢ if c then a else b ⇒ τ₁ ⊔ τ₂";
    IF_ANALYSED = "If": "Γ ⊢ c ⇐ Bool    Γ ⊢ a ⇐ τ    Γ ⊢ b ⇐ τ" => "Γ ⊢ if c then a else b ⇐ τ";
    CASE = "Case": "Γ ⊢ s ⇒ τ    Γ ⊢ pᵢ ⇐ τ ⊣ Γᵢ    Γᵢ ⊢ eᵢ ⇒ τᵢ" => "Γ ⊢ case s | pᵢ => eᵢ end ⇒ τ₁ ⊔ … ⊔ τₙ";
    LET = "Let": "Γ ⊢ p ⇒ τ    Γ ⊢ d ⇐ τ giving τ′    Γ ⊢ p ⇐ τ′ ⊣ Γ′    Γ′ ⊢ b ⇒ τ″" => "Γ ⊢ let p = d in b ⇒ τ″";
    ALIAS = "Type": "Γ, T = σ, the constructors of σ ⊢ b ⇒ τ" => "Γ ⊢ type T = σ in b ⇒ τ";
    SEQUENCE = "Sequence": "Γ ⊢ a ⇒ τ₁    Γ ⊢ b ⇒ τ₂" => "Γ ⊢ a; b ⇒ τ₂";
    BINDER = "Bind": "" => "Γ ⊢ x ⇒ ? ⊣ Γ, x : ?";
    BINDER_ANALYSED = "Bind": "" => "Γ ⊢ x ⇐ τ ⊣ Γ, x : τ";
    WILDCARD = "Wildcard": "" => "Γ ⊢ _ ⇒ ? ⊣ Γ";
    ANNOTATED_PATTERN = "Annotation": "Γ ⊢ p ⇐ τ ⊣ Γ′" => "Γ ⊢ (p : τ) ⇒ τ ⊣ Γ′";
    CONSTRUCTOR_PATTERN = "Constructor": "C : τ₁ -> τ₂    Γ ⊢ p ⇐ τ₁ ⊣ Γ′" => "Γ ⊢ C(p) ⇒ τ₂ ⊣ Γ′";
}

/// The rule of one form.
pub struct Chosen {
    pub schema: Schema,
    /// The term that each of its letters stands for. A letter with `ᵢ` stands for several.
    pub terms: Vec<(&'static str, NodeId)>,
    /// Whether the rule is stated for synthesis only, and here its last premise is analysed instead.
    pub is_turned: bool,
}

/// `None` for a written type, and for what is not in the language.
pub fn choose(tree: &Tree, site: &RuleSite) -> Option<Chosen> {
    let (node, chooser) =
        (site.form.node, Chooser { tree, rule: site.rule, is_analysed: site.side == Some(Side::Analysis) });
    match tree.form(node) {
        Form::Expression(expression) => chooser.expression(node, expression),
        Form::Pattern(pattern) => chooser.pattern(node, pattern),
        Form::Type(_) | Form::TypeBinder(_) | Form::Arm(_) => None,
    }
}

struct Chooser<'a> {
    tree: &'a Tree,
    rule: Rule,
    is_analysed: bool,
}

fn rule(schema: Schema, terms: &[(&'static str, NodeId)]) -> Chosen {
    Chosen { schema, terms: terms.to_vec(), is_turned: false }
}

impl Chooser<'_> {
    fn expression(&self, node: NodeId, expression: Expression) -> Option<Chosen> {
        use Expression::*;
        Some(match expression {
            Hole | Undefined | Invalid | Adjacent(_) | Deferred | Labelled(_) => return None,
            Literal(_) => rule(LITERAL, &[("c", node)]),
            Variable(_) => rule(VARIABLE, &[("x", node)]),
            Constructor(_) => rule(CONSTRUCTOR, &[]),
            Parens(form) => self.either(PARENS, PARENS_ANALYSED, &[("e", form.inner)]),
            Tuple(form) => self.either(TUPLE, TUPLE_ANALYSED, &self.each(form.items)),
            List(form) => self.either(LIST, LIST_ANALYSED, &self.each(form.elements)),
            Cons(form) => self.cons(form),
            Append(form) => self.either(APPEND, APPEND_ANALYSED, &[("a", form.left), ("b", form.right)]),
            Ascription(form) => rule(ASCRIPTION, &[("e", form.term)]),
            Binary(Op::Equal | Op::NotEqual, form) => {
                rule(EQUALITY, &[("e₁", form.left), ("e₂", form.right)])
            }
            Binary(_, form) => rule(BINARY, &[("e₁", form.left), ("e₂", form.right)]),
            Negate(form) | Not(form) => rule(UNARY, &[("e", form.operand)]),
            Test(form) => rule(TEST, &[("e", form.operand)]),
            Call(call) if is_partial(self.tree, call) => rule(PARTIAL_CALL, &[("f", call.function)]),
            Call(call) | Pipe(call) => rule(CALL, &[("f", call.function), ("a", call.argument)]),
            TypeCall(call) => rule(TYPE_CALL, &[("f", call.function)]),
            Extension(form) => rule(EXTENSION, &[("a", form.left), ("b", form.right)]),
            Projection(form) if self.rule == Rule::Column => rule(COLUMN, &[("e", form.tuple)]),
            Projection(form) => rule(PROJECTION, &[("e", form.tuple)]),
            Fun(form) => self.either(FUN, FUN_ANALYSED, &[("p", form.binder), ("e", form.body)]),
            Fix(form) => rule(FIX, &[("p", form.binder), ("e", form.body)]),
            TypFun(form) => self.either(TYPFUN, TYPFUN_ANALYSED, &[("a", form.binder), ("e", form.body)]),
            If(form) => self.either(
                IF,
                IF_ANALYSED,
                &[("c", form.condition), ("a", form.consequent), ("b", form.alternative)],
            ),
            Case(form) => {
                let arms = form.arms().flat_map(|arm| [("pᵢ", arm.pattern), ("eᵢ", arm.body)]);
                self.turned(CASE, &arms.chain([("s", form.scrutinee)]).collect::<Vec<_>>())
            }
            Let(form) => self.turned(LET, &[("p", form.pattern), ("d", form.definition), ("b", form.body)]),
            Alias(form) => self.turned(ALIAS, &[("b", form.body)]),
            Sequence(form) => self.turned(SEQUENCE, &[("a", form.left), ("b", form.right)]),
        })
    }

    fn pattern(&self, node: NodeId, pattern: Pattern) -> Option<Chosen> {
        use Pattern::*;
        Some(match pattern {
            Hole | Invalid | Adjacent(_) | Labelled(_) => return None,
            Wildcard => rule(WILDCARD, &[]),
            Variable(_) => self.either(BINDER, BINDER_ANALYSED, &[]),
            Literal(_) => rule(LITERAL, &[("c", node)]),
            Constructor(form) => {
                rule(CONSTRUCTOR_PATTERN, form.payload.map(|payload| ("p", payload)).as_slice())
            }
            Parens(form) => self.either(PARENS, PARENS_ANALYSED, &[("e", form.inner)]),
            Tuple(form) => self.either(TUPLE, TUPLE_ANALYSED, &self.each(form.items)),
            List(form) => self.either(LIST, LIST_ANALYSED, &self.each(form.elements)),
            Cons(form) => self.cons(form),
            Ascription(form) => rule(ANNOTATED_PATTERN, &[("p", form.term)]),
        })
    }

    fn cons(&self, form: Cons) -> Chosen {
        self.either(CONS, CONS_ANALYSED, &[("h", form.head), ("t", form.tail)])
    }

    fn each(&self, items: &[NodeId]) -> Vec<(&'static str, NodeId)> {
        items.iter().map(|&item| ("eᵢ", self.tree.labelled(item).map_or(item, |item| item.value))).collect()
    }

    fn either(&self, synthesised: Schema, analysed: Schema, terms: &[(&'static str, NodeId)]) -> Chosen {
        rule(if self.is_analysed { analysed } else { synthesised }, terms)
    }

    fn turned(&self, schema: Schema, terms: &[(&'static str, NodeId)]) -> Chosen {
        Chosen { is_turned: self.is_analysed, ..rule(schema, terms) }
    }
}

#[cfg(test)]
mod tests {
    use super::{ALL, Schema};
    use std::collections::BTreeSet;

    /// What stands above and below each line of `─` in the doc comments of `source`.
    fn stated_in(source: &str) -> Vec<(String, String)> {
        let lines: Vec<Vec<char>> = source.lines().map(|line| line.trim_start().chars().collect()).collect();
        let mut rules = Vec::new();
        for [above, line, below] in lines.windows(3).map(|lines| [&lines[0], &lines[1], &lines[2]]) {
            let mut column = 0;
            for run in line.chunk_by(|left, right| left == right) {
                let beside = |text: &[char]| {
                    text.iter().skip(column).take(run.len()).collect::<String>().trim().replace("```text", "")
                };
                if run[0] == '─' {
                    rules.push((beside(above), beside(below)));
                }
                column += run.len();
            }
        }
        rules
    }

    #[test]
    fn the_rules_shown_are_the_rules_in_the_source() {
        let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/check/rules")).unwrap();
        let stated: BTreeSet<_> = files
            .flat_map(|file| stated_in(&std::fs::read_to_string(file.unwrap().path()).unwrap()))
            .collect();
        let shown: BTreeSet<_> =
            ALL.iter().map(|&Schema(_, above, below)| (above.into(), below.into())).collect();
        assert_eq!(stated.symmetric_difference(&shown).collect::<Vec<_>>(), Vec::<&(String, String)>::new());
    }
}
