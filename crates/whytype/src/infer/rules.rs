//! The equations of each form. Where the checker knows a type in full, it is taken from there.

use super::graph::{Cause, Labelling, Origin, Term};
use super::solver::{Solver, Task};
use crate::library::{self, Signature};
use crate::syntax::ast::{Abstraction, Ascription, Call, Expression, Let, Operands, Pattern};
use crate::syntax::{NodeId, Symbol};
use crate::types::{Con, FamilyId, Reason, Rule};

impl Solver<'_> {
    pub(super) fn expression_rule(&mut self, node: NodeId, expected: Term) {
        match self.tree.expression(node) {
            Expression::Hole | Expression::Undefined | Expression::Invalid | Expression::Deferred => {
                self.record(node, expected)
            }
            Expression::Adjacent(form) => self.adjacent(form, expected),
            Expression::Literal(_) => self.as_checked(node, expected),
            Expression::Constructor(name) => self.constructor(node, name, expected),
            Expression::Variable(name) => self.variable_use(node, name, expected),
            Expression::Parens(form) => self.around(node, form.inner, expected),
            Expression::Labelled(form) => self.around(node, form.value, expected),
            Expression::Tuple(form) => self.tuple(form, expected),
            Expression::List(form) => self.list(node, form.elements, &[], expected),
            Expression::Cons(form) => self.list(node, &[form.head], &[form.tail], expected),
            Expression::Append(form) => self.list(node, &[], &[form.left, form.right], expected),
            Expression::Ascription(form) => self.ascription(form, expected),
            Expression::Binary(_, form) => self.binary(form, expected),
            Expression::Negate(form) | Expression::Not(form) | Expression::Test(form) => {
                self.as_checked(node, expected);
                self.demand(form.operand);
            }
            Expression::Call(form) | Expression::Pipe(form) => self.call(form, expected),
            Expression::TypeCall(form) => {
                let operand = self.make(Con::Forall(Symbol::HOLE), 0, Rule::TypeCallHead, node);
                self.expect(form.function, operand);
                self.then(Task::Finish { node, operand, expected });
            }
            Expression::Projection(form) => {
                self.apart(form.tuple);
                self.then(Task::Finish { node, operand: expected, expected });
            }
            Expression::Extension(form) => {
                self.apart(form.left);
                self.apart(form.right);
                self.then(Task::Finish { node, operand: expected, expected });
            }
            Expression::Fun(form) => {
                let arrow = self.make(Con::Arrow, 2, Rule::Function, node);
                self.fit(node, arrow, expected);
                self.expect(form.binder, self.graph.part(arrow, 0));
                self.expect(form.body, self.graph.part(arrow, 1));
            }
            Expression::Fix(form) => {
                let own = self.either(node, expected);
                self.expect(form.binder, own);
                self.expect(form.body, own);
            }
            Expression::TypFun(form) => self.type_function(form, expected),
            Expression::Let(form) => {
                self.definition(form);
                self.around(node, form.body, expected);
            }
            Expression::Alias(form) => self.around(node, form.body, expected),
            Expression::Sequence(form) => {
                self.apart(form.left);
                self.around(node, form.right, expected);
            }
            Expression::If(form) => {
                let own = self.either(node, expected);
                self.demand(form.condition);
                self.alike(node, form.consequent, own);
                self.alike(node, form.alternative, own);
            }
            Expression::Case(form) => {
                let (own, value) = (self.either(node, expected), self.variable());
                self.expect(form.scrutinee, value);
                for arm in form.arms() {
                    self.expect(arm.pattern, value);
                    self.alike(node, arm.body, own);
                }
            }
        }
    }

    pub(super) fn pattern_rule(&mut self, node: NodeId, expected: Term) {
        match self.tree.pattern(node) {
            Pattern::Hole | Pattern::Invalid | Pattern::Wildcard => self.record(node, expected),
            Pattern::Adjacent(form) => self.adjacent(form, expected),
            Pattern::Variable(_) => self.bind(node, expected),
            Pattern::Literal(_) => self.as_checked(node, expected),
            Pattern::Constructor(form) => {
                let sum = self.written(self.program.facts(node).own);
                match (form.payload, self.general_payload(sum, form.name)) {
                    (Some(inner), Some(payload)) => self.expect(inner, payload),
                    (Some(inner), None) => self.demand(inner),
                    (None, _) => {}
                }
                self.fit(node, sum, expected);
            }
            Pattern::Parens(form) => self.around(node, form.inner, expected),
            Pattern::Labelled(form) => self.around(node, form.value, expected),
            Pattern::Tuple(form) => self.tuple(form, expected),
            Pattern::List(form) => self.list(node, form.elements, &[], expected),
            Pattern::Cons(form) => self.list(node, &[form.head], &[form.tail], expected),
            Pattern::Ascription(form) => self.ascription(form, expected),
        }
    }

    /// The second half of the rules that look at what their operand turned out to be.
    pub(super) fn finish(&mut self, node: NodeId, operand: Term, expected: Term) {
        let checked = self.program.facts(node).own;
        let own = match self.tree.expression(node) {
            Expression::Call(form) | Expression::Pipe(form) => Some(self.result(form, operand)),
            Expression::TypeCall(form) => Some(self.instantiated(form, operand)),
            _ if !self.types.shapes.has_unknown(checked.shape) => Some(self.written(checked)),
            Expression::Projection(form) => self.projected(form),
            Expression::Extension(form) => self.extended(form),
            _ => None,
        };
        let own = own.unwrap_or_else(|| self.variable());
        self.fit(node, own, expected);
    }

    /// The checker has a `?` for each parameter of a constructor's sum. Its payload has the same variables.
    fn constructor(&mut self, node: NodeId, name: Symbol, expected: Term) {
        let own = self.written(self.program.facts(node).own);
        if self.graph[own].con != Con::Arrow || !self.types.shapes.has_unknown(self.graph[own].written.shape)
        {
            return self.fit(node, own, expected);
        }
        self.graph.expand(self.tree, self.types, own);
        let sum = self.graph.part(own, 1);
        let Some(payload) = self.general_payload(sum, name) else { return self.fit(node, own, expected) };
        let arrow = self.variable();
        self.graph.shape(arrow, Con::Arrow, 2, self.graph[own].origin);
        for (part, known) in self.graph.parts(arrow).zip([payload, sum]) {
            self.graph.link(part, known, Cause::Shared);
        }
        self.fit(node, arrow, expected);
    }

    /// What the variant `name` holds, if `sum` has parameters.
    fn general_payload(&mut self, sum: Term, name: Symbol) -> Option<Term> {
        let Con::Instance(_) = self.graph[sum].con else { return None };
        self.graph.payload(self.tree, self.types, sum, name)
    }

    /// A form has the type that the checker gave it.
    fn as_checked(&mut self, node: NodeId, expected: Term) {
        let own = self.written(self.program.facts(node).own);
        self.fit(node, own, expected);
    }

    /// A child has the type that the checker expected of it.
    fn demand(&mut self, child: NodeId) {
        let expected = self.written(self.program.facts(child).expected);
        self.expect(child, expected);
    }

    fn around(&mut self, node: NodeId, inner: NodeId, expected: Term) {
        self.expect(inner, expected);
        self.then(Task::Pass { node, inner });
    }

    /// The type of a form that has the type of each of several children.
    fn either(&mut self, node: NodeId, expected: Term) -> Term {
        let own = self.variable();
        self.fit(node, own, expected);
        own
    }

    /// One of the children of `node` that have to agree, unless the checker has said that they do not.
    fn alike(&mut self, node: NodeId, child: NodeId, common: Term) {
        if self.program.facts(node).marked { self.apart(child) } else { self.expect(child, common) }
    }

    fn adjacent(&mut self, Operands { node, left, right }: Operands, expected: Term) {
        self.record(node, expected);
        self.apart(left);
        self.apart(right);
    }

    fn ascription(&mut self, form: Ascription, expected: Term) {
        self.as_checked(form.node, expected);
        self.demand(form.term);
    }

    fn binary(&mut self, Operands { node, left, right }: Operands, expected: Term) {
        self.as_checked(node, expected);
        if self.program.facts(left).expected.is_unknown() {
            let common = self.variable();
            self.alike(node, left, common);
            self.alike(node, right, common);
        } else {
            self.demand(left);
            self.demand(right);
        }
    }

    /// A list that is made of `elements` and of other `lists`.
    fn list(&mut self, node: NodeId, elements: &[NodeId], lists: &[NodeId], expected: Term) {
        let own = self.make(Con::List, 1, Rule::List, node);
        self.fit(node, own, expected);
        elements.iter().for_each(|&element| self.alike(node, element, self.graph.part(own, 0)));
        lists.iter().for_each(|&list| self.alike(node, list, own));
    }

    pub(super) fn definition(&mut self, form: Let) {
        self.level += 1;
        let value = self.variable();
        self.expect(form.pattern, value);
        self.expect(form.definition, value);
        self.then(Task::Generalise(form.pattern));
    }

    fn variable_use(&mut self, node: NodeId, name: Symbol, expected: Term) {
        let own = match self.program.facts(node).binder {
            Some(binder) => self.use_of(node, binder),
            None => {
                let own = self.variable();
                if let Some(entry) = library::find(self.tree.spell(name)) {
                    self.signature(own, &entry.general, node, &mut Vec::new());
                }
                own
            }
        };
        self.fit(node, own, expected);
    }

    /// Turns a new variable into a type from the library, whose `variables` so far have these terms.
    fn signature(
        &mut self,
        term: Term,
        signature: &Signature,
        node: NodeId,
        variables: &mut Vec<(u8, Term)>,
    ) {
        let (con, parts): (Con, Vec<&Signature>) = match signature {
            Signature::Unknown => return,
            Signature::Named(name, arguments) => {
                let Some(family) = Symbol::reserved(name).and_then(FamilyId::named) else { return };
                (Con::Instance(family), arguments.iter().collect())
            }
            &Signature::Variable(number) => {
                return match variables.iter().find(|known| known.0 == number) {
                    Some(&(_, earlier)) => self.graph.link(term, earlier, Cause::Shared),
                    None => variables.push((number, term)),
                };
            }
            Signature::Int => (Con::Int, Vec::new()),
            Signature::Float => (Con::Float, Vec::new()),
            Signature::Bool => (Con::Bool, Vec::new()),
            Signature::String => (Con::String, Vec::new()),
            Signature::List(element) => (Con::List, vec![element]),
            Signature::Tuple(items) => (Con::Tuple, items.iter().collect()),
            Signature::Arrow(parameter, result) => (Con::Arrow, vec![parameter, result]),
        };
        self.graph.shape(term, con, parts.len(), Origin::Reason(Reason::node(Rule::Builtin, node)));
        for (part, signature) in self.graph.parts(term).zip(parts) {
            if con == Con::Tuple {
                let is_any = matches!(signature, Signature::Unknown | Signature::Variable(_));
                self.graph[part].labelling = if is_any { Labelling::Loose } else { Labelling::Strict };
            }
            self.signature(part, signature, node, variables);
        }
    }

    fn call(&mut self, Call { node, function, argument }: Call, expected: Term) {
        let arrow = self.make(Con::Arrow, 2, Rule::CallHead, node);
        self.expect(function, arrow);
        self.alike(node, argument, self.graph.part(arrow, 0));
        self.then(Task::Finish { node, operand: self.graph.part(arrow, 1), expected });
    }

    /// The type of a call whose function gives `result`. With `_` for some arguments, it waits for those.
    fn result(&mut self, call: Call, result: Term) -> Term {
        let is_gap = |&argument: &NodeId| {
            matches!(self.tree.expression(argument), Expression::Deferred)
                && !self.program.facts(argument).marked
                && self.is_kept(argument)
        };
        let gaps: Vec<NodeId> = self.tree.items(&call.argument).iter().copied().filter(is_gap).collect();
        if gaps.is_empty() {
            return result;
        }
        let arrow = self.make(Con::Arrow, 2, Rule::PartialCall, call.node);
        let parameter = self.graph.part(arrow, 0);
        self.graph.link(self.graph.part(arrow, 1), result, Cause::Shared);
        if gaps.len() > 1 {
            self.graph.shape(parameter, Con::Tuple, gaps.len(), self.graph[arrow].origin);
        }
        for (position, &gap) in gaps.iter().enumerate() {
            let slot = if gaps.len() > 1 { self.graph.part(parameter, position) } else { parameter };
            self.graph.link(slot, self.term_of(gap), Cause::Fits(gap));
        }
        arrow
    }

    fn type_function(&mut self, Abstraction { node, binder, body }: Abstraction, expected: Term) {
        let name = if self.program.facts(binder).marked { Symbol::HOLE } else { self.tree.symbol(binder) };
        let forall = self.make(Con::Forall(name), 2, Rule::TypeFunction, node);
        let origin = self.graph[forall].origin;
        self.graph.shape(self.graph.part(forall, 0), Con::Free(binder), 0, origin);
        self.fit(node, forall, expected);
        self.expect(body, self.graph.part(forall, 1));
    }

    fn instantiated(&mut self, call: Call, forall: Term) -> Term {
        let spreads = self.program.facts(call.node).spreads;
        let arguments = if spreads { self.tree.arguments(call.node) } else { &[call.argument] };
        arguments.iter().fold(forall, |forall, &argument| {
            let head = self.graph.head(forall);
            if !self.graph[head].con.binds() {
                return self.variable();
            }
            let body = self.graph.open(self.program, self.types, head, self.program.facts(argument).own);
            self.taken(body, forall)
        })
    }

    /// The type `part`, which was found by looking at what is known `of` another.
    pub(super) fn taken(&mut self, part: Term, of: Term) -> Term {
        let own = self.variable();
        self.graph.link(own, part, Cause::Taken { of, head: self.graph.head(of) });
        own
    }
}
