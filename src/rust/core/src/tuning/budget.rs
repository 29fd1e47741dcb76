//! A number of iterations that falls as the network grows.

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Budget {
    /// Iterations times the size of the network.
    pub work: f64,
    pub least: usize,
    pub most: usize,
}

impl Budget {
    pub(super) const fn new(work: f64, least: usize, most: usize) -> Self {
        Self { work, least, most }
    }

    /// Rounded to one digit, which reads better in a report.
    pub fn iterations(self, size: usize) -> usize {
        let exact = self.work / size as f64;
        let unit = 10f64.powi(exact.log10().floor() as i32);
        // A tie goes to the even digit.
        let digit = (exact / unit).round() - f64::from((exact / unit) % 2.0 == 0.5);
        ((digit * unit) as usize).clamp(self.least, self.most)
    }
}
