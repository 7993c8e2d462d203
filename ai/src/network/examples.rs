//! Feature rows, and labelled groups of them.

use std::ops::{Deref, Range};

/// Rows of features, written one number at a time.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Rows(Vec<f32>);

impl Rows {
    pub fn with_capacity(numbers: usize) -> Rows {
        Rows(Vec::with_capacity(numbers))
    }

    #[inline]
    pub fn put(&mut self, value: impl Into<f32>) {
        self.0.push(value.into());
    }

    #[inline]
    pub fn put_all(&mut self, values: &[f32]) {
        self.0.extend_from_slice(values);
    }

    /// A count, as a share of one that would be large.
    #[inline]
    pub fn count(&mut self, count: impl Into<usize>, large: u8) {
        self.put(count.into() as f32 / f32::from(large));
    }

    /// `size` numbers, of which one is set. The last stands for all that are past it too.
    #[inline]
    pub fn one_hot(&mut self, index: impl Into<usize>, size: usize) {
        let index = index.into().min(size - 1);
        self.0.extend((0..size).map(|place| f32::from(place == index)));
    }

    #[inline]
    pub fn zeros(&mut self, count: usize) {
        self.0.resize(self.0.len() + count, 0.0);
    }

    /// The rows at `indices`, of rows that are `width` long.
    pub fn select(&self, width: usize, indices: &[usize]) -> Rows {
        let mut rows = Rows::with_capacity(indices.len() * width);
        indices.iter().for_each(|index| rows.put_all(&self.0[index * width..][..width]));
        rows
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}

impl Deref for Rows {
    type Target = [f32];

    fn deref(&self) -> &[f32] {
        &self.0
    }
}

/// Features lie well within ±16, so 16-bit fixed point holds them in half the memory.
const SCALE: f32 = 2_048.0;

/// Examples, each a label and one or more rows: one for a prediction, one a candidate for a choice.
#[derive(Clone, Debug)]
pub(crate) struct Examples<L> {
    values: Vec<i16>,
    examples: Vec<(Range<usize>, L)>,
}

impl<L> Default for Examples<L> {
    fn default() -> Self {
        Examples { values: Vec::new(), examples: Vec::new() }
    }
}

impl<L> Examples<L> {
    pub fn push(&mut self, rows: &[f32], label: L) {
        let start = self.values.len();
        self.values.extend(rows.iter().map(|value| (value * SCALE + 0.5f32.copysign(*value)) as i16));
        self.examples.push((start..self.values.len(), label));
    }

    pub fn len(&self) -> usize {
        self.examples.len()
    }

    pub fn labels_mut(&mut self) -> impl DoubleEndedIterator<Item = &mut L> {
        self.examples.iter_mut().map(|(_, label)| label)
    }

    /// Frees spare room, and returns the bytes still held.
    pub fn settle(&mut self) -> usize {
        self.values.shrink_to_fit();
        self.examples.shrink_to_fit();
        size_of_val(&self.values[..]) + size_of_val(&self.examples[..])
    }

    /// Appends one example's rows, and returns how many numbers that was and its label.
    pub fn unpack(&self, index: usize, rows: &mut Vec<f32>) -> (usize, &L) {
        let (range, label) = &self.examples[index];
        rows.extend(self.values[range.clone()].iter().map(|value| f32::from(*value) / SCALE));
        (range.len(), label)
    }
}
