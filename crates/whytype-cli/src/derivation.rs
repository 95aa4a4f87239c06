//! Draws a slice's steps as a tree, with their typing rules if it has them.

use whytype::{RuleUse, Step};

/// Past this depth a step that has no sibling is not indented any further, so that a long chain stays readable.
const DEEPEST_CHAIN: usize = 8;

/// If the command `can_expand`, a line that stands for other steps says how to show them.
pub fn tree(steps: &[Step], can_expand: bool) -> String {
    let mut lines = Vec::new();
    // For each level above the current step, what it adds to the margin of those under it.
    let mut margins: Vec<&str> = Vec::new();
    for (position, step) in steps.iter().enumerate() {
        let depth = step.depth as usize;
        let has_earlier = margins.len() > depth;
        let has_later = steps[position + 1..]
            .iter()
            .find(|next| next.depth <= step.depth)
            .is_some_and(|next| next.depth == step.depth);
        margins.truncate(depth);
        let (branch, margin) = match depth {
            0 => ("", ""),
            _ if has_later => ("├─ ", "│  "),
            _ if depth > DEEPEST_CHAIN && !has_earlier => ("└─ ", ""),
            _ => ("└─ ", "   "),
        };
        let how =
            if can_expand && step.hidden > 0 { format!(" (--expand {})", step.id) } else { String::new() };
        lines.push(format!("{}{branch}{}{how}", margins.concat(), step.text));
        margins.push(margin);
        let has_reasons = steps.get(position + 1).is_some_and(|next| next.depth > step.depth);
        let beside = margins.concat() + if has_reasons { "│  " } else { "   " };
        lines.extend(
            step.rules.iter().flat_map(inference).map(|line| format!("{beside}{line}").trim_end().into()),
        );
    }
    lines.join("\n").trim_end().into()
}

/// The premises one above the other, since together they seldom fit a terminal's width.
fn inference(rule: &RuleUse) -> Vec<String> {
    let (premises, conclusion) = (&rule.instance.premises, &rule.instance.conclusion);
    let width = premises.iter().chain([conclusion]).map(|formula| formula.chars().count()).max().unwrap_or(0);
    let line = format!("{} {}", "─".repeat(width), rule.name);
    premises.iter().cloned().chain([line, conclusion.clone(), String::new()]).collect()
}
