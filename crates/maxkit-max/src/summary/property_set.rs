use encoding_rs::Encoding;

use crate::storage::{Cursor, Damage};

const FIRST_SECTION_OFFSET: usize = 44;
const CODE_PAGE: u32 = 1;

/// The first section of an OLE property set.
pub(super) struct PropertySet<'a>(&'a [u8]);

impl<'a> PropertySet<'a> {
    pub(super) fn new(stream: &'a [u8]) -> Result<Self, Damage> {
        let offset = skip(stream, FIRST_SECTION_OFFSET)?.u32()?;
        Ok(Self(skip(stream, offset as usize)?.rest()))
    }

    /// A property's bytes, after its type.
    pub(super) fn value(&self, id: u32) -> Result<Option<Cursor<'a>>, Damage> {
        for entry in skip(self.0, 4)?.array::<8>()? {
            let mut entry = Cursor::new(entry);
            if entry.u32()? == id {
                return skip(self.0, (entry.u32()? as usize).saturating_add(4)).map(Some);
            }
        }
        Ok(None)
    }

    pub(super) fn encoding(&self) -> Result<&'static Encoding, Damage> {
        let code_page = self
            .value(CODE_PAGE)?
            .map(|mut value| value.u16())
            .transpose()?;
        let label = match code_page.unwrap_or(1252) {
            932 => "shift_jis".to_owned(),
            936 => "gbk".to_owned(),
            949 => "euc-kr".to_owned(),
            950 => "big5".to_owned(),
            1200 => "utf-16le".to_owned(),
            65001 => "utf-8".to_owned(),
            other => format!("windows-{other}"),
        };
        Ok(Encoding::for_label(label.as_bytes()).unwrap_or(encoding_rs::WINDOWS_1252))
    }
}

/// The bytes of a string. Strings are padded to four bytes, even inside vectors.
pub(super) fn padded_string<'a>(cursor: &mut Cursor<'a>) -> Result<&'a [u8], Damage> {
    let length = cursor.count(1)?;
    let bytes = cursor.take(length)?;
    cursor.take((length.next_multiple_of(4) - length).min(cursor.rest().len()))?;
    Ok(bytes)
}

fn skip(bytes: &[u8], count: usize) -> Result<Cursor<'_>, Damage> {
    let mut cursor = Cursor::new(bytes);
    cursor.take(count)?;
    Ok(cursor)
}
