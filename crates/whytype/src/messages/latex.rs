//! Writes a derivation's rules as proof trees, for LaTeX with `amsmath` and `amssymb`.

use super::notation::{AppliedRule, Formula, Piece};
use super::schemas::SUBSUMPTION;
use crate::model::Side;

/// A page cannot break inside a tree, so what stands higher than this gets a tree of its own.
const TALLEST: usize = 3;
/// The characters of code in a line of an article.
const WIDEST: usize = 64;
/// The width of `\quad`.
const GAP: usize = 2;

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
        trees.push(tree(rule, &mut unused, 1, WIDEST).latex);
    }
    // LaTeX would otherwise space a `?` or a `:` in code as the end of a sentence.
    format!("{{\\frenchspacing\\begin{{gather*}}\n{}\n\\end{{gather*}}}}", trees.join(" \\\\[4ex]\n"))
}

/// Some LaTeX, and about how many characters wide it is set.
struct Typeset {
    latex: String,
    width: usize,
}

fn tree(rule: &AppliedRule, unused: &mut Vec<&AppliedRule>, height: usize, room: usize) -> Typeset {
    let inside = room.saturating_sub(rule.name.len());
    let premises = rule.premises.iter().map(|premise| {
        // A synthesis proves an analysis too, by subsumption.
        let synthesis = premise.judges.map(|(node, _)| (node, Side::Synthesis));
        let proves = |other: &&AppliedRule| [premise.judges, synthesis].contains(&other.conclusion.judges);
        let Some(position) = unused.iter().position(proves).filter(|_| height < TALLEST) else {
            return formula(premise);
        };
        let proof = unused.remove(position);
        if proof.conclusion.judges == premise.judges {
            return tree(proof, unused, height + 1, inside);
        }
        let name = SUBSUMPTION.0;
        inference(name, tree(proof, unused, height + 1, inside.saturating_sub(name.len())), premise)
    });
    inference(rule.name, in_rows(premises, inside), &rule.conclusion)
}

/// Side by side, in as many rows as it takes to fit into `room`.
fn in_rows(premises: impl Iterator<Item = Typeset>, room: usize) -> Typeset {
    let mut rows: Vec<Typeset> = Vec::new();
    for premise in premises {
        match rows.last_mut() {
            Some(row) if row.width + GAP + premise.width <= room => {
                row.latex += &format!("\n  \\quad {}", premise.latex);
                row.width += GAP + premise.width;
            }
            _ => rows.push(premise),
        }
    }
    let width = rows.iter().map(|row| row.width).max().unwrap_or(0);
    let latex = match &rows.into_iter().map(|row| row.latex).collect::<Vec<_>>()[..] {
        rows @ ([] | [_]) => rows.concat(),
        rows => format!("\\begin{{gathered}}[b]{}\\end{{gathered}}", rows.join(" \\\\[1ex]\n  ")),
    };
    Typeset { latex, width }
}

fn inference(name: &str, above: Typeset, below: &Formula) -> Typeset {
    let below = formula(below);
    Typeset {
        latex: format!("\\dfrac{{{}}}\n  {{{}}}\\;\\textsf{{{name}}}", above.latex, below.latex),
        width: above.width.max(below.width) + name.len(),
    }
}

fn formula(formula: &Formula) -> Typeset {
    let piece = |piece: &Piece| match piece {
        Piece::Code(code) => format!("\\texttt{{{}}}", code.chars().map(code_character).collect::<String>()),
        Piece::Notation(words) if words.contains(|it: char| it.is_ascii_alphabetic()) => {
            format!("\\text{{{words}}}")
        }
        Piece::Notation(space) if space == " " => "\\ ".into(),
        Piece::Notation(symbols) => symbols.replace("->", "\\to ").chars().map(symbol).collect(),
    };
    Typeset { latex: formula.pieces.iter().map(piece).collect(), width: formula.text().chars().count() }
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
