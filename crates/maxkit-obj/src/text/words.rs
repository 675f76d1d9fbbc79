//! Words and numbers within a statement.

use crate::precision::split;

/// A cursor in one statement.
#[derive(Clone, Copy)]
pub(crate) struct Words<'a> {
    pub(crate) rest: &'a [u8],
}

impl<'a> Words<'a> {
    #[inline]
    pub(crate) fn new(rest: &'a [u8]) -> Self {
        Self { rest }
    }

    /// The first word. Files that were joined have byte order marks on later lines too, and old
    /// DOS tools end a file with Ctrl-Z or with zeros.
    pub(crate) fn keyword(&mut self) -> &'a [u8] {
        while let [0xEF, 0xBB, 0xBF, rest @ ..] | [0x1A | 0, rest @ ..] = self.rest {
            self.rest = rest;
        }
        self.word()
    }

    /// The next word, which is empty at the end.
    pub(crate) fn word(&mut self) -> &'a [u8] {
        let text = self.rest.trim_ascii_start();
        let length = text.iter().position(u8::is_ascii_whitespace);
        let word;
        (word, self.rest) = text.split_at(length.unwrap_or(text.len()));
        word
    }

    /// Moves to the next value, and tells whether there is one before the end or a comment.
    #[inline]
    pub(crate) fn has_value(&mut self) -> bool {
        self.rest = self.rest.trim_ascii_start();
        !matches!(self.rest, [] | [b'#', ..])
    }

    /// Whether the cursor is where a value may end.
    #[inline]
    pub(crate) fn is_between_values(&self) -> bool {
        self.rest
            .first()
            .is_none_or(|&next| next.is_ascii_whitespace() || next == b'#')
    }

    /// The next number, if it has its usual form and [`rounds_once`].
    #[inline]
    pub(crate) fn plain_double(&mut self) -> Option<f64> {
        let text = self.rest.trim_ascii_start();
        let (number, length) = fast_float2::parse_partial(text).ok()?;
        self.rest = &text[length..];
        let is_whole_word = self.rest.first().is_none_or(u8::is_ascii_whitespace);
        (is_whole_word && rounds_once(number)).then_some(number)
    }

    /// The number at the cursor in any form, finite or not, and what rounding it left over.
    pub(crate) fn any_number(&mut self) -> Result<(f32, f32), String> {
        let mut ahead = *self;
        if let Some(number) = ahead.plain_double() {
            *self = ahead;
            return Ok(split(number));
        }
        let whole = { *self }.word();
        let word = whole.split(|&byte| byte == b'#').next().unwrap_or(whole);
        // A comment may follow a number directly, but Microsoft's C prints `1.#INF` and `nan(ind)`.
        let is_special = matches!(word.last(), Some(b'.' | b',')) && word.len() < whole.len();
        if is_special || whole.ends_with(b"nan(ind)") {
            self.word();
            return Ok((f32::NAN, 0.0));
        }
        self.rest = &self.rest[word.len()..];
        let both = parse_number::<f32>(word).zip(parse_number::<f64>(word));
        let (number, exact) = both.ok_or_else(|| format!("{} is not a number", quoted(whole)))?;
        Ok((number, (exact - f64::from(number)) as f32))
    }

    /// The indices of `v`, `v/vt`, `v//vn` or `v/vt/vn`, if one of them is at the cursor.
    #[inline(always)]
    pub(crate) fn corner(&mut self) -> Option<(i64, Option<i64>, Option<i64>)> {
        let vertex = self.integer()?;
        let mut further = || {
            self.rest = self.rest.strip_prefix(b"/")?;
            self.integer()
        };
        let corner = (vertex, further(), further());
        (self.is_between_values() || self.skip_padding(corner.1.or(corner.2).is_none()))
            .then_some(corner)
    }

    /// Moves past what scripts leave after an index without changing it: `3.0`, `3,` or `3///`.
    #[cold]
    fn skip_padding(&mut self, is_lone: bool) -> bool {
        let mut padding = self.word();
        if let Some(decimals) = padding.strip_prefix(b".").filter(|_| is_lone) {
            padding = &decimals[decimals.iter().take_while(|&&byte| byte == b'0').count()..];
        }
        padding.iter().all(|byte| b"/,\0".contains(byte))
    }

    /// The integer at the cursor, or `None` without moving if there is none or it is enormous.
    #[inline(always)]
    pub(crate) fn integer(&mut self) -> Option<i64> {
        let (sign, digits) = match self.rest {
            [b'-', digits @ ..] => (-1, digits),
            [b'+', digits @ ..] | digits => (1, digits),
        };
        let (mut value, mut rest) = (0_i64, digits);
        while let [digit @ b'0'..=b'9', after @ ..] = rest {
            value = value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
            rest = after;
        }
        (1..=18).contains(&(digits.len() - rest.len())).then(|| {
            self.rest = rest;
            sign * value
        })
    }
}

/// Whether rounding this to `f32` is finite, and gives what rounding its decimal digits would.
#[inline]
pub(crate) fn rounds_once(number: f64) -> bool {
    const SPARE_BITS: u32 = f64::MANTISSA_DIGITS - f32::MANTISSA_DIGITS;
    let is_tie = number.to_bits() % (1 << SPARE_BITS) == 1 << (SPARE_BITS - 1);
    (!is_tie && (number as f32).is_normal()) || number == 0.0
}

/// A whole word as a number, with a decimal point or comma.
pub(crate) fn parse_float(word: &[u8]) -> Option<f32> {
    parse_number(word)
}

fn parse_number<T: fast_float2::FastFloat>(word: &[u8]) -> Option<T> {
    let word = word.strip_suffix(b",").unwrap_or(word);
    let with_point = word
        .iter()
        .map(|&byte| if byte == b',' { b'.' } else { byte });
    fast_float2::parse(with_point.collect::<Vec<u8>>()).ok()
}

/// A word for a message: in backticks, escaped, and cut short.
pub(crate) fn quoted(word: &[u8]) -> String {
    const LONGEST: usize = 40;
    let text = String::from_utf8_lossy(&word[..word.len().min(LONGEST)]);
    let more = if word.len() > LONGEST { "..." } else { "" };
    format!("`{}{more}`", text.escape_debug())
}

/// The fewest digits that read back as this finite number.
#[inline]
pub(crate) fn shortest(number: impl zmij::Float, buffer: &mut zmij::Buffer) -> &str {
    let text = buffer.format_finite(number);
    text.strip_suffix(".0").unwrap_or(text)
}
