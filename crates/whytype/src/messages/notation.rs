//! Fills a program's terms, types and assumptions into a typing rule.

use super::inferred_schemas;
use super::phrases::operator;
use super::schemas::{Chosen, Schema, choose, rule_text};
use crate::model::{RuleText, RuleUse, Side};
use crate::slice::{Judged, RuleSite};
use crate::syntax::{Kind, NodeId, Tree};
use rustc_hash::FxHashMap;

/// A stretch of a formula.
#[derive(Clone, Debug)]
pub enum Piece {
    /// From the program, or a type.
    Code(String),
    /// From the rule: symbols and words.
    Notation(String),
}

#[derive(Clone, Debug)]
pub struct Formula {
    pub pieces: Vec<Piece>,
    /// The term that it judges, and how. A side condition has none.
    pub judges: Option<(NodeId, Side)>,
}

impl Formula {
    pub fn text(&self) -> String {
        self.pieces.iter().map(|(Piece::Code(text) | Piece::Notation(text))| text.as_str()).collect()
    }
}

pub struct AppliedRule {
    pub name: &'static str,
    general: RuleText,
    pub premises: Vec<Formula>,
    pub conclusion: Formula,
}

const SYNTHESISES: &str = " ⇒ ";
const IS_ANALYSED: &str = " ⇐ ";
const IS_INFERRED: &str = " ⇔ ";

/// `context ⊢ term ⇒ ty giving … ⊣ …`, as a rule states it.
struct Judgement<'a> {
    term: &'a str,
    arrow: &'static str,
    side: Side,
    ty: &'a str,
    giving: Option<&'a str>,
    binds: bool,
}

impl<'a> Judgement<'a> {
    fn read(formula: &'a str) -> Option<Judgement<'a>> {
        let (_, rest) = formula.split_once(" ⊢ ")?;
        let arrow =
            [SYNTHESISES, IS_ANALYSED, IS_INFERRED].into_iter().find(|&arrow| rest.contains(arrow))?;
        let side = if arrow == IS_ANALYSED { Side::Analysis } else { Side::Synthesis };
        let (term, rest) = rest.split_once(arrow)?;
        let (rest, binds) = rest.split_once(" ⊣ ").map_or((rest, false), |(rest, _)| (rest, true));
        let (ty, giving) =
            rest.split_once(" giving ").map_or((rest, None), |(ty, giving)| (ty, Some(giving)));
        Some(Judgement { term, arrow, side, ty, giving, binds })
    }

    fn type_of(&self, term: &'a Judged) -> &'a str {
        if self.side == Side::Synthesis { &term.own } else { &term.expected }
    }
}

impl AppliedRule {
    pub fn at(tree: &Tree, site: &RuleSite) -> Option<AppliedRule> {
        let Chosen { schema: schema @ Schema(name, premises, conclusion), terms, is_turned } =
            choose(tree, site)?;
        let mut general = match site.side {
            Some(_) => rule_text(premises, conclusion),
            None => inferred_schemas::rule(schema),
        };
        if is_turned {
            for formula in general.premises.last_mut().into_iter().chain([&mut general.conclusion]) {
                *formula = format!("{} ⇐ τ₀", formula.split(" ⇒ ").next().unwrap_or_default());
            }
        }
        let judged = |node| site.terms.iter().chain([&site.form]).find(|term| term.node == node);
        let terms: Vec<_> =
            terms.into_iter().filter_map(|(letter, node)| Some((letter, judged(node)?))).collect();
        let mut letters =
            Letters { terms: &terms, meanings: own_symbol(tree, site.form.node).into_iter().collect() };
        letters.learn(&general, &site.form);
        let premises = general.premises.iter().flat_map(|premise| letters.premise(premise)).collect();
        let conclusion = letters.judgement(&Judgement::read(&general.conclusion)?, &site.form);
        Some(AppliedRule { name, general, premises, conclusion })
    }

    pub fn to_model(&self) -> RuleUse {
        let instance = RuleText {
            premises: self.premises.iter().map(Formula::text).collect(),
            conclusion: self.conclusion.text(),
        };
        RuleUse { name: self.name, general: self.general.clone(), instance }
    }
}

/// The letter for the operator or the constructor of a form, and its text.
fn own_symbol(tree: &Tree, node: NodeId) -> Option<(&'static str, &str)> {
    match tree.kind(node) {
        Kind::Constructor => Some(("C", tree.name(node))),
        _ => Some(("op", operator(tree, node)?)),
    }
}

/// What the letters of a rule stand for.
struct Letters<'a> {
    terms: &'a [(&'static str, &'a Judged)],
    meanings: FxHashMap<&'a str, &'a str>,
}

fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || "′″".contains(character)
}

impl<'a> Letters<'a> {
    fn terms_for(&self, letter: &str) -> impl Iterator<Item = &'a Judged> {
        self.terms.iter().filter(move |&&(other, _)| other == letter).map(|&(_, term)| term)
    }

    /// A letter for a type takes its meaning from an analysis if it can: the own type of a pattern is the one
    /// that it ends up with, and not the one that it first asks for.
    fn learn(&mut self, rule: &'a RuleText, form: &'a Judged) {
        let premises = rule.premises.iter().filter_map(|premise| Judgement::read(premise));
        let mut judged: Vec<_> =
            premises.filter_map(|it| Some((self.terms_for(it.term).next()?, it))).collect();
        judged.extend(Judgement::read(&rule.conclusion).map(|conclusion| (form, conclusion)));
        judged.sort_by_key(|(_, judgement)| judgement.side == Side::Synthesis);
        let types = judged.iter().map(|(term, judgement)| (judgement.ty, judgement.type_of(term)));
        let given =
            judged.iter().filter_map(|(term, judgement)| Some((judgement.giving?, term.own.as_str())));
        let terms = self.terms.iter().map(|&(letter, term)| (letter, term.code.as_str()));
        for (letter, meaning) in types.chain(given).chain(terms) {
            if letter.chars().all(is_letter)
                && !letter.contains('ᵢ')
                && !letter.starts_with(char::is_uppercase)
            {
                self.meanings.entry(letter).or_insert(meaning);
            }
        }
    }

    /// One for each term that the premise speaks of.
    fn premise(&self, premise: &str) -> Vec<Formula> {
        match Judgement::read(premise) {
            Some(judgement) => {
                self.terms_for(judgement.term).map(|term| self.judgement(&judgement, term)).collect()
            }
            None => self.condition(premise).into_iter().collect(),
        }
    }

    fn judgement(&self, judgement: &Judgement, term: &Judged) -> Formula {
        let notation = |text: &str| Piece::Notation(text.into());
        let names =
            |names: &[String]| if names.is_empty() { notation("∅") } else { Piece::Code(names.join(", ")) };
        // Inference has a type for each term, and need not borrow one from the rule's other judgements.
        let meaning = self.meanings.get(judgement.ty).filter(|_| judgement.arrow != IS_INFERRED);
        let ty = meaning.copied().unwrap_or_else(|| judgement.type_of(term));
        let mut pieces = vec![
            names(&term.uses),
            notation(" ⊢ "),
            Piece::Code(term.code.clone()),
            notation(judgement.arrow),
            Piece::Code(ty.into()),
        ];
        if let Some(&given) = judgement.giving.and_then(|letter| self.meanings.get(letter)) {
            pieces.extend([notation(" giving "), Piece::Code(given.into())]);
        }
        if judgement.binds {
            pieces.extend([notation(" ⊣ "), names(&term.binds)]);
        }
        Formula { pieces, judges: Some((term.inner, judgement.side)) }
    }

    /// `None` if it has a letter for a type that no judgement shows.
    fn condition(&self, condition: &str) -> Option<Formula> {
        let (mut pieces, mut rest) = (Vec::new(), condition);
        while let Some(first) = rest.chars().next() {
            let (word, after) =
                rest.split_at(rest.find(|next| is_letter(next) != is_letter(first)).unwrap_or(rest.len()));
            pieces.push(match self.meanings.get(word) {
                Some(meaning) if after.starts_with(" ->") && meaning.contains("->") => {
                    Piece::Code(format!("({meaning})"))
                }
                Some(&meaning) => Piece::Code(meaning.into()),
                None if word.starts_with(['τ', 'σ']) => return None,
                None => Piece::Notation(word.into()),
            });
            rest = after;
        }
        Some(Formula { pieces, judges: None })
    }
}
