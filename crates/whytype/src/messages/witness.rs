//! The answer of a search for a failing input.

use crate::model::Error;
use crate::witness::{Dead, Proof};

/// What a search was asked about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Program,
    Error,
    Conflict,
}

impl Topic {
    fn cast(self) -> &'static str {
        match self {
            Topic::Program => "a cast",
            Topic::Error => "this error's cast",
            Topic::Conflict => "a cast of this conflict",
        }
    }
}

pub fn no_diagnostic(position: u32, count: usize) -> Error {
    Error::new(format!("There is no diagnostic {position}: the program has {count}."))
}

pub fn found(call: Option<&str>) -> String {
    call.map_or("The program goes wrong as it stands.".into(), |call| format!("`{call}` goes wrong."))
}

pub fn exhausted(topic: Topic) -> String {
    format!("Every kind of input was tried, and none makes {} fail.", topic.cast())
}

pub fn unfinished(topic: Topic) -> String {
    format!("None of the inputs tried makes {} fail, but another one might.", topic.cast())
}

pub fn proved(topic: Topic, proof: Proof) -> String {
    match (proof, topic) {
        (Proof::NoCast, _) => "No cast checks this problem, so no input can make one fail here.".into(),
        (Proof::Safe, Topic::Program) => {
            "No input can make a cast fail: this program has none that could.".into()
        }
        (Proof::Safe, Topic::Error) => "No input can make this error fail a cast.".into(),
        (Proof::Safe, Topic::Conflict) => "No input can make this conflict fail a cast.".into(),
        (Proof::Dead(why), Topic::Conflict) => {
            format!("No input can reach this conflict: it is {}.", place(why))
        }
        (Proof::Dead(why), Topic::Program) => {
            format!("No input can reach a cast that could fail. The first is {}.", place(why))
        }
        (Proof::Dead(why), Topic::Error) => format!("No input can reach this error: it is {}.", place(why)),
    }
}

fn place(why: Dead) -> &'static str {
    match why {
        Dead::BadPattern => "behind a pattern that never matches",
        Dead::EarlierArm => "after an arm that no value gets past",
        Dead::Condition => "in a branch that is never taken",
        Dead::Uncalled => "in a function that is never called",
    }
}
