//! Writes a derivation's rules as proof trees, for LaTeX with `amsmath` and `amssymb`.

use super::notation::{AppliedRule, Formula, Piece};
use super::schemas::SUBSUMPTION;
use crate::model::Side;

/// A taller tree would also be too wide for a page, so what stands above that gets a line of its own.
const TALLEST: usize = 3;

/// Each rule appears once, above the premise that it proves if there is one.
pub fn derivation(rules: &[AppliedRule]) -> String {
    // LaTeX refuses an empty display.
    if rules.is_empty() {
        return "% This slice uses no typing rule.".into();
    }
    let mut unused: Vec<&AppliedRule> = Vec::new();
    for rule in rules {
        if !unused.iter().any(|other| other.conclusion.judges == rule.conclusion.judges) {
            unused.push(rule);
        }
    }
    // A form has a higher number than any term in it.
    unused.sort_by_key(|rule| rule.conclusion.judges.map(|(node, _)| node));
    let mut trees = Vec::new();
    while let Some(rule) = unused.pop() {
        trees.push(tree(rule, &mut unused, 1));
    }
    // LaTeX would otherwise space a `?` or a `:` in code as the end of a sentence.
    format!("{{\\frenchspacing\\begin{{gather*}}\n{}\n\\end{{gather*}}}}", trees.join(" \\\\[2ex]\n"))
}

fn tree(rule: &AppliedRule, unused: &mut Vec<&AppliedRule>, height: usize) -> String {
    let premises = rule.premises.iter().map(|premise| {
        // A synthesis proves an analysis too, by subsumption.
        let synthesis = premise.judges.map(|(node, _)| (node, Side::Synthesis));
        let proves = |other: &&AppliedRule| [premise.judges, synthesis].contains(&other.conclusion.judges);
        let Some(position) = unused.iter().position(proves).filter(|_| height < TALLEST) else {
            return formula(premise);
        };
        let proof = unused.remove(position);
        let above = tree(proof, unused, height + 1);
        if proof.conclusion.judges == premise.judges {
            above
        } else {
            inference(SUBSUMPTION.0, &above, premise)
        }
    });
    inference(rule.name, &premises.collect::<Vec<_>>().join("\n  \\quad "), &rule.conclusion)
}

fn inference(name: &str, above: &str, below: &Formula) -> String {
    format!("\\dfrac{{{above}}}\n  {{{}}}\\;\\textsf{{{name}}}", formula(below))
}

fn formula(formula: &Formula) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Code(code) => format!("\\texttt{{{}}}", code.chars().map(code_character).collect::<String>()),
        Piece::Notation(words) if words.contains(|it: char| it.is_ascii_alphabetic()) => {
            format!("\\text{{{words}}}")
        }
        Piece::Notation(space) if space == " " => "\\ ".into(),
        Piece::Notation(symbols) => symbols.replace("->", "\\to ").chars().map(symbol).collect(),
    };
    formula.pieces.iter().map(piece).collect()
}

fn symbol(character: char) -> String {
    match character {
        '⊢' => "\\vdash",
        '⊣' => "\\dashv",
        '⇒' => "\\Rightarrow",
        '⇐' => "\\Leftarrow",
        '⇔' => "\\Leftrightarrow",
        '▸' => "\\blacktriangleright",
        '⊔' => "\\sqcup",
        '∈' => "\\in",
        '∅' => "\\varnothing",
        'Γ' => "\\Gamma ",
        other => return other.into(),
    }
    .into()
}

fn code_character(character: char) -> String {
    match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!("\\{character}"),
        '\\' => "\\textbackslash{}",
        '^' => "\\textasciicircum{}",
        '~' => "\\textasciitilde{}",
        '…' => "...",
        '○' => "$\\circ$",
        // Not every engine can set other characters, and they do not matter to a type.
        other if !other.is_ascii() || other.is_control() => ".",
        other => return other.into(),
    }
    .into()
}
