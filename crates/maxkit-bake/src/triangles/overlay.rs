//! Changes to a long list that belongs to someone else. Only the pages that change are copied.

use std::collections::TryReserveError;
use std::ops::Range;

use maxkit_mesh::buffer;

pub(super) const PAGE: usize = 256;

/// Every method takes the unchanged list as `base`.
#[derive(Clone, Debug, Default)]
pub(super) struct Overlay {
    /// Up to the last page that has changed.
    pages: Vec<Option<Vec<u32>>>,
}

impl Overlay {
    /// The page that starts at `number * PAGE`. The last may be short.
    #[inline]
    pub(super) fn page<'a>(&'a self, base: &'a [u32], number: usize) -> &'a [u32] {
        match self.pages.get(number) {
            Some(Some(page)) => page,
            _ => original(base, number),
        }
    }

    pub(super) fn page_mut(
        &mut self,
        base: &[u32],
        number: usize,
    ) -> Result<&mut [u32], TryReserveError> {
        if let Some(missing) = (number + 1).checked_sub(self.pages.len()) {
            self.pages.try_reserve(missing)?;
            self.pages.resize(number + 1, None);
        }
        let page = match self.pages[number].take() {
            Some(page) => page,
            None => buffer::collect(original(base, number).iter().copied())?,
        };
        Ok(self.pages[number].insert(page))
    }

    #[inline]
    pub(super) fn get(&self, base: &[u32], index: usize) -> u32 {
        self.page(base, index / PAGE)[index % PAGE]
    }

    pub(super) fn append_to(&self, base: &[u32], mut range: Range<usize>, out: &mut Vec<u32>) {
        while !range.is_empty() {
            let rest = &self.page(base, range.start / PAGE)[range.start % PAGE..];
            let part = &rest[..rest.len().min(range.len())];
            out.extend_from_slice(part);
            range.start += part.len();
        }
    }
}

#[inline]
fn original(base: &[u32], number: usize) -> &[u32] {
    &base[number * PAGE..base.len().min((number + 1) * PAGE)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_reads_as_a_changed_copy_would() {
        let base = Vec::from_iter(0..3 * PAGE as u32 + 7);
        let (mut overlay, mut copy) = (Overlay::default(), base.clone());
        for index in [3 * PAGE + 6, PAGE, 2 * PAGE - 1] {
            overlay.page_mut(&base, index / PAGE).unwrap()[index % PAGE] = 9;
            copy[index] = 9;
        }
        assert!((0..base.len()).all(|index| overlay.get(&base, index) == copy[index]));
        for range in [0..base.len(), 5..5, PAGE - 1..2 * PAGE + 1] {
            let mut read = Vec::new();
            overlay.append_to(&base, range.clone(), &mut read);
            assert_eq!(read, copy[range]);
        }
    }
}
