//! The parts of Hazel that we leave out. Each gets one error, and the code around it keeps its types.

use super::Sort;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Feature {
    Modules,
    /// `use T in`
    NumberFormats,
    /// `Nat` and `SInt`
    OtherIntegers,
    Livelits,
    Theorems,
    /// `eval`, `hide`, `pause` and `debug`
    StepperFilters,
    RegularExpressions,
    LabelFunctions,
}

impl Feature {
    /// The feature that Hazel's built-in `name` belongs to. It counts only where nothing else defines the name.
    pub fn of_builtin(sort: Sort, name: &str) -> Option<Feature> {
        Some(match (sort, name) {
            (Sort::Type, "Nat" | "SInt") => Feature::OtherIntegers,
            (Sort::Expression, "string_match" | "string_replace" | "string_search") => {
                Feature::RegularExpressions
            }
            (
                Sort::Expression,
                "to_lvs" | "from_lvs" | "project_labels" | "select_labels" | "omit_labels"
                | "omit_all_labels" | "group_by_label",
            ) => Feature::LabelFunctions,
            _ => return None,
        })
    }
}
