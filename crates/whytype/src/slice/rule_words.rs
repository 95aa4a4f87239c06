//! What is said about each typing rule.

use crate::program::Program;
use crate::syntax::{Kind, NodeId, Sort, Tree};
use crate::types::{Rule, RuleKind, Ty};

fn is_written(tree: &Tree, node: NodeId) -> bool {
    tree.sort(node) == Sort::Type && tree.kind(node) != Kind::Constructor
}

/// The whole annotation, or the payload of a variant, that `node` is part of.
pub fn written_root(tree: &Tree, node: NodeId) -> NodeId {
    // A chain of arrows can be long, and its far end need not be in the same step.
    tree.ancestors(node).take(64).take_while(|&up| is_written(tree, up)).last().unwrap_or(node)
}

/// Whether there is anything to say.
pub fn is_step(tree: &Tree, rule: Rule, node: NodeId) -> bool {
    use Kind::*;
    match (rule.kind(), tree.kind(node), tree.sort(node)) {
        (RuleKind::Supports, ..) | (_, Parens, _) => false,
        (_, Sum, _) | (RuleKind::Introduces, Constructor, Sort::Expression | Sort::Pattern) => false,
        (RuleKind::Gives | RuleKind::Expects, Ascription, Sort::Pattern)
        | (RuleKind::Expects, Let | Alias | Sequence, _) => false,
        (RuleKind::Binds, _, Sort::TypeBinder) => {
            tree.parent(node).is_some_and(|form| tree.sort(form) == Sort::Expression)
        }
        _ => true,
    }
}

pub fn tell(program: &Program, (rule, node): (Rule, NodeId)) -> String {
    let tree = &program.tree;
    let name = tree.name(node);
    match (tree.sort(node), tree.kind(node)) {
        (Sort::Type, Kind::Constructor) => {
            format!("`{name}` is declared here, as one of the variants of a type.")
        }
        (Sort::Type, _) => {
            let root = written_root(tree, node);
            let quoted = program.quote(root).filter(|_| tree.kind(root) != Kind::Tuple);
            let what = quoted.map_or("This type".into(), |text| format!("The type {text}"));
            match tree.context(root).map(|(form, _)| (form, tree.kind(form), tree.sort(form))) {
                Some((form, Kind::Constructor, _)) => format!("{what} is what `{}` holds.", tree.name(form)),
                Some((form, Kind::Alias, _)) => {
                    format!("{what} is what `{}` stands for.", tree.name(tree.child(form, 0)))
                }
                Some((form, Kind::Ascription, Sort::Pattern)) => {
                    format!(
                        "{what} is written for {}.",
                        program.quote_or(tree.child(form, 0), "this pattern")
                    )
                }
                _ => format!("{what} is written here."),
            }
        }
        (Sort::TypeBinder, _) if tree.parent(node).is_some_and(|form| tree.kind(form) == Kind::Alias) => {
            format!("The type `{name}` is defined here.")
        }
        (Sort::TypeBinder, _) => {
            format!("`{name}` is introduced here. It stands for whichever type is given with `@<…>`.")
        }
        (_, Kind::Constructor) => format!("`{name}` is a constructor, so its declaration gives its type."),
        _ => match rule.kind() {
            RuleKind::Uses => format!("`{name}` has the type that it got where it was defined."),
            RuleKind::Binds => bound(program, node),
            RuleKind::Demands => demanded(program, node),
            RuleKind::Gives => given(program, node),
            RuleKind::Expects => expected(program, node),
            RuleKind::Assumes => {
                "This function calls itself, so it is held to the type that its other results give.".into()
            }
            RuleKind::Introduces | RuleKind::Supports => introduced(program, node),
        },
    }
}

/// The form that binds the pattern around `node`, and whether an annotation lies between them.
pub fn binding_form(tree: &Tree, node: NodeId) -> (NodeId, bool) {
    let patterns = || tree.ancestors(node).take_while(|&up| tree.sort(up) == Sort::Pattern);
    let form = patterns().last().and_then(|outermost| tree.parent(outermost)).unwrap_or(node);
    (form, patterns().any(|up| tree.kind(up) == Kind::Ascription))
}

fn bound(program: &Program, node: NodeId) -> String {
    let tree = &program.tree;
    let (name, (form, is_annotated)) = (tree.name(node), binding_form(tree, node));
    match tree.kind(form) {
        Kind::Fun if is_annotated => format!("`{name}` is a parameter, and its annotation gives its type."),
        Kind::Fun => {
            format!("`{name}` is a parameter, so it has the type that its function is expected to take.")
        }
        _ if is_annotated => format!("`{name}` is defined here, and its annotation gives its type."),
        Kind::Let if tree.parent(node) == Some(form) => {
            format!("`{name}` is defined here, so it has the type of what follows the `=`.")
        }
        _ => format!("`{name}` gets the type of the part of the value that it matches."),
    }
}

fn symbol(tree: &Tree, node: NodeId) -> &'static str {
    match tree.kind(node) {
        Kind::Binary(op) => op.text(),
        Kind::Not => "!",
        _ => "-",
    }
}

fn base_name(ty: Ty) -> &'static str {
    ty.shape.base_name().unwrap_or("()")
}

fn head(program: &Program, call: NodeId) -> String {
    let tree = &program.tree;
    program.quote_or(tree.call(call).map_or(tree.child(call, 0), |(head, _)| head), "This function")
}

fn introduced(program: &Program, node: NodeId) -> String {
    let tree = &program.tree;
    let text = program.quote_or(node, "This");
    match tree.kind(node) {
        Kind::Int => format!("{text} is a whole number, so it is an `Int`."),
        Kind::Float => format!("{text} is a number with a decimal point, so it is a `Float`."),
        Kind::String => format!("{text} is text in quotes, so it is a `String`."),
        Kind::Bool => format!("{text} is a `Bool`."),
        Kind::Unit => "Empty parentheses have the type `()`.".into(),
        Kind::Name => format!("`{}` is built in, and always has this type.", tree.name(node)),
        Kind::Fun => "`fun` makes a function, from its parameter's type to its body's type.".into(),
        Kind::TypFun => "`typfun` makes something that works for any type.".into(),
        Kind::Tuple => "This is a tuple, so its type lists the types of its items.".into(),
        Kind::Labelled => format!("This item has the label `{}`.", tree.name(node)),
        Kind::List => "Square brackets make a list of the type of their elements.".into(),
        Kind::Cons => "`::` makes a list of the type of the element on its left.".into(),
        Kind::Append => "`@` joins two lists into a list of the same type.".into(),
        Kind::Test => "A `test` has the type `()`.".into(),
        Kind::Apply => "A call with `_` for an argument makes a function that waits for it.".into(),
        _ => format!(
            "The result of `{}` is always of type `{}`.",
            symbol(tree, node),
            base_name(program.facts(node).own)
        ),
    }
}

fn demanded(program: &Program, node: NodeId) -> String {
    let tree = &program.tree;
    match tree.kind(node) {
        Kind::If => "The condition of an `if` has to be a `Bool`.".into(),
        Kind::Test => "What a `test` checks has to be a `Bool`.".into(),
        Kind::Cons => "What follows `::` has to be a list of the same type of element.".into(),
        Kind::Append => "`@` needs a list on each side.".into(),
        Kind::Apply | Kind::Pipe => "It is given an argument here, so it has to be a function.".into(),
        Kind::TypeApply => "It is given a type here, so it has to be made with `typfun`.".into(),
        _ => format!(
            "`{}` works only on `{}`.",
            symbol(tree, node),
            base_name(program.facts(tree.child(node, 0)).expected)
        ),
    }
}

fn given(program: &Program, node: NodeId) -> String {
    let tree = &program.tree;
    match tree.kind(node) {
        Kind::If => "An `if` has the type of its branches.".into(),
        Kind::Case => "A `case` has the type of its arms' results.".into(),
        Kind::Ascription => "The type after the `:` is the type of the whole.".into(),
        Kind::Project => format!("`.{0}` has the type of the item labelled `{0}`.", tree.name(node)),
        Kind::TypeApply => format!(
            "{} is given a type here, which takes the place of its type variable.",
            head(program, node)
        ),
        Kind::Fix => "A `fix` has the type of the name that it binds.".into(),
        _ => format!("{} is applied here, so the call has the type of its result.", head(program, node)),
    }
}

fn expected(program: &Program, node: NodeId) -> String {
    let tree = &program.tree;
    let text = match (tree.kind(node), tree.sort(node)) {
        (Kind::Apply | Kind::Pipe, _) => {
            return format!("{} is applied here, so its parameter's type is expected.", head(program, node));
        }
        (Kind::Labelled, _) => {
            return format!("The value has to have the type that goes with `{}`.", tree.name(node));
        }
        (Kind::Tuple, Sort::Pattern) => "This pattern takes a tuple apart, item by item.",
        (Kind::List | Kind::Cons, Sort::Pattern) => "This pattern takes a list apart.",
        (Kind::Tuple, _) => "Each item has to fit its place in the tuple that is expected.",
        (Kind::List | Kind::Cons | Kind::Append, _) => "The elements have to fit the list that is expected.",
        (Kind::If, _) => "What is expected of an `if` is expected of each branch.",
        (Kind::Case, _) => {
            "In a `case`, each pattern has to fit the value, and each result what is expected."
        }
        (Kind::Ascription, _) => "The type after the `:` is expected of what comes before it.",
        (Kind::Fun, _) => {
            "A function type is expected of this `fun`, which settles its parameter and its result."
        }
        (Kind::TypFun, _) => "The body of this `typfun` has to fit the `forall` type that is expected.",
        _ => "The body of a `fix` has to have the type of the name that it binds.",
    };
    text.into()
}
