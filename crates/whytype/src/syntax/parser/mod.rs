//! A hand-written parser that recovers from anything.
//!
//! This file holds the machinery: reading tokens and building nodes. The grammar is in the files beside
//! it, and [`recovery`] decides what to do about a token that does not fit.
//!
//! Invariant: recovery never changes how a well-typed program is read. It acts only on text that has no
//! reading, or none that could check.

mod between;
mod case;
mod conditional;
mod definition;
mod expression;
mod foreign_definition;
mod foreign_types;
mod function;
mod groups;
mod keywords;
mod left_out;
mod lookahead;
mod misplaced;
mod parameters;
mod pattern;
mod recovery;
mod statement;
mod types;
mod unclosed;

use super::lexer::{Lexeme, lex};
use super::symbol::RESERVED;
use super::tree::Node;
use super::{Bytes, Kind, NodeId, Presence, Slip, Sort, Source, Symbol, SyntaxError, Tok, Token, Tree};
use crate::limits::{Limit, NESTING, SOURCE_BYTES};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use unclosed::Unclosed;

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
    parser.note_mended_tokens();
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
    awaited: u16,
    /// The closer of the innermost form, and the indentation of the line on which that form starts.
    innermost: Option<(Tok, u16)>,
    /// The error for a form that is written in another language. Other foreign spellings inside are a part of it.
    habit: Option<usize>,
    depth: u32,
}

struct Parser<'a> {
    text: &'a str,
    input: Vec<Lexeme>,
    position: usize,
    /// The input at `position`, which is looked at too often to fetch each time.
    current: Lexeme,
    context: Context,
    unclosed: Unclosed,
    too_deep: bool,
    /// The input position of the last error, so that one mistake gives one message.
    last_error: Option<usize>,
    /// The index of the error that the tokens now being supplied, respelt or skipped are for.
    cause: usize,
    /// Each such token, after its error: by its position, or by its offset if it was respelt ahead of time.
    mended: Vec<(usize, u32)>,
    reread: Vec<(usize, u32)>,
    /// The input position at which the body of a foreign form starts, and the error for that form.
    next_habit: Option<(usize, usize)>,
    keyword_names: Vec<Tok>,
    /// The slips that are reported only at their first place.
    reported_once: Vec<Slip>,
    /// The names of the modules that were skipped.
    modules: FxHashSet<&'a str>,
    /// The closers that the rest of the input is known to lack, so that it is searched only once.
    absent_closers: Vec<Tok>,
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
        let mut unclosed = Unclosed::default();
        input.iter().for_each(|lexeme| unclosed.count(lexeme.token.kind, 1));
        let mut interned =
            FxHashMap::with_capacity_and_hasher(RESERVED.len() + input.len() / 16, FxBuildHasher);
        interned.extend(RESERVED.into_iter().zip((0..).map(Symbol)).skip(1));
        Parser {
            text,
            position: 0,
            current: input[0],
            context: Context::default(),
            unclosed,
            too_deep: false,
            last_error: None,
            cause: usize::MAX,
            mended: Vec::new(),
            reread: Vec::new(),
            next_habit: None,
            keyword_names: Vec::new(),
            reported_once: Vec::new(),
            modules: FxHashSet::default(),
            absent_closers: Vec::new(),
            pending: Vec::new(),
            interned,
            used_tokens: 0,
            tokens: Vec::with_capacity(input.len() + 16),
            nodes: Vec::with_capacity(input.len()),
            edges: Vec::with_capacity(input.len()),
            symbols: vec![Bytes::default(); RESERVED.len()],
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

    /// Whether no space lies between the token `distance` ahead and the next.
    fn touches_next(&self, distance: usize) -> bool {
        self.ahead(distance).token.bytes.end == self.ahead(distance + 1).token.bytes.start
    }

    /// Whether no space lies before the current token.
    fn follows_directly(&self) -> bool {
        self.previous().bytes.end == self.current.token.bytes.start
    }

    /// The token before the current one, or the first.
    fn previous(&self) -> Token {
        self.input[self.position.saturating_sub(1)].token
    }

    fn emit(&mut self, token: Token) {
        self.tokens.push(token);
        if token.presence != Presence::Skipped {
            self.used_tokens = self.tokens.len() as u32;
        }
    }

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

    /// Takes the current token as a name. Backticks are no part of it.
    fn bump_name(&mut self) -> Symbol {
        let Token { kind, mut bytes, .. } = self.current.token;
        self.bump();
        match kind {
            Tok::Hole => return Symbol::HOLE,
            Tok::QuotedLabel => bytes = Bytes { start: bytes.start + 1, end: bytes.end - 1 },
            _ => {}
        }
        let word = self.text_of(bytes);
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
        self.push_leaf(sort, kind, start, Symbol::HOLE)
    }

    fn named_leaf(&mut self, sort: Sort, kind: Kind) -> NodeId {
        let (start, name) = (self.start(), self.bump_name());
        self.push_leaf(sort, kind, start, name)
    }

    /// Half of all nodes are leaves, which need none of the work of [`Parser::node`].
    fn push_leaf(&mut self, sort: Sort, kind: Kind, first_token: u32, name: Symbol) -> NodeId {
        let id = NodeId(self.nodes.len() as u32);
        let (end_token, end_edge) = (self.used_tokens, self.edges.len() as u32);
        let (parent, first_descendant) = (id, id);
        self.nodes.push(Node {
            kind,
            sort,
            height: 0,
            name,
            parent,
            first_descendant,
            first_token,
            end_token,
            end_edge,
        });
        id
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
}

fn is_label(kind: Tok) -> bool {
    matches!(kind, Tok::Name | Tok::Capital | Tok::QuotedLabel | Tok::Hole)
}

/// A bit of its own for each token that ends a part of a form, and none for the others.
fn closer_bit(kind: Tok) -> u16 {
    match kind {
        Tok::In => 1,
        Tok::Then => 1 << 1,
        Tok::Else => 1 << 2,
        Tok::End => 1 << 3,
        Tok::Bar => 1 << 4,
        Tok::CloseParen => 1 << 5,
        Tok::CloseBracket => 1 << 6,
        Tok::CloseAngle => 1 << 7,
        Tok::CloseBrace => 1 << 8,
        _ => 0,
    }
}
