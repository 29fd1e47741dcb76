//! The members of each group of a labelling.

use crate::label::{communities, Label};

#[derive(Debug, Clone)]
pub struct Groups {
    starts: Vec<u32>,
    members: Vec<u32>,
}

impl Groups {
    pub fn new(labels: &[Label]) -> Self {
        // One place further on, so that dealing the members leaves each group's start behind.
        let mut starts = vec![0u32; communities(labels) + 2];
        for &label in labels {
            starts[label as usize + 2] += 1;
        }
        for group in 2..starts.len() {
            starts[group] += starts[group - 1];
        }
        let mut members = vec![0; labels.len()];
        for (node, &label) in labels.iter().enumerate() {
            let next = &mut starts[label as usize + 1];
            members[*next as usize] = node as u32;
            *next += 1;
        }
        starts.pop();
        Self { starts, members }
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// In rising order.
    #[inline]
    pub fn of(&self, group: usize) -> &[u32] {
        &self.members[self.starts[group] as usize..self.starts[group + 1] as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.count()).map(|group| self.of(group))
    }
}
