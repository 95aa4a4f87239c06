//! A hand-written parser that recovers from anything.
//!
//! This file holds the machinery: reading tokens, building nodes and deciding what to do about a token
//! that does not fit. The grammar is in the files beside it.

mod expression;
mod forms;
mod pattern;
mod types;

use super::lexer::{Lexeme, lex};
use super::tree::Node;
use super::{Bytes, Kind, NodeId, Presence, Sort, Source, Symbol, SyntaxError, Tok, Token, Tree};
use crate::limits::{Limit, NESTING, SOURCE_BYTES};
use rustc_hash::{FxBuildHasher, FxHashMap};

pub fn parse(text: &str) -> Result<Tree, Limit> {
    parse_with(text, |parser| parser.expression())
}

pub fn parse_type(text: &str) -> Result<Tree, Limit> {
    parse_with(text, |parser| {
        let root = parser.bracketed_type();
        if !parser.at(Tok::Eof) {
            parser.skip_unexpected();
        }
        root
    })
}

fn parse_with(text: &str, entry: fn(&mut Parser) -> NodeId) -> Result<Tree, Limit> {
    if text.len() > SOURCE_BYTES {
        return Err(Limit::SourceBytes);
    }
    let source = Source::new(text);
    let mut parser = Parser::new(source.text());
    entry(&mut parser);
    if parser.too_deep {
        return Err(Limit::Nesting);
    }
    let Parser { tokens, nodes, edges, symbols, mut errors, .. } = parser;
    errors.sort_by_key(|error| error.bytes.start);
    errors.dedup_by_key(|error| error.bytes.start);
    Ok(Tree { source: source.into(), tokens: tokens.into(), errors, nodes, edges, symbols: symbols.into() })
}

/// How far ahead recovery looks for a token.
const LOOKAHEAD: usize = 64;

/// What the forms around the current token are waiting for.
#[derive(Clone, Copy, Default)]
struct Context {
    /// A [`closer_bit`] for each.
    awaited: u8,
    /// The closer of the innermost form, and the indentation of the line on which that form starts.
    innermost: Option<(Tok, u16)>,
    depth: u32,
}

struct Parser<'a> {
    text: &'a str,
    input: Vec<Lexeme>,
    position: usize,
    /// The input at `position`, which is looked at too often to fetch each time.
    current: Lexeme,
    context: Context,
    /// How many more `let` and `type` there are than `in`. Layout matters only while some are unclosed.
    unclosed_lets: isize,
    /// Likewise for `case` and `test`, and `end`.
    unclosed_cases: isize,
    too_deep: bool,
    /// The input position of the last error, so that one mistake gives one message.
    last_error: Option<usize>,
    pending: Vec<expression::Pending>,
    interned: FxHashMap<&'a str, Symbol>,
    /// The end of the last token that was not skipped.
    used_tokens: u32,
    tokens: Vec<Token>,
    nodes: Vec<Node>,
    edges: Vec<NodeId>,
    symbols: Vec<Bytes>,
    errors: Vec<SyntaxError>,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Parser<'a> {
        let (input, errors) = lex(text);
        let (mut unclosed_lets, mut unclosed_cases) = (0, 0);
        for lexeme in &input {
            match lexeme.token.kind {
                Tok::Let | Tok::Type => unclosed_lets += 1,
                Tok::In => unclosed_lets -= 1,
                Tok::Case | Tok::Test => unclosed_cases += 1,
                Tok::End => unclosed_cases -= 1,
                _ => {}
            }
        }
        Parser {
            text,
            position: 0,
            current: input[0],
            context: Context::default(),
            unclosed_lets,
            unclosed_cases,
            too_deep: false,
            last_error: None,
            pending: Vec::new(),
            interned: FxHashMap::with_capacity_and_hasher(input.len() / 16, FxBuildHasher),
            used_tokens: 0,
            tokens: Vec::with_capacity(input.len() + 16),
            nodes: Vec::with_capacity(input.len()),
            edges: Vec::with_capacity(input.len()),
            symbols: vec![Bytes::default()],
            errors,
            input,
        }
    }

    // Reading

    fn ahead(&self, distance: usize) -> Lexeme {
        self.input[(self.position + distance).min(self.input.len() - 1)]
    }

    fn move_to(&mut self, position: usize) {
        self.position = position.min(self.input.len() - 1);
        self.current = self.input[self.position];
    }

    fn peek(&self) -> Tok {
        self.current.token.kind
    }

    fn peek_ahead(&self, distance: usize) -> Tok {
        self.ahead(distance).token.kind
    }

    fn at(&self, kind: Tok) -> bool {
        self.peek() == kind
    }

    fn text_of(&self, bytes: Bytes) -> &'a str {
        &self.text[bytes.start as usize..bytes.end as usize]
    }

    fn word_ahead(&self, distance: usize) -> &'a str {
        self.text_of(self.ahead(distance).token.bytes)
    }

    fn at_word(&self, word: &str) -> bool {
        let Bytes { start, end } = self.current.token.bytes;
        (end - start) as usize == word.len() && self.word() == word
    }

    fn word(&self) -> &'a str {
        self.text_of(self.current.token.bytes)
    }

    #[inline(always)]
    fn emit(&mut self, token: Token) {
        self.tokens.push(token);
        if token.presence != Presence::Skipped {
            self.used_tokens = self.tokens.len() as u32;
        }
    }

    #[inline(always)]
    fn take(&mut self, token: Token) {
        self.emit(token);
        self.move_to(self.position + 1);
    }

    fn bump(&mut self) {
        self.take(self.current.token);
    }

    fn eat(&mut self, kind: Tok) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Takes the current token as a name.
    fn bump_name(&mut self) -> Symbol {
        let (bytes, word) = (self.current.token.bytes, self.word());
        self.bump();
        if word == "?" {
            return Symbol::HOLE;
        }
        *self.interned.entry(word).or_insert_with(|| {
            self.symbols.push(bytes);
            Symbol(self.symbols.len() as u32 - 1)
        })
    }

    // Building

    /// Where the node that starts with the next token begins.
    fn start(&self) -> u32 {
        self.tokens.len() as u32
    }

    fn start_of(&self, node: NodeId) -> u32 {
        self.nodes[node.index()].first_token
    }

    fn kind_of(&self, node: NodeId) -> Kind {
        self.nodes[node.index()].kind
    }

    fn node(&mut self, sort: Sort, kind: Kind, start: u32, children: &[NodeId]) -> NodeId {
        let id = NodeId(self.nodes.len() as u32);
        let spine = kind.spine(sort);
        let mut height = 0;
        for (position, child) in children.iter().enumerate() {
            self.edges.push(*child);
            let child = &mut self.nodes[child.index()];
            child.parent = id;
            // A pair of parentheses and the form inside it are one level, as in `(a, b)` and `f(a, b)`.
            let is_wrapper = matches!(kind, Kind::Arm | Kind::Labelled | Kind::Parens | Kind::Sum)
                || matches!(kind, Kind::Apply | Kind::Constructor) && child.kind == Kind::Tuple;
            let nests = spine != Some(position) && !is_wrapper;
            height = height.max(child.height.saturating_add(u16::from(nests)));
        }
        self.too_deep |= u32::from(height) > NESTING;
        self.nodes.push(Node {
            kind,
            sort,
            height,
            name: Symbol::HOLE,
            parent: id,
            first_descendant: children.first().map_or(id, |first| self.nodes[first.index()].first_descendant),
            first_token: start,
            end_token: self.used_tokens,
            end_edge: self.edges.len() as u32,
        });
        id
    }

    fn named(&mut self, node: NodeId, name: Symbol) -> NodeId {
        self.nodes[node.index()].name = name;
        node
    }

    /// A node of the next `length` tokens.
    fn leaf(&mut self, sort: Sort, kind: Kind, length: usize) -> NodeId {
        let start = self.start();
        (0..length).for_each(|_| self.bump());
        self.node(sort, kind, start, &[])
    }

    fn named_leaf(&mut self, sort: Sort, kind: Kind) -> NodeId {
        let start = self.start();
        let name = self.bump_name();
        let node = self.node(sort, kind, start, &[]);
        self.named(node, name)
    }

    /// The items of a comma-separated run as one term.
    fn tuple(&mut self, sort: Sort, items: &[NodeId]) -> NodeId {
        match items {
            [only] if self.kind_of(*only) != Kind::Labelled => *only,
            _ => self.node(sort, Kind::Tuple, self.start_of(items[0]), items),
        }
    }

    /// Parses `item`, and more of them after commas, as one term.
    fn tuple_of(&mut self, sort: Sort, mut item: impl FnMut(&mut Self) -> NodeId) -> NodeId {
        let first = item(self);
        if !self.at(Tok::Comma) {
            return self.tuple(sort, &[first]);
        }
        let mut items = Vec::with_capacity(4);
        items.push(first);
        while self.eat(Tok::Comma) {
            items.push(item(self));
        }
        self.tuple(sort, &items)
    }

    fn at_label(&self) -> bool {
        matches!(self.peek(), Tok::Name | Tok::Hole) && self.peek_ahead(1) == Tok::Equals
    }

    /// Parses `label = …` if it is next, and otherwise just `value`.
    fn maybe_labelled(&mut self, sort: Sort, value: fn(&mut Self) -> NodeId) -> NodeId {
        if !self.at_label() {
            return value(self);
        }
        let start = self.start();
        let label = self.bump_name();
        self.bump();
        // A label and its tuple are one level, but `a=b=…` nests with no brackets.
        let inner = if self.at_label() {
            self.nested(|parser| parser.maybe_labelled(sort, value))
        } else {
            value(self)
        };
        let inner = self.tuple(sort, &[inner]);
        let node = self.node(sort, Kind::Labelled, start, &[inner]);
        self.named(node, label)
    }

    /// `()` or `(…)`.
    fn parenthesised(&mut self, sort: Sort, inner: fn(&mut Self) -> NodeId) -> NodeId {
        if self.peek_ahead(1) == Tok::CloseParen {
            return self.leaf(sort, Kind::Unit, 2);
        }
        let start = self.start();
        let inner = self.delimited(Tok::CloseParen, inner);
        self.node(sort, Kind::Parens, start, &[inner])
    }

    /// The parentheses after a function or a constructor, and what is between them.
    fn argument(&mut self, sort: Sort, inner: fn(&mut Self) -> NodeId) -> NodeId {
        self.delimited(Tok::CloseParen, |parser| {
            if !parser.at(Tok::CloseParen) {
                return inner(parser);
            }
            let start = parser.start();
            parser.insert(Tok::Nothing);
            parser.node(sort, Kind::Unit, start, &[])
        })
    }

    /// `[]` or `[…, …]`.
    fn list(&mut self, sort: Sort, element: fn(&mut Self) -> NodeId) -> NodeId {
        let start = self.start();
        let elements = self.delimited(Tok::CloseBracket, |parser| {
            let mut elements = Vec::new();
            while !parser.at(Tok::CloseBracket) && elements.is_empty() || parser.eat_list_separator() {
                let item = element(parser);
                elements.push(parser.tuple(sort, &[item]));
            }
            elements
        });
        self.node(sort, Kind::List, start, &elements)
    }

    fn eat_list_separator(&mut self) -> bool {
        if self.at(Tok::Semicolon) {
            self.misspelt(Tok::Comma, "The elements of a list are separated by commas.");
            return true;
        }
        self.eat(Tok::Comma)
    }

    // Nesting

    /// Runs `inner` one level deeper. Past the limit, the rest of the input is dropped.
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.context;
        self.context.depth += 1;
        if self.context.depth > NESTING {
            self.too_deep = true;
            self.move_to(self.input.len());
        }
        let result = inner(self);
        self.context = outer;
        result
    }

    /// Runs `inner` inside a form that starts at `opener` and waits for `closers`, the nearest first.
    fn awaiting<T>(&mut self, opener: Lexeme, closers: &[Tok], inner: impl FnOnce(&mut Self) -> T) -> T {
        self.nested(|parser| {
            closers.iter().for_each(|&closer| parser.context.awaited |= closer_bit(closer));
            parser.context.innermost = Some((closers[0], opener.indent));
            inner(parser)
        })
    }

    /// Takes the current token, `inner` and `closer`.
    fn delimited<T>(&mut self, closer: Tok, inner: impl FnOnce(&mut Self) -> T) -> T {
        let opener = self.current;
        self.bump();
        let result = self.awaiting(opener, &[closer], inner);
        self.expect(closer, opener);
        result
    }

    fn is_awaited(&self, kind: Tok) -> bool {
        kind == Tok::Eof || self.context.awaited & closer_bit(kind) != 0
    }

    // Recovering

    fn report(&mut self, error: SyntaxError) {
        if self.last_error.replace(self.position) != Some(self.position) && !self.too_deep {
            self.errors.push(error);
        }
    }

    /// An error about the current token.
    fn error_here(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.current.token.bytes, message)
    }

    /// An error about something that should follow the last token.
    fn error_after(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.input[self.position.saturating_sub(1)].token.bytes, message)
    }

    fn insert(&mut self, kind: Tok) {
        let end = self.tokens.last().map_or(0, |last| last.bytes.end);
        self.emit(Token { kind, presence: Presence::Missing, bytes: Bytes { start: end, end } });
    }

    /// Reads the current token as `kind`.
    fn respell(&mut self, kind: Tok) {
        self.take(Token { kind, presence: Presence::Misspelt, ..self.current.token });
    }

    fn misspelt(&mut self, kind: Tok, message: &str) {
        let hint = format!("Write `{}` instead of `{}`.", kind.text(), self.word());
        self.report(self.error_here(message).with_hint(hint));
        self.respell(kind);
    }

    fn skip(&mut self) {
        let follows_error = self.last_error == Some(self.position);
        self.take(Token { presence: Presence::Skipped, ..self.current.token });
        if follows_error {
            self.last_error = Some(self.position);
        }
    }

    fn skip_unexpected(&mut self) {
        let opener = match self.peek() {
            Tok::In => "`let`",
            Tok::Then | Tok::Else => "`if`",
            Tok::End | Tok::Bar | Tok::FatArrow => "`case`",
            Tok::CloseParen => "`(`",
            Tok::CloseBracket => "`[`",
            Tok::Arrow => "`fun`",
            _ => "",
        };
        self.report(self.error_here(match opener {
            "" => format!("`{}` was not expected here.", self.word()),
            _ => format!("This `{}` has no {opener} before it to belong to.", self.word()),
        }));
        self.skip();
    }

    /// A hole in place of `what`.
    fn missing(&mut self, sort: Sort, what: &str) -> NodeId {
        match self.position.checked_sub(1) {
            Some(previous) => {
                let previous = self.text_of(self.input[previous].token.bytes);
                let error = self.error_after(format!("Expected {what} after `{previous}`."));
                self.report(error.with_hint("You can write `?` for a part that you will fill in later."));
            }
            // An empty program is a hole, and no mistake.
            None if self.at(Tok::Eof) => {}
            None => self.report(self.error_here(format!("Expected {what} before `{}`.", self.word()))),
        }
        self.hole(sort)
    }

    fn hole(&mut self, sort: Sort) -> NodeId {
        let start = self.start();
        self.insert(Tok::Hole);
        self.node(sort, Kind::Hole, start, &[])
    }

    fn invalid(&mut self, sort: Sort) -> NodeId {
        let word = self.word();
        let hint = match word.chars().next() {
            Some('\'') => "A type variable has no quote. Introduce it with `forall a ->` or `typfun a ->`.",
            Some('∀') => "Write `forall` instead.",
            Some('{' | '}') => "Group with `(` and `)`. A record is a tuple with labels: `(x=1, y=2)`.",
            Some('“' | '”' | '‘' | '’') => "Use straight double quotes: `\"like this\"`.",
            Some('0'..='9') => "A name cannot start with a digit, and a product needs a `*`.",
            _ => "Outside strings and comments, names use only the letters a to z, digits and `_`.",
        };
        self.report(
            self.error_here(format!("`{word}` is not a name, a number or a symbol.")).with_hint(hint),
        );
        self.leaf(sort, Kind::Invalid, 1)
    }

    /// Takes `kind`, which the form that starts at `opener` needs next.
    fn expect(&mut self, kind: Tok, opener: Lexeme) {
        if self.eat(kind) {
            return;
        }
        if let Some(distance) = self.distance_on_line(kind) {
            let found = self.word();
            let error = self.error_here(format!("Expected `{}` here, but found `{found}`.", kind.text()));
            self.report(match habit_hint(found) {
                Some(hint) => error.with_hint(hint),
                None => error,
            });
            (0..distance).for_each(|_| self.skip());
            return self.bump();
        }
        let (wanted, opened) = (kind.text(), self.text_of(opener.token.bytes));
        let error =
            self.error_after(format!("Expected `{wanted}` after this, to go with the `{opened}` before it."));
        self.report(match kind {
            Tok::In => error.with_hint("A definition ends with `in`, followed by the code that uses it."),
            Tok::Else => error.with_hint("Every `if` needs both a `then` and an `else`."),
            _ => error,
        });
        self.unclosed_lets -= isize::from(kind == Tok::In);
        self.unclosed_cases -= isize::from(kind == Tok::End);
        self.insert(kind);
    }

    /// How far ahead `kind` is, if only loose words lie before it.
    fn distance_on_line(&self, kind: Tok) -> Option<usize> {
        let mut open_brackets = 0;
        for distance in 0..LOOKAHEAD {
            let Lexeme { token, starts_line, .. } = self.ahead(distance);
            match token.kind {
                found if found == kind && open_brackets == 0 => return Some(distance),
                Tok::OpenParen | Tok::OpenBracket if !starts_line => open_brackets += 1,
                Tok::CloseParen | Tok::CloseBracket if open_brackets > 0 => open_brackets -= 1,
                Tok::Equals | Tok::FatArrow | Tok::Arrow if closer_bit(kind) != 0 => break,
                found if starts_line || found.is_keyword() || self.is_awaited(found) => break,
                _ => {}
            }
        }
        None
    }
}

/// A bit of its own for each token that ends a part of a form, and none for the others.
fn closer_bit(kind: Tok) -> u8 {
    match kind {
        Tok::In => 1,
        Tok::Then => 1 << 1,
        Tok::Else => 1 << 2,
        Tok::End => 1 << 3,
        Tok::Bar => 1 << 4,
        Tok::CloseParen => 1 << 5,
        Tok::CloseBracket => 1 << 6,
        Tok::CloseAngle => 1 << 7,
        _ => 0,
    }
}

/// Our way to say what a word means in a pattern or a type of OCaml.
fn habit_hint(word: &str) -> Option<&'static str> {
    Some(match word {
        "list" => "The type of a list is written in brackets, such as `[Int]`.",
        "*" => "The type of a tuple is written with commas, such as `(Int, Bool)`.",
        "when" => "An arm cannot have a guard. Use an `if` after the `=>`.",
        "as" => "A pattern cannot be named with `as`. Match on a variable and use that.",
        _ => return None,
    })
}
