//! What a fix does, as data for its title, and how rare the slip is that it undoes.

use crate::syntax::{self, RepairKind};

/// The things that stand in a row, between commas or brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Row {
    Arguments,
    Parameters,
    Items,
    Operands,
}

/// Why one word might have been written for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    /// This many letters differ.
    Spelling(u32),
    /// It is what another language calls it.
    Foreign,
    /// It does the same for another type, or is the same value in one.
    Twin,
    /// It does a related job.
    Related,
    /// It is the empty value of another type.
    Empty,
    /// It is at hand, and nothing uses it.
    Unused,
    /// It is merely at hand.
    Nearby,
}

/// What is put around a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrapper {
    Conversion,
    Constructor,
    Function,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// What a syntax error or a habit proposes for itself.
    Repair(syntax::Repair),
    MoveParenthesis,
    AddParentheses,
    RemoveParentheses,
    Curry(Row),
    Uncurry(Row),
    CallToComma,
    CommaToCall,
    NegativeArgument,
    Reorder(Row),
    /// The text of what goes.
    Drop(Row, String),
    /// Holes for this many.
    AddHoles(Row, usize),
    AddWildcards,
    AddUnitArgument,
    AddDeferredArgument,
    AddTypeArgument,
    DropTypeArgument,
    AddFields(Vec<String>),
    DropFields(Vec<String>),
    Replace {
        old: String,
        new: String,
        likeness: Likeness,
    },
    FloatArithmetic,
    IntArithmetic,
    InsertOperator(&'static str),
    WrapInList,
    UnwrapList,
    TupleToList,
    ListToTuple,
    ListToCons,
    AppendAtEnd,
    Wrap(Wrapper, String),
    Unwrap(Wrapper, String),
    /// Our way to say what another language says like this.
    Idiom,
    SplitComparison,
    CompareWithZero,
    /// A name, where it is bound and wherever it is used.
    Rename {
        old: String,
        new: String,
    },
    /// The same for a name that hides a function, except where it is called.
    Unhide {
        old: String,
        new: String,
    },
    UncapitaliseVariables,
    CapitaliseVariants,
    MoveDefinition(String),
    Annotation,
    DeclarePayload(String),
    DeclareNoPayload(String),
    DeclareVariant {
        constructor: String,
        alias: String,
    },
    DeclareField(String),
    DeclareSum,
    AddArms(Vec<String>),
    AddDefaultArm,
    MoveArm,
}

impl Change {
    /// The lower, the commoner the slip. The order follows the students' programs that docs/fixes.md names.
    pub fn rarity(&self) -> u32 {
        use Change::*;
        match self {
            Repair(_)
            | Rename { .. }
            | Unhide { .. }
            | UncapitaliseVariables
            | CapitaliseVariants
            | DeclareSum
            | AddArms(_)
            | MoveArm => 6,
            Replace { likeness, .. } => match likeness {
                Likeness::Foreign => 6,
                Likeness::Spelling(letters) => 6 + 3 * letters,
                Likeness::Twin => 10,
                Likeness::Unused => 15,
                Likeness::Empty => 20,
                Likeness::Related => 24,
                Likeness::Nearby => 34,
            },
            Idiom | SplitComparison | MoveDefinition(_) | AddDefaultArm | AddFields(_) => 10,
            FloatArithmetic | Curry(Row::Arguments) | Uncurry(Row::Arguments) | AddWildcards => 12,
            MoveParenthesis | AddParentheses | IntArithmetic | TupleToList | AddUnitArgument => 14,
            AddTypeArgument | DropTypeArgument | AddDeferredArgument | DropFields(_) => 14,
            Reorder(Row::Arguments | Row::Operands) | UnwrapList | WrapInList | NegativeArgument => 16,
            AppendAtEnd | CallToComma | Wrap(Wrapper::Conversion, _) | Unwrap(Wrapper::Conversion, _) => 18,
            Annotation | DeclarePayload(_) | DeclareVariant { .. } | DeclareField(_) => 20,
            CommaToCall | RemoveParentheses | ListToTuple | ListToCons | Reorder(Row::Items) => 20,
            Wrap(Wrapper::Constructor, _) | Unwrap(Wrapper::Constructor, _) | CompareWithZero => 22,
            Curry(_) | Uncurry(_) | Reorder(Row::Parameters) | InsertOperator(_) | AddHoles(..) => 22,
            Drop(Row::Arguments, _) | DeclareNoPayload(_) => 24,
            Unwrap(Wrapper::Function, _) | Drop(..) => 29,
            Wrap(Wrapper::Function, _) => 36,
        }
    }

    /// Whether it may add a `?`. Its title then says that something is left to fill in.
    pub fn leaves_hole(&self) -> bool {
        match self {
            Change::Repair(repair) => repair.kind == RepairKind::LeavesHole,
            _ => matches!(
                self,
                Change::AddHoles(..) | Change::AddFields(_) | Change::AddArms(_) | Change::AddDefaultArm
            ),
        }
    }
}
