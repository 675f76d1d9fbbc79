//! What the author wrote under File Properties.

use maxkit_scene::organisation::FileProperties;

use super::property_set::{PropertySet, padded_string};
use crate::storage::Damage;

/// It has the thumbnail too.
pub(crate) const SUMMARY_STREAM: &str = "\u{5}SummaryInformation";

const TITLE: u32 = 2;
const SUBJECT: u32 = 3;
const AUTHOR: u32 = 4;
const COMMENTS: u32 = 6;
const LOGIN_NAME: u32 = 8;

/// The login name of whoever saved the file is private. It is read only so that a property which
/// repeats it can be left out.
pub(crate) fn file_properties(stream: &[u8]) -> Result<FileProperties, Damage> {
    let set = PropertySet::new(stream)?;
    let encoding = set.encoding()?;
    let text = |id| -> Result<String, Damage> {
        let Some(mut value) = set.value(id)? else {
            return Ok(String::new());
        };
        let (text, _) = encoding.decode_without_bom_handling(padded_string(&mut value)?);
        Ok(text.split('\0').next().unwrap_or_default().to_owned())
    };
    let login = text(LOGIN_NAME)?.trim().to_lowercase();
    let mut properties = FileProperties::default();
    for (id, field) in [
        (TITLE, &mut properties.title),
        (SUBJECT, &mut properties.subject),
        (AUTHOR, &mut properties.author),
        (COMMENTS, &mut properties.comments),
    ] {
        *field = text(id)?;
        if field.trim().to_lowercase() == login {
            field.clear();
        }
    }
    Ok(properties)
}
