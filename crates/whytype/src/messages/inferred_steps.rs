//! The words of an inferred slice. A type may pass either way between a term and its surroundings, so a step
//! says where the term stands, and with what type.

use super::phrases::{a_shape_of, a_value, code, code_or, shortened, subject, would_be};
use super::slices::{Words, tell};
use super::{inference, steps, summary};
use crate::model::{Lit, Role, Side, Slice, Step};
use crate::program::Program;
use crate::slice::inferred::{Part, Traced};
use crate::slice::{Answer, Claim, Evidence, FocusedType, ShownStep, surrounding};
use crate::syntax::ast::{Expression, Form, Pattern};
use crate::syntax::{NodeId, Sort};
use crate::types::{Con, Rule, Ty};

const MOST_VARIABLES: usize = 4;

pub fn slice(program: &Program, traced: Traced, mut evidence: Evidence, with_rules: bool) -> Slice {
    let (steps, latex) = tell(program, &mut evidence, step, with_rules);
    let (subject, ty) = (subject(program, traced.focus), shortened(&traced.ty));
    let opening = match traced.side {
        Side::Synthesis => format!("{subject} {}, to judge by its uses.", would_be(&ty)),
        Side::Analysis => format!("{subject} {}.", would_have_to_be(&ty)),
    };
    let summary = match &steps[..] {
        [only] if !evidence.sources.is_empty() && only.ty.as_ref() == Some(&traced.ty) => only.text.clone(),
        _ => format!("{opening} {}", summary::origins(program, &traced.tokens, &evidence.sources))
            .trim()
            .into(),
    };
    let note = traced.doubt.and_then(inference::note).map(|text| Step {
        text,
        id: "unknown".into(),
        ..Step::default()
    });
    let unknowns = variables(program, &traced).into_iter().chain(note).collect();
    let Traced { focus, side, ty, query, tokens, .. } = traced;
    let focused = FocusedType { focus, side, ty: Ty::FREE, as_checked: true };
    let answer =
        Answer { focused, ty, query, tokens, evidence, unknowns: Vec::new(), alternative: 0, more: false };
    Words { summary, steps, unknowns, latex }.into_slice(program, answer)
}

/// One note for each type variable, with the lit places that share it.
fn variables(program: &Program, traced: &Traced) -> Vec<Step> {
    let mut variables: Vec<&Part> = Vec::new();
    for part in traced.parts.iter().filter(|part| matches!(part.con, Con::Variable(_))) {
        if variables.len() < MOST_VARIABLES && !variables.iter().any(|other| other.con == part.con) {
            variables.push(part);
        }
    }
    let note = |part: &Part| {
        let name = &traced.tokens.iter().find(|token| token.path.as_ref() == Some(&part.path))?.text;
        let places = part.sharing.iter().filter(|node| traced.lit.binary_search(node).is_ok());
        let spans = places
            .flat_map(|&node| program.lit_tokens(node))
            .map(|at| program.span_of(program.tree.tokens[at].bytes));
        let mut spans: Vec<Lit> = spans.map(|span| Lit { span, role: Role::Carrier }).collect();
        spans.sort_by_key(|lit| lit.span);
        let text = format!(
            "Any type will do for `{name}`, as long as it is the same everywhere that `{name}` stands."
        );
        Some(Step {
            text,
            spans,
            id: format!("variable-{name}"),
            span: program.span(traced.focus),
            ..Step::default()
        })
    };
    variables.into_iter().filter_map(note).collect()
}

fn step(program: &Program, shown: &ShownStep) -> String {
    let Claim { node, side } = shown.claim;
    let place = place(program, node);
    let Some(ty) = shown.step.ty.as_deref().filter(|_| shown.why.rule == Rule::Supports).map(shortened)
    else {
        let is_placed = side == Side::Synthesis && shown.step.depth > 0 && shown.step.hidden == 0;
        let place = place.filter(|_| is_placed).map_or(String::new(), |place| format!(" It {place}."));
        return steps::step(program, shown) + &place;
    };
    let subject = subject(program, node);
    match (side, place) {
        (Side::Analysis, Some(place)) => {
            format!("{subject} {}, because it {place}.", would_have_to_be(&ty))
        }
        (Side::Synthesis, Some(place)) => format!("{subject} {place}, and {}.", would_be(&ty)),
        (_, None) => format!("{subject} {}.", would_be(&ty)),
    }
}

fn would_have_to_be(ty: &str) -> String {
    format!("would have to be {}", a_shape_of(ty).unwrap_or_else(|| a_value(ty)))
}

/// What `node` is to the form around it, as the rest of a sentence about it.
fn place(program: &Program, node: NodeId) -> Option<String> {
    let tree = &program.tree;
    let (form, child) =
        surrounding(tree, node).filter(|_| tree.sort(node) != Sort::Type && !tree.is_definition(node))?;
    let inside = |what: &str, otherwise| Some(format!("is {what} {}", code_or(program, form, otherwise)));
    match tree.form(form) {
        Form::Expression(expression) => in_expression(program, expression, child, inside),
        Form::Pattern(Pattern::Constructor(_)) => Some(format!("is what `{}` holds", tree.name(form))),
        Form::Pattern(Pattern::Ascription(_)) => Some("has an annotation".into()),
        Form::Pattern(Pattern::Cons(cons)) if child == cons.head => inside("the first element of", "a list"),
        Form::Pattern(Pattern::Cons(_)) => inside("the rest of", "a list"),
        Form::Pattern(_) => inside("a part of", "a pattern"),
        Form::Type(_) | Form::TypeBinder(_) | Form::Arm(_) => None,
    }
}

fn in_expression(
    program: &Program,
    expression: Expression,
    child: NodeId,
    inside: impl Fn(&str, &'static str) -> Option<String>,
) -> Option<String> {
    use Expression::*;
    let text = match expression {
        Hole | Undefined | Invalid | Adjacent(_) | Variable(_) | Constructor(_) | Deferred | Literal(_)
        | Parens(_) | Labelled(_) | Alias(_) | Sequence(_) => return None,
        Binary(..) | Negate(_) | Not(_) | Append(_) | Extension(_) | Projection(_) | TypeCall(_)
        | Test(_) => {
            return inside("used in", "this expression");
        }
        Tuple(tuple) => match program.tree.parent(tuple.node).and_then(|call| program.tree.application(call))
        {
            Some(call) if call.argument == tuple.node => {
                format!("is given to {}", code_or(program, call.function, "a function"))
            }
            _ => return inside("an item of", "a tuple"),
        },
        List(_) => return inside("an element of", "a list"),
        Cons(cons) if child == cons.head => return inside("the first element of", "a list"),
        Cons(_) => return inside("the rest of", "a list"),
        Call(call) | Pipe(call) if child == call.function => {
            code(program, call.node).map_or("is called here".into(), |call| format!("is called in {call}"))
        }
        Call(call) | Pipe(call) => format!("is given to {}", code_or(program, call.function, "a function")),
        Ascription(_) => "has an annotation".into(),
        Fun(form) if child == form.binder => "is a parameter".into(),
        Fun(_) | TypFun(_) => "is the result of its function".into(),
        Fix(_) => "is a part of a `fix`".into(),
        If(form) if child == form.condition => "is the condition of an `if`".into(),
        If(_) => "is a branch of an `if`".into(),
        Case(form) if child == form.scrutinee => "is what a `case` looks at".into(),
        Case(form) if program.tree.sort(child) == Sort::Pattern => {
            format!("is matched with {}", code_or(program, form.scrutinee, "what a `case` looks at"))
        }
        Case(_) => "is a result of a `case`".into(),
        Let(form) if child == form.pattern => "is defined here".into(),
        Let(form) if child == form.definition => {
            format!(
                "defines {}",
                code_or(program, program.tree.without_annotations(form.pattern), "a pattern")
            )
        }
        Let(_) => "is the result of a `let`".into(),
    };
    Some(text)
}
