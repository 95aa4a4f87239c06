//! Interned names.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

/// The names that have the same symbol in every tree, whether or not its text has them.
pub(super) const RESERVED: [&str; 12] =
    ["?", "Void", "Option", "None", "Some", "Either", "L", "R", "Ord", "Lt", "Eq", "Gt"];

impl Symbol {
    /// Stands for a name that is a hole, or for none.
    pub const HOLE: Symbol = Symbol(0);
    pub const VOID: Symbol = Symbol(1);
    pub const OPTION: Symbol = Symbol(2);
    pub const NONE: Symbol = Symbol(3);
    pub const SOME: Symbol = Symbol(4);
    pub const EITHER: Symbol = Symbol(5);
    pub const L: Symbol = Symbol(6);
    pub const R: Symbol = Symbol(7);
    pub const ORD: Symbol = Symbol(8);
    pub const LT: Symbol = Symbol(9);
    pub const EQ: Symbol = Symbol(10);
    pub const GT: Symbol = Symbol(11);

    /// The symbol of one of the library's types or constructors.
    pub fn reserved(name: &str) -> Option<Symbol> {
        (1..RESERVED.len()).find(|&at| RESERVED[at] == name).map(|at| Symbol(at as u32))
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}
