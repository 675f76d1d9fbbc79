use bytemuck::Pod;

use crate::array::Array;

/// # Plain data: search
impl<T: Pod> Array<T> {
    /// The index of the first element with the same bits as `needle`.
    ///
    /// Elements of 1, 2, 4 or 8 bytes are compared many at a time. For floats the result differs
    /// from [`find`](Self::find): a NaN matches itself, and `-0.0` does not match `0.0`.
    ///
    /// ```
    /// # use maxkit_containers::array;
    /// let values = array![0.0, f32::NAN, -0.0];
    /// assert_eq!((values.find_bits(&f32::NAN), values.find(&f32::NAN)), (Some(1), None));
    /// assert_eq!((values.find_bits(&-0.0), values.find(&-0.0)), (Some(2), Some(0)));
    /// ```
    #[must_use]
    pub fn find_bits(&self, needle: &T) -> Option<usize> {
        self.find_bits_from(0, needle)
    }

    /// As [`find_bits`](Self::find_bits), but looks only at `start` and after. A `start` past the
    /// end finds nothing.
    #[must_use]
    pub fn find_bits_from(&self, start: usize, needle: &T) -> Option<usize> {
        let items = self.items.get(start..)?;
        let offset = match size_of::<T>() {
            1 => find_word::<T, u8>(items, needle),
            2 => find_word::<T, u16>(items, needle),
            4 => find_word::<T, u32>(items, needle),
            8 => find_word::<T, u64>(items, needle),
            _ => items
                .iter()
                .position(|item| bytemuck::bytes_of(item) == bytemuck::bytes_of(needle)),
        };
        Some(start + offset?)
    }
}

/// Searches elements that have the size of the integer `Word`.
fn find_word<T: Pod, Word: Pod + Eq>(items: &[T], needle: &T) -> Option<usize> {
    let needle: Word = bytemuck::cast(*needle);
    let matches = |item: &T| bytemuck::cast::<T, Word>(*item) == needle;
    let mut skipped = skip_blocks::<T, 64>(items, matches);
    skipped += skip_blocks::<T, 8>(&items[skipped..], matches);
    Some(skipped + items[skipped..].iter().position(matches)?)
}

/// The number of elements in the leading blocks that hold no match.
#[inline]
fn skip_blocks<T, const BLOCK: usize>(items: &[T], matches: impl Fn(&T) -> bool) -> usize {
    // A block is tested without an early exit, which is what lets the compiler vectorise it.
    let misses = |block: &&[T; BLOCK]| !block.iter().fold(false, |hit, item| hit | matches(item));
    items.as_chunks().0.iter().take_while(misses).count() * BLOCK
}
