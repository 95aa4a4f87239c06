//! The words for syntax errors. A hint gives advice; an edit that would mend the error is a repair instead.

#[cfg(test)]
mod tests;
mod titles;

pub use titles::title;

use crate::syntax::{Feature, Slip, Sort, SyntaxError, Tok, Tree};

/// Text in backticks. A backtick inside it would end them early.
fn code(text: &str) -> String {
    format!("`{}`", text.replace('`', "ˋ"))
}

pub fn message(tree: &Tree, error: &SyntaxError) -> String {
    let written = tree.source.slice(error.bytes);
    let here = code(written);
    let at = |bytes| code(tree.source.slice(bytes));
    match error.slip {
        Slip::UnclosedComment => "Expected a `#` to close this comment.".into(),
        Slip::UnclosedString { .. } => "Expected a `\"` to close this string.".into(),
        Slip::ForeignComment { opener, .. } => {
            format!("`{}` does not start a comment here.", &written[..usize::from(opener)])
        }
        Slip::ForeignQuotes => "A string goes between straight double quotes.".into(),
        Slip::Spelling(meant) => format!("{here} is written `{}` in this language.", meant.text()),
        Slip::DoubleSemicolon => "There is no `;;` in this language.".into(),
        Slip::InvalidWord => invalid_word(written),
        Slip::BarePoint => "A number needs a digit before its point.".into(),
        Slip::KeywordDefined | Slip::KeywordAsName => format!("{here} is a keyword, so it cannot be used as a name."),
        Slip::LeftOut(feature) => left_out(feature, written),

        Slip::Unexpected(found) => match opener_of(found) {
            Some(opener) => format!("This {here} has no `{opener}` before it to belong to."),
            None => format!("{here} was not expected here."),
        },
        Slip::MissingTerm(sort) if written == "," => {
            format!("Expected {} after `,`. A comma goes only between two items.", term(sort))
        }
        Slip::MissingTerm(sort) => format!("Expected {} after {here}.", term(sort)),
        Slip::MissingFirstTerm(sort) => format!("Expected {} before {here}.", term(sort)),
        Slip::Expected(wanted) => format!("Expected `{}` here, but found {here}.", wanted.text()),
        Slip::InPlaceOf(wanted) => in_place_of(wanted, &here),
        Slip::MissingComma => format!("A comma is missing before {here}."),
        Slip::Unclosed { wanted: wanted @ (Tok::CloseParen | Tok::CloseBracket), opener } => {
            format!("A {} is never closed: a `{}` is missing, after this or earlier.", at(opener), wanted.text())
        }
        Slip::Unclosed { wanted, opener } => {
            format!("Expected `{}` after this, to go with the {} before it.", wanted.text(), at(opener))
        }
        Slip::ExtraCode => "The program could end here, but more code follows.".into(),
        Slip::MissingLabel => "Expected a label after `.`.".into(),
        Slip::BareLabel => "Text between backticks is a label, and cannot stand alone.".into(),

        Slip::Adjacent { before } => {
            format!("Expected an operator, a comma or parentheses between {} and {here}.", at(before))
        }
        Slip::MissingOperator => "An operator is missing here.".into(),
        Slip::UnknownOperator if written == "%" => {
            "There is no operator `%`. A remainder comes from the function `mod`.".into()
        }
        Slip::UnknownOperator if written == "!!" => "There is no operator `!!`. The function `nth` takes an element by its position.".into(),
        Slip::UnknownOperator if written == ".." => "There is no operator `..`. The function `range` makes a list of numbers.".into(),
        Slip::UnknownOperator => format!("There is no operator {here}."),
        Slip::InfixFunction => {
            format!("`{}` is not an operator, so it cannot go between two values.", written.trim_matches('`'))
        }
        Slip::OperatorAsFunction => format!("{here} cannot be called like a function."),
        Slip::Section => format!("{here} is an operator, and is not a function by itself. It needs a value on each side."),
        Slip::FloatNegation => "`-.` needs a number on each side.".into(),
        Slip::SingleEquals => "A single `=` does not compare values.".into(),
        Slip::Assignment => format!("There is no {here} in this language, since a variable never changes."),
        Slip::ColonForCons => "A single `:` gives a type. An element joins a list with `::`.".into(),
        Slip::ColonForLabel => "A label is followed by `=`. A `:` gives a type.".into(),
        Slip::Index => {
            "Brackets cannot index a list. The function `nth` takes an element by its position.".into()
        }
        Slip::SemicolonInList => "A `;` throws away the value before it, even inside a list.".into(),
        Slip::ListSeparator => "The elements of a list are separated by commas.".into(),

        Slip::LetRec => "There is no `let rec` in this language.".into(),
        Slip::AndDefinition => "Definitions cannot be joined with `and`.".into(),
        Slip::LooseParameters => "The parameters of a function go in parentheses, or after `fun`.".into(),
        Slip::SeveralParameters => "A `fun` takes one parameter, which may be a tuple.".into(),
        Slip::ForeignDefinition => format!("A definition starts with `let` and ends with `in`. There is no {here} before its name."),
        Slip::MissingLet => format!("The definition of {here} needs a `let` before it and an `in` after it."),
        Slip::Signature => format!("A definition gives its type and its value together, so {here} is written once."),
        Slip::Where => "There is no `where` in this language. A definition comes before the code that uses it.".into(),
        Slip::TypeBeforeName => "A type goes after the name, with a `:` between them.".into(),
        Slip::ForeignFunction => format!("There is no {here} in this language. A function is written `fun x -> …`."),
        Slip::MissingFun => "A function starts with `fun`, and has `->` before its body.".into(),

        Slip::Return => "There is no `return` in this language. A function gives the value of its body.".into(),
        Slip::Import => format!("There is no {here} in this language. The whole library is always there."),
        Slip::Loop => format!("There are no loops in this language, so there is no {here}."),
        Slip::Comprehension => "There are no list comprehensions. The functions `map` and `filter` do their work.".into(),
        Slip::Braces => "Parentheses group code and make records here. Braces are for Hazel's modules, which whytype leaves out.".into(),
        Slip::Begin => "There is no `begin` in this language. Parentheses group code.".into(),
        Slip::Elif => format!("{here} is written `else if` in this language."),
        Slip::Ternary => "There is no `c ? a : b` in this language. A choice is written with `if`, `then` and `else`.".into(),
        Slip::TrailingIf => "An `if` and its condition come first, before both branches.".into(),

        Slip::ForeignMatch | Slip::MatchFunction => format!("There is no {here} in this language. Patterns are matched by `case`."),
        Slip::WordBeforeArms => format!("The arms of a `case` follow directly, without {here}."),
        Slip::MissingBar => "Each arm of a `case` starts with `|`, the first one too.".into(),
        Slip::OrPattern => "Patterns cannot share an arm. Each has its own `=>` and result.".into(),
        Slip::InnerAlternatives => "A pattern cannot offer a choice with `|`. Each choice needs an arm of its own.".into(),
        Slip::Guard => format!("An arm cannot have a guard with {here}. A condition goes after the `=>`, in an `if`."),
        Slip::ConditionAsPattern => "The pattern of an arm cannot hold a condition. That goes after the `=>`, in an `if`.".into(),
        Slip::ElseArm => "A `case` has no `else`. The arm for everything else has the pattern `_`.".into(),
        Slip::AsPattern => "A pattern cannot be named with `as`.".into(),
        Slip::AppliedPattern => "Only a constructor can have an argument in a pattern.".into(),
        Slip::BarePayload { constructor } => format!("What {} holds goes in parentheses.", at(constructor)),

        Slip::VariantBar => "The variants of a type are separated by `+`.".into(),
        Slip::PayloadOf => "There is no `of` here. What a constructor holds goes in parentheses.".into(),
        Slip::TypeArguments => "What a constructor holds, or a type is given, goes in parentheses.".into(),
        Slip::ListType => "The type of a list is the type of its elements in brackets, as in `[Int]`.".into(),
        Slip::PostfixOption => "The name of a type comes before what it is given, as in `Option(Int)`.".into(),
        Slip::QuotedTypeVariable => "A type variable has no quote, and is introduced by `forall` or `typfun`.".into(),
        Slip::StarredTuple => "The type of a tuple has commas, as in `(Int, Bool)`, and no `*`.".into(),
    }
}

fn in_place_of(wanted: Tok, here: &str) -> String {
    match wanted {
        Tok::Equals => format!("A definition has a single `=` here, and not {here}."),
        Tok::In => format!("A definition ends with `in`, and not with {here}."),
        Tok::Arrow => format!("Expected `->` after the parameter, but found {here}."),
        Tok::FatArrow => format!("Expected `=>` after the pattern of an arm, but found {here}."),
        Tok::Then => format!("Expected `then` after the condition, but found {here}."),
        Tok::Colon => format!("The type of a function's result follows a `:`, and not {here}."),
        Tok::CloseParen | Tok::CloseBracket => {
            format!("This {here} does not match the bracket that it closes, which needs `{}`.", wanted.text())
        }
        _ => format!("Expected `{}` here, but found {here}.", wanted.text()),
    }
}

pub fn hint(error: &SyntaxError) -> Option<&'static str> {
    Some(match error.slip {
        Slip::UnclosedComment | Slip::ForeignComment { .. } => {
            "A comment goes between two `#` on one line: `# like this #`."
        }
        Slip::UnclosedString { has_escaped_quote: true } => {
            "`\\\"` is a quote inside the string, and `\\\\` is a backslash."
        }
        Slip::UnclosedString { has_escaped_quote: false } => "A string starts and ends on one line.",
        Slip::DoubleSemicolon => {
            "Each definition ends with `in`, and the program with the value that you want."
        }
        Slip::LeftOut(feature) => left_out_hint(feature),
        Slip::MissingTerm(_) => "A `?` can stand for a part that you will fill in later.",
        Slip::Unclosed { wanted: Tok::In, .. } => {
            "A definition ends with `in`, followed by the code that uses it."
        }
        Slip::Unclosed { wanted: Tok::Else, .. } => "Every `if` needs both a `then` and an `else`.",
        Slip::ExtraCode => "A program is one expression. A `let` names a value, and `;` goes on to the next.",
        Slip::MissingLabel => "An item with no label is taken by a pattern, as in `let (a, b) = pair in`.",
        Slip::Adjacent { .. } => "A call always has parentheses, as in `f(x)`.",
        Slip::OperatorAsFunction => "An operator goes between its two operands.",
        Slip::Assignment => "A new `let` can give the same name to a new value.",
        Slip::Loop => "A function can call itself, and `map`, `filter` and `fold_left` go through a list.",
        Slip::AsPattern => "The arm can match a variable instead, and take that apart with a second `case`.",
        Slip::LetRec => "A `let` that defines a function can already call itself.",
        Slip::AndDefinition => {
            "Functions that call each other are defined as a tuple: `let (f, g) = (fun …, fun …) in`."
        }
        Slip::AppliedPattern => "The name of a constructor starts with a capital letter.",
        _ => return None,
    })
}

/// The error for a part of Hazel that we do not have, which is `written` here.
pub fn left_out(feature: Feature, written: &str) -> String {
    let what = match feature {
        Feature::Modules if written == "{" => "Braces make a module in Hazel, and whytype leaves out modules",
        Feature::Modules => "whytype leaves out Hazel's modules",
        Feature::NumberFormats => "whytype leaves out Hazel's `use`, which changes the type of numbers",
        Feature::OtherIntegers => "whytype leaves out Hazel's number types `Nat` and `SInt`",
        Feature::Livelits => {
            return format!("`{written}` is a livelit, and whytype leaves out Hazel's livelits.");
        }
        Feature::Theorems => "whytype leaves out Hazel's theorems and proofs",
        Feature::StepperFilters => {
            return format!("`{written}` is a filter for Hazel's stepper, and whytype leaves those out.");
        }
        Feature::RegularExpressions => {
            return format!(
                "`{written}` takes a regular expression, and whytype leaves out regular expressions."
            );
        }
        Feature::LabelFunctions => {
            return format!(
                "`{written}` is one of Hazel's built-ins that take labels, and whytype leaves those out."
            );
        }
    };
    format!("{what}.")
}

pub fn left_out_hint(feature: Feature) -> &'static str {
    match feature {
        Feature::Modules => {
            "A tuple with labels can group values, as in `(x=1, y=2)`. Whatever comes from a module has type `?`."
        }
        Feature::NumberFormats | Feature::OtherIntegers => {
            "Every whole number here is an `Int`, of any size."
        }
        Feature::Theorems => {
            "A `test` can check a claim on examples. The rest of the program is checked as usual."
        }
        Feature::StepperFilters => "The rest of the program is checked and run as usual.",
        Feature::Livelits | Feature::RegularExpressions | Feature::LabelFunctions => {
            "Each use has type `?`, and the rest of the program is checked as usual."
        }
    }
}

fn term(sort: Sort) -> &'static str {
    match sort {
        Sort::Expression => "an expression",
        Sort::Pattern => "a name or a pattern",
        Sort::Type => "a type",
        Sort::TypeBinder => "a name for the type",
    }
}

fn opener_of(closer: Tok) -> Option<&'static str> {
    Some(match closer {
        Tok::In => "let",
        Tok::Then | Tok::Else => "if",
        Tok::End | Tok::Bar | Tok::FatArrow => "case",
        Tok::CloseParen => "(",
        Tok::CloseBracket => "[",
        Tok::Arrow => "fun",
        _ => return None,
    })
}

fn invalid_word(word: &str) -> String {
    match word.chars().next() {
        Some('∀') => "`∀` is written `forall` in this language.".into(),
        Some('\'' | '“' | '”' | '‘' | '’') => "A string goes between straight double quotes.".into(),
        Some('^') => "One of Hazel's widgets is written `^^name(…)`, around a term.".into(),
        Some('`') => "Expected a second backtick to close this label.".into(),
        Some('0'..='9') => format!("`{word}` is not a number, and a name cannot start with a digit."),
        _ => format!("`{word}` is not a name, a number or a symbol."),
    }
}
