//! "Why?": the student picks the code that explains a type.
//!
//! The picks are marked by the laws themselves. They are checked afresh as a program, where the focus has to have
//! the type that is asked about (valid), and then once more without each pick, where it must not (minimal).

use super::Subject;
use super::compare::{Difference, Unlike, compare};
use super::picks::{Picks, choices, namesakes, tokens};
use super::subject::{one_source, owner, sources};
use crate::check;
use crate::messages::{errors, exercises as say};
use crate::model::{About, Error, Feedback, Help, Lit, Prompt, Query, Slice, Span, Terms};
use crate::program::Program;
use crate::syntax::{self, Excerpt, Kind, NodeId, Sort, Tree};
use crate::types::Types;
use std::rc::Rc;

/// Marking checks the program once for each pick.
pub const MOST_TERMS: usize = 2_000;

pub struct Why<'a> {
    program: &'a Program,
    subject: Subject,
    /// One of the right answers.
    slice: Slice,
    /// The part of the type to explain.
    query: Rc<Tree>,
    /// Everything that could be part of some answer.
    relevant: Slice,
}

/// Why some terms do not explain the type.
enum Shortfall {
    /// They give this type, which lacks this part of the query.
    Lacks { given: String, part: NodeId },
    /// This name would refer to something else.
    Rebinds(NodeId),
}

/// Some terms as a program of their own, in which each node keeps its number.
struct Sliced {
    program: Program,
    types: Types,
}

impl<'a> Why<'a> {
    pub fn new(
        program: &'a Program,
        types: &mut Types,
        subject: Subject,
        query: &Query,
    ) -> Result<Why<'a>, Error> {
        if program.tree.node_count() > MOST_TERMS {
            return Err(say::too_long(MOST_TERMS));
        }
        let mut slice = subject.slice(program, types, &Query { all: None, ..query.clone() })?;
        // The places that share a type variable are lit too, but explain nothing.
        slice.spans.retain(|lit| slice.terms.has(owner(program, lit.span)));
        let relevant = subject.slice(program, types, &Query { all: Some(true), ..query.clone() })?;
        let query = Rc::new(syntax::parse_type(&slice.query).map_err(errors::limit)?);
        if !query.errors.is_empty() {
            return Err(say::type_too_large());
        }
        if sources(&slice.spans).next().is_none() {
            return Err(say::nothing_to_explain());
        }
        Ok(Why { program, subject, slice, query, relevant })
    }

    pub fn prompt(&self) -> Prompt {
        let is_whole = self.slice.tokens.iter().all(|token| token.asked || token.path.is_none());
        Prompt {
            question: say::why(self.program, self.subject.focus, self.subject.about, is_whole),
            focus: Some(self.slice.focus),
            tokens: self.slice.tokens.clone(),
            choices: choices(self.program, self.subject),
        }
    }

    pub fn following(&self, picks: &[Span]) -> Vec<Span> {
        let picks = Picks::read(self.program, self.subject, picks);
        if picks.nodes.is_empty() { Vec::new() } else { picks.following(self.program, self.subject) }
    }

    pub fn mark(&self, picks: &[Span]) -> Result<Feedback, Error> {
        let picks = Picks::read(self.program, self.subject, picks);
        let mut sliced = self.sliced(&picks.kept)?;
        let shortfall = self.shortfall(&mut sliced, &picks.kept, true)?;
        let (tree, namesakes) = (&self.program.tree, namesakes(self.program, &picks.kept));
        // A tuple goes with its only item.
        let spares_focus =
            |&&pick: &&NodeId| !tree.contains(tree.tuple_of_only(pick).unwrap_or(pick), self.subject.focus);
        for &pick in picks.nodes.iter().filter(spares_focus) {
            let mut fewer = picks.kept.clone();
            fewer.omit_subterm(tree, pick);
            if self.shortfall(&mut self.sliced(&fewer.join(&namesakes))?, &fewer, false)?.is_none() {
                return Ok(self.too_much(pick));
            }
        }
        Ok(match shortfall {
            Some(shortfall) => self.too_little(&picks, shortfall),
            None => self.mark_frame(&picks, &mut sliced),
        })
    }

    /// The laws keep the terms around the focus for nothing. But one that is a source still has to be picked, as
    /// the `+` of `1 + ?` is, and one that plays no part must not be.
    fn mark_frame(&self, picks: &Picks, Sliced { program: sliced, types }: &mut Sliced) -> Feedback {
        let (program, subject) = (self.program, self.subject);
        let mut ask = |all| {
            let query = Query { text: Some(self.slice.query.clone()), all: Some(all), ..Query::default() };
            subject
                .slice(sliced, types, &query)
                .map_or_else(|_| self.relevant.spans.clone(), |slice| slice.spans)
        };
        let (one, every) = (ask(false), ask(true));
        let is_chosen = |span: &Span| picks.chosen.has(owner(program, *span));
        // Two forms around the focus can expect the same of it, and then either will do.
        let has_other = subject.about == About::Expected
            && sources(&every).any(|lit| is_chosen(&lit.span) && !one.contains(&lit));
        let has_sources = |spans: &[Lit]| sources(spans).all(|lit| is_chosen(&lit.span));
        let lacks_source = !has_other && !has_sources(&one) && !has_sources(&self.slice.spans);
        let is_idle = |&&pick: &&NodeId| {
            program.tree.contains(pick, subject.focus)
                && !every.iter().chain(&self.slice.spans).any(|lit| owner(program, lit.span) == pick)
        };
        match picks.nodes.iter().find(is_idle) {
            _ if lacks_source => Feedback::saying(say::lacks_source(picks.nodes.is_empty())),
            Some(&idle) => self.too_much(idle),
            None => subject.lighting(one, Feedback::right(say::explained(self.has_alternative()))),
        }
    }

    fn has_alternative(&self) -> bool {
        self.slice.more || self.slice.alternative > 0
    }

    fn sliced(&self, terms: &Terms) -> Result<Sliced, Error> {
        let tree = Excerpt::whole(&self.program.tree, &|node| terms.has(node)).to_tree();
        let (statics, types) = check::check(&tree).map_err(errors::limit)?;
        Ok(Sliced { program: Program { tree, statics }, types })
    }

    /// Law 1. What an alias means may stand for its name only `by_meaning`, since the name is a component too.
    fn shortfall(
        &self,
        sliced: &mut Sliced,
        terms: &Terms,
        by_meaning: bool,
    ) -> Result<Option<Shortfall>, Error> {
        let Sliced { program, types } = sliced;
        let (original, focus) = (self.program, self.subject.focus);
        let comparison = compare(original, program, types, self.subject, &self.query)?;
        let is_lacking = |difference: &&Difference| match difference.how {
            Unlike::Vaguer => false,
            Unlike::Surer | Unlike::Different => {
                !self.is_any_type(difference.written) || self.breaks_tie(difference, &comparison.differences)
            }
        };
        let lacking = comparison.differences.iter().find(is_lacking);
        let unnamed = (comparison.by_meaning && !by_meaning).then(|| self.query.root());
        if let Some(part) = lacking.map(|difference| difference.written).or(unnamed) {
            let given =
                self.subject.tokens(program, types, &[])?.into_iter().map(|token| token.text).collect();
            return Ok(Some(Shortfall::Lacks { given, part }));
        }
        // A constructor in a pattern around the focus has to stay, whether or not it means anything.
        // Only an inferred slice keeps its meaning too, and a written type has none of those.
        let keeps_every_meaning = self.subject.about == About::Inferred
            && matches!(original.tree.sort(focus), Sort::Expression | Sort::Pattern);
        let has_changed = |&node: &NodeId| {
            terms.has(node)
                && program.facts(node).binder != original.facts(node).binder
                && (keeps_every_meaning || node == focus || !original.tree.contains(node, focus))
        };
        Ok(original.tree.descendants(original.tree.root()).find(has_changed).map(Shortfall::Rebinds))
    }

    /// Whether `node` of the query is a variable of inference, for which a `?` will do as well.
    fn is_any_type(&self, node: NodeId) -> bool {
        let (query, name) = (&self.query, self.query.name(node));
        let binds = |binder| query.sort(binder) == Sort::TypeBinder && query.name(binder) == name;
        query.kind(node) == Kind::Name
            && self.subject.is_variable(self.program, name)
            && !query.descendants(query.root()).any(binds)
    }

    /// A variable ties its places in the query together: they may all be one known type, but no two may differ.
    fn breaks_tie(&self, Difference { how, written, real, .. }: &Difference, all: &[Difference]) -> bool {
        let query = &self.query;
        let is_other_place = |&node: &NodeId| {
            node != *written && query.kind(node) == Kind::Name && query.symbol(node) == query.symbol(*written)
        };
        let agrees = |place| all.iter().any(|other| other.written == place && other.real == *real);
        query
            .descendants(query.root())
            .filter(is_other_place)
            .any(|place| *how == Unlike::Surer || !agrees(place))
    }

    /// A pick that is in no explanation. Inference does not list all of its own.
    fn stray(&self, picks: &Picks) -> Option<NodeId> {
        let mut strays = picks.nodes.iter().copied().filter(|&pick| !self.relevant.terms().has(pick));
        strays.next().filter(|_| self.subject.about != About::Inferred)
    }

    /// Rings the first token of `pick`, and has `say` speak of it.
    fn ringing(&self, pick: NodeId, say: impl FnOnce(&str) -> String) -> Feedback {
        let program = self.program;
        let token = tokens(program, pick).first().copied().unwrap_or(program.span(pick));
        let message = say(program.tree.source.slice(program.bytes_of(token)));
        Feedback { culprit: Some(token), ..Feedback::saying(message) }
    }

    fn too_much(&self, pick: NodeId) -> Feedback {
        let is_second_reason = self.has_alternative()
            && self.relevant.terms().has(pick)
            && !self.program.tree.contains(pick, self.subject.focus);
        self.ringing(pick, |text| say::too_much(text, is_second_reason))
    }

    fn too_little(&self, picks: &Picks, shortfall: Shortfall) -> Feedback {
        let program = self.program;
        match shortfall {
            _ if picks.nodes.is_empty() => Feedback::saying(say::lacks_source(true)),
            Shortfall::Rebinds(name) => Feedback {
                culprit: Some(program.span(name)),
                ..Feedback::saying(say::rebinds(program, name))
            },
            Shortfall::Lacks { given, part } => {
                let is_chosen = |lit: Lit| picks.chosen.has(owner(program, lit.span));
                let is_unknown = given == "?" || given == "a" && self.subject.is_variable(program, &given);
                let (given, lacking) = ((!is_unknown).then_some(&*given), self.query.text(part));
                let has_sources = sources(&self.slice.spans).all(is_chosen);
                match self.stray(picks).filter(|_| is_unknown && !has_sources) {
                    Some(pick) => self.ringing(pick, |text| say::wrong_track(lacking, text)),
                    None => Feedback::saying(say::too_little(given, lacking, has_sources)),
                }
            }
        }
    }

    pub fn help(&self, help: Help) -> Feedback {
        let (subject, spans) = (self.subject, &self.slice.spans);
        match help {
            Help::Nudge => Feedback::saying(say::nudge(subject.about)),
            Help::Source => {
                subject.lighting(one_source(self.program, spans), Feedback::saying(say::A_SOURCE))
            }
            Help::Answer => subject.lighting(spans.clone(), Feedback::saying(say::AN_EXPLANATION)),
        }
    }
}
