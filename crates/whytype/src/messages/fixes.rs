//! The titles of fixes. Each says what is done, and never that it is what the student meant.

use super::faults::{count, listed};
use super::syntax;
use crate::fix::{Change, Likeness, Remedy, Row, Wrapper};
use crate::syntax::Tree;

/// Longer code is left to the preview.
const LONGEST_CODE: usize = 44;

fn quoted(code: &str) -> Option<String> {
    (!code.is_empty() && code.len() <= LONGEST_CODE && !code.contains(['\n', '`']))
        .then(|| format!("`{code}`"))
}

/// `line` is where the fix starts, if that is not the line of the problem.
pub fn title(tree: &Tree, remedy: &Remedy, line: Option<usize>) -> String {
    let mut actions: Vec<(String, bool)> = remedy.changes.iter().map(|change| action(tree, change)).collect();
    actions.dedup();
    let mut title = actions[0].0.clone();
    // A replaced operator is shown among its operands.
    let has_context = matches!(&remedy.changes[0], Change::Replace { new, .. } if *new != remedy.result);
    let shows_result = remedy.changes.len() > 1 || actions[0].1 || has_context;
    for (later, _) in &actions[1..] {
        title += &format!(", and {}{}", later[..1].to_lowercase(), &later[1..]);
    }
    title.extend(line.map(|line| format!(" on line {line}")));
    title.extend(quoted(&remedy.result).filter(|_| shows_result).map(|result| format!(": {result}")));
    if remedy.changes.iter().any(|change| change.leaves_hole() && !matches!(change, Change::Repair(_))) {
        title += ", with `?` left to fill in";
    }
    title
}

/// What is done, and whether it takes a look at the result to understand that.
fn action(tree: &Tree, change: &Change) -> (String, bool) {
    let shown = |text: &str| (text.to_owned(), true);
    let told = |text: String| (text, false);
    match change {
        Change::Repair(repair) => told(syntax::title(tree, repair)),
        Change::MoveParenthesis => shown("Move the parentheses"),
        Change::AddParentheses => shown("Add parentheses"),
        Change::RemoveParentheses => shown("Remove the inner parentheses"),
        Change::Curry(Row::Arguments) => shown("Give the arguments one at a time"),
        Change::Curry(_) => told("Make the function take its arguments one at a time".into()),
        Change::Uncurry(Row::Arguments) => shown("Give the arguments together"),
        Change::Uncurry(_) => told("Make the function take its arguments together".into()),
        Change::CallToComma => shown("Separate these with a comma"),
        Change::CommaToCall => shown("Make this a call"),
        Change::NegativeArgument => shown("Pass a negative number"),
        Change::Reorder(Row::Operands) => shown("Swap the two sides"),
        Change::Reorder(row) => shown(&format!("Reorder the {}s", noun(*row))),
        Change::Drop(row, text) if text.is_empty() => told(format!("Remove the empty {} `()`", noun(*row))),
        Change::Drop(row, text) => match quoted(text) {
            Some(text) => told(format!("Remove the {} {text}", noun(*row))),
            None => told(format!("Remove one {}", noun(*row))),
        },
        Change::AddHoles(row, 1) => shown(&format!("Add the missing {}", noun(*row))),
        Change::AddHoles(row, number) => {
            shown(&format!("Add the {}", count(*number, &format!("missing {}", noun(*row)))))
        }
        Change::AddWildcards => shown("Add `_` for what is missing from the pattern"),
        Change::AddUnitArgument => shown("Call the function"),
        Change::AddDeferredArgument => shown("Mark with `_` where the piped value goes"),
        Change::AddTypeArgument => shown("Say which type it is used at"),
        Change::DropTypeArgument => told("Remove the `@<…>`".into()),
        Change::AddFields(labels) => told(format!("Add the missing {}", listed(labels))),
        Change::DropFields(labels) => told(format!("Remove the extra {}", listed(labels))),
        Change::Replace { old, new, likeness } => {
            let verb = if matches!(likeness, Likeness::Unused | Likeness::Nearby) { "Use" } else { "Write" };
            let [old, new] = [old, new].map(|code| quoted(code));
            told(match (new, old) {
                (Some(new), Some(old)) => format!("{verb} {new} in place of {old}"),
                (Some(new), None) => format!("{verb} {new} instead"),
                (None, _) => "Write this in another way".into(),
            })
        }
        Change::FloatArithmetic => shown("Calculate with `Float` numbers"),
        Change::IntArithmetic => shown("Calculate with `Int` numbers"),
        Change::InsertOperator(operator) => shown(&format!("Insert `{operator}`")),
        Change::WrapInList => shown("Make a list of one element"),
        Change::UnwrapList => shown("Remove the list brackets"),
        Change::TupleToList => shown("Make it a list"),
        Change::ListToTuple => shown("Make it a tuple"),
        Change::ListToCons => shown("Join these with `::`"),
        Change::AppendAtEnd => shown("Add the element at the end"),
        Change::Wrap(Wrapper::Conversion, name) => shown(&format!("Convert with `{name}`")),
        Change::Wrap(Wrapper::Constructor, name) => shown(&format!("Put it inside `{name}`")),
        Change::Wrap(Wrapper::Function, name) => shown(&format!("Call `{name}` on it")),
        Change::Unwrap(Wrapper::Function, name) => {
            told(format!("Remove the call of `{name}`, and keep its argument"))
        }
        Change::Unwrap(_, name) => told(format!("Remove `{name}`, and keep what is inside it")),
        Change::Idiom => shown("Write it as Hazel does"),
        Change::SplitComparison => shown("Write two comparisons"),
        Change::CompareWithZero => shown("Make it a comparison"),
        Change::Rename { old, new } => told(format!("Rename `{old}` to `{new}`")),
        Change::Unhide { old, new } => told(format!("Rename the `{old}` that hides the function to `{new}`")),
        Change::UncapitaliseVariables => told("Start each variable with a small letter".into()),
        Change::CapitaliseVariants => told("Start each constructor with a capital letter".into()),
        Change::MoveDefinition(name) => told(format!("Move the definition of `{name}` above its use")),
        Change::Annotation => shown("Change the written type"),
        Change::DeclarePayload(name) => shown(&format!("Declare what `{name}` holds")),
        Change::DeclareNoPayload(name) => told(format!("Declare that `{name}` holds nothing")),
        Change::DeclareVariant { constructor, alias } => {
            told(format!("Declare `{constructor}` as a variant of `{alias}`"))
        }
        Change::DeclareField(label) => told(format!("Declare `{label}` in the type")),
        Change::DeclareSum => shown("Declare it as a constructor"),
        Change::AddArms(patterns) => told(match patterns.len() {
            1 => format!("Add an arm for {}", listed(patterns)),
            2..=4 => format!("Add arms for {}", listed(patterns)),
            number => format!("Add the {number} missing arms"),
        }),
        Change::AddDefaultArm => told("Add an arm for all other values".into()),
        Change::MoveArm => told("Move this arm up".into()),
    }
}

fn noun(row: Row) -> &'static str {
    match row {
        Row::Arguments => "argument",
        Row::Parameters => "parameter",
        Row::Items => "item",
        Row::Operands => "operand",
    }
}
