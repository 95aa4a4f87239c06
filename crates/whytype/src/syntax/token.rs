//! The words of the language.

use super::Bytes;
use logos::Logos;

/// An infix operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    FloatAdd,
    FloatSubtract,
    FloatMultiply,
    FloatDivide,
    FloatPower,
    FloatLess,
    FloatLessEqual,
    FloatGreater,
    FloatGreaterEqual,
    FloatEqual,
    FloatNotEqual,
    Equal,
    NotEqual,
    StringEqual,
    Concat,
    And,
    Or,
}

impl Op {
    pub fn text(self) -> &'static str {
        match self {
            Op::Add => "+",
            Op::Subtract => "-",
            Op::Multiply => "*",
            Op::Divide => "/",
            Op::Power => "**",
            Op::Less => "<",
            Op::LessEqual => "<=",
            Op::Greater => ">",
            Op::GreaterEqual => ">=",
            Op::FloatAdd => "+.",
            Op::FloatSubtract => "-.",
            Op::FloatMultiply => "*.",
            Op::FloatDivide => "/.",
            Op::FloatPower => "**.",
            Op::FloatLess => "<.",
            Op::FloatLessEqual => "<=.",
            Op::FloatGreater => ">.",
            Op::FloatGreaterEqual => ">=.",
            Op::FloatEqual => "==.",
            Op::FloatNotEqual => "!=.",
            Op::Equal => "==",
            Op::NotEqual => "!=",
            Op::StringEqual => "$==",
            Op::Concat => "++",
            Op::And => "&&",
            Op::Or => "||",
        }
    }
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\x0b\x0c]+")]
pub enum Tok {
    #[regex(r"[a-z][A-Za-z0-9_']*|_[A-Za-z0-9_']+")]
    Name,
    #[regex(r"[A-Z][A-Za-z0-9_']*")]
    Capital,
    #[regex(r"[0-9][0-9_]*")]
    Int,
    #[regex(r"[0-9][0-9_]*(\.[0-9_]*([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)")]
    Float,
    /// Only the opening quote matches here; the lexer finds the end.
    #[token("\"")]
    String,
    /// Any text between backticks. Only the first matches here.
    #[token("`")]
    QuotedLabel,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("undefined")]
    Undefined,
    /// Hazel's editor writes `¿` and `??`, and `^^name()` for an empty widget.
    #[token("?")]
    #[token("??")]
    #[token("¿")]
    Hole,
    #[token("_")]
    Underscore,
    #[token("let")]
    Let,
    #[token("in")]
    In,
    #[token("fun")]
    Fun,
    #[token("fix")]
    Fix,
    #[token("typfun")]
    TypFun,
    #[token("type")]
    Type,
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[token("case")]
    Case,
    #[token("end")]
    End,
    #[token("test")]
    Test,
    /// Also `^^name(`, with which Hazel's editor draws a term as a widget.
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("@<")]
    OpenAngle,
    /// The `>` that closes `@<`.
    CloseAngle,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[token("=")]
    Equals,
    #[token("->")]
    Arrow,
    #[token("=>")]
    FatArrow,
    #[token("|")]
    Bar,
    #[token("|>")]
    Pipe,
    #[token("::")]
    Cons,
    #[token("@")]
    Append,
    #[token("!")]
    Not,
    #[token("+", |_| Op::Add)]
    #[token("-", |_| Op::Subtract)]
    #[token("*", |_| Op::Multiply)]
    #[token("/", |_| Op::Divide)]
    #[token("**", |_| Op::Power)]
    #[token("<", |_| Op::Less)]
    #[token("<=", |_| Op::LessEqual)]
    #[token(">", |_| Op::Greater)]
    #[token(">=", |_| Op::GreaterEqual)]
    #[token("+.", |_| Op::FloatAdd)]
    #[token("-.", |_| Op::FloatSubtract)]
    #[token("*.", |_| Op::FloatMultiply)]
    #[token("/.", |_| Op::FloatDivide)]
    #[token("**.", |_| Op::FloatPower)]
    #[token("<.", |_| Op::FloatLess)]
    #[token("<=.", |_| Op::FloatLessEqual)]
    #[token(">.", |_| Op::FloatGreater)]
    #[token(">=.", |_| Op::FloatGreaterEqual)]
    #[token("==.", |_| Op::FloatEqual)]
    #[token("!=.", |_| Op::FloatNotEqual)]
    #[token("==", |_| Op::Equal)]
    #[token("!=", |_| Op::NotEqual)]
    #[token("$==", |_| Op::StringEqual)]
    #[token("++", |_| Op::Concat)]
    #[token("&&", |_| Op::And)]
    #[token("||", |_| Op::Or)]
    #[token("\\/", |_| Op::Or)]
    Op(Op),
    /// Where Hazel's editor found no operator.
    #[token("⧖")]
    MissingOp,
    /// It starts a livelit in Hazel, and is an operator in other languages.
    #[token("^")]
    Caret,
    /// Never reaches the parser.
    #[token("\n")]
    LineEnd,
    /// The opening `#`. Never reaches the parser.
    #[token("#")]
    Comment,
    /// An operator that the language does not have.
    #[token("..")]
    #[token("<|")]
    UnknownOp,
    /// Any other word that the language does not have.
    Invalid,
    /// The argument of `f()`, which has no text.
    Nothing,
    Eof,
}

impl Tok {
    /// The spelling of a token that has only one.
    pub fn text(self) -> &'static str {
        match self {
            Tok::True => "true",
            Tok::False => "false",
            Tok::Undefined => "undefined",
            Tok::Hole => "?",
            Tok::Underscore => "_",
            Tok::Let => "let",
            Tok::In => "in",
            Tok::Fun => "fun",
            Tok::Fix => "fix",
            Tok::TypFun => "typfun",
            Tok::Type => "type",
            Tok::If => "if",
            Tok::Then => "then",
            Tok::Else => "else",
            Tok::Case => "case",
            Tok::End => "end",
            Tok::Test => "test",
            Tok::OpenParen => "(",
            Tok::CloseParen => ")",
            Tok::OpenBracket => "[",
            Tok::CloseBracket => "]",
            Tok::OpenAngle => "@<",
            Tok::CloseAngle => ">",
            Tok::Comma => ",",
            Tok::Semicolon => ";",
            Tok::Colon => ":",
            Tok::Dot => ".",
            Tok::Ellipsis => "...",
            Tok::Equals => "=",
            Tok::Arrow => "->",
            Tok::FatArrow => "=>",
            Tok::Cons => "::",
            Tok::Append => "@",
            Tok::Not => "!",
            Tok::Bar => "|",
            Tok::Pipe => "|>",
            Tok::Op(op) => op.text(),
            _ => "",
        }
    }

    pub fn is_keyword(self) -> bool {
        use Tok::*;
        matches!(self, Let | In | Fun | Fix | TypFun | Type | If | Then | Else | Case | End | Test)
    }

    pub fn starts_pattern(self) -> bool {
        use Tok::*;
        matches!(self, Name | Capital | Int | Float | String | True | False | Hole | Underscore)
            || matches!(self, OpenParen | OpenBracket)
    }

    /// Whether it can start an expression, and cannot go on from one.
    pub fn starts_expression(self) -> bool {
        use Tok::*;
        self.starts_pattern()
            || matches!(self, Undefined | QuotedLabel | OpenBrace | Not | Invalid)
            || matches!(self, Let | Type | Fun | Fix | TypFun | If | Case | Test)
    }

    pub fn starts_type(self) -> bool {
        matches!(self, Tok::Name | Tok::Capital | Tok::Hole | Tok::OpenParen | Tok::OpenBracket)
    }

    /// 1 for an opening bracket of any shape, and -1 for a closing one.
    pub fn bracket_depth(self) -> i32 {
        match self {
            Tok::OpenParen | Tok::OpenBracket | Tok::OpenBrace | Tok::OpenAngle => 1,
            Tok::CloseParen | Tok::CloseBracket | Tok::CloseBrace | Tok::CloseAngle => -1,
            _ => 0,
        }
    }

    pub fn ends_term(self) -> bool {
        use Tok::*;
        matches!(self, Name | Capital | Int | Float | String | True | False | Hole | Underscore | Undefined)
            || matches!(self, QuotedLabel | CloseParen | CloseBracket | CloseAngle | CloseBrace | End)
    }
}

/// How a token of the tree relates to the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Written,
    /// Written as in another language, and read as ours.
    Misspelt,
    /// Needed by the grammar but absent. It has no width.
    Missing,
    /// Written, but of no use to the grammar.
    Skipped,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Tok,
    pub presence: Presence,
    pub bytes: Bytes,
}

impl Token {
    /// Whether it is both in the text and part of the program.
    pub fn is_visible(self) -> bool {
        matches!(self.presence, Presence::Written | Presence::Misspelt)
    }
}
