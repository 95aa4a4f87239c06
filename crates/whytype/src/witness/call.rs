//! The code that the search adds: a name, and what is done to it, with inputs that still have holes.

use std::ops::Range;

/// A position in [`Call::parts`].
pub type Slot = usize;

/// The outermost form of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    Hole,
    /// A literal, and the name of its type.
    Literal(String, &'static str),
    /// The label of each item.
    Tuple(Vec<Option<String>>),
    Nil,
    Cons,
    Constant(String),
    Constructor(String),
    /// A function that ignores its argument.
    Function,
    TypeFunction,
}

impl Form {
    fn width(&self) -> usize {
        match self {
            Form::Hole | Form::Literal(..) | Form::Nil | Form::Constant(_) => 0,
            Form::Constructor(_) | Form::Function | Form::TypeFunction => 1,
            Form::Cons => 2,
            Form::Tuple(labels) => labels.len(),
        }
    }
}

#[derive(Clone, Debug)]
struct Part {
    form: Form,
    children: Range<Slot>,
    /// Nothing asked for its type, so a cast that it fails is not the program's fault.
    guessed: bool,
}

const HOLE: Part = Part { form: Form::Hole, children: 0..0, guessed: false };

/// A pattern that takes a result apart, which forces the casts left inside it.
#[derive(Clone, Debug)]
pub struct Opening {
    pub pattern: String,
    pub can_miss: bool,
    /// Whether the call goes on with a function inside, which the pattern names [`KEPT`].
    pub keeps: bool,
}

pub const KEPT: &str = "inner";

#[derive(Clone, Debug)]
enum Step {
    Apply(Slot),
    Instantiate(&'static str),
    Open(Opening),
}

#[derive(Clone, Debug, Default)]
pub struct Call {
    steps: Vec<Step>,
    parts: Vec<Part>,
}

/// A call as text, with the bytes of each input in it.
#[derive(Debug, Default)]
pub struct Printed {
    pub text: String,
    pub slots: Vec<(Slot, Range<usize>)>,
}

impl Call {
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    pub fn is_polymorphic(&self) -> bool {
        self.steps.iter().any(|step| matches!(step, Step::Instantiate(_)))
    }

    pub fn is_hole(&self, slot: Slot) -> bool {
        self.parts[slot].form == Form::Hole
    }

    pub fn is_guessed(&self, slot: Slot) -> bool {
        self.parts[slot].guessed
    }

    fn then(&self, step: Step) -> Call {
        let mut call = self.clone();
        call.steps.push(step);
        call
    }

    pub fn applied(&self) -> Call {
        let mut call = self.then(Step::Apply(self.parts.len()));
        call.parts.push(HOLE);
        call
    }

    pub fn instantiated(&self, ty: &'static str) -> Call {
        self.then(Step::Instantiate(ty))
    }

    pub fn opened(&self, opening: Opening) -> Call {
        self.then(Step::Open(opening))
    }

    /// Drops a last step that only forces the result, since filling a hole can change the result's shape.
    pub fn unforced(mut self) -> Call {
        self.steps.pop_if(|step| matches!(step, Step::Open(Opening { keeps: false, .. })));
        self
    }

    /// Gives a hole a form, with new holes inside it.
    pub fn fill(&mut self, slot: Slot, form: Form, guessed: bool) {
        let children = self.parts.len()..self.parts.len() + form.width();
        self.parts.resize(children.end, HOLE);
        self.parts[slot] = Part { form, children, guessed };
    }

    /// Whether the elements of each list have one type, which the checker does not ask of a `[?]`.
    pub fn has_even_lists(&self) -> bool {
        (0..self.parts.len()).all(|slot| {
            let (elements, _) = self.elements(slot);
            elements
                .split_first()
                .is_none_or(|(&head, rest)| rest.iter().all(|&other| self.alike(head, other)))
        })
    }

    fn alike(&self, left: Slot, right: Slot) -> bool {
        use Form::*;
        let (one, other) = (&self.parts[left], &self.parts[right]);
        match (&one.form, &other.form) {
            (Hole, _) | (_, Hole) => true,
            (Literal(_, one), Literal(_, other)) => one == other,
            (Nil | Cons, Nil | Cons) => {
                let others = self.elements(right).0;
                self.elements(left).0.iter().all(|&one| others.iter().all(|&other| self.alike(one, other)))
            }
            (Constant(_) | Constructor(_), Constant(_) | Constructor(_)) => true,
            _ => {
                one.form == other.form
                    && one.children.clone().zip(other.children.clone()).all(|(a, b)| self.alike(a, b))
            }
        }
    }

    /// The heads along a list, and what ends it.
    fn elements(&self, mut slot: Slot) -> (Vec<Slot>, Slot) {
        let mut heads = Vec::new();
        while self.parts[slot].form == Form::Cons {
            heads.push(self.parts[slot].children.start);
            slot = self.parts[slot].children.start + 1;
        }
        (heads, slot)
    }

    pub fn print(&self, name: &str) -> Printed {
        let mut out = Printed::default();
        for (position, step) in self.steps.iter().enumerate().rev() {
            if let Step::Open(opening) = step {
                out.text += if position + 1 < self.steps.len() { "(" } else { "" };
                out.text +=
                    &if opening.can_miss { "case ".into() } else { format!("let {} = ", opening.pattern) };
            }
        }
        out.text += name;
        for (position, step) in self.steps.iter().enumerate() {
            match step {
                Step::Apply(slot) => self.print_argument(*slot, &mut out),
                Step::Instantiate(ty) => out.text += &format!("@<{ty}>"),
                Step::Open(Opening { pattern, can_miss, keeps }) => {
                    let kept = if *keeps { KEPT } else { "()" };
                    out.text += &if *can_miss {
                        format!(" | {pattern} => {kept} | _ => ? end")
                    } else {
                        format!(" in {kept}")
                    };
                    out.text += if position + 1 < self.steps.len() { ")" } else { "" };
                }
            }
        }
        out
    }

    fn print_argument(&self, slot: Slot, out: &mut Printed) {
        let has_brackets = matches!(self.parts[slot].form, Form::Tuple(_));
        out.text += if has_brackets { "" } else { "(" };
        self.print_part(slot, out);
        out.text += if has_brackets { "" } else { ")" };
    }

    fn print_part(&self, slot: Slot, out: &mut Printed) {
        let (start, Part { form, children, .. }) = (out.text.len(), &self.parts[slot]);
        match form {
            Form::Hole => out.text += "?",
            Form::Literal(text, _) | Form::Constant(text) => out.text += text,
            Form::Tuple(labels) => {
                out.text += "(";
                for (label, item) in labels.iter().zip(children.clone()) {
                    out.text += if item == children.start { "" } else { ", " };
                    let label = label.as_deref().or((labels.len() == 1).then_some("_"));
                    out.text += &label.map_or(String::new(), |label| format!("{label}="));
                    self.print_part(item, out);
                }
                out.text += ")";
            }
            Form::Nil | Form::Cons => self.print_list(slot, out),
            Form::Constructor(name) => {
                out.text += name;
                self.print_argument(children.start, out);
            }
            Form::Function | Form::TypeFunction => {
                out.text += if *form == Form::Function { "fun _ -> " } else { "typfun t -> " };
                self.print_part(children.start, out);
            }
        }
        out.slots.push((slot, start..out.text.len()));
    }

    fn print_list(&self, slot: Slot, out: &mut Printed) {
        let (heads, end) = self.elements(slot);
        if self.parts[end].form == Form::Nil {
            out.text += "[";
            for (position, &head) in heads.iter().enumerate() {
                out.text += if position == 0 { "" } else { ", " };
                self.print_part(head, out);
            }
            out.text += "]";
        } else {
            for head in heads {
                out.text += "(";
                self.print_part(head, out);
                out.text += ") :: ";
            }
            self.print_part(end, out);
        }
    }
}
