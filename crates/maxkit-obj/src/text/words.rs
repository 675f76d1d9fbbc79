//! Words and numbers within a statement.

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
    /// DOS tools end a file with Ctrl-Z.
    pub(crate) fn keyword(&mut self) -> &'a [u8] {
        while let [0xEF, 0xBB, 0xBF, rest @ ..] | [0x1A, rest @ ..] = self.rest {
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

    /// The finite number at the cursor.
    #[inline]
    pub(crate) fn float(&mut self) -> Result<f32, String> {
        if let Ok((number, length)) = fast_float2::parse_partial::<f32, _>(self.rest) {
            let after = Self::new(&self.rest[length..]);
            if number.is_finite() && after.rest.first().is_none_or(u8::is_ascii_whitespace) {
                *self = after;
                return Ok(number);
            }
        }
        self.unusual_float()
    }

    #[cold]
    fn unusual_float(&mut self) -> Result<f32, String> {
        let whole = { *self }.word();
        let word = whole.split(|&byte| byte == b'#').next().unwrap_or(whole);
        self.rest = &self.rest[word.len()..];
        // A comment may follow a number directly, but `1.#INF` is how Microsoft's C prints infinity.
        let is_special = matches!(word.last(), Some(b'.' | b',')) && word.len() < whole.len();
        match parse_float(word) {
            Some(number) if number.is_finite() && !is_special => Ok(number),
            Some(_) => Err(format!("{} is not a finite number", quoted(whole))),
            None => Err(format!("{} is not a number", quoted(whole))),
        }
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

/// A whole word as a number, with a decimal point or comma.
pub(crate) fn parse_float(word: &[u8]) -> Option<f32> {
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
pub(crate) fn shortest(number: f32, buffer: &mut zmij::Buffer) -> &str {
    let text = buffer.format_finite(number);
    text.strip_suffix(".0").unwrap_or(text)
}
