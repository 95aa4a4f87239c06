//! What can be wrong with the text of a program, as data. The words are in `messages::syntax`.

use super::{Bytes, Feature, Sort, Tok};

#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub bytes: Bytes,
    pub slip: Slip,
    /// The positions of the tokens that the parser supplied, respelt or skipped to get past it.
    pub(super) mended: Vec<u32>,
}

impl SyntaxError {
    pub(super) fn new(bytes: Bytes, slip: Slip) -> SyntaxError {
        SyntaxError { bytes, slip, mended: Vec::new() }
    }

    /// Whether the text is in the language, but probably does not mean what was intended.
    pub fn is_warning(&self) -> bool {
        matches!(self.slip, Slip::SemicolonInList | Slip::KeywordDefined)
    }
}

/// The cause of a syntax error. "Here" is the text that the error underlines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    // Words
    UnclosedComment,
    UnclosedString {
        has_escaped_quote: bool,
    },
    /// `// …` or `(* … *)`, with the lengths of its two marks.
    ForeignComment {
        opener: u8,
        closer: u8,
    },
    /// `'a'` or `“a”`
    ForeignQuotes,
    /// Another language's way to write this token.
    Spelling(Tok),
    /// `;;`
    DoubleSemicolon,
    InvalidWord,
    /// `.5`
    BarePoint,
    /// A keyword directly after `let`, which is taken as a name.
    KeywordDefined,
    /// A keyword anywhere else that a name or a label could stand.
    KeywordAsName,
    /// A part of Hazel that we do not have.
    LeftOut(Feature),

    // Pieces that are missing or spare
    /// The grammar has no use for the token here.
    Unexpected(Tok),
    /// A term should follow the token here.
    MissingTerm(Sort),
    /// The text starts with a token that needs a term before it.
    MissingFirstTerm(Sort),
    /// This token comes later on the line, after the loose words that start here.
    Expected(Tok),
    /// The text here stands where this token belongs, as in `let n == 5`.
    InPlaceOf(Tok),
    /// The item here follows another directly.
    MissingComma,
    /// `wanted` should follow the token here, to go with `opener`.
    Unclosed {
        wanted: Tok,
        opener: Bytes,
    },
    /// The program could end with the token here.
    ExtraCode,
    /// `pair.0`, or nothing after the `.`
    MissingLabel,
    /// `` `l` `` with no `=` after it.
    BareLabel,

    // Operators and calls
    /// The term that starts here directly follows the token `before`.
    Adjacent {
        before: Bytes,
    },
    /// `⧖`
    MissingOperator,
    UnknownOperator,
    /// `a mod b`
    InfixFunction,
    /// `@(a)(b)`
    OperatorAsFunction,
    /// `(+)` or `(+ 1)`
    Section,
    /// `-. x`
    FloatNegation,
    /// `a + b = c`
    SingleEquals,
    /// `x += 1` or `let mut`
    Assignment,
    /// `1 : []`
    ColonForCons,
    /// `(x: 1)`
    ColonForLabel,
    /// `xs[0]`
    Index,
    /// `[1; 2]` as an expression, where it is a sequence.
    SemicolonInList,
    /// `[a; b]` as a pattern.
    ListSeparator,

    // Definitions and functions
    /// `let rec`
    LetRec,
    /// `let f = … and g = …`
    AndDefinition,
    /// `let f x y = …`
    LooseParameters,
    /// `fun x y -> …`
    SeveralParameters,
    /// `def`, `function`, `const` or `int` before a name.
    ForeignDefinition,
    /// `x = 1`, with more code after it.
    MissingLet,
    /// A name that is repeated after the line that gives its type.
    Signature,
    /// `e where x = 1`
    Where,
    /// `int x` as a pattern.
    TypeBeforeName,
    /// `lambda x:` or `function (x)`
    ForeignFunction,
    /// `x => e`
    MissingFun,

    // Statements and branches
    Return,
    Import,
    Loop,
    /// `[e for x in xs]`
    Comprehension,
    /// `{ e }` or `{x: 1}`
    Braces,
    /// `begin e end`
    Begin,
    Elif,
    /// `c ? a : b`
    Ternary,
    /// `a if c else b`
    TrailingIf,

    // Matching
    /// `match`
    ForeignMatch,
    /// `function | …`
    MatchFunction,
    /// `case x with`
    WordBeforeArms,
    MissingBar,
    /// `| 0 | 1 => e`
    OrPattern,
    /// `Some(0 | 1)`
    InnerAlternatives,
    /// `| n when n > 0 => e`
    Guard,
    /// `| n > 0 => e`
    ConditionAsPattern,
    /// `else` for the last pattern.
    ElseArm,
    /// `| h :: t as all => e`
    AsPattern,
    /// `f(x)` as a pattern.
    AppliedPattern,
    /// `Some x` as a pattern.
    BarePayload {
        constructor: Bytes,
    },

    // Types
    /// `A | B`
    VariantBar,
    /// `A of Int`
    PayloadOf,
    /// `Box Int` or `Box<Int>`
    TypeArguments,
    /// `List(Int)` or `Int list`
    ListType,
    /// `Int option`
    PostfixOption,
    /// `'a`
    QuotedTypeVariable,
    /// `Int * Int`
    StarredTuple,
}
