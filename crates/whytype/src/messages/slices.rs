//! Puts the words into a slice.

use super::notation::AppliedRule;
use super::{latex, steps, summary, unknowns};
use crate::model::{Lit, Role, Slice, Step};
use crate::program::Program;
use crate::slice::{Answer, Evidence, Light, ShownStep};
use crate::syntax::NodeId;

pub fn slice(program: &Program, mut answer: Answer, with_rules: bool) -> Slice {
    let (steps, latex) = tell(program, &mut answer.evidence, steps::step, with_rules);
    let summary = summary::summary(program, &answer, &steps);
    let unknowns = answer.unknowns.iter().map(|&node| unknown(program, node)).collect();
    Words { summary, steps, unknowns, latex }.into_slice(program, answer)
}

/// Takes the steps out of `evidence`, and gives each its `text` and its rules. Those come as LaTeX too.
pub fn tell(
    program: &Program,
    evidence: &mut Evidence,
    text: fn(&Program, &ShownStep) -> String,
    with_rules: bool,
) -> (Vec<Step>, Option<String>) {
    let (mut steps, mut rules) = (Vec::new(), Vec::new());
    for shown in std::mem::take(&mut evidence.steps) {
        let applied: Vec<_> =
            shown.rule_sites.iter().filter_map(|site| AppliedRule::at(&program.tree, site)).collect();
        let text = text(program, &shown);
        steps.push(Step { text, rules: applied.iter().map(AppliedRule::to_model).collect(), ..shown.step });
        rules.extend(applied);
    }
    (steps, with_rules.then(|| latex::derivation(&rules)))
}

pub struct Words {
    pub summary: String,
    pub steps: Vec<Step>,
    pub unknowns: Vec<Step>,
    pub latex: Option<String>,
}

impl Words {
    pub fn into_slice(self, program: &Program, answer: Answer) -> Slice {
        let Words { summary, steps, unknowns, latex } = self;
        let Answer { focused, ty, query, tokens, evidence, alternative, more, .. } = answer;
        let Evidence { light: Light { spans, explains, groups, parts, terms }, assumptions, picked, .. } =
            evidence;
        Slice {
            focus: program.span(focused.focus),
            ty,
            query,
            tokens,
            spans,
            explains,
            groups,
            parts,
            assumptions,
            summary,
            steps,
            picked,
            latex,
            unknowns,
            alternative,
            more,
            terms,
        }
    }
}

fn unknown(program: &Program, cause: NodeId) -> Step {
    const MOST_SPANS: usize = 400;
    let lit = |position: usize| Lit {
        span: program.span_of(program.tree.tokens[position].bytes),
        role: Role::Source,
    };
    let span = program.span(cause);
    Step {
        text: unknowns::cause(program, cause),
        spans: program.lit_tokens(cause).take(MOST_SPANS).map(lit).collect(),
        id: format!("unknown-{}-{}", span.0, span.1),
        span,
        ..Step::default()
    }
}
