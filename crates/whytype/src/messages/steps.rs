//! What is said at each step of a derivation: what is known of which code, and because of which rule.

use super::phrases::{
    a_shape_of, a_value, a_value_of, annotated, code, code_or, operator, ordinal, shortened, subject,
};
use crate::model::Side;
use crate::program::Program;
use crate::slice::{Claim, ShownStep, alias_defined_as, definition_of};
use crate::syntax::ast::{Expression, Form, Literal, Pattern, Type};
use crate::syntax::{Kind, NodeId, Sort, Tree};
use crate::types::Rule;

pub fn step(program: &Program, shown: &ShownStep) -> String {
    let Some(ty) = &shown.step.ty else { return run(shown.step.hidden) };
    let ty = &shortened(ty);
    match (Teller { program, tree: &program.tree, shown, ty }).tell() {
        // An item can be known by its label where the width of its tuple is not.
        Telling::Because(_) | Telling::Plainly if ty == "?" => {
            format!("The type passes through {}.", code_or(program, shown.claim.node, "here"))
        }
        Telling::Because(cause) => format!("{}, because {cause}.", statement(program, shown.claim, ty)),
        Telling::Plainly => format!("{}.", statement(program, shown.claim, ty)),
        Telling::Sentence(sentence) => sentence,
    }
}

pub fn run(hidden: u32) -> String {
    format!("The type passes through {hidden} more steps.")
}

/// What a claim says, as the start of a sentence.
pub fn statement(program: &Program, Claim { node, side }: Claim, ty: &str) -> String {
    let (tree, subject, value) = (&program.tree, subject(program, node), a_value_of(ty));
    let is_matched =
        tree.sort(node) == Sort::Pattern && (side == Side::Analysis || tree.kind(node) != Kind::Name);
    match (side, value) {
        (Side::Synthesis, _) if is_matched => format!("{subject} fits {}", a_value(ty)),
        (Side::Analysis, _) if is_matched => {
            format!("{subject} is matched with {}", a_value(ty))
        }
        (Side::Synthesis, Some(value)) => format!("{subject} is {value}"),
        (Side::Synthesis, None) => format!("{subject} has type `{ty}`"),
        (Side::Analysis, value) => match value.or_else(|| a_shape_of(ty)) {
            Some(value) => format!("{subject} has to be {value}"),
            None => format!("{subject} needs to have type `{ty}`"),
        },
    }
}

enum Telling {
    /// The statement, and this after "because".
    Because(String),
    /// The statement alone.
    Plainly,
    Sentence(String),
}

struct Teller<'a> {
    program: &'a Program,
    tree: &'a Tree,
    shown: &'a ShownStep,
    ty: &'a str,
}

impl Teller<'_> {
    fn tell(&self) -> Telling {
        let (tree, form) = (self.tree, self.shown.why.form);
        let name = tree.name(form);
        Telling::Because(match self.shown.why.rule {
            Rule::Literal => return self.literal(),
            Rule::Builtin => "it is built in with that type".into(),
            Rule::OperatorResult => {
                format!("`{}` always gives one", operator(tree, form).unwrap_or_default())
            }
            Rule::Function => self.function(),
            Rule::TypeFunction => "`typfun` makes something that works for any type".into(),
            Rule::Tuple => "a tuple's type lists the types of its items".into(),
            Rule::Label => format!("it has the label `{name}`"),
            Rule::List => self.list(),
            Rule::Extension => "`...` makes one tuple from the items of two".into(),
            Rule::TestResult => "a `test` gives nothing back".into(),
            Rule::PartialCall => "a call with `_` for an argument makes a function that waits for it".into(),
            Rule::ConstructorResult if self.holds_a_value() => {
                "a constructor that holds a value is called like a function".into()
            }
            Rule::ConstructorResult if tree.sort(form) == Sort::Pattern => {
                format!("`{name}` is one of that type's constructors")
            }
            Rule::ConstructorResult => "it is one of that type's constructors".into(),
            Rule::Written | Rule::TypeName => return Telling::Sentence(self.written()),

            Rule::Operand => format!("that is what `{}` works on", operator(tree, form).unwrap_or_default()),
            Rule::IfCondition => "it is the condition of an `if`".into(),
            Rule::TestCondition => "it is what a `test` checks".into(),
            Rule::ConsTail => match self.premise(Side::Synthesis).and_then(|head| code(self.program, head)) {
                Some(head) => format!("it is the rest of a list that starts with {head}"),
                None => "what follows `::` is the rest of a list".into(),
            },
            Rule::AppendOperand => "`@` joins two lists".into(),
            Rule::CallHead => "it is called".into(),
            Rule::TypeCallHead => "it is given a type with `@<…>`".into(),

            Rule::IfResult => self.branch(),
            Rule::CaseResult => match self.only_premise().map(|body| code(self.program, body)) {
                Some(Some(body)) => format!("one of its arms gives {body}"),
                Some(None) => "that is what one of its arms gives".into(),
                None => "that is what its arms give".into(),
            },
            Rule::AscriptionResult => "of its annotation".into(),
            Rule::Projection => {
                format!("that is the type of the item `{name}` in {}", self.premise_or("the tuple"))
            }
            Rule::Column => {
                format!("it lists the item `{name}` of each element of {}", self.premise_or("a list"))
            }
            Rule::CallResult => format!("that is what {} gives", self.callee()),
            Rule::TypeCallResult => {
                format!("the type in `@<…>` takes the place of the type variable of {}", self.callee())
            }
            Rule::FixResult => "that is the type of the name after `fix`".into(),

            Rule::CallArgument => format!("that is what {} takes", self.callee()),
            Rule::IfBranch => "it is a branch of an `if`".into(),
            Rule::CasePattern => format!("the `case` looks at {}", self.premise_or("such a value")),
            Rule::CaseBody => "it is the result of an arm of a `case`".into(),
            Rule::Ascribed => "of its annotation".into(),
            Rule::FunctionParameter => "that is what its function has to take".into(),
            Rule::FunctionBody => "that is what its function has to give".into(),
            Rule::TypeFunctionBody => "it is the body of a `typfun`".into(),
            Rule::FixPart => "a `fix`, its name and its body all have one type".into(),
            Rule::TupleItem => self.item(),
            Rule::LabelledValue => {
                let item = tree.context(self.term()).map_or(form, |(item, _)| item);
                format!("it is the item `{}` of {}", tree.name(item), code_or(self.program, form, "a tuple"))
            }
            Rule::Element => format!("it is an element of {}", code_or(self.program, form, "a list")),
            Rule::LetDefinition => match tree.expression(form) {
                Expression::Let(form) => {
                    format!(
                        "it defines {}",
                        code_or(self.program, tree.without_annotations(form.pattern), "a pattern")
                    )
                }
                _ => return Telling::Plainly,
            },
            Rule::LetPattern => {
                let definition =
                    self.shown.premises.iter().rfind(|it| tree.sort(it.node) == Sort::Expression);
                match definition.and_then(|definition| code(self.program, definition.node)) {
                    Some(definition) => format!("it is defined as {definition}"),
                    None => "of its definition".into(),
                }
            }
            Rule::Body => format!("it is the result of {}", result_of(tree, form)),

            Rule::Constructor => format!("that is what `{name}` holds"),
            Rule::TypeBinder => return Telling::Sentence(self.type_binder()),
            Rule::Variant => {
                let alias = tree.parent(form).and_then(|sum| alias_defined_as(tree, sum));
                let of = alias.map_or("a type".into(), |alias| format!("`{}`", tree.name(alias)));
                return Telling::Sentence(format!("`{name}` is declared here, as a constructor of {of}."));
            }

            Rule::BodyResult => match self.only_premise().and_then(|body| code(self.program, body)) {
                Some(body) => format!("its result is {body}"),
                None => "that is the type of its final result".into(),
            },
            Rule::Assumes => "it calls itself, and so is held to the type that its other results give".into(),
            Rule::Variable | Rule::PatternVariable | Rule::Supports => return Telling::Plainly,
        })
    }

    /// The term that the rule is about: for a variable, its binder.
    fn term(&self) -> NodeId {
        self.shown.why.binder.unwrap_or(self.shown.claim.node)
    }

    fn premise(&self, side: Side) -> Option<NodeId> {
        self.shown.premises.iter().find(|premise| premise.side == side).map(|premise| premise.node)
    }

    fn only_premise(&self) -> Option<NodeId> {
        self.premise(Side::Synthesis).filter(|_| self.shown.premises.len() == 1)
    }

    fn premise_or(&self, otherwise: &str) -> String {
        self.only_premise()
            .and_then(|premise| code(self.program, premise))
            .unwrap_or_else(|| otherwise.into())
    }

    fn callee(&self) -> String {
        match self.tree.expression(self.shown.why.form) {
            Expression::Call(call) | Expression::Pipe(call) | Expression::TypeCall(call) => {
                code_or(self.program, call.function, "the function")
            }
            _ => "the function".into(),
        }
    }

    fn holds_a_value(&self) -> bool {
        let (tree, node) = (self.tree, self.shown.why.form);
        let variant = self.program.facts(node).binder.map(|variant| tree.written_type(variant));
        tree.sort(node) == Sort::Expression
            && matches!(variant, Some(Type::Variant(it)) if it.payload.is_some())
    }

    fn literal(&self) -> Telling {
        let (Form::Expression(Expression::Literal(literal)) | Form::Pattern(Pattern::Literal(literal))) =
            self.tree.form(self.term())
        else {
            return Telling::Plainly;
        };
        Telling::Because(match literal {
            Literal::Int => "it is a whole number".into(),
            Literal::Float => "it is a number with a decimal point".into(),
            Literal::String => "it is text in quotes".into(),
            Literal::Bool => return Telling::Plainly,
            Literal::Unit => return Telling::Sentence("Empty parentheses have the type `()`.".into()),
        })
    }

    fn function(&self) -> String {
        let is_body = |premise: &Claim| self.tree.sort(premise.node) == Sort::Expression;
        let premises = &self.shown.premises;
        match (premises.iter().any(|premise| !is_body(premise)), premises.iter().any(is_body)) {
            (true, true) => "its parameter says what it takes, and its body what it gives",
            (true, false) => "its parameter says what it takes",
            (false, true) => "its body says what it gives",
            (false, false) if self.tree.is_definition(self.term()) => "it is defined with a parameter",
            (false, false) => "`fun` makes a function",
        }
        .into()
    }

    fn list(&self) -> String {
        let (tree, list) = (self.tree, self.term());
        let is_element =
            |&term: &NodeId| tree.kind(list) != Kind::Cons || tree.contains(tree.children(list)[0], term);
        let element = self.only_premise().filter(is_element).and_then(|element| code(self.program, element));
        match (tree.kind(list), element) {
            (Kind::Append, _) => "`@` joins two lists into one of the same type".into(),
            (Kind::Cons, Some(head)) => format!("`::` makes a list that starts with {head}"),
            (Kind::Cons, None) => "`::` makes a list".into(),
            (_, Some(element)) => format!("it is a list with {element} in it"),
            (_, None) if self.shown.premises.is_empty() => "square brackets make a list".into(),
            (_, None) => "a list's type says what its elements are".into(),
        }
    }

    fn branch(&self) -> String {
        let (Expression::If(form), Some(branch)) = (self.tree.expression(self.term()), self.only_premise())
        else {
            return "that is what its branches give".into();
        };
        let keyword = if self.tree.contains(form.consequent, branch) { "then" } else { "else" };
        match code(self.program, branch) {
            Some(branch) => format!("its `{keyword}` branch gives {branch}"),
            None => format!("that is what its `{keyword}` branch gives"),
        }
    }

    fn item(&self) -> String {
        let (tree, tuple) = (self.tree, self.shown.why.form);
        let items = tree.tuple(tuple).map_or(&[][..], |tuple| tuple.items);
        let place = ordinal(items.partition_point(|&item| item < self.term()) + 1);
        match tree.parent(tuple).map(|call| tree.expression(call)) {
            Some(Expression::Call(call)) if call.argument == tuple => {
                format!(
                    "it is the {place} argument of {}",
                    code_or(self.program, call.function, "a function")
                )
            }
            _ => format!("it is the {place} item of {}", code_or(self.program, tuple, "a tuple")),
        }
    }

    fn written(&self) -> String {
        let (tree, ty) = (self.tree, self.ty);
        match tree.context(self.term()).map(|(form, _)| tree.form(form)) {
            Some(
                Form::Pattern(Pattern::Ascription(form)) | Form::Expression(Expression::Ascription(form)),
            ) => {
                let annotation =
                    annotated(self.program, form).map_or("here".into(), |term| format!("on {term}"));
                if self.omits_some_of(self.term()) {
                    return format!("What matters in the annotation {annotation} is `{ty}`.");
                }
                format!("The annotation {annotation} says `{ty}`.")
            }
            Some(Form::Type(Type::Variant(variant))) => {
                format!("`{}` holds {}.", tree.name(variant.node), a_value(ty))
            }
            Some(Form::Expression(Expression::TypeCall(call))) => {
                format!(
                    "The type given to {} is `{ty}`.",
                    code_or(self.program, call.function, "the function")
                )
            }
            _ => format!("The type `{ty}` is written here."),
        }
    }

    fn type_binder(&self) -> String {
        let (tree, binder) = (self.tree, self.term());
        let name = tree.name(binder);
        // Beside its own name, a recursive definition reads as it was written.
        let meaning = self.ty.strip_prefix(&format!("rec {name} -> ")).unwrap_or(self.ty);
        match (definition_of(tree, binder), tree.parent(binder).map(|form| (form, tree.form(form)))) {
            (Some(_), _) if meaning == "?" => format!("The type `{name}` is defined here."),
            (Some(written), _) if self.omits_some_of(written) => {
                format!("What matters in the definition of `{name}` is `{meaning}`.")
            }
            (Some(_), _) => format!("`{name}` stands for `{meaning}`."),
            (None, Some((_, Form::Expression(_)))) => {
                format!("`{name}` stands for whichever type is given with `@<…>`.")
            }
            (None, Some((alias, Form::TypeBinder(_)))) => {
                format!("`{name}` stands for whichever type is given to `{}`.", tree.name(alias))
            }
            (None, _) => format!("The type variable `{name}` is introduced here."),
        }
    }

    /// Whether the step's type has a `?` that the type `written` does not.
    fn omits_some_of(&self, written: NodeId) -> bool {
        self.ty.matches('?').count() > self.tree.text(written).matches('?').count()
    }
}

fn result_of(tree: &Tree, form: NodeId) -> &'static str {
    match tree.expression(form) {
        Expression::Let(_) => "a `let`",
        Expression::Alias(_) => "a `type` definition",
        _ => "a `;`",
    }
}
