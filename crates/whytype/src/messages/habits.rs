//! The warnings for code that is legal, but not what was meant.

use crate::check::{Habit, HabitKind};
use crate::syntax::Tree;

pub fn message(tree: &Tree, habit: Habit) -> String {
    let name = tree.name(habit.node);
    match habit.kind {
        HabitKind::SmallConstructor(constructor) => {
            let constructor = tree.spell(constructor);
            format!(
                "`{name}` is a new variable that matches anything, and not the constructor `{constructor}`."
            )
        }
        HabitKind::HiddenVariable { .. } => {
            format!(
                "This `{name}` is a new variable that matches anything. It hides the earlier `{name}`, and is not compared with it."
            )
        }
        HabitKind::LabelForComparison => {
            format!(
                "This `=` makes a tuple with the label `{name}`. It does not compare `{name}` or change it."
            )
        }
    }
}

pub fn hint(habit: Habit) -> &'static str {
    match habit.kind {
        HabitKind::SmallConstructor(_) => {
            "In a pattern, only a name that starts with a capital is a constructor."
        }
        HabitKind::HiddenVariable { .. } => {
            "A pattern can hold a literal. To compare with a variable, use `if` and `==`."
        }
        HabitKind::LabelForComparison => "`==` compares two values, and `let` gives a name a new value.",
    }
}
