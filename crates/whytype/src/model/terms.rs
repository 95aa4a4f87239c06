//! The set of subterms that a slice keeps, as one bit for each node.

/// The subterms that a slice keeps. With each of them, it keeps the terms around it.
///
/// The slices of one document form a lattice. Those of different documents cannot be compared.
#[derive(Clone, Debug, Default)]
pub struct Terms(pub(crate) Vec<u64>);

impl Terms {
    /// Whether this is at most as precise as `other`: it keeps nothing that `other` omits.
    pub fn is_within(&self, other: &Terms) -> bool {
        (0..self.0.len()).all(|at| self.word(at) & !other.word(at) == 0)
    }

    /// What either keeps.
    pub fn join(&self, other: &Terms) -> Terms {
        Terms((0..self.0.len().max(other.0.len())).map(|at| self.word(at) | other.word(at)).collect())
    }

    /// What both keep.
    pub fn meet(&self, other: &Terms) -> Terms {
        Terms((0..self.0.len()).map(|at| self.word(at) & other.word(at)).collect())
    }

    pub(crate) fn word(&self, at: usize) -> u64 {
        self.0.get(at).copied().unwrap_or(0)
    }
}

impl PartialEq for Terms {
    fn eq(&self, other: &Terms) -> bool {
        self.is_within(other) && other.is_within(self)
    }
}

impl Eq for Terms {}
