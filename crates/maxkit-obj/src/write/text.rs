//! Composing lines. Values are stored eight bytes at a time, into room that is there already.

use crate::text::shortest;

/// Lines that are yet to be written.
#[derive(Default)]
pub(super) struct Text {
    room: Vec<u8>,
    len: usize,
}

/// An index as text.
#[derive(Clone, Copy)]
pub(super) struct Digits {
    index: u64,
    /// The first is in the lowest byte. Of no use if `count` is 0, as it is for over eight.
    bytes: u64,
    count: usize,
}

impl Digits {
    #[inline(always)]
    pub(super) fn of(index: u64) -> Self {
        let digits = if index < 100_000_000 {
            eight_digits(index)
        } else {
            0
        };
        let zeros = digits.trailing_zeros() / 8;
        Self {
            index,
            bytes: (digits | u64::from_le_bytes([b'0'; 8])).unbounded_shr(8 * zeros),
            count: 8 - zeros as usize,
        }
    }

    /// As [`of`](Self::of). The indices of a corner are often the same.
    #[inline(always)]
    pub(super) fn beside(self, index: u64) -> Self {
        if index == self.index {
            self
        } else {
            Self::of(index)
        }
    }
}

impl Text {
    pub(super) fn with_room(bytes: usize) -> Self {
        Self {
            room: vec![0; bytes],
            len: 0,
        }
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.room[..self.len]
    }

    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn text(&mut self, text: &str) {
        self.next(text.len()).copy_from_slice(text.as_bytes());
        self.len += text.len();
    }

    #[inline(always)]
    pub(super) fn index(&mut self, separator: u8, digits: Digits) {
        let next = self.next(9);
        next[0] = separator;
        next[1..].copy_from_slice(&digits.bytes.to_le_bytes());
        self.len += 1 + digits.count;
        if digits.count == 0 {
            self.long_index(digits.index);
        }
    }

    /// A number after a space.
    pub(super) fn number(&mut self, number: impl zmij::Float) {
        self.word(shortest(number, &mut zmij::Buffer::new()));
    }

    /// Copying digits that were just stored one by one stalls the processor, so all three are
    /// formatted first.
    #[inline(always)]
    pub(super) fn three_numbers(&mut self, [x, y, z]: [f32; 3]) {
        let [first, second, third] = &mut [(); 3].map(|()| zmij::Buffer::new());
        for word in [shortest(x, first), shortest(y, second), shortest(z, third)] {
            self.word(word);
        }
    }

    #[inline(always)]
    fn word(&mut self, word: &str) {
        let (word, len) = (word.as_bytes(), word.len());
        let (space, next) = self.next(1 + len).split_at_mut(1);
        space[0] = b' ';
        if (8..=16).contains(&len) {
            next[..8].copy_from_slice(&word[..8]);
            next[len - 8..].copy_from_slice(&word[len - 8..]);
        } else {
            next.copy_from_slice(word);
        }
        self.len += 1 + len;
    }

    #[cold]
    fn long_index(&mut self, index: u64) {
        self.text(itoa::Buffer::new().format(index));
    }

    #[inline(always)]
    fn next(&mut self, count: usize) -> &mut [u8] {
        let end = self.len + count;
        if end > self.room.len() {
            self.grow(end);
        }
        &mut self.room[self.len..end]
    }

    #[cold]
    fn grow(&mut self, least: usize) {
        self.room.resize(least + least / 2, 0);
    }
}

/// The decimal digits of a number below 10⁸, one to a byte, with the first in the lowest byte.
/// Each step halves every group of digits at once, dividing by a product and a shift.
#[inline]
fn eight_digits(number: u64) -> u64 {
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
    tens | ((twos - 10 * tens) << 8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn indices_of_every_length_are_written_as_std_writes_them() {
        let both_halves = (0..10_000).flat_map(|half| [half, half * 10_001]);
        let near_powers = (0..20).flat_map(|power| 10u64.pow(power) - 1..=10u64.pow(power));
        let (mut text, mut expected) = (Text::default(), String::new());
        for index in both_halves.chain(near_powers) {
            text.index(b'/', Digits::of(index));
            expected += &format!("/{index}");
        }
        assert!(text.bytes() == expected.as_bytes());
    }
}
