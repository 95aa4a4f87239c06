//! One sort for all of the crate's short lists. The standard ones are compiled anew for each type and each key,
//! at several kilobytes of WebAssembly apiece.

use std::cmp::Ordering;

pub trait OrderBy<T> {
    /// Sorts by `key`, which is called once for each item. Items with equal keys keep their order.
    fn order_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> OrderBy<T> for [T] {
    fn order_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() > 1 {
            let keys: Vec<K> = self.iter().map(key).collect();
            sort(keys.len(), &|left, right| keys[left].cmp(&keys[right]), &mut |left, right| {
                self.swap(left, right)
            });
        }
    }
}

/// `compare` takes the positions that two items had at first.
#[inline(never)]
fn sort(count: usize, compare: &dyn Fn(usize, usize) -> Ordering, swap: &mut dyn FnMut(usize, usize)) {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&left, &right| compare(left, right));
    // Each cycle of the permutation is followed once. A position that is done becomes its own source.
    for start in 0..count {
        let mut at = start;
        while sources[at] != start {
            swap(at, sources[at]);
            at = std::mem::replace(&mut sources[at], at);
        }
        sources[at] = at;
    }
}

#[cfg(test)]
mod tests {
    use super::OrderBy;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn it_agrees_with_the_standard_sort(mut items: Vec<u8>) {
            let mut expected = items.clone();
            expected.sort_by_key(|item| item % 8);
            items.order_by(|item| item % 8);
            prop_assert_eq!(items, expected);
        }
    }
}
