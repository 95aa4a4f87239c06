//! A query, read against a type into the reasons that have to hold.

use super::circuit::Circuit;
use super::holds::{Available, Holds};
use super::query::not_a_part;
use super::view::{Opened, View};
use super::{Request, Subject};
use crate::model::{Error, Query};
use crate::program::Program;
use crate::types::{Reason, Ty, Types};

pub struct Question {
    pub subject: Subject,
    /// The type as it is first shown.
    pub folded: View,
    /// The type with what the query unfolds or reaches into, if that is more.
    opened: Option<View>,
    /// Widest first. Each is answered inside the one before, and the last is the query itself.
    pub stages: Vec<Stage>,
}

pub struct Stage {
    pub roots: Vec<Reason>,
    pub alternative: u32,
    /// For each component of [`Question::view`], whether it is asked about. `None` for a whole, folded type.
    asked: Option<Vec<bool>>,
}

impl Stage {
    fn whole(types: &mut Types, view: &View) -> Stage {
        Stage { roots: view.reasons(types, &view.everything()), alternative: 0, asked: None }
    }
}

impl Question {
    /// See [`super::answer_inside`] for the parameters.
    pub fn read(
        program: &Program,
        types: &mut Types,
        wholes: &[Ty],
        subject: Subject,
        query: &Query,
        unasked: &Request,
    ) -> Result<Question, Error> {
        let mut requests = Vec::new();
        for query in query.within.iter().flatten().chain([query]) {
            let request = Request::read(program, types, subject, query)?;
            requests.push((query, request.unwrap_or_else(|| unasked.clone())));
        }
        let unfolded = requests.iter().flat_map(|(_, request)| &request.unfolded);
        let unfolded: Vec<&String> = unfolded.chain(query.unfolded.iter().flatten()).collect();
        let parts: Vec<&String> = requests.iter().flat_map(|(_, it)| it.parts.iter().flatten()).collect();

        let available = Available::to(program, subject);
        let mut holds =
            available.is_partial(program).then(|| Holds::new(|rule, node| available.has(rule, node)));
        let mut view_of = |types: &mut Types, ty, opened| {
            View::new(program, types, Subject { ty, ..subject }, opened, holds.as_mut())
        };
        let folded = view_of(types, subject.ty, Opened::default());
        let opened = (!unfolded.is_empty() || parts.iter().any(|path| folded.find(path).is_none()))
            .then(|| view_of(types, subject.ty, Opened { unfolded: &unfolded, asked: &parts }));

        let mut stages = Vec::new();
        for &ty in wholes {
            let whole = view_of(types, ty, Opened::default());
            stages.push(Stage::whole(types, &whole));
        }
        stages.push(Stage::whole(types, &folded));
        let view = opened.as_ref().unwrap_or(&folded);
        for (query, request) in &requests {
            let asked = view.asked(types, request);
            let asked = asked.ok_or_else(|| not_a_part(query, &folded.print(program, types)))?;
            let (roots, alternative) = (view.reasons(types, &asked), query.alternative.unwrap_or(0));
            stages.push(Stage { roots, alternative, asked: Some(asked) });
        }
        match types.shapes.exceeded {
            Some(limit) => Err(Error::limit(limit)),
            None => Ok(Question { subject, folded, opened, stages }),
        }
    }

    pub fn last(&self) -> &Stage {
        &self.stages[self.stages.len() - 1]
    }

    /// The components that `stage` chooses among, and whether it asks about each.
    pub fn view(&self, stage: &Stage) -> (&View, Vec<bool>) {
        match &stage.asked {
            Some(asked) => (self.opened.as_ref().unwrap_or(&self.folded), asked.clone()),
            None => (&self.folded, self.folded.everything()),
        }
    }

    pub fn circuit(&self, program: &Program, types: &Types) -> Circuit {
        let roots = self.stages.iter().flat_map(|stage| &stage.roots);
        Circuit::new(program, &types.reasons, Available::to(program, self.subject), roots)
    }
}
