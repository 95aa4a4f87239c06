//! Makes programs from a tape of choices. A shorter or smaller tape gives a simpler program.

#[derive(Clone, PartialEq)]
enum Type {
    Base(&'static str),
    Arrow(Box<Type>, Box<Type>),
    List(Box<Type>),
    Tuple(Vec<(&'static str, Type)>),
    /// An alias, with its definition.
    Named(&'static str, Box<Type>),
    Sum(Vec<(&'static str, Option<Type>)>),
    /// The alias that is being defined, inside its own definition.
    Itself(&'static str),
    /// One of [`FAMILIES`] or `Option`, with its arguments.
    Instance(&'static str, Vec<Type>),
}

const FAMILIES: [(&str, usize, &str); 3] = [
    ("Box", 1, "type Box(e) = Empty + Full(e) in"),
    ("Pair", 2, "type Pair(l, r) = (l, [r]) in"),
    ("Seq", 1, "type Seq(e) = Nil + More(e, Seq(e)) in"),
];

const VARIABLES: [&str; 5] = ["a", "b", "c", "f", "g"];
const INT: Type = Type::Base("Int");
const BOOL: Type = Type::Base("Bool");

pub struct Generator<'a> {
    tape: std::slice::Iter<'a, u8>,
    makes_mistakes: bool,
    variables: Vec<(&'static str, Type)>,
    aliases: Vec<Type>,
    /// By name and number of parameters.
    families: Vec<(&'static str, usize)>,
}

pub fn program(tape: &[u8], makes_mistakes: bool) -> String {
    let mut generator = Generator {
        tape: tape.iter(),
        makes_mistakes,
        variables: Vec::new(),
        aliases: Vec::new(),
        families: vec![("Option", 1)],
    };
    generator.definitions(3)
}

fn arrow(parameter: Type, result: Type) -> Type {
    Type::Arrow(Box::new(parameter), Box::new(result))
}

fn tuple(items: impl IntoIterator<Item = (&'static str, String)>) -> String {
    let item =
        |(label, text): (&str, String)| if label.is_empty() { text } else { format!("{label}={text}") };
    format!("({})", items.into_iter().map(item).collect::<Vec<_>>().join(", "))
}

/// One side of `...`, which has to be a tuple even if it has one item.
fn part_of_tuple(mut items: Vec<(&'static str, String)>) -> String {
    if let [("", _)] = items[..] {
        items[0].0 = "_";
    }
    tuple(items)
}

impl Generator<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.tape.next().map_or(0, |&choice| usize::from(choice) % bound)
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    fn scoped(&mut self, inner: impl FnOnce(&mut Self) -> String) -> String {
        let saved = (self.variables.clone(), self.aliases.clone(), self.families.clone());
        let text = inner(self);
        (self.variables, self.aliases, self.families) = saved;
        text
    }

    fn ty(&mut self, depth: usize) -> Type {
        match if depth == 0 { self.below(2) } else { self.below(10) } {
            1 | 2 if !self.aliases.is_empty() => self.pick(&self.aliases.clone()),
            3 => arrow(self.ty(depth - 1), self.ty(depth - 1)),
            4 => Type::List(Box::new(self.ty(depth - 1))),
            5 | 6 => Type::Tuple(vec![("", self.ty(depth - 1)), ("", self.ty(depth - 1))]),
            7 => {
                let labels = self.pick(&[&["x", "y"][..], &["x", "", "y"], &["y", "x"], &["x"]]);
                Type::Tuple(labels.iter().map(|&label| (label, self.ty(depth - 1))).collect())
            }
            8 | 9 => {
                let last = self.families[self.families.len() - 1];
                let (name, arity) = if self.one_in(3) { self.pick(&self.families.clone()) } else { last };
                Type::Instance(name, (0..arity).map(|_| self.ty(depth - 1)).collect())
            }
            _ => Type::Base(self.pick(&["Int", "Bool", "String", "Int", "Float", "()"])),
        }
    }

    fn written(&mut self, ty: &Type) -> String {
        match ty {
            _ if self.one_in(12) => "?".into(),
            _ if self.makes_mistakes && self.one_in(40) => {
                self.pick(&["Int", "Nope", "[?]", "Void", "Option(Int, Int)"]).into()
            }
            _ if self.one_in(25) => format!("(y=Int, x={}).x", self.written(ty)),
            Type::Tuple(items) if items.len() > 1 && self.one_in(5) => {
                let [left, right] = [&items[..1], &items[1..]]
                    .map(|items| items.iter().map(|(label, item)| (*label, self.written(item))).collect());
                format!("({} ... {})", part_of_tuple(left), part_of_tuple(right))
            }
            Type::Instance(name, _) if self.one_in(8) => (*name).into(),
            Type::Instance(name, arguments) => {
                format!("{name}{}", tuple(arguments.iter().map(|it| ("", self.written(it)))))
            }
            Type::Base(name) | Type::Named(name, _) | Type::Itself(name) => (*name).into(),
            Type::Arrow(parameter, result) => {
                format!("({} -> {})", self.written(parameter), self.written(result))
            }
            Type::List(element) => format!("[{}]", self.written(element)),
            Type::Tuple(items) => tuple(items.iter().map(|(label, item)| (*label, self.written(item)))),
            Type::Sum(variants) => self.variants(variants),
        }
    }

    fn variants(&mut self, variants: &[(&str, Option<Type>)]) -> String {
        let variant = |(name, payload): &(&str, Option<Type>)| match payload {
            Some(payload) => format!("+ {name}({})", self.written(payload)),
            None => format!("+ {name}"),
        };
        format!("({})", variants.iter().map(variant).collect::<Vec<_>>().join(" "))
    }

    /// What `ty` stands for, with `ty` in place of its mentions of itself.
    fn unfold(ty: &Type) -> Type {
        if let Type::Instance(name, arguments) = ty {
            let first = arguments[0].clone();
            return match *name {
                "Option" => Type::Sum(vec![("None", None), ("Some", Some(first))]),
                "Box" => Type::Sum(vec![("Empty", None), ("Full", Some(first))]),
                "Seq" => Type::Sum(vec![
                    ("Nil", None),
                    ("More", Some(Type::Tuple(vec![("", first), ("", ty.clone())]))),
                ]),
                _ => Type::Tuple(vec![("", first), ("", Type::List(Box::new(arguments[1].clone())))]),
            };
        }
        let Type::Named(_, definition) = ty else { return ty.clone() };
        let Type::Sum(variants) = &**definition else { return Self::unfold(definition) };
        let tie = |payload: &Type| if let Type::Itself(_) = payload { ty.clone() } else { payload.clone() };
        Type::Sum(variants.iter().map(|(name, payload)| (*name, payload.as_ref().map(tie))).collect())
    }

    fn definitions(&mut self, count: usize) -> String {
        if count == 0 {
            let ty = if self.variables.is_empty() || self.one_in(3) {
                self.ty(2)
            } else {
                self.pick(&self.variables.clone()).1
            };
            return self.expression(&ty, 3);
        }
        let head = self.definition(2);
        format!("{head}\n{}", self.definitions(count - 1))
    }

    fn bind(&mut self, name: &'static str, ty: &Type) -> String {
        self.variables.retain(|(other, _)| *other != name);
        self.variables.push((name, ty.clone()));
        name.into()
    }

    fn annotated(&mut self, pattern: String, ty: &Type) -> String {
        if self.one_in(2) { format!("({pattern} : {})", self.written(ty)) } else { pattern }
    }

    fn definition(&mut self, depth: usize) -> String {
        match self.below(11) {
            1 | 2 => self.alias(),
            8 => {
                let (name, arity, text) = self.pick(&FAMILIES);
                let is_new = !self.families.contains(&(name, arity));
                self.families.push((name, arity));
                if is_new { text.into() } else { String::new() }
            }
            9 | 10 => {
                let (name, parameter, result) = (self.pick(&VARIABLES), self.ty(1), self.ty(1));
                self.bind(name, &arrow(parameter.clone(), result.clone()));
                self.scoped(|this| {
                    let pattern = this.pattern(&parameter, &mut VARIABLES.to_vec(), false);
                    let pattern = this.annotated(pattern, &parameter);
                    let annotation =
                        if this.one_in(2) { format!(" : {}", this.written(&result)) } else { String::new() };
                    format!(
                        "let {name}({pattern}){annotation} = {} in",
                        this.expression(&result, depth.saturating_sub(1))
                    )
                })
            }
            3 => {
                let (name, ty) = (self.pick(&VARIABLES), arrow(self.ty(1), self.ty(1)));
                let pattern = self.bind(name, &ty);
                format!("let {} = {} in", self.annotated(pattern, &ty), self.literal(&ty, depth))
            }
            4 if self.one_in(2) => {
                let types = [arrow(self.ty(0), self.ty(1)), arrow(self.ty(0), self.ty(1))];
                let [f, g] = [("f", &types[0]), ("g", &types[1])].map(|(name, ty)| {
                    let pattern = self.bind(name, ty);
                    self.annotated(pattern, ty)
                });
                format!(
                    "let ({f}, {g}) = ({}, {}) in",
                    self.literal(&types[0], depth),
                    self.literal(&types[1], depth)
                )
            }
            _ => {
                let ty = self.ty(2);
                let definition = self.expression(&ty, depth);
                let pattern = self.pattern(&ty, &mut VARIABLES.to_vec(), false);
                format!("let {} = {definition} in", self.annotated(pattern, &ty))
            }
        }
    }

    fn alias(&mut self) -> String {
        let name = self.pick(&["T", "U", "V"]);
        if !self.makes_mistakes
            && self.aliases.iter().any(|alias| matches!(alias, Type::Named(other, _) if *other == name))
        {
            return String::new();
        }
        let names = self.pick(&[["A", "B"], ["C", "D"], ["A", "C"]]);
        let (definition, text) = match self.below(4) {
            0 => {
                let ty = self.ty(1);
                (ty.clone(), self.written(&ty))
            }
            1 => {
                let variants = vec![(names[0], None), (names[1], Some(Type::Itself(name)))];
                let text = if self.one_in(2) {
                    format!("rec r -> {} + {}(r)", names[0], names[1])
                } else {
                    self.variants(&variants)
                };
                (Type::Sum(variants), text)
            }
            _ => {
                let variants = vec![(names[0], None), (names[1], Some(self.ty(1)))];
                let text = self.variants(&variants);
                (Type::Sum(variants), text)
            }
        };
        self.aliases.push(Type::Named(name, Box::new(definition)));
        format!("type {name} = {text} in")
    }

    fn pattern(&mut self, ty: &Type, unused: &mut Vec<&'static str>, may_fail: bool) -> String {
        let text = match (Self::unfold(ty), self.below(4)) {
            (Type::Tuple(mut items), 1..) => {
                self.relabel(&mut items);
                tuple(items.iter().map(|(label, item)| (*label, self.pattern(item, unused, may_fail))))
            }
            (Type::List(element), 1) if may_fail => format!("[{}]", self.pattern(&element, unused, true)),
            (Type::List(element), 2..) if may_fail => {
                format!("({} :: {})", self.pattern(&element, unused, true), self.pattern(ty, unused, true))
            }
            (Type::Sum(variants), 1..) if may_fail => match self.pick(&variants) {
                (name, Some(payload)) => format!("{name}({})", self.pattern(&payload, unused, true)),
                (name, None) => name.into(),
            },
            (Type::Base("Bool"), 1) if may_fail => "true".into(),
            (Type::Base(_), 1) if may_fail => self.literal(ty, 0),
            _ if unused.is_empty() || self.one_in(8) => self.pick(&["_", "?"]).into(),
            _ => {
                let name = unused.remove(self.below(unused.len()));
                self.bind(name, ty)
            }
        };
        if self.one_in(6) { format!("({text} : {})", self.written(ty)) } else { text }
    }

    /// Writes a tuple in another order, or leaves its labels to be inferred.
    fn relabel(&mut self, items: &mut [(&'static str, Type)]) {
        match self.below(if self.makes_mistakes { 5 } else { 12 }) {
            3 if items.iter().any(|(label, _)| !label.is_empty()) => items.rotate_left(1),
            4 => items.iter_mut().for_each(|(label, _)| *label = ""),
            _ => {}
        }
    }

    fn expression(&mut self, ty: &Type, depth: usize) -> String {
        if self.makes_mistakes && self.one_in(10) {
            let other = self.ty(1);
            return if self.one_in(6) {
                self.pick(&["nope", "Nope", "a", "f"]).into()
            } else {
                self.expression(&other, depth)
            };
        }
        let usable = self.variables.iter().filter_map(|(name, other)| match other {
            _ if other == ty => Some((*name, None)),
            Type::Arrow(parameter, result) if **result == *ty => Some((*name, Some((**parameter).clone()))),
            _ => None,
        });
        let usable: Vec<_> = usable.collect();
        if !usable.is_empty() && self.below(5) < 3 {
            return match self.pick(&usable) {
                (name, None) => name.into(),
                (name, Some(parameter)) if depth > 0 => {
                    format!("{name}({})", self.expression(&parameter, depth - 1))
                }
                (name, Some(_)) => format!("{name}(?)"),
            };
        }
        match depth.checked_sub(1) {
            _ if self.one_in(10) => self.pick(&["?", "?", "undefined"]).into(),
            Some(inner) if self.one_in(2) => {
                self.scoped(|generator| format!("({})", generator.compound(ty, inner)))
            }
            _ => self.literal(ty, depth),
        }
    }

    /// A form that can have any type.
    fn compound(&mut self, ty: &Type, depth: usize) -> String {
        let other = self.ty(1);
        match self.below(18) {
            0..=2 => {
                let condition = self.expression(&BOOL, 0);
                format!(
                    "if {condition} then {} else {}",
                    self.expression(ty, depth),
                    self.expression(ty, depth)
                )
            }
            3..=5 => {
                let scrutinee = self.expression(&other, depth);
                let mut arm = |may_fail| {
                    self.scoped(|this| {
                        format!(
                            "| {} => {}",
                            this.pattern(&other, &mut VARIABLES.to_vec(), may_fail),
                            this.expression(ty, depth)
                        )
                    })
                };
                format!("case {scrutinee} {} {} end", arm(true), arm(false))
            }
            6 => format!("{} {}", self.definition(depth), self.expression(ty, depth)),
            7 => format!("{} : {}", self.expression(ty, depth), self.written(ty)),
            8 => format!(
                "({})({})",
                self.expression(&arrow(other.clone(), ty.clone()), depth),
                self.expression(&other, depth)
            ),
            9 => format!(
                "{} |> {}",
                self.expression(&other, depth),
                self.expression(&arrow(other, ty.clone()), depth)
            ),
            10 => format!("{}; {}", self.expression(&other, 0), self.expression(ty, depth)),
            11 => {
                format!("({}).x", self.expression(&Type::Tuple(vec![("y", other), ("x", ty.clone())]), depth))
            }
            12 => {
                let function = self.pick(&[
                    "(typfun t -> fun v : t -> v)",
                    "(? : forall t -> t -> t)",
                    "((typfun s -> fun v -> v) : forall t -> t -> t)",
                    "(typfun s -> typfun t -> fun v : t -> (x=v, y=(? : s)).x)@<Int>",
                ]);
                format!("{function}@<{}>({})", self.written(ty), self.expression(ty, depth))
            }
            15 => {
                let [old, new] = [vec![("x", other), ("y", INT)], vec![("x", ty.clone())]]
                    .map(|items| self.expression(&Type::Tuple(items), depth));
                format!("(({old}) ... ({new})).x")
            }
            16 => {
                let function = self
                    .pick(&["(typfun s, t -> fun (u : s, v : t) -> v)", "(? : forall s, t -> (s, t) -> t)"]);
                let types = [&other, ty].map(|ty| self.written(ty)).join(", ");
                format!(
                    "{function}@<{types}>({}, {})",
                    self.expression(&other, 0),
                    self.expression(ty, depth)
                )
            }
            17 if matches!(ty, Type::List(_)) => {
                let Type::List(element) = ty else { unreachable!() };
                let row = Type::Tuple(vec![("y", other), ("x", (**element).clone())]);
                format!("({}).x", self.expression(&Type::List(Box::new(row)), depth))
            }
            13 => {
                let name = self.pick(&VARIABLES);
                format!(
                    "fix {} : {} -> {}",
                    self.bind(name, ty),
                    self.written(ty),
                    self.expression(ty, depth)
                )
            }
            _ => {
                let parameter = Type::Tuple(vec![("", other.clone()), ("", INT), ("", BOOL)]);
                let function = self.expression(&arrow(parameter, ty.clone()), depth);
                let first = self.expression(&other, 0);
                if self.one_in(2) {
                    format!("({function})(_, 1, true)({first})")
                } else {
                    format!("({function})({first}, _, _)(1, true)")
                }
            }
        }
    }

    /// A form that makes a value of this type.
    fn literal(&mut self, ty: &Type, depth: usize) -> String {
        let inner = depth.saturating_sub(1);
        match Self::unfold(ty) {
            Type::Base(name) if depth > 0 && self.one_in(2) => {
                let (template, operand) = match name {
                    "Int" => {
                        self.pick(&[("($ + $)", "Int"), ("(-($))", "Int"), ("string_length($)", "String")])
                    }
                    "Bool" => self.pick(&[
                        ("($ < $)", "Int"),
                        ("(!$)", "Bool"),
                        ("($ == $)", "String"),
                        ("($ && $)", "Bool"),
                    ]),
                    "String" => ("($ ++ $)", "String"),
                    "Float" => ("($ *. $)", "Float"),
                    _ => ("test $ end", "Bool"),
                };
                let piece = |piece: char| {
                    if piece == '$' { self.expression(&Type::Base(operand), inner) } else { piece.into() }
                };
                template.chars().map(piece).collect()
            }
            Type::Base("Int") => "1".into(),
            Type::Base("Bool") => self.pick(&["true", "true", "true", "(!true)"]).into(),
            Type::Base("String") => "\"é\"".into(),
            Type::Base("Float") => "2.5".into(),
            Type::Arrow(parameter, result) => self.scoped(|this| {
                let pattern = this.pattern(&parameter, &mut VARIABLES.to_vec(), false);
                format!(
                    "(fun {} -> {})",
                    this.annotated(pattern, &parameter),
                    this.expression(&result, inner)
                )
            }),
            Type::List(element) => match self.below(if depth == 0 { 2 } else { 5 }) {
                0 => "[]".into(),
                1 => format!("[({})]", self.expression(&element, inner)),
                2 => format!("[{}, {}]", self.expression(&element, inner), self.expression(&element, inner)),
                3 => format!("({} :: {})", self.expression(&element, inner), self.expression(ty, inner)),
                _ => format!("({} @ {})", self.expression(ty, inner), self.expression(ty, inner)),
            },
            Type::Tuple(items) if items.len() > 1 && self.one_in(6) => {
                let [left, right] = [&items[..1], &items[1..]].map(|items| {
                    items.iter().map(|(label, item)| (*label, self.expression(item, inner))).collect()
                });
                format!("({} ... {})", part_of_tuple(left), part_of_tuple(right))
            }
            Type::Tuple(mut items) => {
                self.relabel(&mut items);
                tuple(items.iter().map(|(label, item)| (*label, self.expression(item, inner))))
            }
            Type::Sum(variants) => {
                let (name, payload) = self.pick(&variants);
                let types = match ty {
                    Type::Instance(_, arguments) if self.one_in(3) => {
                        format!("@<{}>", self.written(&arguments[0]))
                    }
                    _ => String::new(),
                };
                let payload = payload
                    .map_or(String::new(), |payload| format!("({})", self.expression(&payload, inner)));
                format!("{name}{types}{payload}")
            }
            _ => "()".into(),
        }
    }
}
