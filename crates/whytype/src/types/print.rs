//! Prints a type, or the part of it that a query asks about, with the fewest parentheses.

use super::view::{Names, Opened, Shown, View};
use super::{Con, Holds, Ty, Types};
use crate::model::TypeToken;
use crate::syntax::{NodeId, Symbol, Tree};

/// The whole of a type, as it reads at `focus`.
pub fn print_type(program: &impl Names, types: &mut Types, ty: Ty, focus: NodeId) -> String {
    View::new(program, types, ty.plain(), focus, Opened::default(), None).print(program, types)
}

/// A type cut to a length that suits a sentence, with the aliases at these paths `unfolded`.
pub fn describe_type(
    program: &impl Names,
    types: &mut Types,
    ty: Ty,
    focus: NodeId,
    unfolded: &[String],
) -> String {
    let unfolded: Vec<&String> = unfolded.iter().collect();
    let opened = Opened { unfolded: &unfolded, asked: &[] };
    let view = View::with_room(program, types, ty.plain(), focus, opened, None, ROOM_IN_A_SENTENCE);
    view.print_query(program, types, &view.everything())
}

/// The part of a type for which `holds` finds a reason.
pub fn describe_part(
    program: &impl Names,
    types: &mut Types,
    ty: Ty,
    focus: NodeId,
    holds: &mut Holds,
) -> String {
    View::with_room(program, types, ty, focus, Opened::default(), Some(holds), ROOM_IN_A_SENTENCE)
        .print(program, types)
}

/// `a` to `z`, and then `a1`.
pub fn variable_name(number: u32) -> String {
    let letter = char::from(b'a' + (number % 26) as u8);
    if number < 26 { letter.into() } else { format!("{letter}{}", number / 26) }
}

const ROOM_IN_A_SENTENCE: usize = 40;

struct Printer<'a> {
    view: &'a View,
    tree: &'a Tree,
    types: &'a Types,
    /// With this, a query is printed: `?` for the other components, and no name beside a definition.
    only: Option<&'a [bool]>,
    binders: Vec<String>,
    printed: Printed,
}

struct Printed {
    text: String,
    /// Where each piece of the text ends, and the component that it belongs to.
    pieces: Vec<(usize, Option<usize>)>,
}

impl View {
    fn printed(&self, program: &impl Names, types: &Types, only: Option<&[bool]>) -> Printed {
        let printed = Printed { text: String::with_capacity(32), pieces: Vec::with_capacity(16) };
        let mut printer =
            Printer { view: self, tree: program.tree(), types, only, binders: Vec::new(), printed };
        printer.component(0, false);
        printer.printed
    }

    pub fn print(&self, program: &impl Names, types: &Types) -> String {
        self.printed(program, types, None).text
    }

    pub fn print_query(&self, program: &impl Names, types: &Types, asked: &[bool]) -> String {
        self.printed(program, types, Some(asked)).text
    }

    pub fn tokens(
        &self,
        program: &impl Names,
        types: &Types,
        asked: &[bool],
        clashing: &[String],
    ) -> Vec<TypeToken> {
        let (Printed { text, pieces }, mut start) = (self.printed(program, types, None), 0);
        let token = |(end, component): (usize, Option<usize>)| {
            let path = component.map(|component| self.path(component));
            TypeToken {
                text: text[std::mem::replace(&mut start, end)..end].into(),
                asked: component.is_some_and(|component| asked[component]),
                clash: path.as_ref().is_some_and(|path| clashing.contains(path)),
                alias: component.is_some_and(|at| self.can_unfold(types, at)),
                path,
            }
        };
        pieces.into_iter().map(token).collect()
    }
}

impl Printer<'_> {
    fn piece(&mut self, text: &str, component: Option<usize>) {
        self.printed.text.push_str(text);
        self.printed.pieces.push((self.printed.text.len(), component));
    }

    fn plain(&mut self, text: &str) {
        self.piece(text, None);
    }

    fn token(&mut self, text: &str, component: usize) {
        self.piece(text, Some(component));
    }

    fn con(&self, component: usize) -> Con {
        self.types.con(self.view.components[component].ty)
    }

    /// How a component prints, and the one to print in its place if it is an alias without a name.
    fn resolve(&self, mut at: usize) -> (usize, Shown) {
        loop {
            let component = &self.view.components[at];
            return match (component.shown, self.only) {
                (_, Some(asked)) if !asked[at] => (at, Shown::Unknown),
                (Shown::Unfolded, Some(asked)) if self.view.asks_name(at, asked) => (at, Shown::Plain),
                (Shown::Unfolded, Some(_)) | (Shown::Nameless, _) => {
                    at = component.children.start;
                    continue;
                }
                (shown, _) => (at, shown),
            };
        }
    }

    fn component(&mut self, outer: usize, before_arrow: bool) {
        let ((at, shown), binders) = (self.resolve(outer), self.binders.len());
        // A `rec` that does not show still counts among the binders.
        let parent = |&inner: &usize| self.view.components[inner].parent.filter(|&parent| parent >= outer);
        let dropped = std::iter::successors(parent(&at), parent).filter(|&up| self.con(up).binds()).count();
        self.binders.resize(binders + dropped, String::new());
        let needs_parens = match shown {
            Shown::Unfolded => at != 0,
            Shown::Plain => before_arrow && (self.con(at) == Con::Arrow || self.con(at).binds()),
            _ => false,
        };
        if needs_parens {
            self.plain("(");
        }
        match shown {
            Shown::Unknown => self.token("?", at),
            Shown::Cut if self.only.is_some_and(|asked| asked.contains(&false)) => self.plain("?"),
            Shown::Cut => self.plain("…"),
            _ => self.constructor(at, shown),
        }
        self.binders.truncate(binders);
        if needs_parens {
            self.plain(")");
        }
    }

    fn constructor(&mut self, at: usize, shown: Shown) {
        let tree = self.tree;
        let children = self.view.components[at].children.clone();
        let first = children.start;
        match self.con(at) {
            Con::Unknown => self.token("?", at),
            Con::Int => self.token("Int", at),
            Con::Float => self.token("Float", at),
            Con::Bool => self.token("Bool", at),
            Con::String => self.token("String", at),
            Con::Free(binder) | Con::Alias(binder) => {
                self.token(tree.name(binder), at);
                if shown == Shown::Unfolded {
                    self.plain(" = ");
                    self.component(first, false);
                }
            }
            Con::Instance(family) => {
                let family = self.types.shapes.family(family);
                self.token(tree.spell(family.name), at);
                if shown == Shown::Unfolded {
                    self.plain(if family.arity > 0 { "(…) = " } else { " = " });
                    self.component(first, false);
                } else if family.arity > 0 && self.view.components[at].shown == Shown::Plain {
                    self.token("(", at);
                    self.separated(at, "", ",");
                    self.token(")", at);
                }
            }
            Con::Bound(index) => self.token(&String::from(self.bound_name(index as usize)), at),
            Con::Variable(number) => self.token(&variable_name(number), at),
            Con::Arrow => {
                self.component(first, true);
                self.infix(" ", "->", at);
                self.component(first + 1, false);
            }
            Con::List => {
                self.token("[", at);
                self.component(first, false);
                self.token("]", at);
            }
            Con::Tuple if children.is_empty() => self.token("()", at),
            Con::Tuple => {
                let shapes = &self.types.shapes;
                let items = shapes.children(self.view.components[at].ty.shape);
                let is_bare = matches!(items, &[only] if !matches!(shapes.con(only), Con::Label(_)));
                self.token(if is_bare { "(_=" } else { "(" }, at);
                self.separated(at, "", ",");
                self.token(")", at);
            }
            Con::Label(label) => {
                self.token(&format!("{}=", tree.spell_label(label)), at);
                self.component(first, false);
            }
            Con::Sum if self.types.width(self.view.components[at].ty) == 0 => {
                self.token(tree.spell(Symbol::VOID), at)
            }
            Con::Sum => {
                if self.types.width(self.view.components[at].ty) == 1 {
                    self.token("+", at);
                }
                self.separated(at, " ", "+");
            }
            Con::Variant(name) => {
                self.token(tree.spell(name), at);
                children.for_each(|payload| self.payload(payload));
            }
            con @ (Con::Forall(name) | Con::Rec(name)) => {
                let name = self.fresh_name(name, first);
                let keyword = if matches!(con, Con::Rec(_)) { "rec" } else { "forall" };
                self.token(&format!("{keyword} {name} ->"), at);
                self.plain(" ");
                self.binders.push(name);
                self.component(first, false);
                self.binders.pop();
            }
        }
    }

    fn infix(&mut self, space: &str, symbol: &str, at: usize) {
        if !space.is_empty() {
            self.plain(space);
        }
        self.token(symbol, at);
        self.plain(" ");
    }

    fn separated(&mut self, at: usize, space: &str, symbol: &str) {
        let component = &self.view.components[at];
        for child in component.children.clone() {
            if child > component.children.start {
                self.infix(space, symbol, at);
            }
            self.component(child, false);
        }
        if component.children.len() < self.types.shapes.shown_width(component.ty.shape) {
            self.infix(space, symbol, at);
            self.plain("…");
        }
    }

    /// A tuple's own parentheses serve for the variant too.
    fn payload(&mut self, payload: usize) {
        let (at, shown) = self.resolve(payload);
        let is_tuple = self.con(at) == Con::Tuple && !self.view.components[at].children.is_empty();
        if shown == Shown::Plain && is_tuple || shown == Shown::Unfolded {
            return self.component(payload, false);
        }
        self.plain("(");
        self.component(payload, false);
        self.plain(")");
    }

    fn bound_name(&self, index: usize) -> &str {
        self.binders.iter().rev().nth(index).map_or("?", String::as_str)
    }

    /// The name as written, unless that would capture another in `body`.
    fn fresh_name(&self, written: Symbol, body: usize) -> String {
        let tree = self.tree;
        let mut mentioned = Vec::new();
        let mut waiting = vec![(body, 1)];
        while let Some((at, depth)) = waiting.pop() {
            match self.con(at) {
                Con::Alias(_) if self.view.components[at].shown == Shown::Nameless => {}
                Con::Free(binder) | Con::Alias(binder) => mentioned.push(tree.name(binder)),
                Con::Bound(index) if index >= depth => {
                    mentioned.push(self.bound_name((index - depth) as usize))
                }
                _ => {}
            }
            let depth = depth + u32::from(self.con(at).binds());
            waiting.extend(self.view.components[at].children.clone().map(|child| (child, depth)));
        }
        let written = if written == Symbol::HOLE { "a" } else { tree.spell(written) };
        let mut names =
            (1..).map(|count| if count == 1 { written.to_owned() } else { format!("{written}{count}") });
        names.find(|name| !mentioned.contains(&name.as_str())).unwrap_or_default()
    }
}
