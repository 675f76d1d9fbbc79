//! A cursor for the plain values that make up nearly all of a file. It runs over a whole block, so
//! that no line has to be found first, and it gives up on anything unusual.

use crate::text::{Words, rounds_once};

/// A number with this many digits or more is not plain.
const WINDOW: usize = 16;

const POWERS_OF_TEN: [f64; WINDOW] = {
    let (mut powers, mut exponent) = ([1.0; WINDOW], 1);
    while exponent < powers.len() {
        powers[exponent] = 10.0 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) rest: &'a [u8],
}

impl Cursor<'_> {
    /// Moves past blanks, and past the end of the line if that follows. Tells whether it did.
    #[inline(always)]
    pub(super) fn ends_line(&mut self) -> bool {
        self.skip_blanks();
        match self.rest {
            [b'\r', b'\n', rest @ ..] | [b'\n' | b'\r', rest @ ..] | rest @ [] => self.rest = rest,
            _ => return false,
        }
        true
    }

    /// The next number on this line, as [`Words::plain_double`] gives it.
    #[inline(always)]
    pub(super) fn number(&mut self) -> Option<f64> {
        self.skip_blanks();
        let mut ahead = *self;
        let number;
        (number, self.rest) = match ahead.short_decimal() {
            Some(number) if ahead.is_at_gap() => (number, ahead.rest),
            _ => self.long_number()?,
        };
        rounds_once(number).then_some(number)
    }

    /// The indices from 0 of `v`, `v/vt`, `v//vn` or `v/vt/vn`.
    #[inline(always)]
    pub(super) fn corner(&mut self) -> Option<(u32, Option<u32>, Option<u32>)> {
        let mut corner = (self.index()?, None, None);
        if self.skip(b'/') {
            if !self.rest.starts_with(b"/") {
                corner.1 = Some(self.index()?);
            }
            if self.skip(b'/') {
                corner.2 = Some(self.index()?);
            }
        }
        self.is_at_gap().then_some(corner)
    }

    #[inline(always)]
    fn index(&mut self) -> Option<u32> {
        let (number, count) = self.digits(0);
        (count <= 9).then_some(number as u32)?.checked_sub(1)
    }

    /// Up to 15 digits and a power of ten are exact in `f64`, so their quotient is rounded rightly.
    #[inline(always)]
    fn short_decimal(&mut self) -> Option<f64> {
        // Signs follow no pattern, so a branch on them would be slow.
        let is_negative = self.rest.first() == Some(&b'-');
        self.rest = &self.rest[usize::from(is_negative)..];
        let (digits, whole) = self.digits(0);
        let (digits, decimals) = match self.skip(b'.') {
            true => self.digits(digits),
            false => (digits, 0),
        };
        (whole > 0 && whole + decimals < WINDOW).then(|| {
            let size = digits as f64 / POWERS_OF_TEN[decimals];
            f64::from_bits(size.to_bits() | u64::from(is_negative) << 63)
        })
    }

    /// Appends the digits at the cursor to `number`, and also returns how many it took.
    #[inline(always)]
    fn digits(&mut self, mut number: i64) -> (i64, usize) {
        // With a fixed length, the loop is unrolled and checks no bounds.
        let window = match self.rest.first_chunk() {
            Some(window) => window,
            None => &padded(self.rest),
        };
        let mut count = 0;
        for &byte in window {
            let digit @ 0..=9 = i64::from(byte) - i64::from(b'0') else {
                break;
            };
            (number, count) = (number.wrapping_mul(10).wrapping_add(digit), count + 1);
        }
        self.rest = &self.rest[count..];
        (number, count)
    }

    #[inline(always)]
    fn skip(&mut self, byte: u8) -> bool {
        match self.rest {
            [first, rest @ ..] if *first == byte => self.rest = rest,
            _ => return false,
        }
        true
    }

    #[inline(always)]
    fn skip_blanks(&mut self) {
        while let [b' ' | b'\t', rest @ ..] = self.rest {
            self.rest = rest;
        }
    }

    #[inline(always)]
    fn is_at_gap(&self) -> bool {
        matches!(self.rest, [] | [b' ' | b'\t' | b'\n' | b'\r', ..])
    }
}

impl<'a> Cursor<'a> {
    #[inline(never)]
    fn long_number(self) -> Option<(f64, &'a [u8])> {
        let mut words = Words::new(self.rest);
        let is_on_this_line = !self.rest.first()?.is_ascii_whitespace();
        let number = words.plain_double().filter(|_| is_on_this_line)?;
        Some((number, words.rest))
    }
}

#[cold]
fn padded(end: &[u8]) -> [u8; WINDOW] {
    std::array::from_fn(|at| end.get(at).copied().unwrap_or(0))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plain(text: &str) -> Cursor<'_> {
        Cursor {
            rest: text.as_bytes(),
        }
    }

    #[test]
    fn numbers_of_every_length_are_read_as_std_reads_them() {
        let digits = "90718263544536271809999999999999999000000000000000001";
        let mut read = 0;
        for start in 0..digits.len() - 20 {
            for (whole, decimals) in (0..10).flat_map(|whole| (0..11).map(move |it| (whole, it))) {
                let (whole, rest) = digits[start..].split_at(whole);
                let text = format!("{}{whole}.{}", ["", "-"][start % 2], &rest[..decimals]);
                for line in [text.clone(), format!("{text} 12345678\n")] {
                    let expected = text.parse::<f64>().ok().filter(|&it| rounds_once(it));
                    let found = plain(&line).number();
                    assert_eq!(
                        found.map(f64::to_bits),
                        expected.map(f64::to_bits),
                        "{text}"
                    );
                    read += usize::from(found.is_some());
                }
            }
        }
        assert!(read > 6_000);
    }

    #[test]
    fn only_digits_count_as_digits() {
        for byte in 0..=u8::MAX {
            let rest = &[b'4', byte, b'2', b' '];
            let expected = match byte {
                b'0'..=b'9' => (402 + 10 * i64::from(byte - b'0'), 3),
                _ => (4, 1),
            };
            assert_eq!(Cursor { rest }.digits(0), expected);
        }
    }

    #[test]
    fn a_number_is_not_taken_from_the_next_line() {
        for text in [" \n1", "\r1", "\x0c\n1", "1,5", "1e", "--1", "1.2.3"] {
            assert_eq!(plain(text).number(), None, "{text:?}");
        }
        assert_eq!(plain("\t+2.5e1\n").number(), Some(25.0));
    }

    #[test]
    fn unusual_corners_are_left_to_the_parser() {
        for text in [
            "0",
            "-1",
            "4294967297",
            "1/",
            "1//",
            "1/2/",
            "1/2/3/4",
            "1.0",
        ] {
            assert_eq!(plain(text).corner(), None, "{text}");
        }
        let corner = plain("99999999//010\r").corner();
        assert_eq!(corner, Some((99_999_998, None, Some(9))));
    }
}
