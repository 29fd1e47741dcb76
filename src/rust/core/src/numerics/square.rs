//! A symmetric matrix with a row for each community, which grows and shrinks with them.

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Square<T> {
    size: usize,
    cells: Vec<T>,
}

impl<T: Copy + Default> Square<T> {
    pub fn new(size: usize) -> Self {
        Self { size, cells: vec![T::default(); size * size] }
    }

    /// Calls `entry(a, b)` once for each a <= b.
    pub fn from_fn(size: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let mut square = Self::new(size);
        for (a, b) in upper_triangle(size) {
            square.set(a, b, entry(a, b));
        }
        square
    }

    #[inline]
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn cells(&self) -> &[T] {
        &self.cells
    }

    #[inline]
    pub fn row(&self, a: usize) -> &[T] {
        &self.cells[a * self.size..][..self.size]
    }

    #[inline]
    pub fn get(&self, a: usize, b: usize) -> T {
        self.cells[a * self.size + b]
    }

    #[inline]
    pub fn set(&mut self, a: usize, b: usize, value: T) {
        self.cells[a * self.size + b] = value;
        self.cells[b * self.size + a] = value;
    }

    /// Adds an empty last row and column.
    pub fn push(&mut self) {
        let mut grown = Self::new(self.size + 1);
        for a in 0..self.size {
            grown.cells[a * grown.size..][..self.size].copy_from_slice(self.row(a));
        }
        *self = grown;
    }

    /// Removes row and column `gone`, and puts the last in their place.
    pub fn swap_remove(&mut self, gone: usize) {
        let last = self.size - 1;
        for b in 0..last {
            self.set(gone, b, self.get(last, if b == gone { last } else { b }));
        }
        for a in 0..last {
            self.cells.copy_within(a * self.size..a * self.size + last, a * last);
        }
        self.size = last;
        self.cells.truncate(last * last);
    }
}

/// Every (a, b) with a <= b < size.
pub fn upper_triangle(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..size).flat_map(move |a| (a..size).map(move |b| (a, b)))
}
