//! The typing rules that a reason can name.

/// What a rule does with a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RuleKind {
    /// The node's own type has the constructor.
    Introduces,
    /// It requires the constructor of one of its children.
    Demands,
    /// It takes its type from a child.
    Gives,
    /// It hands a type down to a child.
    Expects,
    /// It is a use of a name.
    Uses,
    /// It binds a name.
    Binds,
    /// It has to stay, but the type does not change on its way through.
    Supports,
    /// See [`Rule::Assumes`].
    Assumes,
}

/// The part of a typing rule that puts a node into a reason. The rules themselves are in `check::rules`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::FromRepr)]
#[repr(u8)]
pub enum Rule {
    /// A literal has its base type.
    Literal,
    /// A name from the library has its listed type.
    Builtin,
    /// An operator gives a fixed type.
    OperatorResult,
    /// `fun` makes a function.
    Function,
    /// `typfun` makes a `forall`.
    TypeFunction,
    /// Commas make a tuple.
    Tuple,
    /// An item has a label.
    Label,
    /// `[…]`, `::` and `@` make a list.
    List,
    /// A `test` has the type `()`.
    TestResult,
    /// A call with `_` makes a function.
    PartialCall,
    /// A constructor makes a value of its sum.
    ConstructorResult,
    /// `a ... b` makes a tuple of the items of both.
    Extension,
    /// A type is written in the program.
    Written,

    /// An operator needs a fixed type.
    Operand,
    /// The condition of an `if` is a `Bool`.
    IfCondition,
    /// What a `test` checks is a `Bool`.
    TestCondition,
    /// What follows `::` is a list.
    ConsTail,
    /// Each side of `@` is a list.
    AppendOperand,
    /// What is given an argument is a function.
    CallHead,
    /// What is given a type is a `forall`.
    TypeCallHead,

    /// An `if` has the type of its branches.
    IfResult,
    /// A `case` has the type of its arms.
    CaseResult,
    /// A term with an annotation has that type.
    AscriptionResult,
    /// `e.l` has the type of the item `l`.
    Projection,
    /// `rows.l` is a list because `rows` is.
    Column,
    /// A call has the type of its function's result.
    CallResult,
    /// `e@<T>` has the body of its `forall`, with `T` put in.
    TypeCallResult,
    /// A `fix` has the type of its pattern.
    FixResult,

    /// An argument has to fit the parameter.
    CallArgument,
    /// What is expected of an `if` is expected of each branch.
    IfBranch,
    /// Each pattern of a `case` has to fit the scrutinee.
    CasePattern,
    /// What is expected of a `case` is expected of each arm's body.
    CaseBody,
    /// A term has to fit its annotation.
    Ascribed,
    /// The arrow expected of a `fun` settles its parameter.
    FunctionParameter,
    /// The arrow expected of a `fun` settles its body.
    FunctionBody,
    /// The `forall` expected of a `typfun` settles its body.
    TypeFunctionBody,
    /// What is expected of a `fix` is expected of its pattern, and that pattern's type of its body.
    FixPart,
    /// An item has to fit its place in the expected tuple.
    TupleItem,
    /// A labelled value has to fit the type that goes with its label.
    LabelledValue,
    /// An element has to fit the expected list.
    Element,
    /// The definition of a `let` has to fit its pattern.
    LetDefinition,
    /// The pattern of a `let` gets the type of its definition.
    LetPattern,
    /// What is expected of `(e)`, `let … in e`, `type … in e` or `…; e` is expected of `e`.
    Body,

    /// A variable has the type that it is bound at.
    Variable,
    /// A constructor has the type that its declaration gives.
    Constructor,
    /// The name of a type stands for its definition.
    TypeName,

    /// A variable in a pattern gets the type that is expected of it.
    PatternVariable,
    /// `type`, `typfun`, `forall` or `rec` introduces a name.
    TypeBinder,
    /// A variant declares a constructor of its sum.
    Variant,

    /// `let … in e`, `type … in e` and `…; e` have the type of `e`.
    BodyResult,
    /// The node has to stay for some other rule to apply as it did.
    Supports,
    /// A recursive definition is held to the type that a first look at it gave. No slice can promise that
    /// this happens again, so only the explanation of an error relies on it.
    Assumes,
}

impl Rule {
    pub fn kind(self) -> RuleKind {
        use Rule::*;
        match self {
            Literal | Builtin | OperatorResult | Function | TypeFunction | Tuple | Label | List
            | TestResult | PartialCall | ConstructorResult | Extension | Written => RuleKind::Introduces,
            Operand | IfCondition | TestCondition | ConsTail | AppendOperand | CallHead | TypeCallHead => {
                RuleKind::Demands
            }
            IfResult | CaseResult | AscriptionResult | Projection | Column | CallResult | TypeCallResult
            | FixResult => RuleKind::Gives,
            CallArgument | IfBranch | CasePattern | CaseBody | Ascribed | FunctionParameter
            | FunctionBody | TypeFunctionBody | FixPart | TupleItem | LabelledValue | Element
            | LetDefinition | LetPattern | Body => RuleKind::Expects,
            Variable | Constructor | TypeName => RuleKind::Uses,
            PatternVariable | TypeBinder | Variant => RuleKind::Binds,
            BodyResult | Supports => RuleKind::Supports,
            Assumes => RuleKind::Assumes,
        }
    }
}
