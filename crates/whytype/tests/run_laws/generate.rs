//! Writes programs that end, from the type that they should have.

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Bool,
    String,
    Float,
    Unit,
    List(Box<Type>),
    Pair(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
    /// A tuple with the labels `l` and `r`.
    Record(Box<Type>, Box<Type>),
    /// `Option(…)`
    Maybe(Box<Type>),
    Answer,
    Chain,
    /// `forall a -> a -> a`
    Identity,
}

pub const ALIASES: &str = "type Answer = No + Yes(Int) in type Chain = Last + Link(Bool, Chain) in \
    type Text = String in type Row = (Int, Text) in type Step = Int -> Int in \
    type Both(a, b) = (l=a, r=b) in ";

/// Seeded dice. Each kind of choice has its own, so that blurring types does not change the terms.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

#[derive(Clone, Copy, Default)]
pub struct Style {
    /// The percentage of the parts of annotations that become `?`. A higher one blurs all that a lower one does.
    pub blur: usize,
    /// The percentage of terms that have the wrong type, hidden behind `?`.
    pub mistakes: usize,
}

pub fn program(seed: u64, style: Style) -> String {
    let (term, _) = term_and_type(seed, style);
    format!("{ALIASES}{term}")
}

/// Both are to be read after [`ALIASES`]. The type has no `?`.
pub fn term_and_type(seed: u64, style: Style) -> (String, String) {
    let mut writer = Writer { terms: Dice(seed), blurs: Dice(!seed), style, scope: Vec::new(), names: 0 };
    // A function prints as its text, annotations and all, so the result holds none.
    let ty = writer.ty(2, false);
    let term = writer.term(&ty, 4);
    writer.style.blur = 0;
    (term, writer.annotation(&ty))
}

struct Writer {
    terms: Dice,
    blurs: Dice,
    style: Style,
    scope: Vec<(String, Type)>,
    names: usize,
}

impl Writer {
    fn ty(&mut self, depth: u32, functions: bool) -> Type {
        let choice = self.terms.below(if depth == 0 { 8 } else { 13 + 4 * usize::from(functions) });
        let mut part = || Box::new(self.ty(depth - 1, functions));
        match choice {
            0 | 1 => Type::Int,
            2 => Type::Bool,
            3 => Type::String,
            4 => Type::Float,
            5 => Type::Unit,
            6 => Type::Answer,
            7 => Type::Chain,
            8 => Type::List(part()),
            9 => Type::Pair(part(), part()),
            10 => Type::Pair(Type::Int.into(), Type::String.into()),
            11 => Type::Record(part(), part()),
            12 => Type::Maybe(part()),
            13 => Type::Identity,
            14 => Type::Function(Type::Int.into(), Type::Int.into()),
            _ => Type::Function(part(), part()),
        }
    }

    fn annotation(&mut self, ty: &Type) -> String {
        let by_name = self.terms.below(2) == 0;
        let written = match ty {
            Type::String if by_name => "Text".into(),
            Type::Pair(left, right) if by_name && **left == Type::Int && **right == Type::String => {
                "Row".into()
            }
            Type::Function(from, to) if by_name && **from == Type::Int && **to == Type::Int => "Step".into(),
            Type::Answer if by_name => "Answer".into(),
            Type::Chain if by_name => "Chain".into(),
            Type::Record(left, right) if by_name => {
                format!("Both({}, {})", self.annotation(left), self.annotation(right))
            }
            Type::Maybe(inside) if by_name => format!("Option({})", self.annotation(inside)),
            Type::Maybe(inside) => format!("(None + Some({}))", self.annotation(inside)),
            Type::Float if by_name => "(Both(Int, Float).r)".into(),
            Type::Int => "Int".into(),
            Type::Bool => "Bool".into(),
            Type::String => "String".into(),
            Type::Float => "Float".into(),
            Type::Unit => "()".into(),
            Type::Answer => format!("(No + Yes({}))", self.annotation(&Type::Int)),
            Type::Chain => {
                format!("(rec c -> Last + Link({}, {}))", self.annotation(&Type::Bool), self.blurred("c"))
            }
            Type::Identity => format!("(forall a -> {} -> {})", self.blurred("a"), self.blurred("a")),
            Type::Record(left, right) => {
                format!("(l={}, r={})", self.annotation(left), self.annotation(right))
            }
            Type::List(element) => format!("[{}]", self.annotation(element)),
            Type::Pair(left, right) => format!("({}, {})", self.annotation(left), self.annotation(right)),
            Type::Function(from, to) => format!("({} -> {})", self.annotation(from), self.annotation(to)),
        };
        self.blurred(&written)
    }

    fn blurred(&mut self, written: &str) -> String {
        if self.blurs.below(100) < self.style.blur { "?" } else { written }.into()
    }

    fn one_of(&mut self, options: &[&'static str]) -> &'static str {
        options[self.terms.below(options.len())]
    }

    fn operation(&mut self, operators: &[&'static str], operands: &Type, depth: u32) -> String {
        format!(
            "({} {} {})",
            self.term(operands, depth),
            self.one_of(operators),
            self.term(operands, depth - 1)
        )
    }

    /// New variables of these types, and a term of type `ty` that may use them.
    fn with<const N: usize>(&mut self, bound: [&Type; N], ty: &Type, depth: u32) -> ([String; N], String) {
        let names = bound.map(|bound| {
            self.names += 1;
            self.scope.push((format!("x{}", self.names), bound.clone()));
            format!("x{}", self.names)
        });
        let term = self.term(ty, depth);
        self.scope.truncate(self.scope.len() - N);
        (names, term)
    }

    fn term(&mut self, ty: &Type, depth: u32) -> String {
        if self.terms.below(100) < self.style.mistakes {
            let other = self.ty(1, true);
            return format!("({} : ?)", self.introduction(&other, 0));
        }
        let known: Vec<&String> = self.scope.iter().filter(|it| it.1 == *ty).map(|it| &it.0).collect();
        if !known.is_empty() && self.terms.below(2 + depth as usize) < 2 {
            return known[self.terms.below(known.len())].clone();
        }
        match depth {
            0 => self.introduction(ty, 0),
            _ if self.terms.below(4) == 0 => self.introduction(ty, depth - 1),
            _ => format!("({})", self.elimination(ty, depth - 1)),
        }
    }

    fn introduction(&mut self, ty: &Type, depth: u32) -> String {
        match ty {
            Type::Int if depth == 0 => self.terms.below(9).to_string(),
            Type::Int => match self.terms.below(5) {
                0 => format!("(-{})", self.term(ty, depth)),
                1 => format!("({} {})", self.term(ty, depth), self.one_of(&["/ 2", "** 2"])),
                2 => format!("string_length({})", self.term(&Type::String, depth)),
                _ => self.operation(&["-", "+", "*"], ty, depth),
            },
            Type::Bool if depth == 0 => (self.terms.below(2) == 0).to_string(),
            Type::Bool => match self.terms.below(6) {
                0 => format!("(!{})", self.term(ty, depth)),
                1 => self.operation(&["&&", "||", "\\/"], ty, depth),
                2 => self.operation(&["<.", "==."], &Type::Float, depth),
                3 => self.operation(&["<", ">="], &Type::Int, depth),
                _ => {
                    let compared = self.ty(1, false);
                    self.operation(&["==", "!="], &compared, depth)
                }
            },
            Type::Float if depth == 0 => format!("{}.5", self.terms.below(9)),
            Type::Float => self.operation(&["+.", "*."], ty, depth),
            Type::Unit if depth == 0 => "()".into(),
            Type::Unit => {
                format!("{}test {} end", self.one_of(&["", "hint \"why\" "]), self.term(&Type::Bool, depth))
            }
            Type::Chain if depth == 0 => format!("(Last : {})", self.annotation(ty)),
            Type::Chain => {
                let (flag, rest) = (self.term(&Type::Bool, 0), self.term(ty, depth - 1));
                format!("(Link({flag}, {rest}) : {})", self.annotation(ty))
            }
            Type::Record(left, right) if depth > 0 && self.terms.below(2) == 0 => {
                let before = self.annotated(&Type::Record(left.clone(), Type::Unit.into()), depth - 1);
                let written = self.annotation(right);
                format!(
                    "({before} ... ((r={}) : {}))",
                    self.term(right, depth - 1),
                    self.blurred(&format!("(r={written})"))
                )
            }
            Type::Record(left, right) => {
                format!("(l={}, `r`={})", self.term(left, depth), self.term(right, depth))
            }
            Type::Maybe(inside) => match self.terms.below(3) {
                0 => format!("(None : {})", self.annotation(ty)),
                1 => format!("(Some({}) : {})", self.term(inside, depth), self.annotation(ty)),
                _ => format!("hd_opt({})", self.term(&Type::List(inside.clone()), depth)),
            },
            Type::Identity => {
                let [taken, kept, given] = ["a"; 3].map(|variable| self.blurred(variable));
                let body = format!("let y : [{kept}] = [x] in case y | [z] => (z : {given}) | _ => x end");
                format!("(typfun a -> fun x : {taken} -> {body})")
            }
            Type::String if depth == 0 => format!("\"s{}\"", self.terms.below(9)),
            Type::String => format!("({} ++ {})", self.term(ty, depth), self.term(ty, depth - 1)),
            Type::Answer if self.terms.below(3) == 0 => format!("(No : {})", self.annotation(ty)),
            Type::Answer => format!("(Yes({}) : {})", self.term(&Type::Int, depth), self.annotation(ty)),
            Type::List(element) => match self.terms.below(if depth == 0 { 2 } else { 7 }) {
                0 => format!("([] : {})", self.annotation(ty)),
                1 => format!("[{}, {}]", self.term(element, depth), self.term(element, 0)),
                2 => format!("({} :: {})", self.term(element, 0), self.term(ty, depth)),
                3 => {
                    let rows = Type::List(Type::Record(Type::Int.into(), element.clone()).into());
                    format!("{}.r", self.annotated(&rows, depth - 1))
                }
                4 => {
                    let function = Type::Function(Type::Int.into(), element.clone());
                    format!("map(range(1, 2), {})", self.term(&function, depth - 1))
                }
                5 => {
                    let test = Type::Function(element.clone(), Type::Bool.into());
                    format!("filter({}, {})", self.term(ty, depth - 1), self.term(&test, depth - 1))
                }
                _ => format!("({} @ {})", self.term(ty, depth), self.term(ty, 0)),
            },
            Type::Pair(left, right) if depth > 0 && self.terms.below(4) == 0 => {
                format!("((_={}) ... (_={}))", self.term(left, depth - 1), self.term(right, depth - 1))
            }
            Type::Pair(left, right) => format!("({}, {})", self.term(left, depth), self.term(right, depth)),
            Type::Function(from, to) => {
                let ([name], body) = self.with([from], to, depth);
                format!("(fun {name} : {} -> {body})", self.annotation(from))
            }
        }
    }

    fn elimination(&mut self, ty: &Type, depth: u32) -> String {
        let other = self.ty(1, true);
        let beside = |make: fn(Box<Type>, Box<Type>) -> Type| make(other.clone().into(), ty.clone().into());
        match self.terms.below(22) {
            0 => {
                let (definition, ([name], body)) = (self.term(&other, depth), self.with([&other], ty, depth));
                format!("let {name} : {} = {definition} in {body}", self.annotation(&other))
            }
            1 => format!("{}({})", self.annotated(&beside(Type::Function), depth), self.term(&other, depth)),
            2 => {
                let condition = self.term(&Type::Bool, depth);
                format!("if {condition} then {} else {}", self.term(ty, depth), self.term(ty, depth))
            }
            3 => {
                let ([first, second], body) = self.with([&other, ty], ty, depth);
                format!("let ({first}, {second}) = {} in {body}", self.annotated(&beside(Type::Pair), depth))
            }
            4 => {
                let list = Type::List(other.clone().into());
                let ([head, tail], body) = self.with([&other, &list], ty, depth);
                let (list, empty) = (self.annotated(&list, depth), self.term(ty, 0));
                match self.terms.below(2) {
                    0 => format!("case {list} | [] => {empty} | {head} :: {tail} => {body} end"),
                    _ => format!("case {list} | _ :: {head} :: {tail} => {body} | _ => {empty} end"),
                }
            }
            5 => {
                let ([payload], body) = self.with([&Type::Int], ty, depth);
                let (answer, no) = (self.annotated(&Type::Answer, depth), self.term(ty, 0));
                format!("case {answer} | No => {no} | Yes({payload}) => {body} end")
            }
            6 => {
                let ([so_far], next) = self.with([ty], ty, depth);
                let state = Type::Pair(Type::Int.into(), ty.clone().into());
                let repeat = self.annotation(&Type::Function(state.into(), ty.clone().into()));
                let body = format!("if n < 1 then {so_far} else repeat(n - 1, {next})");
                format!(
                    "let repeat : {repeat} = fun (n, {so_far}) -> {body} in repeat(3, {})",
                    self.term(ty, 0)
                )
            }
            7 => self.annotated(ty, depth),
            8 => format!("{}.r", self.annotated(&beside(Type::Record), depth)),
            9 => {
                let ([left, right], body) = self.with([&other, ty], ty, depth);
                format!(
                    "let (l={left}, r={right}) = {} in {body}",
                    self.annotated(&beside(Type::Record), depth)
                )
            }
            10 => {
                format!("{} |> {}", self.term(&other, depth), self.annotated(&beside(Type::Function), depth))
            }
            11 => {
                let function = Type::Function(beside(Type::Pair).into(), ty.clone().into());
                let function = self.annotated(&function, depth);
                format!("{function}(_, {})({})", self.term(ty, 0), self.term(&other, depth))
            }
            12 => format!("{}; {}", self.term(&Type::Unit, depth), self.term(ty, depth)),
            13 => {
                let ([rest], body) = self.with([&Type::Chain], ty, depth);
                let (chain, otherwise) = (self.annotated(&Type::Chain, depth), self.term(ty, 0));
                format!("case {chain} | Link(true, {rest}) => {body} | _ => {otherwise} end")
            }
            14 => {
                let again = self.annotation(&Type::Function(Type::Int.into(), ty.clone().into()));
                let last = self.term(ty, depth);
                format!("(fix again : {again} -> fun n -> case n | 0 => {last} | _ => again(n - 1) end)(2)")
            }
            15 => {
                let ([parameter], body) = self.with([&other], ty, depth);
                let (taken, given) = (self.annotation(&other), self.annotation(ty));
                format!(
                    "let defined({parameter} : {taken}) : {given} = {body} in defined({})",
                    self.term(&other, depth)
                )
            }
            16 => {
                let ([inside], body) = self.with([&other], ty, depth);
                let (maybe, none) =
                    (self.annotated(&Type::Maybe(other.clone().into()), depth), self.term(ty, 0));
                format!("case {maybe} | None => {none} | Some({inside}) => {body} end")
            }
            17 => {
                let ([so_far, element], step) = self.with([ty, &other], ty, depth);
                let (list, start) = (self.term(&Type::List(other.clone().into()), depth), self.term(ty, 0));
                format!("fold_left({list}, fun ({so_far}, {element}) -> {step}, {start})")
            }
            18 => {
                let second = format!("(typfun a, b -> fun (_ : a, y : {}) -> y)", self.blurred("b"));
                let (first_type, second_type) = (self.annotation(&other), self.annotation(ty));
                format!(
                    "{second}@<{first_type}, {second_type}>({}, {})",
                    self.term(&other, 0),
                    self.term(ty, depth)
                )
            }
            19 => {
                let given = self.annotation(ty);
                format!("let absurd : Void -> {given} = fun v -> case v end in {}", self.term(ty, depth))
            }
            _ => {
                let identity = self.annotated(&Type::Identity, depth);
                format!("{identity}@<{}>({})", self.annotation(ty), self.term(ty, depth))
            }
        }
    }

    fn annotated(&mut self, ty: &Type, depth: u32) -> String {
        format!("({} : {})", self.term(ty, depth), self.annotation(ty))
    }
}
