//! Numbers for labels, in order of first appearance.

use rustc_hash::FxHashMap;

/// Gives each distinct label the next number.
#[derive(Clone, Debug, Default)]
pub(super) struct Interner {
    /// Most labels are short enough to be their own key, which saves comparing strings.
    short: FxHashMap<u64, u32>,
    long: FxHashMap<Box<str>, u32>,
    labels: Vec<Box<str>>,
}

impl Interner {
    #[inline]
    pub(super) fn intern(&mut self, label: &str) -> u32 {
        self.find(label).unwrap_or_else(|| self.insert(label))
    }

    #[inline]
    pub(super) fn find(&self, label: &str) -> Option<u32> {
        match pack(label) {
            Some(key) => self.short.get(&key).copied(),
            None => self.long.get(label).copied(),
        }
    }

    #[cold]
    fn insert(&mut self, label: &str) -> u32 {
        let number = self.labels.len() as u32;
        self.labels.push(label.into());
        match pack(label) {
            Some(key) => self.short.insert(key, number),
            None => self.long.insert(label.into(), number),
        };
        number
    }

    pub(super) fn len(&self) -> usize {
        self.labels.len()
    }

    pub(super) fn into_labels(self) -> Vec<Box<str>> {
        self.labels
    }
}

/// Up to seven bytes, behind a 1 that marks where they begin.
#[inline]
fn pack(label: &str) -> Option<u64> {
    (label.len() < 8).then(|| label.bytes().fold(1, |key, byte| key << 8 | u64::from(byte)))
}
