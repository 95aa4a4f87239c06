//! The rules of inference. `Γ ⊢ e ⇔ τ` says that `e` would have type `τ`, whichever way that type passes.
//!
//! They are the checker's with `⇔` for both arrows, except that they equate where it joins or matches, and that
//! names are polymorphic. A law holds each use of a rule to the types that `infer::rules` gives.

use super::schemas::*;
use crate::model::RuleText;

pub fn rule(checked: Schema) -> RuleText {
    let (premises, conclusion) = match checked {
        VARIABLE => ("τ is an instance of the type of x in Γ", "Γ ⊢ x ⇔ τ"),
        CONSTRUCTOR => ("τ is an instance of the type of C in Γ", "Γ ⊢ C ⇔ τ"),
        EQUALITY => ("Γ ⊢ e₁ ⇔ τ    Γ ⊢ e₂ ⇔ τ", "Γ ⊢ e₁ == e₂ ⇔ Bool"),
        LIST => ("Γ ⊢ eᵢ ⇔ τ", "Γ ⊢ [e₁, …, eₙ] ⇔ [τ]"),
        APPEND => ("Γ ⊢ a ⇔ [τ]    Γ ⊢ b ⇔ [τ]", "Γ ⊢ a @ b ⇔ [τ]"),
        CALL => ("Γ ⊢ f ⇔ τ₁ -> τ₂    Γ ⊢ a ⇔ τ₁", "Γ ⊢ f(a) ⇔ τ₂"),
        PARTIAL_CALL => ("Γ ⊢ f ⇔ (τ₁, τ₂) -> τ′    Γ ⊢ a ⇔ τ₁", "Γ ⊢ f(a, _) ⇔ τ₂ -> τ′"),
        TYPE_CALL => ("Γ ⊢ f ⇔ forall a -> τ", "Γ ⊢ f@<σ> ⇔ τ[σ/a]"),
        IF => ("Γ ⊢ c ⇔ Bool    Γ ⊢ a ⇔ τ    Γ ⊢ b ⇔ τ", "Γ ⊢ if c then a else b ⇔ τ"),
        CASE => ("Γ ⊢ s ⇔ τ    Γ ⊢ pᵢ ⇔ τ ⊣ Γᵢ    Γᵢ ⊢ eᵢ ⇔ τ′", "Γ ⊢ case s | pᵢ => eᵢ end ⇔ τ′"),
        LET => ("Γ ⊢ p ⇔ τ ⊣ Γ′    Γ ⊢ d ⇔ τ    generalise(Γ′) ⊢ b ⇔ τ′", "Γ ⊢ let p = d in b ⇔ τ′"),
        BINDER => ("", "Γ ⊢ x ⇔ τ ⊣ Γ, x : τ"),
        WILDCARD => ("", "Γ ⊢ _ ⇔ τ ⊣ Γ"),
        Schema(_, premises, conclusion) => (premises, conclusion),
    };
    let either_way = |formulas: &str| formulas.replace(['⇒', '⇐'], "⇔");
    rule_text(&either_way(premises), &either_way(conclusion))
}
