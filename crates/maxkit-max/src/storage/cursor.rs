use super::damage::Damage;

/// Reads little-endian values from the front of a slice.
#[derive(Clone, Debug)]
pub(crate) struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    pub(crate) fn rest(&self) -> &'a [u8] {
        self.0
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn take(&mut self, count: usize) -> Result<&'a [u8], Damage> {
        let (taken, rest) = self
            .0
            .split_at_checked(count)
            .ok_or_else(|| self.too_short(count))?;
        self.0 = rest;
        Ok(taken)
    }

    pub(crate) fn bytes<const N: usize>(&mut self) -> Result<[u8; N], Damage> {
        let (taken, rest) = self
            .0
            .split_first_chunk()
            .ok_or_else(|| self.too_short(N))?;
        self.0 = rest;
        Ok(*taken)
    }

    pub(crate) fn u8(&mut self) -> Result<u8, Damage> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub(crate) fn u16(&mut self) -> Result<u16, Damage> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub(crate) fn u32(&mut self) -> Result<u32, Damage> {
        self.bytes().map(u32::from_le_bytes)
    }

    pub(crate) fn i32(&mut self) -> Result<i32, Damage> {
        self.bytes().map(i32::from_le_bytes)
    }

    pub(crate) fn f32(&mut self) -> Result<f32, Damage> {
        self.floats().map(|[value]| value)
    }

    /// `N` finite numbers.
    pub(crate) fn floats<const N: usize>(&mut self) -> Result<[f32; N], Damage> {
        let (words, _) = self.take(4 * N)?.as_chunks();
        let values: [f32; N] = std::array::from_fn(|index| f32::from_le_bytes(words[index]));
        if values.iter().all(|value| value.is_finite()) {
            Ok(values)
        } else {
            Err(Damage::new("a number is not finite"))
        }
    }

    /// A count of things that take at least `bytes_each`, checked against the bytes that remain.
    pub(crate) fn count(&mut self, bytes_each: usize) -> Result<usize, Damage> {
        let count = self.u32()? as usize;
        let remaining = self.0.len();
        if count > remaining / bytes_each {
            let cause = format!("a count of {count} does not fit the {remaining} bytes after it");
            return Err(Damage::new(cause));
        }
        Ok(count)
    }

    /// A count, then that many records of `N` bytes.
    pub(crate) fn array<const N: usize>(&mut self) -> Result<&'a [[u8; N]], Damage> {
        let count = self.count(N)?;
        Ok(self.take(count * N)?.as_chunks().0)
    }

    #[cold]
    fn too_short(&self, wanted: usize) -> Damage {
        Damage::new(format!(
            "{wanted} bytes are needed where {} remain",
            self.0.len()
        ))
    }
}

/// UTF-16LE text, up to a terminator if it has one.
pub(crate) fn utf16(bytes: &[u8]) -> String {
    let units = bytes.as_chunks().0;
    let end = units.iter().position(|&unit| unit == [0, 0]);
    let units = units[..end.unwrap_or(units.len())].iter();
    let units = units.map(|&unit| u16::from_le_bytes(unit));
    if units.clone().fold(0, |all, unit| all | unit) < 0x80 {
        return String::from_utf8(units.map(|unit| unit as u8).collect()).unwrap_or_default();
    }
    char::decode_utf16(units)
        .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

/// Text of 8-bit units, up to a terminator if it has one. Later releases write UTF-8, and earlier
/// ones the code page of their system, which is taken to be Windows-1252.
pub(crate) fn narrow_text(bytes: &[u8]) -> String {
    let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
    match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => (encoding_rs::WINDOWS_1252
            .decode_without_bom_handling(bytes)
            .0)
            .into_owned(),
    }
}
